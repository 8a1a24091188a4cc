"""A second reader for the minus and the bar, which knows a stroke by its shape alone.

The network has learnt where strokes usually stand, and hesitates at one that stands elsewhere.
"""

from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.alphabet import BAR
from junker_tables.scan.read.images.network import DOUBT, Pixels

_INKED, _GREY, _DARK = 75, 100, 150  # of 255
# In sizes of the type:
_LENGTH = 0.28, 2.2
_THICKEST = 0.2
_NEAR = 0.2  # from a stroke to the middle of the glyph that it is
_PART = 0.6  # and of one from which it may have broken off, as from a 7


def with_strokes(glyphs: Sequence[Glyph], ink: Pixels, rules: Pixels, em: float) -> list[Glyph]:
    """A stroke that stands free is sure, unless the network takes it for part of another glyph."""
    facts = np.array([(g.x, g.y, g.width, g.present) for g in glyphs]).reshape(-1, 4)
    xs, ys, widths, present = facts.T
    is_stroke = np.array([glyph.sign in ("-", BAR) for glyph in glyphs], bool)
    kept, added = np.ones(len(glyphs), bool), []
    for x, y, length in _strokes(_without_bars(ink, rules, glyphs, em), rules, em):
        same = is_stroke & (abs(xs - x) < length / 2) & (abs(ys - y) < _NEAR * em)
        within = ~is_stroke & (abs(xs - x) < widths / 2) & (abs(ys - y) < _PART * em)
        if not (within & (present > 0.5)).any() and not (same & (present > 0.9)).any():
            sign = BAR if any(glyphs[k].sign == BAR for k in np.flatnonzero(same).tolist()) else "-"
            core = ink[
                max(int(y) - 1, 0) : int(y) + 3, round(x - length / 3) : round(x + length / 3)
            ]
            is_sure = same.any() or core.max(axis=0).mean() > (
                _GREY if length > em / 2.5 else _DARK
            )
            added.append(Glyph(sign, x, y, length, em, 1 if is_sure else DOUBT, 1, 0, 1))
            kept &= ~same
    return [glyph for glyph, is_kept in zip(glyphs, kept, strict=True) if is_kept] + added


def _without_bars(ink: Pixels, rules: Pixels, glyphs: Sequence[Glyph], em: float) -> Pixels:
    """Where there is ink, but for rules and clear bars. A minus may touch either."""
    inked = cv2.subtract((ink > _INKED).view(np.uint8), rules)
    for bar in (glyph for glyph in glyphs if glyph.sign == BAR and glyph.present > 0.9):
        across, down = bar.width / 2 + em / 10, em / 7
        corners = [(round(bar.x + k * across), round(bar.y + k * down)) for k in (-1, 1)]
        cv2.rectangle(inked, corners[0], corners[1], [0], cv2.FILLED)
    return inked


def _strokes(inked: Pixels, rules: Pixels, em: float) -> Iterator[tuple[float, float, float]]:
    """The middle and the length of each, but for what is left of a worn rule."""
    for outline in cv2.findContours(inked, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, length, height = cv2.boundingRect(outline)
        if _LENGTH[0] * em < length < _LENGTH[1] * em and height <= min(
            _THICKEST * em, length / 2.5
        ):
            rows, reach = slice(max(top - 1, 0), top + height + 1), round(3 * em)
            in_line = rules[rows, max(left - reach, 0) : left + length + reach].any(axis=0)
            if in_line.sum() < 2 * em and inked[rows, left : left + length].sum() >= length:
                yield left + length / 2, top + (height - 1) / 2, length
