"""Products without a sign that have a second well-known reading: 1/k(k+1), and mixed numbers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from junker_tables.syntax.tree import Node, Number, Product

_LONGEST = 40  # characters that a note quotes


class TypedFactor(NamedTuple):
    """A factor of a product, with the way in which it was typed."""

    node: Node
    sign: str  # *, / or nothing
    kind: str  # of its first token
    touches: bool  # whether neither a sign nor a space stands before it
    start: int
    stop: int


class Doubt(NamedTuple):
    """A piece of a text that has a second reading, with what to type in its place for that one."""

    start: int
    stop: int
    other: str
    taken: str  # a sentence on the reading that was taken
    cure: str  # a sentence on how to get the other


_RECORD: ContextVar[dict[str, Sequence[Doubt]]] = ContextVar("doubts")


@contextmanager
def recorded_doubts() -> Iterator[dict[str, Sequence[Doubt]]]:
    """Collect the doubts about each text that is parsed within this context."""
    doubts: dict[str, Sequence[Doubt]] = {}
    token = _RECORD.set(doubts)
    try:
        yield doubts
    finally:
        _RECORD.reset(token)


def record(text: str, doubts: Sequence[Doubt]) -> None:
    """Keep the doubts about a text, if a caller is collecting them."""
    if doubts:
        _RECORD.get({})[text] = doubts


def in_other_reading(text: str, doubts: Sequence[Doubt]) -> tuple[str, list[str]]:
    """Rewrite a text for its second reading, and give the sentences that tell the user how."""
    end, cures = len(text), list[str]()
    for doubt in sorted(doubts, reverse=True):
        if doubt.stop <= end:
            text, end = text[: doubt.start] + doubt.other + text[doubt.stop :], doubt.start
            cures.insert(0, doubt.cure)
    return text, cures


def add_hint(error: Exception, hint: str) -> None:
    """Add a hint to an error, after its message and before the lines that point into the text."""
    message, *pointer = str(error).split("\n")
    error.args = ("\n".join([f"{message} {hint}", *pointer]),)


def doubts_in(factors: Sequence[TypedFactor], text: str) -> Iterator[Doubt]:
    """List the places in a product of this text that have a second reading."""
    for place in range(1, len(factors)):
        before, factor = factors[place - 1], factors[place]
        if factor.sign == "/":
            is_fraction = isinstance(before.node, Number) and isinstance(factor.node, Number)
            if not is_fraction:  # 1/2(a+b) is meant as it is read
                yield from _brackets_after_divisor(factors, place, text)
        elif factor.kind == "fraction" and not factor.sign:
            yield from _mixed_number(before.node, factor)


def _brackets_after_divisor(
    factors: Sequence[TypedFactor], place: int, text: str
) -> Iterator[Doubt]:
    """In 1/ab(a+b)(a-b) the brackets may be meant to divide too."""
    first = place + 1
    while first < len(factors) and factors[first].touches and factors[first].kind == "name":
        first += 1
    end = first
    while end < len(factors) and factors[end].kind in ("(", "[") and not factors[end].sign:
        end += 1
    if end == first:
        return
    start, stop = factors[place].start, factors[end - 1].stop
    whole = text[start:stop].strip()
    shown = whole if len(whole) < _LONGEST and whole.isprintable() else "a(b)"
    what = "only the first factor divides" if first == place + 1 else "no bracket divides"
    cure = f"To divide by {'both' if end == place + 2 else 'all of it'}, write /({shown})."
    yield Doubt(start, stop, f"({whole})", f"in /{shown} {what}.", cure)


def _mixed_number(before: Node, fraction: TypedFactor) -> Iterator[Doubt]:
    r"""2\frac{1}{2} may be meant as two and a half."""
    if not isinstance(fraction.node, Product):
        return
    numbers = [before, *(factor for _, factor in fraction.node.factors)]
    digits = [n.text for n in numbers if isinstance(n, Number) and n.text.isdigit()]
    if len(digits) == 3 and len("".join(digits)) < _LONGEST:
        whole, top, bottom = digits
        mixed = f"({whole}+{top}/{bottom})"
        taken = f"{whole} was read as a factor of {top}/{bottom}."
        cure = f"For the mixed number, write {mixed}."
        yield Doubt(before.at, fraction.stop, mixed, taken, cure)
