"""Finding where parallel files fall out of step, from sentence lengths alone.

Entries that belong together have lengths in a steady ratio. A cumulative sum adds up how much
better the lengths agree under each small shift than as they stand, and restarts whenever it falls
to zero. When it passes a threshold, the drift began about where it last restarted.
"""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

_SHIFTS = (1, -1, 2, -2, 3, -3)
_WORST = 1.0  # no single pair, however odd, weighs more
_ALLOWANCE = 0.06  # so that corpora with even lengths do not wander past the threshold
_THRESHOLD = 3.0
_UNRELATED, _UNRELATED_THRESHOLD = 0.4, 6.0


class Drift(NamedTuple):
    """From about index `start`, entry i of one file goes with entry i + `shift` of the other.

    `shift` is None if the lengths stop agreeing and no small shift explains it.
    """

    start: int
    shift: int | None


def find_drift(one: Sequence[int], other: Sequence[int], *, any_shift: bool) -> Drift | None:
    """The first drift between two sequences of lengths, in which 0 stands for unknown."""
    known = [(a, b) for a, b in zip(one, other) if a and b]
    if not known:
        return None
    ratio = log(sum(a + 1 for a, _ in known) / sum(b + 1 for _, b in known))

    def disagreement(at: int, shift: int) -> float | None:
        if not (0 <= at + shift < len(other) and one[at] and other[at + shift]):
            return None
        return min(_WORST, abs(log((one[at] + 1) / (other[at + shift] + 1)) - ratio))

    shifts: list[int | None] = [*_SHIFTS, None] if any_shift else [*_SHIFTS]
    sums, starts = dict.fromkeys(shifts, 0.0), dict.fromkeys(shifts, 0)
    for at in range(len(one)):
        standing = disagreement(at, 0)
        if standing is None or (standing < _ALLOWANCE and not any(sums.values())):
            continue
        for shift in shifts:
            shifted = _UNRELATED if shift is None else disagreement(at, shift)
            if shifted is not None:
                if not sums[shift]:
                    starts[shift] = at
                sums[shift] = max(0.0, sums[shift] + standing - shifted - _ALLOWANCE)
        best = max(_SHIFTS, key=sums.__getitem__)
        if sums[best] > _THRESHOLD:
            return Drift(starts[best], best)
        if sums.get(None, 0.0) > _UNRELATED_THRESHOLD:
            return Drift(starts[None], None)
    return None
