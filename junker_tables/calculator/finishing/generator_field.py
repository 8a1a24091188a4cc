"""Rational functions of letters and of the generators of one basis, in which quotients cancel."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.result import Lettered, Powers, Value
from junker_tables.calculator.ring.arithmetic import padded
from junker_tables.calculator.surds import SurdField
from junker_tables.coefficients.polynomials import Poly, primitive, to_flint, to_fraction
from junker_tables.coefficients.rational_functions import Scalar
from junker_tables.combinatorics import Part, Partition, part_rank, series_of

_MOST_FACTORED = 500  # terms


class GeneratorField(SurdField):
    """A field with a variable for r, and for each letter and generator in some polynomials."""

    def __init__(self, basis: Basis, polynomials: Iterable[Lettered]) -> None:
        polynomials = list(polynomials)
        terms = (
            key for polynomial in polynomials for terms in polynomial.values() for key in terms
        )
        self.basis = basis
        self.letters = sorted(
            {name for polynomial in polynomials for p in polynomial for name, _ in p}
        )
        self.indices = sorted(
            set(map(padded, {part for parts, _ in terms for part in parts})), key=part_rank
        )[::-1]
        self.generators = {f"_g{i}": part for i, part in enumerate(self.indices)}
        super().__init__([*self.generators, "_r", *self.letters])

    def of(self, lettered: Lettered) -> Scalar:
        """Convert a polynomial in generators and letters into a scalar of this field."""
        terms, place = {}, cache(lambda part: self.indices.index(padded(part)))
        for powers, coefficients in lettered.items():
            letters = [dict(powers).get(name, 0) for name in self.letters]
            for (partition, power), value in coefficients.items():
                exponents = [0] * len(self.indices)
                for part in partition:
                    exponents[place(part)] += 1
                terms[(*exponents, power, *letters)] = to_flint(value)
        return self.ratio(self.ring.from_dict(terms))

    def substituted(self, value: Scalar, images: Mapping[str, Scalar]) -> Scalar:
        """Put scalars for some variables. A divisor that then vanishes gives ZeroDivisionError."""
        for name, image in images.items():
            if name in self.variables(value):
                top, bottom = (self.evaluate(self.ratio(p), name, image) for p in self.parts(value))
                value = top / bottom
        return value

    def quotient(self, value: Scalar) -> Value:
        """Convert a scalar into a `Value` with irreducible divisors of whole coefficients."""
        top, bottom = self.parts(value)
        factors = [(bottom, 1)] if len(bottom) > _MOST_FACTORED else bottom.factor()[1]
        divisors = [(primitive(factor), int(times)) for factor, times in factors]
        divisors.sort(key=lambda pair: (len(pair[0]), str(pair[0])))
        for divisor, times in divisors:
            top *= divisor.leading_coefficient() ** times
        return Value(
            self.basis, self._lettered(top), tuple((self._lettered(d), n) for d, n in divisors)
        )

    def _lettered(self, value: Poly) -> Lettered:
        count, degrees = len(self.indices), value.degrees()
        used = [part for part, degree in zip(self.indices, degrees, strict=False) if degree > 0]
        length = max(2, series_of(used))
        short: list[Part] = [part[:length] for part in self.indices]
        lettered: dict[Powers, dict[tuple[Partition, int], Fraction]] = {}
        for exponents, n in value.terms():
            partition = tuple(p for p, k in zip(short, exponents, strict=False) for _ in range(k))
            letters = zip(self.letters, exponents[count + 1 :], strict=True)
            terms = lettered.setdefault(tuple((name, int(k)) for name, k in letters if k), {})
            terms[partition, int(exponents[count])] = to_fraction(n)
        return lettered
