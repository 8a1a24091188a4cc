"""Cells that cover several rows or columns, and the limit on the cells that they make."""

from collections.abc import Iterable
from typing import NamedTuple

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.table_readers.cell_values import Cells


class Span(NamedTuple):
    """The text of a cell, with the numbers of columns and rows that the cell covers."""

    text: str
    across: int = 1
    down: int = 1


class CellLimit:
    """A count of the cells of one file, which refuses too many before they are made."""

    def __init__(self, name: str) -> None:
        self._name, self._left = name, limits.MAX_WORKBOOK_CELLS

    def take(self, cells: int) -> None:
        """Count further cells, and raise `LimitError` if the file then has too many."""
        self._left -= cells
        if self._left < 0:
            raise LimitError(
                f"{self._name} has more than {limits.MAX_WORKBOOK_CELLS:,} cells. Split it."
            )


class RowBuilder:
    """A builder of a table's rows from spans. A text stands in the first cell that it covers.

    >>> table = RowBuilder(CellLimit("a file"))
    >>> table.row([Span("a", 2, 2), Span("b")]), table.row([Span("c")])
    (['a', '', 'b'], ['', '', 'c'])
    """

    def __init__(self, cell_limit: CellLimit) -> None:
        self._cell_limit = cell_limit
        self.covered: dict[int, int] = {}  # for each column, how many rows to come

    def row(self, spans: Iterable[Span]) -> Cells:
        """The cells of the next row, with blanks where a span from the left or above reaches."""
        above = self.covered
        self._cell_limit.take(len(above))
        self.covered = {j: rows - 1 for j, rows in above.items() if rows > 1}
        cells: Cells = []
        for text, across, down in spans:
            while len(cells) in above:
                cells.append("")
            self._cell_limit.take(across - 1)
            if down > 1:
                self.covered |= dict.fromkeys(range(len(cells), len(cells) + across), down - 1)
            cells += [text] + [""] * (across - 1)
        return cells


def read_count(text: str | None, default: int = 1) -> int:
    """The whole number in an attribute, but at least `default`.

    One that is absurdly long is left for `CellLimit` to refuse.
    """
    digits = (text or "").strip()
    return max(int(digits[:12]), default) if digits.isascii() and digits.isdigit() else default
