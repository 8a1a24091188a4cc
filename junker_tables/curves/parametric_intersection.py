"""The elementary functions of the common points of two curves that hold letters (§12).

On the line ux + y + w = 0 the resultant of the curves is L(u) Π (u xi + yi + w), over the finite
points. Putting numbers for the letters changes nothing in this, as long as L(u) does not vanish.
"""

from functools import reduce
from itertools import count
from typing import NamedTuple

from junker_tables import limits
from junker_tables.curves.parsing import Curves, degree
from junker_tables.curves.resultants import binary_part, binary_resultant
from junker_tables.errors import LimitError
from junker_tables.letters.field import ZERO, Field, Scalar
from junker_tables.letters.polynomials import Poly, coefficients, names_of, primitive, ring_of

_SAMPLES = 3  # values of u; a factor that all their resultants share by chance does no harm


class Lettered(NamedTuple):
    """The values hold where `condition` is not 0.

    If the curves may `merge`, they also must have no common component.
    """

    finite: int
    at_infinity: int
    elementary: dict[tuple[int, int], Scalar]
    condition: Poly
    merge: bool


def with_letters(curves: Curves, field: Field) -> Lettered:
    """The field has the variables of the curves. Its first two stand for u and w."""
    f, g = curves.forms
    total = _on_lines(f, g, field)
    *_, lead = coefficients(total, 1)
    far = degree(f) * degree(g) - int(total.degrees()[1])
    forbidden = []
    for form, divisors in zip(curves.forms, curves.divisors, strict=True):
        for divisor in filter(degree, divisors):
            forbidden.append(zeros := _on_lines(form, divisor, field))
            while (common := field.gcd(total, zeros)).degrees()[1]:
                total, zeros = total / common, common
    rows = coefficients(total, 1)[::-1]
    size, elementary = len(rows) - 1, dict[tuple[int, int], Scalar]()
    for k, row in enumerate(rows[1:], start=1):
        values = field.coefficients(field.ratio(row, rows[0]), field.names[0]) + [ZERO] * (k + 1)
        elementary |= {(k - j, j): values[k - j] for j in range(k + 1)}
    parts = list(filter(None, coefficients(lead, 0)))
    content = reduce(lambda left, right: left.gcd(right), parts)
    typed = [value for own in curves.divisors for value in own if not degree(value)]
    contacts = [_contact(total, zeros, field) for zeros in forbidden if size]
    factors = [
        primitive(factor) for value in (content, *contacts) for factor, _ in value.factor()[1]
    ]
    condition = field.lcm([*factors, *typed])
    merge = not any((part / content).is_constant() for part in parts)
    return Lettered(size, far, elementary, primitive(condition), merge)


def _contact(points: Poly, zeros: Poly, field: Field) -> Poly:
    """It is 0 where the two sets share a point, as their resultant then is for all u."""
    found, left = field.ring.constant(0), _SAMPLES
    for u in count(2):
        first, second = (
            coefficients(value.subs({0: u * u + u}), 1)[::-1] for value in (points, zeros)
        )
        if len(first) > points.degrees()[1] and second:
            value = binary_resultant(first, second, field.work)
            found, left = found.gcd(value), left - bool(value)
            if not left:
                break
    return found


def _on_lines(f: Poly, g: Poly, field: Field) -> Poly:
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
    found = binary_resultant(first, second, field.work)
    return found.compose(*[field.one] * 3, *letters, u, w, ctx=field.ring)
