"""The product rule, which multiplies monomial functions (§4).

The new factor falls either on a point of its own or on one of the points already there. Parts
that thereby become equal give the factors of Junker's "coincidence of series".
"""

from collections.abc import Callable
from math import factorial, inf, prod

from junker_tables.algebra.sparse.polynomials import Polynomial
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding

Terms = list[tuple[int, int]]


def times_power_sum(encoding: PrimeEncoding, monomial: int, prime: int) -> Terms:
    """Multiply an encoded monomial function by a power sum, and return the terms.

    For example, Σx1 · Σx1 = 2 Σx1x2 + Σx1²:

    >>> encoding = PrimeEncoding([(1,), (2,)])
    >>> [(encoding.decode(code), n) for code, n in times_power_sum(encoding, 2, 2)]
    [(((1,), (1,)), 2), (((2,),), 1)]
    """
    times = dict(encoding.factors(monomial))
    terms = [(monomial * prime, times.get(prime, 0) + 1)]
    for part in times:
        merged = encoding.merged(part, prime)
        terms.append((monomial // part * merged, times.get(merged, 0) + 1))
    return terms


def times_monomial(
    encoding: PrimeEncoding,
    monomial: int,
    other: int,
    points: int | None,
    spend: Callable[[int], None],
) -> Terms:
    """Multiply two encoded monomial functions, leaving out the terms of over `points` parts.

    Each part of `other` falls on a point of its own, or on a point of `monomial` that no other has
    taken. Sums over ordered choices of points multiply with coefficient 1, so the `symmetries`
    give the coefficients. `spend` is told of the work.

    >>> encoding = PrimeEncoding([(1,), (2,)])
    >>> terms = times_monomial(encoding, 4, 4, 3, lambda _: None)    # (Σx1x2)² for three points
    >>> [(encoding.decode(code), n) for code, n in terms]
    [(((2,), (1,), (1,)), 2), (((2,), (2,)), 1)]
    """
    room = inf if points is None else points - sum(n for _, n in encoding.factors(monomial))
    if other in encoding.part:
        spend(50)
        on_a_new_point, *on_old_points = times_power_sum(encoding, monomial, other)
        return [on_a_new_point, *on_old_points] if room >= 1 else on_old_points
    # The points still free, the points settled, and how many of these are new.
    states = {(monomial, 1, 0): 1}
    for prime, times in encoding.factors(other):
        for _ in range(times):
            spend(30 * len(states))
            before, states = states, {}
            for (free, settled, new), ways in before.items():
                if new < room:
                    key = free, settled * prime, new + 1
                    states[key] = states.get(key, 0) + ways
                for part, count in encoding.factors(free):
                    key = free // part, settled * encoding.merged(part, prime), new
                    states[key] = states.get(key, 0) + ways * count
    total: Polynomial = {}
    for (free, settled, _), ways in states.items():
        total[free * settled] = total.get(free * settled, 0) + ways
    scale = symmetries_of(encoding, monomial) * symmetries_of(encoding, other)
    return [(code, ways * symmetries_of(encoding, code) // scale) for code, ways in total.items()]


def symmetries_of(encoding: PrimeEncoding, monomial: int) -> int:
    """Count the ways to permute the equal parts of an encoded partition among themselves."""
    return prod(factorial(times) for _, times in encoding.factors(monomial))
