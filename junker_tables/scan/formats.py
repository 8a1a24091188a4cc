"""From a file of text or an office file to its sheets. Its content decides the reader.

Where a text could be in several formats, it is cut in each, and the one with most entries is taken.
"""

import os
import re
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from io import BytesIO
from itertools import chain
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.cut import cut
from junker_tables.scan.installation import install_command
from junker_tables.scan.labels.headings import claims_a_table, key_of_name, read_heading
from junker_tables.scan.labels.sides import labels_of
from junker_tables.scan.model import Contents, Page, Rows, Sheet
from junker_tables.scan.read import (
    equations,
    hocr,
    json,
    matrices,
    ocr_xml,
    oeis,
    spaced,
    tesseract,
)
from junker_tables.tabular import delimited, html, latex, office, typst
from junker_tables.tabular.entries import Cells, read_entry
from junker_tables.textio.decoding import decode, opened, pieces
from junker_tables.textio.notes import note

_Reader = Callable[[Iterable[str]], Contents]
"""Takes a text in pieces of whole lines."""

_Rows = Callable[[Iterable[str]], Iterator[Cells]]

_SCANS = (tesseract, ocr_xml, hocr)
_SAMPLE = 1 << 21  # characters, which hold the labels and the first rows of any table
_FIRST_LINES = 1_000  # in which the table of a long text must begin
_LABELS = re.compile(r"(?i)weight ?\(|[^\W\d_][_^\[{(]*+[0-9₀-₉]|#[0-9]")  # which such a table has
_TWO_NUMBERS = re.compile(r"[0-9][^0-9\n]++[0-9]")
_MOST_FORMATS = 4  # further ones in one text
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_HTML = re.compile(r"\s*<(?:!doctype )?html", re.IGNORECASE)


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
                    if (contents := cut([_worksheet(title, rows)])).sheets:
                        return contents
        if start.startswith(b"%PDF-"):
            return _pdf(start if pages is None else path, name, pages)
        if (worksheets := office.worksheets(start, name)) is not None:
            return cut(_worksheet(title, rows) for title, rows in worksheets)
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
    if len(text) > _SAMPLE and (reader := _reader_by_start(text[:_SAMPLE], name)):
        return reader([text])
    if oeis.recognises(text):
        note("only the terms and the examples of the OEIS record were read.")
        parts = (_read_mixed(part, name) for part in oeis.texts(text))
        return Contents([sheet for contents in parts for sheet in contents.sheets])
    if _JSON.match(_unfenced(text)) or _HTML.match(text):
        return _read_mixed(text, name)
    bare, rest = matrices.taken_out(text)
    if not bare:
        return _read_mixed(text, name)
    contents = _read_mixed(rest, name)
    contents.sheets = list(filter(_is_notable, contents.sheets))
    # Among labelled tables, two rows are a formula of the prose.
    contents.sheets += filter(_is_notable, bare) if contents.sheets else bare
    return contents


def _read_mixed(text: str, name: str) -> Contents:
    """A text may mix formats. What one reader passes over is given to the others."""
    reader, contents = _best(text, name)
    contents = latest = contents or reader([text])
    for _ in range(_MOST_FORMATS):
        if not (latest.sheets and _TWO_NUMBERS.search(text := _unused(text, latest))):
            break
        reader, tried = _best(text, name)
        latest = tried or reader([text])
        contents.sheets += filter(_is_notable, latest.sheets)
    return contents


def _unused(text: str, contents: Contents) -> str:
    """The text with blank lines in place of these sheets and their headings."""

    def letters(line: str) -> str:
        return re.sub(r"[\W_]+", "", line)

    def is_unused(line: str) -> bool:
        heading = read_heading(latex.untitled(line))
        if heading and (heading.number or heading.weight) in used_headings:
            return False
        return letters(line) in passed_over if passed_over else "=" not in line

    passed_over = {letters("".join(row)) for row in contents.passed_over}
    used_headings = {sheet.heading.number or sheet.heading.weight for sheet in contents.sheets}
    if not passed_over and all(sheet.ordered for sheet in contents.sheets):
        return ""
    return "\n".join(line if is_unused(line) else "" for line in text.split("\n"))


def _is_notable(sheet: Sheet) -> bool:
    """Whether it is a table, and no mere formula or scrap in the prose around other tables."""
    if not sheet.ordered:  # so are the identities under a heading that has lost its table
        return bool(sheet.heading.weight or not sheet.heading.text)
    if sheet.row_texts and sheet.column_texts and labels_of(sheet).weight_shares:
        return True
    rows = sum(_numbers(row) > 1 for row in sheet.cells)
    return rows > 2 or (rows > 1 and (claims_a_table(sheet.heading) or bool(sheet.column_texts)))


def _worksheet(title: str, rows: Iterable[Cells]) -> Page:
    """The title of a worksheet may name its table."""
    key = key_of_name(title)
    return Page([Rows(chain([[key.title]], rows) if key else rows)])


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
    if _JSON.match(_unfenced(start)) or _HTML.match(start):  # whose first row may come later
        return _best(start, name)[0] if re.search(r'"weight"|"entries"|<table', start) else None
    start = "\n".join(start.split("\n", _FIRST_LINES)[:_FIRST_LINES])
    if not _LABELS.search(start):
        return None
    reader, contents = _best(start, name, by_spaces=False)
    sheets = (contents or reader([start])).sheets
    named = (sheet.heading.weight or labels_of(sheet).weight_shares for sheet in sheets)
    return reader if any(named) else None


def _best(text: str, name: str, by_spaces: bool = True) -> tuple[_Reader, Contents | None]:
    """The reader that suits a text, and what it has found there, if it had to be tried."""
    if _JSON.match(_unfenced(text)):
        return partial(_json, name), None
    if _HTML.match(text):
        return partial(_grid, partial(html.rows, name)), None
    if typst.recognises(text):  # whose commas would pass for those of CSV
        contents = _grid(typst.rows, [text])
        if contents.sheets:
            return partial(_grid, typst.rows), contents
        return partial(_identities, typst.rows), None
    marked_up: list[_Rows] = [partial(html.rows, name)] if html.recognises(text) else []
    marked_up += [_latex_rows] if latex.recognises(text) else []
    readers: list[_Reader] = [partial(_grid, rows) for rows in marked_up]
    readings = [(reader, reader([text])) for reader in readers]
    for delimiter in delimited.likely_delimiters(text):
        reader: _Reader = partial(_grid, partial(delimited.rows, delimiter))
        readings.append((reader, reader([text])))
        if any(contents.sheets for _, contents in readings):
            best = max(readings, key=lambda reading: _labelled_entries(reading[1]))
            return _or_spaced(*best, text, name) if by_spaces else best
    # The identities in the prose of a paper are no tables, so they count only without a grid.
    reader = partial(_identities, marked_up[-1] if marked_up else None)
    return _or_spaced(reader, None, text, name) if by_spaces and not marked_up else (reader, None)


def _or_spaced(
    reader: _Reader, contents: Contents | None, text: str, name: str
) -> tuple[_Reader, Contents | None]:
    """Spaces part the cells only where nothing else parts two numbers."""
    if contents and any(count > 1 for count in _numbers_by_row(contents)):
        return reader, contents
    if not spaced.recognises(text):
        return reader, contents
    by_spaces = partial(_spaced, name)
    readings: list[tuple[_Reader, Contents]]
    readings = [(reader, contents or reader([text])), (by_spaces, by_spaces([text]))]
    return max(readings, key=lambda reading: sum(_numbers_by_row(reading[1])))


def _numbers_by_row(contents: Contents) -> Iterator[int]:
    return (_numbers(row) for sheet in contents.sheets for row in sheet.cells)


def _numbers(row: Cells) -> int:
    return sum(bool(entry.text) and entry.value is not None for entry in map(read_entry, row))


def _unfenced(text: str) -> str:
    return re.sub(r"^```.*", "", text, flags=re.MULTILINE) if "```" in text else text


def _grid(rows: _Rows, texts: Iterable[str]) -> Contents:
    return cut([Page([Rows(rows(texts))])])


def _spaced(name: str, texts: Iterable[str]) -> Contents:
    return cut(spaced.pages(texts, name))


def _json(name: str, texts: Iterable[str]) -> Contents:
    return Contents(json.sheets("\n".join(map(_unfenced, texts)), name))


def _identities(rows: _Rows | None, texts: Iterable[str]) -> Contents:
    lines = chain.from_iterable(text.split("\n") for text in texts)
    return cut([Page(equations.sheets(map(" ".join, rows(texts)) if rows else lines))])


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


def _labelled_entries(contents: Contents) -> tuple[int, int]:
    sizes = [(labels_of(each).weight_shares, sum(map(len, each.cells))) for each in contents.sheets]
    return sum(size for labelled, size in sizes if labelled), sum(size for _, size in sizes)
