"""The one value that every renderer takes: a title, labels and exact cells."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from junker_tables.algebra.arrays.memory_limit import check_memory
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.algebra.transitions import Transitions
from junker_tables.book.axes import BasisAxis  # stored pickles look for it here too
from junker_tables.book.catalogue import TableKey
from junker_tables.book.order import product_order
from junker_tables.errors import InputError
from junker_tables.notation.cells import CellFormatter, format_lines, format_rows
from junker_tables.notation.labels import Notation
from junker_tables.notation.sums import signed_terms
from junker_tables.notation.symbols import Script


class Axis(Protocol):
    """The rows or the columns of a table."""

    @property
    def keys(self) -> Sequence[Any]:
        """The value that stands for each row or column in JSON and in Python."""

    def labels(self, notation: Notation, script: Script) -> Sequence[str]:
        """The label of each row or column, in the given notation and script."""


@dataclass(frozen=True)
class Grid:
    """A table as the renderers take it: its title, the labels of its axes, and exact cells.

    Each row expands one quantity in the columns. If the grid is `transposed`, each column expands
    one in the rows. Unless it is `whole`, some terms of these expansions are left out.
    """

    stem: str
    title: str
    description: str
    reference: str  # the key for LaTeX's \ref
    facts: Mapping[str, Any]  # what JSON says of the table before its rows
    rows: Axis
    columns: Axis
    cells: Matrix
    transposed: bool = False
    whole: bool = True

    @property
    def has_identities(self) -> bool:
        """Whether each row's label equals the sum of the row's terms, and may be printed so."""
        return self.whole and not self.transposed

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickle.

        One of format 1 has a list of rows, each with the columns of its entries.
        """
        if isinstance(state["cells"], list):
            rows = [
                {j: Fraction(n, d) for n, j in zip(*entries, strict=True)}
                for d, *entries in state["cells"]
            ]
            state = state | {"cells": Matrix.of(rows, len(state["columns"].keys))}
        self.__dict__.update(state)

    def texts(self, formatter: CellFormatter) -> Iterator[list[str]]:
        """The cells of each row in turn, as `formatter` writes them."""
        return format_rows(self.cells, formatter)

    def lines(self, separator: str, zero: str = "0") -> Iterator[str]:
        """Each row as one text of exact numbers, with `separator` between its cells."""
        return format_lines(self.cells, separator, zero)

    def identities(self, notation: Notation, script: Script) -> Iterator[tuple[str, list[str]]]:
        """The left side of each row, and the signed terms of its right side."""
        if not self.has_identities:
            raise InputError(
                f"the rows of {self.title} are no identities. Leave out --transpose and --columns."
            )
        columns = self.columns.labels(notation, script)
        for left, row in zip(self.rows.labels(notation, script), self.cells, strict=True):
            yield left, signed_terms(((value, columns[j]) for j, value in row.terms()), script)


def compute_cells(transitions: Transitions, key: TableKey) -> Matrix:
    """Compute the entries of one table in the order of the book, if they fit in memory."""
    check_memory(key.weight)
    return transitions.matrix(key.row_basis, key.column_basis, product_order(key.weight))


def compute_grids(keys: Iterable[TableKey]) -> Iterator[Grid]:
    """Compute tables one at a time."""
    transitions = Transitions()
    for key in keys:
        cells = compute_cells(transitions, key)
        bases = key.row_basis, key.column_basis
        rows, columns = (BasisAxis(basis, key.weight, key.has_schur) for basis in bases)
        yield Grid(
            stem=key.stem,
            title=key.title,
            description=key.description,
            reference=f"junker:{key.number or key.stem}",
            facts={"number": key.number, "kind": key.kind, "weight": key.weight},
            rows=rows,
            columns=columns,
            cells=cells,
        )


def compute_grid(key: TableKey) -> Grid:
    """Compute the whole table of one weight and kind."""
    return next(compute_grids([key]))
