"""Placing the rows on the unlabelled right page of a wide table, by those of the left page."""

from collections.abc import Sequence

import numpy as np

from junker_tables.scan.align.placement import PlacedRow, Placement
from junker_tables.scan.model import Cell

_FEWEST = 4  # rows that the entries have placed, from which the heights of the others follow


def level_with_left_page(
    left: Placement, right: Placement, truth: Sequence[Sequence[str]]
) -> Placement:
    """The right page, with each line in the row of the left page at whose height it stands.

    This places a stray entry among blank rows, which its value could not. The page stays as it is
    if the heights of the two pages do not tally.
    """
    heights = {row.place: _height(row.cells) for row in left.rows if row.place is not None}
    anchors = {
        row.place: _height(row.cells)
        for row in right.rows
        if row.place is not None and _agreeing(row, right, truth) > 1
    }
    if len(anchors) < _FEWEST or len(heights) < len(truth):
        return right
    linear_fit = np.polyfit([heights[place] for place in anchors], list(anchors.values()), 1)
    places, expected = list(heights), np.polyval(linear_fit, list(heights.values()))
    reach = np.diff(expected).min() / 2

    def place_at(height: float) -> int | None:
        distances = abs(expected - height)
        return places[distances.argmin()] if distances.min() < reach else None

    if any(place_at(height) != place for place, height in anchors.items()):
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
