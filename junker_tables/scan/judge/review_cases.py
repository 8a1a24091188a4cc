"""The *cases* of a report: all that a person should settle by looking at the printed page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.row_and_column_faults import LineFault
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.model import Cell, Sheet
from junker_tables.table_readers.cell_values import read_entry

OF_ONE_CELL = "differs", "unread", "unlisted"
"""The findings that name one cell. An `unlisted` one is a person's own, and not the program's."""


class Mark(StrEnum):
    """What a person who has seen the page says of a case."""

    MISPRINT = "misprint"  # the page is wrong
    MISREADING = "misreading"  # the page is right
    TRANSCRIPTION = "transcription"  # the person's own copy is wrong
    UNSURE = "unsure"


@dataclass(eq=False)
class Case:
    """One thing to look up: a cell, an entry that has no cell, a label, or a fault of whole lines.

    Rows and columns count from 0. A label or a whole line has only one of the two.
    """

    table: Finding
    finding: str
    row: int | None = None
    column: int | None = None
    scanned: str = ""
    computed: str = ""
    sheet: Sheet | None = None
    cutout: Cell | None = None
    suspect: Suspect | None = None
    fault: LineFault | None = None
    beside: tuple[int | None, int | None] = None, None  # the row or column of a surplus entry
    mark: Mark | None = None
    printed: str = ""  # what the page has, if the person has said so
    stated_page: int | None = None  # its printed number, if the person has given it

    @property
    def cell(self) -> tuple[int, int] | None:
        """The row and the column, if the case concerns a single cell."""
        return None if self.row is None or self.column is None else (self.row, self.column)

    @property
    def lines(self) -> tuple[int | None, int | None]:
        """The row and the column in which to look for the case on the page."""
        return self.beside if self.finding == "surplus" else (self.row, self.column)

    @property
    def explains(self) -> frozenset[tuple[int, int]]:
        """The cells that differ, or are unread, because of this case."""
        if self.fault:
            return self.fault.cells
        if self.suspect:
            return frozenset([self.suspect.cell])
        return frozenset([self.cell] if self.cell else [])

    @property
    def is_open(self) -> bool:
        """Whether nobody has yet marked the case as a misprint or as a misreading."""
        return self.mark not in (Mark.MISPRINT, Mark.MISREADING)

    @property
    def file(self) -> str:
        """The name of the file in which the case was read."""
        return (self.sheet and self.sheet.file) or str(self.table.transcript.source)

    @property
    def page(self) -> int | None:
        """The page of the case, counted in its file from 1 on."""
        return self.sheet.page if self.sheet else None

    @property
    def printed_page(self) -> int | None:
        """The number printed on the page of the case, as read or as a person gave it."""
        return self.stated_page or (self.sheet.printed_page if self.sheet else None)


def cases_of(tables: Sequence[Finding]) -> list[Case]:
    """The cases of these tables, the likeliest misprint first.

    OCR text is excused its usual faults, so only its suspects become cases.
    """
    suspects = [(table, suspect) for table in tables for suspect in table.suspects]
    suspects.sort(key=lambda pair: pair[1].rank)
    cases = [_of_suspect(table, suspect) for table, suspect in suspects]
    reliable = [table for table in tables if not table.source.confuses]
    for cases_in in _of_lines, _of_other_differences, _of_unread, _of_surplus, _of_labels:
        cases += (case for table in reliable for case in cases_in(table))
    return cases


def files_of(table: Finding) -> set[str]:
    """The names of the files from which a table was read."""
    source = str(table.transcript.source)
    return {source, *filter(None, (piece.sheet.file for piece in table.cells.placements))}


def case_of_cell(table: Finding, finding: str, row: int, column: int, scanned: str = "") -> Case:
    """Make the case for one cell of a table, with its cut-out if it was read from an image."""
    cells = table.cells
    computed, sheet = cells.truth[row][column] or "0", cells.sheet_of(row, column)
    case = Case(table, finding, row, column, scanned, computed, sheet)
    if (row, column) in cells.cutouts:
        case.cutout = cells.cutouts[row, column][1]
    return case


def _of_suspect(table: Finding, suspect: Suspect) -> Case:
    case = case_of_cell(table, "differs", suspect.row, suspect.column, suspect.scanned)
    case.suspect, case.sheet = suspect, table.cells.sheet_of(*suspect.cell)
    return case


def _of_lines(table: Finding) -> Iterator[Case]:
    for fault in table.lines:
        if not fault.with_labels:
            place = fault.places[0] if fault.places else None
            row, column = (place, None) if fault.side == "row" else (None, place)
            sheet = _sheet_of_line(table, row, column)
            # Unlike "2-3", this is no date to a spreadsheet.
            places = " and ".join(str(place + 1) for place in fault.places)
            lines = f"{fault.side} {places}".strip()
            yield Case(table, fault.finding, row, column, lines, sheet=sheet, fault=fault)


def _of_other_differences(table: Finding) -> Iterator[Case]:
    explained = {suspect.cell for suspect in table.suspects}
    explained.update(*(fault.cells for fault in table.lines))
    for row, column, scanned, *_ in table.cells.differences:
        if (row, column) not in explained:
            yield case_of_cell(table, "differs", row, column, scanned)


def _of_unread(table: Finding) -> Iterator[Case]:
    """A case for each unread cell that is on the pages."""
    for cell in table.cells.unread:
        if cell in table.cells.cutouts:
            yield case_of_cell(table, "unread", *cell)


def _of_surplus(table: Finding) -> Iterator[Case]:
    """A case for each entry that has no cell in the table.

    In an image each has its cut-out. In a text, the case of an added line stands for its entries.
    """
    placements = table.cells.placements if table.cells.surplus else ()
    remaining = Counter(table.cells.surplus)
    remaining.subtract(text for fault in table.lines for text in fault.surplus)
    for sheet, rows, columns, _ in placements:
        for row in rows:
            for j, text in zip(columns, row.cells, strict=False):
                if not (text and None in (row.place, j)):
                    continue
                cutout, entry = text if isinstance(text, Cell) else None, read_entry(text).text
                if cutout or remaining[entry] > 0:
                    remaining[entry] -= 1
                    case = Case(table, "surplus", scanned=entry, sheet=sheet, cutout=cutout)
                    case.beside = row.place, j
                    yield case
    for text in remaining.elements():
        yield Case(table, "surplus", scanned=text, sheet=_sheet_of_line(table, None, None))


def _of_labels(table: Finding) -> Iterator[Case]:
    for side, place, scanned, computed in table.cells.labels:
        row, column = (place, None) if side == "row" else (None, place)
        sheet = _sheet_of_line(table, row, column)
        yield Case(table, "label", row, column, scanned, computed, sheet)


def _sheet_of_line(table: Finding, row: int | None, column: int | None) -> Sheet | None:
    """The one sheet that holds this row or column, or with neither the whole table.

    It is None if there are several.
    """
    sheets = [
        placement.sheet
        for placement in table.cells.placements
        if (row is None or row in placement.row_places)
        and (column is None or column in placement.columns)
    ]
    return sheets[0] if len(sheets) == 1 else None
