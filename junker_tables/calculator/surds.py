"""Rational functions whose coefficients may hold square roots of numbers."""

from collections.abc import Iterable

from junker_tables import limits
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import Field, Scalar


class SurdField(Field):
    """A field of rational functions in which some letters are square roots of primes or of -1.

    No square of such a surd is left standing. The surds are independent, so 0 is always recognised.
    """

    highest = limits.MAX_LETTER_POWER

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(names)
        self.surds = {name: n for name in self.names if (n := radicand(name))}
        self.squares = [self.letter(name).top ** 2 - n for name, n in self.surds.items()]

    def reduced(self, top: Poly, bottom: Poly) -> Scalar:
        """Return the quotient of two coprime polynomials, with each square of a surd put in."""
        above, below = top, bottom
        for square in self.squares:
            above, below = above % square, below % square
        if self.squares and (above, below) != (top, bottom):
            return self.ratio(above, below)
        return super().reduced(top, bottom)

    def variables(self, value: Scalar) -> set[str]:
        """Return the names of the letters in a value, apart from the surds."""
        return super().variables(value) - self.surds.keys()

    def inverse(self, value: Scalar) -> Scalar:
        """Return the reciprocal without a surd below the line, where it would hinder cancelling."""
        return self.rationalized(super().inverse(value))

    def rationalized(self, value: Scalar) -> Scalar:
        """Clear the denominator of surds.

        That brings in the zeros of conjugates, so it comes last.
        """
        for name in self.surds:
            top, bottom = self.parts(value)
            if (other := self.compose(bottom, {name: -self.letter(name)})) != bottom:
                value = self.reduced(*(self.work.times(part, other) for part in (top, bottom)))
        return value
