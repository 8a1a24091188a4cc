"""Differential equations, and the recurrences of Taylor coefficients."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from math import factorial
from typing import Any

from flint import fmpq

from junker_tables.analysis.calculation import calculation
from junker_tables.analysis.functions import check_index
from junker_tables.analysis.plain.evaluation import Plain
from junker_tables.analysis.results import Line
from junker_tables.analysis.streams import Stream
from junker_tables.analysis.taylor import constant_value, expansion
from junker_tables.arguments import as_count
from junker_tables.errors import InputError
from junker_tables.holonomic.claims import FunctionClaims
from junker_tables.holonomic.closed_forms import ClosedForm, agree, closed_forms
from junker_tables.holonomic.elements import Element
from junker_tables.holonomic.operators import Operator, annihilator, applied, images, normalized
from junker_tables.holonomic.reader import Expression, Reader, as_variable, letters_of
from junker_tables.holonomic.region import rational_roots, whole_roots
from junker_tables.holonomic.terms import rising
from junker_tables.holonomic.trials import Tried
from junker_tables.holonomic.writing import (
    from_on,
    linear_formula,
    primed,
    recurrence_formula,
    value_lines,
)
from junker_tables.letters.field import ONE, ZERO, Scalar
from junker_tables.letters.formulas import Formula, equation, joined
from junker_tables.syntax.letters import unused

_POINTS = ZERO, ONE, fmpq(1, 2), fmpq(2), fmpq(1, 3), fmpq(5, 7), fmpq(11, 3)


@dataclass(frozen=True, kw_only=True)
class DifferentialEquation(Tried):
    """`ode` holds the coefficients of f, f', …, and `initial_values` their values `at` a point."""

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


@dataclass(frozen=True, kw_only=True)
class Expansion(Tried):
    """`recurrence` holds the coefficients of a(n), a(n + 1), …, and is valid from n = 0 on."""

    recurrence: tuple[Formula, ...]
    variable: str
    coefficients: tuple[Formula, ...]
    closed_form: tuple[ClosedForm, ...]
    _equation: Formula = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return {
            "recurrence": self.recurrence,
            "variable": self.variable,
            "coefficients": self.coefficients,
            "closed_form": list(map(asdict, self.closed_form)),
        }

    def _lines(self) -> Iterator[Line]:
        yield self._equation, " for ", from_on(self.variable, 0)
        yield from value_lines("a", dict(enumerate(self.coefficients)))
        if self.closed_form:
            yield "Closed form:"
            yield from (part.line("a", self.variable) for part in self.closed_form)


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
    function = _Function(expression, variable, at, letters)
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
    found = DifferentialEquation(
        ode=tuple(map(scalars.formula, operator)),
        at=scalars.formula(point),
        initial_values=tuple(map(scalars.formula, values)),
        _equation=equation(linear_formula(scalars, operator[::-1], names[::-1]), "0"),
    )
    claims = function.claims(found.at, found.ode)
    return replace(found, _remarks=claims.differential_equation(found.ode, found.initial_values))


@calculation
def series(
    expression: Any, terms: int = 8, *, variable: Any = None, at: Any = 0, letters: Any = None
) -> Expansion:
    """The recurrence of a function's Taylor coefficients a(n), by Koepf's method.

    Args:
        expression: a function, as for `ode`.
        terms: how many of the first coefficients to list.
        variable: by default x, or the only letter.
        at: the point of expansion.
        letters: names to take for plain letters, such as "e,E".

    The result has the `recurrence`, the `coefficients`, and a `closed_form` if one was found.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> series("exp(2x)").closed_form[0].value
    '2^n/factorial(n)'
    """
    terms = check_index(as_count(terms, "the number of terms"))
    function = _Function(expression, variable, at, letters)
    scalars, reader, n = function.field, function.reader, function.n
    full = function.recurrence(function.point)
    taylor = function.taylor(function.point, full)
    operator, scale = normalized(scalars, full)
    for root in whole_roots(scalars, scale, n):
        values = (taylor[root + j] for j in range(len(operator)))
        if check_index(max(root, -1)) >= 0 and not agree(
            reader, applied(scalars, operator, n, root, values), ZERO
        ):
            operator = [c * (scalars.letter(n) - root) for c in operator]
    reader.continuous = None
    found = Expansion(
        recurrence=tuple(map(scalars.formula, operator)),
        variable=n,
        coefficients=tuple(scalars.formula(taylor[j]) for j in range(terms)),
        closed_form=closed_forms(reader, operator, Element({}), 0, taylor.__getitem__),
        _equation=equation(recurrence_formula(scalars, operator, "a", n), "0"),
    )
    claims = function.claims(scalars.formula(function.point), found.recurrence)
    remarks = claims.expansion(found.recurrence, found.coefficients, found.closed_form)
    return replace(found, _remarks=remarks)


class _Function:
    def __init__(self, expression: Any, variable: Any, at: Any, declared: Any) -> None:
        self.given = Expression.of(expression, declared)
        self.place = place = Expression.of(0 if at is None else at, declared)
        self.x = as_variable(variable, letters_of([self.given]), "x", "--in", declared)
        if self.x in letters_of([place]):
            raise InputError(f"{self.x} is the variable. Use another letter for the point.")
        letters = [self.x, *letters_of([self.given, place])]
        self.n = unused("nkm", letters)
        self.reader = Reader(letters, self.n, self.x)
        self.field = self.reader.field
        self.point = constant_value(*place, self.field)
        derivatives = images([self.reader.general(self.given)], self.reader.derivative)
        with self.reader.blaming(self.given):
            self.operator, _ = normalized(self.field, annihilator(self.field, derivatives))

    def claims(self, at: Formula, factors: Sequence[Formula]) -> FunctionClaims:
        trial = self.reader.trial([self.given, self.place], self.x)
        return FunctionClaims(Plain(self.given.tree), trial, self.x, self.n, at, factors)

    def recurrence(self, point: Scalar) -> Operator:
        """Of the coefficients at a point, valid for every n. x^j f^(i) brings in a(n + i - j)."""
        scalars, parts = self.field, []
        for i, value in enumerate(self.operator):
            moved = scalars.evaluate(value, self.x, scalars.letter(self.x) + point)
            for j, c in enumerate(scalars.coefficients(moved, self.x)):
                if not scalars.is_zero(c):
                    parts.append((i, i - j, c))
        low, high = (pick(step for _, step, _ in parts) for pick in (min, max))
        found = [ZERO] * (check_index(high - low) + 1)
        for i, step, c in parts:
            found[step - low] += c * rising(scalars.letter(self.n) + step - low - i + 1, i)
        return found

    def taylor(self, point: Scalar, recurrence: Operator) -> Stream:
        """A series of fractional powers would start at a root of the leading coefficient."""
        stream, q = expansion(*self.given, self.field, self.x, point, roots=True)
        for root in rational_roots(self.field, recurrence[-1], self.n):
            power = (root + len(recurrence) - 1) * q
            if (
                power.q == 1
                and power.p % q
                and not self.field.is_zero(stream[check_index(int(power))])
            ):
                raise InputError(
                    f"the function has a singularity, a branch point, at {self.x} = "
                    f"{self.field.formula(point)}. Expand about another point, with --at."
                )
        return Stream(self.field, lambda j: stream[j * q])
