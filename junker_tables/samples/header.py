"""The header of a table of data, and the choice of columns by title or number."""

from collections.abc import Iterable, Sequence
from typing import Any

from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.table_readers.cell_values import Cells


class Header:
    """The titles and units above the columns of a table of data.

    A column can be named by its title in any one line of the header, or by all its titles joined
    with spaces.

    >>> header = Header([["Before", "", "After", ""], ["h", "w", "h", "w"]], [], 4)
    >>> header.chosen_columns("After w,1", "a file"), header.titles
    ([3, 0], ['Before h', 'Before w', 'After h', 'After w'])
    """

    def __init__(self, lines: Sequence[Cells], units: Cells, width: int) -> None:
        self.width = width
        lines = [_padded(line, width) for line in lines or [[]]]
        for index in reversed(range(len(lines) - 1)):
            lines[index] = _spread_titles(lines[index], lines[index + 1])
        joined = [" ".join(filter(None, texts)) for texts in zip(*lines, strict=True)]
        pairs = list(zip(joined, _padded(units, width), strict=True))
        with_units = [f"{title} {unit}".strip() for title, unit in pairs]
        with_brackets = [f"{title} ({unit})" if unit else "" for title, unit in pairs]
        self._name_lines = [
            lines[-1],
            joined,
            *lines[:-1],
            with_units,
            with_brackets,
            units[:width],
        ]
        lowest = lines[-1]
        self.titles = lowest if all(lowest) and len(set(lowest)) == width else joined
        self.has_blank_corner = any(any(line) and not line[0] for line in (units, lowest))

    def default_columns(self, skip_first: bool) -> list[int]:
        """The indices of the columns for x, y, z, … when the user has chosen none.

        They are taken from left to right, except that a column with the title x, y or z is that
        series.
        """
        titled = {series: self._column_titled(series) for series in "xyz"}
        first = 1 if skip_first else 0
        remaining = (i for i in range(first, self.width) if i not in titled.values())
        columns = []
        for series in SERIES:
            index = titled.get(series)
            if index is None:
                index = next(remaining, None)
            if index is not None:
                columns.append(index)
        return columns

    def chosen_columns(self, columns: Any, file_name: str) -> list[int]:
        """The indices of the columns that the user has named, by title or by number from 1."""
        if isinstance(columns, Iterable) and not isinstance(columns, str):
            names = list(columns)
        elif any(str(columns).strip() in line for line in self._name_lines):
            names = [columns]
        else:
            names = str(columns).split(",")
        return [self._column_index(str(name).strip(), file_name) for name in names]

    def _column_titled(self, name: str) -> int | None:
        """The index of the column with this title, or None unless there is exactly one."""
        for line in self._name_lines:
            for fold in str, str.casefold:
                matches = [i for i, title in enumerate(line) if name and fold(title) == fold(name)]
                if len(matches) == 1:
                    return matches[0]
            if matches:
                break
        return None

    def _column_index(self, name: str, file_name: str) -> int:
        if (index := self._column_titled(name)) is not None:
            return index
        if name.isdecimal() and len(name) < 9 and 0 < int(name) <= self.width:
            return int(name) - 1
        titles = ", ".join(filter(None, self.titles))[:200]
        or_a_title = f", or one of {titles}" if titles else ""
        raise InputError(
            f"{file_name} has no single column {name[:40]!r}. Give a number from 1 to "
            f"{self.width}{or_a_title}."
        )


def _padded(line: Cells, width: int) -> Cells:
    return [*line, *[""] * width][:width]


def _spread_titles(upper: Cells, lower: Cells) -> Cells:
    """Repeat each title of the upper line over all the columns that it spans.

    A file has such a title only in the first of these columns.
    """
    spread = upper[:1]
    for title, left_below, below in zip(upper[1:], lower, lower[1:], strict=False):
        spread.append(title or (spread[-1] if left_below and below else ""))
    return spread
