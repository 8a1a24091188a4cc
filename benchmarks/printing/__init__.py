"""Test pages for the reader of images: the tables with planted errors, typeset and then spoilt."""

from .books import NUMBERS, Book, ensure_book, write_book
from .planted_errors import Error, entries, plant
from .scan_degradation import scan
from .settings import BOOKS, SETS
from .typefaces import HELD_OUT, TUNING, Style, styles
from .typesetting import typeset
from .variations import Bar, Gaps, Layers, Minus, Ruling, Turning, Typography, Watermark

__all__ = [
    "BOOKS",
    "HELD_OUT",
    "NUMBERS",
    "SETS",
    "TUNING",
    "Bar",
    "Book",
    "Error",
    "Gaps",
    "Layers",
    "Minus",
    "Ruling",
    "Style",
    "Turning",
    "Typography",
    "Watermark",
    "ensure_book",
    "entries",
    "plant",
    "scan",
    "styles",
    "typeset",
    "write_book",
]
