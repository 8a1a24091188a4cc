"""The matrix between any two bases, from the recurrences of their cores."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import prod
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.bases import Basis, Definition
from junker_tables.algebra.integers import Array, IntegerRows
from junker_tables.algebra.layout import Layouts, places
from junker_tables.algebra.multiplication import Multiplication
from junker_tables.algebra.recurrences import Recurrences
from junker_tables.algebra.rows import Matrix
from junker_tables.combinatorics import Partition, symmetries, vector_factorial, weight_of

_KEPT = 100  # rows; tables up to this size are kept for the next weight


class _Entries(NamedTuple):
    """`integers` stand as in the `Layout`, and the others as the products do."""

    integers: IntegerRows
    denominators: Sequence[int]  # of the rows
    divisors: Sequence[int] = (1,)  # of the columns, or one for them all


class Transitions:
    """Its tables share their generators, and small ones of lower weight.

    >>> matrix = Transitions().matrix(Basis.POWER, Basis.ELEMENTARY, [((1,), (1,)), ((2,),)])
    >>> [row.numerators for row in matrix]
    [[1, 0], [1, -2]]
    """

    def __init__(self) -> None:
        self._multiplication = Multiplication(Layouts())
        self._recurrences: dict[tuple[Basis, Basis, bool], Recurrences] = {}
        self._places: tuple[Sequence[Partition], Array] | None = None

    def matrix(self, rows: Basis, columns: Basis, products: Sequence[Partition]) -> Matrix:
        """`products` are all the partitions of one weight. Other bases run in the reverse order."""
        order = self._places_of(products)
        found = self._between_cores(rows.definition, columns.definition, products)
        if rows.definition.augmented:
            found = _with_rows_augmented(found, products, order)
        if columns.definition.augmented:  # m_λ is the augmented function over its symmetries
            found = found._replace(divisors=[*map(symmetries, products)])
        down, across = (1 if basis.of_products else -1 for basis in (rows, columns))
        return Matrix(
            found.integers,
            found.denominators[::down],
            order[::down],
            order[::across],
            found.divisors[::across],
        )

    def _between_cores(
        self, rows: Definition, columns: Definition, products: Sequence[Partition]
    ) -> _Entries:
        """ω is an involution. So only whether one of the two bases is twisted by it matters."""
        if rows.core is Basis.SCHUR:
            return self._from_schur(columns, products)
        key = rows.core, columns.core, rows.twisted != columns.twisted
        if key not in self._recurrences:
            self._recurrences[key] = Recurrences(self._multiplication, *key)
        source = self._recurrences[key]
        integers, scale = source.table(weight_of(products[0]))
        source.forget_above(_KEPT)
        if not source.cleared or rows.core is Basis.POWER:
            return _Entries(integers, [scale] * len(products))
        if rows.core is Basis.MONOMIAL:
            return _Entries(integers, [*map(symmetries, products)])
        factorial = cache(vector_factorial)
        return _Entries(integers, [prod(map(factorial, parts)) for parts in products])

    def _from_schur(self, columns: Definition, products: Sequence[Partition]) -> _Entries:
        """Schur functions are orthonormal. So s_λ has at b_μ what the dual of b_μ has at s_λ.

        h and m are dual, and so are e and f. The dual of p_μ is p_μ/z_μ.
        """
        if columns.core is Basis.SCHUR:
            return _Entries(IntegerRows.of(np.identity(len(products), int)), [1] * len(products))
        if columns.core is Basis.POWER:
            dual, norms = columns, [symmetries(p) * prod(map(sum, p)) for p in products]
        else:
            other = Basis.MONOMIAL if columns.core is Basis.ELEMENTARY else Basis.ELEMENTARY
            dual, norms = columns._replace(core=other, twisted=not columns.twisted), [1]
        found = self._between_cores(dual, Basis.SCHUR.definition, products)
        return _Entries(found.integers.transposed(), found.denominators, norms)

    def _places_of(self, products: Sequence[Partition]) -> Array:
        if self._places is None or self._places[0] is not products:
            self._places = products, places(products)
        return self._places[1]


def _with_rows_augmented(found: _Entries, products: Sequence[Partition], order: Array) -> _Entries:
    """Each row times its symmetries. What does not cancel in its denominator goes into the row."""
    scales = list(map(Fraction, map(symmetries, products), found.denominators))
    integers = found.integers
    if any(scale.numerator > 1 for scale in scales):
        integers = integers.scaled([scales[i].numerator for i in order.argsort().tolist()])
    return _Entries(integers, [scale.denominator for scale in scales], found.divisors)
