"""Counting the rule instances of one chunk of a corpus, and making their text."""

import cython

from t2t.arrays.buffers import Column, Table
from t2t.constraints.keys import Constraints
from t2t.syntax.notation import without_numbers

if not cython.compiled:
    from t2t.arrays.buffers import int_column, long_column, symbol_column, text_column
    from t2t.arrays.containers import Array, Byte, Lists, ListSet, Long, Set, Slice
    from t2t.arrays.records import X_LABEL, Phrase
    from t2t.arrays.scanning import write_number
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.extraction.count_records import Count
    from t2t.extraction.label_counting import LabelTally
    from t2t.extraction.lexicon import Lexicon, WordRuns
    from t2t.extraction.text_filter import Matcher
    from t2t.grammars.grammar_records import Instance, NumberedRule
    from t2t.grammars.instances import RuleSet
    from t2t.grammars.rule_index import RuleIndex
    from t2t.grammars.tree_views import TreeViews
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair
    from t2t.syntax.word_links import Links


class Tally:
    """How often each *variant* was seen: a rule with one set of links between its words."""

    def __init__(self, vocabulary: Vocabulary, lexicon: Lexicon, constraints: Constraints) -> None:
        self._constraints = constraints
        self.soft: LabelTally | None = None
        if constraints.labeling.matching == "soft":
            self.soft = LabelTally(vocabulary)
        self._index, self._lexicon = RuleIndex(vocabulary), lexicon
        self._variants, self._keys = ListSet[int](), Lists[int]()
        self._rules, self._counts = Array[NumberedRule](), Array[Count]()
        self._labels = Set[int]()
        self._link_sets, self._link_numbers = ListSet[int](), Array[int]()
        self._source_words, self._target_words = WordRuns(), WordRuns()

    def add(self, rules: RuleSet) -> None:
        """Count the instances of the pair that the lexicon saw last. Pairs come in their order."""
        self._index.turn_to(rules.pair)
        self._keys.clear()
        for instance in rules.instances:
            self._index.write(instance, rules.variables[instance.variables])
            self._add_key(instance, rules.pair.links)
        variants = self._variants.numbers(self._keys)
        self._add_variants(rules, variants)
        is_new = _new_phrases(rules)
        for at in range(rules.size()):  # a loop so short waits for many counts at once
            self._counts[variants[at]] = _seen(
                self._counts[variants[at]], rules.shares[at], is_new[at], rules.pair.number
            )
        if self.soft is not None:
            self.soft.add(rules, variants, TreeViews(rules.pair, self._constraints))

    def _add_key(self, instance: Instance, links: Links) -> None:
        """All that makes a variant of the instance last written, in a row, for one look-up."""
        source, target = self._index.source, self._index.target
        width = target.symbols.size()
        self._keys.items.append(instance.head.source_label)
        self._keys.items.append(instance.head.target_label)
        self._keys.items.append(instance.source_fragment)
        self._keys.items.append(instance.target_fragment)
        self._keys.items.append(source.symbols.size())
        self._keys.items.append(width)
        for run in source.runs:
            for word in range(run.start, run.end):
                row = source.places[word] * width
                for link in range(links.before[word], links.before[word + 1]):
                    self._keys.items.append(row + target.places[links.partners[link]])
        self._keys.items.extend(source.symbols)
        self._keys.append(target.symbols)

    def _add_variants(self, rules: RuleSet, variants: Slice[int]) -> None:
        """Those that are met for the first time."""
        link_sets = Lists[int]()
        for at in range(rules.size()):
            if variants[at] == self._counts.size():
                instance = rules.instances[at]
                self._index.write(instance, rules.variables[instance.variables])
                self._index.keep(instance)
                self._labels.number(instance.head.source_label)
                self._labels.number(instance.head.target_label)
                self._counts.append(Count(0, 0, 0, 0, 0))
                self._source_words.add(self._index.source.runs, self._lexicon.source_start)
                self._target_words.add(self._index.target.runs, self._lexicon.target_start)
                link_sets.append(_link_set(self._keys[at]))
        self._rules.extend(self._index.kept_rules())
        self._link_numbers.extend(self._link_sets.numbers(link_sets))

    def sources(self, matcher: Matcher | None) -> Table:
        texts, text, is_lexical, matches = Lists[Byte](), Array[Byte](), Array[int](), Array[int]()
        for at in range(self._index.sources.size()):
            side = self._index.sources[at]
            self._index.spell(side, True, text)
            texts.append(text)
            is_lexical.append(not self._index.variable_order(side).size())
            matches.append(matcher is None or matcher.matches(side))
        return {
            "phrase_count": self._phrase_counts(texts.size(), True),
            "text": text_column(texts),
            "is_lexical": int_column(is_lexical),
            "matches": int_column(matches),
        }

    def targets(self) -> Table:
        """A side's `shape` has 0 for its variables' numbers. Without variables it is the text."""
        shapes, orders, numbered = Lists[Byte](), Lists[Byte](), Lists[Byte]()
        text, reorders = Array[Byte](), Array[int]()
        for at in range(self._index.targets.size()):
            side = self._index.targets[at]
            order = self._index.variable_order(side)
            self._index.spell(side, False, text)
            shapes.append(text)
            text.clear()
            if order.size():
                self._index.spell(side, True, text)
            numbered.append(text)
            orders.append(_spelt_order(order))
            reorders.append(_is_reordered(order))
        return {
            "phrase_count": self._phrase_counts(shapes.size(), False),
            "shape": text_column(shapes),
            "variable_order": text_column(orders),
            "numbered": text_column(numbered),
            "reorders": int_column(reorders),
        }

    def _phrase_counts(self, sides: int, by_source: bool) -> Column:
        counts = Array[Long]()
        counts.repeat(0, sides)
        for variant in range(self._rules.size()):
            rule = self._rules[variant]
            counts[rule.source if by_source else rule.target] += self._counts[variant].phrases
        return long_column(counts)

    def labels(self) -> Table:
        """The labels that `variants` numbers."""
        return {"label": symbol_column(self._labels, self._index.vocabulary)}

    def link_sets(self) -> Table:
        """The same text may come more than once."""
        texts = Lists[Byte]()
        for at in range(self._link_sets.size()):
            _append_links(texts, self._link_sets[at])
        return {"links": text_column(texts)}

    def variants(self) -> Table:
        """`source`, `target` and `link_set` count the rows of their tables, from 0."""
        sources, targets = Array[int](), Array[int]()
        source_labels, target_labels = Array[int](), Array[int]()
        for rule in self._rules:
            sources.append(rule.source)
            targets.append(rule.target)
            source_labels.append(self._labels.find(rule.source_label))
            target_labels.append(self._labels.find(rule.target_label))
        return _count_columns(self._counts) | {
            "source": int_column(sources),
            "target": int_column(targets),
            "source_label": int_column(source_labels),
            "target_label": int_column(target_labels),
            "link_set": int_column(self._link_numbers),
        }

    def fragments(self) -> Table:
        """More columns of `variants`. The left-hand side is the target's fragment, if any."""
        sources, targets, left = Array[int](), Array[int](), Array[int]()
        for rule in self._rules:
            sources.append(rule.source_fragment)
            targets.append(rule.target_fragment)
            left.append(rule.target_fragment or rule.source_fragment)
        vocabulary = self._index.vocabulary
        return {
            "source_fragment": symbol_column(sources, vocabulary),
            "target_fragment": symbol_column(targets, vocabulary),
            "lhs": symbol_column(vocabulary.renamed(left, without_numbers), vocabulary),
        }

    def source_words(self) -> Table:
        return self._source_words.columns()

    def target_words(self) -> Table:
        return self._target_words.columns()


def _new_phrases(rules: RuleSet) -> Array[int]:
    """1 for the first lexical instance over each pair of spans, which the phrase table counts."""
    is_new, phrases = Array[int](), Set[Phrase]()
    for instance in rules.instances:
        known = phrases.size()
        if not rules.variables[instance.variables].size():
            phrases.number(Phrase(instance.head.source, instance.head.target, X_LABEL, X_LABEL))
        is_new.append(phrases.size() - known)
    return is_new


def _seen(count: Count, share: int, phrases: int, pair: int) -> Count:
    """The count after one more instance."""
    first = count.first or pair
    second = count.second or (pair if pair != first else 0)
    third = count.third or (pair if pair != first and pair != second else 0)
    return Count(count.instances + share, count.phrases + phrases, first, second, third)


def _count_columns(counts: Slice[Count]) -> Table:
    instances, phrases = Array[Long](), Array[int]()
    first, second, third = Array[int](), Array[int](), Array[int]()
    for count in counts:
        instances.append(count.instances)
        phrases.append(count.phrases)
        first.append(count.first)
        second.append(count.second)
        third.append(count.third)
    return {
        "count": long_column(instances),
        "phrase_count": int_column(phrases),
        "example_1": int_column(first),
        "example_2": int_column(second),
        "example_3": int_column(third),
    }


def _is_reordered(order: Slice[int]) -> bool:
    for at in range(order.size()):
        if order[at] != at + 1:
            return True
    return False


def _spelt_order(order: Slice[int]) -> Array[Byte]:
    text = Array[Byte]()
    for number in order:
        write_number(text, number)
        text.append(ord(" "))
    return text


def _link_set(key: Slice[int]) -> Slice[int]:
    """The part of a key that has the target's width, and each link as a cell of a grid so wide."""
    return key.part(5, key.size() - key[4] - key[5])


def _append_links(texts: Lists[Byte], link_set: Slice[int]) -> None:
    for at in range(1, link_set.size()):
        if at > 1:
            texts.items.append(ord(" "))
        write_number(texts.items, link_set[at] // link_set[0])
        texts.items.append(ord("-"))
        write_number(texts.items, link_set[at] % link_set[0])
    texts.ends.append(texts.items.size())


class Sentences:
    """The words of a chunk's pairs, for the view `examples`."""

    def __init__(self) -> None:
        self._numbers, self._sources, self._targets = Array[int](), Lists[Byte](), Lists[Byte]()

    def add(self, pair: SentencePair) -> None:
        self._numbers.append(pair.number)
        self._sources.append(_sentence(pair.source))
        self._targets.append(_sentence(pair.target))

    def columns(self) -> Table:
        return {
            "pair": int_column(self._numbers),
            "source": text_column(self._sources),
            "target": text_column(self._targets),
        }


def _sentence(tree: PackedTree) -> Array[Byte]:
    text = Array[Byte]()
    for word in tree.word_ids:
        text.extend(tree.vocabulary.spellings[word])
        text.append(ord(" "))
    text.pop()
    return text
