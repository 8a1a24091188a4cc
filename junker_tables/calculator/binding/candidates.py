"""The readings that a question may have, in the order in which they are tried, and binding one."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding import variable_inference
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.names import Names
from junker_tables.calculator.binding.reading_rules import Dialect, Text
from junker_tables.calculator.bound_tree import Coordinate, Letter, Member, Node, walk
from junker_tables.syntax import tree


class Typed(NamedTuple):
    """All the mathematics that the user typed."""

    question: str
    roots: str | None
    given: tuple[str, ...]
    declared: str = ""  # the names of the variables, and the letter of a resolvent

    @property
    def texts(self) -> list[str]:
        """The question, the polynomial of --roots and the given equations, in one list."""
        return [self.question, self.roots or "", *self.given]


class Candidate(NamedTuple):
    """One reading in which a question may be tried."""

    dialect: Dialect
    is_sure: bool = False  # if so, none is tried after it, and its error is the one to report


class Bound(NamedTuple):
    """A question and its given equations, in one reading."""

    question: Node
    sides: Sequence[Node]  # of each equation, their difference
    texts: Sequence[Text]
    dialect: Dialect  # with the variables
    dialects: Sequence[Dialect]  # in which each of the texts was read
    names: Names
    basis: Basis  # the first that it uses
    guessed: bool  # whether the variables are a guess
    listed: bool  # whether only a list such as that of e2(x,y) names them

    @property
    def gives_a_root(self) -> bool:
        """Whether a given equation such as x = 2 speaks of a root of the polynomial in x.

        It does unless x is a plain letter, in the question or beside a function.
        """
        unknown = Letter(self.dialect.unknown)
        if not self.sides or (unknown in walk(self.question) and not self.dialect.at_roots):
            return False
        holding = [side for side in self.sides if unknown in walk(side)]
        nodes = walk(*holding, typed=True)
        return bool(holding) and not any(isinstance(node, Member | Coordinate) for node in nodes)


def candidates(options: Dialect, texts: Sequence[Text], rows: int | None) -> Iterator[Candidate]:
    """List the readings of a question, in the order in which they are tried.

    A later one serves only a question that fits none before it, so it changes no answer.

    `rows` is the number of points in the data, if there are any.
    """
    family = options.moments or variable_inference.family_of_moments(options, texts, False)
    dialect = options._replace(
        moments=family, digits=variable_inference.digits_are_degrees(options, texts)
    )
    yield Candidate(dialect)

    names = (n.text for n in tree.walk(*(text.tree for text in texts)) if isinstance(n, tree.Name))
    if any(re.fullmatch("[hk][0-9]+", name) for name in names):
        yield Candidate(dialect._replace(functions_first=True))

    if not family and (family := variable_inference.family_of_moments(dialect, texts, True)):
        yield Candidate(dialect._replace(moments=family))

    others = (
        variable_inference.letters_beside_unknown(dialect, texts[0]) if dialect.unknown else None
    )
    if others is not None:
        yield Candidate(dialect._replace(at_roots=True), is_sure=not others)

    if rows and not dialect.points:
        yield Candidate(dialect._replace(points=rows, functions_first=True), is_sure=True)


def bind(options: Dialect, texts: Sequence[Text]) -> Bound:
    """Bind a question and its given equations in one reading. Nothing is calculated yet."""
    dialect, guessed = variable_inference.with_variables(options, texts)
    if dialect.variables != options.variables:  # they are read as if they had been declared
        texts = [dialect.parsed(text.source.text) for text in texts]
    binder, nodes, dialects = Binder(dialect, texts), [], []
    for index in range(len(texts)):
        nodes.append(binder.bound(index))
        dialects.append(binder.dialect)
    monomials = binder.written_out and not dialect.series
    basis = next(iter(binder.names.bases), Basis.MONOMIAL if monomials else Basis.ELEMENTARY)
    listed = bool(dialect.variables) and not (guessed or options.variables)
    return Bound(
        nodes[0], nodes[1:], texts, dialect, dialects, binder.names, basis, guessed, listed
    )
