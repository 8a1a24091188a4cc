"""Functions from a grid to a grid. Each adds to the description what a reader must then know."""

from collections.abc import Sequence
from dataclasses import replace
from math import gcd

import numpy as np

from junker_tables.algebra.integers import IntegerRows
from junker_tables.algebra.rows import Matrix
from junker_tables.book.axes import ChosenAxis
from junker_tables.book.grid import Grid


def selected(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> Grid:
    """These rows and columns, each once, by their positions from 0."""
    part = _only(grid, rows, columns)
    if len(columns) == len(grid.columns.keys):
        return part
    remark = "some terms are left out, so the rows are not whole identities"
    return replace(_remarked(part, remark), whole=False)


def for_points(grid: Grid, points: int) -> Grid:
    """Without the columns that vanish. A row that vanishes is a relation, unless it is blank."""
    down, across = _axes(grid)
    lost, zeros = set(across.vanishing(points)), set(down.vanishing(points))
    columns = [j for j in range(len(across.lines)) if j not in lost]
    lines = tuple(line._replace(is_zero=i in zeros) for i, line in enumerate(down.lines))
    grid = _only(replace(grid, rows=replace(down, lines=lines)), range(len(lines)), columns)
    blank = {i for i in zeros if not any(grid.cells[i].numerators)}
    grid = _only(grid, [i for i in range(len(lines)) if i not in blank], range(len(columns)))
    if lost:
        grid = _remarked(grid, f"terms that vanish for {points_text(points)} are left out")
    if zeros - blank:
        grid = _remarked(grid, f"what is set equal to 0 is a relation for {points_text(points)}")
    return grid


def without_denominators(grid: Grid) -> Grid:
    """Each row times its least common denominator, which joins its label."""
    down, _ = _axes(grid)
    lines, entries = [], np.empty((len(grid.cells), len(grid.columns.keys)), object)
    for i, (denominator, numerators) in enumerate(grid.cells):
        common = gcd(denominator, *numerators)
        lines.append(down.lines[i]._replace(factor=down.lines[i].factor * denominator // common))
        entries[i] = [numerator // common for numerator in numerators]
    height, width = entries.shape
    cells = Matrix(IntegerRows.of(entries), [1] * height, np.arange(height), np.arange(width))
    return replace(grid, rows=replace(down, lines=tuple(lines)), cells=cells)


def transposed(grid: Grid) -> Grid:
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


def points_text(points: int) -> str:
    return "1 point" if points == 1 else f"{points} points"


def _only(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> Grid:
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


def _remarked(grid: Grid, remark: str) -> Grid:
    return replace(grid, description=f"{grid.description}; {remark}")
