"""The sentences on the faults of one table: its cells, its whole lines, and the evidence."""

from collections import Counter
from collections.abc import Iterable, Iterator

from junker_tables.notation.symbols import Script
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.judge.row_and_column_faults import LineFault
from junker_tables.scan.judge.row_verdicts import Verdict
from junker_tables.scan.judge.suspects import Suspect, TwinReading
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.scan.report.table_and_cell_names import ranges

_TWIN = "Tables e and f print most values twice, and the second cell is the twin."
_ROW_SUM = "In tables b and d, every row but the first should sum to 0."
_NAMED_LINES = 2
_SHOWN_SURPLUS = 12


def evidence(case: Case, script: Script = "plain") -> str:
    """A phrase on what the book itself says of a case: its twin, or the sum of its row."""
    if not case.suspect:
        return ""
    suspect, place = case.suspect, ""
    if twin := suspect.twin:
        place = names.cell(case.table.cells, twin.row, twin.column, script)
        suspect = suspect._replace(twin=twin._replace(scanned=names.as_text(twin.scanned, script)))
    return evidence_at(suspect, place)


def evidence_at(suspect: Suspect, place_of_twin: str) -> str:
    """The phrase on the evidence for a suspect, given the name of the cell of its twin."""
    if twin := suspect.twin:
        if twin.reading is TwinReading.LOST:
            return f"its twin in {place_of_twin} is lost"
        too = {TwinReading.ALIKE: " too", TwinReading.RIGHT: ", which fits"}.get(twin.reading, "")
        return f"its twin in {place_of_twin} reads {twin.scanned or 'blank'}{too}"
    if suspect.row_sum is None:
        return ""
    if suspect.row_sum:
        return f"the row as read sums to {suspect.row_sum}, not 0"
    return "the row as read still sums to 0"


def on_evidence(cases: Iterable[Case]) -> str:
    """The sentences that explain the kinds of evidence that these cases have."""
    suspects = [case.suspect for case in cases if case.suspect]
    sentences = [_TWIN] if any(suspect.twin for suspect in suspects) else []
    if any(suspect.row_sum is not None for suspect in suspects):
        sentences.append(_ROW_SUM)
    return " ".join(sentences)


def on_lines(table: Finding, fault: LineFault) -> str:
    """The sentence on a fault of whole rows or columns, with their numbers and their labels."""
    phrase, labels = line_fault(fault), labels_of_lines(table, fault)
    if 0 < len(labels) <= _NAMED_LINES and all(labels):
        phrase += f" ({' and '.join(labels)})"
    if fault.with_labels:
        phrase += ", labels and all, which is no error"
    elif fault.finding == "exchanged":
        phrase += f", so {len(fault.cells):,} cells differ"
        if table.transcript.labels_unread:
            phrase += ". Look at their labels: if these are exchanged too, it is no error"
    return f"{names.name_with_pages(table.cells)}: {phrase}."


def line_fault(fault: LineFault) -> str:
    """A short phrase for a fault of whole lines, such as "rows 2 and 3 are exchanged"."""
    side, numbers = fault.side, [place + 1 for place in fault.places]
    if fault.finding == "exchanged":
        phrase = f"{side}s {numbers[0]} and {numbers[1]} are exchanged"
        return f"the labels of {phrase}" if fault.only_labels else phrase
    if fault.finding == "misplaced":
        return f"{side} {numbers[0]} holds the entries of {side} {numbers[1]}"
    if fault.finding == "added":
        return f"a {side} is added " + (f"after {side} {numbers[0]}" if numbers else "at the start")
    if numbers[1:]:
        return f"{side}s {ranges(numbers)} are {fault.finding}"
    return f"{side} {numbers[0]} is {fault.finding}"


def labels_of_lines(table: Finding, fault: LineFault, script: Script = "plain") -> list[str]:
    """The right labels of the rows or columns that a fault concerns."""
    return [names.label(table.cells, fault.side, place, script) for place in fault.places]


def remarks(finding: Finding) -> str:
    """The sentences on one table that its list of cells does not give, such as its counts."""
    table = finding.cells
    sentences = [f"{table.agreeing:,} of {table.non_zero:,} non-zero cells agree where they stand."]
    if finding.repeats:
        sentences.append(f"Its text merely repeats that of {finding.repeats.title}.")
    if table.unreadable_columns:
        columns = ranges(j + 1 for j in table.unreadable_columns)
        sentences.append(f"The page with columns {columns} is unreadable.")
    if table.unread:
        sentences.append(f"Unread: {len(table.unread):,}.")
    if table.surplus:
        more = ", ..." if table.surplus[_SHOWN_SURPLUS:] else ""
        shown = ", ".join(table.surplus[:_SHOWN_SURPLUS]) + more
        sentences.append(f"The table has no cell for what was read as {shown}.")
    if table.status != "identical" and finding.source.confuses:
        counts = Counter(row.verdict for row in finding.rows)
        rows = (
            f"{verdict} {counts[verdict]:,} ({finding.chance.verdicts[verdict]:,})"
            for verdict in Verdict
            if counts[verdict]
        )
        sentences.append(f"Rows (by chance): {', '.join(rows)}.")
    return " ".join(sentences)


def rows_by_verdict(finding: Finding) -> Iterator[tuple[Verdict, str]]:
    """Each verdict that occurs in a table, with its rows in a phrase such as "rows 1-3"."""
    for verdict in Verdict:
        if rows := [i for i, row in enumerate(finding.rows, start=1) if row.verdict is verdict]:
            yield verdict, f"{'rows' if rows[1:] else 'row'} {ranges(rows)}"
