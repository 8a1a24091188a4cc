"""Solving a linear system over polynomials, without fractions."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from junker_tables.letters.polynomials import Poly

Operation = Callable[[Poly, Poly], Poly]


def solved(
    matrix: Sequence[Sequence[Poly]],
    one: Poly,
    times: Operation,
    gcd: Operation,
    content: Callable[[Iterable[Poly]], Poly],
) -> list[Poly]:
    """The coprime solution of a regular system with one column to spare. Sparse rows go first."""
    rows = [{j: value for j, value in enumerate(row) if value} for row in matrix]
    size, done = len(rows), []
    while rows:
        heights = Counter(j for row in rows for j in row)
        *_, i, column = min(
            ((len(row) - 1) * (heights[j] - 1), len(value), i, j)
            for i, row in enumerate(rows)
            for j, value in row.items()
            if j < size
        )
        top = rows.pop(i)
        pivot = top.pop(column)
        done.append((column, pivot, top))
        for i, row in enumerate(rows):
            if column in row:
                common = gcd(pivot, row[column])
                mine, theirs = pivot / common, row.pop(column) / common
                merged = {j: times(mine, value) for j, value in row.items()}
                for j, value in top.items():
                    merged[j] = merged.get(j, 0) - times(theirs, value)
                common = content(merged.values())
                rows[i] = {j: value / common for j, value in merged.items() if value}
    found = {size: one}
    for column, pivot, row in reversed(done):
        total = sum((times(value, found[j]) for j, value in row.items()), one * 0)
        quotient, rest = divmod(total, pivot)
        if rest:
            common = gcd(total, pivot)
            quotient, scale = total / common, pivot / common
            found = {j: times(value, scale) for j, value in found.items()}
        found[column] = -quotient
    return [found[j] for j in range(size + 1)]
