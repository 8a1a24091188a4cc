"""From the glyphs of one page to its sheets. No table is consulted."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from junker_tables.scan.cut.glyphs.dewarp import dewarp
from junker_tables.scan.cut.glyphs.grids import Grid, grid_of
from junker_tables.scan.cut.glyphs.table_regions import Area, Body, area_of, bodies, headings
from junker_tables.scan.cut.glyphs.words import Word, entry, words_of
from junker_tables.scan.model import Cell, Glyphs, Heading, LabelBoxes, Picture, Sheet
from junker_tables.scan.read.images.alphabet import EM
from junker_tables.scan.read.images.network import Pixels

_FEWEST = 3  # numbers of a table that has no heading
_ABOVE = 14.0  # sizes of the type, from a heading down to the numbers
_QUALITY = 70


def lay_out(part: Glyphs) -> tuple[list[Sheet | Heading], set[int]]:
    """The sheets in the order of reading, then the headings that have none; and the numbers that
    may be printed as that of the page.
    """
    glyphs, em, upright = part
    dewarp(words := words_of(glyphs, em), em)
    named = headings(words, em)
    texts = [word for word in words if word.is_text or word in named]
    found = bodies([word for word in words if word.is_number and word not in named], texts, em)
    grids = {body: grid_of(body, texts, em) for body in found}
    titles = _titles(named, grids, em)
    tables = [body for body in found if body in titles or len(body.numbers) >= _FEWEST]
    loose = [word for word in words if word not in named]
    sheets = [
        _sheet(body, grids[body], titles.get(body), loose, upright, em)
        for body in _in_order(tables)
    ]
    unused = [_heading(word, em) for word in named if word not in titles.values()]
    return [*sheets, *unused], _folios(
        words, [body for body in found if len(body.numbers) == 1], em
    )


def _titles(named: Sequence[Word], grids: dict[Body, Grid], em: float) -> dict[Body, Word]:
    """Each heading goes to the nearest table below it, and each table takes the nearest."""
    options = []
    for body, grid in grids.items():
        left = min([body.area.left] + [word.left for word in grid.labels])
        for word in named if grid.labels or len(body.numbers) >= _FEWEST else ():
            across, down = body.area._replace(left=left).gaps(area_of(word))
            if word.y < body.area.top - em and across < 4 * em and down < _ABOVE * em:
                options.append((3 * across + down, body, word))
    titles: dict[Body, Word] = {}
    for _, body, word in sorted(options, key=lambda option: option[0]):
        if body not in titles and word not in titles.values():
            titles[body] = word
    return titles


def _in_order(found: Sequence[Body]) -> list[Body]:
    bands: list[list[Body]] = []
    for body in sorted(found, key=lambda body: body.area.top):
        if not bands or body.area.top > max(other.area.bottom for other in bands[-1]) + EM:
            bands.append([])
        bands[-1].append(body)
    return [body for band in bands for body in sorted(band, key=lambda body: body.area.left)]


def _folios(words: Sequence[Word], lone: Sequence[Body], em: float) -> set[int]:
    heights = [word.y for word in words if word.is_number or word.is_text]
    outer = (w for w in words if w.is_number and not min(heights) + em < w.y < max(heights) - em)
    alone = [body.numbers[0] for body in lone]
    read = (entry(word.glyphs, em) for word in outer if word in alone)
    return {int(text) for text, sure in read if sure and text.isdigit()}


def _heading(word: Word, em: float) -> Heading:
    number, sure = entry(word.glyphs, em)
    if sure and number.isdigit():
        return Heading(number=number, text=f"Nr. {number}")
    return Heading(text="Nr. ?")


def _sheet(
    body: Body, grid: Grid, title: Word | None, loose: Sequence[Word], page: Pixels, em: float
) -> Sheet:
    flat = np.array([(word.x, word.y) for word in body.numbers + grid.labels])
    moves = np.array([word.seen_at for word in body.numbers + grid.labels]) - flat

    def on_page(area: Area) -> Pixels:
        middle = np.reshape(area, (2, 2)).mean(axis=0)
        return np.asarray(area + np.tile(moves[abs(flat - middle).sum(axis=1).argmin()], 2))

    half = min(median([b - a for a, b in pairwise(grid.rows)] or [2 * em]) / 2, 1.3 * em) + em / 4
    boxes = np.array(
        [
            [on_page(Area(a - em / 2, y - half, b + em / 2, y + half)) for a, b in grid.columns]
            for y in grid.rows
        ]
    )
    corners = boxes.reshape(-1, 2)
    lefts = [word.seen_at[0] - word.width / 2 for word in grid.labels]
    left = min([*lefts, corners[:, 0].min() - 2 * em]) - em
    top = title.seen_at[1] - em if title else corners[:, 1].min() - 6 * em
    start = np.maximum([left, min(top, corners[:, 1].min())], 0).astype(int)
    stop = (corners.max(axis=0) + 2 * em).astype(int)
    part = page[start[1] : stop[1], start[0] : stop[0]]
    jpeg = cv2.imencode(".jpg", part, [cv2.IMWRITE_JPEG_QUALITY, _QUALITY])[1].tobytes()
    places = (boxes - np.tile(start, 2)).clip(0, part.shape[::-1] * 2).astype(int).tolist()
    # What belongs to another body, or is text, leaves a cell in doubt.
    own = set(body.numbers)
    others = [
        word.doubted() if word.is_number else word
        for word in loose
        if word not in own and (not word.is_text or body.area.holds(word, em / 2))
    ]
    cells = [
        [Cell.of(*entry(glyphs, em), tuple(box)) for glyphs, box in zip(*row, strict=True)]
        for row in zip(grid.cells(body.numbers + others, em), places, strict=True)
    ]
    for row in cells:
        for cell, first in zip(row, cells[0], strict=True):
            beside = 0, row[0].box[1], row[0].box[0], row[0].box[3]
            above = first.box[0], 0, first.box[2], first.box[1]
            cell.labels = LabelBoxes(beside if grid.labels else None, above)
    heading = _heading(title, em) if title else Heading()
    picture = Picture(jpeg, part.shape[1], part.shape[0], bool(grid.labels))
    return Sheet(heading, [], [], [[*row] for row in cells], picture=picture)
