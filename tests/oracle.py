"""The method done the slow, literal way, with nested trees and sets. It shares no code with t2t.

A tree is `(label, children)`, and a child is a tree or a word.
"""

import re
from collections import Counter
from dataclasses import dataclass, field


@dataclass(eq=False)
class Node:
    label: str
    start: int
    end: int
    depth: int
    preterminal: bool
    below: list = field(default_factory=list)
    links: frozenset = frozenset()


@dataclass(eq=False)
class Point:
    labels: tuple
    spans: tuple
    guide: Node

    def key(self):
        return self.spans, self.labels


def words(tree):
    return [tree] if isinstance(tree, str) else [w for child in tree[1] for w in words(child)]


def is_preterminal(tree):
    return len(tree[1]) == 1 and isinstance(tree[1][0], str)


def has_one_phrasal_child(tree):
    return len(tree[1]) == 1 and not is_preterminal(tree) and not is_preterminal(tree[1][0])


def prepare(tree):
    while tree[0] in ("", "ROOT", "TOP") and has_one_phrasal_child(tree):
        tree = tree[1][0]
    if is_preterminal(tree):
        tree = ("ROOT", [tree])

    def simplify(tree):
        if isinstance(tree, str) or is_preterminal(tree):
            return tree
        if has_one_phrasal_child(tree):
            return simplify(tree[1][0])
        label = tree[0][0] + re.split("[-=]", tree[0][1:])[0]
        return label, [simplify(child) for child in tree[1]]

    return simplify(tree)


def nodes(tree, links, side, start=0, depth=0):
    """Every node, the root first."""
    node = Node(tree[0], start, start + len(words(tree)), depth, is_preterminal(tree))
    node.links = frozenset(link for link in links if node.start <= link[side] < node.end)
    for child in tree[1]:
        if not isinstance(child, str):
            node.below += nodes(child, links, side, start, depth + 1)
        start += len(words(child))
    return [node, *node.below]


def align(source_nodes, target_nodes):
    pairs = [(source_nodes[0], target_nodes[0])]
    for links in {node.links for node in source_nodes} - {frozenset()}:
        for preterminal in (True, False):
            chains = [
                sorted(
                    (n for n in side[1:] if n.links == links and n.preterminal == preterminal),
                    key=lambda node: -node.depth,
                )
                for side in (source_nodes, target_nodes)
            ]
            pairs += zip(*chains)
    return pairs


def projection(node, links, side):
    """Where a node of this side falls on the other, or None."""
    linked = [link[1 - side] for link in node.links]
    if not linked:
        return None
    inside = {link for link in links if min(linked) <= link[1 - side] <= max(linked)}
    return (min(linked), max(linked) + 1) if inside == node.links else None


def derivation(pairs, guide_nodes, links, guide):
    """The paired nodes, and those projected from `guide_nodes`, which are of side `guide`."""
    points = [
        Point((s.label, t.label), ((s.start, s.end), (t.start, t.end)), (s, t)[guide])
        for s, t in pairs
    ]
    for node in sorted(guide_nodes, key=lambda node: -node.depth):
        span = projection(node, links, guide)
        if span and all(point.guide is not node for point in points):
            spans = [span, *(p.spans[1 - guide] for p in points if p.guide in node.below)]
            span = min(start for start, _ in spans), max(end for _, end in spans)
            both = (span, (node.start, node.end))
            points.append(Point((node.label, node.label), both if guide else both[::-1], node))
    return points


def derivations(source, target, links, mode):
    sides = [nodes(prepare(tree), links, side) for side, tree in enumerate((source, target))]
    pairs = align(*sides)
    if mode == "tree-tree":
        return [derivation(pairs, [], links, 1)]
    if mode.endswith("-only"):
        guide = int(mode == "target-only")
        points = derivation(pairs[:1], sides[guide], links, guide)
        for point in points:
            point.labels = ("X", point.labels[1]) if guide else (point.labels[0], "X")
        return [points]
    guides = {"restructure-source": [1], "restructure-target": [0], "symmetric": [1, 0]}[mode]
    return [derivation(pairs, sides[guide], links, guide) for guide in guides]


def children(point, points):
    below = [other for other in points if other.guide in point.guide.below]
    return [p for p in below if not any(p.guide in other.guide.below for other in below)]


def instances(source, target, links, mode):
    found = set()
    for points in derivations(source, target, links, mode):
        for point in points:
            found.add((point.key(), ()))
            found.add((point.key(), tuple(sorted(c.key() for c in children(point, points)))))
    return found


def escape(word):
    return "\\" + word if re.fullmatch(r"\\*\[.*,\d+\]", word) else word


def write(instance, sentences, links):
    """The rule, as a key of `rule_counts`, and its links."""
    (spans, labels), variables = instance
    sides = []
    for side, sentence in enumerate(sentences):
        symbols = {at: escape(sentence[at]) for at in range(*spans[side])}
        names = {}
        for number, (gap, gap_labels) in enumerate(variables, 1):
            for at in range(*gap[side]):
                del symbols[at]
            names[gap[side][0]] = f"[{gap_labels[side]},{number}]"
        ordered = sorted((symbols | names).items())
        positions = {at: place for place, (at, _) in enumerate(ordered) if at in symbols}
        sides.append((" ".join(symbol for _, symbol in ordered), positions))
    (source, source_at), (target, target_at) = sides
    own = tuple(sorted((source_at[i], target_at[j]) for i, j in links if i in source_at))
    return ("scfg" if variables else "lexical", *labels, source, target), own


def occurrences(corpus, mode):
    """(pair number, rule, links, spans) for every instance in a corpus."""
    return [
        (number, *write(instance, (words(source), words(target)), links), instance[0][0])
        for number, (source, target, links) in enumerate(corpus, 1)
        for instance in instances(source, target, links, mode)
    ]


def rule_counts(corpus, mode):
    return dict(Counter(rule for _, rule, _, _ in occurrences(corpus, mode)))
