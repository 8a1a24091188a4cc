"""The text layer of a PDF."""

import ctypes
import re
from collections.abc import Container, Iterator
from contextlib import closing
from math import atan2, hypot, isfinite, pi
from pathlib import Path
from typing import Any

from pypdfium2 import raw

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.model import Page, Words
from junker_tables.scan.read.pdf import file as pdf_file
from junker_tables.scan.read.pdf.characters import Glyph, turned, upright_words
from junker_tables.scan.read.pdf.symbols import by_shape, is_bracket_piece
from junker_tables.tabular.formulas import fraktur
from junker_tables.textio.decoding import check_size

_FRAKTUR = re.compile(rb"(?i)eufm|eufb|frak")
_INVISIBLE = 3  # the mode in which OCR programs lay their text over the image


def pages(source: bytes | Path, name: str, wanted: Container[int] | None) -> Iterator[Page]:
    """A file that is given by its path has had its streams checked."""
    if isinstance(source, bytes):
        check_size(len(source), name)
        pdf_file.check_streams(source, name)
    with pdf_file.opened(source, name) as document:
        yield from _pages(document, name, wanted)


def _pages(document: Any, name: str, wanted: Container[int] | None) -> Iterator[Page]:
    total = 0
    for index in range(len(document)):
        if wanted is not None and index + 1 not in wanted:
            continue
        with closing(document[index]) as page, closing(page.get_textpage()) as text:
            if (total := total + text.count_chars()) > limits.MAX_CHARACTERS:
                raise LimitError(
                    f"{name} has more than {limits.MAX_CHARACTERS:,} characters. Split it."
                )
            scanned = _is_scanned(page)
            ways = upright_words(_glyphs(text.raw))
            yield Page([Words(words, scanned) for words in ways], index + 1)
    if not total:
        raise FileError(
            f"{name} is a PDF without a text layer. To have its pages read as images, save it as "
            "a file, and give --source image."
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
