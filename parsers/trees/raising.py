"""Making a discontinuous node contiguous, by handing its stray parts to its parent."""

from typing import NamedTuple

RAISED = "subtrees raised to make a phrase contiguous"


class Part(NamedTuple):
    """A contiguous subtree under some node."""

    start: int
    end: int
    is_head: bool = False
    is_raised: bool = False


def keep_contiguous(parts: list[Part]) -> tuple[int, int, list[Part]]:
    """The span of the adjacent parts around the head, and the parts that must move up.

    Without a head, the longest run of adjacent parts stays; of two as long, the first.
    """
    runs: list[list[Part]] = []
    for part in sorted(parts):
        if runs and runs[-1][-1].end == part.start:
            runs[-1].append(part)
        else:
            runs.append([part])
    kept = max(runs, key=lambda run: (any(p.is_head for p in run), run[-1].end - run[0].start))
    strays = [part for run in runs if run is not kept for part in run]
    return kept[0].start, kept[-1].end, strays


def raised(strays: list[Part]) -> tuple[list[Part], int]:
    """The strays as parts of the parent, and how many of them move for the first time."""
    moved = [Part(part.start, part.end, is_raised=True) for part in strays]
    return moved, sum(not part.is_raised for part in strays)
