"""The scan on a page of a PDF, drawn at the resolution of its sharpest layer."""

from collections import Counter
from collections.abc import Sequence
from math import hypot, log
from typing import Any, NamedTuple

import cv2
import numpy as np
from pypdfium2 import raw

from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.pdf_overlays import Layers, layers_of, layers_of_figures
from junker_tables.scan.read.pdf.grey_rendering import GreyRenderer
from junker_tables.scan.read.pdf.image_masks import Masks
from junker_tables.scan.read.pdf.page_objects import PageObject, objects_on
from junker_tables.scan.read.pdf.page_survey import embedded_image

_DRAWN = 300 / 72  # pixels to a point, where a page has no image to go by
_DRAWN_PIXELS = 40_000_000
_LONGEST_SIDE = 30_000  # pixels
_LAYER = 1 / 20  # the share of a page that the images of one resolution cover, if they count
_ALIKE = 0.02  # the share by which two resolutions differ that count as one


class _Grid(NamedTuple):
    """The pixels of an image: how many there are to a point, across and down the page."""

    across: float
    down: float
    area: float  # in square points
    corner: tuple[float, float] | None = None

    @property
    def scale(self) -> float:
        return max(self.across, self.down)

    @property
    def grade(self) -> int:
        return round(log(self.scale) / _ALIKE)


def render_scan(page: Any, masks: Masks, figures_only: bool = False) -> tuple[Pixels, Layers]:
    """The scan on a PDF page as grey pixels, and the layers into which the page was parted."""
    objects = list(objects_on(page))
    layers = layers_of_figures(page, objects) if figures_only else layers_of(page, objects)
    images = [part for part in layers.scan if part.kind == raw.FPDF_PAGEOBJ_IMAGE]
    grids = [grid for image in images if (grid := _grid(image, page, masks))]
    grid = _sharpest(grids, page, layers.is_whole)
    renderer = GreyRenderer(page, objects, _scale(grid, page), grid.corner)
    for image in images:
        renderer.sharpen(image)
    grey = renderer.draw(layers.scan, annotations=layers.is_whole)
    if layers.clear is not None:
        clear = cv2.resize(layers.clear.astype(np.uint8), grey.shape[::-1])
        grey = np.where(
            clear, renderer.draw([*layers.scan, *layers.beside], annotations=True), grey
        )
    return grey, layers


def _grid(image: PageObject, page: Any, masks: Masks) -> _Grid | None:
    a, b, c, d, e, f = image.matrix.get()
    width, height, area, _ = embedded_image(image, masks)
    if not (width and height and 0 < area < np.inf):
        return None
    across, down = width / hypot(a, b), height / hypot(c, d)
    if (abs(b) > abs(a)) != (page.get_rotation() in (90, 270)):
        across, down = down, across
    return _Grid(across, down, area, (e, f))


def _sharpest(grids: Sequence[_Grid], page: Any, has_type: bool) -> _Grid:
    """The grid of pixels in which to draw a page: that of its sharpest large layer.

    Strips and pieces count together. A small image or live type asks for 300 dpi at most.
    """
    width, height = page.get_size()
    areas: Counter[int] = Counter()
    for grid in grids:
        areas[grid.grade] += round(grid.area)
    layers = [grid for grid in grids if areas[grid.grade] > _LAYER * width * height]
    best = max(layers, key=lambda grid: (grid.grade, grid.area), default=None)
    least = _DRAWN if has_type or not best else min(max(grid.scale for grid in grids), _DRAWN)
    return best if best and best.scale * (1 + _ALIKE) >= least else _Grid(least, least, 0)


def _scale(grid: _Grid, page: Any) -> tuple[float, float]:
    """The pixels to a point, across and down: the same both ways, or nearly so as in the scan."""
    width, height = (max(side, 1) for side in page.get_size())
    most = min((_DRAWN_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / max(width, height))
    if grid.scale <= min(most, grid.across * (1 + _ALIKE), grid.down * (1 + _ALIKE)):
        return grid.across, grid.down
    return min(grid.scale, most), min(grid.scale, most)
