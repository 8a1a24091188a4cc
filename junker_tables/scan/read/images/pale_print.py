"""Print that is too pale for the network, and yet legible: a cell that has some is not blank.

It is told from the back of the leaf by its sharp edges, and by being darker than the many pale
blots of such a page. The constants were set on generated pages, with print of 20 to 35% grey and
show-through of up to 15%.
"""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables.scan.read.images.network import Pixels

_EDGE, _PALEST = 15, 21  # of 255: the least ink at the edge of a blot, and along its strokes
_GRAIN = 3  # times the grain of the paper, which the edge of a blot exceeds too
_CORE = 0.8  # the share of a blot that is paler than its strokes
_SHARP = 0.85  # the share of its ink that lies in thin strokes; the back of the leaf has about 0.5
_MANY = 12  # pale blots on a page; if it has more, they are its background
_STANDS_OUT = 1.4  # times as dark as that background
# In sizes of the type:
_STROKE = 0.22  # the width of a thin stroke
_LENGTH = 0.45, 3.0  # of a blot that may be a glyph, or a letter of a stamp
_DIGIT = (0.15, 0.9), (0.45, 1.1)  # the range of its widths, and of its heights
_MINUS = (0.45, 1.3), (0.0, 0.25)


class Blot(NamedTuple):
    """A connected patch of ink, by the coordinates of its pixels."""

    level: float  # of the ink along its strokes
    xs: Pixels
    ys: Pixels


def pale_blots(ink: Pixels, explained: Pixels, darkest: float, em: float) -> list[Blot]:
    """The sharp blots that are not `explained` by a glyph or a rule, and paler than `darkest`."""
    smooth = cv2.blur(ink, (3, 3))
    grain = float(np.percentile(smooth[::8, ::8], 75))
    inked = cv2.subtract((smooth > max(_EDGE, _GRAIN * grain)).view(np.uint8), explained)
    pen = np.ones((round(_STROKE * em) | 1,) * 2, np.uint8)
    blots = []
    for outline in cv2.findContours(inked, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        if not _LENGTH[0] * em <= max(width, height) <= _LENGTH[1] * em:
            continue
        ys, xs = np.nonzero(inked[top : top + height, left : left + width])
        x, y = max(left - len(pen), 0), max(top - len(pen), 0)
        around = smooth[y : top + height + len(pen), x : left + width + len(pen)]
        place = ys + top - y, xs + left - x
        levels = np.sort(around[place])
        if levels[-1] < darkest:
            thin = np.sort(cv2.morphologyEx(around, cv2.MORPH_TOPHAT, pen)[place])
            core = int(_CORE * len(levels))
            if thin[core] > _SHARP * levels[core]:
                blots.append(Blot(float(levels[core]), xs + left, ys + top))
    return blots


def pale_glyphs(blots: Sequence[Blot], em: float) -> list[Blot]:
    """The blots that may be a digit or a minus, and stand out from the background."""
    shaped = [blot for blot in blots if _has_size_of_glyph(blot, em)]
    levels = sorted((blot.level for blot in shaped), reverse=True)
    background = levels[_MANY] if len(levels) > _MANY else 0
    return [blot for blot in shaped if blot.level >= max(_PALEST, _STANDS_OUT * background)]


def _has_size_of_glyph(blot: Blot, em: float) -> bool:
    width, height = (np.ptp(blot.xs) + 1) / em, (np.ptp(blot.ys) + 1) / em
    return any(
        widths[0] <= width <= widths[1] and heights[0] <= height <= heights[1]
        for widths, heights in (_DIGIT, _MINUS)
    )
