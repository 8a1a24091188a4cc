"""A table as a value: the friendly class over a `Grid`."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_count
from junker_tables.book.catalogue import (
    TableKey,
    as_key,
    as_kind,
    as_weight,
    check_size,
    key_of_number,
)
from junker_tables.book.grid import Grid, compute_grid
from junker_tables.book.order import printed_order
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError
from junker_tables.notation.labels import Notation
from junker_tables.render.exportable import Exportable
from junker_tables.symmetric import SymmetricFunction, from_terms, parse

Label = str | int | SymmetricFunction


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

    def __new__(cls, *arguments: object) -> "Table":
        raise InputError("a Table is not made directly. Use get_table(48).")

    @property
    def number(self) -> int | None:
        """Junker's number, or None outside the book.

        >>> get_table(weight=(2, 2), kind="f").number
        48
        """
        return self._key.number

    @property
    def weight(self) -> tuple[int, ...]:
        """The degree in each series, which all its functions share (§1).

        >>> get_table(48).weight
        (2, 2)
        """
        return self._key.weight

    @property
    def kind(self) -> str:
        """Junker's letter for the bases of its rows and its columns, or else a pair such as "h:m".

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

    def __getitem__(self, key: Label | tuple[Label, Label]) -> Any:
        """`table[row, column]` is a Fraction, and `table[row]` the row as a SymmetricFunction."""
        if isinstance(key, tuple) and len(key) == 2:
            row = self._grid.cells[self._place(key[0], self._key.row_basis, "row")]
            column = self._place(key[1], self._key.column_basis, "column")
            return Fraction(row.numerators[column], row.denominator)
        row = self._grid.cells[self._place(key, self._key.row_basis, "row")]
        columns = self._grid.columns.keys
        terms = {(columns[j], 0): n for j, n in row.terms()}
        notation: Notation = "classical" if self._key.has_schur else "junker"
        return from_terms(self._key.column_basis, terms, notation=notation)

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Table) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        if self.number:
            return f"get_table({self.number})"
        return f"get_table(weight={self.weight}, kind={self.kind!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, tuple(self._key)

    @cached_property
    def _grid(self) -> Grid:  # type: ignore[override]
        return compute_grid(self._key)

    @cached_property
    def _positions(self) -> dict[Partition, int]:
        return {partition: i for i, partition in enumerate(printed_order(Basis.POWER, self.weight))}

    def _read(self, label: str) -> SymmetricFunction:
        """In a table of one series, brackets hold a partition unless they end in a zero."""
        classical = self._key.series == 1 and not re.search(r"[\[,;]0\s*[];]|[as][0-9]|sum", label)
        return parse(label, notation="classical" if classical else "junker")

    def _place(self, key: object, basis: Basis, side: str) -> int:
        if isinstance(key, int) and -len(self) <= key < len(self):
            return key
        function = self._read(key) if isinstance(key, str) else key
        if isinstance(function, SymmetricFunction) and function.basis == basis:
            terms = list(function.terms().items())
            if len(terms) == 1 and terms[0][1] == 1 and terms[0][0] in self._positions:
                index = self._positions[terms[0][0]]
                return index if basis.of_products else len(self) - 1 - index
        labels = self.rows if side == "row" else self.columns
        raise InputError(
            f"{self._key.title} has no {side} {key!r}. Give a label such as {labels[0]!r}, "
            f"or an index from 0 to {len(self) - 1}."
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


def _restore(weight: tuple[int, ...], kind: str) -> Table:
    """Stored pickles call this."""
    table = object.__new__(Table)
    table._key = TableKey(weight, kind)
    return table
