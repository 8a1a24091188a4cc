"""The numbers that are printed on pages."""

import re
from collections.abc import Sequence

from junker_tables.scan.cut.words.lines import lines, phrases, usual_height
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.labels.sides import sort_of
from junker_tables.scan.model import Word

_NEAR = 4  # pages, within which another number must bear one out
_APART = 1.5  # heights of a word
_FOLIO = re.compile(r"[-–—\[( ]*([1-9][0-9]{0,3})[-–—\]) ]*")


def candidates(words: Sequence[Word]) -> set[int]:
    """Numbers at an end of the first or last line, alone or set apart from a running head.

    >>> [candidates([Word("Junker,", 0, 0, 7, 1), Word("480", x, 0, x + 3, 1)]) for x in (8, 20)]
    [set(), {480}]
    """
    found, every, gap = set(), lines(words), _APART * usual_height(words)
    for line in every[:1] + every[-1:]:
        texts = [phrase.text for phrase in phrases(line, gap)]
        for end, rest in (texts[0], texts[1:]), (texts[-1], texts[:-1]):
            prose = all(sort_of(text) == "other" for text in rest)
            if prose and (match := _FOLIO.fullmatch(end)) and not read_heading(" ".join(texts)):
                found.add(int(match[1]))
    return found


def printed_numbers(pages: Sequence[set[int]]) -> list[int | None]:
    """A number counts if a page nearby continues it. A page between two such gets its own.

    >>> printed_numbers([{7}, {478}, set(), {480, 1}, set()]), printed_numbers([{479}])
    ([None, 478, 479, 480, None], [479])
    """
    if len(pages) == 1 and len(pages[0]) == 1 and min(pages[0]) > 9:  # a digit may be anything
        return [*pages[0]]
    found: list[int | None] = [None] * len(pages)
    for first, numbers in enumerate(pages):
        for last in range(first + 1, min(first + _NEAR + 1, len(pages))):
            for number in numbers & {other - (last - first) for other in pages[last]}:
                found[first : last + 1] = range(number, number + last - first + 1)
    return found
