"""The cells of images that a person must settle by eye: those that differ, and those unread."""

import csv
import io
from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from junker_tables.scan.compare import Survey
from junker_tables.scan.judge import Finding
from junker_tables.scan.model import Cell, Picture, Sheet
from junker_tables.scan.report import words
from junker_tables.scan.report.pictures import all_of
from junker_tables.textio.escaping import spreadsheet_entry, spreadsheet_text

HEADER = "table,file,page,printed_page,row,column,finding,scanned,computed,mark"


class Case(NamedTuple):
    """`cell` is None for an entry in a line that the table lacks."""

    finding: Finding
    cell: tuple[int, int] | None
    sheet: Sheet
    cutout: Cell
    evidence: str = ""

    @property
    def computed(self) -> str:
        return self.finding.cells.truth[self.cell[0]][self.cell[1]] or "0" if self.cell else ""

    @property
    def place(self) -> str:
        table = self.finding.cells
        if self.cell:
            return words.place(table, *self.cell)
        return f"{words.name(table.key)}{words.origin(table, [self.sheet], ' ')}, in no cell"

    @property
    def line(self) -> str:
        """As CSV, up to the mark."""
        stream, sheet = io.StringIO(), self.sheet
        names = map(spreadsheet_text, (words.name(self.finding.cells.key), sheet.file or ""))
        place = [index + 1 for index in self.cell] if self.cell else ["", ""]
        finding = "surplus" if not self.cell else "differs" if self.cutout.sure else "unread"
        facts = finding, self.cutout, spreadsheet_entry(self.computed)
        row = [*names, sheet.page, sheet.printed_page, *place, *facts]
        csv.writer(stream, lineterminator=",").writerow(row)
        return stream.getvalue()


class Docket(NamedTuple):
    cases: list[Case]
    pictures: dict[Picture, int]

    @property
    def name(self) -> str:
        """Under which a browser keeps the marks."""
        return sha256("".join(case.line for case in self.cases).encode()).hexdigest()[:16]


def address(picture: Picture) -> str:
    """For the released cases.html.j2, which embeds the pictures itself."""
    return all_of(picture).address


def docket(survey: Survey) -> Docket:
    cases = [case for case in _cases(survey) if case.sheet.picture]
    pictures = dict.fromkeys(filter(None, (case.sheet.picture for case in cases)))
    return Docket(cases, {picture: number for number, picture in enumerate(pictures)})


def _cases(survey: Survey) -> Iterator[Case]:
    cells = [(f, (s.row, s.column), words.evidence(s)) for f, s in words.suspects(survey)]
    cells += [(finding, cell, "") for finding in survey.tables for cell in finding.cells.unread]
    for finding, cell, evidence in cells:
        if cell in finding.cells.cutouts:
            yield Case(finding, cell, *finding.cells.cutouts[cell], evidence)
    for finding in survey.tables:
        for sheet, rows, columns, _ in finding.cells.placements if finding.cells.surplus else ():
            for row in rows:
                for j, text in zip(columns, row.cells, strict=False):
                    if isinstance(text, Cell) and text and None in (row.place, j):
                        yield Case(finding, None, sheet, text)
