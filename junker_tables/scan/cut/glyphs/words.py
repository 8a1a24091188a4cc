"""From glyphs to words. A fraction on two levels counts as one glyph."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images.network_outputs import BAR, BRACKET

_ENTRY = re.compile(r"[-+]?(?:[0-9]+(?:/[0-9]+)?|[0-9]*\.[0-9]+)")
_SURE = 0.9  # the least belief in each glyph of a cell that counts as read
_WORN = 0.7  # the least belief in a point between two digits
_NOTICED = 0.3  # the belief in a further glyph that leaves a cell unread
_BAR = 0.75  # the belief in a bar that makes a fraction; two tight rows may look like one
_LETTER = 0.2  # the belief in a letter before an index; an s that was read as 8 had 0.3 to 0.5
# In sizes of the type:
_LEVEL = 0.3  # by which the middles of two neighbours may differ in height
_FRACTION = 0.2, 1.05  # from a bar to the middles of its digits
STACKED = 0.55, 2.15  # from the middle of a numerator to that of its denominator
_SIGN_LEVEL = 0.45  # by which a sign may stand higher or lower than its number
_SPACE = 0.7  # the widest gap in a word
_TIGHT = 0.22  # the widest gap between two digits of one number
_LOOSE = 0.33  # the widest gap between a digit and its point


@dataclass(eq=False)
class GlyphWord:
    """A run of glyphs that stand together in an image.

    `seen_at` is its middle in the image, and `x` and `y` are where that would be on a flat page.
    """

    glyphs: list[Glyph]
    x: float = 0.0
    y: float = 0.0

    def __post_init__(self) -> None:
        left = min(glyph.x - glyph.width / 2 for glyph in self.glyphs)
        right = max(glyph.x + glyph.width / 2 for glyph in self.glyphs)
        self.x, self.y = (left + right) / 2, sum(g.y for g in self.glyphs) / len(self.glyphs)
        self.width, self.seen_at = right - left, (self.x, self.y)

    @property
    def left(self) -> float:
        """The x of the word's left edge on the flat page."""
        return self.x - self.width / 2

    @property
    def right(self) -> float:
        """The x of the word's right edge on the flat page."""
        return self.x + self.width / 2

    @cached_property
    def text(self) -> str:
        """The signs of the word's glyphs, from left to right."""
        return "".join(glyph.sign for glyph in self.glyphs)

    @cached_property
    def is_trace(self) -> bool:
        """Whether the word is too faint to shape a table, though it may cast doubt on a cell."""
        return max(glyph.present for glyph in self.glyphs) < 0.6

    @cached_property
    def is_clear(self) -> bool:
        """Whether the network is confident that at least one of the glyphs is there."""
        return max(glyph.present for glyph in self.glyphs) > 0.85

    @cached_property
    def is_text(self) -> bool:
        """Whether the word is mostly letters, or a letter with an index, and no mere trace."""
        letters = [glyph.letter for glyph in self.glyphs if glyph.sign not in ".-"]
        return not self.is_trace and (sum(letters) * 2 > len(letters) or self._is_indexed_letter)

    @property
    def _is_indexed_letter(self) -> bool:
        """Whether the word is such as s₁, which is nearly 81.

        An old-style 0 or 1 always looks like a letter, and so does not count as one.
        """
        first, *index = self.glyphs
        has_index = len(index) == 1 and index[0].sign.isdigit()
        return has_index and first.sign not in "01-+." and first.letter > _LETTER

    @cached_property
    def is_number(self) -> bool:
        """Whether the word has a digit, and is neither text nor a mere trace."""
        return not (self.is_trace or self.is_text) and any(map(str.isdigit, self.text))

    def doubted(self) -> "GlyphWord":
        """A copy of the word in which no glyph is sure, so that its cell stays unread."""
        word = GlyphWord([glyph._replace(right=0) for glyph in self.glyphs])
        word.x, word.y = self.x, self.y
        return word

    def apart(self) -> list["GlyphWord"]:
        """Each glyph as a word, moved as this one was."""
        parts = [GlyphWord([glyph]) for glyph in self.glyphs]
        for part in parts:
            part.x, part.y = part.x + self.x - self.seen_at[0], part.y + self.y - self.seen_at[1]
        return parts


def words_of(glyphs: Sequence[Glyph], em: float) -> list[GlyphWord]:
    """Group the glyphs of a page into words, by their levels and the gaps between them."""
    chains: list[list[Glyph]] = []
    growing: list[list[Glyph]] = []
    for glyph in sorted(_with_fractions(_distinct(glyphs, em), em), key=lambda glyph: glyph.x):
        if glyph.present < 0.5:
            chains.append([glyph])
            continue
        growing = [chain for chain in growing if glyph.x - chain[-1].x < 3 * em]
        level = (chain for chain in growing if abs(chain[-1].y - glyph.y) < _LEVEL * em)
        last = max(level, key=lambda chain: chain[-1].x, default=None)
        if last and _follows(last[-1], glyph, em):
            last.append(glyph)
        else:
            chains.append([glyph])
            growing.append(chains[-1])
    return [GlyphWord(chain) for chain in chains]


def entry(glyphs: Sequence[Glyph], em: float) -> tuple[str, bool]:
    """The text of a cell with these glyphs, and whether that is sure.

    >>> row = [Glyph(sign, 15 * k, 0, 15, 30, 1, 1, 0, 0) for k, sign in enumerate("-12")]
    >>> entry(row, 30), entry([*row, row[1]._replace(x=70)], 30), entry(row[:1], 30)
    (('-12', True), ('-121', False), ('', True))

    Two numbers above each other are a fraction, with or without a bar.

    >>> entry([row[0], row[1]._replace(y=-17), row[2]._replace(x=15, y=17)], 30)
    ('-1/2', True)
    """
    # Specks are taken for points, and worn rules for brackets. Neither is a number by itself.
    signs = [g for g in glyphs if g.present > _NOTICED]
    signs = [g for g in signs if not (g.sign == BRACKET and g.right > _SURE)]
    signs = sorted(_with_stack_joined(signs, em), key=lambda glyph: glyph.x)
    while signs and signs[-1].sign == ".":
        signs.pop()
    points = [g for g in signs if g.sign == "."]
    if signs[1:] and signs[0].sign == "." and (points[1:] or _gap(*signs[:2]) > _TIGHT * em):
        signs.pop(0)
    signs = [g for k, g in enumerate(signs) if not (k and g.sign == signs[k - 1].sign == ".")]
    text = "".join(glyph.sign for glyph in signs if glyph.present > 0.5)
    worn = [glyph for glyph in signs[1:-1] if glyph.sign == "."]  # its room speaks for a point too
    sure = all(_belief(glyph) > (_WORN if glyph in worn else _SURE) for glyph in signs)
    sure = sure and all(_is_beside(a, b, em) for a, b in pairwise(signs))
    if text in ("", "-"):
        return "", sure
    # In 2½ the glyphs make 21/2.
    unsigned = signs[1:] if text[0] in "+-" else signs
    mixed = any(len(glyph.sign) > 1 for glyph in signs) and len(unsigned) > 1
    return text.removeprefix("+"), sure and not mixed and bool(_ENTRY.fullmatch(text))


def _is_beside(first: Glyph, second: Glyph, em: float) -> bool:
    if first.sign in "+-":
        return abs(first.y - second.y) < _SIGN_LEVEL * em
    widest = _LOOSE if "." in (first.sign, second.sign) else _TIGHT
    return abs(first.y - second.y) < _LEVEL * em and -_TIGHT < _gap(first, second) / em < widest


def _with_stack_joined(glyphs: list[Glyph], em: float) -> list[Glyph]:
    """The glyphs of one cell. If its digits stand on two levels, they become one fraction."""
    digits = [glyph for glyph in glyphs if glyph.sign.isdigit()]
    heights = [digit.y for digit in digits]
    if not digits or not STACKED[0] * em < max(heights) - min(heights) < STACKED[1] * em:
        return glyphs
    stack, middle = GlyphWord(digits), (max(heights) + min(heights)) / 2
    bar = Glyph(BAR, stack.x, middle, stack.width, em, 1, 1, 0, 0)

    def is_bar(glyph: Glyph) -> bool:
        fits = abs(glyph.x - bar.x) < bar.width / 2 and glyph.width < bar.width + em / 2
        return glyph.sign in ".-" and fits and min(heights) < glyph.y < max(heights)

    others = [glyph for glyph in glyphs if not glyph.sign.isdigit() and not is_bar(glyph)]
    return [*others, _fraction(bar, digits, em)]


def _distinct(glyphs: Sequence[Glyph], em: float) -> list[Glyph]:
    """The glyphs, without those for which a stronger one leaves no room."""
    measures = np.array([(g.x, g.y, g.width, g.present) for g in glyphs])
    xs, ys, widths, present = measures.T
    signs = np.array([glyph.sign for glyph in glyphs])

    def is_crowded_out(index: int, glyph: Glyph) -> bool:
        near = (abs(xs - glyph.x) < 0.33 * (widths + glyph.width)) & (
            abs(ys - glyph.y) < _LEVEL * em
        )
        if glyph.present > _SURE:  # it gives way only to a second sighting of itself
            near &= (signs == glyph.sign) & (abs(xs - glyph.x) < glyph.width / 3)
        return any((present[k], k) > (glyph.present, index) for k in np.flatnonzero(near))

    return [glyph for index, glyph in enumerate(glyphs) if not is_crowded_out(index, glyph)]


def _follows(first: Glyph, second: Glyph, em: float) -> bool:
    if first.sign[-1].isdigit() and second.sign in "+-":
        return False
    widest = _TIGHT if first.sign[-1].isdigit() and second.sign[0].isdigit() else _SPACE
    return second.opens < 0.5 and _gap(first, second) < widest * em


def _belief(glyph: Glyph) -> float:
    """The belief that a glyph is there and was read rightly, or 0 if it is likelier a letter.

    Among numbers, a glyph that might be the letter I or o is the digit.
    """
    return min(glyph.present, glyph.right) if glyph.letter < 0.5 else 0.0


def _gap(first: Glyph, second: Glyph) -> float:
    return second.x - first.x - (first.width + second.width) / 2


def _with_fractions(glyphs: Sequence[Glyph], em: float) -> list[Glyph]:
    """The glyphs, with each clear bar and the digits above and below it as one fraction.

    Any other bar becomes a minus.
    """
    bars = [glyph for glyph in glyphs if glyph.sign == BAR and glyph.present > _BAR]
    xs, ys, widths = np.array([(bar.x, bar.y, bar.width) for bar in bars]).reshape(-1, 3).T
    parts: list[list[Glyph]] = [[] for _ in bars]
    rest = []
    for glyph in (glyph for glyph in glyphs if glyph.sign != BAR or glyph.present <= _BAR):
        heights = abs(ys - glyph.y) / em
        over = (abs(xs - glyph.x) < widths / 2 + 0.1 * em) & (heights > _FRACTION[0])
        heights = np.where(over, heights, np.inf)
        if bars and heights.min() < _FRACTION[1] and glyph.sign not in ("-", BAR):
            parts[heights.argmin()].append(glyph)
        else:
            rest.append(glyph)
    for bar, part in zip(bars, parts, strict=True):
        if {glyph.y < bar.y for glyph in part} == {True, False}:
            rest.append(_fraction(bar, part, em))
        else:
            rest += [bar, *part]
    return [glyph._replace(sign="-") if glyph.sign == BAR else glyph for glyph in rest]


def _fraction(bar: Glyph, digits: Sequence[Glyph], em: float) -> Glyph:
    levels = [[g for g in digits if (g.y < bar.y) == above] for above in (True, False)]
    (top, top_sure), (bottom, bottom_sure) = (entry(level, em) for level in levels)
    whole = top_sure and bottom_sure and top.isdigit() and bottom.isdigit()
    # A digit that was overlooked leaves the others off the middle.
    middles = [GlyphWord([g for g in level if g.sign.isdigit()]).x for level in levels if whole]
    sure = whole and abs(middles[0] - middles[1]) < 0.15 * em
    return bar._replace(sign=f"{top}/{bottom}", present=1, right=float(sure))
