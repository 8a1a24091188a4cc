"""Telling watermarks and notices from other text objects that lie over a scan in a PDF."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import closing
from math import atan2, degrees, hypot
from typing import Any

from pypdfium2 import raw

from junker_tables.scan.read.pdf.page_objects import PageObject, address

_GREATEST_SLANT = 12
"""The greatest slant, in degrees, at which a table is read."""

_BANNER_POINTS, _BANNER_SHARE = 36, 1 / 20  # the size of type, and its share of the page
_GAP = 1.5  # between two words, in sizes of their type
_SENTENCE = 20  # characters
_WORD = re.compile(r"[^\W\d_]{3}")
_NUMBER = re.compile(r"[^\w]*\d[\d\W]*")


def is_invisible(handle: Any) -> bool:
    """Whether a text object is set in the mode that draws nothing, as OCR text is."""
    return bool(raw.FPDFTextObj_GetTextRenderMode(handle) == raw.FPDF_TEXTRENDERMODE_INVISIBLE)


def slants(angle: float) -> bool:
    """Whether an angle in degrees is too far from level and from upright for a table."""
    return _GREATEST_SLANT < angle % 90 < 90 - _GREATEST_SLANT


def is_slanted(text: PageObject) -> bool:
    """Whether a text object runs at a slant at which no table is read."""
    a, b, *_ = text.matrix.get()
    return slants(degrees(atan2(b, a)))


def is_banner(text: PageObject, page: Any) -> bool:
    """Whether a text object is slanted, or far larger than the entries of a table."""
    least = max(_BANNER_POINTS, _BANNER_SHARE * max(page.get_size()))
    return is_slanted(text) or _size(text) > least


def _size(text: PageObject) -> float:
    size = ctypes.c_float()
    raw.FPDFTextObj_GetFontSize(text.handle, size)
    _, _, c, d, _, _ = text.matrix.get()
    return abs(size.value) * hypot(c, d)


def is_prose(text: str) -> bool:
    """Whether a text can be neither an entry of a table nor the correction of one.

    >>> [is_prose(text) for text in ("Digitized by", "Downloaded on 3 May 2020", "read 7", "-1")]
    [True, True, False, False]
    """
    numbers = count_numbers(text)
    is_sentence = len(text) >= _SENTENCE and 2 * numbers < len(text.split())
    return bool(_WORD.search(text)) and (is_sentence or not numbers)


def is_notice(line: str) -> bool:
    """Whether a line is prose, judged by its letters alone.

    This serves for a line that is set word by word or letter by letter, whose spaces are unsure.
    """
    letters, digits = sum(map(str.isalpha, line)), sum(map(str.isdigit, line))
    return letters >= max(_SENTENCE, 3 * digits)


def count_numbers(text: str) -> int:
    """How many of the words in a text are numbers."""
    return sum(bool(_NUMBER.fullmatch(word)) for word in text.split())


def lines(page: Any, texts: Sequence[PageObject]) -> list[list[tuple[PageObject, str]]]:
    """Text objects with what they spell, grouped where each follows closely on the one before."""
    runs: list[list[tuple[PageObject, str]]] = []
    for drawn, text in zip(texts, _contents(page, texts) if texts else (), strict=True):
        if not (runs and " " not in text and _follows(drawn, *runs[-1][-1])):
            runs.append([])
        runs[-1].append((drawn, text))
    return runs


def _follows(drawn: PageObject, before: PageObject, spelt: str) -> bool:
    """Whether a text object continues the line of the one before it.

    An object that has several words is a whole line already.
    """
    one, other = before.bounds, drawn.bounds
    gap = max(other[0] - one[2], other[1] - one[3], one[0] - other[2], one[1] - other[3])
    return " " not in spelt and gap < _GAP * _size(drawn)


def _contents(page: Any, texts: Iterable[PageObject]) -> list[str]:
    """What each of these objects spells."""
    spelt: defaultdict[int, str] = defaultdict(str)
    with closing(page.get_textpage()) as text:
        owner = 0
        for i in range(text.count_chars()):
            owner = address(raw.FPDFText_GetTextObject(text.raw, i)) or owner
            spelt[owner] += chr(min(raw.FPDFText_GetUnicode(text.raw, i), 0x10FFFF))
    return [spelt[address(drawn.handle)].strip() for drawn in texts]
