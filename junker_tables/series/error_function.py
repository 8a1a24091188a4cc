"""The error function and its inverse to proved digits (Lehmann §1 and §3)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from flint import arb, ctx, fmpq

from junker_tables import limits
from junker_tables.analysis.certified import (
    as_digits,
    decimal_text,
    precisions,
    rounded,
    upper_bound,
)
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result, counted
from junker_tables.arguments import as_choice, as_count
from junker_tables.coefficients.formula_text import Formula, decimal, number
from junker_tables.coefficients.polynomials import Work, to_flint
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.numbers import Exact, as_fraction

_Sums = Iterator[tuple[arb, arb]]
"""The sums of 1, 2, 3, … terms of a series, each with a bound on its error."""


@dataclass(frozen=True, kw_only=True)
class Value(Result):
    """The result of `erf`, `erfinv` or `erfcinv`: a number whose digits are all proved.

    `value` is rounded to `digits` significant digits, and is None if not even one is certain.

    From a series there are also the `sum` of so many `terms`, and a `bound` on its error.
    """

    value: Formula | None
    digits: int
    method: str
    terms: int | None = None
    sum: Formula | None = None
    bound: Formula | None = None
    _wanted: int = field(default=0, repr=False)

    def _facts(self) -> dict[str, Any]:
        names = ["value", "digits", "method"]
        if self.terms:
            names += ["terms", "sum", "bound"]
        return {name: getattr(self, name) for name in names}

    def _lines(self) -> Iterator[Line]:
        if self.value:
            yield (self.value,)
        if self.terms and self.sum and self.bound:
            name = "Lehmann's" if self.method == "series" else f"The {self.method}"
            yield f"{name} series, {counted(self.terms, 'term')}: error below ", self.bound, "."
            if self.digits < self._wanted:
                certain = counted(self.digits, "digit")
                yield "Their sum is ", self.sum, f", which settles {certain} of the function."


@calculation
def erfinv(value: Exact, digits: int = 15, *, method: str = "flint") -> Value:
    """The z with erf(z) = value, to digits that are all proved (Lehmann §3).

    Args:
        value: a number between -1 and 1: an int, a Fraction, or text such as "0.5".
        digits: the significant digits wanted.
        method: "flint", or "series" for Lehmann's series with a bound on its tail.

    >>> print(erfinv("0.5", 10))
    0.4769362762
    """
    x, digits = to_flint(as_fraction(value)), as_digits(digits)
    method = as_choice(method, "method", ("flint", "series"))
    if abs(x) >= 1:
        raise InputError(
            f"{number(x)[:60]} is outside (-1, 1), where the error function takes its values. "
            "Give a number strictly between them."
        )
    if method == "series" and x:
        return _summed(x, digits, method, None, _lehmann_sums)
    return _inverse(x, digits, method)


@calculation
def erfcinv(value: Exact, digits: int = 15) -> Value:
    """The z with 1 - erf(z) = value, to digits that are all proved, however small the value.

    Args:
        value: a number between 0 and 2: an int, a Fraction, or text such as "1e-300".
        digits: the significant digits wanted.

    >>> print(erfcinv("0.4"))
    0.595116081449995
    """
    if not 0 < (x := as_fraction(value)) < 2:
        raise InputError(
            f"{number(x)[:60]} is outside (0, 2), where erfc takes its values. "
            "Give a number strictly between them."
        )
    return _inverse(1 - to_flint(x), as_digits(digits), "flint")


def _inverse(x: fmpq, digits: int, method: str) -> Value:
    """The inverse error function by FLINT.

    Near ±1 the distance from there is taken exactly, so that no digits cancel.
    """

    def attempt(bits: int) -> Any:
        with ctx.workprec(bits):
            ball = arb(abs(x)).erfinv() if 2 * abs(x) < 1 else arb(1 - abs(x)).erfcinv()
            return rounded(-ball if x < 0 else ball, digits)

    value = next(n for n in map(attempt, precisions(digits)) if n is not None)
    return Value(value=decimal(decimal_text(value)), digits=digits, method=method)


@calculation
def erf(
    value: Exact, digits: int = 15, *, method: str | None = None, terms: int | None = None
) -> Value:
    """The error function 2/√π ∫ exp(-t²) dt by a series, with a proved bound (Lehmann §1).

    Args:
        value: an int, a Fraction, or text such as "0.5".
        digits: the significant digits wanted.
        method: "taylor", "exponential" or "asymptotic". By default one that suits the value.
        terms: how many to add up. By default, as many as the digits need.

    >>> print(erf(3, method="asymptotic"))
    0.9999779
    The asymptotic series, 9 terms: error below 4.1e-9.
    Their sum is 0.999977907488485, which settles 7 digits of the function.
    """
    x, digits = to_flint(as_fraction(value)), as_digits(digits)
    series = {
        "taylor": _taylor_sums,
        "exponential": _exponential_sums,
        "asymptotic": _asymptotic_sums,
    }
    if method is None:
        method = "asymptotic" if x * x > 3 * digits + 10 else "exponential"
    method = as_choice(method, "method", series)
    if terms is not None and as_count(terms, "the number of terms") > limits.MAX_SUMMED_TERMS:
        raise _too_many(limits.MAX_SUMMED_TERMS, "Ask for fewer.")
    if method == "asymptotic" and not x:
        raise InputError("the asymptotic series has no value at 0. Use --method taylor.")
    if method != "asymptotic" and x * x > limits.MAX_SUMMED_TERMS:
        raise _too_many(limits.MAX_SUMMED_TERMS, "Use --method asymptotic.")
    if not x:
        return Value(value=number(0), digits=digits, method=method)
    return _summed(x, digits, method, terms, series[method])


def _summed(
    x: fmpq, digits: int, method: str, terms: int | None, sums: Callable[[fmpq, arb], _Sums]
) -> Value:
    """Add up a series, with more and more guard digits until the rounding is certain."""
    cancelled = int((x * x).ceil()) * 3 // 2 if method == "taylor" else 0
    for guard in (2 << attempt for attempt in count()):
        with ctx.workprec(next(precisions(digits + guard)) + cancelled):
            goal = arb(min(abs(x), fmpq(1))) / arb(10) ** (digits + guard)
            best_bound = arb("inf")
            for used, (total, bound) in enumerate(sums(abs(x), goal), start=1):
                if used > limits.MAX_SUMMED_TERMS:
                    raise _too_many(limits.MAX_SUMMED_TERMS, "Leave out --method.")
                if terms is None and method == "asymptotic" and not bound < best_bound:
                    break
                signed_sum, best_bound, taken = (-total if x < 0 else total), bound, used
                if used == terms or (terms is None and bound < goal):
                    break
            partial, ball = rounded(signed_sum, digits), signed_sum + arb(0, best_bound.abs_upper())
            if partial is None or (best_bound < goal and rounded(ball, digits) is None):
                continue
            certain = next(
                (d for d in _digits_to_try(ball, digits) if rounded(ball, d) is not None), 0
            )
            shown = rounded(ball, certain) if certain else None
            return Value(
                value=None if shown is None else decimal(decimal_text(shown)),
                digits=certain,
                method=method,
                terms=taken,
                sum=decimal(decimal_text(partial)),
                bound=decimal(upper_bound(best_bound.max(goal / 10**100))),
                _wanted=digits,
            )
    raise AssertionError("the loop has no end")


def _digits_to_try(ball: arb, digits: int) -> range:
    """The numbers of digits that a ball may be narrow enough to settle, from the most down."""
    return range(min(digits, max(0, ball.rel_accuracy_bits()) // 3 + 2), 0, -1)


def _too_many(limit: int, cure: str) -> LimitError:
    return LimitError(f"the series needs more terms than the limit of {limit:,}. {cure}")


def _lehmann_sums(x: fmpq, goal: arb) -> _Sums:
    """The partial sums of Lehmann's series for erfinv (§3, formula 17), with error bounds.

    Its terms are positive, so those from x^k on add up to at most (x/r)^k erfinv(r) for x < r < 1.
    And erfinv(r) ≤ sqrt(-log(1 - r)), because erfc(z) ≤ exp(-z²).
    """
    gap = (1 - x) / 100
    ratio, cure = arb(x / (1 - gap)), "Ask for fewer digits, or leave out --method."
    bound = (-arb(gap).log()).sqrt() * ratio
    if not bound * ratio ** (2 * limits.MAX_DEGREE) < goal:
        raise _too_many(limits.MAX_DEGREE, cure)
    needed = float((goal / bound).log() / ratio.log()) / 2
    Work(cure).spend(int(needed**2 * (ctx.prec / 256) ** 1.5))
    power = arb.pi().sqrt() / 2 * x
    square, total = power**2, arb(0)
    scaled, divided = [arb(1)], [arb(1)]  # q_2k/(2k)!, and the same over (k + 1)(2k + 1)
    for k in count(1):
        total += scaled[-1] * power / (2 * k - 1)
        power, bound = power * square, bound * ratio**2
        yield total, bound
        scaled.append(sum(map(arb.__mul__, divided, reversed(scaled)), arb(0)))
        divided.append(scaled[-1] / ((k + 1) * (2 * k + 1)))


def _taylor_sums(x: fmpq, _: arb) -> _Sums:
    """The partial sums of the Taylor series of erf (§1, formula 1), with error bounds.

    As for exp(-t²), the error is below the first term left out.
    """
    term, total, square = 2 * x / arb.pi().sqrt(), arb(0), arb(x * x)
    for k in count(1):
        total += term / (2 * k - 1)
        term = -term * square / k
        yield total, abs(term) / (2 * k + 1)


def _exponential_sums(x: fmpq, _: arb) -> _Sums:
    """The partial sums of the series for erf with the factor exp(-x²) (§1, formula 2).

    The terms left out are positive, and in the end a geometric series bounds them.
    """
    square = arb(x * x)
    term, total = 2 * x * (-square).exp() / arb.pi().sqrt(), arb(0)
    for k in count(1):
        total += term
        term = term * 2 * square / (2 * k + 1)
        rest = 1 - 2 * square / (2 * k + 3)
        yield total, (term / rest).min(arb(1)) if rest > 0 else arb(1)


def _asymptotic_sums(x: fmpq, _: arb) -> _Sums:
    """The partial sums of the asymptotic series of erf (§1, formula 3), with error bounds.

    For real x the error is below the first term left out.
    """
    square = arb(x * x)
    term, total = -(-square).exp() / (arb.pi().sqrt() * x), arb(1)
    for k in count(1):
        total += term
        term = -term * (2 * k - 1) / (2 * square)
        yield total, abs(term)
