"""The base class that evaluates a syntax tree, and points to the place of a fault in its text."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import Generic, TypeVar

from junker_tables.errors import InputError
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, text_of

Value = TypeVar("Value")


class Fault(Exception):
    """A problem and its cure, before their place in the text is known.

    An `Evaluator` adds the place, and puts the text of that place for "{part}".
    """

    def __init__(self, problem: str, cure: str) -> None:
        self.problem, self.cure = problem, cure


class Evaluator(ABC, Generic[Value]):
    """Gives a tree a value in some ring. A subclass supplies the arithmetic."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.blamed = True  # whether the nodes at hand come from the source

    def value(self, node: Node) -> Value:
        """Evaluate a tree."""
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
            raise self.located(fault, node) from None

    def located(self, fault: Fault, node: Node) -> Exception:
        """Turn a fault into the error that points to a node in the text."""
        if not self.blamed:
            return fault
        part = text_of(node)
        problem = fault.problem.replace("{part}", part if len(part) < 70 else part[:67] + "...")
        return self.source.error(node.at, problem, fault.cure)

    def _factor(self, divides: bool, node: Node) -> Value:
        value = self.value(node)
        try:
            return self.inverse(value) if divides else value
        except Fault as fault:
            raise self.located(fault, Product(node.at, ((True, node),))) from None

    def call(self, node: Call) -> Value:
        """Evaluate a call of a function. Unless a subclass knows functions, it is refused."""
        raise InputError(f"there is no function {node.name} here. Leave it out.")

    @abstractmethod
    def number(self, value: Fraction) -> Value:
        """Give a rational number as an element of the ring."""

    @abstractmethod
    def name(self, node: Name) -> Value:
        """Give the element of the ring that a name stands for."""

    @abstractmethod
    def sum(self, terms: Sequence[tuple[bool, Value]]) -> Value:
        """Add up terms, each of which comes with whether it is subtracted."""

    @abstractmethod
    def product(self, factors: Sequence[Value]) -> Value:
        """Multiply elements of the ring."""

    @abstractmethod
    def inverse(self, value: Value) -> Value:
        """Give the reciprocal of an element, or raise a `Fault`."""

    @abstractmethod
    def power(self, base: Value, exponent: Value) -> Value:
        """Raise one element to the power of another, or raise a `Fault`."""
