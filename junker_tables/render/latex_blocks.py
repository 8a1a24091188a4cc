"""The blocks into which a table is cut for LaTeX, and how they are cut again to fit a page."""

from collections.abc import Sequence
from itertools import compress, pairwise
from typing import Any, NamedTuple

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array
from junker_tables.render.latex_metrics import STRETCH, Font
from junker_tables.render.line_breaking import break_evenly

_GROUP = 5  # rows
_MOST_RANGES = 2  # of rows that a caption spells out
GROUP_GAP = 3.0  # between groups of rows; it guides the eye across blank cells


def group_ends(count: int) -> list[bool]:
    """For each of `count` rows, whether a small gap follows it.

    In a long table every fifth row has one.
    """
    ends = [False] * count
    if count > 2 * _GROUP + 1:
        ends[_GROUP - 1 : -2 : _GROUP] = [True] * ((count - 2) // _GROUP)
    return ends


def _rows_text(rows: Sequence[int]) -> str:
    """Name exactly the rows that a block prints, for its caption.

    A block of columns leaves out the rows that are blank in it.

    >>> _rows_text([1, 2, 2, 3]), _rows_text([1, 2, 3, 5]), _rows_text([1, 3, 5, 7, 8])
    ('rows~1--3', 'rows~1--3 and~5', '5~of the rows~1--8')
    """
    printed = set(rows)
    firsts = sorted(row for row in printed if row - 1 not in printed)
    lasts = sorted(row for row in printed if row + 1 not in printed)
    if len(firsts) > _MOST_RANGES:
        return f"{len(printed)}~of the rows~{firsts[0]}--{lasts[-1]}"
    ranges = [f"{a}--{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True)]
    return ("rows~" if len(printed) > 1 else "row~") + " and~".join(ranges)


class Line(NamedTuple):
    """One printed line of a tabular: its cells as LaTeX, and whether a small gap follows it."""

    cells: Sequence[str]
    ends_group: bool = False
    row: int = 0  # of the table, from 1


class Lines(Sequence[Line]):
    """The printed lines of a tabular, kept as arrays since a large table has a million."""

    def __init__(self, cells: Array, ends: list[bool], rows: list[int]) -> None:
        self.cells, self.ends, self.rows = cells, ends, rows

    @classmethod
    def of(cls, lines: Sequence[Line]) -> "Lines":
        """Collect single lines into arrays."""
        cells, ends, rows = zip(*lines, strict=True)
        return cls(np.array(cells, object), list(ends), list(rows))

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return Lines(self.cells[index], self.ends[index], self.rows[index])
        return Line(self.cells[index].tolist(), self.ends[index], self.rows[index])

    def joined(self, between_cells: str, between_lines: str, between_groups: str) -> str:
        """All lines as one text, with the given texts between cells, lines and groups."""
        texts = list(map(between_cells.join, self.cells.tolist()))
        stops = [0, *compress(range(1, len(texts)), self.ends), len(texts)]
        return between_groups.join([between_lines.join(texts[a:b]) for a, b in pairwise(stops)])


class Block(NamedTuple):
    """Some columns and rows of a table that are set together, as one tabular.

    All its text is LaTeX. With `joins` it shares the float of the block before.
    """

    font: Font
    alignment: str
    gap: float
    width: float
    header: Sequence[str]
    header_height: float
    lines: Lines
    subject: str = ""  # which columns it holds
    size: int = 0  # the rows of the table, if the block has to say which of them it holds
    joins: bool = False
    stretch: float = STRETCH
    widths: Sequence[float] = ()  # of its columns, without the gaps
    unfinished: bool = False  # whether its last row goes on in the next piece

    @property
    def note(self) -> str:
        """The phrase for a caption that says which rows and columns the block holds."""
        if not self.size:
            return self.subject
        rows, last = _rows_text(self.lines.rows), self.lines.rows[-1]
        note = f"{rows}, {self.subject}" if self.subject else f"{rows} of~{self.size}"
        return f"{note}; row~{last} goes on" if self.unfinished else note

    @property
    def height(self) -> float:
        """The height of the block in points, with its header."""
        lines = self.lines
        return self.header_height + self.font.step * len(lines) + GROUP_GAP * sum(lines.ends)

    @property
    def full_height(self) -> float:
        """The height that the block would have with its blank rows put back.

        By this measure, tables of one size are set alike.
        """
        if not self.size:
            return self.height
        gaps = GROUP_GAP * sum(group_ends(self.size))
        return self.header_height + self.font.step * self.size + gaps

    def cut(self, height: float, first_loss: float = 0.0) -> list["Block"]:
        """Cut the block into pieces of at most `height`, the first lower by `first_loss`.

        An identity that lost its last lines would read as a false one. So the lines of a row stay
        together, unless no piece can hold them.
        """
        low, high = self.font.step, self.font.step + GROUP_GAP
        heights = [high if ends else low for ends in self.lines.ends]
        heights[0] += first_loss
        room, rows = height - self.header_height, self.lines.rows
        cuts: Sequence[int] = range(len(rows) + 1)  # where a piece may end
        if rows[0] and not self.header:
            starts = [i for i in cuts if i in (0, len(rows)) or rows[i] != rows[i - 1]]
            tall = (range(a, b) for a, b in pairwise(starts) if sum(heights[a:b]) > room)
            cuts = sorted({*starts}.union(*tall))
            heights = [sum(heights[a:b]) for a, b in pairwise(cuts)]
        ends = [(cuts[run.start], cuts[run.stop]) for run in break_evenly(heights, room)]
        return [
            self._replace(lines=self.lines[a:b], unfinished=rows[b - 1 : b] == rows[b : b + 1])
            for a, b in ends
        ]
