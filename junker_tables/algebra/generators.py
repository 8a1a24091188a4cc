"""Each power sum in the elementary functions, and Newton's formula for the latter.

Newton's formulas give those of one series, and Δ_x^y carries them to every mixed weight (§2).
"""

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Codes, Polynomial, add_multiple
from junker_tables.algebra.delta import moved, polarize
from junker_tables.combinatorics import Part, unit


class Generators:
    """Computes generators on demand, and keeps them.

    >>> generators = Generators(Codes())
    >>> terms = generators.power_sum((1, 1))    # 2 𝔞12 = 2 a1 a2 - 2 a12
    >>> {generators.codes.decode(code): value for code, value in terms.items()}
    {((1, 0), (0, 1)): 2, ((1, 1),): -2}
    """

    def __init__(self, codes: Codes) -> None:
        self.codes = codes
        self._power_sums: dict[Part, Polynomial] = {}
        self._coefficients: dict[Part, int] = {}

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
            self._power_sums[part] = found
        return self._power_sums[part]

    def newton_coefficient(self, part: Part) -> int:
        """The c_u in Newton's formula |v| e_v = Σ c_u p_u e_(v-u). For one series it is a sign."""
        if part not in self._coefficients:
            source, target = _last_step(part)
            found = (-1) ** (sum(part) - 1)
            if source != target:
                before = moved(part, target, source)
                term = {self.codes.prime(before): self.newton_coefficient(before)}
                (image,) = polarize(self.codes, term, Basis.POWER, source, target).values()
                found = image // part[target]
            self._coefficients[part] = found
        return self._coefficients[part]

    def _newton_power_sum(self, part: Part, series: int) -> Polynomial:
        """p_n = e_1 p_(n-1) - e_2 p_(n-2) + … ± n e_n."""
        n, length = part[series], len(part)
        total: Polynomial = {}
        for i in range(1, n + 1):
            rest = self.power_sum(unit(series, length, n - i)) if i < n else {1: n}
            add_multiple(total, rest, (-1) ** (i - 1), self.codes.prime(unit(series, length, i)))
        return total


def _last_step(part: Part) -> tuple[int, int]:
    """The series of the last Δ on the way to this part; the same one twice if it needs none.

    Starting from the series of highest degree takes the fewest steps.
    """
    source = part.index(max(part))
    others = [series for series, degree in enumerate(part) if degree and series != source]
    return source, others[-1] if others else source
