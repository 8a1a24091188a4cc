"""The public class `Table`, and `get_table`, which gives one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_count
from junker_tables.book.axes import ChosenAxis
from junker_tables.book.catalogue import (
    TableKey,
    as_key,
    as_kind,
    as_weight,
    check_size,
    key_of_number,
)
from junker_tables.book.grid import Grid, compute_grid
from junker_tables.book.transforms import viewed
from junker_tables.book.view import Span, View, places_of
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.export.option_checks import check_selection
from junker_tables.export.table_base_class import Exportable, LineSelection
from junker_tables.export.view_arguments import as_choices, member_of, read_label
from junker_tables.notation.labels import Notation
from junker_tables.notation.user_symbols import Symbols
from junker_tables.render.options import Options
from junker_tables.symmetric import SymmetricFunction, from_terms

Label = str | int | SymmetricFunction
Places = tuple[int, ...]

_SIDES = "row", "column"


class Table(Exportable):
    """One table; `get_table` makes it. Iteration gives the labels of the rows.

    A row or a column is named by its label in any plain notation, or by its index from 0.

    >>> table = get_table(48)
    >>> table["sum(x1^2*y1^2)", "a1^2*a22"]
    Fraction(-2, 3)
    >>> print(get_table(weight=(1, 1), kind="a")["s12"])
    a1*a2 - a12
    """

    _key: TableKey
    _chosen: tuple[Places, Places] = ((), ())  # rows and columns of the whole table; none is all

    def __new__(cls, *arguments: object) -> "Table":
        """Refuse to make a table directly, since `get_table` makes them."""
        raise InputError("a Table is not made directly. Use get_table(48).")

    @property
    def number(self) -> int | None:
        """Junker's number of the table, or None outside the book.

        >>> get_table(weight=(2, 2), kind="f").number
        48
        """
        return self._key.number

    @property
    def weight(self) -> tuple[int, ...]:
        """The degree in each series, which all functions in the table share (§1).

        >>> get_table(48).weight
        (2, 2)
        """
        return self._key.weight

    @property
    def kind(self) -> str:
        """Junker's letter for the bases of the rows and the columns, or a pair such as "h:m".

        >>> get_table(48).kind
        'f'
        """
        return self._key.kind

    @staticmethod
    def from_sympy(
        matrix: Any,
        number: int | None = None,
        *,
        weight: Sequence[int] | None = None,
        kind: str | None = None,
    ) -> "Table":
        """The named table, after checking that a matrix holds its entries.

        Args:
            matrix: a SymPy `Matrix`. If a cell differs, the `InputError` names it.
            number, weight, kind: the name of the table, as for `get_table`.

        >>> Table.from_sympy(get_table(47).to_sympy().inv(), 48)
        get_table(48)
        """
        shape = getattr(matrix, "shape", None)
        table = get_table(number, weight=weight, kind=kind, max_size=limits.MAX_ROWS)
        true, size = table.to_sympy(), len(table)
        if shape != (size, size):
            raise InputError(f"{table._key.title} needs a Matrix of {size} rows and columns.")
        for i, j in ((i, j) for i in range(size) for j in range(size)):
            if matrix[i, j] != true[i, j]:
                raise InputError(
                    f"the matrix is not {table._key.title}: row {table.rows[i]}, column "
                    f"{table.columns[j]} is {matrix[i, j]} and should be {true[i, j]}."
                )
        return table

    def select(self, rows: LineSelection = None, columns: LineSelection = None) -> "Table":
        """A part of the table, with its rows and columns in the order given.

        Args:
            rows, columns: a list of labels and of indices from 0, or a slice. A string is read
                as `--rows` reads it, so that "1-3" is the first three. By default, all.

        >>> get_table(48).select(rows=[0, "sum(x1^2*y2^2)"], columns=slice(2)).rows
        ('sum(x1^2*y1^2)', 'sum(x1^2*y2^2)')
        """
        return self._select(rows, columns, ())

    def _select(self, rows: LineSelection, columns: LineSelection, symbols: Symbols) -> "Table":
        chosen = list(self._chosen)
        for side, lines in enumerate([rows, columns]):
            if lines is None:
                continue
            axis = replace(self._view, symbols=symbols).axes(self._key)[side]
            places = axis.places
            chosen[side] = tuple(dict.fromkeys(places[i] for i in self._places(lines, side, axis)))
            if not chosen[side]:
                raise InputError(f"{_SIDES[side]}s={lines!r} selects nothing. Give at least one.")
        part = _restore(*self._key, *chosen)
        part._whole = self._whole
        return part

    def __getitem__(self, key: Label | tuple[Label, Label]) -> Any:
        """`table[row, column]` is a Fraction, and `table[row]` the row as a SymmetricFunction."""
        if isinstance(key, tuple) and len(key) == 2:
            row = self._grid.cells[self._place(key[0], 0)]
            return Fraction(row.numerators[self._place(key[1], 1)], row.denominator)
        row = self._grid.cells[self._place(key, 0)]
        if not self._grid.whole:
            raise InputError(
                "without some of its columns a row is not the function of its label. Give a row "
                "and a column, or take the row from the whole table."
            )
        columns = self._grid.columns.keys
        terms = {(columns[j], 0): n for j, n in row.terms()}
        notation: Notation = "classical" if self._key.has_schur else "junker"
        return from_terms(self._key.column_basis, terms, notation=notation)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return (self._key, self._chosen) == (other._key, other._chosen)

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        name = self.number or f"weight={self.weight}, kind={self.kind!r}"
        sides = zip(_SIDES, self._chosen, strict=True)
        chosen = ", ".join(f"{side}s={list(places)}" for side, places in sides if places)
        return f"get_table({name}).select({chosen})" if chosen else f"get_table({name})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (*self._key, *self._chosen) if any(self._chosen) else tuple(self._key)

    @cached_property
    def _whole(self) -> Grid:
        return compute_grid(self._key)

    @cached_property
    def _view(self) -> View:
        rows, columns = (tuple(Span(i + 1, i + 1) for i in places) for places in self._chosen)
        return View(rows, columns)

    @cached_property
    def _grid(self) -> Grid:  # type: ignore[override]
        return viewed(self._whole, self._key, self._view)

    @cached_property
    def _axes(self) -> tuple[ChosenAxis, ChosenAxis]:
        return self._view.axes(self._key)

    @cached_property
    def _positions(self) -> list[dict[tuple[Basis, Partition], int]]:
        return [{(axis.basis, key): i for i, key in enumerate(axis.keys)} for axis in self._axes]

    def _to_render(
        self, rows: LineSelection, columns: LineSelection, options: Options, format: str
    ) -> Grid:
        chosen = self._select(rows, columns, options.view.symbols)._view
        view = replace(options.view, rows=chosen.rows, columns=chosen.columns)
        check_selection(replace(options, view=view), [self._key], [format])
        return viewed(self._whole, self._key, view)

    def _places(self, lines: object, side: int, axis: ChosenAxis) -> Iterator[int]:
        name = _SIDES[side]
        if isinstance(lines, str):
            yield from places_of([*as_choices(lines, f"{name}s")], axis, name, self._key.title)
        elif isinstance(lines, slice):
            yield from range(len(axis.lines))[lines]
        elif isinstance(lines, Iterable):
            for line in lines:
                if isinstance(line, bool | np.bool_):
                    raise InputError(f"{name}s has {line}. Give labels or indices, and no mask.")
                yield from self._places(line, side, axis)
        else:
            yield self._place(lines, side)

    def _place(self, key: object, side: int) -> int:
        count = len(self._axes[side].lines)
        if isinstance(key, Integral) and -count <= int(key) < count:
            return int(key)
        function = read_label(key, self._key.series == 1) if isinstance(key, str) else key
        member = member_of(function) if isinstance(function, SymmetricFunction) else None
        if member in self._positions[side]:
            return self._positions[side][member]
        labels = self.columns if side else self.rows
        raise InputError(
            f"{self._grid.title} has no {_SIDES[side]} {key!r}. Give a label such as "
            f"{labels[0]!r}, or an index from 0 to {count - 1}."
        )


def get_table(
    number: int | None = None,
    *,
    weight: Sequence[int] | None = None,
    kind: str | None = None,
    max_size: int = limits.MAX_ROWS,
) -> Table:
    """One of Junker's tables, or a table of any other weight (§3, §4 and §6).

    Each row expands one symmetric function in the functions that label the columns.
    `table[row, column]` is an entry; name each by its label, or by its index from 0.

    Args:
        number: Junker's number, from 1 to 108.
        weight: in place of a number, the degree in each series, such as (4, 3).
        kind: with a weight, "a" to "f". The rows and the columns are then: a, power sums in
            elementary functions; c, power sums in monomials; e, elementary functions in
            monomials; and b, d and f, the reverse of these. For any two bases give a pair such
            as "h:m", of e, p, m, h, f, am and s.
        max_size: the most rows that the table may have.

    >>> get_table(weight=(2, 2), kind="f")
    get_table(48)
    """
    if number is not None and weight is None and kind is None:
        key = key_of_number(number)
    elif number is None and isinstance(weight, Sequence) and kind is not None:
        key = as_key(as_weight(weight), as_kind(kind))
    else:
        raise InputError(
            "name the table by its number, as in get_table(48), or by its weight and kind, "
            "as in get_table(weight=(4, 3), kind='f')."
        )
    check_size(key.weight, as_count(max_size, "max_size"))
    return _restore(*key)


def _restore(weight: tuple[int, ...], kind: str, rows: Places = (), columns: Places = ()) -> Table:
    """Make a `Table` from its weight, kind and chosen rows and columns.

    Stored pickles call this function by its name.
    """
    table = object.__new__(Table)
    table._key, table._chosen = TableKey(weight, kind), (rows, columns)
    return table
