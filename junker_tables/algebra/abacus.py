"""Single Schur functions: their products, and their way to and from power sums (Macdonald I.3).

A shape is a set of beads, the bits of an integer: its rows, moved apart so that all differ. The
power sum p_k moves one bead up by k, with a sign for each bead that it passes (Murnaghan and
Nakayama). No shape has more rows than there are beads.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate, pairwise

from junker_tables.algebra.shapes import Shape

Schur = dict[int, int]
"""Coefficients, by the beads of a shape."""


def beads_of(shape: Shape, count: int) -> int:
    """
    >>> bin(beads_of((2, 1), 3)), shape_of(0b10101)
    ('0b10101', (2, 1))
    """
    rows = [*shape, *[0] * (count - len(shape))]
    return sum(1 << row + below for below, row in enumerate(reversed(rows)))


def shape_of(beads: int) -> Shape:
    """A row is as long as there are gaps below its bead."""
    gaps = bin(beads).rstrip("1").split("1")[:0:-1]
    return tuple(accumulate(map(len, gaps)))[::-1]


def times_schur(beads: int, shape: Shape, spend: Callable[[int], None]) -> Schur:
    """Littlewood and Richardson's rule. Each cell of the shape moves one bead up by one place.

    The moves of a row start from rising places. Its k-th last move starts below the k-th last of
    the row above. Ways that agree in all that later moves depend on are counted together.

    >>> times_schur(beads_of((2, 1), 3), (2, 1), lambda _: None)[beads_of((3, 2, 1), 3)]
    2
    """
    ways = {(0, 0): {beads: 1}}  # by the places that matter, of this row and of that above
    for row, below in pairwise([*shape, 0]):
        for later in reversed(range(row)):
            before, ways = ways, {}
            for (own, above), terms in before.items():
                bound = above & -above
                moved = _moved_up(terms, (bound - 1) & -(1 << own.bit_length()))
                spend(20 + 3 * len(terms) + 5 * sum(map(len, moved.values())))
                for place, new in moved.items():
                    _add(ways, (place | own * (later + 1 < below), above ^ bound), new)
        before, ways = ways, {}
        for (own, _), terms in before.items():
            _add(ways, (0, own if below else 0), terms)
    return ways.get((0, 0), {})


def _moved_up(terms: Schur, places: int) -> dict[int, Schur]:
    """By one, from each of these places."""
    found = defaultdict[int, Schur](dict)
    for beads, value in terms.items():
        lows = beads & ~(beads >> 1) & places
        while lows:
            low = lows & -lows
            lows ^= low
            found[low][beads + low] = value
    return found


def _add(ways: dict[tuple[int, int], Schur], key: tuple[int, int], terms: Schur) -> None:
    if (total := ways.setdefault(key, terms)) is not terms:
        for beads, value in terms.items():
            total[beads] = total.get(beads, 0) + value


def add_moves(total: Schur, terms: Mapping[int, int], step: int) -> None:
    """Adds the terms times p_step, or for a negative step their image under its adjoint."""
    size, get = abs(step), total.get
    between, ends = (1 << size) - 2, 1 << size | 1
    for beads, value in terms.items():
        # The lower ends of the moves.
        lows = beads & ~(beads >> size) if step > 0 else ~beads & beads >> size
        while lows and value:
            low = lows & -lows
            lows ^= low
            moved = beads ^ low * ends
            if (beads & low * between).bit_count() & 1:
                total[moved] = get(moved, 0) - value
            else:
                total[moved] = get(moved, 0) + value


def from_power_sums(terms: Mapping[Shape, int], count: int, spend: Callable[[int], None]) -> Schur:
    """With so many beads, by Horner's rule from the smallest part.

    >>> from_power_sums({(2,): 1}, 2, lambda _: None) == {0b1001: 1, 0b110: -1}
    True
    """
    groups: dict[int, dict[Shape, int]] = {}
    total = {(1 << count) - 1: terms[()]} if () in terms else {}
    for parts, value in terms.items():
        if parts:
            groups.setdefault(parts[-1], {})[parts[:-1]] = value
    for step, rests in groups.items():
        inner = from_power_sums(rests, count, spend)
        spend(_steps(inner, step))
        add_moves(total, inner, step)
    return total


def characters(
    terms: Mapping[int, int], weight: int, largest: int, spend: Callable[[int], None]
) -> Iterator[tuple[Shape, int]]:
    """The scalar products with the p_μ, of shapes of one weight. No part exceeds `largest`.

    >>> dict(characters({beads_of((2, 1), 2): 1}, 3, 3, lambda _: None))
    {(3,): -1, (1, 1, 1): 2}
    """
    if not weight:
        yield (), sum(terms.values())
    for step in range(min(weight, largest), 0, -1):
        lower: Schur = {}
        spend(_steps(terms, step))
        add_moves(lower, terms, -step)
        if any(lower.values()):
            yield from (
                ((step, *rest), n) for rest, n in characters(lower, weight - step, step, spend)
            )


def _steps(terms: Mapping[int, int], step: int) -> int:
    return 20 + len(terms) * (8 + min(step, 20))
