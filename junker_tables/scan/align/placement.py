"""A sheet whose rows and columns have places in a table, and how well its entries fit there."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, pairwise, zip_longest
from pathlib import Path
from typing import Literal, NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.labels.functions import Label
from junker_tables.scan.model import Cell, Heading, Sheet, Truth
from junker_tables.tabular.cell_values import NO_NUMBER, Cells, value_text

Places = list[int | None]
"""For each row or column of a sheet, its place from 0 on, or None if the table has none for it."""

Truths = Callable[[TableKey], Truth]

SAMPLED_ROWS = 40
"""So many rows of a long sheet show how well it fits."""


class PlacedRow(NamedTuple):
    place: int | None
    text: str | None  # of its label
    label: Label | None
    cells: Cells


class Placement(NamedTuple):
    sheet: Sheet
    rows: list[PlacedRow]
    columns: Places
    column_labels: Sequence[Label | None] = ()

    @property
    def row_places(self) -> Places:
        return [row.place for row in self.rows]

    def overlaps(self, other: "Placement") -> bool:
        """Whether the two cannot be pieces of one table. A sheet may be a little too wide."""
        same_columns = mostly_shared(self.columns, other.columns)
        return same_columns and mostly_shared(self.row_places, other.row_places)

    def only(self, rows: Container[int]) -> "Placement":
        return self._replace(rows=[row for row in self.rows if (row.place or 0) in rows])


def mostly_shared(left: Places, right: Places) -> bool:
    ours, theirs = set(left) - {None}, set(right) - {None}
    return len(ours & theirs) * 2 > min(len(ours), len(theirs))


@dataclass
class Transcript:
    """The sheets that together give one table."""

    key: TableKey
    source: Path
    placements: list[Placement] = field(default_factory=list)
    reading: list[str] = field(default_factory=list)  # sentences on how it was read, for the report
    sign: int = 1  # -1 if its labels stand for the negatives of the table's
    rearranged: bool = False  # whether the file has another order or layout than the book
    labels_unread: bool = False  # whether it has labels that could not be checked
    headings: list[Heading] = field(default_factory=list)  # those that stand above its sheets
    other_number: str | None = None  # that of its heading, if this names another table
    # In a view, those that are not the label of their line: the side, the place and the text.
    wrong_labels: list[tuple[Literal["row", "column"], int, str]] = field(default_factory=list)
    _filled: dict[int | None, int] = field(default_factory=dict)  # by column, a bit for each row

    def has_room(self, placement: Placement) -> bool:
        rows = _row_bits(placement)
        touches = any(self._filled.get(column, 0) & rows for column in placement.columns)
        return not (touches and any(placement.overlaps(other) for other in self.placements))

    def add(self, placement: Placement) -> None:
        self.placements.append(placement)
        rows = _row_bits(placement)
        for column in set(placement.columns) - {None}:
            self._filled[column] = self._filled.get(column, 0) | rows


def _row_bits(placement: Placement) -> int:
    return sum(1 << at for at in set(placement.row_places) if at is not None)


class Fit(NamedTuple):
    """Counts of cells. One that is zero both in the sheet and in the table does not count."""

    right: int
    wrong: int
    ones: int  # of the right ones; they say least
    blanks: int  # of the wrong ones
    likeness: Callable[[], float]  # which takes long, and is seldom asked for


def fit_of(placement: Placement, truth: Truth) -> Fit:
    """An entry for which the table has no cell is wrong."""
    rows = placement.rows[:: 1 + len(placement.rows) // SAMPLED_ROWS]
    expected = [
        ["" if row.place is None or j is None else truth[row.place][j] for j in placement.columns]
        for row in rows
    ]
    values = values_of(row.cells for row in rows)
    return counted(values, values_of(expected), partial(likeness, values, expected))


def counted(values: Iterable[Cells], expected: Iterable[Cells], alike: Callable[[], float]) -> Fit:
    right = wrong = ones = blanks = 0
    for read_row, true_row in zip(values, expected, strict=True):
        for read, true in zip_longest(read_row, true_row, fillvalue=""):
            if isinstance(read, Cell):  # it is unread, and so cannot be wrong
                right += bool(true) and read.guess == true
            elif read != true:
                wrong += 1
                blanks += not read
            elif true:
                right += 1
                ones += true in ("1", "-1")
    return Fit(right, wrong, ones, blanks, alike)


def values_of(lines: Iterable[Sequence[str]], sign: int = 1) -> list[Cells]:
    """The entries spelt as those of a computed table are. An unread cell stays as it is."""

    def spelt(text: str) -> str:
        if isinstance(text, Cell) and not text.sure:
            return text
        value = value_text(text)
        if sign > 0 or value in ("", NO_NUMBER):
            return value
        return value[1:] if value.startswith("-") else f"-{value}"

    return [list(map(spelt, line)) for line in lines]


def shared(values: Iterable[Cells], truth: Truth) -> float:
    """The share of the entries that occur in the table, wherever that is."""
    read = Counter(filter(None, chain.from_iterable(values)))
    return (read & Counter(chain.from_iterable(truth))).total() / max(read.total(), 1)


def likeness(left: Iterable[Sequence[str]], right: Iterable[Sequence[str]]) -> float:
    """The share of the pairs of neighbouring non-zero entries that two tables have in common.

    It survives lost blanks and slipped lines, and unrelated numbers have next to none.

    >>> likeness([["1", "2", "6"]], [["", "", ""], ["1", "", "2", "6"]])
    1.0
    """
    ours, theirs = (
        Counter(chain.from_iterable(pairwise(filter(None, row)) for row in rows))
        for rows in (left, right)
    )
    return 2 * (ours & theirs).total() / max(ours.total() + theirs.total(), 1)
