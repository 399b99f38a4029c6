"""Word translation counts, and the lexical weights that Moses derives from them."""

import cython

from t2t.arrays.buffers import Column, Table

if not cython.compiled:
    from t2t.arrays.buffers import (
        column_lists,
        int_column,
        lists_column,
        long_column,
        real_column,
        symbol_column,
    )
    from t2t.arrays.containers import Array, Lists, Long, Real, Set, Slice, view_ints, view_reals
    from t2t.arrays.records import NO_TEXT, Span
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.extraction.count_records import WordPair
    from t2t.syntax.pair import SentencePair


class Lexicon:
    """Counts the word pairs of a chunk: each link's two words, and each unaligned word.

    The words of all its sentences are numbered in a row. A word's *bundle* is the word pairs that
    it takes part in there. A rule holds all the links of its words, so its lexical weights are
    products over their bundles.
    """

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._pairs, self._counts, self._bundles = Set[WordPair](), Array[Long](), Lists[int]()
        self.source_start = self.target_start = 0

    def add(self, pair: SentencePair) -> None:
        """Count a pair. Its two sentences then start at `source_start` and `target_start`."""
        self.source_start = self._add_side(pair, True)
        self.target_start = self._add_side(pair.mirrored(), False)

    def _add_side(self, pair: SentencePair, is_source: bool) -> int:
        start, met = self._bundles.size(), Array[WordPair]()
        for word in range(pair.source.length()):
            own = pair.source.word_ids[word]
            for partner in pair.links.of_word(word):
                met.append(_word_pair(own, pair.target.word_ids[partner], is_source))
            if not pair.links.of_word(word).size():
                met.append(_word_pair(own, NO_TEXT, is_source))
            self._bundles.ends.append(self._bundles.items.size() + met.size())
        numbers = self._pairs.numbers(met)
        self._bundles.items.extend(numbers)
        self._counts.repeat(0, self._pairs.size() - self._counts.size())
        for at in range(met.size()):
            if is_source or met[at].source == NO_TEXT:  # a link is counted from its source word
                self._counts[numbers[at]] += 1
        return start

    def word_pairs(self) -> Table:
        sources, targets = Array[int](), Array[int]()
        for words in self._pairs:
            sources.append(words.source)
            targets.append(words.target)
        return {
            "source": symbol_column(sources, self._vocabulary),
            "target": symbol_column(targets, self._vocabulary),
            "count": long_column(self._counts),
        }

    def bundles(self) -> Column:
        return lists_column(self._bundles)


def _word_pair(own: int, other: int, is_source: bool) -> WordPair:
    return WordPair(own, other) if is_source else WordPair(other, own)


class WordRuns:
    """For each rule, the runs of one side's words, by their numbers in the `Lexicon`."""

    def __init__(self) -> None:
        self._starts, self._ends = Lists[int](), Array[int]()

    def add(self, runs: Slice[Span], sentence_start: int) -> None:
        for run in runs:
            self._starts.items.append(sentence_start + run.start)
            self._ends.append(sentence_start + run.end)
        self._starts.ends.append(self._ends.size())

    def columns(self) -> Table:
        return {"starts": lists_column(self._starts), "ends": int_column(self._ends)}


def lexical_weights(word_weights: bytes, bundles: Column, runs: Table) -> Column:
    """For each rule, the product over one side's words of the mean weight in the word's bundle.

    `word_weights` has each word pair's probability of that side's word, given the other.
    """
    means, products, run = _means(view_reals(word_weights), bundles), Array[Real](), 0
    starts, packed_ends = column_lists(runs["starts"]), runs["ends"].values
    ends = view_ints(packed_ends)
    for rule in range(starts.size()):
        product = 1.0
        for start in starts[rule]:
            for word in range(start, ends[run]):
                product *= means[word]
            run += 1
        products.append(product)
    return real_column(products)


def _means(weights: Slice[Real], bundles: Column) -> Array[Real]:
    means, members = Array[Real](), column_lists(bundles)
    for word in range(members.size()):
        total = 0.0
        for word_pair in members[word]:
            total += weights[word_pair]
        means.append(total / members[word].size())
    return means
