"""Finding the trees in a file of brackets, among headers, markup, scores and failed parses."""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

from t2t.parsers.format import NUMBER, SCORE, Format, Record, mostly
from t2t.parsers.text.opener import TextFile
from t2t.parsers.trees.brackets import parse_brackets

FAILED_PARSE = "(())"
_SYMBOL = r"[^() \t\n]"
_CAPITALS = rf"(?=[^a-z() \t<]*[A-Z])[^a-z() \t]++(?!{_SYMBOL})"
_BRACKET_AS_WORD = re.compile(rf"\({_SYMBOL}+[ \t\n]+[()]\)")
_PRETERMINAL = re.compile(rf"\({_SYMBOL}++[ \t]++{_SYMBOL}++\)")
_FAILURE = re.compile(
    r"no parse\b|sentence_skipped|#? *pars(e|ing)[ _]?(fail|error)|(null|none|fail(ed|ure)?) *$",
    re.I,
)
_ASIDE = re.compile(r"#|%%|;;|//|/~?\*|\*|<[^<>]*>(?:.*>)?[ \t]*$|Sentence skipped")
_BEFORE = re.compile(
    rf"[ \t]*(?:<[^<>]*>[ \t]*|(?=[^ \t()]*[0-9]){_SYMBOL}++[ \t]++|\|\|\|[ \t]++){{1,4}}(?=\()"
)
_AFTER = re.compile(rf"(?:[ \t]*(?:</\w+>|\|\|\|[ \t]*{NUMBER})|[ \t]+{SCORE}){{1,4}}[ \t]*")
_SURELY_A_TREE = re.compile(rf"\([ \t]*(?:$|\([^ \t]|{_CAPITALS}[ \t]*(?:$|\()|\)[ \t]*$)")
_NESTED = re.compile(rf"\([ \t]*+\(|\([ \t]*+(?!<){_SYMBOL}++[ \t]*+(?:$|\()")
_WITH_BARE_WORDS = re.compile(rf"\((?:({_CAPITALS})|(?!<){_SYMBOL}++)[ \t]++(?!/ )[^()]++(\)?)")


def recognises(head: list[str]) -> bool:
    entries = [entry for line in head if (entry := _as_entry(line)) is not None]
    outermost = [entry for entry in entries if not entry.startswith((" ", "\t", ")"))] or entries
    texts = [_without_tail(entry).strip(" \t") for entry in outermost if entry != FAILED_PARSE]
    if not texts:
        return any(line.strip(" \t") == FAILED_PARSE for line in head)
    under_header = list(dropwhile(lambda text: not _SURELY_A_TREE.match(text), texts))
    return (
        mostly(list(map(_opens_tree, texts)))
        or (mostly(list(map(_opens_tree, under_header))) and _holds_tags(head))
        or (len(texts) > 1 and _are_alike_and_flat(texts))
    )


def _opens_tree(text: str) -> bool:
    """Text may open with a bracket too, but that closes early or holds no label."""
    if _SURELY_A_TREE.match(text):
        return True
    if _NESTED.match(text):
        return text.endswith(")") or _depth_change(text) > 0
    found = _WITH_BARE_WORDS.match(text)
    if not found or (found[2] and found.end() < len(text)):
        return False
    return bool(found[1]) or text.endswith("))")


def _holds_tags(lines: list[str]) -> bool:
    return sum(len(_PRETERMINAL.findall(line)) for line in lines) > 1


def _are_alike_and_flat(texts: list[str]) -> bool:
    start = texts[0].partition(" ")[0] + " "
    return (
        start[0] == "("
        and start != "( "
        and all(text.startswith(start) and text.find(")") == len(text) - 1 for text in texts)
    )


def _as_entry(line: str) -> str | None:
    """A line that continues no tree, less a score or id before it. None if it is no sentence's."""
    text = line.lstrip(" \t")
    if text.startswith("("):
        return line
    if _FAILURE.match(text):
        return FAILED_PARSE
    before = _BEFORE.match(line)
    if before and _opens_tree(_without_tail(line[before.end() :])):
        return line[before.end() :]
    return None if _ASIDE.match(text) else line


def _without_tail(text: str) -> str:
    tree, end, tail = text.rpartition(")")
    return tree + end if end and tail and _AFTER.fullmatch(tail) else text


def split(file: TextFile) -> Iterator[Record]:
    """An unclosed tree goes on only over lines indented under it, so it swallows no other tree.

    A line of other text counts as a blank one does: as a failed parse, if the files' sizes say so.
    """
    is_flush_left = _is_spread_flush_left(list(islice(file.lines(), 50)))
    tree: list[str] = []
    first = indent = depth = size = blanks = 0
    for number, line in enumerate(file.lines(), 1):
        text = line.lstrip(" \t")
        if not text:
            blanks += 1
            continue
        margin = len(line) - len(text)
        if tree and (margin > indent or text[0] == ")" or (is_flush_left and not blanks)):
            depth += _depth_change(tree[-1])
            if depth > 0 or text[0] == ")":
                size += len(line) + blanks
                file.check_sentence_size(size, first)
                tree += [""] * blanks + [line]
                blanks = 0
                continue
        if tree:
            yield first, _joined(tree)
        if blanks:
            yield from ((at, "") for at in range(number - blanks, number))
        tree, first, indent, depth, size, blanks = [line], number, margin, 0, len(line), 0
        if text[0] != "(":
            entry, tree = _as_entry(line), []
            if entry == FAILED_PARSE:
                yield number, entry
            elif entry and (entry.startswith("(") or _is_part_of_a_tree(text)):
                tree = [entry.rjust(len(line))]  # so that columns stay right
            elif entry:
                yield number, ""
    if tree:
        yield first, _joined(tree)
    if blanks:
        yield from ((at, "") for at in range(number - blanks + 1, number + 1))


def _joined(lines: list[str]) -> str:
    text = "\n".join(lines)
    return text if text[-1] == ")" else _without_tail(text)


def _is_part_of_a_tree(text: str) -> bool:
    return _depth_change(text) != 0 or "))" in text


def _is_spread_flush_left(lines: list[str]) -> bool:
    """Whether trees run over lines without indentation: many lines open or close another's node."""
    head = [line for line in lines if line.lstrip(" \t").startswith(("(", ")"))]
    if len(head) < 3 or any(line.startswith((" ", "\t")) for line in head):
        return False
    changes = [_depth_change(line) for line in head]
    return changes[0] > 0 > min(changes) and 3 * sum(map(bool, changes)) > len(head) + 3


def _depth_change(line: str) -> int:
    structure = _BRACKET_AS_WORD.sub("", line.replace("($( ", "($ "))
    return structure.count("(") - structure.count(")")


FORMAT = Format("brackets", "trees", recognises, parse_brackets, split)
