"""The rows and columns of a body, and the glyphs in each of its cells."""

from bisect import bisect, insort
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.fractions import heights_of
from junker_tables.scan.cut.glyphs.row_and_column_gaps import ROW, Span, columns_of, rows_at
from junker_tables.scan.cut.glyphs.table_regions import Body
from junker_tables.scan.cut.glyphs.words import GlyphWord
from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network import Pixels

# In sizes of the type:
_SLIP = 1.2  # by which part of a row may have slipped, if the rows are far apart
_LABEL = 14.0  # the greatest distance from the label of a row to its first column
_SIGN = 2.5  # the greatest distance from a sign to the first column
_EDGE = 0.22  # of a box, in which ink may belong to its rule
_PITCH = 0.8  # of the narrowest box: numbers so far apart stand in different columns
_DASHES = 3  # in blank cells, which show that a table prints its zeros so


class Grid(NamedTuple):
    """Where the rows and columns of a table lie on the flat page.

    A row or column is blank if only a label, its rules or the room for it show that it is there.

    One that is `boxed` reaches from rule to rule. Another row has no height, and another column is
    as wide as its numbers.
    """

    rows: list[Span]
    columns: list[Span]
    boxed: set[Span]
    labels: list[GlyphWord]  # of the rows
    doubtful: Sequence[Span] = ()  # columns that may be several

    def cells(
        self, numbers: Sequence[GlyphWord], others: Sequence[GlyphWord], em: float
    ) -> list[list[list[Glyph]]]:
        """The glyphs in each cell, row by row.

        One of the table's own `numbers` that fits no row casts doubt on the nearest.
        """
        cells: list[list[list[Glyph]]] = [[[] for _ in self.columns] for _ in self.rows]
        lines, cuts = self._cuts(self.rows), self._cuts(self.columns)
        left = self._widened(self.columns[0], em / 3)[0]
        right = self._widened(self.columns[-1], em / 2)[1]
        first_sign = self._widened(self.columns[0], _SIGN * em + em / 3)[0]
        signs, members = [], set(numbers)
        for word in [*numbers, *others]:
            i, is_sign = bisect(lines, word.y), word.text in ("-", "+")
            reach = (_SLIP + ROW / 2 if word.is_number else ROW) * em
            top, bottom = self._widened(self.rows[i], reach, 0 if word.is_number else _EDGE * em)
            is_astray = not top <= word.y <= bottom
            if is_astray and word not in members:
                continue
            if is_sign and first_sign < word.x < right:
                signs.append((i, bisect(cuts, word.x), word))
            elif is_sign and left - _SIGN * em < word.x < right:  # a frame may have lost its side
                cells[i][0].append(word.glyphs[0]._replace(right=0))
            elif left < word.x < right:
                for j, glyph in self._placed(word.doubted() if is_astray else word, cuts):
                    cells[i][j].append(glyph)
        self._add_signs(signs, cells)
        return cells

    def stained(self, points: Pixels, em: float) -> set[tuple[int, int]]:
        """The cells in which one of the points lies where an entry might."""
        edge, places = _EDGE * em, []
        for values, spans, reach in zip(points.T[::-1], self[:2], (0.5, 0.8), strict=True):
            nearest = np.searchsorted(self._cuts(spans), values)
            starts, stops = np.array([self._widened(s, reach * em, edge) for s in spans])[nearest].T
            places.append(np.where((starts < values) & (values < stops), nearest, -1).tolist())
        return {(i, j) for i, j in zip(*places, strict=True) if min(i, j) >= 0}

    def _placed(self, word: GlyphWord, cuts: Sequence[float]) -> list[tuple[int, Glyph]]:
        """The glyphs of one word, each with its column.

        A sign goes with its number. If a rule seems to run between them, the sign is in doubt.
        """
        placed = [(bisect(cuts, part.x), part.glyphs[0]) for part in word.apart()]
        if len(placed) > 1 and placed[0][1].sign in ("-", "+"):
            (before, sign), (column, _) = placed[:2]
            if before != column and self.columns[before] in self.boxed:
                sign = sign._replace(right=0)
            placed[0] = column, sign
        return placed

    def _cuts(self, spans: Sequence[Span]) -> list[float]:
        """The borders between rows or columns: halfway between two, or at the rule of a box."""
        cuts = []
        for before, after in pairwise(spans):
            ends = (before, before[1]), (after, after[0])
            rules = [end for span, end in ends if span in self.boxed]
            cuts.append(fmean(rules or [before[1], after[0]]))
        return cuts

    def _widened(self, span: Span, reach: float, edge: float = 0) -> Span:
        """A row or column widened by `reach`. A box is instead narrowed by `edge`."""
        spare = -edge if span in self.boxed else reach
        return span[0] - spare, span[1] + spare

    def _add_signs(
        self, signs: Sequence[tuple[int, int, GlyphWord]], cells: list[list[list[Glyph]]]
    ) -> None:
        """Put each lone sign into the cell of the next number, unless it is a dash for zero."""
        used = [j for j in range(len(self.columns)) if any(row[j] for row in cells)]
        homes = []
        for i, j, word in signs:
            after = next((k for k in used if word.x < self.columns[k][1]), j)
            homes.append((i, after if cells[i][after] else j, word.glyphs[0]))
        dashes = [(i, j, glyph) for i, j, glyph in homes if not cells[i][j]]
        # Among boxes, a column without one may be no more than the signs of the next.
        is_ruled = not self.boxed.isdisjoint(self.columns)
        for i, j, glyph in homes:
            is_odd = len(dashes) < _DASHES or (is_ruled and self.columns[j] not in self.boxed)
            if is_odd and (i, j, glyph) in dashes:  # so it may be either
                for cell in [cells[i][j], *filter(None, cells[i][j + 1 : j + 2])]:
                    cell.append(glyph._replace(right=0))
            elif (i, j, glyph) not in dashes:
                cells[i][j].append(glyph)


def grid_of(body: Body, texts: Sequence[GlyphWord], signs: Sequence[GlyphWord], em: float) -> Grid:
    """Find the rows and columns of a table's body.

    Rules decide wherever there are rules, and gaps elsewhere, as in a box that has lost some.
    """
    grid = _by_gaps(body, texts, signs, em)
    if not (frame := body.frame):
        return grid
    outside = [word for word in body.numbers if not frame.area.holds(word, 0)]
    rows = _by_rules(grid.rows, frame.rows, frame.area[1::2], [word.y for word in outside], em)
    narrowest = min((right - left for left, right in frame.columns), default=0)
    filled = columns_of([word for word in body.numbers if word.is_clear], em)
    boxes = [b for b in frame.columns if np.ptp(_middles(filled, b) or [0]) < _PITCH * narrowest]
    doubtful = [box for box in frame.wide if len(_middles(grid.columns, box)) < 2]
    boxes += doubtful
    columns = _by_rules(grid.columns, boxes, frame.area[::2], [word.x for word in outside], em)
    return Grid(rows, columns, {*frame.rows, *boxes}, grid.labels, doubtful)


def _middles(columns: Sequence[Span], box: Span) -> list[float]:
    """The middles of the columns that lie in a box."""
    return [sum(column) / 2 for column in columns if box[0] < sum(column) / 2 < box[1]]


def _by_rules(
    spans: list[Span], boxed: list[Span], extent: Sequence[float], strays: list[float], em: float
) -> list[Span]:
    """The lines between rules, and of the others those in the frame or with a number outside it."""
    start, stop = extent
    strays = [place for place in strays if not start < place < stop]

    def is_kept(span: Span) -> bool:
        middle = sum(span) / 2
        if start < middle < stop:
            return not any(a - em / 3 < middle < b + em / 3 for a, b in boxed)
        return any(span[0] - em < place < span[1] + em for place in strays)

    return sorted([*boxed, *filter(is_kept, spans)]) or spans


def _by_gaps(body: Body, texts: Sequence[GlyphWord], signs: Sequence[GlyphWord], em: float) -> Grid:
    start = min(word.left for word in body.numbers)
    before = [w for w in texts if -_LABEL * em < w.right - start and w.x < start]
    beside = [sign for sign in signs if start - _SIGN * em < sign.x < body.area.right]
    heights = heights_of(body.numbers, before, beside, em)
    pitch = median([b - a for a, b in pairwise(rows_at(heights, em))] or [2 * em])
    rows = rows_at(heights, em, min(max(0.45 * pitch / em, ROW), _SLIP))
    if labels := _labels(rows, before, em):
        blank = [w.y for w in labels if min(abs(w.y - y) for y in rows) > ROW * em]
        across = [w.y for w in texts if start < w.x < body.area.right]
        rows = _with_blank_rows(rows, rows_at(blank, em), across, max(1.5 * pitch, 3.2 * em), em)
        labels = [word for word in labels if rows[0] - em < word.y < rows[-1] + em]
    else:
        rows = [*_spaced_out(rows, pitch), rows[-1]]
    header = [word for word in texts if em / 2 < min(heights) - word.y < pitch + 2 * em]
    columns = _with_blank_columns(columns_of(body.numbers, em), header, labels, em)
    return Grid([(y, y) for y in rows], columns, set(), labels)


def _labels(
    rows: Sequence[float],
    texts: Sequence[GlyphWord],
    em: float,
    innermost: Callable[..., GlyphWord] = max,
) -> list[GlyphWord]:
    """The words in the column of text next to the rows, if half of the rows have one."""
    beside = ([word for word in texts if abs(word.y - y) < em / 2] for y in rows)
    nearest = [innermost(line, key=lambda word: word.x) for line in beside if line]
    if len(nearest) * 2 < len(rows):
        return []
    start, stop = median(w.left for w in nearest), median(w.right for w in nearest)
    return [word for word in texts if word.left < stop and word.right > start]


def labels_after(grid: Grid, texts: Sequence[GlyphWord], em: float) -> list[GlyphWord]:
    """The labels of the rows, if they stand on the right."""
    rows, stop = [sum(row) / 2 for row in grid.rows], grid.columns[-1][1]
    after = [word for word in texts if word.x > stop and word.left - stop < _LABEL * em]
    level = [word for word in after if rows[0] - em < word.y < rows[-1] + em]
    return _labels(rows, level, em, min)


def _with_blank_columns(
    columns: list[Span], header: Sequence[GlyphWord], labels: Sequence[GlyphWord], em: float
) -> list[Span]:
    reach = max([b[0] - a[0] for a, b in pairwise(columns)] + [4 * em])
    start, stop = max([columns[0][0] - reach] + [w.right for w in labels]), columns[-1][1] + reach
    for left, right in columns_of([w for w in header if start < w.x and w.left < stop], em):
        if all(left > b + em / 3 or right < a - em / 3 for a, b in columns):
            columns.append((left, right))
    return sorted(columns)


def _with_blank_rows(
    rows: list[float], blank: Sequence[float], texts: Sequence[float], reach: float, em: float
) -> list[float]:
    """The y of each row, with those added that have only a label.

    Outwards they go on up to a gap, or to a line with text in the columns.
    """
    free = [y for y in blank if all(abs(y - other) > ROW * em for other in texts)]
    all_rows = sorted(rows + [y for y in blank if rows[0] < y < rows[-1]])
    for y in sorted(free, key=lambda y: abs(y - rows[0])):
        if all_rows[0] - reach < y < all_rows[0] or all_rows[-1] < y < all_rows[-1] + reach:
            insort(all_rows, y)
    return all_rows


def _spaced_out(rows: Sequence[float], pitch: float) -> Iterator[float]:
    """The y of each row but the last, with blank rows added wherever there is room."""
    for above, below in pairwise(rows):
        count = max(int((below - above) / pitch + 0.3), 1)
        yield from (above + (below - above) * k / count for k in range(count))
