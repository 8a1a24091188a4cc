"""The generators at the roots of a polynomial, by Vieta's formulas and Newton's."""

from collections.abc import Callable, Sequence

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.ring.elements import Ring
from junker_tables.letters.field import ONE, ZERO, Scalar


def at_roots(
    field: GeneratorField, ring: Ring, coefficients: Sequence[Scalar]
) -> Callable[[Scalar], Scalar]:
    """The coefficients start with the leading one."""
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
