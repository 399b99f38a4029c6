"""Arithmetic on spans."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Slice
    from t2t.arrays.records import Span, SpanPlace


def nowhere() -> Span:
    """No span at all: its hull with any span is that span."""
    return Span(1 << 30, -1)


def is_somewhere(span: Span) -> bool:
    return span.start < span.end


def width(span: Span) -> int:
    return span.end - span.start


def hull(one: Span, other: Span) -> Span:
    """The smallest span that holds both."""
    return Span(min(one.start, other.start), max(one.end, other.end))


def same_span(one: Span, other: Span) -> bool:
    return one.start == other.start and one.end == other.end


def encloses(outer: Span, inner: Span) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def overlap(one: Span, other: Span) -> bool:
    return one.start < other.end and other.start < one.end


def nesting(spans: Slice[Span]) -> Lists[int]:
    """For each of these spans in post-order, those directly under it, from left to right."""
    children, orphans = Lists[int](), Array[int]()
    for at in range(spans.size()):
        first = orphans.size()
        while first and spans[orphans[first - 1]].start >= spans[at].start:
            first -= 1
        children.append(orphans.part(first, orphans.size()))
        orphans.truncate(first)
        orphans.append(at)
    return children


def post_order(spans: Slice[Span]) -> Array[int]:
    """The order that makes a tree of spans that do not cross. Of equal ones the first is lowest."""
    places, order = Array[SpanPlace](), Array[int]()
    for at in range(spans.size()):
        places.append(SpanPlace(spans[at].end, width(spans[at]), at))
    places.sort()
    for place in places:
        order.append(place.at)
    return order
