"""The measures of a sweep's table: their headings, what they mean, and how they are written."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

Row = Mapping[str, Any]
Unit = Literal["count", "share", "score", "probability", "plain"]

MISSING = "–"
_FORMATS = {"count": ",.0f", "share": ".1%", "score": ".2f", "probability": ".3f"}


class Column(NamedTuple):
    key: str
    group: str
    heading: str
    unit: Unit
    meaning: str

    @property
    def title(self) -> str:
        """A name that is clear away from the table."""
        return self.group if self.heading == "score" else f"{self.group}: {self.heading}"

    def text(self, value: Any) -> str:
        if value is None:
            return MISSING
        if self.unit == "plain" or not is_number(value):
            return str(value)
        if self.unit == "probability" and value < 0.001:
            return "<0.001"
        return format(value, _FORMATS[self.unit])

    def change(self, difference: float) -> str:
        if difference == 0:
            return "0"
        if self.unit == "share":
            return f"{100 * difference:+.1f}"
        return format(difference, "+" + _FORMATS.get(self.unit, "g"))


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and math.isfinite(value)


def _group(name: str, unit: Unit, **measures: tuple[str, str]) -> list[Column]:
    return [Column(key, name, text[0], unit, text[1]) for key, text in measures.items()]


def _metric(key: str, name: str, better: str) -> list[Column]:
    return [
        Column(key, name, "score", "score", f"{name} on the test set; {better} is better."),
        Column(f"{key}_low", name, "low", "score", "The lower end of its 95% interval."),
        Column(f"{key}_high", name, "high", "score", "The upper end of its 95% interval."),
    ]


_KNOWN = [
    *_group(
        "Rules",
        "count",
        lexical_rules=("lexical", "Distinct rules with words only."),
        scfg_rules=("SCFG", "Distinct rules with variables."),
        singletons=("seen once", "Rules that occur once in the corpus."),
    ),
    *_group(
        "Coverage",
        "share",
        phrase_coverage=(
            "phrase pairs",
            "Of the phrase pairs of up to 7 words that the word links allow, those in the table.",
        ),
        **{
            f"coverage_{n}": (f"{n}-grams", f"Held-out source {n}-grams that the table holds.")
            for n in range(1, 5)
        },
    ),
    *_metric("bleu", "BLEU", "higher"),
    Column("tune_bleu", "BLEU", "tuning", "score", "BLEU on the tuning set."),
    Column(
        "p_value", "BLEU", "p", "probability", "The p-value of the difference from the first run."
    ),
    *_metric("chrf", "chrF", "higher"),
    *_metric("ter", "TER", "lower"),
    *_group(
        "Gold links",
        "share",
        gold_precision=("precision", "Of the run's node links, those that are gold."),
        gold_recall=("recall", "Of the gold node links, those that the run finds."),
        gold_f=("F", "The harmonic mean of precision and recall."),
        gold_trimmed_f=("trimmed F", "F with punctuation taken off the edges of every span."),
    ),
    *_group(
        "Nodes paired",
        "share",
        source_paired=("source", "Source nodes that have a partner in the target tree."),
        target_paired=("target", "Target nodes that have a partner in the source tree."),
    ),
    *_group(
        "Nodes",
        "count",
        introduced=("introduced", "Nodes that restructuring adds."),
        dropped=("dropped", "Nodes that restructuring removes."),
    ),
    *_group(
        "Labels",
        "count",
        source_labels=("source", "Distinct source labels."),
        target_labels=("target", "Distinct target labels."),
    ),
    *_group(
        "SCFG rules",
        "share",
        reordering=("reordering", "SCFG rules whose variables change order in the target."),
    ),
]
COLUMNS = {column.key: column for column in _KNOWN}

# Plotted, but no column of the table, which has both of its terms.
SIZE = Column("size", "Rules", "lexical + SCFG", "count", "")


def measured(rows: Sequence[Row]) -> list[Column]:
    """The columns in which some run has a value; keys without a description come last."""
    keys = dict.fromkeys(key for row in rows for key, value in row.items() if value is not None)
    unknown = [key for key in keys if key not in COLUMNS and key != "run"]
    return [
        *(column for column in _KNOWN if column.key in keys),
        *(Column(key, "Other", key, "plain", "") for key in unknown),
    ]
