"""Ink that is neither a glyph nor a rule: stamps, watermarks, blots, and what the network missed.

All ink must be accounted for, or an entry under a stamp would pass for a blank.
"""

from collections.abc import Iterator, Sequence
from statistics import median

import cv2
import numpy as np

from junker_tables.scan.model import Glyph, Stains
from junker_tables.scan.read.images.network import DOUBT, GRID, Pixels
from junker_tables.scan.read.images.network_outputs import BAR
from junker_tables.scan.read.images.pale_print import Blot, pale_blots, pale_glyphs

_GREY, _DARK = 80, 170  # of 255; print is dark, and the back of the leaf is seldom grey
_BLACK = 0.85  # of the darkness of most glyphs; within a stamp, only what is darker is print
_PALEST = 5  # per cent of the glyphs, which show how pale the print of a page may be
_SURE, _SURE_LETTER = 0.9, 0.97
# In sizes of the type:
_SMALLEST = 0.33  # a shorter blot is a speck, and cannot be a glyph
_NARROWEST = 0.2  # a narrower blot is what is left of a rule
_THINNEST, _ONE = 0.1, (0.36, 0.8)  # unless it has the width and the height of a worn 1
_LINK = 0.6  # the widest gap within a stamp
_BROKEN = 1.2  # the widest gap in a pale stamp, where print or a rule runs across it
_STAMP = 3.0  # the least length of a stamp
_FRACTION = 1.5  # the most from a numerator to its denominator
_SOLID = 0.33  # the width of a stroke that may hide a glyph


def without_stains(
    glyphs: Sequence[Glyph], ink: Pixels, rules: Pixels, em: float
) -> tuple[list[Glyph], Stains]:
    """The glyphs of a page without those that are part of a stain, and the stains.

    What the network has read into a grey stamp is no glyph, or at most a doubtful one.
    """
    ink = cv2.bitwise_and(ink, ink, mask=1 - rules)
    glyphs = [glyph for glyph in glyphs if not _is_piece_of_rule(glyph, ink, rules, em)]
    peaks = [int(ink[_place(glyph, em, 0)].max(initial=0)) for glyph in glyphs]
    printed = [peak for g, peak in zip(glyphs, peaks, strict=True) if _is_sure(g)] or [255]
    black = _BLACK * median(printed)
    is_pale = [peak < black for peak in peaks]
    explained = rules.copy()
    for glyph, pale in zip(glyphs, is_pale, strict=True):
        if glyph.present > 0.3 and (_is_sure(glyph) or not pale or glyph.sign in ("-", BAR)):
            explained[_place(glyph, em, 0.12)] = 1
    for place in _places_of_bars(glyphs, em):
        if (ink[place] > _GREY).mean(axis=1).max(initial=0) > 0.6:  # a stroke runs along it
            explained[place] = 1
    foreign = cv2.subtract((ink > _GREY).view(np.uint8), explained)
    grey, darkest = _blots(foreign, ink, em)
    stamps = _stamps(grey, em)
    # Where the print is uneven, as in a layered PDF, a paler stamp is enough to hide it.
    hiding = _BLACK * np.percentile(printed, _PALEST)
    dark = darkest > np.where(stamps, hiding, min(_DARK, black))
    dark |= _pale_print(ink, explained, stamps, em)
    kept = []
    for glyph, pale in zip(glyphs, is_pale, strict=True):
        if not (pale and _touches(glyph, stamps, em)):
            kept.append(glyph)
        elif (_is_sure(glyph) or glyph.sign in ("-", BAR)) and glyph.letter < 0.5:
            kept.append(glyph._replace(present=min(glyph.present, DOUBT)))
    return kept, Stains(_points(dark), _points(grey & stamps))


def _places_of_bars(glyphs: Sequence[Glyph], em: float) -> Iterator[tuple[slice, slice]]:
    """Yield the room between the two sure digits of each fraction, whose bar may be unread."""
    digits = [glyph for glyph in glyphs if glyph.sign.isdigit() and _is_sure(glyph)]
    xs, ys = np.reshape([(digit.x, digit.y) for digit in digits], (-1, 2)).T
    for top in digits:
        below = (abs(xs - top.x) < top.width / 2) & (ys > top.y) & (ys - top.y < _FRACTION * em)
        if below.any():
            bar = top._replace(sign=BAR, y=(top.y + ys[below].min()) / 2)
            yield _place(bar, em, 0.12)


def _is_piece_of_rule(glyph: Glyph, ink: Pixels, rules: Pixels, em: float) -> bool:
    """Whether a doubtful glyph stands on a rule, and has none of the `ink` beside that."""
    if _is_sure(glyph) or not rules[_place(glyph._replace(sign="-", width=2), em, 0)].any():
        return False
    return not (ink[_place(glyph._replace(width=glyph.width / 2), em, 0)] > _GREY).any()


def _pale_print(ink: Pixels, explained: Pixels, stamps: Pixels, em: float) -> Pixels:
    """The squares with pale glyphs that are no part of a stamp, be that grey or just as pale."""

    def squares_of(blots: Sequence[Blot]) -> Pixels:
        squares = np.zeros(stamps.shape, bool)
        for blot in blots:
            squares[blot.ys // GRID, blot.xs // GRID] = True
        return squares

    blots = pale_blots(ink, explained, _DARK, em)
    if not blots:
        return squares_of([])
    reach = np.ones((round(2 * _BROKEN * em / GRID) | 1,) * 2, np.uint8)
    chained = cv2.dilate((stamps | _stamps(squares_of(blots), em)).view(np.uint8), reach)
    free = [blot for blot in blots if not chained[blot.ys // GRID, blot.xs // GRID].any()]
    return squares_of(pale_glyphs(free, em))


def _is_sure(glyph: Glyph) -> bool:
    if glyph.letter > 0.5:
        return glyph.present > _SURE_LETTER
    return min(glyph.present, glyph.right) > _SURE


def _place(glyph: Glyph, em: float, spare: float) -> tuple[slice, slice]:
    """The rows and columns of pixels that a glyph may fill. A letter may have an exponent."""
    across, down = glyph.width / 2 + spare * em, (0.45 + spare) * em
    if glyph.sign in ("-", BAR):
        across, down = across + spare * em, (0.1 + spare) * em
    elif glyph.letter > 0.5:
        across, down = across + 2 * spare * em, down + 2 * spare * em
    top, left = max(round(glyph.y - down), 0), max(round(glyph.x - across), 0)
    return np.s_[top : max(round(glyph.y + down), 0), left : max(round(glyph.x + across), 0)]


def _blots(foreign: Pixels, ink: Pixels, em: float) -> tuple[Pixels, Pixels]:
    """The squares with foreign ink, and how dark it is in each. Solid ink counts as black."""
    darkest = np.zeros([side // GRID for side in ink.shape], np.uint8)
    pen = np.ones((round(_SOLID * em),) * 2, np.uint8)
    for outline in cv2.findContours(foreign, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        is_one = width >= _THINNEST * em and _ONE[0] * em <= height <= _ONE[1] * em
        if is_one or (max(width, height) >= _SMALLEST * em and width >= _NARROWEST * em):
            place = np.s_[top : top + height, left : left + width]
            solid = cv2.erode(foreign[place], pen, borderValue=[0])
            levels = np.where(solid, 255, ink[place] * foreign[place]).astype(np.uint8)
            ys, xs = np.nonzero(levels)
            np.maximum.at(darkest, ((ys + top) // GRID, (xs + left) // GRID), levels[ys, xs])
    return darkest > 0, darkest


def _stamps(grey: Pixels, em: float) -> Pixels:
    """The squares in and around long chains of foreign ink."""
    link = np.ones((round(_LINK * em / GRID) | 1,) * 2, np.uint8)
    _, chains, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(grey.astype(np.uint8), link))
    is_long = stats[:, 2:4].max(axis=1) * GRID > _STAMP * em
    is_long[0] = False
    return np.asarray(is_long[chains])


def _touches(glyph: Glyph, squares: Pixels, em: float) -> bool:
    rows, columns = _place(glyph, em, 0)
    rows, columns = (slice(s.start // GRID, s.stop // GRID + 1) for s in (rows, columns))
    return bool(squares[rows, columns].any())


def _points(squares: Pixels) -> Pixels:
    return np.asarray((np.argwhere(squares)[:, ::-1] + 0.5) * GRID)
