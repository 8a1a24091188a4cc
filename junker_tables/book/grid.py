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
from junker_tables.notation.cells import Spell, spell_lines, spell_rows
from junker_tables.notation.labels import Notation
from junker_tables.notation.sums import signed_terms
from junker_tables.notation.symbols import Script


class Axis(Protocol):
    """The rows or the columns of a table."""

    @property
    def keys(self) -> Sequence[Any]:
        """What stands for each of them in JSON and in Python."""

    def labels(self, notation: Notation, script: Script) -> Sequence[str]: ...


@dataclass(frozen=True)
class Grid:
    """Each row expands one quantity in the columns, unless the grid is `transposed`.

    Then each column expands one in the rows. Unless it is `whole`, some terms of these expansions
    are left out. Only if it `has_identities` may a row's label be set equal to the row's terms.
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
        return self.whole and not self.transposed

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of format 1 has a list of rows, each with the columns of its entries."""
        if isinstance(state["cells"], list):
            rows = [
                {j: Fraction(n, d) for n, j in zip(*entries, strict=True)}
                for d, *entries in state["cells"]
            ]
            state = state | {"cells": Matrix.of(rows, len(state["columns"].keys))}
        self.__dict__.update(state)

    def texts(self, spell: Spell) -> Iterator[list[str]]:
        return spell_rows(self.cells, spell)

    def lines(self, separator: str, zero: str = "0") -> Iterator[str]:
        return spell_lines(self.cells, separator, zero)

    def identities(self, notation: Notation, script: Script) -> Iterator[tuple[str, list[str]]]:
        """The left side of each row, and the signed terms of its right side."""
        if not self.has_identities:
            raise InputError(
                f"the rows of {self.title} are no identities. Leave out --transpose and --columns."
            )
        columns = self.columns.labels(notation, script)
        for left, row in zip(self.rows.labels(notation, script), self.cells, strict=True):
            yield left, signed_terms(((value, columns[j]) for j, value in row.terms()), script)


def compute_grids(keys: Iterable[TableKey]) -> Iterator[Grid]:
    """Compute tables one at a time."""
    transitions = Transitions()
    for key in keys:
        check_memory(key.weight)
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
            cells=transitions.matrix(*bases, product_order(key.weight)),
        )


def compute_grid(key: TableKey) -> Grid:
    return next(compute_grids([key]))
