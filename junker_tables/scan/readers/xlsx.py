"""Every worksheet of an Excel workbook."""

import warnings
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from io import BytesIO
from typing import Any
from zipfile import BadZipFile, ZipFile

from openpyxl import load_workbook

from junker_tables import limits
from junker_tables.errors import FileError, JunkerError, LimitError
from junker_tables.scan.locate import key_of_name
from junker_tables.scan.sheets import Cells, Sheet, cut
from junker_tables.textio.decoding import check_size

_SHORT_DECIMAL = 12  # characters; a longer one is a spreadsheet's rounding of a fraction
_LARGEST_DENOMINATOR = 10**6


def recognises(data: bytes, name: str) -> bool:
    check_size(len(data), name)
    try:
        members = ZipFile(BytesIO(data)).infolist()
    except (BadZipFile, NotImplementedError, ValueError):
        raise _damaged(name) from None
    check_size(sum(member.file_size for member in members), f"{name}, when unpacked,")
    return any(member.filename == "xl/workbook.xml" for member in members)


def sheets(data: bytes, name: str) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about parts that hold no cells
            pages = list(_pages(data, name))
    except (JunkerError, MemoryError):
        raise
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise _damaged(name) from None
    return [sheet for rows in pages for sheet in cut(rows)]


def _pages(data: bytes, name: str) -> Iterator[list[Cells]]:
    values, formulas = (
        load_workbook(BytesIO(data), read_only=True, data_only=only, keep_links=False).worksheets
        for only in (True, False)
    )
    room = limits.MAX_WORKBOOK_CELLS
    for sheet, written in zip(values, formulas, strict=True):
        sheet.reset_dimensions()  # some programs state them wrongly
        key, valueless = key_of_name(sheet.title), set()
        rows = [[key.title]] if key else []
        for row in sheet.iter_rows():
            if (room := room - len(row) - 1) < 0:
                raise LimitError(
                    f"{name} has more than {limits.MAX_WORKBOOK_CELLS:,} cells. Split it."
                )
            rows.append(list(map(_text, row)))
            stored = (cell for cell in row if cell.value is None and hasattr(cell, "coordinate"))
            valueless |= {cell.coordinate for cell in stored if cell.data_type != "str"}
        if valueless:
            _check_formulas(written, valueless, name)
        yield rows


def _check_formulas(sheet: Any, valueless: set[str], name: str) -> None:
    """A formula that was never calculated would pass for a blank."""
    sheet.reset_dimensions()
    for cell in (cell for row in sheet.iter_rows() for cell in row):
        if cell.data_type == "f" and cell.coordinate in valueless:
            raise FileError(
                f"cell {cell.coordinate} of sheet {sheet.title!r} in {name} has a formula but no "
                "value. Open the file in a spreadsheet program, and save it again."
            )


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        meant = "/" in cell.number_format or len(repr(value)) > _SHORT_DECIMAL or value.is_integer()
        if meant and abs(fraction - value) <= abs(value) * 1e-14:
            return str(fraction)
    return "" if value is None else " ".join(str(value).split("\n"))


def _damaged(name: str) -> FileError:
    return FileError(f"{name} is a damaged workbook. Save it again, as xlsx or CSV.")
