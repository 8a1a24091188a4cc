"""The orientation of the text in each part of a page, from readings of it in several.

An old-style 1 is the same upside down, and a table may have no other entry. So neighbours are
joined into groups, the nearest first, and each group takes the way up that suits all of it best.
"""

from collections.abc import Callable, Iterable

import cv2
import numpy as np

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network import GRID, Detections, Pixels
from junker_tables.scan.read.images.network_outputs import EM, LETTER

_BOND = 30.0  # votes that two groups give up to be one, at a gap of 1 em; a glyph gives about 8
_TIE = 0.01  # the weight of the votes that only settle a tie


def shows_orientation(glyph: Glyph) -> bool:
    """Whether a glyph is a clear letter, or a digit that looks like none when upside down."""
    is_telling = glyph.letter > 0.8 or (glyph.sign in "23457" and glyph.right > 0.8)
    return is_telling and glyph.present > 0.8


def orientation_of_each_square(detections_by_turns: dict[int, Detections]) -> Pixels:
    """For each square of a page, the quarter turns to the left that set its text upright.

    `detections_by_turns` has a reading of the page for each number of turns that was tried. Blank
    paper goes with the nearest print.
    """
    scores = np.array([_score(detections_by_turns, turns) for turns in detections_by_turns])
    printed: Pixels = abs(scores).max(axis=0) > 1
    for turns, detections in detections_by_turns.items():
        printed |= (
            _squares((g for g in detections.glyphs if g.present > 0.8), detections, turns) > 0
        )
    distances, blots = cv2.distanceTransformWithLabels((~printed).view(np.uint8), cv2.DIST_L2, 3)
    sums = np.array([np.bincount(blots.ravel(), (score * printed).ravel()) for score in scores]).T
    groups = np.arange(len(sums))
    for gap, one, other in _neighbours(blots, distances):
        one, other = groups[one], groups[other]
        both = sums[one] + sums[other]
        if one != other and sums[one].max() + sums[other].max() - both.max() < _BOND / gap:
            sums[one], groups[groups == other] = both, one
    return np.asarray(np.array(list(detections_by_turns))[sums.argmax(axis=1)[groups][blots]])


def _score(detections_by_turns: dict[int, Detections], turns: int) -> Pixels:
    """For each square, the votes for an orientation. Labels only vote against being inverted."""
    upright, _, inverted, _ = np.rot90(detections_by_turns[turns].votes, -turns, axes=(1, 2))
    pair = {
        way: detections for way, detections in detections_by_turns.items() if way % 2 == turns % 2
    }
    either = np.max(
        [np.rot90(detections.votes[0], -way) for way, detections in pair.items()], axis=0
    )

    def is_near(fits: Callable[[Glyph], bool]) -> Pixels:
        places = [
            _squares(filter(fits, detections.glyphs), detections, way)
            for way, detections in pair.items()
        ]
        return cv2.dilate(np.max(places, axis=0), np.ones((3, 3), np.uint8)) > 0

    # Letters may look upright on their heads, as xa looks like ex.
    pros = np.where(is_near(lambda g: shows_orientation(g) and g.sign != LETTER), upright, either)
    cons = np.where(is_near(shows_orientation), inverted, 0)
    return np.asarray(pros - cons + _TIE * (upright - inverted))


def _squares(glyphs: Iterable[Glyph], detections: Detections, turns: int) -> Pixels:
    """The squares that hold the middle of a glyph, on the page as it was before it was turned."""
    squares = np.zeros(detections.votes[0].shape, np.uint8)
    for glyph in glyphs:
        row, column = int(glyph.y / GRID), int(glyph.x / GRID)
        squares[row : row + 1, column : column + 1] = 1
    return np.rot90(squares, -turns)


def _neighbours(blots: Pixels, distances: Pixels) -> list[tuple[float, int, int]]:
    """The gap in `EM` between each two blots whose surroundings meet, the narrowest first."""
    meetings = []
    for here, there in (np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1]):
        meet = blots[here] != blots[there]
        gaps = (distances[here][meet] + distances[there][meet] + 1) * GRID / EM
        meetings.append([gaps, blots[here][meet], blots[there][meet]])
    gaps, ones, others = (np.concatenate(column) for column in zip(*meetings, strict=True))
    order = gaps.argsort(kind="stable")
    pairs = ones.astype(np.int64) * (blots.max() + 1) + others
    first = order[np.sort(np.unique(pairs[order], return_index=True)[1])]
    return list(zip(gaps[first], ones[first], others[first], strict=True))
