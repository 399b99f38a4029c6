"""Node alignment over bad word links: pairs are chosen by score, and links across them dropped."""

from math import log, sqrt

import cython

from t2t.constraints.keys import CorpusFacts
from t2t.syntax.notation import has_letters

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Real, Set, Slice
    from t2t.arrays.heap import pop, push
    from t2t.arrays.records import NONE, Link, Ranked, Span
    from t2t.arrays.spans import encloses, overlap, same_span
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair
    from t2t.syntax.word_links import Links, index_links

_LEAST_OVERLAP = 0.25


def _unless_punctuation(word: str) -> str:
    return word if has_letters(word) else ""


def letter_counts(tree: PackedTree) -> Array[int]:
    """The characters of each word, with 0 for punctuation."""
    counts = Array[int]()
    for word in tree.vocabulary.renamed(tree.word_ids, _unless_punctuation):
        characters = 0
        for byte in tree.vocabulary.spellings[word]:
            characters += byte >> 6 != 2  # which only continues a character
        counts.append(characters)
    return counts


def letters(tree: PackedTree) -> int:
    total = 0
    for count in letter_counts(tree):
        total += count
    return total


class _Side:
    """One tree, without punctuation and the links that touch it."""

    @cython.annotation_typing(True)
    def __init__(self, tree: PackedTree, links: Links) -> None:
        self.tree, self.links, self.labels = tree, links, tree.labels
        self._letters_before, self.trimmed, self.parents = Array[int](), Array[Span](), Array[int]()
        letters = letter_counts(tree)
        self._letters_before.append(0)
        for count in letters:
            self._letters_before.append(self._letters_before.last() + count)
        self.parents.repeat(NONE, tree.size())
        for node in range(tree.size()):
            self.trimmed.append(_trimmed(tree.spans[node], letters))
            for child in tree.children(node):
                self.parents[child] = node

    def may_pair(self, node: int) -> bool:
        is_whole = same_span(self.trimmed[node], self.trimmed.last())
        return not (is_whole or self.tree.is_preterminal(node)) and self.link_count(node) > 0

    def link_count(self, node: int) -> int:
        return self.links.count(self.tree.spans[node])

    def letter_count(self, node: int) -> int:
        span = self.tree.spans[node]
        return self._letters_before[span.end] - self._letters_before[span.start]

    def first_links_into(self, node: int, span: Span) -> bool:
        for partner in self.links.of_word(self.trimmed[node].start):
            if span.start <= partner < span.end:
                return True
        return False

    def relation(self, node: int, other: int) -> int:
        """1 if the node lies above the other, -1 if below, and 0 if apart."""
        if not overlap(self.tree.spans[node], self.tree.spans[other]):
            return 0
        return 1 if node > other else -1


def _trimmed(span: Span, letters: Slice[int]) -> Span:
    start, end = span.start, span.end
    while start < end and not letters[start]:
        start += 1
    while start < end and not letters[end - 1]:
        end -= 1
    return Span(start, end)


class TolerantAligner:
    """The pairs of phrasal nodes that score above a threshold and fit together, the best first."""

    @cython.annotation_typing(True)
    def __init__(self, pair: SentencePair, facts: CorpusFacts, threshold: float) -> None:
        self._pair, self._affinity = pair, facts.affinity
        self._stretch = sqrt(facts.length_ratio)
        self._kept, self._scores = Array[Link](), Array[Real]()
        self._look_past_punctuation()
        self._count_shared_links()
        self._choose(threshold)

    def pairs(self) -> list[tuple[int, int, float]]:
        """The numbers of each two nodes, and their score."""
        return [
            (self._kept[at].source, self._kept[at].target, self._scores[at])
            for at in range(self._kept.size())
        ]

    def repaired(self) -> SentencePair:
        """The pair without the links that have just one end inside a pair of nodes."""
        pair, sound = self._pair, Array[Link]()
        for word in range(pair.links.length()):
            for partner in pair.links.of_word(word):
                if not self._crosses(Span(word, word + 1), Span(partner, partner + 1)):
                    sound.append(Link(word, partner))
        if sound.size() == pair.links.size():
            return pair
        links = index_links(sound, pair.source.length())
        return SentencePair(
            pair.number, pair.source, pair.target, links, links.mirrored(pair.target.length())
        )

    def _crosses(self, word: Span, partner: Span) -> bool:
        source, target = self._pair.source, self._pair.target
        for both in self._kept:
            if encloses(source.spans[both.source], word) != encloses(
                target.spans[both.target], partner
            ):
                return True
        return False

    def _look_past_punctuation(self) -> None:
        pair, between_words = self._pair, Array[Link]()
        source, target = letter_counts(pair.source), letter_counts(pair.target)
        for word in range(pair.links.length()):
            for partner in pair.links.of_word(word):
                if source[word] and target[partner]:
                    between_words.append(Link(word, partner))
        links = index_links(between_words, pair.source.length())
        self._source = _Side(pair.source, links)
        self._target = _Side(pair.target, links.mirrored(pair.target.length()))

    def _count_shared_links(self) -> None:
        """For each source node, a row with its links into each target node."""
        self._shared, links, before = Lists[int](), self._source.links, Array[int]()
        for span in self._source.tree.spans:
            before.clear()
            before.repeat(0, self._target.tree.length() + 1)
            for link in range(links.before[span.start], links.before[span.end]):
                before[links.partners[link] + 1] += 1
            for word in range(1, before.size()):
                before[word] += before[word - 1]
            for other in self._target.tree.spans:
                self._shared.items.append(before[other.end] - before[other.start])
            self._shared.ends.append(self._shared.items.size())

    def _jaccard(self, node: int, other: int) -> float:
        shared = self._shared[node][other]
        return shared / (self._source.link_count(node) + self._target.link_count(other) - shared)

    def _score(self, node: int, other: int) -> float:
        source, target = self._source, self._target
        stray = source.link_count(node) + target.link_count(other) - 2 * self._shared[node][other]
        one = source.letter_count(node) / self._stretch
        two = target.letter_count(other) * self._stretch
        length = (min(one, two) + 5) / (max(one, two) + 5)
        parents = self._jaccard(source.parents[node], target.parents[other])
        first = source.first_links_into(node, target.tree.spans[other]) + target.first_links_into(
            other, source.tree.spans[node]
        )
        label: float = self._affinity(source.labels[node], target.labels[other])
        return 4.5 * length + 2.1 * parents + 1.1 * first + 0.66 * log(label) - 2.3 * log(1 + stray)

    def _choose(self, threshold: float) -> None:
        candidates, heap, others = Array[Link](), Array[Ranked](), Array[int]()
        for other in range(self._target.tree.size()):
            if self._target.may_pair(other):
                others.append(other)
        for node in range(self._source.tree.size()):
            for other in others.part(0, others.size() if self._source.may_pair(node) else 0):
                if self._jaccard(node, other) > _LEAST_OVERLAP:
                    score = self._score(node, other)
                    if score > threshold:
                        push(heap, Ranked(score, candidates.size()))
                        candidates.append(Link(node, other))
        sources, targets = Set[int](), Set[int]()
        while heap.size():
            best = pop(heap)
            both = candidates[best.item]
            is_free = sources.find(both.source) == NONE and targets.find(both.target) == NONE
            if is_free and self._fits(both):
                sources.number(both.source)
                targets.number(both.target)
                self._kept.append(both)
                self._scores.append(best.score)

    def _fits(self, both: Link) -> bool:
        for kept in self._kept:
            in_source = self._source.relation(both.source, kept.source)
            if in_source != self._target.relation(both.target, kept.target):
                return False
        return True
