"""Fractions whose bar is lost, in a table without rules between its rows.

Two numbers above each other are one entry if the line of their row runs between them. Labels, signs
and fractions with a bar stand on that line.
"""

from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np

from junker_tables.scan.cut.glyphs.words import STACKED, GlyphWord

# In sizes of the type:
_OFF_CENTRE = 0.3
_OFF_LINE = 0.35
_ON_LINE = 0.15  # by which a whole number may stand above or below the line of its row
_ALIKE = 0.15  # by which the heights of two fractions in one table may differ


def on_the_line(words: Sequence[GlyphWord]) -> list[float]:
    """The y of each sign and each fraction with a bar, which stand on the line of their row."""
    parts = (part for word in words if not word.text.isdigit() for part in word.apart())
    return [part.y for part in parts if part.text in ("-", "+") or len(part.text) > 1]


def heights_of(
    numbers: Sequence[GlyphWord], labels: Sequence[GlyphWord], signs: Sequence[GlyphWord], em: float
) -> list[float]:
    """For each number the height of the line on which its entry stands."""
    lines = np.array([*(word.y for word in labels), *on_the_line([*numbers, *signs])])
    heights = {word: word.y for word in numbers}
    below = dict(_stacked(numbers, em))
    above = {bottom: top for top, bottom in below.items()}
    shown, possible = [], []
    for top, bottom in below.items():
        distances = abs(lines[:, None] - [top.y, (top.y + bottom.y) / 2, bottom.y])
        is_near = distances.min(axis=1) < _OFF_LINE * em
        at_top, between, at_bottom = np.bincount(distances[is_near].argmin(axis=1), minlength=3)
        # With unequal gaps above and below the bar, the line runs nearer to one of the numbers.
        near = lines[is_near]
        all_between = ((top.y + _ON_LINE * em < near) & (near < bottom.y - _ON_LINE * em)).all()
        # In a column of whole numbers, the next one is just as far away.
        steps = top.y - above.get(top, top).y, below.get(bottom, bottom).y - bottom.y
        is_even = any(abs(bottom.y - top.y - step) < _ALIKE * em for step in steps)
        if between > at_top + at_bottom or (near.size and all_between):
            shown.append((top, bottom))
        elif not (at_top or at_bottom or is_even):
            possible.append((top, bottom))
    usual = median([bottom.y - top.y for top, bottom in shown] or [0])
    alike = [(a, b) for a, b in possible if abs(b.y - a.y - usual) < _ALIKE * em]
    for top, bottom in shown + alike:
        if heights[top] == top.y and heights[bottom] == bottom.y:
            heights[top] = heights[bottom] = (top.y + bottom.y) / 2
    return list(heights.values())


def _stacked(numbers: Sequence[GlyphWord], em: float) -> Iterator[tuple[GlyphWord, GlyphWord]]:
    """Each whole number with the one right below it, from the top of the page."""
    whole = sorted((w for w in numbers if w.text.lstrip("+-").isdigit()), key=lambda w: w.y)
    middles = [np.mean([p.x for p in word.apart() if p.text.isdigit()]) for word in whole]
    xs, ys = np.array(middles) / em, np.array([word.y for word in whole]) / em
    for word, x, y in zip(whole, xs, ys, strict=True):
        below = (abs(xs - x) < _OFF_CENTRE) & (ys - y > STACKED[0]) & (ys - y < STACKED[1])
        if below.any():
            yield word, whole[below.argmax()]
