"""Warning of rows in a table of data that are sums of other rows, but have no such label."""

from math import isfinite, nan

from junker_tables.calculator.data_points import Column
from junker_tables.samples.rounded_statistics import MIN_VALUE_TO_ERROR, sum_tolerance
from junker_tables.samples.table_structure import DataTable
from junker_tables.textio.notes import note


def note_unlabelled_total(
    table: DataTable, column_index: int, texts: list[str], column: Column
) -> None:
    """Give a note if the first or last value of a column is the sum of the others.

    It is no error, since without a label the agreement may be chance.
    """
    numerators, denominator = column
    if len(numerators) - numerators.count(0) < 3:
        return
    total = sum(numerators)
    for index in 0, -1:
        value = numerators[index]
        error = abs(total - 2 * value)
        if not value or error * MIN_VALUE_TO_ERROR > abs(value):
            continue
        size = abs(value) / denominator if abs(value) < denominator * 10**300 else nan
        others = texts[1:] if index == 0 else texts[:-1]
        tolerance = sum_tolerance(size, texts[index], others)
        if not error or (isfinite(size) and error / denominator <= tolerance):
            note(
                f"row {table.body[index][0]} is the sum of the others in column "
                f"{column_index + 1}, but was taken for a point. If it is a total, delete it."
            )


def note_unlabelled_subtotals(table: DataTable, column_index: int, column: Column) -> None:
    """Give a note if a column falls into several groups that each end in their sum."""
    numerators, _ = column
    subtotal_indices: list[int] = []
    total = terms = 0
    for index, value in enumerate(numerators):
        if terms > 1 and total and value == total:
            subtotal_indices.append(index)
            total = terms = 0
        elif value:
            total += value
            terms += 1
    # The last subtotal must end the table, but a grand total may follow it.
    if len(subtotal_indices) > 1 and subtotal_indices[-1] >= len(numerators) - 2:
        note(
            f"row {table.body[subtotal_indices[0]][0]} and others are sums of the rows above them "
            f"in column {column_index + 1}, but were taken for points. If they are subtotals, "
            "delete them."
        )
