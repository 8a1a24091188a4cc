"""The list of errata and its caption, for LaTeX and Markdown."""

from typing import NamedTuple

from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.identify.explanations import counted
from junker_tables.scan.judge.review_cases import Case, Mark
from junker_tables.scan.report import counts
from junker_tables.scan.report import table_and_cell_names as names


class Errata(NamedTuple):
    """A list of errata. `printed` and `right` are the titles of its last two columns."""

    cases: list[Case]
    caption: str
    has_pages: bool
    printed: str
    right: str


def errata(survey: Survey) -> Errata:
    """The errata of a survey: the confirmed misprints, or without marks all that differs."""
    if survey.marks:
        cases = confirmed(survey)
    else:
        cases = _in_order([case for case in survey.cases if case.finding != "unread"])
    caption = [_subject(survey), _certainty(survey, cases), *_limits(survey)]
    if any(case.page and not case.printed_page for case in cases):
        caption.append("A page in brackets is counted in the file.")
    return Errata(
        cases,
        " ".join(filter(None, caption)),
        has_pages=any(map(page, cases)),
        printed="printed" if survey.marks else "printed, as read",
        right="transcribed" if survey.against else "right",
    )


def confirmed(survey: Survey) -> list[Case]:
    """The cases that a person has marked as misprints, in the order of the book."""
    return _in_order([case for case in survey.cases if case.mark is Mark.MISPRINT])


def page(case: Case) -> str:
    """The printed number of the page of a case, or else its number in the file, in brackets."""
    if case.printed_page:
        return str(case.printed_page)
    return f"[{case.page}]" if case.page else ""


def printed(case: Case) -> str:
    """What the page has at a case, as a person stated it or else as it was read."""
    if case.printed:
        return case.printed
    return "not stated" if case.finding in ("unread", "unlisted") else case.scanned or "blank"


def _in_order(cases: list[Case]) -> list[Case]:
    """These cases in the order of the book. What several readings share is one erratum."""
    distinct: dict[object, Case] = {}
    for case in sorted(cases, key=lambda case: not case.printed_page):
        table, entry = case.table.cells.key, printed(case)
        what = case if case.finding == "surplus" else (case.fault and case.finding, entry)
        distinct.setdefault((table, case.row, case.column, what), case)
    return sorted(distinct.values(), key=_rank)


def _rank(case: Case) -> tuple[object, ...]:
    key = case.table.cells.key
    row, column = (-1 if place is None else place for place in (case.row, case.column))
    return key.rank, key.stem, case.finding == "surplus", row, column


def _subject(survey: Survey) -> str:
    what = "Misprints" if survey.marks else "Differences"
    if survey.against:
        return f"{what} in {names.source(survey)}, compared with {survey.against.name}."
    keys = {table.cells.key for table in survey.tables}
    is_junkers = all(key.number for key in keys)
    tables = f"{len(keys)} of Junker's tables" if is_junkers else counted(len(keys), "table")
    return f"{what} found by comparing {names.source(survey)} with the computed values of {tables}."


def _certainty(survey: Survey, cases: list[Case]) -> str:
    if not survey.marks:
        return "They were not confirmed by eye, and each may be a misreading." if cases else ""
    sentences = ["Each was confirmed by eye."] if cases else []
    if count := sum(case.is_open for case in survey.cases):
        sentences.append(f"Still open, and not listed: {counted(count, 'case')}.")
    return " ".join(sentences)


def _limits(survey: Survey) -> list[str]:
    """The sentence on why the list of errata may be incomplete, if it may."""
    limits = []
    if counts.has_faulty_ocr(survey):
        limits.append("cells that the text has lost, or misread in a usual way")
    settled = sum(case.finding == "unread" for case in survey.cases) if survey.marks else 0
    if unread := counts.totals(survey)["unread"] - settled:
        limits.append(counted(unread, "unread cell"))
    if failing := sum(item.fails for item in survey.unchecked):
        limits.append(f"{counted(failing, 'place')} in the source that could not be checked")
    if any(table.transcript.labels_unread for table in survey.tables):
        limits.append("the labels")
    if survey.marks and survey.marks.unused:
        limits.append(f"{counted(len(survey.marks.unused), 'mark')} that fitted no case")
    return [f"Not covered: {'; '.join(limits)}."] if limits else []
