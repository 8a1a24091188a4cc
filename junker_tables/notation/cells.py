"""The text of a table's cells. Each distinct value is reduced and written only once.

A *run* is a non-zero cell, or the zeros that stand side by side in a row.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, integers
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.notation.dense import dense_writer
from junker_tables.textio.numbers import exact, exact_all
from junker_tables.threads import shared_map

Spell = Callable[[int, int], str]
"""Writes a fraction in lowest terms, given its numerator and positive denominator."""

_KEPT = 1_200_000  # cells; the runs of a table up to this size serve all its formats
_MIXING = 0x61C8864680B583EB  # 2^64 over the square of the golden ratio


def blank_zero(numerator: int, denominator: int) -> str:
    return exact(numerator, denominator) if numerator else ""


def spell_rows(matrix: Matrix, spell: Spell) -> Iterator[list[str]]:
    """The texts of each row in turn.

    >>> from fractions import Fraction
    >>> matrix = Matrix.of([{0: 1, 3: Fraction(-2, 3)}], 4)
    >>> list(spell_rows(matrix, exact)), list(spell_lines(matrix, ";"))
    ([['1', '0', '0', '-2/3']], ['1;0;0;-2/3'])
    """
    for band in _bands(matrix):
        yield from np.array(band.texts(spell), object).take(band.cells()).tolist()


def spell_lines(matrix: Matrix, separator: str, zero: str = "0") -> Iterator[str]:
    """Each row as one text of exact numbers."""
    writer = dense_writer(matrix, separator, zero)
    if writer is None:
        return chain.from_iterable(band.lines(separator, zero) for band in _bands(matrix))

    def lines(band: tuple[Array, Sequence[int]]) -> list[str]:
        numerators, denominators = band
        if numerators.dtype == object:
            return list(_Band(numerators, denominators, matrix.divisors).lines(separator, zero))
        return writer.lines(numerators)

    return chain.from_iterable(shared_map(lines, matrix.bands()))


def spell_table(matrix: Matrix, spell: Spell) -> tuple[list[str], Array]:
    """Texts, and for each cell the place of its own among them. That of a zero is 0."""
    texts: list[str] = []
    places = []
    for band in _bands(matrix):
        cells = band.cells()
        places.append(cells + (cells > 0) * np.int32(len(texts)))
        texts += band.texts(spell)
    return texts, np.concatenate(places)


class _Band:
    """Some rows as runs. `values` has the place of each run's value among the `texts`."""

    def __init__(
        self, numerators: Array, denominators: Sequence[int], divisors: Sequence[int]
    ) -> None:
        self.shape, present = numerators.shape, numerators != 0
        begins = present.copy()
        begins[:, 1:] |= present[:, :-1]
        begins[:, 0] = True
        starts = np.flatnonzero(begins)
        self.lengths = np.concatenate([starts[1:], [numerators.size]]) - starts
        self.row_starts = starts.searchsorted(np.arange(0, numerators.size + 1, self.shape[1]))
        filled = present.ravel()[starts].nonzero()[0]
        cells = starts[filled]
        tops, which = _distinct(numerators.ravel()[cells])
        below = np.ones(len(tops), np.int64)
        for axis, numbers in enumerate([denominators, divisors]):
            own = integers(numbers[:1])
            if len(set(numbers)) > 1:
                own, groups = np.unique(integers(numbers), return_inverse=True)
                chosen = groups[cells % self.shape[1] if axis else cells // self.shape[1]]
                pairs, which = _distinct(which * len(own) + chosen)
                old, new = np.divmod(pairs, len(own))
                tops, below, own = tops[old], below[old], own[new]
            fits = int(below.max(initial=1)) * int(own.max(initial=1)) < 1 << 63
            below = below * own if fits else below.astype(object) * own.astype(object)
        common = np.gcd(tops, below)
        self.fractions = (tops // common).tolist(), (below // common).tolist()
        self.values = np.zeros(len(starts), np.int32)
        self.values[filled] = which + 1

    def texts(self, spell: Spell) -> list[str]:
        return [spell(0, 1), *map(spell, *self.fractions)]

    def lines(self, separator: str, zero: str) -> Iterator[str]:
        """A run of zeros costs no more than one cell."""
        texts, zeros = [zero, *exact_all(*self.fractions)], (self.values == 0).nonzero()[0]
        lengths = np.flatnonzero(used := np.bincount(self.lengths[zeros]))
        choices = self.values.astype(int)
        choices[zeros] = ((used > 0).cumsum() + (len(texts) - 1))[self.lengths[zeros]]
        texts += [(zero + separator) * (n - 1) + zero for n in lengths.tolist()]
        pieces = np.array(texts, object).take(choices).tolist()
        for start, stop in pairwise(self.row_starts.tolist()):
            yield separator.join(pieces[start:stop])

    def cells(self) -> Array:
        return self.values.repeat(self.lengths).reshape(self.shape)


def _distinct(values: Array) -> tuple[Array, Array]:
    """As `np.unique` with its inverse, in no order. Only zeros and colliding hashes are sorted."""
    if values.dtype == object or len(values) < 500:
        return np.unique(values, return_inverse=True)
    bits = len(values).bit_length() - 2
    slots = values * _MIXING >> 64 - bits & (1 << bits) - 1
    holders = np.zeros(1 << bits, np.int64)
    holders[slots] = values
    used = (holders != 0).nonzero()[0]
    found, holders[used] = holders[used], np.arange(len(used))
    places = holders.take(slots)
    lost = (found.take(places) != values).nonzero()[0] if len(used) else np.arange(len(values))
    others, places[lost] = np.unique(values[lost], return_inverse=True)
    places[lost] += len(found)
    return np.concatenate([found, others]), places


def _bands(matrix: Matrix) -> Iterable[_Band]:
    small = len(matrix) * len(matrix.columns) <= _KEPT
    return _kept(matrix) if small else (_Band(*band, matrix.divisors) for band in matrix.bands())


@lru_cache(maxsize=1)
def _kept(matrix: Matrix) -> list[_Band]:
    """The formats of one table follow each other."""
    return [_Band(*band, matrix.divisors) for band in matrix.bands()]
