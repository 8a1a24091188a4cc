"""From a file of text or an office file to its sheets. Its content decides the reader.

Where a text could be in several formats, it is cut in each, and the one with most entries is taken.
What lies between its tables is offered to all readers again, and listed if it looks like a table.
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
from typing import NamedTuple

from junker_tables import limits
from junker_tables.errors import FileError, LimitError
from junker_tables.scan.cut import cut
from junker_tables.scan.installation import install_command
from junker_tables.scan.labels.headings import (
    claims_a_table,
    key_of_name,
    may_be_prose,
    read_heading,
)
from junker_tables.scan.labels.sides import labels_of
from junker_tables.scan.model import Contents, Heading, Page, Rows, Sheet
from junker_tables.scan.read import (
    between_tables,
    computer_algebra,
    equations,
    fixed_width,
    json,
    matrices,
    oeis,
    unparsed_tables,
)
from junker_tables.scan.read.ocr import hocr, tesseract_tsv, xml_formats
from junker_tables.tabular import delimited, html, latex, office, typst
from junker_tables.tabular.cell_values import Cells, read_entry
from junker_tables.textio.decoding import decode, decoded_chunks, opened
from junker_tables.textio.notes import note

_Rows = Callable[[Iterable[str]], Iterator[Cells]]
"""Takes a text in pieces of whole lines."""

_Reader = Callable[[Iterable[str]], Contents]

_SCANS = (tesseract_tsv, xml_formats, hocr)
_SAMPLE = 1 << 21  # characters, which hold the labels and the first rows of any table
_FIRST_LINES = 1_000  # in which the table of a long text must begin
_LABELS = re.compile(r"(?i)weight ?\(|[^\W\d_][_^\[{(]*+[0-9₀-₉]|#[0-9]")  # which such a table has
_TWO_NUMBERS = re.compile(r"[0-9][^0-9\n]++[0-9]")
_MOST_FORMATS = 4  # within each other
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_FENCED_JSON = re.compile(r'^```.*\n(\s*+(?:\[\s*+)?\{\s*+"[^`]*+)```', re.MULTILINE)
_HTML = re.compile(r"\s*<(?:!doctype )?html", re.IGNORECASE)


class _Grid(NamedTuple):
    """A format that marks its cells, and what stands between two of them in a line of prose."""

    rows: _Rows
    separator: str = " "


class _Trial(NamedTuple):
    """A text as one format gives it, and what is cut from all of these rows."""

    grid: _Grid
    rows: list[Cells]
    contents: Contents


class _Others:
    """Reads the blocks that lie between the tables of one format, and keeps what they hold."""

    def __init__(self, name: str, depth: int = 0) -> None:
        self._name, self._depth = name, depth
        self._contents = Contents()

    def sifted(self, rows: Iterable[Cells], separator: str) -> Iterator[Cells]:
        return between_tables.offer_passages(rows, separator, self._offer)

    def added_to(self, contents: Contents) -> Contents:
        return _both(contents, self._contents)

    def _offer(self, block: between_tables.Passage) -> between_tables.Passage:
        """Gives back what it does not take."""
        if not _TWO_NUMBERS.search(block.body.replace("\n", " ")):
            return block
        read = Contents()
        if self._depth < _MOST_FORMATS:
            read = _read_text(f"{block.title}\n{block.body}", self._name, self._depth + 1)
        sheets = list(filter(_is_notable, read.sheets))
        is_doubtful = block.precedes_table or may_be_prose(block.heading)
        if not sheets:
            heading = Heading() if is_doubtful else block.heading
            tables = unparsed_tables.tables(block.body.split("\n"), heading, self._name)
            self._contents.unchecked += tables
            return block._replace(title="") if tables and not is_doubtful else block
        leaves_heading = is_doubtful and not any(map(_may_be_ours, sheets))
        for sheet in sheets if leaves_heading else ():
            sheet.heading = Heading()
        self._contents = _both(self._contents, Contents(sheets, read.unchecked))
        return block._replace(title=block.title if leaves_heading else "", body="")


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
            from junker_tables.scan.read import generated_xlsx

            if generated_xlsx.recognises(start):
                _check_size(os.fstat(stream.fileno()).st_size, most, name)
                with suppress(generated_xlsx.NotOursError):
                    title, rows = generated_xlsx.worksheet(stream if large else BytesIO(start))
                    others = _Others(name)
                    if (contents := cut([_worksheet(title, rows, others)])).sheets:
                        return others.added_to(contents)
        if start.startswith(b"%PDF-"):
            return _pdf(start if pages is None else path, name, pages)
        if (worksheets := office.worksheets(start, name)) is not None:
            others = _Others(name)
            pages_of_rows = (_worksheet(title, rows, others) for title, rows in worksheets)
            return others.added_to(cut(pages_of_rows))
        # The sample may end within a character. UTF-16, with its zeros, is not read in pieces.
        sample = start[:_SAMPLE].decode(errors="ignore").encode() if large else b"\0"
        if b"\0" not in sample and (reader := _reader_by_start(decode(sample, name), name)):
            _check_size(os.fstat(stream.fileno()).st_size, most, name)
            return reader(decoded_chunks(start, stream, name))
    return read_text(decode(start, name), name)


def read_text(text: str, name: str) -> Contents:
    """Every sheet in the text of the file of this name."""
    for scan in _SCANS:
        if scan.recognises(text):
            return cut(scan.pages(text, name))
    if computer_algebra.recognises(text):
        return _scripts([text])
    if len(text) > _SAMPLE and (reader := _reader_by_start(text[:_SAMPLE], name)):
        return reader([text])
    if oeis.recognises(text):
        note("only the terms and the examples of the OEIS record were read.")
        parts = (_read_tables(part, name, 0) for part in oeis.texts(text))
        return Contents([sheet for contents in parts for sheet in contents.sheets])
    if _JSON.match(_unfenced(text)):
        return _json(name, [text])
    return _read_text(text, name, 0)


def _read_text(text: str, name: str, depth: int) -> Contents:
    """`depth` counts the formats in whose prose this text stands."""
    if _HTML.match(text):
        return _read_tables(text, name, depth)
    records = [record for record in _FENCED_JSON.findall(text) if _is_our_json(record)]
    for record in records:
        text = text.replace(record, "")
    bare, rest = matrices.extract_matrices(text)
    contents = _read_tables(rest if bare else text, name, depth)
    if bare:
        contents.sheets = list(filter(_is_notable, contents.sheets))
        # Among labelled tables, two rows are a formula of the prose.
        contents.sheets += filter(_is_notable, bare) if contents.sheets else bare
    for record in records:
        _both(contents, json.contents(record, name))
    return contents


def _read_tables(text: str, name: str, depth: int) -> Contents:
    """The format with most entries leads. Spaces part cells only where nothing else does."""
    if not (trial := _best(text, name)):
        return _read_lines(text, name)
    grid, rows, contents = trial
    if not contents.sheets:
        # The identities in the prose of a paper are no tables, so they count only without a grid.
        prose = "\n".join(map(" ".join, rows))
        if prose == text or _identities(None, [prose]).sheets:
            return _read_lines(prose, name)
    elif all(count < 2 for count in _numbers_by_row(contents)) and fixed_width.recognises(text):
        by_spaces = _read_lines(text, name)
        if sum(_numbers_by_row(by_spaces)) > sum(_numbers_by_row(contents)):
            return by_spaces
    others = _Others(name, depth)
    kept = list(others.sifted(rows, grid.separator))
    return others.added_to(contents if kept == rows else cut([Page([Rows(kept)])]))


def _read_lines(text: str, name: str) -> Contents:
    """A text that marks no cells holds identities, columns set by spaces, or both."""
    contents = _identities(None, [text])
    lines = text.split("\n")
    if fixed_width.recognises(text):
        by_spaces = cut(fixed_width.pages([text], name))
        if sum(_numbers_by_row(by_spaces)) > sum(_numbers_by_row(contents)):
            contents, beside = by_spaces, _unless_headed_like(contents, by_spaces)
        else:
            rest = (line if _is_beside(contents, line) else "" for line in lines)
            beside = (
                cut(fixed_width.pages(["\n".join(rest)], name)).sheets if contents.sheets else []
            )
        contents.sheets += filter(_is_notable, beside)
    uncut = (line for line in lines if "=" not in line and not fixed_width.has_entry(line))
    contents.unchecked += unparsed_tables.tables(uncut, Heading(), name)
    return contents


def _unless_headed_like(contents: Contents, others: Contents) -> list[Sheet]:
    """An identity under the heading of another table is an example from that."""
    headings = {sheet.heading for sheet in others.sheets} - {Heading()}
    return [sheet for sheet in contents.sheets if sheet.heading not in headings]


def _is_beside(identities: Contents, line: str) -> bool:
    """Whether a line is neither an identity nor the heading of these."""
    if heading := read_heading(line):
        return all(sheet.heading != heading for sheet in identities.sheets)
    return "=" not in line


def _is_notable(sheet: Sheet) -> bool:
    """Whether it is a table, and no mere formula or scrap in the prose around other tables."""
    if not sheet.ordered:  # so are the identities under a heading that has lost its table
        weight = sheet.heading.weight
        return len(sheet.cells) >= min(sum(weight), 3) if weight else not sheet.heading.text
    if sheet.row_texts and sheet.column_texts and labels_of(sheet).weight_shares:
        return True
    rows = sum(_numbers(row) > 1 for row in sheet.cells)
    return rows > 2 or (rows > 1 and (claims_a_table(sheet.heading) or bool(sheet.column_texts)))


def _may_be_ours(sheet: Sheet) -> bool:
    return bool(labels_of(sheet).weight_shares) or len(sheet.cells) == sheet.width


def _both(contents: Contents, more: Contents) -> Contents:
    contents.sheets += more.sheets
    contents.unchecked += more.unchecked
    return contents


def _worksheet(title: str, rows: Iterable[Cells], others: _Others) -> Page:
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
    if computer_algebra.recognises(start):
        return _scripts
    if _JSON.match(_unfenced(start)):
        return partial(_json, name) if re.search(r'"weight"|"entries"', start) else None
    if _HTML.match(start):  # whose first row may come later
        html_reader = partial(_read_grid, _Grid(partial(html.rows, name)), name)
        return html_reader if "<table" in start else None
    start = "\n".join(start.split("\n", _FIRST_LINES)[:_FIRST_LINES])
    if not _LABELS.search(start):
        return None
    trial = _best(start, name)
    reader: _Reader
    if trial and trial.contents.sheets:
        reader, contents = partial(_read_grid, trial.grid, name), trial.contents
    else:
        reader = partial(_identities, trial.grid.rows if trial else None)
        contents = reader([start])
    named = (sheet.heading.weight or labels_of(sheet).weight_shares for sheet in contents.sheets)
    return reader if any(named) else None


def _best(text: str, name: str) -> _Trial | None:
    """The format that finds most entries, and what it finds. If none finds any, the markup."""
    trials: list[_Trial] = []

    def tried(grid: _Grid) -> _Trial:
        rows = list(grid.rows([text]))
        same = (trial.contents for trial in trials if trial.rows == rows)  # as prose mostly is
        return _Trial(grid, rows, next(same, None) or cut([Page([Rows(rows)])]))

    if _HTML.match(text):
        return tried(_Grid(partial(html.rows, name)))
    if typst.recognises(text):  # whose commas would pass for those of CSV
        return tried(_Grid(typst.rows))
    marked_up = [_Grid(partial(html.rows, name))] if html.recognises(text) else []
    marked_up += [_Grid(_latex_rows)] if latex.recognises(text) else []
    trials += [tried(grid) for grid in marked_up]
    for delimiter in delimited.likely_delimiters(text):
        trials.append(tried(_Grid(partial(delimited.rows, delimiter), delimiter)))
        if any(trial.contents.sheets for trial in trials):
            return max(trials, key=lambda trial: _labelled_entries(trial.contents))
    return trials[len(marked_up) - 1] if marked_up else None


def _read_grid(grid: _Grid, name: str, texts: Iterable[str]) -> Contents:
    """A long text, piece by piece."""
    others = _Others(name)
    return others.added_to(cut([Page([Rows(others.sifted(grid.rows(texts), grid.separator))])]))


def _numbers_by_row(contents: Contents) -> Iterator[int]:
    return (_numbers(row) for sheet in contents.sheets for row in sheet.cells)


def _numbers(row: Cells) -> int:
    return sum(bool(entry.text) and entry.value is not None for entry in map(read_entry, row))


def _is_our_json(text: str) -> bool:
    return '"entries"' in text and bool(re.search('"(?:weight|number|rows)"', text))


def _unfenced(text: str) -> str:
    return re.sub(r"^```.*", "", text, flags=re.MULTILINE) if "```" in text else text


def _json(name: str, texts: Iterable[str]) -> Contents:
    return json.contents("\n".join(map(_unfenced, texts)), name)


def _scripts(texts: Iterable[str]) -> Contents:
    contents = Contents()
    for rows, unchecked in computer_algebra.tables("\n".join(texts)):
        _both(contents, cut([Page([Rows(iter(rows))])])).unchecked += unchecked
    return contents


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
