"""Recognising a table of numbers that no reader could cut, so that it is at least listed."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.functions import Label, read_label
from junker_tables.scan.labels.headings import claims_a_table, may_be_prose
from junker_tables.scan.model import Heading, Unchecked

_MARKUP = re.compile(r"</?[a-z][^<>]{0,200}>|\\[a-zA-Z]+")
_WORD = re.compile(r"[-−]?\w(?:[\w^*/.]|[\[({][\w^*,]{1,200}[\])}])*+")
_FEWEST = 3  # rows of a table without labels
_QUOTED = 40  # characters


def words_of(line: str) -> list[str]:
    """The numbers, labels and words in a line, whatever parts them.

    >>> words_of("e[2,1] :: -1/2 ~ <b>3</b>")
    ['e[2,1]', '-1/2', '3']
    """
    return _WORD.findall(_MARKUP.sub(" ", line))


def tables(lines: Iterable[str], heading: Heading, name: str) -> list[Unchecked]:
    """An unchecked item for each run of lines of numbers.

    The item fails the check if the run has labels, or stands under the heading of a table.
    """
    is_claimed = claims_a_table(heading) and not may_be_prose(heading)
    items = []
    above = ""
    for are_rows, run in groupby(filter(words_of, lines), _is_row_of_numbers):
        rows = list(run)
        is_labelled = are_rows and _has_our_labels(above, rows)
        above = rows[-1]
        if are_rows and (is_labelled or len(rows) >= _FEWEST):
            reason = (
                f"its {len(rows):,} lines of numbers could not be cut into cells. The first "
                f"begins {' '.join(rows[0].split())[:_QUOTED]!r}"
            )
            fails = is_labelled or is_claimed
            items.append(Unchecked("table", reason, name, heading=heading, fails=fails))
    return items


def _has_our_labels(above: str, rows: list[str]) -> bool:
    """Whether lines have labels of one weight, and either a header or a square of numbers.

    A list of errata has neither.
    """
    weights = Counter(label.weight for row in rows for label in _labels(row)[:1])
    if max(weights.values(), default=0) * 2 <= max(len(rows), 2):
        return False
    width = max(sum(sort_of(word) == "number" for word in words_of(row)) for row in rows)
    return len(_labels(above)) >= width or width >= len(rows) >= _FEWEST


def _labels(line: str) -> list[Label]:
    return [label for word in words_of(line) if (label := read_label(word))]


def _is_row_of_numbers(line: str) -> bool:
    """Whether a line has only numbers and labels, and at most one other word as a name."""
    sorts = [sort_of(word) for word in words_of(line)]
    numbers, labels = sorts.count("number"), sorts.count("label")
    return numbers > 1 and sorts.count("other") <= 1 and (numbers >= labels or "=" not in line)
