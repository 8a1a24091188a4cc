"""Collecting a long polynomial in coordinates into monomial functions, term by term.

A polynomial is symmetric if it has all the images of each of its terms, with one coefficient.
Counting them needs no ring with a variable for each coordinate, which is slow for many points.
"""

from fractions import Fraction
from functools import cache
from math import perm

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import Combination, Coordinate, Node, Power, Product, Sum
from junker_tables.combinatorics import Partition, symmetries

_LONG = 500  # terms, from which on this is the quicker way

_Monomial = frozenset[tuple[Coordinate, int]]


def as_orbit_sums(question: Node, points: int) -> Combination | None:
    """Give a long sum of monomials in monomial functions, or None if it is no symmetric one."""
    if not isinstance(question, Sum) or len(question.terms) < _LONG:
        return None
    if (polynomial := _coefficients(question)) is None:
        return None
    orbits: dict[Partition, list[Fraction | int]] = {}
    for monomial, coefficient in polynomial.items():
        if coefficient:
            orbits.setdefault(_partition(monomial), []).append(coefficient)
    for parts, coefficients in orbits.items():
        size = perm(points, len(parts)) // symmetries(parts)
        if coefficients.count(coefficients[0]) != size:
            return None
    terms = {(parts, 0): Fraction(coefficients[0]) for parts, coefficients in orbits.items()}
    return Combination(Basis.MONOMIAL, terms)


def _coefficients(question: Sum) -> dict[_Monomial, Fraction | int] | None:
    """The coefficient of each monomial, if each term is a product of numbers and coordinates."""
    polynomial: dict[_Monomial, Fraction | int] = {}
    as_power = cache(_as_power)
    for sign, term in question.terms:
        coefficient: Fraction | int = sign
        exponents: dict[Coordinate, int] = {}
        for factor in term.factors if isinstance(term, Product) else [term]:
            if type(factor) is Fraction:
                coefficient *= factor
            elif power := as_power(factor):
                exponents[power[0]] = exponents.get(power[0], 0) + power[1]
            else:
                return None
        monomial = frozenset(exponents.items())
        polynomial[monomial] = polynomial.get(monomial, 0) + coefficient
    return polynomial


def _as_power(factor: Node) -> tuple[Coordinate, int] | None:
    match factor:
        case Coordinate():
            return factor, 1
        case Power(Coordinate() as base, Fraction(numerator=times, denominator=1)) if times > 0:
            return base, times
    return None


def _partition(monomial: _Monomial) -> Partition:
    """The degrees at each of its points, in an order that does not depend on the points."""
    degrees: dict[int | str, list[int]] = {}
    for (point, series), exponent in monomial:
        degrees.setdefault(point, [0] * limits.MAX_SERIES)[series] = exponent
    return tuple(sorted(map(tuple, degrees.values())))
