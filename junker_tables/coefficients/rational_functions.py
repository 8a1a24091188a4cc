"""The field of rational functions in letters, which python-flint lacks.

A scalar is an `fmpq` whenever it can be, so work on plain numbers stays quick.
"""

from collections.abc import Container, Iterable, Mapping
from fractions import Fraction
from typing import Any

from flint import fmpq

from junker_tables import limits
from junker_tables.coefficients.factoring import factorization
from junker_tables.coefficients.formula_text import (
    Factors,
    Formula,
    added,
    factors_of,
    letter,
    quotient,
)
from junker_tables.coefficients.polynomials import (
    Poly,
    Work,
    coefficients,
    height,
    names_of,
    ring_of,
)
from junker_tables.errors import LimitError

Scalar = Any
"""An `fmpq` or a `Ratio`."""

ZERO, ONE = fmpq(0), fmpq(1)


class Field:
    """The field of rational functions in some letters.

    It makes the scalars of one calculation, and counts the work that is done with them.

    >>> a = Field("a").letter("a")
    >>> (a * a - 1) / (a - 1)
    a + 1
    """

    highest = limits.MAX_DEGREE  # of a power

    def __init__(self, names: Iterable[str]) -> None:
        self.ring = ring_of(names)
        self.names = names_of(self.ring)
        self.work = Work("Ask for less, or put numbers for some letters.")
        self.one = self.ring.constant(1)
        self.surds: dict[str, int] = {}
        """The letters that are square roots, each with its square."""
        self._factored: dict[Ratio, list[tuple[Scalar, int]]] = {}
        self.symbols = [(letter(name), Fraction(1)) for name in self.names]
        """Each variable is this power of this formula."""

    def letter(self, name: str) -> Scalar:
        """Return the letter of this name as a scalar."""
        return Ratio(self, self.ring.gen(self.names.index(name)), self.one)

    def ratio(self, top: Poly, bottom: Poly | None = None) -> Scalar:
        """Return the quotient of two polynomials in lowest terms; the default divisor is 1."""
        if bottom is None:
            return self.reduced(top, self.one)
        common = self.gcd(top, bottom)
        return self.reduced(top / common, bottom / common)

    def reduced(self, top: Poly, bottom: Poly) -> Scalar:
        """Return the quotient of two polynomials that are known to be coprime."""
        if not top:
            return ZERO
        if (scale := bottom.leading_coefficient()) != 1:
            top, bottom = top / scale, bottom / scale
        if top.is_constant() and bottom.is_constant():
            return top.leading_coefficient()
        return Ratio(self, top, bottom)

    def gcd(self, left: Poly, right: Poly) -> Poly:
        """Return the greatest common divisor of two polynomials."""
        if left.is_one() or right.is_one():
            return self.one
        self.work.spend(200 * (len(left) + len(right)))
        return left.gcd(right)

    def lcm(self, polynomials: Iterable[Poly]) -> Poly:
        """Return the least common multiple of some polynomials."""
        total = self.one
        for value in polynomials:
            total = self.work.times(total, value / self.gcd(total, value))
        return total

    def parts(self, value: Scalar) -> tuple[Poly, Poly]:
        """Return the numerator and the denominator of a scalar."""
        if isinstance(value, Ratio):
            return value.top, value.bottom
        return self.ring.constant(value), self.one

    def variables(self, value: Scalar) -> set[str]:
        """Return the names of the letters that occur in a scalar."""
        if not isinstance(value, Ratio):
            return set()
        degrees = zip(self.names, value.top.degrees(), value.bottom.degrees(), strict=True)
        return {name for name, above, below in degrees if above or below}

    def substitute(self, value: Scalar, images: Mapping[str, Scalar]) -> Scalar:
        """Put polynomials in the place of some letters of a scalar."""
        if not isinstance(value, Ratio):
            return value
        return self.ratio(self.compose(value.top, images), self.compose(value.bottom, images))

    def evaluate(self, value: Scalar, name: str, image: Scalar) -> Scalar:
        """Return the value of a polynomial in one letter at any scalar, by Horner's rule."""
        total = ZERO
        for part in reversed(self.coefficients(value, name)):
            total = total * image + part
        return total

    def coefficients(self, value: Scalar, name: str) -> list[Scalar]:
        """Return the coefficients of a polynomial in one letter, the constant term first."""
        top, bottom = self.parts(value)
        return [self.ratio(part, bottom) for part in coefficients(top, self.names.index(name))]

    def irreducibles(self, value: Poly, name: str) -> list[tuple[Scalar, int]]:
        """Return the irreducible factors that hold one letter, with their multiplicities."""
        self.work.spend(2000 + 20 * len(value) * int(value.total_degree()))
        key = Ratio(self, value, self.one)
        if key not in self._factored:
            self._factored[key] = [(self.ratio(f), k) for f, k in factorization(value)]
        return [
            (factor, times)
            for factor, times in self._factored[key]
            if name in self.variables(factor)
        ]

    def compose(self, value: Poly, images: Mapping[str, Scalar]) -> Poly:
        """Put polynomials in the place of some letters of a polynomial."""
        if value.is_constant():
            return value
        self.work.spend(1000 + 50 * len(value) * value.total_degree())
        pairs = zip(self.names, self.ring.gens(), strict=True)
        return value.compose(*(self.parts(images[n])[0] if n in images else v for n, v in pairs))

    def derivative(self, value: Scalar, name: str) -> Scalar:
        """Return the partial derivative of a scalar by one letter."""
        top, bottom = self.parts(value)
        times, place = self.work.times, self.names.index(name)
        above = times(top.derivative(place), bottom) - times(top, bottom.derivative(place))
        return self.ratio(above, times(bottom, bottom))

    def inverse(self, value: Scalar) -> Scalar:
        """Return the reciprocal of a scalar."""
        return ONE / value

    def power(self, base: Scalar, exponent: int) -> Scalar:
        """Raise a scalar to a whole power, within the limits on bits and degree."""
        top, bottom = self.parts(base)
        if exponent and base in (ONE, -ONE, ZERO):
            return base if exponent % 2 else base * base
        self.check_bits(abs(exponent) * max(height(top), height(bottom)))
        if not isinstance(base, Ratio):
            return base**exponent
        if abs(exponent) * max(top.total_degree(), bottom.total_degree()) > self.highest:
            raise LimitError(f"a power has a degree above the limit of {self.highest:,}.")
        top, bottom = (self.work.power(value, abs(exponent)) for value in (top, bottom))
        return self.reduced(top, bottom) if exponent >= 0 else self.reduced(bottom, top)

    def check_bits(self, bits: int) -> None:
        """Refuse a number of more bits than the limit allows."""
        if bits > limits.MAX_BITS:
            raise LimitError(
                f"a number would have more than {limits.MAX_BITS:,} bits. Use smaller ones."
            )

    def is_zero(self, value: Scalar) -> bool:
        """Tell whether a scalar is 0. A field with further constants may have more to test."""
        return not value

    def simplified(self, value: Scalar) -> Scalar:
        """Return the form in which a scalar is printed. In this field it is the scalar itself."""
        return value

    def factors(self, value: Scalar) -> tuple[Fraction, Factors]:
        """Factor a scalar into a number and powers of formulas."""
        top, bottom = self.parts(self.simplified(value))
        (above, over), (below, under) = (factors_of(p, self.symbols) for p in (top, bottom))
        return above / below, [*over, *((base, -times) for base, times in under)]

    def formula(self, value: Scalar) -> Formula:
        """Write a scalar as a formula, in factored form."""
        return quotient(*self.factors(value))

    def collected(self, value: Scalar, inner: Container[str]) -> Formula:
        """Write a polynomial by terms in the outer letters, each factored in the `inner` ones."""
        top, bottom = self.parts(value)
        if bottom != 1:
            return self.formula(value)
        groups: dict[tuple[int, ...], dict[Any, Any]] = {}
        for powers, n in top.terms():
            outer = (0 if name in inner else k for name, k in zip(self.names, powers, strict=True))
            groups.setdefault(tuple(outer), {})[powers] = n
        return added(self.formula(self.ratio(self.ring.from_dict(g))) for g in groups.values())


class Ratio:
    """A rational function that is no number.

    It is a quotient of coprime polynomials, and its denominator has the leading coefficient 1.
    """

    __slots__ = ("bottom", "field", "top")

    def __init__(self, field: Field, top: Poly, bottom: Poly) -> None:
        self.field, self.top, self.bottom = field, top, bottom

    def __add__(self, other: Scalar) -> Scalar:
        field, times = self.field, self.field.work.times
        top, bottom = field.parts(other)
        field.work.spend(200 + 10 * (len(top) + len(self.top)))
        if bottom == self.bottom:
            return field.ratio(self.top + top, bottom)
        common = field.gcd(self.bottom, bottom)
        mine, theirs = self.bottom / common, bottom / common
        total = times(self.top, theirs) + times(top, mine)
        shared = field.gcd(total, common)
        return field.reduced(total / shared, times(mine, bottom / shared))

    def __mul__(self, other: Scalar) -> Scalar:
        field, times = self.field, self.field.work.times
        if not isinstance(other, Ratio):
            field.work.spend(100 + len(self.top))
            return Ratio(field, self.top * other, self.bottom) if other else ZERO
        if self.bottom.is_one() and other.bottom.is_one():
            return field.reduced(times(self.top, other.top), field.one)
        one, two = field.gcd(self.top, other.bottom), field.gcd(other.top, self.bottom)
        return field.reduced(
            times(self.top / one, other.top / two), times(self.bottom / two, other.bottom / one)
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Scalar:
        return Ratio(self.field, -self.top, self.bottom)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar) -> Scalar:
        return self * (ONE / other)

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return self.field.reduced(self.bottom, self.top) * other

    def __pow__(self, exponent: int) -> Scalar:
        return self.field.power(self, exponent)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ratio) and self.top == other.top and self.bottom == other.bottom

    def __hash__(self) -> int:
        return hash((len(self.top), self.top.degrees(), self.top.leading_coefficient()))

    def __repr__(self) -> str:
        return self.field.formula(self)


def as_integer(value: Scalar | None) -> int | None:
    """Return a scalar as an int, or None if it is no whole number."""
    return int(value) if isinstance(value, fmpq) and value.q == 1 else None
