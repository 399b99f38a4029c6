"""Counting the rule instances of one chunk of a corpus.

Counts leave as *tally lines*, whose fields are separated by tabs:

    target without variable numbers, target (empty if lexical), source,
    source label, target label, links, count, phrase count, example pairs

Sorted as plain strings, the lines of any number of chunks fall into the groups that scoring needs.
"""

from t2t.rule import Instance, RuleWriter, without_numbers

EXAMPLES = 3


class _Count:
    __slots__ = ("examples", "instances", "phrases")

    def __init__(self, pair: int) -> None:
        self.instances = 0
        self.phrases = 0
        self.examples = [pair]


class Tally:
    """How often each rule was seen with each set of links, and in which pairs first."""

    def __init__(self) -> None:
        self._counts: dict[tuple[str, str, str, str, str, bool], _Count] = {}

    def add(self, pair: int, writer: RuleWriter, instances: list[Instance]) -> None:
        """Count one pair's instances. Pairs must come in ascending order."""
        phrases = set()
        for head, variables in instances:
            source, target, links = writer.write(head, variables)
            key = (target, source, head[4], head[5], links, not variables)
            count = self._counts.get(key)
            if count is None:
                count = self._counts[key] = _Count(pair)
            elif len(count.examples) < EXAMPLES and count.examples[-1] != pair:
                count.examples.append(pair)
            count.instances += 1
            # The phrase table counts a pair of spans once, under whichever labels come first.
            if not variables and head[:4] not in phrases:
                phrases.add(head[:4])
                count.phrases += 1

    def lines(self) -> list[str]:
        """The tally lines, in no order."""
        lines = []
        for key, count in self._counts.items():
            target, source, source_label, target_label, links, is_lexical = key
            targets = f"{target}\t" if is_lexical else f"{without_numbers(target)}\t{target}"
            examples = " ".join(map(str, count.examples))
            lines.append(
                f"{targets}\t{source}\t{source_label}\t{target_label}\t{links}"
                f"\t{count.instances}\t{count.phrases}\t{examples}"
            )
        return lines
