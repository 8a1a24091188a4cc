"""One verdict for each row of a table, and how often random entries would get it."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.align.by_labels import Placement
from junker_tables.scan.align.confusions import Cause
from junker_tables.scan.align.entries import Fit, Pair, Token, align, fit
from junker_tables.scan.align.slips import Line, Truth, aligned, lines_of, non_zero, span
from junker_tables.scan.judge.cells import Comparison, drawing
from junker_tables.scan.judge.sources import OCR, TYPED, is_steady, kind_of_table
from junker_tables.scan.judge.suspects import Suspect, listed, ranked
from junker_tables.scan.locate import Transcript, Truths
from junker_tables.tabular.entries import BLANK, read_entry

_SHORTEST_REPEAT = 12  # entries; fewer can be alike in two tables by right
_SAMPLED_CELLS = 10_000  # of a larger table, the figures by chance come from some of its rows


class Verdict(StrEnum):
    EXACT = "exact"
    DISPLACED = "displaced"
    MISREAD = "misread"
    INCOMPLETE = "incomplete"
    CONTRADICTS = "contradicts"
    GARBLED = "garbled"
    LOST = "lost"


class Row(NamedTuple):
    """`slipped` says that it was read in the line of another row."""

    verdict: Verdict
    pairs: Sequence[Pair] = ()  # an exact row need have none
    slipped: bool = False


@dataclass
class Finding:
    """A table, cell by cell and row by row."""

    cells: Comparison
    rows: list[Row]
    suspects: list[Suspect] = field(default_factory=list)
    unplaced: list[Line] = field(default_factory=list)  # lines that hold no row
    repeats: TableKey | None = None  # the table whose text stands in place of its own
    chance: Counter[Verdict] = field(default_factory=Counter)
    chance_suspects: int = 0
    source: str = TYPED  # or OCR, or IMAGE


def judge(
    transcript: Transcript, cells: Comparison, repeats: TableKey | None, care: str | None = None
) -> Finding:
    truth = cells.truth
    source = care or kind_of_table(cells)
    found = Finding(cells, [Row(Verdict.EXACT)] * len(truth), repeats=repeats, source=source)
    if cells.status != "identical":
        typed = source != OCR
        in_place = typed or is_steady(cells)
        wanted = _rows_at_issue(cells) if in_place and not cells.surplus else range(len(truth))
        lines = [
            _in_place(p, cells, typed)
            if in_place
            else aligned(lines_of(p, read_entry), truth, span(p))
            for p in (p.only(wanted) for p in transcript.placements)
            if p.rows
        ]
        doubted = [each for page in lines if not repeats for each in listed(page, truth, in_place)]
        found.suspects = ranked(doubted, lines, cells)
        judged = _rows(lines, truth, {suspect.row for suspect in found.suspects})
        for i in wanted:
            found.rows[i] = judged[i]
        found.unplaced = [x for page in lines for x in page if x.row is None and x.tokens]
    for i in {i for i, _ in cells.unread}:
        if found.rows[i].verdict is Verdict.EXACT:
            found.rows[i] = found.rows[i]._replace(verdict=Verdict.INCOMPLETE)
    if repeats:
        found.rows = [row._replace(verdict=Verdict.LOST) for row in found.rows]
        found.chance[Verdict.LOST] = len(truth)
    else:
        found.chance, found.chance_suspects = _by_chance(transcript, truth)
    return found


def original_of(
    transcript: Transcript, others: Sequence[Transcript], truths: Truths
) -> TableKey | None:
    """Another table of the file with the very same text, if the text fits that one better."""

    def body(one: Transcript) -> list[list[list[str]]]:
        return [placement.sheet.cells for placement in one.placements]

    def fitting(one: Transcript) -> int:
        truth = truths(one.key)
        pages = (aligned(lines_of(p, read_entry), truth, span(p)) for p in one.placements)
        return sum(pair.fit is Fit.SAME for page in pages for line in page for pair in line.pairs)

    own = body(transcript)
    for other in others:
        if other.key != transcript.key and body(other) == own:
            size = sum(bool(text) for page in own for row in page for text in row)
            if size >= _SHORTEST_REPEAT and fitting(other) > fitting(transcript):
                return other.key
    return None


def _rows_at_issue(cells: Comparison) -> Collection[int]:
    """Those in which a cell differs, and those of the twins of such cells."""
    last = len(cells.truth) - 1
    twins = {last - each.column for each in cells.differences if cells.key.kind}
    return twins | {each.row for each in cells.differences} | {i for i, _ in cells.unread}


def _in_place(placement: Placement, cells: Comparison, typed: bool) -> list[Line]:
    """Each entry stands for the one in its own cell. In a typed text, so does a blank."""
    wrong: dict[int | None, dict[int, Cause]] = {}
    for each in cells.differences + cells.remains:
        wrong.setdefault(each.row, {})[each.column] = each.cause
    columns = {*placement.columns}

    def pairs(line: Line, row: Sequence[str]) -> list[Pair]:
        others = wrong.get(line.row, {})
        if not typed and Cause.SHIFTED in others.values():
            return align(non_zero(line.tokens), row, span(placement), 0)
        tokens = {j: Token(j, BLANK) for j in others if typed and j in columns}
        tokens |= {t.column: t for t in line.tokens if t.entry.value != 0 or t.column in others}
        return [Pair(t, j, how(t, row, j in others)) for j, t in sorted(tokens.items())]

    def how(token: Token, row: Sequence[str], differs: bool) -> Fit:
        if differs:
            return Fit.OTHER if typed else fit(token.entry, row[token.column])
        return Fit.SAME if token.column in columns else Fit.EXTRA

    if typed and None in placement.columns:  # these would take the places of the next ones
        turn = sorted(range(len(placement.columns)), key=lambda j: placement.columns[j] is None)
        rows = [
            r._replace(cells=["".join(r.cells[j : j + 1]) for j in turn]) for r in placement.rows
        ]
        placement = placement._replace(rows=rows, columns=[placement.columns[j] for j in turn])
    lines = lines_of(placement, read_entry)
    return [x if x.row is None else x._replace(pairs=pairs(x, cells.truth[x.row])) for x in lines]


def _rows(pages: Sequence[Sequence[Line]], truth: Truth, contradicted: set[int]) -> list[Row]:
    held: dict[int | None, list[Line]] = {}
    for line in (line for page in pages for line in page if line.tokens or line.pairs):
        held.setdefault(line.row, []).append(line)
    noise = {line.place for line in held.get(None, [])}
    rows = []
    for i, right in enumerate(truth):
        pairs = [pair for line in held.get(i, []) for pair in line.pairs]
        slipped = any(line.place != i for line in held.get(i, []))
        if i in contradicted:
            verdict = Verdict.CONTRADICTS
        elif not pairs:
            verdict = Verdict.GARBLED if i in noise else Verdict.LOST
        else:
            verdict = _verdict(pairs, right, slipped)
        rows.append(Row(verdict, pairs, slipped))
    return rows


def _verdict(pairs: Sequence[Pair], right: Sequence[str], slipped: bool) -> Verdict:
    fits = {pair.fit for pair in pairs}
    if fits & {Fit.OTHER, Fit.EXTRA} or len({pair.column for pair in pairs}) < len(pairs):
        return Verdict.GARBLED
    if len(pairs) < sum(map(bool, right)):
        return Verdict.INCOMPLETE
    if Fit.MISREAD in fits:
        return Verdict.MISREAD
    moved = slipped or any(pair.token.column != pair.column for pair in pairs)
    return Verdict.DISPLACED if moved else Verdict.EXACT


def _by_chance(transcript: Transcript, truth: Truth) -> tuple[Counter[Verdict], int]:
    """The verdicts and the number of suspects, with each entry drawn from those of the table."""
    step = 1 + len(truth) ** 2 // _SAMPLED_CELLS
    placements = [p.only(range(0, len(truth), step)) for p in transcript.placements]
    draw = drawing(transcript.key, placements)
    pages = [aligned(lines_of(p, draw), truth, span(p)) for p in placements]
    doubted = [line.row or 0 for page in pages for line, *_ in listed(page, truth, False)]
    rows = _rows(pages, truth, set(doubted))
    return Counter(rows[i - i % step].verdict for i in range(len(truth))), len(doubted) * step
