"""For which other numbers of points a form holds that was worked out for one number."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.nodes import (
    Apply,
    Combination,
    Coordinate,
    Count,
    Letter,
    Member,
    Node,
    Over,
    Power,
    Product,
    Sum,
    Truncated,
    walk,
)
from junker_tables.calculator.value import Value
from junker_tables.combinatorics import Partition


def restricted(value: Value, sources: Sequence[Node], points: int | None, kept: bool) -> Value:
    """The value, which was made from the `sources`, with the numbers of points that it serves.

    If the number went into it, as r or through coordinates, it serves no other. If a relation may
    have been used, it serves no more points; there is none up to the weight `points`. With `kept`,
    none was sought unless the basis had to change.
    """
    if points is None:
        return value
    nodes = list(walk(*sources, typed=True))
    if any(map(_counts_points, nodes)):
        return value._replace(sample=value.sample or points)
    if max(map(_weight, sources)) <= points:
        return value
    if kept and all(_keeps_form(node, value, points) for node in nodes):
        return value
    return value._replace(most_points=min(points, value.most_points or points))


def _counts_points(node: Node) -> bool:
    if isinstance(node, Combination):
        return any(power for _, power in node.terms)
    if isinstance(node, Apply):
        return node.name in ("k", "mean")
    return isinstance(node, Count | Coordinate | Over)


def _partitions(node: Member | Combination) -> list[Partition]:
    return [node.parts] if isinstance(node, Member) else [parts for parts, _ in node.terms]


def _keeps_form(node: Node, value: Value, points: int) -> bool:
    if isinstance(node, Member | Combination):
        heaviest = max((sum(part) for parts in _partitions(node) for part in parts), default=0)
        stays = value.basis is Basis.POWER or (value.basis.of_products and heaviest <= points)
        return node.basis is value.basis and stays
    return not isinstance(node, Apply | Truncated)


def _weight(node: Node) -> float:
    """A bound on the total weight of its numerator and denominator together."""
    match node:
        case Fraction() | Letter():
            return 0
        case Member() | Combination():
            return max((sum(map(sum, parts)) for parts in _partitions(node)), default=0)
        case Sum():
            weights = [_weight(term) for _, term in node.terms]
            divides = any(isinstance(n, Power) and not _is_natural(n.exponent) for n in walk(node))
            return sum(weights) if divides else max(weights, default=0)
        case Product():
            return sum(map(_weight, node.factors))
        case Power():
            weight = _weight(node.base)
            if isinstance(node.exponent, Fraction) and weight < inf:
                return int(weight) * abs(node.exponent.numerator)
            return inf if weight else 0
    return inf


def _is_natural(exponent: Node) -> bool:
    return isinstance(exponent, Fraction) and exponent >= 0
