"""Evaluating a question as a quotient of FLINT's polynomials.

Their variables are the letters, r, functions and coordinates. Numerator and denominator are then
written in one basis, for each product of letters in turn.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial, reduce
from math import inf
from operator import add
from typing import Any, Self

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    COUNT,
    Analytic,
    Apply,
    Combination,
    Coordinate,
    Count,
    Letter,
    Member,
    Moved,
    Node,
    Over,
    Place,
    Power,
    Product,
    Sum,
    Truncated,
    walk,
)
from junker_tables.calculator.evaluation.coordinate_polynomials import Coordinates, Exponents
from junker_tables.calculator.evaluation.symmetric_ring_evaluator import PolynomialEvaluator
from junker_tables.calculator.result import Lettered, Value
from junker_tables.calculator.ring.arithmetic import Element, check_weight
from junker_tables.calculator.ring.change_of_basis import Converter, substituted
from junker_tables.calculator.surds import SurdField
from junker_tables.coefficients.polynomials import Poly, height, to_flint, to_fraction
from junker_tables.coefficients.rational_functions import ONE, ZERO, Ratio, Scalar, as_integer
from junker_tables.combinatorics import Partition
from junker_tables.errors import LimitError
from junker_tables.syntax.numbers import check_digits, exact_power

Points = Mapping[str, int]
"""The point at which each index stands."""

Term = Callable[[Points], Scalar]

_SERIES = "Give --weight for its first terms; mean, skew and scalar take only polynomials."


class TooManyFunctions(Exception):
    """Raised when a question needs more symmetric functions than there are variables for."""


class RationalEvaluator:
    """The base of the evaluators whose values are rational functions.

    It has variables for `room` symmetric functions and for the coordinates of `points` points. A
    subclass says how sums over the points are taken. A *guard* is a divisor that was met, and that
    must not vanish even if it has cancelled.
    """

    def __init__(
        self, question: Node, converter: Converter, room: int, points: int, series: Sequence[int]
    ) -> None:
        self.converter, self.ring = converter, converter.ring
        self.letters = sorted({node.name for node in walk(question) if isinstance(node, Letter)})
        if len([name for name in self.letters if not name.startswith("_")]) > limits.MAX_LETTERS:
            raise LimitError(
                f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some."
            )
        if points * len(series) > limits.MAX_COORDINATES:
            raise LimitError(
                f"more than {limits.MAX_COORDINATES:,} coordinates would be written out. Use "
                "fewer points, or write the function with sum(...)."
            )
        names = [*self.letters, "_r", *(f"_f{i}" for i in range(room))]
        self.field = SurdField([*names, *Coordinates.names(points, series)])
        self.coordinates = Coordinates(self.field, points, series)
        self._room, self._functions = room, list[Element]()
        self._known: dict[object, Scalar] = {}
        self._guards: list[Poly] = []
        self.top = self.bottom = self.field.one

    def answering(self, value: Scalar) -> Self:
        """Keep a value as the answer, which `fraction` will write, and return the evaluator."""
        self.top, self.bottom = self.field.parts(value)
        return self

    def fraction(self, basis: Basis, free: Basis | None, all_guards: bool) -> Value:
        """Write the answer in the basis if it is a polynomial, or else in generators that cancel.

        It first goes through the `free` ones: for given points only the elementary functions are
        few enough to be independent. `all_guards` keeps divisors that are not symmetric too.
        """
        top, bottom, guards = self.top, self.bottom, self._guards
        if not (guards or free):
            return Value(basis, self._in_basis(top, basis))
        if not free and self.ring.points:
            functions = any(map(self.holds_functions, [bottom, *guards]))
            free = Basis.ELEMENTARY if functions or not basis.of_products else basis
        working = basis if basis.of_products else free or Basis.POWER
        above, below, *others = (
            self.converter.lettered(self._in_basis(part, free or working), free or working, working)
            for part in (top, bottom, *guards)
        )
        return Value(working, above, ((below, 1),), tuple(others))

    def value(self, node: Node, at: Points) -> Scalar:
        """Evaluate a node, with its indices at these points."""
        match node:
            case Fraction():
                return to_flint(node)
            case Letter(name):
                return self.field.letter(name)
            case Count():
                return ONE * self.ring.points if self.ring.points else self.field.letter("_r")
            case Coordinate(point, series):
                place = at[point] if isinstance(point, str) else point
                return self.field.ratio(self.coordinates.variable(place, series))
            case Sum(terms):
                return in_halves(add, [self.value(term, at) * n for n, term in terms] or [ZERO])
            case Product(factors):
                return reduce(self.times, [self.value(factor, at) for factor in factors], ONE)
            case Power(base, exponent, place):
                return self._power(self.value(base, at), self.value(exponent, at), place)
            case Apply() if node.reach < inf:
                raise node.place.error("a series cannot stand here", "Give a polynomial.")
            case Apply():
                assert node.result is not None
                return self.value(node.result, at)
            case Analytic(name, _, place):
                raise place.error(f"{name} gives a series, which cannot stand here", _SERIES)
            case Moved(term, order):
                return self.moved(self.value(term, at), dict(enumerate(order, start=1)))
        assert not isinstance(node, Truncated)
        return self._remembered(node, at)

    def _remembered(self, node: Over | Member | Combination, at: Points) -> Scalar:
        """Evaluate a sum or a function, only once for each choice of the points that it uses."""
        key = (node, *map(at.get, node.outer)) if isinstance(node, Over) else node
        if key not in self._known:
            if isinstance(node, Over):
                self._known[key] = self.over(node, at, partial(self.value, node.term))
            else:
                self._known[key] = self._leaf(node)
        return self._known[key]

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        """Add or multiply a term over the points, in the manner of the subclass."""
        raise NotImplementedError

    def ways(self, node: Over, at: Points) -> Iterator[Points]:
        """Yield each choice of points for the indices of a sum or product."""
        raise NotImplementedError

    def function(self, element: Element) -> Scalar:
        """Return the scalar that stands for a symmetric function: here, a new variable."""
        if len(self._functions) == self._room:
            raise TooManyFunctions
        self._functions.append(element)
        return self.field.letter(f"_f{len(self._functions) - 1}")

    def guard(self, divisor: Poly, place: Place) -> None:
        """Record a divisor, or refuse it if it holds functions of an unknown number of points."""
        known = self.ring.points or self.ring.sampled
        if self.holds_functions(divisor) and place.source and not known:
            cure = "Give --points, or name the variables with --variables; for a series, --weight."
            raise place.error("division by a function gives no polynomial", cure)
        if divisor not in self._guards:
            self._guards.append(divisor)

    def inverse(self, value: Scalar, place: Place) -> Scalar:
        """Return the reciprocal of a value, and record the divisor as a guard."""
        if not value:
            raise place.error("division by zero", "Correct the divisor.")
        if isinstance(value, Ratio):
            self.guard(value.top, place)
        return ONE / value

    def check_degree(self, degree: int) -> None:
        """Refuse too high a degree of a power that is more than a product of letters."""
        check_weight(degree)

    def is_symmetric(self, value: Scalar, points: Sequence[int]) -> bool:
        """Tell whether numerator and denominator are both symmetric in these points."""
        return all(self.coordinates.is_symmetric(part, points) for part in self.field.parts(value))

    def holds_functions(self, value: Poly) -> bool:
        """Tell whether symmetric functions or coordinates occur in a polynomial."""
        return any(degree > 0 for degree in value.degrees()[len(self.letters) + 1 :])

    def moved(self, value: Scalar, images: Mapping[int, int]) -> Scalar:
        """Replace some points of a value by their images."""
        parts = self.field.parts(value)
        return self.field.reduced(*(self.coordinates.renamed(part, images) for part in parts))

    def is_zero(self, value: Scalar) -> bool:
        """Tell whether a value is 0, though equal functions may have different variables in it."""
        top = self.field.parts(value)[0]
        if not (top and self._functions) or self.coordinates.occur_in(top):
            return not top
        return self.holds_functions(top) and not self._in_basis(top, Basis.POWER)

    def times(self, left: Scalar, right: Scalar) -> Scalar:
        """Multiply two values, within the limit on digits."""
        product = left * right
        check_digits(
            self.field.parts(product)[0].leading_coefficient().height_bits() if product else 0
        )
        return product

    def pieces(self, value: Poly, basis: Basis) -> Iterator[tuple[Exponents, Any, Element]]:
        """Split a polynomial into summands: exponents of the letters, a number and a function."""
        ring, count = self.ring, len(self.letters)

        @cache
        def power(factor: tuple[int, ...]) -> Element:
            place, times = factor
            if times > 1:
                return ring.power(power((place, 1)), times)
            base = self._functions[place - 1] if place else ring.count()
            return self.converter.convert(base, basis)

        groups: dict[Exponents, list[tuple[Partition, Fraction]]] = {}
        for powers, n in value.terms():
            factors = tuple((i, int(k)) for i, k in enumerate(powers[count:]) if k)[::-1]
            groups.setdefault(tuple(map(int, powers[:count])), []).append((factors, to_fraction(n)))
        for exponents, terms in groups.items():
            yield exponents, ONE, substituted(ring, [(parts, 1, n) for parts, n in terms], power)

    def steps_in_basis(self, value: Poly, basis: Basis) -> int:
        """Measure the steps of writing a polynomial in a basis, without counting them as spent."""
        before = self.ring.steps
        self._in_basis(value, basis)
        steps, self.ring.steps = self.ring.steps - before, before
        return int(steps)

    def normal(self, element: Element) -> Element:
        """Return the form of a function from which it is converted.

        Here that is the function itself.
        """
        return element

    def _leaf(self, node: Member | Combination) -> Scalar:
        element = PolynomialEvaluator(self.converter, node.basis).value(node)
        if any(code.bit_count() > 1 for code in element.terms):
            return self.function(element)
        count, terms = self.value(COUNT, {}), element.terms.items()  # a polynomial in r
        return (
            sum((count ** (c.bit_length() - 1) * n for c, n in terms), ZERO) / element.denominator
        )

    def _power(self, base: Scalar, exponent: Scalar, place: Place) -> Scalar:
        if (times := as_integer(exponent)) is None:
            other = "as in the square of a skewness" if self.ring.sampled else "or --weight"
            raise place.error("this power is no polynomial", f"Use a whole exponent, {other}.")
        if times < 0:
            base, times = self.inverse(base, place), -times
        if not isinstance(base, Ratio):
            return to_flint(exact_power(to_fraction(base), times))
        if times == 1:
            return base
        parts = base.top, base.bottom
        if any(len(part) > 1 or any(part.degrees()[len(self.letters) :]) for part in parts):
            self.check_degree(times * max(int(part.total_degree()) for part in parts))
        check_digits(times * (height(base.top) - 1))
        return self.field.power(base, times)

    def _in_basis(self, value: Poly, basis: Basis) -> Lettered:
        groups: dict[Exponents, list[tuple[Fraction | int, Element]]] = {}
        for exponents, n, term in self.pieces(value, basis):
            groups.setdefault(exponents[: len(self.letters)], []).append((to_fraction(n), term))
        lettered = {}
        for exponents, pieces in groups.items():
            element = self.converter.finished(self.normal(self.ring.combine(pieces)), basis)
            if element.terms:
                powers = zip(self.letters, exponents, strict=True)
                lettered[tuple(pair for pair in powers if pair[1])] = self.ring.terms(element)
        return lettered


def in_halves(operation: Callable[[Scalar, Scalar], Scalar], values: Sequence[Scalar]) -> Scalar:
    """Combine values by an operation as in a balanced tree, so that large results are few."""
    if len(values) <= 32:
        return reduce(operation, values)
    middle = len(values) // 2
    return operation(in_halves(operation, values[:middle]), in_halves(operation, values[middle:]))
