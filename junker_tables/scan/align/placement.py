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
from junker_tables.table_readers.cell_values import NO_NUMBER, Cells, value_text

Places = list[int | None]
"""For each row or column of a sheet, its place from 0 on, or None if the table has none for it."""

Truths = Callable[[TableKey], Truth]
"""A function that gives the right entries of any table."""

SAMPLED_ROWS = 40
"""So many rows of a long sheet show how well it fits."""


class PlacedRow(NamedTuple):
    """A row of a sheet, with its place in the table, or None if the table has none for it."""

    place: int | None
    text: str | None  # of its label
    label: Label | None
    cells: Cells


class Placement(NamedTuple):
    """A sheet with a place in a table for each of its rows and columns."""

    sheet: Sheet
    rows: list[PlacedRow]
    columns: Places
    column_labels: Sequence[Label | None] = ()

    @property
    def row_places(self) -> Places:
        """The place in the table of each row of the sheet."""
        return [row.place for row in self.rows]

    def overlaps(self, other: "Placement") -> bool:
        """Whether two sheets share so many cells that they cannot be pieces of one table."""
        same_columns = mostly_shared(self.columns, other.columns)
        return same_columns and mostly_shared(self.row_places, other.row_places)

    def only(self, rows: Container[int]) -> "Placement":
        """The placement with only those rows that have one of these places."""
        return self._replace(rows=[row for row in self.rows if (row.place or 0) in rows])


def mostly_shared(left: Places, right: Places) -> bool:
    """Whether two lists of places have more than half of the shorter one in common."""
    left_places, right_places = set(left) - {None}, set(right) - {None}
    return len(left_places & right_places) * 2 > min(len(left_places), len(right_places))


@dataclass
class Transcript:
    """The sheets that together give one table."""

    key: TableKey
    source: Path
    placements: list[Placement] = field(default_factory=list)
    reading: list[str] = field(default_factory=list)  # sentences on how it was read, for the report
    sign: int = 1  # -1 if its labels stand for the negatives of the table's
    rearranged: bool = False  # whether the file has another arrangement than the book
    labels_unread: bool = False  # whether it has labels that could not be checked
    headings: list[Heading] = field(default_factory=list)  # those that stand above its sheets
    other_number: str | None = None  # that of its heading, if this names another table
    # In a view, those that are not the label of their line: the side, the place and the text.
    wrong_labels: list[tuple[Literal["row", "column"], int, str]] = field(default_factory=list)
    _filled: dict[int | None, int] = field(default_factory=dict)  # by column, a bit for each row

    def has_room(self, placement: Placement) -> bool:
        """Whether a sheet can be a further piece of this table: it overlaps no earlier one."""
        rows = _row_bits(placement)
        touches = any(self._filled.get(column, 0) & rows for column in placement.columns)
        return not (touches and any(placement.overlaps(other) for other in self.placements))

    def add(self, placement: Placement) -> None:
        """Add a sheet as a further piece of this table."""
        self.placements.append(placement)
        rows = _row_bits(placement)
        for column in set(placement.columns) - {None}:
            self._filled[column] = self._filled.get(column, 0) | rows


def _row_bits(placement: Placement) -> int:
    return sum(1 << at for at in set(placement.row_places) if at is not None)


class Fit(NamedTuple):
    """How well a sheet agrees with a table, in counts of cells.

    A cell that is zero both in the sheet and in the table does not count.
    """

    right: int
    wrong: int
    ones: int  # of the right ones; they say least
    blanks: int  # of the wrong ones
    similarity: Callable[[], float]  # which takes long, and is seldom asked for


def fit_of(placement: Placement, truth: Truth) -> Fit:
    """Count the right and the wrong cells of a placed sheet, in a sample of its rows.

    An entry for which the table has no cell is wrong.
    """
    rows = placement.rows[:: 1 + len(placement.rows) // SAMPLED_ROWS]
    expected = [
        ["" if row.place is None or j is None else truth[row.place][j] for j in placement.columns]
        for row in rows
    ]
    values = values_of(row.cells for row in rows)
    return count_fit(values, values_of(expected), partial(similarity, values, expected))


def count_fit(
    values: Iterable[Cells], expected: Iterable[Cells], alike: Callable[[], float]
) -> Fit:
    """Count the right and the wrong cells among these values. `alike` gives the similarity."""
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
    """These entries, spelt as those of a computed table are. An unread cell stays as it is."""

    def spelt(text: str) -> str:
        if isinstance(text, Cell) and not text.sure:
            return text
        value = value_text(text)
        if sign > 0 or value in ("", NO_NUMBER):
            return value
        return value[1:] if value.startswith("-") else f"-{value}"

    return [list(map(spelt, line)) for line in lines]


def share_in_table(values: Iterable[Cells], truth: Truth) -> float:
    """The share of these entries that occur anywhere in the table."""
    read = Counter(filter(None, chain.from_iterable(values)))
    return (read & Counter(chain.from_iterable(truth))).total() / max(read.total(), 1)


def similarity(left: Iterable[Sequence[str]], right: Iterable[Sequence[str]]) -> float:
    """The share of the pairs of neighbouring non-zero entries that two tables have in common.

    It survives lost blanks and slipped lines, and unrelated numbers have next to none.

    >>> similarity([["1", "2", "6"]], [["", "", ""], ["1", "", "2", "6"]])
    1.0
    """
    left_pairs, right_pairs = (
        Counter(chain.from_iterable(pairwise(filter(None, row)) for row in rows))
        for rows in (left, right)
    )
    return 2 * (left_pairs & right_pairs).total() / max(left_pairs.total() + right_pairs.total(), 1)
