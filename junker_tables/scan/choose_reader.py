"""From a file of text or an office file to its sheets. Its content decides the reader.

Where a text could be in several formats, it is cut in each, and the one with most entries is taken.
What lies between its tables is offered to all readers again, and listed if it looks like a table.
"""

import os
import re
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from io import BytesIO
from itertools import chain
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.cut import cut
from junker_tables.scan.detect_format import (
    HTML_START,
    CellFormat,
    detect_format,
)
from junker_tables.scan.install_command import install_command
from junker_tables.scan.labels.headings import (
    key_of_name,
)
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.mixed_formats import (
    EmbeddedTables,
    add_contents,
    read_identities,
    read_mixed_text,
    read_tables,
)
from junker_tables.scan.model import Contents, Page, Rows
from junker_tables.scan.read import (
    hocr,
    json,
    ocr_xml,
    oeis,
    systems,
    tesseract,
)
from junker_tables.tabular import html, office
from junker_tables.tabular.entries import Cells
from junker_tables.textio.decoding import decode, opened, pieces
from junker_tables.textio.notes import note

_Reader = Callable[[Iterable[str]], Contents]

_SCANS = (tesseract, ocr_xml, hocr)
_SAMPLE = 1 << 21  # characters, which hold the labels and the first rows of any table
_FIRST_LINES = 1_000  # in which the table of a long text must begin
_LABELS = re.compile(r"(?i)weight ?\(|[^\W\d_][_^\[{(]*+[0-9₀-₉]|#[0-9]")  # which such a table has
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')


def read_file(
    path: Path, max_size: int = limits.MAX_ROWS, pages: Container[int] | None = None
) -> Contents:
    """A file beyond the usual limit is read if it starts with a table, and that piece by piece.

    `pages` are those to be read of a PDF that `pdf_file.survey` has seen.
    """
    name, most = str(path), limits.MAX_BYTES_A_CELL * max_size**2
    with opened(path) as stream:
        start = stream.read(limits.MAX_FILE_BYTES + 1)
        large = len(start) > limits.MAX_FILE_BYTES
        if start.startswith(b"PK") and b"xl/" in start:
            from junker_tables.scan.read import own_xlsx

            if own_xlsx.recognises(start):
                _check_size(os.fstat(stream.fileno()).st_size, most, name)
                with suppress(own_xlsx.NotOursError):
                    title, rows = own_xlsx.worksheet(stream if large else BytesIO(start))
                    others = EmbeddedTables(name)
                    if (contents := cut([_worksheet(title, rows, others)])).sheets:
                        return others.added_to(contents)
        if start.startswith(b"%PDF-"):
            return _pdf(start if pages is None else path, name, pages)
        if (worksheets := office.worksheets(start, name)) is not None:
            others = EmbeddedTables(name)
            pages_of_rows = (_worksheet(title, rows, others) for title, rows in worksheets)
            return others.added_to(cut(pages_of_rows))
        # The sample may end within a character. UTF-16, with its zeros, is not read in pieces.
        sample = start[:_SAMPLE].decode(errors="ignore").encode() if large else b"\0"
        if b"\0" not in sample and (reader := _reader_by_start(decode(sample, name), name)):
            _check_size(os.fstat(stream.fileno()).st_size, most, name)
            return reader(pieces(start, stream, name))
    return read_text(decode(start, name), name)


def read_text(text: str, name: str) -> Contents:
    """Every sheet in the text of the file of this name."""
    for scan in _SCANS:
        if scan.recognises(text):
            return cut(scan.pages(text, name))
    if systems.recognises(text):
        return _scripts([text])
    if len(text) > _SAMPLE and (reader := _reader_by_start(text[:_SAMPLE], name)):
        return reader([text])
    if oeis.recognises(text):
        note("only the terms and the examples of the OEIS record were read.")
        parts = (read_tables(part, name, 0) for part in oeis.texts(text))
        return Contents([sheet for contents in parts for sheet in contents.sheets])
    if _JSON.match(_without_fences(text)):
        return _json(name, [text])
    return read_mixed_text(text, name, 0)


def _worksheet(title: str, rows: Iterable[Cells], others: EmbeddedTables) -> Page:
    """The title of a worksheet may name its table."""
    key = key_of_name(title)
    return Page([Rows(others.sifted(chain([[key.title]], rows) if key else rows, "\t"))])


def _pdf(source: bytes | Path, name: str, pages: Container[int] | None) -> Contents:
    if not find_spec("pypdfium2"):
        raise FileError(f"{name} is a PDF. To read its text, run `{install_command('pdf')}`.")
    from junker_tables.scan.read.pdf import text_layer

    return cut(text_layer.pages(source, name, pages))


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
    if systems.recognises(start):
        return _scripts
    if _JSON.match(_without_fences(start)):
        return partial(_json, name) if re.search(r'"weight"|"entries"', start) else None
    if HTML_START.match(start):  # whose first row may come later
        html_reader = partial(_read_grid, CellFormat(partial(html.rows, name)), name)
        return html_reader if "<table" in start else None
    start = "\n".join(start.split("\n", _FIRST_LINES)[:_FIRST_LINES])
    if not _LABELS.search(start):
        return None
    trial = detect_format(start, name)
    reader: _Reader
    if trial and trial.contents.sheets:
        reader, contents = partial(_read_grid, trial.grid, name), trial.contents
    else:
        reader = partial(read_identities, trial.grid.rows if trial else None)
        contents = reader([start])
    named = (sheet.heading.weight or labels_of(sheet).weight_shares for sheet in contents.sheets)
    return reader if any(named) else None


def _read_grid(grid: CellFormat, name: str, texts: Iterable[str]) -> Contents:
    """A long text, piece by piece."""
    others = EmbeddedTables(name)
    return others.added_to(cut([Page([Rows(others.sifted(grid.rows(texts), grid.separator))])]))


def _without_fences(text: str) -> str:
    return re.sub(r"^```.*", "", text, flags=re.MULTILINE) if "```" in text else text


def _json(name: str, texts: Iterable[str]) -> Contents:
    return json.contents("\n".join(map(_without_fences, texts)), name)


def _scripts(texts: Iterable[str]) -> Contents:
    contents = Contents()
    for rows, unchecked in systems.tables("\n".join(texts)):
        add_contents(contents, cut([Page([Rows(iter(rows))])])).unchecked += unchecked
    return contents
