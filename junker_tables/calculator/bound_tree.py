"""The bound tree of a question, in which every name has its meaning, and every sum its indices.

Leaves are equal if their contents are. Any other node is equal only to itself.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import inf, lcm
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.result import Coefficients, Lettered, Value
from junker_tables.combinatorics import Partition
from junker_tables.errors import InputError, ParseError
from junker_tables.syntax.source_text import Source


class Place(NamedTuple):
    """Where a node was typed, if it was."""

    source: Source | None = None
    at: int = 0

    def error(self, problem: str, cure: str) -> ParseError:
        """Make an error that points to this place, or a plain one if the node was not typed."""
        if self.source:
            return self.source.error(self.at, problem, cure)
        return ParseError(f"{problem}. {cure}")


NOWHERE = Place()


@dataclass(frozen=True)
class Member:
    """A member of a basis, such as e2*e1 or m[2,1]. Without parts it is 1."""

    basis: Basis
    parts: Partition


@dataclass(frozen=True)
class Letter:
    """A coefficient that has a name, such as t."""

    name: str


class Count:
    """The number of points."""


class Coordinate(NamedTuple):
    """One coordinate of a point. `point` counts from 1, or is the index of a sum."""

    point: int | str
    series: int


@dataclass(eq=False)
class Combination:
    """A linear combination of the members of one basis."""

    basis: Basis
    terms: Coefficients
    name: str = ""  # if it is one of Junker's relations


@dataclass(eq=False)
class Sum:
    """A sum of terms, each with a whole coefficient."""

    terms: Sequence[tuple[int, "Node"]]


@dataclass(eq=False)
class Product:
    """A product of factors."""

    factors: Sequence["Node"]


@dataclass(eq=False)
class Power:
    """A base with its exponent. A divisor has the exponent -1."""

    base: "Node"
    exponent: "Node"
    place: Place


class Condition(NamedTuple):
    """A condition on two indices: ≠, < or ≤, or → if the right is the next point in a cycle."""

    left: str
    sign: str
    right: str


@dataclass(eq=False)
class Over:
    """A sum or product whose indices run over all the points, as far as its conditions allow.

    No two sums have an index of the same name. The term and the conditions may use `outer` ones.
    """

    name: str  # "sum" or "product"
    indices: Sequence[str]
    conditions: Sequence[Condition]
    term: "Node"
    outer: Sequence[str]
    place: Place


@dataclass(eq=False)
class Apply:
    """A named function from named_functions.py. Evaluation records its `result`.

    Before that it finds the `operands`, if they were typed as `arguments`.
    """

    name: str
    data: Any
    operands: Sequence[Value] = ()
    arguments: Sequence["Node"] = ()
    place: Place = NOWHERE
    result: "Node | None" = None
    reach: float = inf  # the weight up to which the result holds, if an operand was a series


@dataclass(eq=False)
class Analytic:
    """An analytic function of a term, such as exp. It stands only within `Truncated`."""

    name: str
    term: "Node"
    place: Place


@dataclass(eq=False)
class Truncated:
    """The terms of a series that have this total weight, or unless `alone` a lower one too."""

    term: "Node"
    weight: int
    alone: bool
    place: Place


@dataclass(eq=False)
class Moved:
    """A term with permuted points: those of `order` stand in the places of 1, 2, …."""

    term: "Node"
    order: Sequence[int]


Node = (
    Fraction
    | Member
    | Letter
    | Count
    | Coordinate
    | Combination
    | Sum
    | Product
    | Power
    | Over
    | Apply
    | Analytic
    | Truncated
    | Moved
)

COUNT = Count()


class Misfit(InputError):
    """The question has no answer in this reading, but may have one in the next."""


class NotSymmetric(Misfit):
    """The error of a question that changes when `point` is swapped with the next one."""

    def __init__(self, point: int, polynomial: bool) -> None:
        super().__init__("the question is not symmetric")
        self.point, self.noun = point, "polynomial" if polynomial else "quotient"
        self.equation = ""  # if the fault lies in a given one


def walk(*nodes: Node, typed: bool = False) -> Iterator[Node]:
    """Give some nodes and all below them, each once.

    Below a function stands its result, or with `typed` its arguments.
    """
    seen, waiting = set(), [*nodes][::-1]
    while waiting:
        if id(node := waiting.pop()) in seen:
            continue
        seen.add(id(node))
        yield node
        match node:
            case Product():
                waiting += node.factors[::-1]
            case Sum():
                waiting += (term for _, term in node.terms[::-1])
            case Power():
                waiting += node.exponent, node.base
            case Over() | Analytic() | Truncated() | Moved():
                waiting.append(node.term)
            case Apply() if typed:
                waiting += node.arguments[::-1]
            case Apply() if node.result is not None:
                waiting.append(node.result)


def free_points(node: Node) -> set[int | str]:
    """Give the points and the indices on which a node depends."""
    nodes = list(walk(node))
    sums = [inner for inner in nodes if isinstance(inner, Over)]
    points = {inner.point for inner in nodes if isinstance(inner, Coordinate)}
    return points.union(*(s.outer for s in sums)).difference(*(s.indices for s in sums))


def root_of_coordinates(node: Node) -> int:
    """Say which root of a coordinate a series needs: the second for sqrt(x)/tanh(sqrt(x))."""
    powers = (n for n in walk(node) if isinstance(n, Power) and isinstance(n.base, Coordinate))
    return lcm(*(n.exponent.denominator for n in powers if isinstance(n.exponent, Fraction)))


def raised(base: Node, exponent: int) -> Power:
    """Make a whole power of a node, which has no place in the text."""
    return Power(base, Fraction(exponent), NOWHERE)


def as_node(
    value: Value,
    image: Callable[[Coefficients], Node] | None = None,
    letter: Callable[[str], Node] = Letter,
) -> Node:
    """Turn a value into a tree. With `image`, a linear map is applied to its numerator.

    That is the image of the whole value if no divisor holds functions.
    """
    same = partial(Combination, value.basis)

    def polynomial(lettered: Lettered, of: Callable[[Coefficients], Node] = same) -> Node:
        terms = [
            Product([of(terms), *(raised(letter(a), n) for a, n in powers)])
            for powers, terms in lettered.items()
        ]
        return Sum([(1, term) for term in terms])

    if value.plain is not None:
        return (image or same)(value.plain)
    divisors = (raised(polynomial(divisor), -times) for divisor, times in value.divisors)
    return Product([polynomial(value.numerator, image or same), *divisors])
