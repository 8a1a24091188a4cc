"""The values of symmetric functions at the roots of a polynomial, without finding the roots."""

from collections.abc import Callable, Sequence

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.coefficients.polynomials import of_powers
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.coefficients.traces_and_norms import PowerSums
from junker_tables.coefficients.univariate_polynomials import polynomials
from junker_tables.errors import InputError
from junker_tables.textio.notes import note


def at_roots(
    field: GeneratorField, ring: Ring, coefficients: Sequence[Scalar]
) -> Callable[[Scalar], Scalar]:
    """Return the map that puts in the roots, by the formulas of Vieta and Newton.

    The coefficients start with the leading one.
    """
    highest = max((part[0] for part in field.indices), default=0)
    first, *rest = coefficients
    if field.basis is Basis.ELEMENTARY:
        images = {
            name: coefficients[k] * (-1) ** k / first for name, (k, *_) in field.generators.items()
        }
    else:
        # The roots times the first coefficient have whole power sums, so nothing need cancel.
        below = (field.parts(value / first)[0].coeffs() for value in rest)
        bits = highest * max((n.q.bit_length() for numbers in below for n in numbers), default=0)
        ring.afford(bits**2 // 100_000)  # to write such a fraction in lowest terms
        scaled = [value * first**k for k, value in enumerate(rest[:highest])]
        sums = PowerSums([*reversed(scaled), ONE])
        images = {name: sums[k] / first**k for name, (k, *_) in field.generators.items()}
    return lambda value: field.substituted(value, images)


def at_every_root(
    field: GeneratorField,
    coefficients: Sequence[Scalar],
    unknown: str,
    top: Scalar,
    below: Sequence[Scalar],
) -> tuple[Scalar, list[Scalar]]:
    """Find the value that a quotient has at every root.

    The result is that value and the divisor 1, or the divisor 0 if a divisor vanishes at a root.

    Modulo a polynomial that has each root once, the two must differ by a constant factor.
    """
    parts = (field.coefficients(value, unknown) for value in (top, *below))
    whole, *pieces = polynomials(field, coefficients[::-1], *parts)
    simple = whole // whole.gcd(whole.derivative())
    above, *divisors = (piece % simple for piece in pieces)
    if any(simple.gcd(divisor).degree() for divisor in divisors):
        return ZERO, [ZERO]
    quotient, rest = divmod(above, divisors[0])
    if rest or quotient.degree() > 0:
        raise InputError(
            "the expression has different values at the roots. For the polynomial of these, give "
            "--resolvent t; for their sum, write it as in sum(x^5)."
        )
    return quotient[0], [ONE]


def note_rational_roots(resolvent: Value, letter: str) -> None:
    """Tell the user the rational roots of a resolvent whose coefficients are numbers."""
    if resolvent.letters != {letter} or resolvent.parts or resolvent.divisors:
        return
    powers = {dict(p).get(letter, 0): terms[(), 0] for p, terms in resolvent.numerator.items()}
    roots = sorted((root for root, _ in of_powers(powers).roots()), reverse=True)
    *first, last = [*map(str, roots)] or [""]
    if first:
        note(f"its rational values are {', '.join(first)} and {last}.")
    else:
        note(f"its only rational value is {last}." if last else "none of its values is rational.")
