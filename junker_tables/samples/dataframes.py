"""Reading a sample from a DataFrame or a NumPy array, without importing pandas."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from junker_tables.calculator.data_points import Column, Sample, as_column
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.samples.header import Header
from junker_tables.syntax.numbers import as_fraction


def is_dataframe_or_array(data: Any) -> bool:
    """Whether the data can be converted to a NumPy array, as every DataFrame can."""
    return hasattr(data, "__array__")


def read_dataframe(data: Any, columns: Any) -> Sample:
    """The sample in a DataFrame or an array, which has one point in each row.

    `columns` chooses the coordinates by title or number, as it does for a file.
    """
    titles, arrays = _titles_and_columns(data)
    if not arrays or not len(arrays[0]):
        raise InputError("the data is empty. Give one point a row.")
    header = Header([titles], [], len(arrays))
    if columns is None:
        chosen = header.default_columns(skip_first=False)
    else:
        chosen = header.chosen_columns(columns, "the data")

    def column(series: int) -> Column:
        if series >= len(chosen):
            raise InputError(
                f"the function needs the series {SERIES[series]}, but the data gives only "
                f"{', '.join(SERIES[: len(chosen)]) or 'none'}. Check it, and columns."
            )
        index = chosen[series]
        name = repr(titles[index]) if titles else str(index + 1)
        return as_column(
            [_exact_value(cell, row, name) for row, cell in enumerate(arrays[index], 1)]
        )

    return Sample(len(arrays[0]), column)


def _titles_and_columns(data: Any) -> tuple[list[str], list[Any]]:
    """The titles of a DataFrame or an array, and each of its columns as a separate array.

    Each column keeps its own type. In one common array, large integers would be rounded to floats.
    """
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
    if array.ndim == 1:
        return [], [array]
    return [], list(array.T)


def _exact_value(cell: Any, row: int, column: str) -> Fraction:
    """The exact value of a cell. A float stands for the decimal that it prints as.

    So 0.1 is 1/10, as it would be in a file of the same data.
    """
    try:
        if isinstance(cell, float | np.floating):
            return Fraction(Decimal(str(cell)))
        return as_fraction(cell)
    except (ValueError, OverflowError, TypeError):
        raise InputError(
            f"row {row} of the data has {str(cell)[:40]!r} in column {column}, which is no number. "
            "Drop that row, or choose other columns."
        ) from None
