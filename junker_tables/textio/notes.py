"""Remarks on how input was read. The command line prints them; a library caller gets none."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_NOTES: ContextVar[dict[str, None]] = ContextVar("notes")


def note(text: str) -> None:
    """Say that input with two well-known readings was read in one of them."""
    _NOTES.get({})[text] = None


@contextmanager
def collected_notes() -> Iterator[dict[str, None]]:
    """Collect the notes that are made within a `with` statement, each once and in order.

    >>> with collected_notes() as notes:
    ...     note("e is Euler's number."), note("e is Euler's number.")
    (None, None)
    >>> list(notes)
    ["e is Euler's number."]
    """
    notes: dict[str, None] = {}
    token = _NOTES.set(notes)
    try:
        yield notes
    finally:
        _NOTES.reset(token)


@contextmanager
def notes_if_answered() -> Iterator[None]:
    """Keep the notes made within a `with` statement only if it ends without an error."""
    with collected_notes() as notes:
        yield
    for text in notes:
        note(text)
