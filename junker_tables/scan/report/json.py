"""A survey as JSON. Rows and columns count from 1."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.identify.transformed_tables import whole_of
from junker_tables.scan.judge import Finding, Tally
from junker_tables.scan.judge.cells import Comparison
from junker_tables.scan.judge.review_cases import Case, Mark
from junker_tables.scan.judge.row_verdicts import Verdict
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.model import Sheet
from junker_tables.scan.report import counts, errata, fault_wording, summary
from junker_tables.scan.report import table_and_cell_names as names


def report(survey: Survey) -> Iterator[str]:
    """The text of the report in JSON."""
    differences, random_differences = counts.tallies(survey)
    by_chance = _tally(
        random_differences, counts.verdicts_by_chance(survey), counts.suspects_by_chance(survey)
    )
    suspects = sum(len(table.suspects) for table in survey.tables)
    totals = counts.totals(survey) | _tally(differences, counts.verdicts(survey), suspects)
    facts = {
        "absent": survey.absent,
        "passed_over": survey.passed_over,
        "unchecked": [
            {
                "file": item.file,
                "page": item.page,
                "heading": item.heading.text or None,
                "reason": item.reason,
            }
            for item in survey.unchecked
        ],
        "notes": [*survey.notes, *summary.notes_on_marks(survey)],
        "totals": totals | {"by_chance": by_chance},
        "tables": list(map(table_facts, survey.tables)),
    }
    if survey.marks:
        facts["marks"] = [_marked(survey, case) for case in survey.cases if case.mark]
    yield json.dumps(facts, indent=1) + "\n"


def table_facts(finding: Finding) -> dict[str, Any]:
    """The JSON object of one table, from which its lines in the CSV are made too."""
    table, listed = finding.cells, {suspect.cell for suspect in finding.suspects}
    whole = whole_of(table.key)
    sheets = (placement.sheet for placement in table.placements)
    pages = {(sheet.file, sheet.page): _page(sheet) for sheet in sheets if sheet.page or sheet.file}
    return {
        "number": whole.number,
        "weight": whole.weight or None,
        "kind": whole.kind or None,
        "name": names.name(table.key),
        "file": table.source,
        "pages": [pages[key] for key in sorted(pages, key=lambda key: (key[0] or "", key[1] or 0))],
        "heading": table.heading,
        "source": finding.source.name,
        "reading": table.reading,
        "status": table.status,
        "non_zero": table.non_zero,
        "agreeing": table.agreeing,
        "agreeing_zeros": table.agreeing_zeros,
        "cells": [
            difference._asdict()
            | {"worth_checking": (difference.row, difference.column) in listed}
            | _cell(table, difference.row, difference.column)
            for difference in table.differences
        ],
        "unread": [
            {"row": i + 1, "column": j + 1, "computed": table.truth[i][j] or "0"}
            | _page(table.sheet_of(i, j))
            | _cell(table, i, j)
            for i, j in table.unread
        ],
        "surplus": table.surplus,
        "unreadable_columns": [j + 1 for j in table.unreadable_columns],
        "labels": [{**label._asdict(), "place": label.place + 1} for label in table.labels],
        "rows": [{"row": i, "verdict": row.verdict} for i, row in enumerate(finding.rows, start=1)],
        "suspects": [_suspect(table, suspect) for suspect in finding.suspects],
        "repeats": finding.repeats and (finding.repeats.number or finding.repeats.stem),
        "labels_read": not finding.transcript.labels_unread,
        "lines": [
            {
                "side": fault.side,
                "finding": fault.finding,
                "places": [place + 1 for place in fault.places],
                "labels": fault_wording.labels_of_lines(finding, fault),
                "with_labels": fault.with_labels,
            }
            for fault in finding.lines
        ],
    }


def _tally(tally: Tally, verdicts: Counter[Verdict], suspects: int) -> dict[str, Any]:
    return {
        "differing": tally.total,
        "causes": {cause: tally.causes[cause] for cause in Cause},
        "verdicts": {verdict: verdicts[verdict] for verdict in Verdict},
        "suspects": suspects,
    }


def _cell(table: Comparison, row: int | None, column: int | None) -> dict[str, Any]:
    return {
        "row": None if row is None else row + 1,
        "column": None if column is None else column + 1,
        "row_label": names.label(table, "row", row) or None,
        "column_label": names.label(table, "column", column) or None,
    }


def _page(sheet: Sheet | None) -> dict[str, Any]:
    image = {"image": sheet.file} if sheet and sheet.file else {}
    return {key: getattr(sheet, key, None) for key in ("page", "printed_page")} | image


def _suspect(table: Comparison, suspect: Suspect) -> dict[str, Any]:
    twin = suspect.twin
    place = f"row {twin.row + 1}, column {twin.column + 1}" if twin else ""
    return {
        "row": suspect.row + 1,
        "column": suspect.column + 1,
        "scanned": suspect.scanned,
        "computed": suspect.computed,
        "twin": twin and twin._asdict() | _cell(table, twin.row, twin.column),
        "row_sum": None if suspect.row_sum is None else str(suspect.row_sum),
        "evidence": fault_wording.evidence_at(suspect, place),
        **_page(table.sheet_of(*suspect.cell)),
        **_cell(table, suspect.row, suspect.column),
    }


def _marked(survey: Survey, case: Case) -> dict[str, Any]:
    return {
        "name": names.name(case.table.cells.key),
        "file": case.file if survey.paths else None,
        "page": case.page,
        "printed_page": case.printed_page,
        **_cell(case.table.cells, case.row, case.column),
        "finding": case.finding,
        "scanned": case.scanned,
        "computed": case.computed,
        "mark": case.mark,
        "printed": errata.printed(case) if case.mark is Mark.MISPRINT else None,
    }
