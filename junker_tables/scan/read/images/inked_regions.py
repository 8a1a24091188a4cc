"""The parts of a page in which there is something to read. Blank paper and rules are left out."""

from collections.abc import Iterator
from itertools import pairwise

import cv2
import numpy as np

from junker_tables.scan.model import Box
from junker_tables.scan.read.images.network import GRID, Pixels

_FAINT = 56  # of 255; the network sees nothing in what is fainter
_SPECK = 9  # pixels; a blot that is shorter is read only beside a longer one
# In squares of `GRID` pixels:
_SPARE = 1  # around a blot, since the middle of a glyph may lie beside its ink
_GAPS = 2, 4  # the least that are worth a cut, between lines and within one
_LARGEST = 96


def segments(ink: Pixels, rules: Pixels) -> list[Box]:
    """Rectangles that cover the ink of a page but for its rules, and do not overlap.

    The sides of `ink` are multiples of `GRID`.
    """
    printed = ((cv2.blur(ink, (3, 3)) > _FAINT) & (rules == 0)).astype(np.uint8)
    squares: Pixels = np.zeros([side // GRID for side in ink.shape], np.uint8)
    for outline in cv2.findContours(printed, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        if max(width, height) >= _SPECK:
            rows = slice(top // GRID, (top + height - 1) // GRID + 1)
            columns = slice(left // GRID, (left + width - 1) // GRID + 1)
            squares[rows, columns] = 1
    squares = cv2.dilate(squares, np.ones((2 * _SPARE + 1,) * 2, np.uint8))
    return [
        (left * GRID, top * GRID, right * GRID, bottom * GRID)
        for left, top, right, bottom in _xy_cut(squares, 0, 0)
    ]


def _xy_cut(squares: Pixels, left: int, top: int) -> Iterator[Box]:
    """The recursive XY cut: part squares at blank stripes, for as long as there are any."""
    rows = _runs(squares.max(axis=1), _GAPS[0])
    columns = _runs(squares.max(axis=0), _GAPS[1])
    if len(rows) == len(columns) == 1:
        rows, columns = _equal_parts(*rows[0]), _equal_parts(*columns[0])
    for first, last in rows:
        for start, stop in columns:
            if len(rows) == len(columns) == 1:
                yield left + start, top + first, left + stop, top + last
            else:
                yield from _xy_cut(squares[first:last, start:stop], left + start, top + first)


def _runs(inked: Pixels, gap: int) -> list[tuple[int, int]]:
    """The stretches between gaps of that length or more."""
    places = np.flatnonzero(inked)
    runs = np.split(places, np.flatnonzero(np.diff(places) > gap) + 1)
    return [(int(run[0]), int(run[-1]) + 1) for run in runs if len(run)]


def _equal_parts(start: int, stop: int) -> list[tuple[int, int]]:
    """A stretch cut into equal parts, none of them longer than `_LARGEST`."""
    count = -((start - stop) // _LARGEST)
    return list(pairwise(start + (stop - start) * k // count for k in range(count + 1)))
