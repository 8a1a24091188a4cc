"""The names of the columns of a sample, and the choice among the columns."""

from collections.abc import Iterable, Sequence
from typing import Any

from junker_tables.errors import InputError
from junker_tables.notation.labels import SERIES
from junker_tables.tabular.entries import Cells


class Header:
    """A column answers to its text in any line of the header, and to these texts joined.

    >>> header = Header([["Before", "", "After", ""], ["h", "w", "h", "w"]], [], 4)
    >>> header.places("After w,1", "a file"), header.titles
    ([3, 0], ['Before h', 'Before w', 'After h', 'After w'])
    """

    def __init__(self, lines: Sequence[Cells], units: Cells, width: int) -> None:
        self.width = width
        lines = [_padded(line, width) for line in lines or [[]]]
        for index in reversed(range(len(lines) - 1)):
            lines[index] = _spread(lines[index], lines[index + 1])
        joined = [" ".join(filter(None, texts)) for texts in zip(*lines, strict=True)]
        pairs = list(zip(joined, _padded(units, width), strict=True))
        with_units = [f"{title} {unit}".strip() for title, unit in pairs]
        with_brackets = [f"{title} ({unit})" if unit else "" for title, unit in pairs]
        self._names = [lines[-1], joined, *lines[:-1], with_units, with_brackets, units[:width]]
        lowest = lines[-1]
        self.titles = lowest if all(lowest) and len(set(lowest)) == width else joined
        self.has_blank_corner = any(any(line) and not line[0] for line in (units, lowest))

    def default_places(self, skip_first: bool) -> list[int]:
        """The columns in turn, but one whose title is x, y or z is that series."""
        named = {s: place for s in "xyz" if (place := self._titled(s)) is not None}
        others = (i for i in range(int(skip_first), self.width) if i not in named.values())
        places = (named[s] if s in named else next(others, None) for s in SERIES)
        return [place for place in places if place is not None]

    def places(self, columns: Any, file_name: str) -> list[int]:
        """Those that `--columns` names."""
        if isinstance(columns, Iterable) and not isinstance(columns, str):
            names = list(columns)
        elif any(str(columns).strip() in line for line in self._names):
            names = [columns]
        else:
            names = str(columns).split(",")
        return [self._place(str(name).strip(), file_name) for name in names]

    def _titled(self, name: str) -> int | None:
        for line in self._names:
            for fold in str, str.casefold:
                places = [i for i, title in enumerate(line) if name and fold(title) == fold(name)]
                if len(places) == 1:
                    return places[0]
            if places:
                break
        return None

    def _place(self, name: str, file_name: str) -> int:
        if (place := self._titled(name)) is not None:
            return place
        if name.isdecimal() and len(name) < 9 and 0 < int(name) <= self.width:
            return int(name) - 1
        titles = ", ".join(filter(None, self.titles))[:200]
        raise InputError(
            f"{file_name} has no single column {name[:40]!r}. Give a number from 1 to "
            f"{self.width}{f', or one of {titles}' if titles else ''}."
        )


def _padded(line: Cells, width: int) -> Cells:
    return [*line, *[""] * width][:width]


def _spread(upper: Cells, lower: Cells) -> Cells:
    """A title that spans columns stands in the first of them."""
    spread = upper[:1]
    for title, left_below, below in zip(upper[1:], lower, lower[1:], strict=False):
        spread.append(title or (spread[-1] if left_below and below else ""))
    return spread
