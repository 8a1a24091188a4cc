"""Ruled tables: the boxes that rules make, without those of the labels."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median

import numpy as np

from junker_tables.scan.cut.glyphs.fractions import on_the_line
from junker_tables.scan.cut.glyphs.lines import ROW, Span, columns_of
from junker_tables.scan.cut.glyphs.table_regions import Area, Frame
from junker_tables.scan.cut.glyphs.words import STACKED, Word
from junker_tables.scan.model import Rule
from junker_tables.scan.read.images.network import Pixels

_WORN = 0.3  # the least share of a rule that must be left
_RULED = 0.7  # and of the rows or columns that have a rule on each side, in a ruled table
# In sizes of the type:
_ONE_RULE = 0.3  # by which the pieces of a rule may be out of line
_NEXT = 2.2  # from the last rule to the middle of a further entry
_DOUBLE = 0.75  # the widest gap in a double rule


def frames(rules: Sequence[Rule], words: Sequence[Word], em: float) -> list[Frame]:
    """The rules and the words are on a flat page."""
    groups = defaultdict(list)
    for rule in rules:
        groups[rule.frame].append(rule)
    firm = [word for word in words if not word.is_trace]
    tables = (frame for group in groups.values() for frame in _tables_in(group, firm, em))
    return [frame for frame in tables if not _goes_on(frame, firm, em)]


def _goes_on(frame: Frame, words: Sequence[Word], em: float) -> bool:
    """Whether the rules are worn away around the rest of the table."""
    area, outer = frame.area, frame.with_labels
    around = Area(
        area.left - _NEXT * em if outer.left == area.left else area.left,
        area.top - _NEXT * em if outer.top == area.top else area.top,
        area.right + _NEXT * em,
        area.bottom + _NEXT * em,
    )
    return sum(w.is_number and around.holds(w, 0) and not area.holds(w, 0) for w in words) > 2


def _tables_in(rules: Sequence[Rule], words: Sequence[Word], em: float) -> Iterator[Frame]:
    """Labels part the boxes into blocks. Each is a table, if its rows or columns are ruled."""
    points = np.vstack([rule.points for rule in rules])
    whole = Area(*points.min(axis=0), *points.max(axis=0))
    words = [word for word in words if whole.holds(word, 0)]
    places = np.array([(word.x, word.y) for word in words if word.is_number]).reshape(-1, 2)
    rows = _bands(
        [r.points[:, ::-1] for r in rules if r.is_across], points[:, ::-1], places[:, 1], em
    )
    columns = _bands([r.points for r in rules if not r.is_across], points, places[:, 0], em)
    if not (rows and columns):
        return
    leaning = _leaning(words, rows, columns)
    for some_rows in _between_labels(rows, leaning[:, 1:] if columns[1:] else leaning):
        for some_columns in _between_labels(columns, leaning[some_rows].T):
            row_bands, column_bands = rows[some_rows], columns[some_columns]
            area = Area(column_bands[0][0], row_bands[0][0], column_bands[-1][1], row_bands[-1][1])
            outer = area._replace(
                left=columns[max(some_columns.start - 1, 0)][0],
                top=rows[max(some_rows.start - 1, 0)][0],
            )
            inside = [word for word in words if outer.holds(word, 0)]
            frame = Frame(
                area,
                outer,
                _single_rows(row_bands, area, inside, em),
                _single_columns(column_bands, area, inside, em),
            )
            if _is_one_table(frame, inside, em):
                yield frame


def _bands(courses: Sequence[Pixels], points: Pixels, numbers: Pixels, em: float) -> list[Span]:
    """The stretches between rules that run down. A side of the frame may be open."""
    pieces = sorted((float(np.median(c[:, 0])), float(np.ptp(c[:, 1]))) for c in courses)
    places, lengths = np.array(pieces).reshape(-1, 2).T
    starts = np.flatnonzero(np.diff(places) > _ONE_RULE * em) + 1
    lines = []
    for some in np.split(np.arange(len(places)), starts) if pieces else ():
        place = float(np.average(places[some], weights=lengths[some]))
        # Signs and bars in a line, or ones above each other, may look like a rule.
        is_clear = (abs(numbers - place) < em / 5).sum() < max(2, lengths[some].sum() / em / 10)
        if is_clear and lengths[some].sum() > _WORN * np.ptp(points[:, 1]):
            lines.append(place)
    if not lines:
        return []
    start, stop = float(points[:, 0].min()), float(points[:, 0].max())
    lines += (edge for edge in (start, stop) if not lines[0] - em < edge < lines[-1] + em)
    return [(a, b) for a, b in pairwise(sorted(lines)) if b - a > _DOUBLE * em]


def _leaning(words: Sequence[Word], rows: Sequence[Span], columns: Sequence[Span]) -> Pixels:
    """For each box 1 if it has more letters than digits, -1 if fewer, and 0 if it is blank."""
    counts = np.zeros((len(rows), len(columns)))
    bottoms, rights = [row[1] for row in rows[:-1]], [column[1] for column in columns[:-1]]
    for word in words:
        box = np.searchsorted(bottoms, word.y), np.searchsorted(rights, word.x)
        if word.is_text:
            counts[box] += len(word.glyphs)
        elif word.is_number:
            counts[box] -= len(word.glyphs) * 0.99
    return np.sign(counts)


def _between_labels(bands: Sequence[Span], leaning: Pixels) -> Iterator[slice]:
    """The runs of bands that hold entries. A band of labels has text in most of its boxes."""
    is_label = (leaning > 0).mean(axis=1) > 0.5
    for labels, run in groupby(range(len(bands)), is_label.__getitem__):
        if not labels:
            numbers = list(run)
            yield slice(numbers[0], numbers[-1] + 1)


def _single_rows(bands: list[Span], area: Area, words: Sequence[Word], em: float) -> list[Span]:
    """The bands that are one row each, if most are. A row has one label, and one line of signs."""
    singles, labelled = [], False
    for top, bottom in bands:
        row = [word for word in words if top + em / 4 < word.y < bottom - em / 4]
        labels = [w.y for w in row if w.is_text and w.x < area.left and len(w.glyphs) > 1]
        entries = [word for word in row if word.x > area.left and not word.is_text]
        heights = [word.y for word in entries if word.is_number]
        lines = labels + on_the_line(entries)
        if np.ptp(heights or [0]) < STACKED[1] * em and np.ptp(lines or [0]) < 1.2 * ROW * em:
            singles.append((top, bottom))
            labelled = labelled or bool(labels)
    return singles if len(singles) >= _RULED * len(bands) and (bands[1:] or labelled) else []


def _single_columns(bands: list[Span], area: Area, words: Sequence[Word], em: float) -> list[Span]:
    """The bands that are one column each, if most are. One of the usual width always is."""
    numbers = [word for word in words if word.is_number and area.holds(word, 0)]
    counts = [len(columns_of([w for w in numbers if a < w.x < b], em)) for a, b in bands]
    if sum(count <= 1 for count in counts) < _RULED * len(bands):
        return []
    usual = median(right - left for left, right in bands)
    pairs = zip(bands, counts, strict=True)
    return [band for band, count in pairs if count <= 1 or band[1] - band[0] < 1.3 * usual]


def _is_one_table(frame: Frame, words: Sequence[Word], em: float) -> bool:
    """Without rules between its rows, a frame may hold several tables above each other."""
    heights = [word.y for word in words if word.is_number and frame.area.holds(word, 0)]
    if not heights or not (frame.rows or frame.columns):
        return False
    among = frame.area._replace(top=min(heights) - em / 2, bottom=max(heights))
    texts = [word.y for word in words if word.is_text and among.holds(word, 0)]
    in_line = max((sum(abs(y - other) < em / 2 for other in texts) for y in texts), default=0)
    return bool(frame.rows) or in_line <= max(len(frame.columns) / 2, 1)
