"""A survey for the terminal: a summary that fits one screen, or a grid for each table."""

import textwrap
from collections.abc import Iterator

from rich.console import Console
from rich.segment import Segment
from rich.style import Style

from junker_tables.render.terminal import BOLD, Line, blocks, paint, script_of
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.identify.transformed_tables import whole_of
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.review_cases import Case, Mark
from junker_tables.scan.marks.read_marks import MEANINGS
from junker_tables.scan.report import (
    comparison_grid,
    counts,
    errata,
    fault_wording,
    summary,
)
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.scan.report.label_cutouts import is_pictured
from junker_tables.textio.escaping import visible

_STATUS_COLOURS = {
    "identical": "green",
    "settled": "green",
    "undecided": "blue",
    "differs": "yellow",
    "unreadable": "red",
}
_MARK_STYLES = {
    ">": Style(color="blue"),
    **dict.fromkeys("sdfc", Style(color="yellow")),
    **dict.fromkeys("mu", Style(dim=True)),
    "?": Style(color="magenta"),
    "!": Style(color="red", bold=True),
}
_SCREEN = 24  # lines
_FEW = 7  # cells, which are all listed
_AT_LEAST = 3  # of more
_LONGEST_ENTRY = 24
_LONGEST_LIST = 10


def overview(survey: Survey, console: Console) -> Iterator[str]:
    """The summary of a survey, which fits one screen if it can."""
    top = _opening(survey, console)
    lines = [
        fault_wording.on_lines(table, fault) for table in survey.tables for fault in table.lines
    ]
    top += _listed("Whole rows and columns:", lines, console)
    bottom = _excused(survey, console) + _statuses(survey, console)
    for sentence in [*summary.notes(survey), _advice(survey)]:
        bottom += _paragraph(sentence, console)
    bottom += _listed("Not checked:", summary.on_unchecked(survey), console)
    misprints = [_case_line(case) for case in errata.confirmed(survey)]
    top += _listed("Misprints:", misprints, console)
    room = _SCREEN - len(top) - len(bottom)
    yield paint(console, top + _to_look_up(survey, room, console) + bottom)


def grids(survey: Survey, console: Console) -> Iterator[str]:
    """The report of `--number`: each table as a grid of what was read beside what is right."""
    yield paint(console, _opening(survey, console))
    for table in survey.tables:
        yield "\n"
        yield from _grid(table, [case for case in survey.cases if case.table is table], console)
    notes = [f"Absent: Nr. {names.ranges(survey.absent)}."] if survey.absent else []
    notes += summary.notes(survey)
    yield paint(console, [line for note in notes for line in _paragraph(note, console)])
    yield paint(console, _listed("Not checked:", summary.on_unchecked(survey), console))


def _opening(survey: Survey, console: Console) -> list[Line]:
    """The first lines of a report. The headline is never broken, so that `head -1` shows it all."""
    first = [Segment(visible(summary.headline(survey)), BOLD)]
    heading = _paragraph(names.heading(survey), console)
    return [first, *heading, *_paragraph(summary.answer(survey), console)]


def _to_look_up(survey: Survey, room: int, console: Console) -> list[Line]:
    """The open cases, as far as they fit in this many lines. A few are all shown."""
    cases = [case for case in survey.cases if case.is_open and not case.fault]
    if all(case.finding == "label" for case in cases) and len(cases) < 2:  # the headline has it
        return []
    order = ", the strongest first" if cases[1:] else ""
    title = _paragraph(f"To look up on the page{order}:", console, BOLD)

    def first(count: int) -> list[Line]:
        texts = [_case_line(case) for case in cases[:count]]
        if cases[count:]:
            texts.append(f"and {len(cases) - count:,} more")
        lines = [line for text in texts for line in _paragraph(text, console, indent="  ")]
        return title + lines + _paragraph(fault_wording.on_evidence(cases[:count]), console)

    count = len(cases) if len(cases) <= _FEW else _AT_LEAST
    while count < len(cases) and len(first(count + 1)) <= room:
        count += 1
    return first(count)


def _statuses(survey: Survey, console: Console) -> list[Line]:
    statuses = list(counts.status_lines(survey))
    shown_statuses = [counts.status_word(survey, status) for status, _, _ in statuses]
    width, lines = max([len("unreadable"), *map(len, shown_statuses)]), []
    for shown, (status, count, numbers) in zip(shown_statuses, statuses, strict=True):
        head = f"{shown:<{width}} {count:>4}  "
        first, *rest = textwrap.wrap(
            visible(numbers), max(console.width - len(head), 20), break_on_hyphens=False
        )
        lines.append([Segment(head, Style(color=_STATUS_COLOURS.get(status))), Segment(first)])
        lines += ([Segment(" " * len(head) + text)] for text in rest)
    return lines


def _advice(survey: Survey) -> str:
    if counts.has_faulty_ocr(survey):
        labels = counts.totals(survey)["misread_labels"]
        rest = (
            f"everything, also the {labels:,} labels that were misread"
            if labels > 1
            else "everything"
        )
        return f"{counts.on_chance(survey)} --out report.html shows {rest}."
    if not any(case.is_open and case.finding != "label" for case in survey.cases):
        return ""
    shows = " shows each as it is printed, and" if any(map(is_pictured, survey.tables)) else ""
    return f"--out report.html{shows} lets you mark the misprints."


def _listed(title: str, texts: list[str], console: Console) -> list[Line]:
    shown = texts[:_LONGEST_LIST]
    if more := len(texts) - len(shown):
        shown.append(f"and {more:,} more, which the other formats list")
    lines = [line for text in shown for line in _paragraph(text, console, indent="  ")]
    return [[Segment(title, BOLD)], *lines] if texts else []


def _excused(survey: Survey, console: Console) -> list[Line]:
    """The differences of OCR text that are not to be looked up, if they are few."""
    texts: list[str] = []
    for table in (table for table in survey.tables if table.source.confuses):
        cells, listed = table.cells, {suspect.cell for suspect in table.suspects}
        name = names.short_name(cells)
        others = [difference for difference in cells.differences if difference[:2] not in listed]
        if len(texts) + len(others) + len(cells.surplus) > _FEW:
            return []
        texts += (
            f"{name}, {names.cell(cells, row, column)}: read {_short(scanned) or 'nothing'}, "
            f"right {computed} ({cause})"
            for row, column, scanned, computed, cause in others
        )
        texts += (f"{name} has no cell for {_short(text)}" for text in cells.surplus)
    return _listed("Further differences:", texts, console)


def _grid(finding: Finding, cases: list[Case], console: Console) -> Iterator[str]:
    table = finding.cells
    lines = _paragraph(f"{names.title(table)}: {table.status}", console, BOLD)
    yield paint(console, lines + _paragraph(fault_wording.remarks(finding), console))
    arrow = "->" if console.options.ascii_only else "→"

    def segment(cell: comparison_grid.ShownCell) -> Segment:
        read = "" if cell.mark in ("", ">") else f"{_short(cell.read) or '_'}{arrow}"
        return Segment(f"{read}{cell.right} {cell.mark}".strip(), _MARK_STYLES.get(cell.mark))

    shown = list(comparison_grid.shown_rows(finding))
    labels, columns = names.axis_labels(table, script_of(console))
    width = max(len(row.verdict) for row in shown)
    rows = [
        f"{i:>{len(str(len(shown)))}} {row.verdict:<{width}} {label}"
        for i, (row, label) in enumerate(zip(shown, labels, strict=True), start=1)
    ]
    yield from blocks(console, rows, columns, [list(map(segment, row.cells)) for row in shown])
    texts = []
    if marks := {cell.mark for row in shown for cell in row.cells} - {""}:
        texts.append(f"Each number stands in the column to which it belongs: read{arrow}correct.")
        texts += (
            f"  {mark}  {meaning}"
            for mark, meaning in comparison_grid.MARKS.items()
            if mark in marks
        )
    texts += (fault_wording.on_lines(finding, fault) for fault in finding.lines)
    listed = [case for case in cases if case.suspect or case.mark]
    texts += (f"{'Look up' if case.is_open else 'Seen:'} {_case_line(case)}" for case in listed)
    texts.append(fault_wording.on_evidence(listed))
    texts += (
        f"Left over in row {i}: what was read as {' '.join(map(_short, row.left_over))}"
        for i, row in enumerate(shown, start=1)
        if row.left_over
    )
    texts += (
        f"A line that fits no row: {line}" for line in comparison_grid.unplaced_lines(finding)
    )
    texts += ["Misread labels:"] if table.labels else []
    texts += (
        f"  {label.side} {label.place + 1}: {label.scanned} for {label.computed}"
        for label in table.labels
    )
    lines = [line for text in texts for line in _paragraph(text, console)]
    yield paint(console, [[], *lines] if lines else [])


def _case_line(case: Case) -> str:
    if case.fault:
        return fault_wording.on_lines(case.table, case.fault)
    if case.mark is Mark.MISPRINT:
        reading = f"printed {_short(errata.printed(case))}"
    elif case.finding == "unread":
        reading = "unread"
    else:
        what = "its label reads" if case.finding == "label" else "read"
        reading = f"{what} {_short(case.scanned) or 'nothing'}"
    if case.finding == "surplus":
        reading += ", for which the table has no cell"
    elif case.finding != "label":
        standard = "computed" if whole_of(case.table.cells.key).kind else "transcribed"
        reading += f", {standard} {_short(case.computed)}"
    mark = f'marked "{MEANINGS[case.mark]}"' if case.mark and case.mark != Mark.MISPRINT else ""
    facts = reading, fault_wording.evidence(case) if case.is_open else "", mark
    return f"{names.place(case)}: {'; '.join(filter(None, facts))}"


def _short(text: str) -> str:
    """An entry for display. A long text is cut short, but a number never is."""
    text = visible(text)
    is_number = not text.strip("-0123456789/.")
    return text if is_number or len(text) <= _LONGEST_ENTRY else text[:_LONGEST_ENTRY] + "..."


def _paragraph(
    text: str, console: Console, style: Style | None = None, indent: str = ""
) -> list[Line]:
    lines = textwrap.wrap(
        visible(text),
        console.width,
        initial_indent=indent,
        subsequent_indent=indent * 2,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [[Segment(line, style)] for line in lines]
