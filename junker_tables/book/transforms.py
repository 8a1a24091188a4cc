"""Applying an author's choices to a grid: rows, columns, points, denominators, transposing.

Each step adds to the grid's description what a reader must then know.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import gcd
from typing import Any

import numpy as np

from junker_tables.algebra.arrays.integer_rows import IntegerRows
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.book.axes import ChosenAxis, whole_axes
from junker_tables.book.catalogue import TableKey
from junker_tables.book.grid import Grid, compute_grids
from junker_tables.book.view import View, numbers_text, points_text, stem_of, title_of
from junker_tables.errors import InputError
from junker_tables.textio.notes import note


def compute_views(keys: Iterable[TableKey], view: View) -> Iterator[Grid]:
    """Compute tables one at a time, and apply the author's choices to each."""
    keys = list(keys)
    grids = compute_grids(keys)
    return (viewed(next(grids), key, view) for key in keys)


def viewed(grid: Grid, key: TableKey, view: View) -> Grid:
    """Apply an author's choices to `grid`, which is the whole table of `key`."""
    if not view:
        return grid
    rows, columns = whole_axes(key, view.symbols)
    grid = replace(grid, rows=rows, columns=columns)
    if view == View(symbols=view.symbols):
        return grid
    chosen = view.axes(key)
    if view.points:
        grid = _for_points(grid, view.points)
    if view.rows or view.columns:
        rows, columns = _axes(grid)
        grid = _selected(
            grid,
            _remaining_positions(rows, chosen[0], "row", bool(view.rows), key),
            _remaining_positions(columns, chosen[1], "column", bool(view.columns), key),
        )
    if view.common_denominator:
        grid = _without_denominators(grid)
    if view.transpose:
        grid = _transposed(grid)
    suffix = stem_of(key, view).removeprefix(key.stem)
    return replace(
        grid,
        stem=grid.stem + suffix,
        reference=grid.reference + suffix,
        title=title_of(key, view),
        facts={**grid.facts, **_facts(grid, view)},
    )


def _remaining_positions(
    axis: ChosenAxis, chosen: ChosenAxis, side: str, is_asked: bool, key: TableKey
) -> list[int]:
    """The positions on `axis` of the chosen rows or columns that `--points` has left."""
    positions = {place: i for i, place in enumerate(axis.places)}
    lost = [place for place in chosen.places if place not in positions]
    if len(lost) == len(chosen.places):
        raise InputError(
            f"every chosen {side} of {key.title} vanishes for so few points. Choose other "
            f"{side}s, or raise --points."
        )
    if lost and is_asked:
        numbers = numbers_text(lost).replace("_", ",")
        note(f"of the chosen {side}s of {key.title}, --points leaves out {numbers}.")
    return [positions[place] for place in chosen.places if place in positions]


def _facts(grid: Grid, view: View) -> dict[str, Any]:
    facts = {
        "options": view.flags,
        "points": view.points,
        "transposed": grid.transposed,
        "whole": grid.whole,
    }
    for side, axis in ("row", grid.rows), ("column", grid.columns):
        assert isinstance(axis, ChosenAxis)
        facts |= {f"{side}_{name}": value for name, value in axis.facts().items()}
    return facts


def _selected(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> Grid:
    """The grid with only the given rows and columns, by their positions from 0."""
    part = _submatrix(grid, rows, columns)
    if len(columns) == len(grid.columns.keys):
        return part
    remark = "some terms are left out, so the rows are not whole identities"
    return replace(_with_remark(part, remark), whole=False)


def _for_points(grid: Grid, points: int) -> Grid:
    """The grid for a given number of points, without the columns that then vanish.

    A row whose function vanishes is a relation, and is kept unless it is blank.
    """
    down, across = _axes(grid)
    lost, zeros = set(across.vanishing(points)), set(down.vanishing(points))
    columns = [j for j in range(len(across.lines)) if j not in lost]
    lines = tuple(line._replace(is_zero=i in zeros) for i, line in enumerate(down.lines))
    grid = _submatrix(replace(grid, rows=replace(down, lines=lines)), range(len(lines)), columns)
    blank = {i for i in zeros if not any(grid.cells[i].numerators)}
    grid = _submatrix(grid, [i for i in range(len(lines)) if i not in blank], range(len(columns)))
    if lost:
        grid = _with_remark(grid, f"terms that vanish for {points_text(points)} are left out")
    if zeros - blank:
        grid = _with_remark(grid, f"what is set equal to 0 is a relation for {points_text(points)}")
    return grid


def _without_denominators(grid: Grid) -> Grid:
    """The grid with each row multiplied by its least common denominator.

    That factor joins the row's label.
    """
    down, _ = _axes(grid)
    lines, entries = [], np.empty((len(grid.cells), len(grid.columns.keys)), object)
    for i, (denominator, numerators) in enumerate(grid.cells):
        common = gcd(denominator, *numerators)
        lines.append(down.lines[i]._replace(factor=down.lines[i].factor * denominator // common))
        entries[i] = [numerator // common for numerator in numerators]
    height, width = entries.shape
    cells = Matrix(IntegerRows.of(entries), [1] * height, np.arange(height), np.arange(width))
    return replace(grid, rows=replace(down, lines=tuple(lines)), cells=cells)


def _transposed(grid: Grid) -> Grid:
    """The grid with its rows and columns exchanged."""
    height, width = len(grid.cells), len(grid.columns.keys)
    entries, divisors = np.empty((width, height), object), []
    for i, (denominator, numerators) in enumerate(grid.cells):
        entries[:, i] = numerators
        divisors.append(denominator)
    places = np.arange(width), np.arange(height)
    description = grid.description.replace("the rows are not", "the columns are not")
    return replace(
        grid,
        description=f"{description}; each column expands the function at its head",
        rows=grid.columns,
        columns=grid.rows,
        cells=Matrix(IntegerRows.of(entries), [1] * width, *places, divisors),
        transposed=True,
    )


def _submatrix(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> Grid:
    down, across = _axes(grid)
    cells = grid.cells
    divisors = [cells.divisors[j] for j in columns] if cells.divisors[1:] else cells.divisors
    denominators = [cells.denominators[i] for i in rows]
    places = cells.rows[list(rows)], cells.columns[list(columns)]
    return replace(
        grid,
        rows=down.only(rows),
        columns=across.only(columns),
        cells=Matrix(cells.integers, denominators, *places, divisors),
    )


def _axes(grid: Grid) -> tuple[ChosenAxis, ChosenAxis]:
    assert isinstance(grid.rows, ChosenAxis) and isinstance(grid.columns, ChosenAxis)
    assert not grid.transposed
    return grid.rows, grid.columns


def _with_remark(grid: Grid, remark: str) -> Grid:
    return replace(grid, description=f"{grid.description}; {remark}")
