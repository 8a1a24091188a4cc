"""The tables on a page. The body of each is a frame, or numbers that no text interrupts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.lines import Span
from junker_tables.scan.cut.glyphs.words import Word
from junker_tables.scan.read.images.network import Pixels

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
    numbers: list[Word]
    area: Area
    widest_gap: float = 0.0
    frame: Frame | None = None


def area_of(word: Word) -> Area:
    return Area(word.left, word.y, word.right, word.y)


def headings(words: Sequence[Word], em: float) -> list[Word]:
    """The numbers that follow "Nr.", with a space or without. "Fr. Junker" may look like one."""
    numbers = []
    for start in (word for word in words if "Nr" in word.text):
        if start.text.rstrip(".")[-1].isdigit():
            digits = next(i for i, g in enumerate(start.glyphs) if g.sign[-1].isdigit())
            numbers.append(Word(start.glyphs[digits:]))
            numbers[-1].x, numbers[-1].y = start.right - numbers[-1].width / 2, start.y
            continue
        level = (w for w in words if abs(w.y - start.y) < em / 2 and w.text.strip("."))
        after = (w for w in level if w.x > start.right and w.left - start.right < _AFTER_NR * em)
        word = min(after, key=lambda word: word.x, default=None)
        if word and not (word.is_text and len(word.glyphs) > 4):
            numbers.append(word)
    return numbers


def bodies(
    numbers: Sequence[Word], texts: Sequence[Word], frames: Sequence[Frame], em: float
) -> list[Body]:
    """The numbers in a frame are joined first, then near ones, then whatever is in line."""
    clear = [
        word
        for word in texts
        if word.is_clear and not any(frame.area.holds(word, 0) for frame in frames)
    ]
    xs, ys = _barriers(clear, numbers, em).T
    framed = [Body([], frame.area, frame=frame) for frame in frames]
    owners, kept = [], []
    for word in numbers:
        if host := next((body for body in framed if body.area.holds(word, 0)), None):
            host.numbers.append(word)
        elif any(f.with_labels.holds(word, 0) for f in frames) or _is_in_prose(word, clear, em):
            continue
        owners.append(host or Body([word], area_of(word)))
        kept.append(word)
    numbers = kept
    place = {id(word): i for i, word in enumerate(numbers)}

    def join(one: Body, other: Body) -> bool:
        if one.frame and other.frame:
            return False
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
        one.frame = one.frame or other.frame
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


def _disjoint(candidates: list[Body], em: float) -> list[Body]:
    """A number within a larger body belongs to that."""
    kept: list[Body] = []
    for body in sorted(candidates, key=lambda body: (not body.frame, -len(body.numbers))):
        numbers: list[Word] = []
        for word in body.numbers:
            hosts = (other.numbers for other in kept if other.area.holds(word, em / 2))
            next(hosts, numbers).append(word)
        if numbers:
            area = body.area if body.frame else reduce(Area.joined, map(area_of, numbers))
            kept.append(Body(numbers, area, frame=body.frame))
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


def _barriers(texts: Sequence[Word], numbers: Sequence[Word], em: float) -> Pixels:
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
