"""Degrading a clean patch as printing, age and the camera would. Ink is 1 and paper 0."""

import random

import cv2
import numpy as np


def _smooth_noise(noise: np.random.Generator, side: int, grain: float) -> np.ndarray:
    """A square of random values that vary smoothly, over distances of about `grain` pixels."""
    count = max(round(side / grain), 2)
    values = noise.standard_normal((count, count), np.float32)
    return cv2.resize(values, (side, side), interpolation=cv2.INTER_CUBIC)


def blurred(ink: np.ndarray, radius: float) -> np.ndarray:
    """A picture after a Gaussian blur whose standard deviation is `radius` pixels."""
    return cv2.GaussianBlur(ink, (0, 0), radius)


def printed(ink: np.ndarray, rng: random.Random, noise: np.random.Generator) -> np.ndarray:
    """A patch as a press would print it: the ink spreads or fails, and thin strokes break."""
    side = len(ink)
    if rng.random() < 0.6:  # no two founders cut a digit alike
        shifts = [
            rng.uniform(0.4, 1.1) * _smooth_noise(noise, side, rng.uniform(12, 22)) for _ in "xy"
        ]
        steps = np.arange(side, dtype=np.float32)
        ink = cv2.remap(ink, shifts[0] + steps, shifts[1] + steps[:, None], cv2.INTER_LINEAR)
    if rng.random() < 0.3:  # battered type
        intact = 2 * (rng.uniform(1.6, 2.4) - _smooth_noise(noise, side, rng.uniform(6, 11)))
        ink = ink * intact.clip(0, 1)
    if rng.random() < 0.15:
        return ink
    threshold = rng.uniform(0.2, 0.5) + rng.uniform(0, 0.06) * _smooth_noise(noise, side, 30)
    rough = 1 + rng.choice([0.05, 0.1, 0.2, 0.28]) * _smooth_noise(noise, side, rng.uniform(2.5, 7))
    soft = blurred(ink, rng.uniform(0.6, 1.3)) * rough
    sharp = ((soft - threshold) * rng.uniform(2.5, 7) + 0.5).clip(0, 1) * (soft > 0.04)
    return np.maximum(sharp, ink * rng.choice([0, 0, 0, 0.3, 0.6]))


def _stamp(side: int, rng: random.Random) -> np.ndarray:
    """A picture of a random oval library stamp, with a few lines of lettering."""
    ink, centre = np.zeros((side, side), np.uint8), (rng.randrange(side), rng.randrange(side))
    axes = np.array([rng.uniform(0.5, 1.5), rng.uniform(0.3, 0.9)]) * side
    for inset in 0, rng.uniform(8, 70):
        size = tuple(int(axis) for axis in axes - inset)
        cv2.ellipse(ink, centre, size, 0, 0, 360, 255, rng.randint(2, 7), cv2.LINE_AA)
    for line in range(rng.randint(0, 3)):
        text = "".join(rng.choices("ABCDEGHIKLMNOPRSTUVYZ  01289", k=12))
        place = centre[0] - side // 2, centre[1] + 70 * (line - 1)
        cv2.putText(
            ink, text, place, rng.choice([0, 3, 4]), rng.uniform(1, 2.2), 255, rng.randint(2, 7)
        )
    turn = cv2.getRotationMatrix2D(centre, rng.uniform(-40, 40), 1)
    return cv2.warpAffine(ink, turn, (side, side)).astype(np.float32) / 255


def photographed(
    ink: np.ndarray, reverse_side: np.ndarray, rng: random.Random, noise: np.random.Generator
) -> np.ndarray:
    """A patch as a scanner would see it, with show-through, stamps, specks, blur and noise.

    `reverse_side` is what is printed on the back of the leaf.
    """
    side, strength = len(ink), rng.uniform(0.65, 1.15)
    ink = (
        ink * strength * (1 + rng.uniform(0, 0.12) * _smooth_noise(noise, side, rng.uniform(8, 60)))
    )
    if rng.random() < 0.4:
        show_through = (
            blurred(reverse_side[:, ::-1], rng.uniform(0.8, 2.5))
            * rng.uniform(0.05, 0.36)
            * strength
        )
        ink = ink + show_through * (1 - ink)
    if rng.random() < 0.15:
        patchy = (0.9 + 0.25 * _smooth_noise(noise, side, rng.uniform(3, 30))).clip(0, 1)
        ink = ink + _stamp(side, rng) * patchy * rng.uniform(0.2, 0.75) * (1 - ink)
    for _ in range(rng.choice([0, 0, 2, 8])):
        place = rng.randrange(side), rng.randrange(side)
        axes = rng.randint(0, 2), rng.randint(0, 2)
        cv2.ellipse(ink, place, axes, rng.uniform(0, 180), 0, 360, rng.uniform(0.3, 1), -1)
    reduced_side = round(side * rng.choice([1, rng.uniform(0.55, 1)]))
    ink = blurred(ink, rng.choice([0.3, rng.uniform(0.3, 1.0), rng.uniform(0.6, 1.5)]))
    ink = cv2.resize(ink, (reduced_side, reduced_side), interpolation=cv2.INTER_AREA)
    ink += rng.uniform(0, 0.05) * _smooth_noise(noise, reduced_side, 80) + rng.uniform(0, 0.04)
    ink += rng.choice([0, 0.02, 0.04, 0.07]) * _smooth_noise(noise, reduced_side, rng.uniform(1, 2))
    if rng.random() < 0.08:
        ink = (ink > 0.4 * np.percentile(ink, 98) + 0.05).astype(np.float32)
    elif rng.random() < 0.7:
        grey, quality = (220 - 160 * ink).clip(0, 255).astype(np.uint8), rng.randint(25, 90)
        jpeg = cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, quality])[1]
        ink = (220 - cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE).astype(np.float32)) / 160
    ink = cv2.resize(ink, (side, side), interpolation=cv2.INTER_CUBIC)
    darkest = max(float(np.percentile(ink[::3, ::3], 99.5)), 0.45)
    return (ink * (rng.uniform(0.7, 1.15) / darkest)).clip(0, 1)
