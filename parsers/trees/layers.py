"""Federated annotation: one tree from several layers over the same words."""

from functools import lru_cache
from itertools import zip_longest
from typing import Any

from t2t.errors import BadPairError
from t2t.parsers.format import Repairs
from t2t.parsers.trees.nltk_trees import from_nltk
from t2t.syntax.tree import ROOT, UNLABELLED, Node, Tree

LOST = "spans lost for crossing an earlier layer"


def crosses(one: Node, other: Node) -> bool:
    return (
        one.start < other.start < one.end < other.end
        or other.start < one.start < other.end < one.end
    )


def overlay(tree: Tree, layer: Tree, repairs: Repairs) -> Tree:
    """The tree, with those tags and phrases of a later layer for which it has room."""
    _require_same_words(tree.words, layer.words)
    tags: dict[int, Node] = {}
    phrases: list[Node] = []
    for each in (tree, layer):
        earlier = phrases.copy()
        taken = {(node.start, node.end) for node in earlier}
        for at, node in enumerate(each.nodes()):
            if at == each.root and node.label in (ROOT, UNLABELLED):
                continue  # a stand-in gives way to a real root
            if each.is_preterminal(at):
                tags.setdefault(node.start, node)
            elif any(crosses(node, other) for other in earlier):
                repairs[LOST] += 1
            elif (node.start, node.end) not in taken:
                phrases.append(node)
    return Tree.from_nodes(tree.words, [*tags.values(), *phrases, Node(ROOT, 0, len(tree.words))])


def _require_same_words(words: list[str], layer_words: list[str]) -> None:
    for at, both in enumerate(zip_longest(words, layer_words), 1):
        if both[0] != both[1]:
            first, here = ("nothing" if word is None else repr(word) for word in both)
            raise BadPairError(
                f"the layers disagree on word {at}: {here} here, and {first} in the first",
                "Give every layer of a side the same words",
                reason="layers disagree",
            )


@lru_cache(maxsize=4)
def chunker(grammar: str) -> Any:
    """An NLTK chunk parser. Raises `ValueError` for a bad grammar."""
    import nltk

    return nltk.RegexpParser(grammar, root_label=ROOT)


def chunk(tree: Tree, grammar: str) -> Tree:
    """The layer that a chunk grammar makes from the tree's tags."""
    tags = [UNLABELLED] * len(tree.words)
    for node in range(tree.root):
        if tree.is_preterminal(node):
            tags[tree.starts[node]] = tree.labels[node]
    try:
        return from_nltk(chunker(grammar).parse(list(zip(tree.words, tags))))
    except ValueError as error:
        raise BadPairError(
            f"the chunk grammar fails here: {str(error).splitlines()[0]}",
            "NLTK cannot chunk tags that hold any of < > { }",
            reason="chunk grammar failed",
        ) from None
