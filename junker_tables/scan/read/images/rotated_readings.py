"""Reading a page in each orientation that some of its text has, since each table has its own."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables.scan.model import Box, Glyph
from junker_tables.scan.read.images import network
from junker_tables.scan.read.images.inked_regions import segments
from junker_tables.scan.read.images.network import GRID, Detections, Pixels
from junker_tables.scan.read.images.network_outputs import EM
from junker_tables.scan.read.images.orientation_map import (
    orientation_of_each_square,
    shows_orientation,
)
from junker_tables.scan.read.images.rule_detection import Ruling

_VOTES = 10.0  # that a segment must have for another way up; a glyph gives about 6
# Upside down, the other digits look like digits too. The "Nr" of a heading is enough alone.
_TELLING = dict.fromkeys("23457", 1.0) | dict.fromkeys("01689", 0.3) | {"N": 3.0, "r": 1.0}
_ENOUGH = 4.0  # of that evidence, for a part of the page
_FEW = 8  # squares with upright text, as one glyph has
_HEADING = 3 * EM  # from a frame
_ROTATIONS = {1: cv2.ROTATE_90_COUNTERCLOCKWISE, 2: cv2.ROTATE_180, 3: cv2.ROTATE_90_CLOCKWISE}


class Reading(NamedTuple):
    """A page that is turned left by so many quarters, with the glyphs that are upright then."""

    turns: int
    ink: Pixels
    ruling: Ruling
    glyphs: list[Glyph]


def readings(ink: Pixels) -> list[Reading]:
    """Read a page in each orientation that it has text in, that with the most glyphs first."""
    ruling = Ruling(ink)
    parts = segments(ink, ruling.covered)
    detections_by_turns = {0: network.read(ink, parts)}
    for turns in _other_orientations(ink, parts, detections_by_turns[0]):
        turned, skipped = (
            _turned(ink, turns),
            _turned(_skipped(turns, parts, detections_by_turns[0], ruling), turns),
        )
        detections_by_turns[turns] = network.read(turned, segments(turned, skipped))
    glyphs = _shared_out(detections_by_turns, ruling)
    results = [Reading(0, ink, ruling, glyphs.pop(0))] if 0 in glyphs else []
    for turns, upright in glyphs.items():
        turned = _turned(ink, turns)
        results.append(Reading(turns, turned, Ruling(turned), upright))
    return sorted(results, key=lambda reading: -len(reading.glyphs))


def _shared_out(
    detections_by_turns: dict[int, Detections], ruling: Ruling
) -> dict[int, list[Glyph]]:
    """For each orientation, the glyphs in its part of the page. One with too few gets no part."""
    if len(detections_by_turns) == 1:
        return {turns: detections.glyphs for turns, detections in detections_by_turns.items()}
    orientations = _uniform_in_frames(
        orientation_of_each_square(detections_by_turns), detections_by_turns, ruling
    )
    glyphs = {}
    for turns, detections in detections_by_turns.items():
        upright = np.rot90(orientations == turns, turns)
        glyphs[turns] = [glyph for glyph in detections.glyphs if _at(upright, glyph)]
    weakest = min(glyphs, key=lambda turns: _evidence(glyphs[turns]))
    if _evidence(glyphs[weakest]) >= _ENOUGH:
        return glyphs
    return _shared_out(
        {turns: detections_by_turns[turns] for turns in detections_by_turns if turns != weakest},
        ruling,
    )


def _turned(image: Pixels, turns: int) -> Pixels:
    """An image turned left by so many quarters."""
    return cv2.rotate(image, _ROTATIONS[turns]) if turns else image


def _skipped(turns: int, parts: list[Box], detections: Detections, ruling: Ruling) -> Pixels:
    """The rules, and the segments that have much text upright and none that is turned so."""
    skipped = ruling.covered.copy()
    xs, ys = (
        np.array([(g.x, g.y) for g in detections.glyphs if shows_orientation(g)]).reshape(-1, 2).T
    )
    for left, top, right, bottom in parts:
        votes = [_within(plane, (left, top, right, bottom)).sum() for plane in detections.votes]
        is_decidable = (
            turns != 2 or ((left <= xs) & (xs < right) & (top <= ys) & (ys < bottom)).any()
        )
        if is_decidable and votes[0] > _VOTES and votes[4 - turns] < 1:
            skipped[top:bottom, left:right] = 1
    return skipped


def _at(squares: Pixels, glyph: Glyph) -> bool:
    row, column = int(glyph.y / GRID), int(glyph.x / GRID)
    return bool(squares[row : row + 1, column : column + 1].any())


def _other_orientations(ink: Pixels, parts: list[Box], detections: Detections) -> Iterator[int]:
    """The numbers of quarter turns, other than 0, in which a page is worth reading.

    Labels may look like turned text too. So an orientation counts only if it shows more glyphs.
    """
    for turns in 1, 2, 3:
        lead = detections.votes[4 - turns] - detections.votes[0]
        leads = {part: float(_within(lead, part).sum()) for part in parts}
        asking = sorted((part for part in parts if leads[part] > _VOTES), key=leads.__getitem__)
        gain = 0.0
        for left, top, right, bottom in asking[::-1][:12]:
            sample = _turned(ink[top:bottom, left:right], turns)
            glyphs = network.read(sample, [(0, 0, sample.shape[1], sample.shape[0])]).glyphs
            before = [g for g in detections.glyphs if left <= g.x < right and top <= g.y < bottom]
            gain += max(_evidence(glyphs) - _evidence(before), 0)
            if gain >= _ENOUGH / 2:
                yield turns
                break


def _within(squares: Pixels, box: Box) -> Pixels:
    left, top, right, bottom = (side // GRID for side in box)
    return squares[top:bottom, left:right]


def _evidence(glyphs: list[Glyph]) -> float:
    """How much the glyphs speak for the way up in which they were read."""
    clear = (g for g in glyphs if min(g.present, g.upright, max(g.right, g.letter)) > 0.8)
    return sum(_TELLING.get(glyph.sign, 0.2) for glyph in clear)


def _uniform_in_frames(
    orientations: Pixels, detections_by_turns: dict[int, Detections], ruling: Ruling
) -> Pixels:
    """The orientation of each square, made one within a frame if most of its text agrees."""
    legible = [
        (np.rot90(s.votes[0], -turns) > 1) & (orientations == turns)
        for turns, s in detections_by_turns.items()
    ]
    for box in ruling.frames:
        # A lone 1 looks upright in several ways, so a small table takes the way of its heading.
        for around in box, (box + _HEADING * np.array([-1, -1, 1, 1])).clip(0):
            counts = np.array([_within(plane, around).sum() for plane in legible])
            if counts.max() > 4 * (counts.sum() - counts.max()) + _FEW:
                _within(orientations, box)[:] = list(detections_by_turns)[counts.argmax()]
                break
    return orientations
