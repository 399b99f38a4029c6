"""The log-linear model that both decoders share, and the rules as it scores them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import log
from operator import mul
from typing import Literal, NamedTuple, Protocol

from t2t.syntax.notation import parse_variable, unescape_word
from t2t.syntax.tree import UNLABELLED

Decoder = Literal["auto", "monotone", "chart"]
SCORES = (
    *("p_target_given_source", "p_source_given_target"),
    *("lex_target_given_source", "lex_source_given_target"),
    *("p_given_labels", "p_joint", "em_weight"),
)
# Blocks, which are lexical rules, are weighted apart from rules with variables.
FEATURES = (
    *(f"{kind}_{name}" for kind in ("block", "rule") for name in (*SCORES, "count")),
    *("words", "glue", "unknown", "lm"),
)
WORDS, GLUE, UNKNOWN, LM = range(len(FEATURES) - 4, len(FEATURES))
_FLOOR = -100.0  # the logarithm of a score that is 0

# A source label and a target label: what a variable asks for, and what a rule gives.
Category = tuple[str, str]


def default_weights(has_lm: bool) -> dict[str, float]:
    """Moses' untuned weights. The rewards for words and rules offset a language model's cost."""
    weights = dict.fromkeys(FEATURES, 0.0) | {"glue": -0.5, "unknown": -100.0}
    for kind in ("block", "rule"):
        weights |= {f"{kind}_{name}": 0.2 for name in SCORES[:4]}
        weights[f"{kind}_count"] = 0.2 if has_lm else 0.0
    return weights | ({"lm": 0.5, "words": 1.0} if has_lm else {})


class StoredRule(NamedTuple):
    """A rule of some source side. `scores` follow `SCORES`, with None for one that a run lacks."""

    source_label: str
    target_label: str
    target: str
    scores: Sequence[float | None]


class RuleTable(Protocol):
    """Rules by source side, and enough of an index to grow a side symbol by symbol."""

    def rules(self, source: str) -> Sequence[StoredRule]: ...

    def starts(self, prefix: str) -> bool:
        """Whether some source side is the prefix, or goes on from it."""

    def continues(self, prefix: str) -> bool:
        """Whether some source side is the prefix, a space and more."""

    def variables_after(self, prefix: str) -> Sequence[str]:
        """The variables that follow the prefix in some source side; "" is the start of one."""


@dataclass(slots=True, eq=False)
class Option:
    """A rule as the search applies it. A number among `symbols` is a variable, counted from 0."""

    category: Category
    source: str
    target: str
    symbols: list[str | int]
    features: list[float]
    score: float
    estimate: float = 0.0  # the score, with a guess at the language model's


def option(source: str, rule: StoredRule, weights: Sequence[float]) -> Option:
    symbols: list[str | int] = []
    for symbol in rule.target.split(" "):
        variable = parse_variable(symbol)
        symbols.append(variable[1] - 1 if variable else unescape_word(symbol))
    words = sum(isinstance(symbol, str) for symbol in symbols)
    own = [
        0.0 if each is None else max(log(each), _FLOOR) if each else _FLOOR for each in rule.scores
    ]
    own, other = [*own, 1.0], [0.0] * (len(SCORES) + 1)
    features = [*(own + other if words == len(symbols) else other + own), words, 0.0, 0.0, 0.0]
    category = rule.source_label, rule.target_label
    return Option(
        category, source, rule.target, symbols, features, sum(map(mul, features, weights))
    )


def built_in(
    text: str, symbols: list[str | int], counts: Mapping[int, int], weights: Sequence[float]
) -> Option:
    """A glue rule, or the rule that passes an unknown word through."""
    features = [float(counts.get(feature, 0)) for feature in range(len(FEATURES))]
    score = sum(map(mul, features, weights))
    return Option((UNLABELLED, UNLABELLED), text, text, symbols, features, score, score)
