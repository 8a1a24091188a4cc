"""What a spreadsheet makes of a fraction when it saves it again: a date or a decimal."""

import re
from datetime import date, timedelta

from junker_tables.table_readers.cell_values import is_date, read_entry, rounds

_MONTHS = (
    *("j[aä]n|ene", "f[eé][bv]", "m[aä]r|mrz", "a[pvb]r", "ma[yig]|mei", "jun|juin", "jul|juil"),
    *("aug|ago|ao[uû]", "sep", "o[ck]t", "nov", "d[eéi][cz]"),
)
_DAY_ZERO = date(1899, 12, 30)  # from which spreadsheets count the days
_DAYS = range(10_959, 73_051)  # of the years 1930 to 2099


def may_be_saved_as(saved: str, text: str) -> bool:
    """Whether a spreadsheet may have written `saved` for a cell that held `text`.

    >>> texts = "02-Mar", "02/03/27", "0,666666667", "07-Mar", "0.6"
    >>> [may_be_saved_as(saved, "2/3") for saved in texts]
    [True, True, True, False, False]
    """
    saved_entry, entry = read_entry(saved), read_entry(text)
    if saved == text.strip() or (entry.value is not None and saved_entry.value == entry.value):
        return True
    if entry.value is None or "/" not in entry.text:
        return False
    if saved.isdecimal() and saved_entry.value in _DAYS:
        saved = (_DAY_ZERO + timedelta(int(saved))).isoformat()
    if not is_date(saved):
        return rounds(saved_entry, str(entry.value))
    parts = sorted(map(int, re.findall("[0-9]+", entry.text)))
    return saved.startswith("-") == entry.text.startswith("-") and parts in _typed_as(saved)


def _typed_as(text: str) -> list[list[int]]:
    """The pairs of numbers that give this date: a day and a month, or a month and a year."""
    for number, month in enumerate(_MONTHS, start=1):
        text = re.sub(rf"(?i)(?:{month})[^\W\d]*", f" {number} ", text)
    first, second, *rest = map(int, re.findall("[0-9]+", text))
    if not rest:
        return [sorted([first, second])]
    one, other, year = (second, rest[0], first) if first > 31 else (first, second, rest[0])
    pairs = [[one, other]]
    if 1 in (one, other):  # the first of the month
        pairs.append([one * other, year % 100])
    return list(map(sorted, pairs))
