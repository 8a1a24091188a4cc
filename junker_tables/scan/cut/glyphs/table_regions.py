"""The tables on a page. The body of each is a frame, or numbers that no text interrupts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.row_and_column_gaps import Span
from junker_tables.scan.cut.glyphs.words import GlyphWord
from junker_tables.scan.read.images.network import Pixels

# In sizes of the type:
_WIDEST_GAP = 16.0  # between two columns
_GUTTER = 5.0  # the least gap between two facing pages
_AFTER_NR = 1.6

_STAMP = 6  # words


class Area(NamedTuple):
    """A rectangle on the flat page, in pixels."""

    left: float
    top: float
    right: float
    bottom: float

    def gaps(self, other: "Area") -> tuple[float, float]:
        """The distances to another rectangle, across and down, each 0 where they overlap."""
        return (
            max(self.left - other.right, other.left - self.right, 0),
            max(self.top - other.bottom, other.top - self.bottom, 0),
        )

    def holds(self, word: GlyphWord, spare: float) -> bool:
        """Whether the middle of a word lies in the rectangle, or within `spare` above or below."""
        return self.left < word.x < self.right and self.top - spare < word.y < self.bottom + spare

    def joined(self, other: "Area") -> "Area":
        """The smallest rectangle around this one and another."""
        return Area(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


class Frame(NamedTuple):
    """The boxes of a ruled table. Only the rows and columns with a rule on each side are listed.

    A `wide` box has room for several columns, and may have lost the rules between them.
    """

    area: Area
    with_labels: Area
    rows: list[Span]
    columns: list[Span]
    wide: list[Span]


@dataclass(eq=False)
class Body:
    """The numbers of one table and the area that they fill, with its frame if it is ruled.

    `widest_gap` is the greatest distance across that was bridged in gathering them.
    """

    numbers: list[GlyphWord]
    area: Area
    widest_gap: float = 0.0
    frame: Frame | None = None


def area_of(word: GlyphWord) -> Area:
    """The extent of a word, as a rectangle without height."""
    return Area(word.left, word.y, word.right, word.y)


def headings(words: Sequence[GlyphWord], em: float) -> list[GlyphWord]:
    """The numbers that follow "Nr.", with a space or without. "Fr. Junker" may look like one."""
    numbers = []
    for start in (word for word in words if "Nr" in word.text):
        if start.text.rstrip(".")[-1].isdigit():
            digits = next(i for i, g in enumerate(start.glyphs) if g.sign[-1].isdigit())
            numbers.append(GlyphWord(start.glyphs[digits:]))
            numbers[-1].x, numbers[-1].y = start.right - numbers[-1].width / 2, start.y
            continue
        level = (w for w in words if abs(w.y - start.y) < em / 2 and w.text.strip("."))
        after = (w for w in level if w.x > start.right and w.left - start.right < _AFTER_NR * em)
        word = min(after, key=lambda word: word.x, default=None)
        if word and not (word.is_text and len(word.glyphs) > 4):
            numbers.append(word)
    return numbers


def bodies(
    numbers: Sequence[GlyphWord], texts: Sequence[GlyphWord], frames: Sequence[Frame], em: float
) -> list[Body]:
    """Group the numbers on a page into the bodies of tables.

    The numbers in a frame are joined first, then near ones, then whatever is in line.
    """
    clear = [
        word
        for word in texts
        if word.is_clear and not any(frame.area.holds(word, 0) for frame in frames)
    ]
    framed = [Body([], frame.area, frame=frame) for frame in frames]
    body_of: dict[GlyphWord, Body] = {}
    for word in numbers:
        if host := next((body for body in framed if body.area.holds(word, 0)), None):
            host.numbers.append(word)
        elif any(f.with_labels.holds(word, 0) for f in frames) or _is_in_prose(word, clear, em):
            continue
        body_of[word] = host or Body([word], area_of(word))
    clustering = _Clustering(body_of, _barriers(clear, numbers, em), em)
    clustering.join_neighbours()
    while clustering.join_aligned():
        pass
    return _disjoint(clustering.bodies(), em)


class _Clustering:
    """Bodies that grow by joining each other, unless text or a gutter stands between them."""

    def __init__(self, body_of: dict[GlyphWord, Body], barriers: Pixels, em: float) -> None:
        self._body_of, self._barriers, self._em = body_of, barriers, em

    def bodies(self) -> list[Body]:
        return list(dict.fromkeys(self._body_of.values()))

    def join_neighbours(self) -> None:
        """Join the body of each number with those of its nearest neighbours."""
        numbers = list(self._body_of)
        for i, j in _near_pairs(numbers, self._em):
            one, other = self._body_of[numbers[i]], self._body_of[numbers[j]]
            if one is not other and self._may_join(one, other):
                self._join(one, other)

    def join_aligned(self) -> bool:
        """Join pairs of bodies that are in line, the nearest first, and say whether any were."""
        em, aligned = self._em, []
        for one, other in combinations(self.bodies(), 2):
            across, down = one.area.gaps(other.area)
            if across < em or (down < em and across < _WIDEST_GAP * em):
                aligned.append((across + down, one, other))
        joined: set[Body] = set()
        for _, one, other in sorted(aligned, key=lambda pair: pair[0]):
            if one not in joined and other not in joined and self._may_join(one, other):
                self._join(one, other)
                joined |= {one, other}
        return bool(joined)

    def _may_join(self, one: Body, other: Body) -> bool:
        if (one.frame and other.frame) or _are_on_facing_pages(one, other, self._em):
            return False
        xs, ys = self._barriers.T
        left, top, right, bottom = one.area.joined(other.area)
        spare = self._em / 3
        inside = (xs > left) & (xs < right) & (ys > top - spare) & (ys < bottom + spare)
        allowed = 0
        # Bodies that reach into each other were parted by a stamp, unless much text is between.
        if one.area.gaps(other.area) == (0, 0):
            allowed = min(len(one.numbers) // 2, len(other.numbers) // 2, _STAMP)
        return bool(inside.sum() <= allowed)

    def _join(self, one: Body, other: Body) -> None:
        """Put the numbers of the smaller body into the larger."""
        area = one.area.joined(other.area)
        widest_gap = max(one.area.gaps(other.area)[0], one.widest_gap, other.widest_gap)
        larger, smaller = sorted([one, other], key=lambda body: -len(body.numbers))
        larger.area, larger.widest_gap = area, widest_gap
        larger.frame = larger.frame or smaller.frame
        larger.numbers += smaller.numbers
        for word in smaller.numbers:
            self._body_of[word] = larger


def _are_on_facing_pages(one: Body, other: Body, em: float) -> bool:
    """Whether two large bodies have a gutter between them, or rows that are not level."""
    gap = one.area.gaps(other.area)[0]
    fewest = min(len(one.numbers), len(other.numbers))
    narrower, wider = sorted([one.widest_gap, other.widest_gap])
    if fewest > 20 and narrower > 0 and gap > max(_GUTTER * em, 2 * wider):
        return True
    return gap > em and fewest > 8 and not _are_level(one, other, em)


def _are_level(one: Body, other: Body, em: float) -> bool:
    """Whether most rows of one body go on in another, as far as the two stand side by side."""
    ours, theirs = (np.array([word.y for word in body.numbers]) for body in (one, other))
    offsets = [
        abs(a[(a > b.min() - em) & (a < b.max() + em), None] - b).min(axis=1)
        for a, b in ((ours, theirs), (theirs, ours))
    ]
    return any(not len(distances) or np.median(distances) < em / 3 for distances in offsets)


def _disjoint(candidates: list[Body], em: float) -> list[Body]:
    """The bodies, with each number that lies within a larger body moved into that one."""
    kept: list[Body] = []
    for body in sorted(candidates, key=lambda body: (not body.frame, -len(body.numbers))):
        numbers: list[GlyphWord] = []
        for word in body.numbers:
            hosts = (other.numbers for other in kept if other.area.holds(word, em / 2))
            next(hosts, numbers).append(word)
        if numbers:
            area = body.area if body.frame else reduce(Area.joined, map(area_of, numbers))
            kept.append(Body(numbers, area, frame=body.frame))
    return kept


def _near_pairs(numbers: Sequence[GlyphWord], em: float) -> list[tuple[int, int]]:
    """Each number with its nearest to the right and below, the closest pairs first."""
    lefts, ys, rights, _ = np.array([area_of(word) for word in numbers]).reshape(-1, 4).T / em
    pairs = []
    for i in range(len(numbers)):
        across = np.maximum(lefts - rights[i], lefts[i] - rights)
        beside = np.where((abs(ys - ys[i]) < 0.5) & (lefts > lefts[i]), across, np.inf)
        below = np.where((across < 0) & (ys > ys[i]), ys - ys[i] - 1, np.inf)
        for gaps, most in (beside, _WIDEST_GAP), (below, 3):
            if gaps.min() < most:
                pairs.append((gaps.min(), i, int(gaps.argmin())))
    return [(i, j) for _, i, j in sorted(pairs)]


def _is_in_prose(word: GlyphWord, texts: Sequence[GlyphWord], em: float) -> bool:
    """Whether a number is part of a text, as the 2 of "2. Die" or of "p = 2" is."""
    marked = word.text.endswith(".") or word.glyphs[0].letter > 0.5
    gaps = (area_of(word).gaps(area_of(other)) for other in texts)
    return marked and any(across < em and down < em / 2 for across, down in gaps)


def _barriers(texts: Sequence[GlyphWord], numbers: Sequence[GlyphWord], em: float) -> Pixels:
    """The places of the texts, without blots and misread entries that stand among numbers."""
    reach, barriers = 3.5 * em, []
    xs, ys = np.array([(word.x, word.y) for word in [*numbers, *texts]]).reshape(-1, 2).T
    lengths = np.array([0] * len(numbers) + [len(word.glyphs) for word in texts])
    for word in texts:
        around = (abs(ys - word.y) < reach) & (abs(xs - word.x) < word.width / 2 + reach)
        near = around & (lengths == 0)
        sides = set((2 * (xs[near] > word.x) + (ys[near] > word.y)).tolist())
        if len(sides) <= 2 or lengths[around].sum() * 2 >= near.sum() + 4:
            barriers.append((word.x, word.y))
    return np.array(barriers).reshape(-1, 2)
