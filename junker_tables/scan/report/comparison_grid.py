"""What was read beside what is right: the aligned rows of a table, for the terminal and HTML."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from junker_tables.scan.align.ocr_confusions import Cause, confusion
from junker_tables.scan.align.sequence_alignment import Match, Pair
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.row_verdicts import Row, Verdict
from junker_tables.table_readers.cell_values import read_entry

MARKS = {
    ">": "right, but read in another place",
    "s": Cause.SIGN,
    "d": Cause.DIGIT,
    "f": Cause.FRACTION,
    "c": "several of these confusions",
    "m": Cause.MISSING,
    "?": Cause.UNEXPLAINED,
    "u": "unread: neither right nor wrong",
    "!": "to be looked up",
}
_MARK_OF = {meaning: mark for mark, meaning in MARKS.items()}


class ShownCell(NamedTuple):
    """A cell of the grid: the right entry, what was read, and a key of `MARKS` if it differs."""

    right: str
    read: str = ""
    mark: str = ""


class ShownRow(NamedTuple):
    """A row of the grid, with the entries that were read in it and belong in no cell."""

    verdict: Verdict
    cells: list[ShownCell]
    left_over: list[str]


def shown_rows(finding: Finding) -> Iterator[ShownRow]:
    """The rows of a table, with each entry that was read in the column to which it belongs."""
    listed: dict[int, dict[int, str]] = {}
    for suspect in reversed(finding.suspects):
        listed.setdefault(suspect.row, {})[suspect.column] = suspect.scanned
    unread = {i: [j for _, j in row] for i, row in groupby(finding.cells.unread, itemgetter(0))}
    for i, (row, right) in enumerate(zip(finding.rows, finding.cells.truth, strict=True)):
        lost = "" if row.verdict is Verdict.EXACT else "m"
        cells, left_over = [ShownCell(text, "", lost if text else "") for text in right], []
        for pair in row.pairs:
            j, read = pair.column, pair.token.entry.text
            if pair.match is Match.EXTRA or cells[j].read:
                left_over.append(read)
            else:
                cells[j] = ShownCell(right[j] or "0", read, _mark(pair, row, right[j]))
        for j, read in listed.get(i, {}).items():
            if cells[j].read != read and read in left_over:  # it stood for no entry of the row
                left_over.remove(read)
                left_over += filter(None, [cells[j].read])
            cells[j] = ShownCell(right[j] or "0", read, "!")
        for j in unread.get(i, ()):
            cells[j] = ShownCell(right[j] or "0", "", "u")
        yield ShownRow(row.verdict, cells, left_over)


def unplaced_lines(finding: Finding) -> list[str]:
    """The text of each line that was read in a table and holds none of its rows."""
    return [" ".join(token.entry.text for token in line.tokens) for line in finding.unplaced]


def _mark(pair: Pair, row: Row, right: str) -> str:
    if pair.match is Match.SAME:
        return ">" if row.slipped or pair.token.column != pair.column else ""
    if pair.match is Match.OTHER:
        return "?"
    return _MARK_OF.get(confusion(pair.token.entry, read_entry(right)) or "", "c")
