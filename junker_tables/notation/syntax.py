"""The tree of an expression, and the walk that gives it a value."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from junker_tables import limits
from junker_tables.errors import InputError, LimitError, ParseError
from junker_tables.notation.formulas import LETTER, number

Value = TypeVar("Value")

_AROUND = 36  # characters shown on either side of a fault


class Number(NamedTuple):
    at: int
    value: Fraction


class Name(NamedTuple):
    at: int
    text: str
    vectors: tuple[tuple[int, ...], ...] = ()  # the indices in square brackets
    declared: bool = False  # as a plain letter, whatever the name means otherwise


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


def text_of(node: Node) -> str:
    """The node written out again, for a message."""

    def inner(child: Node, *loose: type) -> str:
        return f"({text_of(child)})" if isinstance(child, loose) else text_of(child)

    match node:
        case Number(_, value):
            return number(value)
        case Name(_, text, vectors):
            return text + "[...]" * bool(vectors)
        case Call(_, name, arguments):
            return f"{name}({', '.join(map(text_of, arguments))})"
        case Sum(_, terms):
            text = "".join((" - " if minus else " + ") + inner(term, Sum) for minus, term in terms)
            return "-" * terms[0][0] + text[3:]
        case Product(_, factors):
            text = "".join("*/"[under] + inner(factor, Sum, Product) for under, factor in factors)
            return "1" + text if factors[0][0] else text[1:]
        case Power(_, base, exponent):
            return "^".join(inner(child, Sum, Product, Power) for child in (base, exponent))


def letters_in(trees: Iterable[Node], known: Container[str] = ()) -> list[str]:
    """The names of parameters in the trees, in alphabetical order."""
    nodes = (node for tree in trees for node in walk(tree) if isinstance(node, Name))
    found = {
        n.text for n in nodes if n.declared or (n.text not in known and LETTER.fullmatch(n.text))
    }
    if len(found) > limits.MAX_LETTERS:
        raise LimitError(
            f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some of them."
        )
    return sorted(found, key=lambda name: (name.rstrip("0123456789"), len(name), name))


class Source(NamedTuple):
    """The text that a tree came from, for messages that point into it."""

    text: str
    own: bool = False  # printed by this program, and so beyond the limits on input
    letters: frozenset[str] = frozenset()  # names that the user has declared to be plain letters

    @classmethod
    def of(cls, given: object, letters: frozenset[str] = frozenset()) -> "Source":
        """From text, an exact number, or a SymPy expression or equation."""
        if any(str(kind.__module__).startswith("sympy.") for kind in type(given).__mro__):
            from junker_tables.sympy_bridge import as_text

            return cls(as_text(given), letters=letters)
        text = number(given) if isinstance(given, int | Fraction) else given
        return cls(text, letters=letters)  # type: ignore[arg-type]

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
