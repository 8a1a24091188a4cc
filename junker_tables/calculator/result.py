"""The result of a calculation: a symmetric function with letters in it, or a quotient of such."""

import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition, series_of
from junker_tables.errors import InputError
from junker_tables.notation.labels import Notation, label
from junker_tables.textio.notes import note

Coefficients = Mapping[tuple[Partition, int], Fraction]
"""The non-zero ones, by partition and power of r, the number of points."""

Powers = tuple[tuple[str, int], ...]
"""A product of letters, in their alphabetical order."""

Lettered = Mapping[Powers, Coefficients]

_NAME = re.compile(r"[a-z]+(?:[0-9]+|\[[^]]*\])?")


class VanishingDivisor(InputError):
    """A divisor of a value is 0 at the roots, at the data or for the given values."""


class Value(NamedTuple):
    """A symmetric function, as the `numerator` over the product of powers of the `divisors`.

    The other fields say what its letters mean, where it holds, and how it was checked.
    """

    basis: Basis
    numerator: Lettered
    divisors: tuple[tuple[Lettered, int], ...] = ()
    guards: tuple[Lettered, ...] = ()  # until it is finished: what was divided by, cancelled or not
    points: int | None = None
    sample: int | None = None  # the only number of points for which it is sure to hold
    most_points: int | None = None  # for which it is sure to hold, if relations may have been used
    # It also holds for any other number of points that passes all these tests.
    trials: frozenset[Callable[[int], bool]] = frozenset()
    declared: frozenset[str] = frozenset()  # the user's letters, whether it holds them or not
    check: str | None = None  # "full", "partial" or "skipped"
    unchecked: frozenset[str] | None = None  # the rules and steps that the check left out
    name: str | None = None  # of a relation
    moments: str = ""  # their family, if letters such as kappa2 are moments

    @classmethod
    def of(cls, basis: Basis, terms: Coefficients) -> "Value":
        """Build a value that has neither letters nor divisors from its coefficients."""
        return cls(basis, {(): terms} if terms else {})

    @property
    def plain(self) -> Coefficients | None:
        """Return the coefficients if the value has neither letters nor divisors, and else None."""
        return None if self.divisors or any(self.numerator) else self.numerator.get((), {})

    @property
    def letters(self) -> frozenset[str]:
        """Return the letters that occur in the value."""
        return frozenset(
            name for polynomial in self._polynomials() for p in polynomial for name, _ in p
        )

    @property
    def parts(self) -> set[Part]:
        """Return the parts that occur in the partitions of its terms."""
        return {part for terms in self._terms() for partition, _ in terms for part in partition}

    @property
    def series(self) -> int:
        """Return the number of the last series that occurs in the value."""
        return series_of(self.parts)

    @property
    def divides_by_functions(self) -> bool:
        """Tell whether a divisor holds a symmetric function, and not just letters and r."""
        return any(p for divisor, _ in self.divisors for t in divisor.values() for p, _ in t)

    def mapped(self, image: Callable[[Lettered], Lettered]) -> "Value":
        """Apply a map to the numerator and to each divisor."""
        divisors = tuple((image(divisor), times) for divisor, times in self.divisors)
        return self._replace(numerator=image(self.numerator), divisors=divisors)

    @property
    def count_name(self) -> str:
        """Name the number of points: r, or the power sum p0 if r is one of the user's letters."""
        return "p0" if "r" in self.declared | self.letters else "r"

    def unambiguous(self, notation: Notation) -> Notation:
        """Return this notation, or the modern one if a function would be printed like a letter."""
        if not (letters := self.declared | self.letters):
            return notation
        members = {parts for terms in self._terms() for parts, _ in terms}
        has_count = any(power for terms in self._terms() for _, power in terms)
        counts = [self.count_name] if has_count else []
        clashes = []
        for candidate in (notation, "modern"):
            labels = " ".join(
                [*(label(self.basis, parts, candidate) for parts in members), *counts]
            )
            clashes.append(min(letters & {*_NAME.findall(labels)}, default=""))
            if not clashes[-1]:
                if clashes[0]:
                    note(f"{clashes[0]} is your letter, so each function shows its degrees.")
                return candidate
        raise InputError(f"{clashes[-1]} is both a letter and a function of the answer. Rename it.")

    def check_points(self, count: int | None) -> None:
        """Refuse a number of points at which a divisor vanishes.

        A k-statistic of order n, for one, divides by r(r - 1)…(r - n + 1).
        """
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
        """Evaluate the function, given the number for each term and for each letter."""

        def polynomial(lettered: Lettered) -> Fraction:
            total = Fraction()
            for powers, terms in lettered.items():
                result = sum(value * of_term(*key) for key, value in terms.items())
                for name, power in powers:
                    result *= of_letter(name) ** power
                total += result
            return total

        result = polynomial(self.numerator)
        for divisor, times in self.divisors:
            result /= polynomial(divisor) ** times
        return result

    def _polynomials(self) -> list[Lettered]:
        return [self.numerator, *(divisor for divisor, _ in self.divisors)]

    def _terms(self) -> Iterator[Coefficients]:
        return (terms for polynomial in self._polynomials() for terms in polynomial.values())
