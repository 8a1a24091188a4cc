"""Means over samples, and k-statistics: the unbiased estimators of products of cumulants.

An augmented monomial function of n parts, over r(r-1)…(r-n+1), estimates a product of n moments
without bias. So we change between cumulants and moments, and write both as power sums.
"""

from fractions import Fraction
from functools import cache, partial, reduce
from itertools import product
from math import comb, prod

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.sparse.polynomials import Polynomial
from junker_tables.calculator.ring.arithmetic import (
    Element,
    Ring,
    check_terms,
    check_weight,
    padded,
)
from junker_tables.calculator.ring.change_of_basis import decoded, substituted
from junker_tables.calculator.ring.waring_formulas import cumulant, moment
from junker_tables.combinatorics import (
    Part,
    Partition,
    count_at_least,
    minus,
    unit_parts,
    weight_of,
)


def polykay_numerator(ring: Ring, parts: Partition) -> Element:
    """The estimator of the product of these cumulants, times r(r-1)…(r-n+1) for its order n."""
    order = check_weight(sum(map(sum, parts)))
    count = count_at_least(weight_of(parts), None)
    check_terms(count)
    ring.afford(4 * count**2)  # each of so many monomial functions has about as many power sums
    moments = reduce(ring.product, (cumulant(ring, padded(part)) for part in parts), ring.number(1))
    by_length, total = _by_length(ring, moments), ring.number(0 if order else 1)
    for length in range(1, order + 1):
        factor = _points_less(ring, length - 1)
        terms = Element(Basis.AUGMENTED, by_length.get(length, {}), 1, order)
        total = ring.combine([(1, ring.product(factor, total)), (1, terms)])
    return total


def mean(ring: Ring, monomials: Element, family: str) -> Element:
    """Of a combination of monomial functions, in one family of moments."""
    augmented, falling = ring.augmented(monomials, -1), [ring.number(1)]
    by_length = _by_length(ring, augmented)
    for length in range(max(by_length, default=0)):
        falling.append(ring.product(falling[-1], _points_less(ring, length)))
    pieces = [
        (1, ring.product(falling[n], augmented._replace(form=Basis.POWER, terms=terms)))
        for n, terms in by_length.items()
    ]
    return _from_raw(ring, ring.combine(pieces), family)


def moment_in(ring: Ring, source: str, part: Part, family: str) -> Element:
    """A moment of one family in those of another."""
    raw, part = ring.member(Basis.POWER, [part]), padded(part)
    if source == family:
        return raw
    if source != "raw":
        raw = cumulant(ring, part) if source == "cumulants" else _shifted(ring, part, -1)
    return _from_raw(ring, raw, family)


def _by_length(ring: Ring, element: Element) -> dict[int, Polynomial]:
    """Its terms, by the number of their parts."""
    groups: dict[int, Polynomial] = {}
    for code, value in element.terms.items():
        groups.setdefault(len(ring.codes.primes(code // (code & -code))), {})[code] = value
    return groups


def _points_less(ring: Ring, number: int) -> Element:
    return ring.combine([(1, ring.count()), (-number, ring.number(1))])


def _from_raw(ring: Ring, raw: Element, family: str) -> Element:
    if family == "raw":
        return raw
    image = partial(moment, ring) if family == "cumulants" else partial(_shifted, ring, sign=1)
    total = substituted(ring, decoded(ring, raw), cache(image))
    return ring.combine([(Fraction(1, raw.denominator), total)])


def _shifted(ring: Ring, part: Part, sign: int) -> Element:
    """By the binomial theorem: a raw moment in central ones (1), or the reverse (-1)."""
    if sum(part) == 1:
        return ring.member(Basis.POWER, [part])
    pieces = []
    for kept in product(*(range(n + 1) for n in part)):
        ring.spend(200)
        means = unit_parts(minus(part, kept))
        if sign < 0 or sum(kept) != 1:
            factor = sign ** len(means) * prod(map(comb, part, kept))
            parts = [kept, *means] if any(kept) else means
            pieces.append((factor, ring.member(Basis.POWER, parts)))
    return ring.combine(pieces)
