"""Gröbner bases over the rational numbers, for questions that may be given up as too hard.

SymPy's cannot be stopped after so many steps, and FLINT's has no chain criterion.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from operator import le

from flint import fmpq_mat, fmpq_poly

from junker_tables import limits
from junker_tables.coefficients.polynomials import Poly

_Monomial = tuple[int, ...]


class TooHard(Exception):
    """Raised when the steps that a question may spend on Gröbner bases have run out."""


class Budget:
    """The steps that all the ideals of one question share."""

    def __init__(self) -> None:
        self._left = limits.MAX_GIVEN_STEPS

    def spend(self, steps: int) -> None:
        """Count some steps, and raise `TooHard` once they pass the limit."""
        self._left -= steps
        if self._left < 0:
            raise TooHard


class Ideal:
    """An ideal of polynomials, kept as a Gröbner basis in the order of their ring.

    It starts as the ideal 0.
    """

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._basis: list[Poly] = []
        self._leading: list[_Monomial] = []

    @property
    def has_zeros(self) -> bool:
        """Tell whether the ideal has complex zeros.

        By the Nullstellensatz it has unless it holds 1.
        """
        return all(map(any, self._leading))

    def extended(self, polynomials: Iterable[Poly]) -> "Ideal":
        """Return the ideal with more generators, by Buchberger's algorithm and his criteria."""
        ideal = Ideal(self._budget)
        ideal._basis, ideal._leading = [*self._basis], [*self._leading]
        pairs: list[tuple[int, _Monomial, int, int]] = []
        waiting: set[tuple[int, int]] = set()

        def add(polynomial: Poly) -> None:
            if rest := ideal.remainder(polynomial):
                new, leading = len(ideal._basis), tuple(map(int, rest.monomial(0)))
                self._budget.spend(100 * new)
                for old, other in enumerate(ideal._leading):
                    if any(map(min, leading, other)):
                        multiple = tuple(map(max, leading, other))
                        heappush(pairs, (sum(multiple), multiple, old, new))
                        waiting.add((old, new))
                ideal._basis.append(rest / rest.leading_coefficient())
                ideal._leading.append(leading)

        for polynomial in sorted(polynomials, key=lambda p: (p.total_degree(), len(p))):
            add(polynomial)
        while pairs and ideal.has_zeros:
            _, multiple, i, j = heappop(pairs)
            self._budget.spend(10 * len(ideal._basis))
            follows = any(
                all(map(le, leading, multiple))
                and waiting.isdisjoint([(i, k), (k, i), (j, k), (k, j)])
                for k, leading in enumerate(ideal._leading)
                if k not in (i, j)
            )
            waiting.remove((i, j))
            if not follows:
                add(ideal._raised(i, multiple) - ideal._raised(j, multiple))
        return ideal

    def remainder(self, polynomial: Poly) -> Poly:
        """Return the normal form of a polynomial modulo the ideal."""
        before = None
        while polynomial and polynomial != before:
            before = polynomial
            for divisor in self._basis:
                quotient, polynomial = divmod(polynomial, divisor)
                self._budget.spend(10 + len(polynomial) // 4)
                if quotient:
                    limbs = 1 + quotient.leading_coefficient().height_bits() // 64
                    self._budget.spend(len(quotient) * len(divisor) * limbs)
        return polynomial

    def values(self, variable: Poly) -> fmpq_poly:
        """Return the polynomial whose simple roots are the finitely many values of a variable.

        It comes from the first linear dependency between the remainders of the powers.
        """
        powers = [variable**0]
        while True:
            powers.append(self.remainder(powers[-1] * variable))
            columns = [power.to_dict() for power in powers]
            monomials = sorted({monomial for column in columns for monomial in column})
            self._budget.spend(10 * len(monomials) * len(columns) ** 2)
            echelon, rank = fmpq_mat([[c.get(m, 0) for c in columns] for m in monomials]).rref()
            if rank < len(powers):
                minimal = fmpq_poly([*(-echelon[k, rank] for k in range(rank)), 1])
                return minimal // minimal.gcd(minimal.derivative())

    def _raised(self, index: int, monomial: _Monomial) -> Poly:
        """The multiple of an element of the basis that starts with this monomial."""
        element = self._basis[index]
        powers = tuple(a - b for a, b in zip(monomial, self._leading[index], strict=True))
        return element * element.context().from_dict({powers: 1})
