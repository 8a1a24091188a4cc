"""What the readers of workbooks share: what a cell shows, and what merging and hiding do."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import isfinite
from typing import NamedTuple

from junker_tables.errors import FileError
from junker_tables.tabular import omissions
from junker_tables.tabular.appearance import Appearance
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.formulas import from_runs
from junker_tables.tabular.number_formats import NumberFormat
from junker_tables.tabular.spans import Room
from junker_tables.textio.notes import note

_LARGEST_DENOMINATOR = 10**6

Run = tuple[str, Appearance]


class Area(NamedTuple):
    """Rows and columns, counted from 0."""

    rows: range
    columns: range

    def places(self, grid: list[Cells], room: Room) -> Iterable[tuple[int, int]]:
        """Those within the grid. `room` bounds the work on areas that overlap."""
        for i in range(self.rows.start, min(self.rows.stop, len(grid))):
            columns = range(self.columns.start, min(self.columns.stop, len(grid[i])))
            room.take(len(columns) or 1)
            yield from ((i, j) for j in columns)


def shown(runs: Iterable[Run], value: float | None, form: NumberFormat) -> str:
    """What a person reads in a cell. `value` is None unless it holds a number."""
    if colour := form.section(value).colour:
        runs = [(text, replace(look, colour=colour)) for text, look in runs]
    text = "".join([look.shown(text) for text, look in runs])
    return form.shown(from_runs(text.replace("\n", " ")), value)


def clear_merged(grid: list[Cells], merges: Iterable[Area], room: Room) -> None:
    """Only the first cell of each is seen, though the others may keep their values."""
    for merge in merges:
        for i, j in merge.places(grid, room):
            if (i, j) != (merge.rows.start, merge.columns.start):
                grid[i][j] = omissions.left_out(grid[i][j], omissions.MERGED)


def note_hidden(
    grid: list[Cells], rows: Iterable[int], columns: list[range], is_hidden: bool
) -> None:
    """Account for the hidden rows and columns that hold text, and for a hidden worksheet."""
    if is_hidden and any(map(any, grid)):
        note(omissions.HIDDEN_SHEETS)
    if any(any(grid[i]) for i in rows if i < len(grid)):
        note(omissions.HIDDEN_ROWS)
    if columns:
        filled = sorted({j for row in grid for j, text in enumerate(row) if text})
        if any(bisect_left(filled, c.start) < bisect_left(filled, c.stop) for c in columns):
            note(omissions.HIDDEN_COLUMNS)


def number(value: float, as_fraction: bool) -> str:
    """
    >>> number(-2 / 3, True), number(-2 / 3, False), number(6.0, False)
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
    """A formula that was never calculated would pass for a blank."""
    return FileError(
        f"{cell} of sheet {title!r} in {name} has a formula but no value. Open the file in a "
        "spreadsheet program, and save it again."
    )
