"""Parting the words of tables that stand side by side, by their headings or their labels."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import inf

from junker_tables.scan.cut.side_by_side import is_label
from junker_tables.scan.cut.words.lines import (
    SPACE,
    Line,
    lines,
    phrases,
    usual_height,
)
from junker_tables.scan.labels.cell_types import is_entry, is_name
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Word

_MOST_STRIPS = 6


def strips(words: list[Word]) -> Iterator[list[Word]]:
    """The words of a page in parts, none of which has two tables side by side.

    A line with several headings begins as many tables, which end at the next heading.
    """
    gap = usual_height(words) * 1.5
    band: list[Line] = []
    headings: list[Word] = []
    for line in lines(words):
        line_headings = [
            p for p in phrases(line, gap) if not is_entry(p.text) and read_heading(p.text)
        ]
        if line_headings:
            yield from _parted_at_headings(band, headings)
            band, headings = [], line_headings
        band.append(line)
    yield from _parted_at_headings(band, headings)


def _parted_at_headings(band: list[Line], headings: list[Word]) -> Iterator[list[Word]]:
    if len(headings) < 2:
        return _parted_at_labels(band)
    pairs = pairwise(headings if len(headings) <= _MOST_STRIPS else [])
    edges = [_gutter(band, left.right, right.left) for left, right in pairs]
    parts: list[list[Word]] = [[] for _ in range(len(edges) + 1)]
    for word in (word for line in band for word in line):
        parts[bisect_left(edges, word.x)].append(word)
    return filter(None, parts)


def _gutter(band: list[Line], start: float, stop: float) -> float:
    """The x at which two tables part, between `start` and `stop`.

    It is just before the labels of the rows of the second table, or else in the widest gap.
    """
    tabular = [line for line in band if all(is_entry(w.text) or is_name(w.text) for w in line)]
    gaps, reached = [], start
    for word in sorted((word for line in tabular for word in line), key=lambda word: word.left):
        if reached < min(word.left, stop):
            gaps.append((reached, min(word.left, stop)))
        reached = max(reached, word.right)

    ends = dict(zip(gaps, [*(left for left, _ in gaps[1:]), inf], strict=False))

    def merit(gap: tuple[float, float]) -> tuple[int, float]:
        after = (line[bisect_left(line, gap[1], key=lambda w: w.left) :][:1] for line in tabular)
        column = (word for first in after for word in first if word.left < ends[gap])
        return sum(is_name(word.text) for word in column), gap[1] - gap[0]

    left, right = max(gaps, key=merit, default=(start, stop))
    return right - (right - left) / 10


def _parted_at_labels(band: list[Line]) -> Iterator[list[Word]]:
    """The words of some lines, parted where a second column of labels begins another table."""
    gap = SPACE * usual_height([word for line in band for word in line])
    whole: list[Word] = []
    for run in _runs(band, gap):
        edges = _label_edges([list(phrases(line, gap)) for line in run])
        parts: list[list[Word]] = [[] for _ in range(len(edges) + 1)]
        for word in (word for line in run for word in line):
            parts[bisect_left(edges, word.x)].append(word)
        whole += parts[0]
        if edges:
            yield from filter(None, [whole, *parts[1:]])
            whole = []
    if whole:
        yield whole


def _runs(band: list[Line], gap: float) -> Iterator[list[Line]]:
    """Each line without entries, which may be a header, and the rows below it."""
    run: list[Line] = []
    for line in band:
        if len(line) > 2 and not any(is_entry(phrase.text) for phrase in phrases(line, gap)):
            yield run
            run = []
        run.append(line)
    yield run


def _label_edges(run: list[Line]) -> list[float]:
    """The x just before each column of labels that has entries on both sides, and none in it."""
    inner = [
        word
        for line in run
        for before, word, after in zip(line, line[1:], line[2:], strict=False)
        if not is_entry(word.text)
        and is_entry(before.text)
        and is_entry(after.text)
        and is_label(word.text)
    ]
    columns: list[list[Word]] = []
    reached = -inf
    for word in sorted(inner, key=lambda word: word.left):
        if word.left > reached:
            columns.append([])
        columns[-1].append(word)
        reached = max(reached, word.right)
    edges = []
    for column in (group for group in columns if len({word.text for word in group}) > 1):
        left, right = column[0].left, max(word.right for word in column)
        met = [w for line in run for w in line if w.right > left and w.left < right]
        if not any(is_entry(word.text) for word in met):
            edges.append(min(word.left for word in met))
    return sorted(edges)
