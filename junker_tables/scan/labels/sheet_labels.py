"""Reading all the labels of a sheet in one notation, and counting the weights that they have."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from junker_tables.book.catalogue import as_weight
from junker_tables.combinatorics import Weight
from junker_tables.errors import JunkerError
from junker_tables.scan.labels.functions import (
    Label,
    is_classical,
    position_of,
    read_label,
)
from junker_tables.scan.model import Sheet

_SIXTH_SERIES = 5


class SheetLabels(NamedTuple):
    """The labels of a sheet, and the share of them that have each weight."""

    rows: list[Label | None]
    columns: list[Label | None]
    weight_shares: dict[Weight, float]


def labels_of(sheet: Sheet) -> SheetLabels:
    """Read the labels of the rows and columns of a sheet, all in the same notation."""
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
    """Whether labels are in the classical notation, in which m[2,1] has two parts.

    They are if one of them exists in no other notation, or if only so they have one weight.
    """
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
    """Whether v is a misread y in these labels. It is, unless the products show a sixth series."""
    labels = filter(None, map(read_label, texts))
    wide = [len(label.weight) > _SIXTH_SERIES for label in labels if label.basis.of_products]
    return sum(wide) * 2 <= len(wide)


def standard_weight(weight: Weight) -> Weight | None:
    """A weight in the form in which tables have it, or None if no table has this weight."""
    try:
        return as_weight(weight)
    except JunkerError:
        return None
