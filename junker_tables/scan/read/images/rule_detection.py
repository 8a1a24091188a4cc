"""The rules of a page: the straight lines that frame a table and part its cells."""

from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from junker_tables.scan.model import Rule
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.worn_rules import Piece, joined_frames, whole_rules

_FAINTEST = 36  # of 255; rules of the back of the leaf are fainter
_COARSE = 4  # pixels along a rule that are taken as one, which bridges the cracks in a worn one
# In steps of `_COARSE` pixels:
_SHORTEST = 17  # of a rule: longer than a dash, a bar or a stroke of a letter
_STUB = 9  # longer than a digit
_STROKE = 30  # longer than a minus with a bar
_ARM = 2  # by which a rule reaches beyond one that it crosses
_STEP = 15  # between the points by which a rule is followed
_APART = 9  # between two rules of one frame
# In pixels:
_THICKEST = 13
_DIGIT = 28  # from a bar to well within its digits


class Ruling:
    """The rules in the ink of a page. `covered` marks their pixels, ragged edges and all.

    Rules that touch, or did before they broke, make a frame. `frames` has the box of each.
    """

    def __init__(self, ink: Pixels) -> None:
        height, width = ink.shape
        narrow = cv2.resize(ink, (width // _COARSE, height), interpolation=cv2.INTER_AREA)
        low = cv2.resize(ink, (width, height // _COARSE), interpolation=cv2.INTER_AREA)
        thin = _thin(narrow), _thin(cv2.transpose(low))
        masks = [_runs(inked, _SHORTEST) for inked in thin]
        down: Pixels = cv2.transpose(cv2.dilate(masks[1], np.ones((3, 1), np.uint8)))
        _leave_out_fractions(masks[0], down, ink)
        across = cv2.dilate(masks[0], np.ones((3, 1), np.uint8))
        wide = cv2.resize(across, (width, height), interpolation=cv2.INTER_NEAREST)
        self.covered: Pixels = np.maximum(wide, down.repeat(_COARSE, axis=0))
        masks = [mask | stubs for mask, stubs in zip(masks, _stubs(*thin, ink), strict=True)]
        coarse = _squares(masks[0]) | cv2.transpose(_squares(masks[1]))
        near = cv2.dilate(coarse, np.ones((_APART, _APART), np.uint8))
        _, components, stats, _ = cv2.connectedComponentsWithStats(near)
        boxes = np.hstack([stats[1:, :2], stats[1:, :2] + stats[1:, 2:4]]) * _COARSE
        pieces = [*_pieces(0, masks[0], components), *_pieces(1, masks[1], components.T)]
        self._pieces, self.frames = joined_frames(pieces, boxes)

    def rules(self) -> list[Rule]:
        """The pieces of rules on the page, each with the number of its frame."""
        return [Rule(piece.axis == 0, piece.points, piece.frame) for piece in self._pieces]

    def mended(self) -> Pixels:
        """The pixels that the rules would cover if they were not broken, short pieces included."""
        covered = self.covered.copy()
        for rule in whole_rules(self._pieces):
            points = rule.points.round().astype(np.int32)
            cv2.polylines(covered, [points], False, [1], round(rule.thickness) + 1)
        return covered


def _pieces(axis: int, mask: Pixels, components: Pixels) -> Iterator[Piece]:
    """The pieces of the rules that run one way, from the mask of their pixels.

    `components` numbers from 1 the groups of rules that touch, and is turned as the mask is.
    """
    for (left, top, length, height), course in _courses(mask):
        along, beside = (course[len(course) // 2] // _COARSE).astype(int)
        thickness = mask[top : top + height, left : left + length].sum() / length
        if component := int(components[beside, along]):
            yield Piece(axis, course, float(thickness), component - 1)


def _leave_out_fractions(across: Pixels, down: Pixels, ink: Pixels) -> None:
    """Wipe from the mask `across` each minus that has run together with the bar of a fraction.

    The two meet no rule, and have ink above and below.
    """
    for (left, top, length, height), _ in _courses(across):
        along, bottom = slice(left * _COARSE, (left + length) * _COARSE), top + height
        meets = down[max(top - 1, 0) // _COARSE : bottom // _COARSE + 1, along].any()
        if length < _STROKE and not meets and _is_between_digits(ink, top, height, along):
            across[top:bottom, left : left + length] = 0


def _is_between_digits(ink: Pixels, top: int, height: int, along: slice | Pixels) -> bool:
    bottom = top + height
    sides = ink[max(top - _DIGIT, 0) : top, along], ink[bottom : bottom + _DIGIT, along]
    return all((side > 128).sum() > _DIGIT for side in sides)


def _stubs(across: Pixels, down: Pixels, ink: Pixels) -> tuple[Pixels, Pixels]:
    """The runs of thin ink, across and down, that meet one the other way, however short they are.

    A small table may have nothing else left of its rules. They are read too, as one may be a sign.
    """
    across, down = _runs(across, _STUB), _runs(down, _STUB)
    uprights = cv2.dilate(cv2.transpose(_squares(down)), np.ones((3, 3), np.uint8))
    for (left, top, length, height), _ in _courses(across):
        rows = slice(top // _COARSE, (top + height) // _COARSE + 1)
        met: Pixels = uprights[rows, left : left + length].max(axis=0) > 0
        beside = left * _COARSE + np.flatnonzero(~met.repeat(_COARSE))
        is_crossing = (met[:-2] & met[2:])[_ARM:-_ARM].any()
        if length >= _STROKE or is_crossing:
            continue
        if not met.any() or _is_between_digits(ink, top, height, beside):
            across[top : top + height, left : left + length] = 0
    levels = cv2.dilate(cv2.transpose(_squares(across)), np.ones((3, 3), np.uint8))
    for (left, top, length, height), _ in _courses(down):
        if not levels[top // _COARSE : (top + height) // _COARSE + 1, left : left + length].any():
            down[top : top + height, left : left + length] = 0
    return across, down


def _squares(mask: Pixels) -> Pixels:
    """The mask, made as coarse beside its rules as it is along them."""
    return np.asarray(mask.reshape(-1, _COARSE, mask.shape[1]).max(axis=1))


def _thin(ink: Pixels) -> Pixels:
    thin = cv2.morphologyEx(ink, cv2.MORPH_TOPHAT, np.ones((_THICKEST, 1), np.uint8))
    inked: Pixels = (thin > _FAINTEST).astype(np.uint8)
    return cv2.dilate(inked, np.ones((2, 1), np.uint8))  # so that a rule may slope


def _runs(inked: Pixels, length: int) -> Pixels:
    return cv2.morphologyEx(inked, cv2.MORPH_OPEN, np.ones((1, length), np.uint8), borderValue=[0])


def _courses(mask: Pixels) -> list[tuple[Sequence[int], Pixels]]:
    """For each rule across, its corner and size in the mask, and points along its middle."""
    courses = []
    for outline in cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]:
        xs, ys = outline[:, 0].T
        steps = max(round(np.ptp(xs) / _STEP), 1)
        nearest = np.round((xs - xs.min()) * steps / np.ptp(xs)).astype(int)
        heights = np.bincount(nearest, ys) / np.bincount(nearest)
        places = (np.linspace(xs.min(), xs.max(), steps + 1) + 0.5) * _COARSE
        courses.append((cv2.boundingRect(outline), np.column_stack([places, heights])))
    return courses
