"""Pairing each entry of a sheet with the true entry for which it stands."""

from collections.abc import Mapping, Sequence
from itertools import chain

from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.align.placement import Placement
from junker_tables.scan.align.sequence_alignment import Match, Pair, Token, align, match_of
from junker_tables.scan.align.shifted_rows import Line, align_lines, column_span, lines_of, non_zero
from junker_tables.scan.model import SourceModel, Truth
from junker_tables.table_readers.cell_values import BLANK

Differing = Mapping[int | None, Mapping[int, Cause]]
"""The cells that differ where they stand, by row and column."""


def paired_lines(
    placement: Placement, truth: Truth, source: SourceModel, differing: Differing
) -> list[Line]:
    """The lines of a sheet, each with its entries paired with those of a true row.

    If the source keeps places, each entry stands for its own cell. If not, the values decide.
    """
    if not source.keeps_places:
        return align_lines(lines_of(placement), truth, column_span(placement))
    if not source.confuses:
        placement = _surplus_columns_last(placement)
    lines = lines_of(placement)
    for i, line in enumerate(lines):
        if line.row is not None:
            pairs = _in_place(line, truth[line.row], placement, source, differing.get(line.row, {}))
            lines[i] = line._replace(pairs=pairs)
    return lines


def each_cell_once(pages: Sequence[Sequence[Line]]) -> list[list[Line]]:
    """These pages with one pair for each cell, where the pieces of a table overlap.

    If a copy of a cell is wrong, it stands for all the copies.
    """
    by_row: dict[int | None, list[Pair]] = {}
    for line in chain.from_iterable(pages):
        by_row.setdefault(line.row, []).extend(line.pairs)
    chosen = {row: _chosen(pairs) for row, pairs in by_row.items() if _has_copies(pairs)}

    def thinned(line: Line) -> Line:
        if (kept := chosen.get(line.row)) is None:
            return line
        pairs = [
            pair for pair in line.pairs if pair.match is Match.EXTRA or kept[pair.column] is pair
        ]
        return line._replace(pairs=pairs)

    return [list(map(thinned, page)) for page in pages]


def _has_copies(pairs: Sequence[Pair]) -> bool:
    return len({pair.column for pair in pairs}) < len(pairs)


def _chosen(pairs: Sequence[Pair]) -> dict[int, Pair]:
    """For each column of a row, its first wrong copy, or else its last copy."""
    chosen: dict[int, Pair] = {}
    for pair in pairs:
        earlier = chosen.get(pair.column)
        if pair.match is not Match.EXTRA and (not earlier or earlier.match is Match.SAME):
            chosen[pair.column] = pair
    return chosen


def _in_place(
    line: Line,
    right: Sequence[str],
    placement: Placement,
    source: SourceModel,
    causes: Mapping[int, Cause],
) -> list[Pair]:
    """Pair each entry of a line with the true entry of its own cell.

    Outside OCR text, a blank that should be a number is paired too.
    """
    if source.confuses and Cause.SHIFTED in causes.values():
        return align(non_zero(line.tokens), right, column_span(placement), 0)
    columns = set(placement.columns)
    tokens = {j: Token(j, BLANK) for j in causes if j in columns and not source.confuses}
    tokens |= {
        token.column: token
        for token in line.tokens
        if token.column in causes or not token.entry.is_zero
    }

    def match(token: Token) -> Match:
        if token.column not in causes:
            return Match.EXTRA
        if source.confuses:
            return match_of(token.entry, right[token.column])
        is_right_copy = (token.entry.text or "0") == (right[token.column] or "0")
        return Match.SAME if is_right_copy else Match.OTHER

    agreeing, same = columns - causes.keys(), Match.SAME
    return [Pair(tokens[j], j, same if j in agreeing else match(tokens[j])) for j in sorted(tokens)]


def _surplus_columns_last(placement: Placement) -> Placement:
    """The placement with the columns that the table lacks moved to the end.

    Where they stand, they would take the places of the next columns.
    """
    columns = placement.columns
    if None not in columns:
        return placement
    order = sorted(range(len(columns)), key=lambda j: columns[j] is None)
    rows = [
        row._replace(cells=[row.cells[j] if j < len(row.cells) else "" for j in order])
        for row in placement.rows
    ]
    return placement._replace(rows=rows, columns=[columns[j] for j in order])
