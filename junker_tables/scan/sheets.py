"""A sheet: a table as it was read, or one page or block of columns of one."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from junker_tables.book.catalogue import as_weight
from junker_tables.combinatorics import Weight
from junker_tables.errors import JunkerError
from junker_tables.scan.cutouts import Picture
from junker_tables.scan.entries import is_date, is_plain, read_entry
from junker_tables.scan.headings import Heading
from junker_tables.scan.labels import Label, is_classical, looks_like_label, position_of, read_label

Cells = list[str]
Sort = Literal["blank", "number", "label", "other"]

_SIXTH_SERIES = 5


@dataclass
class Sheet:
    """Text as it was read. A side that has no labels has an empty list of them."""

    heading: Heading
    row_texts: list[str]
    column_texts: list[str]
    cells: list[Cells]
    ordered: bool = True  # False where the columns were gathered from the terms of equations
    number_after: str | None = None  # on the facing page
    page: int | None = None  # of the file, from 1 on, if it has pages
    printed_page: int | None = None  # the number that stands on that page
    file: str | None = None  # if the pages of several files are read as one book
    picture: Picture | None = None  # if it was read from an image, and its cells are cut-outs
    notation: str | None = None  # that of its labels, if the user has said it
    labels: tuple[list[Label | None], list[Label | None]] | None = None  # if they are read already

    @cached_property
    def width(self) -> int:
        return max(len(self.column_texts), *map(len, self.cells))

    @property
    def has_entries(self) -> bool:
        return any(sort_of(cell) != "blank" for row in self.cells for cell in row)

    @cached_property
    def row_labels(self) -> list[Label | None]:
        return self.labels[0] if self.labels else self._read(self.row_texts)

    @cached_property
    def column_labels(self) -> list[Label | None]:
        return self.labels[1] if self.labels else self._read(self.column_texts)

    def _read(self, texts: Sequence[str]) -> list[Label | None]:
        return [read_label(text, self._v_is_y, self._classical) for text in texts]

    @cached_property
    def weight_shares(self) -> dict[Weight, float]:
        """The share of the labels that have each weight."""
        votes = Counter(label.weight for label in self.row_labels + self.column_labels if label)
        count = sum(position_of(text) is None for text in self.row_texts + self.column_texts)
        return {w: n / count for read, n in votes.items() if (w := standard_weight(read))}

    @cached_property
    def _classical(self) -> bool:
        """By one label that no other notation has, or else by brackets that only so agree."""
        if self.notation:
            return self.notation == "classical"
        texts = self.row_texts + self.column_texts
        if any(map(is_classical, texts)):
            return True
        if not all(re.fullmatch(r"[^;]*(?:\[|_\{\()[0-9,]+(?:\]|\)\})\W*", t) for t in texts):
            return False
        vectors, partitions = (
            {label and label.weight for label in (read_label(text, True, c) for text in texts)}
            for c in (False, True)
        )
        return len(partitions) == 1 < len(vectors)

    @cached_property
    def _v_is_y(self) -> bool:
        """v is a misread y, unless the products show that there is a sixth series."""
        labels = filter(None, map(read_label, self.row_texts + self.column_texts))
        wide = [len(x.weight) > _SIXTH_SERIES for x in labels if x.basis.of_products]
        return sum(wide) * 2 <= len(wide)


def standard_weight(weight: Weight) -> Weight | None:
    try:
        return as_weight(weight)
    except JunkerError:
        return None


@lru_cache(maxsize=1 << 16)
def sort_of(text: str) -> Sort:
    if is_plain(text):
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
