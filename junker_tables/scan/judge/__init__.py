"""What differs in a table whose rows and columns are placed, and what is worth looking up.

`cells` compares each cell where it stands, and `whole_lines` names the rows and columns that are
exchanged, missing or added. `verdicts` and `suspects` speak of each row and entry. The count by
chance is the same judgement of the same table with random entries.
"""

import random
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.confusions import Cause
from junker_tables.scan.align.lines import each_cell_once, paired_lines
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.align.slips import Line
from junker_tables.scan.judge.cells import STATUSES, Comparison, Difference, compare_cells
from junker_tables.scan.judge.sources import source_of_table, steadied
from junker_tables.scan.judge.suspects import Suspect, listed, ranked
from junker_tables.scan.judge.verdicts import Row, Verdict, row_verdicts
from junker_tables.scan.judge.whole_lines import LineFault, line_faults
from junker_tables.scan.model import TYPED, Cell, SourceModel, Truth
from junker_tables.tabular.entries import read_entry

_SAMPLED_CELLS = 10_000  # of a larger table, the counts by chance come from some of its rows


class Chance(NamedTuple):
    """What is found when every entry is replaced by a random one of the same table."""

    verdicts: Counter[Verdict]
    suspects: int
    differences: list[Difference]


@dataclass
class Finding:
    """A table, cell by cell and row by row."""

    transcript: Transcript
    cells: Comparison
    source: SourceModel
    rows: list[Row]
    suspects: list[Suspect] = field(default_factory=list)
    lines: list[LineFault] = field(default_factory=list)
    unplaced: list[Line] = field(default_factory=list)  # lines that hold no row
    repeats: TableKey | None = None  # the table whose text stands in place of its own

    @cached_property
    def chance(self) -> Chance:
        """In a very large table, each of some rows stands for several."""
        truth = self.cells.truth
        step = 1 + len(truth) * len(truth[0]) // _SAMPLED_CELLS
        sample = range(0, len(truth), step)
        shuffled = _shuffled(self.transcript, sample)
        cells = compare_cells(shuffled, truth, sample)
        finding = _by_rows(shuffled, cells, self.source, self.repeats, sample)
        verdicts = Counter(finding.rows[i - i % step].verdict for i in range(len(truth)))
        differences = cells.differences + cells.remains if self.cells.differences else []
        return Chance(verdicts, len(finding.suspects) * step, differences * step)


def judge(
    transcript: Transcript,
    truth: Truth,
    source: SourceModel | None = None,
    repeats: TableKey | None = None,
) -> Finding:
    """Without a `source`, the faults of the table itself say whether it is typed."""
    cells = compare_cells(transcript, truth, is_typed=source == TYPED)
    faults = line_faults(transcript, cells)
    source = source or source_of_table(cells, faults)
    if source.confuses:  # where lines slip and are lost in reading, they say nothing of the book
        faults = []
    if any(not fault.with_labels for fault in faults):  # a line of zeros has no cell that differs
        cells.status = max(cells.status, "differs", key=STATUSES.index)
    finding = _by_rows(transcript, cells, steadied(source, cells), repeats, range(len(truth)))
    explained = {cell for fault in faults for cell in fault.cells}
    finding.suspects = [suspect for suspect in finding.suspects if suspect.cell not in explained]
    finding.lines = faults
    return finding


def _by_rows(
    transcript: Transcript,
    cells: Comparison,
    source: SourceModel,
    repeats: TableKey | None,
    rows: Collection[int],
) -> Finding:
    truth = cells.truth
    finding = Finding(transcript, cells, source, [Row(Verdict.EXACT)] * len(truth), repeats=repeats)
    if cells.status != "identical":
        if source.keeps_places and not cells.surplus:
            rows = _rows_at_issue(cells)
        differing: dict[int | None, dict[int, Cause]] = {}
        for difference in cells.differences + cells.remains:
            differing.setdefault(difference.row, {})[difference.column] = difference.cause
        pieces = (placement.only(rows) for placement in transcript.placements)
        pages = [paired_lines(piece, truth, source, differing) for piece in pieces if piece.rows]
        pages = pages if source.confuses else each_cell_once(pages)
        doubts = [doubt for page in pages for doubt in listed(page, truth, source.keeps_places)]
        finding.suspects = [] if repeats else ranked(doubts, pages, cells)
        judged = row_verdicts(pages, truth, {suspect.row for suspect in finding.suspects}, rows)
        finding.rows = [judged.get(i, row) for i, row in enumerate(finding.rows)]
        finding.unplaced = [x for page in pages for x in page if x.row is None and x.tokens]
    for i in {i for i, _ in cells.unread}:
        if finding.rows[i].verdict is Verdict.EXACT:
            finding.rows[i] = finding.rows[i]._replace(verdict=Verdict.INCOMPLETE)
    if repeats:
        finding.rows = [row._replace(verdict=Verdict.LOST) for row in finding.rows]
    return finding


def _rows_at_issue(cells: Comparison) -> Collection[int]:
    """Those in which a cell differs, and those of the twins of such cells."""
    differences, last = cells.differences + cells.remains, len(cells.truth) - 1
    twins = {last - difference.column for difference in differences if cells.key.kind}
    return twins | {difference.row for difference in differences} | {i for i, _ in cells.unread}


def _shuffled(transcript: Transcript, rows: Sequence[int]) -> Transcript:
    """These rows with each entry drawn at random from them. A blank stays blank.

    A table's own entries are a harder test than arbitrary numbers, which would hardly ever fit.
    """
    pieces = [placement.only(rows) for placement in transcript.placements]
    texts = (text for piece in pieces for row in piece.rows for text in row.cells)
    pool = [str(text) for text in texts if read_entry(text).text]
    generator = random.Random(transcript.key.stem)

    def drawn(text: str) -> str:
        if not read_entry(text).text:
            return text
        other = pool[int(generator.random() * len(pool))]
        return Cell.of(other) if isinstance(text, Cell) else other

    placements = [
        piece._replace(rows=[row._replace(cells=[*map(drawn, row.cells)]) for row in piece.rows])
        for piece in pieces
    ]
    return replace(transcript, placements=placements)
