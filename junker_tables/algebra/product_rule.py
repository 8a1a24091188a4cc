"""A power sum times a monomial function (§4).

The new factor falls either on a point of its own or on one of the points already there. Parts
that thereby become equal give the factors of Junker's "coincidence of series".
"""

from junker_tables.algebra.codes import Codes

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


def coincidences(codes: Codes, monomial: int, prime: int) -> Terms:
    """The terms in which the power sum falls on a point already there, one for each point.

    This is the rule for sums over all ordered choices of points, which are the monomial functions
    times their `symmetries`. In it the remaining term, with a new point, has coefficient 1.
    """
    merged = codes.merged
    return [(monomial // part * merged(part, prime), n) for part, n in codes.factors(monomial)]


def origins(codes: Codes, monomial: int, prime: int) -> Terms:
    """The rule read backwards: the monomial functions whose product contains the given one."""
    return [
        (monomial // part * rest, times)
        for part, times in codes.factors(monomial)
        if (rest := codes.reduced(part, prime))
    ]
