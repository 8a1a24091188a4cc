"""A power sum, or another monomial function, times a monomial function (§4).

The new factor falls either on a point of its own or on one of the points already there. Parts
that thereby become equal give the factors of Junker's "coincidence of series".
"""

from collections.abc import Callable
from math import factorial, inf, prod

from junker_tables.algebra.codes import Codes, Polynomial

Terms = list[tuple[int, int]]


def times_power_sum(codes: Codes, monomial: int, prime: int) -> Terms:
    """The monomial functions in the product, with their coefficients.

    >>> codes = Codes([(1,), (2,)])
    >>> [(codes.decode(code), n) for code, n in times_power_sum(codes, 2, 2)]
    [(((1,), (1,)), 2), (((2,),), 1)]
    """
    times = dict(codes.factors(monomial))
    terms = [(monomial * prime, times.get(prime, 0) + 1)]
    for part in times:
        merged = codes.merged(part, prime)
        terms.append((monomial // part * merged, times.get(merged, 0) + 1))
    return terms


def times_monomial(
    codes: Codes, monomial: int, other: int, points: int | None, spend: Callable[[int], None]
) -> Terms:
    """The product of two monomial functions, without the terms of more than `points` parts.

    Each part of `other` falls on a point of its own, or on a point of `monomial` that no other has
    taken. Sums over ordered choices of points multiply with coefficient 1, so the `symmetries`
    give the coefficients. `spend` is told of the work.

    >>> codes = Codes([(1,), (2,)])
    >>> [(codes.decode(code), n) for code, n in times_monomial(codes, 4, 4, 3, lambda _: None)]
    [(((2,), (1,), (1,)), 2), (((2,), (2,)), 1)]
    """
    room = inf if points is None else points - sum(n for _, n in codes.factors(monomial))
    if other in codes.part:
        spend(50)
        return times_power_sum(codes, monomial, other)[room < 1 :]
    # The points still free, the points settled, and how many of these are new.
    states = {(monomial, 1, 0): 1}
    for prime, times in codes.factors(other):
        for _ in range(times):
            spend(30 * len(states))
            before, states = states, {}
            for (free, settled, new), ways in before.items():
                if new < room:
                    key = free, settled * prime, new + 1
                    states[key] = states.get(key, 0) + ways
                for part, count in codes.factors(free):
                    key = free // part, settled * codes.merged(part, prime), new
                    states[key] = states.get(key, 0) + ways * count
    total: Polynomial = {}
    for (free, settled, _), ways in states.items():
        total[free * settled] = total.get(free * settled, 0) + ways
    scale = symmetries_of(codes, monomial) * symmetries_of(codes, other)
    return [(code, ways * symmetries_of(codes, code) // scale) for code, ways in total.items()]


def symmetries_of(codes: Codes, monomial: int) -> int:
    return prod(factorial(times) for _, times in codes.factors(monomial))
