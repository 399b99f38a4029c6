"""Rules as numbers: instances with the same symbols, labels and fragments are one rule."""

from typing import NamedTuple

import cython

from t2t.syntax.notation import RuleText, escape_word
from t2t.syntax.tree import NodePair

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Lists, ListSet, Set, Slice, as_bytes
    from t2t.arrays.records import NONE, Phrase, Span
    from t2t.arrays.scanning import write_number
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.grammars.grammar_records import Instance, NumberedRule, Variable
    from t2t.grammars.instances import RuleSet
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair, node_pair


class WrittenInstance(NamedTuple):
    rule: RuleText
    head: NodePair
    variables: list[NodePair]


class RuleIndex:
    """Numbers the rules of any pairs that share a vocabulary.

    A side is a list of symbols: words as the vocabulary numbers them, and variables below 0.
    """

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.sources, self.targets = ListSet[int](), ListSet[int]()
        self.rules, self._variables = Set[NumberedRule](), Set[Variable]()
        self.source, self.target = RuleSide(), RuleSide()
        self._kept = Array[Instance]()
        self._kept_sources, self._kept_targets = Lists[int](), Lists[int]()

    def turn_to(self, pair: SentencePair) -> None:
        self.source.turn_to(pair.source)
        self.target.turn_to(pair.target)

    def write(self, instance: Instance, variables: Slice[Phrase]) -> None:
        """Put an instance of the present pair in `source` and `target`."""
        for place in range(variables.size()):
            variable = variables[place]
            self.source.cut(variable.source, self._symbol(variable.source_label, place + 1))
            self.target.cut(variable.target, self._symbol(variable.target_label, place + 1))
        self.source.write(instance.head.source)
        self.target.write(instance.head.target)

    def keep(self, instance: Instance) -> None:
        """Set aside the instance last written."""
        self._kept.append(instance)
        self._kept_sources.append(self.source.symbols)
        self._kept_targets.append(self.target.symbols)

    def kept_rules(self) -> Array[NumberedRule]:
        """The rule of each instance set aside since the last call."""
        sources = self.sources.numbers(self._kept_sources)
        targets = self.targets.numbers(self._kept_targets)
        rules = Array[NumberedRule]()
        for at in range(self._kept.size()):
            rules.append(_rule(self._kept[at], sources[at], targets[at]))
        self._kept.clear()
        self._kept_sources.clear()
        self._kept_targets.clear()
        return rules

    def numbers(self, rules: RuleSet) -> Array[int]:
        """The rule of each instance."""
        self.turn_to(rules.pair)
        for instance in rules.instances:
            self.write(instance, rules.variables[instance.variables])
            self.keep(instance)
        return self.rules.numbers(self.kept_rules())

    def texts(self) -> list[RuleText]:
        return [
            RuleText(
                self._side_text(self.sources[rule.source]),
                self._side_text(self.targets[rule.target]),
                self.vocabulary.text(rule.source_label),
                self.vocabulary.text(rule.target_label),
                self.vocabulary.text(rule.source_fragment),
                self.vocabulary.text(rule.target_fragment),
            )
            for rule in self.rules
        ]

    def _side_text(self, side: Slice[int]) -> str:
        text = Array[Byte]()
        self.spell(side, True, text)
        return as_bytes(text).decode()

    def spell(self, side: Slice[int], with_numbers: bool, text: Array[Byte]) -> None:
        """Make `text` such as `[D,1] [N,2] de [N,3]`. Without their numbers, variables have 0."""
        text.clear()
        for symbol in side:
            if symbol >= 0:
                text.extend(self.vocabulary.spellings[symbol])
            else:
                text.append(ord("["))
                text.extend(self.vocabulary.spellings[self._variables[~symbol].label])
                text.append(ord(","))
                write_number(text, self._variables[~symbol].number if with_numbers else 0)
                text.append(ord("]"))
            text.append(ord(" "))
        text.pop()

    def variable_order(self, side: Slice[int]) -> Array[int]:
        order = Array[int]()
        for symbol in side:
            if symbol < 0:
                order.append(self._variables[~symbol].number)
        return order

    def _symbol(self, label: int, number: int) -> int:
        return ~self._variables.number(Variable(label, number))


def _rule(instance: Instance, source: int, target: int) -> NumberedRule:
    return NumberedRule(
        source,
        target,
        instance.head.source_label,
        instance.head.target_label,
        instance.source_fragment,
        instance.target_fragment,
    )


class RuleSide:
    """One side of the rule last written: its `symbols`, and its `runs` of the sentence's words.

    `places` gives each of those words' position among the symbols.
    """

    def __init__(self) -> None:
        self.symbols, self.runs, self.places = Array[int](), Array[Span](), Array[int]()
        self._sentence = Array[int]()
        # For each word, the variable that starts there or 0, and where that ends.
        self._starting, self._ends = Array[int](), Array[int]()

    def turn_to(self, tree: PackedTree) -> None:
        self._sentence = tree.word_ids
        if tree.vocabulary.any_holds(tree.word_ids, ord("]")):
            self._sentence = tree.vocabulary.renamed(tree.word_ids, escape_word)
        more = max(tree.length() - self.places.size(), 0)
        self.places.repeat(NONE, more)
        self._starting.repeat(0, more)
        self._ends.repeat(NONE, more)

    def cut(self, span: Span, variable: int) -> None:
        """Let a variable stand for these words in the next side written."""
        self._starting[span.start], self._ends[span.start] = variable, span.end

    def write(self, span: Span) -> None:
        self.symbols.clear()
        self.runs.clear()
        word = span.start
        while word < span.end:
            start = word
            shift = self.symbols.size() - start
            while word < span.end and not self._starting[word]:
                self.places[word] = word + shift
                word += 1
            if start < word:
                self.symbols.extend(self._sentence.part(start, word))
                self.runs.append(Span(start, word))
            if word < span.end:
                self.symbols.append(self._starting[word])
                self._starting[word] = 0
                word = self._ends[word]


def written_instances(rules: RuleSet) -> list[WrittenInstance]:
    """A pair's instances in words."""
    vocabulary = rules.pair.source.vocabulary
    index = RuleIndex(vocabulary)
    numbers = index.numbers(rules)
    texts, written = index.texts(), []
    for at in range(rules.size()):
        instance = rules.instances[at]
        variables = [node_pair(each, vocabulary) for each in rules.variables[instance.variables]]
        written.append(
            WrittenInstance(texts[numbers[at]], node_pair(instance.head, vocabulary), variables)
        )
    return written
