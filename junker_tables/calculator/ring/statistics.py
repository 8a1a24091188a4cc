"""k-statistics and polykays: the unbiased estimators of cumulants and of their products.

An augmented monomial function of n parts, over r(r-1)…(r-n+1), estimates a product of n moments
without bias. So it is enough to write the cumulants in the moments.
"""

from functools import reduce

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Polynomial
from junker_tables.calculator.ring.elements import Element, Ring, check_terms, check_weight, padded
from junker_tables.calculator.ring.formulas import cumulant
from junker_tables.combinatorics import Partition, count_at_least, weight_of


def polykay_numerator(ring: Ring, parts: Partition) -> Element:
    """The estimator of the product of these cumulants, times r(r-1)…(r-n+1) for its order n."""
    order = check_weight(sum(map(sum, parts)))
    count = count_at_least(weight_of(parts), None)
    check_terms(count)
    ring.afford(4 * count**2)  # each of so many monomial functions has about as many power sums
    moments = reduce(ring.product, (cumulant(ring, padded(part)) for part in parts), ring.number(1))
    by_length: dict[int, Polynomial] = {}
    for code, value in moments.terms.items():
        by_length.setdefault(len(ring.codes.primes(code)), {})[code] = value
    total = ring.number(int(not order))
    for length in range(1, order + 1):
        factor = ring.combine([(1, ring.count()), (1 - length, ring.number(1))])
        terms = Element(Basis.AUGMENTED, by_length.get(length, {}), 1, order)
        total = ring.combine([(1, ring.product(factor, total)), (1, terms)])
    return total
