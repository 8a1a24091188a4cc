"""Giving each mark to its case, and each table the status that follows from the marks.

A mark holds for the reading at which the person looked. If a cell now reads otherwise, or its right
value has changed, the mark is not used, and a note says so.
"""

import re
from collections.abc import Iterator, Sequence

from junker_tables.book.order import printed_order
from junker_tables.errors import InputError
from junker_tables.scan.comparison_result import MarksOutcome, Survey
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.cells import Status
from junker_tables.scan.judge.review_cases import OF_ONE_CELL, Case, Mark, case_of_cell, files_of
from junker_tables.scan.labels.functions import read_label
from junker_tables.scan.marks.fractions_saved_as_dates import may_be_saved_as
from junker_tables.scan.marks.read_marks import MarkedLine, MarksFile
from junker_tables.table_readers.cell_values import read_entry

_CaseKey = tuple[str, str, int | None, int | None]
"""A table, a category of finding, a row and a column."""


def apply_marks(survey: Survey, file: MarksFile) -> None:
    """Give each mark of a file to its case in the survey, and update the status of each table."""
    applier = _MarkApplier(survey, file)
    for line in file.lines:
        applier.take(line)
    survey.marks = applier.marks
    cases: dict[int, list[Case]] = {}
    for case in survey.cases:
        cases.setdefault(id(case.table), []).append(case)
    for table in survey.tables:
        table.cells.status = _status(table, cases.get(id(table), []))


class _MarkApplier:
    """Finds the case for each marked line, and records the lines that fit none."""

    def __init__(self, survey: Survey, file: MarksFile) -> None:
        self.marks, self._cases = MarksOutcome(file.path, file.digest), survey.cases
        self._named_files = file.named_files
        self._read_files = {file for table in survey.tables for file in files_of(table)}
        self._tables: dict[str, list[Finding]] = {}
        for table in survey.tables:
            self._tables.setdefault(_name_of(table), []).append(table)
        self._at: dict[_CaseKey, list[Case]] = {}
        for case in survey.cases:
            self._at.setdefault(_key_of(case), []).append(case)
        self._line_of: dict[Case, MarkedLine] = {}

    def take(self, line: MarkedLine) -> None:
        """Give the mark of one line to its case, or record why it is not used."""
        name, finding = _table_name(line.fields["table"]), line.fields["finding"].lower()
        tables = self._tables.get(name, [])
        files = self._files_meant(line, {file for table in tables for file in files_of(table)})
        if not files:
            what = "file was not read" if tables else "table was not checked"
            self._leave(line, f"its {what}", is_kept=True)
            return
        place = name, _category(finding), line.row, line.column
        cases = [case for case in self._at.get(place, ()) if case.file in files]
        cases = cases or [case for case in self._unlisted(line, place) if case.file in files]
        if fitting := [case for case in cases if _fits(line, case)]:
            unmarked = (case for case in fitting if case not in self._line_of)
            self._mark(next(unmarked, fitting[0]), line)
        elif cases:
            self._leave(line, _change(line, cases[0]), is_kept=False)
        elif line.mark is Mark.MISPRINT:
            self._leave(line, "nothing differs there now", is_kept=True)
        else:
            self.marks.outdated += 1

    def _unlisted(self, line: MarkedLine, place: _CaseKey) -> Iterator[Case]:
        """A new case for a marked cell that the report does not list, being excused or right."""
        name, category, row, column = place
        if category != "cell":
            return
        for table in self._tables[name]:
            cells = table.cells
            if row is None or column is None or not _has_cell(table, row, column):
                raise InputError(
                    f"{line.where} names no cell of {line.fields['table']}, which has "
                    f"{len(cells.truth)} rows and {len(cells.truth[0])} columns. Correct it."
                )
            if _is_added(line):
                yield case_of_cell(table, "unlisted", row, column)
            elif (row, column) in cells.unread:
                yield case_of_cell(table, "unread", row, column)
            else:
                for difference in cells.differences:
                    if difference[:2] == (row, column):
                        yield case_of_cell(table, "differs", row, column, difference.scanned)

    def _files_meant(self, line: MarkedLine, files: set[str]) -> set[str]:
        """Which of these files a line may speak of.

        The file that it names may have been renamed.
        """
        marked_file = line.fields["file"]
        if not marked_file:
            return files
        if marked_file in self._read_files:
            return files & {marked_file}
        free = files - self._named_files
        return {file for file in free if _file_name(file) == _file_name(marked_file)} or free

    def _mark(self, case: Case, line: MarkedLine) -> None:
        printed = _printed(line, case)
        if (other := self._line_of.get(case)) and (case.mark, case.printed) != (line.mark, printed):
            raise InputError(f"{other.where} and {line.where} mark one cell differently. Keep one.")
        if case not in (listed := self._at.setdefault(_key_of(case), [])):
            listed.append(case)
            self._cases.append(case)
        case.mark, case.printed, case.stated_page = line.mark, printed, line.printed_page
        self._line_of[case] = line
        if line.fields["file"] and _file_name(line.fields["file"]) != _file_name(case.file):
            self.marks.moved[line.fields["file"]] = case.file

    def _leave(self, line: MarkedLine, reason: str, is_kept: bool) -> None:
        self.marks.unused.append((line.where, reason))
        if is_kept:
            self.marks.kept.append(line.fields)


def _has_cell(table: Finding, row: int, column: int) -> bool:
    return row < len(table.cells.truth) and column < len(table.cells.truth[0])


def _is_added(line: MarkedLine) -> bool:
    """Whether a person added this line to the file, so that it comes from no report."""
    return line.fields["finding"].lower() in ("", "unlisted")


def _category(finding: str) -> str:
    return "cell" if not finding or finding in OF_ONE_CELL else finding


def _key_of(case: Case) -> _CaseKey:
    return _name_of(case.table), _category(case.finding), case.row, case.column


def _name_of(table: Finding) -> str:
    return _table_name(str(table.cells.key.number or table.cells.key.stem))


def _table_name(text: str) -> str:
    """A table's name in the one form in which marks and cases are compared.

    >>> [_table_name(text) for text in ("Nr. 48", "48", "nr-048", "w7-0-f")]
    ['48', '48', '48', 'w7-0-f']
    """
    number = re.fullmatch(r"(?i)(?:n[ro]\W*)?0*([0-9]+)\.?", text)
    return number[1] if number else text


def _file_name(path: str) -> str:
    """The name of a file without its folder, on whichever system the path was written."""
    return re.split(r"[/\\]", path)[-1]


def _fits(line: MarkedLine, case: Case) -> bool:
    """Whether a line was marked for the same reading and the same right value as this case has."""
    fields = line.fields
    if _is_added(line):
        _check_labels(line, case)
        given = [key for key in ("scanned", "computed") if fields[key]]
        return all(may_be_saved_as(fields[key], getattr(case, key)) for key in given)
    if not may_be_saved_as(fields["computed"], case.computed):
        return False
    if fields["finding"].lower() == case.finding and may_be_saved_as(
        fields["scanned"], case.scanned
    ):
        return True
    if not case.cell:
        return False
    if line.mark is Mark.MISPRINT:
        return bool(fields["printed"])
    # The same picture shows the same number, whatever another version has read in it.
    return case.cutout is not None and _file_name(fields["file"]) == _file_name(case.file)


def _check_labels(line: MarkedLine, case: Case) -> None:
    """Refuse a line whose labels are not those of the row and the column that it names."""
    key = case.table.cells.key
    if not (key.kind and case.cell):
        return
    for side, basis, place in zip(
        ("row", "column"), (key.row_basis, key.column_basis), case.cell, strict=True
    ):
        text = line.fields[f"{side}_label"]
        label = read_label(text) if text else None
        if text and not (label and label.partition == printed_order(basis, key.weight)[place]):
            raise InputError(
                f"{line.where} names {side} {place + 1}, which does not have the label {text}. "
                "Correct one of the two."
            )


def _change(line: MarkedLine, case: Case) -> str:
    """The reason why a mark no longer fits its case."""
    if line.fields["computed"] and not may_be_saved_as(line.fields["computed"], case.computed):
        return f"it takes {line.fields['computed']} for the right value, which is {case.computed}"
    was = _reading(line.fields["finding"], line.fields["scanned"])
    return (
        f"it was set on {was}, where there is now {_reading(case.finding, case.scanned)}. Mark it "
        "again, or put what the page has in the column `printed`"
    )


def _reading(finding: str, scanned: str) -> str:
    return "an unread cell" if finding == "unread" else scanned or "a blank"


def _printed(line: MarkedLine, case: Case) -> str:
    """What the page has, according to a line. A value that contradicts the mark is refused."""
    text = line.fields["printed"]
    if not (text and case.cell):
        return text
    entry = read_entry("" if text.lower() == "blank" else text)
    is_right = entry.value is not None and entry.value == read_entry(case.computed).value
    if line.mark is (Mark.MISPRINT if is_right else Mark.MISREADING):
        raise InputError(
            f"{line.where} marks a {line.mark}, but its printed value {text} is "
            f"{'' if is_right else 'not '}the right one. Correct the mark or the value."
        )
    if line.mark is not Mark.MISPRINT:
        return ""
    if case.table.cells.key.kind and "." in entry.text and entry.value is not None:
        if entry.value.denominator == 1:  # as pandas saves a column with blanks
            return str(entry.value)
        fraction = entry.value.limit_denominator(1000)
        raise InputError(
            f"{line.where} has the decimal {text} as its printed value. Type a fraction with an "
            f"apostrophe before it, as in '{fraction}."
        )
    return entry.text or "blank"


def _status(table: Finding, cases: Sequence[Case]) -> Status:
    """The status of a table after the marks. It is settled if each fault was a misreading."""
    cells = table.cells
    if any(case.mark is Mark.MISPRINT for case in cases) and cells.status != "unreadable":
        return "differs"
    misread = [case for case in cases if case.mark is Mark.MISREADING]
    if not misread or cells.status in ("identical", "unreadable"):
        return cells.status
    explained = {cell for case in misread for cell in case.explains}
    if (
        any(case.is_open and case.finding != "unread" for case in cases)
        or any(difference[:2] not in explained for difference in cells.differences)
        or cells.unreadable_columns
        or (cells.surplus and table.source.confuses)
    ):
        return "differs"
    return "settled" if explained.issuperset(cells.unread) else "undecided"
