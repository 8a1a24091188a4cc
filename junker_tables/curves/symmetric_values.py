"""The values of symmetric functions, from those of the elementary functions alone."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import reduce
from math import comb, prod
from typing import Any

from flint import fmpq_poly

from junker_tables.calculator.result import Lettered
from junker_tables.coefficients.polynomials import to_flint, to_fraction
from junker_tables.coefficients.rational_functions import ZERO, Field
from junker_tables.combinatorics import Part
from junker_tables.errors import InputError
from junker_tables.symmetric import SymmetricFunction, from_terms, value_of


class PointValues:
    """The values of symmetric functions at `count` points, given their elementary functions.

    Newton's formulas for the one series x + λy give the power sums in both x and y.
    """

    def __init__(self, elementary: Mapping[tuple[int, int], Any], count: int) -> None:
        self.count = count
        self._elementary = {**elementary, (0, 0): Fraction(1)}
        self._power_sums = [self._polynomial([Fraction(count)])]
        self._signed: list[Any] = []

    def elementary(self, part: Part) -> Any:
        """The elementary function with the weights `part` in x and y."""
        return self._number(self._elementary.get((part[0], part[1]), Fraction(0)))

    def power_sum(self, part: Part) -> Any:
        """The power sum Σ x^i y^j over the points, where `part` is (i, j).

        >>> two_points = PointValues({(1, 0): Fraction(5), (2, 0): Fraction(6)}, 2)  # x = 2 and 3
        >>> two_points.power_sum((2, 0))
        Fraction(13, 1)
        """
        sums, signed = self._power_sums, self._signed
        for k in range(len(sums), sum(part) + 1):
            row = [self.elementary((k - j, j)) for j in range(k + 1)]
            signed.append(self._polynomial(row) * (-1) ** (k - 1))
            lower = range(1, min(k - 1, self.count) + 1)
            sums.append(sum((signed[i - 1] * sums[k - i] for i in lower), k * signed[-1]))
        return self._coefficient(sums[sum(part)], part[1]) / comb(sum(part), part[1])

    def of(self, function: SymmetricFunction) -> Any:
        """The value of any symmetric function at the points. It may be a quotient, with letters."""
        quotient = value_of(
            function.to(function.basis, points=self.count) if self.count else function
        )
        basis = "elementary" if function.basis == "elementary" else "power"

        def polynomial(lettered: Lettered) -> Any:
            total = self._number(Fraction())
            for powers, terms in lettered.items():
                part = from_terms(quotient.basis, terms)
                coefficient = (
                    self.combination(part.to(basis))
                    if self.count
                    else self._number(part.evaluate([]))
                )
                total += prod((self._letter(name) ** k for name, k in powers), start=coefficient)
            return total

        divisors = [polynomial(divisor) ** k for divisor, k in quotient.divisors]
        if not all(divisors):
            raise InputError("the function divides by zero at these points. Evaluate another.")
        return polynomial(quotient.numerator) / prod(divisors)

    def combination(self, function: SymmetricFunction) -> Any:
        """The value of a polynomial in the elementary functions or power sums, term by term.

        No relation is used, so the given values need not be those of any points.
        """
        terms, basis = function.terms(), function.basis
        if any(len(part) > 2 for partition in terms for part in partition):
            raise InputError("the function has a third series. Points of curves have x and y only.")
        value = self.elementary if basis == "elementary" else self.power_sum
        products = (prod(map(value, p), start=self._number(n)) for p, n in terms.items())
        return sum(products, self._number(Fraction()))

    def _letter(self, name: str) -> Any:
        raise InputError(f"the letter {name} is not in the curves. Leave it out of the function.")

    def _number(self, value: Any) -> Any:
        return value

    def _polynomial(self, row: Sequence[Any]) -> Any:
        return fmpq_poly(list(map(to_flint, row)))

    def _coefficient(self, polynomial: Any, power: int) -> Any:
        return to_fraction(polynomial[power])


class ParametricPointValues(PointValues):
    """The values of symmetric functions at points whose elementary functions hold letters.

    They are scalars of a field, whose first variable is free to serve as λ.
    """

    def __init__(self, elementary: Mapping[tuple[int, int], Any], count: int, field: Field) -> None:
        self._field, self._name = field, field.names[0]
        super().__init__(elementary, count)

    def _letter(self, name: str) -> Any:
        return self._field.letter(name) if name in self._field.names[3:] else super()._letter(name)

    def _number(self, value: Any) -> Any:
        return to_flint(value) if isinstance(value, Fraction) else value

    def _polynomial(self, row: Sequence[Any]) -> Any:
        free = self._field.letter(self._name)
        return reduce(lambda total, value: total * free + self._number(value), row[::-1], ZERO)

    def _coefficient(self, polynomial: Any, power: int) -> Any:
        coefficients = self._field.coefficients(polynomial, self._name)
        return coefficients[power] if power < len(coefficients) else ZERO
