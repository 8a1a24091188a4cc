"""A second reader for the minus and the bar, which knows a stroke by its shape alone.

The network has learnt where strokes usually stand, and hesitates at one that stands elsewhere. It
may also miss a minus that has run into its bar.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network import DOUBT, Pixels
from junker_tables.scan.read.images.network_outputs import BAR

_INKED, _GREY, _DARK = 60, 95, 150  # of 255
# In sizes of the type:
_LENGTH = 0.28, 4.0
_THICKEST = 0.24
_NEAR = 0.2  # from a stroke to the middle of the glyph that it is
_PART = 0.6  # to the middle of a glyph from which it may have broken off, as from a 7
_STACK = 0.25, 1.05  # from a bar to the middles of the digits above and below it


class _Stroke(NamedTuple):
    left: float
    right: float
    y: float
    is_bar: bool = False

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def length(self) -> float:
        return self.right - self.left


def with_strokes(glyphs: Sequence[Glyph], ink: Pixels, rules: Pixels, em: float) -> list[Glyph]:
    """The glyphs of a page, with the minus signs and bars that their shape alone shows.

    A stroke that stands free is sure, unless the network takes it for part of another glyph.
    """
    measures = np.array([(g.x, g.y, g.width, g.present) for g in glyphs]).reshape(-1, 4)
    xs, ys, widths, present = measures.T
    is_stroke = np.array([glyph.sign in ("-", BAR) for glyph in glyphs], bool)
    digits = measures[[glyph.sign.isdigit() and glyph.present > 0.5 for glyph in glyphs]]
    kept, added = np.ones(len(glyphs), bool), []
    for whole in _strokes(glyphs, ink, rules, em):
        for stroke in _parted(whole, digits, em):
            same = is_stroke & (abs(xs - stroke.x) < stroke.length / 2)
            same &= abs(ys - stroke.y) < _NEAR * em
            near = (abs(xs - stroke.x) < widths / 2) & (abs(ys - stroke.y) < _PART * em)
            is_part = not stroke.is_bar and (near & ~is_stroke & (present > 0.5)).any()
            if not (is_part or (same & (present > 0.9)).any()):
                is_sure = same.any() or stroke.is_bar or _is_dark(stroke, ink, em)
                place = stroke.x, stroke.y, stroke.length, em
                added.append(Glyph("-", *place, 1 if is_sure else DOUBT, 1, 0, 1))
                kept &= ~same
    return [glyph for glyph, is_kept in zip(glyphs, kept, strict=True) if is_kept] + added


def _parted(stroke: _Stroke, digits: Pixels, em: float) -> list[_Stroke]:
    """A stroke parted into a minus and a bar, if it is both.

    A bar reaches no further beyond its digits on the left than on the right.
    """
    xs, ys, widths, _ = digits.T
    heights = (ys - stroke.y) / em
    over = (stroke.left < xs) & (xs < stroke.right)
    over &= (_STACK[0] < abs(heights)) & (abs(heights) < _STACK[1])
    if len(set(heights[over] > 0)) < 2:
        return [stroke]
    first, last = (xs - widths / 2)[over].min(), (xs + widths / 2)[over].max()
    start = float(first - max(stroke.right - last, 0))
    if start - stroke.left < _LENGTH[0] * em:
        return [stroke._replace(is_bar=stroke.length > last - first)]  # the top of a 7 is shorter
    return [stroke._replace(right=start), stroke._replace(left=start, is_bar=True)]


def _is_dark(stroke: _Stroke, ink: Pixels, em: float) -> bool:
    """Whether a stroke is dark enough to be print. A short one must be darker than a long one."""
    rows = slice(max(int(stroke.y) - 2, 0), int(stroke.y) + 3)
    core = ink[rows, round(stroke.left) + 1 : round(stroke.right) - 1].max(axis=0)
    return bool(np.median(core) > (_GREY if stroke.length > em / 2.5 else _DARK))


def _strokes(glyphs: Sequence[Glyph], ink: Pixels, rules: Pixels, em: float) -> list[_Stroke]:
    """The strokes that stand free, or touch only a bar which in turn touches its digits."""
    inked = cv2.subtract((ink > _INKED).view(np.uint8), rules)
    strokes = list(_taken_from(inked, rules, em))
    for bar in (glyph for glyph in glyphs if glyph.sign == BAR and glyph.present > 0.9):
        across, down = bar.width / 2 + em / 10, em / 7
        corners = [(round(bar.x + k * across), round(bar.y + k * down)) for k in (-1, 1)]
        cv2.rectangle(inked, corners[0], corners[1], [0], cv2.FILLED)
    return strokes + list(_taken_from(inked, rules, em))


def _taken_from(inked: Pixels, rules: Pixels, em: float) -> Iterator[_Stroke]:
    """The flat blots in a mask, each of which is wiped from it.

    One in line with a rule is what is left of that rule, and stays.
    """
    for outline in cv2.findContours(inked, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, length, height = cv2.boundingRect(outline)
        is_flat = height <= min(_THICKEST * em, length / 2.5)
        if is_flat and _LENGTH[0] * em < length < _LENGTH[1] * em:
            rows, reach = slice(top, top + height), round(3 * em)
            in_line = rules[rows, max(left - reach, 0) : left + length + reach].any(axis=0)
            blot = inked[rows, left : left + length]
            if in_line.sum() < 2 * em and blot.sum() >= length:
                blot[:] = 0
                yield _Stroke(left, left + length, top + (height - 1) / 2)
