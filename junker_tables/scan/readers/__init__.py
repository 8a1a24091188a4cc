"""One reader for each format. The content of a file decides which is used, not its name."""

import os
import re
from collections.abc import Callable, Container, Iterable, Iterator
from functools import partial
from importlib.util import find_spec
from io import BytesIO
from itertools import chain
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.cutting import cut
from junker_tables.scan.entries import read_entry
from junker_tables.scan.readers import (
    delimited,
    equations,
    hocr,
    html,
    json,
    latex,
    matrices,
    ocr_xml,
    spaced,
    spreadsheets,
    tesseract,
    typst,
)
from junker_tables.scan.sheets import Cells, Sheet
from junker_tables.textio.decoding import decode, opened, pieces

SUFFIXES = (
    *(".csv", ".tsv", ".tab", ".txt", ".md", ".markdown", ".tex", ".json", ".html", ".htm"),
    *(".xlsx", ".xls", ".ods", ".docx", ".xml", ".alto", ".hocr", ".xhtml", ".typ"),
)
"""Of the files that are read in a folder. A PDF there is mostly a copy of the rest."""

NEEDED = (
    "Give a table as CSV, text in columns, xlsx, xls, ods, docx, PDF, Markdown, LaTeX, Typst, "
    "HTML, JSON or the output of an OCR program, with a line for each row, or an image of a "
    "printed page; `junker-tables show 48 --format csv` prints an example."
)

_Reader = Callable[[Iterable[str]], list[Sheet]]
"""Takes a text in pieces of whole lines."""

_Rows = Callable[[Iterable[str]], Iterator[Cells]]

_SCANS = (tesseract, ocr_xml, hocr)
_SAMPLE = 1 << 21  # characters, which hold the labels and the first rows of any table
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_HTML = re.compile(r"\s*<(?:!doctype )?html", re.IGNORECASE)


def read_file(
    path: Path, max_size: int = limits.MAX_ROWS, pages: Container[int] | None = None
) -> list[Sheet]:
    """A file beyond the usual limit is read if it starts with a table, and that piece by piece.

    `pages` are those to be read of a PDF that `pdf_file.survey` has seen.
    """
    name, most = str(path), limits.MAX_BYTES_A_CELL * max_size**2
    with opened(path) as stream:
        start = stream.read(limits.MAX_FILE_BYTES + 1)
        large = len(start) > limits.MAX_FILE_BYTES
        if start.startswith(b"PK") and b"xl/" in start:
            from junker_tables.scan.readers import own_xlsx

            if own_xlsx.recognises(start):
                _check_size(os.fstat(stream.fileno()).st_size, most, name)
                if found := own_xlsx.sheets(stream if large else BytesIO(start)):
                    return found
        if start.startswith(b"%PDF-"):
            return _pdf(start if pages is None else path, name, pages)
        if (worksheets := office_rows(start, name)) is not None:
            return spreadsheets.sheets(worksheets)
        # The sample may end within a character. UTF-16, with its zeros, is not read in pieces.
        sample = start[:_SAMPLE].decode(errors="ignore").encode() if large else b"\0"
        if b"\0" not in sample and (reader := _reader_by_start(decode(sample, name), name)):
            _check_size(os.fstat(stream.fileno()).st_size, most, name)
            return reader(pieces(start, stream, name))
    return read_sheets(decode(start, name), name)


def read_sheets(text: str, name: str) -> list[Sheet]:
    """Every sheet in the text of the file of this name."""
    for scan in _SCANS:
        if scan.recognises(text):
            sheets: list[Sheet] = scan.sheets(text, name)
            return sheets
    if len(text) > _SAMPLE and (reader := _reader_by_start(text[:_SAMPLE], name)):
        return reader([text])
    reader, found = _best(text, name)
    return matrices.among(found or reader([text]), text)


def office_rows(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    """Each worksheet with its title. None if this is no office file."""
    if data.startswith(b"PK\x03\x04"):
        return _zipped(data, name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from junker_tables.scan.readers import xls

        return xls.worksheets(data, name)
    return None


def _pdf(source: bytes | Path, name: str, pages: Container[int] | None) -> list[Sheet]:
    if not find_spec("pypdfium2"):
        raise FileError(
            f'{name} is a PDF. To read its text, run `pip install ".[pdf]"` in the folder of '
            "junker-tables."
        )
    from junker_tables.scan.readers import pdf

    return pdf.sheets(source, name, pages)


def _zipped(data: bytes, name: str) -> list[tuple[str, list[Cells]]] | None:
    from junker_tables.scan.readers import archive, docx, ods, xml

    parts = archive.parts(data, name)
    if docx.PART in parts:
        return docx.worksheets(parts[docx.PART], name)
    if ods.PART in parts and parts.get("mimetype", b"").startswith(ods.TYPE):
        return ods.worksheets(parts[ods.PART], name)
    if "xl/workbook.xml" in parts:
        from junker_tables.scan.readers import xlsx

        for part in parts.values():
            xml.check(part, name)
        return xlsx.worksheets(data, name)
    return None


def _check_size(size: int, most: int, name: str) -> None:
    if size > max(most, limits.MAX_FILE_BYTES):
        raise LimitError(
            f"{name} has {size:,} bytes, above the limit of {limits.MAX_BYTES_A_CELL} for each "
            "cell of the largest table. Split it, or raise --max-size."
        )


def _reader_by_start(start: str, name: str) -> _Reader | None:
    """None unless a table with labels or a heading begins there."""
    if any(scan.recognises(start) for scan in _SCANS):
        return None
    reader, found = _best(start, name)
    if _JSON.match(_unfenced(start)) or _HTML.match(start):  # whose first row may come later
        return reader if re.search(r'"weight"|"entries"|<table', start) else None
    named = (sheet.heading.weight or sheet.weight_shares for sheet in found or reader([start]))
    return reader if any(named) else None


def _best(text: str, name: str) -> tuple[_Reader, list[Sheet]]:
    """The reader that suits a text, and what it has found there, if it had to be tried."""
    if _JSON.match(_unfenced(text)):
        return lambda texts: json.sheets("\n".join(map(_unfenced, texts)), name), []
    if _HTML.match(text):
        return partial(_grid, partial(html.rows, name)), []
    if typst.recognises(text):  # whose commas would pass for those of CSV
        found = _grid(typst.rows, [text])
        return partial(_grid if found else _identities, typst.rows), found
    # A file may mix formats, as OCR text does with LaTeX: the reading with most entries wins.
    marked_up: list[_Rows] = [partial(html.rows, name)] if html.recognises(text) else []
    marked_up += [_latex_rows] if latex.recognises(text) else []
    readings = [(rows, _grid(rows, [text])) for rows in marked_up]
    for delimiter in delimited.likely_delimiters(text):
        rows = partial(delimited.rows, delimiter)
        readings.append((rows, _grid(rows, [text])))
        if any(sheets for _, sheets in readings):
            best, found = max(readings, key=lambda reading: _labelled_entries(reading[1]))
            return _or_spaced(partial(_grid, best), found, text, name)
    # The identities in the prose of a paper are no tables, so they count only without a grid.
    reader = partial(_identities, marked_up[-1] if marked_up else None)
    return (reader, []) if marked_up else _or_spaced(reader, [], text, name)


def _or_spaced(
    reader: _Reader, found: list[Sheet], text: str, name: str
) -> tuple[_Reader, list[Sheet]]:
    """Spaces part the cells only where nothing else parts two numbers."""
    if any(_numbers(row) > 1 for sheet in found for row in sheet.cells):
        return reader, found
    if not spaced.recognises(text):
        return reader, found
    readings = [(reader, found or reader([text]))]
    by_spaces = partial(spaced.sheets, name=name)
    readings.append((by_spaces, by_spaces([text])))
    return max(readings, key=lambda r: sum(_numbers(row) for sheet in r[1] for row in sheet.cells))


def _numbers(row: Cells) -> int:
    return sum(bool(entry.text) and entry.value is not None for entry in map(read_entry, row))


def _unfenced(text: str) -> str:
    return re.sub(r"^```.*", "", text, flags=re.MULTILINE) if "```" in text else text


def _grid(rows: _Rows, texts: Iterable[str]) -> list[Sheet]:
    return cut(rows(texts))


def _identities(rows: _Rows | None, texts: Iterable[str]) -> list[Sheet]:
    lines = chain.from_iterable(text.split("\n") for text in texts)
    return equations.sheets(map(" ".join, rows(texts)) if rows else lines)


def _latex_rows(texts: Iterable[str]) -> Iterator[Cells]:
    """An environment that is open at the end of a piece is begun again in the next."""
    opening = ""
    for text in texts:
        yield from latex.rows(text := opening + text)
        begun, ended = (
            max(text.rfind(rf"\{mark}{{{name}}}") for name in ("tabular", "longtable"))
            for mark in ("begin", "end")
        )
        opening = r"\begin{tabular}{l}" * (begun > ended)


def _labelled_entries(sheets: list[Sheet]) -> tuple[int, int]:
    sizes = [(bool(sheet.weight_shares), sum(map(len, sheet.cells))) for sheet in sheets]
    return sum(size for labelled, size in sizes if labelled), sum(size for _, size in sizes)
