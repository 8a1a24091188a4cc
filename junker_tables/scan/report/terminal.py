"""A survey for the terminal: a summary that fits one screen, or a grid for each table."""

import textwrap
from collections import Counter
from collections.abc import Iterator

from rich.console import Console
from rich.segment import Segment
from rich.style import Style

from junker_tables.render.terminal import BOLD, Line, blocks, paint, script_of
from junker_tables.scan.compare import Survey
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.report import grid, words
from junker_tables.textio.escaping import visible

_STATUS_COLOURS = {
    "identical": "green",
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
_LONGEST_ENTRY = 24
_LONGEST_LIST = 10


def summary(survey: Survey, console: Console) -> Iterator[str]:
    top = _opening(survey, console) + _paragraph(words.answer(survey), console)
    top += _listed("Whole rows and columns:", words.line_faults(survey), console)
    bottom: list[Line] = []
    if words.suspects(survey):
        top += _paragraph(words.invitation(survey), console, BOLD)
    bottom += _few_differences(survey, console)
    for status, count, names in words.status_lines(survey):
        head = f"{status:<10} {count:>4}  "
        first, *rest = textwrap.wrap(
            names, max(console.width - len(head), 20), break_on_hyphens=False
        )
        bottom.append([Segment(head, Style(color=_STATUS_COLOURS.get(status))), Segment(first)])
        bottom += ([Segment(" " * len(head) + text)] for text in rest)
    for sentence in words.notes(survey):
        bottom += _paragraph(sentence, console)
    if any(map(words.has_faults, survey.tables)):
        hint = f" {words.CHANCE} --number N shows one table, and --format html everything."
        hint = hint if words.differs_as_text(survey) else ""
        bottom += _paragraph(words.caveat(survey) + hint, console)
    bottom += _listed("Not checked:", words.on_unchecked(survey), console)
    suspects, room = words.suspects(survey), _SCREEN - len(top) - len(bottom) - 1
    for count, (table, suspect) in enumerate(suspects):
        lines = _paragraph(_suspect_line(table, suspect), console, indent="  ")
        if (room := room - len(lines)) < 0 and len(suspects) > _FEW and count > 2:
            top.append([Segment(f"  and {len(suspects) - count:,} more")])
            break
        top += lines
    yield paint(console, top + bottom)


def grids(survey: Survey, console: Console) -> Iterator[str]:
    yield paint(console, _opening(survey, console))
    for table in survey.tables:
        yield "\n"
        yield from _grid(table, console)
    notes = [f"Absent: Nr. {words.ranges(survey.absent)}."] * bool(survey.absent)
    notes += words.notes(survey)
    yield paint(console, [line for note in notes for line in _paragraph(note, console)])
    yield paint(console, _listed("Not checked:", words.on_unchecked(survey), console))


def _opening(survey: Survey, console: Console) -> list[Line]:
    """The first line is never broken, so that it says everything also to `head -1`."""
    first = [Segment(visible(words.headline(survey)), BOLD)]
    return [first, *_paragraph(words.heading(survey), console)]


def _listed(title: str, texts: list[str], console: Console) -> list[Line]:
    shown = texts[:_LONGEST_LIST]
    if more := len(texts) - len(shown):
        shown.append(f"and {more:,} more, which the other formats list")
    lines = [line for text in shown for line in _paragraph(text, console, indent="  ")]
    return [[Segment(title, BOLD)], *lines] if texts else []


def _few_differences(survey: Survey, console: Console) -> list[Line]:
    """Those that have a cause, and entries that have no cell, if they are few."""
    texts: list[str] = []
    for table in survey.tables:
        listed, name = {suspect.cell for suspect in table.suspects}, words.short_name(table.cells)
        listed |= {cell for fault in table.lines for cell in fault.cells}
        texts += (
            f"{name}, row {each.row + 1}, column {each.column + 1}: read "
            f"{_short(each.scanned) or 'nothing'}, right {each.computed} ({each.cause})"
            for each in table.cells.differences
            if (each.row, each.column) not in listed
        )
        in_lines = Counter(text for fault in table.lines for text in fault.surplus)
        alone = (Counter(table.cells.surplus) - in_lines).elements()
        texts += (f"{name} has no cell for {_short(text)}" for text in alone)
        texts += (f"{words.place(table.cells, *cell)}: unread" for cell in table.cells.unread)
    if not 0 < len(texts) <= _FEW:
        return []
    lines = (line for text in texts for line in _paragraph(text, console, indent="  "))
    return [
        [Segment("Further differences:" if words.differs_as_text(survey) else "Also:", BOLD)],
        *lines,
    ]


def _grid(finding: Finding, console: Console) -> Iterator[str]:
    table = finding.cells
    lines = _paragraph(f"{words.title(table)}: {table.status}", console, BOLD)
    yield paint(console, lines + _paragraph(words.remarks(finding), console))
    arrow = "->" if console.options.ascii_only else "→"

    def segment(cell: grid.Shown) -> Segment:
        read = "" if cell.mark in ("", ">") else f"{_short(cell.read) or '_'}{arrow}"
        return Segment(f"{read}{cell.right} {cell.mark}".strip(), _MARK_STYLES.get(cell.mark))

    shown = list(grid.shown_rows(finding))
    labels, columns = grid.axis_labels(table, script_of(console))
    width = max(len(row.verdict) for row in shown)
    rows = [
        f"{i:>{len(str(len(shown)))}} {row.verdict:<{width}} {label}"
        for i, (row, label) in enumerate(zip(shown, labels, strict=True), start=1)
    ]
    yield from blocks(console, rows, columns, [list(map(segment, row.cells)) for row in shown])
    texts = []
    if marks := {cell.mark for row in shown for cell in row.cells} - {""}:
        texts.append(f"Each number stands in the column to which it belongs: read{arrow}right.")
        texts += (f"  {mark}  {meaning}" for mark, meaning in grid.MARKS.items() if mark in marks)
    texts += (words.on_lines(finding, fault) for fault in finding.lines)
    texts += (f"Look up {_suspect_line(finding, suspect)}" for suspect in finding.suspects)
    texts += (
        f"Left over in row {i}: {' '.join(map(_short, row.left_over))}"
        for i, row in enumerate(shown, start=1)
        if row.left_over
    )
    texts += (f"A line that fits no row: {line}" for line in grid.unplaced_lines(finding))
    texts += ["Misread labels:"] * bool(table.labels)
    texts += (f"  {x.side} {x.place + 1}: {x.scanned} for {x.computed}" for x in table.labels)
    lines = [line for text in texts for line in _paragraph(text, console)]
    yield paint(console, [[], *lines] if lines else [])


def _suspect_line(table: Finding, suspect: Suspect) -> str:
    right = f"{'computed' if table.cells.key.kind else 'transcribed'} {_short(suspect.computed)}"
    facts = (
        f"read {_short(suspect.scanned) or 'nothing'}, {right}",
        words.evidence(suspect),
    )
    place = words.place(table.cells, suspect.row, suspect.column, suspect.cell)
    return f"{place}: {'; '.join(filter(None, facts))}"


def _short(text: str) -> str:
    """Words in a cell are cut short; a number never is."""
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
