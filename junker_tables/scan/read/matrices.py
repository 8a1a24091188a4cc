"""Matrices without labels: the lines that Sage prints, nested lists, and LaTeX's pmatrix.

Also GAP's character tables, whose labels say nothing.
"""

import re
from collections.abc import Iterator

from junker_tables.scan.cut.sheets import undotted
from junker_tables.scan.labels.sides import labels_of
from junker_tables.scan.model import Heading, Sheet
from junker_tables.tabular.entries import Cells, is_note, read_entry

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
_DISPLAYED = re.compile(r"^ *+X\.([0-9]{1,4}) ++(\S.*)", re.MULTILINE)
_JSON_OBJECT = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')  # whose lists are another reader's
_ENVIRONMENT = re.compile(
    r"\\begin\{(?:[pbvBV]?matrix|smallmatrix|array\}\s*+\{[lcr| ]{1,5000}+)\}"
    r"((?:[^\\]++|\\\\|\\(?!begin|end))*+)\\end"
)


def among(found: list[Sheet], text: str) -> list[Sheet]:
    """The matrices of a text take the place of what another reader has made of them."""
    matrices = [
        Sheet(Heading(), [], [], rows)
        for reader in (_lines, _lists, _environments, _characters)
        for rows in reader(text)
        if _is_matrix(rows)
    ]
    if not matrices or any(sheet.heading.weight for sheet in found):
        return found
    cells = [sheet.cells for sheet in found]
    labelled = [
        sheet
        for sheet in found
        if (sheet.column_texts or labels_of(sheet).weight_shares) and "X.1" not in sheet.row_texts
    ]
    if labelled:  # among tables, two rows are a formula of the prose
        matrices = [matrix for matrix in matrices if len(matrix.cells) > 2]
        if not matrices:
            return found
    # One that the other reader has cut alike may have a heading there.
    return labelled + [found[cells.index(m.cells)] if m.cells in cells else m for m in matrices]


def _lines(text: str) -> Iterator[list[Cells]]:
    r"""
    >>> list(filter(None, _lines("sage: m\n[  1 1/2]\n[  0  -1]")))
    [[['1', '1/2'], ['0', '-1']]]
    """
    rows: list[Cells] = []
    for line in [*text.split("\n"), ""]:
        cells: Cells = []
        if (match := _LINE.fullmatch(line)) and (is_note(end := match[3].strip()) or not end):
            cells = (match[1] or match[2]).split()
        if sum(read_entry(cell).value is not None for cell in cells) * 2 > len(cells):
            rows.append(cells)
        elif rows:
            yield [_signed(row) if len(row) > len(rows) else row for row in rows]
            rows = []


def _signed(row: Cells) -> Cells:
    """In a row that is too long, a minus before a number is its sign."""
    return re.sub(r"(?<!\S)([-−]) (?=[0-9])", r"\1", " ".join(row)).split()


def _characters(text: str) -> Iterator[list[Cells]]:
    """GAP displays a wide table in blocks of columns, each with the rows X.1, X.2, …"""
    rows: dict[str, Cells] = {}
    for number, entries in _DISPLAYED.findall(text):
        if number == "1" and rows and len(rows.get(number, ())) >= len(rows):
            yield list(rows.values())
            rows = {}
        rows.setdefault(number, []).extend(entries.split())
    yield list(rows.values())


def _lists(text: str) -> Iterator[list[Cells]]:
    if _JSON_OBJECT.match(text):
        return
    for match in _NESTED.finditer(_CHARACTER.sub(r"\1", _FOLD.sub("", text))):
        rows = re.findall(_LIST, match[1])
        yield [[cell.strip() for cell in row[1:-1].split(",")] for row in rows]


def _environments(text: str) -> Iterator[list[Cells]]:
    if r"\begin" in text:
        for match in _ENVIRONMENT.finditer(re.sub(r"(?<!\\)%.*", "", text)):
            lines = re.split(r"\\\\(?:\[[-0-9. ]+[a-z]{2}\])?", match[1].replace(r"\hline", ""))
            yield [[undotted(c.strip()) for c in x.split("&")] for x in lines if x.strip()]


def _is_matrix(rows: list[Cells]) -> bool:
    """Square or triangular, and of numbers but for a few slips."""
    cells = [cell for row in rows for cell in row]
    others = sum(read_entry(cell).value is None for cell in cells)
    return len(rows) > 1 and abs(max(map(len, rows)) - len(rows)) <= 1 and others * 10 < len(cells)
