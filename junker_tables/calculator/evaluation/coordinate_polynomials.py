"""Polynomials written out in the coordinates of some points, and how permutations act on them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, combinations_with_replacement, product
from math import comb, perm, prod
from random import Random
from typing import Any

from junker_tables import limits
from junker_tables.calculator.ring.arithmetic import Element, Ring, check_terms, check_weight
from junker_tables.coefficients.polynomials import Poly, primitive, to_flint
from junker_tables.coefficients.rational_functions import Field
from junker_tables.combinatorics import Part, symmetries

Exponents = tuple[int, ...]


class Coordinates:
    """The variables of a field that are coordinates: one for each point and series.

    They are the last variables of the field.
    """

    def __init__(self, field: Field, points: int, series: Sequence[int]) -> None:
        self.field, self.points, self.series = field, points, series
        self.start = len(field.names) - points * len(series)

    @staticmethod
    def names(points: int, series: Sequence[int]) -> list[str]:
        """Return the names of the variables for so many points in these series."""
        return [f"_x{point}_{s}" for point in range(1, points + 1) for s in series]

    def places(self, point: int) -> slice:
        """Return the places of one point's coordinates among the variables of the field."""
        return slice(*(self.start + n * len(self.series) for n in (point - 1, point)))

    def variable(self, point: int, series: int) -> Poly:
        """Return the coordinate of a point in one series, as a polynomial."""
        return self.field.ring.gen(self.places(point).start + self.series.index(series))

    def occur_in(self, value: Poly) -> bool:
        """Tell whether any coordinate occurs in a polynomial."""
        return any(degree > 0 for degree in value.degrees()[self.start :])

    def renamed(self, value: Poly, images: Mapping[int, int]) -> Poly:
        """Replace some points of a polynomial by their images."""
        gens = list(self.field.ring.gens())
        self.field.work.spend(len(value) * len(gens) * (1 + len(gens) // 8))
        moved = gens[:]
        for old, new in images.items():
            moved[self.places(old)] = gens[self.places(new)]
        return value.compose(*moved)

    def generating(self, points: Sequence[int] = ()) -> list[dict[int, int]]:
        """Return a swap and a rotation, which generate all permutations of the points."""
        points = points or range(1, self.points + 1)
        cycles = [points[:2], points][: len(points) - 1]
        return [dict(zip(cycle, [*cycle[1:], cycle[0]], strict=True)) for cycle in cycles]

    def is_symmetric(self, value: Poly, points: Sequence[int] = ()) -> bool:
        """Tell whether a polynomial is symmetric in these points, or by default in all."""
        return all(self.renamed(value, move) == value for move in self.generating(points))

    def with_images(self, value: Poly) -> Poly:
        """Multiply the images of a polynomial into a symmetric one that has all their zeros."""
        images, total = [primitive(value)], self.field.one
        for image in images:
            total = self.field.work.times(total, image)
            for point in range(1, self.points):
                other = primitive(self.renamed(image, {point: point + 1, point + 1: point}))
                if other not in images:
                    images.append(other)
        return total if self.is_symmetric(total) else self.field.work.times(total, total)

    def changing_swap(self, top: Poly, bottom: Poly) -> int:
        """Find the first point whose swap with the next changes an unsymmetric quotient."""
        random, size = Random(0), len(self.series)
        while True:
            at = [to_flint(random.getrandbits(32)) for _ in self.field.names]
            above, below = top(*at), bottom(*at)
            for point in range(1, self.points):
                a, b, c = (self.start + (point + i) * size for i in (-1, 0, 1))
                swapped = [*at[:a], *at[b:c], *at[a:b], *at[c:]]
                if top(*swapped) * below != bottom(*swapped) * above:
                    return point

    def spread(self, ring: Ring, element: Element) -> Poly:
        """Write a combination of monomial functions out in the coordinates."""
        partitions = {code: ring.codes.decode(code) for code in element.terms}
        count = sum(perm(self.points, len(p)) // symmetries(p) for p in partitions.values())
        check_terms(count)
        ring.spend(count * (100 + self.points))
        terms, blank = {}, (0,) * len(self.series)
        for code, partition in partitions.items():
            parts = Counter(tuple(part[s] for s in self.series) for part in partition)
            for placed in _placed(list(parts.items()), range(self.points)):
                degrees = (n for point in range(self.points) for n in placed.get(point, blank))
                terms[(0,) * self.start + tuple(degrees)] = element.terms[code]
        return self.field.ring.from_dict(terms) / element.denominator

    def collected(self, ring: Ring, value: Poly) -> Iterator[tuple[Exponents, Any, int]]:
        """Collect a symmetric polynomial into monomial functions.

        Each term comes as the exponents of the other variables, a coefficient and the code of a
        monomial function.
        """
        size = len(self.series)
        for exponents, coefficient in self._falling_terms(value):
            parts = [exponents[i : i + size] for i in range(self.start, len(exponents), size)]
            if parts == sorted(parts, reverse=True):
                check_weight(sum(map(sum, parts)))
                full = (dict(zip(self.series, part, strict=True)) for part in parts if any(part))
                code = ring.codes.encode(
                    tuple(p.get(s, 0) for s in range(limits.MAX_SERIES)) for p in full
                )
                yield exponents[: self.start], coefficient, code

    def _falling_terms(self, value: Poly) -> Iterator[tuple[Exponents, Any]]:
        """Yield at least the terms whose exponents fall from point to point.

        A large polynomial is asked for these terms, and not read through.
        """
        degrees = [int(n) for n in value.degrees()]
        others = [range(n + 1) for n in degrees[: self.start]]
        asked = comb(max(degrees[-1], 0) + self.points, self.points) * prod(map(len, others))
        if len(self.series) > 1 or asked > len(value):
            return ((tuple(map(int, powers)), n) for powers, n in value.terms())
        falling = list(combinations_with_replacement(range(degrees[-1], -1, -1), self.points))
        wanted = (first + rest for first in product(*others) for rest in falling)
        return ((powers, n) for powers in wanted if (n := value[powers]))


def _placed(parts: list[tuple[Part, int]], free: Sequence[int]) -> Iterator[dict[int, Part]]:
    if not parts:
        yield {}
        return
    part, times = parts[0]
    for chosen in combinations(free, times):
        rest = [point for point in free if point not in chosen] if parts[1:] else []
        yield from (dict.fromkeys(chosen, part) | other for other in _placed(parts[1:], rest))
