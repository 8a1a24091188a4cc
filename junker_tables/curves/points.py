"""Points for people: rational coordinates exactly, and others to certified digits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from flint import acb, arb, ctx, fmpz_poly

from junker_tables.analysis.certified import decimal_text, precisions, rounded
from junker_tables.analysis.results import Line, counted
from junker_tables.curves.conjugate_points import Orbit
from junker_tables.letters.formulas import Formula, decimal, joined, number

_Coordinate = tuple[tuple[Fraction, Fraction], Formula]  # its value, for sorting, and its text


@dataclass(frozen=True)
class Point:
    """z is "1", or "0" at infinity. A coordinate that is not rational is a rounded decimal."""

    x: Formula
    y: Formula
    z: Formula
    multiplicity: int
    real: bool
    exact: bool


def points_of(orbits: Iterable[Orbit], digits: int) -> tuple[Point, ...]:
    """Finite points first, real ones first among them, and then by x and y."""
    found = [pair for orbit in orbits for pair in _points(orbit, digits)]
    found.sort(key=lambda pair: (pair[1].z == "0", not pair[1].real, pair[0], pair[1].multiplicity))
    return tuple(point for _, point in found)


def point_facts(points: Iterable[Point]) -> list[dict[str, Any]]:
    return [asdict(point) for point in points]


def point_summary(points: Sequence[Point], noun: str, far: int = 0, known: int = 0) -> str:
    total = sum(point.multiplicity for point in points)
    return (
        counted(total, noun)
        + f" beside {known} known" * (known > 0)
        + f", counted with multiplicity ({len(points)} distinct)" * (total > len(points))
        + f", and {far} at infinity" * (far > 0)
        + "."
    )


def left_out_lines(count: int) -> list[Line]:
    return [f"Left out, since a divisor is 0 there: {counted(count, 'point')}."] * bool(count)


def point_lines(points: Iterable[Point]) -> Iterator[Line]:
    for point in points:
        x, y = point.x, point.y
        place = (
            joined("(", x, ", ", y, ")") if point.z == "1" else joined("(", x, " : ", y, " : 0)")
        )
        notes = [
            "at infinity" * (point.z == "0"),
            f"multiplicity {point.multiplicity}" * (point.multiplicity > 1),
            "rounded" * (not point.exact),
        ]
        yield "  ", place, "".join(f", {note}" for note in notes if note)


def _points(orbit: Orbit, digits: int) -> list[tuple[Any, Point]]:
    minimal = [orbit.minimal_polynomial(place) for place in range(2)]
    exact = [Fraction(-int(p[0]), int(p[1])) if p.degree() == 1 else None for p in minimal]
    for precision in precisions(digits):
        found = []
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
                found.append(((x[0], y[0]), point))
        if len(found) == orbit.size:
            break
    return found


class _Writer:
    """Writes roots of one irreducible polynomial. A real or imaginary part may be exactly 0."""

    def __init__(self, minimal: fmpz_poly, digits: int) -> None:
        self._minimal, self._digits = minimal, digits

    def write(self, ball: acb, real: bool) -> _Coordinate | None:
        """None if the ball is too wide."""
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
        """Each ball holds a root, so they hold the same if together they meet only one."""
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
        return joined("-" * (im < 0), imaginary)
    return joined(real, " - " if im < 0 else " + ", imaginary)
