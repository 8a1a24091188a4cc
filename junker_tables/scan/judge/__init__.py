"""Judging a table whose rows and columns are placed: what differs, and what to look up.

`cells` compares each cell where it stands. `row_and_column_faults` finds whole lines that are
exchanged, missing or added. `row_verdicts` judges each row, and `suspects` chooses the entries that
may be misprints. A count *by chance* comes from the same judgement of the same table with its
entries drawn at random. It shows how much of the agreement is luck.
"""

import random
from collections import Counter
from collections.abc import Collection, Container, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.align.pair_entries import each_cell_once, paired_lines
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.align.shifted_rows import Line
from junker_tables.scan.judge.cells import STATUSES, Comparison, Difference, compare_cells
from junker_tables.scan.judge.row_and_column_faults import LineFault, line_faults
from junker_tables.scan.judge.row_verdicts import Row, Verdict, row_verdicts
from junker_tables.scan.judge.suspects import Doubt, Pages, Suspect, find_doubts, rank_suspects
from junker_tables.scan.judge.typed_or_ocr import source_of_table, with_places_known
from junker_tables.scan.model import TYPED, Cell, SourceModel, Truth
from junker_tables.table_readers.cell_values import read_entry

_SAMPLED_CELLS = 10_000  # of a larger table, the counts by chance come from some of its rows


class Tally(NamedTuple):
    """How many differences have each cause, and in how many something was read."""

    causes: Counter[Cause]
    read: int

    @classmethod
    def of(cls, differences: Sequence[Difference], times: int = 1) -> "Tally":
        """Count these differences, each of which stands for `times` cells."""
        causes = Counter(difference.cause for difference in differences)
        read = sum(bool(difference.scanned) for difference in differences)
        return cls(Counter({cause: n * times for cause, n in causes.items()}), read * times)

    @property
    def total(self) -> int:
        """The number of differences, of whatever cause."""
        return self.causes.total()


class Chance(NamedTuple):
    """What is found when every entry is replaced by a random one of the same table."""

    verdicts: Counter[Verdict]
    suspects: int
    differences: Tally


@dataclass
class Finding:
    """All that was found in one table, cell by cell and row by row."""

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
        """The counts that result when the entries of this table are drawn at random.

        In a very large table only some rows are judged, and each of them stands for several.
        """
        truth = self.cells.truth
        step = 1 + len(truth) * len(truth[0]) // _SAMPLED_CELLS
        sample = range(0, len(truth), step)
        shuffled = _shuffled(self.transcript, sample)
        cells = compare_cells(shuffled, truth, sample)
        judged = _by_rows(shuffled, cells, self.source, self.repeats, sample)
        verdicts = Counter(judged.rows[i - i % step].verdict for i in range(len(truth)))
        differences = Tally.of(cells.differences + cells.remains, step)
        return Chance(verdicts, len(judged.doubts) * step, differences)


def judge(
    transcript: Transcript,
    truth: Truth,
    source: SourceModel | None = None,
    repeats: TableKey | None = None,
) -> Finding:
    """Compare a transcript with the right entries, by cells, by rows and by whole lines.

    Without a `source`, the faults of the table itself say whether it was typed or read by OCR.
    """
    cells = compare_cells(transcript, truth, is_typed=source == TYPED)
    # Where lines slip and are lost in reading, they say nothing of the book.
    faults = [] if source and source.confuses else line_faults(transcript, cells)
    source = source or source_of_table(cells, faults)
    if source.confuses:
        faults = []
    if any(not fault.with_labels for fault in faults):  # a line of zeros has no cell that differs
        cells.status = max(cells.status, "differs", key=STATUSES.index)
    source = with_places_known(source, cells)
    explained = {cell for fault in faults for cell in fault.cells}
    rows, pages, doubts = _by_rows(transcript, cells, source, repeats, range(len(truth)), explained)
    suspects = rank_suspects(
        [doubt for doubt in doubts if doubt.cell not in explained], pages, cells
    )
    unplaced = [line for page in pages for line in page if line.row is None and line.tokens]
    return Finding(transcript, cells, source, rows, suspects, faults, unplaced, repeats)


class _Judged(NamedTuple):
    rows: list[Row]
    pages: Pages  # the lines of the rows at issue
    doubts: list[Doubt]


def _by_rows(
    transcript: Transcript,
    cells: Comparison,
    source: SourceModel,
    repeats: TableKey | None,
    wanted: Collection[int],
    explained: Container[tuple[int, int]] = (),
) -> _Judged:
    """Pair the entries of the `wanted` rows with the true ones, and give each row its verdict."""
    truth = cells.truth
    rows = [Row(Verdict.EXACT)] * len(truth)
    pages: Pages = []
    doubts: list[Doubt] = []
    if cells.status != "identical":
        if source.keeps_places and not cells.surplus:
            wanted = _rows_at_issue(cells, explained)
        differing: dict[int | None, dict[int, Cause]] = {}
        for difference in cells.differences + cells.remains:
            differing.setdefault(difference.row, {})[difference.column] = difference.cause
        pieces = (placement.only(wanted) for placement in transcript.placements)
        pages = [paired_lines(piece, truth, source, differing) for piece in pieces if piece.rows]
        if not source.confuses:
            pages = each_cell_once(pages)
        doubts = [] if repeats else find_doubts(pages, cells, source.keeps_places)
        judged = row_verdicts(pages, truth, {doubt.row for doubt in doubts}, wanted)
        rows = [judged.get(i, row) for i, row in enumerate(rows)]
    for i in {i for i, _ in cells.unread}:
        if rows[i].verdict is Verdict.EXACT:
            rows[i] = rows[i]._replace(verdict=Verdict.INCOMPLETE)
    if repeats:
        rows = [row._replace(verdict=Verdict.LOST) for row in rows]
    return _Judged(rows, pages, doubts)


def _rows_at_issue(cells: Comparison, explained: Container[tuple[int, int]]) -> Collection[int]:
    """The rows in which a cell differs or is unread, and the rows of those cells' twins.

    The twins are not needed if faults of whole lines explain every difference.
    """
    differences, last = cells.differences + cells.remains, len(cells.truth) - 1
    needs_twins = cells.key.kind and any(
        difference[:2] not in explained for difference in differences
    )
    twins = {last - difference.column for difference in differences if needs_twins}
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
