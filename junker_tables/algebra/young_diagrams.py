"""Young diagrams, which index the Schur functions of one series (Macdonald I.3 and I.9)."""

from collections.abc import Iterator

Shape = tuple[int, ...]
"""The lengths of the rows, the longest first."""


def conjugate(shape: Shape) -> Shape:
    """Transpose a Young diagram, so that its columns become its rows.

    >>> conjugate((3, 1))
    (2, 1, 1)
    """
    return tuple(sum(row > column for row in shape) for column in range(max(shape, default=0)))


def minors(shape: Shape) -> Iterator[tuple[int, int, Shape]]:
    """Expand the Jacobi-Trudi determinant of a Schur function along its last column.

    Each term is a sign, the index of a complete function h, and the shape of the minor.

    >>> list(minors((2, 1)))    # s[2,1] = -h3 + h1 s[2]
    [(-1, 3, ()), (1, 1, (2,))]
    """
    for i, row in enumerate(shape):
        below = shape[i + 1 :]
        yield (-1) ** len(below), row + len(below), (*shape[:i], *(n - 1 for n in below if n > 1))
