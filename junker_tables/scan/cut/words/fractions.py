"""Fractions that are set on two levels."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from junker_tables.scan.cut.words.lines import joined, usual_height
from junker_tables.scan.labels.cell_types import is_entry
from junker_tables.scan.model import Word
from junker_tables.table_readers.cell_values import DASHES

_WHOLE = re.compile(r"[-−–—]?[0-9I]{1,60}")
_FURTHEST = 2.6  # heights, from the middle of a numerator to that of its denominator
_MOST_NEIGHBOURS = 24


def with_fractions(words: list[Word]) -> list[Word]:
    """The words of a page, with each fraction that is set on two levels as one word.

    Two numbers, one above the other, are a fraction if the line of their row runs between them.

    The label of the row shows where that is. Without labels, a word that reaches into both does.
    """
    height = usual_height(words)
    words = sorted(words, key=lambda word: word.y)
    levels = [word.y for word in words]
    first_entry = min((word.x for word in words if is_entry(word.text)), default=0)
    labels = [w.y for w in words if w.x < first_entry and not is_entry(w.text)]
    used: set[Word] = set()
    fractions = []
    for top, bar, bottom in _stacks(words, height):
        if top in used or bottom in used:
            continue
        step = bottom.y - top.y
        start, stop = top.y + step * 0.15, bottom.y - step * 0.15
        near = labels[
            bisect_left(labels, top.y - step / 4) : bisect_right(labels, bottom.y + step / 4)
        ]
        if near:
            between = start < near[0] and near[-1] < stop
        else:
            first = bisect_left(levels, start)
            others = words[first : min(bisect_right(levels, stop), first + _MOST_NEIGHBOURS)]
            between = any(w.top < top.bottom and w.bottom > bottom.top for w in others)
        if between:
            used |= {top, bottom, *bar}
            box = joined([top, bottom], "/")
            level = near[0] if near else box.y
            fractions.append(box._replace(top=level - height / 2, bottom=level + height / 2))
    return [word for word in words if word not in used] + fractions


def _stacks(words: list[Word], height: float) -> Iterator[tuple[Word, list[Word], Word]]:
    """Each whole number with the next one right below it, and the bar between them if any."""
    tiles: dict[tuple[float, float], list[Word]] = defaultdict(list)
    side = height * _FURTHEST
    for word in words:
        tiles[word.x // side, word.y // side].append(word)
    for top in words:
        if not _WHOLE.fullmatch(top.text):
            continue
        x, y = top.x // side, top.y // side
        below = [
            word
            for j in (0, 1)
            for i in (-1, 0, 1)
            for word in tiles.get((x + i, y + j), [])[:_MOST_NEIGHBOURS]
            if _overlap(word, top) and 0 < word.y - top.y < side
        ]
        below.sort(key=lambda word: word.y)
        bar = [w for w in below[:1] if not w.text.translate(DASHES).strip("-_")]
        for bottom in below[len(bar) :][:1]:
            if re.fullmatch("[0-9I]+", bottom.text):
                yield top, bar, bottom


def _overlap(one: Word, other: Word) -> bool:
    """Whether the middle of one word lies above or below the other.

    Less is not enough, since a minus before the fraction may touch it.
    """
    return one.left <= other.x <= one.right or other.left <= one.x <= other.right
