"""What the user has said about the tables in a file."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.book.view import View
from junker_tables.combinatorics import Weight


class Hints(NamedTuple):
    """The tables that the user has asked for, and how the files were written.

    `keys` are tables named in full. Any table of the `weights` counts too, if it is of the `kinds`.
    """

    keys: Sequence[TableKey] = ()
    weights: Collection[Weight] = ()
    kinds: Collection[str] = ()
    notation: str | None = None
    view: View = View()  # with which the files were written

    @property
    def narrow(self) -> bool:
        """Whether the hints rule out any table."""
        return bool(self.keys or self.weights or self.kinds)

    def admit(self, key: TableKey) -> bool:
        """Whether the hints allow this table."""
        named = key in self.keys or key.weight in self.weights or not (self.keys or self.weights)
        return named and (key.kind in self.kinds or not self.kinds)

    def name(self, key: TableKey) -> bool:
        """Whether the hints speak for this table, by its number or by its kind."""
        return bool(self.keys or self.kinds) and self.admit(key)
