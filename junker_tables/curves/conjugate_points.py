"""Sets of conjugate points, each held as one irreducible factor of the resultant (§13).

Junker takes y as a rational function of x, which fails where two points share their x. Within one
factor all points are distinct, so for some k the values kx + y tell them apart. His formula then
gives each point from the three derivatives of the factor.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Any

from flint import acb, acb_poly, ctx, fmpq_poly, fmpz_poly

from junker_tables.analysis.certified import precisions
from junker_tables.coefficients.polynomials import Poly, height, primitive, to_fraction
from junker_tables.curves.parsing import degree


@dataclass(frozen=True)
class Orbit:
    """A Galois orbit: a set of points that are conjugate over the rational numbers.

    `form` is `lead` times the product of ux + vy + wz over the points.

    In each point the last non-zero coordinate is 1. Its index is `chart`.
    """

    form: Poly
    multiplicity: int

    @cached_property
    def size(self) -> int:
        """The number of points in the orbit."""
        return int(self.form.total_degree())

    @cached_property
    def chart(self) -> int:
        """The index of the last non-zero coordinate of the points: 0 for x, 1 for y, 2 for z."""
        return max(place for place in range(3) if self.form.degrees()[place])

    @property
    def finite(self) -> bool:
        """Whether the points lie off the line at infinity."""
        return self.chart == 2

    @cached_property
    def lead(self) -> Any:
        """The constant factor by which `form` differs from the product over the points."""
        return self.form[tuple(self.size if place == self.chart else 0 for place in range(3))]

    def minimal_polynomial(self, place: int) -> fmpz_poly:
        """The minimal polynomial of the coordinate with this index."""
        if place >= self.chart:
            return fmpz_poly([-1 if place == self.chart else 0, 1])
        line = [-1 if other == place else 0 for other in range(3)]
        ((factor, _),) = self._on_pencil(self.form, line).numer().factor()[1]
        return factor

    def points(self) -> list[tuple[bool, list[acb]]]:
        """The points of the orbit, each as whether it is real and balls around its coordinates."""
        equation, derivatives = self._pencil
        balls = [acb_poly(derivative) for derivative in derivatives]
        points = []
        for root, _ in equation.complex_roots():
            values = [ball(root) for ball in balls]
            points.append((root.imag.is_zero(), [value / values[self.chart] for value in values]))
        return points

    def norm(self, form: Poly, other: Poly) -> fmpq_poly:
        """The polynomial lead^p Π (form + t·other) over the points, for two forms of degree p.

        By Gauss's lemma this has integer coefficients if the forms do, so balls give it exactly.
        """
        scale = _denominator(form) * _denominator(other)
        first, second, p = form * scale, other * scale, degree(other)
        bits = p * height(self.form) + self.size * (height(first) + height(second) + 8)
        for precision in precisions(bits * 3 // 10):
            with ctx.workprec(precision):
                total = acb_poly([acb(self.lead**p)])
                for _, point in self.points():
                    total *= acb_poly([_value(first, point), _value(second, point)])
                exact = total.unique_fmpz_poly()
            if exact is not None:
                break
        return fmpq_poly(exact) / scale**self.size

    def is_on(self, forms: Sequence[Poly]) -> bool:
        """Whether the points are finite and lie on one of the curves with these forms."""
        return self.finite and any(
            not self.norm(form, form.context().gen(2) ** degree(form))[0] for form in forms
        )

    def is_at(self, x: Fraction, y: Fraction) -> bool:
        """Whether the orbit is the single finite point (x, y)."""
        values = [to_fraction(self.form[powers] / self.lead) for powers in ((1, 0, 0), (0, 1, 0))]
        return self.finite and self.size == 1 and values == [x, y]

    @cached_property
    def _pencil(self) -> tuple[fmpz_poly, list[fmpq_poly]]:
        """A squarefree equation with one root for each point, and the derivatives of the form.

        All are restricted to a pencil of lines that separates the points.
        """
        for k in count():
            line = [k, 1, 0] if self.finite else [1, 0, 0]
            equation = self._on_pencil(self.form, line)
            if equation.gcd(equation.derivative()).degree() == 0:
                break
        return equation.numer(), [self._on_pencil(self.form.derivative(i), line) for i in range(3)]

    def _on_pencil(self, form: Poly, line: list[int]) -> fmpq_poly:
        """A form in u, v, w with the numbers of `line` for all variables but that of the chart."""
        rest = form.subs({"uvw"[i]: n for i, n in enumerate(line) if i != self.chart})
        values = {powers[self.chart]: n for powers, n in rest.terms()}
        return fmpq_poly([values.get(k, 0) for k in range(self.size + 1)])


def orbits_of(resultant: Poly) -> list[Orbit]:
    """The common points of two curves, one orbit for each factor of their u-resultant."""
    return [Orbit(primitive(form), times) for form, times in resultant.factor()[1]]


def _denominator(form: Poly) -> int:
    return int(fmpq_poly(form.coeffs()).denom())


def _value(form: Poly, point: list[acb]) -> acb:
    powers = [[acb(1)] for _ in point]
    for row, coordinate in zip(powers, point, strict=True):
        for _ in range(max(form.total_degree(), 0)):
            row.append(row[-1] * coordinate)
    xs, ys, zs = powers
    return sum((n.p * xs[i] * ys[j] * zs[k] for (i, j, k), n in form.terms()), acb(0))
