"""A page of a PDF as pixels, drawn as a viewer draws it."""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import raw

from junker_tables import limits

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Colours = NDArray[np.uint32]

_CONTRAST = 16  # of 255 in any channel; fainter print is not made out
_LONGEST_SIDE = 30_000  # pixels


class Canvas:
    """The crop box of a PDF page as a grid of pixels, at about `scale` pixels to a point."""

    def __init__(self, page: Any, scale: float) -> None:
        self._page = page
        width, height = (max(side, 1) for side in page.get_size())
        largest = (limits.MAX_READ_PIXELS / (width * height)) ** 0.5
        scale = min(scale, largest, _LONGEST_SIDE / max(width, height))
        self.width, self.height = int(width * scale) + 1, int(height * scale) + 1
        self._origin = self._point(0, 0)
        axes = np.array([self._point(1, 0), self._point(0, 1)]) - self._origin
        self._to_pixels = np.linalg.pinv(axes / [[self.width], [self.height]])

    def _point(self, column: int, row: int) -> Floats:
        """Where a corner of the canvas lies on the page."""
        x, y = ctypes.c_double(), ctypes.c_double()
        raw.FPDF_DeviceToPage(self._page.raw, 0, 0, 1, 1, 0, column, row, x, y)
        return np.array([x.value, y.value])

    def boxes(self, bounds: Floats) -> Floats:
        """Left, top, right and bottom in pixels, for each row of bounds on the page."""
        corners = (np.nan_to_num(bounds).reshape(-1, 2, 2) - self._origin) @ self._to_pixels
        return np.hstack([corners.min(axis=1), corners.max(axis=1)]).clip(-1e6, 1e6)

    def shows(self, boxes: Floats) -> Flags:
        """Whether the middle of each of some boxes, in pixels, lies on the canvas."""
        middles = (boxes[:, :2] + boxes[:, 2:]) / 2
        return np.asarray(((middles >= 0) & (middles < [self.width, self.height])).all(axis=1))

    def indices(self, xs: Floats, ys: Floats) -> Indices:
        """The indices, into what `draw` gives, of the grid that each row of xs and ys spans."""
        columns = (np.floor(xs) + 1).clip(0, self.width + 1).astype(np.intp)
        rows = (np.floor(ys) + 1).clip(0, self.height + 1).astype(np.intp)
        return rows[:, :, None] * (self.width + 2) + columns[:, None, :]

    def draw(self) -> Colours:
        """The page in colour, in a white frame of one pixel that stands for all that is off it."""
        pixels = np.full((self.height + 2, self.width + 2), 0xFFFFFFFF, np.uint32)
        bitmap = raw.FPDFBitmap_CreateEx(
            self.width,
            self.height,
            raw.FPDFBitmap_BGRx,
            pixels[1:, 1:].ctypes.data,
            pixels.strides[0],
        )
        area = 0, 0, self.width, self.height
        raw.FPDF_RenderPageBitmap(bitmap, self._page.raw, *area, 0, raw.FPDF_ANNOT)
        raw.FPDFBitmap_Destroy(bitmap)
        return pixels


def contrasts(one: Colours, other: Colours) -> Flags:
    """Whether each pixel of one array differs visibly from its match in the other."""
    first, second = (np.ascontiguousarray(colours).view(np.uint8) for colours in (one, other))
    channels = np.maximum(first, second) - np.minimum(first, second) > _CONTRAST
    return np.asarray(channels.view(np.uint32) != 0)
