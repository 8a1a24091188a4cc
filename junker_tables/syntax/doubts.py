"""Products without a sign that have a second well-known reading: 1/k(k+1), and mixed numbers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from junker_tables.syntax.tree import Node, Number, Product

_LONGEST = 40  # characters that a note quotes


class Doubt(NamedTuple):
    """A piece of the text, and what to type in its place for the other reading."""

    start: int
    stop: int
    other: str
    taken: str  # a sentence on the reading that was taken
    cure: str  # a sentence on how to get the other


_RECORD: ContextVar[dict[str, Sequence[Doubt]]] = ContextVar("doubts")


@contextmanager
def recorded_doubts() -> Iterator[dict[str, Sequence[Doubt]]]:
    """Gives the doubts about each text that is parsed within."""
    doubts: dict[str, Sequence[Doubt]] = {}
    token = _RECORD.set(doubts)
    try:
        yield doubts
    finally:
        _RECORD.reset(token)


def record(text: str, doubts: Sequence[Doubt]) -> None:
    if doubts:
        _RECORD.get({})[text] = doubts


def in_other_reading(text: str, doubts: Sequence[Doubt]) -> tuple[str, list[str]]:
    """The text as the user would have to type it, and the sentences that say so."""
    end, cures = len(text), list[str]()
    for doubt in sorted(doubts, reverse=True):
        if doubt.stop <= end:
            text, end = text[: doubt.start] + doubt.other + text[doubt.stop :], doubt.start
            cures.insert(0, doubt.cure)
    return text, cures


def add_hint(error: Exception, hint: str) -> None:
    """It goes after the message, and before the lines that point into the text."""
    message, *pointer = str(error).split("\n")
    error.args = ("\n".join([f"{message} {hint}", *pointer]),)


def doubt_about(
    factors: Sequence[tuple[bool, Node]], kind: str, text: str, start: int, stop: int
) -> Doubt | None:
    """Of the last two factors, from `start` to `stop`. The last opens with a token of this kind."""
    (divides, before), (_, last) = factors[-2:]
    if kind in ("(", "[") and divides:
        if isinstance(before, Number) and isinstance(factors[-3][1], Number):
            return None  # 1/2(a+b) is meant as it is read
        both = text[start:stop].strip()
        shown = both if len(both) < _LONGEST and both.isprintable() else "a(b)"
        taken = f"in /{shown} only the first factor divides."
        return Doubt(start, stop, f"({both})", taken, f"To divide by both, write /({shown}).")
    if kind == "fraction" and isinstance(last, Product):
        numbers = [before, *(factor for _, factor in last.factors)]
        digits = [n.text for n in numbers if isinstance(n, Number) and n.text.isdigit()]
        if len(digits) == 3 and len("".join(digits)) < _LONGEST:
            whole, top, bottom = digits
            mixed = f"({whole}+{top}/{bottom})"
            taken = f"{whole} was read as a factor of {top}/{bottom}."
            return Doubt(before.at, stop, mixed, taken, f"For the mixed number, write {mixed}.")
    return None
