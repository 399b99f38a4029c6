"""Where each rule instance stands, as rows."""

import cython

from t2t.syntax.notation import RuleText

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, as_bytes
    from t2t.arrays.records import Span
    from t2t.arrays.scanning import write_number
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.grammars.instances import RuleSet
    from t2t.grammars.rule_index import RuleIndex

# A row has the pair, the instance's number in it, its four ends, and its variables' four ends each.
ROW_WIDTH = 7


class Occurrences:
    """The instances of pairs that share a vocabulary. `numbers` gives each one's rule."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._index = RuleIndex(vocabulary)
        self.rows: list[int | str] = []
        self.numbers: list[int] = []

    def add(self, rules: RuleSet) -> None:
        numbers, text = self._index.numbers(rules), Array[Byte]()
        for at in range(rules.size()):
            source, target = rules.instances[at].head.source, rules.instances[at].head.target
            text.clear()
            for variable in rules.variables[rules.instances[at].variables]:
                _add_span(text, variable.source)
                _add_span(text, variable.target)
            ends = as_bytes(text).decode().rstrip()
            self.rows += [rules.pair.number, at, source.start, source.end]
            self.rows += [target.start, target.end, ends]
            self.numbers.append(numbers[at])

    def rules(self) -> list[RuleText]:
        return self._index.texts()


def _add_span(text: Array[Byte], span: Span) -> None:
    write_number(text, span.start)
    text.append(ord(" "))
    write_number(text, span.end)
    text.append(ord(" "))
