"""The text layer of a PDF."""

import ctypes
import re
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from math import atan2, hypot, isfinite, pi
from typing import Any

import pypdfium2
from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan import positions
from junker_tables.scan.readers.formulas import fraktur
from junker_tables.scan.readers.glyphs import Glyph, turned, upright_words
from junker_tables.scan.readers.symbols import by_shape, is_bracket_piece
from junker_tables.scan.sheets import Cells, Sheet
from junker_tables.textio.decoding import check_size

_FRAKTUR = re.compile(rb"(?i)eufm|eufb|frak")
_INVISIBLE = 3  # the mode in which OCR programs lay their text over the image
_PICTURE = re.compile(rb"/Subtype\s*/Image")


def sheets(data: bytes, name: str) -> list[Sheet]:
    check_size(len(data), name)
    _check_streams(data, name)
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            return positions.sheets(_pages(document, name))
    except pypdfium2.PdfiumError:
        raise FileError(
            f"{name} is a damaged PDF, or one with a password. Save it again without one, or "
            "run OCR on it."
        ) from None


def _check_streams(data: bytes, name: str) -> None:
    """PDFium unpacks a stream whole. It leaves the pictures alone."""
    total, last = 0, 0
    for match in re.finditer(rb"(?<!end)stream\r?\n", data):
        is_picture = _PICTURE.search(data[last : match.start()].rpartition(b" obj")[2])
        stream: bytes | memoryview = memoryview(data)[(last := match.end()) :]
        with suppress(zlib.error):
            while not is_picture and stream[:1] and stream[0] & 15 == 8:  # it may be packed twice
                stream = _unpacked(stream)
                check_size(total := total + len(stream) + 1, f"{name}, when unpacked,")


def _unpacked(stream: bytes | memoryview) -> bytes:
    unpacker, result, step = zlib.decompressobj(), bytearray(), 1 << 12
    for start in range(0, len(stream), step):
        result += unpacker.decompress(stream[start : start + step])
        if unpacker.eof or len(result) > limits.MAX_FILE_BYTES:
            break
    return bytes(result)


def _pages(document: Any, name: str) -> Iterator[list[Cells]]:
    if len(document) > limits.MAX_PAGES:
        raise LimitError(f"{name} has more than {limits.MAX_PAGES:,} pages. Split it.")
    total = 0
    for index in range(len(document)):
        with closing(document[index]) as page, closing(page.get_textpage()) as text:
            if (total := total + text.count_chars()) > limits.MAX_CHARACTERS:
                raise LimitError(
                    f"{name} has more than {limits.MAX_CHARACTERS:,} characters. Split it."
                )
            scanned = _is_scanned(page)
            ways = upright_words(_glyphs(text.raw))
            yield [row for words in ways for row in positions.rows(words, scanned)]
    if not total:
        raise FileError(
            f"{name} is a PDF without a text layer. Run OCR on it, or type the table, and give "
            "the text."
        )


def _is_scanned(page: Any) -> bool:
    texts = page.get_objects([raw.FPDF_PAGEOBJ_TEXT])
    return any(raw.FPDFTextObj_GetTextRenderMode(text.raw) == _INVISIBLE for text in texts)


def _glyphs(text: Any) -> Iterator[Glyph]:
    x, y, box, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF(), raw.FS_MATRIX()
    font = ctypes.create_string_buffer(128)
    for i in range(raw.FPDFText_CountChars(text)):
        code = raw.FPDFText_GetUnicode(text, i)
        if raw.FPDFText_IsGenerated(text, i) or 0xDC00 <= code < 0xE000:
            continue
        if 0xD800 <= code < 0xDC00:  # the first half of a character such as 𝔞
            code = 0x10000 + ((code & 0x3FF) << 10) + (raw.FPDFText_GetUnicode(text, i + 1) & 0x3FF)
        character = chr(code) if code in (9, 10, 13) or 32 <= code < 0x110000 else "\ufffd"
        if character == "a":
            raw.FPDFText_GetFontInfo(text, i, font, len(font), None)
            character = fraktur(character) if _FRAKTUR.search(font.value) else character
        raw.FPDFText_GetCharOrigin(text, i, x, y)
        raw.FPDFText_GetLooseCharBox(text, i, box)
        raw.FPDFText_GetMatrix(text, i, matrix)
        turns = round(atan2(matrix.b, matrix.a) * 2 / pi) % 4
        left, base = turned(x.value, -y.value, turns)
        one, other = turned(box.left, -box.top, turns), turned(box.right, -box.bottom, turns)
        right, top = max(one[0], other[0]), min(one[1], other[1])
        size = raw.FPDFText_GetFontSize(text, i) * hypot(matrix.c, matrix.d)
        if not isfinite(left + right + base + size) or is_bracket_piece(character):
            continue
        glyph = Glyph(character, turns, left, right, base, size)
        if character not in "PX∑\ufffd" and top < base - 0.2 * size:
            yield glyph
        elif shaped := by_shape(glyph, *_ink(text, i, turns)):
            yield shaped


def _ink(text: Any, index: int, turns: int) -> list[float]:
    """The top and the bottom of what a character prints."""
    left, right, bottom, top = (ctypes.c_double() for _ in range(4))
    raw.FPDFText_GetCharBox(text, index, left, right, bottom, top)
    return sorted(turned(x.value, -y.value, turns)[1] for x, y in ((left, top), (right, bottom)))
