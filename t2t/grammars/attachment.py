"""Every attachment of the unaligned words on the side without a tree (Galley et al. 2006)."""

import cython

from t2t.errors import TooManyRulesError

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Slice
    from t2t.arrays.records import Phrase, Span
    from t2t.arrays.spans import encloses
    from t2t.grammars.forest import Forest
    from t2t.syntax.word_links import Links


def attach_everywhere(plain: Forest, links: Links, most_rules: int) -> Forest:
    """`links` are those of the side without a tree.

    A point gets a node for each way to grow over the unaligned words beside it. An edge picks nodes
    that lie in its head and do not overlap, so each derivation uses each word once.
    """
    attacher = _Attacher(plain, links, most_rules)
    for point in range(plain.phrases.size()):
        attacher.add_point(point)
    return attacher.forest


class _Attacher:
    @cython.annotation_typing(True)
    def __init__(self, plain: Forest, links: Links, most_rules: int) -> None:
        self._plain, self._links, self._most_rules = plain, links, most_rules
        self._on_source = plain.derivation.guide == "target"
        self.forest = Forest(plain.derivation)
        self._spans = Array[Span]()  # each node's, on the side without a tree
        self._nodes = Array[Span]()  # the range of each point's nodes

    def add_point(self, point: int) -> None:
        phrase, first = self._plain.phrases[point], self._spans.size()
        children = self._plain.in_order(self._plain.tails[point], self._on_source)
        for span in self._growths(phrase.source if self._on_source else phrase.target):
            source = span if self._on_source else phrase.source
            target = phrase.target if self._on_source else span
            grown = Phrase(source, target, phrase.source_label, phrase.target_label)
            head, choices = self.forest.add_node(grown, point), self._choices(span, children)
            self._spans.append(span)
            for at in range(choices.size()):
                self.forest.add_edge(head, self.forest.in_order(choices[at], True))
            self._check(self.forest.heads.size())
        self._nodes.append(Span(first, self._spans.size()))

    def _growths(self, span: Span) -> Array[Span]:
        left, right, growths = span.start, span.end, Array[Span]()
        while left > 0 and not self._links.is_linked(left - 1):
            left -= 1
        while right < self._links.length() and not self._links.is_linked(right):
            right += 1
        for start in range(left, span.start + 1):
            for end in range(span.end, right + 1):
                growths.append(Span(start, end))
            self._check(growths.size())
        return growths

    def _choices(self, span: Span, children: Slice[int]) -> Lists[int]:
        """Each way to pick a node for every child, from left to right within the span."""
        choices, chosen = Lists[int](), Array[int]()
        choices.append(chosen)
        for child in children:
            longer = Lists[int]()
            for at in range(choices.size()):
                free = self._spans[choices[at].last()].end if choices[at].size() else span.start
                for node in range(self._nodes[child].start, self._nodes[child].end):
                    if encloses(Span(free, span.end), self._spans[node]):
                        chosen.clear()
                        chosen.extend(choices[at])
                        chosen.append(node)
                        longer.append(chosen)
                self._check(self.forest.heads.size() + longer.size())
            choices = longer
        return choices

    def _check(self, rules: int) -> None:
        if rules > self._most_rules:
            raise TooManyRulesError
