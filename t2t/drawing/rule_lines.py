"""A rule as lines of limited width, for the formats that do not wrap text themselves."""

from collections.abc import Callable, Iterator

from t2t.drawing.lettering import isolated, phrase
from t2t.drawing.scene import DrawnRule

Measure = Callable[[str], float]


def rule_lines(
    rule: DrawnRule, right_to_left: tuple[bool, bool], width: float, measure: Measure
) -> list[str]:
    """One line if that fits; otherwise the labels, and under them each side."""
    labels = " :: ".join(map(isolated, rule.labels))
    if (len(rule.source) + len(rule.target)) * measure(" ") <= width:  # or its spaces overflow
        source, target = map(phrase, (rule.source, rule.target), right_to_left)
        if measure(line := f"{labels} -> {source} :: {target}") <= width:
            return [line]
    lines = [labels]
    for lead, symbols, direction in zip(("-> ", ":: "), (rule.source, rule.target), right_to_left):
        for at, part in enumerate(wrap(symbols, width - measure("-> "), measure)):
            lines.append(("   " if at else lead) + phrase(part, direction))
    return lines


def wrap(symbols: list[str], width: float, measure: Measure) -> Iterator[list[str]]:
    line: list[str] = []
    used = 0.0
    for symbol in symbols:
        if line and used + measure(symbol) > width:
            yield line
            line, used = [], 0.0
        line.append(symbol)
        used += measure(symbol + " ")
    yield line
