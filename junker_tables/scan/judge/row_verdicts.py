"""One verdict for each row of a table."""

from collections.abc import Collection, Sequence
from enum import StrEnum
from typing import NamedTuple

from junker_tables.scan.align.sequence_alignment import Match, Pair
from junker_tables.scan.align.shifted_rows import Line
from junker_tables.scan.model import Truth


class Verdict(StrEnum):
    """How well the entries that were read bear out a row, from the best to the worst."""

    EXACT = "exact"
    DISPLACED = "displaced"
    MISREAD = "misread"
    INCOMPLETE = "incomplete"
    CONTRADICTS = "contradicts"
    GARBLED = "garbled"
    LOST = "lost"


class Row(NamedTuple):
    """The verdict on a row, with its pairs. It has `slipped` if it was read in another's line."""

    verdict: Verdict
    pairs: Sequence[Pair] = ()  # an exact row need have none
    slipped: bool = False


def row_verdicts(
    pages: Sequence[Sequence[Line]], truth: Truth, contradicted: set[int], wanted: Collection[int]
) -> dict[int, Row]:
    """The verdict on each of the `wanted` rows, from the lines that hold it."""
    held: dict[int | None, list[Line]] = {}
    for line in (line for page in pages for line in page if line.tokens or line.pairs):
        held.setdefault(line.row, []).append(line)
    noise = {line.place for line in held.get(None, [])}
    rows = {}
    for i in wanted:
        pairs = [pair for line in held.get(i, []) for pair in line.pairs]
        slipped = any(line.place != i for line in held.get(i, []))
        if i in contradicted:
            verdict = Verdict.CONTRADICTS
        elif not pairs:
            verdict = Verdict.GARBLED if i in noise else Verdict.LOST
        else:
            verdict = _verdict(pairs, truth[i], slipped)
        rows[i] = Row(verdict, pairs, slipped)
    return rows


def _verdict(pairs: Sequence[Pair], right: Sequence[str], slipped: bool) -> Verdict:
    matches = {pair.match for pair in pairs}
    if matches & {Match.OTHER, Match.EXTRA} or len({pair.column for pair in pairs}) < len(pairs):
        return Verdict.GARBLED
    if len(pairs) < sum(map(bool, right)):
        return Verdict.INCOMPLETE
    if Match.MISREAD in matches:
        return Verdict.MISREAD
    moved = slipped or any(pair.token.column != pair.column for pair in pairs)
    return Verdict.DISPLACED if moved else Verdict.EXACT
