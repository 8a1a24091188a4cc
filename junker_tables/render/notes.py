"""What a renderer has to tell the user. Only `cli/` prints, so it collects these."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_NOTES: ContextVar[list[str]] = ContextVar("notes")


def note(sentence: str) -> None:
    _NOTES.get([]).append(sentence)


@contextmanager
def collected() -> Iterator[list[str]]:
    notes: list[str] = []
    token = _NOTES.set(notes)
    try:
        yield notes
    finally:
        _NOTES.reset(token)
