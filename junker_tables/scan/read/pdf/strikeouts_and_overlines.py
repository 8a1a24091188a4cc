"""Rules that change a number: one through it strikes it out, and one over it is the old minus."""

import ctypes
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from pypdfium2 import raw

from junker_tables.scan.read.pdf.colour_rendering import Canvas, Colours, Flags, Floats, contrasts
from junker_tables.scan.read.pdf.page_objects import Bounds, PageObject
from junker_tables.scan.read.pdf.word_grouping import TypesetGlyph, turned

_OVERLINE = "\u0305"

_THICKEST = 3  # points
# The rest are in sizes of the type. They fit TeX's \overline, \frac and \dfrac, and ulem's \sout.
_THROUGH = 0.12, 0.55  # above the baseline, as is the next
_OVER = 0.62, 1.0
_NUMERATOR = 0.75  # the furthest that its baseline is above the bar
_OVERHANG = 0.2  # the rule of a cell is longer
_SAME_LINE = 0.02


def visible_rules(
    page: Any, paths: Sequence[PageObject], canvas: Canvas, background: Colours
) -> Floats:
    """The bounds of the thin shapes that stand out from what is on both sides of them."""
    bounds = np.array([*(path.bounds for path in paths), *_strike_outs(page)]).reshape(-1, 4)
    sides = bounds[:, 2:] - bounds[:, :2]
    bounds = bounds[(sides.min(axis=1) < _THICKEST) & (sides.max(axis=1) > 1.5 * sides.min(axis=1))]
    boxes = canvas.boxes(bounds)
    middles, sides = (boxes[:, :2] + boxes[:, 2:]) / 2, boxes[:, 2:] - boxes[:, :2]
    reach = np.where(sides == sides.min(axis=1, keepdims=True), sides / 2 + 2, 0)
    points = middles[:, :, None] + reach[:, :, None] * np.linspace(-1, 1, 11)
    across = background.take(canvas.indices(points[:, 0], points[:, 1]).diagonal(axis1=1, axis2=2))
    first, last = (np.broadcast_to(across[:, [end]], across.shape) for end in (0, -1))
    return np.asarray(bounds[(contrasts(across, first) & contrasts(across, last)).any(axis=1)])


def _strike_outs(page: Any) -> Iterator[Bounds]:
    """The lines that a viewer draws for the annotations of that kind."""
    quad = raw.FS_QUADPOINTSF()
    for i in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        annotation = raw.FPDFPage_GetAnnot(page.raw, i)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            for j in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
                raw.FPDFAnnot_GetAttachmentPoints(annotation, j, ctypes.byref(quad))
                xs, level = (quad.x1, quad.x2, quad.x3), (quad.y1 + quad.y3) / 2
                yield min(xs), level - 0.5, max(xs), level + 0.5
        raw.FPDFPage_CloseAnnot(annotation)


def apply_rules(
    glyphs: Sequence[TypesetGlyph], rules: Floats
) -> tuple[list[TypesetGlyph], list[TypesetGlyph]]:
    """The glyphs that are not struck out, and those that are. A digit under a bar gets a mark."""
    standing, struck = [], []
    for turns in sorted({glyph.turns for glyph in glyphs}):
        upright = [glyph for glyph in glyphs if glyph.turns == turns]
        crossed, barred = _marks(upright, list(_level_rules(rules, turns)))
        for glyph, is_crossed, is_barred in zip(upright, crossed, barred, strict=True):
            if is_crossed:
                struck.append(glyph)
            else:
                standing.append(glyph._replace(text=glyph.text + _OVERLINE) if is_barred else glyph)
    return standing, struck


def _level_rules(rules: Floats, turns: int) -> Iterator[tuple[float, float, float]]:
    """The left, right and level of each rule that runs along the lines of the text."""
    for left, bottom, right, top in rules.tolist():
        (x0, y0), (x1, y1) = turned(left, -top, turns), turned(right, -bottom, turns)
        thickness = abs(y1 - y0)
        if abs(x1 - x0) > thickness:
            yield min(x0, x1), max(x0, x1), (y0 + y1) / 2


def _marks(
    glyphs: Sequence[TypesetGlyph], rules: Sequence[tuple[float, float, float]]
) -> tuple[Flags, Flags]:
    """Whether each glyph is struck out, and whether it is a digit under a bar."""
    lefts, rights, bases, sizes = np.array([glyph[2:] for glyph in glyphs]).T
    middles, sizes = (lefts + rights) / 2, np.maximum(sizes, 1e-6)
    crossed, barred, at_bar = (np.zeros(len(glyphs), bool) for _ in range(3))
    bars = []
    for left, right, level in rules:
        (along,) = ((left < middles) & (middles < right) & (abs(bases - level) < sizes)).nonzero()
        if not len(along):
            continue
        heights = (bases[along] - level) / sizes[along]
        crossed[along[(_THROUGH[0] < heights) & (heights < _THROUGH[1])]] = True
        below = along[(_OVER[0] < heights) & (heights < _OVER[1])]
        above = along[(heights > -_NUMERATOR) & (heights <= 0)]
        fits_below, fits_above = (
            len(side) > 0
            and max(lefts[side].min() - left, right - rights[side].max())
            < _OVERHANG * sizes[side[0]]
            for side in (below, above)
        )
        if fits_below or fits_above:
            at_bar[below] = at_bar[above] = True
        if fits_below:
            bars.append((below, above))

    def is_on_a_row(index: int) -> bool:
        """Whether a glyph shares its line with others than the halves of fractions."""
        alike = np.maximum(abs(bases - bases[index]), abs(sizes - sizes[index]))
        return bool((alike[~at_bar] < _SAME_LINE * sizes[index]).any())

    for below, above in bars:
        if not len(above) or (is_on_a_row(below[0]) and is_on_a_row(above[0])):
            barred[[index for index in below if glyphs[index].text.isdigit()]] = True
    return crossed, barred
