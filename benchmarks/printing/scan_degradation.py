"""A clean PDF turned into what a library's scanner makes of an old book."""

import random
from collections.abc import Iterator
from statistics import NormalDist
from typing import Any

import cv2
import numpy as np
import pypdfium2
from numpy.typing import NDArray

Plane = NDArray[Any]  # of float32, which OpenCV's stubs do not keep


def scan(pdf: bytes, rng: random.Random, dpi: int, broken: float = 0) -> Iterator[bytes]:
    """Simulate the scanning of a PDF, and give a JPEG for each page.

    The first page is a verso, with the gutter on its right.

    `broken` is the share of the rules' length that takes no ink.
    """
    spread, showing = rng.uniform(-0.6, 1), rng.uniform(0.03, 0.15)
    yellow, bright, black = rng.uniform(0.1, 1), rng.uniform(220, 248), rng.uniform(0.76, 0.92)
    tint = [bright * (1 - yellow * loss) for loss in (0.22, 0.07, 0)]  # blue, green, red
    blur, grain, quality = rng.uniform(0.03, 0.065), rng.uniform(2, 6), rng.randint(45, 85)
    with pypdfium2.PdfDocument(pdf) as document:
        for index in range(len(document)):
            noise, verso = np.random.default_rng(rng.getrandbits(64)), index % 2 == 0
            ink = _render(document, index, dpi)
            if broken:
                _break_rules(ink, broken, dpi, noise)
            ink = _inked(ink, spread + rng.uniform(-0.2, 0.2), dpi, noise)
            _speckle(ink, dpi, rng)
            size = ink.shape[::-1]
            behind = (index + (-1 if verso else 1)) % len(document)
            back = cv2.GaussianBlur(cv2.flip(_render(document, behind, 100), 1), (0, 0), 0.8)
            back = np.roll(back, (rng.randint(-9, 9), rng.randint(-9, 9)), (0, 1))
            light: Plane = (1 - black * ink) * cv2.resize(1 - showing * back, size)
            bend = _bend(size, verso, rng)
            light = cv2.remap(light, *bend, cv2.INTER_LINEAR, borderValue=1)
            light = cv2.GaussianBlur(light, (0, 0), blur * dpi / 25.4)
            light *= _lighting(size, verso, rng, noise)
            grains: Plane = noise.standard_normal(light.shape, np.float32) * (grain / 255)
            light += grains
            np.maximum(light, 0, out=light)
            page = cv2.merge([cv2.convertScaleAbs(light, alpha=level) for level in tint])
            if rng.random() < 0.15:
                _stamp(page, dpi, rng, noise)
            if rng.random() < 0.1:
                page = np.ascontiguousarray(np.rot90(page, rng.randint(1, 3)))
            yield cv2.imencode(".jpg", page, [cv2.IMWRITE_JPEG_QUALITY, quality])[1].tobytes()


def _render(document: pypdfium2.PdfDocument, index: int, dpi: int) -> Plane:
    """Draw a page as an array in which ink is 1.

    It is drawn larger and reduced, since PDFium rounds every rule up to whole pixels.
    """
    page = document[index]
    large = page.render(scale=2 * dpi / 72, grayscale=True).to_numpy()
    grey = cv2.resize(large, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    page.close()
    ink: Plane = 1 - grey.astype(np.float32) / 255
    return ink


def _clouds(size: tuple[int, ...], across: float, noise: np.random.Generator) -> Plane:
    """Smooth noise with a deviation near 1, in patches of `across` pixels."""
    shape = (int(size[1] / across) + 2, int(size[0] / across) + 2)
    return cv2.resize(noise.standard_normal(shape, np.float32), size, interpolation=cv2.INTER_CUBIC)


def _break_rules(ink: Plane, share: float, dpi: int, noise: np.random.Generator) -> None:
    """Rules fade out for a millimetre or more. A rule is a stroke over a third of an inch long."""
    strokes, length = (ink > 0.1).astype(np.uint8), dpi // 3 | 1
    across = cv2.morphologyEx(strokes, cv2.MORPH_OPEN, np.ones((1, length), np.uint8))
    down = cv2.morphologyEx(strokes, cv2.MORPH_OPEN, np.ones((length, 1), np.uint8))
    on_rule = cv2.dilate(np.maximum(across, down), np.ones((3, 3), np.uint8)) > 0
    height = _clouds(ink.shape[::-1], dpi / 12, noise)[on_rule]
    level = NormalDist(0, 0.85).inv_cdf(share)  # 0.85 is the deviation of the clouds
    ink[on_rule] *= np.clip(0.3 + 2 * (height - level), 0, 1)


def _inked(ink: Plane, spread: float, dpi: int, noise: np.random.Generator) -> Plane:
    """Strokes grow if `spread` is positive and wither if it is negative, with ragged edges."""
    size = ink.shape[::-1]
    soft: Plane = cv2.GaussianBlur(ink, (0, 0), dpi / 450)
    pressure = 0.1 * _clouds(size, dpi / 120, noise) + 0.06 * _clouds(size, dpi / 2, noise)
    soft *= pressure + (1.35 + 0.6 * spread)
    return np.clip(1.3 * soft - 0.2, 0, 1)


def _speckle(ink: Plane, dpi: int, rng: random.Random) -> None:
    height, width = ink.shape
    for _ in range(int(rng.uniform(0.2, 1.5) * ink.size / dpi**2)):
        centre = rng.randrange(width), rng.randrange(height)
        axes = [round(min(rng.expovariate(350), 0.012) * dpi) for _ in range(2)]
        cv2.ellipse(ink, centre, axes, rng.uniform(0, 180), 0, 360, rng.uniform(0.3, 1), -1)


def _bend(size: tuple[int, ...], verso: bool, rng: random.Random) -> tuple[Plane, Plane]:
    """Where each pixel comes from, on a page that is askew and sinks towards the gutter."""
    width, height = size
    x = np.arange(width, dtype=np.float32)[None, :] - width / 2
    y = np.arange(height, dtype=np.float32)[:, None] - height / 2
    side, angle = 1 if verso else -1, float(np.radians(rng.triangular(-2, 2)))
    depth = np.clip(0.2 + 1.6 * side * x / width, 0, 1) ** 3
    squeeze, stretch, sag = rng.uniform(0, 0.012), rng.uniform(0, 0.02), rng.uniform(-0.004, 0.004)
    across = (x + side * squeeze * width * depth + width / 2) - angle * y
    down = y * (1 + stretch * depth) + (angle * x + sag * height * depth + height / 2)
    return across, down


def _lighting(
    size: tuple[int, ...], verso: bool, rng: random.Random, noise: np.random.Generator
) -> Plane:
    x = np.linspace(int(verso), int(not verso), size[0], dtype=np.float32)  # from the gutter
    shade = (1 - rng.uniform(0.1, 0.45) * np.exp(-x / 0.05)) * (1 - rng.uniform(0, 0.1) * x)
    patches = 0.025 * _clouds(size, size[0] / 2, noise) + 0.007 * _clouds(size, size[0] / 70, noise)
    light: Plane = shade * (0.97 + patches)
    return light


def _stamp(page: NDArray[Any], dpi: int, rng: random.Random, noise: np.random.Generator) -> None:
    mark: NDArray[Any] = np.zeros((600, 600), np.uint8)
    cv2.ellipse(mark, (300, 300), (285, 175), 0, 0, 360, 255, 7, cv2.LINE_AA)
    cv2.ellipse(mark, (300, 300), (268, 158), 0, 0, 360, 255, 3, cv2.LINE_AA)
    for y, text in ((240, "K. K. UNIV."), (318, "BIBLIOTHEK"), (396, str(rng.randint(1897, 1935)))):
        font = cv2.FONT_HERSHEY_COMPLEX
        x = 300 - cv2.getTextSize(text, font, 1.7, 3)[0][0] // 2
        cv2.putText(mark, text, (x, y), font, 1.7, 255, 3, cv2.LINE_AA)
    turn = cv2.getRotationMatrix2D((300, 300), rng.uniform(-35, 35), 1)
    side = min(int(rng.uniform(1.3, 1.9) * dpi), *page.shape[:2])
    mark = cv2.warpAffine(mark, turn, (600, 600))
    mark = cv2.resize(mark, (side, side), interpolation=cv2.INTER_AREA)
    cover = np.clip(rng.uniform(0.45, 0.8) + 0.18 * _clouds((side, side), dpi / 12, noise), 0, 1)
    absorbed = np.array(rng.choice(((0.25, 0.7, 0.55), (0.6, 0.6, 0.6))))  # violet or grey
    top, left = (rng.randint(0, length - side) for length in page.shape[:2])
    patch = page[top : top + side, left : left + side]
    patch[:] = patch * (1 - (cover * mark / 255)[..., None] * absorbed)
