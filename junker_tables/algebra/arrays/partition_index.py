"""The numbering of the partitions of a weight, which are the rows and columns of its tables.

Partitions stand in lexicographic order of their parts, read from the smallest. Adding the same part
to two of them does not change which comes first. So the k-th partition that has a given part is
that part with the k-th partition of the remaining weight, and nothing need be looked up.

A part is packed into one 64-bit integer, with seven bits for each series. No memory holds a table
with a degree above 63.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array
from junker_tables.combinatorics import (
    Part,
    Partition,
    Weight,
    minus,
    part_rank,
    parts_within,
    squeezed,
    weight_of,
)

_BITS = 7
_GUARDS = np.uint64(sum(1 << _BITS * (series + 1) - 1 for series in range(9)))


@cache
def packed(part: Part) -> int:
    """Pack the degrees of a part into one integer."""
    return sum(degree << _BITS * series for series, degree in enumerate(part))


def places(partitions: Sequence[Partition]) -> Array:
    """Return the number of each partition in the index. They must be all those of one weight.

    >>> places([((3,),), ((1,), (1,), (1,)), ((2,), (1,))]).tolist()
    [2, 0, 1]
    """
    ranks = {part: i for i, part in enumerate(parts_within(weight_of(partitions[0])))}
    keys = [[*map(ranks.__getitem__, reversed(partition))] for partition in partitions]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))


class Group(NamedTuple):
    """The partitions that have the same smallest `part`. They stand together, at `rows`.

    Without that part they are the last partitions of the weight `rest`.
    """

    part: Part
    rows: Array
    rest: Weight


class PartCounts(NamedTuple):
    """Each distinct part of each partition, with its multiplicity; sorted by part, then by row."""

    rows: Array
    parts: Array
    counts: Array

    def holding(self, part: Part) -> "PartCounts":
        """Keep the entries whose part has at least the degrees of this one, in every series."""
        has = ((self.parts | _GUARDS) - np.uint64(packed(part))) & _GUARDS == _GUARDS
        return PartCounts(self.rows[has], self.parts[has], self.counts[has])


class PartitionIndex:
    """The partitions of one weight, in their order.

    `parts` has a line for each partition, with its packed parts from the smallest on, then zeros.
    """

    def __init__(self, parts: Array, groups: list[Group]) -> None:
        self.parts, self.groups, self.size = parts, groups, len(parts)

    @cached_property
    def part_counts(self) -> PartCounts:
        """How often each partition has each of its parts."""
        is_first = self.parts != 0
        is_first[:, 1:] &= self.parts[:, 1:] != self.parts[:, :-1]
        parts, starts = self.parts[is_first], is_first[self.parts != 0].nonzero()[0]
        counts = np.concatenate([starts[1:], [np.count_nonzero(self.parts)]]) - starts
        order = parts.argsort(kind="stable")
        return PartCounts(is_first.nonzero()[0][order], parts[order], counts[order])

    @property
    def lengths(self) -> Array:
        """The number of parts of each partition."""
        return np.asarray((self.parts != 0).sum(axis=1))

    @property
    def repeats(self) -> Array:
        """How often each partition has its smallest part."""
        return np.asarray((self.parts == self.parts[:, :1]).sum(axis=1))

    @cached_property
    def stops(self) -> dict[Part, int]:
        """Where the group of each smallest part ends."""
        return {group.part: int(group.rows[-1]) + 1 for group in self.groups}

    def having(self, part: Part) -> Array:
        """Return the row of each partition of the remaining weight, once it gets this part."""
        return self._having[packed(part)]

    def last(self, count: int) -> Array:
        """Return the rows of the last `count` partitions."""
        return np.arange(self.size - count, self.size)

    @cached_property
    def _having(self) -> dict[int, Array]:
        rows, parts, _ = self.part_counts
        cuts = [0, *(np.flatnonzero(parts[1:] != parts[:-1]) + 1).tolist(), len(rows)]
        return {int(parts[start]): rows[start:stop] for start, stop in pairwise(cuts)}


class PartitionIndexes(dict[Weight, PartitionIndex]):
    """The index of each weight, made when it is first looked up."""

    def __missing__(self, weight: Weight) -> PartitionIndex:
        self[weight] = self._spread(weight) if 0 in weight else self._stacked(weight)
        return self[weight]

    def renaming(self, falling: Weight, weight: Weight) -> Array:
        """Return the row of each partition of a weight, once its series are in falling order."""
        series = sorted(range(len(weight)), key=lambda s: -weight[s])
        both = self[weight].parts, _moved(self[falling].parts, series)
        ours, theirs = (np.lexsort(np.sort(parts, axis=1).T) for parts in both)
        return np.asarray(theirs[ours.argsort()])

    def _spread(self, weight: Weight) -> PartitionIndex:
        """Index a weight with some degrees 0, from the same weight without those series."""
        parts = _moved(self[squeezed(weight)].parts, [s for s, n in enumerate(weight) if n])
        groups = []
        for group in self[squeezed(weight)].groups:
            degrees = iter(group.part)
            part = tuple(next(degrees) if n else 0 for n in weight)
            groups.append(Group(part, group.rows, minus(weight, part)))
        return PartitionIndex(parts, groups)

    def _stacked(self, weight: Weight) -> PartitionIndex:
        """Index a weight by putting each smallest part before partitions of what remains."""
        total, start, groups = sum(weight), 0, []
        for part in parts_within(weight):
            if 2 * sum(part) <= total or part == weight:
                lower = self[rest := minus(weight, part)]
                first = bisect_left(lower.groups, part_rank(part), key=lambda g: part_rank(g.part))
                count = sum(len(group.rows) for group in lower.groups[first:]) if any(rest) else 1
                if count:
                    groups.append(Group(part, np.arange(start, start + count), rest))
                start += count
        parts = np.zeros((start or 1, total), np.uint64)
        for part, rows, rest in groups:
            lines = parts[rows[0] : rows[-1] + 1]
            lines[:, 0], lines[:, 1 : 1 + sum(rest)] = packed(part), self[rest].parts[-len(rows) :]
        return PartitionIndex(parts, groups)


def _moved(parts: Array, series: Sequence[int]) -> Array:
    """Move the degrees of the first, second, … series of packed parts to these `series`."""
    moved, field = np.zeros_like(parts), np.uint64((1 << _BITS) - 1)
    for old, new in enumerate(series):
        moved |= (parts >> np.uint64(_BITS * old) & field) << np.uint64(_BITS * new)
    return moved
