"""The inverse of a power series, Kamber's general case, and his series for a root."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.analysis.field import ZERO, Scalar
from junker_tables.arguments import as_choice, as_count
from junker_tables.certified import as_digits
from junker_tables.errors import InputError, LimitError
from junker_tables.notation.formulas import (
    Formula,
    added,
    call,
    equation,
    joined,
    letter,
    number,
    quotient,
    raised,
)
from junker_tables.results import Line, Result
from junker_tables.series.methods import KAMBER, METHODS, check_terms, inverse
from junker_tables.series.reading import Given


@dataclass(frozen=True, kw_only=True)
class Inverse(Result):
    """x = `at` + Σ `coefficients`[k - 1] (y - `value`)^k."""

    coefficients: tuple[Formula, ...]
    at: Formula
    value: Formula
    _equation: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"at": self.at, "value": self.value, "coefficients": self.coefficients}

    def _lines(self) -> Iterator[Line]:
        yield (self._equation,)


@dataclass(frozen=True, kw_only=True)
class Powers(Result):
    """`b` holds Kamber's b_(n,1), b_(n,2), …. The `coefficients` of (y/x)^n are n times these."""

    b: tuple[Formula, ...]
    coefficients: tuple[Formula, ...]
    _heading: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"b": self.b, "coefficients": self.coefficients}

    def _lines(self) -> Iterator[Line]:
        yield self._heading, ", where"
        for nu, value in enumerate(self.b, start=1):
            yield "  ", equation(letter(f"b{nu}"), value)


@dataclass(frozen=True, kw_only=True)
class Root(Result):
    """`sum` is `at` plus the `terms`, and `decimal` its value if that is a real number."""

    at: Formula
    terms: tuple[Formula, ...]
    sum: Formula
    decimal: Formula | None
    _variable: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"at": self.at, "terms": self.terms, "sum": self.sum, "decimal": self.decimal}

    def _lines(self) -> Iterator[Line]:
        series = added([self.at, *self.terms, Formula("...", r"\dots")])
        yield (equation(self._variable, series),)
        if self.decimal:
            yield "These terms add up to ", self.decimal, "."
        yield "The series converges only from a start near the root. No error bound is claimed."


def revert(
    function: Any = None,
    terms: int | None = None,
    *,
    coefficients: Any = None,
    at: Any = None,
    method: str = "flint",
) -> Inverse:
    """The inverse of a function's series, or of the series with these coefficients.

    >>> print(revert("x*exp(x)", 4))
    x = y - y^2 + 3*y^3/2 - 8*y^4/3 + O(y^5)
    >>> revert(coefficients=[1, "a"]).coefficients
    ('1', '-a')
    """
    given = Given(function, coefficients, [0 if at is None else at], "x")
    scalars, (point,) = given.field, given.constants
    value, found = _inverted(given, terms, method, constant=at is not None)
    step = added([letter(given.unused("yw")), scalars.formula(-value)])
    series = added([scalars.formula(point), *_power_terms(scalars, found, step)])
    rest = call("O", [raised(step, number(len(found) + 1))])
    return Inverse(
        coefficients=tuple(map(scalars.formula, found)),
        at=scalars.formula(point),
        value=scalars.formula(value),
        _equation=equation(letter(given.variable), added([series, rest])),
    )


def root(
    equation: Any, terms: int | None = None, *, at: Any = 0, digits: int = 15, method: str = "flint"
) -> Root:
    """Kamber's series (29) for the root of an equation near a start.

    >>> root("x^5 - x + a", 9).sum
    'a*(5*a^8 + a^4 + 1)'
    """
    given, digits = Given(equation, None, [at], "xz", equation=True), as_digits(digits)
    scalars, (point,) = given.field, given.constants
    value, found = _inverted(given, terms, method, constant=True)
    parts = [b * scalars.power(-value, k) for k, b in enumerate(found, start=1)]
    total = sum(parts, point)
    return Root(
        at=scalars.formula(point),
        terms=tuple(map(scalars.formula, parts)),
        sum=scalars.formula(total),
        decimal=scalars.decimal(total, digits),
        _variable=letter(given.variable),
    )


def kamber(
    function: Any = None,
    terms: int | None = None,
    *,
    coefficients: Any = None,
    m: Any = "m",
    n: Any = "n",
    method: str = "kamber-determinant",
) -> Powers:
    """y^n from x^m = y^m (1 + mT), where T is a function of y, or c1 y + c2 y² + ….

    >>> kamber(terms=2).b
    ('-c1', 'c1^2*(m + n + 2)/2 - c2')
    """
    method = as_choice(method, "method", KAMBER)
    if function is None and coefficients is None:
        count = as_count(4 if terms is None else terms, "the number of terms")
        if count > limits.MAX_GENERAL_TERMS:
            raise LimitError(
                f"{count:,} terms are above the limit of {limits.MAX_GENERAL_TERMS} for a general "
                "T. Ask for fewer, or give T."
            )
        coefficients = [f"c{nu}" for nu in range(1, count + 1)]
    given = Given(function, coefficients, [m, n], "yx")
    scalars, (m, n), terms = given.field, given.constants, given.count(terms)
    check_terms(terms, method)
    if scalars.is_zero(m):
        raise InputError("with m = 0 the equation says only that 1 = 1. Choose another m.")
    c = given.series(ZERO, terms)
    if not scalars.is_zero(c[0]):
        raise InputError(f"T has the constant term {scalars.formula(c[0])}. Subtract it.")
    b = [KAMBER[method](c, nu, m, n) for nu in range(1, terms + 1)]
    x, y, power = letter("x"), letter("y"), scalars.formula(n)
    series = Formula("b1*x + b2*x^2 + ...", r"b_1 x + b_2 x^2 + \dots")
    bracket = added([number(1), *_power_terms(scalars, [n], series)])
    inner = scalars.variables(m) | scalars.variables(n)
    return Powers(
        b=tuple(scalars.collected(value, inner) for value in b),
        coefficients=tuple(scalars.collected(n * value, inner) for value in b),
        _heading=equation(raised(joined(y, "/", x), power), bracket),
    )


def _inverted(
    given: Given, terms: int | None, method: str, constant: bool
) -> tuple[Scalar, list[Scalar]]:
    """The constant term, and the coefficients of the inverse of the rest."""
    scalars, point, terms = given.field, given.constants[0], given.count(terms)
    check_terms(terms, as_choice(method, "method", METHODS))
    value, linear = given.series(point, 1)
    if not constant and not scalars.is_zero(value):
        raise InputError(
            f"the series has the constant term {scalars.formula(value)}, so its inverse is no "
            "series about 0. Subtract the term, or give --at 0 for a series about that value."
        )
    if scalars.is_zero(linear):
        raise InputError(
            f"the linear term is zero at {given.variable} = {scalars.formula(point)}, so the "
            "inverse is no power series. Choose another point with --at, or use "
            "`junker-tables series kamber`, which inverts a series that starts with a higher power."
        )
    return value, inverse(scalars, given.series(point, terms)[1:], method)


def _power_terms(scalars: Constants, values: Sequence[Scalar], base: Formula) -> Iterator[Formula]:
    for power, value in enumerate(values, start=1):
        scale, factors = scalars.factors(value)
        yield quotient(scale, [*factors, (base, power)])
