"""The value of a symmetric function: terms with letters among their coefficients, over divisors."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.ring import series_of
from junker_tables.combinatorics import Part, Partition
from junker_tables.errors import InputError

Coefficients = Mapping[tuple[Partition, int], Fraction]
"""The non-zero ones, by partition and power of r, the number of points."""

Powers = tuple[tuple[str, int], ...]
"""A product of letters, in their alphabetical order."""

Lettered = Mapping[Powers, Coefficients]


class Quotient(NamedTuple):
    """The `numerator` over the product of the `divisors`, each with its multiplicity."""

    basis: Basis
    numerator: Lettered
    divisors: tuple[tuple[Lettered, int], ...] = ()

    @classmethod
    def of(cls, basis: Basis, terms: Coefficients) -> "Quotient":
        return cls(basis, {(): terms} if terms else {})

    @property
    def plain(self) -> Coefficients | None:
        """Its terms, if it has neither letters nor divisors."""
        return None if self.divisors or any(self.numerator) else self.numerator.get((), {})

    @property
    def letters(self) -> frozenset[str]:
        return frozenset(name for each in self._polynomials() for p in each for name, _ in p)

    @property
    def parts(self) -> set[Part]:
        return {part for terms in self._terms() for partition, _ in terms for part in partition}

    @property
    def series(self) -> int:
        """The last series that occurs."""
        return series_of(self.parts)

    def check_points(self, count: int | None) -> None:
        """A k-statistic of order n divides by r(r - 1)…(r - n + 1)."""
        linear = [d[()] for d, _ in self.divisors if d.keys() == {()} and ((), 1) in d[()]]
        zeros = {-d.get(((), 0), 0) / d[(), 1] for d in linear if d.keys() <= {((), 0), ((), 1)}}
        if count is not None and count in zeros:
            least = next(n for n in range(count, count + len(zeros) + 1) if n not in zeros)
            raise InputError(
                f"the function divides by zero for r = {count}. Give at least {least} points."
            )

    def value(
        self, of_term: Callable[[Partition, int], Fraction | int], of_letter: Callable[[str], int]
    ) -> Fraction:
        def polynomial(lettered: Lettered) -> Fraction:
            total = Fraction()
            for powers, terms in lettered.items():
                found = sum(value * of_term(*key) for key, value in terms.items())
                for name, power in powers:
                    found *= of_letter(name) ** power
                total += found
            return total

        found = polynomial(self.numerator)
        for divisor, times in self.divisors:
            found /= polynomial(divisor) ** times
        return found

    def _polynomials(self) -> list[Lettered]:
        return [self.numerator, *(divisor for divisor, _ in self.divisors)]

    def _terms(self) -> Iterator[Coefficients]:
        return (terms for each in self._polynomials() for terms in each.values())
