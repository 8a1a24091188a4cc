"""Differential equations, with their initial values."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import factorial
from typing import Any

from flint import fmpq

from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.functions import check_index
from junker_tables.analysis.results import Conditional, Line
from junker_tables.coefficients.formula_text import Formula, equation, joined
from junker_tables.coefficients.rational_functions import ONE, ZERO
from junker_tables.errors import InputError
from junker_tables.holonomic.expansions import Expansion as Expansion  # for stored pickles
from junker_tables.holonomic.formatting import linear_formula, primed
from junker_tables.holonomic.holonomic_function import HolonomicFunction
from junker_tables.holonomic.validity_region import whole_roots

_POINTS = ZERO, ONE, fmpq(1, 2), fmpq(2), fmpq(1, 3), fmpq(5, 7), fmpq(11, 3)


@dataclass(frozen=True, kw_only=True)
class DifferentialEquation(Conditional):
    """The result of `ode`: a linear differential equation with its initial values.

    `ode` holds the coefficients of f, f', …, and `initial_values` has f, f', … at the point `at`.
    """

    ode: tuple[Formula, ...]
    at: Formula
    initial_values: tuple[Formula, ...]
    _equation: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {"ode": self.ode, "at": self.at, "initial_values": self.initial_values}

    def _lines(self) -> Iterator[Line]:
        yield (self._equation,)
        for order, value in enumerate(self.initial_values):
            yield "  ", equation(joined(primed("f", order), "(", self.at, ")"), value)


@calculation
def ode(
    expression: Any, *, variable: Any = None, at: Any = None, letters: Any = None
) -> DifferentialEquation:
    """A linear differential equation with polynomial coefficients for a function, after Koepf.

    Args:
        expression: sums and products of elementary and special functions, as text or from SymPy.
        variable: by default x, or the only letter.
        at: the point of the initial values. By default 0, or another simple point.
        letters: names to take for plain letters, such as "e,E".

    The result has `ode`, the coefficients of f, f', f'', …, and the `initial_values`.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> ode("asin(x)^2").ode
    ('0', '1', '3*x', '(x + 1)*(x - 1)')
    """
    function = HolonomicFunction.of(expression, variable, at, letters)
    scalars, operator, faults = function.field, function.operator, []
    for point in _POINTS if at is None else [function.point]:
        try:
            recurrence = function.recurrence(point)
            series = function.taylor(point, recurrence)
            roots = whole_roots(scalars, recurrence[-1], function.n)
            count = max(len(operator) - 1, *(root + len(recurrence) for root in roots), 0)
            values = [series[j] * factorial(j) for j in range(check_index(count))]
            break
        except InputError as fault:
            faults.append(fault)
    else:
        raise faults[0]
    names = [primed("f", order) for order in range(len(operator))]
    result = DifferentialEquation(
        ode=tuple(map(scalars.formula, operator)),
        at=scalars.formula(point),
        initial_values=tuple(map(scalars.formula, values)),
        _equation=equation(linear_formula(scalars, operator[::-1], names[::-1]), "0"),
    )
    claims = function.claims(result.at, result.ode)
    side, remarks = claims.side_of(claims.sides(lambda: function.decisive(series, recurrence)))
    remarks += claims.differential_equation(result.ode, result.initial_values, side)
    return replace(result, _remarks=remarks)
