"""Splitting a sheet that holds several tables, with no heading or header between them.

Only shapes and labels decide. Every entry goes into a piece, or there are no pieces.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, groupby, zip_longest

from junker_tables.combinatorics import count_partitions
from junker_tables.scan.labels.partitions import as_partition_label
from junker_tables.scan.model import Heading, Sheet
from junker_tables.table_readers.cell_values import Cells

_SMALLEST = 3  # rows of the largest piece


def possible_splits(sheet: Sheet) -> Iterator[list[Sheet]]:
    """Each way to split a sheet into tables that its shape allows."""
    if any(sheet.column_texts):
        return
    sheet, rows = replace(sheet, heading=Heading(), column_texts=[]), sheet.cells
    if any(sheet.row_texts):
        yield from filter(None, [_by_weight(sheet)])
        return
    for squares in _stacked(rows), _side_by_side(rows), *_flattened(rows):
        if len(squares) > 1 and max(map(len, squares)) >= _SMALLEST:
            yield [replace(sheet, cells=square) for square in squares]


def _by_weight(sheet: Sheet) -> list[Sheet]:
    """Split a sheet where the weight of its row labels changes.

    Each piece loses the columns in which only the other pieces have entries.
    """

    def weight(row: tuple[str, Cells]) -> int:
        return next((sum(meaning.parts) for meaning in as_partition_label(row[0])), 0)

    pieces = []
    for total, run in groupby(zip(sheet.row_texts, sheet.cells, strict=True), weight):
        texts, rows = zip(*run, strict=True)
        if not total or len(rows) != count_partitions((total,)):
            return []
        used = sorted({j for row in rows for j, text in enumerate(row) if text})
        cells = [[row[j] for j in used if j < len(row)] for row in rows]
        pieces.append(replace(sheet, row_texts=list(texts), cells=cells))
    return pieces if pieces[1:] else []


def _stacked(rows: list[Cells]) -> list[list[Cells]]:
    """Split rows into squares that stand one below the other.

    >>> _stacked([["1"], ["2", "3"], ["4", "5"]])
    [[['1']], [['2', '3'], ['4', '5']]]
    """
    squares: list[list[Cells]] = []
    for size, run in groupby(([*filter(None, row)] for row in rows), len):
        lines = list(run)
        if not size or len(lines) % size:
            return []
        squares += (lines[i : i + size] for i in range(0, len(lines), size))
    return squares


def _side_by_side(rows: list[Cells]) -> list[list[Cells]]:
    """Split rows into squares that stand side by side and begin in the same line."""
    columns = ([*column] for column in zip_longest(*rows, fillvalue="") if any(column))
    squares = []
    for size, run in groupby(columns, lambda column: sum(map(bool, column))):
        lines = list(run)
        if len(lines) % size or not all(all(column[:size]) for column in lines):
            return []
        for j in range(0, len(lines), size):
            squares.append([[column[i] for column in lines[j : j + size]] for i in range(size)])
    return squares


def _flattened(rows: list[Cells]) -> Iterator[list[list[Cells]]]:
    """Split a sequence of the OEIS, or its b-file, into the tables of weight 0 or 1 and up.

    Where it breaks off within a table, the rest is a piece of one row.
    """
    first = 1 if rows[0][:1] == ["1"] else 0
    if all(len(row) == 2 and row[0] == str(n) for n, row in enumerate(rows, first)):
        terms = [row[1] for row in rows]
    else:
        terms = rows[0] if len(rows) == 1 else []
    for start in (1, 0) if terms else ():
        squares, at = [], 0
        for size in (count_partitions((max(weight, 1),)) for weight in count(start)):
            if at + size**2 > len(terms):
                break
            squares.append([terms[i : i + size] for i in range(at, at + size**2, size)])
            at += size**2
        if at < len(terms):
            squares.append([terms[at:]])
        yield squares
