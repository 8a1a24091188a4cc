"""The numbers on a page that may be its own."""

import re
from collections.abc import Sequence

from junker_tables.scan.cut.words.lines import lines, phrases, usual_height
from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Word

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
