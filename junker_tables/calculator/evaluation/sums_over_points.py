"""Taking sums and products over the points: in power sums, or term by term in the coordinates."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import comb, factorial
from operator import add, le, lt, ne
from typing import Any, NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
    COUNT,
    Combination,
    Coordinate,
    Member,
    Moved,
    Node,
    NotSymmetric,
    Over,
    Place,
    Power,
    Truncated,
    free_points,
    walk,
)
from junker_tables.calculator.evaluation.collect_monomials import as_orbit_sums
from junker_tables.calculator.evaluation.coordinate_polynomials import Exponents
from junker_tables.calculator.evaluation.rational_evaluator import (
    Points,
    RationalEvaluator,
    Term,
    TooManyFunctions,
    in_halves,
)
from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import Element, check_terms, check_weight
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.coefficients.traces_and_norms import PowerSums
from junker_tables.errors import LimitError

_STEPS_A_TERM = 15_000
_FEW_POINTS = 10  # up to which a long series is shorter in elementary functions than in power sums
_NEEDS_POINTS = "this {} needs a number of points", "Give it with --points."
_ORDERED = (
    "this {} is not symmetric by itself",
    "Check its range. If other sums make up for that, give --points.",
)


class NeedsPoints(Exception):
    """Raised when a sum must be written out for a known number of points.

    Its arguments are the problem and the cure, for the case that this number is not known.
    """


def rational(question: Node, converter: Converter, basis: Basis) -> RationalEvaluator:
    """Evaluate a question in power sums if possible, and else in the coordinates."""
    points = converter.ring.points
    if points and (collected := as_orbit_sums(question, points)):
        question = collected
    nodes = list(walk(question))
    sums = [node for node in nodes if isinstance(node, Over)]
    functions = {node for node in nodes if isinstance(node, Member | Combination)}
    series = series_in(question)
    named = [int(point) for point in free_points(question)]
    named += [len(node.order) for node in nodes if isinstance(node, Moved)]
    # With several series, a quotient cancels further in the coordinates than in the functions.
    cancels = sums and points and len(series) > 1 and any(map(divides, nodes))
    room = len([*filter(has_parts, functions)]) + (32 if sums else 0)
    is_series = isinstance(question, Truncated) and sums and series == [0]
    by_newton = is_series and basis is Basis.ELEMENTARY and 0 < (points or 0) <= _FEW_POINTS
    evaluator = _ElementaryEvaluator if by_newton else PowerSumEvaluator
    while not (named or cancels):
        slots = max((len(node.indices) + len(node.outer) for node in sums), default=0)
        try:
            return _taken(question, evaluator(question, converter, room, slots, series), basis)
        except LimitError:
            if evaluator is PowerSumEvaluator:
                raise
            evaluator = PowerSumEvaluator  # a series may be short in power sums alone
        except TooManyFunctions:
            room *= 4
        except NeedsPoints:
            break
    assert points
    count = points if functions or sums else min(points, max(named) + 1)
    return _taken(question, CoordinateEvaluator(question, converter, 0, count, series), basis)


def has_parts(node: Member | Combination) -> bool:
    """Tell whether a node holds a symmetric function, and is not just a polynomial in r."""
    return isinstance(node, Member) or any(parts for parts, _ in node.terms)


def series_in(question: Node) -> list[int]:
    """List the series whose coordinates are needed to evaluate a question."""
    nodes = list(walk(question))
    series = {node.series for node in nodes if isinstance(node, Coordinate)}
    if series or any(isinstance(node, Over | Moved) for node in nodes):
        members = [node.parts for node in nodes if isinstance(node, Member)]
        members += (p for node in nodes if isinstance(node, Combination) for p, _ in node.terms)
        parts = {part for partition in members for part in partition}
        series |= {s for part in parts for s, degree in enumerate(part) if degree}
    return sorted(series) or [0]


def _taken(question: Node, evaluator: RationalEvaluator, basis: Basis) -> RationalEvaluator:
    if not isinstance(question, Truncated):
        return evaluator.answering(evaluator.value(question, {}))
    from junker_tables.calculator.evaluation.power_series import Series

    return evaluator.answering(Series(evaluator, question).truncated(basis))


def divides(node: Node) -> bool:
    """Tell whether a node is a power that may divide by coordinates or functions."""
    if not isinstance(node, Power) or (isinstance(node.exponent, Fraction) and node.exponent >= 0):
        return False
    return any(isinstance(part, Coordinate | Member | Combination) for part in walk(node.base))


def assignments(
    node: Over,
    at: Points,
    choices: Callable[[Points], Iterable[int]],
    rational: RationalEvaluator,
    steps: int = _STEPS_A_TERM,
) -> Iterator[Points]:
    """Yield each choice of points for the indices of a sum that meets its conditions."""
    tests: dict[str, Callable[[int, int], bool]] = {"≠": ne, "<": lt, "≤": le}

    def extended(at: Points, indices: Sequence[str]) -> Iterator[Points]:
        if not indices:
            rational.field.work.spend(steps)
            yield at
            return
        known = {*at, indices[0]}
        due = [c for c in node.conditions if indices[0] in c and {c.left, c.right} <= known]
        for point in choices(at):
            rational.field.work.spend(100)
            more = {**at, indices[0]: point}
            if all(tests[sign](more[left], more[right]) for left, sign, right in due):
                yield from extended(more, indices[1:])

    return extended({index: at[index] for index in node.outer}, node.indices)


class Placement(NamedTuple):
    """The ways to put the indices of a sum at its `old` points and at all of some new `slots`."""

    old: Sequence[int]  # the points of outer sums that a condition names
    slots: Sequence[int]  # they stand for any distinct points other than the old
    ways: Sequence[Points]
    ordered: bool  # whether the slots stand only for rising points


def placements(node: Over, at: Points, rational: RationalEvaluator) -> Iterator[Placement]:
    """Yield the placements of a sum's indices, one for each number of new points."""
    within = [c for inner in walk(node) if isinstance(inner, Over) for c in inner.conditions]
    old = sorted({at[index] for index in node.outer if any(index in c for c in within)})
    taken = {at[index] for index in node.outer}
    new = [slot for slot in range(1, rational.coordinates.points + 1) if slot not in taken]
    signs = {condition.sign for condition in node.conditions}
    ordered = bool(signs - {"≠"})
    if "→" in signs or (ordered and old):
        raise NeedsPoints(*_NEEDS_POINTS)
    for count in range(len(node.indices) + 1):
        slots = new[:count]

        def choices(so_far: Points, slots: Sequence[int] = slots) -> Sequence[int]:
            """Without an order the new points are alike, so they are taken up in turn."""
            used = len({*so_far.values()} & {*slots})
            return slots if ordered else [*old, *slots[: used + 1]]

        ways = assignments(node, at, choices, rational)
        full = [way for way in ways if {*slots} <= {*way.values()}]
        yield Placement(old, slots, full, ordered and count > 1)


class CoordinateEvaluator(RationalEvaluator):
    """An evaluator that writes each function out in the coordinates of all the points."""

    def function(self, element: Element) -> Scalar:
        """Write a symmetric function out in the coordinates."""
        monomials = self.converter.convert(element, Basis.MONOMIAL)
        return self.field.ratio(self.coordinates.spread(self.ring, monomials))

    def images(self, value: Scalar, most: int) -> dict[Scalar, tuple[int, ...]]:
        """Map each image of a value under the permutations to one permutation that gives it.

        The search stops once there are more than `most`.
        """
        orders, waiting = {value: tuple(range(1, self.coordinates.points + 1))}, [value]
        for image in waiting:
            for move in self.coordinates.generating() if len(orders) <= most else ():
                if (other := self.moved(image, move)) not in orders:
                    orders[other] = tuple(move.get(n, n) for n in orders[image])
                    waiting.append(other)
        return orders

    def ways(self, node: Over, at: Points) -> Iterator[Points]:
        """Yield each choice of points for the indices of a sum or product."""
        count = self.coordinates.points
        if any(condition.sign == "→" for condition in node.conditions):
            return self._rotations(node, at)
        self.field.work.afford(0 if node.outer else _STEPS_A_TERM * comb(count, len(node.indices)))
        return assignments(node, at, lambda _: range(1, count + 1), self)

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        """Add or multiply a term over the points, one choice of points at a time."""
        values = list[Scalar]()
        for chosen in self.ways(node, at):
            values.append(term(chosen))
            if not values[1:]:
                top, bottom = self.field.parts(values[0])
                multiplied = [bottom] if node.name == "sum" else [top, bottom]
                if any(self._terms_in_coordinates(part) > 1 for part in multiplied):
                    check_terms(2 ** self._independent_factors(node) // 4)
        if node.name == "sum":
            return in_halves(add, values or [ZERO])
        return in_halves(self.times, values or [ONE])

    def fraction(self, basis: Basis, free: Basis | None, all_guards: bool) -> Value:
        """Write the answer in symmetric functions, or raise `NotSymmetric`."""
        coordinates, top, bottom = self.coordinates, self.top, self.bottom
        if not coordinates.is_symmetric(bottom):  # both may change their sign at a swap
            top, bottom = (self.field.work.times(value, bottom) for value in (top, bottom))
        if not (coordinates.is_symmetric(bottom) and coordinates.is_symmetric(top)):
            raise NotSymmetric(coordinates.changing_swap(top, bottom), bottom.is_constant())
        guards = map(coordinates.with_images, self._guards) if all_guards else self._guards
        self.top, self.bottom = top, bottom
        self._guards = [*filter(coordinates.is_symmetric, guards)]
        if not bottom.is_constant():
            self._guards.append(bottom)
        return super().fraction(basis, free, all_guards)

    def pieces(self, value: Poly, basis: Basis) -> Iterator[tuple[Exponents, Any, Element]]:
        """Split a symmetric polynomial into multiples of monomial functions."""
        for exponents, n, code in self.coordinates.collected(self.ring, value):
            weight = sum(map(sum, self.ring.codes.decode(code)))
            yield exponents, n, Element(Basis.MONOMIAL, {code: 1}, 1, weight)

    def _rotations(self, node: Over, at: Points) -> Iterator[Points]:
        """Put the indices of a cyclic sum at points that follow each other, from each start."""
        count, outer = self.coordinates.points, {index: at[index] for index in node.outer}
        for start in range(count):
            self.field.work.spend(_STEPS_A_TERM + 100 * len(node.indices))
            yield outer | {index: (start + i) % count + 1 for i, index in enumerate(node.indices)}

    def _independent_factors(self, node: Over) -> int:
        """Count the factors that each bring in a new point, and so multiply the number of terms."""
        count, size = self.coordinates.points, len(node.indices)
        if node.outer or any(condition.sign == "→" for condition in node.conditions):
            return count // (size + len(node.outer))
        return max(count - size + 1, 0)

    def _terms_in_coordinates(self, value: Poly) -> int:
        return len(value) if self.coordinates.occur_in(value) else 1


class PowerSumEvaluator(RationalEvaluator):
    """An evaluator that turns sums over the points into power sums, for any number of points.

    An index stands at a point of an outer sum, or at a new one that differs from all those.

    The sum of x^k over such a new point is the power sum p_k, less x^k at each of the others. The
    coordinates are those of these few points, whatever their whole number.
    """

    def ways(self, node: Over, at: Points) -> Iterator[Points]:
        """Refuse to list the points, which this evaluator does not have."""
        if self.ring.points:
            raise NeedsPoints
        problem = "this product needs a number of points, as its factor does not start with 1"
        raise node.place.error(problem, _NEEDS_POINTS[1])

    def over(self, node: Over, at: Points, term: Term) -> Scalar:
        """Write a sum over the points in power sums, or say that it needs a number of points."""
        try:
            if node.name != "sum":
                raise NeedsPoints(*_NEEDS_POINTS)
            return self._sum(node, at, term)
        except NeedsPoints as need:
            if self.ring.points:
                raise
            problem, cure = need.args
            if node.name != "sum":
                cure += " For its first terms, give --weight."
            raise node.place.error(problem.format(node.name), cure) from None

    def guard(self, divisor: Poly, place: Place) -> None:
        """Record a divisor.

        Only in one series of given points may it have coordinates as factors.
        """
        coordinates = self.coordinates
        if coordinates.occur_in(divisor):
            reciprocals = self.ring.points and coordinates.series == [0]
            if not reciprocals or coordinates.occur_in(divisor / divisor.term_content()):
                raise NeedsPoints(*_NEEDS_POINTS)
            divisor = self.field.compose(
                divisor, dict.fromkeys(self.field.names[coordinates.start :], ONE)
            )
        if not divisor.is_constant():
            super().guard(divisor, place)

    def normal(self, element: Element) -> Element:
        """Write a function in monomial ones if it has relations, since only that form is unique."""
        independent = element.form is Basis.ELEMENTARY and self.coordinates.series == [0]
        if independent or not (
            self.coordinates.points and 0 < (self.ring.points or 0) < element.weight
        ):
            return element
        return self.converter.convert(element, Basis.MONOMIAL)

    def _sum(self, node: Over, at: Points, term: Term) -> Scalar:
        total = ZERO
        for old, slots, ways, ordered in placements(node, at, self):
            summand, count = in_halves(add, [*map(term, ways)] or [ZERO]), len(slots)
            if ordered:  # over rising points; if symmetric, over distinct ones / count!
                if not self.is_symmetric(summand, slots):
                    raise NeedsPoints(*_ORDERED)
                summand /= factorial(count)
            for i in range(count, 0, -1):
                summand = self._over_a_point(summand, slots[i - 1], [*old, *slots[: i - 1]])
            total += summand
        return total

    def _over_a_point(self, value: Scalar, slot: int, others: Sequence[int]) -> Scalar:
        field, coordinates, places = self.field, self.coordinates, self.coordinates.places(slot)
        top, bottom = field.parts(value)
        field.work.spend(300 * len(top) * len(field.names))
        below = [int(n) for n in bottom.degrees()[places]]
        groups: dict[Exponents, dict[Exponents, Any]] = {}
        for powers, n in top.terms():
            degrees = [int(a) - b for a, b in zip(powers[places], below, strict=True)]
            rest = [*powers]
            rest[places] = [0] * len(below)
            groups.setdefault(tuple(degrees), {})[tuple(rest)] = n
        terms = (
            field.ratio(field.ring.from_dict(g)) * self._power_sum(k) for k, g in groups.items()
        )
        divisor = field.compose(bottom, dict.fromkeys(field.names[places], ONE))
        total = in_halves(add, [*terms] or [ZERO]) / field.ratio(divisor)
        for other in others:
            total -= field.ratio(*(coordinates.renamed(p, {slot: other}) for p in (top, bottom)))
        return total

    def _power_sum(self, degrees: Exponents) -> Scalar:
        """Return the power sum of these degrees, which may be negative in one series.

        The reciprocals of n points have the elementary functions e_(n-k) / e_n.
        """
        if not any(degrees):
            return self.value(COUNT, {})
        if min(degrees) >= 0:
            named = dict(zip(self.coordinates.series, degrees, strict=True))
            part = tuple(named.get(s, 0) for s in range(limits.MAX_SERIES))
            return self.value(Member(Basis.POWER, (part,)), {})
        if degrees not in self._known:
            k, points = -degrees[0], self.ring.points or 0
            last, *lower = (
                self.value(Member(Basis.ELEMENTARY, ((n,),) if n else ()), {})
                for n in range(points, max(points - k, 0) - 1, -1)
            )
            self.guard(last.top, Place())
            terms = (
                e * (-1) ** (i - 1) * (self._power_sum((i - k,)) if i < k else k)
                for i, e in enumerate(lower, start=1)
            )
            self._known[degrees] = sum(terms, ZERO) / last
        return self._known[degrees]


class _ElementaryEvaluator(PowerSumEvaluator):
    """An evaluator that writes each power sum in the elementary functions at once.

    For n points in one series these are only n variables, however high the weight.
    """

    @cached_property
    def _newton(self) -> PowerSums:
        degrees = range(self.ring.points or 0, 0, -1)
        signed = [self.value(Member(Basis.ELEMENTARY, ((k,),)), {}) * (-1) ** k for k in degrees]
        return PowerSums([*signed, ONE])

    def _power_sum(self, degrees: Exponents) -> Scalar:
        if degrees[0] <= 0:
            return super()._power_sum(degrees)
        return self._newton[check_weight(degrees[0])]
