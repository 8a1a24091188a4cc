"""The walk that gives a tree a value, and that places a fault in the text."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import Generic, TypeVar

from junker_tables.errors import InputError
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, text_of

Value = TypeVar("Value")


class Fault(Exception):
    """Raised by a step of an `Evaluator`, which adds the place, and its text for "{part}"."""

    def __init__(self, problem: str, cure: str) -> None:
        self.problem, self.cure = problem, cure


class Evaluator(ABC, Generic[Value]):
    """Gives a tree a value in some ring."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.blamed = True  # whether the nodes at hand come from the source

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
            raise self.located(fault, node) from None

    def located(self, fault: Fault, node: Node) -> Exception:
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
