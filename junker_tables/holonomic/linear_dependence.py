"""Linear dependencies over rational functions."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial, reduce
from itertools import count
from random import Random
from typing import Any

from flint import fmpq, nmod_mat

from junker_tables.coefficients.polynomials import Poly, coefficients, rational_content
from junker_tables.coefficients.rational_functions import ZERO, Field, Ratio, Scalar
from junker_tables.holonomic.cost_estimates import check_system
from junker_tables.holonomic.gaussian_elimination import solved

Vector = Mapping[Any, Scalar]

_PRIME = (1 << 61) - 1


def dependency(field: Field, columns: Sequence[Vector], first: int = 0) -> list[Scalar] | None:
    """Coprime polynomials that, as factors, make the columns add up to 0, or None if none do.

    The list ends as early as it can.

    Its last entry is not 0, and has the index `first` or more.
    Values at a point show which rows and
    columns matter; the result is then checked exactly on the other rows.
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
        system = [rows[i] for i in needed]
        check_system(field, system)
        solution = solved(system, field.one, field.work.times, field.gcd, partial(content, field))
        others = (row for i, row in enumerate(rows) if i not in needed)
        if not any(sum(map(field.work.times, row, solution)) for row in others):
            scale = rational_content(solution) * (
                1 if solution[-1].leading_coefficient() > 0 else -1
            )
            factors = {
                j: field.ratio(value / scale) for j, value in zip(used, solution, strict=True)
            }
            return [factors.get(j, ZERO) for j in range(last + 1)]
    raise AssertionError("the loop has no end")


def rank_gained(field: Field, columns: Sequence[Vector], first: int) -> int:
    """How many of the columns of numbers from `first` on are independent of those before them."""
    keys = dict.fromkeys(key for column in columns for key in column)
    table = [[_residue(field, column.get(key, ZERO), ()) for column in columns] for key in keys]
    return sum(j >= first for j in _pivots(table))


def by_powers(field: Field, columns: Sequence[Vector], name: str) -> list[Vector]:
    """Columns whose dependencies are those of the given ones that are free of the letter `name`."""
    split_columns: list[dict[Hashable, Scalar]] = [{} for _ in columns]
    for key in dict.fromkeys(key for column in columns for key in column):
        row = cleared(field, [column.get(key, ZERO) for column in columns])
        for column, value in zip(split_columns, row, strict=True):
            for power, part in enumerate(coefficients(value, field.names.index(name))):
                if part:
                    column[key, power] = field.ratio(part)
    return list(split_columns)


def cleared(field: Field, values: Iterable[Scalar]) -> list[Poly]:
    """Some rational functions times their least common denominator, as polynomials."""
    pairs = [field.parts(value) for value in values]
    common = field.lcm(bottom for _, bottom in pairs)
    return [field.work.times(top, common / bottom) for top, bottom in pairs]


def content(field: Field, values: Iterable[Poly]) -> Poly:
    """The content of some polynomials: the divisor that leaves them coprime, over the integers."""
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
