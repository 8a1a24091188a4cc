"""The transition matrix between any two bases, from the recurrences of their core bases."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import prod
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, IntegerRows
from junker_tables.algebra.arrays.partition_index import PartitionIndexes, places
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.algebra.bases import Basis, Definition
from junker_tables.algebra.power_sum_multiplication import PowerSumMultiplication
from junker_tables.algebra.recurrences import Recurrences
from junker_tables.combinatorics import Partition, symmetries, vector_factorial, weight_of

_KEPT = 100  # rows; tables up to this size are kept for the next weight


class _Entries(NamedTuple):
    """A table before its rows and columns are put in order.

    `integers` are in the order of the `PartitionIndex`, and the others in that of the caller.
    """

    integers: IntegerRows
    denominators: Sequence[int]  # of the rows
    divisors: Sequence[int] = (1,)  # of the columns, or one for them all


class Transitions:
    """A maker of transition matrices, which keeps what one matrix can share with the next.

    Here are the rows p1² = e1² and p2 = e1² - 2 e2:

    >>> matrix = Transitions().matrix(Basis.POWER, Basis.ELEMENTARY, [((1,), (1,)), ((2,),)])
    >>> [row.numerators for row in matrix]
    [[1, 0], [1, -2]]
    """

    def __init__(self) -> None:
        self._multiplication = PowerSumMultiplication(PartitionIndexes())
        self._recurrences: dict[tuple[Basis, Basis, bool], Recurrences] = {}
        self._places: tuple[Sequence[Partition], Array] | None = None

    def matrix(self, rows: Basis, columns: Basis, products: Sequence[Partition]) -> Matrix:
        """Compute the matrix that writes each member of the basis `rows` in the basis `columns`.

        `products` are all the partitions of one weight, in the order wanted for a basis of products
        such as e or p. The other bases run in the reverse order.
        """
        order = self._places_of(products)
        entries = self._between_cores(rows.definition, columns.definition, products)
        if rows.definition.augmented:
            entries = _with_rows_augmented(entries, products, order)
        if columns.definition.augmented:  # m_λ is the augmented function over its symmetries
            entries = entries._replace(divisors=[*map(symmetries, products)])
        down, across = (1 if basis.of_products else -1 for basis in (rows, columns))
        return Matrix(
            entries.integers,
            entries.denominators[::down],
            order[::down],
            order[::across],
            entries.divisors[::across],
        )

    def _between_cores(
        self, rows: Definition, columns: Definition, products: Sequence[Partition]
    ) -> _Entries:
        """Compute the entries between two bases, as if neither were augmented.

        ω is an involution, so it only matters whether just one of the two is twisted by it.
        """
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
        """Compute a table with Schur functions in its rows, as the transpose of another.

        Schur functions are orthonormal, so s_λ has at b_μ what the dual of b_μ has at s_λ.
        h and m are dual, and so are e and f. The dual of p_μ is p_μ/z_μ.
        """
        if columns.core is Basis.SCHUR:
            return _Entries(IntegerRows.of(np.identity(len(products), int)), [1] * len(products))
        if columns.core is Basis.POWER:
            dual, norms = columns, [symmetries(p) * prod(map(sum, p)) for p in products]
        else:
            other = Basis.MONOMIAL if columns.core is Basis.ELEMENTARY else Basis.ELEMENTARY
            dual, norms = columns._replace(core=other, twisted=not columns.twisted), [1]
        entries = self._between_cores(dual, Basis.SCHUR.definition, products)
        return _Entries(entries.integers.transposed(), entries.denominators, norms)

    def _places_of(self, products: Sequence[Partition]) -> Array:
        if self._places is None or self._places[0] is not products:
            self._places = products, places(products)
        return self._places[1]


def _with_rows_augmented(
    entries: _Entries, products: Sequence[Partition], order: Array
) -> _Entries:
    """Multiply each row by its symmetries, cancelling against its denominator where possible."""
    scales = list(map(Fraction, map(symmetries, products), entries.denominators))
    integers = entries.integers
    if any(scale.numerator > 1 for scale in scales):
        integers = integers.scaled([scales[i].numerator for i in order.argsort().tolist()])
    return _Entries(integers, [scale.denominator for scale in scales], entries.divisors)
