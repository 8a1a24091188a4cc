"""How a question was read: the line "Read as", and the expression in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.alternative_readings import Outcome
from junker_tables.calculator.binding.candidates import Bound, Typed
from junker_tables.calculator.binding.spelling import Speller
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Coordinate,
    Letter,
    Member,
    Node,
    walk,
)
from junker_tables.calculator.reserved_letters import moment_letter, radicand
from junker_tables.calculator.result import Lettered, Value
from junker_tables.calculator.writing.question_text import Writer
from junker_tables.calculator.writing.style import Style
from junker_tables.calculator.writing.text import function_text
from junker_tables.notation.labels import SERIES, Notation
from junker_tables.syntax.greek_variants import in_typed_shapes

_LONGEST = 800  # characters of one formula in the line, about ten lines of a terminal
_HEAD, _TAIL = 200, 60  # those that are kept of a longer one


@dataclass
class Reading:
    """How a question was read. Its texts are written on demand, from the bound tree."""

    typed: Typed
    bound: Bound
    polynomial: Sequence[Lettered]
    notation: Notation

    @cached_property
    def expression(self) -> str:
        """The question written out. Typed back with the same options, it gives the same answer."""
        bound = self.bound
        # A function's name decides the notation, and with roots what the other names are.
        names_decide = bool(bound.dialect.unknown) or not bound.dialect.partitions
        classical = names_decide and self.notation == "classical"
        insists = classical and not any(map(_has_classical_name, self._nodes))
        complete = self._plain_complete() if insists else set()
        speller = Speller(bound.dialects[0], self.notation, insists, complete)
        listed = [*bound.dialect.variables] if self._needs_list else []
        text = Writer(speller, self._letters, listed, self._by_name).text(bound.question)
        return self._in_typed_shapes(text)

    @cached_property
    def line(self) -> str:
        """The line "Read as": the expression, what its names are, and what is known."""
        clauses = map(self._in_typed_shapes, self._clauses())
        return "Read as: " + "; ".join(map(_shortened, [self.expression, *clauses]))

    @property
    def is_as_typed(self) -> bool:
        """Whether the line would say nothing that the user has not said."""
        bound, typed = self.bound, self.typed
        if bound.guessed or bound.dialect.at_roots or self._letters - bound.dialect.letters:
            return False
        if (
            bound.names.borrowed
            or self._moments
            or (bound.dialect.unknown not in ("", "x") and self._coefficients)
        ):
            return False
        written = [self.expression, self._roots, *self._equations]
        texts = [typed.question, (typed.roots or "").partition("= 0")[0], *typed.given]
        return [*map(_without_spaces, written)] == [*map(_without_spaces, texts)]

    @property
    def outcome(self) -> Outcome:
        """What this reading made of the names. It decides which other readings get a note."""
        dialect, letters = self.bound.dialect, self._letters | self._coefficients
        return Outcome(letters, frozenset(dialect.variables), dialect.unknown, self.polynomial)

    @property
    def _needs_list(self) -> bool:
        """Whether the variables are read again only if a function lists them, as e1(x,y) does."""
        bound = self.bound
        if not bound.guessed:
            return bound.listed
        named = len(bound.dialect.variables) == bound.dialect.points != 1
        fixed = any(isinstance(n, Coordinate) and isinstance(n.point, int) for n in self._nodes)
        return named and fixed and any(isinstance(node, Member) for node in self._nodes)

    @property
    def _by_name(self) -> bool:
        """Whether sums keep the variables. They do where x_i would be the user's y, too."""
        variables = self.bound.dialect.variables
        ours = SERIES[: self.bound.dialect.series or 0]
        crossed = any(
            name in variables and variables[name].series != ours.index(name) for name in ours
        )
        return self.bound.guessed or crossed

    def _plain_complete(self) -> set[int]:
        """The degrees for which h2 and its like may be written, though they name coordinates.

        While one point is missing among them, the question is not symmetric in those coordinates.
        """
        dialect = self.bound.dialect
        if not dialect.functions_first or dialect.permutes:
            return set()
        members = (n for n in self._nodes if isinstance(n, Member) and n.basis is Basis.COMPLETE)
        degrees = {part[0] for member in members for part in member.parts}
        degrees = {degree for degree in degrees if f"h{degree}" not in dialect.letters}
        is_whole = all(point in degrees for point in range(1, (dialect.points or 0) + 1))
        return degrees - {1} if is_whole else degrees

    def _in_typed_shapes(self, text: str) -> str:
        return in_typed_shapes(text, [*self.typed.texts, self.typed.declared])

    def _running_point(self) -> str:
        """What an index runs over, if the names of the variables do not show it."""
        dialect = self.bound.dialect
        if borrowed := self.bound.names.borrowed:
            return borrowed
        if not dialect.variables or dialect.series == 1:
            return ""
        speller = Speller(dialect, self.notation)
        names = [speller.coordinate(Coordinate("i", s)) for s in range(dialect.series or 0)]
        stems = {name.rstrip("0123456789") for name in dialect.variables}
        written = " ".join([self.expression, *self._equations])
        is_used = any(re.search(rf"{re.escape(name[:-1])}[a-zA-Z]", written) for name in names)
        is_evident = stems == {name[:-2] for name in names} and not self._by_name
        return f"({','.join(names)})" if is_used and not is_evident else ""

    def _clauses(self) -> Iterator[str]:
        dialect = self.bound.dialect
        if dialect.variables:
            points: dict[int | str, list[str]] = {}
            for name, place in dialect.variables.items():
                points.setdefault(place.point, []).append(name)
            names = (f"({','.join(p)})" if p[1:] else p[0] for p in points.values())
            yield f"variables {','.join(names)}"
        if self.polynomial:
            where = "each root" if dialect.at_roots else "the roots"
            yield f"at {where} of {self._roots}"
            yield f"unknown {dialect.unknown}"
        if point := self._running_point():
            yield f"{point} runs over the {'roots' if self.polynomial else 'variables'}"
        is_root = dialect.at_roots or self.bound.gives_a_root
        letters = self._letters - {dialect.unknown} if is_root else self._letters
        if letters := letters | self._coefficients:
            yield f"letters {','.join(sorted(letters))}"
        if self._moments:
            yield f"moments {','.join(sorted(self._moments))}"
        if self._equations:
            yield f"given {', '.join(self._equations)}"

    @cached_property
    def _nodes(self) -> list[Node]:
        """All nodes as they were typed: with the arguments of functions, not their results."""
        return [*walk(self.bound.question, *self.bound.sides, typed=True)]

    @cached_property
    def _letters(self) -> frozenset[str]:
        names = (node.name for node in self._nodes if isinstance(node, Letter))
        return frozenset(name for name in names if radicand(name) is None)

    @property
    def _moments(self) -> set[str]:
        data = (n.data for n in self._nodes if isinstance(n, Apply) and n.name == "moment")
        return {moment_letter(family, degrees, len(degrees)) for family, degrees, _ in data}

    @property
    def _coefficients(self) -> frozenset[str]:
        names = (
            name for coefficient in self.polynomial for powers in coefficient for name, _ in powers
        )
        return frozenset(name for name in names if radicand(name) is None)

    @cached_property
    def _equations(self) -> list[str]:
        bound = self.bound
        return [
            Writer(Speller(dialect, self.notation), self._letters, (), self._by_name).equation(side)
            for dialect, side in zip(bound.dialects[1:], bound.sides, strict=True)
        ]

    @cached_property
    def _roots(self) -> str:
        """The polynomial, by falling powers of its unknown."""
        if not self.polynomial:
            return ""
        unknown = self.bound.dialect.unknown
        terms = {
            (*powers, (unknown, degree)) if degree else powers: numbers
            for degree, coefficient in enumerate(self.polynomial[::-1])
            for powers, numbers in coefficient.items()
        }
        return function_text(Value(Basis.ELEMENTARY, terms), Style(unknown=unknown), "plain")


def _has_classical_name(node: Node) -> bool:
    if isinstance(node, Member | Combination):
        named = node.basis in (Basis.ELEMENTARY, Basis.POWER, Basis.SCHUR)
        return named and not (isinstance(node, Member) and not node.parts)
    return isinstance(node, Apply) and node.name == "k" and not node.data[1:]


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def _shortened(text: str) -> str:
    """Leave out the middle of a long formula. It is cut between terms, if there are any."""
    if len(text) <= _LONGEST:
        return text
    head, tail = text[:_HEAD], text[-_TAIL:]
    head, tail = head.rpartition(" ")[0] or head, tail.partition(" ")[2] or tail
    return f"{head} [{len(text) - len(head) - len(tail):,} more characters] {tail}"
