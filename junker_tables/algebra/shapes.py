"""Young diagrams, which index the Schur functions of one series (Macdonald I.3 and I.9)."""

from collections import Counter
from collections.abc import Callable, Iterator

Shape = tuple[int, ...]
"""The lengths of the rows, the longest first."""


def conjugate(shape: Shape) -> Shape:
    """
    >>> conjugate((3, 1))
    (2, 1, 1)
    """
    return tuple(sum(row > column for row in shape) for column in range(max(shape, default=0)))


def minors(shape: Shape) -> Iterator[tuple[int, int, Shape]]:
    """Jacobi and Trudi's determinant along its last column: a sign, an index of h, and a shape.

    >>> list(minors((2, 1)))    # s[2,1] = -h3 + h1 s[2]
    [(-1, 3, ()), (1, 1, (2,))]
    """
    for i, row in enumerate(shape):
        below = shape[i + 1 :]
        yield (-1) ** len(below), row + len(below), (*shape[:i], *(n - 1 for n in below if n > 1))


def times_schur(
    shape: Shape, other: Shape, rows: int | None, spend: Callable[[int], None]
) -> Counter[Shape]:
    """Littlewood and Richardson's rule, without the shapes that have more than so many `rows`.

    >>> times_schur((2, 1), (2, 1), 3, lambda _: None)[3, 2, 1]
    2
    """
    if (sum(other), len(other)) > (sum(shape), len(shape)):
        shape, other = other, shape
    height = min(len(shape) + len(other), rows or len(shape) + len(other))
    states = Counter([((*shape, *[0] * (height - len(shape))), (0,) * height)])
    for turn, cells in enumerate(other):
        before, states = states, Counter()
        for (grown, last), ways in before.items():
            strips = _strips(grown, last, cells, 0 if turn else cells)
            spend(10 * height * (1 + len(strips)))
            for strip in strips:
                states[tuple(map(int.__add__, grown, strip)), strip] += ways
    total: Counter[Shape] = Counter()
    for (grown, _), ways in states.items():
        total[tuple(filter(None, grown))] += ways
    return total


def _strips(shape: Shape, last: Shape, cells: int, allowed: int) -> list[Shape]:
    """The ways to add cells, no two in a column, and never more than the `last` strip has above."""
    found: list[tuple[Shape, int]] = [((), 0)]
    for i, row in enumerate(shape):
        room, later = shape[i - 1] - row if i else cells, row - shape[-1]
        found = [
            ((*strip, n), used + n)
            for strip, used in found
            for n in range(max(0, cells - used - later), min(room, min(cells, allowed) - used) + 1)
        ]
        allowed += last[i]
    return [strip for strip, _ in found]
