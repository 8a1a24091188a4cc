"""Rows of integers: in machine words where a bound proves that they fit, and else unbounded.

NumPy's words overflow silently. So each row carries the size of its largest entry, from which a
step bounds its result before it is taken. A row whose bound is too high goes through the same code
as an array of Python's integers.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]

# Bounds are floats. Their rounding errors are below 1e-9 of them, and 2^63 is 2% above this.
_FITS = 9.0e18
_HUGE = 1e30  # stands for any larger size, so that no float overflows
_PRODUCTS_AT_A_TIME = 1 << 16


class Operator:
    """A sparse matrix over a denominator. `weights[k]` takes `sources[k]` to `targets[k]`."""

    def __init__(
        self, sources: Array, targets: Array, weights: Array, denominator: int = 1
    ) -> None:
        self.sources, self.targets, self.weights = sources, targets, weights
        self.denominator = denominator
        self.norm = float(np.bincount(targets, _sizes(weights), minlength=1).max())
        """No entry of an image is larger than this times the largest of the row."""


class Step(NamedTuple):
    """Adds to each of some distinct `rows` a multiple of a row of `source`, or of its image."""

    rows: Array
    source: "IntegerRows"
    source_rows: Array
    factors: int | Array  # with an operator, one for all the rows
    operator: Operator | None = None


class IntegerRows:
    """A row that is in `long` has zeros in `words`."""

    def __init__(self, count: int, width: int) -> None:
        self.words = np.zeros((count, width), np.int64)
        self.long: dict[int, Array] = {}
        self.sizes = np.zeros(count)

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
            return self.words.take(rows, axis=0)
        return np.array([self.row(i).astype(object) for i in rows.tolist()], object)

    def add(self, steps: Sequence[Step], rows: Array, divisors: Array | None = None) -> bool:
        """Takes the steps, which lead to these rows, and then divides each row by its divisor.

        Returns False, and leaves the rows spoilt, if a division has a remainder.
        """
        bounds = self.sizes.copy()
        for step in steps:
            gain = _sizes(step.factors) * (step.operator.norm if step.operator else 1)
            bounds[step.rows] += np.maximum(step.source.sizes[step.source_rows], 1) * gain
        self._lengthen(rows[bounds[rows] >= _FITS])
        for step in steps:
            self._take_step(step, bounds[step.rows] >= _FITS if self.long else None)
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
        return found

    def _take_step(self, step: Step, too_large: Array | None) -> None:
        rows, source, source_rows, factors, operator = step
        if too_large is not None and too_large.any():
            for i in np.flatnonzero(too_large).tolist():
                factor = factors if isinstance(factors, int) else int(factors[i])
                values = source.take(source_rows[i : i + 1], True)
                _add(self.long[int(rows[i])][None], np.zeros(1, int), values, factor, operator)
            rows, source_rows = rows[~too_large], source_rows[~too_large]
            factors = factors if isinstance(factors, int) else factors[~too_large]
        size = 1 + _PRODUCTS_AT_A_TIME // (
            len(operator.sources) + 1 if operator else self.words.shape[1]
        )
        for start in range(0, len(rows), size):
            some = slice(start, start + size)
            times = factors if isinstance(factors, int) else factors[some, None].astype(np.int64)
            _add(self.words, rows[some], source.take(source_rows[some], False), times, operator)

    def _lengthen(self, rows: Array) -> None:
        for i in rows.tolist():
            self.long[i] = self.row(i).astype(object)
            self.words[i] = 0

    def _divide(self, rows: Array, divisors: Array) -> bool:
        for divisor in set(divisors.tolist()):
            some = rows[divisors == divisor]
            for whole, place in (
                (self.words, some),
                *((self.long[i], ...) for i in {*some.tolist()} & self.long.keys()),
            ):
                values = whole[place]
                quotients = values // divisor
                if (quotients * divisor != values).any():
                    return False
                whole[place] = quotients
        return True

    def _settle(self, rows: Array) -> None:
        """Measures the rows, and puts those that have become short back into words."""
        self.sizes[rows] = _row_sizes(
            self.words if len(rows) == len(self.words) else self.words[rows]
        )
        for i in {*rows.tolist()} & self.long.keys() if self.long else ():
            self.sizes[i] = min(np.abs(self.long[i]).max(), _HUGE)
            if self.sizes[i] < _FITS:
                self.words[i] = self.long.pop(i)


def integers(values: Sequence[int]) -> Array:
    return np.array(values, np.int64 if max(map(abs, values)) < _FITS else object)


def _add(target: Array, rows: Array, values: Array, factor: Any, operator: Operator | None) -> None:
    """The same for words and for unbounded integers."""
    if operator is None:
        target[rows] += values * factor
        return
    products = values.take(operator.sources, axis=1)
    products *= operator.weights.astype(values.dtype, copy=False) * factor
    places = rows[:, None] * target.shape[1] + operator.targets
    np.add.at(target.reshape(-1), places.ravel(), products.ravel())


def _sizes(values: int | Array) -> Any:
    if isinstance(values, int):
        return float(min(abs(values), _HUGE))
    return np.abs(values if values.dtype != object else values.clip(-_HUGE, _HUGE)).astype(float)


def _row_sizes(words: Array) -> Array:
    sizes: Array = np.maximum(words.max(axis=1), -words.min(axis=1)).astype(float)
    return sizes
