"""The picture of a table, and the places of its cells and labels in that picture."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from junker_tables.scan.cut.glyphs.cell_grid import Grid, labels_after
from junker_tables.scan.cut.glyphs.row_and_column_gaps import Span
from junker_tables.scan.cut.glyphs.table_regions import Area, Body
from junker_tables.scan.cut.glyphs.words import GlyphWord
from junker_tables.scan.model import Box, Cell, LabelBoxes, Picture
from junker_tables.scan.read.images.network import Pixels

_QUALITY = 70


def cut_out(
    page: Pixels,
    cells: Sequence[Sequence[Cell]],
    body: Body,
    grid: Grid,
    title: GlyphWord | None,
    texts: Sequence[GlyphWord],
    em: float,
) -> Picture:
    """Crop the picture of a table from its page, and give each cell its boxes in that picture."""
    rows, columns = _margins(grid, em)
    header = _header_span(body, rows[0][0], columns, title, texts, em)
    if header:
        labels = [word for word in texts if header[0] < word.y < header[1]]
        columns = _as_wide_as_labels(columns, grid, labels, em)
    label_span = _row_label_span(body, grid, columns[0][0], em) or _row_label_span_on_right(
        grid, texts, em
    )
    flat = np.array([(word.x, word.y) for word in body.numbers + grid.labels])
    moves = np.array([word.seen_at for word in body.numbers + grid.labels]) - flat

    def on_page(across: Span, down: Span) -> Pixels:
        nearest = abs(flat - [sum(across) / 2, sum(down) / 2]).sum(axis=1).argmin()
        return np.asarray(np.array([across, down]).T + moves[nearest])

    sides = [*columns[0], *columns[-1], *(label_span or [columns[0][0] - 2 * em])]
    top = min(header[0] if header else rows[0][0] - 2 * em, title.y if title else np.inf)
    corners = np.vstack(
        [on_page((x, x), (y, y)) for x in (min(sides), max(sides)) for y in (top, rows[-1][1])]
    )
    start = np.maximum(corners.min(axis=0) - em, 0).astype(int)
    stop = (corners.max(axis=0) + 2 * em).astype(int)
    part = np.ascontiguousarray(page[start[1] : stop[1], start[0] : stop[0]])

    def box(across: Span, down: Span) -> Box:
        corners = (on_page(across, down) - start).clip(0, part.shape[::-1])
        left, top, right, bottom = corners.astype(int).ravel().tolist()
        return left, top, right, bottom

    above = [box(column, header) if header else None for column in columns]
    for row, line in zip(rows, cells, strict=True):
        beside = box(label_span, row) if label_span else None
        for column, label, cell in zip(columns, above, line, strict=True):
            cell.box, cell.labels = box(column, row), LabelBoxes(beside, label)
    jpeg = cv2.imencode(".jpg", part, [cv2.IMWRITE_JPEG_QUALITY, _QUALITY])[1].tobytes()
    return Picture(jpeg, part.shape[1], part.shape[0], bool(grid.labels))


def _margins(grid: Grid, em: float) -> tuple[list[Span], list[Span]]:
    """The rows and the columns, with some room around their entries."""
    pitch = median([b[0] - a[0] for a, b in pairwise(grid.rows)] or [2 * em])

    def widened(spans: list[Span], spare: float) -> list[Span]:
        spares = [em / 8 if span in grid.boxed else spare for span in spans]
        return [(a - spare, b + spare) for (a, b), spare in zip(spans, spares, strict=True)]

    return widened(grid.rows, min(pitch / 2, 1.3 * em) + em / 4), widened(grid.columns, em / 2)


def _row_label_span(body: Body, grid: Grid, stop: float, em: float) -> Span | None:
    """Where the labels of the rows stand, from left to right."""
    if body.frame and body.frame.with_labels.left < body.frame.area.left:
        return body.frame.with_labels.left, body.frame.area.left
    if not grid.labels:
        return None
    right = max(word.right for word in grid.labels) + em / 2
    return min(word.left for word in grid.labels) - em, max(right, min(stop, right + 2 * em))


def _row_label_span_on_right(grid: Grid, texts: Sequence[GlyphWord], em: float) -> Span | None:
    if not (labels := labels_after(grid, texts, em)):
        return None
    left = max(min(word.left for word in labels) - em, grid.columns[-1][1])
    return left, max(word.right for word in labels) + em


def _as_wide_as_labels(
    columns: Sequence[Span], grid: Grid, labels: Sequence[GlyphWord], em: float
) -> list[Span]:
    """The columns, each widened to show its whole label.

    Without rules, a label may reach as far as the numbers of the next column.
    """
    middles = np.array([sum(column) / 2 for column in grid.columns])
    lefts = [-np.inf, *(right for _, right in grid.columns[:-1])]
    rights = [*(left for left, _ in grid.columns[1:]), np.inf]
    widened = list(columns)
    for word in labels:
        j = int(abs(middles - word.x).argmin())
        is_near = word.left - em < columns[j][1] and columns[j][0] < word.right + em
        if is_near and grid.columns[j] not in grid.boxed:
            left, right = max(word.left - em / 2, lefts[j]), min(word.right + em / 2, rights[j])
            widened[j] = min(left, widened[j][0]), max(right, widened[j][1])
    return widened


def _header_span(
    body: Body,
    bottom: float,
    columns: Sequence[Span],
    title: GlyphWord | None,
    texts: Sequence[GlyphWord],
    em: float,
) -> Span | None:
    """Where the labels of the columns stand, from top to bottom."""
    if body.frame and body.frame.with_labels.top < body.frame.area.top:
        return body.frame.with_labels.top, body.frame.area.top
    above = Area(
        columns[0][0], title.y + em / 2 if title else -np.inf, columns[-1][1], bottom + em / 2
    )
    top, reach = bottom, 2.5 * em
    for height in sorted((word.y for word in texts if above.holds(word, 0)), reverse=True):
        if height < top - reach:
            break
        top, reach = height, 1.3 * em
    return (top - 0.8 * em, bottom + em / 4) if top != bottom else None
