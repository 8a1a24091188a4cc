"""Poisson's product T(t) = Π (ψi + t) of a form ψ over the common points of f and g (§14-17).

Its coefficients, from the constant term up, are Junker's R_r, R_(r-1), …, R_0. The factor before
the product is A0^p, which makes T the resultant of f, g and ψ + t. If A0 is 0, the product is over
the finite points, and has coprime integer coefficients.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import count
from math import prod
from typing import NamedTuple

from flint import fmpq_poly

from junker_tables import limits
from junker_tables.coefficients.polynomials import (
    Poly,
    Work,
    coefficients,
    names_of,
    rational_content,
    ring_of,
    to_flint,
)
from junker_tables.curves.conjugate_points import Orbit, orbits_of
from junker_tables.curves.parsing import degree
from junker_tables.curves.resultants import binary_part, binary_resultant, ternary_resultant
from junker_tables.curves.u_resultant import line_resultant
from junker_tables.errors import LimitError

Place = tuple[Fraction, Fraction]


class PoissonProduct(NamedTuple):
    """The coefficients of T(t), which are the conditions for common points, and those points."""

    conditions: list[Poly]
    shared: list[Orbit] | None  # the points on ψ, if there are no letters


def product_over_points(
    forms: Sequence[Poly], line: Poly, leading: Poly, known: Sequence[Place], work: Work
) -> PoissonProduct:
    """The product T(t) for the forms f, g and ψ, without the factors of the `known` points.

    `line` stands for the line at infinity, and `leading` is A0 with respect to it.
    """
    f, g, psi = forms
    unit = line ** degree(psi or f)  # a cone's derivative ψ is 0, of the degree of the others
    if len(line.context().names()) > 3:
        product = _with_letters(forms, unit, leading, known, work)
    else:
        product = _with_numbers(forms, unit, leading, known)
    if not leading:
        common = reduce(lambda left, right: left.gcd(right), product.conditions)
        conditions = [value / common for value in product.conditions]
        sign = 1 if conditions[-1].leading_coefficient() > 0 else -1
        factor = sign / rational_content(conditions)
        return product._replace(conditions=[value * factor for value in conditions])
    # Brill's divisor. Junker divides every condition by it, but only the first is sure to hold it.
    divisor = prod(
        (_contact(f, g, place, work) or 1) ** _order(_translated(psi, place)) for place in known
    )
    quotients = [divmod(value, divisor * line**0) for value in product.conditions]
    pairs = zip(quotients, product.conditions, strict=True)
    return product._replace(
        conditions=[undivided if rest else quotient for (quotient, rest), undivided in pairs]
    )


def _with_numbers(
    forms: Sequence[Poly], unit: Poly, leading: Poly, known: Sequence[Place]
) -> PoissonProduct:
    """T(t) for numeric coefficients, as a product of norms over the orbits of the points."""
    f, g, psi = forms
    p, total, shared = degree(unit), fmpq_poly([1]), []
    for orbit in orbits_of(line_resultant(f, g)):
        if not any(orbit.is_at(*place) for place in known):
            norm = orbit.norm(psi, unit)
            if not norm[0]:
                shared.append(orbit)
            if norm.degree() > 0:
                total *= norm**orbit.multiplicity
    scale = leading**p / total.leading_coefficient() if leading else unit**0
    return PoissonProduct([scale * value for value in total.coeffs()], shared)


def _with_letters(
    forms: Sequence[Poly], unit: Poly, leading: Poly, known: Sequence[Place], work: Work
) -> PoissonProduct:
    """T(t) for coefficients with letters, as the resultant of f, g and ψ + t."""
    p = degree(unit)
    if degree(forms[0]) + degree(forms[1]) + p > limits.MAX_LETTERED_DEGREES:
        raise LimitError(
            f"with letters, the degrees of the three curves may add up to "
            f"{limits.MAX_LETTERED_DEGREES}. Put numbers for the letters."
        )
    ring = unit.context()
    wider = ring_of([*names_of(ring), "_s", "_t"])
    f, g, psi, infinity = (form.project_to_context(wider) for form in (*forms, unit))
    x, y, *_, s, t = wider.gens()
    at_infinity = f.subs({2: 0}).gcd(g.subs({2: 0}))
    psi += t * infinity
    if leading or _coprime(psi.subs({2: 0}), at_infinity):
        total = ternary_resultant([f, g, psi], work)
    else:
        # A point at infinity is on all three. Move ψ off it, and take the first term that is left.
        off = next(x + k * y for k in count() if _coprime(at_infinity, x + k * y))
        moved = ternary_resultant([f, g, psi + s * off**p], work)
        total = next(filter(None, coefficients(moved, wider.nvars() - 2)))
    conditions = [c.project_to_context(ring) for c in coefficients(total, wider.nvars() - 1)]
    sign = (
        -1
        if leading and conditions[-1].leading_coefficient() != leading.leading_coefficient() ** p
        else 1
    )
    aside = sum(_multiplicity(forms[0], forms[1], place, work) for place in known)
    return PoissonProduct([sign * value for value in conditions[aside:]], None)


def _coprime(left: Poly, right: Poly) -> bool:
    return not degree(left.gcd(right))


def _translated(form: Poly, place: Place) -> Poly:
    """The form translated so that the point `place` becomes the origin."""
    x, y, z, *letters = form.context().gens()
    return form.compose(x + to_flint(place[0]) * z, y + to_flint(place[1]) * z, z, *letters)


def _order(form: Poly) -> int:
    """The multiplicity of a curve at the origin, which is the lowest degree of its terms."""
    return int(min((i + j for i, j, *_ in form.monoms()), default=0))


def _contact(f: Poly, g: Poly, place: Place, work: Work) -> Poly:
    """The resultant ρ of the lowest terms at the place, which is 0 where the curves touch."""
    first, second = (_translated(form, place) for form in (f, g))
    return binary_resultant(
        binary_part(first, _order(first)), binary_part(second, _order(second)), work
    )


def _multiplicity(f: Poly, g: Poly, place: Place, work: Work) -> int:
    """The intersection multiplicity of two curves at a point, for general values of the letters."""
    first, second = (_translated(form, place) for form in (f, g))
    if _contact(f, g, place, work):
        return _order(first) * _order(second)
    # A line y = kx + w of general slope meets the origin only for w = 0.
    wider = ring_of([*names_of(f.context()), "_k", "_w"])
    x, y, _, *letters, k, w = wider.gens()
    one, two = (
        binary_part(form.compose(x, k * x + w * y, y, *letters, ctx=wider), degree(form))
        for form in (first, second)
    )
    return int(min(powers[-1] for powers in binary_resultant(one, two, work).monoms()))
