"""A table that goes on over the page without its header, and keeps the columns that it had."""

from collections.abc import Callable, Iterable
from statistics import median
from typing import NamedTuple

from junker_tables.scan.cut.words.lines import Line
from junker_tables.scan.cut.words.table_columns import under_labels, with_far_signs
from junker_tables.scan.model import Word
from junker_tables.table_readers.cell_values import Cells

_RECENT_ROWS = 60  # are enough to show where the columns are
_EDGES: list[Callable[[Word], float]] = [lambda w: w.left, lambda w: w.right, lambda w: w.x]


class TableGeometry(NamedTuple):
    """Where the labels and entries of a table, or of its part on one page, stand."""

    header: Cells  # as it is handed on, with its corner; empty if there is none
    column_labels: Line
    row_labels: Line
    entries: list[Line]
    height: float


class PlacedRow(list[str]):
    """A row of cells that knows the `geometry` of the table from which it was cut."""

    def __init__(self, cells: Cells, geometry: TableGeometry) -> None:
        super().__init__(cells)
        self.geometry = geometry


class Continuation:
    """The last table of the page before, kept so that the next page can continue it."""

    def __init__(self) -> None:
        self._last: TableGeometry | None = None

    def next_page(self, rows: Iterable[Cells]) -> list[Cells]:
        """The rows of the next page. Those that continue a table get its header and its blanks."""
        page = list(rows)
        geometries = [row.geometry for row in page if isinstance(row, PlacedRow)]
        if geometries and self._last and (continued := _continued(self._last, geometries[0])):
            whole, entries = continued
            start = next(i for i, row in enumerate(page) if isinstance(row, PlacedRow))
            old = page[start : start + len(entries)]
            new = ([row[0], *cells] for row, cells in zip(old, entries, strict=True))
            page[start : start + len(entries)] = [list(whole.header), *new]
            geometries = [whole, *geometries[len(entries) :]]
        self._last = geometries[-1] if geometries else None
        return page


def _continued(
    first: TableGeometry, second: TableGeometry
) -> tuple[TableGeometry, list[Cells]] | None:
    """Two parts of a table as one, and the entries of the second, if it has the same columns."""
    width, seen = len(first.column_labels), {label.text for label in first.row_labels}
    repeated = sum(label.text in seen for label in second.row_labels) * 2 > len(second.row_labels)
    if second.column_labels or repeated or width in (0, len(first.entries)):
        return None
    above = first.entries[-_RECENT_ROWS:]
    for shift in _margin_shift(first.row_labels[-_RECENT_ROWS:], second.row_labels), 0:
        row_labels, *entries = (
            _moved(line, shift) for line in (second.row_labels, *second.entries)
        )
        signed = with_far_signs(first.column_labels, above + entries, first.height)
        if rows := under_labels(first.column_labels, signed, first.height):
            whole = first._replace(
                row_labels=first.row_labels + row_labels, entries=first.entries + entries
            )
            return whole, rows[len(above) :]
    return None


def _margin_shift(first: Line, second: Line) -> float:
    """How far the labels of the rows on one page stand right of those on the next.

    Pages differ in their margins. The edge at which the labels line up shows by how much.
    """

    def spread(edge: Callable[[Word], float]) -> float:
        sides = [(row_labels, median(map(edge, row_labels))) for row_labels in (first, second)]
        return sum(
            abs(edge(label) - middle) for row_labels, middle in sides for label in row_labels
        )

    edge = min(_EDGES, key=spread)
    return median(map(edge, first)) - median(map(edge, second))


def _moved(line: Line, shift: float) -> Line:
    return [word._replace(left=word.left + shift, right=word.right + shift) for word in line]
