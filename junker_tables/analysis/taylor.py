"""The exact Taylor series of an expression. A function is the integral of its derivative."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from math import prod
from operator import mul
from typing import NamedTuple

from flint import fmpq, fmpz

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.analysis.function_rewriting import RewritingEvaluator
from junker_tables.analysis.functions import (
    AS_SERIES,
    DERIVATIVES,
    FAMILIES,
    HYPERGEOMETRIC,
    SEQUENCES,
    term_ratio,
    theta_polynomials,
)
from junker_tables.analysis.lazy_series import Stream, total
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar, as_integer
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Node

_CURE = "Expand about another point, with --at."
_AT_ZERO = {
    "besselj": "(u/2)^n/gamma(n + 1)*hyp0f1(n + 1, -u^2/4)",
    "besseli": "(u/2)^n/gamma(n + 1)*hyp0f1(n + 1, u^2/4)",
}


class _Finer(Exception):
    """The expansion needs a root of the variable."""

    def __init__(self, root: int) -> None:
        self.root = root


class Singular(InputError):
    """The error for a function that has no Taylor series at the point of expansion."""

    def __init__(self, kind: str, variable: str, point: str) -> None:
        super().__init__(
            f"the function has a singularity, {kind}, at {variable} = {point}. {_CURE}"
        )


class Place(NamedTuple):
    """A place of expansion, which says how the variable depends on the local variable t.

    The variable is `point` + `side`·t, or at infinity, where the point is None, `side`/t.

    A series that is `one_sided` need only hold for t > 0, as sqrt(t²) = t does.
    """

    point: Scalar | None
    side: int = 1
    one_sided: bool = False


def constant_value(
    source: Source, tree: Node, field: Constants, values: Mapping[str, Scalar] = {}
) -> Scalar:
    """The value of an expression in which no letter varies. No limit is taken at the `values`."""
    bound = {name: Stream.monomial(field, value) for name, value in values.items()}
    return Taylor(source, field, bound, 1, False, False).value(tree)[0]


def infinity(given: object) -> Place | None:
    """The place at infinity if the user has written one, such as "inf" or "-oo", and else None."""
    match = re.fullmatch(r"([-−+]?)\s*\\?(?:inf|infinity|infty|oo|∞)", str(given).strip().lower())
    return match and Place(None, -1 if match[1].strip("+") else 1, True)


def is_signed(given: object) -> bool:
    """Whether an infinity is written with a sign, and so is one end of the real line.

    >>> is_signed("-inf"), is_signed("+oo"), is_signed("inf")
    (True, True, False)
    """
    return infinity(given) is not None and str(given).strip()[0] in "-−+"


def laurent(
    source: Source, tree: Node, field: Constants, variable: str, place: Place, roots: bool = False
) -> tuple[Stream, int]:
    """The Laurent series of an expression in a q-th root of t, and q. Without `roots`, q is 1."""
    root, (point, side, one_sided) = 1, place
    while True:
        image = Stream.monomial(field, ONE * side, -root if point is None else root)
        if point is not None:
            image = total([(False, Stream.monomial(field, point)), (False, image)])
        evaluator = Taylor(source, field, {variable: image}, root, roots, one_sided)
        try:
            return evaluator.value(tree), root
        except _Finer as finer:
            root *= finer.root


def expansion(
    source: Source, tree: Node, field: Constants, variable: str, point: Scalar, roots: bool = False
) -> tuple[Stream, int]:
    """The series and the root q that `laurent` gives, at a finite point that is not a pole."""
    series, root = laurent(source, tree, field, variable, Place(point), roots)
    if has_pole(series):
        raise Singular("a pole", variable, field.formula(point))
    return series, root


def _valuation(series: Stream, low: int | None = None) -> int | None:
    """The lowest power of a series that occurs, from `low` on, or None for the zero series."""
    low = series.low if low is None else max(low, series.low)
    for power in range(low, low + limits.MAX_VANISHING):
        if power > series.high:
            return None
        if not series.field.is_zero(series[power]):
            return power
    raise Fault(
        f"in {{part}}, a divisor or base vanishes to order {limits.MAX_VANISHING} or more",
        "It may be 0; simplify it.",
    )


def first_power(series: Stream, low: int | None = None) -> int | None:
    """The valuation of the series of a whole expression, with an error that suits that case."""
    try:
        return _valuation(series, low)
    except Fault:
        raise LimitError(
            f"the series has {limits.MAX_VANISHING} zero coefficients in a row, the limit. "
            "The function may be constant; simplify it."
        ) from None


def has_pole(series: Stream) -> bool:
    """Whether a series has a negative power with a coefficient other than 0."""
    return any(not series.field.is_zero(series[power]) for power in range(series.low, 0))


class Taylor(RewritingEvaluator[Stream]):
    """The arithmetic of series. The companions walk a tree with it, the calculator its nodes."""

    field: Constants

    def __init__(
        self,
        source: Source,
        field: Constants,
        bound: dict[str, Stream],
        root: int,
        roots: bool,
        one_sided: bool,
    ) -> None:
        super().__init__(source, field)
        self.bound, self._root, self._roots, self._one_sided = bound, root, roots, one_sided
        self._made: dict[tuple[object, ...], Stream] = {}

    def constant(self, value: Scalar) -> Stream:
        """The series that has only a constant term."""
        return Stream.monomial(self.field, value)

    def scalar(self, value: Stream) -> Scalar | None:
        """The value of a series that is known to be constant, and else None."""
        return value[0] if value.low == value.high == 0 else None

    def sum(self, terms: Sequence[tuple[bool, Stream]]) -> Stream:
        """The sum of some series, each of which comes with whether it is subtracted."""
        return self._settled(total(terms))

    def product(self, factors: Sequence[Stream]) -> Stream:
        """The product of some series."""
        if len(factors) > 2:  # in halves, to keep the calls shallow
            factors = [self.product(factors[::2]), self.product(factors[1::2])]
        return self._settled(reduce(mul, factors))

    def inverse(self, value: Stream) -> Stream:
        """The reciprocal of a series."""
        return self.power(value, self.constant(-ONE))

    def power(self, base: Stream, exponent: Stream) -> Stream:
        """One series raised to the power of another, which is usually a constant."""
        field, alpha = self.field, self.scalar(exponent)
        if alpha is None:
            return self.rule("exp(a*log(b))", a=exponent, b=base)
        whole = as_integer(alpha)
        if whole is not None and 0 <= whole < 5:
            return self.product([self.constant(ONE), *[base] * whole])
        first = _valuation(base)
        if first is None:
            if isinstance(alpha, fmpq) and alpha > 0:
                return base
            raise Fault("division by zero in {part}", "Correct the divisor.")
        if whole is not None:
            scale, shift = field.power(base[first], whole), first * whole
        else:
            shift = self._root_of_variable(base, first, alpha) if first else 0
            scale = field.general_power(base[first], alpha)
        if shift < -limits.MAX_DEGREE:
            raise LimitError(f"a pole has an order above the limit of {limits.MAX_DEGREE:,}.")
        return Stream.monomial(field, scale, shift) * base.unit_power(first, alpha)

    def primitive(self, name: str, arguments: Sequence[Stream]) -> Stream:
        """The series of a function that is not defined by a formula in other functions."""
        *others, u = arguments
        parameters: list[Scalar] = [self.scalar(value) for value in others]
        if None in parameters or (name in SEQUENCES and self.scalar(u) is None):
            raise Fault(
                "{part} has no series here",
                "Only the last argument may vary, and not in a factorial or a sequence.",
            )
        if has_pole(u):
            lead = u[_valuation(u) or 0]
            if name == "atan" and self._one_sided and isinstance(lead, fmpq):
                return self.rule("-pi/2 - atan(1/u)" if lead < 0 else "pi/2 - atan(1/u)", u=u)
            raise self._singular()
        if self.scalar(u) is not None:
            return self.constant(self.field.function(name, [*parameters, u[0]]))
        if (name, u, *parameters) in self._made:
            return self._made[name, u, *parameters]
        at_zero = self.field.is_zero(u[0])
        if name in HYPERGEOMETRIC and at_zero:
            for value in map(as_integer, parameters[HYPERGEOMETRIC[name][0] :]):
                term_ratio(name, parameters, -min(value or 0, 0))  # refuses one below 1
            return self._at_zero(lambda j: term_ratio(name, parameters, j), u)
        if name in HYPERGEOMETRIC:
            return self._hypergeometric_off_zero(name, parameters, u)
        if name == "polylog" and at_zero:
            return u * self._at_zero(lambda j: self._power(fmpq(j + 1, j + 2), parameters[0]), u)
        if name == "polylog" and not 0 < (as_integer(parameters[0]) or 0) < limits.MAX_ORDER:
            cure = f"Away from 0 its order has to be whole, and below {limits.MAX_ORDER}."
            raise Fault("{part} has no series here", cure)
        if name in _AT_ZERO and at_zero:
            return self._bessel_at_zero(name, others[0], u)
        return self._from_derivative(name, parameters, arguments)

    def _bessel_at_zero(self, name: str, index: Stream, u: Stream) -> Stream:
        """The series of Bessel's J or I, at an argument whose constant term is 0."""
        order = as_integer(self.scalar(index))
        if order is not None and order < 0:
            sign = self.constant(ONE * (-1 if name == "besselj" and order % 2 else 1))
            return sign * self.apply(name, [self.constant(ONE * -order), u])
        return self.rule(_AT_ZERO[name], n=index, u=u)

    def _from_derivative(
        self, name: str, parameters: Sequence[Scalar], arguments: Sequence[Stream]
    ) -> Stream:
        """The series of a function as the integral of its derivative.

        A member of a family comes from its hypergeometric series where the derivative has a pole,
        and from the recurrence if its neighbours are known.
        """
        u = arguments[-1]
        if name in FAMILIES and self._is_singular(name, arguments):
            centre = 0 if name == "assoc_laguerre" else 1
            if name not in AS_SERIES or not self.field.is_zero(u[0] - centre):
                raise self._singular()
            return self.as_series(name, arguments)
        if name in FAMILIES and (name, u, parameters[0] - 2, *parameters[1:]) in self._made:
            near, far = ([self.constant(parameters[0] - back), *arguments[1:]] for back in (1, 2))
            return self.step(name, far, self.apply(name, near), self.apply(name, far), up=True)
        try:
            start = self.field.function(name, [*parameters, u[0]])
        except Fault:
            raise self._singular() from None
        series = self._made[name, u, *parameters] = Stream(self.field, lambda _: start)
        if name in FAMILIES:
            self._integrate(series, self.family_derivative(name, arguments), u)
        else:
            self._integrate(series, self.rule(DERIVATIVES[name], n=arguments[0], u=u), u)
        return series

    def _is_singular(self, name: str, arguments: Sequence[Stream]) -> bool:
        """Whether the point is a pole of the family's rule for the derivative."""
        u = arguments[-1][0]
        at_zero = name == "assoc_laguerre" or name not in AS_SERIES
        return name != "hermite" and self.field.is_zero(u if at_zero else u * u - 1)

    def _integrate(self, series: Stream, derivative: Stream, u: Stream) -> None:
        """Complete a series of which only the constant term has been looked at."""
        slope, start = derivative * self._regular(u).derivative(), series[0]
        if has_pole(slope):
            raise self._singular()
        series.rule = lambda power: slope[power - 1] / power if power else start

    def _power(self, base: fmpq, exponent: Scalar) -> Scalar:
        """A power of a rational number, prime by prime, so that its constants are independent."""
        if (whole := as_integer(exponent)) is not None:
            return self.field.power(base, whole)
        primes = [*fmpz(base.p).factor(), *((p, -n) for p, n in fmpz(base.q).factor())]
        return prod(
            (self.field.general_power(fmpq(p), exponent) ** n for p, n in primes), start=ONE
        )

    def _at_zero(self, ratio: Callable[[int], Scalar], u: Stream) -> Stream:
        """The power series in u that starts with 1, and has this ratio of its coefficients."""
        field, u = self.field, self._regular(u, 1)
        terms = [self.constant(ONE)]

        def rule(power: int) -> Scalar:
            while terms[-1].low + u.low <= power:
                terms.append(terms[-1] * (u * self.constant(ratio(len(terms) - 1))))
            return sum((term[power] for term in terms), ZERO)

        return Stream(field, rule)

    def _hypergeometric_off_zero(
        self, name: str, parameters: Sequence[Scalar], u: Stream
    ) -> Stream:
        """The series of a hypergeometric function away from 0, from its differential equation.

        The equation is taken as a system for F, θF, θ²F, ….
        """
        field, uppers = self.field, HYPERGEOMETRIC[name][0]
        left, right = theta_polynomials(parameters[:uppers], parameters[uppers:])
        weights, series = [ONE], []  # θ^i is a combination of the z^j (d/dz)^j
        for _ in left[1:]:
            start, factor = ZERO, ONE
            for j, weight in enumerate(weights):
                start += (
                    weight * factor * field.function(name, [*(a + j for a in parameters), u[0]])
                )
                factor *= u[0] * term_ratio(name, parameters, j) * (j + 1)
            series.append(Stream(field, lambda _, start=start: start))  # type: ignore[misc]
            pairs = enumerate(zip([*weights, ZERO], [ZERO, *weights], strict=True))
            weights = [j * same + lower for j, (same, lower) in pairs]
        *lower, leading = (
            self.rule("a - u*b", a=self.constant(a), b=self.constant(b), u=u)
            for a, b in zip(left, right, strict=True)
        )
        if field.is_zero(leading[0]):
            raise self._singular()
        last = self.sum([(True, c * y) for c, y in zip(lower, series, strict=True)])
        for unknown, following in zip(
            series, [*series[1:], last * self.inverse(leading)], strict=True
        ):
            self._integrate(unknown, following * self.inverse(u), u)
        return series[0]

    def _regular(self, u: Stream, low: int = 0) -> Stream:
        """The same series, known to have no power below `low`."""
        return Stream(self.field, u.__getitem__, max(u.low, low), u.high)

    def _settled(self, value: Stream) -> Stream:
        """The series, with exact bounds on its powers if it is short, so that constants show."""
        if not 0 <= value.low <= value.high <= limits.MAX_VANISHING:
            return value
        powers = [*value.present(int(value.high))] or [0]
        return Stream(self.field, value.__getitem__, powers[0], powers[-1])

    def _root_of_variable(self, base: Stream, first: int, alpha: Scalar) -> int:
        """The first power of base^alpha, for a base that starts with the power `first` ≠ 0.

        On both sides of the point only roots of c*x with c > 0 will do, and not sqrt(x^2) or
        sqrt(-x).
        """
        positive = isinstance(base[first], fmpq) and base[first] > 0
        plain = self._roots and positive and 0 < first <= self._root
        if not isinstance(alpha, fmpq):
            raise Fault("{part} has a singularity whose exponent is no rational number", _CURE)
        if not (plain or self._one_sided):
            raise self._singular()
        if (finer := int((alpha * first).q)) > 1:
            if finer * self._root > limits.MAX_VANISHING or not self._roots:
                raise self._singular()
            raise _Finer(finer)
        return int(alpha * first)

    def _singular(self) -> Fault:
        return Fault("{part} has a singularity at the point of expansion", _CURE)
