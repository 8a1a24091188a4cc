"""The conditions for three curves to share points, and for one to be singular (§14-18)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from junker_tables import limits
from junker_tables.analysis.certified import as_digits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.coefficients.formula_text import Formula, equation, factored, letter, number
from junker_tables.coefficients.polynomials import Poly, Work, primitive, to_flint
from junker_tables.curves.parsing import Curves, curve_formula, degree, read_curves
from junker_tables.curves.points import (
    Point,
    left_out_lines,
    point_facts,
    point_lines,
    point_summary,
    points_of,
)
from junker_tables.curves.poisson_product import Place, PoissonProduct, product_over_points
from junker_tables.curves.resultants import leading_resultant
from junker_tables.curves.singular_points import singular_points
from junker_tables.curves.u_resultant import check_coprime, check_size
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.numbers import Exact, as_fractions

_CURE = "Use fewer letters, or curves of lower degree."
_LONGEST = 2_000  # characters of conditions without letters that are printed


@dataclass(frozen=True, kw_only=True)
class Conditions(Result):
    """The result of `common` or `singular`: special points, and the conditions for having them.

    The first i `conditions` vanish if there are at least i points, counted with multiplicity.

    With letters there are only conditions, and the counts are None. `leading` is Junker's A0.
    A curve of very high degree has no conditions, only points.
    """

    conditions: tuple[Formula, ...]
    leading: Formula
    count: int | None
    distinct: int | None
    at_infinity: int | None
    points: tuple[Point, ...]
    _name: str = field(repr=False)
    _text: Sequence[Line] = field(repr=False)
    _heading: str = field(default="", repr=False)

    def _facts(self) -> dict[str, Any]:
        return {
            "count": self.count,
            "distinct": self.distinct,
            "at_infinity": self.at_infinity,
            "leading": self.leading,
            "conditions": self.conditions,
            "points": point_facts(self.points),
        }

    def _lines(self) -> Iterator[Line]:
        yield from self._text
        if self.count is not None and sum(map(len, self.conditions)) > _LONGEST:
            yield "The conditions on the coefficients are long. The JSON format has them."
            return
        if self._heading:
            yield self._heading
        for index, value in enumerate(self.conditions):
            yield "  ", equation(letter(f"{self._name}{len(self.conditions) - index}"), value)


@calculation
def common(
    f: Any,
    g: Any,
    h: Any,
    *,
    known: Iterable[Sequence[Exact]] = (),
    digits: int = 15,
    letters: Any = None,
    variables: Any = None,
) -> Conditions:
    """The points that three curves share, or with letters the conditions for some (§14-17).

    The conditions are the elementary functions of the values of h at the finite common points of
    f and g. The first i vanish when i of these points lie on h.

    Args:
        f, g, h: each a polynomial or an equation in x and y, or a form in x, y and z.
        known: points (x, y) to set aside, as the reduced resultant of §17 does.
        digits: the significant digits of a coordinate that is not rational.
        letters: names to take for plain letters, such as "e,E".
        variables: your names for the coordinates, such as "u,v", or three for a form.

    The result has `conditions`, and without letters also the `points` and their `count`.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> common("x^2 + y^2 = 25", "xy = 12", "x + y = 7").count
    2
    >>> common("x^2 + y^2 = 25", "xy = 12", "x + y = c").conditions[0]
    '(c + 7)^2*(c - 7)^2'
    """
    curves = read_curves(f, g, h, letters=letters, variables=variables)
    forms, digits, work = curves.forms, as_digits(digits), Work(_CURE)
    first, second, _ = forms
    check_coprime(first, second, "the first two curves", "Divide it out, or reorder the curves.")
    check_size(degree(first), degree(second), *forms)
    places = _known_points(known, forms, "is not on all three curves")
    leading, z = leading_resultant(first, second, work), first.context().gen(2)
    product = product_over_points(forms, z, leading, places, work)
    points, remarks = _allowed(product, curves, digits)
    finite = [point for point in points if point.z == "1"]
    text: list[Line] = []
    if product.shared is not None:
        at_infinity = sum(point.multiplicity for point in points if point.z == "0")
        summary = point_summary(finite, "finite common point", at_infinity, len(places))
        text += [summary, *point_lines(points)]
        if any(point.multiplicity > 1 for point in points):
            text.append("A point counts as often as the first two curves meet there.")
    if not leading:
        value = equation(letter("A0"), "0")
        text.append(("As ", value, ", the conditions are taken over the finite points alone."))
    last = leading or product.conditions[-1]
    if not last.is_constant():
        value = equation(factored(last), "0")
        text.append(("Where ", value, ", they may also vanish for a point at infinity."))
    elif not leading and any(any(form.degrees()[3:]) for form in (first, second)):
        text.append("They may also vanish where one of these points moves to infinity.")
    heading = _heading("finite common points", places)
    return _result(product, leading, points, finite, "R", text + remarks, heading)


@calculation
def singular(
    f: Any,
    *,
    known: Iterable[Sequence[Exact]] = (),
    digits: int = 15,
    letters: Any = None,
    variables: Any = None,
) -> Conditions:
    """The singular points of a curve, or with letters the conditions for some (§18).

    They are the common points of its three partial derivatives, those at infinity included. Each
    counts with its Milnor number: a node once, and a cusp twice.

    Args:
        f: a polynomial or an equation in x and y, or a form in x, y and z.
        known: points (x, y) to set aside, as the reduced resultant of §17 does.
        digits: the significant digits of a coordinate that is not rational.
        letters: names to take for plain letters, such as "e,E".
        variables: your names for the coordinates, such as "u,v", or three for a form.

    The result has `conditions`, and without letters also the `points` and their `count`.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> cusp = singular("y^2 = x^3")
    >>> cusp.distinct, cusp.count
    (1, 2)
    """
    curves = read_curves(f, letters=letters, variables=variables)
    (form,), digits, work = curves.forms, as_digits(digits), Work(_CURE)
    _check_squarefree(form)
    m, ring = degree(form), form.context()
    if curves.has_letters and 3 * (m - 1) > limits.MAX_LETTERED_DEGREES:
        raise LimitError(
            f"with letters, the degree may be at most {limits.MAX_LETTERED_DEGREES // 3 + 1}. "
            "Put numbers for the letters."
        )
    fx, fy, fz = (form.derivative(place) for place in range(3))
    places = _known_points(known, [fx, fy, fz], "is not a singular point of the curve")
    a, b = _transversal(form)
    x, y, z, *others = ring.gens()
    line = z - a * x - b * y
    if m == 1:
        leading, product = z**0, PoissonProduct([z**0], [])
    else:
        turned = form.compose(x, y, z + a * x + b * y, *others)
        leading = leading_resultant(turned.derivative(0), turned.derivative(1), work)
        forms = [fx + a * fz, fy + b * fz, fz]
        try:
            check_size(m - 1, m - 1, form)
        except LimitError:
            if curves.has_letters:
                raise
            orbits = singular_points(form, work)
            product = PoissonProduct(
                [], [o for o in orbits if not any(o.is_at(*p) for p in places)]
            )
        else:
            product = product_over_points(forms, line, leading, places, work)
    points, remarks = _allowed(product, curves, digits)
    text: list[Line] = []
    if product.shared is not None:
        text += [point_summary(points, "singular point", known=len(places)), *point_lines(points)]
        if any(point.multiplicity > 1 for point in points):
            text.append("The multiplicity is the Milnor number: 1 for a node, 2 for a cusp.")
    if (a or b) and product.conditions:
        turn = equation(curve_formula(line), "0")
        text.append(("The line at infinity is not in general position; ", turn, " stands for it."))
    if not leading.is_constant():
        value = equation(factored(leading), "0")
        text.append(("Where ", value, ", only the first condition, the discriminant, is decisive."))
    heading = _heading("singular points", places) if product.conditions else ""
    return _result(product, leading, points, points, "D", text + remarks, heading)


def _check_squarefree(form: Poly) -> None:
    """Refuse a curve with a multiple component, since it has infinitely many singular points."""
    for factor, times in form.factor_squarefree()[1]:
        if times > 1 and degree(factor):
            raise InputError(
                f"the curve has the multiple component {curve_formula(primitive(factor))} = 0, "
                "all of whose points are singular. Take it only once."
            )


def _transversal(form: Poly) -> tuple[int, int]:
    """The first line z = ax + by that meets the curve in distinct points."""
    x, y, _, *letters = form.context().gens()
    lines = ((total - b, b) for total in count() for b in range(total + 1))
    while True:
        a, b = next(lines)
        section = form.compose(x, y, a * x + b * y, *letters)
        if section and not degree(section.derivative(0).gcd(section.derivative(1))):
            return a, b


def _known_points(
    known: Iterable[Sequence[Exact]], forms: Sequence[Poly], fault: str
) -> list[Place]:
    """The points that the user has set aside, without repeats. Each must lie on all the forms."""
    places: list[Place] = []
    for given in known or ():
        x, y = as_fractions(given, 2, "a known point", "two coordinates, such as 3,4")
        if any(form.subs({0: to_flint(x), 1: to_flint(y), 2: 1}) for form in forms):
            raise InputError(f"the known point ({number(x)}, {number(y)}) {fault}. Check it.")
        if (x, y) not in places:
            places.append((x, y))
    return places


def _allowed(
    product: PoissonProduct, curves: Curves, digits: int
) -> tuple[tuple[Point, ...], list[Line]]:
    """The points at which no divisor is 0, and what is to be said of the others."""
    orbits = product.shared or []
    kept = [orbit for orbit in orbits if not orbit.is_on(curves.excluded)]
    remarks = left_out_lines(sum(o.size * o.multiplicity for o in orbits if o not in kept))
    if product.conditions and (remarks or (curves.excluded and product.shared is None)):
        remarks.append("The conditions also count the points at which a divisor is 0.")
    return points_of(kept, digits), remarks


def _heading(noun: str, places: Sequence[Place]) -> str:
    further = "further " if places else ""
    return f"For i {further}{noun}, with multiplicity, the first i of these conditions vanish:"


def _result(
    product: PoissonProduct,
    leading: Poly,
    points: tuple[Point, ...],
    counted_points: Sequence[Point],
    name: str,
    text: Sequence[Line],
    heading: str,
) -> Conditions:
    numeric = product.shared is not None
    conditions = tuple(map(factored, product.conditions[:-1]))
    if heading and not conditions:
        heading = "No point is left that could meet a condition."
    return Conditions(
        conditions=conditions,
        leading=factored(leading),
        count=sum(point.multiplicity for point in counted_points) if numeric else None,
        distinct=len(counted_points) if numeric else None,
        at_infinity=sum(p.multiplicity for p in points if p.z == "0") if numeric else None,
        points=points,
        _name=name,
        _text=text,
        _heading=heading,
    )
