"""Reading what a user gives for rows, columns, points and symbols into a `View`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_count
from junker_tables.book.view import Choice, Named, Span, View
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError, JunkerError
from junker_tables.notation.user_symbols import as_symbols
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from junker_tables.symmetric import SymmetricFunction

_SPAN = re.compile(r"([0-9]{1,9})\s*(?:([-–])\s*([0-9]{1,9})?)?")
_PIECE = re.compile(r"(?:[\[({][^\])}]*[\])}]|[^,])*")  # a comma within brackets belongs to a label


def as_view(
    rows: Iterable[str] = (),
    columns: Iterable[str] = (),
    points: int | None = None,
    common_denominator: bool = False,
    transpose: bool = False,
    symbols: str | Mapping[str, str] | None = None,
) -> View:
    """Check a user's choices of rows, columns, points, form and symbols, and make a `View`."""
    return View(
        tuple(choice for text in rows for choice in as_choices(text, "--rows")),
        tuple(choice for text in columns for choice in as_choices(text, "--columns")),
        None if points is None else as_count(points, "points"),
        as_switch(common_denominator, "common_denominator"),
        as_switch(transpose, "transpose"),
        () if symbols is None else as_symbols(symbols),
    )


def as_switch(value: object, name: str) -> bool:
    """Check an argument that is to be true or false.

    Python takes "no" for true. So a text is refused, unless it says what it is taken for.
    """
    if isinstance(value, str) and value.lower() not in ("", "yes", "true", "on", "1"):
        raise InputError(f"{name} is {value[:40]!r}. Give True or False.")
    return bool(value)


def as_choices(text: str, option: str) -> Iterator[Choice]:
    """Read the numbers, ranges and labels in the text of --rows or --columns.

    >>> [choice[0] for choice in as_choices("5, 1-3, e[1,0]*e[0,1]", "--rows")]
    [5, 1, 'e[1,0]*e[0,1]']
    """
    for piece in _pieces(text):
        span = _SPAN.fullmatch(piece)
        if not piece or (span and not int(span[1])):
            raise InputError(
                f"{option} cannot be {text[:60]!r}. Give numbers from 1, ranges or labels, as in "
                "1-3,5 or a1*a2."
            )
        if not span:
            yield Named(piece, tuple(_meanings(piece)))
        elif span[2] and not span[3]:
            yield Span(int(span[1]), None)
        elif int(span[3] or span[1]) < int(span[1]):
            raise InputError(f"the range {piece} runs backwards. List its numbers, as in 3,2,1.")
        else:
            yield Span(int(span[1]), int(span[3] or span[1]))


def _pieces(text: str) -> Iterator[str]:
    start = 0
    while start <= len(text) and (piece := _PIECE.match(text, start)):
        yield piece[0].strip()
        start = piece.end() + 1


def _meanings(label: str) -> Iterator[tuple[Basis, Partition]]:
    """The members of a basis that a label may mean, in a table of one series or of several."""
    for one_series in True, False:
        # What is no label is refused later, when the table can offer one of its own.
        with suppress(JunkerError), collected_notes():
            if member := member_of(read_label(label, one_series)):
                yield member


def read_label(label: str, one_series: bool) -> "SymmetricFunction":
    """Read the label of a row or a column as a symmetric function.

    In a table of one series, brackets hold a partition unless they end in a zero.
    """
    from junker_tables.symmetric import parse

    classical = one_series and not re.search(r"[\[,;]0\s*[];]|[as][0-9]|sum", label)
    return parse(label, notation="classical" if classical else "junker")


def member_of(function: "SymmetricFunction") -> tuple[Basis, Partition] | None:
    """The basis and partition of a function that is a single member of a basis, or else None."""
    terms = list(function.terms().items())
    if len(terms) != 1 or terms[0][1] != 1 or not (partition := terms[0][0]):
        return None
    return Basis(function.basis), partition
