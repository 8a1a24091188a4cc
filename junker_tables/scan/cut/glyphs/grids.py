"""The rows and columns of a body, and the glyphs in each of its cells."""

from bisect import bisect, insort
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.table_regions import Body
from junker_tables.scan.cut.glyphs.words import Word
from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network import Pixels

Span = tuple[float, float]

# In sizes of the type:
_ROW = 0.8  # the least distance of two rows
_SLIP = 1.2  # by which part of a row may have slipped, if the rows are far apart
_COLUMN = 0.9  # and of the middles of two columns
_LABEL = 14.0  # the greatest from the label of a row to its first column
_SIGN = 2.5  # and from a sign to the first column
_STEP = 0.05
_VALLEY = 0.34  # the share of the rows in which two columns may have run together
_DASHES = 3  # in blank cells, which show that a table prints its zeros so


class Grid(NamedTuple):
    """A row or column is blank if only a label, or the room for it, shows that it is there."""

    rows: list[float]
    columns: list[Span]
    labels: list[Word]  # of the rows

    def cells(self, words: Sequence[Word], em: float) -> list[list[list[Glyph]]]:
        found: list[list[list[Glyph]]] = [[[] for _ in self.columns] for _ in self.rows]
        lines = [(a + b) / 2 for a, b in pairwise(self.rows)]
        cuts = [(a[1] + b[0]) / 2 for a, b in pairwise(self.columns)]
        left, right = self.columns[0][0] - em / 3, self.columns[-1][1] + em / 2
        signs = []
        for word in words:
            i, is_sign = bisect(lines, word.y), word.text in ("-", "+")
            if abs(word.y - self.rows[i]) > (_SLIP + _ROW / 2 if word.is_number else _ROW) * em:
                continue
            if is_sign and left - _SIGN * em < word.x < right:
                signs.append((i, bisect(cuts, word.x), word))
            elif left < word.x < right:
                for part in word.apart():
                    found[i][bisect(cuts, part.x)].append(part.glyphs[0])
        self._add_signs(signs, found)
        return found

    def _add_signs(
        self, signs: Sequence[tuple[int, int, Word]], cells: list[list[list[Glyph]]]
    ) -> None:
        """One that stands apart belongs to the next number, or it is a dash for zero."""
        used = [j for j in range(len(self.columns)) if any(row[j] for row in cells)]
        homes = []
        for i, j, word in signs:
            after = next((k for k in used if word.x < self.columns[k][1]), j)
            homes.append((i, after if cells[i][after] else j, word.glyphs[0]))
        dashes = [(i, j, glyph) for i, j, glyph in homes if not cells[i][j]]
        for i, j, glyph in homes:
            if len(dashes) < _DASHES and (i, j, glyph) in dashes:  # so it may be either
                for cell in [cells[i][j], *filter(None, cells[i][j + 1 : j + 2])]:
                    cell.append(glyph._replace(right=0))
            elif (i, j, glyph) not in dashes:
                cells[i][j].append(glyph)


def grid_of(body: Body, texts: Sequence[Word], em: float) -> Grid:
    heights, columns = [word.y for word in body.numbers], _columns(body.numbers, em)
    pitch = median([b - a for a, b in pairwise(_rows(heights, em))] or [2 * em])
    rows = _rows(heights, em, min(max(0.45 * pitch / em, _ROW), _SLIP))
    before = [w for w in texts if -_LABEL * em < w.right - body.area.left and w.x < body.area.left]
    beside = ([w for w in before if abs(w.y - y) < em / 2] for y in rows)
    labels = [max(line, key=lambda word: word.x) for line in beside if line]
    if len(labels) * 2 >= len(rows):
        start, stop = median(w.left for w in labels), median(w.right for w in labels)
        labels = [word for word in before if word.left < stop and word.right > start]
        blank = [w.y for w in labels if min(abs(w.y - y) for y in rows) > _ROW * em]
        across = [w.y for w in texts if body.area.left < w.x < body.area.right]
        rows = _with_blank_rows(rows, _rows(blank, em), across, max(1.5 * pitch, 3.2 * em), em)
        labels = [word for word in labels if rows[0] - em < word.y < rows[-1] + em]
    else:
        labels, rows = [], [*_spaced_out(rows, pitch), rows[-1]]
    top = min(word.y for word in body.numbers)
    header = [word for word in texts if em / 2 < top - word.y < pitch + 2 * em]
    reach = max([b[0] - a[0] for a, b in pairwise(columns)] + [4 * em])
    start, stop = max([body.area.left - reach] + [w.right for w in labels]), body.area.right + reach
    for left, right in _columns([w for w in header if start < w.x and w.left < stop], em):
        if all(left > b + em / 3 or right < a - em / 3 for a, b in columns):
            columns.append((left, right))
    return Grid(rows, sorted(columns), labels)


def _rows(heights: Sequence[float], em: float, apart: float = _ROW) -> list[float]:
    """The most crowded heights come first, and keep others away."""
    ys = np.sort(heights)
    starts, stops = np.searchsorted(ys, ys - em / 4), np.searchsorted(ys, ys + em / 4)
    rows: list[float] = []
    for i in np.argsort(starts - stops, kind="stable"):
        if all(abs(ys[i] - y) > apart * em for y in rows):
            rows.append(float(np.median(ys[starts[i] : stops[i]])))
    return sorted(rows)


def _with_blank_rows(
    rows: list[float], blank: Sequence[float], texts: Sequence[float], reach: float, em: float
) -> list[float]:
    """Outwards they go on up to a gap, or to a line with text in the columns."""
    free = [y for y in blank if all(abs(y - other) > _ROW * em for other in texts)]
    found = sorted(rows + [y for y in blank if rows[0] < y < rows[-1]])
    for y in sorted(free, key=lambda y: abs(y - rows[0])):
        if found[0] - reach < y < found[0] or found[-1] < y < found[-1] + reach:
            insort(found, y)
    return found


def _spaced_out(rows: Sequence[float], pitch: float) -> Iterator[float]:
    """All but the last, with blank ones wherever there is room."""
    for above, below in pairwise(rows):
        count = max(int((below - above) / pitch + 0.3), 1)
        yield from (above + (below - above) * k / count for k in range(count))


def _columns(words: Sequence[Word], em: float) -> list[Span]:
    if not words:
        return []
    start, step = min(word.left for word in words), _STEP * em
    cover = np.zeros(int((max(word.right for word in words) - start) / step) + 2)
    for word in words:
        cover[int((word.left - start) / step) + 1 : int((word.right - start) / step)] += 1
    columns: list[Span] = []
    for a, b in _peaks(cover):
        left, right = start + (a - 1) * step, start + (b + 1) * step
        if columns and left + right - sum(columns[-1]) < 2 * _COLUMN * em:
            left = columns.pop()[0]
        columns.append((left, right))
    return columns


def _peaks(cover: Pixels) -> Iterator[tuple[int, int]]:
    """The stretches that are covered, parted at their deep valleys."""
    edges = np.flatnonzero(np.diff(cover > 0, prepend=False, append=False))
    stack = edges.reshape(-1, 2)[::-1].tolist()
    while stack:
        a, b = stack.pop()
        part = cover[a:b]
        walls = np.minimum(np.maximum.accumulate(part), np.maximum.accumulate(part[::-1])[::-1])
        depth = part / walls
        if depth.min() > _VALLEY:
            yield a, b
        else:
            first = int(depth.argmin())
            last = first + int((depth[first:] > depth[first]).argmax())
            stack += [[a + (first + last) // 2, b], [a, a + (first + last) // 2]]
