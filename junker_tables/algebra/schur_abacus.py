"""Products of Schur functions, and their conversion to and from power sums (Macdonald I.3).

A Young diagram is held as an *abacus*: its row lengths, moved apart so that all differ, are the
places of some beads, and these are the bits of an integer. Multiplying by the power sum p_k moves
one bead up by k, with a sign for each bead that it passes (Murnaghan and Nakayama). No diagram has
more rows than there are beads.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate, pairwise

from junker_tables.algebra.young_diagrams import Shape

Schur = dict[int, int]
"""Coefficients, by the beads of a shape."""


def beads_of(shape: Shape, count: int) -> int:
    """Return the abacus of a Young diagram, with `count` beads.

    >>> bin(beads_of((2, 1), 3)), shape_of(0b10101)
    ('0b10101', (2, 1))
    """
    rows = [*shape, *[0] * (count - len(shape))]
    return sum(1 << row + below for below, row in enumerate(reversed(rows)))


def shape_of(beads: int) -> Shape:
    """Return the Young diagram of an abacus. A row has a cell for each gap below its bead."""
    gaps = bin(beads).rstrip("1").split("1")[:0:-1]
    return tuple(accumulate(map(len, gaps)))[::-1]


def times_schur(beads: int, shape: Shape, spend: Callable[[int], None]) -> Schur:
    """Multiply two Schur functions by the rule of Littlewood and Richardson.

    Each cell of `shape` moves one of the `beads` up by one place. The moves of a row start from
    rising places. Its k-th last move starts below the k-th last of the row above. Ways that agree
    in all that later moves depend on are counted together.

    >>> times_schur(beads_of((2, 1), 3), (2, 1), lambda _: None)[beads_of((3, 2, 1), 3)]
    2
    """
    # The key has a bit for each place from which a move started, in this row and in that above.
    ways = {(0, 0): {beads: 1}}
    for length, length_below in pairwise([*shape, 0]):
        for moves_left in reversed(range(length)):
            before, ways = ways, {}
            for (starts, starts_above), terms in before.items():
                bound = starts_above & -starts_above  # the lowest of them
                allowed = (bound - 1) & -(1 << starts.bit_length())
                moved = _moved_up(terms, allowed)
                spend(20 + 3 * len(terms) + 5 * sum(map(len, moved.values())))
                kept = starts if moves_left + 1 < length_below else 0  # for the row below
                for place, new_terms in moved.items():
                    _add(ways, (place | kept, starts_above ^ bound), new_terms)
        before, ways = ways, {}
        for (starts, _), terms in before.items():
            _add(ways, (0, starts if length_below else 0), terms)
    return ways.get((0, 0), {})


def _moved_up(terms: Schur, places: int) -> dict[int, Schur]:
    """For each of these places, return the terms in which a bead has moved up from it by one."""
    by_place = defaultdict[int, Schur](dict)
    for beads, value in terms.items():
        movable = beads & ~(beads >> 1) & places
        while movable:
            place = movable & -movable
            movable ^= place
            by_place[place][beads + place] = value
    return by_place


def _add(ways: dict[tuple[int, int], Schur], key: tuple[int, int], terms: Schur) -> None:
    if (total := ways.setdefault(key, terms)) is not terms:
        for beads, value in terms.items():
            total[beads] = total.get(beads, 0) + value


def add_moves(total: Schur, terms: Mapping[int, int], step: int) -> None:
    """Add to `total` the terms times p_step, or for a negative step apply its adjoint to them."""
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
    """Write a polynomial in power sums in Schur functions of at most `count` rows.

    It follows Horner's rule, from the smallest part. For example, p2 = s[2] - s[1,1]:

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
        spend(steps_of_moves(inner, step))
        add_moves(total, inner, step)
    return total


def characters(
    terms: Mapping[int, int], weight: int, largest: int, spend: Callable[[int], None]
) -> Iterator[tuple[Shape, int]]:
    """Yield each μ with the scalar product of p_μ and some Schur functions of one weight.

    No part of μ exceeds `largest`. For one Schur function, these are the values of its character.

    >>> dict(characters({beads_of((2, 1), 2): 1}, 3, 3, lambda _: None))
    {(3,): -1, (1, 1, 1): 2}
    """
    if not weight:
        yield (), sum(terms.values())
    for step in range(min(weight, largest), 0, -1):
        lower: Schur = {}
        spend(steps_of_moves(terms, step))
        add_moves(lower, terms, -step)
        if any(lower.values()):
            yield from (
                ((step, *rest), n) for rest, n in characters(lower, weight - step, step, spend)
            )


def steps_of_moves(terms: Mapping[int, int], step: int) -> int:
    """The steps that are counted for one call of `add_moves`."""
    return 20 + len(terms) * (8 + min(step, 20))
