"""Running heads and page numbers, which stand in the first and last lines of a page."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from junker_tables.scan.cut.words.lines import (
    Line,
    joined,
    lines,
    phrases,
    usual_height,
)
from junker_tables.scan.labels.cell_types import is_name, sort_of
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Word

_YEAR = re.compile(r"(?:1[6-9]|20)[0-9]{2}")
_APART = 1.5  # heights of a word
_PAGE_NUMBER = re.compile(r"[-–—\[( ]*([1-9][0-9]{0,3})[-–—\]) ]*")


def page_number_candidates(words: Sequence[Word]) -> set[int]:
    """The numbers that may be that of a page.

    They stand at an end of its first or last line, alone or set apart from a running head.

    >>> page_number_candidates([Word("Junker,", 0, 0, 7, 1), Word("480", 20, 0, 23, 1)])
    {480}
    >>> page_number_candidates([Word("Junker,", 0, 0, 7, 1), Word("480", 8, 0, 11, 1)])
    set()
    """
    numbers, page_lines, gap = set(), lines(words), _APART * usual_height(words)
    for line in page_lines[:1] + page_lines[-1:]:
        texts = [phrase.text for phrase in phrases(line, gap)]
        for end, rest in (texts[0], texts[1:]), (texts[-1], texts[:-1]):
            prose = all(sort_of(text) == "other" for text in rest)
            if (
                prose
                and (match := _PAGE_NUMBER.fullmatch(end))
                and not read_heading(" ".join(texts))
            ):
                numbers.add(int(match[1]))
    return numbers


def without_running_heads(page_lines: list[Line]) -> list[Line]:
    """The lines of a page, without a first or last one such as "Junker 1897 480".

    It would pass for a row with a garbled label.
    """

    def is_head(line: Line) -> bool:
        begins_with_name = len(line) == 3 and line[0].text.isalpha() and not is_name(line[0].text)
        has_year = any(_YEAR.fullmatch(word.text) for word in line)
        return begins_with_name and has_year and not read_heading(joined(line).text)

    return [
        line
        for i, line in enumerate(page_lines)
        if 0 < i < len(page_lines) - 1 or not is_head(line)
    ]


def without_page_number(page_lines: list[Line]) -> list[Line]:
    """The lines of a page, without a last one that is its number.

    That is a lone number well below everything else, or out of step with labelled rows above it.
    """
    if len(page_lines) > 2 and len(page_lines[-1]) == 1 and page_lines[-1][0].text.isdigit():
        *steps, last = (below[0].y - above[0].y for above, below in pairwise(page_lines))
        labelled = len(page_lines) > 3 and all(is_name(line[0].text) for line in page_lines[-4:-1])
        if last > 1.7 * median(steps) or (labelled and last > 1.15 * max(steps[-2:])):
            return page_lines[:-1]
    return page_lines
