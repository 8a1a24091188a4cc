"""Multiplication by a power sum p_u, as a sparse matrix in each basis.

This is all that the recurrences need to know of the basis of a table's columns.
"""

from itertools import compress
from math import gcd

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, SparseMatrix, integers
from junker_tables.algebra.arrays.partition_index import PartitionIndex, PartitionIndexes
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.combinatorics import Part, Weight, minus, multinomial, squeezed


class PowerSumMultiplication:
    """The matrices of multiplication by power sums, each computed when it is first needed.

    For example, Σx1 · Σx1 = 2 Σx1x2 + Σx1², in the columns Σx1x2 and Σx1²:

    >>> multiplication = PowerSumMultiplication(PartitionIndexes())
    >>> matrix = multiplication.by_power_sum(Basis.MONOMIAL, (2,), (1,))
    >>> matrix.targets.tolist(), matrix.weights.tolist()
    ([0, 1], [2, 1])
    """

    def __init__(self, indexes: PartitionIndexes) -> None:
        self.indexes, self.generators = indexes, Generators(PrimeEncoding())
        self._matrices: dict[tuple[Basis, Weight, Part], SparseMatrix] = {}
        self._expansions: dict[Part, tuple[Array, int]] = {}
        self._unions: dict[tuple[Weight, Part], Array] = {}
        self._codes: dict[Weight, list[int]] = {}

    def by_power_sum(self, basis: Basis, weight: Weight, part: Part) -> SparseMatrix:
        """Return the matrix that multiplies by the power sum of `part`, and so reaches `weight`."""
        if (key := (basis, weight, part)) not in self._matrices:
            rule = {
                Basis.POWER: self._in_power_sums,
                Basis.ELEMENTARY: self._in_elementary,
                Basis.MONOMIAL: self._in_monomials,
                Basis.SCHUR: self._in_schur,
            }[basis]
            self._matrices[key] = rule(self.indexes[squeezed(minus(weight, part))], weight, part)
        return self._matrices[key]

    def joinings(self, weight: Weight, part: Part) -> tuple[Array, Array]:
        """Return the terms of the product rule in which `part` is added to a part already there.

        There is one for each of the `part_counts` of the remaining weight. The two arrays give the
        row of the partition that results, and its coefficient.
        """
        rule = self.by_power_sum(Basis.MONOMIAL, weight, part)
        alone = self.indexes[squeezed(minus(weight, part))].size
        return rule.targets[alone:], rule.weights[alone:]

    def _in_power_sums(self, lower: PartitionIndex, weight: Weight, part: Part) -> SparseMatrix:
        """p_u p_μ is the product for the partition μ with the part u added."""
        targets = self.indexes[weight].having(part)
        return SparseMatrix(np.arange(lower.size), targets, np.ones(lower.size, np.int64))

    def _in_elementary(self, lower: PartitionIndex, weight: Weight, part: Part) -> SparseMatrix:
        """p_u e_μ = Σ c_ν e_ν e_μ, where p_u = Σ c_ν e_ν is the formula that Δ_x^y gives (§2)."""
        if part not in self._expansions:
            terms = self.generators.power_sum(part)
            common = gcd(multinomial(part), *terms.values())
            self._expansions[part] = (
                integers([terms[code] // common for code in self._codes_of(part)]),
                multinomial(part) // common,
            )
        weights, denominator = self._expansions[part]
        targets = self._unions_of(weight, part).ravel()
        sources = np.arange(len(targets)) % lower.size
        return SparseMatrix(sources, targets, weights.repeat(lower.size), denominator)

    def _in_monomials(self, lower: PartitionIndex, weight: Weight, part: Part) -> SparseMatrix:
        """p_u m_μ by the product rule (§4): u takes a new point, or is added to a part of μ.

        The terms come in this order, and those that join a part as in `lower.part_counts`.
        """
        targets, _, counts = self.indexes[weight].part_counts.holding(part)
        sources = np.concatenate([np.arange(lower.size), lower.part_counts.rows])
        return SparseMatrix(sources, targets, counts)

    def _in_schur(self, lower: PartitionIndex, weight: Weight, part: Part) -> SparseMatrix:
        """p_k s_μ by Murnaghan and Nakayama: a bead moves k places, with a sign for each it passes.

        The same move keeps two abacuses in their lexicographic order. So those that can make it
        and those that can undo it match one by one.
        """
        step, beads = part[0], weight[0]
        sources, before = _abacuses(lower, beads)
        targets, after = _abacuses(self.indexes[weight], beads)
        places, movers = (before[:-step] & ~before[step:]).nonzero()
        _, moved = (after[step:] & ~after[:-step]).nonzero()
        passed = before.cumsum(axis=0)
        signs = 1 - 2 * ((passed[places + step, movers] - passed[places, movers]) & 1)
        return SparseMatrix(sources[movers], targets[moved], signs)

    def _unions_of(self, weight: Weight, part: Part) -> Array:
        """Return at j, i the row of ν ∪ μ, for partition j of `part` and i of what remains."""
        weight, part = squeezed(weight), tuple(compress(part, weight))
        index = self.indexes[weight]
        if weight == part:  # μ is empty
            return np.arange(index.size)[:, None]
        if not any(part):  # ν is empty
            return np.arange(index.size)[None]
        if (weight, part) not in self._unions:
            # With v for the smallest part of ν and ρ for the rest of it, ν ∪ μ = v ∪ (ρ ∪ μ).
            unions = []
            for smallest, rows, rest in self.indexes[part].groups:
                all_without_v = self._unions_of(minus(weight, smallest), rest)
                without_v = all_without_v[-len(rows) :]  # the ρ with no part smaller than v
                unions.append(index.having(smallest)[without_v])
            self._unions[weight, part] = np.concatenate(unions)
        return self._unions[weight, part]

    def _codes_of(self, weight: Weight) -> list[int]:
        """Return the partitions of a weight in their order, as the generators encode them."""
        if not any(weight):
            return [1]
        if weight not in self._codes:
            codes: list[int] = []
            for smallest, rows, rest in self.indexes[weight].groups:
                prime = self.generators.encoding.prime(smallest)
                codes += [prime * code for code in self._codes_of(rest)[-len(rows) :]]
            self._codes[weight] = codes
        return self._codes[weight]


def _abacuses(index: PartitionIndex, beads: int) -> tuple[Array, Array]:
    """Return a new order of the partitions of one series, and the abacus of each as a column.

    The beads are the parts, filled up with zeros and moved apart so that all are distinct.
    """
    parts = np.zeros((index.size, beads), int)
    parts[:, : index.parts.shape[1]] = index.parts
    places = np.sort(parts, axis=1).T + np.arange(beads)[:, None]
    order = np.lexsort(places)
    occupied = np.zeros((2 * beads, index.size), bool)
    occupied[places[:, order], np.arange(index.size)] = True
    return order, occupied
