"""From the single characters of a PDF to words, with their indices and exponents."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from junker_tables.scan.labels.cell_types import is_entry, is_name
from junker_tables.scan.model import Word
from junker_tables.table_readers.cell_values import DASHES

_GAP = 0.22  # of the size of the type; a space is wider
_LARGEST_TYPE = 50  # points
_DIGIT_HEIGHT = 0.7  # of the size of the type


class TypesetGlyph(NamedTuple):
    """A character of a PDF, placed as if the page were turned to make it stand upright."""

    text: str
    turns: int  # quarter turns against the clock
    left: float
    right: float
    base: float
    size: float


Join = Callable[[list[Word]], list[Word]]
"""A function that puts together words that run the same way and belong together."""


def upright_words(glyphs: Iterable[TypesetGlyph], join: Join = list) -> Iterator[list[Word]]:
    """The words for each way up that a page has numbers, with the labels that stand on end."""
    by_turns: list[list[Word]] = [[], [], [], []]
    for run in _runs(glyphs):
        by_turns[run[0].turns].append(_word(run))
    by_turns = [join(words) if words else [] for words in by_turns]
    for turns, words in enumerate(by_turns):
        if any(is_entry(word.text) for word in words):
            on_end = (word for word in by_turns[(turns + 1) % 4] if is_name(word.text))
            yield words + [_foot(word) for word in on_end]


def texts(glyphs: Iterable[TypesetGlyph]) -> list[str]:
    """The texts of the words that some glyphs spell, from the top down."""
    runs = sorted(_runs(glyphs), key=lambda run: (round(run[0].base), run[0].left))
    return [_word(run).text for run in runs]


def turned(x: float, y: float, turns: int) -> tuple[float, float]:
    """Where a point is when the page has been turned with the clock. y runs down."""
    return ((x, y), (-y, x), (-x, -y), (y, -x))[turns] if turns else (x, y)


def _foot(word: Word) -> Word:
    """A label that stands on end, as a small box at its foot.

    Such labels differ in length, but start on one line.
    """
    return Word(word.text, word.top, -word.left - word.height, word.bottom, -word.left)


def _runs(glyphs: Iterable[TypesetGlyph]) -> list[list[TypesetGlyph]]:
    """The glyphs of each word, grouped by position alone, as a PDF may hold them in any order."""
    runs: list[list[TypesetGlyph]] = []
    latest: dict[tuple[int, int], list[TypesetGlyph]] = {}  # for each line, by its base in points
    ordered = sorted(glyphs, key=lambda glyph: glyph.left)
    lines = sorted({(glyph.turns, round(glyph.base)) for glyph in ordered})
    for glyph in ordered:
        base, reach = round(glyph.base), min(round(glyph.size), _LARGEST_TYPE)
        first = bisect_left(lines, (glyph.turns, base - reach))
        keys = lines[first : bisect_right(lines, (glyph.turns, base + reach))]
        near = [key for key in keys if key in latest and _continues(latest[key], glyph)]
        key = min(near, key=lambda key: abs(key[1] - base), default=(glyph.turns, base))
        if glyph.text.isspace():
            latest.pop(key, None)
        elif near:
            latest[key].append(glyph)
        else:
            latest[key] = [glyph]
            runs.append(latest[key])
    return runs


def _continues(run: list[TypesetGlyph], glyph: TypesetGlyph) -> bool:
    first = run[0]
    if abs(glyph.base - first.base) >= 0.6 * first.size:
        return False
    right = max([other.right for other in run[-3:]])
    if not first.left < glyph.left <= right + _GAP * first.size:
        return False
    if not _script_mark(first, glyph):
        slanted = first.text.isdigit() and any(part.text in "/⁄" for part in (glyph, *run[-9:]))
        return slanted or abs(glyph.base - first.base) < 0.3 * first.size
    sign = len(run) == 1 and first.text.translate(DASHES) in "+-"  # then a fraction follows
    return not sign


def _script_mark(first: TypesetGlyph, glyph: TypesetGlyph) -> str:
    """The mark ^ or _ if a glyph is raised or lowered from the first of its word, else nothing."""
    if glyph.size > 0.9 * first.size or abs(glyph.base - first.base) < 0.08 * first.size:
        return ""
    return "_" if glyph.base > first.base else "^"


def _word(run: list[TypesetGlyph]) -> Word:
    first, text = run[0], ""
    for is_script, group in groupby(run, lambda glyph: bool(_script_mark(first, glyph))):
        levels = sorted(group, key=lambda glyph: _script_mark(first, glyph))
        for level, part in groupby(levels, lambda glyph: _script_mark(first, glyph)):
            piece = "".join(glyph.text for glyph in part)
            text += f"{level}{{{piece}}}" if is_script else piece
    right = max(glyph.right for glyph in run)
    return Word(text, first.left, first.base - _DIGIT_HEIGHT * first.size, right, first.base)
