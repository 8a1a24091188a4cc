"""Ruled tables: the boxes that rules make, without those of the labels."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import groupby
from statistics import median

import numpy as np

from junker_tables.scan.cut.glyphs.fractions import on_the_line
from junker_tables.scan.cut.glyphs.row_and_column_gaps import ROW, Span, columns_of
from junker_tables.scan.cut.glyphs.rule_lattices import Lattice
from junker_tables.scan.cut.glyphs.table_regions import Area, Frame, area_of
from junker_tables.scan.cut.glyphs.words import STACKED, GlyphWord, entry
from junker_tables.scan.read.images.network import Pixels

_RULED = 0.7  # the least share of its rows or columns that a ruled table has between rules
_WIDE = 1.7  # times as wide as its neighbours, a box has room for two columns
_NEXT = 2.2  # sizes of the type, from the last rule to the middle of a further entry


def frames(lattices: Sequence[Lattice], words: Sequence[GlyphWord], em: float) -> list[Frame]:
    """The ruled tables that the lattices of rules on a page hold."""
    firm = [word for word in words if not word.is_trace]
    tables = (frame for lattice in lattices for frame in _tables_in(lattice, firm, em))
    return [frame for frame in tables if not _goes_on(frame, firm, em)]


def _goes_on(frame: Frame, words: Sequence[GlyphWord], em: float) -> bool:
    """Whether a table goes on beyond its frame, as where its outer rules are worn away."""
    area, outer = frame.area, frame.with_labels
    around = Area(
        area.left - _NEXT * em if outer.left == area.left else area.left,
        area.top - _NEXT * em if outer.top == area.top else area.top,
        area.right + _NEXT * em,
        area.bottom + _NEXT * em,
    )
    return sum(w.is_number and around.holds(w, 0) and not area.holds(w, 0) for w in words) > 2


def _tables_in(lattice: Lattice, words: Sequence[GlyphWord], em: float) -> Iterator[Frame]:
    """The tables in a lattice: rectangles of boxes between labels, with ruled rows or columns."""
    words = [word for word in words if lattice.area.holds(word, 0)]
    rows, columns = lattice.bands(em)
    if not (rows and columns):
        return
    contents_of_boxes = _letters_or_digits(words, rows, columns)
    for row_range in _between_labels(
        rows, contents_of_boxes[:, 1:] if columns[1:] else contents_of_boxes
    ):
        for column_range in _between_labels(columns, contents_of_boxes[row_range].T):
            row_bands, column_bands = rows[row_range], columns[column_range]
            area = Area(column_bands[0][0], row_bands[0][0], column_bands[-1][1], row_bands[-1][1])
            outer = area._replace(
                left=columns[max(column_range.start - 1, 0)][0],
                top=rows[max(row_range.start - 1, 0)][0],
            )
            inside = [word for word in words if outer.holds(word, 0)]
            wide = _too_wide(column_bands, inside, em)
            frame = Frame(
                area,
                outer,
                _single_rows(row_bands, area, inside, em),
                [b for b in _single_columns(column_bands, area, inside, em) if b not in wide],
                wide,
            )
            is_one_table = _is_one_table(frame, inside, em)
            if is_one_table and not _has_entries_among_labels(frame, inside, em):
                yield frame


def _letters_or_digits(
    words: Sequence[GlyphWord], rows: Sequence[Span], columns: Sequence[Span]
) -> Pixels:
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


def _between_labels(bands: Sequence[Span], contents_of_boxes: Pixels) -> Iterator[slice]:
    """The runs of bands that hold entries. A band of labels has text in most of its boxes."""
    is_label = (contents_of_boxes > 0).mean(axis=1) > 0.5
    for labels, run in groupby(range(len(bands)), is_label.__getitem__):
        if not labels:
            numbers = list(run)
            yield slice(numbers[0], numbers[-1] + 1)


def _single_rows(
    bands: list[Span], area: Area, words: Sequence[GlyphWord], em: float
) -> list[Span]:
    """The bands that are one row each, if most are. A row has one label, and one line of signs."""
    singles, labelled = [], False
    for top, bottom in bands:
        row = [word for word in words if top + em / 4 < word.y < bottom - em / 4]
        labels = [w.y for w in row if w.is_text and w.x < area.left and len(w.glyphs) > 1]
        entries = [word for word in row if word.x > area.left and not word.is_text]
        heights = [word.y for word in entries if word.is_number]
        lines = labels + on_the_line([word for word in entries if word.is_clear])
        if np.ptp(heights or [0]) < STACKED[1] * em and np.ptp(lines or [0]) < 1.2 * ROW * em:
            singles.append((top, bottom))
            labelled = labelled or bool(labels)
    return singles if len(singles) >= _RULED * len(bands) and (bands[1:] or labelled) else []


def _single_columns(
    bands: list[Span], area: Area, words: Sequence[GlyphWord], em: float
) -> list[Span]:
    """The bands that are one column each, if most are."""
    numbers = [w for w in words if w.is_number and w.is_clear and area.holds(w, 0)]
    contents = {band: [word for word in numbers if band[0] < word.x < band[1]] for band in bands}
    signs = [word for word in words if word.text in ("-", "+") and area.holds(word, 0)]
    usual = median(right - left for left, right in bands)

    def is_aligned(band: Span) -> bool:
        """Whether the numbers in a band stand above each other, by their digits or their signs."""
        within = [sign for sign in signs if band[0] < sign.x < band[1]] + contents[band]
        signed = [_with_sign(word, within, em) for word in contents[band]]
        return any(len(columns_of(candidates, em)) <= 1 for candidates in (contents[band], signed))

    def is_ragged(band: Span) -> bool:
        """Whether a band has the usual width, and no two of its numbers stand side by side."""
        steps = np.diff(sorted(word.y for word in contents[band]))
        return bool(band[1] - band[0] < 1.15 * usual and (steps > em / 3).all())

    singles = list(filter(is_aligned, bands))
    if len(singles) < _RULED * len(bands):
        return []
    return [band for band in bands if band in singles or is_ragged(band)]


def _too_wide(bands: list[Span], words: Sequence[GlyphWord], em: float) -> list[Span]:
    """The bands that are much wider than their neighbours, with no label or entry to need that."""
    widths, wide = [right - left for left, right in bands], []
    for k, (left, right) in enumerate(bands):
        neighbours = widths[max(k - 2, 0) : k] + widths[k + 1 : k + 3]
        if neighbours and widths[k] > _WIDE * median(neighbours):
            within = [w for w in words if left < w.x < right and (w.is_text or w.is_number)]
            if all(b - a < widths[k] / 2 for a, b in columns_of(within, em)):
                wide.append((left, right))
    return wide


def _with_sign(number: GlyphWord, others: Sequence[GlyphWord], em: float) -> GlyphWord:
    """The number, reaching left to a sign that stands apart from it, with no number between."""
    before = (w for w in others if abs(w.y - number.y) < em / 2 and w.x < number.left)
    nearest, word = max(before, key=lambda w: w.x, default=None), copy(number)
    if nearest and not nearest.is_number:
        word.x, word.width = (nearest.left + number.right) / 2, number.right - nearest.left
    return word


def _is_one_table(frame: Frame, words: Sequence[GlyphWord], em: float) -> bool:
    """Whether a frame holds numbers of just one table.

    Without rules between its rows, a frame may hold several tables above each other.
    """
    heights = [word.y for word in words if word.is_number and frame.area.holds(word, 0)]
    if not heights or not (frame.rows or frame.columns):
        return False
    among = frame.area._replace(top=min(heights) - em / 2, bottom=max(heights))
    texts = [word.y for word in words if word.is_text and among.holds(word, 0)]
    in_line = max((sum(abs(y - other) < em / 2 for other in texts) for y in texts), default=0)
    return bool(frame.rows) or in_line <= max(len(frame.columns) / 2, 1)


def _has_entries_among_labels(frame: Frame, words: Sequence[GlyphWord], em: float) -> bool:
    """Whether entries stand among the labels of a frame, as when the rule between them is lost.

    A number that stands close to a letter is its index, and no entry.
    """
    among = [word for word in words if not frame.area.holds(word, 0)]
    texts = [area_of(word) for word in among if word.is_text and word.is_clear]
    numbers = (word for word in among if word.is_number and entry(word.glyphs, em)[1])
    return any(all(max(area_of(word).gaps(text)) > 1.1 * em for text in texts) for word in numbers)
