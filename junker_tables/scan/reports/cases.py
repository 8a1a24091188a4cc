"""The cells of images that a person must settle by eye: those that differ, and those unread."""

import csv
import io
from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from junker_tables.scan.cutouts import Box, Picture
from junker_tables.scan.reports import words
from junker_tables.scan.survey import Survey
from junker_tables.scan.verdicts import Finding
from junker_tables.textio.escaping import spreadsheet_entry, spreadsheet_text

HEADER = "table,file,page,printed_page,row,column,finding,scanned,computed,mark"


class Case(NamedTuple):
    """`scanned` is None if the cell is unread. `line` is its CSV, up to the mark."""

    finding: Finding
    row: int
    column: int
    scanned: str | None
    computed: str
    evidence: str
    picture: int
    box: Box
    line: str


class Docket(NamedTuple):
    cases: list[Case]
    pictures: list[Picture]

    @property
    def name(self) -> str:
        """Under which a browser keeps the marks."""
        return sha256("".join(case.line for case in self.cases).encode()).hexdigest()[:16]


def address(picture: Picture) -> str:
    return f"data:image/jpeg;base64,{b64encode(picture.jpeg).decode()}"


def docket(survey: Survey) -> Docket:
    cases, pictures = [], dict[Picture, int]()
    for finding, i, j, scanned, evidence in _open_cells(survey):
        table = finding.cells
        sheet, cell = table.cutouts.get((i, j), (None, None))
        if sheet and sheet.picture and cell is not None:
            computed, stream = table.truth[i][j] or "0", io.StringIO()
            names = map(spreadsheet_text, (words.name(table.key), sheet.file or ""))
            place = sheet.page, sheet.printed_page, i + 1, j + 1
            facts = "unread" if scanned is None else "differs", scanned, spreadsheet_entry(computed)
            csv.writer(stream, lineterminator=",").writerow([*names, *place, *facts])
            shown = pictures.setdefault(sheet.picture, len(pictures)), cell.box
            cases.append(
                Case(finding, i, j, scanned, computed, evidence, *shown, stream.getvalue())
            )
    return Docket(cases, list(pictures))


def _open_cells(survey: Survey) -> Iterator[tuple[Finding, int, int, str | None, str]]:
    for finding, suspect in words.suspects(survey):
        yield finding, suspect.row, suspect.column, suspect.scanned, words.evidence(suspect)
    for finding in survey.tables:
        yield from ((finding, i, j, None, "") for i, j in finding.cells.unread)
