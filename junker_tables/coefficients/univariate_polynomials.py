"""Polynomials in one unknown whose coefficients are scalars, with the interface of `fmpq_poly`.

FLINT has the latter for numbers alone, so `polynomials` hands out those wherever it can.
"""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from flint import fmpq_poly

from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Ratio, Scalar

Polynomial = Any
"""An `fmpq_poly` or a `Univariate`."""

_STEPS = 2_000  # to multiply two short scalars and add them to a third


def polynomials(field: Field, *coefficients: Sequence[Scalar]) -> list[Polynomial]:
    """Make polynomials of one type from lists of coefficients, the constant term first."""
    if any(isinstance(value, Ratio) for values in coefficients for value in values):
        return [Univariate(field, values) for values in coefficients]
    return [fmpq_poly(list(values)) for values in coefficients]


class Univariate:
    """A polynomial in one unknown whose coefficients are rational functions in letters.

    >>> field = Field("a")
    >>> a = field.letter("a")
    >>> Univariate(field, [a, ZERO, ONE]).resultant(Univariate(field, [ONE, ONE]))
    a + 1
    """

    def __init__(self, field: Field, coefficients: Sequence[Scalar]) -> None:
        self.field, self._values = field, list(coefficients)
        while self._values and not self._values[-1]:
            self._values.pop()

    def coeffs(self) -> list[Scalar]:
        """Return the coefficients, the constant term first."""
        return self._values[:]

    def degree(self) -> int:
        """Return the degree, which is -1 for the polynomial 0."""
        return len(self._values) - 1

    def leading_coefficient(self) -> Scalar:
        """Return the coefficient of the highest power."""
        return self[self.degree()]

    def derivative(self) -> "Univariate":
        """Return the derivative by the unknown."""
        return Univariate(self.field, [value * k for k, value in enumerate(self._values)][1:])

    def gcd(self, other: "Univariate") -> "Univariate":
        """Return the monic greatest common divisor of two polynomials."""
        return other.gcd(self % other) if other else self._monic()

    def xgcd(self, other: "Univariate") -> tuple["Univariate", "Univariate", None]:
        """Return the monic gcd, and this polynomial's factor in Bézout's identity for it."""
        left, right = other, self
        before, factor = Univariate(self.field, []), Univariate(self.field, [ONE])
        while right:
            scale = right._inverse_of_leading()
            right, factor = right * scale, factor * scale
            if not right.degree():
                return right, factor, None
            quotient, rest = divmod(left, right)
            left, right, before, factor = right, rest, factor, before - quotient * factor
        return left, before, None

    def resultant(self, other: "Univariate") -> Scalar:
        """Return the resultant of two polynomials, by Euclid's algorithm."""
        left, right, total = self, other, ONE
        while right.degree() > 0:
            total *= self.field.power(right.leading_coefficient(), left.degree())
            total *= (-1) ** (left.degree() * right.degree())
            right = right._monic()
            left, right = right, left % right
        return total * self.field.power(right[0], left.degree())

    def __getitem__(self, power: int) -> Scalar:
        return self._values[power] if 0 <= power < len(self._values) else ZERO

    def __bool__(self) -> bool:
        return bool(self._values)

    def __sub__(self, other: "Univariate") -> "Univariate":
        pairs = zip_longest(self._values, other._values, fillvalue=ZERO)
        return Univariate(self.field, [left - right for left, right in pairs])

    def __mul__(self, other: Any) -> "Univariate":
        if not isinstance(other, Univariate):
            other = Univariate(self.field, [other])
        mine, theirs = self._terms(), other._terms()
        self.field.work.spend(_STEPS * len(mine) * len(theirs))
        total = [ZERO] * (len(self._values) + len(other._values))
        for i, left in mine:
            for j, right in theirs:
                total[i + j] += left * right
        return Univariate(self.field, total)

    def __divmod__(self, divisor: "Univariate") -> tuple["Univariate", "Univariate"]:
        rest, degree, lower = self.coeffs(), divisor.degree(), divisor._terms()[:-1]
        quotient, scale = [ZERO] * (len(rest) - degree), divisor._inverse_of_leading()
        self.field.work.spend(_STEPS * len(quotient) * len(lower))
        for i in reversed(range(len(quotient))):
            if first := rest.pop():
                quotient[i] = first * scale
                for j, value in lower:
                    rest[i + j] -= quotient[i] * value
        return Univariate(self.field, quotient), Univariate(self.field, rest)

    def __mod__(self, divisor: "Univariate") -> "Univariate":
        return divmod(self, divisor)[1]

    def __floordiv__(self, divisor: "Univariate") -> "Univariate":
        return divmod(self, divisor)[0]

    def _terms(self) -> list[tuple[int, Scalar]]:
        return [(power, value) for power, value in enumerate(self._values) if value]

    def _monic(self) -> "Univariate":
        return self * Univariate(self.field, [self._inverse_of_leading()])

    def _inverse_of_leading(self) -> Scalar:
        return self.field.inverse(self.leading_coefficient())
