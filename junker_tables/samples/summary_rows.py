"""Refusing a table of data that has summary rows, such as a total or a mean.

A summary is told from a point of the same name by its position and its values.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from math import fsum, isfinite

from junker_tables.errors import FileError
from junker_tables.samples.numeric_cells import counts_rows, has_number, is_number
from junker_tables.samples.rounded_statistics import FloatColumn
from junker_tables.samples.summary_labels import SummaryLabel, summary_label, summary_labels
from junker_tables.samples.table_structure import DataTable
from junker_tables.textio.notes import note

_CLOSING_LABEL = re.compile(r"(?:totals?|sum|summe|mean|average|gesamt)\b", re.IGNORECASE)
_ONLY_NUMBERS = re.compile(r"[-+0-9.,eE ]*+")
_ROWS_EXAMINED = 20  # labelled rows from each end; where there are more, they repeat a pattern
# A value that is this many times its tolerance hardly agrees with a statistic by chance.
_CONVINCING_RATIO = 200


def refuse_summaries(table: DataTable) -> None:
    """Raise an error if a labelled row of the table summarises other rows.

    A row that only has the name of a summary stays a point, and a note names it.
    """
    for cell in table.body[-1][1]:
        if _CLOSING_LABEL.match(cell.strip()):
            raise _refusal(table, len(table.body) - 1, cell.strip())
    labels = _labelled_rows(table)
    if not labels:
        return
    rows, indices = _LabelledRows(table, labels), sorted(labels)
    unmistakable = [index for index in indices if not labels[index].statistic]
    for index in dict.fromkeys(
        indices[:_ROWS_EXAMINED] + unmistakable[:1] + indices[-_ROWS_EXAMINED:]
    ):
        if rows.is_summary(index):
            raise _refusal(table, index, labels[index].text)
    # A single letter is too common a name to deserve a note.
    if noted := [i for i in indices if not labels[i].is_letter]:
        others = " and others" if len(noted) > 1 else ""
        note(
            f"row {table.body[noted[0]][0]} ({labels[noted[0]].text}){others} may be named like "
            "a summary, but did not sum up the others. Every row was taken for a point."
        )


def _refusal(table: DataTable, index: int, label: str) -> FileError:
    return FileError(
        f"row {table.body[index][0]} of {table.name} ({label[:40]}) sums up the others. Delete "
        "it, or rename it if it is a point."
    )


def _labelled_rows(table: DataTable) -> dict[int, SummaryLabel]:
    """The rows that are named like summaries: the label of each, by its index in the body."""
    labels: dict[int, SummaryLabel] = {}
    everything = "".join(["".join(cells) for _, cells in table.body])
    if _ONLY_NUMBERS.fullmatch(everything):
        return labels
    for column_index in reversed(range(table.width)):
        texts = table.texts(column_index)
        if in_column := summary_labels(texts):
            labels |= {i: in_column[text] for i, text in enumerate(texts) if text in in_column}
    if table.separator == " ":  # which has cut a label such as Std. Dev. into words
        phrase = " ".join(cell for cell in table.body[-1][1] if not is_number(cell))
        if label := summary_label(phrase):
            labels[len(table.body) - 1] = label
    return labels


def _often_agrees_by_chance(label: SummaryLabel) -> bool:
    """Whether a point with this label may well have the value of the statistic it names."""
    return label.statistic in ("minimum", "maximum", "count") or label.is_letter


class _LabelledRows:
    """The rows that are named like summaries, to be compared with the remaining rows."""

    def __init__(self, table: DataTable, labels: dict[int, SummaryLabel]) -> None:
        self._table, self._labels = table, labels
        self._points = [i for i in range(len(table.body)) if i not in labels]
        self._repeats = Counter(labels.values())

    def is_summary(self, index: int) -> bool:
        """Whether the labelled row with this index summarises other rows, and so is no point."""
        label = self._labels[index]
        if not label.statistic:
            return True
        if not self._points:
            return False
        above, below = index < self._points[0], index > self._points[-1]
        at_edge = above or below
        is_only_all = label.text.lower() == "all" and self._repeats[label] == 1
        if below and (_CLOSING_LABEL.match(label.text) or is_only_all):
            return True
        covers = label.statistic in ("sum", "margin") and not label.qualified
        if at_edge and covers and self._may_cover_all(index):
            return True
        if _often_agrees_by_chance(label) and not at_edge:
            return False
        if any(self._agrees(index, rows, at_edge) for rows in self._all_others(index)):
            return True
        groups = (self._adjacent_group(index, step) for step in (-1, 1))
        return any(self._agrees(index, group, at_edge=False) for group in groups)

    @cached_property
    def _columns(self) -> list[FloatColumn]:
        """The columns of numbers, apart from one that merely counts the rows."""
        columns = map(self._table.texts, range(self._table.width))
        return [
            FloatColumn(texts)
            for texts in columns
            if has_number(texts[i] for i in self._points[:20])
            and not (self._table.width > 2 and counts_rows(texts))
        ]

    def _all_others(self, index: int) -> Iterator[Sequence[int]]:
        """Each set of rows that a summary of the whole table might cover.

        There are several, because other labelled rows may be summaries too, or points such as the
        state SD.
        """
        yield self._points
        first, last = self._points[0], self._points[-1]
        if index > last:
            yield range(first, last + 1)
            yield range(first, index)
        elif index < first:
            yield range(first, last + 1)
            yield range(index + 1, last + 1)

    def _adjacent_group(self, index: int, step: int) -> list[int]:
        """The points above a row (`step` -1) or below it (1), up to the next labelled row."""
        group: list[int] = []
        for i in range(index + step, len(self._table.body) if step > 0 else -1, step):
            if i not in self._labels:
                group.append(i)
            elif group:
                break
        return group

    def _agrees(self, index: int, group: Sequence[int], at_edge: bool) -> bool:
        """Whether the values of a row are the statistic that its label names, for a group.

        One agreement to many digits is enough. Agreements to few digits come by chance, so they
        must occur in many columns.
        """
        label = self._labels[index]
        if len(group) < (1 if label.qualified else 2):
            return False
        columns = [column for column in self._columns if isfinite(column.values[index])]
        ratios = [column.agreement(index, group, label.statistic) for column in columns]
        agreeing = len([ratio for ratio in ratios if ratio > 0])
        if not agreeing:
            return False
        if _often_agrees_by_chance(label):
            return at_edge and agreeing == len(columns) and self._repeats[label] == 1
        if label.statistic != "sum" and self._repeats[label] > _ROWS_EXAMINED:
            # A label that comes so often is more likely a category of points.
            return max(ratios) >= _CONVINCING_RATIO and agreeing == len(columns)
        if max(ratios) >= _CONVINCING_RATIO:
            return True
        is_sum = label.statistic in ("sum", "margin")
        if at_edge:
            return 2 * agreeing >= len(columns) if is_sum else 2 * agreeing > len(columns)
        return agreeing == len(columns) and (agreeing > 1 or is_sum)

    def _may_cover_all(self, index: int) -> bool:
        """Whether a row may summarise all the points, although it is not their sum or mean.

        A total may include rows that are not shown, and a row called All may be a weighted mean.
        """
        is_margin = self._labels[index].statistic == "margin"
        verdicts = []
        for column in self._columns:
            value, others = column.values[index], column.finite(self._points)
            if isfinite(value) and len(others) > 1:
                between = is_margin and min(others) <= value <= max(others)
                verdicts.append(between or value >= fsum(others) > max(others))
        return bool(verdicts) and all(verdicts)
