"""A scrap as the network sees it, with the answers that it should give."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from junker_tables.scan.read.images.alphabet import EM, STRIDE
from training import degradation
from training.synthetic_tables import Compositor, Mark, scrap
from training.typefaces import Face

SIDE = 256
NO_TEXT, ANY = 4, -100
_CANVAS = 384  # scraps are set larger, and then reduced


def lessons(faces: Sequence[Face], seed: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    rng, noise = random.Random(seed), np.random.default_rng(seed)
    members = Counter((face.family, face.slanted) for face in faces)
    weights = [f.weight / members[f.family, f.slanted] * (0.1 if f.slanted else 1) for f in faces]
    slanted, back = [face for face in faces if face.slanted], np.zeros((SIDE, SIDE), np.float32)
    while True:
        face, *others = rng.choices(faces, weights, k=2)
        size = rng.choice([40, 44, 48])
        page = scrap(Compositor(rng, face, others + rng.sample(slanted, 2), size), _CANVAS)
        ink = degradation.printed(page.draw(_CANVAS).astype(np.float32) / 255, rng, noise)
        wanted = EM * np.exp(rng.gauss(0, 0.35 if rng.random() < 0.15 else 0.11))
        scale, turns = float(np.clip(wanted, 15, 56)) / size, rng.choice([0] * 22 + [1, 2, 2, 3])
        matrix = cv2.getRotationMatrix2D((0, 0), 90 * turns + rng.gauss(0, 1.3), scale)
        matrix[:, :2] = matrix[:, :2] @ [[np.exp(rng.gauss(0, 0.08)), rng.gauss(0, 0.03)], [0, 1]]
        matrix[:, 2] = SIDE / 2 - matrix[:, :2] @ np.full(2, _CANVAS / 2)
        ink = cv2.warpAffine(degradation.blurred(ink, 0.35 / scale), matrix, (SIDE, SIDE))
        empty = rng.random() < 0.02
        seen = degradation.photographed(ink * (not empty), back, rng, noise)
        yield seen[None], _answers([] if empty else page.marks, matrix, scale, turns)
        back = ink


def _answers(marks: Sequence[Mark], matrix: np.ndarray, scale: float, turns: int) -> np.ndarray:
    """By channel: present, offset (2), size (2), opens, sign, turns. `ANY` where nothing is due."""
    count = SIDE // STRIDE
    answers = np.full((8, count, count), ANY, np.float32)
    answers[0], answers[7] = 0 if not turns else ANY, NO_TEXT
    if not marks:
        return answers
    table = np.array(marks, np.float32)
    places = (table[:, 1:3] @ matrix[:, :2].T + matrix[:, 2]) / STRIDE
    inside = np.all((places > -2) & (places < count + 1), axis=1)
    if not inside.any():
        return answers
    table, places = table[inside], places[inside].astype(np.float32)
    steps = np.arange(count, dtype=np.float32)
    across, down = places[:, :1] - steps, places[:, 1:] - steps
    distances = (across**2)[:, None, :] + 0.6 * (down**2)[:, :, None]
    nearest, distance = distances.argmin(0), distances.min(0)
    own, place = table[nearest], places[nearest]
    # A glyph that the edge has cut teaches nothing.
    cut = np.any((place < 1.5) | (place > count - 2.5), axis=2)
    cut |= np.any((own[..., 1:3] < 12) | (own[..., 1:3] > _CANVAS - 12), axis=2)
    near, close = (distance < 2.1) & ~cut, (distance < 0.62) & ~cut
    answers[7][distance < 4] = ANY
    # A label may be turned on an upright page, but not stood on its head.
    answers[7][near] = np.where((own[..., 6] > 0) | (turns == 2), turns, NO_TEXT)[near]
    answers[3][near] = np.log(own[..., 4] * scale / EM)[near]
    if not turns:
        answers[0][(distance < 2.1) | (cut & (distance < 9))] = ANY
        answers[0][close] = 1
        answers[1][near] = (place[..., 0] - steps)[near]
        answers[2][near] = (place[..., 1] - steps[:, None])[near]
        answers[4][near] = np.log(own[..., 3] * scale / EM)[near]
        near &= distance < 1.2
        answers[5][near], answers[6][near] = own[..., 5][near], own[..., 0][near]
    return answers
