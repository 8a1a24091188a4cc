"""Telling the entries of a sheet from what stands around them: labels, running numbers, notes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from junker_tables.scan.labels.functions import read_label
from junker_tables.scan.labels.partitions import (
    as_partition_label,
    common_weight,
    of_weight,
)
from junker_tables.scan.labels.sides import Sort, sort_of
from junker_tables.scan.model import Heading, Sheet
from junker_tables.tabular.entries import Cells, is_note

_LABEL_COLUMNS = 4  # the labels of the rows stand no further right than this


def framed(heading: Heading, header: Cells, body: list[Cells]) -> Sheet | None:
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


def before_notes(row: Cells) -> Cells:
    """The row without the notes and blanks at its end."""
    stop = len(row)
    while stop and (not row[stop - 1] or _is_remark(row[stop - 1])):
        stop -= 1
    return row[:stop] if stop < len(row) else row


def _is_remark(text: str) -> bool:
    return is_note(text) and sort_of(text) == "other"


def without_notes(sheet: Sheet) -> Sheet:
    """Drop the notes beyond the last column. A word within the table stays, as a wrong entry."""
    header = before_notes(sheet.column_texts)
    width = max(len(header), *(len(before_notes(row)) for row in sheet.cells))
    if all(len(row) <= width for row in sheet.cells):
        return sheet
    cells = [row[:width] for row in sheet.cells]
    for row in cells:
        while row and not row[-1]:
            row.pop()
    return replace(sheet, column_texts=sheet.column_texts[:width], cells=cells)


def _without_margins(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """Drop columns of notes, and a first column that is empty even in the header."""

    def sorts(column: int) -> set[Sort]:
        return {sort_of(row[column]) for row in body if column < len(row)}

    first = next((j for j, text in enumerate(header) if sort_of(text) == "label"), len(header))
    notes = {
        j
        for j in range(first, len(header))
        if sort_of(header[j]) == "other" and "number" not in sorts(j) and len(header[j]) > 2
    }
    notes |= {0} if header and not header[0] and sorts(0) == {"blank"} else set()
    if notes:
        header, *body = (
            [c for j, c in enumerate(row) if j not in notes] for row in [header, *body]
        )
    return header, body


def _with_labels_on_the_left(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """A column of labels on the right is moved to the front, or dropped if that has one too."""
    ends = Counter(len(row) - 1 for row in body if row and sort_of(row[-1]) == "label")
    for last, count in ends.most_common(1):
        before = (sort_of(cell) for row in body for cell in row[:last])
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
    sorts = Counter(sort_of(row[column]) if column < len(row) else "blank" for row in body)
    return sorts[sort] > sorts["number"] and sorts[sort] * 3 > len(body)


def _counts_columns(row: Cells, start: int) -> bool:
    numbers = [str(j) for j in range(1, len(row) - start + 1)]
    return len(numbers) > 1 and row[start:] == numbers and sort_of(row[start - 1]) != "label"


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
