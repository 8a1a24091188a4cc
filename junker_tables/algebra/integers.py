"""Rows of integers: in machine words where a bound proves that they fit, and else unbounded.

NumPy's words overflow silently. So each row carries the size of its largest entry, from which a
step bounds its result before it is taken. A row whose bound is too high goes through the same code
as an array of Python's integers.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from junker_tables.algebra.storage import Storage

Array = np.ndarray[Any, np.dtype[Any]]

# Bounds are floats. Their rounding errors are below 1e-9 of them, and 2^63 is 2% above this.
_FITS = 9.0e18
_MANY = 8_000  # products
_HUGE = 1e30  # stands for any larger size, so that no float overflows


class Operator:
    """A sparse matrix over a denominator. `weights[k]` takes `sources[k]` to `targets[k]`."""

    def __init__(
        self, sources: Array, targets: Array, weights: Array, denominator: int = 1
    ) -> None:
        self.sources, self.targets, self.weights = sources, targets, weights
        self.denominator = denominator
        self.norm = float(np.bincount(targets, _sizes(weights), minlength=1).max())
        """No entry of an image is larger than this times the largest of the row."""

    @cached_property
    def is_padding(self) -> bool:
        """Whether it only copies a row into the first places of a longer one."""
        if self.norm != 1 or self.targets[-1] != self.sources[-1]:
            return False
        return bool((self.targets == self.sources).all() and (self.weights == 1).all())

    def add_images(self, target: Array, rows: Array, values: Array, factor: int) -> None:
        """To these distinct rows, one for each row of `values`. Integers may be unbounded."""
        if self.is_padding:
            target[_as_run(rows), : values.shape[1]] += values if factor == 1 else values * factor
            return
        sources, targets, weights = self.sources, self.targets, self.weights
        if len(rows) * len(sources) > _MANY:  # neighbouring rows have most of their zeros in common
            used = np.bitwise_or.reduce(values).astype(bool)[sources].nonzero()[0]
            sources, targets, weights = sources[used], targets[used], weights[used]
        products = values.take(sources, axis=1)
        products *= weights.astype(values.dtype, copy=False) * factor
        places = (rows * target.shape[1])[:, None] + targets
        np.add.at(target.reshape(-1), places.ravel(), products.ravel())


class Step(NamedTuple):
    """Adds to each of some rising `rows` the image of a row of `source`, times the factors."""

    rows: Array
    source: "IntegerRows"
    source_rows: Array
    factor: int
    operator: Operator
    row_factors: Array | None = None

    @property
    def gains(self) -> Any:
        """It adds no more to an entry of each row than this times the largest of its source."""
        gain = float(min(abs(self.factor), _HUGE)) * self.operator.norm
        return gain if self.row_factors is None else gain * _sizes(self.row_factors)

    def only(self, chosen: Array | slice) -> "Step":
        rows, source, source_rows, factor, operator, row_factors = self
        row_factors = None if row_factors is None else row_factors[chosen]
        return Step(rows[chosen], source, source_rows[chosen], factor, operator, row_factors)

    def add_to(self, target: Array, rows: Array) -> None:
        values = self.source.take(self.source_rows, target.dtype == object)
        if self.row_factors is not None:
            values = values * self.row_factors.astype(values.dtype)[:, None]
        self.operator.add_images(target, rows, values, self.factor)


class IntegerRows(Storage):
    """A row that is in `long` has zeros in `words`."""

    _file = None  # in a pickle of format 2

    def __init__(self, count: int, width: int) -> None:
        super().__init__(count, width)
        self.long: dict[int, Array] = {}
        self.sizes = np.zeros(count)

    @classmethod
    def of(cls, values: Array) -> "IntegerRows":
        found = cls(*values.shape)
        for i, row in enumerate(values.astype(object)):
            found._put_long(i, row)
        return found

    @classmethod
    def sum_of(
        cls, steps: Sequence[Step], count: int, width: int, divisors: Array | None = None
    ) -> "IntegerRows":
        """Takes the steps, and then divides each row by its divisor, which must divide it."""
        found = cls(count, width)
        too_large = _too_large(steps, count)
        long = {i: np.zeros((1, width), object) for i in too_large.nonzero()[0].tolist()}
        for step in steps:
            for k in too_large[step.rows].nonzero()[0].tolist() if long else ():
                step.only(slice(k, k + 1)).add_to(long[int(step.rows[k])], np.zeros(1, int))
            found._add(step.only(~too_large[step.rows]) if long else step)
        divisors = np.ones(count, int) if divisors is None else divisors
        exact = found.by_slabs(lambda s: found._put(s, found.words[s], divisors[s]), count)
        exact += [found._put_long(i, long.pop(i)[0], int(divisors[i])) for i in [*long]]
        assert all(exact)
        return found

    def row(self, index: int) -> Array:
        return self.long.get(index, self.words[index])

    def take(self, rows: Array, unbounded: bool) -> Array:
        """They may be no copy, so leave them as they are."""
        if unbounded:
            return np.array([self.row(i).astype(object) for i in rows.tolist()], object)
        self.count_touched(rows.size)
        return self.words[_as_run(rows)] if rows.ndim == 1 else self.words.take(rows, axis=0)

    def combine(self, rows: Array, sources: Array, factors: Array, divisors: Array) -> bool:
        """Row `rows[i]` becomes Σ factors[i, k]·(row sources[i, k]), over divisors[i].

        No row is a source of another. The factors 0 stand last, and no row has more of them than
        the one before. Returns False, and leaves the rows spoilt, if a division has a remainder.
        """
        exact, fits = True, (self.sizes[sources] * np.abs(factors)).sum(axis=1) < _FITS
        if not fits.all():
            for i in (~fits).nonzero()[0].tolist():
                terms = factors[i].nonzero()
                values = factors[i][terms].astype(object) @ self.take(sources[i][terms], True)
                exact &= self._put_long(int(rows[i]), values, int(divisors[i]))
            rows, sources, factors, divisors = (a[fits] for a in (rows, sources, factors, divisors))

        def combine_slab(some: slice) -> bool:
            used = some, slice(np.count_nonzero(factors[some][-1]))
            values = np.einsum("ikj,ik->ij", self.take(sources[used], False), factors[used])
            return self._put(rows[some], values, divisors[some])

        words = sources.shape[1] * self.words.shape[1] // 2
        return all(self.by_slabs(combine_slab, len(rows), words)) and exact

    def scaled(self, factors: Sequence[int]) -> "IntegerRows":
        """Each row times its factor."""
        rows, columns = map(np.arange, self.words.shape)
        same = Operator(columns, columns, np.ones_like(columns))
        return self.sum_of([Step(rows, self, rows, 1, same, integers(factors))], *self.words.shape)

    def permuted(self, order: Array) -> "IntegerRows":
        """Entry i, j is the one that stood at order[i], order[j]."""
        found, places = IntegerRows(*self.words.shape), order.argsort()

        def copy_slab(some: slice) -> None:
            self.take(order[some], False).take(order, axis=1, out=found.words[some], mode="clip")

        found.by_slabs(copy_slab, len(order))
        found.long = {int(places[i]): row[order] for i, row in self.long.items()}
        found.sizes = self.sizes[order]
        return found

    def transposed(self) -> "IntegerRows":
        if self.long:
            return IntegerRows.of(self.take(np.arange(len(self.words)), True).T)
        found = IntegerRows(0, 0)
        found.words, found.sizes = np.ascontiguousarray(self.words.T), _row_sizes(self.words.T)
        return found

    @cached_property
    def largest(self) -> float:
        """Of all the entries, once they are final."""
        return float(self.sizes.max(initial=1))

    def _add(self, step: Step) -> None:
        """Takes a step whose results fit in words."""

        def add_slab(some: slice) -> None:
            step.only(some).add_to(self.words, step.rows[some])

        self.by_slabs(add_slab, len(step.rows), len(step.operator.weights))

    def _put(self, rows: Array | slice, values: Array, divisors: Array) -> bool:
        """Divides and measures words. False if there is a remainder."""
        exact = True
        if divisors.max() > 1:
            sums, values = values.sum(axis=1), values // divisors[:, None]
            # No remainder is negative, and their sum is too small to be lost in an overflow.
            exact = not (sums - values.sum(axis=1) * divisors).any()
        self.words[rows], self.sizes[rows] = values, _row_sizes(values)
        return exact

    def _put_long(self, row: int, values: Array, divisor: int = 1) -> bool:
        """The same for one row of unbounded integers, which goes into words if it is short."""
        quotients = values // divisor if divisor > 1 else values
        self.sizes[row] = min(np.abs(quotients).max(), _HUGE)
        if self.sizes[row] < _FITS:
            self.words[row] = quotients
            self.long.pop(row, None)
        else:
            self.words[row], self.long[row] = 0, quotients
        return divisor == 1 or bool(quotients.sum() * divisor == values.sum())


def integers(values: Sequence[int]) -> Array:
    return np.array(values, np.int64 if max(map(abs, values)) < _FITS else object)


def _too_large(steps: Sequence[Step], count: int) -> Array:
    """Whether each row of their sum may leave the words. Mostly the largest of all shows it."""
    bounds, gains = np.zeros(count), [step.gains for step in steps]
    most = (gain if isinstance(gain, float) else gain.max() for gain in gains)
    if sum(step.source.largest * gain for step, gain in zip(steps, most, strict=True)) >= _FITS:
        for step, gain in zip(steps, gains, strict=True):
            bounds[step.rows] += np.maximum(step.source.sizes[step.source_rows], 1) * gain
    return bounds >= _FITS


def _as_run(rows: Array) -> Array | slice:
    """Rows that follow each other need no copy."""
    run = np.arange(first := rows[0], first + len(rows))
    return slice(first, first + len(rows)) if rows.tobytes() == run.tobytes() else rows


def _sizes(values: Array) -> Array:
    return np.abs(values if values.dtype != object else values.clip(-_HUGE, _HUGE)).astype(float)


def _row_sizes(words: Array) -> Array:
    sizes: Array = np.abs(words).max(axis=1).astype(float)
    return sizes
