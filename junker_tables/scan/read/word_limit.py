"""The limit on the words of a file whose cells are found by their positions."""

from junker_tables import limits
from junker_tables.errors import LimitError


class WordLimit:
    """A count of the words of one file, which refuses too many."""

    def __init__(self, name: str) -> None:
        self._name, self._left = name, limits.MAX_WORDS

    def take(self, count: int) -> None:
        """Count further words, and raise `LimitError` if the file then has too many."""
        self._left -= count
        if self._left < 0:
            raise LimitError(
                f"{self._name} has more than {limits.MAX_WORDS:,} words. Split it, or give CSV."
            )
