"""Newton's formulas between single power sums and elementary functions, in any number of series.

These functions are called generators, since their products make a basis. The classical formulas are
for one series, and Δ_x^y carries them to every mixed weight (§2).
"""

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.delta import moved, polarize
from junker_tables.algebra.sparse.polynomials import Polynomial, add_multiple
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.combinatorics import Part, unit


class Generators:
    """Newton's formulas for each part, computed when they are first needed.

    >>> generators = Generators(PrimeEncoding())
    >>> terms = generators.power_sum((1, 1))    # 2 𝔞12 = 2 a1 a2 - 2 a12
    >>> {generators.encoding.decode(code): value for code, value in terms.items()}
    {((1, 0), (0, 1)): 2, ((1, 1),): -2}
    """

    def __init__(self, encoding: PrimeEncoding) -> None:
        self.encoding = encoding
        self._power_sums: dict[Part, Polynomial] = {}
        self._coefficients: dict[Part, int] = {}

    def power_sum(self, part: Part) -> Polynomial:
        """Write `multinomial(part)` times the power sum of a part in elementary functions.

        With P[k,l] for this multiple of the power sum, P[k,l] = Δ P[k+1,l-1] / l.
        """
        if part not in self._power_sums:
            source, target = _last_step(part)
            if source == target:
                terms = self._newton_power_sum(part, source)
            else:
                before = self.power_sum(moved(part, target, source))
                image = polarize(self.encoding, before, Basis.ELEMENTARY, source, target)
                terms = {code: value // part[target] for code, value in image.items()}
            self._power_sums[part] = terms
        return self._power_sums[part]

    def newton_coefficient(self, part: Part) -> int:
        """Return the coefficient c_u in Newton's formula |v| e_v = Σ c_u p_u e_(v-u).

        In one series it is (-1)^(|u|-1), and then c[k,l] p[k,l] = Δ (c[k+1,l-1] p[k+1,l-1]) / l.

        >>> generators = Generators(PrimeEncoding())
        >>> [generators.newton_coefficient(part) for part in [(2, 0), (1, 1), (2, 1)]]
        [-1, -2, 3]
        """
        if part not in self._coefficients:
            source, target = _last_step(part)
            if source == target:
                coefficient = (-1) ** (sum(part) - 1)
            else:
                before = moved(part, target, source)
                term = {self.encoding.prime(before): self.newton_coefficient(before)}
                (image,) = polarize(self.encoding, term, Basis.POWER, source, target).values()
                coefficient = image // part[target]
            self._coefficients[part] = coefficient
        return self._coefficients[part]

    def _newton_power_sum(self, part: Part, series: int) -> Polynomial:
        """Return a power sum of one series, by p_n = e_1 p_(n-1) - e_2 p_(n-2) + … ± n e_n."""
        n, length = part[series], len(part)
        total: Polynomial = {}
        for i in range(1, n + 1):
            rest = self.power_sum(unit(series, length, n - i)) if i < n else {1: n}
            add_multiple(total, rest, (-1) ** (i - 1), self.encoding.prime(unit(series, length, i)))
        return total


def _last_step(part: Part) -> tuple[int, int]:
    """Return the source and the target of the last Δ on the way to this part.

    They are equal if the part has only one series, and so needs no Δ. Starting from the series of
    highest degree takes the fewest steps.
    """
    source = part.index(max(part))
    others = [series for series, degree in enumerate(part) if degree and series != source]
    return source, others[-1] if others else source
