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
from junker_tables.calculator.ring.cost_estimates import check_substitution
from junker_tables.calculator.ring.waring_formulas import cumulant, moment
from junker_tables.combinatorics import (
    Part,
    Partition,
    count_at_least,
    minus,
    unit_parts,
    weight_of,
)

_MANY_TERMS = 1_000  # moments; fewer are not worth an estimate
_SHARE = 0.3  # of the dry run; it counted up to 3 times the true steps on powers of p1, p2 and p3


def polykay_numerator(ring: Ring, parts: Partition) -> Element:
    """Return the unbiased estimator of a product of cumulants, times r(r-1)…(r-n+1) for order n."""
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
    """Return the expectation of a combination of monomial functions, in one family of moments.

    The points are independent and alike in distribution. So the mean of Σ x_i^2 is r times the
    second raw moment, which is written here as a power sum.

    >>> ring = Ring()
    >>> ring.terms(mean(ring, ring.member(Basis.MONOMIAL, [(2,)]), "raw"))
    {(((2, 0),), 1): Fraction(1, 1)}
    """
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
    """Write a moment of one family in the moments of another."""
    raw, part = ring.member(Basis.POWER, [part]), padded(part)
    if source == family:
        return raw
    if source != "raw":
        raw = cumulant(ring, part) if source == "cumulants" else _shifted(ring, part, -1)
    return _from_raw(ring, raw, family)


def _by_length(ring: Ring, element: Element) -> dict[int, Polynomial]:
    """Group the terms of an element by the number of their parts."""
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
    terms = decoded(ring, raw)
    if family == "cumulants" and len(terms) > _MANY_TERMS:
        # The work is done once for each power of r, though not every term has them all.
        partitions = list({parts for parts, _, _ in terms})
        most = cache(partial(count_at_least, largest=None))
        check_substitution(ring, partitions, most, len(terms) / len(partitions) * _SHARE)
    total = substituted(ring, terms, cache(image))
    return ring.combine([(Fraction(1, raw.denominator), total)])


def _shifted(ring: Ring, part: Part, sign: int) -> Element:
    """Write a raw moment in central ones (`sign` 1) or back (-1), by the binomial theorem."""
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
