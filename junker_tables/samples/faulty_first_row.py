"""Telling a first point whose values are missing or mistyped from one more line of the header."""

import re
from collections.abc import Sequence

from junker_tables.samples.numeric_cells import has_number, is_missing
from junker_tables.samples.units import are_units
from junker_tables.table_readers.cell_values import Cells

_NEARLY_A_NUMBER = re.compile(r"(?:ca?\.|approx\.?|[OlI])?\W{0,3}[0-9].*|")


def is_faulty_point(cells: Cells, points: Sequence[Cells]) -> bool:
    """Whether a row without numbers, just above the `points`, is a point and not a header.

    It is a point if it has missing or mistyped values over the columns of numbers, or if its name
    follows the same pattern as the names of all the other points.

    >>> points = [["Bob", "2"], ["Carla", "4"]]
    >>> [is_faulty_point(["Al", text], points) for text in ("NA", "<1", "1O", "cm", "height")]
    [True, True, True, False, False]
    """
    cells = [cell.strip() for cell in cells]
    if len(cells) != len(points[0]):
        return False
    columns = [[row[j].strip() for row in points if row[j:]] for j in range(len(cells))]
    values = [cell for cell, column in zip(cells, columns, strict=True) if has_number(column)]
    names = [
        (cell, column)
        for cell, column in zip(cells, columns, strict=True)
        if not has_number(column)
    ]
    if not values or are_units(values) or not all(name for name, _ in names[:1]):
        return False
    if all(is_missing(value) or _NEARLY_A_NUMBER.fullmatch(value) for value in values):
        return True
    if not names or len(points) < 2:
        return False
    return all(
        {_character_pattern(name)} == set(map(_character_pattern, column)) for name, column in names
    )


def _character_pattern(name: str) -> str:
    """A name with A for each capital, a for each small letter and 0 for each digit."""
    return re.sub("[0-9]", "0", re.sub("[A-Z]", "A", re.sub("[a-z]", "a", name)))
