"""A survey as JSON. Rows and columns count from 1."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from junker_tables.scan.align.confusions import Cause
from junker_tables.scan.compare import Survey
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.judge.verdicts import Verdict
from junker_tables.scan.model import Sheet
from junker_tables.scan.report import words


def report(survey: Survey) -> Iterator[str]:
    found, chance = words.verdict_counts(survey)
    differences, by_draws = words.tallies(survey)
    by_chance = _tally(by_draws, chance, sum(table.chance.suspects for table in survey.tables))
    totals = words.totals(survey) | _tally(differences, found, len(words.suspects(survey)))
    facts = {
        "absent": survey.absent,
        "passed_over": survey.passed_over,
        "unchecked": [
            {"file": x.file, "page": x.page, "heading": x.heading.text or None, "reason": x.reason}
            for x in survey.unchecked
        ],
        "notes": survey.notes,
        "totals": totals | {"by_chance": by_chance},
        "tables": list(map(table_facts, survey.tables)),
    }
    yield json.dumps(facts, indent=1) + "\n"


def table_facts(finding: Finding) -> dict[str, Any]:
    table, listed = finding.cells, {suspect.cell for suspect in finding.suspects}
    sheets = (placement.sheet for placement in table.placements)
    pages = {(s.file, s.page): _page(s) for s in sheets if s.page or s.file}
    return {
        "number": table.key.number,
        "weight": table.key.weight or None,
        "kind": table.key.kind or None,
        "name": words.name(table.key),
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
            _counted_from_1(each) | {"worth_checking": (each.row, each.column) in listed}
            for each in table.differences
        ],
        "unread": [
            {"row": i + 1, "column": j + 1, "computed": table.truth[i][j] or "0"}
            | _page(table.sheet_of(i, j))
            for i, j in table.unread
        ],
        "surplus": table.surplus,
        "unreadable_columns": [j + 1 for j in table.unreadable_columns],
        "labels": [{**each._asdict(), "place": each.place + 1} for each in table.labels],
        "rows": [{"row": i, "verdict": row.verdict} for i, row in enumerate(finding.rows, start=1)],
        "suspects": [_suspect(s) | _page(table.sheet_of(*s.cell)) for s in finding.suspects],
        "repeats": finding.repeats and (finding.repeats.number or finding.repeats.stem),
        "labels_read": not finding.transcript.labels_unread,
        "lines": [
            {
                "side": fault.side,
                "finding": fault.finding,
                "places": [place + 1 for place in fault.places],
                "labels": words.labels_of_lines(finding, fault),
                "with_labels": fault.with_labels,
            }
            for fault in finding.lines
        ],
    }


def _tally(tally: words.Tally, verdicts: Counter[Verdict], suspects: int) -> dict[str, Any]:
    return {
        "differing": tally.total,
        "causes": {cause: tally.causes[cause] for cause in Cause},
        "verdicts": {verdict: verdicts[verdict] for verdict in Verdict},
        "suspects": suspects,
    }


def _counted_from_1(cell: Any) -> dict[str, Any]:
    return {**cell._asdict(), "row": cell.row + 1, "column": cell.column + 1}


def _page(sheet: Sheet | None) -> dict[str, Any]:
    image = {"image": sheet.file} if sheet and sheet.file else {}
    return {key: getattr(sheet, key, None) for key in ("page", "printed_page")} | image


def _suspect(suspect: Suspect) -> dict[str, Any]:
    return {
        "row": suspect.row + 1,
        "column": suspect.column + 1,
        "scanned": suspect.scanned,
        "computed": suspect.computed,
        "twin": suspect.twin and _counted_from_1(suspect.twin),
        "row_sum": None if suspect.row_sum is None else str(suspect.row_sum),
        "evidence": words.evidence(suspect),
    }
