"""Where the entries of short lines stand, in a table that is printed without its zeros.

Only the number of entries in a line decides, and never their values.
"""

from collections.abc import Sequence
from enum import Enum

from junker_tables.table_readers.cell_values import Cells

_NEIGHBOURS = (0, 1, -1, 2, -2)  # the rows whose entries a line that has slipped may hold


class Packing(Enum):
    """How the entries of a short line are spread over its row. The values are for the report."""

    AS_IT_STANDS = ""
    FLUSH_RIGHT = "as a triangle: each short line ends in the last column"
    CLOSED_UP = (
        "as printed without its zeros: each line fills the non-zero cells of its row in turn"
    )


def possible_packings(lines: Sequence[Cells], values: Sequence[Cells], width: int) -> list[Packing]:
    """The ways in which the short lines of a sheet may have been packed.

    Zeros are blank in `values`. A table that marks the place of a zero has not left them out.
    """
    short = [line for line in lines if len(line) < width]
    packings = [Packing.AS_IT_STANDS]
    if len(short) * 2 >= len(lines) and all(line and line[0] for line in short):
        packings.append(Packing.FLUSH_RIGHT)
    if short and all(map(all, values)):
        packings.append(Packing.CLOSED_UP)
    return packings


def with_zeros_restored(
    lines: Sequence[Cells], packing: Packing, right: Sequence[Cells]
) -> list[Cells]:
    """The lines with their zeros put back, as blanks. `right` has the true row of each.

    >>> with_zeros_restored([["5", "7"]], Packing.CLOSED_UP, [["1", "", "2", ""]])
    [['5', '', '7', '']]
    """
    width = len(right[0])
    if packing is Packing.AS_IT_STANDS:
        return [line + [""] * (width - len(line)) for line in lines]
    if packing is Packing.FLUSH_RIGHT:
        return [[""] * (width - len(line)) + line for line in lines]
    filled = [[j for j, text in enumerate(row) if text] for row in right]
    result = []
    for i, line in enumerate(lines):
        near = (filled[i + step] for step in _NEIGHBOURS if 0 <= i + step < len(filled))
        columns = next((non_zero for non_zero in near if len(non_zero) == len(line)), None)
        if columns is None:
            columns = _stretched(filled[i], len(line), max(width, len(line)))
        cells = dict(zip(columns, line, strict=True))
        result.append([cells.get(j, "") for j in range(max(width, len(line)))])
    return result


def _stretched(filled: Sequence[int], count: int, width: int) -> list[int]:
    """Choose `count` columns, the non-zero ones first, from the edge that those touch."""
    from_right = bool(filled) and filled[0] > 0
    known = set(filled)
    ranked = sorted(range(width), key=lambda j: (j not in known, -j if from_right else j))
    return sorted(ranked[:count])
