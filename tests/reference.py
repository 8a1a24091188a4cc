"""The bases multiplied out in real points: slow, obvious, and apart from the engine."""

from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from math import factorial, prod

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
        repeats = prod(factorial(partition.count(part)) for part in set(partition))
        if basis == "monomial":
            return self.monomial(partition)
        if basis == "augmented":
            return self.monomial(partition) * repeats
        if basis == "forgotten":
            return self._twisted(partition) / repeats
        if basis == "schur":
            shape = [part[0] for part in partition]
            return self._alternant(shape) / self._alternant([])
        if basis == "power":
            factors = [self.monomial([part]) for part in partition]
        elif basis == "complete":
            factors = [self._complete(part, self.count) for part in partition]
        else:
            factors = [self.monomial(self._units(part)) for part in partition]
        return prod(factors, start=self.ring.constant(1))

    def _complete(self, part, count):
        """The coefficient in the product of 1/(1 - xX - yY) over the first points."""
        if not (count and any(part)):
            return self.ring.constant(int(not any(part)))
        total = self._complete(part, count - 1)
        for s, variable in enumerate(self.points[count - 1]):
            if part[s]:
                total += variable * self._complete((*part[:s], part[s] - 1, *part[s + 1 :]), count)
        return total

    def _twisted(self, parts):
        """The sum over distinct points by inclusion and exclusion, with ω on each power sum."""
        if not parts:
            return self.ring.constant(1)
        first, *rest = parts
        total = (-1) ** (sum(first) - 1) * self.monomial([first]) * self._twisted(rest)
        for i, part in enumerate(rest):
            joined = tuple(map(sum, zip(first, part, strict=True)))
            total -= self._twisted([*rest[:i], joined, *rest[i + 1 :]])
        return total

    def _alternant(self, shape):
        if len(shape) > self.count:
            return self.ring.constant(0)
        powers = [n + self.count - 1 - i for i, n in enumerate([*shape, *[0] * self.count])]
        terms = {}
        for order in permutations(range(self.count)):
            exponents = (e for i in order for e in (powers[i], *[0] * (self.series - 1)))
            terms[tuple(exponents)] = (-1) ** sum(a > b for a, b in combinations(order, 2))
        return self.ring.from_dict(terms)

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
