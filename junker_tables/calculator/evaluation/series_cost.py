"""Forecasting what a series will cost at its last weight, from its cost at some low weights."""

from itertools import pairwise
from math import log

_FIRST = 6  # weight; below it the fixed costs hide the growth
_NOTICEABLE = 100  # terms or steps; so does chance below this
_STEEP = 2  # an exponent; below it, a rise from trial to trial may be chance
_RISE = 2**0.25  # of the exponent from trial to trial, for the number of all partitions


def trial_weights(last: int) -> list[int]:
    """List the low weights at which the cost is measured, each about √2 times the one before."""
    weights = [_FIRST]
    while weights[-1] <= 0.75 * last:
        weights.append(2 * round(weights[-1] * 0.7))
    return weights[:-1]


class Forecast:
    """An extrapolation of the steps or terms of a series to its last weight.

    Steps and terms grow at least as a power of the weight, since counts of partitions do.

    Of two exponents it takes the lower, lest the start of a new function be taken for growth.
    Only an exponent that has risen twice in a row is expected to rise once more.

    >>> forecast = Forecast(100, False)
    >>> [forecast.after(weight, 1000 * weight**2) // 10**6 for weight in (5, 10, 20)]
    [0, 0, 10]
    """

    def __init__(self, last: int, summed: bool) -> None:
        """Forecast for the weight `last`; if `summed`, lower weights add their counts."""
        self._last, self._summed, self._trials = last, summed, list[tuple[int, int]]()

    def after(self, weight: int, count: int) -> int:
        """Record the count at one weight, and return the forecast, or 0 if it is too early."""
        if not count:
            return 0
        self._trials.append((weight, count))
        if len(self._trials) < 3 or count < _NOTICEABLE:
            return 0
        exponent = self._exponent()
        at_last: float = count * (self._last / weight) ** exponent
        if self._summed and exponent > 0:  # half the integral, as the odd weights may have nothing
            return round(at_last * max(self._last / (exponent + 1) / 2, 1))
        return round(at_last)

    def _exponent(self) -> float:
        """Return the power of the weight by which the count should grow from the last trial on."""
        pairs = pairwise(self._trials[-4:])
        exponents = [log(more / less) / log(high / low) for (low, less), (high, more) in pairs]
        if len(exponents) < 3 or min(exponents) < _STEEP:
            return min(exponents[-2:])
        first, second, third = exponents
        rise = min(second / first, third / second, _RISE)
        return second * rise**2 if rise > 1 else min(second, third)
