"""Estimates of what a change of basis or a power will cost, so that a refusal comes before the
work.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from math import comb, log, prod
from operator import mul
from random import Random

from junker_tables import limits
from junker_tables.algebra import schur_abacus
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.young_diagrams import Shape, conjugate, minors
from junker_tables.calculator.ring.arithmetic import ZERO_PART, Element, Ring, check_terms
from junker_tables.combinatorics import (
    Part,
    Partition,
    Weight,
    count_at_least,
    plus,
    weight_of,
)

_LIGHT = 12  # a member below this weight is short in every basis
_MANY_CHARACTERS = 45  # a weight; below it all the characters take about a second
_TRIALS = 200  # random paths; then the estimate is seldom off by the margin
_MARGIN = 1.3  # by which an estimate from trials must pass a limit
_TRIAL_STEPS = 1_000_000  # of the largest product that is made only for an estimate


def determinant(shape: Shape, target: Basis) -> tuple[Basis, Callable[[Shape], Shape]]:
    """Choose the Jacobi-Trudi determinant for a target: its generators, and a map of shapes.

    A Schur function is a determinant of complete functions, and its conjugate one of elementary
    functions.
    """
    return (Basis.COMPLETE, tuple) if target.definition.twisted else (Basis.ELEMENTARY, conjugate)


def check_characters(ring: Ring, terms: Mapping[int, int], weight: int) -> None:
    """Refuse to write Schur functions in power sums if random trials show that it is too long.

    Their calculation walks a tree with a leaf for each partition of the weight. A trial follows
    the path to one random leaf, and weights each node by the inverse of the chance to meet it
    (Knuth's estimate). The seed is fixed, so every machine refuses the same requests.
    """
    if weight < _MANY_CHARACTERS:
        return
    random, steps, nonzero = Random(weight), 0, 0
    all_leaves = _partition_counts(weight)[weight]
    for _ in range(_TRIALS):
        rest, largest, node = weight, weight, dict(terms)
        while rest and any(node.values()):
            parts = range(1, min(rest, largest) + 1)
            cost = sum(schur_abacus.steps_of_moves(node, part) for part in parts)
            steps += cost * all_leaves // _partition_counts(largest)[rest]
            ring.afford(int(steps / _TRIALS / _MARGIN))
            (largest,) = random.choices(
                parts, [_partition_counts(part)[rest - part] for part in parts]
            )
            rest, parent, node = rest - largest, node, {}
            schur_abacus.add_moves(node, parent, -largest)
        if not rest and any(node.values()):
            nonzero += 1
    check_terms(int(all_leaves * nonzero / _TRIALS / _MARGIN))


@cache
def _partition_counts(largest: int) -> list[int]:
    """For each weight, the number of its partitions whose parts do not exceed `largest`."""
    counts = [1] + [0] * limits.MAX_WEIGHT
    for part in range(1, largest + 1):
        for weight in range(part, len(counts)):
            counts[weight] += counts[weight - part]
    return counts


def check_power(ring: Ring, base: Element, exponent: int) -> None:
    """Refuse a power of a polynomial in generators, if its low powers show that it is too long.

    The number of terms grows at least as a power of the exponent, as each new factor adds more.
    """
    if not (base.form and base.form.of_products and base.terms):
        return
    steps, power, growths = ring.steps, base, []
    for times in range(2, exponent // 2 + 1):
        if len(base.terms) * len(power.terms) > _TRIAL_STEPS:
            break
        before, power = len(power.terms), ring.product(base, power)
        growths.append(log(len(power.terms) / before) / log(times / (times - 1)))
        if times > 2:  # the square of a sparse polynomial overstates the growth
            expected = len(power.terms) * (exponent / times) ** min(growths[-2:])
            check_terms(int(expected / _MARGIN))
    ring.steps = steps


class Estimate:
    """The estimate of one change of basis, from counts of partitions."""

    def __init__(self, ring: Ring, source: Basis, target: Basis) -> None:
        self.ring, self.source, self.target = ring, source, target
        self.points = None if target.definition.twisted else ring.points
        self.largest = self.points if target is Basis.ELEMENTARY else None
        self.generator = cache(lambda weight: count_at_least(weight, self.largest))
        """The terms of one generator in those of the target."""

    def check(self, partitions: Sequence[Partition], divided: bool) -> None:
        """Refuse to convert these members if that is too long.

        If `divided`, long division is used.
        """
        source, target = self.source, self.target
        if source.of_products and target.of_products:
            for part in {part for partition in partitions for part in partition}:
                check_terms(self.generator(part))
        if source.of_products and len(partitions) > 100:
            self._horner(partitions)
        heavy = [partition for partition in partitions if sum(map(sum, partition)) >= _LIGHT]
        sizes = [self._terms(partition) for partition in heavy]
        check_terms(max(sizes, default=0))
        if target is Basis.SCHUR and source.of_products:
            # For each term, a rule for products has run over its rows.
            rows = (min(sum(map(sum, partition)), 6 * (self.points or 99)) for partition in heavy)
            steps = max(map(mul, sizes, rows), default=0)
            self.ring.afford(steps * (3 if source is Basis.POWER else 15))
        elif source is Basis.SCHUR and target is Basis.POWER:
            for partition in heavy:  # at least those of its longest hook
                check_terms(self.generator((sum(partition[0]) + len(partition) - 1,)))
        elif source is Basis.SCHUR and target.of_products:
            self._minors([tuple(map(sum, partition)) for partition in heavy])
        elif not (source.of_products or divided) and target.definition.core is Basis.ELEMENTARY:
            # Each monomial function starts from the power sum of its whole weight.
            self.ring.afford(2 * sum(sizes))

    def _terms(self, partition: Partition) -> int:
        """Estimate the terms of one converted member; with Schur functions, from below."""
        source, target, points = self.source, self.target, self.points
        alike = source.definition.twisted == target.definition.twisted
        weight, counts = weight_of(partition), tuple(sorted(Counter(partition).values()))
        if target is Basis.SCHUR and source.of_products:
            # k factors of size n or more have all the shapes of k*n cells in k rows, or columns.
            sizes = [1 if source is Basis.POWER else sum(part) for part in partition]
            if points and source is Basis.ELEMENTARY:
                sizes = [1 for size in sizes if size < points]
            shapes = ((k * n, min(k, points or k)) for k, n in enumerate(sizes, start=1))
            return max((count_at_least((cells,), rows) for cells, rows in shapes), default=1)
        if source is Basis.SCHUR and target is Basis.MONOMIAL and not points:
            return count_at_least(weight, sum(partition[-1]))  # parts up to its shortest row
        if Basis.SCHUR in (source, target):
            return 1
        if not target.of_products and source is Basis.POWER:
            return min(count_at_least(counts, points), count_at_least(weight, points))
        if not target.of_products and source.of_products:
            rows = min(len(partition), points or len(partition))
            return count_at_least(weight, rows if alike else points)
        if source.of_products:
            ways = prod(comb(self.generator(p) + n - 1, n) for p, n in Counter(partition).items())
            return min(ways, self.generator(weight))
        if target is Basis.POWER or not target.of_products:
            return min(count_at_least(counts, None), count_at_least(weight, None))
        return 1 if sum(partition[0]) == 1 and alike else self.generator(weight)

    def _minors(self, shapes: Sequence[Shape]) -> None:
        """Count the steps of the determinants in a dry run.

        One of n rows has a term for each partition of n.
        """
        steps, seen = 0, {determinant(shape, self.target)[1](shape) for shape in shapes}
        waiting = [*seen]
        for shape in waiting:
            for _, degree, minor in minors(shape):
                if minor and degree <= (self.largest or degree):
                    steps += 200 + (0 if self.largest else 2 * self.generator((len(minor),)))
                    if minor not in seen:
                        waiting.append(minor)
                        seen.add(minor)
            self.ring.afford(steps)

    def _horner(self, partitions: Sequence[Partition]) -> None:
        """Count the steps of converting products of generators, in a dry run.

        Monomial functions multiply more slowly than power sums do, so the same count serves for
        them, unless few points leave few of them.
        """
        source, target, points = self.source, self.target, self.ring.points
        if target.of_products or (source is not Basis.POWER and points is None):
            check_substitution(self.ring, partitions, self.generator)


def check_substitution(
    ring: Ring, partitions: Sequence[Partition], most: Callable[[Weight], int], scale: float = 1
) -> None:
    """Refuse `change_of_basis.substituted` by a dry run, which counts the terms of each weight.

    `most` gives the number of all terms of a weight, and each image is taken to have them all.
    The steps that are counted are multiplied by `scale`.
    """
    steps, grown = 0, cache(plus)

    def sizes(partitions: Sequence[Partition]) -> dict[Weight, int]:
        nonlocal steps
        groups: dict[Part, list[Partition]] = {}
        by_weight = {}
        for parts in partitions:
            if parts:
                groups.setdefault(parts[-1], []).append(parts[:-1])
            else:
                by_weight[ZERO_PART] = 1
        for part, rest in groups.items():
            for weight, size in (sizes(rest) if rest != [()] else {ZERO_PART: 1}).items():
                total, products = grown(weight, part), size * most(part)
                by_weight[total] = min(by_weight.get(total, 0) + products, most(total))
                steps += 2 * products  # multiplied, then added
        ring.afford(int(steps * scale))
        return by_weight

    sizes(partitions)
