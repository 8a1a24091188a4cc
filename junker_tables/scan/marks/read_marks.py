"""Reading the marks that an HTML report downloads, also after a spreadsheet has saved them."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, get_args

from junker_tables.errors import InputError
from junker_tables.scan.judge import row_and_column_faults
from junker_tables.scan.judge.review_cases import OF_ONE_CELL, Mark
from junker_tables.table_readers import office
from junker_tables.table_readers.cell_values import Cells, is_date
from junker_tables.textio.decoding import check_size, decode, read_bytes

COLUMNS = (
    *("table", "file", "page", "printed_page", "row", "column", "finding", "scanned", "computed"),
    *("mark", "printed", "row_label", "column_label"),
)
MEANINGS = {
    Mark.MISPRINT: "misprint",
    Mark.MISREADING: "misreading",
    Mark.TRANSCRIPTION: "my transcription is wrong",
    Mark.UNSURE: "cannot tell",
}

_NEEDED = {"table", "row", "column", "mark"}
_FINDINGS = {"", *OF_ONE_CELL, "surplus", "label", *get_args(row_and_column_faults.FaultKind)}
_MARKS = {text: mark for mark, meaning in MEANINGS.items() for text in (mark.value, meaning)}
_APOSTROPHE = re.compile(r"^'(.*?)'?$|(?<=;)'")  # which keeps a spreadsheet from reading a formula


class MarkedLine(NamedTuple):
    """A line of a file of marks.

    `fields` has a text for each of the `COLUMNS`. Rows and columns count from 0.
    """

    where: str  # such as "line 3 of cases.csv", for messages
    fields: dict[str, str]
    mark: Mark
    row: int | None
    column: int | None
    printed_page: int | None


class MarksFile(NamedTuple):
    """The marked lines of a file, and the digest by which a report tells it from other files."""

    path: Path
    digest: str
    lines: list[MarkedLine]
    named_files: set[str]  # in any line, with a mark or without


def read_marks(path: Path) -> MarksFile:
    """Read the lines of a file that have a mark. Lines and columns may be in any order."""
    from hashlib import sha256

    data = read_bytes(path)
    check_size(len(data), str(path))
    tables = [table for rows in _readings(data, str(path)) if (table := list(_records(rows)))]
    if not tables:
        raise InputError(
            f"--marks {path} has no line with the titles table, row, column and mark. Give the "
            "CSV that the HTML report downloads."
        )
    lines = [
        _marked(f"line {number} of {path.name}", fields)
        for table in tables
        for number, fields in table[1:]
        if fields["mark"] or fields["printed"]
    ]
    files = {fields["file"] for table in tables for _, fields in table[1:]}
    return MarksFile(path, sha256(data).hexdigest()[:16], lines, files)


def _readings(data: bytes, name: str) -> list[list[Cells]]:
    """The rows of each worksheet, or of the text as cut at each separator.

    The line of titles then shows which reading is right.
    """
    if (worksheets := office.worksheets(data, name)) is not None:
        return [rows for _, rows in worksheets]
    text, readings = decode(data, name), []
    for separator in ",;\t":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            rows = list(reader)
        except csv.Error:
            continue
        if any(field.count("\n") and field.count(separator) > 5 for row in rows for field in row):
            raise InputError(f"--marks {name} has a quote that is not closed. Close it.")
        readings.append(rows)
    return readings


def _records(rows: list[Cells]) -> Iterator[tuple[int, dict[str, str]]]:
    """The line of titles and the lines after it, each with its number and its fields by title."""
    titles: list[str] = []
    for number, row in enumerate(rows, start=1):
        texts = [_APOSTROPHE.sub(r"\1", text.strip()).strip() for text in row]
        names = [text.lower().replace(" ", "_") for text in texts]
        if _NEEDED.issubset(names):
            if titles:  # two lists were pasted together
                titles = names
                continue
            titles = names
        if titles:
            fields = dict(zip(titles, texts, strict=False))
            yield number, {title: fields.get(title, "") for title in COLUMNS}


def _marked(where: str, fields: dict[str, str]) -> MarkedLine:
    mark = _MARKS.get(" ".join(fields["mark"].lower().split()))
    if mark is None:
        has = f"the mark {fields['mark']!r}" if fields["mark"] else "a printed value but no mark"
        raise InputError(f"{where} has {has}. Write one of {', '.join(Mark)}.")
    if fields["finding"].lower() not in _FINDINGS:
        raise InputError(
            f"{where} has the finding {fields['finding']!r}. Keep the report's word, or in a line "
            "of your own leave it empty."
        )
    if is_date(fields["printed"]):
        raise InputError(
            f"{where} has the date {fields['printed']!r} as its printed value. Type a fraction "
            "with an apostrophe before it, as in '1/2."
        )
    row, column, page = (_count(where, fields, key) for key in ("row", "column", "printed_page"))
    return MarkedLine(where, fields, mark, row and row - 1, column and column - 1, page)


def _count(where: str, fields: dict[str, str], title: str) -> int | None:
    if not fields[title]:
        return None
    if match := re.fullmatch(r"0*([1-9][0-9]{0,8})(?:[.,]0*)?", fields[title]):
        return int(match[1])
    raise InputError(f"{where} has {fields[title]!r} as its {title}. Give a number, from 1 on.")
