"""The numbers read in one line, set in order against the non-zero entries of a true row."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from junker_tables.scan.align.confusions import shape, shapes_read_for
from junker_tables.tabular.entries import Entry, read_entry


class Token(NamedTuple):
    """An entry that was read. `column` is where it stands, which may be beyond the table."""

    column: int
    entry: Entry


class Match(Enum):
    SAME = "same"
    MISREAD = "misread"
    OTHER = "other"  # another number stands for the true one
    EXTRA = "extra"  # no true entry is left for it


class Pair(NamedTuple):
    """`column` is that of the true entry. For an extra token it is the token's own."""

    token: Token
    column: int
    match: Match


_Chain = tuple["_Chain", Token, int, Match] | None

# The rarer a fault is in OCR text, the more it costs.
_COSTS = {Match.SAME: 0.0, Match.MISREAD: 1.5, Match.OTHER: 4.5, Match.EXTRA: 5.5}
_LOST, _LOST_AT_EDGE, _A_COLUMN_OFF = 2.5, 0.5, 0.6
_REACH = 6  # columns


def align(tokens: Sequence[Token], right: Sequence[str], page: range, offset: int) -> list[Pair]:
    """The likeliest pairing that keeps the order.

    `page` has the columns that the line's page holds, and `offset` says how far all of that page
    stands to the right of its place.

    >>> tokens = [Token(j, read_entry(text)) for j, text in [(0, "1"), (2, "0"), (3, "8")]]
    >>> [(p.column, p.match.value) for p in align(tokens, ["1", "-6", "12", ""], range(4), 0)]
    [(0, 'same'), (1, 'misread'), (2, 'other')]
    """
    columns = [j for j, text in enumerate(right) if text]
    # By the number of true entries passed: the cost, and the pairs so far. Every entry counts as
    # lost from the start, and a pair earns that cost back.
    states: dict[int, tuple[float, _Chain]] = {0: (0.0, None)}
    first = 0
    for token in tokens:
        at = token.column - offset
        while first < len(columns) and columns[first] < at - _REACH:
            first += 1
        last = first
        while last < len(columns) and columns[last] <= at + _REACH:
            last += 1
        following: dict[int, tuple[float, _Chain]] = {}
        best = min((states[k] for k in states if k <= first), key=_cost, default=None)
        for k in range(first, last + 1):
            if k in states and (best is None or states[k][0] < best[0]):
                best = states[k]
            if best is None:
                continue
            if k not in following or best[0] + _COSTS[Match.EXTRA] < following[k][0]:
                following[k] = (
                    best[0] + _COSTS[Match.EXTRA],
                    (best[1], token, token.column, Match.EXTRA),
                )
            if k < last:
                j = columns[k]
                how = match_of(token.entry, right[j])
                lost = _LOST if page.start < j < page.stop - 1 else _LOST_AT_EDGE
                cost = _COSTS[how] + _A_COLUMN_OFF * abs(at - j) - lost
                following[k + 1] = best[0] + cost, (best[1], token, j, how)
        states = following
    return _unwound(min(states.values(), key=_cost)[1])


def _cost(state: tuple[float, object]) -> float:
    return state[0]


def match_of(entry: Entry, right: str) -> Match:
    if entry.text == right or entry.value == read_entry(right).value:
        return Match.SAME
    return Match.MISREAD if right and shape(entry) in shapes_read_for(right) else Match.OTHER


def _unwound(chain: _Chain) -> list[Pair]:
    pairs = []
    while chain:
        pairs.append(Pair(*chain[1:]))
        chain = chain[0]
    return pairs[::-1]
