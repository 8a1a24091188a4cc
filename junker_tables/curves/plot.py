"""An SVG drawing of curves. The signs on its grid are exact, so it is alike on every machine."""

from collections.abc import Iterator, Sequence
from decimal import Context
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor
from textwrap import wrap

from flint import fmpz_poly

from junker_tables.analysis.certified import decimal_text
from junker_tables.coefficients.polynomials import Poly, names_of, primitive, to_flint
from junker_tables.curves.conjugate_points import Orbit, orbits_of
from junker_tables.curves.parsing import curve_formula, degree
from junker_tables.curves.points import points_of
from junker_tables.curves.poisson_product import Place
from junker_tables.curves.u_resultant import by_powers_of_x, line_resultant
from junker_tables.errors import InputError
from junker_tables.render.templates import fill
from junker_tables.syntax.numbers import Exact, as_fractions

_SIZE, _CELLS, _DIGITS = 600, 300, 30
_LEGEND_WIDTH = 72  # characters a line
_MAX_TURNING_DEGREE = 8  # degree; the turning points of higher curves take too long to find
_FARTHEST = 12  # times the spread of the common points; a turning point beyond would dwarf them


def draw(curves: Sequence[Poly], orbits: Sequence[Orbit], window: Sequence[Exact] | None) -> str:
    """An SVG picture of curves and their real common points, in a window (x0, x1, y0, y1)."""
    points = _real_points(orbits)
    if window is None:
        left, right, bottom, top = _window(curves, points)
    else:
        left, right, bottom, top = as_fractions(window, 4, "the window", "X0,X1,Y0,Y1")
        if left >= right or bottom >= top:
            raise InputError("the window is empty. Give X0,X1,Y0,Y1 with X0 < X1 and Y0 < Y1.")

    def pixel(x: Fraction, y: Fraction) -> tuple[str, str] | None:
        if not (left <= x <= right and bottom <= y <= top):
            return None
        across, down = (x - left) / (right - left), (top - y) / (top - bottom)
        return f"{float(across) * _SIZE:.1f}", f"{float(down) * _SIZE:.1f}"

    x, y, z = curves[0].context().gens()
    on_grid = (
        to_flint(left) + to_flint((right - left) / _CELLS) * x,
        to_flint(top) - to_flint((top - bottom) / _CELLS) * y,
        z**0,
    )
    # Each factor alone, since a double component changes no sign.
    paths = [
        "".join(piece for f, _ in form.factor()[1] for piece in _trace(f.compose(*on_grid)))
        for form in curves
    ]
    return "".join(
        fill(
            "svg/plot.svg.j2",
            None,
            size=_SIZE,
            paths=paths,
            legend=[
                (i, line)
                for i, form in enumerate(curves)
                for line in wrap(
                    f"{curve_formula(form)} = 0", _LEGEND_WIDTH, subsequent_indent="\xa0" * 4
                )
            ],
            names=names_of(x.context()),
            x_ticks=[(pixel(n, top), _short(n, 12)) for n in _ticks(left, right)],
            y_ticks=[(pixel(left, n), _short(n, 12)) for n in _ticks(bottom, top)],
            points=[(at, f"({_short(x)}, {_short(y)})") for x, y in points if (at := pixel(x, y))],
            x_axis=pixel(left, Fraction(0)),
            y_axis=pixel(Fraction(0), top),
        )
    )


def _real_points(orbits: Sequence[Orbit]) -> list[Place]:
    points = points_of((orbit for orbit in orbits if orbit.finite), _DIGITS)
    return [(Fraction(point.x), Fraction(point.y)) for point in points if point.real]


def _window(curves: Sequence[Poly], points: Sequence[Place]) -> list[Fraction]:
    """A square around the points, and the turning points that bound the loops of the curves.

    If these are too few, it is also around where the curves cross the axes.
    """
    places, reach = list(points), _spread(points) * _FARTHEST
    for form in (factor for curve in curves for factor, _ in curve.factor()[1]):
        if not 1 < degree(form) <= _MAX_TURNING_DEGREE:
            continue
        slopes = form.derivative(0), form.derivative(1)
        for slope in filter(degree, slopes):
            turns = _real_points(orbits_of(line_resultant(form, slope)))
            places += [turn for turn in turns if not reach or _spread([*points, turn]) < reach]
    if not _spread(places):
        x, y, z = curves[0].context().gens()
        a, b = map(to_flint, places[0] if places else (0, 0))
        for form, axis in product(curves, (x - a * z, y - b * z)):
            if not degree(form.gcd(axis)):
                places += _real_points(orbits_of(line_resultant(form, axis)))
    xs, ys = zip(*places or [(Fraction(0), Fraction(0))], strict=True)
    reach = _spread(places) * Fraction(4, 5) or Fraction(2)
    middles = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    return [middle + side * reach for middle in middles for side in (-1, 1)]


def _spread(places: Sequence[Place]) -> Fraction:
    """The larger of the width and the height of a set of points."""
    return max(
        (max(values) - min(values) for values in zip(*places, strict=True)), default=Fraction()
    )


def _ticks(low: Fraction, high: Fraction) -> list[Fraction]:
    """The places of the marks on an axis: up to ten multiples of 1, 2 or 5 times a power of ten."""
    span = high - low
    unit = Fraction(10) ** (Context().divide(span.numerator, span.denominator).adjusted() - 1)
    step = next(n * unit for n in (1, 2, 5, 10, 20) if span < 10 * n * unit)
    return [k * step for k in range(ceil(low / step), floor(high / step) + 1)]


def _trace(curve: Poly) -> Iterator[str]:
    """The SVG path of a curve, by marching squares on the integer points from 0 to `_CELLS`."""
    by_x, span = by_powers_of_x(primitive(curve), max(curve.total_degree(), 0)), range(_CELLS + 1)
    rows = (fmpz_poly([coefficient(j) for coefficient in by_x]) for j in span)
    values, scale = [[int(row(i)) for i in span] for row in rows], _SIZE / _CELLS
    for j, (upper, lower) in enumerate(pairwise(values)):
        for i in range(_CELLS):
            if (upper[i] > 0) == (upper[i + 1] > 0) == (lower[i] > 0) == (lower[i + 1] > 0):
                continue
            ends = []
            for (a, b), (c, d) in pairwise(
                [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)]
            ):
                start, stop = values[b][a], values[d][c]
                if (start > 0) != (stop > 0):
                    share = start / (start - stop)
                    ends.append(
                        f"{(a + share * (c - a)) * scale:.1f} {(b + share * (d - b)) * scale:.1f}"
                    )
            yield from (f"M{p}L{q}" for p, q in zip(ends[::2], ends[1::2], strict=True))


def _short(value: Fraction, digits: int = 6) -> str:
    return decimal_text(Context(prec=digits).divide(value.numerator, value.denominator))
