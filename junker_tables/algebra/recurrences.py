"""The rows of a table from those of lower weight: one recurrence for each core basis.

Let v be the smallest part of the partition λ, and μ the rest of it. With p_u for a power sum,

    power sums              p_λ = p_v p_μ
    elementary functions    |v| e_λ = Σ c_u p_u e_(v-u) e_μ,   over the parts u within v
    monomial functions      n m_λ = p_v m_μ - Σ k m_ν,         over the ν where v joins a part of μ

The second is Newton's formula, and the third the product rule (§4, §6.1). There n says how often λ
has v, and k how often ν has the joined part. So all three only multiply rows by power sums, which
`multiplication.py` does in any basis. They take a block of rows with the same v at a time.
"""

from collections.abc import Callable
from functools import partial
from math import lcm, perm, prod
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.integers import Array, IntegerRows, Step, integers
from junker_tables.algebra.layout import Block, Layout
from junker_tables.algebra.memory import check_memory
from junker_tables.algebra.multiplication import Multiplication
from junker_tables.algebra.storage import tuned_for_slabs
from junker_tables.algebra.triangle import Triangle
from junker_tables.combinatorics import Part, Weight, minus, parts_within, squeezed


class Scaled(NamedTuple):
    integers: IntegerRows
    scale: int  # a denominator of all the rows


class _Term(NamedTuple):
    """A multiple of the power sum of `part`, times rows of the weight that lacks that part."""

    rows: Array
    part: Part
    lower_rows: Array
    factor: int = 1
    row_factors: Array | None = None


class Recurrences:
    """The tables of one core basis in another, or if `twisted` in its image under ω.

    In power sums the entries would have large denominators. There the rows are `cleared` of them:
    elementary functions are multiplied by the factorials of their degrees, and monomial ones are
    augmented.
    """

    def __init__(
        self, multiplication: Multiplication, rows: Basis, columns: Basis, twisted: bool
    ) -> None:
        self.multiplication, self.layouts = multiplication, multiplication.layouts
        self.rows, self.columns, self.twisted = rows, columns, twisted
        self.cleared = columns is Basis.POWER
        self._goal: Weight = ()
        self._tables: dict[Weight, Scaled] = {(): Scaled(IntegerRows.of(np.ones((1, 1), int)), 1)}

    def table(self, weight: Weight) -> Scaled:
        self._goal = weight
        with tuned_for_slabs():
            return self._table(weight)

    def _table(self, weight: Weight) -> Scaled:
        weight = squeezed(weight)
        if weight not in self._tables:
            recurrence: Callable[[Weight, Layout], Scaled] = {
                Basis.POWER: self._power_sums,
                Basis.ELEMENTARY: self._elementary,
                Basis.MONOMIAL: self._monomials,
            }[self.rows]
            if weight != (falling := tuple(sorted(weight, reverse=True))):
                recurrence = partial(self._renamed, falling)
            self._tables[weight] = recurrence(weight, self.layouts[weight])
            found = self._tables[weight].integers
            if found.long and sum(weight) < sum(self._goal):  # their share only grows
                check_memory(self._goal, len(found.long) / len(found.words))
        return self._tables[weight]

    def forget_above(self, size: int) -> None:
        self._tables = {w: t for w, t in self._tables.items() if len(t.integers.words) <= size}

    def _renamed(self, other: Weight, weight: Weight, _: Layout) -> Scaled:
        """Exchanging two series only renames the rows and the columns."""
        found, scale = self._table(other)
        return Scaled(found.permuted(self.layouts.renaming(other, weight)), scale)

    def _power_sums(self, weight: Weight, layout: Layout, more: int = 1) -> Scaled:
        """p_v times the row of μ. The result has a scale that is `more` times the least."""
        terms = [
            _Term(rows, part, self.layouts[rest].last(len(rows)))
            for part, rows, rest in layout.blocks
        ]
        return self._sum(weight, terms, more=more)

    def _elementary(self, weight: Weight, layout: Layout) -> Scaled:
        """Σ c_u p_u times the row of e_(v-u) e_μ, over |v|."""
        blocks: dict[Part, list[Block]] = {}
        for block in layout.blocks:
            for taken in parts_within(block.part):
                blocks.setdefault(taken, []).append(block)
        sizes, counts = zip(*((sum(b.part), len(b.rows)) for b in layout.blocks), strict=True)
        terms = [self._newton(weight, *pair) for pair in blocks.items()]
        return self._sum(weight, terms, np.repeat(sizes, counts))

    def _newton(self, weight: Weight, taken: Part, blocks: list[Block]) -> _Term:
        """The term with one u, for all the blocks whose v holds it."""
        lower, lower_rows, rows, ratios = self.layouts[minus(weight, taken)], [], [], []
        for block in blocks:
            # What is left of the factor is the smallest one, so these rows end its block.
            left = minus(block.part, taken)
            stop = lower.stops[left] if any(left) else lower.size
            lower_rows.append(np.arange(stop - len(block.rows), stop))
            rows.append(block.rows)
            ratios.append(prod(map(perm, block.part, taken)))  # v!/(v-u)!
        factor = self.multiplication.generators.newton_coefficient(taken)
        clearing = integers(ratios).repeat([*map(len, rows)]) if self.cleared else None
        return _Term(np.concatenate(rows), taken, np.concatenate(lower_rows), factor, clearing)

    def _monomials(self, weight: Weight, layout: Layout) -> Scaled:
        """p_v times the row of μ, less the rows of the ν, over n.

        Each ν has one part less than λ, so the rows are found in the order of their lengths.
        Augmented functions have n = 1. Otherwise the scale may prove to lack a factor of n.
        """
        coincidences = zip(*(self._coincidences(weight, b) for b in layout.blocks), strict=True)
        repeats = np.ones(layout.size, int) if self.cleared else layout.repeats
        product_rule = Triangle(layout.lengths, repeats, *map(np.concatenate, coincidences))
        more = 1
        while True:
            found = self._power_sums(weight, layout, more)
            if (lacking := product_rule.solve(found.integers)) == 1:
                return found
            more *= lacking

    def _coincidences(self, weight: Weight, block: Block) -> tuple[Array, Array, Array]:
        """Each way for v to join a part of μ: the row of λ, that of ν, and k.

        For augmented functions k is rather how often μ has that part.
        """
        lower = self.layouts[squeezed(block.rest)]
        rests, _, in_rest = lower.factors
        joined, in_joined = self.multiplication.joinings(weight, block.part)
        places = rests - (lower.size - len(block.rows))  # of μ in the block, if v is its smallest
        ours = places >= 0
        return (
            block.rows[places[ours]],
            joined[ours],
            (in_rest if self.cleared else in_joined)[ours],
        )

    def _sum(
        self, weight: Weight, terms: list[_Term], divisors: Array | None = None, more: int = 1
    ) -> Scaled:
        """Over a common scale. ω changes the sign of a power sum of even weight."""
        lowers = [self._table(minus(weight, term.part)) for term in terms]
        operators = [self.multiplication.by_power_sum(self.columns, weight, t.part) for t in terms]
        scales = [low.scale * op.denominator for low, op in zip(lowers, operators, strict=True)]
        scale, size, steps = lcm(*scales) * more, self.layouts[weight].size, []
        for term, lower, operator, own in zip(terms, lowers, operators, scales, strict=True):
            sign = -1 if self.twisted and not sum(term.part) % 2 else 1
            factor = sign * term.factor * (scale // own)
            source = lower.integers, term.lower_rows
            steps.append(Step(term.rows, *source, factor, operator, term.row_factors))
        return Scaled(IntegerRows.sum_of(steps, size, size, divisors), scale)
