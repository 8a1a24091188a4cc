"""A survey as CSV: a line for each cell that differs, and one for each table that has none."""

import csv
import io
from collections.abc import Iterator

from junker_tables.book.catalogue import BOOK
from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.report.json import table_facts
from junker_tables.textio.escaping import spreadsheet_entry, spreadsheet_text


def report(survey: Survey) -> Iterator[str]:
    """The text of the report in CSV."""
    stream = io.StringIO()
    header = "number status row column scanned computed cause worth_checking weight kind file"
    writer = csv.DictWriter(stream, header.split(), extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    for table in map(table_facts, survey.tables):
        table["weight"] = table["weight"] and f"({','.join(map(str, table['weight']))})"
        table["file"] = spreadsheet_text(table["file"] or "")
        surplus = [{"scanned": text, "cause": Cause.UNEXPLAINED} for text in table["surplus"]]
        unread = [{**cell, "cause": "unread"} for cell in table["unread"]]
        cells = table["cells"] + surplus + unread
        for cell in cells or [{}]:  # a table without any still gets a line
            texts = {key: spreadsheet_entry(cell.get(key, "")) for key in ("scanned", "computed")}
            check = "yes" if cell.get("worth_checking") else ""
            writer.writerow({**cell, **table, **texts, "worth_checking": check})
    for number in survey.absent:
        weight, kind = BOOK[number - 1]
        text = f"({','.join(map(str, weight))})"
        writer.writerow({"number": number, "status": "absent", "weight": text, "kind": kind})
    yield stream.getvalue()
