"""A table for the terminal, in as many column blocks as its width needs. No cell is ever cut."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style

from junker_tables.book.grid import Grid
from junker_tables.notation.cells import blank_zero
from junker_tables.notation.symbols import Script
from junker_tables.render.line_breaking import break_evenly, break_runs
from junker_tables.render.options import Options
from junker_tables.textio.escaping import visible

Line = list[Segment]

BOLD, LABEL, RULE = Style(bold=True), Style(color="cyan"), Style(dim=True)
_GAP = "  "


def script_of(console: Console) -> Script:
    """The script for labels on a console: Unicode if it can show that, and else plain text."""
    return "plain" if console.options.ascii_only else "unicode"


def render(table: Grid, options: Options, console: Console) -> Iterator[str]:
    """The text of a table for a console, as a grid or as equations, piece by piece."""
    script = script_of(console)
    yield paint(console, [[Segment(table.title, BOLD)]])
    pieces = visible(
        options.caption or table.description[0].upper() + table.description[1:]
    ).split()
    yield paint(console, _wrapped(pieces, console.width, ""))
    if options.style == "equations":
        yield "\n"
        for left, terms in table.identities(options.notation, script):
            pieces = [f"{left} = {terms[0]}", *terms[1:]]
            yield paint(console, _wrapped(pieces, console.width, "    "))
        return
    cells = [list(map(Segment, row)) for row in table.texts(blank_zero)]
    rows, columns = (axis.labels(options.notation, script) for axis in (table.rows, table.columns))
    yield from blocks(console, rows, columns, cells)


def blocks(
    console: Console, rows: Sequence[str], columns: Sequence[str], cells: Sequence[Line]
) -> Iterator[str]:
    """The text of a grid of labelled and styled cells, one block of columns at a time."""
    bar, rule, cross = "|-+" if console.options.ascii_only else "│─┼"
    margin = max(map(cell_len, rows))
    widths = [
        max(map(cell_len, {name, *(cell.text for cell in column)}))
        for name, column in zip(columns, zip(*cells, strict=True), strict=True)
    ]
    runs = break_evenly([width + len(_GAP) for width in widths], console.width - margin - 2)

    def line(name: str, texts: Sequence[Segment], run: range) -> Line:
        segments = [Segment(name, LABEL), Segment(" " * (margin - cell_len(name) + 1) + bar, RULE)]
        gap = 0
        for j in run:
            cell = texts[j]
            gap += len(_GAP) + widths[j]
            if cell.text:
                segments += Segment(" " * (gap - cell_len(cell.text))), cell
                gap = 0
        return segments

    header = [Segment(name, LABEL) for name in columns]
    for run in runs:
        lines: list[Line] = [[]]
        if len(runs) > 1:
            lines.append([Segment(f"columns {run[0] + 1}-{run[-1] + 1} of {len(columns)}", RULE)])
        span = sum(widths[j] + len(_GAP) for j in run)
        lines += line("", header, run), [Segment(rule * (margin + 1) + cross + rule * span, RULE)]
        lines += (line(name, row, run) for name, row in zip(rows, cells, strict=True))
        yield paint(console, lines)


def paint(console: Console, lines: Sequence[Line]) -> str:
    """Join lines into a text, with the escape codes that the console understands, if any."""
    with console.capture() as capture:
        console.print(Segments(s for line in lines for s in (*line, Segment.line())), crop=False)
    return capture.get()


def _wrapped(pieces: list[str], width: int, indent: str) -> list[Line]:
    """Fill lines of a given width with pieces of text. All but the first are indented."""
    lines = []
    for run in break_runs([cell_len(piece) + 1 for piece in pieces], width - len(indent)):
        text = " ".join(pieces[run.start : run.stop])
        lines.append([Segment(indent + text if run.start else text)])
    return lines
