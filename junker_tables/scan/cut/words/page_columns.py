"""The columns of a page that is set in several. Prose with something beside it shows the gutter."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from junker_tables.scan.cut.words.lines import Line, lines, phrases, usual_height
from junker_tables.scan.model import Word

_DEEPEST = 3  # partings, one within the other
_TRIED = 6  # places for a gutter
_RAGGED = 3  # heights of a word, by which a line of prose may fall short of its margin
_WORD = re.compile(r"(?<!\S)[^\W\d_]{3,}+[.,;:]?(?!\S)")


def page_columns(words: list[Word], depth: int = _DEEPEST) -> Iterator[list[Word]]:
    """The words of a page in parts, in reading order: above the columns, each column, the rest."""
    height, page_lines = usual_height(words), lines(words)
    prose = [[p for p in phrases(line, height) if _is_prose(p.text)] for line in page_lines]
    edges = [x for line in prose for p in line for x in (p.left - height / 2, p.right + height / 2)]
    places = {round(x / height * 4): x for x in edges}
    usual = Counter(round(x / height * 4) for x in edges).most_common(_TRIED if depth else 0)
    bands = (band for at, _ in usual for band in _bands(page_lines, prose, places[at], height))
    count, start, stop, x = max(bands, default=(0, 0, 0, 0.0))
    if count < 2:
        yield words
        return
    above, band, below = (
        [word for line in part for word in line]
        for part in (page_lines[:start], page_lines[start:stop], page_lines[stop:])
    )
    for part in above, [w for w in band if w.x < x], [w for w in band if w.x >= x], below:
        if part:
            yield from page_columns(part, depth - 1)


def _is_prose(text: str) -> bool:
    count = len(_WORD.findall(text))
    return count > 3 and count * 2 > len(text.split())


def _bands(
    page_lines: list[Line], prose: list[Line], x: float, height: float
) -> Iterator[tuple[int, int, int, float]]:
    """Each run of lines that leave this place free, with its count of prose that borders on it."""

    def is_free(i: int) -> bool:
        return all(w.right < x - 0.4 * height or w.left > x + 0.4 * height for w in page_lines[i])

    for free, run in groupby(range(len(page_lines)), is_free):
        if free:
            band = list(run)
            left, right = (
                sorted(w.y for i in band for w in page_lines[i] if (w.x > x) is side)
                for side in (False, True)
            )
            count = sum(
                _reaches(left if phrase.x > x else right, phrase.y, height)
                for i in band
                for phrase in prose[i]
                if 0 < phrase.left - x < height or 0 < x - phrase.right < _RAGGED * height
            )
            yield count, band[0], band[-1] + 1, x


def _reaches(levels: list[float], y: float, height: float) -> bool:
    return bisect_left(levels, y - 0.95 * height) < bisect_left(levels, y + 0.95 * height)
