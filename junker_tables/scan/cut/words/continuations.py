"""A table that goes on over the page without its header, and keeps the columns that it had."""

from collections.abc import Callable, Iterable
from statistics import median
from typing import NamedTuple

from junker_tables.scan.cut.words.columns import under_labels, with_far_signs
from junker_tables.scan.cut.words.lines import Line
from junker_tables.scan.model import Word
from junker_tables.tabular.entries import Cells

_RECENT_ROWS = 60  # are enough to show where the columns are
_EDGES: list[Callable[[Word], float]] = [lambda w: w.left, lambda w: w.right, lambda w: w.x]


class Block(NamedTuple):
    """Labelled rows, with their places on the page."""

    header: Cells  # as it is handed on, with its corner; empty if there is none
    labels: Line
    names: Line
    entries: list[Line]
    height: float


class Row(list[str]):
    """Cells that know the `block` from which they were cut."""

    def __init__(self, cells: Cells, block: Block) -> None:
        super().__init__(cells)
        self.block = block


class Continuation:
    """Follows a table from page to page."""

    def __init__(self) -> None:
        self._last: Block | None = None

    def of(self, rows: Iterable[Cells]) -> list[Cells]:
        """The rows of the next page. Those that continue a table get its header and its blanks."""
        page = list(rows)
        blocks = [row.block for row in page if isinstance(row, Row)]
        if blocks and self._last and (sequel := _sequel(self._last, blocks[0])):
            whole, entries = sequel
            start = next(i for i, row in enumerate(page) if isinstance(row, Row))
            old = page[start : start + len(entries)]
            new = ([row[0], *cells] for row, cells in zip(old, entries, strict=True))
            page[start : start + len(entries)] = [list(whole.header), *new]
            blocks = [whole, *blocks[len(entries) :]]
        self._last = blocks[-1] if blocks else None
        return page


def _sequel(first: Block, second: Block) -> tuple[Block, list[Cells]] | None:
    """The two as one, and the entries of the second, if it stands in the columns of the first."""
    width, seen = len(first.labels), {name.text for name in first.names}
    repeated = sum(name.text in seen for name in second.names) * 2 > len(second.names)
    if second.labels or repeated or width in (0, len(first.entries)):
        return None
    above = first.entries[-_RECENT_ROWS:]
    for shift in _margin_shift(first.names[-_RECENT_ROWS:], second.names), 0:
        names, *entries = (_moved(line, shift) for line in (second.names, *second.entries))
        signed = with_far_signs(first.labels, above + entries, first.height)
        if rows := under_labels(first.labels, signed, first.height):
            whole = first._replace(names=first.names + names, entries=first.entries + entries)
            return whole, rows[len(above) :]
    return None


def _margin_shift(first: Line, second: Line) -> float:
    """Pages differ in their margins. The edge at which the labels line up shows by how much."""

    def spread(edge: Callable[[Word], float]) -> float:
        sides = [(names, median(map(edge, names))) for names in (first, second)]
        return sum(abs(edge(name) - middle) for names, middle in sides for name in names)

    edge = min(_EDGES, key=spread)
    return median(map(edge, first)) - median(map(edge, second))


def _moved(line: Line, shift: float) -> Line:
    return [word._replace(left=word.left + shift, right=word.right + shift) for word in line]
