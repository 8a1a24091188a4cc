"""A library's line of text across a page, as live text or as ink."""

import math
import random

import cv2
import pypdfium2

from .page_images import decoded, encoded
from .pdf_files import Page, pdf_of
from .variations import Watermark

TEXT = (
    "Digitised by the Harvard University, Ernst Mayr Library of the Museum of Comparative Zoology "
    "(Cambridge, MA); Original Download from The Biodiversity Heritage Library "
    "http://www.biodiversitylibrary.org/; www.biologiezentrum.at"
)
_LETTER = 0.46  # the mean width of a letter, in em


def with_live_watermark(page: Page, mark: Watermark, rng: random.Random) -> Page:
    """Add a watermark to a page of a PDF, as text.

    The middle of the line is near that of the page. On a small page its ends are cut off.
    """
    cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
    half = len(TEXT) * _LETTER * mark.size / 2
    x, y = (length * rng.uniform(0.45, 0.55) for length in page.size)
    matrix = f"{cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {x - half * cos:.1f} {y - half * sin:.1f}"
    line = f"BT {mark.grey} g /F {mark.size} Tf {matrix} Tm ({TEXT}) Tj ET\n"
    return page._replace(content=page.content + line, font=mark.font)


def with_ink_watermark(jpeg: bytes, dpi: int, mark: Watermark, rng: random.Random) -> bytes:
    """Add a watermark to a JPEG, as ink that darkens it, so that the print shows through."""
    pixels = decoded(jpeg)
    height, width = pixels.shape[:2]
    blank = Page((72 * width / dpi, 72 * height / dpi), "")
    with pypdfium2.PdfDocument(pdf_of([with_live_watermark(blank, mark, rng)])) as document:
        line = document[0].render(scale=dpi / 72).to_numpy()[:height, :width, :3]
        return encoded(cv2.multiply(pixels, line, scale=1 / 255), 85)
