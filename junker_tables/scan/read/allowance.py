"""The limit on the words of a file whose cells are found by their positions."""

from junker_tables import limits
from junker_tables.errors import LimitError


class Allowance:
    """Counts the words of one file."""

    def __init__(self, name: str) -> None:
        self._name, self._left = name, limits.MAX_WORDS

    def spend(self, count: int) -> None:
        self._left -= count
        if self._left < 0:
            raise LimitError(
                f"{self._name} has more than {limits.MAX_WORDS:,} words. Split it, or give CSV."
            )
