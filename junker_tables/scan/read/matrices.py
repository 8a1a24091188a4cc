"""Matrices without labels, as Sage, GAP, Macaulay2 and R print them, and LaTeX's pmatrix."""

import re
from collections.abc import Iterator

from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Heading, Sheet
from junker_tables.table_readers.cell_values import Cells, is_note, read_entry, undotted
from junker_tables.table_readers.latex import without_title_command

_Matrix = tuple[int, int, list[Cells]]
"""Where a matrix starts and stops in the text, and its rows."""

_HEADING_LINES = 5
_NUMBERS = r"[^][|,\n]++"
# Sage puts each row in brackets, and Macaulay2 between bars, after a name or a degree.
_LINE = re.compile(
    rf"(?:\w+ ?[=:])?[ \t]*+(?:\{{[-0-9, ]++\}} *+)?(?:\[({_NUMBERS})\]|\|({_NUMBERS})\|)([^|]*+)"
)
_LIST = r"[\[{(][-−+0-9/.,\s]++[\]})]"
_NESTED = re.compile(rf"[\[{{]\s*+({_LIST}(?:\s*+,\s*+{_LIST})++)\s*+[\]}}]")
_FOLD = re.compile(r"\n *+-{20,}+ *+\n *+")  # where Macaulay2 breaks a long line
_CHARACTER = re.compile(
    r"Character\(\s*+(?:[^\[\]()]|\((?:[^()]|\([^()]{0,99}\)){0,999}+\)){1,99}+(\[[^\[\]]++\])\s*+\)"
)
# GAP and R number the rows, and print a wide matrix a few columns at a time.
_NUMBERED_ROW = re.compile(r"^ *+(?:X\.([0-9]{1,4})|\[([0-9]{1,4}),\]) ++(\S.*)", re.MULTILINE)
_R_COLUMNS = re.compile(r"^(?: *+\[,[0-9]++\])++ *+$", re.MULTILINE)
_COMMENT = re.compile(r"(?<!\\)%.*")
_ENVIRONMENT = re.compile(
    r"\\begin\{(?:[pbvBV]?matrix|smallmatrix|array\}\s*+\{[lcr| ]{1,5000}+)\}"
    r"((?:[^\\]++|\\\\|\\(?!begin|end))*+)\\end"
)


def extract_matrices(text: str) -> tuple[list[Sheet], str]:
    r"""The matrices in a text, each with the heading above it, and the rest of the text.

    >>> (sheet,), rest = extract_matrices("sage: m\n[  1 1/2]\n[  0  -1]\nmore")
    >>> sheet.cells, rest.split()
    ([['1', '1/2'], ['0', '-1']], ['sage:', 'm', 'more'])
    """
    text = _CHARACTER.sub(r"\1", _FOLD.sub("", text))
    readers = _bracketed_lines, _nested_lists, _environments, _numbered_rows
    matrices = sorted(matrix for read in readers for matrix in read(text) if _is_matrix(matrix[2]))
    sheets, rest, at = [], [], 0
    for start, stop, rows in matrices:
        if start >= at:
            heading, before = _heading_above(text[at:start])
            sheets.append(Sheet(heading, [], [], rows))
            rest.append(before)
            at = stop
    return sheets, "\n\n".join([*rest, text[at:]])


def _heading_above(text: str) -> tuple[Heading, str]:
    """The heading in the last few lines of a text, and the text without it."""
    lines = text.split("\n")
    for i in reversed(range(max(len(lines) - _HEADING_LINES, 0), len(lines))):
        if heading := read_heading(without_title_command(lines[i])):
            return heading, "\n".join(lines[:i] + lines[i + 1 :])
    return Heading(), text


def _bracketed_lines(text: str) -> Iterator[_Matrix]:
    rows: list[Cells] = []
    start = at = 0
    for line in [*text.split("\n"), ""]:
        cells: Cells = []
        if match := _LINE.fullmatch(line):
            after_row = match[3].strip()
            if not after_row or is_note(after_row):
                cells = (match[1] or match[2]).split()
        if sum(read_entry(cell).value is not None for cell in cells) * 2 > len(cells):
            start = start if rows else at
            rows.append(cells)
        elif rows:
            yield start, at, [_signed(row) if len(row) > len(rows) else row for row in rows]
            rows = []
        at += len(line) + 1


def _signed(row: Cells) -> Cells:
    """A row with each lone minus joined to the number after it, for a row that is too long."""
    return re.sub(r"(?<!\S)([-−]) (?=[0-9])", r"\1", " ".join(row)).split()


def _numbered_rows(text: str) -> Iterator[_Matrix]:
    rows: dict[str, Cells] = {}
    start = stop = 0
    for match in _NUMBERED_ROW.finditer(text):
        number = match[1] or match[2]
        above = text[text.rfind("\n", 0, max(match.start() - 1, 0)) + 1 : match.start()]
        if match[2] and number == "1" and above.strip() and not _R_COLUMNS.match(above):
            return  # its columns have labels, which another reader takes
        if number == "1" and rows and len(rows.get(number, ())) >= len(rows):
            yield start, stop, list(rows.values())
            rows = {}
        start, stop = start if rows else match.start(), match.end()
        rows.setdefault(number, []).extend(match[3].replace('"', " ").split())
    yield start, stop, list(rows.values())


def _nested_lists(text: str) -> Iterator[_Matrix]:
    for match in _NESTED.finditer(text):
        rows = re.findall(_LIST, match[1])
        yield *match.span(), [[cell.strip() for cell in row[1:-1].split(",")] for row in rows]


def _environments(text: str) -> Iterator[_Matrix]:
    if r"\begin" in text:
        for match in _ENVIRONMENT.finditer(_COMMENT.sub(lambda m: " " * len(m[0]), text)):
            lines = re.split(r"\\\\(?:\[[-0-9. ]+[a-z]{2}\])?", match[1].replace(r"\hline", ""))
            rows = [
                [undotted(c.strip()) for c in line.split("&")] for line in lines if line.strip()
            ]
            yield *match.span(), rows


def _is_matrix(rows: list[Cells]) -> bool:
    """Whether rows are square or triangular, without labels, and numbers but for a few slips."""
    if len(rows) < 2 or abs(max(map(len, rows)) - len(rows)) > 1:
        return False
    cells = [cell for row in rows for cell in row]
    others = sum(read_entry(cell).value is None for cell in cells)
    labelled = sum(sort_of(cell) in ("label", "other") for cell in rows[0]) * 2 > len(rows[0])
    return others * 10 < len(cells) and not labelled
