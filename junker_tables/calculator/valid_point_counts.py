"""Finding the numbers of points for which a result holds that was worked out for one number."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from math import inf

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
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
    as_node,
    walk,
)
from junker_tables.calculator.pipeline import calculated
from junker_tables.calculator.result import Value
from junker_tables.combinatorics import Partition
from junker_tables.errors import JunkerError

Again = Callable[[int], Value]
"""Works a value out anew, for another number of points."""


def restricted(
    value: Value, sources: Sequence[Node], points: int | None, kept: bool, again: Again
) -> Value:
    """Record in a value, which was made from the `sources`, the numbers of points that it serves.

    If the number went into it, as r or through coordinates, no other is sure. If a relation may
    have been used, no larger one is sure; there is no relation up to the weight `points`. With
    `kept`, none was sought unless the basis had to change. A number that is not sure is tried when
    it is asked for.
    """
    if points is None:
        return value
    nodes = list(walk(*sources, typed=True))
    trials = value.trials | {partial(_is_same_for, value, again)}
    if any(map(_counts_points, nodes)):
        return value._replace(sample=value.sample or points, trials=trials)
    if max(map(_weight, sources)) <= points:
        return value
    if kept and all(_keeps_form(node, value, points) for node in nodes):
        return value
    return value._replace(most_points=min(points, value.most_points or points), trials=trials)


def needs_its_points(node: Node) -> bool:
    """Tell whether a node was bound for one number of points, and says nothing about another."""
    return any(isinstance(inner, Coordinate | Over) for inner in walk(node, typed=True))


def holds_for(value: Value, count: int) -> bool:
    """Tell whether a value holds for this number of points, by a trial where that is not sure."""
    if value.sample in (None, count) and count <= (value.most_points or count):
        return True
    return bool(value.trials) and all(trial(count) for trial in value.trials)


def without_trials(value: Value) -> Value:
    """Restrict a value of unknown making, such as a stored one, to where it is sure to hold."""
    if value.sample or value.most_points:
        return value._replace(trials=frozenset([lambda _: False]))
    return value


def _is_same_for(value: Value, again: Again, count: int) -> bool:
    try:
        difference = Sum([(1, as_node(value)), (-1, as_node(again(count)))])
        return not calculated(difference, value.basis, count, checked=False).numerator
    except JunkerError:
        return False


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
    """Bound the total weight of a node's numerator and denominator together."""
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
