"""The weight of a homogeneous symmetric function or of a quotient of such functions."""

from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import padded
from junker_tables.combinatorics import Weight, series_of, weight_of


def common_weight(value: Value) -> Weight | None:
    """Return the weight that all terms share, with at least two degrees, or None if they differ.

    The weight of a quotient is that of its numerator less that of its denominator.
    """
    total = padded(())
    for polynomial, times in (value.numerator, -1), *value.divisors:
        weights = {padded(weight_of(parts)) for terms in polynomial.values() for parts, _ in terms}
        if len(weights) != 1:
            return None
        total = tuple(n - times * degree for n, degree in zip(total, weights.pop(), strict=True))
    return total[: max(2, series_of([total]))]
