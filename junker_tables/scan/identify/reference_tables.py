"""The reference tables of `--against`, whose right cells come from a file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from junker_tables.book.catalogue import TableKey
from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.model import Sheet
from junker_tables.table_readers.cell_values import Cells, read_entry
from junker_tables.table_readers.decimal_separators import NumberColumn
from junker_tables.textio.escaping import visible

_QUOTED = re.compile(r"^' *(.*?)'?$")  # as a spreadsheet keeps a number as text


class ReferenceTable(TableKey):
    """A table whose right cells are given. It has no weight or kind, and equals only itself."""

    name: str
    entries: list[Cells]
    labels: tuple[list[str], list[str]]
    reading: list[str]  # sentences for the report

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    @property
    def stem(self) -> str:
        """The short name of the table, which is that of its file."""
        return self.name

    @property
    def title(self) -> str:
        """The name of the table in a report, which is that of its file."""
        return self.name


def reference_tables(sheets: Sequence[Sheet], path: Path) -> list[ReferenceTable]:
    """Make a reference table of each sheet in the file of `--against`."""
    tables = []
    for number, sheet in enumerate(sheets, start=1):
        table, (rows, columns, cells) = ReferenceTable((), ""), _parts(sheet)
        table.name = f"{path.name}, table {number}" if sheets[1:] else path.name
        entries = ([read_entry(cell) for cell in row] for row in _ungrouped(cells))
        table.entries = [
            [visible(entry.text) if entry.value != 0 else "" for entry in row] for row in entries
        ]
        titles = columns or _titles(sheet.line_above, len(cells[0]), has_corner=bool(rows))
        table.labels = _labels(rows, len(cells)), _labels(titles, len(cells[0]))
        named = {"row": columns, "column": rows}
        sides = [side for side in named if "number" in map(sort_of, named[side])]
        table.reading = [f"The first {s} of {table.name} was taken for labels." for s in sides]
        tables.append(table)
    return tables


def without_labels(sheet: Sheet) -> Sheet:
    """A sheet of text without its labels, to be compared with reference tables."""
    cells = [_padded(row, sheet.width) for row in sheet.cells]
    return replace(sheet, row_texts=[], column_texts=[], cells=_ungrouped(cells))


def _ungrouped(rows: list[Cells]) -> list[Cells]:
    """These rows with 2,735.9 as 2735.9.

    Whether a comma or a point is the decimal sign is decided by its column, or else by the table.
    """
    bare = [[_QUOTED.sub(r"\1", text.strip()) for text in row] for row in rows]
    columns = [NumberColumn(column) for column in zip(*bare, strict=True)]
    signs = {column.decimal_sign() for column in columns} - {""}
    usual = signs.pop() if len(signs) == 1 else ""
    plain = (column.plain(column.decimal_sign() or usual) for column in columns)
    return [list(row) for row in zip(*plain, strict=True)] or rows


def _parts(sheet: Sheet) -> tuple[Cells, Cells, list[Cells]]:
    """The row labels, the column labels and the cells of a sheet.

    Labels may be numbers, if some text is among them or the corner is blank.
    """
    rows, columns = sheet.row_texts, sheet.column_texts
    cells = [_padded(row, sheet.width) for row in sheet.cells]
    first = [row[0] for row in cells]
    framed = not first[0].strip("' ") and _are_distinct(cells[0][1:]) and _are_distinct(first[1:])
    if not columns and cells[1:] and (framed or _has_name(cells[0][1:])):
        rows, first, (columns, *cells) = rows[1:], first[1:], cells
    if not rows and cells[0][1:] and (framed or _has_name(first)):
        rows, columns, cells = first, columns[1:], [row[1:] for row in cells]
    return rows, columns, cells


def _are_distinct(texts: Sequence[str]) -> bool:
    """Whether these texts may be labels: all different, and each a whole number or no number."""
    entries = {read_entry(text) for text in texts}
    plain = [entry for entry in entries if entry.text.isdigit() or entry.value is None]
    return len(plain) == len(texts) > 1


def _has_name(texts: Sequence[str]) -> bool:
    names = (text for text in texts if sort_of(text) == "other" and not any(map(str.isdigit, text)))
    return _are_distinct(texts) and any(names)


def _titles(line: Sequence[str], width: int, has_corner: bool) -> Sequence[str]:
    """The titles in the line above a table, if that has one for each column."""
    length = width + 1 if has_corner else width
    return line[-width:] if width > 1 and len(line) == length else []


def _labels(texts: Sequence[str], count: int) -> Cells:
    return [
        re.sub(r"""^(["']) *(.*?) *\1?$""", r"\2", text.strip()) for text in _padded(texts, count)
    ]


def _padded(texts: Sequence[str], count: int) -> Cells:
    return [*texts[:count], *[""] * (count - len(texts))]
