"""Chosen objects of a page of a PDF, drawn in grey so that the pixels of a scan stay sharp."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import PdfMatrix, raw

from junker_tables.scan.read.pdf.colour_rendering import Floats
from junker_tables.scan.read.pdf.page_objects import Bounds, PageObject, set_active

_INSET = 0.05  # pixels; more than the error of PDFium's arithmetic


class GreyRenderer:
    """A renderer of chosen objects of a page, at `scale` pixels to a point across and down.

    The point `corner` of the page is made to fall between pixels.
    """

    def __init__(
        self,
        page: Any,
        objects: Sequence[PageObject],
        scale: tuple[float, float],
        corner: tuple[float, float] | None = None,
    ) -> None:
        self._page, self._objects, self._scale = page, objects, scale
        sides = np.array(page.get_size()) * scale
        self.width, self.height = (max(round(side), 1) for side in sides.tolist())
        self._shift = np.zeros(2)
        if corner:
            place = self._pixels(np.array(corner))
            self._shift = place.round() - place

    def boxes(self, bounds: Sequence[Bounds]) -> NDArray[np.intp]:
        """Left, top, right and bottom in pixels for each of some bounds, cut to the page."""
        corners = self._pixels(np.nan_to_num(np.array(bounds)).reshape(-1, 2, 2))
        boxes = np.hstack([np.floor(corners.min(axis=1)), np.ceil(corners.max(axis=1))])
        return boxes.clip(0, [self.width, self.height] * 2).astype(np.intp)

    def _pixels(self, points: Floats) -> Floats:
        left, bottom, right, top = self._page.get_bbox()
        x, y = points[..., 0], points[..., 1]
        turned = {
            0: (x - left, top - y),
            90: (y - bottom, x - left),
            180: (right - x, y - bottom),
            270: (top - y, right - x),
        }
        return np.asarray(
            np.stack(turned[self._page.get_rotation()], -1) * self._scale + self._shift
        )

    def sharpen(self, image: PageObject) -> None:
        """Shrink an image by a hair: PDFium blurs it over every pixel that it touches."""
        a, b, c, d, _, _ = image.matrix.get()
        sides = np.hypot([a, c], [b, d]) * max(self._scale)
        x, y = (_INSET / sides.clip(1)).tolist()
        matrix = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(image.handle, matrix)
        inset = PdfMatrix(1 - 2 * x, 0, 0, 1 - 2 * y, x, y).multiply(PdfMatrix.from_raw(matrix))
        raw.FPDFPageObj_SetMatrix(image.handle, inset.to_raw())

    def draw(self, chosen: Sequence[PageObject], annotations: bool = False) -> NDArray[np.uint8]:
        """The page in grey, with only the chosen objects on it."""
        set_active((drawn.handle for drawn in self._objects), on=False)
        set_active((drawn.handle for drawn in chosen), on=True)
        pixels = np.full((self.height, self.width), 255, np.uint8)
        bitmap = raw.FPDFBitmap_CreateEx(
            self.width, self.height, raw.FPDFBitmap_Gray, pixels.ctypes.data, self.width
        )
        matrix = raw.FS_MATRIX(self._scale[0], 0, 0, self._scale[1], *self._shift.tolist())
        clip = raw.FS_RECTF(0, 0, self.width, self.height)
        flags = raw.FPDF_ANNOT if annotations else 0
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, self._page.raw, matrix, clip, flags)
        raw.FPDFBitmap_Destroy(bitmap)
        return pixels
