"""Every worksheet of an Excel workbook."""

import warnings
from collections.abc import Iterator
from datetime import date
from io import BytesIO
from typing import Any

from openpyxl import load_workbook

from junker_tables.errors import JunkerError
from junker_tables.tabular import spreadsheets
from junker_tables.tabular.archive import damaged
from junker_tables.tabular.entries import Cells
from junker_tables.tabular.formulas import from_runs
from junker_tables.tabular.rich_text import spelt_out
from junker_tables.tabular.spans import Room


def worksheets(data: bytes, name: str) -> list[tuple[str, list[Cells]]]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about parts that hold no cells
            return list(_worksheets(spelt_out(data, name), name))
    except (JunkerError, MemoryError):
        raise
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise damaged(name, "workbook") from None


def _worksheets(data: bytes, name: str) -> Iterator[tuple[str, list[Cells]]]:
    values, formulas = (
        load_workbook(BytesIO(data), read_only=True, data_only=only, keep_links=False).worksheets
        for only in (True, False)
    )
    room = Room(name)
    for sheet, written in zip(values, formulas, strict=True):
        sheet.reset_dimensions()  # some programs state them wrongly
        rows, valueless = [], set()
        for row in sheet.iter_rows():
            room.take(len(row) + 1)
            rows.append(list(map(_text, row)))
            stored = (cell for cell in row if cell.value is None and hasattr(cell, "coordinate"))
            valueless |= {cell.coordinate for cell in stored if cell.data_type != "str"}
        if valueless:
            _check_formulas(written, valueless, name)
        yield sheet.title, rows


def _check_formulas(sheet: Any, valueless: set[str], name: str) -> None:
    sheet.reset_dimensions()
    for cell in (cell for row in sheet.iter_rows() for cell in row):
        if cell.data_type == "f" and cell.coordinate in valueless:
            raise spreadsheets.uncalculated(f"cell {cell.coordinate}", sheet.title, name)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        return spreadsheets.number(value, "/" in cell.number_format)
    return "" if value is None else from_runs(" ".join(str(value).split("\n")))
