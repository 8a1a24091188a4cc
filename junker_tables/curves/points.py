"""Points as they are printed: rational coordinates exactly, and others to certified digits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from flint import acb, arb, ctx, fmpz_poly

from junker_tables.analysis.certified import decimal_text, precisions, rounded
from junker_tables.analysis.results import Line, counted
from junker_tables.coefficients.formula_text import Formula, decimal, joined, number
from junker_tables.curves.conjugate_points import Orbit

_Coordinate = tuple[tuple[Fraction, Fraction], Formula]  # its value, for sorting, and its text


@dataclass(frozen=True)
class Point:
    """A point of the projective plane. z is "1" for a finite point, and "0" at infinity.

    A coordinate that is not rational is a rounded decimal, and `exact` is then False.
    """

    x: Formula
    y: Formula
    z: Formula
    multiplicity: int
    real: bool
    exact: bool


def points_of(orbits: Iterable[Orbit], digits: int) -> tuple[Point, ...]:
    """The points of some orbits, sorted: finite ones first, then real ones, then by x and y."""
    pairs = [pair for orbit in orbits for pair in _points(orbit, digits)]
    pairs.sort(key=lambda pair: (pair[1].z == "0", not pair[1].real, pair[0], pair[1].multiplicity))
    return tuple(point for _, point in pairs)


def point_facts(points: Iterable[Point]) -> list[dict[str, Any]]:
    """The points as dictionaries, for JSON."""
    return [asdict(point) for point in points]


def point_summary(points: Sequence[Point], noun: str, at_infinity: int = 0, known: int = 0) -> str:
    """A sentence that counts the points, and mentions those at infinity or set aside as known."""
    total = sum(point.multiplicity for point in points)
    summary = counted(total, noun)
    if known > 0:
        summary += f" beside {known} known"
    if total > len(points):
        summary += f", counted with multiplicity ({len(points)} distinct)"
    if at_infinity > 0:
        summary += f", and {at_infinity} at infinity"
    return summary + "."


def left_out_lines(count: int) -> list[Line]:
    """The line that says how many points were left out because a divisor is 0, if any were."""
    return [f"Left out, since a divisor is 0 there: {counted(count, 'point')}."] if count else []


def point_lines(points: Iterable[Point]) -> Iterator[Line]:
    """One line of text for each point, with its coordinates and its multiplicity."""
    for point in points:
        x, y = point.x, point.y
        place = (
            joined("(", x, ", ", y, ")") if point.z == "1" else joined("(", x, " : ", y, " : 0)")
        )
        notes = ""
        if point.z == "0":
            notes += ", at infinity"
        if point.multiplicity > 1:
            notes += f", multiplicity {point.multiplicity}"
        if not point.exact:
            notes += ", rounded"
        yield "  ", place, notes


def _points(orbit: Orbit, digits: int) -> list[tuple[Any, Point]]:
    """The points of one orbit, each after a key for sorting. Precision rises until all are sure."""
    minimal = [orbit.minimal_polynomial(place) for place in range(2)]
    exact = [Fraction(-int(p[0]), int(p[1])) if p.degree() == 1 else None for p in minimal]
    for precision in precisions(digits):
        points = []
        with ctx.workprec(precision):
            writers = [_Writer(polynomial, digits) for polynomial in minimal]
            for real, balls in orbit.points():
                x, y = (
                    writer.write(ball, real)
                    if value is None
                    else ((value, Fraction()), number(value))
                    for writer, ball, value in zip(writers, balls, exact, strict=False)
                )
                if x is None or y is None:
                    break
                z = number(int(orbit.finite))
                point = Point(x[1], y[1], z, orbit.multiplicity, real, orbit.size == 1)
                points.append(((x[0], y[0]), point))
        if len(points) == orbit.size:
            break
    return points


class _Writer:
    """Writes roots of one irreducible polynomial. A real or imaginary part may be exactly 0."""

    def __init__(self, minimal: fmpz_poly, digits: int) -> None:
        self._minimal, self._digits = minimal, digits

    def write(self, ball: acb, real: bool) -> _Coordinate | None:
        """The rounded value and the text of the root in a ball, or None if the ball is too wide."""
        if not ball.is_finite():
            return None
        even = not any(self._minimal.coeffs()[1::2])  # then -z is a root if z is
        parts = ball.real, ball.imag
        if real or (ball.imag.contains(0) and self._same_root(ball, ball.conjugate())):
            parts = ball.real, arb(0)
        elif even and ball.real.contains(0) and self._same_root(ball, -ball.conjugate()):
            parts = arb(0), ball.imag
        re, im = (rounded(part, self._digits) for part in parts)
        if re is None or im is None:
            return None
        return (Fraction(re), Fraction(im)), _complex(re, im)

    def _same_root(self, ball: acb, mirrored: acb) -> bool:
        """Whether two balls, each around a root, hold the same one: together they meet only one."""
        return sum(root.overlaps(ball) or root.overlaps(mirrored) for root in self._roots) == 1

    @cached_property
    def _roots(self) -> list[acb]:
        return [root for root, _ in self._minimal.complex_roots()]


def _complex(re: Decimal, im: Decimal) -> Formula:
    real = decimal(decimal_text(re))
    if not im:
        return real
    imaginary = joined(decimal(decimal_text(im.copy_abs())), Formula("*I", r"\,i"))
    if not re:
        return joined("-" if im < 0 else "", imaginary)
    return joined(real, " - " if im < 0 else " + ", imaginary)
