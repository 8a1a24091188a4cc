"""The counts of a survey, and beside them those that chance would give."""

from collections import Counter
from collections.abc import Iterator

from junker_tables.book.catalogue import BOOK
from junker_tables.combinatorics import count_partitions
from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.judge import Finding, Tally
from junker_tables.scan.judge.cells import STATUSES
from junker_tables.scan.judge.row_verdicts import Verdict
from junker_tables.scan.report.table_and_cell_names import ranges

MEANINGS = {
    Verdict.EXACT: "every cell is right",
    Verdict.DISPLACED: "the same numbers, in other columns or another line",
    Verdict.MISREAD: "the same numbers, but for known confusions",
    Verdict.INCOMPLETE: "numbers are lost, and the rest fits",
    Verdict.CONTRADICTS: "a number differs, and is listed to be looked up",
    Verdict.GARBLED: "too much is amiss to say anything",
    Verdict.LOST: "nothing of it was read",
}
BEARING_OUT = Verdict.EXACT, Verdict.DISPLACED, Verdict.MISREAD, Verdict.INCOMPLETE
CHANCE = '"By chance" is the count with each entry replaced by a random one of its table.'

_ENOUGH_FOR_CHANCE = 50  # differences; of fewer, a share says nothing


def has_faults(table: Finding) -> bool:
    """Whether anything but a label is wrong or unread in a table."""
    cells = table.cells
    return any(not fault.with_labels for fault in table.lines) or any(
        (cells.differences, cells.remains, cells.surplus, cells.unread, cells.unreadable_columns)
    )


def has_faulty_ocr(survey: Survey) -> bool:
    """Whether some table of a survey was read by OCR and has faults."""
    return any(table.source.confuses and has_faults(table) for table in survey.tables)


def tallies(survey: Survey) -> tuple[Tally, Tally]:
    """The tally of the differences in a survey, and the tally of those by chance."""
    tables = [table for table in survey.tables if table.cells.differences]
    differences = [difference for table in tables for difference in table.cells.differences]
    draws = [table.chance.differences for table in tables]
    by_chance = Tally(
        sum((draw.causes for draw in draws), Counter()), sum(draw.read for draw in draws)
    )
    return Tally.of(differences), by_chance


def verdicts(survey: Survey) -> Counter[Verdict]:
    """How many rows of a survey have each verdict."""
    return Counter(row.verdict for table in survey.tables for row in table.rows)


def verdicts_by_chance(survey: Survey) -> Counter[Verdict]:
    """How many rows have each verdict when the entries are drawn at random."""
    return sum((table.chance.verdicts for table in survey.tables), Counter())


def suspects_by_chance(survey: Survey) -> int:
    """How many cells are to be looked up when the entries are drawn at random."""
    return sum(table.chance.suspects for table in survey.tables)


def on_chance(survey: Survey) -> str:
    """The sentence on what the text would bear out if its entries were drawn at random."""
    by_chance = verdicts_by_chance(survey)
    rows = sum(by_chance[verdict] for verdict in BEARING_OUT)
    return (
        f"With its entries drawn at random, the text would bear out {rows:,} of the rows, and "
        f"leave {suspects_by_chance(survey):,} cells to look up."
    )


def absent(survey: Survey) -> list[int]:
    """The numbers of the book's tables that were not found, if the user would miss them.

    That is so if certain tables were asked for, or the files hold most of the book.
    """
    return survey.absent if survey.selected or len(survey.absent) * 2 < len(BOOK) else []


def absent_rows(survey: Survey) -> int:
    """The number of rows in the tables that `absent` lists."""
    return sum(count_partitions(BOOK[number - 1].weight) for number in absent(survey))


def status_lines(survey: Survey) -> Iterator[tuple[str, int, str]]:
    """Each status that occurs, with the count and the names of its tables."""
    for status in STATUSES:
        if keys := [table.cells.key for table in survey.tables if table.cells.status == status]:
            numbers = ranges(key.number for key in keys if key.number)
            stems = dict.fromkeys(key.stem for key in keys if not key.number)
            yield status, len(keys), ", ".join(filter(None, [numbers, *stems]))
    if absent(survey):
        yield "absent", len(survey.absent), ranges(survey.absent)


def status_word(survey: Survey, status: str) -> str:
    """A status as a report words it.

    For OCR it is "text differs", since "differs" alone would read as a verdict on the book.
    """
    is_of_text = status in ("differs", "unreadable") and has_faulty_ocr(survey)
    return f"text {status}" if is_of_text else status


def totals(survey: Survey) -> dict[str, int]:
    """The counts of cells and of misread labels, added up over the tables of a survey."""
    legible = [table.cells for table in survey.tables if table.cells.status != "unreadable"]
    return {
        "non_zero": sum(table.non_zero for table in legible),
        "agreeing": sum(table.agreeing for table in legible),
        "agreeing_zeros": sum(table.agreeing_zeros for table in legible),
        "unread": sum(len(table.unread) for table in legible),
        "surplus": sum(len(table.surplus) for table in legible),
        "misread_labels": sum(len(table.cells.labels) for table in survey.tables),
    }


def figures(survey: Survey) -> Iterator[str]:
    """The sentences that give the counts of the comparison cell by cell."""
    count, (actual, chance) = totals(survey), tallies(survey)
    if count["non_zero"]:
        yield (
            f"Outside the unreadable tables, {count['agreeing']:,} of {count['non_zero']:,} "
            f"non-zero cells agree where they stand, and so do {count['agreeing_zeros']:,} zeros."
        )
    if actual.total:
        is_telling = min(actual.read, chance.read) >= _ENOUGH_FOR_CHANCE
        causes = ", ".join(
            f"{cause} {actual.causes[cause]:,}"
            + (f" ({chance.causes[cause]:,})" if is_telling else "")
            for cause in Cause
            if actual.causes[cause]
        )
        by_chance = f" (by chance, {chance.total:,})" if is_telling else ""
        yield f"Cells that differ: {actual.total:,}{by_chance}. By cause: {causes}."
    if count["unread"]:
        yield f"Cells that are unread: {count['unread']:,}."
    if count["surplus"]:
        yield f"Entries for which their table has no cell: {count['surplus']:,}."
    if count["misread_labels"]:
        yield f"Misread labels: {count['misread_labels']:,}."
