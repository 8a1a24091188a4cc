"""Finding the true row that each line of OCR text holds.

OCR lets a line *slip*: its numbers come out beside the label of a row above or below. A whole page
may also be shifted by some columns.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from math import inf
from operator import attrgetter
from typing import NamedTuple

from junker_tables.scan.align.ocr_confusions import ocr_shape, shapes_read_for
from junker_tables.scan.align.placement import Placement
from junker_tables.scan.align.sequence_alignment import Match, Pair, Token, align
from junker_tables.scan.model import Truth
from junker_tables.table_readers.cell_values import read_entry

_States = dict[tuple[int, int], tuple[float, tuple[int | None, ...]]]
"""By the last row given out and its slip: the score, and the row of each line so far."""

_KEPT = 20  # of the best ways to give out the rows so far
_SLIP = 2  # rows, apart from those that surplus lines account for
_A_NEW_SLIP, _A_SLIPPED_LINE, _A_DROPPED_LINE = 3.0, 0.3, 2.0  # in numbers that fit


class Line(NamedTuple):
    """A line of a sheet. Its label or position gives its `place`, and it holds the true `row`."""

    place: int | None
    row: int | None
    tokens: list[Token]
    pairs: list[Pair]


def lines_of(placement: Placement) -> list[Line]:
    """The lines of a sheet in the order of the table, not yet paired with true entries.

    A line that has no place stays behind the one above it.
    """
    columns: list[int] = []
    for column in placement.columns:
        columns.append(column if column is not None else max(columns, default=-1) + 1)
    ranked, above = [], -1
    for place, _, _, cells in placement.rows:
        above = above if place is None else place
        tokens = [
            Token(j, read_entry(text)) for j, text in zip(columns, cells, strict=False) if text
        ]
        tokens = sorted((token for token in tokens if token.entry.text), key=attrgetter("column"))
        ranked.append((above, Line(place, place, tokens, [])))
    return [line for _, line in sorted(ranked, key=lambda pair: pair[0])]


def non_zero(tokens: Sequence[Token]) -> list[Token]:
    """These tokens without the zeros."""
    return [token for token in tokens if not token.entry.is_zero]


def column_span(placement: Placement) -> range:
    """The range of the table's columns that a page holds."""
    known = [j for j in placement.columns if j is not None] or [0]
    return range(min(known), max(known) + 1)


def align_lines(lines: Sequence[Line], truth: Truth, page: range) -> list[Line]:
    """These lines, each with the true row that it holds and the pairs of its entries."""
    if not lines:
        return []
    # The book leaves zeros blank, and a 0 in its text is a 6. A transcription may write them out.
    zeros = sum(token.entry.is_zero for line in lines for token in line.tokens)
    if zeros > sum(max(len(page) - len(line.tokens), 0) for line in lines):
        lines = [line._replace(tokens=non_zero(line.tokens)) for line in lines]
    rows = _rows(lines, truth, page)

    def with_offset(offset: int) -> list[Line]:
        return [
            Line(place, row, tokens, [] if row is None else align(tokens, truth[row], page, offset))
            for (place, _, tokens, _), row in zip(lines, rows, strict=True)
        ]

    unshifted = with_offset(0)
    fitting = (
        pair
        for line in unshifted
        for pair in line.pairs
        if pair.match in (Match.SAME, Match.MISREAD)
    )
    offsets = Counter(pair.token.column - pair.column for pair in fitting)
    offset = max(offsets, key=lambda n: (offsets[n], -abs(n)), default=0)
    return with_offset(offset) if offset else unshifted


def _rows(lines: Sequence[Line], truth: Truth, page: range) -> list[int | None]:
    """The row that each line holds, if any.

    The rows must rise from line to line. A beam search finds those whose numbers fit best as a
    whole.
    """
    surplus = sum(line.place is None for line in lines)
    masks_of = cache(lambda row: _masks(tuple(truth[row][max(page.start - 1, 0) : page.stop + 1])))
    size = cache(lambda row: sum(map(bool, truth[row][page.start : page.stop])))
    states: _States = {(-1, 0): (0.0, ())}
    above = -1
    for place, _, tokens, _ in lines:
        above = above if place is None else place
        shapes = [ocr_shape(token.entry) for token in tokens]
        next_states: _States = {}
        drop = _A_DROPPED_LINE if place is not None and tokens else 0.0
        for state, (score, rows) in states.items():
            next_states[state] = score - drop, (*rows, None)
        near = range(
            max(above - _SLIP - min(surplus, _KEPT), 0), min(above + _SLIP + 1, len(truth))
        )
        for row in near if tokens else ():
            fitting = _common_length(shapes, masks_of(row))
            gain, slip = max(2 * fitting - (len(shapes) + size(row)) / 2, 0.0), row - above
            best, earlier_rows = -inf, None
            for (last, earlier_slip), (score, rows) in states.items():
                if last < row:
                    carried = score if surplus or slip == earlier_slip else score - _A_NEW_SLIP
                    if carried > best:
                        best, earlier_rows = carried, rows
            if earlier_rows is not None:
                score = best + gain - (_A_SLIPPED_LINE if row != place else 0.0)
                if (row, slip) not in next_states or score > next_states[row, slip][0]:
                    next_states[row, slip] = score, (*earlier_rows, row)
        states = dict(sorted(next_states.items(), key=lambda item: -item[1][0])[:_KEPT])
    return list(max(states.values(), key=lambda state: state[0])[1])


@lru_cache(maxsize=1 << 10)  # the count by chance asks for the same rows
def _masks(row: tuple[str, ...]) -> dict[str, int]:
    """For each shape, a bit for each non-zero entry of the row that may be read so."""
    masks: dict[str, int] = {}
    for index, text in enumerate(filter(None, row)):
        for read in shapes_read_for(text):
            masks[read] = masks.get(read, 0) | 1 << index
    return masks


def _common_length(shapes: Sequence[str], masks: dict[str, int]) -> int:
    """The length of the longest common subsequence, by the bit-parallel method."""
    steps = -1
    for read in shapes:
        matched = steps & masks.get(read, 0)
        steps = (steps + matched) | (steps - matched)
    return (~steps).bit_count()
