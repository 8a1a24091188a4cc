"""Spelling a function or a coordinate so that it reads back: the reverse of names.py."""

import re
from collections.abc import Container, Iterable
from functools import cache

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.names import Names
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.bound_tree import COUNT, Apply, Coordinate, Member, Node
from junker_tables.combinatorics import Partition, series_of
from junker_tables.notation.labels import SERIES, Notation, label
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.tree import Name
from junker_tables.textio.notes import collected_notes


class Speller:
    """Chooses for each function the first of its spellings that reads back in a dialect.

    With `insists`, it prefers p0, e0 and m3, as no other name shows a classical function.
    For the same reason the complete functions of the degrees in `complete` are h2, h3, ….

    >>> Speller(Dialect(), "classical").member(Basis.SCHUR, ((2,), (1,)))
    'schur[2,1]'
    >>> Speller(Dialect(letters=frozenset(["e2"])), "classical").member(Basis.ELEMENTARY, ((2,),))
    'e[2]'
    """

    def __init__(
        self,
        dialect: Dialect,
        notation: Notation,
        insists: bool = False,
        complete: Container[int] = (),
    ) -> None:
        self.dialect, self.notation, self._insists = dialect, notation, insists
        self._complete = complete
        alone = dialect._replace(
            schur=False, operates=False, beside_classical=False, shapes=False, functions_first=False
        )
        self._dialects = alone, dialect._replace(schur=not dialect.notation)
        self._variables = {place: name for name, place in dialect.variables.items()}
        self.member = cache(self._member)
        self.coordinate = cache(self._coordinate)
        self._means = cache(self._reads_back)

    def count(self) -> str:
        """Spell the number of points."""
        return self._first(["p0", "r"] if self._insists else ["r", "p0", "p00"], COUNT, False)

    def one(self) -> str:
        """Spell 1, which is the member without parts of any basis."""
        return "e0" if self._insists else "1"

    def polykay(self, parts: Partition) -> str:
        """Spell the k-statistic or polykay that has these parts."""
        if not parts:
            return self._first(["k0", "k[0]"], ("k", ()), False)
        spellings = _in_brackets("k", parts, self.notation == "classical")
        if self.notation == "classical" and len(parts) == 1 and series_of(parts) == 1:
            spellings.insert(0, f"k{parts[0][0]}")
        return self._first(spellings, ("k", _trimmed(parts)), False)

    def _member(self, basis: Basis, parts: Partition, in_sum: bool = False) -> str | None:
        """Spell a member of a basis. In a basis of products it must have only one part.

        None is for a monomial function that is best written as a sum over indices.
        """
        classical = self.notation == "classical" and series_of(parts) == 1
        alike = _of_length(parts, max(2, series_of(parts)))
        spellings = _in_brackets(basis.letter, parts, classical)
        if basis is Basis.SCHUR:
            spellings = [label(basis, parts, "classical"), label(basis, parts, "modern")]
        elif basis is Basis.MONOMIAL:
            if classical and not self.dialect.partitions:  # x1 would make the answer Junker's
                if not self._insists or parts[1:] or parts[0][0] > 9:
                    return None
                spellings.insert(0, f"m{parts[0][0]}")
            elif self.notation != "modern" and not classical and self._has_coordinates(parts):
                return label(basis, alike)
        elif basis is Basis.COMPLETE and classical and parts[0][0] in self._complete:
            return label(basis, parts, "classical")
        elif basis.of_products:
            if classical:
                spellings.insert(0, label(basis, parts, "classical"))
            elif self.notation != "modern":
                spellings.insert(0, label(basis, alike))
            spellings.append(label(basis, alike))
        return self._first(spellings, (basis, _trimmed(parts)), in_sum)

    def _coordinate(self, place: Coordinate) -> str:
        """Spell a coordinate, whose point is a number or the letter of an index."""
        if isinstance(place.point, int):
            return self._variables.get(place, f"{SERIES[place.series]}{place.point}")
        first = self._variables.get(Coordinate(1, place.series), "")
        stem = re.sub(r"[0-9]+|\[.*", "", first)
        stems = [SERIES[place.series], stem or "x", *"uvwz"]
        if stem != first:  # the variables are numbered
            stems.insert(0, stem)
        return self._first([f"{stem}_{place.point}" for stem in stems], place, True)

    def _has_coordinates(self, parts: Partition) -> bool:
        """Whether x1, y1, x2, … name the points, as in Junker's sum(x1*y2)."""
        if self.dialect.variables:
            return False
        places = (
            Coordinate(point, series)
            for point, part in enumerate(parts, start=1)
            for series, degree in enumerate(part)
            if degree
        )
        return all(self._means(f"{SERIES[at.series]}{at.point}", at, True) for at in places)

    def _first(self, spellings: list[str], meaning: object, in_sum: bool) -> str:
        fitting = (text for text in spellings if self._means(text, meaning, in_sum))
        return next(fitting, spellings[0])

    def _reads_back(self, text: str, meaning: object, in_sum: bool) -> bool:
        stem, _, inside = text.rstrip("]").partition("[")
        vectors = [tuple(map(int, vector.split(","))) for vector in inside.split(";") if vector]
        name, indices = Name(0, stem, tuple(vectors)), f"i{text[-1]}" if in_sum else ""
        try:
            with collected_notes():
                nodes = [Names(dialect).meaning(name, indices) for dialect in self._dialects]
        except Fault:
            return False
        return all(_comparable(node) == meaning for node in nodes)


def _in_brackets(letter: str, parts: Partition, classical: bool) -> list[str]:
    """List the spellings with brackets. Where these hold partitions, a zero shows degrees."""
    series = series_of(parts)

    def with_degrees(length: int) -> str:
        vectors = (",".join(map(str, part)) for part in _of_length(parts, length))
        return f"{letter}[{';'.join(vectors)}]"

    degrees = [with_degrees(max(2, series)), with_degrees(series + 1)]
    if series > 1:
        return degrees
    shapes = [f"{letter}[{','.join(str(part[0]) for part in parts)}]", with_degrees(1)]
    return shapes + degrees if classical else degrees + shapes


def _of_length(parts: Partition, length: int) -> Partition:
    return tuple((*part, *[0] * length)[:length] for part in parts)


def _trimmed(parts: Iterable[tuple[int, ...]]) -> Partition:
    parts = tuple(parts)
    return tuple(sorted(_of_length(parts, series_of(parts))))


def _comparable(node: Node) -> object:
    """A key for a meaning, in which neither the order of parts counts nor zeros at their ends."""
    if isinstance(node, Member):
        return node.basis, _trimmed(node.parts)
    if isinstance(node, Apply) and node.name == "k":
        return "k", _trimmed(node.data)
    return node
