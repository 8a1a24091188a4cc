"""The three bases multiplied out in real points: slow, obvious, and apart from the engine."""

from fractions import Fraction
from functools import cache
from itertools import permutations
from math import prod

from flint import fmpq, fmpq_mpoly_ctx


class Points:
    """`count` points with `series` coordinates each, as variables of a polynomial ring."""

    def __init__(self, count, series):
        self.count, self.series = count, series
        self.ring = fmpq_mpoly_ctx.get(("v", count * series))
        variables = self.ring.gens()
        self.points = [variables[i * series : (i + 1) * series] for i in range(count)]
        self.member = cache(self._member)

    def monomial(self, partition):
        """One point for each part, and each distinct term once."""
        terms = set()
        for chosen in permutations(range(self.count), len(partition)):
            exponents = [(0,) * self.series] * self.count
            for point, part in zip(chosen, partition, strict=True):
                exponents[point] = tuple(part)
            terms.add(sum(exponents, ()))
        return self.ring.from_dict(dict.fromkeys(terms, 1))

    def _member(self, basis, partition):
        if basis == "monomial":
            return self.monomial(partition)
        if basis == "power":
            factors = [self.monomial([part]) for part in partition]
        else:
            factors = [self.monomial(self._units(part)) for part in partition]
        return prod(factors, start=self.ring.constant(1))

    def _units(self, part):
        span = range(self.series)
        return [tuple(int(s == t) for t in span) for s in span for _ in range(part[s])]

    def combination(self, basis, terms):
        """The polynomial of (partition, coefficient) pairs."""
        total = self.ring.constant(0)
        for partition, coefficient in terms:
            padded = tuple((*part, *[0] * (self.series - len(part))) for part in partition)
            value = Fraction(coefficient)
            total += self.member(basis, padded) * fmpq(value.numerator, value.denominator)
        return total

    def function(self, function):
        """The polynomial of a `SymmetricFunction` whose coefficients are numbers."""
        return self.combination(function.basis, function.terms().items())

    def delta(self, polynomial, source, gain):
        """Differentiate by one series at each point, and multiply by a monomial of that point."""
        total = self.ring.constant(0)
        for index, point in enumerate(self.points):
            factor = prod(map(pow, point, gain), start=self.ring.constant(1))
            total += factor * polynomial.derivative(index * self.series + source)
        return total
