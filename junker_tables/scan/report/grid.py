"""What was read beside what is right: the aligned rows of a table, for the terminal and HTML."""

import html
import re
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from junker_tables.book.grid import BasisAxis
from junker_tables.notation.symbols import Script
from junker_tables.scan.align.confusions import Cause, confusion
from junker_tables.scan.align.entries import Match, Pair
from junker_tables.scan.identify.given import Given
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.cells import Comparison
from junker_tables.scan.judge.verdicts import Row, Verdict
from junker_tables.tabular.entries import read_entry
from junker_tables.textio.escaping import visible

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


class Shown(NamedTuple):
    """A cell that agrees has no mark."""

    right: str
    read: str = ""
    mark: str = ""


class ShownRow(NamedTuple):
    verdict: Verdict
    cells: list[Shown]
    left_over: list[str]


def axis_labels(table: Comparison, script: Script) -> tuple[list[str], list[str]]:
    key = table.key
    if isinstance(key, Given):
        # Markdown sets labels as code, in a cell of a table.
        safe = html.escape if script == "html" else lambda text: re.sub("[`|]", " ", text)
        down, across = ([safe(visible(text)) or " " for text in side] for side in key.labels)
        return down, across
    rows, columns = (BasisAxis(basis, key.weight) for basis in (key.row_basis, key.column_basis))
    return list(rows.labels("junker", script)), list(columns.labels("junker", script))


def shown_rows(finding: Finding) -> Iterator[ShownRow]:
    listed = {(suspect.row, suspect.column) for suspect in finding.suspects}
    unread = {i: [j for _, j in row] for i, row in groupby(finding.cells.unread, itemgetter(0))}
    for i, (row, right) in enumerate(zip(finding.rows, finding.cells.truth, strict=True)):
        exact = row.verdict is Verdict.EXACT
        cells, left_over = [Shown(text, "", "m" * bool(text and not exact)) for text in right], []
        for pair in row.pairs:
            j, read = pair.column, pair.token.entry.text
            if pair.match is Match.EXTRA or cells[j].read:
                left_over.append(read)
            else:
                mark = "!" if (i, j) in listed else _mark(pair, row, right[j])
                cells[j] = Shown(right[j] or "0", read, mark)
        for j in unread.get(i, ()):
            cells[j] = Shown(right[j] or "0", "", "u")
        yield ShownRow(row.verdict, cells, left_over)


def unplaced_lines(finding: Finding) -> list[str]:
    return [" ".join(token.entry.text for token in line.tokens) for line in finding.unplaced]


def _mark(pair: Pair, row: Row, right: str) -> str:
    if pair.match is Match.SAME:
        return ">" * (row.slipped or pair.token.column != pair.column)
    if pair.match is Match.OTHER:
        return "?"
    return _MARK_OF.get(confusion(pair.token.entry, read_entry(right)) or "", "c")
