"""The matrix between any two bases, from the recurrences of their cores."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import prod

import numpy as np

from junker_tables.algebra.bases import Basis, Definition
from junker_tables.algebra.integers import Array, IntegerRows
from junker_tables.algebra.layout import Layouts, places
from junker_tables.algebra.multiplication import Multiplication
from junker_tables.algebra.recurrences import Recurrences
from junker_tables.algebra.rows import Matrix
from junker_tables.combinatorics import Partition, Weight, symmetries, vector_factorial, weight_of

_KEPT = 100  # rows; tables up to this size are kept for the next weight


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
        weight, order = weight_of(products[0]), self._places_of(products)
        found, denominators, divisors = self._entries(
            rows.definition, columns.definition, weight, products
        )
        if columns.definition.augmented:
            divisors = list(map(symmetries, products))
        if rows.definition.augmented:
            whole = [
                Fraction(d, symmetries(p)) for d, p in zip(denominators, products, strict=True)
            ]
            denominators = [value.numerator for value in whole]
            if any(value.denominator > 1 for value in whole):
                found = found.scale_rows([whole[i].denominator for i in order.argsort().tolist()])
        down, across = (1 if basis.of_products else -1 for basis in (rows, columns))
        return Matrix(
            found, denominators[::down], order[::down], order[::across], divisors[::across]
        )

    def _entries(
        self, rows: Definition, columns: Definition, weight: Weight, products: Sequence[Partition]
    ) -> tuple[IntegerRows, list[int], list[int]]:
        """With a denominator for each row and a divisor for each column. Nothing is augmented."""
        if rows.core is Basis.SCHUR:
            return self._in_the_dual(columns, weight, products)
        key = rows.core, columns.core, rows.twisted != columns.twisted
        if key not in self._recurrences:
            self._recurrences[key] = Recurrences(self._multiplication, *key)
        source = self._recurrences[key]
        found, scale = source.table(weight)
        source.forget_above(_KEPT)
        if not source.cleared or rows.core is Basis.POWER:
            return found, [scale] * len(products), [1]
        factorial = cache(vector_factorial)
        if rows.core is Basis.ELEMENTARY:
            return found, [prod(map(factorial, p)) for p in products], [1]
        return found, list(map(symmetries, products)), [1]

    def _in_the_dual(
        self, columns: Definition, weight: Weight, products: Sequence[Partition]
    ) -> tuple[IntegerRows, list[int], list[int]]:
        """Schur functions are orthonormal: their table is the transpose of the dual basis's."""
        dual, divisors = columns, [1]
        if columns.core is Basis.SCHUR:
            found = IntegerRows.of(np.identity(len(products), int))
            return found, [1] * len(products), divisors
        if columns.core is Basis.POWER:
            divisors = [symmetries(p) * prod(map(sum, p)) for p in products]
        else:
            other = Basis.MONOMIAL if columns.core is Basis.ELEMENTARY else Basis.ELEMENTARY
            dual = columns._replace(core=other, twisted=not columns.twisted)
        found, denominators, _ = self._entries(dual, Basis.SCHUR.definition, weight, products)
        return found.transposed(), denominators, divisors

    def _places_of(self, products: Sequence[Partition]) -> Array:
        if self._places is None or self._places[0] is not products:
            self._places = products, places(products)
        return self._places[1]
