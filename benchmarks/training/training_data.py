"""Generating training examples: degraded patches of tables, with the right outputs for them."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from junker_tables.scan.read.images.network_outputs import EM, STRIDE
from training import degradation
from training.synthetic_tables import Compositor, Glyph, random_table
from training.typefaces import Typeface

PATCH_SIDE = 256
NO_TEXT, IGNORED = 4, -100
_CANVAS = 384  # patches are set larger, and then reduced


def training_examples(
    faces: Sequence[Typeface], seed: int
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """An endless stream of random patches, each with the targets that the network should give."""
    rng, noise = random.Random(seed), np.random.default_rng(seed)
    family_sizes = Counter((face.family, face.slanted) for face in faces)
    weights = [
        f.sampling_weight / family_sizes[f.family, f.slanted] * (0.1 if f.slanted else 1)
        for f in faces
    ]
    slanted, reverse_side = (
        [face for face in faces if face.slanted],
        np.zeros((PATCH_SIDE, PATCH_SIDE), np.float32),
    )
    while True:
        face, *others = rng.choices(faces, weights, k=2)
        size = rng.choice([40, 44, 48])
        page = random_table(Compositor(rng, face, others + rng.sample(slanted, 2), size), _CANVAS)
        ink = degradation.printed(page.draw(_CANVAS).astype(np.float32) / 255, rng, noise)
        type_size = EM * np.exp(rng.gauss(0, 0.35 if rng.random() < 0.15 else 0.11))
        scale, turns = float(np.clip(type_size, 15, 56)) / size, rng.choice([0] * 22 + [1, 2, 2, 3])
        matrix = cv2.getRotationMatrix2D((0, 0), 90 * turns + rng.gauss(0, 1.3), scale)
        matrix[:, :2] = matrix[:, :2] @ [[np.exp(rng.gauss(0, 0.08)), rng.gauss(0, 0.03)], [0, 1]]
        matrix[:, 2] = PATCH_SIDE / 2 - matrix[:, :2] @ np.full(2, _CANVAS / 2)
        ink = cv2.warpAffine(
            degradation.blurred(ink, 0.35 / scale), matrix, (PATCH_SIDE, PATCH_SIDE)
        )
        empty = rng.random() < 0.02
        front = np.zeros_like(ink) if empty else ink
        patch = degradation.photographed(front, reverse_side, rng, noise)
        yield patch[None], _targets([] if empty else page.glyphs, matrix, scale, turns)
        reverse_side = ink


def _targets(glyphs: Sequence[Glyph], matrix: np.ndarray, scale: float, turns: int) -> np.ndarray:
    """The right outputs for each square of a patch, or `IGNORED` where any output will do.

    The eight channels are: whether a glyph is present, its offset (2), its size and width (2),
    whether it starts a word, its sign, and the quarter turns of the text. `matrix` maps the canvas
    on which the glyphs were set to the patch.
    """
    count = PATCH_SIDE // STRIDE
    targets = np.full((8, count, count), IGNORED, np.float32)
    targets[0], targets[7] = 0 if not turns else IGNORED, NO_TEXT
    if not glyphs:
        return targets
    records = np.array(glyphs, np.float32)
    centres = (records[:, 1:3] @ matrix[:, :2].T + matrix[:, 2]) / STRIDE
    inside = np.all((centres > -2) & (centres < count + 1), axis=1)
    if not inside.any():
        return targets
    records, centres = records[inside], centres[inside].astype(np.float32)
    steps = np.arange(count, dtype=np.float32)
    across, down = centres[:, :1] - steps, centres[:, 1:] - steps
    distances = (across**2)[:, None, :] + 0.6 * (down**2)[:, :, None]
    nearest, distance = distances.argmin(0), distances.min(0)
    nearest_glyph, nearest_centre = records[nearest], centres[nearest]
    # A glyph that the edge has cut teaches nothing.
    is_cut_off = np.any((nearest_centre < 1.5) | (nearest_centre > count - 2.5), axis=2)
    is_cut_off |= np.any(
        (nearest_glyph[..., 1:3] < 12) | (nearest_glyph[..., 1:3] > _CANVAS - 12), axis=2
    )
    near, close = (distance < 2.1) & ~is_cut_off, (distance < 0.62) & ~is_cut_off
    targets[7][distance < 4] = IGNORED
    # A label may be turned on an upright page, but not stood on its head.
    targets[7][near] = np.where((nearest_glyph[..., 6] > 0) | (turns == 2), turns, NO_TEXT)[near]
    targets[3][near] = np.log(nearest_glyph[..., 4] * scale / EM)[near]
    if not turns:
        targets[0][(distance < 2.1) | (is_cut_off & (distance < 9))] = IGNORED
        targets[0][close] = 1
        targets[1][near] = (nearest_centre[..., 0] - steps)[near]
        targets[2][near] = (nearest_centre[..., 1] - steps[:, None])[near]
        targets[4][near] = np.log(nearest_glyph[..., 3] * scale / EM)[near]
        near &= distance < 1.2
        targets[5][near], targets[6][near] = (
            nearest_glyph[..., 5][near],
            nearest_glyph[..., 0][near],
        )
    return targets
