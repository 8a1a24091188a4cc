"""Reading the exact values in one column of a table of data, all in one number format."""

import re
from decimal import Decimal
from fractions import Fraction
from operator import mul

from junker_tables.calculator.data_points import Column, as_column
from junker_tables.errors import FileError
from junker_tables.samples.numeric_cells import exact_value
from junker_tables.samples.table_structure import DataTable
from junker_tables.table_readers.decimal_separators import NumberColumn, signs_shown
from junker_tables.textio.notes import note

_DECIMALS = re.compile(r"(?:-?[0-9]{1,120}+(?:\.[0-9]{1,120}+)?+\n)*+")
_SCIENTIFIC = re.compile(r"^-?[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+[eE][-+]?0?[0-9]{1,2}$", re.MULTILINE)
_MARK_NAMES = {".": "point", ",": "comma"}


def plain_texts(table: DataTable, column_index: int) -> list[str]:
    """The cells of a column, respelt with a decimal point and without grouping of digits.

    A note reports each guess at the format, and a column that mixes formats is refused.
    """
    texts = table.texts(column_index)
    column = NumberColumn(texts)
    if "." in column.doubts or column.conflict():  # only then is a workbook read once more
        stored = table.stored_numbers()
        if stored:
            column = NumberColumn(texts, stored)
    if conflict := column.conflict():
        raise FileError(
            f"column {column_index + 1} of {table.name} mixes number formats: "
            f"{_named_cells(table, column_index, conflict)}. Write all its numbers as 1250.5."
        )
    if len(column.evidence()) > 1:
        cells = _named_cells(table, column_index, sorted(column.evidence().values()))
        note(
            f"column {column_index + 1} has two number formats, and each was read as it stands: "
            f"{cells}."
        )
    if not column.doubts:
        return column.plain("")
    sign, reason = _decimal_sign(table, column_index, column)
    plain = column.plain(sign)
    for mark, index in column.doubts.items():
        if mark != sign or not column.decimal_sign():
            role = "a decimal sign" if mark == sign else "parting thousands"
            note(
                f"in column {column_index + 1} the {_MARK_NAMES[mark]} was read as {role}{reason}: "
                f"{texts[index]} in row {table.body[index][0]} is {plain[index]}."
            )
    return plain


def exact_column(table: DataTable, column_index: int, texts: list[str]) -> Column:
    """The numbers in a column as integer numerators over one common denominator.

    Decimals are converted all at once, since making a Fraction for each would take most of the
    time.
    """
    joined = "\n".join(texts) + "\n"
    if "e" in joined or "E" in joined:
        joined = _SCIENTIFIC.sub(lambda number: f"{Decimal(number[0]):f}", joined)
    if not _DECIMALS.fullmatch(joined) or joined.count("\n") != len(texts):
        return as_column(
            [_cell_value(table, column_index, i, text) for i, text in enumerate(texts)]
        )
    digits = map(int, joined.replace(".", "").split())
    decimal_places = [len(text.partition(".")[2]) for text in joined.split()]
    most_places = max(decimal_places)
    scales = [10 ** (most_places - count) for count in range(most_places + 1)]
    numerators = list(map(mul, digits, map(scales.__getitem__, decimal_places)))
    return numerators, 10**most_places


def _decimal_sign(table: DataTable, column_index: int, column: NumberColumn) -> tuple[str, str]:
    """Decide on the decimal sign of a column that has ambiguous cells such as 1.234.

    The second result is the reason, worded to fit into the note.
    """
    if sign := column.decimal_sign():
        return sign, f", because of {table.texts(column_index)[column.evidence()[sign]]}"
    others = (table.texts(other) for other in range(table.width) if other != column_index)
    shown = signs_shown(others)
    if "." in shown and (stored := table.stored_numbers()):
        others = (table.texts(other) for other in range(table.width) if other != column_index)
        shown = signs_shown([text for text in texts if text not in stored] for texts in others)
    marks = "".join(column.doubts)
    # Semicolons part the cells where the comma is the decimal sign.
    decimal_comma = marks == "," and table.separator == ";"
    if len(shown) == 1:
        [(sign, cell)] = shown.items()
        if not decimal_comma or "," in cell:
            return sign, f", because of {cell} in another column"
    elif marks == "." or decimal_comma:
        return marks, ""
    index = column.doubts[","]
    raise FileError(
        f"row {table.body[index][0]} of {table.name} has {table.texts(column_index)[index]}, "
        "whose comma has two meanings. Use a point, or none."
    )


def _named_cells(table: DataTable, column_index: int, indices: list[int]) -> str:
    return ", ".join(
        f"{table.texts(column_index)[i][:30]!r} in row {table.body[i][0]}" for i in indices
    )


def _cell_value(table: DataTable, column_index: int, index: int, text: str) -> Fraction:
    """The exact value of one cell. A cell that holds no number is refused."""
    if (value := exact_value(text)) is not None:
        return value
    written = table.texts(column_index)[index]
    fault = f"has {written[:30]!r}, which is no number," if written else "has no value"
    raise FileError(
        f"row {table.body[index][0]} of {table.name} {fault} in column {column_index + 1}. "
        "Correct or delete the row, or choose other --columns."
    )
