"""Expanding a question as a power series in t, where each coordinate is t times itself.

So the coefficient of t^k has the terms of total weight k. The arithmetic is that of `analysis`.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import ceil, inf
from typing import Any, cast

from flint import arb, fmpq

from junker_tables.algebra.bases import Basis
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.taylor import Taylor, has_pole
from junker_tables.calculator.bound_tree import (
    Analytic,
    Apply,
    Combination,
    Coordinate,
    Member,
    Node,
    Over,
    Place,
    Power,
    Product,
    Sum,
    Truncated,
    root_of_coordinates,
)
from junker_tables.calculator.evaluation.rational_evaluator import Points, RationalEvaluator
from junker_tables.calculator.evaluation.series_cost import Forecast, trial_weights
from junker_tables.calculator.ring.arithmetic import check_terms
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar, as_integer
from junker_tables.errors import InputError
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.source_text import Source

_BEYOND = 12  # weights that a divisor may use up
_MOST_SQUARED = 1 << 32  # an exponent; each of its bits takes a level of recursion
_NO_SERIES = "Only what has a series about the zero of all coordinates can stand here."
_IRRATIONAL = (
    "the series would have an irrational coefficient, such as exp(1). Use a letter for it."
)


class _Coefficients:
    """The field of coefficients that `Taylor` needs, here without any irrational constants."""

    def __init__(self, rational: RationalEvaluator) -> None:
        field = rational.field
        self.work, self.check_bits, self.power = field.work, field.check_bits, field.power
        self.is_zero = rational.is_zero

    def function(self, name: str, arguments: Iterable[Scalar]) -> Scalar:
        """Return the value of a function such as exp at a number, if that value is whole."""
        (value,) = arguments
        ball = getattr(arb(value), name)() if isinstance(value, fmpq) else None
        if ball is None or (ball.is_finite() and not ball.is_exact()):
            raise InputError(_IRRATIONAL)
        if not ball.is_finite():
            raise Fault("{part} has a singularity", _NO_SERIES)
        return fmpq(ball.unique_fmpz())

    def general_power(self, base: Scalar, exponent: Scalar) -> Scalar:
        """Return a power whose exponent is not whole, if its value is rational."""
        if base == 1:
            return ONE
        if isinstance(base, fmpq) and isinstance(exponent, fmpq) and base > 0 and exponent.q < 99:
            root = fmpq(*(n.root(int(exponent.q)) for n in (base.p, base.q)))
            if root ** int(exponent.q) == base:
                return self.power(root, int(exponent.p))
        raise InputError(_IRRATIONAL)


class _Arithmetic(Taylor):
    def _settled(self, value: Stream) -> Stream:
        """Leave a polynomial lazy, so that it is not multiplied out beyond the weight asked for."""
        return value

    def _singular(self) -> Fault:
        """Make the error for a singularity, without the advice to move the point of expansion."""
        return Fault("{part} has a singularity at the point of expansion", _NO_SERIES)

    def _root_of_variable(self, base: Stream, first: int, alpha: Scalar) -> int:
        raise self._singular()


class Series:
    """The expansion of one question by weight, whose terms are calculated when asked for.

    If the question has roots of coordinates, t and the variables stand for such roots.
    """

    def __init__(self, rational: RationalEvaluator, question: Truncated) -> None:
        self.rational, self.question, self.root = rational, question, root_of_coordinates(question)
        self.field = cast(Any, _Coefficients(rational))
        self.taylor = _Arithmetic(Source(""), self.field, {}, 1, False, False)
        self._known: dict[object, Stream] = {}
        self._longest_product = 0.0  # the highest degree of a product or power of polynomials

    def truncated(self, basis: Basis) -> Scalar:
        """Return the terms that the question asks for.

        The basis in which they will be written bears only on whether the question is refused.
        """
        question = self.question

        def total() -> Scalar:
            stream, last = self.stream(question.term, {}), question.weight
            self._afford(stream, basis)
            first = last if question.alone else stream.low // self.root
            return sum(
                (self._term(stream, k, question.place) for k in range(first, last + 1)), ZERO
            )

        return _placed(question.place, total)

    def _afford(self, stream: Stream, basis: Basis) -> None:
        """Refuse the question if low weights show that the series or its change of basis is too
        long.
        """
        rational, root = self.rational, self.root
        last = int(min(self.question.weight, stream.high / root))
        work, summed = rational.field.work, not self.question.alone
        series, terms = Forecast(last, False), Forecast(last, False)
        conversion = Forecast(last, summed)
        for weight in trial_weights(last):
            if weight * root < self._longest_product:
                continue  # a long polynomial grows as a series does, but then it ends
            top = rational.field.parts(stream[weight * root])[0]
            work.afford(series.after(weight, int(work.steps)) - work.steps)
            kept = range(weight + 1) if summed else [weight]
            count = sum(len(rational.field.parts(stream[k * root])[0]) for k in kept)
            check_terms(terms.after(weight, count) * 9 // 10)  # it can be a little too high
            if root == 1:
                rational.ring.afford(conversion.after(weight, rational.steps_in_basis(top, basis)))

    def stream(self, node: Node, at: Points) -> Stream:
        """Return the lazy series of a node, with its indices at these points."""
        if (key := (node, type(node), *sorted(at.items()))) not in self._known:
            make = partial(self._stream, node, at)
            stream = self._known[key] = _placed(getattr(node, "place", self.question.place), make)
            if isinstance(node, Power | Product) and stream.low < stream.high < inf:
                self._longest_product = max(self._longest_product, stream.high)
        return self._known[key]

    def _stream(self, node: Node, at: Points) -> Stream:
        taylor = self.taylor
        match node:
            case Sum(terms) if terms:
                scaled = (taylor.constant(ONE * n) * self.stream(term, at) for n, term in terms)
                return taylor.sum([(False, term) for term in scaled])
            case Product(factors) if factors:
                return taylor.product([self.stream(factor, at) for factor in factors])
            case Power(Coordinate() as base, Fraction() as exponent):
                times = int(exponent * self.root)
                return Stream.monomial(self.field, self.rational.value(base, at) ** times, times)
            case Power(base, exponent):
                return self._power(self.stream(base, at), self.stream(exponent, at))
            case Analytic(name, term):
                return taylor.apply(name, [self.stream(term, at)])
            case Over():
                return self._sum(node, at) if node.name == "sum" else self._product(node, at)
            case Apply():
                assert node.result is not None
                return self._up_to(self.stream(node.result, at), node.reach)
            case Combination(basis, coefficients) if coefficients:
                parts: dict[int, dict[Any, Fraction]] = {}
                for key, value in coefficients.items():
                    parts.setdefault(sum(map(sum, key[0])), {})[key] = value
                leaves = (self._leaf(Combination(basis, p), k, at) for k, p in parts.items())
                return taylor.sum([(False, leaf) for leaf in leaves])
            case Member(_, partition):
                return self._leaf(node, sum(map(sum, partition)), at)
        return self._leaf(node, int(isinstance(node, Coordinate)), at)

    def _leaf(self, node: Node, weight: int, at: Points) -> Stream:
        return self._by_weight(lambda _: self.rational.value(node, at), weight, weight)

    def _power(self, base: Stream, exponent: Stream) -> Stream:
        """Raise a series to a power.

        A whole power is taken by squaring, which divides by nothing.
        """
        times = as_integer(self.taylor.scalar(exponent))
        if times is None or not 2 <= times < _MOST_SQUARED or base.low == base.high:
            return self.taylor.power(base, exponent)
        half = self._power(base, self.taylor.constant(ONE * (times // 2)))
        return half * half * base if times % 2 else half * half

    def _sum(self, node: Over, at: Points) -> Stream:
        terms = self._terms(node, at)
        low = min((term.low for term in terms), default=0) // self.root
        last = max((term.high for term in terms), default=0)
        high = last if last == inf else ceil(last / self.root)  # so that a lone root is noticed

        def total(k: int) -> Scalar:
            return self.rational.over(
                node, at, lambda way: self._term(self.stream(node.term, way), k, node.place)
            )

        return self._by_weight(total, low, high)

    def _product(self, node: Over, at: Points) -> Stream:
        """Expand a product over the points.

        If the factors start with 1 it is the exponential of the sum of their logarithms, for any
        number of points.
        """
        as_sum = replace(node, name="sum")
        if all(not has_pole(f) and self.field.is_zero(f[0] - 1) for f in self._terms(as_sum, at)):
            logarithms = replace(as_sum, term=Analytic("log", node.term, node.place))
            return self.taylor.apply("exp", [self._sum(logarithms, at)])
        factors = [self.stream(node.term, way) for way in self.rational.ways(node, at)]
        return self.taylor.product(factors)

    def _terms(self, node: Over, at: Points) -> list[Stream]:
        """Return the series of a sum's term, for each choice of points that the sum needs."""
        streams = []

        def look(way: Points) -> Scalar:
            streams.append(self.stream(node.term, way))
            return ZERO

        self.rational.over(node, at, look)
        return streams

    def _term(self, stream: Stream, weight: int, place: Place) -> Scalar:
        """Return the terms of one weight, in the coordinates themselves and not in their roots."""
        root, field = self.root, self.rational.field
        parts = field.parts(stream[weight * root])
        between = (stream[weight * root - k] for k in range(1, root))
        if root > 1:
            roots, parts = parts, tuple(part.deflate(self._strides()) for part in parts)
            if any(between) or tuple(part.inflate(self._strides()) for part in parts) != roots:
                raise Fault("a root of a coordinate is left over", "Use whole powers.")
        if not parts[1].is_constant():
            self.rational.guard(parts[1], place)
        return field.reduced(*parts)

    def _by_weight(self, term: Callable[[int], Scalar], low: int, high: float) -> Stream:
        """Build a series from a rule for its terms of each weight, as the reverse of `_term`."""
        root, field = self.root, self.rational.field

        def rule(power: int) -> Scalar:
            if power > root * (self.question.weight + _BEYOND) and low < high:
                raise Fault(
                    f"a divisor vanishes beyond weight {_BEYOND}", "It may be 0; correct it."
                )
            value = ZERO if power % root else term(power // root)
            parts = (part.inflate(self._strides()) for part in field.parts(value))
            return field.reduced(*parts) if root > 1 else value

        return Stream(self.field, rule, low * root, high * root)

    def _strides(self) -> list[int]:
        start = self.rational.coordinates.start
        return [1] * start + [self.root] * (len(self.rational.field.names) - start)

    def _up_to(self, stream: Stream, reach: float) -> Stream:
        def rule(power: int) -> Scalar:
            if power > reach * self.root:
                problem = "the series within this function is needed beyond the weight"
                raise Fault(problem, "Divide before you apply the function.")
            return stream[power]

        return stream if reach == inf else Stream(self.field, rule, min(stream.low, 0))


def _placed(place: Place, work: Callable[[], Any]) -> Any:
    try:
        return work()
    except Fault as fault:
        problem = fault.problem.replace(" in {part}", "").replace("{part}", "this part")
        raise place.error(problem, fault.cure) from None
