"""Writing a whole test book, from its settings to its files."""

import json
import random
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from .page_images import picture_page
from .pdf_files import Page, pdf_of
from .planted_errors import Error, entries, plant
from .scan_degradation import scan
from .typefaces import Style
from .typesetting import USUAL, typeset
from .variations import Layers, Typography, Watermark
from .watermarks import with_ink_watermark, with_live_watermark

NUMBERS = range(1, 109)
ERRORS = 150  # in a book


class Book(NamedTuple):
    """The settings of one test book: how it is printed, scanned and handed out."""

    name: str
    style: Style
    dpi: int
    typography: Typography = USUAL
    watermark: Watermark | None = None
    layers: Layers | None = None

    @property
    def is_pdf(self) -> bool:
        """Whether the book needs to be one PDF. Other books are folders of JPEGs."""
        return bool(self.layers or (self.watermark and self.watermark.live))

    def path(self, folder: Path) -> Path:
        """The book's PDF, or the folder of its pages, within a folder of books."""
        return folder / (f"{self.name}.pdf" if self.is_pdf else self.name)


def write_book(
    book: Book,
    tables: dict[int, list[list[str]]],
    folder: Path,
    rng: random.Random,
    paper: tuple[float, float] = (23, 30),
) -> Path:
    """Print and scan these tables. Gives the PDF, or the folder of p001.jpg, p002.jpg, …"""
    ruling, path = book.typography.ruling, book.path(folder)
    clean = typeset(tables, book.style, rng, paper, book.typography)
    jpegs = scan(clean, rng, book.dpi, ruling.broken if ruling else 0)
    # A generator of its own, so that the pages under a watermark are the same as without it.
    marking = random.Random(book.name)
    if book.watermark and not book.watermark.live:
        jpegs = _inked(jpegs, book.dpi, book.watermark, marking)
    folder.mkdir(parents=True, exist_ok=True)
    if book.is_pdf:
        path.write_bytes(pdf_of(_pdf_pages(jpegs, book, marking)))
    else:
        path.mkdir(exist_ok=True)
        for page, jpeg in enumerate(jpegs, start=1):
            (path / f"p{page:03}.jpg").write_bytes(jpeg)
    return path


def ensure_book(book: Book, folder: Path) -> list[Error]:
    """Write all tables with planted errors, unless the folder has the book. Gives the errors.

    They are kept in NAME.json, which is written last, as the sign that the book is whole.
    """
    record = folder / f"{book.name}.json"
    if not (record.exists() and book.path(folder).exists()):
        record.unlink(missing_ok=True)
        rng = random.Random(f"{book.style} {book.dpi}")
        tables = {number: entries(number) for number in NUMBERS}
        errors = plant(tables, rng, ERRORS)
        write_book(book, tables, folder, rng)
        record.write_text(json.dumps(errors), encoding="utf-8")
    return [Error(*error) for error in json.loads(record.read_text(encoding="utf-8"))]


def _inked(
    jpegs: Iterable[bytes], dpi: int, mark: Watermark, rng: random.Random
) -> Iterator[bytes]:
    for jpeg in jpegs:
        yield with_ink_watermark(jpeg, dpi, mark, rng) if rng.random() < mark.share else jpeg


def _pdf_pages(jpegs: Iterable[bytes], book: Book, rng: random.Random) -> Iterator[Page]:
    mark = book.watermark
    for jpeg in jpegs:
        page = picture_page(jpeg, book.dpi, book.layers)
        if mark and mark.live and rng.random() < mark.share:
            page = with_live_watermark(page, mark, rng)
        yield page
