"""Every worksheet of a workbook of Excel 97 to 2003."""

from collections.abc import Iterator
from functools import cache, lru_cache
from io import StringIO
from typing import Any

import xlrd

from junker_tables.errors import FileError, JunkerError
from junker_tables.table_readers.cell_values import Cells
from junker_tables.table_readers.colours import BLACK, WHITE, Colour
from junker_tables.table_readers.merged_cells import CellLimit
from junker_tables.table_readers.office import spreadsheet_cells
from junker_tables.table_readers.office.number_formats import read_format
from junker_tables.table_readers.text_appearance import LOWERED, RAISED, Appearance
from junker_tables.textio.decoding import check_size

_ESCAPEMENTS = {1: RAISED, 2: LOWERED}
_NO_FILL, _SOLID = 0, 1


def worksheets(data: bytes, name: str) -> list[tuple[str, list[Cells]]]:
    """The title and rows of each worksheet in an xls file."""
    check_size(len(data), name)
    try:
        return list(_worksheets(data, name))
    except (JunkerError, MemoryError):
        raise
    except Exception:  # xlrd passes on whatever goes wrong
        raise FileError(
            f"{name} is an old office document, a damaged workbook, or one with a password. "
            "Save it as xlsx, docx or CSV with no password, and give that."
        ) from None


def _worksheets(data: bytes, name: str) -> Iterator[tuple[str, list[Cells]]]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    cell_limit, merged_limit, cells = CellLimit(name), CellLimit(name), _CellReader(book)
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        cell_limit.take(sum(sheet.row_len(i) + 1 for i in range(sheet.nrows)))
        fonts = sheet.rich_text_runlist_map
        rows = [
            [
                cells.text(cell.ctype, cell.value, cell.xf_index, tuple(fonts.get((i, j), ())))
                for j, cell in enumerate(row)
            ]
            for i, row in enumerate(sheet.get_rows())
        ]
        merges = (spreadsheet_cells.Area(range(*m[:2]), range(*m[2:])) for m in sheet.merged_cells)
        spreadsheet_cells.clear_merged(rows, merges, merged_limit)
        spreadsheet_cells.note_hidden(
            rows,
            [i for i, row in sheet.rowinfo_map.items() if row.hidden],
            [range(j, j + 1) for j, column in sheet.colinfo_map.items() if column.hidden],
            bool(sheet.visibility),
        )
        yield sheet.name, rows
        book.unload_sheet(index)


class _CellReader:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._appearance = cache(self._resolve)
        self.text = lru_cache(maxsize=1 << 14)(self._text)

    def _text(
        self, kind: int, content: Any, xf_index: int, fonts: tuple[tuple[int, int], ...]
    ) -> str:
        """What a person reads in a cell.

        `fonts` gives the start and the font of each run. The cell's own font holds before them.
        """
        if content == "":
            return ""
        style = self._book.xf_list[xf_index]
        code = self._book.format_map[style.format_key].format_str or ""
        value = float(content) if kind == xlrd.XL_CELL_NUMBER else None
        text = (
            self._stored(kind, content)
            if value is None
            else spreadsheet_cells.number_text(value, "/" in code)
        )
        runs = []
        start, font = 0, style.font_index
        for stop, next_font in [*fonts, (len(text), font)]:
            runs.append((text[start:stop], self._appearance(font, xf_index)))
            start, font = stop, next_font
        return spreadsheet_cells.shown(runs, value, read_format(code))

    def _stored(self, kind: int, content: Any) -> str:
        if kind == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(content, self._book.datemode).date())
        if kind == xlrd.XL_CELL_ERROR:  # whose value is a number, as that of TRUE is
            return str(xlrd.error_text_from_code[content])
        return str(bool(content) if kind == xlrd.XL_CELL_BOOLEAN else content)

    def _resolve(self, font_index: int, style_index: int) -> Appearance:
        font, fill = self._book.font_list[font_index], self._book.xf_list[style_index].background
        palette: dict[int, Colour | None] = self._book.colour_map
        backgrounds = {_NO_FILL: WHITE, _SOLID: palette.get(fill.pattern_colour_index)}
        return Appearance(
            struck=bool(font.struck_out),
            script=_ESCAPEMENTS.get(font.escapement, ""),
            colour=palette.get(font.colour_index) or BLACK,
            background=backgrounds.get(fill.fill_pattern),
        )
