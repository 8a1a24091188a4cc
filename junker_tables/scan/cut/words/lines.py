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
    """The single words in some texts, without the bars and dashes that draw rules.

    A text with spaces or bars shares its box out by characters.
    """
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
    """The median height of some words, not counting dashes and dots, which have next to none."""
    return median([w.height for w in words if w.text.strip("-−–—.·")] or [1]) or 1


def straightened(words: list[Word]) -> list[Word]:
    """Deskew a page: turn its words so that as many as possible share their lines."""
    sample, step = words[:_SAMPLED_WORDS], usual_height(words) / 4
    centres = [(word.x / step, word.y / step) for word in sample]

    def sharpness(slope: float) -> int:
        levels = Counter((y - slope * x) // 1 for x, y in centres)
        return sum(n * (n + levels.get(at + 1, 0)) for at, n in levels.items())

    slope = max(_SLOPES, key=sharpness)
    moves = ((word, slope * word.y, -slope * word.x) for word in words)
    return [Word(w.text, w.left + x, w.top + y, w.right + x, w.bottom + y) for w, x, y in moves]


def lines(words: Sequence[Word]) -> list[Line]:
    """Words grouped into lines from the top down, each ordered from left to right."""
    reach = usual_height(words) * 0.7
    grouped: list[Line] = []
    sum_of_levels = 0.0
    for word in sorted(words, key=lambda word: word.y):
        if not grouped or word.y - sum_of_levels / len(grouped[-1]) > reach:
            grouped.append([])
            sum_of_levels = 0.0
        grouped[-1].append(word)
        sum_of_levels += word.y
    return [sorted(line, key=lambda word: word.left) for line in grouped]


def joined(words: Sequence[Word], glue: str = " ") -> Word:
    """Several words as one, in the box around them all."""
    texts, lefts, tops, rights, bottoms = zip(*words, strict=True)
    return Word(glue.join(texts), min(lefts), min(tops), max(rights), max(bottoms))


def with_lists(line: Line, gap: float) -> Line:
    """A line with each label such as e[2, 1, 1] as one word, so that its parts are no entries."""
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
    """The phrases of a line: words that are no further apart than `gap` are joined into one."""
    start = 0
    for stop in range(1, len(line) + 1):
        if stop == len(line) or line[stop].left - line[stop - 1].right > gap:
            yield joined(line[start:stop])
            start = stop
