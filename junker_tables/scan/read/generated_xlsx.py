"""A workbook as `generate` writes it: one sheet of text cells, not compressed.

It is read row by row, far faster than openpyxl would. It cannot swell, so it may be large.
"""

import re
from collections.abc import Iterator
from typing import IO
from zipfile import ZIP_STORED, BadZipFile, ZipFile

from junker_tables.render.xlsx import SHEET
from junker_tables.table_readers.cell_values import Cells

_CORNER = b'<sheetData><row r="1"><c r="B1" s="1" t="inlineStr">'
_CELL = re.compile(r'<c r="[A-Z0-9]++" s="\d" t="inlineStr"><is><t>([^<&\n]*+)</t></is></c>')
_COLUMN = re.compile(r'<c r="([A-Z]{1,3})\d')
_FORMATTING = re.compile(
    rb"strike|vertAlign|olor|formatCode=\"[^#]|mergeCell|conditionalFormatting"
)
_LONGEST_ROW = 1 << 23  # bytes


def recognises(start: bytes) -> bool:
    """Whether the first bytes of a file are those of a workbook that `generate` wrote."""
    return _CORNER in start


class NotOursError(Exception):
    """The error for a workbook that another program has changed, or that is damaged."""


def worksheet(stream: IO[bytes]) -> tuple[str, Iterator[Cells]]:
    """The title and rows of the one worksheet. `NotOursError` may be raised at any row."""
    rows = _title_and_rows(stream)
    return next(rows)[0], rows


def _title_and_rows(stream: IO[bytes]) -> Iterator[Cells]:
    try:
        with ZipFile(stream) as archive:
            if any(m.compress_type != ZIP_STORED or m.flag_bits & 1 for m in archive.infolist()):
                raise NotOursError
            with archive.open("xl/workbook.xml") as book, archive.open(SHEET) as sheet:
                (title,) = re.findall(r'<sheet [^>]*?name="([^"]*)"', book.read(1 << 16).decode())
                if _FORMATTING.search(archive.open("xl/styles.xml").read(1 << 16)):
                    raise NotOursError
                yield [title]
                yield from _rows(sheet)
    except (BadZipFile, EOFError, KeyError, NotImplementedError, ValueError):
        raise NotOursError from None


def _rows(sheet: IO[bytes]) -> Iterator[Cells]:
    rest = b""
    while chunk := sheet.read(1 << 20):
        *rows, rest = (rest + chunk).split(b"</row>")
        if len(rest) > _LONGEST_ROW:
            raise ValueError("a row has no end")
        yield from (_cells(row.decode()) for row in rows)
    if b"</sheetData>" not in rest or _FORMATTING.search(rest):
        raise ValueError("the sheet has no end, or one that changes how its cells look")


def _cells(row: str) -> Cells:
    texts: Cells = _CELL.findall(row)
    first, last = (_column(row, place) for place in (row.find("<c "), row.rfind("<c ")))
    if first > 2 or not len(texts) == row.count("<c ") == last - first + 1:
        raise ValueError("a row has gaps, or cells of another kind")
    return [""] * (first - 1) + texts


def _column(row: str, place: int) -> int:
    if not (match := _COLUMN.match(row, place)):
        raise ValueError("a cell has no name")
    return sum((ord(letter) - ord("@")) * 26**i for i, letter in enumerate(reversed(match[1])))
