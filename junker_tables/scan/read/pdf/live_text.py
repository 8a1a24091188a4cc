"""The live text that may lie over a scan, and which of it can only be a watermark."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import closing
from math import atan2, degrees, hypot
from typing import Any

from pypdfium2 import raw

from junker_tables.scan.read.pdf.objects import Drawn, address

ASKEW = 12
"""Degrees. No table is read at a greater slant."""

_BANNER_POINTS, _BANNER_SHARE = 36, 1 / 20  # the size of type, and its share of the page
_SENTENCE = 20  # characters
_WORD = re.compile(r"[^\W\d_]{3}")
_NUMBER = re.compile(r"[^\w]*\d[\d\W]*")


def is_invisible(handle: Any) -> bool:
    return bool(raw.FPDFTextObj_GetTextRenderMode(handle) == raw.FPDF_TEXTRENDERMODE_INVISIBLE)


def slants(angle: float) -> bool:
    return ASKEW < angle % 90 < 90 - ASKEW


def is_slanted(text: Drawn) -> bool:
    a, b, *_ = text.matrix.get()
    return slants(degrees(atan2(b, a)))


def is_banner(text: Drawn, page: Any) -> bool:
    """Whether it is slanted, or far larger than the entries of a table."""
    size = ctypes.c_float()
    raw.FPDFTextObj_GetFontSize(text.handle, size)
    _, _, c, d, _, _ = text.matrix.get()
    least = max(_BANNER_POINTS, _BANNER_SHARE * max(page.get_size()))
    return is_slanted(text) or abs(size.value) * hypot(c, d) > least


def is_prose(text: str) -> bool:
    """Whether it can be neither an entry of a table nor the correction of one.

    >>> [is_prose(text) for text in ("Digitized by", "Downloaded on 3 May 2020", "read 7", "-1")]
    [True, True, False, False]
    """
    numbers = count_numbers(text)
    is_sentence = len(text) >= _SENTENCE and 2 * numbers < len(text.split())
    return bool(_WORD.search(text)) and (is_sentence or not numbers)


def count_numbers(text: str) -> int:
    return sum(bool(_NUMBER.fullmatch(word)) for word in text.split())


def contents(page: Any, texts: Iterable[Drawn]) -> list[str]:
    """What each of these objects spells."""
    spelt: defaultdict[int, str] = defaultdict(str)
    with closing(page.get_textpage()) as text:
        owner = 0
        for i in range(text.count_chars()):
            owner = address(raw.FPDFText_GetTextObject(text.raw, i)) or owner
            spelt[owner] += chr(min(raw.FPDFText_GetUnicode(text.raw, i), 0x10FFFF))
    return [spelt[address(drawn.handle)].strip() for drawn in texts]
