"""The *suspects*: the entries that may be misprints, with what the book itself says of each."""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from junker_tables.scan.align.sequence_alignment import Match, Pair
from junker_tables.scan.align.shifted_rows import Line
from junker_tables.scan.judge.cells import Comparison
from junker_tables.scan.judge.suspect_score import LineClues

_NEEDLESS = re.compile(r"(?<=[0-9])(?:\.0*|/1)$")  # as in 5.0 and 5/1
_BOOK_EVIDENCE = 10  # which outweighs any credence


class TwinReading(StrEnum):
    """How the twin of a cell was read."""

    ALIKE = "as this cell"
    OTHERWISE = "otherwise"
    LOST = "not at all"
    RIGHT = "as computed"


class Twin(NamedTuple):
    """The cell that has the same value as a suspect, across the anti-diagonal of a table e or f."""

    row: int
    column: int
    scanned: str
    reading: TwinReading


class Suspect(NamedTuple):
    """An entry that may be a misprint.

    `row` and `column` are where it belongs, and `cell` is the differing cell in which it was read.
    `row_sum` is the sum of the numbers as read, in a row of a table b or d that should sum to zero.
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
        """The key by which suspects are sorted, with the likeliest misprint first.

        The evidence of the book, from the twin or the sum of the row, counts before the credence.
        """
        reading = self.twin and self.twin.reading
        borne_out = reading is TwinReading.ALIKE or self.row_sum == 0
        opposed = reading is TwinReading.RIGHT or bool(self.row_sum)
        if borne_out == opposed:
            return -self.credence
        return (_BOOK_EVIDENCE if opposed else -_BOOK_EVIDENCE) - self.credence


Pages = Sequence[Sequence[Line]]


class Doubt(NamedTuple):
    """An entry that does not fit its true row, before any evidence on it is gathered.

    Doubts can be counted, and `rank_suspects` makes suspects of them.
    """

    page: int
    line: int  # of that page
    row: int
    pair: Pair
    cell: tuple[int, int]


def find_doubts(pages: Pages, cells: Comparison, in_place: bool) -> list[Doubt]:
    """The entries that do not fit.

    Unless all stand `in_place`, only those that OCR cannot explain.
    """
    unclaimed = {difference[:2] for difference in cells.differences + cells.remains}
    doubts, width = [], len(cells.truth[0])
    for page, lines in enumerate(pages):
        for index, line in enumerate(lines):
            row, clues = line.row or 0, None
            for pair in _misfits(line, width, in_place):
                surplus = line.place is None or pair.token.column >= width
                cell = (row, pair.column) if surplus else (line.place or 0, pair.token.column)
                if (
                    cell not in unclaimed
                ):  # an entry that agrees where it stands contradicts nothing
                    continue
                if not in_place:
                    clues = clues or LineClues(lines, index, cells.truth)
                    if not clues.of(pair).worth_a_look:
                        continue
                unclaimed.remove(cell)
                doubts.append(Doubt(page, index, row, pair, cell))
    return doubts


def _misfits(line: Line, width: int, in_place: bool) -> Iterator[Pair]:
    """The pairs of a line in which another number stands for the true one.

    Where places were lost, an extra entry counts too, but nothing that is no number.
    """
    same = Match.SAME
    for pair in [pair for pair in line.pairs if pair.match is not same]:
        is_extra = pair.match is Match.EXTRA and not in_place and pair.column < width
        is_number = pair.token.entry.value is not None
        if (pair.match is Match.OTHER or is_extra) and (in_place or is_number):
            yield pair


def rank_suspects(doubts: Sequence[Doubt], pages: Pages, cells: Comparison) -> list[Suspect]:
    """Make a suspect of each doubt, with its evidence, and put the likeliest misprint first."""
    rows: dict[int | None, list[Pair]] = {}
    for line in (line for page in pages for line in page):
        rows.setdefault(line.row, []).extend(line.pairs)
    summing = set(range(1, len(cells.truth))) if cells.key.kind in ("b", "d") else set()
    summing -= {i for i, _ in cells.unread}
    clues = lru_cache(maxsize=1)(lambda page, line: LineClues(pages[page], line, cells.truth))
    row_sum = cache(lambda row: _row_sum(rows[row]))
    by_column = cache(lambda row: _by_column(rows[row]) if rows.get(row) else None)
    suspects = [
        Suspect(
            row=row,
            column=pair.column,
            scanned=_NEEDLESS.sub("", pair.token.entry.text),
            computed=cells.truth[row][pair.column] or "0",
            cell=cell,
            twin=_twin(row, pair, by_column, cells),
            row_sum=row_sum(row) if row in summing else None,
            credence=clues(page, line).credence(pair),
        )
        for page, line, row, pair, cell in doubts
    ]
    return sorted(suspects, key=lambda suspect: suspect.rank)


def _by_column(pairs: Sequence[Pair]) -> dict[int, Pair]:
    """For each column of a true row, the first pair that stands for its entry."""
    return {pair.column: pair for pair in reversed(pairs) if pair.match is not Match.EXTRA}


def _twin(
    row: int,
    suspect_pair: Pair,
    pairs_in: Callable[[int], dict[int, Pair] | None],
    cells: Comparison,
) -> Twin | None:
    """The twin of a suspect and how it was read, or None if it has no twin.

    `pairs_in` gives the pairs of a row by column, or None if nothing of that row was read.
    """
    last = len(cells.truth) - 1
    i, j = last - suspect_pair.column, last - row
    if cells.key.kind not in ("e", "f") or i == row:
        return None
    pairs = pairs_in(i)
    if pairs is None:
        return Twin(i, j, "", TwinReading.LOST)
    if not (pair := pairs.get(j)):
        blank = not cells.truth[i][j] and (i, j) not in cells.unread
        return Twin(i, j, "", TwinReading.RIGHT if blank else TwinReading.LOST)
    alike = (
        TwinReading.ALIKE
        if pair.token.entry.value == suspect_pair.token.entry.value
        else TwinReading.OTHERWISE
    )
    return Twin(
        i, j, pair.token.entry.text, alike if pair.match is Match.OTHER else TwinReading.RIGHT
    )


def _row_sum(pairs: Sequence[Pair]) -> Fraction | None:
    values = [pair.token.entry.value for pair in pairs]
    return None if None in values else sum(filter(None, values), Fraction())
