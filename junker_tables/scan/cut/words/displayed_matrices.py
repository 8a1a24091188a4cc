"""A matrix that is set as an equation, with its name on the left and its number on the right."""

import re

from junker_tables.scan.cut.words.lines import Line, lines
from junker_tables.scan.labels.cell_types import is_entry
from junker_tables.scan.model import Word

_BEFORE = re.compile(r"(?:\([0-9.]+[a-z]?\))?(?:[^=]{0,30}=)?")
_AFTER = re.compile(r"[.,;]?(?:\([0-9.]+[a-z]?\))?")


def without_name_and_number(words: list[Word]) -> list[Word]:
    """The words of a page, without the name and the equation number beside a matrix.

    These stand halfway down, on a row or between two, and would pass for its label.

    >>> matrix = [Word("1", x, y, x + 1, y + 1) for x in (4, 6) for y in (0, 2)]
    >>> equation = [Word("M=", 0, 1, 2, 2), *matrix, Word("(1)", 9, 1, 12, 2)]
    >>> without_name_and_number(equation) == matrix
    True
    """
    page_lines = lines(words)
    dropped: set[Word] = set()
    for above, line, below in zip(page_lines, page_lines[1:], page_lines[2:], strict=False):
        if len(above) == len(below) > 1 and all(is_entry(w.text) for w in above + below):
            dropped.update(_name_and_number(above, line, below))
    return [word for word in words if word not in dropped] if dropped else words


def _name_and_number(above: Line, line: Line, below: Line) -> Line:
    before = [word for word in line if word.right < min(above[0].left, below[0].left)]
    after = [word for word in line if word.left > max(above[-1].right, below[-1].right)]
    left, right = ("".join(word.text for word in side) for side in (before, after))
    whole = len(line) - len(before) - len(after) in (0, len(above))
    return before + after if whole and _BEFORE.fullmatch(left) and _AFTER.fullmatch(right) else []
