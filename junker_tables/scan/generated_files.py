"""Reading a file that `generate` wrote with --rows, --symbols or the like.

The other readers know a table by its labels. These labels may hold an author's symbols, factors and
relations, so here a table is known by its layout: a header has a blank corner, and each row begins
with its label.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from junker_tables.render.systems.syntax import SIGNATURE, SYSTEMS
from junker_tables.scan.cut import with_cells
from junker_tables.scan.cut.words.lines import joined, lines
from junker_tables.scan.identify.label_spellings import Markup, function_in, squeezed
from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Contents, Heading, Rows, Sheet, Unchecked, Word
from junker_tables.scan.read import (
    computer_algebra,
    equations,
    json,
)
from junker_tables.table_readers import delimited, html, latex, office, typst
from junker_tables.table_readers.cell_values import Cells
from junker_tables.textio.decoding import decode, read_bytes

_CORNERS = "", "function"  # a page has that word for screen readers
_EQUALS = "≡"  # for a while, as a word with an equals sign is laid out as prose
_KEYS = ["Row", "Label"], ["Column", "Label"]  # head the key to labels that are too long
_LEFT_SIDE = re.compile(r"\\?[^\W\d][\w\\^()\[\],;]*[0-9][])]*")  # once it is squeezed
_PROSE = re.compile(r"(?<![\\\w.])[A-Za-z]{2,} [A-Za-z]{2,} ")


class GeneratedFile(NamedTuple):
    """The sheets of a file that `generate` wrote, and how its labels are spelt."""

    contents: Contents
    markup: Markup
    text: str = ""  # all of it, unless it is JSON, a workbook or a PDF


def read_generated_file(path: Path) -> GeneratedFile:
    """Read a file in any format that `generate` writes, whatever its labels say."""
    name, data = str(path), read_bytes(path)
    if data.startswith(b"%PDF-"):
        return GeneratedFile(_pdf(data, name), "printed")
    if (worksheets := office.worksheets(data, name)) is not None:
        return GeneratedFile(_cut(row for _, rows in worksheets for row in [*rows, []]), "text")
    text = decode(data, name)
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return GeneratedFile(json.contents(text, name), "json")
    if computer_algebra.recognises(text):
        return _script(text)
    markup, rows = _rows(text, name)
    contents = _cut(rows)
    if not contents.sheets:
        prose = map(" ".join, rows) if markup == "typst" or latex.recognises(text) else None
        parts = equations.sheets(prose or text.split("\n"), _is_left_side)
        if sheets := [part for part in parts if isinstance(part, Sheet)]:
            loose = [part for part in parts if isinstance(part, Heading)]
            contents = Contents(sheets, list(map(_without_table, loose)))
    headed = {sheet.heading[:4] for sheet in contents.sheets}  # a title may stand more than once
    contents.unchecked = [item for item in contents.unchecked if item.heading[:4] not in headed]
    return GeneratedFile(contents, markup, text)


def _pdf(data: bytes, name: str) -> Contents:
    from junker_tables.scan.read.pdf import text_layer

    contents = Contents()
    for page in text_layer.pages(data, name, None, _with_whole_labels):
        parts = with_cells(page).parts
        rows = (row for part in parts if isinstance(part, Rows) for row in part.rows)
        read = _cut([cell.replace(_EQUALS, "=") for cell in row] for row in rows)
        contents.sheets += (replace(sheet, page=page.number) for sheet in read.sheets)
        contents.unchecked += (item._replace(page=page.number) for item in read.unchecked)
        contents.unchecked += (
            Unchecked("text", reason, None, page.number, fails=True) for reason in page.unused
        )
    return contents


def _with_whole_labels(words: list[Word]) -> list[Word]:
    """These words, with each factor and each "= 0" joined to its label.

    Left alone, they would be taken for entries.
    """
    whole: list[Word] = []
    for line in lines(words):
        whole.append(line[0])
        for word in line[1:]:
            if word.text in ("·", "=") or whole[-1].text.endswith(("·", _EQUALS)):
                word = word._replace(text=word.text.replace("=", _EQUALS))
                whole[-1] = joined([whole[-1], word], "")
            else:
                whole.append(word)
    return whole


def _script(text: str) -> GeneratedFile:
    contents = Contents()
    for rows, unchecked in computer_algebra.tables(text):
        contents.sheets += _cut(rows).sheets
        contents.unchecked += unchecked
    signature = text.partition("\n")[0]
    system = next(
        known for known in SYSTEMS.values() if SIGNATURE.format(title=known.title) in signature
    )
    return GeneratedFile(contents, system, text)


def _rows(text: str, name: str) -> tuple[Markup, list[Cells]]:
    if html.recognises(text):
        return "html", list(html.rows(name, [text]))
    if typst.recognises(text):
        return "typst", list(typst.rows([text]))
    if latex.recognises(text):
        return "text", latex.rows(text)
    if re.search(r"(?m)^\|", text):
        # A table of Markdown goes on after its rule, and its lines end in a bar.
        kept = (line for line in text.split("\n") if not re.fullmatch(r"\|[-:| ]*-[-:| ]*", line))
        rows = delimited.rows("|", (line.rstrip().removesuffix("|") for line in kept))
        return "text", list(rows)
    corner = re.search(r"(?m)^[,;\t]", text)
    return "text", list(delimited.rows(corner[0] if corner else ",", [text]))


def _cut(rows: Iterable[Cells]) -> Contents:
    """Part rows of cells into sheets, each of which begins at a header."""
    contents, heading, is_key = Contents(), Heading(), False
    sheet: Sheet | None = None
    for row in ([cell.strip() for cell in cells] for cells in rows):
        if _is_header(row):
            sheet, is_key = Sheet(heading, [], list(map(_label, row[1:])), []), False
            contents.sheets.append(sheet)
            heading = Heading()
        elif row in _KEYS:
            is_key = True
        elif (new := read_heading(",".join(row))) and new.weight:
            if heading.weight and heading[:4] != new[:4]:
                contents.unchecked.append(_without_table(heading))
            sheet, heading = None, new
        elif not row:
            sheet = None
        elif sheet and row[1:] and any(row) and not is_key:
            sheet.row_texts.append(_label(row[0]))
            sheet.cells.append(row[1:])
    if heading.weight:
        contents.unchecked.append(_without_table(heading))
    contents.sheets = [sheet for sheet in contents.sheets if sheet.cells]
    return contents


def _is_header(row: Cells) -> bool:
    """Whether a row holds the labels of the columns.

    The further lines of an identity have a blank corner too, but they are indented.
    """
    labels = [_label(text) for text in row[1:] if text]
    if not labels or row[0] not in _CORNERS or r"\quad" in labels[0]:
        return False
    return all(sort_of(text) != "number" for text in labels)


def _label(text: str) -> str:
    """A label as it is looked up. One too long for the page is written (1), and becomes #1."""
    number = re.fullmatch(r"\$\(([0-9]+)\)\$", text)
    return f"#{number[1]}" if number else text


def _is_left_side(text: str) -> bool:
    return bool(_LEFT_SIDE.fullmatch(function_in(squeezed(text))) and not _PROSE.search(text))


def _without_table(heading: Heading) -> Unchecked:
    return Unchecked("heading", "no table was found under the heading", heading=heading)
