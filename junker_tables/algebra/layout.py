"""Where each partition stands in a row, as arrays.

A part is packed into one word, with seven bits for each series. A partition has a key: the sum of
a scrambling of its parts, modulo 2^64. So adding a part adds to the key. The keys of each weight
are checked to be distinct, which makes looking them up exact.
"""

from bisect import bisect_left
from functools import cached_property
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.integers import Array
from junker_tables.combinatorics import Part, Weight, minus, part_rank, parts_within
from junker_tables.errors import LimitError

_BITS = 7
_GUARDS = np.uint64(sum(1 << _BITS * (series + 1) - 1 for series in range(9)))
_ODD, _OTHER_ODD, _HALF = (
    np.uint64(0x9E3779B97F4A7C15),
    np.uint64(0xBF58476D1CE4E5B9),
    np.uint64(31),
)


def packed(part: Part) -> int:
    return sum(degree << _BITS * series for series, degree in enumerate(part))


def scrambled(words: Array) -> Array:
    """0 stays 0, so that it can pad a partition."""
    words = words * _ODD
    words = (words ^ words >> _HALF) * _OTHER_ODD
    mixed: Array = words ^ words >> _HALF
    return mixed


def holds(parts: Array, part: Part) -> Array:
    """Whether each has at least the degrees of this part."""
    found: Array = ((parts | _GUARDS) - np.uint64(packed(part))) & _GUARDS == _GUARDS
    return found


def squeezed(weight: Weight) -> Weight:
    """Series of degree 0 change neither the order of the partitions nor a table."""
    return tuple(filter(None, weight))


class Places:
    def __init__(self, keys: Array) -> None:
        self._order = keys.argsort()
        self._keys = keys[self._order]
        if (self._keys[1:] == self._keys[:-1]).any():
            raise LimitError("two partitions of this weight have the same key. Use `expand`.")

    def __call__(self, keys: Array) -> Array:
        return self._order[self._keys.searchsorted(keys)]


class Block(NamedTuple):
    """The partitions at `rows` have `part` for their smallest.

    Without it they are the last partitions of the weight `rest`.
    """

    part: Part
    rows: Array
    rest: Weight


class Factors(NamedTuple):
    """Each distinct part of each partition, with its multiplicity."""

    rows: Array
    parts: Array
    counts: Array
    keys: Array  # of the partition without that part


class Layout:
    """`parts` has a line for each partition, with its parts from the smallest on, then zeros."""

    def __init__(self, parts: Array, blocks: list[Block]) -> None:
        self.parts, self.blocks = parts, blocks
        self.keys = scrambled(parts).sum(axis=1, dtype=np.uint64)
        self.size = len(parts)

    @cached_property
    def places(self) -> Places:
        return Places(self.keys)

    @cached_property
    def factors(self) -> Factors:
        is_first = self.parts != 0
        is_first[:, 1:] &= self.parts[:, 1:] != self.parts[:, :-1]
        rows, columns = is_first.nonzero()
        parts = self.parts[rows, columns]
        return Factors(rows, parts, self.count(rows, parts), self.keys[rows] - scrambled(parts))

    @cached_property
    def stops(self) -> dict[Part, int]:
        """Where the block of each smallest part ends."""
        return {block.part: int(block.rows[-1]) + 1 for block in self.blocks}

    def count(self, rows: Array, parts: Array) -> Array:
        """How often each of these partitions has its part."""
        counts: Array = (self.parts[rows] == parts[:, None]).sum(axis=1)
        return counts

    def last(self, count: int) -> Array:
        return np.arange(self.size - count, self.size)


class Layouts(dict[Weight, Layout]):
    """The layout of each weight, made when it is first looked up."""

    def __missing__(self, weight: Weight) -> Layout:
        if max(weight, default=0) >> _BITS - 1:
            raise LimitError("no machine holds a table with a degree above 63. Use `expand`.")
        self[weight] = self._spread(weight) if 0 in weight else self._stacked(weight)
        return self[weight]

    def _spread(self, weight: Weight) -> Layout:
        narrow = self[squeezed(weight)].parts
        parts, used = np.zeros_like(narrow), [s for s, degree in enumerate(weight) if degree]
        for old, new in enumerate(used):
            field = np.uint64((1 << _BITS) - 1 << _BITS * old)
            parts |= (narrow & field) << np.uint64(_BITS * (new - old))
        blocks = self[squeezed(weight)].blocks
        spread = (iter(block.part) for block in blocks)
        full = (tuple(next(degrees) if n else 0 for n in weight) for degrees in spread)
        return Layout(parts, [b._replace(part=p) for b, p in zip(blocks, full, strict=True)])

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
