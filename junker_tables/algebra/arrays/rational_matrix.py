"""The exact entries of a table, as integers over a denominator for each row and column."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple, overload

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, IntegerRows

_CELLS_AT_A_TIME = 250_000


class Row(NamedTuple):
    """One row of a table, as integers over a common denominator."""

    denominator: int
    numerators: list[int]

    def terms(self) -> list[tuple[int, Fraction]]:
        """Return the non-zero entries with their columns, from left to right."""
        return [(j, Fraction(n, self.denominator)) for j, n in enumerate(self.numerators) if n]


class Matrix(Sequence[Row]):
    """A matrix of rational numbers, as a view of some rows and columns of a matrix of integers.

    Entry i, j is that of `integers` at `rows[i]`, `columns[j]`, divided by `denominators[i]` and by
    `divisors[j]`.
    """

    def __init__(
        self,
        integers: IntegerRows,
        denominators: Sequence[int],
        rows: Array,
        columns: Array,
        divisors: Sequence[int] = (1,),  # or one for all the columns
    ) -> None:
        self.integers, self.denominators, self.divisors = integers, denominators, divisors
        self.rows, self.columns = rows, columns
        self._common = lcm(*divisors)
        self._factors = np.array([self._common // divisor for divisor in divisors], object)

    @classmethod
    def of(cls, rows: Sequence[Mapping[int, Fraction | int]], width: int) -> "Matrix":
        """Make a matrix from rows that each give their entries by column."""
        denominators = [lcm(*(value.denominator for value in row.values())) for row in rows]
        values = np.zeros((len(rows), width), object)
        for i, (row, common) in enumerate(zip(rows, denominators, strict=True)):
            values[i, list(row)] = [int(value * common) for value in row.values()]
        return cls(IntegerRows.of(values), denominators, np.arange(len(rows)), np.arange(width))

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Row]: ...

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        numerators = self.integers.row(int(self.rows[index]))[self.columns]
        scaled = numerators * self._factors if self._common > 1 else numerators
        return Row(self.denominators[index] * self._common, scaled.tolist())

    def bands(self) -> Iterator[tuple[Array, Sequence[int]]]:
        """Yield the numerators and denominators of some rows at a time, for writing them out.

        The rows of one band are all in 64 bits, or all unbounded. The `divisors` are not applied.
        """
        most_rows = max(1, _CELLS_AT_A_TIME // len(self.columns))
        is_unbounded = [row in self.integers.unbounded for row in self.rows.tolist()]
        start = 0
        for stop in range(1, len(self) + 1):
            if stop in (len(self), start + most_rows) or is_unbounded[stop] != is_unbounded[start]:
                numerators = self.integers.take(self.rows[start:stop], is_unbounded[start])
                yield numerators.take(self.columns, axis=1), self.denominators[start:stop]
                start = stop
