"""The three bases at given points, straight from their definitions and apart from the tables."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import prod
from typing import Generic, TypeVar

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Part, Partition, unit_parts

Number = TypeVar("Number", int, Fraction)


class Values(Generic[Number]):
    """
    >>> values = Values([(1, 2), (3, 5)])
    >>> [values.member(basis, ((1, 1),)) for basis in Basis]
    [11, 17, 17]
    """

    def __init__(self, points: Sequence[Sequence[Number]]) -> None:
        self._points: Sequence[Sequence[Number]] = points
        self._sums: dict[Partition, list[Number | int]] = {(): [1] * (len(points) + 1)}
        self._generators: dict[tuple[Basis, Part], Number | int] = {}
        self._terms: dict[Part, list[Number | int]] = {}

    def member(self, basis: Basis, partition: Partition) -> Number | int:
        if basis is Basis.MONOMIAL:
            return self._monomial(partition)[-1]
        return prod(
            self._generator(basis, part) ** len(list(same)) for part, same in groupby(partition)
        )

    def _generator(self, basis: Basis, part: Part) -> Number | int:
        if (basis, part) not in self._generators:
            parts = (part,) if basis is Basis.POWER else unit_parts(part)
            self._generators[basis, part] = self._monomial(parts)[-1]
        return self._generators[basis, part]

    def _monomial(self, partition: Partition) -> list[Number | int]:
        """The function of the first 0, 1, 2, … points. Each new point takes one part, or none."""
        sums = self._sums.get(partition)
        if sums is None:
            choices = [
                (self._term(part), self._monomial(partition[:i] + partition[i + 1 :]))
                for i, part in enumerate(partition)
                if part not in partition[:i]
            ]
            sums = self._sums[partition] = [0]
            for k in range(len(self._points)):
                sums.append(sums[k] + sum(term[k] * rest[k] for term, rest in choices))
        return sums

    def _term(self, part: Part) -> list[Number | int]:
        if part not in self._terms:
            self._terms[part] = [prod(map(pow, point, part)) for point in self._points]
        return self._terms[part]
