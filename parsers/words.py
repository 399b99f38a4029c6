"""Words as t2t keeps them, whatever format they came in."""

import re

NO_BREAK_SPACE = "\u00a0"
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_BRACKET_NAME = re.compile("|".join(_BRACKETS))
_SPACE = re.compile("[ \t\r\n]")


def restore_brackets(word: str) -> str:
    """`page-LRB-s-RRB-` is `page(s)`."""
    return _BRACKET_NAME.sub(lambda name: _BRACKETS[name[0]], word) if "B-" in word else word


def as_one_symbol(text: str) -> str:
    """A word or label that may hold spaces, made safe to join with others."""
    return _SPACE.sub(NO_BREAK_SPACE, text)
