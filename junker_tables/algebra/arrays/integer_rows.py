"""Exact rows of integers: in 64 bits where a bound proves that they fit, and else unbounded.

NumPy's int64 overflows silently. So each row carries the size of its largest entry, from which a
step bounds its result before it is taken. A row whose bound is too high goes through the same code
as an array of Python's integers.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from junker_tables.algebra.arrays.storage import Storage

Array = np.ndarray[Any, np.dtype[Any]]

# Bounds are floats. Their rounding errors are below 1e-9 of them, and 2^63 is 2% above this.
_FITS = 9.0e18
_MANY = 8_000  # products
_HUGE = 1e30  # stands for any larger size, so that no float overflows


class SparseMatrix:
    """A sparse matrix of integers over one denominator, by which rows are multiplied.

    Entry `sources[k]` of a row, times `weights[k]`, is added to entry `targets[k]` of its image.
    """

    def __init__(
        self, sources: Array, targets: Array, weights: Array, denominator: int = 1
    ) -> None:
        self.sources, self.targets, self.weights = sources, targets, weights
        self.denominator = denominator
        self.norm = float(np.bincount(targets, _sizes(weights), minlength=1).max())
        """No entry of an image is larger than this times the largest of the row."""

    @cached_property
    def is_padding(self) -> bool:
        """Whether this matrix only copies a row into the first places of a longer one."""
        if self.norm != 1 or self.targets[-1] != self.sources[-1]:
            return False
        return bool((self.targets == self.sources).all() and (self.weights == 1).all())

    def add_images(self, target: Array, rows: Array, values: Array, factor: int) -> None:
        """Add `factor` times the image of each row of `values` to distinct `rows` of `target`."""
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
    """One term of a recurrence, for many rows at once.

    To row `rows[i]` it adds row `source_rows[i]` of `source`, multiplied by `matrix`, by `factor`
    and by `row_factors[i]`. The `rows` are in rising order.
    """

    rows: Array
    source: "IntegerRows"
    source_rows: Array
    factor: int
    matrix: SparseMatrix
    row_factors: Array | None = None

    @property
    def gains(self) -> Any:
        """For each row a bound on what is added, as a multiple of the source's largest entry."""
        gain = float(min(abs(self.factor), _HUGE)) * self.matrix.norm
        return gain if self.row_factors is None else gain * _sizes(self.row_factors)

    def only(self, chosen: Array | slice) -> "Step":
        """Return this step for some of its rows."""
        rows, source, source_rows, factor, matrix, row_factors = self
        row_factors = None if row_factors is None else row_factors[chosen]
        return Step(rows[chosen], source, source_rows[chosen], factor, matrix, row_factors)

    def add_to(self, target: Array, rows: Array) -> None:
        """Add the results of this step to these rows of `target`."""
        values = self.source.take(self.source_rows, target.dtype == object)
        if self.row_factors is not None:
            values = values * self.row_factors.astype(values.dtype)[:, None]
        self.matrix.add_images(target, rows, values, self.factor)


class IntegerRows(Storage):
    """A matrix of exact integers, most of whose rows fit in 64 bits.

    The others are kept in `unbounded`, and have zeros in `int64`. `sizes` has the largest absolute
    value in each row.
    """

    _file = None  # in a pickle of format 2

    def __init__(self, count: int, width: int) -> None:
        super().__init__(count, width)
        self.unbounded: dict[int, Array] = {}
        self.sizes = np.zeros(count)

    @classmethod
    def of(cls, values: Array) -> "IntegerRows":
        """Make the rows from an array of integers of any size."""
        result = cls(*values.shape)
        for i, row in enumerate(values.astype(object)):
            result._put_unbounded(i, row)
        return result

    @classmethod
    def sum_of(
        cls, steps: Sequence[Step], count: int, width: int, divisors: Array | None = None
    ) -> "IntegerRows":
        """Add up the steps, and then divide each row by its divisor, which must divide it."""
        result = cls(count, width)
        too_large = _too_large(steps, count)
        large_rows = {i: np.zeros((1, width), object) for i in too_large.nonzero()[0].tolist()}
        for step in steps:
            if not large_rows:
                result._add(step)
                continue
            for k in too_large[step.rows].nonzero()[0].tolist():
                step.only(slice(k, k + 1)).add_to(large_rows[int(step.rows[k])], np.zeros(1, int))
            result._add(step.only(~too_large[step.rows]))
        by_row = np.ones(count, int) if divisors is None else divisors

        def divide_slab(slab: slice) -> bool:
            return result._put(slab, result.int64[slab], by_row[slab])

        exact = result.by_slabs(divide_slab, count)
        for i in list(large_rows):
            exact.append(result._put_unbounded(i, large_rows.pop(i)[0], int(by_row[i])))
        assert all(exact)
        return result

    def row(self, index: int) -> Array:
        """Return one row, in whichever type it is kept."""
        return self.unbounded.get(index, self.int64[index])

    def take(self, rows: Array, unbounded: bool) -> Array:
        """Return some rows, as `unbounded` integers or in 64 bits. Do not change the result."""
        if unbounded:
            return np.array([self.row(i).astype(object) for i in rows.tolist()], object)
        self.count_touched(rows.size)
        return self.int64[_as_run(rows)] if rows.ndim == 1 else self.int64.take(rows, axis=0)

    def combine(self, rows: Array, sources: Array, factors: Array, divisors: Array) -> bool:
        """Replace each row `rows[i]` by Σ factors[i, k]·(row sources[i, k]), over divisors[i].

        No row is a source of another. The factors 0 stand last, and no row has more of them than
        the one before. Returns False, and leaves the rows spoilt, if a division has a remainder.
        """
        exact, fits = True, (self.sizes[sources] * np.abs(factors)).sum(axis=1) < _FITS
        if not fits.all():
            for i in (~fits).nonzero()[0].tolist():
                terms = factors[i].nonzero()
                values = factors[i][terms].astype(object) @ self.take(sources[i][terms], True)
                exact &= self._put_unbounded(int(rows[i]), values, int(divisors[i]))
            rows, sources, factors, divisors = (a[fits] for a in (rows, sources, factors, divisors))

        def combine_slab(slab: slice) -> bool:
            used = slab, slice(np.count_nonzero(factors[slab][-1]))
            values = np.einsum("ikj,ik->ij", self.take(sources[used], False), factors[used])
            return self._put(rows[slab], values, divisors[slab])

        cost = sources.shape[1] * self.int64.shape[1] // 2
        return all(self.by_slabs(combine_slab, len(rows), cost)) and exact

    def scaled(self, factors: Sequence[int]) -> "IntegerRows":
        """Return a copy in which each row is multiplied by its factor."""
        rows, columns = map(np.arange, self.int64.shape)
        same = SparseMatrix(columns, columns, np.ones_like(columns))
        return self.sum_of([Step(rows, self, rows, 1, same, integers(factors))], *self.int64.shape)

    def permuted(self, order: Array) -> "IntegerRows":
        """Return a copy whose entry i, j is the one that stands at order[i], order[j] here."""
        result, places = IntegerRows(*self.int64.shape), order.argsort()

        def copy_slab(slab: slice) -> None:
            self.take(order[slab], False).take(order, axis=1, out=result.int64[slab], mode="clip")

        result.by_slabs(copy_slab, len(order))
        result.unbounded = {int(places[i]): row[order] for i, row in self.unbounded.items()}
        result.sizes = self.sizes[order]
        return result

    def transposed(self) -> "IntegerRows":
        """Return a copy with rows and columns exchanged."""
        if self.unbounded:
            return IntegerRows.of(self.take(np.arange(len(self.int64)), True).T)
        result = IntegerRows(0, 0)
        result.int64, result.sizes = np.ascontiguousarray(self.int64.T), _row_sizes(self.int64.T)
        return result

    @cached_property
    def largest(self) -> float:
        """The largest absolute value of all entries. Ask for it only when they are final."""
        return float(self.sizes.max(initial=1))

    def _add(self, step: Step) -> None:
        """Take a step whose results fit in 64 bits."""

        def add_slab(slab: slice) -> None:
            step.only(slab).add_to(self.int64, step.rows[slab])

        self.by_slabs(add_slab, len(step.rows), len(step.matrix.weights))

    def _put(self, rows: Array | slice, values: Array, divisors: Array) -> bool:
        """Divide rows of 64 bits, and store them with their sizes. Return whether it is exact."""
        exact = True
        if divisors.max() > 1:
            sums, values = values.sum(axis=1), values // divisors[:, None]
            # No remainder is negative, and their sum is too small to be lost in an overflow.
            exact = not (sums - values.sum(axis=1) * divisors).any()
        self.int64[rows], self.sizes[rows] = values, _row_sizes(values)
        return exact

    def _put_unbounded(self, row: int, values: Array, divisor: int = 1) -> bool:
        """Divide and store one unbounded row, in 64 bits if it fits. Return whether it is exact."""
        quotients = values // divisor if divisor > 1 else values
        self.sizes[row] = min(np.abs(quotients).max(), _HUGE)
        if self.sizes[row] < _FITS:
            self.int64[row] = quotients
            self.unbounded.pop(row, None)
        else:
            self.int64[row], self.unbounded[row] = 0, quotients
        return divisor == 1 or bool(quotients.sum() * divisor == values.sum())


def integers(values: Sequence[int]) -> Array:
    """Make an exact array of integers: in 64 bits if all fit, and else unbounded."""
    return np.array(values, np.int64 if max(map(abs, values)) < _FITS else object)


def _too_large(steps: Sequence[Step], count: int) -> Array:
    """Tell for each row of the sum of the steps whether it may exceed 64 bits."""
    bounds, gains = np.zeros(count), [step.gains for step in steps]
    # Mostly one bound for all rows is enough.
    most = (gain if isinstance(gain, float) else gain.max() for gain in gains)
    if sum(step.source.largest * gain for step, gain in zip(steps, most, strict=True)) >= _FITS:
        for step, gain in zip(steps, gains, strict=True):
            bounds[step.rows] += np.maximum(step.source.sizes[step.source_rows], 1) * gain
    return bounds >= _FITS


def _as_run(rows: Array) -> Array | slice:
    """Turn consecutive rows into a slice, which NumPy takes without a copy."""
    run = np.arange(first := rows[0], first + len(rows))
    return slice(first, first + len(rows)) if rows.tobytes() == run.tobytes() else rows


def _sizes(values: Array) -> Array:
    return np.abs(values if values.dtype != object else values.clip(-_HUGE, _HUGE)).astype(float)


def _row_sizes(rows: Array) -> Array:
    sizes: Array = np.abs(rows).max(axis=1).astype(float)
    return sizes
