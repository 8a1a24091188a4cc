"""Every worksheet of an OpenDocument workbook."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from junker_tables.tabular import spreadsheets, xml
from junker_tables.tabular.archive import damaged
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.spans import Room, count

PART = "content.xml"
TYPE = b"application/vnd.oasis.opendocument.spreadsheet"


def worksheets(part: bytes, name: str) -> list[tuple[str, list[Cells]]]:
    root = xml.parse(part, name)
    book = _Workbook(root, name)
    titled = ((table.get("name", ""), table) for table in xml.outermost(root, "table"))
    return [(title, list(book.rows(table, title))) for title, table in titled]


class _Workbook:
    def __init__(self, root: Element, name: str) -> None:
        self._name, self._room = name, Room(name)
        self._scripts = {
            style.get("name"): "_" if position.startswith(("sub", "-")) else "^"
            for style in root.iter("style")
            for properties in style
            if not (position := properties.get("text-position", "0")).startswith("0")
        }

    def rows(self, table: Element, title: str) -> Iterator[Cells]:
        """The blanks that fill a worksheet up to its edges are never made."""
        for row in xml.outermost(table, "table-row"):
            cells: Cells = []
            blanks = 0
            for cell in row:
                text = self._cell(cell, title) if cell.tag == "table-cell" else ""
                times = count(cell.get("number-columns-repeated"))
                if text:
                    self._room.take(blanks + times)
                    cells += [""] * blanks + [text] * times
                blanks = 0 if text else blanks + times
            times = count(row.get("number-rows-repeated")) if cells else 1
            self._room.take((times - 1) * len(cells))
            yield from (list(cells) for _ in range(times))

    def _cell(self, cell: Element, title: str) -> str:
        shown, kind = " ".join(map(self._text, cell.findall("p"))), cell.get("value-type")
        if kind == "date":
            return cell.get("date-value", shown)[:10]
        if kind in ("float", "percentage", "currency"):
            try:
                return spreadsheets.number(float(cell.get("value", "")), "/" in shown)
            except ValueError:
                raise damaged(self._name, "workbook") from None
        if cell.get("formula") and not kind and cell.find("p") is None:
            raise spreadsheets.uncalculated("a cell", title, self._name)
        return shown or cell.get("string-value", "")

    def _text(self, element: Element) -> str:
        if element.tag in ("s", "tab", "line-break"):
            return " "
        text = (element.text or "") + "".join(self._text(e) + (e.tail or "") for e in element)
        mark = self._scripts.get(element.get("style-name", ""))
        return f"{mark}{{{text}}}" if mark else text
