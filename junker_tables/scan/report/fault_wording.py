"""The faults of one table in words: its cells, its whole lines, and what the book says of them."""

from collections import Counter
from collections.abc import Iterable, Iterator

from junker_tables.notation.symbols import Script
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.judge.row_and_column_faults import LineFault
from junker_tables.scan.judge.row_verdicts import Verdict
from junker_tables.scan.judge.suspects import Reading, Suspect
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.scan.report.table_and_cell_names import ranges

_TWIN = "Tables e and f print most values twice, and the second cell is the twin."
_ROW_SUM = "In tables b and d, every row but the first should sum to 0."
_NAMED_LINES = 2
_SHOWN_SURPLUS = 12


def evidence(case: Case, script: Script = "plain") -> str:
    """What the book itself says of a cell."""
    if not case.suspect:
        return ""
    suspect, place = case.suspect, ""
    if twin := suspect.twin:
        place = names.cell(case.table.cells, twin.row, twin.column, script)
        suspect = suspect._replace(twin=twin._replace(scanned=names.as_text(twin.scanned, script)))
    return evidence_at(suspect, place)


def evidence_at(suspect: Suspect, place_of_twin: str) -> str:
    if twin := suspect.twin:
        if twin.reading is Reading.LOST:
            return f"its twin in {place_of_twin} is lost"
        too = {Reading.ALIKE: " too", Reading.RIGHT: ", which fits"}.get(twin.reading, "")
        return f"its twin in {place_of_twin} reads {twin.scanned or 'blank'}{too}"
    if suspect.row_sum is None:
        return ""
    if suspect.row_sum:
        return f"the row as read sums to {suspect.row_sum}, not 0"
    return "the row as read still sums to 0"


def on_evidence(cases: Iterable[Case]) -> str:
    """Explains the kinds of evidence that these cases have."""
    suspects = [case.suspect for case in cases if case.suspect]
    sentences = [_TWIN] if any(suspect.twin for suspect in suspects) else []
    if any(suspect.row_sum is not None for suspect in suspects):
        sentences.append(_ROW_SUM)
    return " ".join(sentences)


def on_lines(table: Finding, fault: LineFault) -> str:
    """A fault of whole rows or columns, with their numbers and their labels."""
    said, labels = line_fault(fault), labels_of_lines(table, fault)
    if 0 < len(labels) <= _NAMED_LINES and all(labels):
        said += f" ({' and '.join(labels)})"
    if fault.with_labels:
        said += ", labels and all, which is no error"
    elif fault.finding == "exchanged":
        said += f", so {len(fault.cells):,} cells differ"
        if table.transcript.labels_unread:
            said += ". Look at their labels: if these are exchanged too, it is no error"
    return f"{names.name_with_pages(table.cells)}: {said}."


def line_fault(fault: LineFault) -> str:
    side, numbers = fault.side, [place + 1 for place in fault.places]
    if fault.finding == "exchanged":
        said = f"{side}s {numbers[0]} and {numbers[1]} are exchanged"
        return f"the labels of {said}" if fault.only_labels else said
    if fault.finding == "misplaced":
        return f"{side} {numbers[0]} holds the entries of {side} {numbers[1]}"
    if fault.finding == "added":
        return f"a {side} is added " + (f"after {side} {numbers[0]}" if numbers else "at the start")
    if numbers[1:]:
        return f"{side}s {ranges(numbers)} are {fault.finding}"
    return f"{side} {numbers[0]} is {fault.finding}"


def labels_of_lines(table: Finding, fault: LineFault, script: Script = "plain") -> list[str]:
    return [names.label(table.cells, fault.side, place, script) for place in fault.places]


def remarks(finding: Finding) -> str:
    """What a list of cells does not say of one table."""
    table = finding.cells
    said = [f"{table.agreeing:,} of {table.non_zero:,} non-zero cells agree where they stand."]
    if finding.repeats:
        said.append(f"Its text merely repeats that of {finding.repeats.title}.")
    if table.unreadable_columns:
        columns = ranges(j + 1 for j in table.unreadable_columns)
        said.append(f"The page with columns {columns} is unreadable.")
    if table.unread:
        said.append(f"Unread: {len(table.unread):,}.")
    if table.surplus:
        more = ", ..." if table.surplus[_SHOWN_SURPLUS:] else ""
        shown = ", ".join(table.surplus[:_SHOWN_SURPLUS]) + more
        said.append(f"Entries for which the table has no cell: {shown}.")
    if table.status != "identical" and finding.source.confuses:
        counts = Counter(row.verdict for row in finding.rows)
        rows = (f"{v} {counts[v]:,} ({finding.chance.verdicts[v]:,})" for v in Verdict if counts[v])
        said.append(f"Rows (by chance): {', '.join(rows)}.")
    return " ".join(said)


def rows_by_verdict(finding: Finding) -> Iterator[tuple[Verdict, str]]:
    for verdict in Verdict:
        if rows := [i for i, row in enumerate(finding.rows, start=1) if row.verdict is verdict]:
            yield verdict, f"{'rows' if rows[1:] else 'row'} {ranges(rows)}"
