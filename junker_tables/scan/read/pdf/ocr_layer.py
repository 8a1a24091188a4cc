"""Which unseen characters of a PDF are the text that OCR has made of a scan."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from junker_tables.scan.read.pdf.colour_rendering import Flags, Floats
from junker_tables.scan.read.pdf.page_objects import font_name
from junker_tables.scan.read.pdf.page_survey import SCAN_COVERAGE, EmbeddedImage

_LEAST_SCAN = 0.05  # the share of a page that the scan of a single table covers
_TESSERACT_FONT = b"GlyphLessFont"


def over_scan(
    page: Any, pictures: Sequence[EmbeddedImage], bounds: Floats, seen: Flags, invisible: Flags
) -> Flags:
    """Whether each character, given by its bounds, is OCR text that lies over a scan.

    `seen` marks the characters that show, and `invisible` those set in the mode that draws nothing.

    Other unseen text counts only if the whole page is a scan, since a smaller picture may have
    been pasted over it. A picture under mostly visible text is a background.
    """
    width, height = page.get_size()
    share = sum(picture.area for picture in pictures) / max(width * height, 1)
    on_picture = np.zeros(len(bounds), bool)
    if share >= _LEAST_SCAN:
        xs, ys = ((bounds[:, :2] + bounds[:, 2:]) / 2).T
        for left, bottom, right, top in (picture.bounds for picture in pictures):
            on_picture |= (left <= xs) & (xs <= right) & (bottom <= ys) & (ys <= top)
    layer = on_picture & (~seen if share > SCAN_COVERAGE else invisible)
    if share > SCAN_COVERAGE and layer.sum() <= (on_picture & seen).sum():
        return np.zeros(len(bounds), bool)
    return layer


def is_text_only(text: Any, index: int) -> bool:
    """Whether a character is in the font of Tesseract, which can write text without its scan."""
    return _TESSERACT_FONT in font_name(text, index)
