"""The terms in which a question is put: its notation, points, variables and letters."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from junker_tables import limits
from junker_tables.calculator.first_reading import first_reading
from junker_tables.errors import InputError, LimitError, ParseError
from junker_tables.syntax.letters import GREEK, GREEK_LETTERS
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Name, Node
from junker_tables.textio.notes import note

_INDEXED = re.compile("[xyz][ijkl]")  # as in sum(xi*xj)


class Coordinate(NamedTuple):
    """`point` counts from 1. Within a sum it may be an index, such as "i"."""

    point: int | str
    series: int


@dataclass(frozen=True)
class Setting:
    """`notation` is the one that the user has named, if any.

    `series` is None unless the user has fixed their number, and with it made every unknown letter
    a coefficient. `formal` allows division by functions for any number of points.
    """

    notation: str | None = None
    points: int | None = None
    series: int | None = None
    variables: Mapping[str, Coordinate] = field(default_factory=dict)
    letters: frozenset[str] = frozenset()
    formal: bool = False
    to_schur: bool = False
    complete: bool = False  # whether h2 is no coordinate, although there are points
    plain: bool = False  # whether the options are only points, Junker's bases and two notations

    @property
    def classical(self) -> bool:
        return self.notation == "classical" or (
            self.notation is None and (self.series == 1 or self.to_schur)
        )

    def variable(self, name: str) -> Coordinate | None:
        """alpha and α are the same."""
        stem, index = re.split(r"(?=[0-9\[])|$", name, maxsplit=1)
        other = GREEK.get(stem) or GREEK_LETTERS.get(stem, stem)
        return self.variables.get(name) or self.variables.get(other + index)

    def name_of(self, point: int) -> str:
        """For a message."""
        names = [name for name, place in self.variables.items() if place.point == point]
        return f"({','.join(names)})" if names[1:] else "".join(names) or str(point)

    def source(self, text: str) -> Source:
        return Source(text, own=self.formal, letters=self.letters | {*self.variables})

    def tree(self, source: Source) -> Node:
        """After a number, e1 is taken for a function only where nothing else is likely."""
        text = source.text if isinstance(source.text, str) else ""
        split = self._runs_together if self.series else None
        own = self.notation == "classical" or re.search(r"(?<![\w.])[epσ]_?\{?[0-9₀-₉]", text)
        doubt = re.search(
            r"(?<![\w.])" + ("(?:1|[0-9]*[.][0-9]*)" if own else "[0-9.]+") + "(e)[0-9]", text
        )
        if self.plain and (tree := first_reading(source)):
            return tree
        if {"e", "E"} & {*source.letters}:
            return parse_tree(source, {"sum", "product"}, True, split, "[eE].*", tight=True)
        if doubt:
            raise source.error(
                doubt.start(1),
                "e may mean an elementary function or a power of ten",
                "Write 2*e[1,0] or 2*10^1.",
            )
        if self.series and (found := re.search(r"(?<![\w.])[2-9][0-9]*e[-+][0-9]+", text)):
            note(f"{found[0][:30]} was read as one number. For a letter e, give --letters e.")
        return parse_tree(source, {"sum", "product"}, True, split, "e[0-9]+" if own else "", True)

    def _runs_together(self, name: str, before_bracket: bool) -> bool:
        stem = name.rstrip("0123456789")
        if all(self.variable(letter) for letter in stem) or not stem[1:]:
            return bool(stem[1:])
        word = stem in (*GREEK_LETTERS, "sum", "product", "ln", "sigma") or _INDEXED.fullmatch(name)
        called = before_bracket and len(stem) > 2
        return not (word or called or "_" in name or re.fullmatch("I[IV]+|am|schur", stem))


def spelling(node: Name) -> str:
    return node.text + "".join(f"[{','.join(map(str, vector))}]" for vector in node.vectors)


def as_variables(given: object) -> dict[str, Coordinate]:
    """From "x,y,z" or "a,p; b,q", or from a list of names or of tuples of names.

    >>> as_variables("a,p; b,q")["q"], as_variables(["x0", "x[1]"])["x[1]"]
    (Coordinate(point=2, series=1), Coordinate(point=2, series=0))
    """
    if isinstance(given, str):
        text = re.sub(r"\)\s*,?\s*\(", ";", given)
        if re.fullmatch("[^\\W\\d_]{2,9}", text) and text not in GREEK_LETTERS:
            text = ",".join(text)  # as in xyz
        groups = [_names(group) for group in text.strip("() ;").split(";")]
        points = groups if groups[1:] else [[name] for name in groups[0]]
    elif isinstance(given, Iterable):
        points = [
            _names(",".join(map(str, p)) if isinstance(p, tuple | list) else str(p)) for p in given
        ]
    else:
        points = []
    if len({len(point) for point in points}) != 1 or not points[0]:
        raise InputError(
            f"the variables {str(given)[:60]!r} are no points of one size. Give x,y,z for one "
            "series, or 'a,p; b,q' for the points (a,p) and (b,q)."
        )
    if len(points[0]) > limits.MAX_SERIES:
        raise LimitError(f"a point has more than {limits.MAX_SERIES} coordinates. Use fewer.")
    found: dict[str, Coordinate] = {}
    for i, point in enumerate(points, start=1):
        for series, name in enumerate(point):
            if found.setdefault(name, Coordinate(i, series)) != (i, series):
                raise InputError(f"the variable {name} is named twice. Name each once.")
    return found


def as_names(given: object) -> frozenset[str]:
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return frozenset(name for item in items if item is not None for name in _names(str(item)))


def _names(text: str) -> Sequence[str]:
    found = []
    for piece in re.findall(r"(?:\[[^][]*\]|\{[^{}]*\}|[^,\s])+", text):
        try:
            node = parse_tree(Source(piece))
        except ParseError:
            node = None
        if not isinstance(node, Name) or len(piece) > 30:
            raise InputError(f"{piece[:30]!r} is not a name. Give names such as x, α, x0 or x[1].")
        found.append(spelling(node))
    return found
