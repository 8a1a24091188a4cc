"""Telling the entries of a sheet from what stands around them: labels, running numbers, notes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from junker_tables.scan.cut.repeated_labels import merged_labels
from junker_tables.scan.labels.cell_types import Sort, sort_of
from junker_tables.scan.labels.functions import read_label
from junker_tables.scan.labels.partitions import (
    as_partition_label,
    common_weight,
    of_weight,
)
from junker_tables.scan.model import Heading, Sheet
from junker_tables.table_readers.cell_values import Cells, is_note, read_entry

LABEL_COLUMNS = 4  # the labels of the rows stand no further right than this


def labelled_sheet(heading: Heading, header: Cells, body: list[Cells]) -> Sheet | None:
    """The sheet that a header and rows make, with the labels of the rows parted from the entries.

    It is None if no row is left.
    """
    header, body = _without_margins(header, body)
    header, body = _with_labels_on_the_left(header, body)
    start = _first_entry_column(body)
    if not header and start and body[1:] and 0 < numbered_columns(body[0]) == len(body[0]) - start:
        body = body[1:]
    if not body:
        return None
    label_column = next((j for j in range(start) if _mostly(body, j, "label")), start - 1)
    row_labels = _column(body, label_column) if start else []
    lacks_corner = start > 0 and _is_column_label(header[start - 1 :])
    column_texts = header[start - 1 :] if lacks_corner else header[start:]
    sheet = Sheet(heading, row_labels, column_texts, [row[start:] for row in body])
    for j in range(start):
        if j != label_column and _mostly(body, j, "label"):
            sheet.row_texts = merged_labels(sheet.row_texts, _column(body, j))
        elif j != label_column and not any(header[j : j + 1]):  # a title makes it a column of notes
            sheet = _with_strays(sheet, _column(body, j))
    return sheet


def _column(body: Sequence[Cells], column: int) -> Cells:
    return [row[column] if column < len(row) else "" for row in body]


def _with_strays(sheet: Sheet, margin: Cells) -> Sheet:
    """A sheet with the numbers beside its labels as a further column, unless they count the rows.

    Only a full header can show that the first column is none of the table's. Else they go last.
    """
    values = [read_entry(text).value for text in margin]
    numbers = sorted(v for text, v in zip(margin, values, strict=True) if text and v is not None)
    counting = sum(b == a + 1 for a, b in pairwise(numbers))
    if not any(numbers) or len(margin) == 1 or counting * 2 >= max(len(numbers), 2):
        return sheet
    strays = [text if value else "" for text, value in zip(margin, values, strict=True)]
    pairs = zip(strays, sheet.cells, strict=True)
    if len(sheet.column_texts) >= len(sheet.cells):
        cells = [[stray, *row] for stray, row in pairs]
        return replace(sheet, column_texts=["", *sheet.column_texts], cells=cells)
    cells = [[*row, *[""] * (sheet.width - len(row)), stray] for stray, row in pairs]
    return replace(sheet, cells=cells)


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
    if header and not header[0] and sorts(0) == {"blank"}:
        notes.add(0)
    if notes:
        header, *body = (
            [c for j, c in enumerate(row) if j not in notes] for row in [header, *body]
        )
    return header, body


def _with_labels_on_the_left(header: Cells, body: list[Cells]) -> tuple[Cells, list[Cells]]:
    """The header and rows, with a column of labels on the right moved to the front.

    If the front has labels already, the two are joined.
    """
    ends = Counter(len(row) - 1 for row in body if row and sort_of(row[-1]) == "label")
    for last, count in ends.most_common(1):
        before = (sort_of(cell) for row in body for cell in row[:last])
        if count * 2 > len(body) and not _counts_rows(body) and "number" in before:
            names = _column(body, last)
            entries = [row[:last] + row[last + 1 :] for row in body]
            if start := _first_entry_column(entries):
                names = merged_labels(_column(entries, start - 1), names)
                for row, name in zip(entries, names, strict=True):
                    row[start - 1 : start] = [name]
                return header[:last], entries
            moved = [[name, *row] for name, row in zip(names, entries, strict=True)]
            return ["", *header[:last]] if header else [], moved
    return header, body


def _counts_rows(body: Sequence[Cells]) -> bool:
    """Whether the rows hold only a running number and a label."""
    return len(body) > 1 and all(row[:-1] == [str(i)] for i, row in enumerate(body, start=1))


def _first_entry_column(body: Sequence[Cells]) -> int:
    labelled = [j for j in range(LABEL_COLUMNS) if _mostly(body, j, "label")]
    if labelled:
        return labelled[-1] + 1
    return 1 if _mostly(body, 0, "other") else 0


def _mostly(body: Sequence[Cells], column: int, sort: Sort) -> bool:
    """Whether a column has mostly cells of one sort.

    Rows of denominators have no labels, so blanks in a column count for less.
    """
    sorts = list(map(sort_of, _column(body, column)))
    return sorts.count(sort) > sorts.count("number") and sorts.count(sort) * 3 > len(body)


def numbered_columns(row: Cells) -> int:
    """How many columns a row numbers, from 1 on. It is 0 for any other row."""
    texts = row[1:] if sort_of(row[0]) == "other" else row
    texts = texts[next((j for j, text in enumerate(texts) if text), 0) :]
    return len(texts) if texts[1:] and texts == [str(j + 1) for j in range(len(texts))] else 0


def _is_column_label(header: Cells) -> bool:
    """Whether the first cell, which stands over the labels of the rows, belongs to a column."""
    weight, count = common_weight(header, as_partition_label)
    if count == len(header) > 1 and of_weight(header[0], as_partition_label, weight):
        return True
    corner = read_label(header[0]) if header else None
    if not corner:
        return False
    alike = [
        label.partition
        for label in map(read_label, header[1:])
        if label and label.weight == corner.weight and label.fits(corner.basis)
    ]
    return bool(alike) and corner.partition not in alike
