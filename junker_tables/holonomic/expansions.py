"""The recurrences of the coefficients of a series, also at a pole or a branch point."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from math import gcd
from typing import Any

from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.functions import check_index
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.results import Conditional, Line
from junker_tables.analysis.taylor import Place, Singular, first_power, infinity, laurent
from junker_tables.arguments import as_count
from junker_tables.coefficients.formula_text import (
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
from junker_tables.coefficients.rational_functions import ZERO
from junker_tables.errors import ParseError
from junker_tables.holonomic.closed_forms import ClosedForm, agree, closed_forms
from junker_tables.holonomic.formatting import at_least, recurrence_formula, value_lines
from junker_tables.holonomic.holonomic_function import HolonomicFunction
from junker_tables.holonomic.numeric_check import Veto
from junker_tables.holonomic.operators import Operator, applied, normalized
from junker_tables.holonomic.term_algebra import Element
from junker_tables.holonomic.validity_region import whole_roots
from junker_tables.syntax.tree import Node

_ONE_SIDE = ", for small positive "


@dataclass(frozen=True, kw_only=True)
class Expansion(Conditional):
    """The result of `series`: the recurrence and the first coefficients a(n) of a series.

    `recurrence` holds the coefficients of a(n), a(n + 1), …, and is valid from n = 0 on.

    a(n) belongs to the power `start` + n·`step` of the `base`, which is x for a series about 0.
    """

    recurrence: tuple[Formula, ...]
    variable: str
    coefficients: tuple[Formula, ...]
    closed_form: tuple[ClosedForm, ...]
    start: Fraction = Fraction(0)
    step: Fraction = Fraction(1)
    base: Formula = letter("x")  # noqa: RUF009
    _equation: Formula = field(repr=False)
    _preface: Sequence[Line] = field(default=(), repr=False)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What the result rests on, a sentence each, including the side on which it holds."""
        if any(_ONE_SIDE in line for line in self._preface):
            return (f"This holds for small positive {self.base}.", *super().assumptions)
        return super().assumptions

    def _facts(self) -> dict[str, Any]:
        return {
            "recurrence": self.recurrence,
            "variable": self.variable,
            "coefficients": self.coefficients,
            "closed_form": list(map(asdict, self.closed_form)),
            "start": number(self.start),
            "step": number(self.step),
            "base": self.base,
        }

    def _lines(self) -> Iterator[Line]:
        yield from self._preface
        yield self._equation, " for ", at_least(self.variable, 0)
        yield from value_lines("a", dict(enumerate(self.coefficients)))
        if self.closed_form:
            yield "Closed form:"
            yield from (part.line("a", self.variable) for part in self.closed_form)


@calculation
def series(
    expression: Any, terms: int = 8, *, variable: Any = None, at: Any = 0, letters: Any = None
) -> Expansion:
    """The recurrence of a function's Taylor coefficients a(n), by Koepf's method.

    At a pole or a branch point the powers begin with `start`, and rise by `step`.

    Args:
        expression: a function, as for `ode`.
        terms: how many of the first coefficients to list.
        variable: by default x, or the only letter.
        at: the point of expansion, or "inf".
        letters: names to take for plain letters, such as "e,E".

    The result has the `recurrence`, the `coefficients`, and a `closed_form` if one was found.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> series("exp(2x)").closed_form[0].value
    '2^n/factorial(n)'
    """
    terms = check_index(as_count(terms, "the number of terms"))
    far = infinity(at)
    function = HolonomicFunction.of(expression, variable, 0 if far else at, letters)
    if not far:
        full = function.recurrence(function.point)
        try:
            taylor = function.taylor(function.point, full)
        except (Singular, ParseError):
            pass
        else:
            base = function.field.formula(function.field.letter(function.x) - function.point)
            return replace(_expansion(function, full, taylor, terms)[0], base=base)
    return _singular_expansion(function, far, terms)


def _singular_expansion(function: HolonomicFunction, far: Place | None, terms: int) -> Expansion:
    """The series at a pole, a branch point or infinity, by reduction to a Taylor series.

    The function is written in the root t of x whose powers occur, and divided by the first power.
    """
    scalars, x, faults = function.field, function.x, []
    point = function.point
    for place in [far] if far else [Place(point), Place(point, -1), Place(point, 1, True)]:
        try:
            stream, q = laurent(*function.given, scalars, x, place, roots=True)
            break
        except ParseError as fault:
            faults.append(fault)
    else:
        raise faults[0]
    first, at = first_power(stream) or 0, 0 if far else scalars.formula(point)
    inner = function.rewritten(f"({at}) + ({place.side})*{x}^({-q if far else q})", f"{-first}")
    full = inner.recurrence(ZERO)
    # Beyond the roots of its leading coefficient the recurrence brings in no new class of powers.
    starts = (root + len(full) - 1 for root in whole_roots(inner.field, full[-1], inner.n))
    present = [j for j in starts if j > 0 and not scalars.is_zero(stream[first + check_index(j)])]
    gap = gcd(q, *(j for j, c in enumerate(full) if c), *present)
    stretched = {inner.n: inner.field.letter(inner.n) * gap}
    full = [inner.field.substitute(c, stretched) for c in full[::gap]]
    series_in_t = laurent(*inner.given, inner.field, x, Place(ZERO, 1, True))[0]
    root = Fraction(q, gap) * (-1 if far else 1)
    tried = function.tree_at(f"({at}) + ({place.side})*{x}^({root})", f"{-first}/{gap}")
    taylor = Stream(inner.field, lambda j: series_in_t[j * gap])
    result, holds_below = _expansion(inner, full, taylor, terms, tried)
    pair = [scalars.letter(x), -point] if place.side > 0 else [point, -scalars.letter(x)]
    base = (
        scalars.formula(place.side / scalars.letter(x))
        if far
        else added(map(scalars.formula, pair))
    )
    start, step = Fraction(first, q), Fraction(gap, q)
    power = added([quotient(step, [(letter(inner.n), 1)]), number(start)])
    term = joined(call("a", [letter(inner.n)]), Formula("*", " "), raised(base, power))
    side = [_ONE_SIDE, base] if q > 1 or place.one_sided or not holds_below else []
    preface = [
        ("The series is the sum of ", term, *side, "."),
        ("It starts with the power ", number(start), ", and its step is ", number(step), "."),
    ]
    return replace(result, start=start, step=step, base=base, _preface=preface)


def _expansion(
    function: HolonomicFunction,
    full: Operator,
    taylor: Stream,
    terms: int,
    tried: Node | None = None,
) -> tuple[Expansion, bool]:
    """The result for a Taylor series, and whether it also holds below the point.

    If a tree is `tried` in the function's place, the series has to hold above the point.
    """
    scalars, reader, n = function.field, function.reader, function.n
    operator, scale = normalized(scalars, full)
    for root in whole_roots(scalars, scale, n):
        values = (taylor[root + j] for j in range(len(operator)))
        if check_index(max(root, -1)) >= 0 and not agree(
            reader, applied(scalars, operator, n, root, values), ZERO
        ):
            operator = [c * (scalars.letter(n) - root) for c in operator]
    reader.continuous = None
    result = Expansion(
        recurrence=tuple(map(scalars.formula, operator)),
        variable=n,
        coefficients=tuple(scalars.formula(taylor[j]) for j in range(terms)),
        closed_form=closed_forms(reader, operator, Element({}), 0, taylor.__getitem__),
        _equation=equation(recurrence_formula(scalars, operator, "a", n), "0"),
    )
    claims = function.claims(scalars.formula(function.point), result.recurrence, tried)
    sides = claims.sides(lambda: function.decisive(taylor, full))
    if tried and (1, 0) not in sides:
        raise Veto("a series was derived, but on its side of a branch cut the values contradict it")
    side, remarks = ((1, 0), []) if tried else claims.side_of(sides)
    remarks += claims.expansion(result.recurrence, result.coefficients, result.closed_form, side)
    return replace(result, _remarks=remarks), (-1, 0) in sides
