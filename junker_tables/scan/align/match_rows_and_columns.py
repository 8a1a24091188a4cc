"""Matching the rows and columns of a sheet with those of a table, by their entries.

Whole rows and columns are matched, in their order. No entry moves alone, and none is changed.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from junker_tables.scan.align.placement import Places
from junker_tables.scan.model import Cell
from junker_tables.table_readers.cell_values import read_entry

Codes = NDArray[np.int64]

_RIGHT, _WRONG, _SKIP = 2.0, 1.0, 0.3  # for a cell, and for a line that has no partner
_SKIPPED = 0.75  # for each entry of such a line: it is one fault, and wrong cells are many
_VOTERS = 80
_ROUNDS = 2


class Pattern(NamedTuple):
    """The entries of a table as an array of codes, by which a sheet is placed but not judged.

    Equal values have equal codes, and zero has the code 0.
    """

    codes: Codes
    sure: NDArray[np.bool_]

    @classmethod
    def of(cls, cells: Sequence[Sequence[str]]) -> "Pattern":
        """Make the pattern of these cells. An unread cell takes part with its best guess."""
        shape = len(cells), max(map(len, cells))
        codes, sure = np.zeros(shape, np.int64), np.ones(shape, bool)
        for i, row in enumerate(cells):
            for j, cell in enumerate(row):
                guess, sure[i, j] = (cell.guess, cell.sure) if isinstance(cell, Cell) else (cell, 1)
                value = read_entry(guess).value
                codes[i, j] = 0 if value == 0 else 1 + crc32(str(value).encode())
        return cls(codes, sure)

    @property
    def entries(self) -> int:
        """The number of cells that are not zero."""
        return int(np.count_nonzero(self.codes))

    @property
    def printed(self) -> list[int]:
        """How many rows, and how many columns, are not blank."""
        return [int(np.count_nonzero(self.codes.any(axis))) for axis in (1, 0)]


def best_shift(sheet: Pattern, table: Pattern) -> tuple[int, int]:
    """The shift of columns that makes most entries of a sheet agree, and how many agree."""
    in_sheet, in_table = np.argwhere(sheet.codes), np.argwhere(table.codes)
    in_sheet = in_sheet[:: 1 + len(in_sheet) // _VOTERS]
    voter, partner = np.nonzero(sheet.codes[*in_sheet.T][:, None] == table.codes[*in_table.T])
    down, across = (in_table[partner] - in_sheet[voter] + sheet.codes.shape).T
    span = sheet.codes.shape[1] + table.codes.shape[1]
    votes = np.bincount(down * span + across, minlength=1)
    return int(votes.argmax()) % span - sheet.codes.shape[1], int(votes.max())


def matched_lines(sheet: Pattern, table: Pattern) -> tuple[Places, Places]:
    """The places of the sheet's rows and columns. A side of the table's size stands as it is.

    Rows are matched given the columns, and columns given the rows, from each likely start.
    """
    height, width = table.codes.shape
    turned = Pattern(sheet.codes.T, sheet.sure.T)
    fixed_rows, fixed_columns = _in_turn(sheet, height), _in_turn(turned, width)
    if fixed_rows and fixed_columns:
        return fixed_rows, fixed_columns
    options = []
    for shift in dict.fromkeys([best_shift(sheet, table)[0], 0, width - len(turned.codes)]):
        columns = [j + shift if 0 <= j + shift < width else None for j in range(len(turned.codes))]
        for _ in range(_ROUNDS):
            rows = fixed_rows or _match_rows(sheet, table.codes, fixed_columns or columns)
            before, columns = columns, fixed_columns or _match_rows(turned, table.codes.T, rows)
            if columns == before:
                break
        options.append((rows, columns))
    return max(options, key=lambda option: _score(sheet, table.codes, *option))


def _in_turn(sheet: Pattern, size: int) -> Places:
    """The places 0, 1, 2, … if the sheet has just `size` rows and none is blank. Else empty."""
    is_full = len(sheet.codes) == size and sheet.codes.any(axis=1).all()
    return list(range(size)) if is_full else []


def _score(sheet: Pattern, table: Codes, rows: Places, columns: Places) -> tuple[float, bool]:
    """The score of a matching, and whether its rows and columns cover the whole table."""
    (i, at_i), (j, at_j) = _pairs(rows), _pairs(columns)
    read, true = sheet.codes[np.ix_(i, j)], table[np.ix_(at_i, at_j)]
    wrong = int(((read != true) & sheet.sure[np.ix_(i, j)]).sum())
    inner = _inner(rows), _inner(columns)
    wrong += int(np.count_nonzero(sheet.codes[inner] * sheet.sure[inner]))
    wrong -= int(np.count_nonzero(read * sheet.sure[np.ix_(i, j)]))
    right = int(((read == true) & (true != 0)).sum())
    return _RIGHT * right - _WRONG * wrong, true.shape == table.shape


def _pairs(places: Places) -> Codes:
    """Two arrays: the lines that have a place, and their places."""
    return np.array([p for p in enumerate(places) if p[1] is not None], int).reshape(-1, 2).T


def _inner(places: Places) -> slice:
    """The lines from the first that has a place to the last."""
    placed = _pairs(places)[0].tolist() or [0, -1]
    return slice(placed[0], placed[-1] + 1)


def _match_rows(sheet: Pattern, table: Codes, across: Places) -> Places:
    """The table's row for each row of the sheet, given the places `across` of its columns.

    This is a sequence alignment in which either may reach beyond the other at no cost.
    """
    in_sheet, in_table = _pairs(across)
    read, true, sure = sheet.codes[:, in_sheet], table[:, in_table], sheet.sure[:, in_sheet]
    points = np.where(true != 0, _RIGHT, 0)
    gains = np.array(
        [
            np.where(row == true, points, -_WRONG * is_sure).sum(1)
            for row, is_sure in zip(read, sure, strict=True)
        ]
    )
    extra = _SKIP + _SKIPPED * ((read != 0) & sure).sum(1)
    lost = np.cumsum([0, *(_SKIP + _SKIPPED * (true != 0).sum(1))])
    best = np.zeros((len(gains) + 1, len(table) + 1))
    for r, gain in enumerate(gains):
        best[r + 1, 1:] = np.maximum(best[r, :-1] + gain, best[r, 1:] - extra[r])
        best[r + 1] = np.maximum.accumulate(best[r + 1] + lost) - lost
    ends = [(len(gains), i) for i in range(len(table), 0, -1)]
    r, i = max(ends + [(r, len(table)) for r in range(1, len(gains))], key=best.__getitem__)
    places: Places = [None] * len(gains)
    while r and i:
        if abs(best[r, i] - best[r - 1, i - 1] - gains[r - 1, i - 1]) < 1e-6:
            places[r - 1], r, i = i - 1, r - 1, i - 1
        elif abs(best[r, i] - best[r - 1, i] + extra[r - 1]) < 1e-6:
            r -= 1
        else:
            i -= 1
    anchors = [
        (line, at)
        for line, at in enumerate(places)
        if at is not None and ((read[line] == true[at]) & (true[at] != 0)).any()
    ]
    return _filled(places, anchors, [row.any() for row in sheet.codes], len(table))


def _filled(
    places: Places, anchors: Sequence[tuple[int, int]], printed: Sequence[bool], size: int
) -> Places:
    """These places, where a line that fits badly gets the place that its neighbours leave.

    `anchors` are the lines with a right entry, each with its place. A wrong entry says nothing of
    where it belongs. Blank lines at an end may belong to something else. They count if they
    complete the table.
    """
    if not anchors:
        return places
    for (r, at), (later, at_later) in pairwise(anchors):
        if later - r == at_later - at:
            places[r:later] = range(at, at_later)
    for (r, at), step, edge in (anchors[0], -1, 0), (anchors[-1], 1, size - 1):
        beyond = range(r + step, len(places) if step > 0 else -1, step)
        room = abs(edge - at)
        reach = max((k for k, line in enumerate(beyond[:room], 1) if printed[line]), default=0)
        if len(beyond) >= room:
            reach = room
        for k, line in enumerate(beyond, start=1):
            places[line] = at + step * k if k <= reach else None
    return places
