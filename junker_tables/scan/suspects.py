"""Which cells to look up on the printed page, and what the book itself says about each."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from junker_tables.scan.align import Fit, Pair
from junker_tables.scan.compare import Comparison
from junker_tables.scan.pages import Line, Truth

_NEEDLESS = re.compile(r"(?<=[0-9])(?:\.0*|/1)$")  # as in 5.0 and 5/1
_SUPPORT = 3  # entries that have to fit, for each further fault in a line
_NEARBY = 2  # lines
_NOISY = 0.15  # the share of faults in those lines, above which a fraction proves nothing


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
    support: int  # the other entries of its row that fit, less those that do not

    @property
    def rank(self) -> tuple[int, int]:
        """First those that the book bears out, and last those that it speaks against."""
        reading = self.twin and self.twin.reading
        borne_out = reading is Reading.ALIKE or self.row_sum == 0
        opposed = reading is Reading.RIGHT or bool(self.row_sum)
        return opposed - borne_out, -self.support


def listed(lines: Sequence[Line], truth: Truth, steady: bool) -> Iterator[tuple[Line, Pair]]:
    """The numbers that stand for another, where the rest vouches for the reading.

    On a `steady` page all do. Elsewhere a number in a blank cell is a stray, and never listed. The
    OCR garbles fractions most, so they count only beside a number that is right, and among lines
    that are read well. It also takes their bar for a minus.
    """
    for index, line in enumerate(lines):
        faults = _faults(line.pairs)
        for pair in (pair for pair in line.pairs if pair.fit is Fit.OTHER):
            entry, right = pair.token.entry, truth[line.row or 0][pair.column]
            vouched = len(line.pairs) - faults >= _SUPPORT * (faults - 1)
            if "/" in entry.text + right:
                around = lines[max(index - _NEARBY, 0) : index + _NEARBY + 1]
                nearby = [p for other in around if other is not line for p in other.pairs]
                vouched &= _faults(nearby) <= _NOISY * len(nearby) and entry.text != f"-{right}"
                vouched &= faults == 1 or "/" not in entry.text
                vouched &= any(other.fit is Fit.SAME for other in line.pairs)
            if steady or (vouched and entry.value is not None):
                yield line, pair


def ranked(
    doubted: Sequence[tuple[Line, Pair]], pages: Sequence[Sequence[Line]], cells: Comparison
) -> list[Suspect]:
    rows: dict[int | None, list[Pair]] = {}
    for line in (line for page in pages for line in page):
        rows.setdefault(line.row, []).extend(line.pairs)
    free = {(each.row, each.column) for each in cells.differences + cells.remains}
    found = []
    for line, pair in doubted:
        i, j = line.row or 0, pair.column
        surplus = line.place is None or pair.token.column >= len(cells.truth)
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
                    row_sum=_row_sum(rows[i]) if i and cells.key.kind in ("b", "d") else None,
                    support=len(rows[i]) - 2 * _faults(rows[i]) + 1,
                )
            )
    return sorted(found, key=lambda suspect: suspect.rank)


def _faults(pairs: Sequence[Pair]) -> int:
    return sum(pair.fit in (Fit.OTHER, Fit.EXTRA) for pair in pairs)


def _twin(
    row: int, own: Pair, rows: dict[int | None, list[Pair]], cells: Comparison
) -> Twin | None:
    last = len(cells.truth) - 1
    i, j = last - own.column, last - row
    if cells.key.kind not in ("e", "f") or i == row:
        return None
    pair = next((p for p in rows.get(i, []) if p.column == j and p.fit is not Fit.EXTRA), None)
    if pair is None:
        blank = rows.get(i) and not cells.truth[i][j]
        return Twin(i, j, "", Reading.RIGHT if blank else Reading.LOST)
    alike = Reading.ALIKE if pair.token.entry.value == own.token.entry.value else Reading.OTHERWISE
    return Twin(i, j, pair.token.entry.text, alike if pair.fit is Fit.OTHER else Reading.RIGHT)


def _row_sum(pairs: Sequence[Pair]) -> Fraction | None:
    values = [pair.token.entry.value for pair in pairs]
    return None if None in values else sum(filter(None, values), Fraction())
