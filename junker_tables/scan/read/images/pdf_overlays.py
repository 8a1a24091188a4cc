"""Parting the scan on a page of a PDF from what is laid over it.

1. The images are the scan, except one that lies over print and is no layer of that print.
2. Live text is a watermark if it is slanted, huge or prose.
3. The rest is drawn over the scan. If it proves to be the print, the page is drawn whole.
4. Otherwise its marks are left out, unless they lie clear of the print. A mark that may be the
   correction of a cell is reported as such.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from pypdfium2 import raw

from junker_tables.scan.model import Box
from junker_tables.scan.read.images.layer_difference import (
    LayerDifference,
    Mark,
    centred_in,
    cropped,
    differ,
)
from junker_tables.scan.read.pdf import watermarks
from junker_tables.scan.read.pdf.colour_rendering import Flags
from junker_tables.scan.read.pdf.grey_rendering import GreyRenderer
from junker_tables.scan.read.pdf.page_objects import (
    Bounds,
    PageObject,
    address,
    overlap,
    set_active,
)
from junker_tables.scan.read.pdf.page_survey import SCAN_COVERAGE, embedded_image

_SKETCH = 1400  # pixels along the drawings by which layers are judged
_MOST_JUDGED = 6  # of the uppermost images; a page with more has its print in pieces
_LIVE_TABLE = 12  # numbers in live text
_RECTANGLE = 5  # segments of a path
_STAMPS = raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WATERMARK


class Layers(NamedTuple):
    """What is to be drawn of a page, and what a person sees besides."""

    scan: Sequence[PageObject]
    is_whole: bool = False  # the page is no mere scan, and `scan` has its type too
    beside: Sequence[PageObject] = ()  # which is drawn only where `clear` is set
    clear: Flags | None = None
    has_watermark: bool = False
    has_correction: bool = False


def layers_of_figures(page: Any, objects: Sequence[PageObject]) -> Layers:
    """The layers of the pictures on a page whose text is read as text.

    A table that is set in type belongs to none of them.
    """
    images = [drawn for drawn in objects if drawn.kind == raw.FPDF_PAGEOBJ_IMAGE]
    places = [image.bounds for image in images]
    near = [drawn for drawn in objects if any(map(partial(overlap, drawn.bounds), places))]
    set_active((drawn.handle for drawn in objects), on=False)
    layers = layers_of(page, near, is_scan=True)
    return Layers(images) if layers.is_whole else layers


def layers_of(page: Any, objects: Sequence[PageObject], is_scan: bool = False) -> Layers:
    """Part the objects of a page into the scan and what is laid over it.

    If the page `is_scan`, its images need not cover much of it.
    """
    images = [drawn for drawn in objects if drawn.kind == raw.FPDF_PAGEOBJ_IMAGE]
    shapes = [d for d in objects if d.kind not in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_TEXT)]
    prose, texts = _live_texts(page, objects) if images else ([], [])
    width, height = page.get_size()
    is_covered = (
        sum(embedded_image(image).area for image in images) > SCAN_COVERAGE * width * height
    )
    if not images or (texts and not is_covered and not is_scan):
        return Layers(objects, is_whole=True)
    scale = _SKETCH / max(width, height, 1)
    renderer = GreyRenderer(page, objects, (scale, scale))
    scan, logos, pasted = _parted_images(renderer, images)
    rest = [*pasted, *shapes, *(drawn for drawn, _ in texts)]
    has_rest = bool(rest or raw.FPDFPage_GetAnnotCount(page.raw))
    if not (has_rest or prose or logos):
        return Layers(scan)
    bare = renderer.draw(scan)
    covered = renderer.draw([*scan, *rest], annotations=True) if has_rest else bare
    has_watermark = bool(logos) or (
        bool(prose) and differ(covered, renderer.draw([*scan, *rest, *prose], annotations=True))
    )
    if not differ(bare, covered):
        return Layers(scan, has_watermark=has_watermark)

    change = LayerDifference(bare, covered)
    words = _visible(texts, renderer, change)
    patches = _boxes(renderer, _patches(page, [*pasted, *shapes]))
    is_patched = any(map(change.erases, patches))
    is_live_table = sum(watermarks.count_numbers(text) for _, text in words) >= _LIVE_TABLE
    if change.is_print((0, 0, renderer.width, renderer.height)) or (
        is_live_table and not is_patched
    ):
        slanted = [text for text in prose if watermarks.is_slanted(text)]
        gone = {address(drawn.handle) for drawn in (*logos, *slanted)}
        remaining = [drawn for drawn in objects if address(drawn.handle) not in gone]
        return Layers(remaining, is_whole=True, has_watermark=bool(gone))
    kept = [mark.number for mark in change.marks if _is_clear_of_print(mark)]
    left_out = [mark for mark in change.marks if not _is_clear_of_print(mark)]
    return Layers(
        scan,
        beside=rest,
        clear=np.isin(change.mark_numbers, kept) if kept else None,
        has_watermark=has_watermark or bool(left_out),
        has_correction=is_patched or any(_may_correct(mark, words) for mark in left_out),
    )


def _live_texts(
    page: Any, objects: Sequence[PageObject]
) -> tuple[list[PageObject], list[tuple[PageObject, str]]]:
    """The visible text objects that no table has, and the others with what they spell."""
    texts = [drawn for drawn in objects if drawn.kind == raw.FPDF_PAGEOBJ_TEXT]
    texts = [drawn for drawn in texts if not watermarks.is_invisible(drawn.handle)]
    prose, others = [], []
    for line in watermarks.lines(page, texts):
        is_notice = watermarks.is_notice("".join(text for _, text in line))
        for drawn, text in line:
            if is_notice or watermarks.is_prose(text) or watermarks.is_banner(drawn, page):
                prose.append(drawn)
            else:
                others.append((drawn, text))
    return prose, others


def _parted_images(
    renderer: GreyRenderer, images: Sequence[PageObject]
) -> tuple[list[PageObject], list[PageObject], list[PageObject]]:
    """The scan, the watermarks, and the images that may have been pasted over a cell."""
    scan, logos, pasted = list(images[:-_MOST_JUDGED]), [], []
    for image in images[-_MOST_JUDGED:]:
        box, *beneath = _boxes(renderer, [drawn.bounds for drawn in (image, *scan)])
        if not _lies_on(box, beneath):
            scan.append(image)
            continue
        change = LayerDifference(renderer.draw(scan), renderer.draw([*scan, image]))
        is_piece = len(scan) > 2 and not change.meets_print(box)
        is_unseen = not change.changed.any()
        if (
            is_piece
            or is_unseen
            or change.sharpens(box)
            or change.is_print(box)
            or change.completes()
        ):
            scan.append(image)
        elif any(mark.is_small for mark in change.marks) or _is_blank_patch(change):
            pasted.append(image)
        else:
            logos.append(image)
    return scan, logos, pasted


def _is_blank_patch(change: LayerDifference) -> bool:
    return any(mark.erases and not mark.is_dark and not mark.is_slanted for mark in change.marks)


def _lies_on(box: Box, others: Sequence[Box]) -> bool:
    """Whether other boxes cover most of a box. Strips and tiles of a scan only touch each other."""
    boxes = np.array(others).reshape(-1, 4)
    overlaps = np.minimum(boxes[:, 2:], box[2:]) - np.maximum(boxes[:, :2], box[:2])
    return bool(2 * overlaps.clip(0).prod(axis=1).sum() > (box[2] - box[0]) * (box[3] - box[1]))


def _boxes(renderer: GreyRenderer, bounds: Sequence[Bounds]) -> list[Box]:
    return [tuple(box) for box in renderer.boxes(bounds).tolist()]


def _visible(
    texts: Sequence[tuple[PageObject, str]], renderer: GreyRenderer, change: LayerDifference
) -> list[tuple[Box, str]]:
    boxes = _boxes(renderer, [drawn.bounds for drawn, _ in texts])
    pairs = zip(boxes, (text for _, text in texts), strict=True)
    return [(box, text) for box, text in pairs if cropped(change.changed, box).any()]


def _patches(page: Any, objects: Sequence[PageObject]) -> list[Bounds]:
    """Where the images, the rectangles and the annotations lie, except stamps."""
    bounds = [d.bounds for d in objects if raw.FPDFPath_CountSegments(d.handle) <= _RECTANGLE]
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        annotation, rectangle = raw.FPDFPage_GetAnnot(page.raw, index), raw.FS_RECTF()
        raw.FPDFAnnot_GetRect(annotation, rectangle)
        if raw.FPDFAnnot_GetSubtype(annotation) not in _STAMPS:
            bounds.append((rectangle.left, rectangle.bottom, rectangle.right, rectangle.top))
        raw.FPDFPage_CloseAnnot(annotation)
    return bounds


def _is_clear_of_print(mark: Mark) -> bool:
    return not mark.is_slanted and not mark.erases and (mark.is_paragraph or not mark.is_in_print)


def _may_correct(mark: Mark, words: Sequence[tuple[Box, str]]) -> bool:
    if mark.is_small and (mark.is_dark or mark.erases):
        return True
    is_inside = centred_in(np.array([box for box, _ in words]).reshape(-1, 4), mark.box)
    spelt = "".join(text for (_, text), flag in zip(words, is_inside, strict=True) if flag)
    return 2 * sum(map(str.isdigit, spelt)) > sum(map(str.isalpha, spelt))
