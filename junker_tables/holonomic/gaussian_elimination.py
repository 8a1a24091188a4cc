"""Gaussian elimination over polynomials, without fractions."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from junker_tables.coefficients.polynomials import Poly

Operation = Callable[[Poly, Poly], Poly]


def solved(
    matrix: Sequence[Sequence[Poly]],
    one: Poly,
    times: Operation,
    gcd: Operation,
    content: Callable[[Iterable[Poly]], Poly],
) -> list[Poly]:
    """The coprime solution of a homogeneous system of n independent equations in n + 1 unknowns.

    The first n columns must be independent. Pivots are chosen so that the rows stay sparse.
    """
    rows = [{j: value for j, value in enumerate(row) if value} for row in matrix]
    size, eliminated = len(rows), []
    while rows:
        column_counts = Counter(j for row in rows for j in row)
        *_, i, column = min(
            ((len(row) - 1) * (column_counts[j] - 1), len(value), i, j)
            for i, row in enumerate(rows)
            for j, value in row.items()
            if j < size
        )
        pivot_row = rows.pop(i)
        pivot = pivot_row.pop(column)
        eliminated.append((column, pivot, pivot_row))
        for i, row in enumerate(rows):
            if column in row:
                common = gcd(pivot, row[column])
                row_factor, pivot_row_factor = pivot / common, row.pop(column) / common
                merged = {j: times(row_factor, value) for j, value in row.items()}
                for j, value in pivot_row.items():
                    merged[j] = merged.get(j, 0) - times(pivot_row_factor, value)
                common = content(merged.values())
                rows[i] = {j: value / common for j, value in merged.items() if value}
    solution = {size: one}
    for column, pivot, row in reversed(eliminated):
        total = sum((times(value, solution[j]) for j, value in row.items()), one * 0)
        quotient, rest = divmod(total, pivot)
        if rest:
            common = gcd(total, pivot)
            quotient, scale = total / common, pivot / common
            solution = {j: times(value, scale) for j, value in solution.items()}
        solution[column] = -quotient
    return [solution[j] for j in range(size + 1)]
