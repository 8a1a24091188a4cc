"""The exact values in one column of a sample, all read in the same number format."""

import re
from decimal import Decimal
from fractions import Fraction
from operator import mul

from junker_tables.calculator.sample import Column, as_column
from junker_tables.errors import FileError
from junker_tables.samples.numeric_cells import exact_value
from junker_tables.samples.table_structure import Table
from junker_tables.tabular.number_columns import NumberColumn, signs_shown
from junker_tables.textio.notes import note

_DECIMALS = re.compile(r"(?:-?[0-9]{1,120}+(?:\.[0-9]{1,120}+)?+\n)*+")
_SCALED = re.compile(r"^-?[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+[eE][-+]?0?[0-9]{1,2}$", re.MULTILINE)
_MARK_NAMES = {".": "point", ",": "comma"}


def plain_texts(table: Table, place: int) -> list[str]:
    """The cells of a column without grouping, and with a decimal point."""
    texts = table.texts(place)
    column = NumberColumn(texts)
    if "." in column.doubts or column.conflict():  # only then is a workbook read once more
        stored = table.stored_numbers()
        column = NumberColumn(texts, stored) if stored else column
    if conflict := column.conflict():
        raise FileError(
            f"column {place + 1} of {table.name} mixes number formats: "
            f"{_named_cells(table, place, conflict)}. Write all its numbers as 1250.5."
        )
    if len(column.evidence()) > 1:
        cells = _named_cells(table, place, sorted(column.evidence().values()))
        note(f"column {place + 1} has two number formats, and each was read as it stands: {cells}.")
    if not column.doubts:
        return column.plain("")
    sign, reason = _decimal_sign(table, place, column)
    plain = column.plain(sign)
    for mark, index in column.doubts.items():
        if mark != sign or not column.decimal_sign():
            role = "a decimal sign" if mark == sign else "parting thousands"
            note(
                f"in column {place + 1} the {_MARK_NAMES[mark]} was read as {role}{reason}: "
                f"{texts[index]} in row {table.body[index][0]} is {plain[index]}."
            )
    return plain


def exact_column(table: Table, place: int, texts: list[str]) -> Column:
    """Decimals are read all at once, since a Fraction for each would take most of the time."""
    whole = "\n".join(texts) + "\n"
    if "e" in whole or "E" in whole:
        whole = _SCALED.sub(lambda scaled: f"{Decimal(scaled[0]):f}", whole)
    if not _DECIMALS.fullmatch(whole) or whole.count("\n") != len(texts):
        return as_column([_value(table, place, i, text) for i, text in enumerate(texts)])
    digits = map(int, whole.replace(".", "").split())
    places = [len(text.partition(".")[2]) for text in whole.split()]
    most = max(places)
    scales = [10 ** (most - count) for count in range(most + 1)]
    return list(map(mul, digits, map(scales.__getitem__, places))), 10**most


def _decimal_sign(table: Table, place: int, column: NumberColumn) -> tuple[str, str]:
    """The sign for a column with cells such as 1.234, and the reason as part of a sentence."""
    if sign := column.decimal_sign():
        return sign, f", because of {table.texts(place)[column.evidence()[sign]]}"
    others = (table.texts(other) for other in range(table.width) if other != place)
    shown = signs_shown(others)
    if "." in shown and (stored := table.stored_numbers()):
        others = (table.texts(other) for other in range(table.width) if other != place)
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
        f"row {table.body[index][0]} of {table.name} has {table.texts(place)[index]}, whose comma "
        "has two meanings. Use a point, or none."
    )


def _named_cells(table: Table, place: int, indices: list[int]) -> str:
    return ", ".join(f"{table.texts(place)[i][:30]!r} in row {table.body[i][0]}" for i in indices)


def _value(table: Table, place: int, index: int, text: str) -> Fraction:
    if (value := exact_value(text)) is not None:
        return value
    written = table.texts(place)[index]
    fault = f"has {written[:30]!r}, which is no number," if written else "has no value"
    raise FileError(
        f"row {table.body[index][0]} of {table.name} {fault} in column {place + 1}. Correct or "
        "delete the row, or choose other --columns."
    )
