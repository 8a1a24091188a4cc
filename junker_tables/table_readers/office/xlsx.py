"""Every worksheet of an Excel workbook, in Transitional or Strict OOXML.

The XML is read here, as openpyxl drops runs, merges and hidden rows when it streams.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from openpyxl.utils.cell import column_index_from_string, get_column_letter, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from junker_tables.errors import JunkerError
from junker_tables.table_readers import xml
from junker_tables.table_readers.cell_values import Cells
from junker_tables.table_readers.merged_cells import CellLimit
from junker_tables.table_readers.office import spreadsheet_cells
from junker_tables.table_readers.office.number_formats import Condition, read_condition
from junker_tables.table_readers.office.ooxml_package import Package
from junker_tables.table_readers.office.spreadsheet_cells import Area
from junker_tables.table_readers.office.xlsx_styles import Styles
from junker_tables.table_readers.office.zip_archive import damaged
from junker_tables.table_readers.text_appearance import Appearance, unclear
from junker_tables.textio.notes import collected_notes

_FAULTS = (ArithmeticError, LookupError, ParseError, TypeError, ValueError)
_ESCAPE = re.compile("_x(00[0-7][0-9A-Fa-f])_")
_OPERATORS = {"equal": "=", "notEqual": "<>", "lessThan": "<", "lessThanOrEqual": "<="}
_OPERATORS |= {"greaterThan": ">", "greaterThanOrEqual": ">="}
_ENDLESS = 1 << 30

_Runs = tuple[tuple[str, Appearance | None], ...]
"""The runs of text in a cell, each with its font, or with None if it has that of the cell."""


class _Cell(NamedTuple):
    runs: _Runs
    value: float | None
    style: int


class _ConditionalFormat(NamedTuple):
    """A conditional format. Its condition is None unless it is a comparison with a constant."""

    area: Area
    condition: Condition | None
    overlay: int


def worksheets(package: Package, main: str, name: str) -> list[tuple[str, list[Cells]]]:
    """The title and rows of each worksheet in an xlsx file, whose workbook is the part `main`."""
    try:
        return list(_Workbook(package, main, name).worksheets())
    except JunkerError:
        raise
    except _FAULTS:
        raise damaged(name, "workbook") from None


class _Workbook:
    def __init__(self, package: Package, main: str, name: str) -> None:
        self._package, self._main, self._name = package, main, name
        self._root = xml.parse(package.part(main), name)
        styles, theme = (package.related(main, kind) or b"<none/>" for kind in ("styles", "theme"))
        self._styles = Styles(xml.parse(styles, name), xml.parse(theme, name))
        strings = package.related(main, "sharedStrings") or b"<none/>"
        self._strings = [self._runs(string) for string in xml.stream(strings, name, "si")]
        is_mac = any(xml.is_on(p.get("date1904")) for p in self._root.findall("workbookPr"))
        self._epoch = MAC_EPOCH if is_mac else WINDOWS_EPOCH
        self._cell_limit, self._merged_limit, self._rule_limit = (
            CellLimit(name),
            CellLimit(name),
            CellLimit(name),
        )

    def worksheets(self) -> Iterator[tuple[str, list[Cells]]]:
        links = self._package.relationships(self._main)
        for sheet in self._root.findall("sheets/sheet"):
            title, link = sheet.get("name", ""), links.get(sheet.get("id", ""))
            if link is None and not sheet.get("id"):  # a module of macros
                continue
            if link is None:
                raise damaged(self._name, "workbook")
            if link.kind != "chartsheet":
                is_hidden = sheet.get("state", "visible") != "visible"
                yield title, self._worksheet(self._package.part(link.path), title, is_hidden)

    def _worksheet(self, part: bytes, title: str, is_hidden: bool) -> list[Cells]:
        stored: list[list[_Cell | None]] = []
        hidden_rows, hidden_columns, merges = [], [], []
        rules: list[_ConditionalFormat] = []
        i = -1
        tags = ("row", "col", "mergeCell", "conditionalFormatting")
        for element in xml.stream(part, self._name, *tags):
            if element.tag == "row":
                i = int(float(element.get("r", i + 2))) - 1
                self._add_row(stored, i, element, title)
                if xml.is_on(element.get("hidden")):
                    hidden_rows.append(i)
            elif element.tag == "col" and xml.is_on(element.get("hidden")):
                first, last = (int(element.attrib[end]) for end in ("min", "max"))
                hidden_columns.append(range(first - 1, last))
            elif element.tag == "mergeCell":
                merges.append(_area(element.attrib["ref"]))
            elif element.tag == "conditionalFormatting":
                rules += _rules(element)
        grid = [[self._shown(cell) if cell else "" for cell in row] for row in stored]
        self._apply_conditional_formats(rules, stored, grid)
        spreadsheet_cells.clear_merged(grid, merges, self._merged_limit)
        spreadsheet_cells.note_hidden(grid, hidden_rows, hidden_columns, is_hidden)
        return grid

    def _add_row(self, stored: list[list[_Cell | None]], i: int, row: Element, title: str) -> None:
        if i < 0:
            raise damaged(self._name, "workbook")
        self._cell_limit.take(max(i + 1 - len(stored), 0))
        stored += ([] for _ in range(len(stored), i + 1))
        cells, j = stored[i], -1
        for element in row.findall("c"):
            letters = element.get("r", "").rstrip("0123456789")
            j = column_index_from_string(letters) - 1 if letters else j + 1
            if j >= len(cells):
                self._cell_limit.take(j + 1 - len(cells))
                cells += [None] * (j + 1 - len(cells))
            elif cells[j]:  # two values in one place
                raise damaged(self._name, "workbook")
            cells[j] = self._cell(element)
            if not cells[j] and element.find("f") is not None and element.get("t") != "str":
                place = f"cell {get_column_letter(j + 1)}{i + 1}"
                raise spreadsheet_cells.uncalculated(place, title, self._name)

    def _cell(self, element: Element) -> _Cell | None:
        kind, style = element.get("t", "n"), int(element.get("s") or 0)
        if kind == "inlineStr" and (string := element.find("is")) is not None:
            return _Cell(self._runs(string), None, style)
        if not (text := element.findtext("v")):
            return None
        if kind == "s":
            return _Cell(self._strings[int(text)], None, style)
        value = None
        if kind == "b":
            text = str(bool(int(text)))
        elif kind == "d":
            text = text[:10]
        elif kind == "n" and self._styles.cell(style).is_date:
            text = self._date(float(text))
        elif kind == "n":
            value = float(text)
            if text.removeprefix("-").isdigit():  # which may be too long for a float
                text = str(int(text))
            else:
                text = spreadsheet_cells.number_text(value, self._styles.cell(style).is_fraction)
        return _Cell(((text, None),), value, style)

    def _date(self, days: float) -> str:
        try:
            return str(from_excel(days, self._epoch))[:10]
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _runs(self, string: Element) -> _Runs:
        runs: list[tuple[str, Appearance | None]] = []
        for child in string:
            if child.tag == "t":
                runs.append((_unescaped(child.text or ""), None))
            elif child.tag == "r":
                font = child.find("rPr")
                appearance = None if font is None else self._styles.font(font)
                runs.append((_unescaped(child.findtext("t", "")), appearance))
        return tuple(runs)

    def _shown(self, cell: _Cell, overlay: int | None = None) -> str:
        styles = self._styles
        style = styles.cell(cell.style) if overlay is None else styles.overlaid(cell.style, overlay)
        runs = [
            (text, styles.run(font, cell.style, overlay) if font else style.appearance)
            for text, font in cell.runs
        ]
        return spreadsheet_cells.shown(runs, cell.value, style.number_format)

    def _apply_conditional_formats(
        self, rules: list[_ConditionalFormat], stored: list[list[_Cell | None]], grid: list[Cells]
    ) -> None:
        """Apply to the grid those conditional formats that change what a person reads.

        Most only colour a cell, and are passed over.
        """
        styles = {cell.style for row in stored for cell in row if cell} if rules else set()
        overlays = {rule.overlay for rule in rules}
        self._rule_limit.take(len(styles) * len(overlays))
        harmless = {overlay for overlay in overlays if self._styles.is_harmless(styles, overlay)}
        for rule in (rule for rule in rules if rule.overlay not in harmless):
            for i, j in rule.area.places(grid, self._rule_limit):
                if not (cell := stored[i][j]):
                    continue
                with collected_notes():  # of a reading that is only tried
                    if self._shown(cell, rule.overlay) == self._shown(cell):
                        continue
                if cell.value is None and rule.condition and rule.condition.comparison == "=":
                    continue  # no text equals a number
                if rule.condition is None or cell.value is None:
                    grid[i][j] = unclear("".join(text for text, _ in cell.runs))
                elif rule.condition.holds(cell.value):
                    grid[i][j] = self._shown(cell, rule.overlay)


def _rules(formatting: Element) -> Iterator[_ConditionalFormat]:
    references = formatting.get("sqref", "")
    for rule in formatting.findall("cfRule[@dxfId]"):
        comparison = _OPERATORS.get(rule.get("operator", ""))
        condition = None
        if comparison and rule.get("type") == "cellIs":
            condition = read_condition(comparison + rule.findtext("formula", ""))
        for reference in references.split():
            yield _ConditionalFormat(_area(reference), condition, int(rule.attrib["dxfId"]))


def _area(reference: str) -> Area:
    left, top, right, bottom = range_boundaries(reference)
    return Area(
        range((top or 1) - 1, bottom or _ENDLESS), range((left or 1) - 1, right or _ENDLESS)
    )


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text
