"""Every worksheet of an OpenDocument workbook."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from xml.etree.ElementTree import Element

from junker_tables.table_readers import hidden_content, xml
from junker_tables.table_readers.cell_values import Cells
from junker_tables.table_readers.merged_cells import CellLimit, read_count
from junker_tables.table_readers.office import spreadsheet_cells
from junker_tables.table_readers.office.number_formats import NumberFormat
from junker_tables.table_readers.office.ods_styles import Styles
from junker_tables.table_readers.office.spreadsheet_cells import Run
from junker_tables.table_readers.office.zip_archive import damaged
from junker_tables.table_readers.text_appearance import Appearance, unclear
from junker_tables.textio.notes import collected_notes

PART, STYLES = "content.xml", "styles.xml"
TYPE = b"application/vnd.oasis.opendocument.spreadsheet"

_PLAIN = Appearance()
_FAMILIES = {"p": "paragraph", "h": "paragraph"}


def worksheets(
    part: bytes, name: str, styles: bytes | None = None
) -> list[tuple[str, list[Cells]]]:
    """The title and rows of each worksheet, from the content and styles of an ods file."""
    root = xml.parse(part, name)
    common = xml.parse(styles, name) if styles else Element("styles")
    book = _Workbook(Styles(common, root), name)
    return [(table.get("name", ""), book.rows(table)) for table in xml.outermost(root, "table")]


class _Columns:
    def __init__(self, table: Element) -> None:
        columns = list(xml.outermost(table, "table-column", "table-row"))
        columns = [column for column in columns if column.tag == "table-column"]
        self._styles = [column.get("default-cell-style-name", "Default") for column in columns]
        self._stops = list(
            accumulate(read_count(c.get("number-columns-repeated")) for c in columns)
        )
        spans = zip(columns, [0, *self._stops], self._stops, strict=False)
        self.hidden = [range(start, stop) for column, start, stop in spans if _is_hidden(column)]

    def style(self, j: int) -> str:
        index = bisect_right(self._stops, j)
        return self._styles[index] if index < len(self._styles) else "Default"


class _Workbook:
    def __init__(self, styles: Styles, name: str) -> None:
        self._styles, self._name, self._cell_limit = styles, name, CellLimit(name)
        self._texts: dict[tuple[str, str | None, str], str] = {}

    def rows(self, table: Element) -> list[Cells]:
        """The rows of one worksheet, without the blanks that fill it up to its edges."""
        grid: list[Cells] = []
        columns, hidden_rows = _Columns(table), []
        for row in xml.outermost(table, "table-row"):
            cells = self._row(row, columns, table.get("name", ""))
            if _is_hidden(row):
                hidden_rows.append(len(grid))
            times = read_count(row.get("number-rows-repeated")) if cells else 1
            self._cell_limit.take((times - 1) * len(cells))
            grid += (list(cells) for _ in range(times))
        is_hidden = self._styles.hides_table(table.get("style-name", ""))
        spreadsheet_cells.note_hidden(grid, hidden_rows, columns.hidden, is_hidden)
        return grid

    def _row(self, row: Element, columns: _Columns, title: str) -> Cells:
        cells: Cells = []
        stop = 0
        for cell in row:
            start, stop = stop, stop + read_count(cell.get("number-columns-repeated"))
            stored = self._stored(cell)
            if cell.tag != "table-cell":
                hidden_content.left_out(stored, hidden_content.MERGED)
            elif stored:
                self._cell_limit.take(stop - len(cells))
                cells += [""] * (start - len(cells))
                given = cell.get("style-name") or row.get("default-cell-style-name")
                styles = [given or columns.style(j) for j in range(start, stop)]
                texts = {style: self._cell(cell, stored, style) for style in dict.fromkeys(styles)}
                cells += (texts[style] for style in styles)
            elif cell.get("formula") and not cell.get("value-type") and cell.find("p") is None:
                raise spreadsheet_cells.uncalculated("a cell", title, self._name)
        return cells

    def _stored(self, cell: Element) -> str:
        """The text of a cell, whatever its styles."""
        written = " ".join("".join(paragraph.itertext()) for paragraph in cell.findall("p"))
        if cell.get("value-type") == "date":
            return cell.get("date-value", written)[:10]
        if (value := self._value(cell)) is not None:
            return spreadsheet_cells.number_text(value, "/" in written)
        return written or cell.get("string-value", "")

    def _value(self, cell: Element) -> float | None:
        if cell.get("value-type") not in ("float", "percentage", "currency"):
            return None
        try:
            return float(cell.get("value", ""))
        except ValueError:
            raise damaged(self._name, "workbook") from None

    def _cell(self, cell: Element, stored: str, style: str) -> str:
        """What a person reads in a cell. The many cells without markup within are cached."""
        if any(len(paragraph) or paragraph.attrib for paragraph in cell):
            return self._under_conditions(cell, stored, style)
        if (key := (stored, cell.get("value-type"), style)) not in self._texts:
            self._texts[key] = self._under_conditions(cell, stored, style)
        return self._texts[key]

    def _under_conditions(self, cell: Element, stored: str, style: str) -> str:
        value = self._value(cell)
        for condition, other in self._styles.conditional(style):
            if condition and value is not None:
                if condition.holds(value):
                    return self._shown(cell, stored, style, other)
            elif not condition or condition.comparison != "=":  # no text equals a number
                with collected_notes():  # of readings that are only tried
                    if self._shown(cell, stored, style, other) != self._shown(cell, stored, style):
                        return unclear(stored)
        return self._shown(cell, stored, style)

    def _shown(self, cell: Element, stored: str, *styles: str) -> str:
        appearance, number_format = _PLAIN, self._styles.number_format(styles[0])
        for style in styles:
            appearance = self._styles.applied(appearance, "table-cell", style)
        if styles[1:] and (overlay := self._styles.number_format(styles[-1])) != NumberFormat():
            number_format = overlay
        value, paragraphs = self._value(cell), cell.findall("p")
        runs: list[Run] = []
        if value is None and cell.get("value-type") != "date":
            for paragraph in paragraphs:
                runs += [(" ", _PLAIN), *self._runs(paragraph, appearance)]
        has_text = any(text.strip() for text, _ in runs)
        return spreadsheet_cells.shown(
            runs[1:] if has_text else [(stored, appearance)], value, number_format
        )

    def _runs(self, element: Element, appearance: Appearance) -> Iterator[Run]:
        if element.tag in ("s", "tab", "line-break"):
            yield " ", appearance
            return
        if style := element.get("style-name"):
            appearance = self._styles.applied(appearance, _FAMILIES.get(element.tag, "text"), style)
        yield element.text or "", appearance
        for child in element:
            yield from self._runs(child, appearance)
            yield child.tail or "", appearance


def _is_hidden(line: Element) -> bool:
    return line.get("visibility", "visible") != "visible"
