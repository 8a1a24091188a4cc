"""Opening a PDF within the limits, and telling which of its pages are scans."""

import ctypes
import mmap
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.read.pdf.objects import Bounds, Drawn, drawn_on
from junker_tables.scan.read.pdf.streams import check_streams as check_streams
from junker_tables.textio import decoding

COVERED = 0.4
"""The share of a page that images cover, if it is a scan."""


class Picture(NamedTuple):
    """Its size in pixels, the square points that it covers, and where it lies."""

    width: int
    height: int
    area: float
    bounds: Bounds


class Page(NamedTuple):
    number: int
    is_scan: bool
    has_text: bool
    largest: tuple[int, int]  # of its images, in pixels


@contextmanager
def opened(source: bytes | Path, name: str) -> Iterator[Any]:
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


def survey(path: Path, wanted: Callable[[int], bool]) -> tuple[int, list[Page]]:
    """The number of its pages, and those that are wanted. No image is unpacked."""
    with (
        decoding.opened(path) as stream,
        mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data,
    ):
        check_streams(data, str(path))
    with opened(path, str(path)) as document:
        numbers = filter(wanted, range(1, len(document) + 1))
        return len(document), [_page(document, number) for number in numbers]


def _page(document: Any, number: int) -> Page:
    with closing(document[number - 1]) as page:
        width, height = page.get_size()
        images = pictures(page)
        has_text = any(drawn.kind == raw.FPDF_PAGEOBJ_TEXT for drawn in drawn_on(page))
        covered = sum(image.area for image in images) > COVERED * width * height
        sizes = [(image.width, image.height) for image in images]
        largest = max(sizes, key=prod, default=(0, 0))
        return Page(number, covered or bool(images and not has_text), has_text, largest)


def pictures(page: Any) -> list[Picture]:
    return [picture(drawn) for drawn in drawn_on(page) if drawn.kind == raw.FPDF_PAGEOBJ_IMAGE]


def picture(image: Drawn) -> Picture:
    width, height = ctypes.c_uint(), ctypes.c_uint()
    raw.FPDFImageObj_GetImagePixelSize(image.handle, width, height)
    a, b, c, d, _, _ = image.matrix.get()
    return Picture(width.value, height.value, abs(a * d - b * c), image.bounds)
