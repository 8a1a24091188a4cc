"""The values of symmetric functions at given points, from their definitions and from no table."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate, groupby
from math import prod
from operator import mul
from typing import Any, Generic, TypeVar

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition, symmetries, unit_parts

Number = TypeVar("Number", int, Fraction)


class ValuesAtPoints(Generic[Number]):
    """The value of any member of any basis at some points. Partial sums are kept for reuse.

    >>> values = ValuesAtPoints([(1, 2), (3, 5)])
    >>> [values.member(Basis.named(letter), ((1, 1),)) for letter in "epmh"]
    [11, 17, 17, 45]
    """

    def __init__(
        self,
        points: Sequence[Sequence[Number]],
        modulus: int = 0,
        spend: Callable[[int], None] = lambda _: None,
    ) -> None:
        """With a `modulus`, the values are only congruent. `spend` is told of the products."""
        self._modulus, self._spend = modulus, spend
        self._points: Sequence[Sequence[Number]] = points
        ones: list[Number | int] = [1] * (len(points) + 1)
        self._sums: dict[tuple[Partition, bool], list[Number | int]]
        self._sums = {((), False): ones, ((), True): ones}
        self._minors: dict[int, dict[int, Number | int]] = defaultdict(dict, {0: {0: 1}})
        self._arms: dict[int, dict[int, Number | int]] = defaultdict(dict)
        self._terms: dict[Part, list[Number | int]] = {}

    def member(self, basis: Basis, partition: Partition) -> Number | int:
        """Return the value of the member of a basis that the partition names."""
        if basis is Basis.SCHUR:
            return self._schur(partition) if len(partition) <= len(self._points) else 0
        _, _, core, twisted, augmented, _ = basis.definition
        if core is Basis.MONOMIAL:
            if len(partition) > len(self._points) and not twisted:
                return 0
            odd = twisted and (sum(map(sum, partition)) - len(partition)) % 2
            scale = (-1 if odd else 1) * (symmetries(partition) if augmented else 1)
            return scale * self._monomial(partition, twisted)[-1]
        return prod(
            self._monomial((part,) if core is Basis.POWER else unit_parts(part), twisted)[-1]
            ** len(list(same))
            for part, same in groupby(partition)
        )

    def _monomial(self, partition: Partition, twisted: bool) -> list[Number | int]:
        """Return the values of a monomial function at the first 0, 1, 2, … points.

        Each new point takes one part, or none. If the function is `twisted` by ω, it may take any
        number of parts, in any order (Doubilet), apart from a sign.
        """
        sums = self._sums.get((partition, twisted))
        if sums is None:
            choices = [
                (self._term(part), self._monomial(partition[:i] + partition[i + 1 :], twisted))
                for i, part in enumerate(partition)
                if part not in partition[:i]
            ]
            sums = self._sums[partition, twisted] = self._running(choices, twisted)
        return sums

    def _schur(self, shape: Partition) -> Number | int:
        """Return a Schur function as Giambelli's determinant. Each arm and each leg is a bit."""
        arms = legs = 0
        height = len(shape)
        for i, part in enumerate(shape):
            if (row := part[0]) <= i:
                break
            while shape[height - 1][0] <= i:
                height -= 1
            arms |= 1 << row - i - 1
            legs |= 1 << height - i - 1
        return self._hooks(arms, legs)

    def _hooks(self, arms: int, legs: int) -> Number | int:
        """Expand a determinant of hook functions along the row of its longest arm."""
        minors = self._minors[arms]
        if (total := minors.get(legs)) is None:
            arm, total, left = arms.bit_length() - 1, 0, legs
            self._spend(5 + 2 * legs.bit_count())
            arms ^= 1 << arm
            known, hooks = self._minors[arms].get, self._of_arm(arm, legs.bit_length())
            while left:  # the longest leg comes last, and so keeps its sign
                leg = left & -left
                left ^= leg
                total = hooks[leg] * (known(legs ^ leg) or self._hooks(arms, legs ^ leg)) - total
            minors[legs] = total = self._reduced(total)
        return total

    def _of_arm(self, arm: int, count: int) -> dict[int, Number | int]:
        """Return `count` hooks by the bit of their leg, from s(a|b) = h_(a+1) e_b - s(a+1|b-1)."""
        hooks = self._arms[arm]
        for leg in range(len(hooks), count):
            complete = self._monomial(unit_parts((arm + 1,)), True)[-1]
            elementary = self._monomial(unit_parts((leg,)), False)[-1]
            other = self._of_arm(arm + 1, leg)[1 << leg - 1] if leg else 0
            hooks[1 << leg] = self._reduced(complete * elementary - other)
        return hooks

    def _reduced(self, value: Number | int) -> Number | int:
        return value % self._modulus if self._modulus else value

    def _running(self, choices: Sequence[Sequence[Any]], twisted: bool) -> list[Number | int]:
        """Return the running sums over the points, given the choices of a part and of the rest.

        A point adds the term of the part there, times the rest at the points before it. For a
        `twisted` function, the rest may use this point too.
        """
        self._spend((len(self._points) + 5) * (len(choices) + 1))
        first = 1 if twisted else 0
        products: Any = zip(*(map(mul, term, rest[first:]) for term, rest in choices), strict=True)
        sums: list[Any] = [0, *accumulate(map(sum, products))]
        return [n % self._modulus for n in sums] if self._modulus else sums

    def _term(self, part: Part) -> list[Number | int]:
        if part not in self._terms:
            self._spend(5 * len(self._points))
            power: Any = partial(pow, mod=self._modulus) if self._modulus else pow
            self._terms[part] = [prod(map(power, point, part)) for point in self._points]
        return self._terms[part]
