"""The syntax tree of an expression. Each node has its position in the text as `at`."""

from collections.abc import Container, Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from junker_tables.textio.numbers import exact


class Number(NamedTuple):
    """A number, with its exact value."""

    at: int
    value: Fraction
    text: str = ""  # as it was typed


class Name(NamedTuple):
    """A name such as x, a12 or e[2,1], whose meaning is not yet known."""

    at: int
    text: str
    vectors: tuple[tuple[int, ...], ...] = ()  # the indices in square brackets
    declared: bool = False  # as a plain letter, whatever the name means otherwise


class Call(NamedTuple):
    """A function with its arguments, or a sum or product over an index.

    A sum or product has its term, and then an index with any bounds, or else a "range".

    The arguments of a range are "chain"s such as 1 ≤ i < j, in which each sign is a name.
    An upper bound that belongs to no lower one comes last, within an "until".
    """

    at: int
    name: str
    arguments: tuple["Node", ...]


class Sum(NamedTuple):
    """Terms that are added or subtracted."""

    at: int
    terms: tuple[tuple[bool, "Node"], ...]  # each with whether it is subtracted


class Product(NamedTuple):
    """Factors that multiply or divide."""

    at: int
    factors: tuple[tuple[bool, "Node"], ...]  # each with whether it divides
    joints: tuple[str, ...] = ()
    """The kind of token that starts each factor, after a + if it touches the factor before."""


class Power(NamedTuple):
    """A base with its exponent."""

    at: int
    base: "Node"
    exponent: "Node"


Node = Number | Name | Call | Sum | Product | Power


def walk(*nodes: Node) -> Iterator[Node]:
    """Give some nodes and all below them, in the order of the text."""
    waiting = [*nodes][::-1]
    while waiting:
        yield (node := waiting.pop())
        match node:
            case Sum(_, pairs) | Product(_, pairs):
                waiting += [child for _, child in pairs[::-1]]
            case Call(_, _, children):
                waiting += children[::-1]
            case Power(_, base, exponent):
                waiting += exponent, base


def free_names(node: Node, closed: Container[str] = ()) -> Iterator[Name]:
    """Give the names outside sums, products, the `closed` calls and lists of variables."""
    match node:
        case Name():
            yield node
        case Sum(_, pairs) | Product(_, pairs):
            for _, child in pairs:
                yield from free_names(child, closed)
        case Call(_, name, children) if name not in ("sum", "product") and name not in closed:
            for child in children[: 1 if name == "of" else None]:
                yield from free_names(child, closed)
        case Power(_, base, exponent):
            yield from free_names(base, closed)
            yield from free_names(exponent, closed)


def text_of(node: Node) -> str:
    """Write a node out again, for a message."""

    def inner(child: Node, *loose: type) -> str:
        return f"({text_of(child)})" if isinstance(child, loose) else text_of(child)

    match node:
        case Number(_, value):
            return exact(value.numerator, value.denominator)
        case Name(_, text, vectors):
            return f"{text}[...]" if vectors else text
        case Call(_, name, arguments):
            return f"{name}({', '.join(map(text_of, arguments))})"
        case Sum(_, terms):
            text = "".join((" - " if minus else " + ") + inner(term, Sum) for minus, term in terms)
            return f"-{text[3:]}" if terms[0][0] else text[3:]
        case Product(_, factors):
            text = "".join(("/" if under else "*") + inner(f, Sum, Product) for under, f in factors)
            return "1" + text if factors[0][0] else text[1:]
        case Power(_, base, exponent):
            return "^".join(inner(child, Sum, Product, Power) for child in (base, exponent))


def replaced(node: Node, images: Mapping[str, Node], shift: int = 0) -> Node:
    """Copy a tree, with `images` in place of some names and its positions moved on by `shift`."""
    at, inner = node.at + shift, partial(replaced, images=images, shift=shift)
    match node:
        case Sum(_, pairs):
            return Sum(at, tuple((minus, inner(term)) for minus, term in pairs))
        case Product(_, pairs, joints):
            return Product(at, tuple((under, inner(factor)) for under, factor in pairs), joints)
        case Call(_, name, children):
            return Call(at, name, tuple(map(inner, children)))
        case Power(_, base, exponent):
            return Power(at, inner(base), inner(exponent))
        case Name(_, text, ()):
            node = images.get(text, node)
    return node._replace(at=at)
