"""Whether a cell of a sample holds a number, and which."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from junker_tables.tabular.entries import Cells, read_entry
from junker_tables.tabular.number_columns import plain_numbers

Row = tuple[int, Cells]
"""The number of a row in its file, and its cells."""

is_missing = re.compile(
    r"#.*|n[/.]?[ad]\.?|k\.a\.|nan|null|none|missing|unknown|[-+]?inf|[-?.—–]+|[<>≤≥~] ?[-0-9.,]+",
    re.IGNORECASE,
).fullmatch
"""Whether a text stands in for a value."""


def exact_value(text: str) -> Fraction | None:
    """As an entry of the book is read, but I is no 1 here, and a space makes no fraction."""
    if "I" in text or re.fullmatch(r"\W*[0-9]+\s+[-−–]?[0-9]+\W*", text):
        return None
    entry = read_entry(text)
    return entry.value if entry.text else None


def is_number(text: str) -> bool:
    """In whatever format."""
    return exact_value(plain_numbers([text.strip()])[0]) is not None


def has_number(cells: Iterable[str]) -> bool:
    return any(map(is_number, cells))


def used_width(cells: Cells) -> int:
    return max((i + 1 for i, cell in enumerate(cells) if cell.strip()), default=0)


def counts_rows(texts: Sequence[str]) -> bool:
    start = int(texts[0] != "0")  # pandas counts from 0, and R from 1
    return all(text == str(n) for n, text in enumerate(texts, start))


def has_row_names(body: Sequence[Row]) -> bool:
    """Whether the first cells count the rows, or are no numbers."""
    names = [cells[0].strip() for _, cells in body]
    return counts_rows(names) or not has_number(names[:1000])
