"""The matrix between any two bases, from the recurrences of their cores."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import lcm, prod

import numpy as np

from junker_tables.algebra.bases import Basis, Definition
from junker_tables.algebra.integers import Array, IntegerRows
from junker_tables.algebra.layout import Layouts, packed, scrambled, squeezed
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
        self._layouts = Layouts()
        self._multiplication = Multiplication(self._layouts)
        self._recurrences: dict[tuple[Basis, Basis, bool], Recurrences] = {}
        self._places: tuple[Sequence[Partition], Array] | None = None

    def matrix(self, rows: Basis, columns: Basis, products: Sequence[Partition]) -> Matrix:
        """`products` are all the partitions of one weight. Other bases run in the reverse order."""
        weight, places = weight_of(products[0]), self._places_of(products)
        found, denominators, factors = self._entries(
            rows.definition, columns.definition, weight, products
        )
        if rows.definition.augmented:
            denominators = [d / symmetries(p) for d, p in zip(denominators, products, strict=True)]
        if columns.definition.augmented:
            factors = [Fraction(f, symmetries(p)) for f, p in zip(factors, products, strict=True)]
        common = lcm(*(factor.denominator for factor in factors))
        whole = [denominator * common for denominator in denominators]
        if any(factor != 1 for factor in factors):
            found = found.scale_columns(_scattered([int(f * common) for f in factors], places))
        if any(value.denominator > 1 for value in whole):
            found = found.scale_rows(_scattered([value.denominator for value in whole], places))
        row_step, column_step = (1 if basis.of_products else -1 for basis in (rows, columns))
        numerators = [value.numerator for value in whole]
        return Matrix(found, numerators[::row_step], places[::row_step], places[::column_step])

    def _entries(
        self, rows: Definition, columns: Definition, weight: Weight, products: Sequence[Partition]
    ) -> tuple[IntegerRows, list[Fraction], list[Fraction | int]]:
        """With a denominator for each row and a factor for each column. Nothing is augmented."""
        ones: list[Fraction | int] = [1] * len(products)
        if rows.core is Basis.SCHUR:
            return self._in_the_dual(columns, weight, products)
        key = rows.core, columns.core, rows.twisted != columns.twisted
        if key not in self._recurrences:
            self._recurrences[key] = Recurrences(self._multiplication, *key)
        source = self._recurrences[key]
        found, scale = source.table(weight)
        source.forget_above(_KEPT)
        if not source.cleared or rows.core is Basis.POWER:
            return found, [Fraction(scale)] * len(products), ones
        factorial = cache(vector_factorial)
        if rows.core is Basis.ELEMENTARY:
            return found, [Fraction(prod(map(factorial, p))) for p in products], ones
        return found, [Fraction(symmetries(p)) for p in products], ones

    def _in_the_dual(
        self, columns: Definition, weight: Weight, products: Sequence[Partition]
    ) -> tuple[IntegerRows, list[Fraction], list[Fraction | int]]:
        """Schur functions are orthonormal: their table is the transpose of the dual basis's."""
        factors: list[Fraction | int] = [1] * len(products)
        dual = columns
        if columns.core is Basis.SCHUR:
            found = IntegerRows.of(np.identity(len(products), int))
            return found, [Fraction(1)] * len(products), factors
        if columns.core is Basis.POWER:
            factors = [Fraction(1, symmetries(p) * prod(map(sum, p))) for p in products]
        else:
            other = Basis.MONOMIAL if columns.core is Basis.ELEMENTARY else Basis.ELEMENTARY
            dual = columns._replace(core=other, twisted=not columns.twisted)
        found, denominators, _ = self._entries(dual, Basis.SCHUR.definition, weight, products)
        return found.transposed(), denominators, factors

    def _places_of(self, products: Sequence[Partition]) -> Array:
        if self._places is None or self._places[0] is not products:
            weight = weight_of(products[0])
            pack = cache(
                lambda part: packed(tuple(n for n, w in zip(part, weight, strict=True) if w))
            )
            words = scrambled(np.array([pack(part) for p in products for part in p], np.uint64))
            keys = np.add.reduceat(words, np.cumsum([0, *map(len, products[:-1])]))
            self._places = products, self._layouts[squeezed(weight)].places(keys)
        return self._places[1]


def _scattered(values: Sequence[int], places: Array) -> list[int]:
    return [values[i] for i in places.argsort().tolist()]
