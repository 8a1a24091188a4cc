"""How a sum or a product was typed, which says where its term may end."""

from collections.abc import Iterator
from fractions import Fraction

from junker_tables.syntax.numbers import number_in
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, Power, Product, Sum, walk


def is_sign(call: Call, source: Source) -> bool:
    r"""Whether a sum or product is typed as \sum or Σ, which has no bracket to end its term."""
    return call.name in ("sum", "product") and not source.text.startswith(call.name, call.at)


def is_bracketed(node: Node, source: Source) -> bool:
    """Whether an opening bracket stands directly before a node in the text."""
    return source.text[: node.at].rstrip().endswith(("(", "{", "["))


def enclosures(call: Call, term: Node, source: Source) -> Iterator[Node]:
    """List the brackets and fractions of a term in which a given sum or product stands."""
    for node in walk(term):
        is_fraction = isinstance(node, Product) and not node.joints
        encloses = is_fraction or is_bracketed(node, source)
        if encloses and any(inner[:2] == call[:2] for inner in walk(node)):
            yield node


def is_lagranges(call: Call, term: Node, source: Source) -> bool:
    """Whether a product makes a term divide by each difference x_i - x_j, once."""
    return any(
        _is_difference(factor)
        for sign, exponent in powers(term, source)
        if sign[:2] == call[:2]
        for factor, inner_exponent in powers(call.arguments[0], source)
        if exponent * inner_exponent == -1
    )


def powers(node: Node, source: Source) -> Iterator[tuple[Node, Fraction]]:
    """List the factors of a term, within all its products and powers, each with its exponent."""
    if isinstance(node, Product):
        for divides, factor in node.factors:
            yield from ((base, -n if divides else n) for base, n in powers(factor, source))
    elif isinstance(node, Power) and (times := number_in(node.exponent, source)) is not None:
        yield from ((base, n * times) for base, n in powers(node.base, source))
    else:
        yield node, Fraction(1)


def _is_difference(node: Node) -> bool:
    """Whether a node is the difference of one coordinate at two points."""
    match node:
        case Sum(_, ((False, Name(_, first)), (True, Name(_, second)))):
            return first != second and first[:-1] == second[:-1] != ""
    return False
