"""The rows of a table from those of lower weight, by one recurrence for each basis of the rows.

Let v be the smallest part of the partition λ, and μ the rest of it. With p_u for a power sum,

    power sums              p_λ = p_v p_μ
    elementary functions    |v| e_λ = Σ c_u p_u e_(v-u) e_μ,   over the parts u within v
    monomial functions      n m_λ = p_v m_μ - Σ k m_ν,         over the ν where v joins a part of μ

The second is Newton's formula, and the third the product rule (§4, §6.1). There n says how often λ
has v, and k how often ν has the joined part. So all three only multiply rows by power sums, which
`power_sum_multiplication.py` does in any basis. They treat all rows with the same v at once.
"""

from math import lcm, perm, prod
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, IntegerRows, Step, integers
from junker_tables.algebra.arrays.memory_limit import check_memory
from junker_tables.algebra.arrays.partition_index import Group
from junker_tables.algebra.arrays.storage import tuned_for_slabs
from junker_tables.algebra.arrays.triangular_system import TriangularSystem
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.power_sum_multiplication import PowerSumMultiplication
from junker_tables.combinatorics import Part, Weight, minus, parts_within, squeezed


class ScaledTable(NamedTuple):
    """A table as a matrix of integers, all of which are to be divided by `scale`."""

    integers: IntegerRows
    scale: int


class _Term(NamedTuple):
    """One term of a recurrence, for many rows at once.

    It adds to `rows` the product of `factor`, `row_factors`, the power sum of `part`, and the
    `lower_rows` of the table whose weight lacks that part.
    """

    rows: Array
    part: Part
    lower_rows: Array
    factor: int = 1
    row_factors: Array | None = None


class Recurrences:
    """The tables that write one basis in another, or if `twisted` in its image under ω.

    In power sums the entries would have large denominators. There the rows are `cleared` of them:
    elementary functions are multiplied by the factorials of their degrees, and monomial ones are
    augmented.

    Here are the rows e1² = 2 m[1,1] + m[2] and e2 = m[1,1]:

    >>> from junker_tables.algebra.arrays.partition_index import PartitionIndexes
    >>> multiplication = PowerSumMultiplication(PartitionIndexes())
    >>> recurrences = Recurrences(multiplication, Basis.ELEMENTARY, Basis.MONOMIAL, twisted=False)
    >>> recurrences.table((2,)).integers.int64.tolist()
    [[2, 1], [1, 0]]
    """

    def __init__(
        self, multiplication: PowerSumMultiplication, rows: Basis, columns: Basis, twisted: bool
    ) -> None:
        self.multiplication, self.indexes = multiplication, multiplication.indexes
        self.rows, self.columns, self.twisted = rows, columns, twisted
        self.cleared = columns is Basis.POWER
        self._goal: Weight = ()
        one = ScaledTable(IntegerRows.of(np.ones((1, 1), int)), 1)
        self._tables: dict[Weight, ScaledTable] = {(): one}

    def table(self, weight: Weight) -> ScaledTable:
        """Compute the table of a weight, with rows and columns in the order of its index."""
        self._goal = weight
        with tuned_for_slabs():
            return self._table(weight)

    def forget_above(self, size: int) -> None:
        """Free the tables with more than `size` rows. The others may serve the next weight."""
        self._tables = {w: t for w, t in self._tables.items() if len(t.integers.int64) <= size}

    def _table(self, weight: Weight) -> ScaledTable:
        weight = squeezed(weight)
        if weight not in self._tables:
            self._tables[weight] = self._computed(weight)
            rows = self._tables[weight].integers
            if rows.unbounded and sum(weight) < sum(self._goal):  # their share only grows
                check_memory(self._goal, len(rows.unbounded) / len(rows.int64))
        return self._tables[weight]

    def _computed(self, weight: Weight) -> ScaledTable:
        falling = tuple(sorted(weight, reverse=True))
        if weight != falling:  # exchanging two series only renames the rows and the columns
            rows, scale = self._table(falling)
            return ScaledTable(rows.permuted(self.indexes.renaming(falling, weight)), scale)
        recurrence = {
            Basis.POWER: self._times_smallest_part,
            Basis.ELEMENTARY: self._elementary,
            Basis.MONOMIAL: self._monomials,
        }[self.rows]
        return recurrence(weight)

    def _times_smallest_part(self, weight: Weight, extra_scale: int = 1) -> ScaledTable:
        """Give each λ the row of μ times p_v. For power sums, that is p_λ = p_v p_μ."""
        terms = []
        for v, rows_of_lambda, weight_of_mu in self.indexes[weight].groups:
            rows_of_mu = self.indexes[weight_of_mu].last(len(rows_of_lambda))
            terms.append(_Term(rows_of_lambda, v, rows_of_mu))
        return self._sum(weight, terms, extra_scale=extra_scale)

    def _elementary(self, weight: Weight) -> ScaledTable:
        """Compute e_λ = (Σ c_u p_u e_(v-u) e_μ) / |v|, with one term for each u."""
        groups = self.indexes[weight].groups
        groups_by_u: dict[Part, list[Group]] = {}
        for group in groups:
            for u in parts_within(group.part):
                groups_by_u.setdefault(u, []).append(group)
        terms = [self._newton_term(weight, u, holding_u) for u, holding_u in groups_by_u.items()]
        sizes_of_v = np.repeat([sum(g.part) for g in groups], [len(g.rows) for g in groups])
        return self._sum(weight, terms, divisors=sizes_of_v)

    def _newton_term(self, weight: Weight, u: Part, groups: list[Group]) -> _Term:
        """Return the term c_u p_u e_(v-u) e_μ, for all the groups of rows whose v holds u."""
        lower = self.indexes[minus(weight, u)]
        rows, lower_rows, ratios = [], [], []
        for v, rows_of_lambda, _ in groups:
            # v - u is the smallest part of e_(v-u) e_μ, so these rows are the last of its group.
            v_less_u = minus(v, u)
            stop = lower.stops[v_less_u] if any(v_less_u) else lower.size
            rows.append(rows_of_lambda)
            lower_rows.append(np.arange(stop - len(rows_of_lambda), stop))
            ratios.append(prod(map(perm, v, u)))  # v!/(v-u)!, as the rows may be `cleared`
        c_u = self.multiplication.generators.newton_coefficient(u)
        clearing = integers(ratios).repeat([*map(len, rows)]) if self.cleared else None
        return _Term(np.concatenate(rows), u, np.concatenate(lower_rows), c_u, clearing)

    def _monomials(self, weight: Weight) -> ScaledTable:
        """Solve n m_λ + Σ k m_ν = p_v m_μ for the rows m_λ.

        Each ν has one part less than λ, so the system is triangular in the number of parts.
        Augmented functions have n = 1. Otherwise the scale may prove to lack a factor of n.
        """
        index = self.indexes[weight]
        by_group = [self._joinings(weight, group) for group in index.groups]
        rows_of_lambda, rows_of_nu, k = map(np.concatenate, zip(*by_group, strict=True))
        n = np.ones(index.size, int) if self.cleared else index.repeats
        product_rule = TriangularSystem(index.lengths, n, rows_of_lambda, rows_of_nu, k)
        extra_scale = 1
        while True:
            table = self._times_smallest_part(weight, extra_scale)
            lacking = product_rule.solve(table.integers)
            if lacking == 1:
                return table
            extra_scale *= lacking

    def _joinings(self, weight: Weight, group: Group) -> tuple[Array, Array, Array]:
        """Return the row of λ, the row of ν, and k, for each way in which v joins a part of μ.

        For augmented functions k is rather how often μ has that part.
        """
        v, rows_of_lambda, weight_of_mu = group
        lower = self.indexes[squeezed(weight_of_mu)]
        rows_of_mu, _, counts_in_mu = lower.part_counts
        rows_of_nu, counts_in_nu = self.multiplication.joinings(weight, v)
        k = counts_in_mu if self.cleared else counts_in_nu
        # Only the last μ have no part smaller than v, and so belong to this group.
        places = rows_of_mu - (lower.size - len(rows_of_lambda))
        in_group = places >= 0
        return rows_of_lambda[places[in_group]], rows_of_nu[in_group], k[in_group]

    def _sum(
        self,
        weight: Weight,
        terms: list[_Term],
        divisors: Array | None = None,
        extra_scale: int = 1,
    ) -> ScaledTable:
        """Add up the terms, and divide each row by its divisor.

        The scale is `extra_scale` times the least common denominator of the terms.
        """
        lowers = [self._table(minus(weight, term.part)) for term in terms]
        matrices = [self.multiplication.by_power_sum(self.columns, weight, t.part) for t in terms]
        denominators = [low.scale * m.denominator for low, m in zip(lowers, matrices, strict=True)]
        scale = lcm(*denominators) * extra_scale
        steps = []
        for term, lower, matrix, denominator in zip(
            terms, lowers, matrices, denominators, strict=True
        ):
            factor = term.factor * (scale // denominator)
            if self.twisted and sum(term.part) % 2 == 0:  # ω p_u = (-1)^(|u|-1) p_u
                factor = -factor
            steps.append(
                Step(term.rows, lower.integers, term.lower_rows, factor, matrix, term.row_factors)
            )
        size = self.indexes[weight].size
        return ScaledTable(IntegerRows.sum_of(steps, size, size, divisors), scale)
