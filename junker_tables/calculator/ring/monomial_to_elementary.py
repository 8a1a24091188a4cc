"""Writing monomial functions of a few points in one series in elementary ones, by long division.

If λ has k parts, m_λ is e_k m_(λ-1^k) less terms of more parts. Few points leave few such terms. So
each monomial function hands its coefficient, a polynomial in the e_k, on to lower ones.
"""

from collections.abc import Iterator, Mapping
from itertools import groupby
from math import comb
from typing import Any

from flint import fmpz_mpoly_ctx

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.young_diagrams import Shape
from junker_tables.calculator.ring.arithmetic import Element, Ring, padded


def in_elementary(ring: Ring, terms: Mapping[Shape, int]) -> Element:
    """Write a combination of monomial functions in the elementary functions of the points.

    >>> ring = Ring(2)
    >>> ring.terms(in_elementary(ring, {(2, 1): 5}))
    {(((2, 0), (1, 0)), 0): Fraction(5, 1)}
    """
    points = min(max(map(sum, terms)), ring.points or limits.MAX_WEIGHT)
    context = fmpz_mpoly_ctx.get(("e", points), "lex")
    generators, zero = context.gens(), context.constant(0)
    waiting: dict[tuple[int, int], dict[Shape, Any]] = {}  # by weight and number of parts
    for shape, value in terms.items():
        waiting.setdefault((-sum(shape), len(shape)), {})[shape] = context.constant(value)
    while waiting and (level := min(waiting)) != (0, 0):
        weight, length = level
        for shape, value in waiting.pop(level).items():
            if not value:
                continue
            lower = tuple(n - 1 for n in shape if n > 1)
            same = waiting.setdefault((weight + length, len(lower)), {})
            same[lower] = same.get(lower, zero) + value * generators[length - 1]
            for other, times in _times_elementary(lower, length, points):
                if len(other) > length:
                    ring.spend(40 + len(value) // 8)
                    same = waiting.setdefault((weight, len(other)), {})
                    same[other] = same.get(other, zero) - (value * times if times > 1 else value)
    primes, result = [ring.codes.prime(padded((k + 1,))) for k in range(points)], {}
    for powers, value in waiting.get((0, 0), {}).get((), zero).terms():
        code = 1
        for prime, power in zip(primes, powers, strict=True):
            code *= prime ** int(power)
        result[code] = int(value)
    return Element(Basis.ELEMENTARY, result)


def _times_elementary(shape: Shape, degree: int, points: int) -> Iterator[tuple[Shape, int]]:
    """Yield the terms of e_degree m_shape, in which `degree` exponents rise by one, zeros too."""
    partials: list[tuple[Shape, int, int, int]] = [((), degree, 1, 0)]
    later, above = points, -1
    for size, same in groupby((*shape, *[0] * (points - len(shape)))):
        count = len(list(same))
        later -= count
        partials = [
            (
                start + (size + 1,) * n + (size,) * (count - n if size else 0),
                left - n,
                times * comb(stayed + n, n) if above == size + 1 else times,
                count - n,
            )
            for start, left, times, stayed in partials
            for n in range(max(0, left - later), min(count, left) + 1)
        ]
        above = size
    return ((other, times) for other, _, times, _ in partials)
