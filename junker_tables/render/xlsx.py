"""A workbook whose cells are text, so that no spreadsheet makes a date of a fraction."""

from collections.abc import Iterator
from datetime import datetime
from io import BytesIO
from typing import Any
from zipfile import ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from junker_tables.book.grid import Grid
from junker_tables.errors import LimitError
from junker_tables.render.options import Options
from junker_tables.textio.numbers import exact

_MOST_COLUMNS = 16_384
_LONGEST_NAME = 31
_NO_DATE = 1980, 1, 1, 0, 0, 0


def render(table: Grid, options: Options) -> Iterator[bytes]:
    rows, columns = (axis.labels(options.notation, "plain") for axis in (table.rows, table.columns))
    if len(columns) >= _MOST_COLUMNS:
        raise LimitError(f"a workbook holds at most {_MOST_COLUMNS:,} columns. Use --format csv.")
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = table.title, None
    book.properties.created = book.properties.modified = datetime(*_NO_DATE)
    sheet = book.create_sheet(table.stem[:_LONGEST_NAME])
    sheet.freeze_panes = "B2"
    widths = list(map(len, columns))
    for texts in table.texts(exact):
        widths = list(map(max, widths, map(len, texts)))
    for place, width in enumerate([max(map(len, rows)), *widths], start=1):
        sheet.column_dimensions[get_column_letter(place)].width = min(width + 2, 250)

    def style(side: str, bold: bool) -> Any:
        model = WriteOnlyCell(sheet)
        model.number_format, model.alignment = "@", Alignment(horizontal=side)
        model.font = Font(name="Calibri", size=11, bold=bold)
        return model._style

    def cell(text: str, look: Any) -> Any:
        found = WriteOnlyCell(sheet, text)
        found._style = look  # setting each part anew would take ten times as long
        return found

    head, margin, entry = style("right", True), style("left", True), style("right", False)
    sheet.append([None, *(cell(label, head) for label in columns)])
    for label, texts in zip(rows, table.texts(exact), strict=True):
        sheet.append([cell(label, margin), *(cell(text, entry) for text in texts)])
    yield _packed(book)


def _packed(book: Any) -> bytes:
    """With no date and no compression, as both would differ between machines."""
    first, second = BytesIO(), BytesIO()
    ExcelWriter(book, ZipFile(first, "w")).save()
    with ZipFile(first) as dated, ZipFile(second, "w") as archive:
        for name in sorted(dated.namelist(), key=lambda name: ("worksheets" not in name, name)):
            member = ZipInfo(name, _NO_DATE)
            member.create_system = 0
            archive.writestr(member, dated.read(name))
    return second.getvalue()
