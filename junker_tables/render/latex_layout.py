"""Fitting a table to the page of a plain `article` without scaling it.

In order of preference: one piece with upright labels, one piece with turned column labels, and
blocks of columns that repeat the row labels. Labels too long for any of these become numbers, and
a key follows the table.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from junker_tables.book.grid import Grid
from junker_tables.notation.labels import Notation
from junker_tables.notation.sums import latex_number
from junker_tables.render.breaking import break_evenly, break_runs
from junker_tables.render.latex_metrics import FOOTNOTE, NORMAL, SMALL, Font, width

# The page is 345 pt by 550 pt. What is kept back here leaves room for the caption, and lets the
# same file fit the 11 pt and 12 pt articles, whose type grows faster than their pages.
PAGE_WIDTH = 333.0
PAGE_HEIGHT = 385.0
VOLUME_HEIGHT = 580.0
COLUMN_WIDTH = 215.0  # of a two-column article

_LONGEST_LABEL = 135.0
_LONGEST_LEFT_SIDE = 90.0
_GROUP = 5  # rows between two small gaps, which guide the eye across blank cells
_GROUP_GAP = 3.0
_WIDEST_GAP = 6.0
_STRETCH = 1.3  # keeps the fractions of neighbouring rows apart

# Font, whether column labels are turned, and the least half-gap between columns.
_ONE_PIECE = (
    (NORMAL, False, 4.0),
    (SMALL, False, 3.0),
    (FOOTNOTE, False, 2.0),
    (SMALL, True, 3.0),
    (FOOTNOTE, True, 1.5),
)
_IN_BLOCKS = (FOOTNOTE, True, 2.5)


class Line(NamedTuple):
    cells: Sequence[str]
    ends_group: bool = False


@dataclass(frozen=True)
class Block:
    """One tabular or longtable. All its text is LaTeX."""

    note: str
    font: Font
    alignment: str
    gap: float
    width: float
    header: Sequence[str]
    header_height: float
    lines: Sequence[Line]
    stretch: float = _STRETCH

    def pages(self, height: float = PAGE_HEIGHT) -> list["Block"]:
        """The block cut into pieces that each fit a page."""
        step = self.font.baseline * self.stretch
        heights = [step + _GROUP_GAP * line.ends_group for line in self.lines]
        runs = break_evenly(heights, height - self.header_height)
        pages = [replace(self, lines=self.lines[run.start : run.stop]) for run in runs]
        return [
            page
            if any(any(line.cells[1:]) for line in page.lines) or not page.header
            else replace(page, note=", ".join(filter(None, [page.note, "all zero in these rows"])))
            for page in pages
        ]


def table_blocks(table: Grid, notation: Notation) -> list[Block]:
    rows, row_key = _fitting(table.rows.labels(notation, "latex"), "Row")
    columns, column_key = _fitting(table.columns.labels(notation, "latex"), "Column")
    cells = list(table.texts(lambda n, d: f"${latex_number(n, d)}$" if n else ""))
    longest = [_longest(column) for column in zip(*cells, strict=True)]
    for font, turned, gap in (*_ONE_PIECE, _IN_BLOCKS):
        margin = max(width(label, font) for label in rows)
        turned = turned and not column_key
        widths = [
            max(font.baseline if turned else width(label, font), *(width(t, font) for t in texts))
            for label, texts in zip(columns, longest, strict=True)
        ]
        runs = break_evenly([size + 2 * gap for size in widths], PAGE_WIDTH - margin)
        if len(runs) == 1:
            break
    header = [rf"\rotatebox{{90}}{{${c}$}}" if turned else f"${c}$" for c in columns]
    grouped = len(rows) > 2 * _GROUP + 1
    blocks = []
    for run in runs:
        ink = margin + sum(widths[j] for j in run)
        gap = min(_WIDEST_GAP, (PAGE_WIDTH - ink) / (2 * len(run)))
        lines = [
            Line([f"${label}$", *row[run.start : run.stop]], grouped and _ends_group(i, len(rows)))
            for i, (label, row) in enumerate(zip(rows, cells, strict=True))
        ]
        blocks.append(
            Block(
                note=f"columns~{run[0] + 1}--{run[-1] + 1} of~{len(columns)}" * (len(runs) > 1),
                font=font,
                alignment=f"@{{}}l{'r' * len(run)}@{{}}",
                gap=int(gap * 10) / 10,
                width=ink + 2 * gap * len(run),
                header=["", *header[run.start : run.stop]],
                header_height=max(width(columns[j], font) for j in run) if turned else 12.0,
                lines=lines,
            )
        )
    return blocks + row_key + column_key


def equation_blocks(table: Grid, notation: Notation) -> list[Block]:
    """One identity for each row, aligned at the equals sign unless the left sides are long."""
    identities = list(table.identities(notation, "latex"))
    font = SMALL
    margin = max(width(left, font) for left, _ in identities)
    aligned = margin <= _LONGEST_LEFT_SIDE
    room = PAGE_WIDTH - (margin if aligned else 0) - 5 * font.digit
    lines, widest = [], 0.0
    for left, terms in identities:
        words = [*([] if aligned else [left]), f"= {terms[0]}", *terms[1:]]
        # A single term that is wider than the page breaks between its factors.
        words = [
            w for word in words for w in ([word] if width(word, font) < room else word.split())
        ]
        sizes = [width(word, font) for word in words]
        runs = break_runs(sizes, room)
        for run in runs:
            text = " ".join(words[run.start : run.stop])
            text = rf"$\quad {{}}{text}$" if run.start else f"${{}}{text}$"
            cells = ["" if run.start else f"${left}$", text] if aligned else [text]
            lines.append(Line(cells, run is runs[-1]))
            widest = max(widest, sum(sizes[run.start : run.stop]))
    alignment = "@{}r@{}l@{}" if aligned else "@{}l@{}"
    return [Block("", font, alignment, 0.0, PAGE_WIDTH - room + widest, [], 0.0, lines)]


def _ends_group(index: int, count: int) -> bool:
    return index % _GROUP == _GROUP - 1 and index < count - 2


def _longest(texts: Sequence[str]) -> list[str]:
    """One text of each shape in a column: digits are all equally wide."""
    return list({text.translate(_ALL_ZEROS).strip("$") for text in set(texts)})


_ALL_ZEROS = str.maketrans("123456789", "000000000")


def _fitting(labels: Sequence[str], side: str) -> tuple[Sequence[str], list[Block]]:
    """The labels as they are, or numbers in their place and a key to these."""
    if max(width(label, FOOTNOTE) for label in labels) <= _LONGEST_LABEL:
        return labels, []
    numbers = [f"({number})" for number in range(1, len(labels) + 1)]
    lines = []
    for i, (number, label) in enumerate(zip(numbers, labels, strict=True)):
        factors = label.split()
        runs = break_runs([width(factor, FOOTNOTE) for factor in factors], PAGE_WIDTH - 45)
        lines += [
            Line(
                [
                    "" if run.start else f"${number}$",
                    f"${' '.join(factors[run.start : run.stop])}$",
                ],
                run is runs[-1] and _ends_group(i, len(labels)),
            )
            for run in runs
        ]
    note = f"key to the {side.lower()}s"
    key = Block(note, FOOTNOTE, "@{}rl@{}", _WIDEST_GAP, PAGE_WIDTH, [side, "Label"], 12.0, lines)
    return numbers, [key]
