"""Refusing a linear system that is too large, before it is solved or even set up.

The estimates err on the low side. What passes them gets the steps that it needs, up to a ceiling.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from math import log, prod
from operator import mul

from flint import fmpq, nmod_poly

from junker_tables import limits
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import Field
from junker_tables.holonomic.gaussian_elimination import solved

_PRIME = 1_073_741_789
_STEPS_A_TERM = 3_000  # of each coefficient of the result, for its divisors and its text
_FITTED = 1.5  # products of Bessel, Airy and orthogonal functions take 2 to 5 times as many
_STEPS_AN_ENTRY = 28  # fitted to the sums of the powers of binomial coefficients
_LEEWAY = 8


def check_system(field: Field, rows: Sequence[Sequence[Poly]]) -> None:
    """Refuse a linear system over polynomials if solving it would take too many steps.

    The cost is about the terms of the system times those of one polynomial of its solution.

    The system is solved modulo a prime, once for each letter with numbers for the others. That
    gives the box in which the terms of the solution lie, and they are taken to fill it to the same
    dimension as those of the largest entry fill theirs.
    """
    entries = [value for row in rows for value in row if value]
    if not 2 < len(rows) <= limits.MAX_ORDER:
        return
    largest = max(entries, key=len)
    if len(largest) < 20:
        return
    places = [place for place, degree in enumerate(largest.degrees()) if degree]
    box = prod(_spread(_image(field, largest, place)) for place in places)
    dimension = min(1.0, log(len(largest)) / log(max(box, 2)))
    weight = sum(map(len, entries)) + _STEPS_A_TERM * len(rows)
    if weight * (box * len(rows) ** len(places)) ** dimension > limits.MAX_POLYNOMIAL_STEPS:
        box = prod(_solution_spread(field, rows, place) for place in places)
        terms = box**dimension
        _admit(field, _FITTED * (weight * terms + len(rows) * terms**2))


def check_telescoping(field: Field, unknowns: int, terms: int, order: int) -> None:
    """Refuse a system in Zeilberger's algorithm whose entries have too many `terms` in all.

    At low orders the system is nearly triangular, and cheap at any size.
    """
    if order > 3:
        _admit(field, _STEPS_AN_ENTRY * unknowns * terms * order)


def _admit(field: Field, steps: float) -> None:
    field.work.expect(int(steps), _LEEWAY)


def _solution_spread(field: Field, rows: Sequence[Sequence[Poly]], place: int) -> int:
    def content(values: Iterable[nmod_poly]) -> nmod_poly:
        present = sorted(filter(None, values), key=len)
        return reduce(lambda a, b: a.gcd(b) if a.degree() else a, present, present[0])

    images = [[_image(field, value, place) for value in row] for row in rows]
    try:
        solution = solved(images, nmod_poly([1], _PRIME), mul, nmod_poly.gcd, content)
    except (ValueError, IndexError):  # singular at these numbers
        return 1
    return sorted(map(_spread, solution))[len(solution) // 2]


def _spread(value: nmod_poly) -> int:
    """The number of non-zero coefficients of a polynomial, or 1 if there are none."""
    return max(1, sum(1 for coefficient in value.coeffs() if coefficient))


def _image(field: Field, value: Poly, place: int) -> nmod_poly:
    """A polynomial modulo the prime, with numbers for all letters but the one at `place`."""
    numbers = {
        i: fmpq(1009 + 37 * i * i) for i, n in enumerate(value.degrees()) if n > 0 and i != place
    }
    residues = [0] * (int(value.degrees()[place]) + 1)
    for powers, n in value.subs(numbers).terms():
        residues[powers[place]] = int(n.p % _PRIME) * pow(int(n.q % _PRIME) or 1, -1, _PRIME)
    return nmod_poly(residues, _PRIME)
