"""Breaking a row of things into runs that fit: columns into blocks, terms into lines."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import inf


def break_runs(sizes: Sequence[float], room: float) -> list[range]:
    """Break a row of things with given sizes into runs, filling each up to `room` in turn.

    A thing that is too large gets a run of its own.

    >>> break_runs([3, 3, 3, 9, 1], 7)
    [range(0, 2), range(2, 3), range(3, 4), range(4, 5)]
    """
    return [range(*ends) for ends in pairwise(_breaks([0.0, *accumulate(sizes)], room))]


def break_evenly(sizes: Sequence[float], room: float) -> list[range]:
    """Break a row of things into as few runs as fit in `room`, of about equal sizes.

    >>> break_evenly([1] * 8, 7)
    [range(0, 4), range(4, 8)]
    """
    sums, too_small = [0.0, *accumulate(sizes)], 0.0
    count = len(_breaks(sums, room))
    while count > 2 and room - too_small > 0.5:
        middle = (room + too_small) / 2
        if len(_breaks(sums, middle, count)) > count:
            too_small = middle
        else:
            room = middle
    return [range(*ends) for ends in pairwise(_breaks(sums, room))]


def _breaks(sums: list[float], room: float, most: float = inf) -> list[int]:
    """The indices at which the runs start and the last one ends, from the running sums of sizes.

    The search stops at one more than `most` indices.
    """
    indices, at, end = [0], 0, len(sums) - 1
    while at < end and len(indices) <= most:
        at = bisect_right(sums, sums[at] + room + 1e-9, at + 2) - 1
        indices.append(at)
    return indices if end else [0, 0]
