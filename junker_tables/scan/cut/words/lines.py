"""How the words on a page make lines and phrases."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from statistics import median

from junker_tables.scan.labels.partitions import as_partition_label
from junker_tables.scan.model import Word

SPACE = 0.6
"""The widest gap within a phrase, in heights of a word."""

_BARS = "|│┃║¦"
_RULE = re.compile(r"[-=_+:~—─-╿]{3,}|[─-╿]+")
_OPENS = re.compile(r"[^][(){}]*+[\[({]++[0-9^,]*+")
_SLOPES = sorted((step / 500 for step in range(-25, 26)), key=abs)  # up to three degrees
_SAMPLED_WORDS = 1500


Line = list[Word]


def without_rules(words: Iterable[Word]) -> list[Word]:
    """Each word alone: a text with spaces or bars shares its box out by characters."""
    kept = []
    for word in words:
        if not all(map(isfinite, word[1:])) or word.bottom < word.top or word.right < word.left:
            continue
        step = (word.right - word.left) / max(len(word.text), 1)
        for piece in re.finditer(rf"[^\s{_BARS}]+", word.text):
            if not _RULE.fullmatch(piece[0]):
                left, right = (word.left + step * place for place in piece.span())
                kept.append(Word(piece[0], left, word.top, right, word.bottom))
    return kept


def usual_height(words: Sequence[Word]) -> float:
    """Dashes and dots have next to none."""
    return median([w.height for w in words if w.text.strip("-−–—.·")] or [1]) or 1


def straightened(words: list[Word]) -> list[Word]:
    """Turned so that as many words as possible share their lines."""
    sample, step = words[:_SAMPLED_WORDS], usual_height(words) / 4
    centres = [(word.x / step, word.y / step) for word in sample]

    def sharpness(slope: float) -> int:
        levels = Counter((y - slope * x) // 1 for x, y in centres)
        return sum(n * (n + levels.get(at + 1, 0)) for at, n in levels.items())

    slope = max(_SLOPES, key=sharpness)
    moves = ((word, slope * word.y, -slope * word.x) for word in words)
    return [Word(w.text, w.left + x, w.top + y, w.right + x, w.bottom + y) for w, x, y in moves]


def lines(words: Sequence[Word]) -> list[Line]:
    """From the top down, each from left to right."""
    reach = usual_height(words) * 0.7
    found: list[Line] = []
    total = 0.0
    for word in sorted(words, key=lambda word: word.y):
        if not found or word.y - total / len(found[-1]) > reach:
            found.append([])
            total = 0.0
        found[-1].append(word)
        total += word.y
    return [sorted(line, key=lambda word: word.left) for line in found]


def joined(words: Sequence[Word], glue: str = " ") -> Word:
    texts, lefts, tops, rights, bottoms = zip(*words, strict=True)
    return Word(glue.join(texts), min(lefts), min(tops), max(rights), max(bottoms))


def with_lists(line: Line, gap: float) -> Line:
    """A label such as e[2, 1, 1] or [ 2, 1 ] as one word, so that its parts are no entries."""
    result: Line = []
    start = None  # of a list that is still open
    for word in line:
        if result and word.left - result[-1].right > gap:
            start = None
        result.append(word)
        if _OPENS.fullmatch(word.text):
            start = len(result) - 1
        elif start is not None and word.text.rstrip("$:").endswith(tuple("])}")):
            if as_partition_label((label := joined(result[start:])).text):
                result[start:] = [label]
            start = None
    return result


def phrases(line: Line, gap: float) -> Iterator[Word]:
    """Words that are no further apart than this, as one."""
    start = 0
    for stop in range(1, len(line) + 1):
        if stop == len(line) or line[stop].left - line[stop - 1].right > gap:
            yield joined(line[start:stop])
            start = stop
