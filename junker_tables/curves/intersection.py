"""The common points of two curves (§12-13)."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import prod
from typing import Any

from junker_tables.analysis.certified import as_digits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result, counted
from junker_tables.coefficients.formula_text import (
    Formula,
    equation,
    factored,
    generator,
    joined,
    letter,
    number,
    polynomial,
)
from junker_tables.coefficients.polynomials import names_of, to_fraction
from junker_tables.coefficients.rational_functions import Field
from junker_tables.curves.conjugate_points import orbits_of
from junker_tables.curves.parametric_intersection import parametric_intersection
from junker_tables.curves.parsing import XYZ, Curves, degree, read_curves
from junker_tables.curves.points import (
    Point,
    left_out_lines,
    point_facts,
    point_lines,
    point_summary,
    points_of,
)
from junker_tables.curves.resultants import leading_resultant
from junker_tables.curves.symmetric_values import ParametricPointValues, PointValues
from junker_tables.curves.u_resultant import LINES, check_coprime, check_size, line_resultant
from junker_tables.errors import InputError
from junker_tables.symmetric import SymmetricFunction
from junker_tables.symmetric_parsing import parse
from junker_tables.syntax.numbers import Exact
from junker_tables.textio.notes import note


@dataclass(frozen=True, kw_only=True)
class Intersection(Result):
    """The result of `intersect`: the common points of two curves, and their symmetric functions.

    There are `count` finite points and `at_infinity` others, both with multiplicity.

    `elementary` holds the functions of the finite points by weight, `leading` is Junker's A0, and
    `value` is that of the function that was given to evaluate. With letters these are formulas,
    which hold where `condition` is not 0 and the `assumptions` are true; no points are listed.
    `left_out` counts the points at which a divisor is 0.
    """

    count: int
    at_infinity: int
    leading: Fraction | Formula
    elementary: Mapping[tuple[int, int], Fraction | Formula]
    points: tuple[Point, ...]
    points_at_infinity: tuple[Point, ...]
    value: Fraction | Formula | None
    condition: Formula | None = None
    assumptions: tuple[str, ...] = ()
    left_out: int = 0
    _variables: tuple[str, ...] = field(default=XYZ, repr=False)
    _modern: bool = field(default=False, repr=False)  # since a1 is one of the letters
    _curves: tuple[Formula, ...] = field(repr=False)  # as text, since FLINT's values do not pickle

    @property
    def distinct(self) -> int | None:
        """The number of different finite points. None with letters.

        >>> intersect("y = x^2", "y = 0").distinct
        1
        """
        return None if self.condition else len(self.points)

    @calculation
    def svg(self, window: Sequence[Exact] | None = None) -> str:
        """An SVG drawing of the curves and their real common points.

        Args:
            window: (x0, x1, y0, y1). By default, a square around the points and the loops.

        >>> intersect("y = x^2", "y = 1").svg((-2, 2, -1, 3))[:4]
        '<svg'
        """
        from junker_tables.curves.plot import draw

        if self.condition:
            raise InputError("curves with letters cannot be drawn. Put numbers for the letters.")
        curves = read_curves(*self._curves, variables=self._variables)
        orbits = orbits_of(line_resultant(*curves.forms))
        return draw(curves.forms, [o for o in orbits if not o.is_on(curves.excluded)], window)

    def _facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = {
            "count": self.count,
            "distinct": self.distinct,
            "at_infinity": self.at_infinity,
            "leading": _text(self.leading),
            "elementary": {f"{i},{j}": _text(n) for (i, j), n in self.elementary.items()},
            "points": point_facts(self.points),
            "points_at_infinity": point_facts(self.points_at_infinity),
        }
        if self.value is not None:
            facts["value"] = _text(self.value)
        if self.left_out:
            facts["left_out"] = self.left_out
        if self.condition:
            facts |= {"condition": self.condition, "assumptions": self.assumptions}
        return facts

    def _lines(self) -> Iterator[Line]:
        if self.condition:
            far = f", and as a rule {self.at_infinity} at infinity" if self.at_infinity else ""
            where = joined(self.condition, Formula(" != ", r" \neq "), "0")
            summary = f"{counted(self.count, 'finite common point')} with multiplicity{far}"
            yield (summary, ", if ", where, ".") if self.condition != "1" else summary + "."
            yield from self.assumptions
        else:
            yield point_summary(self.points, "finite common point", self.at_infinity)
        yield from point_lines(self.points + self.points_at_infinity)
        yield from left_out_lines(self.left_out)
        yield "The leading resultant is ", equation(letter("A0"), _text(self.leading)), "."
        values = {part: _text(value) for part, value in self.elementary.items()}
        if {*values.values()} == {"0"}:
            yield "The elementary functions of the finite points are all 0."
        elif self.count:
            others = " (the others are 0)" if "0" in values.values() else ""
            yield f"Elementary functions of the finite points{others}:"
        for part, value in values.items():
            if value != "0":
                name = letter(f"e[{part[0]},{part[1]}]") if self._modern else generator("a", part)
                yield "  ", equation(name, value)
        if self.value is not None:
            yield "Value: ", _text(self.value)


def _text(value: Fraction | Formula) -> Formula:
    return value if isinstance(value, Formula) else number(value)


@calculation
def intersect(
    f: Any,
    g: Any,
    *,
    evaluate: str | SymmetricFunction | None = None,
    digits: int = 15,
    letters: Any = None,
    variables: Any = None,
) -> Intersection:
    """The common points of two plane curves, and their symmetric functions (§12-13).

    The elementary functions are the coefficients of the resultant of the curves with a general
    line, so they are exact even where the points are irrational.

    Args:
        f, g: each a polynomial or an equation in x and y, or a form in x, y and z.
            Give text or SymPy expressions. They may hold quotients, and other letters.
        evaluate: a symmetric function, such as "s11 + s22", to take at the finite points.
        digits: the significant digits of a coordinate that is not rational.
        letters: names to take for plain letters, such as "e,E".
        variables: your names for the coordinates, such as "u,v", or three for a form.

    The result has the `points`, their `count` with multiplicity, their `elementary` functions by
    weight, and the `value` of `evaluate`. `print` shows it all, and `svg()` draws it.
    Each point has `x`, `y`, `multiplicity`, `real` and `exact`. A coordinate is text: call its
    `to_sympy()` to calculate with it.

    >>> meeting = intersect("x^2 + y^2 = 25", "xy = 12", evaluate="s11 + s22")
    >>> meeting.count, meeting.elementary[1, 1], meeting.value
    (4, Fraction(-48, 1), Fraction(100, 1))
    """
    curves = read_curves(f, g, letters=letters, variables=variables)
    (first, second), digits = curves.forms, as_digits(digits)
    check_coprime(first, second, "the curves", "Divide it out.")
    if curves.has_letters:
        return _with_letters(curves, evaluate)
    m, n = degree(first), degree(second)
    check_size(m, n, first, second)
    resultant = line_resultant(first, second)
    orbits = orbits_of(resultant)
    far = [orbit for orbit in orbits if not orbit.finite]
    finite = [orbit for orbit in orbits if orbit.finite and not orbit.is_on(curves.excluded)]
    form = prod(((o.form / o.lead) ** o.multiplicity for o in finite), start=LINES.constant(1))
    count, at_infinity = int(form.total_degree()), sum(o.size * o.multiplicity for o in far)
    elementary = {
        (k - j, j): to_fraction(form[k - j, j, count - k])
        for k in range(1, count + 1)
        for j in range(k + 1)
    }
    pairs = zip(curves.forms, curves.divisors, strict=True)
    return Intersection(
        count=count,
        at_infinity=at_infinity,
        left_out=m * n - count - at_infinity,
        leading=to_fraction(resultant[0, 0, m * n]),
        elementary=elementary,
        value=_value(evaluate, PointValues(elementary, count), names_of(first.context())),
        points=points_of(finite, digits),
        points_at_infinity=points_of(far, digits),
        _curves=tuple(
            joined("(", polynomial(f), ")", *(f"/({polynomial(d)})" for d in divisors))
            for f, divisors in pairs
        ),
        _variables=names_of(first.context()),
    )


def _with_letters(curves: Curves, evaluate: Any) -> Intersection:
    """The result of `intersect` for curves whose coefficients hold letters."""
    scalars = Field(names_of(curves.forms[0].context()))
    generic, letters = parametric_intersection(curves, scalars), scalars.names[3:]
    for place in range(2):
        if len(letters) <= 1 and not any(form.degrees()[place] for form in curves.forms):
            note(
                f"{scalars.names[place]} does not occur, and {letters[0]} was read as a "
                "coefficient. To name other coordinates, give --variables."
            )
    assumptions = (
        ("The curves must also have no common component.",) if generic.may_share_component else ()
    )
    value = _value(
        evaluate, ParametricPointValues(generic.elementary, generic.finite, scalars), scalars.names
    )
    return Intersection(
        count=generic.finite,
        at_infinity=generic.at_infinity,
        left_out=prod(map(degree, curves.forms)) - generic.finite - generic.at_infinity,
        leading=factored(leading_resultant(curves.forms[0], curves.forms[1], scalars.work)),
        elementary={part: scalars.formula(n) for part, n in generic.elementary.items()},
        value=None if value is None else scalars.formula(value),
        points=(),
        points_at_infinity=(),
        condition=factored(generic.condition),
        assumptions=assumptions,
        _curves=(),
        _modern=any(re.fullmatch("a[12]+", name) for name in letters),
    )


def _value(function: Any, values: PointValues, names: Sequence[str]) -> Any:
    """The value of a symmetric function at the points, or None if no function was given.

    `names` has the user's three coordinates, which the text may use, and then the letters.
    """
    if isinstance(function, str):
        letters = [name for name in names[3:] if not re.fullmatch("[aspexy][0-9]+", name)]
        if not {"x", "y"} & {*names} and not set("aspemr") & {*names[:2]}:
            ours = dict(zip(names[:2], "xy", strict=True))
            function = re.sub(
                r"(?<![^\W\d])[^\W\d_](?![^\W\d_]|[(\[])", lambda m: ours.get(m[0], m[0]), function
            )
        function = parse(function, points=values.count or None, notation="junker", letters=letters)
    if not isinstance(function, SymmetricFunction | None):
        raise InputError(f"{function!r} is no symmetric function. Give one such as 's11 + s22'.")
    return None if function is None else values.of(function)
