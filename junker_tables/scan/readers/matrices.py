"""Matrices without labels: the lines that Sage prints, nested lists, and LaTeX's pmatrix."""

import re
from collections.abc import Iterator

from junker_tables.scan.cutting import undotted
from junker_tables.scan.entries import read_entry
from junker_tables.scan.headings import Heading
from junker_tables.scan.sheets import Cells, Sheet

_NUMBERS = r"[^][|,\n]++"
# Sage puts each row in brackets, and Macaulay2 between bars, the first after a name.
_LINE = re.compile(rf"(?:\w+ ?[=:])?[ \t]*+(?:\[({_NUMBERS})\]|\|({_NUMBERS})\|)\s*+")
_LIST = r"[\[{][-−+0-9/.,\s]++[\]}]"
_NESTED = re.compile(rf"[\[{{]\s*+({_LIST}(?:\s*+,\s*+{_LIST})++)\s*+[\]}}]")
_JSON_OBJECT = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')  # whose lists are another reader's
_ENVIRONMENT = re.compile(
    r"\\begin\{(?:[pbvBV]?matrix|smallmatrix|array\}\s*+\{[lcr| ]{1,5000}+)\}"
    r"((?:[^\\]++|\\\\|\\(?!begin|end))*+)\\end"
)


def among(found: list[Sheet], text: str) -> list[Sheet]:
    """The matrices of a text take the place of what another reader has made of them."""
    matrices = [
        Sheet(Heading(), [], [], rows)
        for reader in (_lines, _lists, _environments)
        for rows in reader(text)
        if _is_matrix(rows)
    ]
    if not matrices or any(sheet.heading.weight for sheet in found):
        return found
    cells = [sheet.cells for sheet in found]
    labelled = [sheet for sheet in found if sheet.column_texts or sheet.weight_shares]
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
        cells = (match[1] or match[2]).split() if (match := _LINE.fullmatch(line)) else []
        if sum(read_entry(cell).value is not None for cell in cells) * 2 > len(cells):
            rows.append(cells)
        elif rows:
            yield rows
            rows = []


def _lists(text: str) -> Iterator[list[Cells]]:
    for match in () if _JSON_OBJECT.match(text) else _NESTED.finditer(text):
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
