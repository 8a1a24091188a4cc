"""Each power sum in the elementary functions, and each elementary function in the power sums.

Newton's formulas give those of one series, and Δ_x^y carries them to every mixed weight (§2).
Both are scaled so that all coefficients are integers.
"""

from collections.abc import Callable
from math import perm

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Codes, Polynomial, add_multiple
from junker_tables.algebra.delta import moved, polarize
from junker_tables.combinatorics import Part, unit


class Generators:
    """Computes generators on demand, and keeps them.

    With `points`, the elementary functions of higher weight vanish from the power sums. `watch`
    sees each new polynomial, and may raise an error to stop the work.

    >>> generators = Generators(Codes())
    >>> terms = generators.power_sum((1, 1))    # 2 𝔞12 = 2 a1 a2 - 2 a12
    >>> {generators.codes.decode(code): value for code, value in terms.items()}
    {((1, 0), (0, 1)): 2, ((1, 1),): -2}
    """

    def __init__(
        self, codes: Codes, points: int | None = None, watch: Callable[[Polynomial], object] = len
    ) -> None:
        self.codes = codes
        self._points = points
        self._watch = watch
        self._power_sums: dict[Part, Polynomial] = {}
        self._elementary: dict[Part, Polynomial] = {}

    def power_sum(self, part: Part) -> Polynomial:
        """`multinomial(part)` times the power sum, as a polynomial in elementary functions."""
        if part not in self._power_sums:
            source, target = _last_step(part)
            if source == target:
                found = self._newton_power_sum(part, source)
            else:
                before = self.power_sum(moved(part, target, source))
                image = polarize(self.codes, before, Basis.ELEMENTARY, source, target)
                found = {code: value // part[target] for code, value in image.items()}
            self._watch(found)
            self._power_sums[part] = found
        return self._power_sums[part]

    def elementary(self, part: Part) -> Polynomial:
        """`vector_factorial(part)` times the elementary function, as a polynomial in power sums."""
        if part not in self._elementary:
            source, target = _last_step(part)
            if source == target:
                found = self._newton_elementary(part, source)
            else:
                before = self.elementary(moved(part, target, source))
                image = polarize(self.codes, before, Basis.POWER, source, target)
                found = {code: value // (part[source] + 1) for code, value in image.items()}
            self._watch(found)
            self._elementary[part] = found
        return self._elementary[part]

    def _newton_power_sum(self, part: Part, series: int) -> Polynomial:
        """p_n = e_1 p_(n-1) - e_2 p_(n-2) + … ± n e_n."""
        n, length = part[series], len(part)
        total: Polynomial = {}
        for i in range(1, min(n, self._points or n) + 1):
            rest = self.power_sum(unit(series, length, n - i)) if i < n else {1: n}
            add_multiple(total, rest, (-1) ** (i - 1), self.codes.prime(unit(series, length, i)))
        return total

    def _newton_elementary(self, part: Part, series: int) -> Polynomial:
        """n e_n = p_1 e_(n-1) - p_2 e_(n-2) + … ± p_n."""
        n, length = part[series], len(part)
        total: Polynomial = {}
        for i in range(1, n + 1):
            rest = self.elementary(unit(series, length, n - i)) if i < n else {1: 1}
            factor = (-1) ** (i - 1) * perm(n - 1, i - 1)
            add_multiple(total, rest, factor, self.codes.prime(unit(series, length, i)))
        return total


def _last_step(part: Part) -> tuple[int, int]:
    """The series of the last Δ on the way to this part; the same one twice if it needs none.

    Starting from the series of highest degree takes the fewest steps.
    """
    source = part.index(max(part))
    others = [series for series, degree in enumerate(part) if degree and series != source]
    return source, others[-1] if others else source
