"""The text of a table's cells. Each distinct value is reduced and written only once.

A *run* is a non-zero cell, or the zeros that stand side by side in a row.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, integers
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.notation.dense_rows import dense_writer
from junker_tables.textio.numbers import exact, exact_all
from junker_tables.threads import shared_map

CellFormatter = Callable[[int, int], str]
"""Writes a fraction in lowest terms, given its numerator and positive denominator."""

_MOST_CACHED = 1_200_000  # cells; the runs of a table up to this size serve all its formats
_MIXING = 0x61C8864680B583EB  # 2^64 over the square of the golden ratio


def blank_zero(numerator: int, denominator: int) -> str:
    """Write a fraction exactly, and 0 as an empty text."""
    return exact(numerator, denominator) if numerator else ""


def format_rows(matrix: Matrix, formatter: CellFormatter) -> Iterator[list[str]]:
    """The texts of the cells of a matrix, one row at a time.

    >>> from fractions import Fraction
    >>> matrix = Matrix.of([{0: 1, 3: Fraction(-2, 3)}], 4)
    >>> list(format_rows(matrix, exact)), list(format_lines(matrix, ";"))
    ([['1', '0', '0', '-2/3']], ['1;0;0;-2/3'])
    """
    for band in _bands(matrix):
        yield from np.array(band.texts(formatter), object).take(band.cells()).tolist()


def format_lines(matrix: Matrix, separator: str, zero: str = "0") -> Iterator[str]:
    """Each row of a matrix as one text of exact numbers, with `separator` between them."""
    writer = dense_writer(matrix, separator, zero)
    if writer is None:
        return chain.from_iterable(band.lines(separator, zero) for band in _bands(matrix))

    def lines(band: tuple[Array, Sequence[int]]) -> list[str]:
        numerators, denominators = band
        if numerators.dtype == object:
            return list(_Band(numerators, denominators, matrix.divisors).lines(separator, zero))
        return writer.lines(numerators)

    return chain.from_iterable(shared_map(lines, matrix.bands()))


def format_table(matrix: Matrix, formatter: CellFormatter) -> tuple[list[str], Array]:
    """A list of texts for the cells of a matrix, and an array with each cell's index in it.

    A zero has the index 0.
    """
    texts: list[str] = []
    places = []
    for band in _bands(matrix):
        cells = band.cells()
        places.append(np.where(cells > 0, cells + np.int32(len(texts)), cells))
        texts += band.texts(formatter)
    return texts, np.concatenate(places)


class _Band:
    """Some consecutive rows of a matrix, stored as runs of zeros and single non-zero cells.

    `values` has the index of each run's value among the `texts`, and `lengths` its number of cells.
    """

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
        tops, below, which = _distinct_fractions(numerators, cells, denominators, divisors)
        common = np.gcd(tops, below)
        self.fractions = (tops // common).tolist(), (below // common).tolist()
        self.values = np.zeros(len(starts), np.int32)
        self.values[filled] = which + 1

    def texts(self, formatter: CellFormatter) -> list[str]:
        """The text of 0, and then that of each distinct fraction."""
        return [formatter(0, 1), *map(formatter, *self.fractions)]

    def lines(self, separator: str, zero: str) -> Iterator[str]:
        """Each row as one text. A run of zeros costs no more than one cell."""
        texts, zeros = [zero, *exact_all(*self.fractions)], (self.values == 0).nonzero()[0]
        # Each length that a run of zeros has gets one text, after those of the fractions.
        used = np.bincount(self.lengths[zeros])
        lengths = np.flatnonzero(used)
        choices = self.values.astype(int)
        choices[zeros] = ((used > 0).cumsum() + (len(texts) - 1))[self.lengths[zeros]]
        texts += [(zero + separator) * (n - 1) + zero for n in lengths.tolist()]
        pieces = np.array(texts, object).take(choices).tolist()
        for start, stop in pairwise(self.row_starts.tolist()):
            yield separator.join(pieces[start:stop])

    def cells(self) -> Array:
        """An array with each cell's index among the `texts`."""
        return self.values.repeat(self.lengths).reshape(self.shape)


def _distinct_fractions(
    numerators: Array, cells: Array, denominators: Sequence[int], divisors: Sequence[int]
) -> tuple[Array, Array, Array]:
    """The numerators and denominators that occur in some cells, and each cell's index among them.

    `cells` are indices into the flattened `numerators`. A cell's denominator is the product of
    its row's number in `denominators` and its column's in `divisors`. Nothing is reduced yet.
    """
    width = numerators.shape[1]
    tops, which = _distinct(numerators.ravel()[cells])
    below = np.ones(len(tops), np.int64)
    for by_column, numbers in (False, denominators), (True, divisors):
        factors = integers(numbers[:1])
        if len(set(numbers)) > 1:
            # Split each fraction so far by the factors that its cells have.
            factors, factor_of_line = np.unique(integers(numbers), return_inverse=True)
            factor_of_cell = factor_of_line[cells % width if by_column else cells // width]
            pairs, which = _distinct(which * len(factors) + factor_of_cell)
            old, new = np.divmod(pairs, len(factors))
            tops, below, factors = tops[old], below[old], factors[new]
        fits_int64 = int(below.max(initial=1)) * int(factors.max(initial=1)) < 1 << 63
        below = below * factors if fits_int64 else below.astype(object) * factors.astype(object)
    return tops, below, which


def _distinct(values: Array) -> tuple[Array, Array]:
    """The distinct values of an array in no order, and each element's index among them.

    It is `np.unique` by hashing: only zeros and values whose hashes collide are sorted.
    """
    if values.dtype == object or len(values) < 500:
        return np.unique(values, return_inverse=True)
    bits = len(values).bit_length() - 2
    slots = ((values * _MIXING) >> (64 - bits)) & ((1 << bits) - 1)
    holders = np.zeros(1 << bits, np.int64)
    holders[slots] = values
    used = (holders != 0).nonzero()[0]
    hashed, holders[used] = holders[used], np.arange(len(used))
    places = holders.take(slots)
    collided = (hashed.take(places) != values).nonzero()[0] if len(used) else np.arange(len(values))
    others, places[collided] = np.unique(values[collided], return_inverse=True)
    places[collided] += len(hashed)
    return np.concatenate([hashed, others]), places


def _bands(matrix: Matrix) -> Iterable[_Band]:
    small = len(matrix) * len(matrix.columns) <= _MOST_CACHED
    return (
        _cached_bands(matrix)
        if small
        else (_Band(*band, matrix.divisors) for band in matrix.bands())
    )


@lru_cache(maxsize=1)
def _cached_bands(matrix: Matrix) -> list[_Band]:
    """The bands of the last small table, kept because its formats are written in turn."""
    return [_Band(*band, matrix.divisors) for band in matrix.bands()]
