"""The values of symmetric functions, from those of the elementary functions alone."""

from collections.abc import Mapping
from fractions import Fraction
from math import comb, prod

from flint import fmpq_poly

from junker_tables.combinatorics import Part
from junker_tables.errors import InputError
from junker_tables.letters.polynomials import to_flint, to_fraction
from junker_tables.symmetric import SymmetricFunction


class PointValues:
    """Newton's formulas for the one series x + λy give the power sums of both."""

    def __init__(self, elementary: Mapping[tuple[int, int], Fraction], count: int) -> None:
        self.count = count
        self._elementary = {**elementary, (0, 0): Fraction(1)}
        self._power_sums = [fmpq_poly([count])]
        self._signed: list[fmpq_poly] = []

    def elementary(self, part: Part) -> Fraction:
        return self._elementary.get((part[0], part[1]), Fraction(0))

    def power_sum(self, part: Part) -> Fraction:
        sums, signed = self._power_sums, self._signed
        for k in range(len(sums), sum(part) + 1):
            row = [to_flint(self.elementary((k - j, j))) for j in range(k + 1)]
            signed.append(fmpq_poly(row) * (-1) ** (k - 1))
            lower = range(1, min(k - 1, self.count) + 1)
            sums.append(sum((signed[i - 1] * sums[k - i] for i in lower), k * signed[-1]))
        return to_fraction(sums[sum(part)][part[1]] / comb(sum(part), part[1]))

    def of(self, function: SymmetricFunction) -> Fraction:
        if not self.count:
            return function.evaluate([])
        basis = "elementary" if function.basis == "elementary" else "power"
        return self.combination(function.to(function.basis, points=self.count).to(basis))

    def combination(self, function: SymmetricFunction) -> Fraction:
        """Term by term, whether or not the values are those of any points."""
        terms, basis = function.terms(), function.basis
        if any(len(part) > 2 for partition in terms for part in partition):
            raise InputError("the function has a third series. Points of curves have x and y only.")
        value = self.elementary if basis == "elementary" else self.power_sum
        return sum((n * prod(map(value, partition)) for partition, n in terms.items()), Fraction())
