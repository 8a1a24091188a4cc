"""Opening a PDF within the limits, and telling which of its pages are scans."""

import ctypes
import mmap
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.read.pdf.image_masks import Masks, Size, largest, mask_size, masks_among
from junker_tables.scan.read.pdf.page_objects import Bounds, PageObject, objects_on, overlap
from junker_tables.scan.read.pdf.stream_limits import checked_objects
from junker_tables.scan.read.pdf.watermarks import is_invisible, is_slanted
from junker_tables.textio import decoding

SCAN_COVERAGE = 0.4
"""The share of a page that images cover, if it is a scan."""

# The least in which a table of one cell can be read, with its labels:
_FIGURE_AREA = 30 * 30  # square points
_FIGURE_PIXELS = 60 * 60


class EmbeddedImage(NamedTuple):
    """An image on a PDF page, with the square points that it covers and its place.

    Its width and height are in pixels, and are those of its mask if that is finer.
    """

    width: int
    height: int
    area: float
    bounds: Bounds


class PageSurvey(NamedTuple):
    """What kind of content a PDF page has, as far as is known without unpacking its images."""

    number: int
    is_scan: bool
    has_text: bool
    has_figure: bool  # it is no scan, but its pictures are large enough to hold a table
    largest: Size  # of its images and their masks, in pixels
    masks: Masks


@contextmanager
def opened(source: bytes | Path, name: str) -> Iterator[Any]:
    """Open a PDF with PDFium, and refuse one that is damaged, locked or too long."""
    try:
        with closing(pypdfium2.PdfDocument(source)) as document:
            if len(document) > limits.MAX_PAGES:
                raise LimitError(f"{name} has more than {limits.MAX_PAGES:,} pages. Split it.")
            yield document
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise FileError(f"{name} is a PDF with a password. Save it without one.") from None
        raise FileError(
            f"{name} is a damaged PDF. Fetch it again, or give the text that OCR made."
        ) from None


def checked_masks(source: bytes | Path, name: str) -> Masks:
    """The sizes of the image masks in a PDF, whose streams are checked against the limits."""
    if isinstance(source, bytes):
        return masks_among(checked_objects(source, name))
    with (
        decoding.opened(source) as stream,
        mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data,
    ):
        return masks_among(checked_objects(data, name))


def survey(path: Path, wanted: Callable[[int], bool]) -> tuple[int, list[PageSurvey]]:
    """The number of pages in a PDF, and a survey of each wanted page. No image is unpacked."""
    masks = checked_masks(path, str(path))
    with opened(path, str(path)) as document:
        numbers = filter(wanted, range(1, len(document) + 1))
        return len(document), [_page(document, number, masks) for number in numbers]


def _page(document: Any, number: int, masks: Masks) -> PageSurvey:
    with closing(document[number - 1]) as page:
        width, height = page.get_size()
        objects = list(objects_on(page))
        images = [drawn for drawn in objects if drawn.kind == raw.FPDF_PAGEOBJ_IMAGE]
        texts = [drawn for drawn in objects if drawn.kind == raw.FPDF_PAGEOBJ_TEXT]
        pictures = [embedded_image(image, masks) for image in images]
        covered = sum(image.area for image in pictures) > SCAN_COVERAGE * width * height
        is_large = _may_hold_a_table(pictures)
        is_scan = covered or (bool(images) and all(map(is_slanted, texts)))
        is_scan = is_scan or (is_large and _is_under_ocr(pictures, texts))
        size = largest((image.width, image.height) for image in pictures)
        own_masks = {key: masks[key] for key in map(_size, images) if key in masks}
        return PageSurvey(number, is_scan, bool(texts), is_large and not is_scan, size, own_masks)


def _may_hold_a_table(pictures: Sequence[EmbeddedImage]) -> bool:
    """Whether the images of a page, strips and tiles together, are large enough for a table."""
    pixels = sum(image.width * image.height for image in pictures)
    return pixels >= _FIGURE_PIXELS and sum(image.area for image in pictures) >= _FIGURE_AREA


def _is_under_ocr(pictures: Sequence[EmbeddedImage], texts: Sequence[PageObject]) -> bool:
    """Whether most of the text is invisible, and lies on the pictures."""
    unseen = [text.bounds for text in texts if is_invisible(text.handle)]
    on_pictures = sum(any(overlap(text, image.bounds) for image in pictures) for text in unseen)
    return 2 * on_pictures > len(texts)


def embedded_image(image: PageObject, masks: Masks | None = None) -> EmbeddedImage:
    """The size, area and place of an image object on a page."""
    size = _size(image)
    if masks and size in masks:
        length = raw.FPDFImageObj_GetImageDataRaw(image.handle, None, 0)
        size = largest([size, mask_size(masks, size, length)])
    a, b, c, d, _, _ = image.matrix.get()
    return EmbeddedImage(*size, abs(a * d - b * c), image.bounds)


def _size(image: PageObject) -> Size:
    width, height = ctypes.c_uint(), ctypes.c_uint()
    raw.FPDFImageObj_GetImagePixelSize(image.handle, width, height)
    return width.value, height.value
