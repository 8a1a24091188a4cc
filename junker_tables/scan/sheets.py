"""Cutting the rows of a file into sheets: a table, or one page or block of columns of one."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal

from junker_tables.book.catalogue import as_weight
from junker_tables.combinatorics import Weight, count_partitions
from junker_tables.errors import JunkerError
from junker_tables.scan.entries import is_date, is_plain, plain_entries, read_entry
from junker_tables.scan.headings import Heading, read_heading
from junker_tables.scan.labels import Label, is_classical, looks_like_label, position_of, read_label
from junker_tables.scan.partition_labels import (
    as_coefficients,
    as_partition_label,
    common_weight,
    of_weight,
)

Cells = list[str]
Sort = Literal["blank", "number", "label", "other"]

_LABEL_COLUMNS = 4  # the labels of the rows stand no further right than this
_SIXTH_SERIES = 5
_RECENT_PAGES = 50
_MOST = 0.6  # of the labels in a header agree on a weight
_DOT = re.compile(r"\$?(?:[⋅∙…]|\\[cl]?dots?)\$?")
_SPLIT_LIST = re.compile(r"([\[({] ?[0-9^]++(?:\0[0-9^]++)++ ?[\])}])")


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
    notation: str | None = None  # that of its labels, if the user has said it
    labels: tuple[list[Label | None], list[Label | None]] | None = None  # if they are read already

    @cached_property
    def width(self) -> int:
        return max(len(self.column_texts), *map(len, self.cells))

    @property
    def has_entries(self) -> bool:
        return any(_sort(cell) != "blank" for row in self.cells for cell in row)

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


def undotted(text: str) -> str:
    """Any dot that is printed for a zero becomes a full stop."""
    return "." if _DOT.fullmatch(text) else text


def lists_partitions(texts: Sequence[str]) -> bool:
    """Whether these are labels such as (21) or b²c. Plain numbers must be all of a weight.

    >>> lists_partitions(["3", "21", "111"]), lists_partitions(["4", "13", "22"])
    (True, False)
    """
    if len(texts) < 2 or len(set(texts)) < _MOST * len(texts):
        return False
    weight, count = common_weight(texts, as_partition_label)
    if all(map(is_plain, texts)):
        return count == len(texts) == count_partitions((weight,))
    if sum(_sort(text) == "label" for text in texts) * 2 > len(texts):
        count = 0  # such as m[2,1], which are cut as our own labels are
    return max(count, common_weight(texts, as_coefficients)[1]) >= max(_MOST * len(texts), 2)


@dataclass
class _Cutter:
    sheets: list[Sheet] = field(default_factory=list)
    heading: Heading = field(default_factory=Heading)
    header: Cells = field(default_factory=list)
    body: list[Cells] = field(default_factory=list)
    listed: bool = False  # whether the header lists partitions, so that labels look like entries

    @property
    def is_bare(self) -> bool:
        """Whether nothing but numbers has come since the last sheet."""
        unnamed = not self.header and self.heading == Heading()
        return unnamed and not (self.body and _sort(self.body[0][0]) in ("label", "other"))

    def close(self) -> None:
        sheet = (_listed_sheet if self.listed else _sheet)(self.heading, self.header, self.body)
        if sheet and (sheet.has_entries or self._goes_on(sheet)):
            self.sheets.append(sheet)
            self.heading = Heading()
        self.header, self.body, self.listed = [], [], False

    def _goes_on(self, sheet: Sheet) -> bool:
        """Whether a sheet is a further page of a table. Such a page may hold only zeros."""
        return bool(sheet.row_texts and sheet.column_texts and self.heading == Heading()) and any(
            sheet.row_texts == other.row_texts or sheet.column_texts == other.column_texts
            for other in self.sheets[-_RECENT_PAGES:]
        )

    def announce(self, heading: Heading) -> None:
        self.close()
        if heading.alone and self.sheets and self.heading == Heading():
            self.sheets[-1].number_after = heading.number
        self.heading = self.heading.then(heading)

    def restarts(self, row: Cells) -> bool:
        """Whether this row begins a table that lost both its heading and its header."""
        if len(self.body) < 2 or not (label := read_label(row[0])):
            return False
        known = [x for x in (read_label(r[0]) for r in self.body[:3]) if x]
        return bool(known) and (
            (label.partition == known[0].partition and row[0] != self.body[-1][0])
            or all(x.basis.of_products != label.basis.of_products for x in known)
        )


def cut(rows: Iterable[Cells]) -> list[Sheet]:
    """A heading or a header starts a sheet. Blank lines, prose and watermarks are passed over."""
    cutter, after_gap = _Cutter(), False
    tip: list[Cells] = []  # a lone number in the line above, with which a triangle may begin
    for row in rows:
        inside = len(row) > 1 and (not after_gap if cutter.body else cutter.header)
        if inside and _sort(name := row[0].strip()) == "label" and (rest := plain_entries(row[1:])):
            cutter.body.append(_without_last_blanks([sys.intern(name), *rest]))
            after_gap = False
            continue  # as the rules below would have it, but at once
        row = _without_last_blanks(_rejoined([undotted(cell.strip()) for cell in row]))
        filled = [cell for cell in row if cell]
        sorts = Counter(map(_sort, row[1:]))
        above, tip = tip, []
        if header := _listed_header(row, bool(cutter.body) and not after_gap):
            cutter.close()
            cutter.header, cutter.listed, after_gap = header, True, False
            continue
        if cutter.listed and filled:
            if len(row) > 1 and sorts["number"] >= sorts["other"] + sorts["label"]:
                cutter.body.append(row)
                after_gap = False
                continue
            cutter.close()
        if cutter.is_bare and row and is_plain(row[0]) and sorts.keys() <= {"blank"}:
            if cutter.body and not after_gap:
                cutter.body.append(row)
            else:
                tip = [row]
            continue
        if sorts["label"] == 1 and _is_labelled_on_the_right(row, cutter.header):
            sorts = Counter({"number": 1})
        if sorts["label"] > max(sorts["number"], sorts["other"] - 1) and not (
            cutter.body and len(filled) == 1 and _continues_labels(cutter.body, row)
        ):
            cutter.close()
            if heading := read_heading(row[0]):
                cutter.announce(heading)
            cutter.header = row
        elif filled and _sort(filled[0]) != "label" and (heading := read_heading(",".join(filled))):
            cutter.announce(heading)
        elif filled and _is_data(row, filled[0], sorts, bool(cutter.header or cutter.body)):
            if after_gap and cutter.restarts(row):
                cutter.close()
            if not cutter.body and is_plain(row[0]):
                cutter.body += above
            cutter.body.append(row)
        else:
            after_gap = True
            continue
        after_gap = False
    cutter.close()
    return cutter.sheets


def _rejoined(row: Cells) -> Cells:
    """Put together a label such as [2, 1] that was cut at its commas."""
    pieces = _SPLIT_LIST.split("\0".join(row))
    if len(pieces) == 1:
        return row
    pieces[1::2] = (piece.replace("\0", ",") for piece in pieces[1::2])
    return "".join(pieces).split("\0")


def _listed_header(row: Cells, inside: bool) -> Cells:
    """The labels of the columns, without the corner, if the row lists partitions."""
    if not row or (
        inside and all(_sort(cell) in ("number", "blank") for cell in row[1:]) and row[0]
    ):
        return []
    for style in as_partition_label, as_coefficients:
        if style(row[0]) and of_weight(row[0], style, common_weight(row[1:], style)[0]):
            return row if lists_partitions(row) else []
    return row[1:] if lists_partitions(row[1:]) else []


def _listed_sheet(heading: Heading, header: Cells, body: list[Cells]) -> Sheet | None:
    if not body:
        return None
    first = [row[0] for row in body]
    entries = sum(not text or bool(is_plain(text.lstrip("+"))) for text in first)
    if entries * 2 > len(first) and common_weight(first, as_partition_label)[1] < _MOST * len(
        first
    ):
        return Sheet(heading, [], header, body)
    return Sheet(heading, first, header, [row[1:] for row in body])


def _without_last_blanks(row: Cells) -> Cells:
    while row and not row[-1]:
        row.pop()
    return row


@lru_cache(maxsize=1 << 16)
def _sort(text: str) -> Sort:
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


def _is_labelled_on_the_right(row: Cells, header: Cells) -> bool:
    """Whether the one label after the first cell stands beyond the entries of its row."""
    place = next(j for j in range(1, len(row)) if _sort(row[j]) == "label")
    labelled = [j for j, text in enumerate(header) if _sort(text) == "label"]
    beyond_header = len(labelled) > 1 and place > labelled[-1]
    return beyond_header or any(_sort(cell) == "number" for cell in row[:place])


def _continues_labels(body: list[Cells], row: Cells) -> bool:
    """A label with no entries, in a table that does not start in the first column."""
    last = body[-1]
    return len(last) >= len(row) and _sort(last[len(row) - 1]) == "label"


def _is_data(row: Cells, first: str, sorts: Counter[Sort], inside: bool) -> bool:
    if _sort(first) == "label":
        return inside or sorts["number"] > 0
    return sorts["number"] > sorts["other"]


def _sheet(heading: Heading, header: Cells, body: list[Cells]) -> Sheet | None:
    header, body = _without_margins(header, body)
    header, body = _with_labels_on_the_left(header, body)
    start = _first_entry_column(body)
    if not header and start and len(body) > 1 and _counts_columns(body[0], start):
        body = body[1:]
    if not body:
        return None
    column = next((j for j in range(start) if _mostly(body, j, "label")), start - 1)
    names = [row[column] if column < len(row) else "" for row in body] if start else []
    lacks_corner = start and _is_column_label(header[start - 1 :])
    return Sheet(heading, names, header[start - lacks_corner :], [row[start:] for row in body])


def _without_margins(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """Drop columns of notes, and a first column that is empty even in the header."""

    def sorts(column: int) -> set[Sort]:
        return {_sort(row[column]) for row in body if column < len(row)}

    first = next((j for j, text in enumerate(header) if _sort(text) == "label"), len(header))
    notes = {
        j
        for j in range(first, len(header))
        if _sort(header[j]) == "other" and "number" not in sorts(j) and len(header[j]) > 2
    }
    notes |= {0} if header and not header[0] and sorts(0) == {"blank"} else set()
    if notes:
        header, *body = (
            [c for j, c in enumerate(row) if j not in notes] for row in [header, *body]
        )
    return header, body


def _with_labels_on_the_left(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """A column of labels on the right is moved to the front, or dropped if that has one too."""
    ends = Counter(len(row) - 1 for row in body if row and _sort(row[-1]) == "label")
    for last, count in ends.most_common(1):
        before = (_sort(cell) for row in body for cell in row[:last])
        if count * 2 > len(body) and not _counts_rows(body) and "number" in before:
            entries = [row[:last] for row in body]
            if _first_entry_column(entries):
                return header[:last], entries
            names = ["".join(row[last : last + 1]) for row in body]
            moved = [[name, *row] for name, row in zip(names, entries, strict=True)]
            return ["", *header[:last]] if header else [], moved
    return header, body


def _counts_rows(body: Sequence[Cells]) -> bool:
    """Whether the rows hold only a running number and a label."""
    return len(body) > 1 and all(row[:-1] == [str(i)] for i, row in enumerate(body, start=1))


def _first_entry_column(body: Sequence[Cells]) -> int:
    labelled = [j for j in range(_LABEL_COLUMNS) if _mostly(body, j, "label")]
    return labelled[-1] + 1 if labelled else int(_mostly(body, 0, "other"))


def _mostly(body: Sequence[Cells], column: int, sort: Sort) -> bool:
    """Rows of denominators have no labels, so blanks in a column count for less."""
    sorts = Counter(_sort(row[column]) if column < len(row) else "blank" for row in body)
    return sorts[sort] > sorts["number"] and sorts[sort] * 3 > len(body)


def _counts_columns(row: Cells, start: int) -> bool:
    numbers = [str(j) for j in range(1, len(row) - start + 1)]
    return len(numbers) > 1 and row[start:] == numbers and _sort(row[start - 1]) != "label"


def _is_column_label(header: Cells) -> bool:
    """Whether the first cell, which stands over the labels of the rows, belongs to a column."""
    weight, count = common_weight(header, as_partition_label)
    if count == len(header) > 1 and of_weight(header[0], as_partition_label, weight):
        return True
    corner, *others = [*map(read_label, header)] or [None]
    alike = [
        x.partition
        for x in others
        if corner and x and x.weight == corner.weight and x.fits(corner.basis)
    ]
    return bool(corner and alike) and corner is not None and corner.partition not in alike
