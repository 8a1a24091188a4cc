"""A typed text, and the messages that point into it."""

from typing import NamedTuple

from junker_tables.errors import LimitError, ParseError

_AROUND = 36  # characters shown on either side of a fault


class Source(NamedTuple):
    """The text that a tree came from, for messages that point into it."""

    text: str
    is_ours: bool = False  # printed by this program, and so beyond the limits on input
    letters: frozenset[str] = frozenset()  # names that the user has declared to be plain letters

    def error(self, at: int, problem: str, cure: str) -> ParseError:
        """Make the error for bad input at a position of the text."""
        return ParseError(self.pointing(at, problem, cure), at)

    def limit(self, at: int, problem: str, cure: str) -> LimitError:
        """Make the error for input that passes a limit at a position of the text."""
        return LimitError(self.pointing(at, problem, cure))

    def pointing(self, at: int, problem: str, cure: str) -> str:
        """Write a message, with the text around a position and a mark under that position."""
        start, stop = max(0, at - _AROUND), at + _AROUND
        before = ("..." if start > 0 else "") + self.text[start:at]
        after = self.text[at:stop] + ("..." if stop < len(self.text) else "")
        line = "".join(map(_printable, before + after))
        return f"{problem} at character {at + 1}. {cure}\n  {line}\n  {' ' * len(before)}^"


def _printable(character: str) -> str:
    if character.isprintable():
        return character
    return " " if character.isspace() else "?"
