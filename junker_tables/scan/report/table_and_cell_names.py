"""How reports name a table, its pages, and a cell with its labels."""

import html
from collections.abc import Iterable, Sequence
from itertools import groupby

from junker_tables.book.axes import BasisAxis
from junker_tables.book.catalogue import TableKey
from junker_tables.notation.symbols import Script
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.identify.reference_tables import ReferenceTable
from junker_tables.scan.identify.transformed_tables import TransformedTable
from junker_tables.scan.judge.cells import Comparison, Side
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.model import Sheet
from junker_tables.scan.unchecked import listing
from junker_tables.textio.escaping import visible


def ranges(numbers: Iterable[int]) -> str:
    """These numbers as a list in which three or more in a row make a range.

    >>> ranges([1, 2, 3, 5, 6, 9])
    '1-3, 5, 6, 9'
    """
    pieces = []
    for _, group in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        pieces += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(pieces)


def source(survey: Survey) -> str:
    """The names of the files that were read, without folders, since a report goes to others."""
    files = [path.name or path.resolve().name or str(path) for path in survey.paths]
    return listing(files) or survey.source


def heading(survey: Survey) -> str:
    """The line of a report that says what was compared with what."""
    right = survey.against.name if survey.against else "Junker's tables"
    return f"{right} against {source(survey)}"


def standard(survey: Survey) -> str:
    """The word for the right values in a report: "computed" or "transcribed"."""
    return "transcribed" if survey.against else "computed"


def name(key: TableKey) -> str:
    """The name of a table, such as "Nr. 48", or "w7-0-f" beyond the book."""
    return f"Nr. {key.number}" if key.number else key.stem


def short_name(table: Comparison) -> str:
    """The name of a table, with its file if several files were read."""
    return f"{name(table.key)} in {table.source}" if table.source else name(table.key)


def name_with_pages(table: Comparison) -> str:
    """The name of a table, with the files and the pages on which it stands."""
    return name(table.key) + _origin(table, [piece.sheet for piece in table.placements], " ")


def title(table: Comparison) -> str:
    """The name of a table, with its weight and kind, its files and its pages."""
    return table.key.title + _origin(table, [piece.sheet for piece in table.placements], ", ")


def whereabouts(table: Comparison, sheet: Sheet | None) -> str:
    """The name of a table, with the file and the page of one of its sheets."""
    return name(table.key) + _origin(table, [sheet] if sheet else [], " ")


def _origin(table: Comparison, sheets: Sequence[Sheet], separator: str) -> str:
    files = " and ".join(sorted({sheet.file for sheet in sheets if sheet.file})) or table.source
    in_files = f"{separator}in {files}" if table.source else ""
    pages = _pages(sheets)
    return f"{in_files}, {pages}" if pages else in_files


def _pages(sheets: Sequence[Sheet]) -> str:
    """The pages of these sheets, by their printed numbers and by their numbers in the file."""
    counted = {sheet.page for sheet in sheets if sheet.page}
    printed = {sheet.printed_page for sheet in sheets if sheet.printed_page}
    noun = "pages" if max(len(counted), len(printed)) > 1 else "page"
    if len(printed) < len(counted):
        return f"{noun} {ranges(counted)} of the file"
    in_file = f" ({ranges(counted)} of the file)" if counted and printed != counted else ""
    return f"{noun} {ranges(printed)}{in_file}" if printed else ""


def axis_labels(table: Comparison, script: Script) -> tuple[Sequence[str], Sequence[str]]:
    """The right labels of the rows of a table, and those of its columns."""
    key = table.key
    if isinstance(key, TransformedTable):
        return key.grid.rows.labels("junker", script), key.grid.columns.labels("junker", script)
    if isinstance(key, ReferenceTable):
        down, across = ([as_text(text, script) for text in side] for side in key.labels)
        return down, across
    rows, columns = (BasisAxis(basis, key.weight) for basis in (key.row_basis, key.column_basis))
    return rows.labels("junker", script), columns.labels("junker", script)


def as_text(text: str, script: Script) -> str:
    """A text of the user's, with control characters made visible, and escaped for HTML."""
    return html.escape(visible(text)) if script == "html" else visible(text)


def label(table: Comparison, side: Side, place: int | None, script: Script = "plain") -> str:
    """The right label of one row or column. It is empty if `place` is None."""
    if place is None:
        return ""
    rows, columns = axis_labels(table, script)
    return rows[place] if side == "row" else columns[place]


def cell(table: Comparison, row: int | None, column: int | None, script: Script = "plain") -> str:
    """The name of a cell, such as "row 5 (s11^3), column 3 (a1^2*a11^2)".

    For a whole row or column, the other of the two is None.
    """
    sides: tuple[tuple[Side, int | None], ...] = ("row", row), ("column", column)
    parts = []
    for side, place in sides:
        if place is not None:
            text = label(table, side, place, script)
            is_telling = text not in ("", str(place + 1))
            parts.append(f"{side} {place + 1} ({text})" if is_telling else f"{side} {place + 1}")
    return ", ".join(parts) or "in no cell"


def place(case: Case) -> str:
    """Where to find a case: its table, its page, its row and its column."""
    table = case.table.cells
    return f"{whereabouts(table, case.sheet)}, {cell(table, *case.lines)}"
