"""Where each partition stands in a row, as arrays.

Partitions stand in lexicographic order of their parts, read from the smallest. Adding the same part
to two of them does not change which comes first. So the k-th partition that has a given part is
that part with the k-th partition of the remaining weight, and nothing need be looked up.

A part is packed into one word, with seven bits for each series. No memory holds a table with a
degree above 63.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.integers import Array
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
    return sum(degree << _BITS * series for series, degree in enumerate(part))


def places(partitions: Sequence[Partition]) -> Array:
    """Where each stands, if these are all the partitions of one weight.

    >>> places([((3,),), ((1,), (1,), (1,)), ((2,), (1,))]).tolist()
    [2, 0, 1]
    """
    ranks = {part: i for i, part in enumerate(parts_within(weight_of(partitions[0])))}
    keys = [[*map(ranks.__getitem__, reversed(partition))] for partition in partitions]
    return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))


class Block(NamedTuple):
    """The partitions at `rows` have `part` for their smallest.

    Without it they are the last partitions of the weight `rest`.
    """

    part: Part
    rows: Array
    rest: Weight


class Factors(NamedTuple):
    """Each distinct part of each partition, with its multiplicity; sorted by part, then by row."""

    rows: Array
    parts: Array
    counts: Array

    def holding(self, part: Part) -> "Factors":
        """Those that have at least the degrees of this part."""
        has = ((self.parts | _GUARDS) - np.uint64(packed(part))) & _GUARDS == _GUARDS
        return Factors(self.rows[has], self.parts[has], self.counts[has])


class Layout:
    """`parts` has a line for each partition, with its parts from the smallest on, then zeros."""

    def __init__(self, parts: Array, blocks: list[Block]) -> None:
        self.parts, self.blocks, self.size = parts, blocks, len(parts)

    @cached_property
    def factors(self) -> Factors:
        is_first = self.parts != 0
        is_first[:, 1:] &= self.parts[:, 1:] != self.parts[:, :-1]
        parts, starts = self.parts[is_first], is_first[self.parts != 0].nonzero()[0]
        counts = np.concatenate([starts[1:], [np.count_nonzero(self.parts)]]) - starts
        order = parts.argsort(kind="stable")
        return Factors(is_first.nonzero()[0][order], parts[order], counts[order])

    @property
    def lengths(self) -> Array:
        """The number of parts of each partition."""
        return np.asarray((self.parts != 0).sum(axis=1))

    @property
    def repeats(self) -> Array:
        """How often each has its smallest part."""
        return np.asarray((self.parts == self.parts[:, :1]).sum(axis=1))

    @cached_property
    def stops(self) -> dict[Part, int]:
        """Where the block of each smallest part ends."""
        return {block.part: int(block.rows[-1]) + 1 for block in self.blocks}

    def having(self, part: Part) -> Array:
        """Where each partition of the remaining weight goes when it gets this part."""
        return self._having[packed(part)]

    def last(self, count: int) -> Array:
        return np.arange(self.size - count, self.size)

    @cached_property
    def _having(self) -> dict[int, Array]:
        rows, parts, _ = self.factors
        cuts = [0, *(np.flatnonzero(parts[1:] != parts[:-1]) + 1).tolist(), len(rows)]
        return {int(parts[start]): rows[start:stop] for start, stop in pairwise(cuts)}


class Layouts(dict[Weight, Layout]):
    """The layout of each weight, made when it is first looked up."""

    def __missing__(self, weight: Weight) -> Layout:
        self[weight] = self._spread(weight) if 0 in weight else self._stacked(weight)
        return self[weight]

    def renaming(self, falling: Weight, weight: Weight) -> Array:
        """Where each partition of a weight stands once its series are sorted by falling degree."""
        series = sorted(range(len(weight)), key=lambda s: -weight[s])
        both = self[weight].parts, _moved(self[falling].parts, series)
        ours, theirs = (np.lexsort(np.sort(parts, axis=1).T) for parts in both)
        return np.asarray(theirs[ours.argsort()])

    def _spread(self, weight: Weight) -> Layout:
        parts = _moved(self[squeezed(weight)].parts, [s for s, n in enumerate(weight) if n])
        blocks = []
        for block in self[squeezed(weight)].blocks:
            degrees = iter(block.part)
            part = tuple(next(degrees) if n else 0 for n in weight)
            blocks.append(Block(part, block.rows, minus(weight, part)))
        return Layout(parts, blocks)

    def _stacked(self, weight: Weight) -> Layout:
        total, start, blocks = sum(weight), 0, []
        for part in parts_within(weight):
            if 2 * sum(part) <= total or part == weight:
                lower = self[rest := minus(weight, part)]
                first = bisect_left(lower.blocks, part_rank(part), key=lambda b: part_rank(b.part))
                count = sum(len(block.rows) for block in lower.blocks[first:]) if any(rest) else 1
                blocks += [Block(part, np.arange(start, start + count), rest)] * bool(count)
                start += count
        parts = np.zeros((start or 1, total), np.uint64)
        for part, rows, rest in blocks:
            lines = parts[rows[0] : rows[-1] + 1]
            lines[:, 0], lines[:, 1 : 1 + sum(rest)] = packed(part), self[rest].parts[-len(rows) :]
        return Layout(parts, blocks)


def _moved(parts: Array, series: Sequence[int]) -> Array:
    """The degrees of the first, second, … series go to these."""
    found, field = np.zeros_like(parts), np.uint64((1 << _BITS) - 1)
    for old, new in enumerate(series):
        found |= (parts >> np.uint64(_BITS * old) & field) << np.uint64(_BITS * new)
    return found
