"""The identities between the elementary functions, or the power sums, of R points (§6, §7.3).

The monomial functions of at most R parts are independent. So the relations of one weight are the
linear dependencies between the products of generators, once these are written in monomials.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.delta import polarize
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.book.catalogue import weight_text
from junker_tables.book.order import product_rank
from junker_tables.calculator.relations import lattices
from junker_tables.calculator.relations.lattices import Vector
from junker_tables.calculator.ring.arithmetic import Element, Ring, check_weight, padded
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.combinatorics import (
    Part,
    Partition,
    Weight,
    as_partition,
    count_at_least,
    minus,
    part_rank,
)
from junker_tables.errors import InputError, LimitError

_A1, _A2, _A11, _A12, _A22 = (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)

# Junker's name gives the points and the weight. Just one relation there has the degree points + 1,
# and the coefficient of one product fixes his scaling (§6.1). Weight (3,3) has more than one, and
# his is Δ_x^y of that of weight (4,2).
NAMED: dict[str, tuple[int, Weight, tuple[Partition, int] | str]] = {
    "II22": (2, (2, 2), ((_A12, _A12), 1)),
    "III32": (3, (3, 2), ((_A12, _A12, _A1), 1)),
    "III23": (3, (2, 3), ((_A12, _A12, _A2), 1)),
    "III42": (3, (4, 2), ((_A11, _A12, _A12), -1)),
    "III33": (3, (3, 3), "III42"),
    "III24": (3, (2, 4), ((_A12, _A12, _A22), -1)),
    "IV42": (4, (4, 2), ((_A11, _A12, _A12), -2)),
    "IV33": (4, (3, 3), "IV42"),
    "IV24": (4, (2, 4), ((_A12, _A12, _A22), -2)),
}


class Relation(NamedTuple):
    """A combination of products of generators that vanishes, with Junker's name if it has one."""

    weight: Weight
    terms: dict[Partition, int]
    name: str | None = None


@cache
def named_relation(name: str) -> Relation:
    """Calculate one of the relations that Junker names, such as II22, in his scaling."""
    points, weight, origin = NAMED[name]
    if isinstance(origin, str):
        codes = PrimeEncoding()
        before = {codes.encode(p): n for p, n in named_relation(origin).terms.items()}
        image = polarize(codes, before, Basis.ELEMENTARY, 0, 1)
        return Relation(weight, {codes.decode(code): n for code, n in image.items() if n}, name)
    partition, coefficient = origin
    search = Search(points, Basis.ELEMENTARY)
    products = search.products(weight, points + 1)
    (vector,) = search.kernel(products)
    scale = Fraction(coefficient, vector[products.index(partition)])
    terms = {p: int(n * scale) for p, n in zip(products, vector, strict=True) if n}
    return Relation(weight, terms, name)


def weights_up_to(total: int) -> list[Weight]:
    """List the weights in two series up to a total weight.

    >>> weights_up_to(2)
    [(1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
    """
    return [(n - k, k) for n in range(1, check_weight(total) + 1) for k in range(n + 1)]


class Search:
    """The search for the relations of one number of points, in one basis."""

    def __init__(self, points: int, basis: Basis) -> None:
        self.points, self.basis = points, basis
        self._largest = points if basis is Basis.ELEMENTARY else None
        self._converter = Converter(Ring(points))
        self._rows: dict[Partition, Element] = {(): self._converter.ring.number(1)}
        self._products: dict[tuple[Weight, int | None], list[Partition]] = {}

    def default_reach(self) -> int:
        """Return the total weight up to which is searched by default.

        Junker's lowest relations end at weight 2R, and the search goes two further if the limit
        allows.
        """
        fitting = (
            total
            for total in range(min(2 * self.points + 2, 20), self.points + 1, -1)
            if count_at_least((total - total // 2, total // 2), self._largest)
            <= limits.MAX_PRODUCTS
        )
        return next(fitting, self.points + 2)

    def degree_reach(self, degree: int) -> int:
        """Return the highest total weight of a product of so many generators."""
        if self.basis is Basis.POWER:
            raise InputError(
                "power sums have relations of one degree at every weight. Add --weight."
            )
        generators = comb(self.points + 2, 2) - 1
        check_weight(self.points * degree)
        _check_count(comb(generators + degree, degree), f"degree {degree}", limits.MAX_ALL_PRODUCTS)
        return self.points * degree

    def relations(self, weights: Sequence[Weight], degree: int | None) -> Iterator[Relation]:
        """Yield a basis of the relations of each weight."""
        self._check_size(weights, degree)
        for weight in weights:
            products = self.products(weight, degree)
            yield from self._choose(weight, products, [], [products])

    def minimal(self, weights: Sequence[Weight], degree: int | None) -> Iterator[Relation]:
        """Yield the relations that are no sum of multiples of relations of lower weight."""
        self._check_size(weights[::-1], None)
        below = {w for weight in weights for w in product(*(range(n + 1) for n in weight))}
        lower: list[Relation] = []
        for weight in sorted(below, key=lambda w: (sum(w), [-n for n in w]))[1:]:
            products = self.products(weight, None)
            multiples = list(self._multiples(lower, weight, products))
            monomials = sum(1 for _ in _partitions(weight, None, self.points))
            if lattices.rank(multiples) == len(products) - monomials:
                continue
            # Low degrees come first, so that a limit on the degree loses none that could be had.
            degrees = range(self.points + 1, sum(weight) + 1)
            stages = ([p for p in products if len(p) <= n] for n in degrees)
            new = self._choose(weight, products, multiples, stages, len(products) - monomials)
            lower += new
            if weight in weights:
                yield from (r for r in new if degree is None or max(map(len, r.terms)) <= degree)

    def products(self, weight: Weight, degree: int | None) -> list[Partition]:
        """List a weight's products of generators that are not plainly 0, in printed order."""
        if (weight, degree) not in self._products:
            products = []
            for partition in _partitions(weight, self._largest, degree):
                products.append(partition)
                _check_count(len(products), f"weight {weight_text(weight)}", limits.MAX_PRODUCTS)
            products.sort(key=product_rank(weight) if any(weight) else len)
            self._products[weight, degree] = products
        return self._products[weight, degree]

    def kernel(self, products: Sequence[Partition]) -> list[Vector]:
        """Return a basis of the linear relations between some products of generators."""
        if len(products) < 2:
            return []
        return lattices.dependencies([self.row(partition).terms for partition in products])

    def _choose(
        self,
        weight: Weight,
        products: list[Partition],
        known: list[Vector],
        stages: Iterable[list[Partition]],
        dimension: int | None = None,
    ) -> list[Relation]:
        """Extend the known vectors by Junker's relation, then by those of each stage in turn."""
        named = [
            named_relation(name)
            for name, facts in NAMED.items()
            if facts[:2] == (self.points, weight) and self.basis is Basis.ELEMENTARY
        ]
        candidates = [r for r in named if r.terms.keys() <= set(products)]
        for stage in stages:
            for vector in self.kernel(stage):
                terms = {p: n for p, n in zip(stage, vector, strict=True) if n}
                candidates.append(Relation(weight, terms))
            if candidates and (known or named or dimension):
                vectors = [[r.terms.get(p, 0) for p in products] for r in candidates]
                candidates = [candidates[i] for i in lattices.independent(known, vectors)]
                if lattices.rank(known) + len(candidates) == dimension:
                    break
        return candidates

    def _multiples(
        self, relations: Iterable[Relation], weight: Weight, products: list[Partition]
    ) -> Iterator[Vector]:
        position = {partition: index for index, partition in enumerate(products)}
        for relation in relations:
            rest = minus(weight, relation.weight)
            for factor in self.products(rest, None) if min(rest) >= 0 else ():
                vector = [0] * len(products)
                for partition, value in relation.terms.items():
                    vector[position[as_partition(partition + factor)]] = value
                yield vector

    def row(self, partition: Partition) -> Element:
        """Write a product of generators in monomial functions."""
        if partition not in self._rows:
            last = self._converter.generator(self.basis, padded(partition[-1]), Basis.MONOMIAL)
            self._rows[partition] = self._converter.ring.product(last, self.row(partition[:-1]))
        return self._rows[partition]

    def _check_size(self, weights: Sequence[Weight], degree: int | None) -> None:
        total = 0
        for weight in weights:
            check_weight(sum(weight))
            if degree is None or degree >= sum(weight):
                count = count_at_least(weight, self._largest)
                _check_count(count, f"weight {weight_text(weight)}", limits.MAX_PRODUCTS)
            total += len(self.products(weight, degree))
            _check_count(total, "the request", limits.MAX_ALL_PRODUCTS)


def _check_count(count: int, subject: str, limit: int) -> None:
    if count > limit:
        raise LimitError(
            f"{subject} has more than {limit:,} products to search for relations. "
            "Choose a lower --weight or --degree."
        )


def _partitions(
    weight: Weight, largest: int | None, most: int | None, bound: Part | None = None
) -> Iterator[Partition]:
    """Yield the partitions into at most `most` parts, none above `largest` or `bound`."""
    total = sum(weight)
    most = total if most is None else most
    if not total:
        yield ()
        return
    highest = min(largest or total, sum(bound or weight), total)
    for size in range(highest, -(-total // most) - 1, -1) if most else ():
        for part in _parts(weight, size):
            if bound is None or part_rank(part) <= part_rank(bound):
                rests = _partitions(minus(weight, part), largest, most - 1, part)
                yield from ((part, *rest) for rest in rests)


def _parts(weight: Weight, size: int) -> Iterator[Part]:
    """The parts of one total weight that fit in the weight."""
    if not weight:
        yield ()
        return
    for first in range(min(weight[0], size), max(0, size - sum(weight[1:])) - 1, -1):
        yield from ((first, *rest) for rest in _parts(weight[1:], size - first))
