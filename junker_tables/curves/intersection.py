"""The common points of two curves (§12-13)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import prod
from typing import Any

from junker_tables.analysis.calculation import calculation
from junker_tables.analysis.certified import as_digits
from junker_tables.analysis.results import Line, Result
from junker_tables.curves.elimination import LINES, check_coprime, check_size, line_resultant
from junker_tables.curves.forms import degree, read_curves
from junker_tables.curves.orbits import orbits_of
from junker_tables.curves.point_values import PointValues
from junker_tables.curves.points import Point, point_facts, point_lines, point_summary, points_of
from junker_tables.errors import InputError
from junker_tables.letters.formulas import Formula, equation, generator, letter, number, polynomial
from junker_tables.letters.polynomials import to_fraction
from junker_tables.symmetric import SymmetricFunction, parse
from junker_tables.syntax.numbers import Exact


@dataclass(frozen=True, kw_only=True)
class Intersection(Result):
    """`count` finite points and `at_infinity` others, both with multiplicity.

    `elementary` holds the functions of the finite points by weight, `leading` is Junker's A0, and
    `value` is that of the function that was given to evaluate.
    """

    count: int
    at_infinity: int
    leading: Fraction
    elementary: Mapping[tuple[int, int], Fraction]
    points: tuple[Point, ...]
    points_at_infinity: tuple[Point, ...]
    value: Fraction | None
    _curves: tuple[Formula, ...] = field(repr=False)  # as text, since FLINT's values do not pickle

    @property
    def distinct(self) -> int:
        """The number of different finite points.

        >>> intersect("y = x^2", "y = 0").distinct
        1
        """
        return len(self.points)

    @calculation
    def svg(self, window: Sequence[Exact] | None = None) -> str:
        """An SVG drawing of the curves and their real common points.

        Args:
            window: (x0, x1, y0, y1). By default, a square around the points.

        >>> intersect("y = x^2", "y = 1").svg((-2, 2, -1, 3))[:4]
        '<svg'
        """
        from junker_tables.curves.plot import draw

        curves = read_curves(*self._curves)
        return draw(curves, orbits_of(line_resultant(*curves)), window)

    def _facts(self) -> dict[str, Any]:
        return {
            "count": self.count,
            "distinct": self.distinct,
            "at_infinity": self.at_infinity,
            "leading": number(self.leading),
            "elementary": {f"{i},{j}": number(n) for (i, j), n in self.elementary.items()},
            "points": point_facts(self.points),
            "points_at_infinity": point_facts(self.points_at_infinity),
            **({} if self.value is None else {"value": number(self.value)}),
        }

    def _lines(self) -> Iterator[Line]:
        yield point_summary(self.points, "finite common point", self.at_infinity)
        yield from point_lines(self.points + self.points_at_infinity)
        yield "The leading resultant is ", equation(letter("A0"), number(self.leading)), "."
        if self.count:
            some_vanish = not all(self.elementary.values())
            yield f"Elementary functions of the finite points{' (the others are 0)' * some_vanish}:"
        for part, value in self.elementary.items():
            if value:
                yield "  ", equation(generator("a", part), number(value))
        if self.value is not None:
            yield "Value: ", number(self.value)


@calculation
def intersect(
    f: Any, g: Any, *, evaluate: str | SymmetricFunction | None = None, digits: int = 15
) -> Intersection:
    """The common points of two plane curves, and their symmetric functions (§12-13).

    The elementary functions are the coefficients of the resultant of the curves with a general
    line, so they are exact even where the points are irrational.

    Args:
        f, g: each a polynomial or an equation in x and y, or a form in x, y and z.
            Give text or SymPy expressions.
        evaluate: a symmetric function, such as "s11 + s22", to take at the finite points.
        digits: the significant digits of a coordinate that is not rational.

    The result has the `points`, their `count` with multiplicity, their `elementary` functions by
    weight, and the `value` of `evaluate`. `print` shows it all, and `svg()` draws it.
    Each point has `x`, `y`, `multiplicity`, `real` and `exact`. A coordinate is text: call its
    `to_sympy()` to calculate with it.

    >>> found = intersect("x^2 + y^2 = 25", "xy = 12", evaluate="s11 + s22")
    >>> found.count, found.elementary[1, 1], found.value
    (4, Fraction(-48, 1), Fraction(100, 1))
    """
    first, second = curves = read_curves(f, g)
    digits, m, n = as_digits(digits), degree(first), degree(second)
    check_coprime(first, second, "the curves", "Divide it out.")
    check_size(m, n, first, second)
    resultant = line_resultant(first, second)
    orbits = orbits_of(resultant)
    finite = [orbit for orbit in orbits if orbit.finite]
    form = prod(((o.form / o.lead) ** o.multiplicity for o in finite), start=LINES.constant(1))
    count = int(form.total_degree())
    elementary = {
        (k - j, j): to_fraction(form[k - j, j, count - k])
        for k in range(1, count + 1)
        for j in range(k + 1)
    }
    if isinstance(evaluate, str):
        evaluate = parse(evaluate, points=count or None, notation="junker")
    if not isinstance(evaluate, SymmetricFunction | None):
        raise InputError(f"{evaluate!r} is no symmetric function. Give one such as 's11 + s22'.")
    return Intersection(
        count=count,
        at_infinity=m * n - count,
        leading=to_fraction(resultant[0, 0, m * n]),
        elementary=elementary,
        value=None if evaluate is None else PointValues(elementary, count).of(evaluate),
        points=points_of(finite, digits),
        points_at_infinity=points_of((orbit for orbit in orbits if not orbit.finite), digits),
        _curves=tuple(map(polynomial, curves)),
    )
