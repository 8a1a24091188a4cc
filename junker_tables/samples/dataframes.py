"""The points of a sample from a DataFrame or an array, one point a row. pandas is not imported."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from junker_tables.calculator.sample import Column, Sample, as_column
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.samples.header import Header
from junker_tables.syntax.numbers import as_fraction


def is_frame(data: Any) -> bool:
    return hasattr(data, "__array__")


def read_frame(data: Any, columns: Any) -> Sample:
    """Columns are chosen as those of a file are."""
    titles, arrays = _columns(data)
    if not arrays or not len(arrays[0]):
        raise InputError("the data is empty. Give one point a row.")
    header = Header([titles], [], len(arrays))
    if columns is None:
        chosen = header.default_places(skip_first=False)
    else:
        chosen = header.places(columns, "the data")

    def column(series: int) -> Column:
        if series >= len(chosen):
            raise InputError(
                f"the function needs the series {SERIES[series]}, but the data gives only "
                f"{', '.join(SERIES[: len(chosen)]) or 'none'}. Check it, and columns."
            )
        place = chosen[series]
        name = repr(titles[place]) if titles else str(place + 1)
        return as_column([_exact(cell, row, name) for row, cell in enumerate(arrays[place], 1)])

    return Sample(len(arrays[0]), column)


def _columns(data: Any) -> tuple[list[str], list[Any]]:
    """Each keeps its own type. In one array, large integers would be rounded to floats."""
    if hasattr(data, "columns"):
        titles = list(data.columns)
        if hasattr(data, "iloc"):  # whose titles may repeat
            return [*map(str, titles)], [np.asarray(series) for _, series in data.items()]
        return [*map(str, titles)], [np.asarray(data[title]) for title in titles]
    array = data if np.ma.isMaskedArray(data) else np.asarray(data)
    if array.dtype.names and array.ndim == 1:
        return list(array.dtype.names), [array[name] for name in array.dtype.names]
    if array.ndim not in (1, 2):
        raise InputError(f"the data has {array.ndim} dimensions. Give one point a row.")
    return [], [array] if array.ndim == 1 else list(array.T)


def _exact(cell: Any, row: int, column: str) -> Fraction:
    """A float is the decimal that it prints as, and so what a file of the same data would hold."""
    try:
        if isinstance(cell, float | np.floating):
            return Fraction(Decimal(str(cell)))
        return as_fraction(cell)
    except (ValueError, OverflowError, TypeError):
        raise InputError(
            f"row {row} of the data has {str(cell)[:40]!r} in column {column}, which is no number. "
            "Drop that row, or choose other columns."
        ) from None
