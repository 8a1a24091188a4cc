"""The characters that PDFium lists for a page, whether they are seen or not."""

import ctypes
import re
from collections.abc import Iterator
from math import atan2, hypot, isfinite, pi
from typing import Any, NamedTuple

from pypdfium2 import raw

from junker_tables.scan.read.pdf.math_symbols import by_shape, is_bracket_piece
from junker_tables.scan.read.pdf.page_objects import Bounds, address, font_name
from junker_tables.scan.read.pdf.word_grouping import TypesetGlyph, turned
from junker_tables.table_readers.math_to_latex import fraktur

_FRAKTUR = re.compile(rb"(?i)eufm|eufb|frak")


class Character(NamedTuple):
    """A glyph of a PDF page, with what is needed to find out whether it shows."""

    glyph: TypesetGlyph
    position: int  # in the text of the page
    owner: int  # the address of its text object
    bounds: Bounds  # of its ink


def characters_of(text: Any) -> Iterator[Character]:
    """The characters in PDFium's text of a page, without those that PDFium has made up."""
    x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    ink = [ctypes.c_double() for _ in range(4)]
    # Making a pointer takes longer than the call that it is for.
    to_x, to_y, to_box, *to_ink = map(ctypes.pointer, (x, y, box, *ink))
    settings: dict[int, tuple[int, float]] = {}  # the same for all of a text object
    for i in range(raw.FPDFText_CountChars(text)):
        if raw.FPDFText_IsGenerated(text, i):
            continue
        code = raw.FPDFText_GetUnicode(text, i)
        if 0xDC00 <= code < 0xE000:
            continue
        if 0xD800 <= code < 0xDC00:  # the first half of a character such as 𝔞
            code = 0x10000 + ((code & 0x3FF) << 10) + (raw.FPDFText_GetUnicode(text, i + 1) & 0x3FF)
        character = chr(code) if code in (9, 10, 13) or 32 <= code < 0x110000 else "\ufffd"
        owner = address(raw.FPDFText_GetTextObject(text, i))
        if owner not in settings:
            settings[owner] = _turns_and_size(text, i)
        turns, size = settings[owner]
        if character == "a" and _FRAKTUR.search(font_name(text, i)):
            character = fraktur(character)
        raw.FPDFText_GetCharOrigin(text, i, to_x, to_y)
        raw.FPDFText_GetLooseCharBox(text, i, to_box)
        left, base = turned(x.value, -y.value, turns)
        one, other = turned(box.left, -box.top, turns), turned(box.right, -box.bottom, turns)
        right, top = max(one[0], other[0]), min(one[1], other[1])
        if not isfinite(left + right + base + size) or is_bracket_piece(character):
            continue
        raw.FPDFText_GetCharBox(text, i, *to_ink)
        bounds = ink[0].value, ink[2].value, ink[1].value, ink[3].value
        glyph = TypesetGlyph(character, turns, left, right, base, size)
        is_plain = character not in "PX∑\ufffd" and top < base - 0.2 * size
        shaped = glyph if is_plain else by_shape(glyph, *_top_and_bottom(bounds, turns))
        if shaped:
            yield Character(shaped, i, owner, bounds)


def _turns_and_size(text: Any, index: int) -> tuple[int, float]:
    """The quarter turns and the size of a character."""
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text, index, ctypes.byref(matrix))
    size = raw.FPDFText_GetFontSize(text, index) * hypot(matrix.c, matrix.d)
    return round(atan2(matrix.b, matrix.a) * 2 / pi) % 4, size


def _top_and_bottom(bounds: Bounds, turns: int) -> list[float]:
    """The top and the bottom of what a character prints."""
    left, bottom, right, top = bounds
    return sorted(turned(x, -y, turns)[1] for x, y in ((left, top), (right, bottom)))
