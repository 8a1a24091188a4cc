"""Evaluating a bound question at given points modulo a prime, straight from the definitions."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from math import prod
from random import Random
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Coordinate,
    Count,
    Letter,
    Member,
    Moved,
    Node,
    Over,
    Power,
    Product,
    Sum,
)
from junker_tables.calculator.named_functions import FUNCTIONS
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Coefficients
from junker_tables.combinatorics import Part, Partition

PRIME = 3_141_592_653_589_793_239
_LARGEST_EXPONENT = 10**6


class Unchecked(Exception):
    """Raised when the budget of the check is spent, or the question has no value at the points."""


class ModularEvaluator:
    """An evaluator of questions at `count` points, modulo a prime or a power of it.

    Points beyond those given are zero, and then no sum may run over them.
    """

    def __init__(
        self,
        points: Sequence[Sequence[int]],
        count: int,
        spend: Callable[[int], None],
        prime: int = PRIME,
        power: int = 1,
    ) -> None:
        """Prepare to calculate modulo `prime` to the `power`, with each step counted by `spend`."""
        self.points, self.count, self.spend = points, count, spend
        self.prime, self.modulus = prime, int(prime**power)
        self._member = ValuesAtPoints(points, self.modulus, spend).member
        self._known: dict[object, int] = {}

    def value(self, node: Node, at: Mapping[str, Any] = {}) -> int:
        """Evaluate a node. `at` gives the point of each index, counted from 1."""
        if at and not isinstance(node, Over | Member | Combination):
            return self.reduced(self._value(node, at))
        key = (node, *map(at.get, node.outer)) if isinstance(node, Over) else id(node)
        if key not in self._known:
            self._known[key] = self.reduced(self._value(node, at))
        return self._known[key]

    def reduced(self, value: int) -> int:
        """Return the residue of a number."""
        return value % self.modulus

    def exponent(self, node: Node, at: Mapping[str, int] = {}) -> int:
        """Evaluate a node that stands for a small whole number, which may be negative."""
        whole = (int(self.value(node, at)) + _LARGEST_EXPONENT) % self.prime - _LARGEST_EXPONENT
        if whole > _LARGEST_EXPONENT:
            raise Unchecked
        return whole

    def derivative(self, node: Node, series: int, gain: Part) -> int:
        """Apply one of Junker's operators to a node, at the points.

        Modulo p², f(x + p·v) is f(x) plus p times the derivative of f along v.
        """
        moved = [[*point] for point in self.points]
        for point in moved:
            point[series] += self.prime * prod(map(pow, point, gain))
        before, after = (self._at(points, 2) for points in (self.points, moved))
        return (after.value(node) - before.value(node)) // self.prime

    def _at(self, points: Sequence[Sequence[int]], power: int = 1) -> "ModularEvaluator":
        return ModularEvaluator(points, self.count, self.spend, self.prime, power)

    def _value(self, node: Node, at: Mapping[str, int]) -> int:
        self.spend(4)
        match node:
            case Product(factors):
                return prod(self.value(factor, at) for factor in factors)
            case Sum(terms):
                return sum(n * self.value(term, at) for n, term in terms)
            case Power(base, exponent):
                return self._power(self.value(base, at), self.exponent(exponent, at))
            case Coordinate(point, series):
                return self.points[(at[point] if isinstance(point, str) else point) - 1][series]
            case Fraction():
                return node.numerator * self._power(node.denominator, -1)
            case Letter(name) if number := radicand(name):
                from flint import fmpz

                return int(fmpz(number % self.prime).sqrtmod(self.prime))
            case Moved(moved, order):
                return self._at([self.points[point - 1] for point in order]).value(moved)
            case Letter(name):
                return Random(name).randrange(PRIME)
            case Count():
                return self.count
            case Member(basis, parts):
                return self._members(basis)(parts)
            case Combination(basis, coefficients):
                return self._combination(basis, coefficients)
            case Over():
                return self._over(node, at)
        assert isinstance(node, Apply)
        return self._named_function(node, at)

    def _named_function(self, node: Apply, at: Mapping[str, int]) -> int:
        if definition := FUNCTIONS[node.name].definition:
            return definition(self, node.data, *node.operands)
        assert node.result is not None
        return self.value(node.result, at)

    def _combination(self, basis: Basis, coefficients: Coefficients) -> int:
        """Add up the terms of each denominator first, so that each is inverted only once."""
        self.spend(sum([1 + len(parts) // 2 for parts, _ in coefficients]))
        member, totals = self._members(basis), defaultdict[tuple[int, int], int](int)
        for (parts, power), n in coefficients.items():
            if value := member(parts):
                top, bottom = n.as_integer_ratio()
                totals[bottom, power] += top * value
        return sum(
            total * self._power(bottom, -1) * self.count**power
            for (bottom, power), total in totals.items()
        )

    def _over(self, node: Over, at: Mapping[str, int]) -> int:
        total = 1 if node.name == "product" else 0
        for chosen in self._choices(node, at, node.indices):
            term = self.value(node.term, chosen)
            total = total + term if node.name == "sum" else self.reduced(total * term)
        return total

    def _members(self, basis: Basis) -> Callable[[Partition], int]:
        if not basis.of_products:
            return partial(self._member, basis)
        generator = cache(lambda part: self.reduced(self._member(basis, (part,))))
        # The largest part comes first, and at few points its elementary function is mostly 0.
        return lambda parts: prod(map(generator, parts)) if not parts or generator(parts[0]) else 0

    def _choices(
        self, node: Over, at: Mapping[str, int], indices: Sequence[str]
    ) -> Iterator[Mapping[str, int]]:
        if not indices:
            yield at
        for point in range(1, self.count + 1) if indices else ():
            self.spend(3 + len(node.conditions))
            chosen = {**at, indices[0]: point}
            decided = ((chosen.get(a), sign, chosen.get(b)) for a, sign, b in node.conditions)
            if all(self._holds(a, sign, b) for a, sign, b in decided if a and b):
                yield from self._choices(node, chosen, indices[1:])

    def _holds(self, a: int, sign: str, b: int) -> bool:
        return {"≠": a != b, "<": a < b, "≤": a <= b, "→": (b - a - 1) % self.count == 0}[sign]

    def _power(self, base: int, exponent: int) -> int:
        if exponent < 0 and not base % self.prime:
            raise Unchecked
        return pow(base, exponent, self.modulus)
