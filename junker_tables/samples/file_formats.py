"""Reading a file of data into rows of cells, whether it is text, markup or a workbook."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from junker_tables.samples.numeric_cells import has_number
from junker_tables.samples.units import are_units
from junker_tables.table_readers import delimited, html, latex, office, typst
from junker_tables.table_readers.cell_values import Cells
from junker_tables.textio.decoding import check_size, decode, read_bytes
from junker_tables.textio.notes import note

_COMMENT = re.compile(  # but not #N/A, #DIV/0! or ####, which a spreadsheet puts for a value
    r"^[ \t]*(?:[#%](?!(?:[A-Z¡][A-Z/0]++[!?]?|##++)(?:[,;\t]| +[-0-9]|$)).*|```.*|sep=.)$",
    re.MULTILINE,
)
_EMPTY_LINE = re.compile(r'\n(?:[,;|]|[^\S\n]|"")++(?=\n|\Z)')
_THIN_SPACE = re.compile(r"[\u2009\u202f](?<=[0-9].)(?=[0-9]{3}\b)")
_GAP = re.compile(r"\s{2,}")
_FIELD = re.compile(r'"[^"]*"|\S+')


class FileRows(NamedTuple):
    """The rows of cells in a file of data, and what its format shows about how to read them."""

    rows: list[Cells]
    separator: str = ""  # only plain text has one
    quoted: bool = False  # whether rows begin with a quote
    stored_numbers: Callable[[], Collection[str]] = frozenset
    single_spaced: bool = False  # whether single spaces part numbers, as they may part thousands


def read_rows(path: Path) -> FileRows:
    """Read a file of data into rows of cells. Its content decides its format."""
    data, name = read_bytes(path), str(path)
    check_size(len(data), name)
    if (worksheets := office.worksheets(data, name)) is not None:
        from junker_tables.samples.workbook_numbers import stored_numbers

        with_numbers = [(title, rows) for title, rows in worksheets if any(map(has_number, rows))]
        if len(with_numbers) > 1:
            note(f"only the worksheet {with_numbers[0][0]!r} was read.")
        stored = cache(lambda: stored_numbers(data, name))
        return FileRows(with_numbers[0][1] if with_numbers else [], stored_numbers=stored)
    text = decode(data, name)
    if html.recognises(text):
        return FileRows(list(html.rows(name, [text])))
    if latex.recognises(text) or typst.recognises(text):
        rows = latex.rows(text) if latex.recognises(text) else typst.rows([text])
        return FileRows([row for row in rows if len(row) > 1 or has_number(row)])
    return _plain_text_rows(text)


def _plain_text_rows(text: str) -> FileRows:
    """Split plain text into rows of cells, leaving out comments.

    The separator is detected in the last lines, because the first ones may be a caption.
    """
    text = _COMMENT.sub(lambda comment: comment[0] if _is_percent_unit(comment) else "", text)
    text = _EMPTY_LINE.sub("\n", "\n" + text)[1:]
    ending = text.rstrip()[-20_000:].split("\n")
    last_lines = [
        line for line in ending if re.search("[0-9]", line) and not _has_only_units(line)
    ][-50:]
    quoted = bool(last_lines) and last_lines[-1].lstrip().startswith('"')
    if separator := _detect_separator(last_lines):
        return FileRows(list(delimited.rows(separator, [text])), separator, quoted)
    # A thin space groups digits, and must not part columns as other spaces do.
    column_ends = [
        field.end() for field in _FIELD.finditer(_THIN_SPACE.sub("'", "".join(last_lines[-1:])))
    ]
    lines = _THIN_SPACE.sub("'", text).split("\n")
    single_spaced = any(re.search(r"[0-9]\s[0-9]", line) for line in last_lines)
    return FileRows(
        [_split_at_spaces(line.rstrip(), column_ends) for line in lines],
        " ",
        quoted,
        single_spaced=single_spaced,
    )


def _detect_separator(lines: Sequence[str]) -> str:
    """The character that separates the cells in these lines, or "" if spaces do."""
    for separator in "\t;|":
        if 2 * sum(separator in line for line in lines) > len(lines):
            return separator
    spaced = any(re.search(r"[0-9],[0-9]+ +-?[0-9]", line) for line in lines)
    return "," if any("," in line for line in lines) and not spaced else ""


def _is_percent_unit(comment: re.Match[str]) -> bool:
    """Whether a line that begins with % is no comment, but a row of units under the titles."""
    if not comment.start() or not _has_only_units(comment[0]):
        return False
    above = comment.string[max(comment.start() - 2000, 0) : comment.start() - 1].split("\n")[-1]
    titles = re.split(r"[,;\s]+", above)
    return any(titles) and not _COMMENT.match(above) and not has_number(titles)


def _has_only_units(line: str) -> bool:
    """Whether a line of text consists of units, such as `cm, kg`."""
    cells = re.split(r"[,;\s]+", line)
    return are_units(cells) and not has_number(cells)


def _split_at_spaces(line: str, column_ends: Sequence[int]) -> Cells:
    """Split a line into cells, given the positions at which the columns of the table end.

    A title may contain a space if wider gaps separate the titles, or if each title ends where its
    column does. R and pandas print tables in that way, with nothing above the names of the rows.
    """
    fields, width = _FIELD.findall(line), len(column_ends)
    if width > 1 and _has_blank_corner(line, column_ends[0], len(fields) >= width):
        field_ends = [field.end() for field in _FIELD.finditer(line)]
        if field_ends and field_ends[-1] == column_ends[-1] and {*column_ends[1:]} <= {*field_ends}:
            return ["", *(line[start:end].strip(' "') for start, end in pairwise(column_ends))]
        titles = _GAP.split(line.strip())
        if width > 2 and len(titles) == width - 1 and not has_number(titles):
            fields = ["", *titles]
    if len(fields) > width > 1:
        titles = _GAP.split(line.strip())
        if len(titles) == width:
            fields = titles
    return [field.strip('"') for field in fields]


def _has_blank_corner(line: str, first_column_end: int, is_full: bool) -> bool:
    """Whether a line is blank over the first column, and a little beyond it.

    A line that `is_full` has a field for every column, and must be blank for one character more.
    """
    margin = 2 if is_full else 1
    return line[: first_column_end + margin].isspace()
