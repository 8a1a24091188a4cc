"""Finding where each table begins and ends among lines of words, from the top down."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from junker_tables.scan.cut.repeated_labels import are_copies
from junker_tables.scan.cut.table_breaks import Gap, table_starts
from junker_tables.scan.cut.words.line_kinds import (
    header_labels,
    is_header_line,
    is_row,
    with_note,
    with_whole_label,
)
from junker_tables.scan.cut.words.lines import (
    SPACE,
    Line,
    lines,
    usual_height,
    with_lists,
)
from junker_tables.scan.cut.words.running_heads import without_page_number, without_running_heads
from junker_tables.scan.cut.words.table_cells import table_rows
from junker_tables.scan.cut.words.table_columns import with_near_signs
from junker_tables.scan.labels.cell_types import is_entry
from junker_tables.scan.labels.functions import looks_like_label
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Word
from junker_tables.table_readers.cell_values import Cells

_EMPTY_LINE = 1.5  # times the usual step from one row to the next


def rows_of(words: list[Word]) -> Iterator[Cells]:
    """The rows of cells that some words make, with each line of prose as a row of one cell.

    A header or a heading ends a table. So does prose, unless the rows after it go on with it.
    """
    height = usual_height(words)
    header: Line = []
    body: list[Line] = []
    prose: dict[int, Cells] = {}  # by the row before which it stands
    text_lines = [
        with_near_signs(with_lists(line, SPACE * height), height) for line in lines(words)
    ]
    for line, below in pairwise([*without_page_number(without_running_heads(text_lines)), []]):
        text = " ".join(word.text for word in line)
        heading = not looks_like_label(line[0].text) and read_heading(text)
        above = [] if len(body) in prose else body
        is_header = not heading and is_header_line(line, below, above, height)
        noted = with_note(line, bool(header or body), height)
        if not header and text == ".":  # as the OEIS parts its tables
            yield from _tables(header, body, prose, height)
            body = []
        elif not (heading or is_header) and (noted or is_row(line)):
            body.append(noted or line)
        elif heading or is_header or not (header and body):
            if is_header and not header and _is_stray(body, line) and body[0] is not text_lines[0]:
                yield ["", body.pop()[0].text]
            yield from _tables(header, body, prose, height)
            if is_header and body and (foot := _foot(header, line, below, height)):
                yield foot
            header, body, prose = line if is_header else [], [], {}
            if not is_header:
                yield [text]
        else:
            prose[len(body)] = [text]
    yield from _tables(header, body, prose, height)


def _is_stray(body: list[Line], header: Line) -> bool:
    """Whether a body is a lone number that stands over the columns of the header below it."""
    if len(body) != 1 or len(body[0]) != 1:
        return False
    word = body[0][0]
    return is_entry(word.text) and header[0].left < word.right and word.left < header[-1].right


def _foot(header: Line, line: Line, below: Line, height: float) -> Cells:
    """The labels of a line that repeats the header and has no rows of its own."""
    above, labels = ([word.text for word in header_labels(x, height)] for x in (header, line))
    has_rows = bool(below) and is_row(below) and any(is_entry(word.text) for word in below)
    return ["", *labels] if not has_rows and are_copies(above[::-1], labels[::-1]) else []


def _tables(
    header: Line, body: list[Line], prose: dict[int, Cells], height: float
) -> Iterator[Cells]:
    """The rows of each table among some lines, cut into columns of its own."""
    steps = [below[0].y - above[0].y for above, below in pairwise(body)]
    widest = _EMPTY_LINE * median(steps or [0])
    gaps = [
        Gap(i, prose.get(i, []))
        for i, step in enumerate(steps, start=1)
        if i in prose or step > widest
    ]
    labels = [word.text for word in header_labels(header, height)]
    rows = [[word.text for word in with_whole_label(line)] for line in body] if gaps else []
    start = 0
    for gap in table_starts(labels, rows, gaps, is_headed=True):
        yield from table_rows(header, body[start : gap.at], height)
        yield gap.prose
        header, start = [], gap.at
    yield from table_rows(header, body[start:], height)
