"""The singular points of a curve of high degree, from their projections to one axis.

The resultant with a general line would be too large here. Eliminating y from the two derivatives
leaves a polynomial in x. If just one of their common points lies above a root of it, the order of
that root is the Milnor number of the point. If there are more, the axis is turned.
"""

from collections.abc import Sequence
from itertools import chain, count
from math import comb

from flint import fmpq_poly, fmpz_poly

from junker_tables import limits
from junker_tables.coefficients.polynomials import Poly, Work, primitive
from junker_tables.curves.conjugate_points import Orbit
from junker_tables.curves.parsing import degree
from junker_tables.curves.u_resultant import LINES, by_powers_of_x
from junker_tables.errors import LimitError

_InY = list[fmpz_poly]
"""The coefficients of 1, y, y², …, as polynomials in x. The last is not 0."""


def singular_points(form: Poly, work: Work) -> list[Orbit]:
    """The orbits of the singular points of a curve, with Milnor numbers as multiplicities.

    Three charts are searched: the finite points, then all those at infinity but one, then that one.
    """
    x, y, z = form.context().gens()
    orbits: list[Orbit] = []
    for chart, lines in ((x, y, z), []), ((x, z, y), [y]), ((z, x, y), [x, y]):
        for k in chain([0, 1], count(211, 1000)):
            images = [image.compose(x + k * y, y, z) for image in chart]
            f, g, h = (form.compose(*images).derivative(place) for place in range(3))
            common = f.gcd(g)  # it has no singular point
            others = [*(line.compose(x + k * y, y, z) for line in lines), h]
            points = _above_roots(_in_y(f / common), _in_y(g / common), [*map(_in_y, others)], work)
            if points is not None:
                orbits += (_orbit(*point, images) for point in points)
                break
    return orbits


def _in_y(form: Poly) -> _InY:
    x, y, z = form.context().gens()
    return _trimmed(by_powers_of_x(primitive(form.compose(y, x, z)), degree(form))) if form else []


def _above_roots(
    f: _InY, g: _InY, others: Sequence[_InY], work: Work
) -> list[tuple[fmpq_poly, fmpq_poly, int]] | None:
    """The common points of f and g that lie on the `others`, or None if the axis must be turned.

    Each orbit is given as the minimal polynomial of x, y as a polynomial in x, and the
    multiplicity.
    """
    if not (f and g):
        return []
    candidates = fmpz_poly()
    for h in filter(None, others[:-1] or others):
        for partial in sorted((f, g), key=len):
            if (len(h) < 3 or not candidates) and max(len(partial), len(h)) > 1:
                candidates = candidates.gcd(_resultant(partial, h, work))
    if candidates.degree() == 0:
        return []
    projection, orbits = _resultant(f, g, work), []
    for factor, _ in candidates.gcd(projection).factor()[1]:
        if factor.degree() > limits.MAX_CONJUGATES:
            raise LimitError(
                f"singular points need an irreducible equation of degree {factor.degree()}, above "
                f"the limit of {limits.MAX_CONJUGATES}. Take the curve's factors one at a time."
            )
        equation = fmpq_poly(factor)
        shared = above = _gcd(f, g, equation, work)
        for h in others:
            shared = _gcd(shared, h, equation, work)
        if len(shared) > 1:
            times = len(above) - 1
            y, power = -above[-2] / times, [fmpq_poly([1])]
            for _ in range(times):
                pairs = zip([*power, 0], [0, *power], strict=True)
                power = [(lower - y * same) % equation for same, lower in pairs]
            if power != above or not (fmpq_poly(f[-1]) % equation or fmpq_poly(g[-1]) % equation):
                return None  # a further point lies above the root, or at infinity
            multiplicity, rest = 0, projection
            while not (parts := divmod(rest, factor))[1]:
                multiplicity, rest = multiplicity + 1, parts[0]
            orbits.append((equation, y, multiplicity))
    return orbits


def _resultant(f: _InY, g: _InY, work: Work) -> fmpz_poly:
    """The resultant in y, up to its sign, by the subresultant algorithm of Collins and Brown."""
    f, g = sorted((f, g), key=len, reverse=True)
    lead = scale = fmpz_poly([1])
    while len(g) > 1:
        gap, rest = len(f) - len(g), f
        for shift in range(gap, -1, -1):
            work.spend(sum(map(_size, rest)) + len(rest) * _size(g[-1]))
            lower = [0] * shift + g[:-1]
            rest = [c * g[-1] - d * rest[-1] for c, d in zip(rest, lower, strict=False)]
        divisor = lead * scale**gap
        f, g = g, _trimmed([c // divisor for c in rest])
        lead = f[-1]
        scale = lead**gap // scale ** (gap - 1) if gap else scale
    return g[0] ** (len(f) - 1) // scale ** max(len(f) - 2, 0) if g else fmpz_poly()


def _gcd(f: Sequence[Poly], g: Sequence[Poly], equation: fmpq_poly, work: Work) -> list[fmpq_poly]:
    """The monic gcd of two polynomials in y, where x is a root of the irreducible `equation`."""
    f, g = (_trimmed([fmpq_poly(c) % equation for c in polynomial]) for polynomial in (f, g))
    f, g = (f, g) if g else (g, f)
    while g:
        inverse = g[-1].xgcd(equation)[1]
        g = [c * inverse % equation for c in g]
        while len(f) >= len(g):
            work.spend(len(g) * (50 + 10 * _size(inverse.numer())))
            lower = [0] * (len(f) - len(g)) + g
            f = _trimmed([(c - d * f[-1]) % equation for c, d in zip(f, lower, strict=True)])
        f, g = g, f
    return f


def _orbit(equation: fmpq_poly, y: fmpq_poly, multiplicity: int, images: Sequence[Poly]) -> Orbit:
    """The orbit of the points (x, y(x)) over the roots x of an equation, in the first coordinates.

    Newton's formulas lead from the power sums of ux + vy to the product of ux + vy + w.
    """
    size, slope = equation.degree(), equation.derivative()
    inverse_lead, power, traces = 1 / equation[size], fmpq_poly([1]), {}
    for j in range(size + 1):
        term = power * slope % equation  # the sum of any f over the roots leads f·slope
        for i in range(size + 1 - j):
            traces[i, j], term = term[size - 1] * inverse_lead, term.left_shift(1) % equation
        power = power * y % equation
    sums = [
        fmpq_poly([comb(k, j) * traces[k - j, j] for j in range(k + 1)]) for k in range(size + 1)
    ]
    rows = [fmpq_poly([1])]
    for k in range(1, size + 1):
        rows.append(sum((-1) ** i * rows[k - 1 - i] * sums[i + 1] for i in range(k)) / k)
    terms = {(k - j, j, size - k): row[j] for k, row in enumerate(rows) for j in range(k + 1)}
    line = [
        sum(c * image[powers] for c, image in zip(LINES.gens(), images, strict=True))
        for powers in ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    ]
    return Orbit(primitive(LINES.from_dict(terms).compose(*line)), multiplicity)


def _size(value: fmpz_poly) -> int:
    return 20 + int(len(value) * (value.height_bits() + 16)) // 8


def _trimmed(values: list[Poly]) -> list[Poly]:
    while values and not values[-1]:
        values.pop()
    return values
