"""What the readers of workbooks share: what a cell shows, and what merging and hiding do."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import isfinite
from typing import NamedTuple

from junker_tables.errors import FileError
from junker_tables.table_readers import hidden_content
from junker_tables.table_readers.cell_values import Cells
from junker_tables.table_readers.math_to_latex import join_scripts
from junker_tables.table_readers.merged_cells import CellLimit
from junker_tables.table_readers.office.number_formats import NumberFormat
from junker_tables.table_readers.text_appearance import Appearance
from junker_tables.textio.notes import note

_LARGEST_DENOMINATOR = 10**6

Run = tuple[str, Appearance]


class Area(NamedTuple):
    """A rectangle of cells in a worksheet. Its rows and columns are counted from 0."""

    rows: range
    columns: range

    def places(self, grid: list[Cells], cell_limit: CellLimit) -> Iterable[tuple[int, int]]:
        """The row and column of each cell of the area that lies within a grid.

        The limit bounds the work on areas that overlap.
        """
        for i in range(self.rows.start, min(self.rows.stop, len(grid))):
            columns = range(self.columns.start, min(self.columns.stop, len(grid[i])))
            cell_limit.take(len(columns) or 1)
            yield from ((i, j) for j in columns)


def shown(runs: Iterable[Run], value: float | None, number_format: NumberFormat) -> str:
    """What a person reads in a cell. `value` is None unless it holds a number."""
    if colour := number_format.section(value).colour:
        runs = [(text, replace(appearance, colour=colour)) for text, appearance in runs]
    text = "".join([appearance.shown(text) for text, appearance in runs])
    return number_format.shown(join_scripts(text.replace("\n", " ")), value)


def clear_merged(grid: list[Cells], merges: Iterable[Area], cell_limit: CellLimit) -> None:
    """Blank all cells of each merged area but the first, since only that one is seen."""
    for merge in merges:
        for i, j in merge.places(grid, cell_limit):
            if (i, j) != (merge.rows.start, merge.columns.start):
                grid[i][j] = hidden_content.left_out(grid[i][j], hidden_content.MERGED)


def note_hidden(
    grid: list[Cells], rows: Iterable[int], columns: list[range], is_hidden: bool
) -> None:
    """Account for the hidden rows and columns that hold text, and for a hidden worksheet."""
    if is_hidden and any(map(any, grid)):
        note(hidden_content.HIDDEN_SHEETS)
    if any(any(grid[i]) for i in rows if i < len(grid)):
        note(hidden_content.HIDDEN_ROWS)
    if columns:
        filled = sorted({j for row in grid for j, text in enumerate(row) if text})
        if any(bisect_left(filled, c.start) < bisect_left(filled, c.stop) for c in columns):
            note(hidden_content.HIDDEN_COLUMNS)


def number_text(value: float, as_fraction: bool) -> str:
    """The text for a stored number, as a fraction if that is asked for and fits the value.

    >>> number_text(-2 / 3, True), number_text(-2 / 3, False), number_text(6.0, False)
    ('-2/3', '-0.6666666666666666', '6')
    """
    if value.is_integer():
        return str(int(value))
    if as_fraction and isfinite(value):
        fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(fraction - value) <= abs(value) * 1e-14:
            return str(fraction)
    return repr(value)


def uncalculated(cell: str, title: str, name: str) -> FileError:
    """The error for a formula that was never calculated, and so would pass for a blank."""
    return FileError(
        f"{cell} of sheet {title!r} in {name} has a formula but no value. Open the file in a "
        "spreadsheet program, and save it again."
    )
