"""The points of a table of data, and their power sums."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import repeat
from math import lcm, prod
from operator import mul

from junker_tables.combinatorics import Part, Partition
from junker_tables.syntax.numbers import check_digits

Column = tuple[Sequence[int], int]
"""Numerators, and the denominator of them all."""


class Sample:
    """The points of a table of data. A column is read only when its series is needed."""

    def __init__(self, count: int, column: Callable[[int], Column]) -> None:
        self.count, self._column = count, cache(column)
        self.power_sum = cache(self._power_sum)

    def coordinate(self, point: int, series: int) -> Fraction:
        """Return the coordinate of a point, counted from 1, in one series."""
        numerators, denominator = self._column(series)
        return Fraction(numerators[point - 1], denominator)

    def product(self, parts: Partition) -> Fraction:
        """Return the value of a product of power sums at the points."""
        return prod(map(self.power_sum, parts), start=Fraction(1))

    def _power_sum(self, part: Part) -> Fraction:
        terms, below = repeat(1, self.count), 1
        for series, degree in enumerate(part):
            if degree:
                numerators, denominator = self._column(series)
                check_digits(degree * max(denominator, *map(abs, numerators)).bit_length())
                terms = map(mul, terms, map(pow, numerators, repeat(degree)))  # type: ignore[assignment]
                below *= denominator**degree
        return Fraction(sum(terms), below)


def as_column(values: Sequence[Fraction]) -> Column:
    """Write some fractions over their least common denominator."""
    common = 1
    for denominator in {value.denominator for value in values}:
        common = lcm(common, denominator)
        check_digits(common.bit_length())
    return [value.numerator * (common // value.denominator) for value in values], common
