"""Reading a very long sum of simple products, such as the program prints, without a whole tree.

Such a sum has many terms but few different factors. Each factor goes through the parser once, and
a term only lists the places of its factors.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from junker_tables import limits
from junker_tables.errors import JunkerError
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Node, Product, replaced

_LONG = 20_000  # characters, from which on a whole tree is slow to build

_WHOLE, _NONZERO = "([0-9]{1,900})", "([1-9][0-9]{0,899})"
_COEFFICIENT = re.compile(rf"{_WHOLE}(?:/{_NONZERO})?|\\t?frac\{{{_WHOLE}\}}\{{{_NONZERO}\}}")
_EXPONENT = r"(?:\^(?:[0-9]+|\{[0-9]+\}))?"
_FACTOR = re.compile(
    rf"(?:schur|am|[A-Za-z])(?:[0-9]+|\[[0-9,;]+\]|_[0-9]|_\{{[0-9,;()]+\}})?{_EXPONENT}"
)
_MONOMIAL_FUNCTION = re.compile(r"sum\((?P<plain>[^()]+)\)$|\\Sigma (?P<latex>.+)", re.S)
_COORDINATE = re.compile(
    r"[xyztuvwg](?:_?([1-9][0-9]{0,3})|_\{([1-9][0-9]{0,3})\})(?:\^[1-9][0-9]?|\^\{[1-9][0-9]?\})?"
)


class FlatTerm(NamedTuple):
    """One term of a long sum. Its factors are places in the list of the different factors."""

    coefficient: int | Fraction
    factors: Sequence[int]
    monomial: Sequence[tuple[int, int]] = ()
    """If it ends as sum(x1^2*y2) does: points 1 and 2, with the places of sum(x1^2), sum(y2)."""


class _NotFlat(Exception):
    """The text is more than a sum of simple products."""


def flat_sum(
    source: Source, parse: Callable[[Source], Node], has_coordinates: bool
) -> tuple[Product, list[FlatTerm]] | None:
    """Give the different factors of a long sum, and its terms. None leaves the text to the parser.

    `has_coordinates` says that x1, y1, x2, … have their usual meaning. Equal terms are added up.
    """
    text = source.text
    if not isinstance(text, str) or not _LONG < len(text) <= limits.MAX_CHARACTERS:
        return None
    pieces = re.split("(?=[-+])", text)
    starts = [0, *accumulate(map(len, pieces))]
    first_start = dict(zip(reversed(pieces), reversed(starts[:-1]), strict=True))
    reader = _TermReader(source, parse, has_coordinates)
    try:
        terms = [
            reader.term(piece, first_start[piece], times)
            for piece, times in Counter(pieces).items()
            if piece.strip()
        ]
    except (_NotFlat, JunkerError):
        return None
    return (Product(0, tuple(reader.factors)), terms) if terms else None


class _TermReader:
    """Reads one term after the other, and gathers the trees of their different factors."""

    def __init__(
        self, source: Source, parse: Callable[[Source], Node], has_coordinates: bool
    ) -> None:
        self.factors: list[tuple[bool, Node]] = []
        self._source, self._parse, self._has_coordinates = source, parse, has_coordinates
        self._places: dict[str, int] = {}
        self._coordinates: dict[str, tuple[int, int]] = {}

    def term(self, text: str, start: int, times: int) -> FlatTerm:
        """Read a term that occurs so many times, for the first time at `start`."""
        coefficient: int | Fraction = -times if text[0] == "-" else times
        text, inside = text.lstrip("+-").strip(), []
        if function := _MONOMIAL_FUNCTION.search(text):
            inside = _split(function["plain"] or function["latex"])
            text = text[: function.start()].rstrip()
            if text[-1:].isalpha():  # the end of a longer word
                raise _NotFlat
            text = text.removesuffix("*") if text[1:] else text
        pieces = _split(text) if text or not function else []
        if pieces and (number := _COEFFICIENT.fullmatch(pieces[0])):
            top, *bottom = (int(digits) for digits in number.groups() if digits)
            coefficient = Fraction(coefficient * top, *bottom) if bottom else coefficient * top
            del pieces[0]
        places = [self._factor(piece, start) for piece in pieces]
        return FlatTerm(coefficient, places, [self._coordinate(piece, start) for piece in inside])

    def _factor(self, text: str, start: int) -> int:
        if text not in self._places:
            if not _FACTOR.fullmatch(text):
                raise _NotFlat
            stem = text.partition("^")[0]  # the power may have been typed as **
            self._places[text] = self._add(text, self._source.text.index(stem, start))
        return self._places[text]

    def _coordinate(self, text: str, start: int) -> tuple[int, int]:
        if text not in self._coordinates:
            match = _COORDINATE.fullmatch(text)
            if not (match and self._has_coordinates):
                raise _NotFlat
            self._coordinates[text] = int(match[1] or match[2]), self._add(f"sum({text})", start)
        return self._coordinates[text]

    def _add(self, text: str, at: int) -> int:
        tree = self._parse(self._source._replace(text=text))
        self.factors.append((False, replaced(tree, {}, at)))
        return len(self.factors) - 1


def _split(product: str) -> list[str]:
    """Part the factors at each *, or else at the spaces, as in LaTeX."""
    if "*" not in product:
        return product.split() or [""]
    pieces = product.replace("**", "^").split("*")
    return [piece.strip() for piece in pieces] if " " in product else pieces
