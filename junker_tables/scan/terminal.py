"""A survey for the terminal: a summary that fits one screen, or a grid for each table."""

import textwrap
from collections.abc import Iterator

from rich.console import Console
from rich.segment import Segment
from rich.style import Style

from junker_tables.render.terminal import BOLD, Line, blocks, paint, script_of
from junker_tables.scan import report
from junker_tables.scan.classify import Cause
from junker_tables.scan.compare import Comparison, Difference
from junker_tables.scan.survey import Survey
from junker_tables.textio.escaping import visible

_STATUS_COLOURS = {"identical": "green", "differs": "yellow", "unreadable": "red"}
_CAUSE_STYLES = {
    Cause.SIGN: Style(color="magenta"),
    Cause.DIGIT: Style(color="yellow"),
    Cause.FRACTION: Style(color="green"),
    Cause.SHIFTED: Style(color="blue"),
    Cause.MISSING: Style(dim=True),
    Cause.UNEXPLAINED: Style(color="red", bold=True),
}
_LISTED = 7  # cells in the summary
_LONGEST_ENTRY = 24


def summary(survey: Survey, console: Console) -> Iterator[str]:
    lines: list[Line] = []
    for status, count, names in report.status_lines(survey):
        head = f"{status:<10} {count:>4}  "
        first, *rest = textwrap.wrap(
            names, max(console.width - len(head), 20), break_on_hyphens=False
        )
        lines.append([Segment(head, Style(color=_STATUS_COLOURS.get(status))), Segment(first)])
        lines += ([Segment(" " * len(head) + text)] for text in rest)
    for sentence in report.findings(survey):
        lines += _paragraph(sentence, console)
    cells = [(table, each) for table in survey.tables for each in table.differences]
    if len(cells) > _LISTED:
        cells = [(table, each) for table, each in cells if each.worth_checking]
        if cells:
            title = "Worth checking on the page (unexplained, in a row that is otherwise right):"
            lines += _paragraph(title, console, BOLD)
    lines += ([Segment(_cell_line(*cell))] for cell in cells[:_LISTED])
    if len(cells) > _LISTED:
        lines.append([Segment(f"  and {len(cells) - _LISTED:,} more")])
    if not survey.agrees:
        hint = "--number N shows one table, and --format markdown lists every cell."
        lines += _paragraph(f"{report.CAVEAT} {hint}", console)
    yield paint(console, lines)


def grids(survey: Survey, console: Console) -> Iterator[str]:
    for index, table in enumerate(survey.tables):
        yield "\n" * bool(index)
        yield from _grid(table, console)
    notes = [f"Absent: Nr. {report.ranges(survey.absent)}."] * bool(survey.absent)
    yield paint(
        console, [line for n in notes + survey.passed_over for line in _paragraph(n, console)]
    )


def _grid(table: Comparison, console: Console) -> Iterator[str]:
    source = f", in {table.source}" if table.source else ""
    lines = _paragraph(f"{table.key.title}{source}: {table.status}", console, BOLD)
    yield paint(console, lines + _paragraph(" ".join(report.remarks(table)), console))
    if table.status == "unreadable":
        return
    arrow = "->" if console.options.ascii_only else "→"
    cells = [[Segment(text) for text in row] for row in table.truth]
    for row in cells:
        for j in table.unreadable_columns:
            row[j] = Segment("#")
    for each in table.differences:
        text = f"{_short(each.scanned) or '_'}{arrow}{each.computed} {report.MARKS[each.cause]}"
        cells[each.row][each.column] = Segment(text, _CAUSE_STYLES[each.cause])
    yield from blocks(console, *report.axis_labels(table, script_of(console)), cells)
    lines = [[]] if table.differences or table.labels else []
    if table.differences:
        lines.append([Segment(f"read{arrow}right, with _ for a blank, and the cause:")])
    for cause, count in sorted(table.causes.items(), key=lambda pair: list(Cause).index(pair[0])):
        lines.append([Segment(f"  {report.MARKS[cause]}  {cause}: {count}", _CAUSE_STYLES[cause])])
    if table.labels:
        lines.append([Segment("Misread labels:")])
    lines += (
        [Segment(f"  {each.side} {each.place + 1}: {visible(each.scanned)} for {each.computed}")]
        for each in table.labels
    )
    yield paint(console, lines)


def _cell_line(table: Comparison, each: Difference) -> str:
    return (
        f"  {visible(report.short_name(table))}, row {each.row + 1}, column {each.column + 1}: "
        f"read {_short(each.scanned) or 'nothing'}, right {each.computed} ({each.cause})"
    )


def _short(text: str) -> str:
    """Words in a cell are cut short; a number never is."""
    text = visible(text)
    is_number = not text.strip("-0123456789/.")
    return text if is_number or len(text) <= _LONGEST_ENTRY else text[:_LONGEST_ENTRY] + "..."


def _paragraph(text: str, console: Console, style: Style | None = None) -> list[Line]:
    lines = textwrap.wrap(
        visible(text), console.width, break_long_words=False, break_on_hyphens=False
    )
    return [[Segment(line, style)] for line in lines]
