"""From the samples of an image, in any depth and colours, to square grey pixels."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from junker_tables import limits
from junker_tables.scan.read.images.network import Pixels

_SQUARE = 1.02  # the ratio of the sides of a pixel that is left as it is
_OBLONG = 4.5  # a greater ratio than any fax has is a fault of the file


def grey_of(image: Image.Image) -> Pixels:
    """An image of Pillow as grey pixels of 8 bits. What is transparent becomes white paper."""
    if image.mode[0] in "IF":  # more than 8 bits, which Pillow would clip
        return to_eight_bits(np.asarray(image))
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(paper, image.convert("RGBA"))
    if image.mode == "LAB":
        image = image.getchannel(0)
    return np.array(image if image.mode == "L" else image.convert("L"))


def to_eight_bits(samples: NDArray[Any], white_is_zero: bool = False) -> Pixels:
    """Samples of more than 8 bits as grey pixels.

    The lightest sample becomes white, since few files use all their bits.

    >>> to_eight_bits(np.array([[0, 819, 4095]], np.uint16), white_is_zero=True).tolist()
    [[255, 204, 0]]
    """
    values = samples.astype(np.float32)
    if samples.dtype.kind == "f":
        values[~np.isfinite(values)] = 0
    low, high = min(float(values.min()), 0), float(values.max())
    black, white = low, high
    if white_is_zero:
        is_whole = samples.dtype.kind != "f"
        black = 2 ** int(high).bit_length() - 1 if is_whole else max(high, 1)
        white = float(values.min())
    values -= black
    values *= 255 / ((white - black) or 1)
    return np.asarray(values.round().astype(np.uint8))


def with_square_pixels(grey: Pixels, across: float, down: float) -> Pixels:
    """An image stretched along the side that has the lower resolution, as a fax needs it."""
    finest, coarsest = max(across, down), min(across, down)
    if not 0 < coarsest * _SQUARE < finest < coarsest * _OBLONG:
        return grey
    within_limit = min(limits.MAX_PIXELS / (grey.size * finest / coarsest), 1) ** 0.5
    height, width = np.array(grey.shape) * within_limit * finest / [down, across]
    return cv2.resize(grey, (max(round(width), 1), max(round(height), 1)))


def upright(grey: Pixels, orientation: object) -> Pixels:
    """An image turned and mirrored as the orientation tag of TIFF and Exif asks.

    >>> upright(np.array([[1, 2]], np.uint8), 8).tolist()
    [[2], [1]]
    """
    if orientation in (5, 6, 7, 8):
        grey = cv2.transpose(grey)
    if orientation in (2, 3, 6, 7):
        grey = cv2.flip(grey, 1)
    if orientation in (3, 4, 7, 8):
        grey = cv2.flip(grey, 0)
    return grey
