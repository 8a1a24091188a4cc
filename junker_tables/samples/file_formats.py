"""Cutting a file of data into rows of cells, whatever its format."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from junker_tables.samples.numeric_cells import has_number
from junker_tables.samples.units import are_units
from junker_tables.tabular import delimited, html, latex, office, typst
from junker_tables.tabular.entries import Cells
from junker_tables.textio.decoding import check_size, decode, read_bytes
from junker_tables.textio.notes import note

_COMMENT = re.compile(  # but not #N/A, #DIV/0! or ####, which a spreadsheet puts for a value
    r"^[ \t]*(?:[#%](?!(?:[A-Z¡][A-Z/0]++[!?]?|##++)(?:[,;\t]| +[-0-9]|$)).*|```.*|sep=.)$",
    re.MULTILINE,
)
_EMPTY_LINE = re.compile(r'\n(?:[,;|]|[^\S\n]|"")++(?=\n|\Z)')
_THIN_SPACE = re.compile(r"[\u2009\u202f](?<=[0-9].)(?=[0-9]{3}\b)")
_GAP = re.compile(r"\s{2,}")
_WORD = re.compile(r'"[^"]*"|\S+')


class Grid(NamedTuple):
    rows: list[Cells]
    separator: str = ""  # only plain text has one
    quoted: bool = False  # whether rows begin with a quote
    stored_numbers: Callable[[], Collection[str]] = frozenset
    narrow: bool = False  # whether single spaces part numbers, as they may part thousands


def read_grid(path: Path) -> Grid:
    data, name = read_bytes(path), str(path)
    check_size(len(data), name)
    if (worksheets := office.worksheets(data, name)) is not None:
        from junker_tables.samples.workbook_numbers import stored_numbers

        filled = [(title, rows) for title, rows in worksheets if any(map(has_number, rows))]
        if filled[1:]:
            note(f"only the worksheet {filled[0][0]!r} was read.")
        stored = cache(lambda: stored_numbers(data, name))
        return Grid(filled[0][1] if filled else [], stored_numbers=stored)
    text = decode(data, name)
    if html.recognises(text):
        return Grid(list(html.rows(name, [text])))
    if latex.recognises(text) or typst.recognises(text):
        rows = latex.rows(text) if latex.recognises(text) else typst.rows([text])
        return Grid([row for row in rows if row[1:] or has_number(row)])
    return _plain_grid(text)


def _plain_grid(text: str) -> Grid:
    """The last lines show the separator, since titles stand above."""
    text = _COMMENT.sub(lambda comment: comment[0] if _is_percent_unit(comment) else "", text)
    text = _EMPTY_LINE.sub("\n", "\n" + text)[1:]
    ending = text.rstrip()[-20_000:].split("\n")
    last = [line for line in ending if re.search("[0-9]", line) and not _has_only_units(line)][-50:]
    quoted = bool(last) and last[-1].lstrip().startswith('"')
    if separator := _separator(last):
        return Grid(list(delimited.rows(separator, [text])), separator, quoted)
    # A thin space groups digits, and must not part columns as other spaces do.
    ends = [word.end() for word in _WORD.finditer(_THIN_SPACE.sub("'", "".join(last[-1:])))]
    lines = _THIN_SPACE.sub("'", text).split("\n")
    narrow = any(re.search(r"[0-9]\s[0-9]", line) for line in last)
    return Grid([_words(line.rstrip(), ends) for line in lines], " ", quoted, narrow=narrow)


def _separator(lines: Sequence[str]) -> str:
    for mark in "\t;|":
        if 2 * sum(mark in line for line in lines) > len(lines):
            return mark
    spaced = any(re.search(r"[0-9],[0-9]+ +-?[0-9]", line) for line in lines)
    return "," if any("," in line for line in lines) and not spaced else ""


def _is_percent_unit(comment: re.Match[str]) -> bool:
    """Whether a line that begins with % is rather a row of units, right under the titles."""
    if not comment.start() or not _has_only_units(comment[0]):
        return False
    above = comment.string[max(comment.start() - 2000, 0) : comment.start() - 1].split("\n")[-1]
    titles = re.split(r"[,;\s]+", above)
    return any(titles) and not _COMMENT.match(above) and not has_number(titles)


def _has_only_units(line: str) -> bool:
    cells = re.split(r"[,;\s]+", line)
    return are_units(cells) and not has_number(cells)


def _words(line: str, ends: Sequence[int]) -> Cells:
    """Titles may hold a space, if wider gaps stand between them, or they end with their columns.

    R and pandas print a table so, with nothing above the names of the rows.
    """
    words, width = _WORD.findall(line), len(ends)
    if width > 1 and line[: ends[0] + 1 + (len(words) >= width)].isspace():
        stops = [word.end() for word in _WORD.finditer(line)]
        if stops and stops[-1] == ends[-1] and {*ends[1:]} <= {*stops}:
            return ["", *(line[start:end].strip(' "') for start, end in pairwise(ends))]
        if len(titles := _GAP.split(line.strip())) == width - 1 > 1 and not has_number(titles):
            words = ["", *titles]
    if len(words) > width > 1 and len(titles := _GAP.split(line.strip())) == width:
        words = titles
    return [word.strip('"') for word in words]
