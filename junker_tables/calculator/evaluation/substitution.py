"""The record of a question in which some parts have been replaced by their values."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.calculator.bound_tree import Coordinate, Node, walk
from junker_tables.errors import LimitError


class Substitution(NamedTuple):
    """A question after some of its parts were replaced by their values, with those parts."""

    question: Node
    pieces: Sequence[tuple[Node, Node]] = ()  # each part that was replaced, with its value
    obstacle: LimitError | None = None  # why none was; it is the error if no other way succeeds

    @property
    def is_partial(self) -> bool:
        """Whether some parts were replaced, while others still run over the points."""
        return bool(self.pieces) and any(isinstance(n, Coordinate) for n in walk(self.question))

    def are_parts_of(self, question: Node) -> bool:
        """Tell whether parts were replaced, and each just as it stood in the original question."""
        nodes = set(map(id, walk(question))) if self.pieces else set()
        return bool(nodes) and all(id(part) in nodes for part, _ in self.pieces)
