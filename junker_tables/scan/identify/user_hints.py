"""What the user has said about the tables in a file."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.book.view import View
from junker_tables.combinatorics import Weight


class Hints(NamedTuple):
    """`keys` are named in full. Any table of the `weights` counts, if it is of the `kinds`."""

    keys: Sequence[TableKey] = ()
    weights: Collection[Weight] = ()
    kinds: Collection[str] = ()
    notation: str | None = None
    view: View = View()  # with which the files were written

    @property
    def narrow(self) -> bool:
        """Whether they rule out any table."""
        return bool(self.keys or self.weights or self.kinds)

    def admit(self, key: TableKey) -> bool:
        named = key in self.keys or key.weight in self.weights or not (self.keys or self.weights)
        return named and (key.kind in self.kinds or not self.kinds)

    def name(self, key: TableKey) -> bool:
        """Whether they speak for this table."""
        return bool(self.keys or self.kinds) and self.admit(key)
