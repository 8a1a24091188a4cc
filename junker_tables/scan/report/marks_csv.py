"""The lines of the CSV of marks, which the script of the HTML report completes and downloads."""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.marks.read_marks import COLUMNS
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.textio.escaping import spreadsheet_entry, spreadsheet_text

HEADER = ",".join(COLUMNS)


class CsvLine(NamedTuple):
    """The line of one case: the text before its mark, and the text after its printed value.

    A browser keeps the mark under the `key`. That depends on no other case, so that the mark is
    still there when the report is made again.
    """

    start: str
    end: str
    key: str


def lines(survey: Survey) -> dict[Case, CsvLine]:
    """The line in the CSV of marks for each case of a survey."""
    earlier: Counter[str] = Counter()
    result = {}
    for case in survey.cases:
        table = case.table.cells
        name = names.name(table.key)
        place = [None if index is None else index + 1 for index in (case.row, case.column)]
        entries = case.finding, spreadsheet_entry(case.scanned), spreadsheet_entry(case.computed)
        file = case.file if survey.paths else ""
        texts = map(spreadsheet_text, (name, file))
        start = _joined([*texts, case.page, case.printed_page, *place, *entries, ""])
        labels = (
            names.label(table, "row", case.lines[0]),
            names.label(table, "column", case.lines[1]),
        )
        what = [case.computed] if case.cell else entries
        key = json.dumps([name, file, *place, *what])
        earlier[key] += 1
        end = _joined(["", *map(spreadsheet_text, labels)])
        result[case] = CsvLine(start, end, f"{key} {earlier[key]}")
    return result


def kept_lines(survey: Survey) -> Iterator[str]:
    """The lines of `--marks` that belong to other reports. A download passes them on."""
    for fields in survey.marks.kept if survey.marks else ():
        texts = {title: spreadsheet_entry(text) for title, text in fields.items()}
        if "/" in texts["printed"] and not texts["printed"].startswith("'"):
            texts["printed"] = "'" + texts["printed"]
        yield _joined(texts[title] for title in COLUMNS)


def _joined(fields: Iterable[object]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="").writerow(fields)
    return stream.getvalue()
