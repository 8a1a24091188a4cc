"""A long sum of products of generators, as the program prints one, is read a factor at a time."""

import re
from collections.abc import Callable, Sequence

from junker_tables import limits
from junker_tables.errors import JunkerError
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Node, Product, replaced

_LONG = 20_000  # characters, from which on a whole tree is slow to build
_FACTOR = re.compile(r"-?[0-9]{1,900}(?:/[0-9]{1,900})?|-?[aspeh][][0-9,]+(?:\^[0-9]+)?")

Terms = Sequence[tuple[bool, Sequence[int]]]
"""For each, whether it is subtracted, and the places of its factors."""


def flat_sum(source: Source, parse: Callable[[Source], Node]) -> tuple[Product, Terms] | None:
    """The distinct factors, and the terms. None leaves the text to the parser."""
    text = source.text
    if not isinstance(text, str) or not _LONG < len(text) <= limits.MAX_CHARACTERS:
        return None
    words, start = ["+", *text.split()], 0
    places, factors, terms = dict[str, int](), list[tuple[bool, Node]](), []
    if len(words) % 2 or {*words[::2]} - {"+", "-"}:
        return None
    for sign, term in zip(words[::2], words[1::2], strict=True):
        start, pieces = text.index(term, start), term.split("*")
        for piece in (piece for piece in pieces if piece not in places):
            try:
                tree = parse(source._replace(text=piece)) if _FACTOR.fullmatch(piece) else None
            except JunkerError:
                tree = None
            if tree is None:
                return None
            places[piece] = len(factors)
            factors.append((False, replaced(tree, {}, text.index(piece, start))))
        terms.append((sign == "-", [*map(places.__getitem__, pieces)]))
    return Product(0, tuple(factors)), terms
