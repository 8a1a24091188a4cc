"""What one layer of a PDF adds to the layers beneath it, from two drawings of the page.

Lengths are in sizes of a glyph of the print beneath. The constants were set on the generated
pages of the tests.
"""

from functools import cached_property
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from junker_tables.scan.model import Box
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.pdf.colour_rendering import Flags
from junker_tables.scan.read.pdf.watermarks import slants

_Boxes = NDArray[np.intp]

_VISIBLE = 16  # of 255
_GHOST, _INK = 0.95, 0.7  # shares of the lightness of the paper
_STROKE = 15  # pixels; ink is narrower
_GLYPH = range(4, 60)  # pixels along one
_USUAL_HEIGHT = 10  # pixels
_GAP = 1.4  # between the words of a line
_LARGE, _LARGE_GAP = 3, 3  # the letters of a banner; the gap within that or a long line
_CELL_SHORT, _CELL_LONG = 4.5, 8  # the sides of the largest entry
_LINE, _LETTERS = 2.5, 3  # the height of a line in those of its letters, and how many it has
_ERASED = 0.1  # square heights of ink, which a minus has
_SEVERAL = 8  # glyphs; a correction has fewer
_COLLIDE = 0.1  # the share of the glyphs of one layer of print that touch those of another
_COINCIDES = 0.6  # the share of a layer of text that lies on its blurred copy


class Mark(NamedTuple):
    """Strokes of a layer that lie close together: a word, a line, a stamp or a table."""

    number: int
    box: Box
    is_slanted: bool
    is_small: bool  # enough for a cell
    is_line: bool  # of text, in any size
    is_paragraph: bool  # of several lines, over blank paper
    is_in_print: bool  # with print both in its row and in its column
    is_dark: bool
    erases: bool


class LayerDifference:
    """The difference that one layer makes to a page, from drawings without it and with it.

    `changed` marks the pixels that differ, and `print` has the boxes of the glyphs beneath.
    """

    def __init__(self, before: Pixels, after: Pixels) -> None:
        self._before, self._after = before, after
        self.changed = cv2.absdiff(before, after) > _VISIBLE
        self._paper = _paper(before)
        self._ink = before < _INK * self._paper
        self.print = _glyphs(self._ink)
        sides = (self.print[:, 2:] - self.print[:, :2]).max(axis=1)
        self._height = float(np.median(sides)) if len(sides) >= _SEVERAL else _USUAL_HEIGHT
        self._inked = self.changed & (after < _INK * np.minimum(self._paper, _paper(after)))
        self._inked &= after < before
        self._erased = self._ink & (after >= _GHOST * self._paper)

    def erases(self, box: Box) -> bool:
        """Whether the layer turns print within a box into paper."""
        return bool(cropped(self._erased, box).sum() >= _ERASED * self._height**2)

    def meets_print(self, box: Box) -> bool:
        """Whether any glyph of the print beneath the layer lies in a box."""
        return bool(centred_in(self.print, box).any())

    def sharpens(self, box: Box) -> bool:
        """Whether the layer is print of which a blurred copy lies beneath it."""
        darkened = self.changed & (self._after < self._before)
        on_ghost = self._before[darkened] < _GHOST * self._paper[darkened]
        replaces_a_cell = self.erases(box) and centred_in(self.print, box).sum() < _SEVERAL
        return bool(on_ghost.size and on_ghost.mean() > _COINCIDES and not replaces_a_cell)

    def is_print(self, box: Box) -> bool:
        """Whether the layer, which fills this box, is the print of the page or a part of it."""
        if not self.meets_print(box):
            return not all(mark.is_line and mark.is_in_print for mark in self.marks)
        remaining = centred_in(_glyphs(self._ink & ~self._erased), box).sum()
        added = len(self._added(with_lines=not remaining))
        entries = sum(m.is_small and m.is_dark and not m.erases for m in self.marks)
        return bool(added >= max(remaining, _SEVERAL) or entries >= 2 * _SEVERAL)

    def completes(self) -> bool:
        """Whether the layer sets its glyphs between those of the print, as no watermark does."""
        added = self._added(with_lines=False).tolist()
        collisions = sum(bool(cropped(self._ink, box).any()) for box in added)
        return len(added) >= _SEVERAL and collisions <= _COLLIDE * len(added)

    def _added(self, with_lines: bool) -> _Boxes:
        """The glyphs of the layer that may be those of a table."""
        others = [m.number for m in self.marks if m.is_slanted or (m.is_line and not with_lines)]
        return _glyphs(self._inked & ~np.isin(self.mark_numbers, others))

    @cached_property
    def mark_numbers(self) -> NDArray[np.int32]:
        """For each pixel, the number of the mark in or near which it lies."""
        strokes = self.changed.astype(np.uint8)
        words = _widened(strokes, _GAP * self._height)
        large = _longer_than(strokes, _LARGE * self._height)
        lines = strokes & _longer_than(words, (_CELL_LONG + _GAP) * self._height)
        near = cv2.bitwise_or(words, _widened(large | lines, _LARGE_GAP * self._height))
        return np.asarray(cv2.connectedComponents(near)[1], np.int32)

    @cached_property
    def marks(self) -> list[Mark]:
        """The groups of strokes that the layer adds to the page or takes from it."""
        rows, columns = np.nonzero(self.changed)
        mark_numbers = self.mark_numbers[rows, columns]
        order = np.argsort(mark_numbers, kind="stable")
        points = np.column_stack([columns, rows]).astype(np.int32)[order]
        names, starts = np.unique(mark_numbers[order], return_index=True)
        groups = np.split(points, starts[1:])
        return [self._mark(int(name), group) for name, group in zip(names, groups, strict=False)]

    def _mark(self, number: int, points: NDArray[np.int32]) -> Mark:
        left, top, width, height = cv2.boundingRect(points)
        box = left, top, left + width, top + height
        short, long = sorted([width / self._height, height / self._height])
        is_small = short <= _CELL_SHORT and long <= _CELL_LONG
        strokes = cropped(self.changed, box).astype(np.uint8)
        letters = cv2.connectedComponentsWithStats(strokes)[2][1:]
        size = float(np.median(letters[:, 2:4].max(axis=1))) / self._height
        is_thin = short <= _CELL_SHORT or (len(letters) > _LETTERS and short <= _LINE * size)
        is_dark = bool(self._inked[points[:, 1], points[:, 0]].any())
        return Mark(
            number,
            box,
            is_slanted=not is_small and slants(cv2.minAreaRect(points)[2]),
            is_small=is_small,
            is_line=is_thin and not is_small,
            is_paragraph=short > _CELL_SHORT and not self.meets_print(box),
            is_in_print=self.is_in_print(box),
            is_dark=is_dark,
            erases=self.erases(box),
        )

    def is_in_print(self, box: Box) -> bool:
        """Whether a box has print both in its row and in its column, as a cell with labels has."""
        starts, stops = self.print[:, :2] - self._height / 2, self.print[:, 2:] + self._height / 2
        return bool(((starts < box[2:]) & (stops > box[:2])).any(axis=0).all())


def differ(one: Pixels, other: Pixels) -> bool:
    """Whether two grey images differ visibly anywhere."""
    return bool(cv2.absdiff(one, other).max() > _VISIBLE)


def cropped(flags: Flags, box: Box) -> Flags:
    """The part of a mask of pixels that lies in a box."""
    left, top, right, bottom = box
    return flags[top:bottom, left:right]


def centred_in(boxes: _Boxes, box: Box) -> Flags:
    """Whether the middle of each of some boxes lies in another box."""
    middles = (boxes[:, :2] + boxes[:, 2:]) / 2
    return np.asarray(((middles >= box[:2]) & (middles <= box[2:])).all(axis=1))


def _paper(grey: Pixels) -> NDArray[np.float32]:
    closed = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((_STROKE, _STROKE), np.uint8))
    return closed.astype(np.float32)


def _glyphs(ink: Flags) -> _Boxes:
    """The boxes of the blots that have the size of a glyph."""
    stats = cv2.connectedComponentsWithStats(ink.astype(np.uint8))[2][1:, :4].astype(np.intp)
    stats = stats[np.isin(stats[:, 2:].max(axis=1), _GLYPH)]
    return np.hstack([stats[:, :2], stats[:, :2] + stats[:, 2:]])


def _longer_than(strokes: Pixels, length: float) -> Pixels:
    _, pieces, stats, _ = cv2.connectedComponentsWithStats(strokes)
    is_long = stats[:, 2:4].max(axis=1) > length
    return np.asarray(strokes * is_long[pieces])


def _widened(strokes: Pixels, gap: float) -> Pixels:
    side = int(gap) | 1
    return cv2.dilate(strokes, np.ones((side, side), np.uint8))
