"""Cutting the lines of one table into its labels and its cells."""

import re
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from statistics import median

from junker_tables.scan.cut.words.continuations import PlacedRow, TableGeometry
from junker_tables.scan.cut.words.line_kinds import (
    are_whole_labels,
    has_number_before_label,
    header_labels,
    label_length,
    with_whole_label,
)
from junker_tables.scan.cut.words.lines import (
    SPACE,
    Line,
    joined,
    phrases,
)
from junker_tables.scan.cut.words.table_columns import aligned, with_far_signs
from junker_tables.table_readers.cell_values import Cells, is_note

_NUMBERED = re.compile(r"\(([1-9][0-9]{0,5})\)")


def table_rows(header: Line, body: list[Line], height: float) -> Iterator[Cells]:
    """The header and rows of one table as cells. `height` is the usual height of a word."""
    if not body:
        return
    if not header:
        signed = with_far_signs([], _without_notes([], body), height)
        if square := _square(signed, height):
            yield from square
            return
    is_labelled = sum(label_length(line) > 0 for line in body) * 3 > len(body)
    if is_labelled and any(map(has_number_before_label, body)):  # so the labels are a mere column
        body, is_labelled = list(map(with_whole_label, body)), False
    column_labels = header_labels(header, height)
    if is_labelled:
        yield from _labelled_rows(column_labels, body, height)
        return
    entries = _without_notes(column_labels, body)
    top, *rows = aligned(column_labels, with_far_signs(column_labels, entries, height), height)
    if column_labels:
        yield _numbered(top)
    yield from rows


def _labelled_rows(column_labels: Line, body: list[Line], height: float) -> Iterator[Cells]:
    """The header and rows of a table whose lines begin with labels."""
    lengths = _label_lengths(body, height)
    label_words = [line[:length] for line, length in zip(body, lengths, strict=True)]
    entries = [line[length:] for line, length in zip(body, lengths, strict=True)]
    if column_labels and _has_corner(column_labels, label_words, entries):
        column_labels = column_labels[1:]
    entries = _without_notes(column_labels, entries)
    top, *rows = aligned(column_labels, with_far_signs(column_labels, entries, height), height)
    header = ["", *_numbered(top)] if column_labels else []
    if header:
        yield header
    row_labels = [joined(words) for words in label_words if words]
    geometry = TableGeometry(header, column_labels, row_labels, entries, height)
    texts = [" ".join(word.text for word in words) for words in label_words]
    for text, row in zip(_numbered(texts), rows, strict=True):
        yield PlacedRow([text, *row], geometry)


def _label_lengths(body: list[Line], height: float) -> list[int]:
    """How many words of each line of a labelled table are its label."""
    lengths = list(map(label_length, body))
    lefts = [line[0].left for line, length in zip(body, lengths, strict=True) if length]
    margin = median(lefts) + height / 2
    for i, line in enumerate(body):
        # What begins where the labels do is one, though OCR has made a number of it.
        if not lengths[i] and line[0].left < margin:
            lengths[i] = 1
    return _short_of_the_entries(body, lengths, height)


def _short_of_the_entries(body: list[Line], starts: list[int], height: float) -> list[int]:
    """The length of each line's label, less the words that stand apart and beyond all labels.

    Such a word is an entry, even if it is no number.
    """
    firsts = (next(phrases(x[:n], SPACE * height)) for x, n in zip(body, starts, strict=True) if n)
    edge = max(first.right for first in firsts)

    def length(line: Line, start: int) -> int:
        gaps = enumerate(pairwise(line[:start]), start=1)
        apart = (
            j for j, (a, b) in gaps if b.left > edge and b.left - a.right > 1.5 * SPACE * height
        )
        return next(apart, start)

    return [*map(length, body, starts)]


def _has_corner(header: Line, label_words: list[Line], entries: list[Line]) -> bool:
    """Whether the first text of a header stands over the labels of the rows, and no column."""
    edge = median(words[-1].right for words in label_words if words)
    return (
        header[0].x < edge and not are_whole_labels(header) and len(header) > max(map(len, entries))
    )


def _without_notes(header: Line, body: list[Line]) -> list[Line]:
    """The lines without the notes that stand right of all entries, or after a full row.

    A word within the table stays, as a wrong entry.
    """
    bare = [line[:-1] if line and is_note(line[-1].text) else line for line in body]
    edge = max((line[-1].right for line in [header, *bare] if line), default=inf)
    full = max(len(header) or len(body), *map(len, bare))
    return [
        short if line and (line[-1].left > edge or len(short) == full) else line
        for line, short in zip(body, bare, strict=True)
    ]


def _square(body: list[Line], height: float) -> list[Cells]:
    """The rows of a full table whose labels are numbers with single spaces, as in 2 1 1.

    Any other lines give no rows.
    """
    top, *rows = ([p.text for p in phrases(line, SPACE * height)] for line in body)
    full = len(top) == len(rows) > 1 and all(len(row) == len(top) + 1 for row in rows)
    return [["", *top], *rows] if full and set(top) == {row[0] for row in rows} else []


def _numbered(texts: Cells) -> Cells:
    """Labels with (1), (2), … respelt as #1, #2, …, which stand for those too long for the page."""
    numbers = [int(match[1]) for match in map(_NUMBERED.fullmatch, texts) if match]
    if len(numbers) == len(texts) > 1 and all(b == a + 1 for a, b in pairwise(numbers)):
        return [f"#{number}" for number in numbers]
    return texts
