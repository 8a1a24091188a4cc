"""Rows of integers: in machine words where a bound proves that they fit, and else unbounded.

NumPy's words overflow silently. So each row carries the size of its largest entry, from which a
step bounds its result before it is taken. A row whose bound is too high goes through the same code
as an array of Python's integers.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from junker_tables.algebra.storage import Storage

Array = np.ndarray[Any, np.dtype[Any]]

# Bounds are floats. Their rounding errors are below 1e-9 of them, and 2^63 is 2% above this.
_FITS = 9.0e18
_HUGE = 1e30  # stands for any larger size, so that no float overflows
_PRODUCTS_AT_A_TIME = 1 << 14


class Operator:
    """A sparse matrix over a denominator. `weights[k]` takes `sources[k]` to `targets[k]`."""

    def __init__(
        self, sources: Array, targets: Array, weights: Array, denominator: int = 1
    ) -> None:
        self.sources, self.targets, self.weights = sources, targets, weights
        self.denominator = denominator
        self.norm = float(np.bincount(targets, _sizes(weights), minlength=1).max())
        """No entry of an image is larger than this times the largest of the row."""
        self.is_padding = bool((weights == 1).all() and (targets == sources).all())
        """Whether it only copies a row into the first places of a longer one."""


class Step(NamedTuple):
    """Adds to each of some distinct `rows` a multiple of a row of `source`, or of its image."""

    rows: Array
    source: "IntegerRows"
    source_rows: Array
    factors: int | Array  # with an operator, one for all the rows, which then rise
    operator: Operator | None = None

    @property
    def gain(self) -> float:
        """It adds no more to an entry than this times the largest of the source."""
        size = _sizes(self.factors)
        largest = size if isinstance(size, float) else float(size.max(initial=0))
        return largest * (self.operator.norm if self.operator else 1)


class IntegerRows(Storage):
    """A row that is in `long` has zeros in `words`."""

    _file = None  # in a pickle of format 2

    def __init__(self, count: int, width: int) -> None:
        super().__init__(count, width)
        self.long: dict[int, Array] = {}
        self.sizes = np.zeros(count)
        self.largest = 1.0  # no size is above it

    @classmethod
    def of(cls, values: Array) -> "IntegerRows":
        found = cls(*values.shape)
        found.long = dict(enumerate(values.astype(object)))
        found._settle(np.arange(len(values)))
        return found

    def row(self, index: int) -> Array:
        return self.long.get(index, self.words[index])

    def take(self, rows: Array, unbounded: bool) -> Array:
        if not unbounded:
            found = self.words.take(rows, axis=0)
            self.release()
            return found
        return np.array([self.row(i).astype(object) for i in rows.tolist()], object)

    def add(self, steps: Sequence[Step], rows: Array, divisors: Array | None = None) -> bool:
        """Takes the steps, which lead to these rising rows, and then divides each by its divisor.

        Returns False, and leaves the rows spoilt, if a division has a remainder.
        """
        too_large = self._too_large(steps)
        if too_large is not None:
            self._lengthen(rows[too_large[rows]])
        for step in steps:
            self._take_step(step, None if too_large is None else too_large[step.rows])
        exact = divisors is None or self._divide(rows[divisors > 1], divisors[divisors > 1])
        self._settle(rows)
        return exact

    def scale_rows(self, factors: Sequence[int]) -> "IntegerRows":
        rows, found = np.arange(len(factors)), IntegerRows(*self.words.shape)
        found.add([Step(rows, self, rows, integers(factors))], rows)
        return found

    def transposed(self) -> "IntegerRows":
        if self.long:
            return IntegerRows.of(self.take(np.arange(len(self.words)), True).T)
        found = IntegerRows(0, 0)
        found.words, found.sizes = np.ascontiguousarray(self.words.T), _row_sizes(self.words.T)
        found.largest = self.largest
        return found

    def _too_large(self, steps: Sequence[Step]) -> Array | None:
        """The rows that may leave the words. None if the largest entry of all shows none can."""
        if self.largest + sum(step.source.largest * step.gain for step in steps) < _FITS:
            return None
        bounds = self.sizes.copy()
        for step in steps:
            gain = _sizes(step.factors) * (step.operator.norm if step.operator else 1)
            bounds[step.rows] += np.maximum(step.source.sizes[step.source_rows], 1) * gain
        return bounds >= _FITS

    def _take_step(self, step: Step, too_large: Array | None) -> None:
        rows, source, source_rows, factors, operator = step
        if too_large is not None and too_large.any():
            for i in np.flatnonzero(too_large).tolist():
                factor = factors if isinstance(factors, int) else int(factors[i])
                values = source.take(source_rows[i : i + 1], True)
                if operator is None:
                    self.long[int(rows[i])] += values[0] * factor
                else:
                    _add_images(self.long[int(rows[i])][None], values, factor, operator)
            rows, source_rows = rows[~too_large], source_rows[~too_large]
            factors = factors if isinstance(factors, int) else factors[~too_large]
        for some in self.slabs(len(rows)):
            times = factors if isinstance(factors, int) else factors[some, None].astype(int)
            self._add_words(rows[some], source, source_rows[some], times, operator)
            source.release()

    def _add_words(
        self,
        rows: Array,
        source: "IntegerRows",
        others: Array,
        factor: Any,
        operator: Operator | None,
    ) -> None:
        if operator:
            target = self.words[place := _as_run(rows)]
            _add_images(target, source.words[_as_run(others)], factor, operator)
            if place is rows:
                self.words[rows] = target
            return
        size = 1 + _PRODUCTS_AT_A_TIME // self.words.shape[1]
        for start in range(0, len(rows), size):
            some = slice(start, start + size)
            values = source.words.take(others[some], axis=0)
            values *= factor if isinstance(factor, int) else factor[some]
            self.words[rows[some]] += values

    def _lengthen(self, rows: Array) -> None:
        for i in rows.tolist():
            self.long[i] = self.row(i).astype(object)
            self.words[i] = 0

    def _divide(self, rows: Array, divisors: Array) -> bool:
        for divisor in set(divisors.tolist()):
            some = rows[divisors == divisor]
            words = ((self.words, some[slab]) for slab in self.slabs(len(some)))
            long = ((self.long[i], ...) for i in {*some.tolist()} & self.long.keys())
            for whole, place in chain(words, long):
                values = whole[place]
                quotients = values // divisor
                if (quotients * divisor != values).any():
                    return False
                whole[place] = quotients
        return True

    def _settle(self, rows: Array) -> None:
        """Measures the rows, and puts those that have become short back into words."""
        for some in self.slabs(len(rows)):
            self.sizes[rows[some]] = _row_sizes(self.words[_as_run(rows[some])])
        for i in {*rows.tolist()} & self.long.keys() if self.long else ():
            self.sizes[i] = min(np.abs(self.long[i]).max(), _HUGE)
            if self.sizes[i] < _FITS:
                self.words[i] = self.long.pop(i)
        self.largest = float(self.sizes.max(initial=1))


def integers(values: Sequence[int]) -> Array:
    return np.array(values, np.int64 if max(map(abs, values)) < _FITS else object)


def _as_run(rows: Array) -> Array | slice:
    """Rising rows that follow each other need no copy."""
    first, last = int(rows[0]), int(rows[-1])
    return slice(first, last + 1) if last - first == len(rows) - 1 else rows


def _add_images(target: Array, values: Array, factor: Any, operator: Operator) -> None:
    """Row by row, for words or for unbounded integers. A few rows at a time stay in the cache."""
    if operator.is_padding:
        target[:, : values.shape[1]] += values if factor == 1 else values * factor
        return
    weights = operator.weights.astype(values.dtype, copy=False) * factor
    size = min(len(values), 1 + _PRODUCTS_AT_A_TIME // (len(weights) + 1))
    places = (np.arange(size)[:, None] * target.shape[1] + operator.targets).ravel()
    for start in range(0, len(values), size):
        products = values[start : start + size].take(operator.sources, axis=1)
        products *= weights
        np.add.at(target[start:].reshape(-1), places[: products.size], products.ravel())


def _sizes(values: int | Array) -> Any:
    if isinstance(values, int):
        return float(min(abs(values), _HUGE))
    return np.abs(values if values.dtype != object else values.clip(-_HUGE, _HUGE)).astype(float)


def _row_sizes(words: Array) -> Array:
    sizes: Array = np.maximum(words.max(axis=1), -words.min(axis=1)).astype(float)
    return sizes
