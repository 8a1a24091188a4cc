"""Every worksheet of a workbook of Excel 97 to 2003."""

from collections.abc import Iterator
from io import StringIO
from typing import Any

import xlrd

from junker_tables.errors import FileError, JunkerError
from junker_tables.tabular import spreadsheets
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.formulas import SCRIPTS, from_runs
from junker_tables.tabular.spans import Room
from junker_tables.textio.decoding import check_size

_ESCAPEMENTS = {1: SCRIPTS["superscript"], 2: SCRIPTS["subscript"]}


def worksheets(data: bytes, name: str) -> list[tuple[str, list[Cells]]]:
    check_size(len(data), name)
    try:
        return list(_worksheets(data, Room(name)))
    except (JunkerError, MemoryError):
        raise
    except Exception:  # xlrd passes on whatever goes wrong
        raise FileError(
            f"{name} is an old office document, a damaged workbook, or one with a password. "
            "Save it as xlsx, docx or CSV with no password, and give that."
        ) from None


def _worksheets(data: bytes, room: Room) -> Iterator[tuple[str, list[Cells]]]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        room.take(sum(sheet.row_len(i) + 1 for i in range(sheet.nrows)))
        rows = [[_text(cell, book) for cell in row] for row in sheet.get_rows()]
        for (i, j), runs in sheet.rich_text_runlist_map.items():
            rows[i][j] = _styled(rows[i][j], runs, book)
        yield sheet.name, rows
        book.unload_sheet(index)


def _styled(text: str, runs: list[tuple[int, int]], book: Any) -> str:
    """Each run is given by its start and its font."""
    starts = [*(start for start, _ in runs), len(text)]
    pieces = [text[: starts[0]]]
    for (start, index), stop in zip(runs, starts[1:], strict=True):
        if start < stop and not (font := book.font_list[index]).struck_out:
            pieces.append(_ESCAPEMENTS.get(font.escapement, "{}").format(text[start:stop]))
    return from_runs("".join(pieces))


def _text(cell: Any, book: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode).date())
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        form = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        return spreadsheets.number(float(cell.value), "/" in (form or ""))
    if cell.ctype == xlrd.XL_CELL_ERROR:  # whose value is a number, as that of TRUE is
        return str(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    return " ".join(cell.value.split("\n"))
