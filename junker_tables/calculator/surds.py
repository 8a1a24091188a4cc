"""Rational functions whose coefficients may hold square roots of numbers."""

from collections.abc import Iterable

from junker_tables import limits
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import Field, Scalar


class SurdField(Field):
    """No square of a surd is left standing. Those of primes are independent, so 0 is known."""

    highest = limits.MAX_LETTER_POWER

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(names)
        self.surds = {name: n for name in self.names if (n := radicand(name))}
        self.squares = [self.letter(name).top ** 2 - n for name, n in self.surds.items()]

    def reduced(self, top: Poly, bottom: Poly) -> Scalar:
        above, below = top, bottom
        for square in self.squares:
            above, below = above % square, below % square
        if self.squares and (above, below) != (top, bottom):
            return self.ratio(above, below)
        return super().reduced(top, bottom)

    def variables(self, value: Scalar) -> set[str]:
        return super().variables(value) - self.surds.keys()

    def inverse(self, value: Scalar) -> Scalar:
        """Surds below the line would keep quotients from cancelling."""
        return self.rationalized(super().inverse(value))

    def rationalized(self, value: Scalar) -> Scalar:
        """With no surd below the line. That brings in the zeros of conjugates, so it comes last."""
        for name in self.surds:
            top, bottom = self.parts(value)
            if (other := self.compose(bottom, {name: -self.letter(name)})) != bottom:
                value = self.reduced(*(self.work.times(part, other) for part in (top, bottom)))
        return value
