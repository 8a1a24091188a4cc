"""Values at the roots of a polynomial, without finding them."""

from collections.abc import Callable, Sequence
from itertools import dropwhile
from operator import not_

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.ring.elements import Ring
from junker_tables.calculator.value import Value
from junker_tables.errors import InputError
from junker_tables.letters.field import ONE, ZERO, Scalar
from junker_tables.letters.polynomials import of_powers
from junker_tables.textio.notes import note


def at_roots(
    field: GeneratorField, ring: Ring, coefficients: Sequence[Scalar]
) -> Callable[[Scalar], Scalar]:
    """By Vieta's formulas and Newton's. The coefficients start with the leading one."""
    degree, highest = len(coefficients) - 1, max((p[0] for p in field.indices), default=0)
    first, *rest = coefficients
    if field.basis is Basis.ELEMENTARY:
        values = [value * (-1) ** k / first for k, value in enumerate(coefficients)]
        images = {name: values[part[0]] for name, part in field.generators.items()}
    else:
        # The roots times the first coefficient have whole power sums, so nothing need cancel.
        below = (field.parts(value / first)[0].coeffs() for value in rest)
        bits = highest * max((n.q.bit_length() for some in below for n in some), default=0)
        ring.afford(bits**2 // 100_000)  # to write such a fraction in lowest terms
        scaled = [value * first**k for k, value in enumerate(rest[:highest])] + [ZERO] * highest
        sums = [ONE * degree]
        for k in range(1, highest + 1):
            lower = (scaled[i - 1] * sums[k - i] for i in range(1, min(k, degree + 1)))
            sums.append(-sum(lower, k * scaled[k - 1]))
        images = {name: sums[k] / first**k for name, (k, *_) in field.generators.items()}
    return lambda value: field.substituted(value, images)


def at_every_root(
    field: GeneratorField,
    coefficients: Sequence[Scalar],
    unknown: str,
    top: Scalar,
    below: Sequence[Scalar],
) -> tuple[Scalar, list[Scalar]]:
    """The one value of `top` over the first divisor, and 1; or 0 if a divisor vanishes at a root.

    Modulo a polynomial that has each root once, the two must differ by a constant factor.
    """
    degree = len(coefficients) - 1
    slope = [value * (degree - k) for k, value in enumerate(coefficients[:-1])]
    simple = _divided(coefficients, _gcd(coefficients, slope))[0]
    above, *divisors = (
        _divided(field.coefficients(value, unknown)[::-1], simple)[1] for value in (top, *below)
    )
    if any(_gcd(simple, divisor)[1:] for divisor in divisors):
        return ZERO, [ZERO]
    quotient, rest = _divided(above, divisors[0])
    if rest or quotient[1:]:
        raise InputError(
            "the expression has different values at the roots. For the polynomial of these, give "
            "--resolvent t; for their sum, write it as in sum(x^5)."
        )
    return (quotient or [ZERO])[0], [ONE]


def _divided(
    dividend: Sequence[Scalar], divisor: Sequence[Scalar]
) -> tuple[list[Scalar], list[Scalar]]:
    """Quotient and remainder. A polynomial is a list that starts with its leading coefficient."""
    quotient, rest = [], list(dividend)
    while len(rest) >= len(divisor):
        quotient.append(factor := rest.pop(0) / divisor[0])
        for k, value in enumerate(divisor[1:]):
            rest[k] -= factor * value
    return quotient, list(dropwhile(not_, rest))


def _gcd(one: Sequence[Scalar], other: Sequence[Scalar]) -> Sequence[Scalar]:
    while other:
        one, other = other, _divided(one, other)[1]
    return one


def note_rational_roots(resolvent: Value, letter: str) -> None:
    if resolvent.letters != {letter} or resolvent.parts or resolvent.divisors:
        return
    powers = {dict(p).get(letter, 0): terms[(), 0] for p, terms in resolvent.numerator.items()}
    roots = sorted((root for root, _ in of_powers(powers).roots()), reverse=True)
    *first, last = [*map(str, roots)] or [""]
    if first:
        note(f"its rational values are {', '.join(first)} and {last}.")
    else:
        note(f"its only rational value is {last}." if last else "none of its values is rational.")
