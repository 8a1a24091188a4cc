"""Telling rows that sum up the others from points, by their label, position and values."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from math import fsum, isfinite, nan, sqrt

from junker_tables.calculator.sample import Column
from junker_tables.errors import FileError
from junker_tables.samples.numeric_cells import counts_rows, exact_value, has_number, is_number
from junker_tables.samples.summary_labels import SummaryLabel, summary_label, summary_labels
from junker_tables.samples.table_structure import Table
from junker_tables.tabular.number_columns import plain_numbers
from junker_tables.textio.notes import note

_CLOSING = re.compile(r"(?:totals?|sum|summe|mean|average|gesamt)\b", re.IGNORECASE)
_ONLY_NUMBERS = re.compile(r"[-+0-9.,eE ]*+")
_EXAMINED = 20  # labelled rows from each end; where there are more, they repeat a pattern
_FLOAT_ERROR = 1e-12
# A value that is this many times its tolerance hardly agrees with a statistic by chance.
_TELLING = 200
# A value that is less than this many times the rounding error of a sum must equal it exactly.
_ROUNDED = 10


def refuse_summaries(table: Table) -> None:
    """A row that only has the name of a summary stays a point, with a note."""
    for cell in table.body[-1][1]:
        if _CLOSING.match(cell.strip()):
            raise _refusal(table, len(table.body) - 1, cell.strip())
    labels = _labelled_rows(table)
    if not labels:
        return
    rows, indices = _LabelledRows(table, labels), sorted(labels)
    unmistakable = [index for index in indices if not labels[index].statistic]
    for index in dict.fromkeys(indices[:_EXAMINED] + unmistakable[:1] + indices[-_EXAMINED:]):
        if rows.is_summary(index):
            raise _refusal(table, index, labels[index].text)
    # A single letter is too common a name to deserve a note.
    if worded := [i for i in indices if not labels[i].is_letter]:
        others = " and others" if worded[1:] else ""
        note(
            f"row {table.body[worded[0]][0]} ({labels[worded[0]].text}){others} may be named like "
            "a summary, but did not sum up the others. Every row was taken for a point."
        )


def note_unlabelled_total(table: Table, place: int, texts: list[str], column: Column) -> None:
    """Without a label, a first or last row may be the sum of the others by chance."""
    numerators, denominator = column
    if len(numerators) - numerators.count(0) < 3:
        return
    total = sum(numerators)
    for index in 0, -1:
        value = numerators[index]
        error = abs(total - 2 * value)
        if not value or error * _ROUNDED > abs(value):
            continue
        size = abs(value) / denominator if abs(value) < denominator * 10**300 else nan
        others = texts[1:] if index == 0 else texts[:-1]
        tolerance = _sum_tolerance(size, texts[index], others)
        if not error or (isfinite(size) and error / denominator <= tolerance):
            note(
                f"row {table.body[index][0]} is the sum of the others in column {place + 1}, but "
                "was taken for a point. If it is a total, delete it."
            )


def note_unlabelled_subtotals(table: Table, place: int, column: Column) -> None:
    """Several groups of rows that each end in their sum are hardly chance."""
    sums: list[int] = []
    total = terms = 0
    for index, value in enumerate(column[0]):
        if terms > 1 and total and value == total:
            sums.append(index)
            total = terms = 0
        else:
            total, terms = total + value, terms + bool(value)
    if len(sums) > 1 and sums[-1] >= len(column[0]) - 2:  # a grand total may follow
        note(
            f"row {table.body[sums[0]][0]} and others are sums of the rows above them in column "
            f"{place + 1}, but were taken for points. If they are subtotals, delete them."
        )


def _refusal(table: Table, index: int, label: str) -> FileError:
    return FileError(
        f"row {table.body[index][0]} of {table.name} ({label[:40]}) sums up the others. Delete "
        "it, or rename it if it is a point."
    )


def _labelled_rows(table: Table) -> dict[int, SummaryLabel]:
    labels: dict[int, SummaryLabel] = {}
    everything = "".join(["".join(cells) for _, cells in table.body])
    if _ONLY_NUMBERS.fullmatch(everything):
        return labels
    for place in reversed(range(table.width)):
        if in_column := summary_labels(texts := table.texts(place)):
            labels |= {i: in_column[text] for i, text in enumerate(texts) if text in in_column}
    if table.separator == " ":  # which has cut a label such as Std. Dev. into words
        words = " ".join(cell for cell in table.body[-1][1] if not is_number(cell))
        if label := summary_label(words):
            labels[len(table.body) - 1] = label
    return labels


def _ties_often(label: SummaryLabel) -> bool:
    """Whether a point of that name may well have the value of the statistic."""
    return label.statistic in ("minimum", "maximum", "count") or label.is_letter


class _LabelledRows:
    """The rows that are named like summaries, held against those that are not."""

    def __init__(self, table: Table, labels: dict[int, SummaryLabel]) -> None:
        self._table, self._labels = table, labels
        self._points = [i for i in range(len(table.body)) if i not in labels]
        self._repeats = Counter(labels.values())

    def is_summary(self, index: int) -> bool:
        label = self._labels[index]
        if not label.statistic:
            return True
        if not self._points:
            return False
        above, below = index < self._points[0], index > self._points[-1]
        at_edge = above or below
        is_only_all = label.text.lower() == "all" and self._repeats[label] == 1
        if below and (_CLOSING.match(label.text) or is_only_all):
            return True
        covers = label.statistic in ("sum", "margin") and not label.qualified
        if at_edge and covers and self._may_cover_all(index):
            return True
        if _ties_often(label) and not at_edge:
            return False
        return any(self._agrees(index, rows, at_edge) for rows in self._all_others(index)) or any(
            self._agrees(index, self._group(index, step), at_edge=False) for step in (-1, 1)
        )

    @cached_property
    def _columns(self) -> list["_Numbers"]:
        columns = map(self._table.texts, range(self._table.width))
        return [
            _Numbers(texts)
            for texts in columns
            if has_number(texts[i] for i in self._points[:20])
            and not (self._table.width > 2 and counts_rows(texts))
        ]

    def _all_others(self, index: int) -> Iterator[Sequence[int]]:
        """Other labelled rows may be summaries too, or points such as the state SD."""
        yield self._points
        first, last = self._points[0], self._points[-1]
        if index > last:
            yield range(first, last + 1)
            yield range(first, index)
        elif index < first:
            yield range(first, last + 1)
            yield range(index + 1, last + 1)

    def _group(self, index: int, step: int) -> list[int]:
        """The points next to a row in one direction, as far as the next labelled row."""
        group: list[int] = []
        for i in range(index + step, len(self._table.body) if step > 0 else -1, step):
            if i not in self._labels:
                group.append(i)
            elif group:
                break
        return group

    def _agrees(self, index: int, group: Sequence[int], at_edge: bool) -> bool:
        """One telling agreement is enough. Others must be many, since they come by chance."""
        label = self._labels[index]
        if len(group) < (1 if label.qualified else 2):
            return False
        columns = [column for column in self._columns if isfinite(column.values[index])]
        ratios = [column.agreement(index, group, label.statistic) for column in columns]
        agreeing = sum(ratio > 0 for ratio in ratios)
        if not agreeing:
            return False
        if _ties_often(label):
            return at_edge and agreeing == len(columns) and self._repeats[label] == 1
        if label.statistic != "sum" and self._repeats[label] > _EXAMINED:
            return max(ratios) >= _TELLING and agreeing == len(columns)  # rather a category
        if max(ratios) >= _TELLING:
            return True
        is_sum = label.statistic in ("sum", "margin")
        if at_edge:
            return 2 * agreeing >= len(columns) if is_sum else 2 * agreeing > len(columns)
        return agreeing == len(columns) and (agreeing > 1 or is_sum)

    def _may_cover_all(self, index: int) -> bool:
        """A total may include rows that are not shown, and a margin may be a weighted mean."""
        is_margin = self._labels[index].statistic == "margin"
        verdicts = []
        for column in self._columns:
            value, others = column.values[index], column.finite(self._points)
            if isfinite(value) and others[1:]:
                between = is_margin and min(others) <= value <= max(others)
                verdicts.append(between or value >= fsum(others) > max(others))
        return bool(verdicts) and all(verdicts)


class _Numbers:
    """A column in floating point, which is enough to recognise a rounded statistic."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = plain_numbers(texts)
        self.values = [_approximate(text) for text in self._texts]
        self._statistics: dict[tuple[str, int, int, int], list[tuple[float, float]]] = {}

    def finite(self, group: Sequence[int]) -> list[float]:
        return list(filter(isfinite, map(self.values.__getitem__, group)))

    def agreement(self, index: int, group: Sequence[int], statistic: str) -> float:
        """0 if the value is not that statistic of the group, or else its size over its error."""
        key = statistic, group[0], group[-1], len(group)
        if key not in self._statistics:
            self._statistics[key] = list(self._expected(group, statistic))
        size, rounding = abs(self.values[index]), _last_place(self._texts[index]) / 2
        for expected, inherited in self._statistics[key]:
            tolerance = rounding + size * _FLOAT_ERROR
            if size >= _ROUNDED * inherited:
                tolerance += inherited
            if size and abs(self.values[index] - expected) <= tolerance:
                return size / tolerance
        return 0

    def _expected(self, group: Sequence[int], statistic: str) -> Iterator[tuple[float, float]]:
        """The values of the statistic, each with the error that rounded cells may cause in it."""
        if not (values := self.finite(group)):
            return
        unit = min(_last_place(self._texts[i]) for i in group[:100])
        if statistic in ("sum", "margin"):
            yield fsum(values), _rounding_of_sum(len(values), unit)
        if statistic != "sum":
            # Whole numbers are mostly counts, which were not rounded.
            inherited = unit / 2 / sqrt(len(values)) if unit < 1 else 0
            yield from ((value, inherited) for value in _FORMULAS[statistic](values))


def _variances(values: list[float]) -> list[float]:
    """Of a population, and of a sample."""
    mean = fsum(values) / len(values)
    squares = sum((value - mean) * (value - mean) for value in values)
    return [squares / len(values), squares / max(len(values) - 1, 1)]


def _median(values: list[float]) -> list[float]:
    ordered, middle = sorted(values), len(values) // 2
    return [(ordered[middle] + ordered[~middle]) / 2]


_FORMULAS: dict[str, Callable[[list[float]], list[float]]] = {
    "mean": lambda values: [fsum(values) / len(values)],
    "margin": lambda values: [fsum(values) / len(values)],
    "median": _median,
    "variance": _variances,
    "deviation": lambda values: [sqrt(variance) for variance in _variances(values)],
    "error": lambda values: [sqrt(variance / len(values)) for variance in _variances(values)],
    "minimum": lambda values: [min(values)],
    "maximum": lambda values: [max(values)],
    "range": lambda values: [max(values) - min(values)],
    "count": lambda values: [len(values)],
}


def _approximate(text: str) -> float:
    """NaN for a cell that is no number, or is too large to be added up."""
    try:
        value = float(text)
    except ValueError:
        exact = exact_value(text.removesuffix("%"))
        return float(exact) if exact is not None and abs(exact) < 10**100 else nan
    return value if abs(value) < 1e100 else nan


def _last_place(text: str) -> float:
    """The unit of the last digit shown."""
    match = re.search(r"[.,]([0-9]{0,99})(?:[eE]([-+]?[0-9]{1,2}))?", text)
    return 10.0 ** (int(match[2] or 0) - len(match[1])) if match else 1.0


def _rounding_of_sum(count: int, unit: float) -> float:
    """At worst half a unit for each term, but in a long sum four standard deviations."""
    return unit * min(count / 2, 4 * sqrt(count / 12))


def _sum_tolerance(size: float, text: str, terms: list[str]) -> float:
    unit = min(map(_last_place, terms[:100]))
    tolerance = _rounding_of_sum(len(terms), unit) + _last_place(text) / 2
    return size * _FLOAT_ERROR + (tolerance if size >= _ROUNDED * tolerance else 0)
