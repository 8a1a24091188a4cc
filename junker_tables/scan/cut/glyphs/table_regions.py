"""The tables on a page. The body of each is a rectangle of numbers that no text interrupts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.words import Word

# In sizes of the type:
_WIDEST_GAP = 16.0  # between two columns
_GUTTER = 5.0  # the least gap between two facing pages
_AFTER_NR = 1.6

_STAMP = 6  # words


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def gaps(self, other: "Area") -> tuple[float, float]:
        """Across and down."""
        return (
            max(self.left - other.right, other.left - self.right, 0),
            max(self.top - other.bottom, other.top - self.bottom, 0),
        )

    def holds(self, word: Word, spare: float) -> bool:
        return self.left < word.x < self.right and self.top - spare < word.y < self.bottom + spare

    def joined(self, other: "Area") -> "Area":
        return Area(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


@dataclass(eq=False)
class Body:
    numbers: list[Word]
    area: Area
    widest_gap: float = 0.0


def area_of(word: Word) -> Area:
    return Area(word.left, word.y, word.right, word.y)


def headings(words: Sequence[Word], em: float) -> list[Word]:
    """The numbers that follow "Nr.", with a space or without."""
    found = []
    for start in (word for word in words if "Nr" in word.text):
        if start.text.rstrip(".")[-1].isdigit():
            digits = next(i for i, g in enumerate(start.glyphs) if g.sign.isdigit())
            found.append(Word(start.glyphs[digits:]))
            found[-1].x, found[-1].y = start.right - found[-1].width / 2, start.y
            continue
        level = (w for w in words if abs(w.y - start.y) < em / 2 and w.text.strip("."))
        after = (w for w in level if w.x > start.right and w.left - start.right < _AFTER_NR * em)
        found += sorted(after, key=lambda word: word.x)[:1]
    return found


def bodies(numbers: Sequence[Word], texts: Sequence[Word], em: float) -> list[Body]:
    """Near numbers are joined first. What is left then joins whatever is in line with it."""
    clear = [word for word in texts if max(glyph.present for glyph in word.glyphs) > 0.85]
    barriers = np.array([(w.x, w.y) for w in clear if not _is_stray(w, numbers, clear, em)])
    xs, ys = barriers.reshape(-1, 2).T
    numbers = [word for word in numbers if not _is_in_prose(word, clear, em)]
    owners = [Body([word], area_of(word)) for word in numbers]
    place = {id(word): i for i, word in enumerate(numbers)}

    def join(one: Body, other: Body) -> bool:
        left, top, right, bottom = area = one.area.joined(other.area)
        gap, inner = one.area.gaps(other.area)[0], max(one.widest_gap, other.widest_gap)
        facing = min(one.widest_gap, other.widest_gap) > 0 and gap > max(_GUTTER * em, 2 * inner)
        inside = (xs > left) & (xs < right) & (ys > top - em / 3) & (ys < bottom + em / 3)
        fewest = min(len(one.numbers), len(other.numbers))
        # Bodies that reach into each other were parted by a stamp, unless much text is between.
        allowed = fewest // 2 * (one.area.gaps(other.area) == (0, 0))
        facing = facing and fewest > 20
        facing |= gap > em and fewest > 8 and not _are_level(one, other, em)
        if facing or inside.sum() > min(allowed, _STAMP):
            return False
        one, other = sorted([one, other], key=lambda body: -len(body.numbers))
        one.area, one.widest_gap = area, max(gap, inner)
        one.numbers += other.numbers
        for word in other.numbers:
            owners[place[id(word)]] = one
        return True

    for i, j in _near_pairs(numbers, em):
        if owners[i] is not owners[j]:
            join(owners[i], owners[j])
    joined = True
    while joined:
        pairs = combinations(dict.fromkeys(owners), 2)
        gaps = [(one.area.gaps(other.area), one, other) for one, other in pairs]
        near = [x for x in gaps if x[0][0] < em or (x[0][1] < em and x[0][0] < _WIDEST_GAP * em)]
        joined, alive = False, set(owners)
        for _, one, other in sorted(near, key=lambda x: sum(x[0])):
            if one in alive and other in alive and join(one, other):
                joined, alive = True, alive - {one, other}
    return _disjoint(list(dict.fromkeys(owners)), em)


def _are_level(one: Body, other: Body, em: float) -> bool:
    """Whether most rows of the one go on in the other, as far as they stand side by side."""
    ours, theirs = (np.array([word.y for word in body.numbers]) for body in (one, other))
    offsets = [
        abs(a[(a > b.min() - em) & (a < b.max() + em), None] - b).min(axis=1)
        for a, b in ((ours, theirs), (theirs, ours))
    ]
    return any(not len(some) or np.median(some) < em / 3 for some in offsets)


def _disjoint(found: list[Body], em: float) -> list[Body]:
    """A number within a larger body belongs to that."""
    kept: list[Body] = []
    for body in sorted(found, key=lambda body: -len(body.numbers)):
        own: list[Word] = []
        for word in body.numbers:
            hosts = (other.numbers for other in kept if other.area.holds(word, em / 2))
            next(hosts, own).append(word)
        if own:
            kept.append(Body(own, reduce(Area.joined, map(area_of, own))))
    return kept


def _near_pairs(numbers: Sequence[Word], em: float) -> list[tuple[int, int]]:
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


def _is_in_prose(word: Word, texts: Sequence[Word], em: float) -> bool:
    """Such as the 2 of "2. Die" or of "p = 2"."""
    marked = word.text.endswith(".") or word.glyphs[0].letter > 0.5
    gaps = (area_of(word).gaps(area_of(other)) for other in texts)
    return marked and any(across < em and down < em / 2 for across, down in gaps)


def _is_stray(word: Word, numbers: Sequence[Word], texts: Sequence[Word], em: float) -> bool:
    """Whether this is a blot or a misread entry among numbers. A label has text above or below."""
    reach = 3.5 * em

    def around(others: Sequence[Word]) -> list[Word]:
        return [
            w
            for w in others
            if abs(w.y - word.y) < reach and w.left - reach < word.x < w.right + reach
        ]

    near = around(numbers)
    sides = {(w.x > word.x, w.y > word.y) for w in near}
    return len(sides) > 2 and sum(len(w.glyphs) for w in around(texts)) * 2 < len(near) + 4
