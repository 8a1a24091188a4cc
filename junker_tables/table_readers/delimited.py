"""Cells between tabs, bars, semicolons or commas: OCR text, TSV, Markdown and CSV."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from junker_tables.table_readers import html
from junker_tables.table_readers.cell_values import Cells

_DELIMITERS = "\t|;,"  # in order of preference
_SAMPLE = 1 << 20
_LINES_IN_A_CELL = 3
# In a label such as e[1,0] that was typed without quotes, or in the caption of a weight.
_LIST = re.compile(r"\[[0-9,;]{1,400}\]|\{[0-9,()]{1,400}\}|(?<=eight )\([0-9,]{1,400}\)")
_OPENING = re.compile(r"\*(?<![\w}]\*)"), re.compile(r"_(?<![\w}]_)")  # of emphasis
_EMPHASIS = re.compile(r"([-−+]?)(\*\*\*|\*(?!\*)|_{1,3}|==)(\S.*?)\2")
_FOOTNOTE = re.compile(r"\[\^[\w-]{1,40}\]")
_STYLED = re.compile(r"</[a-z]++>", re.IGNORECASE)


def likely_delimiters(text: str) -> list[str]:
    """The possible delimiters of a text, ordered by how often they stand around a number."""
    sample = re.sub(r"\[[0-9,;]{1,400}\]|\{[0-9,()]{3,400}\}", "", text[:_SAMPLE])
    # No more are counted than are needed to lead all the others.
    enough = sorted(map(sample.count, _DELIMITERS))[-2] + 1
    counts = {}
    for delimiter in _DELIMITERS:
        mark = re.escape(delimiter)
        number = r"[^\w\t\n|;&,]{0,12}(?:[tds]?frac\S{2,24}?|[0-9I¼-¾⅐-⅞][0-9I/ .]{0,40})"
        pattern = rf"{mark}{number}\W{{0,6}}?(?={mark}|$)"
        matches = re.finditer(pattern, sample, re.M) if delimiter in sample else ()
        counts[delimiter] = len(list(islice(matches, enough)))
    for delimiter in "\t|;":
        # 0,5 between other delimiters has a decimal comma.
        if sample.count(delimiter) >= counts[","] > counts[delimiter]:
            counts[delimiter] = counts[","]
    return sorted(counts, key=counts.__getitem__, reverse=True)


def rows(delimiter: str, texts: Iterable[str]) -> Iterator[Cells]:
    """The rows of cells in chunks of text, cut at a delimiter. A bar means Markdown."""
    for lines in (text.split("\n") for text in texts):
        if delimiter == "|":
            yield from map(_markdown_cells, lines)
        else:
            yield from (_fields(line, delimiter) for line in _records(lines, delimiter))


def _markdown_cells(written: str) -> Cells:
    line = written.strip().lstrip("> ")
    if re.fullmatch(r"[-:|\s]*", line):
        return []
    if "|" not in line:  # its indentation may line up columns
        return [line if written.lstrip().startswith(">") else written.rstrip()]
    line = line.removeprefix("|")
    cells = re.split(r"(?<!\\)\|", line) if "\\|" in line else line.split("|")
    return list(map(_as_rendered, cells)) if _may_have_markup(line) else cells


def _may_have_markup(line: str) -> bool:
    """Whether a line may have emphasis or HTML.

    Several searches are quicker than one pattern for all, which would be tried at every digit.
    """
    return any(mark in line for mark in ("</", "[^", "==")) or any(
        opening.search(line) for opening in _OPENING
    )


def _as_rendered(cell: str) -> str:
    """A cell of Markdown without emphasis and marks of footnotes, and its HTML as that is read.

    >>> [_as_rendered(cell) for cell in ("*2*[^1]", "<b>2</b>", "2<sup>3</sup>", "~~2~~")]
    ['2', '2', '2^{3}', '~~2~~']
    """
    text = _FOOTNOTE.sub("", cell).strip()
    if _STYLED.search(text) and not re.search("(?i)class=|</?t[abdhr]", text):
        rows = html.rows("a cell", [f"<table><tr><td>{text}</table>"])
        text = "".join(map("".join, rows)).strip()
    if emphasis := _EMPHASIS.fullmatch(text):
        text = emphasis[1] + emphasis[3]
    return cell if text == cell.strip() else text


def _records(lines: list[str], delimiter: str) -> Iterator[str]:
    """Lines, joined where a quoted cell runs on. A stray quote in prose swallows nothing."""
    opens = re.compile(rf'(?:^|{delimiter}) ?"[^"]*$')
    index = 0
    while index < len(lines):
        stop = index + 1
        if lines[index].count('"') % 2 and opens.search(lines[index][-200:]):
            ahead = range(stop, min(index + _LINES_IN_A_CELL, len(lines)))
            stop = next((j + 1 for j in ahead if lines[j].count('"') % 2), stop)
        yield " ".join(lines[index:stop])
        index = stop


def _fields(line: str, delimiter: str) -> Cells:
    fields = line.split(delimiter)
    if '"' in line:
        try:
            return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            return fields
    if delimiter == "\t" or not _has_a_list(line):
        return fields
    return re.findall(rf"((?:{_LIST.pattern}|[^{delimiter}])*+){delimiter}", line + delimiter)


def _has_a_list(line: str) -> bool:
    return ("[" in line or "{" in line or "eight (" in line) and bool(_LIST.search(line))
