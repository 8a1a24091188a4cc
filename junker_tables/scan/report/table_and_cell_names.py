"""How reports name a table, its pages, and a cell with its labels."""

import html
from collections.abc import Iterable, Sequence
from itertools import groupby

from junker_tables.book.axes import BasisAxis
from junker_tables.book.catalogue import TableKey
from junker_tables.notation.symbols import Script
from junker_tables.scan.identify.reference_tables import Given
from junker_tables.scan.identify.transformed_tables import Viewed
from junker_tables.scan.judge.cells import Comparison, Side
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.model import Sheet
from junker_tables.scan.survey import Survey
from junker_tables.scan.unchecked import listing
from junker_tables.textio.escaping import visible


def ranges(numbers: Iterable[int]) -> str:
    """
    >>> ranges([1, 2, 3, 5, 6, 9])
    '1-3, 5, 6, 9'
    """
    pieces = []
    for _, group in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        pieces += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(pieces)


def source(survey: Survey) -> str:
    """What was read. A report goes to other people, so its files are named without folders."""
    files = [path.name or path.resolve().name or str(path) for path in survey.paths]
    return listing(files) or survey.source


def heading(survey: Survey) -> str:
    right = survey.against.name if survey.against else "Junker's tables"
    return f"{right} against {source(survey)}"


def standard(survey: Survey) -> str:
    """Where the right values come from."""
    return "transcribed" if survey.against else "computed"


def name(key: TableKey) -> str:
    return f"Nr. {key.number}" if key.number else key.stem


def short_name(table: Comparison) -> str:
    return f"{name(table.key)} in {table.source}" if table.source else name(table.key)


def name_with_pages(table: Comparison) -> str:
    return name(table.key) + _origin(table, [piece.sheet for piece in table.placements], " ")


def title(table: Comparison) -> str:
    """With its weight and kind, its files and its pages."""
    return table.key.title + _origin(table, [piece.sheet for piece in table.placements], ", ")


def whereabouts(table: Comparison, sheet: Sheet | None) -> str:
    return name(table.key) + _origin(table, [sheet] if sheet else [], " ")


def _origin(table: Comparison, sheets: Sequence[Sheet], glue: str) -> str:
    files = " and ".join(sorted({sheet.file for sheet in sheets if sheet.file})) or table.source
    said = f"{glue}in {files}" if table.source else ""
    return f"{said}, {pages}" if (pages := _pages(sheets)) else said


def _pages(sheets: Sequence[Sheet]) -> str:
    """Where these stand: by the numbers printed on the pages, and by those of the file."""
    counted = {sheet.page for sheet in sheets if sheet.page}
    printed = {sheet.printed_page for sheet in sheets if sheet.printed_page}
    word = "pages" if max(len(counted), len(printed)) > 1 else "page"
    if len(printed) < len(counted):
        return f"{word} {ranges(counted)} of the file"
    in_file = f" ({ranges(counted)} of the file)" if counted and printed != counted else ""
    return f"{word} {ranges(printed)}{in_file}" if printed else ""


def axis_labels(table: Comparison, script: Script) -> tuple[Sequence[str], Sequence[str]]:
    """Those of the rows, and those of the columns."""
    key = table.key
    if isinstance(key, Viewed):
        return key.grid.rows.labels("junker", script), key.grid.columns.labels("junker", script)
    if isinstance(key, Given):
        down, across = ([as_text(text, script) for text in side] for side in key.labels)
        return down, across
    rows, columns = (BasisAxis(basis, key.weight) for basis in (key.row_basis, key.column_basis))
    return rows.labels("junker", script), columns.labels("junker", script)


def as_text(text: str, script: Script) -> str:
    return html.escape(visible(text)) if script == "html" else visible(text)


def label(table: Comparison, side: Side, place: int | None, script: Script = "plain") -> str:
    return "" if place is None else axis_labels(table, script)[side == "column"][place]


def cell(table: Comparison, row: int | None, column: int | None, script: Script = "plain") -> str:
    """As "row 5 (s11^3), column 3 (a1^2*a11^2)". A whole line has only one of the two."""
    sides: tuple[tuple[Side, int | None], ...] = ("row", row), ("column", column)
    said = []
    for side, place in sides:
        if place is not None:
            text = label(table, side, place, script)
            is_telling = text not in ("", str(place + 1))
            said.append(f"{side} {place + 1} ({text})" if is_telling else f"{side} {place + 1}")
    return ", ".join(said) or "in no cell"


def place(case: Case) -> str:
    table = case.table.cells
    return f"{whereabouts(table, case.sheet)}, {cell(table, *case.lines)}"
