"""The log-linear model that both decoders share, and what they ask of a table of rules."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Literal, NamedTuple, Protocol

from t2t.syntax.notation import LABEL_VIEWS

Decoder = Literal["auto", "monotone", "chart"]
SCORES = (
    *("p_target_given_source", "p_source_given_target"),
    *("lex_target_given_source", "lex_source_given_target"),
    *("p_given_labels", "p_joint", "em_weight"),
)
# Blocks, which are lexical rules, are weighted apart from rules with variables.
OF_KIND = (*SCORES, "count")
OF_RULE = (
    *("words", "glue", "unknown", "lm"),
    *("dropped", "inserted", "reorders", "good_turing", "rare", "rare_source", "rare_target"),
    *("rare_wide", "unlabelled"),
    *("in_source", "in_target", "in_both", "plain"),
)
FEATURES = (
    *(f"{kind}_{name}" for kind in ("block", "rule") for name in OF_KIND),
    *OF_RULE,
    "length",
    *LABEL_VIEWS,
)
UNKNOWN, LM, LENGTH, AGREEMENT = map(FEATURES.index, ("unknown", "lm", "length", LABEL_VIEWS[0]))

# With a language model, and without. Each was tuned for several grammars and languages at once.
_DEFAULTS = {
    "block_p_target_given_source": (0.75, 0.8),
    "block_p_source_given_target": (0.75, 0.3),
    "block_lex_target_given_source": (0.0, 0.2),
    "block_lex_source_given_target": (0.45, 0.1),
    "block_count": (-0.1, -1.25),
    "rule_p_target_given_source": (0.35, 1.2),
    "rule_p_source_given_target": (0.85, 0.3),
    "rule_lex_target_given_source": (0.15, 0.4),
    "rule_lex_source_given_target": (0.35, -0.05),
    "rule_count": (-0.3, -1.45),
    "words": (0.65, 0.85),
    "glue": (-1.1, -2.0),
    "unknown": (-100.0, -100.0),
    "lm": (1.1, 0.0),
    "dropped": (-0.55, -1.0),
    "inserted": (0.15, 0.15),
    "reorders": (0.0, 1.2),
    "good_turing": (0.65, 0.45),
    "rare": (0.4, -0.9),
    "rare_source": (-0.45, -1.55),
    "rare_target": (0.85, -2.3),
    "rare_wide": (0.0, -1.5),
    "unlabelled": (0.0, 0.5),
    "in_source": (-0.45, -0.85),
    "in_target": (0.8, -0.4),
    "in_both": (-0.05, -0.45),
    "plain": (0.1, -0.9),
    "length": (-1.0, -0.5),
    "source_label": (0.0, 0.2),
    "target_label": (0.25, 0.25),
    "target_first": (0.3, 0.3),
    "target_last": (0.1, 0.2),
}


def default_weights(has_lm: bool) -> dict[str, float]:
    return {name: _DEFAULTS.get(name, (0.0, 0.0))[not has_lm] for name in FEATURES}


def good_turing(counts_of_counts: Sequence[int]) -> list[float]:
    """As Moses has it, what each count from 0 is multiplied by. The last is for all higher ones."""
    discounts = [0.01]
    for count, (these, more) in enumerate(pairwise(counts_of_counts), 1):
        estimate = (count + 1) / count * (more + 0.1) / (these + 0.1)
        discounts.append(max(discounts[-1], min(estimate, 1.0)))
    return [*discounts, 1.0]


# Its two labels, target side, links and soft labels; its count, with the totals of its two sides;
# the last five of `SCORES`; and the last four features of `OF_RULE`.
StoredRule = tuple[Any, ...]


class RuleTable(Protocol):
    """Rules by source side, and enough of an index to grow a side symbol by symbol."""

    length_ratio: float
    counts_of_counts: Sequence[int]
    label_shares: Sequence[dict[str, float]]

    def sides(self, prefix: str, most: int) -> Sequence[tuple[int, str]]:
        """The id and text of the first source sides that are the prefix, or go on from it."""

    def variables_after(self, prefix: str) -> Sequence[str]:
        """The variables that follow the prefix in some source side; "" is the start of one."""

    def rules(self, side: int) -> Sequence[StoredRule]: ...


class Limits(NamedTuple):
    """A `beam` or `max_span` of 0 is no limit."""

    beam: int
    max_span: int
    is_monotone: bool
    loose_labels: bool
