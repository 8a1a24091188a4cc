"""Polynomials written out in the coordinates x1, y1, x2, … of a given number of points.

A coordinate has a prime as a part does, under the pair (point, series).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import perm, prod

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Polynomial
from junker_tables.calculator.ring import ZERO_PART, Element, Ring, check_terms
from junker_tables.combinatorics import Part, Partition, as_partition, symmetries
from junker_tables.errors import InputError


def coordinate(ring: Ring, point: int, series: int) -> Element:
    return Element("coordinates", {ring.codes.prime((point, series)): 1}, 1, 1)


def parts_by_point(ring: Ring, code: int) -> dict[int, Part]:
    """What each point gives to one term."""
    degrees: dict[int, list[int]] = {}
    for prime, times in ring.codes.factors(code):
        point, series = ring.codes.part[prime]
        degrees.setdefault(point, list(ZERO_PART))[series] = times
    return {point: tuple(part) for point, part in degrees.items()}


def spread(ring: Ring, element: Element) -> Element:
    """Write out a combination of monomial functions."""
    assert ring.points is not None
    partitions = {code: ring.codes.decode(code) for code in element.terms}
    count = sum(_orbit(ring.points, partition) for partition in partitions.values())
    check_terms(count)
    ring.spend(count * (100 + ring.points))
    terms: Polynomial = {}
    for code, partition in partitions.items():
        for term in _placed(ring, list(Counter(partition).items()), range(1, ring.points + 1)):
            terms[term] = element.terms[code]
    return element._replace(form="coordinates", terms=terms)


def collect(ring: Ring, element: Element) -> Element:
    """The monomial functions of a symmetric polynomial. Any other is refused."""
    assert ring.points is not None
    placed = {code: parts_by_point(ring, code) for code in element.terms}
    orbits: dict[Partition, list[int]] = {}
    for code, parts in placed.items():
        orbits.setdefault(as_partition(parts.values()), []).append(code)
    terms: Polynomial = {}
    for partition, codes in orbits.items():
        value = terms[ring.codes.encode(partition)] = element.terms[codes[0]]
        if len(codes) < _orbit(ring.points, partition) or any(
            element.terms[code] != value for code in codes
        ):
            first = _changing_swap(ring, element.terms, {code: placed[code] for code in codes})
            raise InputError(
                f"the polynomial is not symmetric in {ring.points} points: swapping points "
                f"{first} and {first + 1} changes it. Check it, and the number of points."
            )
    return element._replace(form=Basis.MONOMIAL, terms=terms)


def _changing_swap(ring: Ring, terms: Polynomial, orbit: dict[int, dict[int, Part]]) -> int:
    """Swaps of neighbours generate all permutations, so one of them changes a faulty orbit."""
    swaps = []
    for code, parts in orbit.items():
        for first in {n for point in parts for n in (point - 1, point)} - {0, ring.points}:
            other = {first: first + 1, first + 1: first}
            image = prod(_term(ring, other.get(n, n), part) for n, part in parts.items())
            if terms.get(image) != terms[code]:
                swaps.append(first)
    return min(swaps)


def _orbit(points: int, partition: Partition) -> int:
    return perm(points, len(partition)) // symmetries(partition)


def _placed(ring: Ring, parts: list[tuple[Part, int]], free: Sequence[int]) -> Iterator[int]:
    if not parts:
        yield 1
        return
    part, times = parts[0]
    for chosen in combinations(free, times):
        code = prod(_term(ring, point, part) for point in chosen)
        rest = [point for point in free if point not in chosen] if parts[1:] else []
        yield from (code * other for other in _placed(ring, parts[1:], rest))


def _term(ring: Ring, point: int, part: Part) -> int:
    return prod(ring.codes.prime((point, series)) ** n for series, n in enumerate(part) if n)
