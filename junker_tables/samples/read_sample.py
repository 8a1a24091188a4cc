"""Reading the points of a sample from any kind of data. No row is skipped without a note."""

import gc
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from junker_tables.calculator.data_points import Column, Sample, as_column
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.samples.column_values import exact_column, plain_texts
from junker_tables.samples.dataframes import is_dataframe_or_array, read_dataframe
from junker_tables.samples.file_formats import read_rows
from junker_tables.samples.numeric_cells import counts_rows, has_row_names
from junker_tables.samples.summary_rows import refuse_summaries
from junker_tables.samples.table_structure import DataTable
from junker_tables.samples.unlabelled_totals import note_unlabelled_subtotals, note_unlabelled_total
from junker_tables.syntax.numbers import as_fraction
from junker_tables.textio.notes import note


def read_sample(data: Any, columns: Any) -> Sample:
    """The sample in a file, a DataFrame, an array or a list of points.

    `columns` chooses the coordinates by title or number. With None they are taken from left to
    right.
    """
    if is_dataframe_or_array(data):
        return read_dataframe(data, columns)
    if not isinstance(data, str | os.PathLike):
        return _read_list(data, columns)
    return _read_file(data, columns)


def _read_file(path: str | os.PathLike[str], columns: Any) -> Sample:
    """The sample in a file. Each column is converted only when a function needs it."""
    with _garbage_collector_paused():
        table = DataTable(str(Path(path)), read_rows(Path(path)))
    table.check_cell_counts()
    refuse_summaries(table)
    table.check_gaps()
    if columns is None:
        chosen = table.header.default_columns(skip_first=_first_column_names_rows(table))
    else:
        chosen = table.header.chosen_columns(columns, table.name)

    def column(series: int) -> Column:
        if series >= len(chosen):
            columns_are = "columns are" if len(chosen) > 1 else "column is"
            raise InputError(
                f"the function needs the series {SERIES[series]}, but {len(chosen)} {columns_are} "
                f"read from {path}. Check it, and --columns."
            )
        return _read_column(table, chosen[series], SERIES[series])

    return Sample(len(table.body), column)


@contextmanager
def _garbage_collector_paused() -> Iterator[None]:
    """Switch off Python's search for reference cycles while a large file is read.

    The rows form no cycles, but Python would search them again and again as they grow.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _first_column_names_rows(table: DataTable) -> bool:
    """Whether the first column holds the names of the rows, and so is no coordinate.

    Such a column has no title, or at least none in the last line of the header.
    """
    header = table.header
    return header.has_blank_corner and (not header.titles[0] or has_row_names(table.body))


def _read_column(table: DataTable, column_index: int, series: str) -> Column:
    """The exact values of one coordinate, with notes on where they were read and on totals."""
    title = table.header.titles[column_index][:40]
    column_name = f"column {column_index + 1} ({title})" if title else f"column {column_index + 1}"
    note(f"{series} was read from {column_name}, rows {table.body[0][0]} to {table.body[-1][0]}.")
    texts = plain_texts(table, column_index)
    is_untitled_first = column_index == 0 and not title
    if is_untitled_first and table.width > 1 and len(texts) > 1 and counts_rows(texts):
        note("column 1 counts the rows. If it is no coordinate, give --columns.")
    column = exact_column(table, column_index, texts)
    note_unlabelled_total(table, column_index, texts, column)
    note_unlabelled_subtotals(table, column_index, column)
    return column


def _read_list(data: Any, columns: Any) -> Sample:
    """The sample in a list whose items are points, or numbers for a single coordinate."""
    given = list(data) if isinstance(data, Iterable) else []
    points = [
        [point] if isinstance(point, str) or not isinstance(point, Iterable) else [*point]
        for point in given
    ]
    if not points or columns is not None:
        raise InputError(
            "data is a path, a DataFrame or an array, or without columns a list such as "
            "[(1, 2), (3, '1/2')]."
        )

    def column(series: int) -> Column:
        for number, point in enumerate(points, start=1):
            if len(point) <= series:
                raise InputError(f"point {number} has no coordinate {SERIES[series]}. Give it one.")
        return as_column([as_fraction(point[series]) for point in points])

    return Sample(len(points), column)
