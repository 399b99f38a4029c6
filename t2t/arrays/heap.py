"""A heap of numbered items that gives the best score first, and of equal ones the lowest number."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import Ranked


def push(heap: Array[Ranked], entry: Ranked) -> None:
    at = heap.size()
    heap.append(entry)
    while at and _precedes(entry, heap[(at - 1) >> 1]):
        heap[at] = heap[(at - 1) >> 1]
        at = (at - 1) >> 1
    heap[at] = entry


def pop(heap: Array[Ranked]) -> Ranked:
    best, moved, at = heap[0], heap.last(), 0
    heap.truncate(heap.size() - 1)
    while 2 * at + 1 < heap.size():
        child = 2 * at + 1
        if child + 1 < heap.size() and _precedes(heap[child + 1], heap[child]):
            child += 1
        if not _precedes(heap[child], moved):
            break
        heap[at] = heap[child]
        at = child
    if heap.size():
        heap[at] = moved
    return best


def drain(heap: Array[Ranked], most: int) -> Array[int]:
    """The best items in order, and all of them for 0. The heap is left empty."""
    items = Array[int]()
    while heap.size() and (items.size() < most or not most):
        items.append(pop(heap).item)
    heap.clear()
    return items


def _precedes(one: Ranked, other: Ranked) -> bool:
    return one.score > other.score or (one.score == other.score and one.item < other.item)
