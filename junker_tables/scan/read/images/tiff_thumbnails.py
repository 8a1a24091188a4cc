"""Which images of a TIFF are pages, and which are thumbnails or the levels of a pyramid."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import prod

import cv2
import numpy as np

from junker_tables import limits
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.tiff import Directory

_REDUCTION = 0.8  # the greatest share of a side that a copy has
_ROUNDING = 2  # pixels by which a copy may be out of proportion
_BLUR = 1.5  # pixels, which hides how the copy was made
_SAME = 24  # of 255; another digit in a copy of half the size differs by more
_THUMBNAIL = 320  # pixels along an image that is too small for a page
_ALIKE = 0.6  # the correlation of a thumbnail with its page


def pages_among(images: Sequence[Directory], grey: Callable[[int], Pixels]) -> list[Directory]:
    """The images of a TIFF that are pages, and no masks or reduced copies.

    `grey` unpacks the image at a place, and is called only if an unmarked one may be a copy.
    """
    images = [image for image in images if not image.is_mask]
    if not images:
        raise ValueError("there is no image")
    largest = max(prod(image.size) for image in images)
    images = [image for image in images if not image.is_reduced or prod(image.size) == largest]
    grey = lru_cache(maxsize=2)(grey)
    pages: list[Directory] = []
    for image in images:
        if pages and _is_copy(image, pages[-1], grey):
            continue
        while pages and _is_copy(pages[-1], image, grey):
            pages.pop()
        pages.append(image)
    return pages


def _is_copy(copy: Directory, page: Directory, grey: Callable[[int], Pixels]) -> bool:
    (short, long), (page_short, page_long) = sorted(copy.size), sorted(page.size)
    if not 0 < long <= _REDUCTION * page_long or prod(page.size) > limits.MAX_PIXELS:
        return False
    if abs(short - page_short * long / page_long) > _ROUNDING:
        return False
    return _looks_like(grey(copy.place), grey(page.place))


def _looks_like(copy: Pixels, page: Pixels) -> bool:
    """Whether a smaller image is a reduced copy of a page.

    An image that could be read must agree everywhere, or another table might be lost.
    """
    reduced = cv2.resize(page, copy.shape[::-1], interpolation=cv2.INTER_AREA)
    one, other = (cv2.GaussianBlur(image, (0, 0), _BLUR) for image in (copy, reduced))
    if cv2.absdiff(one, other).max() <= _SAME:
        return True
    if max(copy.shape) > min(_THUMBNAIL, max(page.shape) / 4) or not (one.std() and other.std()):
        return False
    return bool(np.corrcoef(one.ravel(), other.ravel())[0, 1] > _ALIKE)
