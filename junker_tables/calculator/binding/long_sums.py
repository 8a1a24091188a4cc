"""Binding a very long sum, which the parser has read as lists of a few different factors."""

from collections.abc import Sequence
from fractions import Fraction
from operator import add
from typing import Any

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.summands import factors as factors_of
from junker_tables.calculator.bound_tree import Combination, Member, Node, Power, Product, Sum
from junker_tables.combinatorics import Part, Partition
from junker_tables.syntax.long_sums import FlatTerm


def long_sum(factors: Sequence[Node], terms: Sequence[FlatTerm]) -> Node:
    """Join bound factors into their sum: one combination, if all terms are members of one basis."""
    members = [_as_member(factor) for factor in factors]
    bases = {member.basis if member else None for member in members}
    if len(bases) == 1 and (basis := bases.pop()):
        one_each = all(len(term.factors) + bool(term.monomial) < 2 for term in terms)
        if basis.of_products or one_each:
            return _combination(basis, [member.parts for member in members if member], terms)
    parts = [member.parts if member else () for member in members]
    return Sum([_product(term, factors, parts) for term in terms])


def _as_member(factor: Node) -> Member | None:
    """The member of a basis that a factor is. A power of a generator is one too."""
    match factors_of(factor):
        case [Member() as member] | [Fraction(numerator=1, denominator=1), Member() as member]:
            return member
        case [Power(Member(basis, parts), Fraction(numerator=times, denominator=1))]:
            if basis.of_products and 0 <= times <= limits.MAX_WEIGHT:
                return Member(basis, parts * times)
    return None


def _combination(basis: Basis, parts: Sequence[Partition], terms: Sequence[FlatTerm]) -> Node:
    """`parts` has those of each factor."""
    coefficients: dict[tuple[Partition, int], Any] = {}  # whole numbers stay ints, for speed
    for number, places, monomial in terms:
        key = sum(map(parts.__getitem__, places), _monomial_parts(monomial, parts)), 0
        coefficients[key] = coefficients[key] + number if key in coefficients else number
    return Combination(basis, coefficients)


def _product(
    term: FlatTerm, factors: Sequence[Node], parts: Sequence[Partition]
) -> tuple[int, Node]:
    """One term as a product, with its sign."""
    nodes = [factors[place] for place in term.factors]
    if term.monomial:
        nodes.append(Member(Basis.MONOMIAL, _monomial_parts(term.monomial, parts)))
    if term.coefficient not in (1, -1) or not nodes:
        nodes.insert(0, abs(Fraction(term.coefficient)))
    return -1 if term.coefficient < 0 else 1, Product(nodes)


def _monomial_parts(monomial: Sequence[tuple[int, int]], parts: Sequence[Partition]) -> Partition:
    """The degrees at each point of a monomial function: those of its factors there, added up."""
    degrees: dict[int, Part] = {}
    for point, place in monomial:
        (part,) = parts[place]
        degrees[point] = tuple(map(add, degrees[point], part)) if point in degrees else part
    return tuple(degrees.values())
