"""Telling labels from entries, and reading all the labels of a sheet in one notation."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from junker_tables.book.catalogue import as_weight
from junker_tables.combinatorics import Weight, count_partitions
from junker_tables.errors import JunkerError
from junker_tables.scan.labels.functions import (
    Label,
    is_classical,
    looks_like_label,
    position_of,
    read_label,
)
from junker_tables.scan.labels.partitions import (
    as_coefficients,
    as_cycle_type,
    as_partition_label,
    common_weight,
)
from junker_tables.scan.model import Sheet
from junker_tables.tabular.cell_values import is_date, is_plain, is_typeset, read_entry

Sort = Literal["blank", "number", "label", "other"]

_SIXTH_SERIES = 5
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")
MOST = 0.6
"""The share of the labels of one side that must agree on a weight."""


class SheetLabels(NamedTuple):
    """The labels of a sheet, and the share of them that have each weight."""

    rows: list[Label | None]
    columns: list[Label | None]
    weight_shares: dict[Weight, float]


def labels_of(sheet: Sheet) -> SheetLabels:
    return _labels(tuple(sheet.row_texts), tuple(sheet.column_texts), sheet.notation)


@lru_cache(maxsize=256)
def _labels(rows: tuple[str, ...], columns: tuple[str, ...], notation: str | None) -> SheetLabels:
    texts = rows + columns
    v_is_y = _v_is_y(texts)
    classical = notation == "classical" if notation else _are_classical(texts)
    labels = [read_label(text, v_is_y, classical) for text in texts]
    votes = Counter(label.weight for label in labels if label)
    count = sum(position_of(text) is None for text in texts)
    shares = {weight: n / count for read, n in votes.items() if (weight := standard_weight(read))}
    return SheetLabels(labels[: len(rows)], labels[len(rows) :], shares)


def _are_classical(texts: Sequence[str]) -> bool:
    """By one label that no other notation has, or else by brackets that only so agree."""
    if any(map(is_classical, texts)):
        return True
    if not all(re.fullmatch(r"[^;]*(?:\[|_\{\()[0-9,]+(?:\]|\)\})\W*", text) for text in texts):
        return False
    vectors, partitions = (
        {label and label.weight for label in (read_label(text, True, classical) for text in texts)}
        for classical in (False, True)
    )
    return len(partitions) == 1 < len(vectors)


def _v_is_y(texts: Sequence[str]) -> bool:
    """v is a misread y, unless the products show that there is a sixth series."""
    labels = filter(None, map(read_label, texts))
    wide = [len(label.weight) > _SIXTH_SERIES for label in labels if label.basis.of_products]
    return sum(wide) * 2 <= len(wide)


def standard_weight(weight: Weight) -> Weight | None:
    try:
        return as_weight(weight)
    except JunkerError:
        return None


@lru_cache(maxsize=1 << 16)
def sort_of(text: str) -> Sort:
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
    """Whether these are labels such as (21) or b²c. Plain numbers must be all of a weight.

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
    return any(sort_of(cell) != "blank" for row in sheet.cells for cell in row)


@lru_cache(maxsize=1 << 14)
def is_entry(text: str) -> bool:
    """A number, or a dash or dot for zero. Labels such as (21) are none."""
    return not text.startswith("(") and (read_entry(text).value is not None or is_date(text))


@lru_cache(maxsize=1 << 14)
def is_name(text: str) -> bool:
    """Whether this may be a label in some notation, or a piece of one: no number and no prose."""
    bare = re.sub(r"(?i)\\[a-z]+|sum|schur", "", text)
    return not is_entry(text) and not re.search(r"[a-zA-Z]{3}|=", bare)
