"""Telling by its text whether a cell is blank, a number, a label or something else."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from junker_tables.combinatorics import count_partitions
from junker_tables.scan.labels.functions import (
    looks_like_label,
)
from junker_tables.scan.labels.partitions import (
    as_coefficients,
    as_cycle_type,
    as_partition_label,
    common_weight,
)
from junker_tables.scan.model import Sheet
from junker_tables.table_readers.cell_values import is_date, is_plain, is_typeset, read_entry

Sort = Literal["blank", "number", "label", "other"]
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")
MOST = 0.6
"""The share of the labels of one side that must agree on a weight."""


@lru_cache(maxsize=1 << 16)
def sort_of(text: str) -> Sort:
    """The type of a cell's text: "blank", "number", "label" or "other"."""
    if is_plain(text) or is_typeset(text):
        return "number"
    entry = read_entry(text)
    if not entry.text:
        return "blank"
    if (
        entry.value is not None
        or is_date(text)
        or entry.text.replace("/", "").lstrip("-").isdigit()
    ):
        return "number"
    return "label" if looks_like_label(text) else "other"


def lists_partitions(texts: Sequence[str]) -> bool:
    """Whether these texts are labels such as (21) or b²c.

    Plain numbers count only if they are all the partitions of one weight.

    >>> lists_partitions(["3", "21", "111"]), lists_partitions(["4", "13", "22"])
    (True, False)
    """
    possible = {text for text in set(texts) if "/" not in text and not text.startswith(("-", "−"))}
    if len(texts) < 2 or len(possible) < MOST * len(texts):
        return False
    weight, count = common_weight(texts, as_partition_label)
    if all(is_plain(text) or _DECIMAL.fullmatch(text) for text in texts):
        return count == len(texts) == count_partitions((weight,))
    if sum(sort_of(text) == "label" for text in texts) * 2 > len(texts):
        count = 0  # such as m[2,1], which are cut as our own labels are
    if common_weight(texts, as_cycle_type)[1] == len(texts) and not any(map(is_plain, texts[1:])):
        return len(texts) > 2
    return max(count, common_weight(texts, as_coefficients)[1]) >= max(MOST * len(texts), 2)


def has_entries(sheet: Sheet) -> bool:
    """Whether any cell of a sheet is not blank."""
    return any(sort_of(cell) != "blank" for row in sheet.cells for cell in row)


@lru_cache(maxsize=1 << 14)
def is_entry(text: str) -> bool:
    """Whether a text is a number, or a dash or dot for zero. A label such as (21) is not."""
    return not text.startswith("(") and (read_entry(text).value is not None or is_date(text))


@lru_cache(maxsize=1 << 14)
def is_name(text: str) -> bool:
    """Whether a text may be a label in some notation, or a piece of one: no number and no prose."""
    bare = re.sub(r"(?i)\\[a-z]+|sum|schur", "", text)
    return not is_entry(text) and not re.search(r"[a-zA-Z]{3}|=", bare)
