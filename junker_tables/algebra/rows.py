"""The exact entries of a table, as integers over one denominator a row."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple


class Row(NamedTuple):
    """Numerators for the listed columns, the others being zero; for all, if none are listed."""

    denominator: int
    numerators: Sequence[int]
    columns: Sequence[int] | None = None

    @classmethod
    def of(cls, values: Iterable[Fraction]) -> "Row":
        values = list(values)
        denominator = lcm(*(value.denominator for value in values))
        return cls(denominator, [int(value * denominator) for value in values])

    def terms(self) -> list[tuple[int, Fraction]]:
        """The non-zero entries with their columns, from left to right."""
        columns = range(len(self.numerators)) if self.columns is None else self.columns
        pairs = sorted(zip(columns, self.numerators, strict=True))
        return [(column, Fraction(n, self.denominator)) for column, n in pairs if n]

    def integers(self, width: int) -> Sequence[int]:
        """The numerators of all columns."""
        if self.columns is None:
            return self.numerators
        dense = [0] * width
        for column, numerator in zip(self.columns, self.numerators, strict=True):
            dense[column] = numerator
        return dense
