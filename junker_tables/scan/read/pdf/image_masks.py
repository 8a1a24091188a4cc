"""The sizes of the masks of the images in a PDF.

PDFium draws an image through its /Mask or /SMask, but does not tell their size. So they are looked
up in the file, where an image is known by its size and the length of its stream.
"""

import re
from collections.abc import Iterable, Mapping
from math import prod
from typing import Any

from junker_tables.scan.read.pdf import syntax

Size = tuple[int, int]
Masks = Mapping[Size, Mapping[int, Size]]
"""For the size of an image and the length of its stream, the size of its mask."""

_NO_MASK = 0, 0
_NUMBER = re.compile(rb"\+?([0-9]{1,10})")


def masks_among(texts: Mapping[int, bytes]) -> Masks:
    """The sizes of the image masks in a PDF, from the texts of its objects.

    Of images with the same size and length, the largest mask counts.
    """

    def resolved(value: Any) -> Any:
        is_reference = isinstance(value, syntax.Reference)
        return syntax.parse(texts.get(value.number, b"")) if is_reference else value

    def number(value: Any) -> int:
        value = resolved(value)
        digits = _NUMBER.match(value) if isinstance(value, bytes) else None
        return int(digits[1]) if digits else 0

    def size(image: Any) -> Size:
        if not isinstance(image, dict):
            return _NO_MASK
        return number(image.get(b"/Width")), number(image.get(b"/Height"))

    masks: dict[Size, dict[int, Size]] = {}
    for text in texts.values():
        if b"/Height" in syntax.unescaped(text) and isinstance(image := syntax.parse(text), dict):
            sizes = [size(resolved(image.get(key))) for key in (b"/SMask", b"/Mask")]
            alike, length = masks.setdefault(size(image), {}), number(image.get(b"/Length"))
            alike[length] = largest([alike.get(length, _NO_MASK), *sizes])
    return {key: alike for key, alike in masks.items() if largest(alike.values()) != _NO_MASK}


def mask_size(masks: Masks, size: Size, length: int) -> Size:
    """The size of the mask of the image that has this size and this length of stream.

    In an encrypted or damaged file, the length that PDFium gives is not the one written. Then the
    largest mask of any image of that size is taken.
    """
    alike = masks.get(size, {})
    return alike[length] if length in alike else largest(alike.values())


def largest(sizes: Iterable[Size]) -> Size:
    """The size that has the most pixels, or (0, 0) if there is none."""
    return max(sizes, key=prod, default=_NO_MASK)
