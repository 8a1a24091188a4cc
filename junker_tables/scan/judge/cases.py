"""The cases: all that a person should settle by looking at the printed page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.judge.whole_lines import LineFault
from junker_tables.scan.model import Cell, Sheet
from junker_tables.tabular.cell_values import read_entry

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
    """A cell, an entry that has no cell (`surplus`), a `label`, or a fault of whole lines.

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
        return None if self.row is None or self.column is None else (self.row, self.column)

    @property
    def lines(self) -> tuple[int | None, int | None]:
        """The row and the column in which to look for it."""
        return self.beside if self.finding == "surplus" else (self.row, self.column)

    @property
    def explains(self) -> frozenset[tuple[int, int]]:
        """The cells that differ, or are unread, because of it."""
        if self.fault:
            return self.fault.cells
        if self.suspect:
            return frozenset([self.suspect.cell])
        return frozenset([self.cell] if self.cell else [])

    @property
    def is_open(self) -> bool:
        return self.mark not in (Mark.MISPRINT, Mark.MISREADING)

    @property
    def file(self) -> str:
        return (self.sheet and self.sheet.file) or str(self.table.transcript.source)

    @property
    def page(self) -> int | None:
        return self.sheet.page if self.sheet else None

    @property
    def printed_page(self) -> int | None:
        return self.stated_page or (self.sheet.printed_page if self.sheet else None)


def cases_of(tables: Sequence[Finding]) -> list[Case]:
    """The strongest first. Of OCR text, whose usual faults are excused, only the suspects."""
    suspects = [(table, suspect) for table in tables for suspect in table.suspects]
    suspects.sort(key=lambda pair: pair[1].rank)
    cases = [_of_suspect(table, suspect) for table, suspect in suspects]
    reliable = [table for table in tables if not table.source.confuses]
    for kind in _of_lines, _of_other_differences, _of_unread, _of_surplus, _of_labels:
        cases += (case for table in reliable for case in kind(table))
    return cases


def files_of(table: Finding) -> set[str]:
    source = str(table.transcript.source)
    return {source, *filter(None, (piece.sheet.file for piece in table.cells.placements))}


def of_cell(table: Finding, finding: str, row: int, column: int, scanned: str = "") -> Case:
    cells = table.cells
    computed, sheet = cells.truth[row][column] or "0", cells.sheet_of(row, column)
    case = Case(table, finding, row, column, scanned, computed, sheet)
    if (row, column) in cells.cutouts:
        case.cutout = cells.cutouts[row, column][1]
    return case


def _of_suspect(table: Finding, suspect: Suspect) -> Case:
    case = of_cell(table, "differs", suspect.row, suspect.column, suspect.scanned)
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
            yield of_cell(table, "differs", row, column, scanned)


def _of_unread(table: Finding) -> Iterator[Case]:
    """Those that are on the pages."""
    for cell in table.cells.unread:
        if cell in table.cells.cutouts:
            yield of_cell(table, "unread", *cell)


def _of_surplus(table: Finding) -> Iterator[Case]:
    """In an image each has its cut-out. In a text, an added line stands for its entries."""
    remaining = Counter(table.cells.surplus)
    remaining.subtract(text for fault in table.lines for text in fault.surplus)
    for sheet, rows, columns, _ in table.cells.placements if table.cells.surplus else ():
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
    """None if the line, or without one the table, stands on several sheets."""
    sheets = [
        placement.sheet
        for placement in table.cells.placements
        if (row is None or row in placement.row_places)
        and (column is None or column in placement.columns)
    ]
    return sheets[0] if len(sheets) == 1 else None
