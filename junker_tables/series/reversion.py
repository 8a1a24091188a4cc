"""Kamber's general reversion: the series of y^n in x, where x^m = y^m (1 + mT)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from junker_tables import limits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.arguments import as_choice, as_count
from junker_tables.coefficients.formula_text import (
    Formula,
    added,
    equation,
    joined,
    letter,
    number,
    quotient,
    raised,
)
from junker_tables.coefficients.rational_functions import ZERO
from junker_tables.errors import InputError, LimitError
from junker_tables.series.input_function import InputFunction
from junker_tables.series.inversion import Inverse as Inverse  # where stored pickles look for it
from junker_tables.series.reversion_methods import KAMBER, check_terms
from junker_tables.series.root_series import Root as Root  # where stored pickles look for it


@dataclass(frozen=True, kw_only=True)
class Powers(Result):
    """The result of `kamber`: the series of (y/x)^n.

    `b` holds Kamber's b_(n,1), b_(n,2), …. The `coefficients` of (y/x)^n are n times these.
    """

    b: tuple[Formula, ...]
    coefficients: tuple[Formula, ...]
    _heading: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"b": self.b, "coefficients": self.coefficients}

    def _lines(self) -> Iterator[Line]:
        yield self._heading, ", where"
        for nu, value in enumerate(self.b, start=1):
            yield "  ", equation(letter(f"b{nu}"), value)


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
    given = InputFunction(function, coefficients, [m, n], "yx", letters)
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
