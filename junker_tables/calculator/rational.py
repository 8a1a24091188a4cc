"""The value of an expression with letters, coordinates or divisors, as a quotient of FLINT's.

Each function is at first a variable of its own. Numerator and denominator are then written in one
basis, for each product of letters in turn.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations, combinations_with_replacement, permutations, product
from math import perm
from operator import add
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.explicit import Coordinates, Exponents, NotSymmetric
from junker_tables.calculator.quotient import Lettered
from junker_tables.calculator.resolving import Resolved, Resolver
from junker_tables.calculator.ring import Element, check_weight
from junker_tables.calculator.setting import Coordinate
from junker_tables.calculator.vocabulary import Count, Letter, Member
from junker_tables.errors import LimitError
from junker_tables.letters.field import ONE, ZERO, Field, Ratio, Scalar, as_integer
from junker_tables.letters.polynomials import Poly, height, to_flint, to_fraction
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.numbers import check_digits, exact_power
from junker_tables.syntax.tree import Call, Name, walk
from junker_tables.textio.notes import note


class Fractional(NamedTuple):
    """No `divisors` may vanish, though some may have cancelled."""

    top: Poly
    bottom: Poly
    divisors: list[Poly]


class Rational(Evaluator[Scalar]):
    def __init__(
        self, resolver: Resolver, converter: Converter, wholes: Sequence[Resolved]
    ) -> None:
        super().__init__(wholes[0].source)
        self.converter, self.ring = converter, converter.ring
        self.setting, self._symbols = resolver.vocabulary.setting, resolver.symbols
        self._resolver = resolver
        trees = [whole.tree for whole in wholes]
        used = resolver.used(trees)
        self.letters = sorted(found.name for found in used if isinstance(found, Letter))
        if len(self.letters) > limits.MAX_LETTERS:
            raise LimitError(
                f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some."
            )
        self.members = [found for found in used if isinstance(found, Member)]
        places = [found for found in used if isinstance(found, Coordinate)]
        points, series = 0, sorted({place.series for place in places})
        if places:
            parts = (part for member in self.members for part in member.parts)
            series = sorted({*series, *(s for part in parts for s, n in enumerate(part) if n)})
            points = self.setting.points or 0
            if not (self.members or any(isinstance(n, Call) for t in trees for n in walk(t))):
                points = min(points, max(int(place.point) for place in places) + 1)
            if points * len(series) > limits.MAX_COORDINATES:
                raise LimitError(
                    f"more than {limits.MAX_COORDINATES:,} coordinates would be written out. Use "
                    "fewer points, or write the function with sum(...)."
                )
        functions = () if places else range(len(self.members))
        names = [*self.letters, "_r", *(f"_f{i}" for i in functions)]
        self.field = Field([*names, *Coordinates.names(points, series)])
        self.coordinates = Coordinates(self.field, points, series)
        self._member = cache(self._member_value)
        self._divisors: list[Poly] = []
        self._points: dict[int | str, int] = {}  # within a sum

    def fraction(self, whole: Resolved, equation: str = "") -> Fractional:
        """Of symmetric polynomials."""
        self.source, self._divisors = whole.source, []
        top, bottom = self.field.parts(self.value(whole.tree))
        coordinates = self.coordinates
        if not coordinates.points:
            return Fractional(top, bottom, self._divisors)
        if not coordinates.is_symmetric(bottom):  # both may change their sign at a swap
            top, bottom = (self.field.work.times(value, bottom) for value in (top, bottom))
        if not (coordinates.is_symmetric(bottom) and coordinates.is_symmetric(top)):
            noun = "polynomial" if bottom.is_constant() else "quotient"
            raise NotSymmetric(self.setting, coordinates.changing_swap(top, bottom), noun, equation)
        return Fractional(top, bottom, list(filter(coordinates.is_symmetric, self._divisors)))

    def in_basis(self, value: Poly, basis: Basis) -> Lettered:
        ring, count = self.ring, len(self.letters)
        groups: dict[Exponents, list[tuple[Fraction | int, Element]]] = {}

        @cache
        def power(place: int, times: int) -> Element:
            base = self.members[place - 1].element(self.converter) if place else ring.count()
            return ring.power(self.converter.convert(base, basis), times)

        if self.coordinates.points:
            for exponents, n, code in self.coordinates.collected(ring, value):
                weight = sum(map(sum, ring.codes.decode(code)))
                term = Element(Basis.MONOMIAL, {code: 1}, 1, weight)
                groups.setdefault(exponents[:count], []).append((to_fraction(n), term))
        else:
            for powers, n in value.terms():
                exponents = tuple(map(int, powers))
                factors = (power(i, k) for i, k in enumerate(exponents[count:]) if k)
                term = reduce(ring.product, factors, ring.number(1))
                groups.setdefault(exponents[:count], []).append((to_fraction(n), term))
        found = {}
        for exponents, pieces in groups.items():
            if terms := ring.terms(self.converter.finished(ring.combine(pieces), basis)):
                found[tuple((a, n) for a, n in zip(self.letters, exponents, strict=True) if n)] = (
                    terms
                )
        return found

    def holds_functions(self, value: Poly) -> bool:
        return any(degree > 0 for degree in value.degrees()[len(self.letters) + 1 :])

    def number(self, value: Fraction) -> Scalar:
        return to_flint(value)

    def name(self, node: Name) -> Scalar:
        match found := self._symbols[int(node.text)]:
            case Letter(name):
                return self.field.letter(name)
            case Coordinate(point, series):
                place = self._points.get(point) or int(point)
                return self.field.ratio(self.coordinates.variable(place, series))
            case Count():
                return ONE * self.setting.points if self.setting.points else self.field.letter("_r")
        assert isinstance(found, Member)
        return self._member(found)

    def call(self, node: Call) -> Scalar:
        term, way = node.arguments[0], node.arguments[1][1]
        points = sorted({place.point for place in self._resolver.coordinates(term)})
        count, size = self.coordinates.points, len(points)
        if size > count and way not in (",", "≤", "≥"):
            return ZERO if node.name == "sum" else ONE
        own = isinstance(points[0], int) and way in ("cyc", "sym")
        before = self._points
        self._points = {} if own else {point: i for i, point in enumerate(points, start=1)}
        if size > count:  # the indices cannot each have a point of their own to start from
            raise Fault(f"this {node.name} has more indices than there are points", "Write it out.")
        if own and int(points[-1]) > count:
            raise Fault(f"there is no point {points[-1]} among {count}", "Raise --points.")
        top, bottom = self.field.parts(self.value(term))
        self._points, values = before, []
        for images in self._choices(str(way), count if way in ("cyc", "sym") else size):
            moved = (self.coordinates.renamed(p, dict(enumerate(images, 1))) for p in (top, bottom))
            above, below = moved
            if not below:
                raise Fault("division by zero", "Let the indices be distinct.")
            values.append(self.field.ratio(above, below))
        if not way:
            repeats, values = len(values), list(dict.fromkeys(values))
            if repeats > len(values) and isinstance(points[0], str):
                command = "\\sum" if node.name == "sum" else "\\prod"
                note(
                    f"the {node.name} takes each distinct term once. "
                    f"For all distinct indices, write {command}_{{i≠j}}."
                )
        return _in_halves(add if node.name == "sum" else self._times, values)

    def sum(self, terms: Sequence[tuple[bool, Scalar]]) -> Scalar:
        return _in_halves(add, [-term if subtracted else term for subtracted, term in terms])

    def product(self, factors: Sequence[Scalar]) -> Scalar:
        return reduce(self._times, factors, ONE)

    def inverse(self, value: Scalar) -> Scalar:
        if not value:
            raise Fault("division by zero", "Correct the divisor.")
        if self.holds_functions(self.field.parts(value)[0]) and not (
            self.setting.points or self.setting.formal
        ):
            raise Fault(
                "division by a function", "Give --points, or name the variables with --variables."
            )
        if isinstance(value, Ratio):
            self._divisors.append(value.top)
        return ONE / value

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        times, free = as_integer(exponent), self.setting.points or self.setting.formal
        if times is None or (
            times < 0 and self.holds_functions(self.field.parts(base)[0]) and not free
        ):
            cure = "Use a whole exponent, and give --points for a negative one."
            raise Fault("this power is no polynomial", cure)
        base = self.inverse(base) if times < 0 else base
        if not isinstance(base, Ratio):
            return to_flint(exact_power(to_fraction(base), abs(times)))
        check_weight(abs(times) * max(int(part.total_degree()) for part in (base.top, base.bottom)))
        check_digits(abs(times) * (height(base.top) - 1))
        return self.field.power(base, abs(times))

    def _times(self, left: Scalar, right: Scalar) -> Scalar:
        found = left * right
        check_digits(self.field.parts(found)[0].leading_coefficient().height_bits() if found else 0)
        return found

    def _member_value(self, member: Member) -> Scalar:
        element = member.element(self.converter)
        if (value := element.constant()) is not None:
            return to_flint(value)
        if not self.coordinates.points:
            return self.field.letter(f"_f{self.members.index(member)}")
        monomials = self.converter.convert(element, Basis.MONOMIAL)
        return self.field.ratio(self.coordinates.spread(self.ring, monomials))

    def _choices(self, way: str, size: int) -> Iterator[Sequence[int]]:
        points = range(1, self.coordinates.points + 1)
        if way == "cyc":
            return ([*points[turn:], *points[:turn]] for turn in range(size))
        self.field.work.spend(
            20_000 * (len(points) ** size if way in (",", "≤", "≥") else perm(len(points), size))
        )
        if way == ",":
            return product(points, repeat=size)
        order = points[::-1] if way in (">", "≥") else points
        if way in ("≤", "≥"):
            return combinations_with_replacement(order, size)
        return combinations(order, size) if way in ("<", ">") else permutations(points, size)


def _in_halves(operation: Callable[[Scalar, Scalar], Scalar], values: Sequence[Scalar]) -> Scalar:
    if len(values) <= 32:
        return reduce(operation, values)
    middle = len(values) // 2
    return operation(_in_halves(operation, values[:middle]), _in_halves(operation, values[middle:]))
