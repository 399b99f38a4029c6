"""From a prepared sentence pair to its scene."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from t2t.constraints.keys import Constraints
from t2t.drawing.lettering import is_right_to_left, printable
from t2t.drawing.scene import SIDES, DrawnRule, Mark, MarkedTree, Role, Scene, View
from t2t.grammars.rule_sets import rule_set
from t2t.method.derivation import NO_NODE, Derivation, Point
from t2t.method.extractor import Extractor
from t2t.method.labeller import label_points
from t2t.syntax.notation import Instance, RuleWriter
from t2t.syntax.pair import SentencePair, Side
from t2t.syntax.tree import Node, Tree

_OTHER: dict[Side, Side] = {"source": "target", "target": "source"}


def stage(
    pair: SentencePair, constraints: Constraints, only: tuple[str, list[Instance]] | None = None
) -> Scene:
    """The trees as parsed, then each side that the mode restructures, and the rules.

    `only` has a title and the rules to list, in place of all.
    """
    staging = _Staging(pair, constraints)
    views = [View("As parsed", *map(staging.parsed, SIDES))]
    for side in staging.restructured_sides:
        trees = {side: staging.restructured(side), _OTHER[side]: staging.guide(_OTHER[side])}
        views.append(View(f"{side.capitalize()} restructured", trees["source"], trees["target"]))
    name = constraints.mode if constraints.rules.has_derivations else constraints.rules.grammar
    title, instances = only or (name, rule_set(staging.extractor, constraints).instances)
    rules = sorted(staging.rules(instances), key=lambda r: (r.spans[0], -r.spans[1], r.points))
    return Scene(f"Pair {pair.number}, {title}", views, list(pair.links), rules)


class _Staging:
    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self.pair, self.constraints = pair, constraints
        self.extractor = Extractor(pair, constraints)
        self.trees = {"source": pair.source, "target": pair.target}
        restructures = constraints.rules.has_derivations and constraints.mode != "tree-tree"
        guides = self.extractor.guides() if restructures else ()
        self.restructured_sides = [side for side in SIDES if _OTHER[side] in guides]
        derivations = (
            self.extractor.derivations()
            if constraints.rules.has_derivations
            else [Derivation([], [], [], [])]
        )
        self.derivations = {"source": derivations[0], "target": derivations[-1]}
        self.numbers = _number_points(derivations[0], derivations[-1])

    def _points(self, side: Side) -> Iterator[tuple[Point, dict[Side, int], int]]:
        """The points of the side's derivation, each with its nodes and its number."""
        derivation = self.derivations[side]
        points = label_points(self.pair, derivation, self.constraints)
        for point, source, target in zip(points, derivation.source_nodes, derivation.target_nodes):
            yield point, {"source": source, "target": target}, self.numbers[source, target]

    def parsed(self, side: Side) -> MarkedTree:
        tree, own = self.trees[side], SIDES.index(side)
        points = {nodes[own]: (number, nodes[1 - own]) for nodes, number in self.numbers.items()}
        marks = []
        for node in range(len(tree.labels)):
            number, partner = points.get(node, (0, NO_NODE))
            # A restructured tree keeps its preterminals, paired or not.
            dropped = side in self.restructured_sides and not tree.is_preterminal(node)
            role: Role = "paired" if partner != NO_NODE else "dropped" if dropped else "unpaired"
            marks.append(Mark(role, number))
        return _marked(tree, marks)

    def guide(self, side: Side) -> MarkedTree:
        """The tree as it faces the other side's restructured tree."""
        marks = [Mark("unpaired")] * len(self.trees[side].labels)
        for _, nodes, number in self._points(_OTHER[side]):
            if nodes[side] != NO_NODE:
                marks[nodes[side]] = Mark("paired", number)
        return _marked(self.trees[side], marks)

    def restructured(self, side: Side) -> MarkedTree:
        tree, own = self.extractor.restructured_tree(side), SIDES.index(side)
        chains: dict[tuple[int, int], list[Mark]] = defaultdict(list)
        for point, nodes, number in self._points(side):
            start, end = (point[:2], point[2:4])[own]
            role: Role = "introduced" if nodes[side] == NO_NODE else "paired"
            chains[start, end].append(Mark(role, number))

        def mark(node: Node) -> Mark:
            chain = chains[node.start, node.end]
            return chain.pop() if chain else Mark("unpaired")

        # From the top down, since a preterminal that is no point lies lowest in its chain.
        return _marked(tree, [mark(node) for node in reversed(list(tree.nodes()))][::-1])

    def rules(self, instances: list[Instance]) -> Iterator[DrawnRule]:
        numbers: dict[Point, set[int]] = defaultdict(set)
        for side in SIDES:
            for point, _, number in self._points(side):
                numbers[point].add(number)
        writer = RuleWriter(self.pair)
        for point, variables in instances:
            source, target = writer.write(point, variables)[:2]
            yield DrawnRule(
                (printable(point[4]), printable(point[5])),
                printable(source).split(" "),
                printable(target).split(" "),
                point[:4],
                [variable[:4] for variable in variables],
                sorted(numbers[point]),
                sorted(number for variable in variables for number in numbers[variable]),
            )


def _number_points(*derivations: Derivation) -> dict[tuple[int, int], int]:
    """A number for each point's two nodes, the same in every view: paired ones come first."""
    order: dict[tuple[int, int], tuple[int, ...]] = {}
    for turn, each in enumerate(derivations):
        for at, nodes in enumerate(zip(each.source_nodes, each.target_nodes)):
            group = turn + 1 if NO_NODE in nodes else 0
            order.setdefault(nodes, (group, each.spans[at][0], -each.spans[at][1], -at))
    return {nodes: number for number, nodes in enumerate(sorted(order, key=order.__getitem__), 1)}


def _marked(tree: Tree, marks: list[Mark]) -> MarkedTree:
    words, labels = list(map(printable, tree.words)), list(map(printable, tree.labels))
    direction = is_right_to_left("".join(tree.words))
    return MarkedTree(replace(tree, words=words, labels=labels), marks, direction)
