"""The elementary functions of the common points of two curves that hold letters (§12).

On the line ux + y + w = 0 the resultant of the curves is L(u) Π (u xi + yi + w), over the finite
points. Putting numbers for the letters changes nothing in this, as long as L(u) does not vanish.
"""

from functools import reduce
from itertools import count
from typing import NamedTuple

from junker_tables import limits
from junker_tables.coefficients.polynomials import Poly, coefficients, names_of, primitive, ring_of
from junker_tables.coefficients.rational_functions import ZERO, Field, Scalar
from junker_tables.curves.parsing import Curves, degree
from junker_tables.curves.resultants import binary_part, binary_resultant
from junker_tables.errors import LimitError

_SAMPLES = 3  # values of u; a factor that all their resultants share by chance does no harm


class ParametricIntersection(NamedTuple):
    """The numbers of common points, and the elementary functions of the finite ones.

    They hold where `condition` is not 0. If the curves `may_share_component` for some values of the
    letters, those values are excluded too.
    """

    finite: int
    at_infinity: int
    elementary: dict[tuple[int, int], Scalar]
    condition: Poly
    may_share_component: bool


def parametric_intersection(curves: Curves, field: Field) -> ParametricIntersection:
    """Intersect two curves whose coefficients hold letters, for general values of these.

    The field has the variables of the curves. Its first two are reused for u and w.
    """
    f, g = curves.forms
    resultant = _on_lines(f, g, field)
    *_, lead = coefficients(resultant, 1)
    at_infinity = degree(f) * degree(g) - int(resultant.degrees()[1])
    forbidden = []
    for form, divisors in zip(curves.forms, curves.divisors, strict=True):
        for divisor in filter(degree, divisors):
            zeros = _on_lines(form, divisor, field)
            forbidden.append(zeros)
            while (common := field.gcd(resultant, zeros)).degrees()[1]:
                resultant, zeros = resultant / common, common
    rows = coefficients(resultant, 1)[::-1]
    size, elementary = len(rows) - 1, dict[tuple[int, int], Scalar]()
    for k, row in enumerate(rows[1:], start=1):
        values = field.coefficients(field.ratio(row, rows[0]), field.names[0]) + [ZERO] * (k + 1)
        elementary |= {(k - j, j): values[k - j] for j in range(k + 1)}
    parts = list(filter(None, coefficients(lead, 0)))
    content = reduce(lambda left, right: left.gcd(right), parts)
    constant_divisors = [
        value
        for factors_of_curve in curves.divisors
        for value in factors_of_curve
        if not degree(value)
    ]
    contacts = [_contact(resultant, zeros, field) for zeros in forbidden if size]
    factors = [
        primitive(factor) for value in (content, *contacts) for factor, _ in value.factor()[1]
    ]
    condition = field.lcm([*factors, *constant_divisors])
    may_share_component = not any((part / content).is_constant() for part in parts)
    return ParametricIntersection(
        size, at_infinity, elementary, primitive(condition), may_share_component
    )


def _contact(points: Poly, zeros: Poly, field: Field) -> Poly:
    """A polynomial in the letters that is 0 where two sets of points share a point.

    The resultant of the two sets is then 0 for all u, so this is its gcd over a few values of u.
    """
    common, samples_left = field.ring.constant(0), _SAMPLES
    for u in count(2):
        first, second = (
            coefficients(value.subs({0: u * u + u}), 1)[::-1] for value in (points, zeros)
        )
        if len(first) > points.degrees()[1] and second:
            value = binary_resultant(first, second, field.work)
            common = common.gcd(value)
            if value:
                samples_left -= 1
            if not samples_left:
                break
    return common


def _on_lines(f: Poly, g: Poly, field: Field) -> Poly:
    """The resultant of two curves on the line ux + y + w = 0, as a polynomial in u and w."""
    if degree(f) + degree(g) > limits.MAX_LETTERED_DEGREES:
        raise LimitError(
            f"with letters, the degrees of the curves may add up to {limits.MAX_LETTERED_DEGREES}. "
            "Put numbers for the letters."
        )
    wider = ring_of([*names_of(field.ring), "_u", "_w"])
    x, z, _, *letters, u, w = wider.gens()
    first, second = (
        binary_part(form.compose(x, -u * x - w * z, z, *letters, ctx=wider), degree(form))
        for form in (f, g)
    )
    u, w, _, *letters = field.ring.gens()
    resultant = binary_resultant(first, second, field.work)
    return resultant.compose(*[field.one] * 3, *letters, u, w, ctx=field.ring)
