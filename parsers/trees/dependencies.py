"""Dependency trees as constituents: a word with dependents heads a phrase over its subtree."""

from t2t.errors import BadPairError
from t2t.method.preparation import ROOT
from t2t.parsers.format import Repairs
from t2t.parsers.reading import DependencyLabels
from t2t.parsers.trees.raising import RAISED, Part, keep_contiguous, raised
from t2t.syntax.tree import UNLABELLED, Node, Tree


def to_tree(
    words: list[str],
    tags: list[str],
    heads: list[int],
    relations: list[str],
    labels: DependencyLabels,
    repairs: Repairs | None = None,
) -> Tree:
    """`heads` count words from 1, with 0 for a root."""
    nodes = [Node(tag, word, word + 1) for word, tag in enumerate(tags)]
    parts = [[Part(word, word + 1, is_head=True)] for word in range(len(words))]
    for word in _bottom_up(words, heads):
        start, end, strays = keep_contiguous(parts[word])
        if end - start > 1:
            label = {"tag": f"{tags[word]}P", "relation": relations[word], "x": UNLABELLED}[labels]
            nodes.append(Node(label, start, end))
        moved, newly = raised(strays)
        if heads[word]:
            parts[heads[word] - 1] += [Part(start, end), *moved]
        if newly and repairs is not None:
            repairs[RAISED] += newly
    if len(words) == 1 or (nodes[-1].start, nodes[-1].end) != (0, len(words)):
        nodes.append(Node(ROOT, 0, len(words)))
    return Tree.from_nodes(words, nodes)


def _bottom_up(words: list[str], heads: list[int]) -> list[int]:
    """Every word, each after its dependents."""
    waiting = [0] * (len(words) + 1)
    for word, head in enumerate(heads):
        if not 0 <= head <= len(words):
            raise BadPairError(
                f"word {word + 1}, {words[word]!r}, has head {head} of {len(words)} words",
                "A head is a word's number, or 0 for the root",
                reason="head out of range",
                line=word,
            )
        waiting[head] += 1
    order = [word for word in range(len(words)) if not waiting[word + 1]]
    for word in order:
        waiting[heads[word]] -= 1
        if heads[word] and not waiting[heads[word]]:
            order.append(heads[word] - 1)
    if len(order) < len(words):
        word = min(set(range(len(words))) - set(order))
        raise BadPairError(
            f"word {word + 1}, {words[word]!r}, is in a dependency cycle",
            "Its heads must lead to the root",
            reason="dependency cycle",
            line=word,
        )
    return order
