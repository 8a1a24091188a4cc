"""A typed text, and the messages that point into it."""

from typing import NamedTuple

from junker_tables.errors import LimitError, ParseError

_AROUND = 36  # characters shown on either side of a fault


class Source(NamedTuple):
    """The text that a tree came from, for messages that point into it."""

    text: str
    own: bool = False  # printed by this program, and so beyond the limits on input
    letters: frozenset[str] = frozenset()  # names that the user has declared to be plain letters

    def error(self, at: int, problem: str, cure: str) -> ParseError:
        return ParseError(self.pointing(at, problem, cure), at)

    def limit(self, at: int, problem: str, cure: str) -> LimitError:
        return LimitError(self.pointing(at, problem, cure))

    def pointing(self, at: int, problem: str, cure: str) -> str:
        start, stop = max(0, at - _AROUND), at + _AROUND
        before = "..." * (start > 0) + self.text[start:at]
        line = before + self.text[at:stop] + "..." * (stop < len(self.text))
        line = "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in line)
        return f"{problem} at character {at + 1}. {cure}\n  {line}\n  {' ' * len(before)}^"
