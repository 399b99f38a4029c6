"""Inside-outside and Viterbi over a packed forest, in logarithms so that nothing underflows."""

from collections.abc import Callable, MutableSequence, Sequence
from math import exp, inf, log1p

import cython

from t2t.grammars.forest import Forest

# An edge is its head, its rule and its tails. Edges come after those of their tails; the root is
# node 0.
Edge = tuple[int, int, tuple[int, ...]]


def pack(forests: Sequence[Forest], rules: Sequence[Sequence[int | None]]) -> list[Edge]:
    """One graph of forests that share their paired points. An edge with no rule is left out."""
    nodes: dict[object, int] = {}
    edges: dict[int, dict[Edge, None]] = {}
    for forest, own_rules in zip(forests, rules):
        source, target = forest.derivation.source_nodes, forest.derivation.target_nodes
        keys = [
            (p, source[origin], target[origin]) for p, origin in zip(forest.points, forest.origins)
        ]
        ids = [nodes.setdefault(key, len(nodes)) for key in reversed(keys)][::-1]
        for head, rule, tails in zip(forest.heads, own_rules, forest.tails):
            if rule is not None:
                edge = ids[head], rule, tuple(sorted(ids[tail] for tail in tails))
                edges.setdefault(ids[head], {})[edge] = None
    ordered: list[Edge] = []
    seen: set[int] = set()
    pending = [(0, False)]
    while pending:
        node, is_ready = pending.pop()
        if is_ready:
            ordered += edges.get(node, ())
        elif node not in seen:
            seen.add(node)
            pending.append((node, True))
            pending += [(tail, False) for _, _, tails in edges.get(node, ()) for tail in tails]
    return ordered


def expect(
    edges: list[Edge], log_weights: Sequence[float], counts: MutableSequence[float]
) -> float:
    """Add each rule's expected count, and return the log of all derivations' total weight."""
    inside: dict[int, float] = {}
    scores: list[float] = []
    score: cython.double
    for head, rule, tails in edges:
        score = log_weights[rule]
        for tail in tails:
            score += inside.get(tail, -inf)
        scores.append(score)
        inside[head] = _log_sum(inside.get(head, -inf), score)
    # From the root down, a node's posterior is shared among its edges as its inside weight is. This
    # is the outside pass, with the division by the total already done.
    posterior: dict[int, float] = {0: 1.0}
    at: cython.Py_ssize_t
    for at in range(len(edges) - 1, -1, -1):
        head, rule, tails = edges[at]
        if scores[at] > -inf and head in posterior:
            score = posterior[head] * exp(scores[at] - inside[head])
            counts[rule] += score
            for tail in tails:
                posterior[tail] = posterior.get(tail, 0.0) + score
    return inside.get(0, -inf)


@cython.cfunc
def _log_sum(one: cython.double, other: cython.double) -> cython.double:
    if one < other:
        one, other = other, one
    return one if other == -inf else one + log1p(exp(other - one))


def viterbi(edges: list[Edge], log_weight: Callable[[int], float]) -> tuple[float, list[int]]:
    """The best derivation's log weight, and its rules from the root down, if there is one."""
    best: dict[int, tuple[float, Edge]] = {}
    for edge in edges:
        head, rule, tails = edge
        if all(tail in best for tail in tails):
            score = log_weight(rule) + sum(best[tail][0] for tail in tails)
            if score > (best[head][0] if head in best else -inf):
                best[head] = score, edge
    if 0 not in best:
        return -inf, []
    used = [best[0][1]]
    for _, _, tails in used:
        used += [best[tail][1] for tail in tails]
    return best[0][0], [rule for _, rule, _ in used]
