"""The right page of a wide table has no labels. Its rows are where those of the left page are."""

from collections.abc import Sequence

import numpy as np

from junker_tables.scan.align.placement import PlacedRow, Placement
from junker_tables.scan.model import Cell

_FEWEST = 4  # rows that the entries have placed, from which the heights of the others follow


def beside(left: Placement, right: Placement, truth: Sequence[Sequence[str]]) -> Placement:
    """The right page with each line in the row at whose height it stands, if the two pages tally.

    This places a stray entry among blank rows, for which the pattern cannot speak.
    """
    heights = {row.place: _height(row.cells) for row in left.rows if row.place is not None}
    firm = {
        row.place: _height(row.cells)
        for row in right.rows
        if row.place is not None and _agreeing(row, right, truth) > 1
    }
    if len(firm) < _FEWEST or len(heights) < len(truth):
        return right
    line = np.polyfit([heights[place] for place in firm], list(firm.values()), 1)
    places, expected = list(heights), np.polyval(line, list(heights.values()))
    reach = np.diff(expected).min() / 2

    def place_at(height: float) -> int | None:
        distances = abs(expected - height)
        return places[distances.argmin()] if distances.min() < reach else None

    if any(place_at(height) != place for place, height in firm.items()):
        return right
    # A blank line only fills a gap, so it yields to a printed one.
    rows: dict[int, PlacedRow] = {}
    surplus = []
    for cells in sorted((row.cells for row in right.rows), key=any, reverse=True):
        place = place_at(_height(cells))
        if place is not None and place not in rows:
            rows[place] = PlacedRow(place, None, None, cells)
        elif any(cells):
            surplus.append(PlacedRow(None, None, None, cells))
    return right._replace(rows=[rows[place] for place in sorted(rows)] + surplus)


def _height(cells: Sequence[str]) -> float:
    return float(np.mean([cell.box[1::2] for cell in cells if isinstance(cell, Cell)]))


def _agreeing(row: PlacedRow, placement: Placement, truth: Sequence[Sequence[str]]) -> int:
    pairs = zip(row.cells, placement.columns, strict=True)
    return sum(j is not None and "" != cell == truth[row.place or 0][j] for cell, j in pairs)
