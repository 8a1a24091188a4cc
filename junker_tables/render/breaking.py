"""Breaking a row of things into runs that fit: columns into blocks, terms into lines."""

from collections.abc import Sequence


def break_runs(sizes: Sequence[float], room: float) -> list[range]:
    """Fill each run in turn. A thing that is too large gets a run of its own.

    >>> break_runs([3, 3, 3, 9, 1], 7)
    [range(0, 2), range(2, 3), range(3, 4), range(4, 5)]
    """
    runs, start, used = [], 0, 0.0
    for index, size in enumerate(sizes):
        if index > start and used + size > room:
            runs.append(range(start, index))
            start, used = index, 0.0
        used += size
    return [*runs, range(start, len(sizes))]


def break_evenly(sizes: Sequence[float], room: float) -> list[range]:
    """As few runs as `break_runs` makes, with the largest about as small as it can be.

    >>> break_evenly([1] * 8, 7)
    [range(0, 4), range(4, 8)]
    """
    count = len(break_runs(sizes, room))
    too_small = 0.0
    while count > 1 and room - too_small > 0.5:
        middle = (room + too_small) / 2
        if len(break_runs(sizes, middle)) > count:
            too_small = middle
        else:
            room = middle
    return break_runs(sizes, room)
