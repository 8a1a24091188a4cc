"""Which lines of a sheet are which lines of a table, by the pattern of their entries.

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
from junker_tables.tabular.cell_values import read_entry

Codes = NDArray[np.int64]

_RIGHT, _WRONG, _SKIP = 2.0, 1.0, 0.3  # for a cell, and for a line that has no partner
_SKIPPED = 0.75  # for each entry of such a line: it is one fault, and wrong cells are many
_VOTERS = 80
_ROUNDS = 2


class Pattern(NamedTuple):
    """Equal values have equal codes, and zero has 0. Equal codes only place a sheet."""

    codes: Codes
    sure: NDArray[np.bool_]

    @classmethod
    def of(cls, cells: Sequence[Sequence[str]]) -> "Pattern":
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
        return int(np.count_nonzero(self.codes))

    @property
    def printed(self) -> list[int]:
        """How many rows, and how many columns, are not blank."""
        return [int(np.count_nonzero(self.codes.any(axis))) for axis in (1, 0)]


def best_shift(sheet: Pattern, table: Pattern) -> tuple[int, int]:
    """By how many columns the sheet is best moved as a whole, and how many entries vote for it."""
    ours, theirs = np.argwhere(sheet.codes), np.argwhere(table.codes)
    ours = ours[:: 1 + len(ours) // _VOTERS]
    one, other = np.nonzero(sheet.codes[*ours.T][:, None] == table.codes[*theirs.T])
    down, across = (theirs[other] - ours[one] + sheet.codes.shape).T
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
            rows = fixed_rows or _lines(sheet, table.codes, fixed_columns or columns)
            before, columns = columns, fixed_columns or _lines(turned, table.codes.T, rows)
            if columns == before:
                break
        options.append((rows, columns))
    return max(options, key=lambda option: _merit(sheet, table.codes, *option))


def _in_turn(sheet: Pattern, size: int) -> Places:
    """Empty unless it has so many rows, none of them blank."""
    is_full = len(sheet.codes) == size and sheet.codes.any(axis=1).all()
    return list(range(size)) if is_full else []


def _merit(sheet: Pattern, table: Codes, rows: Places, columns: Places) -> tuple[float, bool]:
    """The points for the cells, and whether they cover the table."""
    (i, at_i), (j, at_j) = _pairs(rows), _pairs(columns)
    read, true = sheet.codes[np.ix_(i, j)], table[np.ix_(at_i, at_j)]
    wrong = int(((read != true) & sheet.sure[np.ix_(i, j)]).sum())
    inner = _inner(rows), _inner(columns)
    wrong += int(np.count_nonzero(sheet.codes[inner] * sheet.sure[inner]))
    wrong -= int(np.count_nonzero(read * sheet.sure[np.ix_(i, j)]))
    right = int(((read == true) & (true != 0)).sum())
    return _RIGHT * right - _WRONG * wrong, true.shape == table.shape


def _pairs(places: Places) -> Codes:
    return np.array([p for p in enumerate(places) if p[1] is not None], int).reshape(-1, 2).T


def _inner(places: Places) -> slice:
    own = _pairs(places)[0].tolist() or [0, -1]
    return slice(own[0], own[-1] + 1)


def _lines(sheet: Pattern, table: Codes, across: Places) -> Places:
    """The table's row for each of the sheet's. Either may reach beyond the other."""
    own, theirs = _pairs(across)
    read, true, sure = sheet.codes[:, own], table[:, theirs], sheet.sure[:, own]
    points = np.where(true != 0, _RIGHT, 0)
    gains = np.array(
        [
            np.where(row == true, points, -_WRONG * k).sum(1)
            for row, k in zip(read, sure, strict=True)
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
    """A line that fits badly still takes the place that its neighbours leave for it.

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
        for k, line in enumerate(beyond, start=1):
            places[line] = at + step * k if k <= (room if len(beyond) >= room else reach) else None
    return places
