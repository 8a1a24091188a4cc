"""Testing whether a number is a sum, mean or other statistic of a column, up to rounding."""

import re
from collections.abc import Callable, Iterator, Sequence
from math import fsum, isfinite, nan, sqrt

from junker_tables.samples.numeric_cells import exact_value
from junker_tables.table_readers.decimal_separators import plain_numbers

_FLOAT_ERROR = 1e-12
# A value that is less than this many times the rounding error of a sum must equal it exactly.
MIN_VALUE_TO_ERROR = 10


class FloatColumn:
    """A column of data in floating point, which is enough to recognise a rounded statistic."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = plain_numbers(texts)
        self.values = [_approximate(text) for text in self._texts]
        self._statistics: dict[tuple[str, int, int, int], list[tuple[float, float]]] = {}

    def finite(self, group: Sequence[int]) -> list[float]:
        """The values in the given rows, leaving out the cells that hold no number."""
        return list(filter(isfinite, map(self.values.__getitem__, group)))

    def agreement(self, index: int, group: Sequence[int], statistic: str) -> float:
        """How closely the value in one row agrees with a statistic of a group of rows.

        The result is 0 if they differ by more than rounding explains. Otherwise it is the size of
        the value divided by the tolerance, which is large if many digits agree.
        """
        key = statistic, group[0], group[-1], len(group)
        if key not in self._statistics:
            self._statistics[key] = list(self._expected(group, statistic))
        size, rounding = abs(self.values[index]), _last_place(self._texts[index]) / 2
        for expected, inherited in self._statistics[key]:
            tolerance = rounding + size * _FLOAT_ERROR
            if size >= MIN_VALUE_TO_ERROR * inherited:
                tolerance += inherited
            if size and abs(self.values[index] - expected) <= tolerance:
                return size / tolerance
        return 0

    def _expected(self, group: Sequence[int], statistic: str) -> Iterator[tuple[float, float]]:
        """The possible values of a statistic, each with the error that rounding may cause."""
        if not (values := self.finite(group)):
            return
        unit = min(_last_place(self._texts[i]) for i in group[:100])
        if statistic in ("sum", "margin"):
            yield fsum(values), _rounding_of_sum(len(values), unit)
        if statistic != "sum":
            # Whole numbers are mostly counts, which were not rounded.
            inherited = unit / 2 / sqrt(len(values)) if unit < 1 else 0
            yield from ((value, inherited) for value in _FORMULAS[statistic](values))


def _variances(values: list[float]) -> list[float]:
    """The variance of the values, both with the divisor n and with n - 1."""
    mean = fsum(values) / len(values)
    squares = sum((value - mean) * (value - mean) for value in values)
    return [squares / len(values), squares / max(len(values) - 1, 1)]


def _median(values: list[float]) -> list[float]:
    ordered, middle = sorted(values), len(values) // 2
    return [(ordered[middle] + ordered[-1 - middle]) / 2]


_FORMULAS: dict[str, Callable[[list[float]], list[float]]] = {
    "mean": lambda values: [fsum(values) / len(values)],
    "margin": lambda values: [fsum(values) / len(values)],
    "median": _median,
    "variance": _variances,
    "deviation": lambda values: [sqrt(variance) for variance in _variances(values)],
    "error": lambda values: [sqrt(variance / len(values)) for variance in _variances(values)],
    "minimum": lambda values: [min(values)],
    "maximum": lambda values: [max(values)],
    "range": lambda values: [max(values) - min(values)],
    "count": lambda values: [len(values)],
}


def _approximate(text: str) -> float:
    """The value of a cell as a float; NaN if it is no number, or too large to add up."""
    try:
        value = float(text)
    except ValueError:
        exact = exact_value(text.removesuffix("%"))
        return float(exact) if exact is not None and abs(exact) < 10**100 else nan
    return value if abs(value) < 1e100 else nan


def _last_place(text: str) -> float:
    """The unit of the last digit that a number shows, such as 0.01 for 3.14."""
    match = re.search(r"[.,]([0-9]{0,99})(?:[eE]([-+]?[0-9]{1,2}))?", text)
    return 10.0 ** (int(match[2] or 0) - len(match[1])) if match else 1.0


def _rounding_of_sum(count: int, unit: float) -> float:
    """A bound for the error in a sum of `count` terms that were each rounded to `unit`.

    At worst it is half a unit for each term. For a long sum, four standard deviations are less.
    """
    return unit * min(count / 2, 4 * sqrt(count / 12))


def sum_tolerance(size: float, text: str, terms: list[str]) -> float:
    """How far rounding may move a printed total, `text`, from the sum of the printed terms.

    `size` is the absolute value of the total.
    """
    unit = min(map(_last_place, terms[:100]))
    tolerance = _rounding_of_sum(len(terms), unit) + _last_place(text) / 2
    return size * _FLOAT_ERROR + (tolerance if size >= MIN_VALUE_TO_ERROR * tolerance else 0)
