"""Choosing the reader for a file of text or an office file, by its content.

`read_file` gives the sheets of the file. A very large file is read piece by piece, in the format of
the table with which it begins.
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
from typing import BinaryIO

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
    computer_algebra,
    json,
    oeis,
)
from junker_tables.scan.read.ocr import hocr, tesseract_tsv, xml_formats
from junker_tables.table_readers import html, office
from junker_tables.table_readers.cell_values import Cells
from junker_tables.textio.decoding import decode, decoded_chunks, opened
from junker_tables.textio.notes import note

_Reader = Callable[[Iterable[str]], Contents]

_OCR_READERS = (tesseract_tsv, xml_formats, hocr)
_SAMPLE = 1 << 21  # characters, which hold the labels and the first rows of any table
_FIRST_LINES = 1_000  # in which the table of a long text must begin
_LABELS = re.compile(r"(?i)weight ?\(|[^\W\d_][_^\[{(]*+[0-9₀-₉]|#[0-9]")  # which such a table has
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')


def read_file(
    path: Path, max_size: int = limits.MAX_ROWS, pages: Container[int] | None = None
) -> Contents:
    """The sheets in a file, in whichever format it is.

    A file beyond the usual limit on size is read only if it starts with a table.

    `pages` are those to be read of a PDF that `pdf_file.survey` has seen.
    """
    name, max_bytes = str(path), limits.MAX_BYTES_A_CELL * max_size**2
    with opened(path) as stream:
        start = stream.read(limits.MAX_FILE_BYTES + 1)
        is_large = len(start) > limits.MAX_FILE_BYTES
        is_xlsx = start.startswith(b"PK") and b"xl/" in start
        if is_xlsx and (contents := _read_generated_xlsx(start, stream, max_bytes, name)):
            return contents
        if start.startswith(b"%PDF-"):
            return _read_pdf(start if pages is None else path, name, pages)
        if (worksheets := office.worksheets(start, name)) is not None:
            embedded = EmbeddedTables(name)
            pages_of_rows = (_worksheet(title, rows, embedded) for title, rows in worksheets)
            return embedded.added_to(cut(pages_of_rows))
        if is_large:
            # The sample may end within a character. UTF-16, with its zeros, is not read in pieces.
            sample = start[:_SAMPLE].decode(errors="ignore").encode()
            if b"\0" not in sample and (reader := _reader_by_start(decode(sample, name), name)):
                _check_size(os.fstat(stream.fileno()).st_size, max_bytes, name)
                return reader(decoded_chunks(start, stream, name))
    return read_text(decode(start, name), name)


def _read_generated_xlsx(
    start: bytes, stream: BinaryIO, max_bytes: int, name: str
) -> Contents | None:
    """The sheets of a workbook that is still as `generate` wrote it. None for any other."""
    from junker_tables.scan.read import generated_xlsx

    if not generated_xlsx.recognises(start):
        return None
    _check_size(os.fstat(stream.fileno()).st_size, max_bytes, name)
    is_large = len(start) > limits.MAX_FILE_BYTES
    with suppress(generated_xlsx.NotOursError):
        title, rows = generated_xlsx.worksheet(stream if is_large else BytesIO(start))
        embedded = EmbeddedTables(name)
        contents = cut([_worksheet(title, rows, embedded)])
        if contents.sheets:
            return embedded.added_to(contents)
    return None


def read_text(text: str, name: str) -> Contents:
    """The sheets in a text, in whichever format it is. `name` is its file, for messages."""
    for ocr_reader in _OCR_READERS:
        if ocr_reader.recognises(text):
            return cut(ocr_reader.pages(text, name))
    if computer_algebra.recognises(text):
        return _read_script([text])
    if len(text) > _SAMPLE and (reader := _reader_by_start(text[:_SAMPLE], name)):
        return reader([text])
    if oeis.recognises(text):
        note("only the terms and the examples of the OEIS record were read.")
        parts = (read_tables(part, name, 0) for part in oeis.texts(text))
        return Contents([sheet for contents in parts for sheet in contents.sheets])
    if _JSON.match(_without_fences(text)):
        return _read_json(name, [text])
    return read_mixed_text(text, name, 0)


def _worksheet(title: str, rows: Iterable[Cells], embedded: EmbeddedTables) -> Page:
    """A worksheet as a page. If its title names a table, that becomes a heading."""
    key = key_of_name(title)
    return Page([Rows(embedded.take_from(chain([[key.title]], rows) if key else rows, "\t"))])


def _read_pdf(source: bytes | Path, name: str, pages: Container[int] | None) -> Contents:
    if not find_spec("pypdfium2"):
        raise FileError(f"{name} is a PDF. To read its text, run `{install_command('pdf')}`.")
    from junker_tables.scan.read.pdf import text_layer

    return cut(text_layer.pages(source, name, pages))


def _check_size(size: int, max_bytes: int, name: str) -> None:
    if size > max(max_bytes, limits.MAX_FILE_BYTES):
        raise LimitError(
            f"{name} has {size:,} bytes, above the limit of {limits.MAX_BYTES_A_CELL} for each "
            "cell of the largest table. Split it, or raise --max-size."
        )


def _reader_by_start(start: str, name: str) -> _Reader | None:
    """The reader for a long text that begins so.

    It is None unless a table with labels or a heading begins there.
    """
    if any(ocr_reader.recognises(start) for ocr_reader in _OCR_READERS):
        return None
    if computer_algebra.recognises(start):
        return _read_script
    if _JSON.match(_without_fences(start)):
        return partial(_read_json, name) if re.search(r'"weight"|"entries"', start) else None
    if HTML_START.match(start):  # whose first row may come later
        html_reader = partial(_read_in_format, CellFormat(partial(html.rows, name)), name)
        return html_reader if "<table" in start else None
    start = "\n".join(start.split("\n", _FIRST_LINES)[:_FIRST_LINES])
    if not _LABELS.search(start):
        return None
    detection = detect_format(start, name)
    reader: _Reader
    if detection and detection.contents.sheets:
        reader, contents = partial(_read_in_format, detection.cell_format, name), detection.contents
    else:
        reader = partial(read_identities, detection.cell_format.rows if detection else None)
        contents = reader([start])
    named = (sheet.heading.weight or labels_of(sheet).weight_shares for sheet in contents.sheets)
    return reader if any(named) else None


def _read_in_format(cell_format: CellFormat, name: str, texts: Iterable[str]) -> Contents:
    """The sheets in a long text of a known format, which is read piece by piece."""
    embedded = EmbeddedTables(name)
    return embedded.added_to(
        cut([Page([Rows(embedded.take_from(cell_format.rows(texts), cell_format.separator))])])
    )


def _without_fences(text: str) -> str:
    return re.sub(r"^```.*", "", text, flags=re.MULTILINE) if "```" in text else text


def _read_json(name: str, texts: Iterable[str]) -> Contents:
    return json.contents("\n".join(map(_without_fences, texts)), name)


def _read_script(texts: Iterable[str]) -> Contents:
    """The sheets in a script that `generate` wrote for another system of algebra."""
    contents = Contents()
    for rows, unchecked in computer_algebra.tables("\n".join(texts)):
        add_contents(contents, cut([Page([Rows(iter(rows))])])).unchecked += unchecked
    return contents
