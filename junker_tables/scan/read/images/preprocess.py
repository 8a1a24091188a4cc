"""A page made ready to be read: ink without paper, upright, and in type of the best size."""

from itertools import product
from typing import NamedTuple

import cv2
import numpy as np

from junker_tables import limits
from junker_tables.scan.read.images import network, network_outputs
from junker_tables.scan.read.images.network import GRID, Pixels
from junker_tables.scan.read.images.network_outputs import EM

_COARSE = 1200  # pixels along a page, on which the shade of its paper is found
_STROKE = 15  # of those; ink is what is darker than its surroundings, and narrower than this
_BLOT = 75  # or narrower than this, and much darker
_ANGLES = np.radians(sorted(np.arange(-120, 121) / 10, key=abs))
_SAMPLED_BLOTS = 3000
# The network misjudges type that is far from its best size, above all small fractions. So a
# correction beyond these bounds is itself corrected.
_ROUGH, _ROUNDS = (0.75, 1.06), 8
_PATCH = 160  # pixels; six such parts of a page show the size of its type, and its way up


class Pose(NamedTuple):
    """The rotation and scale that make a page upright and give its type the best size.

    The page is turned left by the `angle`, in degrees.
    """

    angle: float
    scale: float

    def applied(self, image: Pixels, fill: int) -> Pixels:
        """An image rotated and scaled by this pose, with the level `fill` in the new corners."""
        scale = min(self.scale, (limits.MAX_READ_PIXELS / image.size) ** 0.5)
        if scale < 1:
            size = [max(round(side * scale), 1) for side in image.shape[::-1]]
            image, scale = cv2.resize(image, size, interpolation=cv2.INTER_AREA), 1
        matrix = cv2.getRotationMatrix2D((0, 0), self.angle, scale)
        height, width = image.shape
        corners = matrix[:, :2] @ [[0, width, 0, width], [0, 0, height, height]]
        matrix[:, 2] = -corners.min(axis=1)
        size = (np.ceil(np.ptp(corners, axis=1) / GRID).astype(int) * GRID).tolist()
        return cv2.warpAffine(image, matrix, size, flags=cv2.INTER_CUBIC, borderValue=[fill])


def ink_of(grey: Pixels) -> Pixels:
    """The darkness of each pixel of a page: 0 for paper, however it is lit, and 255 for print."""
    scale = min(_COARSE / max(grey.shape), 0.5)
    size = [max(round(side * scale), 1) for side in grey.shape[::-1]]
    small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    closed = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((_STROKE, _STROKE), np.uint8))
    around = cv2.morphologyEx(closed, cv2.MORPH_CLOSE, np.ones((_BLOT, _BLOT), np.uint8))
    closed = np.where(closed < 0.72 * around, around, closed)
    paper = cv2.resize(cv2.blur(closed, (_STROKE // 2, _STROKE // 2)), grey.shape[::-1])
    lit = np.maximum(paper, np.uint8(max(np.median(closed) * 0.4, 1)))
    ink = cv2.divide(cv2.subtract(paper, grey), lit, scale=255)
    sample = ink[::2, ::2]
    floor = float(np.median(sample))
    dark = sample[sample > floor + max((int(sample.max()) - floor) / 3, 25)]
    full = max(float(np.percentile(dark, 92)) if dark.size else 0, floor + 70)
    levels = (np.arange(256) - floor) * 255 / (full - floor)
    return cv2.LUT(ink, levels.clip(0, 255).astype(np.uint8))


def pose_of(ink: Pixels) -> Pose | None:
    """Estimate the skew and the size of the type of a page, or give None if it shows no text.

    Blots give a first guess, and the network a better one.
    """
    centres, sizes = _blots(ink)
    if not len(sizes):
        return None
    pose = Pose(_skew(centres, float(np.median(sizes))), 0.55 * EM / float(np.median(sizes)))
    for _ in range(_ROUNDS):
        guess, pose = pose, _corrected(pose, _patches(ink, centres, pose))
        if _ROUGH[0] < pose.scale / guess.scale < _ROUGH[1]:
            break
    return pose


def _corrected(pose: Pose, mosaic: Pixels) -> Pose:
    """A pose corrected by the size and the orientation of the type in a mosaic of the page."""
    ((_, _, output),) = network.outputs(mosaic, [(0, 0, mosaic.shape[1], mosaic.shape[0])])
    orientations = network.softmax(output[network_outputs.TURNS])[:4]
    sizes = output[network_outputs.SIZE][0][orientations.sum(axis=0) > 0.5]
    if not len(sizes):
        return pose
    turns = int((orientations**2).sum(axis=(1, 2)).argmax())
    return Pose(pose.angle - 90 * turns, pose.scale / float(np.exp(np.median(sizes))))


def _blots(ink: Pixels) -> tuple[Pixels, Pixels]:
    """The centres and sizes of the blots that may be glyphs, and are no mere specks."""
    dark = (cv2.blur(ink, (2, 2)) > 100).astype(np.uint8)
    outlines = cv2.findContours(dark, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    # The area of a hole is negative.
    areas = np.array([-cv2.contourArea(outline, oriented=True) for outline in outlines])
    boxes = np.array([cv2.boundingRect(outline) for outline in outlines]).reshape(-1, 4)
    centres = boxes[:, :2] + boxes[:, 2:] / 2
    long, short = boxes[:, 2:].max(axis=1), boxes[:, 2:].min(axis=1)
    fit = (long > 5) & (long < 4 * short) & (long < 250) & (areas > 0.1 * long * short)
    if fit.any():
        fit &= long > 0.5 * np.percentile(long[fit], 85)
    step = 1 + int(fit.sum()) // _SAMPLED_BLOTS
    return centres[fit][::step], long[fit][::step]


def _skew(centres: Pixels, size: float) -> float:
    """The angle at which most blots share a line or a column."""

    def sharpness(angle: float) -> float:
        cos, sin, total = np.cos(angle), np.sin(angle), 0.0
        for along in centres @ [-sin, cos], centres @ [cos, sin]:
            counts = np.bincount(((along - along.min()) * 6 / size).astype(int))
            total += float((np.convolve(counts, [1, 2, 3, 2, 1]) ** 2).sum())
        return total * (1 - abs(angle) / 4)

    return float(np.degrees(max(_ANGLES, key=sharpness)))


def _patches(ink: Pixels, centres: Pixels, pose: Pose) -> Pixels:
    """A mosaic, put together from the fuller half of the parts of the page."""
    squares = (centres * pose.scale // _PATCH).astype(int)
    _, members, counts = np.unique(squares, axis=0, return_inverse=True, return_counts=True)
    mosaic = np.zeros((2 * _PATCH, 3 * _PATCH), np.uint8)
    fullest = np.argsort(-counts)[:: 1 + len(counts) // 12]
    for k, (i, j) in zip(fullest, product(range(2), range(3)), strict=False):
        reach = round(0.6 * _PATCH / pose.scale)
        x, y = centres[members.ravel() == k].mean(axis=0).astype(int)
        part = ink[max(y - reach, 0) : y + reach, max(x - reach, 0) : x + reach]
        part = np.pad(pose.applied(part, 0), _PATCH // 2)
        top, left = ((side - _PATCH) // 2 for side in part.shape)
        place = np.s_[i * _PATCH : (i + 1) * _PATCH, j * _PATCH : (j + 1) * _PATCH]
        mosaic[place] = part[top : top + _PATCH, left : left + _PATCH]
    return mosaic
