"""Reading the points of a sample from a table, one point a row. No row is passed over silently."""

import gc
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from junker_tables.calculator.sample import Column, Sample, as_column
from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.samples.column_values import exact_column, plain_texts
from junker_tables.samples.dataframes import is_frame, read_frame
from junker_tables.samples.file_formats import read_grid
from junker_tables.samples.numeric_cells import counts_rows, has_row_names
from junker_tables.samples.summary_rows import (
    note_unlabelled_subtotals,
    note_unlabelled_total,
    refuse_summaries,
)
from junker_tables.samples.table_structure import Table
from junker_tables.syntax.numbers import as_fraction
from junker_tables.textio.notes import note


def read_sample(data: Any, columns: Any) -> Sample:
    if is_frame(data):
        return read_frame(data, columns)
    if not isinstance(data, str | os.PathLike):
        return _listed(data, columns)
    with _collector_paused():
        table = Table(str(Path(data)), read_grid(Path(data)))
    table.check_cell_counts()
    refuse_summaries(table)
    table.check_gaps()
    if columns is None:
        chosen = table.header.default_places(skip_first=_names_rows_first(table))
    else:
        chosen = table.header.places(columns, table.name)

    def column(series: int) -> Column:
        if series >= len(chosen):
            raise InputError(
                f"the function needs the series {SERIES[series]}, but {len(chosen)} column"
                f"{'s are' if chosen[1:] else ' is'} read from {data}. Check it, and --columns."
            )
        return _read_column(table, chosen[series], SERIES[series])

    return Sample(len(table.body), column)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows form no cycles, but Python would search them for some again and again as they grow."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _names_rows_first(table: Table) -> bool:
    """The names of the rows have no title, or at least none in the last line of the header."""
    header = table.header
    return header.has_blank_corner and (not header.titles[0] or has_row_names(table.body))


def _read_column(table: Table, place: int, series: str) -> Column:
    title = table.header.titles[place][:40]
    named = f"column {place + 1} ({title})" if title else f"column {place + 1}"
    note(f"{series} was read from {named}, rows {table.body[0][0]} to {table.body[-1][0]}.")
    texts = plain_texts(table, place)
    if table.width > 1 < len(texts) and not (place or title) and counts_rows(texts):
        note("column 1 counts the rows. If it is no coordinate, give --columns.")
    column = exact_column(table, place, texts)
    note_unlabelled_total(table, place, texts, column)
    note_unlabelled_subtotals(table, place, column)
    return column


def _listed(data: Any, columns: Any) -> Sample:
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
