"""The tree of an expression, and the walk that gives it a value."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from junker_tables.errors import InputError, LimitError, ParseError

Value = TypeVar("Value")

_AROUND = 36  # characters shown on either side of a fault


class Number(NamedTuple):
    at: int
    value: Fraction


class Name(NamedTuple):
    at: int
    text: str
    vectors: tuple[tuple[int, ...], ...] = ()  # the indices in square brackets


class Call(NamedTuple):
    at: int
    name: str
    arguments: tuple["Node", ...]


class Sum(NamedTuple):
    at: int
    terms: tuple[tuple[bool, "Node"], ...]  # each with whether it is subtracted


class Product(NamedTuple):
    at: int
    factors: tuple[tuple[bool, "Node"], ...]  # each with whether it divides


class Power(NamedTuple):
    at: int
    base: "Node"
    exponent: "Node"


Node = Number | Name | Call | Sum | Product | Power


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it."""
    yield node
    match node:
        case Sum(_, pairs) | Product(_, pairs):
            for _, child in pairs:
                yield from walk(child)
        case Call(_, _, children):
            for child in children:
                yield from walk(child)
        case Power(_, base, exponent):
            yield from walk(base)
            yield from walk(exponent)


class Source(NamedTuple):
    """The text that a tree came from, for messages that point into it."""

    text: str

    def error(self, at: int, problem: str, cure: str) -> ParseError:
        return ParseError(self.pointing(at, problem, cure), at)

    def limit(self, at: int, problem: str, cure: str) -> LimitError:
        return LimitError(self.pointing(at, problem, cure))

    def pointing(self, at: int, problem: str, cure: str) -> str:
        start, stop = max(0, at - _AROUND), at + _AROUND
        before = "..." * (start > 0) + self.text[start:at]
        line = before + self.text[at:stop] + "..." * (stop < len(self.text))
        line = "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in line)
        return f"{problem} at character {at + 1}. {cure}\n  {line}\n  {' ' * len(before)}^"


class Fault(Exception):
    """Raised by a step of an `Evaluator`, which adds the place."""

    def __init__(self, problem: str, cure: str) -> None:
        self.problem, self.cure = problem, cure


class Evaluator(ABC, Generic[Value]):
    """Gives a tree a value in some ring."""

    def __init__(self, source: Source) -> None:
        self.source = source

    def value(self, node: Node) -> Value:
        try:
            match node:
                case Name():
                    return self.name(node)
                case Number():
                    return self.number(node.value)
                case Power():
                    return self.power(self.value(node.base), self.value(node.exponent))
                case Product():
                    return self.product([self._factor(*pair) for pair in node.factors])
                case Sum():
                    return self.sum([(minus, self.value(term)) for minus, term in node.terms])
                case Call():
                    return self.call(node)
        except Fault as fault:
            raise self.source.error(node.at, fault.problem, fault.cure) from None

    def _factor(self, divides: bool, node: Node) -> Value:
        value = self.value(node)
        try:
            return self.inverse(value) if divides else value
        except Fault as fault:
            raise self.source.error(node.at, fault.problem, fault.cure) from None

    def call(self, node: Call) -> Value:
        raise InputError(f"there is no function {node.name} here. Leave it out.")

    @abstractmethod
    def number(self, value: Fraction) -> Value: ...

    @abstractmethod
    def name(self, node: Name) -> Value: ...

    @abstractmethod
    def sum(self, terms: Sequence[tuple[bool, Value]]) -> Value: ...

    @abstractmethod
    def product(self, factors: Sequence[Value]) -> Value: ...

    @abstractmethod
    def inverse(self, value: Value) -> Value: ...

    @abstractmethod
    def power(self, base: Value, exponent: Value) -> Value: ...
