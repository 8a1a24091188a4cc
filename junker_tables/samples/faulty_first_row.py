"""Telling a first point whose values are missing or mistyped from one more line of the header."""

import re
from collections.abc import Sequence

from junker_tables.samples.numeric_cells import has_number, is_missing
from junker_tables.samples.units import are_units
from junker_tables.tabular.entries import Cells

_NEARLY_A_NUMBER = re.compile(r"(?:ca?\.|approx\.?|[OlI])?\W{0,3}[0-9].*|")


def is_faulty_point(cells: Cells, points: Sequence[Cells]) -> bool:
    """Whether it has stand-ins or near misses over the numbers, or a name such as the points have.

    >>> points = [["Bob", "2"], ["Carla", "4"]]
    >>> [is_faulty_point(["Al", text], points) for text in ("NA", "<1", "1O", "cm", "height")]
    [True, True, True, False, False]
    """
    cells = [cell.strip() for cell in cells]
    if len(cells) != len(points[0]):
        return False
    columns = [[row[j].strip() for row in points if row[j:]] for j in range(len(cells))]
    values = [cell for cell, column in zip(cells, columns, strict=True) if has_number(column)]
    names = [(cell, x) for cell, x in zip(cells, columns, strict=True) if not has_number(x)]
    if not values or are_units(values) or not all(name for name, _ in names[:1]):
        return False
    if all(is_missing(value) or _NEARLY_A_NUMBER.fullmatch(value) for value in values):
        return True
    return bool(names and points[1:]) and all(
        {_shape(name)} == set(map(_shape, column)) for name, column in names
    )


def _shape(name: str) -> str:
    return re.sub("[0-9]", "0", re.sub("[A-Z]", "A", re.sub("[a-z]", "a", name)))
