"""One function from one basis into another, without a table."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb, prod
from random import Random

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.values import Values
from junker_tables.calculator.ring import ZERO_PART, Element, Form, Ring, check_terms
from junker_tables.combinatorics import (
    Part,
    Partition,
    Weight,
    count_at_least,
    multinomial,
    plus,
    unit_parts,
    vector_factorial,
    weight_of,
)

_Term = tuple[Partition, int, int]  # the parts, the code of the power of r, the coefficient


class Converter:
    """
    >>> ring = Ring()
    >>> s12 = ring.member(Basis.POWER, [(1, 1)])
    >>> ring.terms(Converter(ring).convert(s12, Basis.ELEMENTARY))
    {(((1, 0), (0, 1)), 0): Fraction(1, 1), (((1, 1),), 0): Fraction(-1, 1)}
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self._generators: dict[tuple[Basis, Part, Basis], Element] = {}
        self._monomials: dict[tuple[Partition, Basis], Element] = {}

    def convert(self, element: Element, target: Form) -> Element:
        ring, source = self.ring, element.form
        if source is None or target is None or source == target:
            return element._replace(form=target or source)
        terms = [
            (ring.codes.decode(code // (code & -code)), code & -code, value)
            for code, value in element.terms.items()
        ]
        if source is not Basis.MONOMIAL and len(terms) > 100:
            self._estimate(terms, source, target)
        self._check_size([term[0] for term in terms], source, target)
        if source is Basis.MONOMIAL:
            pieces = [
                (value, ring.product(Element(None, {scalar: 1}), self._monomial(parts, target)))
                for parts, scalar, value in terms
            ]
            total = ring.combine(pieces)
        else:
            total = self._substitute(terms, source, target)
        total = ring.combine([(Fraction(1, element.denominator), total)])
        return total._replace(form=target, weight=element.weight)

    def finished(self, element: Element, target: Basis) -> Element:
        """As `convert`, but a function that vanishes for the points is 0 in every basis."""
        element, points = self.convert(element, target), self.ring.points
        if points is None or points >= element.weight:
            return element
        values = Values(sample_points(points))
        terms = self.ring.terms(element).items()
        if sum(n * values.member(target, partition) for (partition, _), n in terms):
            return element
        return element if self.convert(element, Basis.MONOMIAL).terms else Element(target, {})

    def generator(self, source: Basis, part: Part, target: Basis) -> Element:
        """One elementary function or power sum in another basis."""
        key, ring = (source, part, target), self.ring
        if key not in self._generators:
            if target is source:
                found = ring.member(source, [part])
            elif target is Basis.MONOMIAL:
                found = ring.member(target, [part] if source is Basis.POWER else unit_parts(part))
            elif source is Basis.POWER:
                terms = ring.generators.power_sum(part)
                found = Element(target, terms, multinomial(part), sum(part))
            else:
                terms = ring.generators.elementary(part)
                found = Element(target, terms, vector_factorial(part), sum(part))
            self._generators[key] = found
        return self._generators[key]

    def _substitute(self, terms: Sequence[_Term], source: Basis, target: Basis) -> Element:
        """Horner's rule. Taking out the smallest part first keeps the large products few."""
        groups: dict[Part, list[_Term]] = {}
        pieces = []
        for parts, scalar, value in terms:
            if parts:
                groups.setdefault(parts[-1], []).append((parts[:-1], scalar, value))
            else:
                pieces.append((value, Element(None, {scalar: 1})))
        for part, rest in groups.items():
            inner = self._substitute(rest, source, target)
            pieces.append((1, self.ring.product(self.generator(source, part, target), inner)))
        return pieces[0][1] if len(pieces) == len(groups) == 1 else self.ring.combine(pieces)

    def _estimate(self, terms: Sequence[_Term], source: Basis, target: Basis) -> None:
        """Refuse after a dry run of `_substitute`, which counts the terms of each weight.

        Monomial functions multiply more slowly than power sums do, so the same count serves for
        them, unless few points leave few of them.
        """
        points, steps = self.ring.points, 0
        if target is Basis.MONOMIAL and (source is Basis.POWER or points is not None):
            return
        largest = points if target is Basis.ELEMENTARY else None
        most = cache(lambda weight: count_at_least(weight, largest))
        grown = cache(plus)

        def sizes(partitions: Sequence[Partition]) -> dict[Weight, int]:
            nonlocal steps
            groups: dict[Part, list[Partition]] = {}
            found = {}
            for parts in partitions:
                if parts:
                    groups.setdefault(parts[-1], []).append(parts[:-1])
                else:
                    found[ZERO_PART] = 1
            for part, rest in groups.items():
                for weight, size in (sizes(rest) if rest != [()] else {ZERO_PART: 1}).items():
                    total, products = grown(weight, part), size * most(part)
                    found[total] = min(found.get(total, 0) + products, most(total))
                    steps += 2 * products  # multiplied, then added
            self.ring.afford(steps)
            return found

        sizes([term[0] for term in terms])

    def _monomial(self, partition: Partition, target: Basis) -> Element:
        """Newton's formula, with each distinct part in the role of a series."""
        key, ring = (partition, target), self.ring
        if key in self._monomials:
            return self._monomials[key]
        if not partition:
            found = ring.number(1)
        elif target is Basis.ELEMENTARY and sum(partition[0]) == 1:
            found = ring.member(target, [weight_of(partition)])
        else:
            others, pieces = Counter(partition[1:]), []
            for taken in product(*(range(n + 1) for n in others.values())):
                joined = Counter(dict(zip(others, taken, strict=True)))
                part = weight_of((partition[0], *joined.elements()))
                rest = self._monomial(tuple((others - joined).elements()), target)
                factor = Fraction((-1) ** sum(taken) * multinomial(taken), others[partition[0]] + 1)
                ring.spend(200)
                pieces.append(
                    (factor, ring.product(self.generator(Basis.POWER, part, target), rest))
                )
            found = ring.combine(pieces)
        self._monomials[key] = found
        return found

    def _check_size(self, partitions: Sequence[Partition], source: Basis, target: Basis) -> None:
        """Refuse from counts of partitions, before the work starts."""
        points = self.ring.points
        largest = points if target is Basis.ELEMENTARY else None
        if Basis.MONOMIAL not in (source, target):
            for part in {part for partition in partitions for part in partition}:
                count = count_at_least(part, largest)
                check_terms(count)
                polarizations = sum(part) - max(part) + 1
                self.ring.afford(polarizations * count * (10 + sum(part)) // 2)
        for partition in partitions:
            weight, counts = weight_of(partition), tuple(sorted(Counter(partition).values()))
            if sum(weight) < 12:
                continue
            if target is Basis.MONOMIAL and source is Basis.ELEMENTARY:
                bound = count_at_least(weight, min(len(partition), points or len(partition)))
            elif target is Basis.MONOMIAL:
                bound = min(count_at_least(counts, points), count_at_least(weight, points))
            elif source is not Basis.MONOMIAL:
                sizes = Counter(partition).items()
                ways = prod(comb(count_at_least(part, largest) + n - 1, n) for part, n in sizes)
                bound = min(ways, count_at_least(weight, largest))
            elif target is Basis.POWER:
                bound = min(count_at_least(counts, None), count_at_least(weight, None))
            else:
                bound = 1 if sum(partition[0]) == 1 else count_at_least(weight, largest)
            check_terms(bound)


def sample_points(count: int) -> list[list[int]]:
    random = Random(1896)
    return [[random.getrandbits(16) for _ in ZERO_PART] for _ in range(count)]
