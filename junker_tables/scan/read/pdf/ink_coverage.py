"""Which characters of a PDF a person sees.

The page is drawn without its text and with it. A character is seen if that changes the pixels in
its box, whatever the cause: colour, transparency, clipping, layers, or a shape painted over it.
Texts that overlap are drawn in turn, so that none is credited with the ink of another.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from junker_tables.scan.read.pdf.colour_rendering import (
    Canvas,
    Colours,
    Flags,
    Floats,
    Indices,
    contrasts,
)
from junker_tables.scan.read.pdf.page_objects import set_active

TYPE_PIXELS = 14
"""The size in which the usual type of a page is drawn. A minus is then half a pixel thick."""

_COARSE, _FINE = 5, 33  # points across a box: for every character, and for those left in doubt
_BATCH = 2_000  # characters whose points are held in memory at once
_THIN = 5  # pixels; the ink of a thinner box may lie anywhere in it
_WHOLE = 0.5  # the share of its width and height over which a legible character has ink
_OVERLAP = 0.25  # the share of a box that another text may cover; neighbours touch
_MOST_ROUNDS = 12


class Coverage(NamedTuple):
    """Whether each character shows `whole` or as a `fragment`, and the page without its text."""

    whole: Flags
    fragment: Flags
    background: Colours


def coverage_of(
    canvas: Canvas, handles: Mapping[int, Any], owners: Indices, boxes: Floats
) -> Coverage:
    """Draw a page without and with its text, to find how much of each character's box is inked.

    `handles` are the text objects by their addresses, and `owners` has an address for each
    character. The text objects are left switched off.

    They are left switched off.
    """
    whole, fragment = np.zeros((2, len(boxes)), bool)
    set_active(handles.values(), on=False)
    background = canvas.draw()
    for chosen in _rounds(canvas, owners, boxes):
        shown = [handles[key] for key in set(owners[chosen].tolist()) if key in handles]
        set_active(shown, on=True)
        pixels = canvas.draw()
        set_active(shown, on=False)
        for steps in _COARSE, _FINE:
            doubtful = chosen[~whole[chosen]]
            for batch in np.split(doubtful, range(_BATCH, len(doubtful), _BATCH)):
                points = _grid(canvas, boxes[batch], steps)
                inked = contrasts(pixels.take(points), background.take(points))
                whole[batch], fragment[batch] = _coverage(inked, boxes[batch], steps)
    return Coverage(whole, fragment, background)


def _grid(canvas: Canvas, boxes: Floats, steps: int) -> Indices:
    """Points all over each box, and a pixel around it, since glyphs are moved to whole pixels."""
    shares = np.array([0, *np.linspace(0, 1, steps), 1])
    margins = np.array([-1, *[0] * steps, 1])
    starts, lengths = boxes[:, :2, None], (boxes[:, 2:] - boxes[:, :2])[:, :, None]
    points = starts + lengths * shares + margins
    return canvas.indices(points[:, 0], points[:, 1])


def _coverage(inked: Flags, boxes: Floats, steps: int) -> tuple[Flags, Flags]:
    """Whether each character shows whole, and whether as a fragment.

    Ink at the edge of a box alone is a neighbour's.
    """
    lines = np.stack([inked.any(axis=1), inked.any(axis=2)], axis=1)
    reach = steps + 1 - lines[:, :, ::-1].argmax(axis=2) - lines.argmax(axis=2)
    spans = (reach >= _WHOLE * (steps - 1)) | (boxes[:, 2:] - boxes[:, :2] < _THIN)
    whole = (lines.any(axis=2) & spans).all(axis=1)
    core = slice(1 + steps // 4, -1 - steps // 4)
    return whole, ~whole & inked[:, core, core].any(axis=(1, 2))


def _rounds(canvas: Canvas, owners: Indices, boxes: Floats) -> Iterator[Indices]:
    """The characters that can be drawn together. Of two texts that overlap, the smaller waits."""
    _, texts = np.unique(owners, return_inverse=True)
    largest = np.zeros(len(texts))
    np.maximum.at(largest, texts, (boxes[:, 2:] - boxes[:, :2]).prod(axis=1))
    waiting = np.lexsort((texts, largest[texts]))
    corners = (np.floor(boxes) + np.array([1, 1, 2, 2])).clip(0).astype(int)
    points = _grid(canvas, boxes, _COARSE)[:, 1:-1, 1:-1]
    uppermost = np.zeros((canvas.height + 2, canvas.width + 2), np.int32)
    for _ in range(_MOST_ROUNDS - 1):
        for (left, top, right, bottom), text in zip(
            corners[waiting].tolist(), texts[waiting].tolist(), strict=True
        ):
            uppermost[top:bottom, left:right] = text
        over = uppermost.take(points[waiting]) != texts[waiting, None, None]
        covered = (over.mean(axis=(1, 2)) > _OVERLAP) & canvas.shows(boxes[waiting])
        later = np.isin(texts[waiting], texts[waiting[covered]])
        yield waiting[~later]
        waiting = waiting[later]
        if not len(waiting):
            return
    yield waiting
