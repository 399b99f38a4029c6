"""What is done to every tree as it is read, whatever the constraints."""

from collections.abc import Callable

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import NO_TEXT, ROOT_LABEL, TOP_LABEL, TRACE_LABEL, Span
    from t2t.arrays.spans import is_somewhere, width
    from t2t.syntax.packed_tree import PackedTree


def respell(tree: PackedTree, spelling: Callable[[str], str]) -> None:
    tree.word_ids = tree.vocabulary.renamed(tree.word_ids, spelling)


def may_name_a_bracket(tree: PackedTree) -> bool:
    """False if no word has anything like `-LRB-` in it."""
    return tree.vocabulary.any_holds(tree.word_ids, ord("B"))


def clean(tree: PackedTree) -> PackedTree | None:
    """None if the tree has no surface word."""
    for label in tree.label_ids:
        if label == TRACE_LABEL:
            tree = _without_traces(tree)
            break
    return strip_wrappers(tree) if tree.length() else None


def _without_traces(tree: PackedTree) -> PackedTree:
    """Remove empty elements, and the nodes that hold nothing else."""
    is_trace = Array[int]()
    is_trace.repeat(False, tree.length())
    for node in range(tree.size()):
        if tree.label_ids[node] == TRACE_LABEL:
            for word in range(tree.spans[node].start, tree.spans[node].end):
                is_trace[word] = True
    surface, words_before = PackedTree(tree.vocabulary), Array[int]()
    for word in range(tree.length()):
        words_before.append(surface.length())
        if not is_trace[word]:
            surface.word_ids.append(tree.word_ids[word])
    words_before.append(surface.length())
    for node in range(tree.size()):
        span = Span(words_before[tree.spans[node].start], words_before[tree.spans[node].end])
        if is_somewhere(span):
            surface.add(tree.label_ids[node], span)
    return surface


def strip_wrappers(tree: PackedTree) -> PackedTree:
    """Leave one phrasal, labelled root."""
    root = tree.root()
    while root > 0 and tree.label_ids[root] in (NO_TEXT, ROOT_LABEL, TOP_LABEL):
        if width(tree.spans[root - 1]) < tree.length() or tree.is_preterminal(root - 1):
            break
        root -= 1
    stripped = tree.without_nodes()
    stripped.label_ids.extend(tree.label_ids.part(0, root))
    stripped.spans.extend(tree.spans.part(0, root))
    label = tree.label_ids[root]
    stripped.add(ROOT_LABEL if label == NO_TEXT else label, tree.spans[root])
    if tree.is_preterminal(root):
        stripped.add(ROOT_LABEL, tree.spans[root])
    return stripped
