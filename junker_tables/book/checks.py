"""Checks of the computed tables: Junker's own controls (§3, §6.4), and values at random points."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from math import lcm
from operator import mul
from typing import NamedTuple

from flint import fmpz_mat

from junker_tables.algebra.arrays.memory_limit import check_memory
from junker_tables.algebra.arrays.rational_matrix import Row
from junker_tables.algebra.bases import bases_of, kind_of
from junker_tables.algebra.transitions import Transitions
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.book.catalogue import TableKey
from junker_tables.book.order import printed_order, product_order
from junker_tables.combinatorics import Weight

Matrix = Sequence[Row]

ONES = "the first column of a is all ones"
SUMS = "the rows of b and d after the first sum to zero"
SYMMETRY = "e and f are symmetric about the anti-diagonal"
INVERSES = "a*b, c*d and e*f are identities"
REVERSES = "a table times its reverse is the identity"
POINTS = "both sides of every row agree at random points"
CHECKS = (ONES, SUMS, SYMMETRY, INVERSES, REVERSES, POINTS)

# A wrong row passes with a probability below (total weight) / 2^64, by Schwartz and Zippel.
_BITS = 64


class Outcome(NamedTuple):
    """The result of one check on one table.

    `row` is the first row that fails, counted from 0, or None if the check holds.
    """

    check: str
    key: TableKey
    row: int | None


def verify(keys: Iterable[TableKey]) -> Iterator[Outcome]:
    """Compute tables and run all checks on each.

    A table's inverse is computed even if it is not selected.
    """
    transitions, keys = Transitions(), list(keys)
    for key in reversed(keys):
        check_memory(key.weight, 1)  # a check holds every row as unbounded integers
    for weight, keys_of_weight in groupby(keys, key=lambda key: key.weight):

        def compute(kind: str, weight: Weight = weight) -> Matrix:
            return list(transitions.matrix(*bases_of(kind), product_order(weight)))

        yield from verify_weight(weight, [key.kind for key in keys_of_weight], compute)


def verify_weight(
    weight: Weight, kinds: Sequence[str], compute: Callable[[str], Matrix]
) -> Iterator[Outcome]:
    """Run all checks on some tables of one weight. `compute` gives the matrix of a kind."""
    generator = random.Random(str(weight))
    # With as many points as the total weight, no relation ties the columns together.
    values = ValuesAtPoints(
        [[generator.getrandbits(_BITS) for _ in weight] for _ in range(sum(weight))]
    )
    inverse_pairs = (tuple(sorted([kind, kind_of(*bases_of(kind)[::-1])])) for kind in kinds)
    for pair in dict.fromkeys(inverse_pairs):
        keys = [TableKey(weight, kind) for kind in dict.fromkeys(pair) if kind in kinds]
        matrices = {kind: compute(kind) for kind in pair}
        product_fault = _not_inverse(*(matrices[kind] for kind in pair))
        for key in keys:
            matrix = matrices[key.kind]
            if key.kind == "a":
                yield Outcome(ONES, key, _first_column(matrix))
            if key.kind in ("b", "d"):
                yield Outcome(SUMS, key, _nonzero_sum(matrix))
            if key.kind in ("e", "f"):
                yield Outcome(SYMMETRY, key, _asymmetry(matrix))
            yield Outcome(REVERSES if ":" in key.kind else INVERSES, key, product_fault)
            yield Outcome(POINTS, key, _wrong_value(matrix, key, values))


def _first(faults: Iterable[object]) -> int | None:
    """The index of the first true value, or None if there is none."""
    return next((i for i, fault in enumerate(faults) if fault), None)


def _first_column(matrix: Matrix) -> int | None:
    """The first row whose first entry is not 1."""
    return _first(row.numerators[0] != row.denominator for row in matrix)


def _nonzero_sum(matrix: Matrix) -> int | None:
    """The first row below the top one whose entries do not add up to 0."""
    return _first(i > 0 and sum(row.numerators) != 0 for i, row in enumerate(matrix))


def _asymmetry(matrix: Matrix) -> int | None:
    """The first row that differs from its mirror image in the anti-diagonal."""
    rows = [row.numerators for row in matrix]
    mirrors = list(zip(rows, (row.denominator for row in matrix), strict=True))[::-1]
    return _first(
        any(
            value * denominator != mirror[-1 - i] * matrix[i].denominator
            for value, (mirror, denominator) in zip(row, mirrors, strict=True)
        )
        for i, row in enumerate(rows)
    )


def _not_inverse(left: Matrix, right: Matrix) -> int | None:
    """The first row in which the product of two matrices differs from the identity."""
    common = lcm(*(row.denominator for row in right))
    scaled = fmpz_mat([[n * (common // r.denominator) for n in r.numerators] for r in right])
    rest = fmpz_mat([row.numerators for row in left]) * scaled
    for i, row in enumerate(left):
        rest[i, i] -= row.denominator * common
    return None if rest.is_zero() else _first(map(any, rest.tolist()))


def _wrong_value(matrix: Matrix, key: TableKey, values: ValuesAtPoints[int]) -> int | None:
    """The first row whose two sides have different values at the random points."""
    left, right = (
        [values.member(basis, partition) for partition in printed_order(basis, key.weight)]
        for basis in (key.row_basis, key.column_basis)
    )
    return _first(
        sum(map(mul, row.numerators, right)) != value * row.denominator
        for value, row in zip(left, matrix, strict=True)
    )
