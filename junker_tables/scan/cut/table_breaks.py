"""Whether the rows after an empty line, or after prose, still belong to the table before it.

A watermark may stand within a table, and an unrelated table may follow one. Labels and shapes
decide between the two, for cells and for words with positions alike.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from junker_tables.scan.cut.labels_and_notes import LABEL_COLUMNS, before_notes
from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.functions import read_label
from junker_tables.table_readers.cell_values import Cells, is_note

_SAMPLE = 40  # rows, which show how a table is labelled
_SMALLEST_SQUARE = 3


class Gap(NamedTuple):
    """Empty lines or prose before the row `at`. `prose` is the last of these lines with text."""

    at: int
    prose: Cells


def table_starts(
    header: Cells, body: Sequence[Cells], gaps: Sequence[Gap], is_headed: bool
) -> list[Gap]:
    """The gaps at which another table begins.

    >>> body = [["a1^2", "1"], ["a11", "1", "-2"], ["1896", "52"]]
    >>> table_starts([], body, [Gap(1, ["Digitised"]), Gap(2, ["Year", "Pages"])], True)
    [Gap(at=2, prose=['Year', 'Pages'])]
    """
    titles = [gap.prose for gap in gaps if gap.at == 0 and gap.prose[1:]]  # may be repeated
    gaps = [gap for gap in gaps if 0 < gap.at < len(body) and gap.prose not in titles]
    gaps = [*gaps[:1], *(b for a, b in pairwise(gaps) if not _underlines(a, b, body))]
    starts, start = [], 0
    stops = [*(gap.at for gap in gaps), len(body)][1:]
    for gap, stop in zip(gaps, stops, strict=True):
        table = _Table(header, body[start : min(gap.at, start + _SAMPLE)], gap.at - start)
        if not _resumes(table, body[gap.at : stop], gap.prose, is_headed):
            starts.append(gap)
            header, start, is_headed = [], gap.at, False
    return starts


def _underlines(before: Gap, gap: Gap, body: Sequence[Cells]) -> bool:
    """Whether a gap is the rule below the first row of a table without labels, as in Markdown."""
    is_second = before.at == gap.at - 1 and not gap.prose
    two = body[gap.at - 1 : gap.at + 1]
    return is_second and len(two[0]) == len(two[1]) and not _labels(two)


class _Table(NamedTuple):
    header: Cells
    first_rows: Sequence[Cells]
    height: int

    @property
    def is_labelled(self) -> bool:
        return len(_labels(self.first_rows)) * 3 > len(self.first_rows)

    @property
    def width(self) -> int:
        if self.header:
            return sum(sort_of(text) == "label" for text in self.header) or len(self.header)
        return max(map(_count_entries, self.first_rows))

    @property
    def is_square(self) -> bool:
        """Whether the table has as many rows as columns, and so is complete.

        Without a header the first row must be full, for any top part of a triangle is square.
        """
        is_known = (
            self.header or _count_entries(self.first_rows[0]) == self.width >= _SMALLEST_SQUARE
        )
        return bool(is_known) and self.height == self.width


def _resumes(table: _Table, rows: Sequence[Cells], prose: Cells, is_headed: bool) -> bool:
    """Whether the rows after a gap go on with the table before it."""
    if len(rows) == 1 and not prose:  # as where every line is followed by an empty one
        return True
    if table.is_labelled:
        return _resumes_labelled(table, rows, prose)
    following = _Table([], rows[:_SAMPLE], len(rows))
    if len(prose) == max(map(len, rows)) > 1 and any(map(is_note, prose)):
        return False  # that line is their own header
    if not (is_headed or table.header) and (following.is_square or not prose):
        return True  # a series of matrices, which is identified as a whole
    return not table.is_square


def _resumes_labelled(table: _Table, rows: Sequence[Cells], prose: Cells) -> bool:
    """Whether the rows after a gap go on with a table that has labels.

    A table that is complete goes on only with labels of its own weight.
    """
    labels = _labels(rows[:_SAMPLE])
    if _weights(labels) & _weights(_labels(table.first_rows)):
        return True
    if table.height >= table.width and _weights(_labels(table.first_rows)):
        return False
    return bool(labels) or not (prose or all(sort_of(row[0]) == "number" for row in rows[:2]))


def _labels(rows: Sequence[Cells]) -> list[str]:
    """One label for each row that has any, on its left or on its right."""
    margins = (row[:LABEL_COLUMNS] + row[-1:] for row in rows)
    labels = (next((text for text in texts if sort_of(text) == "label"), "") for texts in margins)
    return list(filter(None, labels))


def _weights(texts: Sequence[str]) -> set[int]:
    return {sum(label.weight) for label in map(read_label, texts) if label}


def _count_entries(row: Cells) -> int:
    return sum(sort_of(text) in ("number", "blank") for text in before_notes(row))
