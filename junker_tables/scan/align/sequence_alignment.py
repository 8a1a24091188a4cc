"""Sequence alignment of the numbers read in one line with the non-zero entries of a true row.

As in an edit distance, each misread, lost or extra number has a cost, and dynamic programming finds
the cheapest pairing that keeps the order.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from enum import StrEnum
from math import inf
from operator import itemgetter
from typing import NamedTuple

from junker_tables.scan.align.ocr_confusions import ocr_shape, shapes_read_for
from junker_tables.table_readers.cell_values import NO_NUMBER, Entry, read_entry, value_text


class Token(NamedTuple):
    """An entry that was read. `column` is where it stands, which may be beyond the table."""

    column: int
    entry: Entry


class Match(StrEnum):
    """How an entry that was read relates to the true entry with which it is paired."""

    SAME = "same"
    MISREAD = "misread"
    OTHER = "other"  # another number stands for the true one
    EXTRA = "extra"  # no true entry is left for it


class Pair(NamedTuple):
    """An entry that was read, and the column of the true entry for which it stands.

    An extra entry stands for none, and keeps its own column.
    """

    token: Token
    column: int
    match: Match


# The pairs so far, as a linked list: the earlier ones, and then the fields of the last `Pair`.
_Chain = tuple["_Chain", Token, int, Match] | None
_State = tuple[float, _Chain]
_cost = itemgetter(0)

# The rarer a fault is in OCR text, the more it costs.
_SAME, _MISREAD, _OTHER, _EXTRA = 0.0, 1.5, 4.5, 5.5
_LOST, _LOST_AT_EDGE, _A_COLUMN_OFF = 2.5, 0.5, 0.6
_REACH = 6  # columns


def align(tokens: Sequence[Token], right: Sequence[str], page: range, offset: int) -> list[Pair]:
    """Pair the entries of a line with those of a true row, in order and at the least cost.

    `page` has the columns that the line's page holds, and `offset` says how far all of that page
    stands to the right of its place.

    >>> tokens = [Token(j, read_entry(text)) for j, text in [(0, "1"), (2, "0"), (3, "8")]]
    >>> [(p.column, p.match.value) for p in align(tokens, ["1", "-6", "12", ""], range(4), 0)]
    [(0, 'same'), (1, 'misread'), (2, 'other')]
    """
    columns = [j for j, text in enumerate(right) if text]
    values = [value_text(right[j]) for j in columns]
    shapes = [shapes_read_for(right[j]) for j in columns]
    losses = [_LOST if page.start < j < page.stop - 1 else _LOST_AT_EDGE for j in columns]
    same, misread, other, extra = Match  # as local names, which the inner loop finds sooner
    # By the number of true entries passed: the cost, and the pairs so far. Every entry counts as
    # lost from the start, and a pair earns that cost back.
    states: dict[int, _State] = {0: (0.0, None)}
    for token in tokens:
        at, entry = token.column - offset, token.entry
        first, last = bisect_left(columns, at - _REACH), bisect_right(columns, at + _REACH)
        value, shape = (
            NO_NUMBER if entry.value is None else str(entry.value or ""),
            ocr_shape(entry),
        )
        following: dict[int, _State] = {}
        least, chain = min([state for k, state in states.items() if k <= first], key=_cost)
        paired = inf  # the cost of the state in which this token has the entry before the kth
        for k in range(first, last + 1):
            if k in states and states[k][0] < least:
                least, chain = states[k]
            if least + _EXTRA < paired:
                following[k] = least + _EXTRA, (chain, token, token.column, extra)
            if k == last:
                break
            j = columns[k]
            if value == values[k] or entry.text == right[j]:
                cost, match = _SAME, same
            elif shape in shapes[k]:
                cost, match = _MISREAD, misread
            else:
                cost, match = _OTHER, other
            paired = least + (cost + _A_COLUMN_OFF * abs(at - j) - losses[k])
            following[k + 1] = paired, (chain, token, j, match)
        states = following
    return _unwound(min(states.values(), key=_cost)[1])


def match_of(entry: Entry, right: str) -> Match:
    """Whether an entry is the right one, a known misreading of it, or another number."""
    if entry.text == right or entry.value == read_entry(right).value:
        return Match.SAME
    return Match.MISREAD if right and ocr_shape(entry) in shapes_read_for(right) else Match.OTHER


def _unwound(chain: _Chain) -> list[Pair]:
    """The pairs of a linked list, from the first to the last."""
    pairs = []
    while chain:
        pairs.append(Pair(*chain[1:]))
        chain = chain[0]
    return pairs[::-1]
