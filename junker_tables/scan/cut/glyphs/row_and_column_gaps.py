"""Rows and columns as the gaps between words show them."""

from collections.abc import Iterator, Sequence

import numpy as np

from junker_tables.scan.cut.glyphs.words import GlyphWord
from junker_tables.scan.read.images.network import Pixels

Span = tuple[float, float]

# In sizes of the type:
ROW = 0.8  # the least distance of two rows
_COLUMN = 0.9  # the least distance of the middles of two columns
_STEP = 0.05
_VALLEY = 0.34  # the share of the rows in which two columns may have run together


def rows_at(heights: Sequence[float], em: float, apart: float = ROW) -> list[float]:
    """The y of each row that some heights make. Crowded heights come first, and repel others."""
    ys = np.sort(heights)
    starts, stops = np.searchsorted(ys, ys - em / 4), np.searchsorted(ys, ys + em / 4)
    rows: list[float] = []
    for i in np.argsort(starts - stops, kind="stable"):
        if all(abs(ys[i] - y) > apart * em for y in rows):
            rows.append(float(np.median(ys[starts[i] : stops[i]])))
    return sorted(rows)


def columns_of(words: Sequence[GlyphWord], em: float) -> list[Span]:
    """The left and right of each column of words, from the peaks of their projection profile."""
    if not words:
        return []
    start, step = min(word.left for word in words), _STEP * em
    profile = np.zeros(int((max(word.right for word in words) - start) / step) + 2)
    for word in words:
        profile[int((word.left - start) / step) + 1 : int((word.right - start) / step)] += 1
    columns: list[Span] = []
    for a, b in _peaks(profile):
        left, right = start + (a - 1) * step, start + (b + 1) * step
        if columns and left + right - sum(columns[-1]) < 2 * _COLUMN * em:
            left = columns.pop()[0]
        columns.append((left, right))
    return columns


def _peaks(profile: Pixels) -> Iterator[tuple[int, int]]:
    """The stretches that are covered, parted at their deep valleys."""
    edges = np.flatnonzero(np.diff(profile > 0, prepend=False, append=False))
    stack = edges.reshape(-1, 2)[::-1].tolist()
    while stack:
        a, b = stack.pop()
        part = profile[a:b]
        walls = np.minimum(np.maximum.accumulate(part), np.maximum.accumulate(part[::-1])[::-1])
        depth = part / walls
        if depth.min() > _VALLEY:
            yield a, b
        else:
            first = int(depth.argmin())
            last = first + int((depth[first:] > depth[first]).argmax())
            stack += [[a + (first + last) // 2, b], [a, a + (first + last) // 2]]
