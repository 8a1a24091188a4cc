"""A product of many factors in one series, in elementary functions, without writing it out.

The permutations of the points sort the factors into orbits. Let c + f run over an orbit of n
factors, where c holds no coordinate. Their product is Σ c^(n-k) E_k, for the elementary functions
E_k of the images of f. Newton's formula gives these from the power sums of the images, and each
power sum is n times the mean of one power of f over all permutations.

If the points are the roots of a known polynomial, their elementary functions are put in at once.
A long power of f is then reduced by Cauchy's modules, to at most r! terms for r points.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from math import perm, prod
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.product_rule import times_power_sum
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.algebra.young_diagrams import Shape
from junker_tables.calculator.bound_tree import (
    Moved,
    Node,
    Over,
    Power,
    Product,
    Sum,
    as_node,
    free_points,
    walk,
)
from junker_tables.calculator.evaluation.rational_evaluator import Points
from junker_tables.calculator.evaluation.substitution import Substitution
from junker_tables.calculator.evaluation.sums_over_points import CoordinateEvaluator, series_in
from junker_tables.calculator.result import Powers, Value
from junker_tables.calculator.ring.arithmetic import check_weight
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.calculator.surds import SurdField
from junker_tables.coefficients.polynomials import Poly, primitive, ring_of, to_flint, to_fraction
from junker_tables.coefficients.rational_functions import Ratio
from junker_tables.coefficients.traces_and_norms import PowerSums
from junker_tables.combinatorics import Partition, count_at_least, symmetries
from junker_tables.syntax.numbers import exact_power

_MANY = 6  # factors


def with_products_taken(
    question: Node, converter: Converter, polynomial: Sequence[Node] = ()
) -> Substitution:
    """Replace each product of many factors by its value, if then no coordinate is left.

    With the coefficients of a `polynomial`, the leading one first, it holds at its roots alone.
    """
    if series_in(question) != [0] or not any(_count(node) >= _MANY for node in walk(question)):
        return Substitution(question)
    points = converter.ring.points or 0
    written = CoordinateEvaluator(Product([question, *polynomial]), converter, 0, points, [0])
    coefficients = [written.value(coefficient, {}) for coefficient in polynomial]
    if coefficients and isinstance(coefficients[0], Ratio):
        return Substitution(question)
    monic = [written.field.parts(coefficient / coefficients[0])[0] for coefficient in coefficients]
    pieces = []

    def taken(node: Node) -> Node:
        if _count(node) >= _MANY and (value := _product(written, node, monic)):
            pieces.append((node, as_node(value)))
            return pieces[-1][1]
        match node:
            case Sum(terms):
                return Sum([(n, taken(term)) for n, term in terms])
            case Product(factors):
                return Product([*map(taken, factors)])
            case Power(base, exponent, place):
                return Power(taken(base), exponent, place)
        return node

    replaced = taken(question)
    moved = any(isinstance(node, Moved) for node in walk(replaced))
    return (
        Substitution(question)
        if moved or not pieces or free_points(replaced)
        else Substitution(replaced, pieces)
    )


def _count(node: Node) -> int:
    """Count the factors of a node that are sums. A product over the points counts as many."""
    match node:
        case Product(factors):
            return sum(map(_count, factors))
        case Power(base, Fraction() as exponent) if exponent > 0:
            return _count(base)
        case Over(name="product"):
            return _MANY
    return 1 if isinstance(node, Sum) else 0


def _factors(
    written: CoordinateEvaluator, node: Node, at: Points, times: int
) -> Iterator[tuple[Any, int]]:
    match node:
        case Product(factors):
            for factor in factors:
                yield from _factors(written, factor, at, times)
        case Power(base, Fraction(denominator=1) as exponent) if exponent > 0:
            yield from _factors(written, base, at, times * int(exponent))
        case Over(name="product"):
            for way in written.ways(node, at):
                yield from _factors(written, node.term, way, times)
        case _:
            yield written.value(node, at), times


def _product(written: CoordinateEvaluator, node: Node, monic: Sequence[Poly]) -> Value | None:
    """Write a product in elementary functions, orbit by orbit.

    The result is None if it divides by more than numbers, or if its factors make no whole orbits.
    """
    if any(map(_may_divide, walk(node))):
        return None
    field, scale, left = written.field, Fraction(1), Counter[Ratio]()
    for value, times in _factors(written, node, {}, 1):
        if not isinstance(value, Ratio):
            scale *= exact_power(to_fraction(value), times)
            continue
        factor = primitive(value.top)
        ratio = value.top.leading_coefficient() / factor.leading_coefficient()
        scale *= exact_power(to_fraction(ratio), times)
        left[field.reduced(factor, field.one)] += times
    if len(left) < _MANY:
        return None
    degrees = [n * _degree(written, factor.top) for factor, n in left.items()]
    check_weight(max(degrees) if monic else sum(degrees))
    orbits = []
    while left:
        first, times = next(iter(left.items()))
        images = [*written.images(first, 2 * len(left) + 1)]
        primitives = {field.reduced(primitive(image.top), field.one) for image in images}
        alternates = len(primitives) < len(images)  # only then are its squares an orbit
        if any(left.pop(image, 0) != times for image in primitives) or (alternates and times % 2):
            return None
        first = min(images, key=lambda image: image.top.degrees()[::-1])  # in the first points
        if alternates:
            orbits.append((first.top**2, len(primitives), times // 2))
        else:
            scale *= prod(1 if image in primitives else -1 for image in images) ** times
            orbits.append((first.top, len(images), times))
    return _Elementary(written, monic).product(orbits, scale)


def _may_divide(node: Node) -> bool:
    """Tell whether a node may divide by anything but a number."""
    match node:
        case Power(_, Fraction(denominator=1) as exponent) if exponent >= 0:
            return False
    numeric = (isinstance(part, Fraction | Sum | Product | Power) for part in walk(node))
    return isinstance(node, Power) and not all(numeric)


def _degree(written: CoordinateEvaluator, value: Poly) -> int:
    return int(max(sum(powers[written.coordinates.start :]) for powers in value.monoms()))


class _Elementary:
    """Polynomials in the letters and in the elementary functions of the points."""

    def __init__(self, written: CoordinateEvaluator, monic: Sequence[Poly]) -> None:
        self.written, self.points = written, written.coordinates.points
        self.field = SurdField([*written.letters, *(f"_e{k + 1}" for k in range(self.points))])
        self.times, self.one = self.field.work.times, self.field.one
        generators = enumerate([self.one, *self.field.ring.gens()[len(written.letters) :]])
        known = [c.project_to_context(self.field.ring) for c in monic]
        self.power_sums = PowerSums(
            (known or [e * (-1) ** k for k, e in generators])[::-1], self.times
        )
        self.codes, self.monomial = PrimeEncoding(), cache(self._monomial)
        self.monic, self.modules = monic, cache(self._modules)

    def product(self, orbits: Sequence[tuple[Poly, int, int]], scale: Fraction) -> Value:
        """Multiply some orbits, each given by one factor, their number and their exponent."""
        if not self.monic:
            self.field.work.afford(sum(self._steps(factor, count) for factor, count, _ in orbits))
        total = self.one * to_flint(scale)
        for factor, count, times in orbits:
            total = self.times(total, self.field.work.power(self._orbit(factor, count), times))
        terms: dict[Powers, dict[tuple[Partition, int], Fraction]] = {}
        letters = self.written.letters
        for powers, n in self.field.parts(self.field.reduced(total, self.one))[0].terms():
            counts = enumerate(powers[len(letters) :], start=1)
            parts = tuple((k, 0) for k, times in counts for _ in range(times))[::-1]
            key = tuple((name, int(k)) for name, k in zip(letters, powers, strict=False) if k)
            terms.setdefault(key, {})[parts, 0] = to_fraction(n)
        return Value(Basis.ELEMENTARY, terms)

    def _orbit(self, factor: Poly, count: int) -> Poly:
        start, ring = self.written.coordinates.start, self.written.field.ring
        fixed = ring.from_dict({k: n for k, n in factor.terms() if not any(k[start:])})
        sums, elementary, power = [], [self.one], ring.constant(1)
        used = max((i + 1 for i, n in enumerate(factor.degrees()[start:]) if n), default=0)
        for k in range(1, count + 1):
            power = self.written.field.work.times(power, factor - fixed)
            if self.monic and len(power) > 2 * perm(self.points, used):
                power = self._reduced(power, used)
            self.field.work.afford((count - k) * self._reading(power))  # the powers grow
            sums.append(self._mean(power) * count * (-1) ** (k - 1))
            # Newton: k E_k = P_1 E_(k-1) - P_2 E_(k-2) + …
            elementary.append(sum(map(self.times, sums, reversed(elementary))) / k)
        constant = self._mean(fixed)
        return reduce(lambda total, summand: self.times(total, constant) + summand, elementary)

    def _reduced(self, value: Poly, points: int) -> Poly:
        """Reduce a polynomial in the first `points` points by Cauchy's modules."""
        for module in reversed(self.modules(points)):
            self.field.work.spend(10 * len(value) * len(module))
            value = value.project_to_context(module.context()) % module
        return value.project_to_context(self.written.field.ring)

    def _modules(self, points: int) -> list[Poly]:
        """Return Cauchy's modules: each point is a root of what is left when those before it are
        divided out.

        In their order of the variables, a module starts with a power of its own point.
        """
        field, left, modules = self.written.field, self.monic, []
        for point in range(1, points + 1):
            x, horner = self.written.coordinates.variable(point, 0), [left[0]]
            for coefficient in left[1:]:
                field.work.spend(1000 * len(horner[-1]))
                horner.append(horner[-1] * x + coefficient)
            *left, module = horner
            modules.append(module.project_to_context(ring_of(field.names[::-1], "lex")))
        return modules

    def _mean(self, value: Poly) -> Poly:
        """Average a polynomial over the permutations of the points.

        The mean of a monomial is a monomial function, divided by the number of its terms.
        """
        start, letters = self.written.coordinates.start, len(self.written.letters)
        self.field.work.spend(self._reading(value))
        alike: dict[Shape, dict[tuple[int, ...], Any]] = {}
        for powers, n in value.terms():
            shape = tuple(sorted(filter(None, map(int, powers[start:])), reverse=True))
            same, key = alike.setdefault(shape, {}), (*powers[:letters], *[0] * self.points)
            same[key] = same.get(key, 0) + n
        total = self.one * 0
        for shape, terms in alike.items():
            if coefficient := self.field.ring.from_dict(terms):
                count = perm(self.points, len(shape)) // symmetries(shape)
                code = self.codes.encode((part,) for part in shape)
                total += self.times(coefficient / count, self.monomial(code))
        return total

    def _monomial(self, code: int) -> Poly:
        """Write a monomial function in elementary ones.

        It is the first term in the product of its last part's power sum with the rest.
        """
        if code == 1:
            return self.one
        last = self.codes.decode(code)[-1]
        prime = self.codes.prime(last)
        (_, count), *shorter = times_power_sum(self.codes, code // prime, prime)
        total = self.times(self.power_sums[last[0]], self.monomial(code // prime))
        for other, times in shorter:
            self.field.work.spend(5 * len(self.monomial(other)))
            total -= self.monomial(other) * times
        return total / count

    def _reading(self, value: Poly) -> int:
        """Return the steps that it takes to go through the terms of a polynomial."""
        return len(value) * (150 + 30 * self.points) * (1 + self.points // 16)

    def _steps(self, factor: Poly, count: int) -> int:
        """Estimate the steps of Newton's formula, as if every possible term occurred."""
        degree = _degree(self.written, factor)
        sizes = [
            count_at_least((k * degree,), self.points) if k * degree else 1
            for k in range(count + 1)
        ]
        return sum(sizes[i] * sizes[k - i] for k in range(count + 1) for i in range(k))
