"""A second reader, which knows the type of this very page: it matches digits with each other.

Its samples are the digits of which the network is all but certain, so no computed value steers it.
It cannot know a digit that the page lacks, and so speaks only between digits that it has seen.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import cv2
import numpy as np

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network import Pixels

_CERTAIN = 0.98
_LIKELY = 0.95  # the least belief in a digit that is like no other on the page
_PATCH = 20, 36  # pixels around a digit
_BLUR = 1.1
_SAMPLES = 3  # of a digit, before it counts as seen; and the likest ones, which must all agree
_MOST_SAMPLES = 3000
_LIKE_SIZE = 0.15  # as a logarithm; a title has other digits than a table
_ALIKE = 0.85  # as a correlation
_SAME = 0.95  # and of a digit that the network barely saw, such as a 1 that has lost its serifs


def reconsidered(glyphs: Sequence[Glyph], ink: Pixels) -> list[Glyph]:
    """The glyphs of a page, with each digit checked against the clearest digits there.

    A digit on which the network and this check agree is sure, and one on which they differ is not.
    """
    checked = list(glyphs)
    digits = [k for k, g in enumerate(glyphs) if g.sign.isdigit() and g.present > 0.5]
    certain = [k for k in digits if min(glyphs[k].present, glyphs[k].right) > _CERTAIN]
    certain = certain[:: 1 + len(certain) // _MOST_SAMPLES]
    if len(certain) <= _SAMPLES:
        return checked
    soft, signs = cv2.GaussianBlur(ink, (0, 0), _BLUR), np.array([glyphs[k].sign for k in certain])
    samples = np.array([_shape(soft, glyphs[k].x, glyphs[k].y) for k in certain])
    others, counts = np.array(certain), Counter(signs.tolist())
    sizes = np.array([glyphs[k].size for k in certain])
    for k in digits:
        glyph = glyphs[k]
        is_kin = (signs == glyph.sign) & (abs(np.log(sizes / glyph.size)) < _LIKE_SIZE)
        if (glyph.right > 0.999 and glyph.present > _LIKELY) or is_kin.sum() <= _SAMPLES:
            continue
        moves = (-1, 0, 1)
        shifted = np.array([_shape(soft, glyph.x + x, glyph.y + y) for x in moves for y in moves])
        correlations = np.where(others == k, -1, (samples @ shifted.T).max(axis=1))
        best = np.argsort(-correlations)[:_SAMPLES]
        if {*signs[best]} == {glyph.sign} and correlations[best[-1]] > _SAME:
            checked[k] = glyph = glyph._replace(present=max(glyph.present, _CERTAIN))
        if correlations[best[0]] < _ALIKE:
            checked[k] = glyph._replace(right=0) if glyph.right < _LIKELY else glyph
        elif glyph.sign not in signs[best]:
            checked[k] = glyph._replace(right=0)
        elif {*signs[best]} == {glyph.sign} and counts[glyph.rival] >= _SAMPLES:
            checked[k] = glyph._replace(right=max(glyph.right, _CERTAIN))
    return checked


def _shape(ink: Pixels, x: float, y: float) -> Pixels:
    patch = cv2.getRectSubPix(ink, _PATCH, (x, y), patchType=cv2.CV_32F) * _window()
    patch = patch.ravel() - patch.mean()
    return np.asarray(patch / (np.linalg.norm(patch) + 1e-6))


@cache
def _window() -> Pixels:
    """The weights of the pixels of a patch, low at its edges, where neighbours reach in."""
    across, down = (np.hanning(side + 2)[1:-1] ** 0.5 for side in _PATCH)
    return np.outer(down, across).astype(np.float32)
