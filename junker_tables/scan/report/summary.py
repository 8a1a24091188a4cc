"""The answer with which every report opens, what limits it, and what the user may have to do."""

from collections import Counter
from collections.abc import Iterator

from junker_tables.book.catalogue import BOOK
from junker_tables.scan.comparison_result import MarksOutcome, Survey
from junker_tables.scan.identify.candidates import is_unlabelled
from junker_tables.scan.identify.explanations import counted
from junker_tables.scan.judge.cells import Comparison
from junker_tables.scan.judge.review_cases import Mark
from junker_tables.scan.judge.row_verdicts import Verdict
from junker_tables.scan.model import OCR, TYPED, Unchecked
from junker_tables.scan.report import counts
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.scan.report.counts import has_faults
from junker_tables.scan.report.errata import confirmed
from junker_tables.scan.report.table_and_cell_names import ranges, short_name

_SOURCES = {
    TYPED.name: (
        "a careful copy, so every cell that differs is listed. If a machine read it, give "
        "--source ocr."
    ),
    OCR.name: "OCR, whose known confusions are excused. If a person typed it, give --source typed.",
}
_THINGS = {"text": "passage", "image": "scan"}
_QUOTED = 40  # characters of a label
_NAMED_MARKS = 3  # lines of a file that a note names


def headline(survey: Survey) -> str:
    """The first line of a report: the result, and all that limits it."""
    limits = "; ".join(caveats(survey))
    glue = ", but" if not survey.marks and not any(map(has_faults, survey.tables)) else ";"
    return f"{_result(survey)}{glue} {limits}." if limits else f"{_result(survey)}."


def _result(survey: Survey) -> str:
    count = len(survey.tables)
    faulty = [table for table in survey.tables if has_faults(table)]
    if survey.marks and (faulty or survey.cases):
        return _result_by_eye(survey)
    if not count:
        return "No table is checked"
    if not faulty:
        return f"Every cell agrees, in {counted(count, 'table')}"
    if all(table.source.confuses for table in faulty):
        if survey.cases:
            return f"No misprint is certain, but {_are(len(survey.cases), 'cell')} in doubt"
        return f"No misprint is certain, but the text is faulty in {counted(len(faulty), 'table')}"
    if wrong := sum(table.cells.status in ("differs", "unreadable") for table in survey.tables):
        tables = f"{wrong:,} of {count:,} tables" if wrong < count else counted(count, "table")
        return f"{tables} {'differs' if wrong == 1 else 'differ'}"
    return f"No cell differs, in {counted(count, 'table')}, but some are unread"


def _result_by_eye(survey: Survey) -> str:
    misprints = len(confirmed(survey))
    phrase = f"{_are(misprints, 'misprint')} confirmed by eye" if misprints else ""
    if still_open := sum(case.is_open for case in survey.cases):
        return f"{phrase or 'No misprint is confirmed'}, and {_are(still_open, 'case')} still open"
    if phrase:
        return phrase
    if survey.agrees:
        return f"Every cell agrees or was misread, in {counted(len(survey.tables), 'table')}"
    return "No misprint is confirmed, but not every cell could be checked"


def _are(count: int, noun: str) -> str:
    return f"{counted(count, noun)} {'is' if count == 1 else 'are'}"


def answer(survey: Survey) -> str:
    """The sentences on how much the source bears out, and how much it cannot speak for."""
    sentences = [_on_marks(survey, survey.marks)] if survey.marks else []
    if counts.has_faulty_ocr(survey):
        sentences.append(_on_rows(survey))
    if any(has_faults(table) and not table.source.confuses for table in survey.tables):
        sentences.append(_on_cells(survey))
    return " ".join(sentences)


def _on_marks(survey: Survey, marks: MarksOutcome) -> str:
    given = Counter(case.mark for case in survey.cases)
    nouns = {
        Mark.MISPRINT: "misprint",
        Mark.MISREADING: "misreading",
        Mark.TRANSCRIPTION: "slip",
        Mark.UNSURE: "doubtful case",
    }
    phrases = [
        counted(given[mark], noun) + (" in the transcription" if noun == "slip" else "")
        for mark, noun in nouns.items()
        if given[mark]
    ]
    return f"{marks.path.name} marks {', '.join(phrases) or 'none of these cases'}."


def _on_rows(survey: Survey) -> str:
    rows, absent = counts.verdicts(survey), counts.absent_rows(survey)
    borne_out = sum(rows[verdict] for verdict in counts.BEARING_OUT)
    silent = rows[Verdict.GARBLED] + rows[Verdict.LOST] + absent
    rest = f", and cannot speak for {silent:,}" if silent else ""
    return (
        "A machine read this text, and its faults need not be the book's. It bears out "
        f"{borne_out:,} of {counted(rows.total() + absent, 'row')}, in whole or in part{rest}."
    )


def _on_cells(survey: Survey) -> str:
    tables = [table.cells for table in survey.tables if not table.source.confuses]
    sentences = []
    if count := sum(len(table.differences) for table in tables):
        differ = "differs" if count == 1 else "differ"
        sentences.append(f"As read, {counted(count, 'cell')} {differ}.")
    if count := sum(len(table.unread) for table in tables):
        sentences.append(f"{_are(count, 'cell')} unread, and so neither right nor wrong.")
    if count := sum(len(table.surplus) for table in tables):
        entries = "1 entry has" if count == 1 else f"{count:,} entries have"
        sentences.append(f"{entries} no cell in the table.")
    non_zero, agreeing = (
        sum(table.non_zero for table in tables),
        sum(table.agreeing for table in tables),
    )
    return " ".join([*sentences, f"Of {counted(non_zero, 'non-zero cell')}, {agreeing:,} agree."])


def caveats(survey: Survey) -> list[str]:
    """The phrases on what was not checked, and on labels that are wrong or were not read."""
    phrases = []
    if count := len(survey.unchecked):
        sorts = Counter(_THINGS.get(item.what, item.what) for item in survey.unchecked)
        things = ", ".join(counted(n, what) for what, n in sorts.items())
        if len(sorts) > 1:
            phrases.append(f"{count:,} things were not checked ({things})")
        else:
            phrases.append(f"{things} {'was' if count == 1 else 'were'} not checked")
    phrases += [item.reason for item in survey.unchecked if item.what == "label"][:1]
    if survey.marks and (count := len(survey.marks.unused)):
        phrases.append(f"{counted(count, 'mark')} {'was' if count == 1 else 'were'} not used")
    if any(table.transcript.labels_unread for table in survey.tables):
        phrases.append("labels were not read")
    wrong = [(table, label) for table in survey.tables for label in table.cells.labels]
    typed = [(table, label) for table, label in wrong if not table.source.confuses]
    if typed or len(wrong) == 1:
        table, label = (typed or wrong)[0]
        others = f", and {len(wrong) - 1:,} more labels are wrong" if wrong[1:] else ""
        phrases.append(
            f"the label of {label.side} {label.place + 1} of {short_name(table.cells)} is "
            f"{label.scanned[:_QUOTED]!r} and should be {label.computed}{others}"
        )
    elif wrong and not counts.has_faulty_ocr(survey):  # where they are the least of its faults
        phrases.append(f"{len(wrong):,} labels are misread")
    return phrases


def on_unchecked(survey: Survey) -> list[str]:
    """The list "Not checked": a line for each file and reason, the failing ones first."""
    groups: dict[tuple[str | None, str], list[Unchecked]] = {}
    for item in sorted(survey.unchecked, key=lambda item: not item.fails):
        groups.setdefault((item.file, item.reason), []).append(item)
    lines = []
    for (file, reason), items in groups.items():
        where = [file] if file else []
        if pages := {item.page for item in items if item.page and not item.heading.text}:
            where.append(f"{'pages' if len(pages) > 1 else 'page'} {ranges(pages)}")
        for item in (item for item in items if item.heading.text):
            page = f" on page {item.page}" if item.page else ""
            where.append(item.heading.text.rstrip(".") + page)
        unnamed = sum(not (item.page or item.heading.text) for item in items)
        times = f" ({unnamed:,} times)" if unnamed > 1 else ""
        lines.append(f"{', '.join(where) or survey.source}{times}: {reason}.")
    return lines


def notes(survey: Survey) -> Iterator[str]:
    """The notes of a report, on each guess that was made and all that the user may have to do."""
    tables = [table.cells for table in survey.tables]
    yield from notes_on_marks(survey)
    if partial := [
        table for table in tables if any(cell not in table.cutouts for cell in table.unread)
    ]:
        listed = ", ".join(map(short_name, partial))
        yield f"Part of {listed} was not found on the pages, and counts as unread."
    if not survey.against:
        yield from _notes_on_sources(survey)
    if survey.agrees and any(table.labels for table in tables):
        yield "A row or column with a wrong label was placed by its position."
    if len(tables) == 1 and tables[0].labels and tables[0].differences:
        yield (
            "Some labels are misread, so the cells were as a rule placed in the printed order. "
            "If the file has them in another order, correct its labels first."
        )
    if renamed := [_renamed(table) for table in tables if table.heading and table.key.kind]:
        sheets = (piece.sheet for table in tables if table.heading for piece in table.placements)
        clue = "entries" if all(map(is_unlabelled, sheets)) else "labels"
        yield f"Headings that the {clue} overrule: {'; '.join(renamed)}."
    yield from dict.fromkeys(sentence for table in tables for sentence in table.reading)
    yield from survey.notes


def _notes_on_sources(survey: Survey) -> Iterator[str]:
    """The notes on which faulty tables were taken to be typed, and which to be OCR text."""
    faulty = [table for table in survey.tables if table.cells.status != "identical"]
    for source, meaning in _SOURCES.items():
        tables = [table.cells for table in faulty if table.source.name == source]
        if tables:
            is_all = len(tables) == len(faulty)
            listed = "The text" if is_all else ", ".join(map(short_name, tables))
            yield f"{listed} was taken for {meaning}"


def notes_on_marks(survey: Survey) -> Iterator[str]:
    """The notes on marks that were not used, moved to another file, or need more detail."""
    if not survey.marks:
        return
    lines_by_reason: dict[str, list[str]] = {}
    for line, reason in survey.marks.unused:
        lines_by_reason.setdefault(reason, []).append(line)
    for reason, lines in lines_by_reason.items():
        more = f" and {len(lines) - _NAMED_MARKS:,} more" if lines[_NAMED_MARKS:] else ""
        yield f"Not used: the mark in {', '.join(lines[:_NAMED_MARKS])}{more}, since {reason}."
    for marked, read in survey.marks.moved.items():
        yield f"The marks for {marked} were taken to be for {read}."
    values = Counter(
        (case.table.cells.key, cell) for case in confirmed(survey) if (cell := case.cell)
    )
    for (key, (row, column)), count in values.items():
        if count > 1:
            place = f"{names.name(key)}, row {row + 1}, column {column + 1}"
            yield f"The marks give {place} {count} different printed values. Keep the true one."
    if count := survey.marks.outdated:
        yield f"{_are(count, 'mark')} no longer needed, since nothing differs there now."
    for case in confirmed(survey):
        if case.finding in ("unread", "unlisted") and not case.printed:
            yield f"Say what the page has at {names.place(case)}: fill in `printed` in the marks."


def _renamed(table: Comparison) -> str:
    key, number = table.key, int(table.heading or 0)
    transposed = table.status != "identical" and any(
        (other.weight, other.row_basis, other.column_basis)
        == (key.weight, key.column_basis, key.row_basis)
        for other in BOOK[number - 1 : number]
    )
    hint = " (are rows and columns exchanged?)" if transposed else ""
    return f"Nr. {table.heading} over {short_name(table)}{hint}"
