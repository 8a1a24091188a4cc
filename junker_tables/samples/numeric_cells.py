"""Telling which cells in a table of data hold numbers, and reading their exact values."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from junker_tables.table_readers.cell_values import Cells, read_entry
from junker_tables.table_readers.decimal_separators import plain_numbers

NumberedRow = tuple[int, Cells]
"""The number of a row in its file, and its cells."""

is_missing = re.compile(
    r"#.*|n[/.]?[ad]\.?|k\.a\.|nan|null|none|missing|unknown|[-+]?inf|[-?.—–]+|[<>≤≥~] ?[-0-9.,]+",
    re.IGNORECASE,
).fullmatch
"""Whether a text stands in for a missing or inexact value, as NA, ? and <5 do."""


def exact_value(text: str) -> Fraction | None:
    """The number that a cell holds, or None if it holds none.

    Two habits of Junker's book do not apply to data: the letter I is not read as 1, and `1 2` is
    not the fraction 1/2.

    >>> exact_value("-0.25"), exact_value("1 2")
    (Fraction(-1, 4), None)
    """
    if "I" in text or re.fullmatch(r"\W*[0-9]+\s+[-−–]?[0-9]+\W*", text):
        return None
    entry = read_entry(text)
    return entry.value if entry.text else None


def is_number(text: str) -> bool:
    """Whether a cell holds a number, with any decimal sign and any grouping of digits."""
    return exact_value(plain_numbers([text.strip()])[0]) is not None


def has_number(cells: Iterable[str]) -> bool:
    """Whether at least one of the cells holds a number."""
    return any(map(is_number, cells))


def used_width(cells: Cells) -> int:
    """The number of cells in a row, not counting the empty ones at its end."""
    return max((i + 1 for i, cell in enumerate(cells) if cell.strip()), default=0)


def counts_rows(texts: Sequence[str]) -> bool:
    """Whether the cells of a column merely number the rows, as 0, 1, 2, … or 1, 2, 3, … do."""
    start = 0 if texts[0] == "0" else 1  # pandas counts from 0, and R from 1
    return all(text == str(n) for n, text in enumerate(texts, start))


def has_row_names(body: Sequence[NumberedRow]) -> bool:
    """Whether the first column names the rows: it either counts them or holds no number."""
    names = [cells[0].strip() for _, cells in body]
    return counts_rows(names) or not has_number(names[:1000])
