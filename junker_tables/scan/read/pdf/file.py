"""Opening a PDF within the limits, and telling which of its pages are scans."""

import mmap
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.textio import decoding

_PICTURE = re.compile(rb"/Subtype\s*/Image")
_COVERED = 0.4  # the share of a page that images cover, if it is a scan


class Picture(NamedTuple):
    """Its size in pixels, and the square points that it covers."""

    width: int
    height: int
    area: float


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
        found, has_text = pictures(page), any(page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
        covered = sum(each.area for each in found) > _COVERED * width * height
        largest = max(found, key=lambda each: each.width * each.height, default=Picture(0, 0, 0))
        return Page(number, covered or bool(found and not has_text), has_text, largest[:2])


def pictures(page: Any) -> list[Picture]:
    found = []
    for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]):
        area, part = 1.0, image
        while part:  # it may lie in forms, each with its own scale
            a, b, c, d, _, _ = part.get_matrix().get()
            area, part = area * abs(a * d - b * c), part.container
        width, height = image.get_px_size()
        found.append(Picture(width, height, area))
    return found


def check_streams(data: bytes | mmap.mmap, name: str) -> None:
    """PDFium unpacks a stream whole. A long scan may have as much text again as it has images."""
    total, last, allowed = 0, 0, max(limits.MAX_FILE_BYTES, len(data))
    for start, stop in [match.span() for match in re.finditer(rb"(?<!end)stream\r?\n", data)]:
        is_picture, last = _PICTURE.search(data[last:start].rpartition(b" obj")[2]), stop
        source, place = data, stop
        with suppress(zlib.error):  # it may be packed twice
            while not is_picture and place < len(source) and source[place] & 15 == 8:
                source, place = _unpacked(source, place), 0
                total += len(source) + 1
                size = total if total > allowed else len(source)
                decoding.check_size(size, f"{name}, when unpacked,")


def _unpacked(data: bytes | mmap.mmap, place: int) -> bytes:
    unpacker, result, step = zlib.decompressobj(), bytearray(), 1 << 12
    for start in range(place, len(data), step):
        result += unpacker.decompress(data[start : start + step])
        if unpacker.eof or len(result) > limits.MAX_FILE_BYTES:
            break
    return bytes(result)
