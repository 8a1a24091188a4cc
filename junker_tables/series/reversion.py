"""Kamber's general case, and his series for a root."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from junker_tables import limits
from junker_tables.analysis.certified import as_digits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.arguments import as_choice, as_count
from junker_tables.errors import InputError, LimitError
from junker_tables.letters.field import ZERO
from junker_tables.letters.formulas import (
    Formula,
    added,
    equation,
    joined,
    letter,
    number,
    quotient,
    raised,
)
from junker_tables.series.input_function import Given
from junker_tables.series.inversion import Inverse as Inverse  # where stored pickles look for it
from junker_tables.series.reversion_methods import KAMBER, METHODS, check_terms, inverse
from junker_tables.series.root_finding import Zeros, size
from junker_tables.textio.notes import note

_FEW_TERMS, _MANY_TERMS = 12, 96  # by which convergence is judged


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
    """`sum` is `at` plus the `terms`, and `decimal` its value if that is a real number.

    A root lies within `bound` of the sum. It is None if the sum is not near a root, or has letters.
    """

    at: Formula
    terms: tuple[Formula, ...]
    sum: Formula
    decimal: Formula | None
    bound: Formula | None = None
    _variable: Formula = field(repr=False)
    _numeric: bool = field(default=False, repr=False)
    _chosen: bool = field(default=False, repr=False)

    def _facts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("at", "terms", "sum", "decimal", "bound")}

    def _lines(self) -> Iterator[Line]:
        if self._chosen:
            start = equation(self._variable, self.at)
            yield "From 0 the sum is not near a root, so this series starts from ", start, "."
        series = added([self.at, *self.terms, Formula("...", r"\dots")])
        yield (equation(self._variable, series),)
        if self.decimal:
            yield "These terms add up to ", self.decimal, "."
        if self.bound == "0":
            yield "Their sum is a root."
        elif self.bound:
            yield "A root lies within ", self.bound, " of their exact sum."
        elif self._numeric:
            yield "The sum is not near any root that was found. Start closer to one, with --at."
        else:
            yield "The series converges only from a start near the root. No error bound is claimed."


@calculation
def root(
    equation: Any,
    terms: int | None = None,
    *,
    at: Any = None,
    digits: int = 15,
    method: str = "flint",
    letters: Any = None,
) -> Root:
    """Kamber's series (29) for a root of an equation, with a proved bound on its error.

    Args:
        equation: an equation in x, or an expression that is to vanish.
        terms: how many to add up, by default 10.
        at: a start near the root. By default 0, or one that is found if the series from 0
            diverges.
        digits: the significant digits of the `decimal`.
        method: as for `revert`.
        letters: names to take for plain letters, such as "e,E".

    The result has the exact `terms` and their `sum`. A root lies within `bound` of the sum, unless
    that is None.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> root("x^5 - x + a", 9).sum
    'a*(5*a^8 + a^4 + 1)'
    """

    def read(start: Any) -> Given:
        return Given(equation, None, [start], "xz", letters, equation=True, noting=at is not None)

    given, digits = read(0 if at is None else at), as_digits(digits)
    if len(given.letters) > 1:
        return _root_from(given, terms, digits, method, None)
    zeros = Zeros(given.tree, given.variable)
    if at is not None:
        return _root_from(given, terms, digits, method, zeros)
    first: Root | InputError
    try:
        first = _root_from(given, terms, digits, method, zeros)
        if first.bound:
            return first
    except InputError as error:
        first = error
    for start in zeros.starts():
        try:
            nearer = _root_from(read(start), terms, digits, method, zeros)
        except InputError:
            continue
        if nearer.bound and isinstance(first, Root) and _seems_to_converge(read(0)):
            note(f"from 0 the series converges slowly. For a sum near a root, give --at '{start}'.")
            return first
        if nearer.bound:
            return replace(nearer, _chosen=True)
    if isinstance(first, InputError):
        raise first
    return first


def _seems_to_converge(given: Given) -> bool:
    """Whether late terms of the series shrink. This only chooses the start, and proves nothing.

    It errs towards yes just outside the circle of convergence, and towards no if the terms grow
    for longer than it looks. Terms with constants such as sin(1) are long, so it takes fewer.
    """
    scalars, series = given.field, given.series(*given.constants)
    is_rational = not any(scalars.variables(series[k]) for k in range(1, _FEW_TERMS))
    count = _MANY_TERMS if is_rational else _FEW_TERMS
    try:
        coefficients = inverse(scalars, [series[k + 1] for k in range(count)], "flint")
        step = size(scalars.formula(series[0]))
        sizes = [(size(scalars.formula(b)) * step**k).mid() for k, b in enumerate(coefficients)]
    except LimitError:
        return False
    stretch = max(4, count // 8)
    return bool(max(sizes[-stretch:]) <= max(sizes[-2 * stretch : -stretch]))


def _root_from(
    given: Given, terms: int | None, digits: int, method: str, zeros: Zeros | None
) -> Root:
    scalars, (point,) = given.field, given.constants
    terms = given.count(terms)
    check_terms(terms, as_choice(method, "method", METHODS))
    series = given.series(point)
    if scalars.is_zero(series[1]):
        raise InputError(
            f"the linear term is zero at {given.variable} = {scalars.formula(point)}, so the "
            "series cannot start there. Choose another point with --at."
        )
    value, found = series[0], inverse(scalars, [series[k + 1] for k in range(terms)], method)
    parts = [b * scalars.power(-value, k) for k, b in enumerate(found, start=1)]
    total = sum(parts, point)
    start, end = scalars.formula(point), scalars.formula(total)
    # Any other sum is called a root only by `zeros`, which evaluates the equation as it stands.
    final = scalars.is_zero(value) or (zeros is None and terms > 1 and not any(parts[1:]))
    if final and not given.is_defined(total):
        raise InputError(
            f"the series leads to {given.variable} = {end[:60]}, where the equation is undefined, "
            "so that is no root. Start near another point, with --at."
        )
    bound = None
    if zeros is not None:
        bound = number(0) if scalars.is_zero(value) else zeros.distance(start, end)
    return Root(
        at=start,
        terms=tuple(map(scalars.formula, parts)),
        sum=end,
        decimal=scalars.decimal(total, digits),
        bound=bound,
        _variable=letter(given.variable),
        _numeric=zeros is not None,
    )


@calculation
def kamber(
    function: Any = None,
    terms: int | None = None,
    *,
    coefficients: Any = None,
    m: Any = "m",
    n: Any = "n",
    method: str = "kamber-determinant",
    letters: Any = None,
) -> Powers:
    """Kamber's general reversion: y^n = x^n (1 + n (b1 x + b2 x² + …)) from x^m = y^m (1 + mT).

    Args:
        function: T, a function of y that vanishes at 0. By default c1 y + c2 y² + ….
        terms: how many of the b to compute.
        coefficients: in place of a function, those of y, y², ….
        m, n: numbers or letters.
        method: "kamber-determinant" for his formula (14), or "kamber-sum" for (12).
        letters: names to take for plain letters, such as "e,E".

    Formulas in the result are text: call their `to_sympy()` to calculate with them.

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
    given = Given(function, coefficients, [m, n], "yx", letters)
    scalars, (m, n), terms = given.field, given.constants, given.count(terms)
    check_terms(terms, method)
    if scalars.is_zero(m):
        raise InputError("with m = 0 the equation says only that 1 = 1. Choose another m.")
    series_of_t = given.series(ZERO)
    c = [series_of_t[power] for power in range(terms + 1)]
    if not scalars.is_zero(c[0]):
        raise InputError(f"T has the constant term {scalars.formula(c[0])}. Subtract it.")
    b = [KAMBER[method](c, nu, m, n) for nu in range(1, terms + 1)]
    x, y, power = letter("x"), letter("y"), scalars.formula(n)
    series = Formula("b1*x + b2*x^2 + ...", r"b_1 x + b_2 x^2 + \dots")
    scale, factors = scalars.factors(n)
    bracket = added([number(1), quotient(scale, [*factors, (series, 1)])])
    inner = scalars.variables(m) | scalars.variables(n)
    return Powers(
        b=tuple(scalars.collected(value, inner) for value in b),
        coefficients=tuple(scalars.collected(n * value, inner) for value in b),
        _heading=equation(raised(joined(y, "/", x), power), bracket),
    )
