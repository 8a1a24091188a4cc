"""Which cells to look up on the printed page, and what the book itself says about each."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from junker_tables.scan.align.entries import Match, Pair
from junker_tables.scan.align.slips import Line
from junker_tables.scan.judge.cells import Comparison
from junker_tables.scan.judge.suspect_score import signs
from junker_tables.scan.model import Truth

_NEEDLESS = re.compile(r"(?<=[0-9])(?:\.0*|/1)$")  # as in 5.0 and 5/1
_THE_BOOK = 10  # its evidence outweighs any credence


class Reading(StrEnum):
    """How the twin of a cell was read."""

    ALIKE = "as this cell"
    OTHERWISE = "otherwise"
    LOST = "not at all"
    RIGHT = "as computed"


class Twin(NamedTuple):
    """The cell with the same value, across the anti-diagonal of a table e or f."""

    row: int
    column: int
    scanned: str
    reading: Reading


class Suspect(NamedTuple):
    """`row` and `column` are where the entry belongs. `cell` is the difference that stands for it.

    `row_sum` is that of the numbers as read, in a row of b or d that should sum to zero.
    """

    row: int
    column: int
    scanned: str
    computed: str
    cell: tuple[int, int]
    twin: Twin | None
    row_sum: Fraction | None
    credence: float  # how well it and the entries around it were read

    @property
    def rank(self) -> float:
        """The book itself may bear it out, or speak against it."""
        reading = self.twin and self.twin.reading
        borne_out = reading is Reading.ALIKE or self.row_sum == 0
        opposed = reading is Reading.RIGHT or bool(self.row_sum)
        return _THE_BOOK * (opposed - borne_out) - self.credence


Doubt = tuple[Line, Pair, float]


def listed(lines: Sequence[Line], truth: Truth, in_place: bool) -> Iterator[Doubt]:
    """The entries that do not fit, with their credence. Unless all stand `in_place`, only some."""
    for index, line in enumerate(lines):
        for pair in line.pairs:
            if pair.match is Match.OTHER or (
                pair.match is Match.EXTRA and pair.column < len(truth[0])
            ):
                found, number = signs(lines, index, pair, truth), pair.token.entry.value is not None
                if pair.match is Match.OTHER if in_place else number and found.worth_a_look:
                    yield line, pair, found.credence


def ranked(
    doubted: Sequence[Doubt], pages: Sequence[Sequence[Line]], cells: Comparison
) -> list[Suspect]:
    rows: dict[int | None, list[Pair]] = {}
    for line in (line for page in pages for line in page):
        rows.setdefault(line.row, []).extend(line.pairs)
    free = {(each.row, each.column) for each in cells.differences + cells.remains}
    summing = set(range(1, len(cells.truth))) if cells.key.kind in ("b", "d") else set()
    summing -= {i for i, _ in cells.unread}
    found = []
    for line, pair, believed in doubted:
        i, j = line.row or 0, pair.column
        surplus = line.place is None or pair.token.column >= len(cells.truth[0])
        cell = (i, j) if surplus else (line.place or 0, pair.token.column)
        if cell in free:  # an entry that agrees where it stands contradicts nothing
            free.remove(cell)
            found.append(
                Suspect(
                    row=i,
                    column=j,
                    scanned=_NEEDLESS.sub("", pair.token.entry.text),
                    computed=cells.truth[i][j] or "0",
                    cell=cell,
                    twin=_twin(i, pair, rows, cells),
                    row_sum=_row_sum(rows[i]) if i in summing else None,
                    credence=believed,
                )
            )
    return sorted(found, key=lambda suspect: suspect.rank)


def _twin(
    row: int, own: Pair, rows: dict[int | None, list[Pair]], cells: Comparison
) -> Twin | None:
    last = len(cells.truth) - 1
    i, j = last - own.column, last - row
    if cells.key.kind not in ("e", "f") or i == row:
        return None
    pair = next((p for p in rows.get(i, []) if p.column == j and p.match is not Match.EXTRA), None)
    if pair is None:
        blank = rows.get(i) and not cells.truth[i][j] and (i, j) not in cells.unread
        return Twin(i, j, "", Reading.RIGHT if blank else Reading.LOST)
    alike = Reading.ALIKE if pair.token.entry.value == own.token.entry.value else Reading.OTHERWISE
    return Twin(i, j, pair.token.entry.text, alike if pair.match is Match.OTHER else Reading.RIGHT)


def _row_sum(pairs: Sequence[Pair]) -> Fraction | None:
    values = [pair.token.entry.value for pair in pairs]
    return None if None in values else sum(filter(None, values), Fraction())
