"""The bases at given points, straight from their definitions and apart from the tables."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate, groupby, product
from math import prod
from operator import mul
from typing import Any, Generic, TypeVar

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition, symmetries, unit_parts

Number = TypeVar("Number", int, Fraction)


class Values(Generic[Number]):
    """
    >>> values = Values([(1, 2), (3, 5)])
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
        self._shapes: dict[tuple[int, ...], list[Number | int]] = {(): ones}
        self._terms: dict[Part, list[Number | int]] = {}

    def member(self, basis: Basis, partition: Partition) -> Number | int:
        _, _, core, twisted, augmented, _ = basis.definition
        if core is Basis.SCHUR:
            fits = len(partition) <= len(self._points)
            return self._schur(tuple(map(sum, partition)))[-1] if fits else 0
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
        """The function of the first 0, 1, 2, … points. Each new point takes one part, or none.

        Under ω it may take any number of parts, in any order (Doubilet), apart from a sign.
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

    def _schur(self, shape: tuple[int, ...]) -> list[Number | int]:
        """Each new point takes at most one cell from the foot of each column."""
        if shape not in self._shapes:
            rows = [range(a, b - 1, -1) for a, b in zip(shape, [*shape[1:], 0], strict=True)]
            self._spend(5 * prod(map(len, rows)))
            choices = [
                (self._term((sum(shape) - sum(rest),)), self._schur(tuple(filter(None, rest))))
                for rest in list(product(*rows))[1:]
            ]
            self._shapes[shape] = self._running(choices, False)
        return self._shapes[shape]

    def _running(self, choices: Sequence[Sequence[Any]], again: bool) -> list[Number | int]:
        """Each point adds its terms times the rests of those before it, or `again` with itself."""
        self._spend((len(self._points) + 5) * (len(choices) + 1))
        products: Any = zip(*(map(mul, term, rest[again:]) for term, rest in choices), strict=True)
        sums: list[Any] = [0, *accumulate(map(sum, products))]
        return [n % self._modulus for n in sums] if self._modulus else sums

    def _term(self, part: Part) -> list[Number | int]:
        if part not in self._terms:
            self._spend(5 * len(self._points))
            power: Any = partial(pow, mod=self._modulus) if self._modulus else pow
            self._terms[part] = [prod(map(power, point, part)) for point in self._points]
        return self._terms[part]
