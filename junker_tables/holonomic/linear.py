"""Linear dependencies over rational functions."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import reduce
from itertools import count
from random import Random
from typing import Any

from flint import fmpq, nmod_mat

from junker_tables.algebra.polynomials import Poly, coefficients, rational_content
from junker_tables.analysis.field import ONE, ZERO, Field, Ratio, Scalar

Vector = Mapping[Any, Scalar]

_PRIME = (1 << 61) - 1


def dependency(field: Field, columns: Sequence[Vector], first: int = 0) -> list[Scalar] | None:
    """The factors that make the columns add up to 0, ending with a 1 as early as can be.

    That 1 is at the place `first` or later. Values at a point show which rows and columns matter;
    the result is then checked exactly.
    """
    keys = list(dict.fromkeys(key for column in columns for key in column))
    for seed in count():
        random = Random(seed)
        point = [fmpq(random.randrange(1 << 10, 1 << 20)) for _ in field.names]
        try:
            table = [[_residue(field, c.get(key, ZERO), point) for c in columns] for key in keys]
        except (ZeroDivisionError, ValueError):
            continue
        pivots = _pivots(table)
        last = next((j for j in range(first, len(columns)) if j not in pivots), None)
        if last is None:
            return None
        used = [*(j for j in pivots if j < last), last]
        rows = [cleared(field, [columns[j].get(key, ZERO) for j in used]) for key in keys]
        needed = _pivots([[row[j] for row in table] for j in used[:-1]])
        solution = _solved(field, [rows[i] for i in needed], len(used) - 1)
        whole = cleared(field, solution)
        if not any(sum(map(field.work.times, row, whole)) for row in rows):
            found = dict(zip(used, solution, strict=True))
            return [found.get(j, ZERO) for j in range(last + 1)]
    raise AssertionError("the loop has no end")


def by_powers(field: Field, columns: Sequence[Vector], name: str) -> list[Vector]:
    """Columns with the same dependencies, as far as these are free of one letter."""
    found: list[dict[Hashable, Scalar]] = [{} for _ in columns]
    for key in dict.fromkeys(key for column in columns for key in column):
        row = cleared(field, [column.get(key, ZERO) for column in columns])
        for column, value in zip(found, row, strict=True):
            for power, part in enumerate(coefficients(value, field.names.index(name))):
                if part:
                    column[key, power] = field.ratio(part)
    return list(found)


def cleared(field: Field, values: Iterable[Scalar]) -> list[Poly]:
    """The values times their common denominator."""
    pairs = [field.parts(value) for value in values]
    common = field.lcm(bottom for _, bottom in pairs)
    return [field.work.times(top, common / bottom) for top, bottom in pairs]


def content(field: Field, values: Iterable[Poly]) -> Poly:
    """The divisor that leaves coprime polynomials with integer coefficients."""
    present = sorted(filter(None, values), key=len)
    common = reduce(lambda a, b: a if a.is_constant() else field.gcd(a, b), present)
    quotients = present if common.is_one() else [value / common for value in present]
    return common * rational_content(quotients)


def _residue(field: Field, value: Scalar, point: Sequence[fmpq]) -> int:
    if isinstance(value, Ratio):
        field.work.spend(500 + 50 * (len(value.top) + len(value.bottom)))
        value = value.top(*point) / (1 if value.bottom.is_one() else value.bottom(*point))
    return int(value.p % _PRIME) * pow(int(value.q), -1, _PRIME) % _PRIME


def _pivots(table: list[list[int]]) -> list[int]:
    if not table or not table[0]:
        return []
    reduced, rank = nmod_mat(table, _PRIME).rref()
    return [next(j for j, n in enumerate(row) if n != 0) for row in reduced.tolist()[:rank]]


def _solved(field: Field, matrix: Sequence[Sequence[Poly]], size: int) -> list[Scalar]:
    """A regular system with one column to spare, whose unknown is 1. Sparse rows go first."""
    rows = [{j: value for j, value in enumerate(row) if value} for row in matrix]
    done, times = [], field.work.times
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
                common = field.gcd(pivot, row[column])
                mine, theirs = pivot / common, row.pop(column) / common
                merged = {j: times(mine, value) for j, value in row.items()}
                for j, value in top.items():
                    merged[j] = merged.get(j, 0) - times(theirs, value)
                common = content(field, merged.values())
                rows[i] = {j: value / common for j, value in merged.items() if value}
    found = {size: ONE}
    for column, pivot, row in reversed(done):
        total = sum((field.ratio(value) * found[j] for j, value in row.items()), ZERO)
        found[column] = -total / field.ratio(pivot)
    return [found[j] for j in range(size + 1)]
