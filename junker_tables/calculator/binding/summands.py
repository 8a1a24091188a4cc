"""Examining the summand of a sum: whether it is a monomial, and which indices it treats alike."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from math import prod
from random import Random
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.ranges import depths
from junker_tables.calculator.bound_tree import (
    COUNT,
    Analytic,
    Apply,
    Combination,
    Condition,
    Coordinate,
    Member,
    Node,
    Over,
    Power,
    Product,
    Sum,
    free_points,
    raised,
)
from junker_tables.calculator.ring.arithmetic import check_weight
from junker_tables.combinatorics import Part, symmetries
from junker_tables.errors import LimitError
from junker_tables.syntax.numbers import exact_power

Monomial = tuple[Fraction, Counter[Coordinate]]

_PRIME = 2**127 - 25
_MOST_INDICES = 8


def monomial(node: Node) -> Monomial | None:
    """Read a node as a number times whole powers of coordinates, if it is one."""
    match node:
        case Fraction():
            return node, Counter()
        case Coordinate():
            return Fraction(1), Counter([node])
        case Sum(pairs):
            terms = [(n * single[0], single[1]) for n, term in pairs if (single := monomial(term))]
            if len(terms) == len(pairs) and all(powers == terms[0][1] for _, powers in terms):
                return sum((value for value, _ in terms), Fraction()), terms[0][1]
        case Product():
            return _multiplied((monomial(factor), 1) for factor in node.factors)
        case Power(base, exponent) if (times := monomial(exponent)) and not times[1]:
            if times[0].denominator == 1:
                return _multiplied([(monomial(base), int(times[0]))])
    return None


def _multiplied(factors: Iterable[tuple[Monomial | None, int]]) -> Monomial | None:
    value, powers = Fraction(1), Counter[Coordinate]()
    for term, times in factors:
        if term is None or (times < 0 and not term[0]):
            return None
        factor = exact_power(1 / term[0] if times < 0 else term[0], abs(times))
        value = exact_power(value * factor, 1)
        powers.update({coordinate: n * times for coordinate, n in term[1].items()})
    return value, powers


def factors(node: Node) -> Sequence[Node]:
    """List the factors of a product. Any other node is its own single factor."""
    return node.factors if isinstance(node, Product) else [node]


class _SplitTerm(NamedTuple):
    """A term whose indices all stand in one monomial."""

    fixed: list[Node]  # the factors that hold no index
    degrees: dict[str, Part]  # at each index


def _split(indices: Sequence[str], term: Node) -> _SplitTerm | None:
    """Part a term into its fixed factors and one monomial in the indices, if that can be done."""
    moving = monomial(Product([factor for factor in factors(term) if free_points(factor)]))
    if not moving:
        return None
    number, powers = moving
    if any(coordinate.point not in indices for coordinate in powers):
        return None
    if len(indices) > 2:  # with fewer it may be a trace at given roots, which has no such limit
        check_weight(sum(map(abs, powers.values())))
    series = range(limits.MAX_SERIES)
    degrees = {index: tuple(powers[Coordinate(index, s)] for s in series) for index in indices}
    return _SplitTerm([number, *(f for f in factors(term) if not free_points(f))], degrees)


def without_idle(indices: Sequence[str], term: Node) -> tuple[Sequence[str], Node]:
    """Drop the indices that have the exponent 0, so that sum(x1*x2^0) is a sum over one point."""
    split = _split(indices, term)
    kept = [index for index in indices if split and any(split.degrees[index])]
    if not (split and 0 < len(kept) < len(indices)):
        return indices, term
    powers = (
        raised(Coordinate(i, s), n) for i in kept for s, n in enumerate(split.degrees[i]) if n
    )
    return kept, Product([*split.fixed, *powers])


def repeats(node: Over) -> int:
    """Count the choices of distinct points that give one term, under `each_term_once`."""
    later = Counter(left for left, sign, _ in node.conditions if sign == "<")
    return prod(count + 1 for count in later.values())


def as_functions(node: Over) -> Node | None:
    """Write a sum of one monomial in monomial functions, unless it has negative exponents."""
    split = _split(node.indices, node.term) if node.name == "sum" and not node.outer else None
    if not split or not all(any(part) and min(part) >= 0 for part in split.degrees.values()):
        return None
    others, parts = split
    if sum(map(sum, parts.values())) > limits.MAX_WEIGHT:  # only given roots can answer it
        return None
    shape, signs = tuple(parts.values()), {condition.sign for condition in node.conditions}
    if not signs:
        return Product([*others, *(Member(Basis.MONOMIAL, (part,)) for part in shape)])
    apart = {frozenset(c[::2]) for c in node.conditions if c.sign == "≠"}
    distinct = apart == {*map(frozenset, combinations(parts, 2))}
    alike = [[i for i in parts if parts[i] == part] for part in set(shape)]
    rising = [c for c in node.conditions if c.sign == "<"]
    depth = depths(rising)
    if distinct and signs == {"≠"}:
        others.append(Fraction(symmetries(shape)))
    elif not (  # each term once: equal parts stand in one order, and nothing else is asked
        signs <= {"≠", "<"}
        and (distinct or not alike[1:])
        and all(parts[left] == parts[right] for left, _, right in rising)
        and all(sorted(depth[i] for i in same) == [*range(len(same))] for same in alike)
    ):
        return None
    return Product([*others, Member(Basis.MONOMIAL, shape)])


def first_basis(node: Over) -> list[Basis]:
    """Give the default basis for the answer to a sum of one monomial with negative exponents."""
    split = _split(node.indices, node.term) if node.name == "sum" and not node.outer else None
    parts = [*split.degrees.values()] if split else []
    if any(condition.sign == "≤" for condition in node.conditions):
        return []
    if not parts or any(any(part[1:]) for part in parts) or min(parts)[0] >= 0:
        return []
    heaviest = max((part[0] for part in parts), key=lambda n: (abs(n), n))
    return [Basis.POWER if heaviest > 0 else Basis.ELEMENTARY]


def each_term_once(term: Node, indices: Sequence[str], points: int | None) -> list[Condition]:
    """Give conditions that leave one of all the choices of points which give the same term.

    Each index in turn comes before all those that an exchange, which keeps the term and the earlier
    indices, can put in its place. Terms are compared by their values at random 127-bit numbers.
    """
    if split := _split(indices, term):
        pairs = combinations(indices, 2)
        return [Condition(a, "<", b) for a, b in pairs if split.degrees[a] == split.degrees[b]]
    if len(indices) > _MOST_INDICES:
        raise LimitError(f"a sum has more than {_MOST_INDICES} indices. Write it as monomials.")
    value = _at_random(points)

    def after(order: Sequence[str]) -> int:
        return value(term, dict(zip(indices, order, strict=True))) % _PRIME

    same = after(indices)
    return [
        Condition(first, "<", other)
        for i, first in enumerate(indices)
        for other in indices[i + 1 :]
        if any(
            after([*indices[:i], other, *rest]) == same
            for rest in permutations(index for index in indices[i:] if index != other)
        )
    ]


def idle(term: Node, indices: Sequence[str], points: int | None) -> list[str]:
    """List the indices that cancel in a term that is no monomial, as j does in x_i + x_j - x_j."""
    if not indices[1:] or _split(indices, term):
        return []
    value, same = _at_random(points), dict[int | str, int | str](zip(indices, indices, strict=True))
    whole = value(term, same) % _PRIME
    return [i for i in indices if value(term, {**same, i: ""}) % _PRIME == whole]


def treats_alike(term: Node, one: str, other: str, points: int | None) -> bool:
    """Whether exchanging two indices keeps the term, apart from its sign."""
    value = _at_random(points)
    before, after = value(term, {one: one, other: other}), value(term, {one: other, other: one})
    return (before**2 - after**2) % _PRIME == 0


def _at_random(points: int | None) -> Callable[[Node, Mapping[int | str, int | str]], int]:
    """Make a function that gives a term a value at random numbers, with its indices renamed."""
    random, known = Random(0), dict[object, int]()

    def drawn(key: object) -> int:
        return known.get(key) or known.setdefault(key, random.getrandbits(126))

    def value(node: Node, names: Mapping[int | str, int | str]) -> int:
        match node:
            case Fraction():
                return node.numerator * pow(node.denominator, -1, _PRIME)
            case Coordinate(point, series):
                return drawn((names.get(point, point), series))
            case Sum(terms):
                return sum(n * value(child, names) for n, child in terms) % _PRIME
            case Product():
                return prod(value(child, names) for child in node.factors) % _PRIME
            case Power(base, exponent):
                times = (value(exponent, names) + _PRIME // 2) % _PRIME - _PRIME // 2
                return pow(value(base, names) % _PRIME or (1 if times < 0 else 0), times, _PRIME)
            case Over(name, running, conditions, inner):
                depth = len(names)
                names = {**names, **{index: -depth - i for i, index in enumerate(running)}}
                ways = frozenset(
                    frozenset(pair) if sign == "≠" else (*pair, sign)
                    for left, sign, right in conditions
                    for pair in [(names.get(left, left), names.get(right, right))]
                )
                return drawn((name, len(running), ways, value(inner, names) % _PRIME))
            case Analytic(name, argument):  # all but the first two are even or odd
                inside = value(argument, names) % _PRIME
                if name in ("exp", "log") or 2 * inside < _PRIME:
                    return drawn((name, inside))
                return drawn((name, _PRIME - inside)) * (1 if name[:3] in ("cos", "sec") else -1)
            case Apply() | Combination():
                return drawn(repr(node))
        return points if points and node is COUNT else drawn(node)

    return value
