"""Where the rows and columns of a sheet belong when no label was read: where they stand.

Only if the sheet has more or fewer lines than the table do its entries say which whole lines are
added or lacking. They never make one line surplus and its neighbour missing, for that would hide
two lines that are exchanged.
"""

from collections.abc import Sequence
from itertools import pairwise, zip_longest

from junker_tables.scan.align.facing_pages import level_with_left_page
from junker_tables.scan.align.match_rows_and_columns import Pattern, matched_lines
from junker_tables.scan.align.placement import (
    PlacedRow,
    Placement,
    Places,
    fit_of,
    mostly_shared,
)
from junker_tables.scan.model import Sheet, Truth
from junker_tables.table_readers.cell_values import Cells

_NEAR = 4  # placed lines, across which a surplus line and an empty place make up for each other


def place_by_position(sheet: Sheet, truth: Truth) -> Placement:
    """Place the rows and columns of a sheet without labels in a table."""
    cells = [row + [""] * (sheet.width - len(row)) for row in sheet.cells]
    rows, columns = matched_lines(Pattern.of(cells), Pattern.of(truth))
    placed = [PlacedRow(at, None, None, row) for at, row in zip(rows, cells, strict=True)]
    return _with_gaps_filled(Placement(sheet, placed, columns), [], truth)


def place_together(placements: Sequence[Placement], truth: Truth) -> list[Placement]:
    """Place the pieces of one table again, each in view of the others."""
    pieces = list(placements)
    if len(pieces) < 2:
        return pieces
    for i, piece in enumerate(pieces):
        if not piece.sheet.picture:
            continue
        others = pieces[:i] + pieces[i + 1 :]
        for other in others:
            piece = _without_shared_edge(piece, other, truth)
        piece = _with_gaps_filled(piece, others, truth)
        for other in others:
            if _are_facing_pages(other, piece):
                piece = level_with_left_page(other, piece, truth)
        pieces[i] = piece
    return pieces


def _are_facing_pages(left: Placement, right: Placement) -> bool:
    labelled = [bool(side.sheet.picture and side.sheet.picture.labelled) for side in (left, right)]
    return labelled == [True, False] and not {*left.columns} & {*right.columns} - {None}


def _without_shared_edge(piece: Placement, other: Placement, truth: Truth) -> Placement:
    """The piece without the columns that the facing page holds with more right entries.

    So a number beside one page of a wide table does not take a column of the other.
    """
    if not mostly_shared(piece.row_places, other.row_places):
        return piece

    def right_in(placement: Placement, place: int | None) -> int:
        columns = [at if at == place else None for at in placement.columns]
        return fit_of(placement._replace(columns=columns), truth).right

    shared = set(piece.columns) & set(other.columns) - {None}
    ceded = {place for place in shared if right_in(piece, place) < right_in(other, place)}
    return piece._replace(columns=[None if at in ceded else at for at in piece.columns])


def _with_gaps_filled(piece: Placement, others: Sequence[Placement], truth: Truth) -> Placement:
    cells = [row.cells for row in piece.rows]
    above = [other for other in others if mostly_shared(other.columns, piece.columns)]
    level = [other for other in others if mostly_shared(other.row_places, piece.row_places)]
    rows = _fill_gaps(
        piece.row_places,
        list(map(any, cells)),
        _room(piece.row_places, [other.row_places for other in above], len(truth)),
    )
    columns = _fill_gaps(
        piece.columns,
        list(map(any, zip(*cells, strict=True))),
        _room(piece.columns, [other.columns for other in level], len(truth[0])),
    )
    placed = [row._replace(place=at) for row, at in zip(piece.rows, rows, strict=True)]
    return piece._replace(rows=placed, columns=columns)


def _room(places: Places, taken: Sequence[Places], size: int) -> range:
    """The range of places around those of a piece that no other piece has taken."""
    occupied = [at for at in places if at is not None] or [0]
    others = [at for other_places in taken for at in other_places if at is not None]
    start = max((at + 1 for at in others if at < occupied[0]), default=0)
    return range(start, min((at for at in others if at > occupied[-1]), default=size))


def _fill_gaps(places: Places, printed: Sequence[bool], room: range) -> Places:
    """Give places to lines that have none, where a few lines stand in just as many places.

    They take these places in turn, whatever they hold.

    >>> _fill_gaps([0, 2, None, 3], [True] * 4, range(4))
    [0, 1, 2, 3]
    >>> _fill_gaps([0, None, 1, 2], [True] * 4, range(3))
    [0, None, 1, 2]
    """
    places = list(places)
    for unplaced in range(len(places)):
        if places[unplaced] is not None or not printed[unplaced]:
            continue
        anchors = [(line, at) for line, at in enumerate(places) if at is not None]
        anchors = [(-1, room.start - 1), *anchors, (len(places), room.stop)]
        before = [anchor for anchor in anchors if anchor[0] < unplaced][::-1]
        after = [anchor for anchor in anchors if anchor[0] > unplaced]
        windows = (
            (first, last)
            for reach in range(_NEAR)
            for back in range(reach + 1)
            for first in before[back : back + 1]
            for last in after[reach - back : reach - back + 1]
        )
        for (start, low), (stop, high) in windows:
            lines = [k for k in range(start + 1, stop) if printed[k] or places[k] is not None]
            if len(lines) == high - low - 1:
                for line, at in zip(lines, range(low + 1, high), strict=True):
                    places[line] = at
                break
    return places


def without_margins(piece: Placement, all_of_them: bool) -> tuple[Placement, int]:
    """Remove the lines around a table that only number its rows or columns.

    With `all_of_them`, remove every outer line that has no place. The second result is the number
    of entries removed.
    """
    cells = [row.cells for row in piece.rows]
    rows = _kept(piece.row_places, cells, all_of_them)
    by_column = [list(column) for column in zip_longest(*cells[rows], fillvalue="")]
    columns = _kept(piece.columns, by_column, all_of_them)
    inner = [row._replace(cells=row.cells[columns]) for row in piece.rows[rows]]
    dropped = _count_entries(cells) - _count_entries([row.cells for row in inner])
    return piece._replace(rows=inner, columns=piece.columns[columns]), dropped


def _kept(places: Places, lines: Sequence[Cells], all_of_them: bool) -> slice:
    def is_margin(k: int) -> bool:
        return places[k] is None and (all_of_them or (k < len(lines) and _is_numbering(lines[k])))

    start, stop = 0, len(places)
    while start < stop - 1 and is_margin(start):
        start += 1
    while start < stop - 1 and is_margin(stop - 1):
        stop -= 1
    return slice(start, stop)


def _is_numbering(line: Cells) -> bool:
    """Whether a line counts up by one, and so numbers the rows or the columns."""
    texts = [text for text in line if text]
    if len(texts) <= max(len(line) // 2, 2) or not all(map(str.isdecimal, texts)):
        return False
    return all(int(later) - int(earlier) == 1 for earlier, later in pairwise(texts))


def _count_entries(rows: Sequence[Cells]) -> int:
    return sum(bool(cell) for row in rows for cell in row)
