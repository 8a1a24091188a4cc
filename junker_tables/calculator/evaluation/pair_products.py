"""The product of a symmetric function of two roots over the pairs i < j.

Resultants give that over i ≠ j, which is its square. A factor that stands to an even power needs no
more. For the others the square root is taken, and its sign is proved in ball arithmetic.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, count
from math import comb, prod
from random import Random
from typing import Any

from flint import acb, ctx, fmpq, fmpq_poly

from junker_tables.calculator.evaluation.rational_evaluator import RationalEvaluator
from junker_tables.calculator.evaluation.sums_over_points import NeedsPoints
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import ONE, Scalar

Powers = Sequence[tuple[Poly, int]]


def over_pairs(
    evaluator: RationalEvaluator,
    monic: Sequence[Scalar],
    factors: Powers,
    slots: Sequence[int],
    over_distinct: Callable[[Powers], Scalar],
) -> Scalar:
    """Multiply powers of polynomials in two roots over all pairs i < j.

    The factors are squarefree and coprime, and their product is symmetric in the two slots.
    """
    field, pairs, total = evaluator.field, comb(len(monic) - 1, 2), ONE
    alike: dict[int, Poly] = {}
    for factor, times in factors:
        if evaluator.coordinates.occur_in(factor):
            alike[times] = alike.get(times, field.one) * factor
        else:
            total *= field.power(field.ratio(factor), times * pairs)
    for times, factor in alike.items():
        is_symmetric = evaluator.coordinates.is_symmetric(
            factor, slots
        )  # or else it changes its sign
        if times % 2 == 0:
            sign = 1 if is_symmetric else (-1) ** (pairs * times // 2 % 2)
            total *= over_distinct([(factor, times // 2)]) * sign
        elif field.surds:
            raise NeedsPoints
        elif square := over_distinct([(factor, 1)]):
            root = field.reduced(*(part.sqrt() for part in field.parts(square)))
            total *= field.power(root * _sign(evaluator, monic, factor, slots, root), times)
        else:
            return square
    return total


def _sign(
    evaluator: RationalEvaluator,
    monic: Sequence[Scalar],
    factor: Poly,
    slots: Sequence[int],
    root: Scalar,
) -> int:
    """Find the sign by which the product differs from the square `root`.

    Any numbers for the letters show it, if neither of the two is then 0.
    """
    field, random = evaluator.field, Random(0)
    parts = [*field.parts(root), *(field.parts(value)[1] for value in monic)]
    for size in count(2):
        point = [fmpq(random.randint(-size, size)) for _ in field.names]
        if all(part(*point) for part in parts):
            break

    def number(value: Scalar) -> fmpq:
        top, bottom = field.parts(value)
        return top(*point) / bottom(*point)

    i, j = (evaluator.coordinates.places(slot).start for slot in slots)
    letters = {k: point[k] for k in range(evaluator.coordinates.start)}
    terms = [(n, int(powers[i]), int(powers[j])) for powers, n in factor.subs(letters).terms()]
    polynomial, before = fmpq_poly([*map(number, monic)]), ctx.prec
    try:
        for doublings in count():
            ctx.prec = 64 << doublings
            field.work.spend(len(monic) ** 2 * (10 + len(terms)) * ctx.prec * 4)
            if sign := _sign_of_real_factors(polynomial, terms):
                break
    finally:
        ctx.prec = before
    return sign if number(root) > 0 else -sign


def _sign_of_real_factors(polynomial: fmpq_poly, terms: Sequence[tuple[Any, int, int]]) -> int:
    """Return the sign of the product, or 0 if the precision does not show it.

    Only the real factors count, as the others come in conjugate pairs.
    """
    roots = [root for root, times in polynomial.complex_roots() for _ in range(times)]
    pairs = [*combinations((root for root in roots if root.imag.is_zero()), 2)]
    pairs += ((root, root.conjugate()) for root in roots if root.imag > 0)
    values = (sum((x**a * y**b * n for n, a, b in terms), acb(0)).real for x, y in pairs)
    return prod(map(_proved_sign, values))


def _proved_sign(ball: Any) -> int:
    """The sign of a real ball, or 0 if it holds zero."""
    if ball > 0:
        return 1
    return -1 if ball < 0 else 0
