"""Cells that cover several rows or columns, and the limit on the cells that they make."""

from collections.abc import Iterable
from typing import NamedTuple

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.tabular.entries import Cells


class Span(NamedTuple):
    text: str
    across: int = 1
    down: int = 1


class Room:
    """Counts the cells of one file, before they are made."""

    def __init__(self, name: str) -> None:
        self._name, self._left = name, limits.MAX_WORKBOOK_CELLS

    def take(self, count: int) -> None:
        self._left -= count
        if self._left < 0:
            raise LimitError(
                f"{self._name} has more than {limits.MAX_WORKBOOK_CELLS:,} cells. Split it."
            )


class Spreader:
    """Lays out the rows of one table. A text stands in the first cell that it covers.

    >>> table = Spreader(Room("a file"))
    >>> table.row([Span("a", 2, 2), Span("b")]), table.row([Span("c")])
    (['a', '', 'b'], ['', '', 'c'])
    """

    def __init__(self, room: Room) -> None:
        self._room = room
        self.covered: dict[int, int] = {}  # for each column, how many rows to come

    def row(self, spans: Iterable[Span]) -> Cells:
        self._room.take(len(above := self.covered))
        self.covered = {j: rows - 1 for j, rows in above.items() if rows > 1}
        cells: Cells = []
        for text, across, down in spans:
            while len(cells) in above:
                cells.append("")
            self._room.take(across - 1)
            if down > 1:
                self.covered |= dict.fromkeys(range(len(cells), len(cells) + across), down - 1)
            cells += [text] + [""] * (across - 1)
        return cells


def count(text: str | None, default: int = 1) -> int:
    """The number in an attribute. One that is absurdly long is left for `Room` to refuse."""
    digits = (text or "").strip()
    return max(int(digits[:12]), default) if digits.isascii() and digits.isdigit() else default
