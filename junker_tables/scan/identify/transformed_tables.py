"""Identifying the tables in a file that was written with --rows, --symbols and the like.

These options, the *view*, give the labels that each table would have. Only labels place a row or a
column: its own, or if that is wrong, those of its neighbours.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from junker_tables.book.axes import ChosenAxis, whole_axes
from junker_tables.book.catalogue import BOOK, TableKey, check_size
from junker_tables.book.grid import Grid, compute_grid
from junker_tables.book.transforms import viewed
from junker_tables.book.view import View, read_stem
from junker_tables.errors import InputError
from junker_tables.notation.cells import blank_zero
from junker_tables.notation.labels import NOTATIONS
from junker_tables.scan.align.placement import PlacedRow, Placement, Places, Transcript
from junker_tables.scan.identify.candidates import key_of_title
from junker_tables.scan.identify.label_spellings import Markup, function_in, spellings, squeezed
from junker_tables.scan.identify.reference_tables import ReferenceTable
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.labels.functions import position_of
from junker_tables.scan.model import Sheet


class TransformedTable(ReferenceTable):
    """A computed table with a view applied. Its rows and columns count as in the file."""

    whole: TableKey
    grid: Grid

    @classmethod
    def of(cls, key: TableKey, view: View) -> "TransformedTable":
        """Compute a table, and apply the view to it."""
        table = cls((), "")
        table.whole, table.grid = key, viewed(compute_grid(key), key, view)
        table.name, table.entries = table.grid.stem, list(table.grid.texts(blank_zero))
        return table

    @property
    def title(self) -> str:
        """The title that `generate` gives the table with this view."""
        return self.grid.title

    @cached_property
    def axes(self) -> tuple[ChosenAxis, ChosenAxis]:
        """The chosen rows and the chosen columns, with their labels."""
        rows, columns = self.grid.rows, self.grid.columns
        assert isinstance(rows, ChosenAxis) and isinstance(columns, ChosenAxis)
        return rows, columns


def whole_of(key: TableKey) -> TableKey:
    """The table from which a transformed one was made. Any other table is given back."""
    return key.whole if isinstance(key, TransformedTable) else key


class _LookedUp(NamedTuple):
    """The labels of the rows or of the columns of a sheet, looked up in a table."""

    places: Places
    wrong: list[int]  # those that have a place, but not the label that belongs there

    @property
    def known(self) -> int:
        """The number of labels that have a place in the table."""
        return len(self.places) - self.places.count(None)


class ViewMatcher:
    """Identifies sheets by looking their labels up in the tables, as one view has them."""

    def __init__(self, view: View, hints: Hints, max_size: int) -> None:
        self._view, self._hints, self._max_size = view, hints, max_size
        self._tables: dict[TableKey, TransformedTable] = {}
        self._spelt: dict[tuple[ChosenAxis, Markup], list[dict[str, tuple[int, str]]]] = {}

    def identify(
        self, sheets: Sequence[Sheet], path: Path, markup: Markup
    ) -> tuple[list[Transcript], list[Sheet]]:
        """Find the tables in the sheets of one file. Give them, and the unidentified sheets."""
        transcripts: list[Transcript] = []
        unidentified = []
        for sheet in sheets:
            last = transcripts[-1] if transcripts and not sheet.heading.weight else None
            keys = self._candidates(sheet, path, last)
            key = next((key for key in keys if self._has_its_labels(sheet, key, markup)), None)
            if not key:
                unidentified.append(sheet)
                continue
            table = self._table(key)
            rows, columns = self._sides(sheet, table.axes, markup)
            rows = _with_gaps_filled(rows, len(table.axes[0].lines))
            if sheet.ordered:
                columns = _with_gaps_filled(columns, len(table.axes[1].lines))
            lines = zip(rows.places, sheet.row_texts, sheet.cells, strict=True)
            placement = Placement(
                sheet,
                [PlacedRow(place, text, None, cells) for place, text, cells in lines],
                columns.places + [None] * (sheet.width - len(columns.places)),
            )
            current = transcripts[-1] if transcripts else None
            if not (current and current.key is table and current.has_room(placement)):
                current = Transcript(table, path)
                transcripts.append(current)
            current.add(placement)
            for place, text in _wrong_labels(rows, sheet.row_texts):
                current.wrong_labels.append(("row", place, text))
            for place, text in _wrong_labels(columns, sheet.column_texts):
                current.wrong_labels.append(("column", place, text))
        return transcripts, unidentified

    def _candidates(self, sheet: Sheet, path: Path, last: Transcript | None) -> Iterator[TableKey]:
        if title := key_of_title(sheet.heading):
            yield title
            return
        if last and isinstance(last.key, TransformedTable):
            yield last.key.whole
        if named := read_stem(path.stem):
            yield named[0]
        yield from self._hints.keys
        for key in BOOK:
            with suppress(InputError):  # it lacks a chosen row or column
                self._view.axes(key)
                yield key

    def _has_its_labels(self, sheet: Sheet, key: TableKey, markup: Markup) -> bool:
        """Whether most labels on each side are those of the whole table, which is not computed."""
        check_size(key.weight, self._max_size)
        rows, columns = whole_axes(key, self._view.symbols)
        axes = (columns, rows) if self._view.transpose else (rows, columns)
        sides = self._sides(sheet, axes, markup)
        return all(side.known * 2 >= max(len(side.places), 1) for side in sides)

    def _table(self, key: TableKey) -> TransformedTable:
        if key not in self._tables:
            self._tables[key] = TransformedTable.of(key, self._view)
        return self._tables[key]

    def _sides(
        self, sheet: Sheet, axes: tuple[ChosenAxis, ChosenAxis], markup: Markup
    ) -> tuple[_LookedUp, _LookedUp]:
        """Look up the row and the column labels, in the notation in which most are known."""
        down, across = (self._spellings(axis, markup) for axis in axes)
        readings = (
            (_looked_up(sheet.row_texts, rows), _looked_up(sheet.column_texts, columns))
            for rows, columns in zip(down, across, strict=True)
        )
        nothing = _looked_up(sheet.row_texts, {}), _looked_up(sheet.column_texts, {})
        return max(readings, key=lambda pair: pair[0].known + pair[1].known, default=nothing)

    def _spellings(self, axis: ChosenAxis, markup: Markup) -> list[dict[str, tuple[int, str]]]:
        """In each spelling, the place and the label of each function."""
        if (axis, markup) not in self._spelt:
            notations = [
                notation for notation in NOTATIONS if self._hints.notation in (None, notation)
            ]
            self._spelt[axis, markup] = [
                {function_in(text): (i, text) for i, text in enumerate(map(squeezed, labels))}
                for notation in notations
                if notation in axis.notations
                for labels in spellings(axis, notation, markup)
            ]
        return self._spelt[axis, markup]


def _looked_up(texts: Sequence[str], known: dict[str, tuple[int, str]]) -> _LookedUp:
    side = _LookedUp([], [])
    for i, text in enumerate(texts):
        label = squeezed(text)
        place, right = known.get(function_in(label), (position_of(text), label))
        side.places.append(place if place is not None and place < len(known) else None)
        if label != right:
            side.wrong.append(i)
    return side


def _with_gaps_filled(side: _LookedUp, count: int) -> _LookedUp:
    """Give a line with an unknown or repeated label the one place that its neighbours leave.

    >>> _with_gaps_filled(_LookedUp([0, None, 2, 2], []), 4)
    _LookedUp(places=[0, 1, 2, 3], wrong=[1, 3])
    """
    places, wrong, uses = list(side.places), list(side.wrong), Counter(side.places)
    for i, place in enumerate(side.places):
        before = places[i - 1] if i else -1
        after = places[i + 1] if i + 1 < len(places) else count
        if before is None or after != before + 2 or uses[before + 1]:
            continue
        if place is None or uses[place] > 1:
            places[i] = before + 1
            uses[place] -= 1
            uses[before + 1] += 1
            wrong.append(i)
    return _LookedUp(places, wrong)


def _wrong_labels(side: _LookedUp, texts: Sequence[str]) -> Iterator[tuple[int, str]]:
    for i in side.wrong:
        if (place := side.places[i]) is not None:
            yield place, texts[i]
