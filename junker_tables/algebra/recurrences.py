"""The rows of a table from those of lower weight: one recurrence for each core basis.

All three only multiply rows by power sums, a block of rows at a time.
"""

from collections.abc import Iterator
from math import lcm
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.integers import Array, IntegerRows, Step
from junker_tables.algebra.layout import Block, Layout
from junker_tables.algebra.memory import check_memory
from junker_tables.algebra.multiplication import Multiplication
from junker_tables.combinatorics import (
    Part,
    Weight,
    minus,
    parts_within,
    squeezed,
    vector_factorial,
)


class Scaled(NamedTuple):
    integers: IntegerRows
    scale: int  # a denominator of all the rows


class _Term(NamedTuple):
    """A multiple of the power sum of `part`, times rows of the weight that lacks that part."""

    rows: Array
    part: Part
    lower_rows: Array
    factor: int = 1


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
        return self._table(weight)

    def _table(self, weight: Weight) -> Scaled:
        weight = squeezed(weight)
        if weight not in self._tables:
            recurrence = {
                Basis.POWER: self._power_sums,
                Basis.ELEMENTARY: self._elementary,
                Basis.MONOMIAL: self._monomials,
            }[self.rows]
            self._tables[weight] = recurrence(weight, self.layouts[weight])
            integers = self._tables[weight].integers
            if integers.long and weight != squeezed(self._goal):  # their share only grows
                check_memory(self._goal, len(integers.long) / len(integers.words))
        return self._tables[weight]

    def forget_above(self, size: int) -> None:
        self._tables = {w: t for w, t in self._tables.items() if len(t.integers.words) <= size}

    def _power_sums(self, weight: Weight, layout: Layout, more: int = 1) -> Scaled:
        """A row times the power sum of one more part (§3, §4)."""
        terms = [
            _Term(rows, part, self.layouts[rest].last(len(rows)))
            for part, rows, rest in layout.blocks
        ]
        return self._sum(weight, terms, more=more)

    def _elementary(self, weight: Weight, layout: Layout) -> Scaled:
        """Newton's formula for the smallest factor: |v| e_v = Σ c_u p_u e_(v-u)."""
        divisors = np.concatenate([np.full(len(b.rows), sum(b.part)) for b in layout.blocks])
        return self._sum(
            weight, [t for b in layout.blocks for t in self._newton(weight, b)], divisors
        )

    def _newton(self, weight: Weight, block: Block) -> Iterator[_Term]:
        part, rows, _ = block
        for taken in parts_within(part):
            left, lower = minus(part, taken), self.layouts[minus(weight, taken)]
            # What is left of the factor is the smallest one, so these rows end its block.
            stop = lower.stops[left] if any(left) else lower.size
            factor = self.multiplication.generators.newton_coefficient(taken)
            factor *= vector_factorial(part) // vector_factorial(left) if self.cleared else 1
            yield _Term(rows, taken, np.arange(stop - len(rows), stop), factor)

    def _monomials(self, weight: Weight, layout: Layout) -> Scaled:
        """The product rule, solved for its term with the most points (§6.1).

        The power sum of the smallest part, times the monomial function of the others, also gives
        terms in which it falls on a point that is already there. These have one point less.
        """
        joined = zip(*(self._joined(weight, block) for block in layout.blocks), strict=True)
        rows, sources, factors = map(np.concatenate, joined)
        order = rows.argsort()
        rows, sources, factors = rows[order], sources[order], factors[order]
        counts = (layout.parts == layout.parts[:, :1]).sum(axis=1)
        repeats = None if self.cleared else counts
        turns = np.arange(len(rows)) - rows.searchsorted(rows)  # so that no step has a row twice
        lengths, more = (layout.parts != 0).sum(axis=1), 1
        while True:
            found = self._power_sums(weight, layout, more)
            for length in range(2, sum(weight) + 1):
                same, level = lengths[rows] == length, np.flatnonzero(lengths == length)
                picks = (same & (turns == turn) for turn in range(turns[same].max() + 1))
                steps = [Step(rows[k], found.integers, sources[k], -factors[k]) for k in picks]
                if not found.integers.add(
                    steps, level, None if repeats is None else repeats[level]
                ):
                    more *= lcm(*counts[level].tolist())  # the scale lacked a factor
                    break
            else:
                return found

    def _joined(self, weight: Weight, block: Block) -> tuple[Array, Array, Array]:
        """The terms in which the smallest part joins another: for which row, where, how often."""
        lower = self.layouts[squeezed(block.rest)]
        rule = self.multiplication.by_power_sum(Basis.MONOMIAL, weight, block.part)
        rests, _, counts = lower.factors
        first = lower.size - len(block.rows)
        ours = rests >= first
        factors = counts if self.cleared else rule.weights[lower.size :]
        return block.rows[rests[ours] - first], rule.targets[lower.size :][ours], factors[ours]

    def _sum(
        self, weight: Weight, terms: list[_Term], divisors: Array | None = None, more: int = 1
    ) -> Scaled:
        lowers = [self._table(minus(weight, term.part)) for term in terms]
        operators = [self.multiplication.by_power_sum(self.columns, weight, t.part) for t in terms]
        scales = [low.scale * op.denominator for low, op in zip(lowers, operators, strict=True)]
        scale, size, steps = lcm(*scales) * more, self.layouts[weight].size, []
        for term, lower, operator, own in zip(terms, lowers, operators, scales, strict=True):
            sign = -1 if self.twisted and not sum(term.part) % 2 else 1
            factor = sign * term.factor * (scale // own)
            steps.append(Step(term.rows, lower.integers, term.lower_rows, factor, operator))
        found = IntegerRows(size, size)
        exact = found.add(steps, np.arange(size), divisors)
        assert exact, "elementary functions have whole coefficients"
        return Scaled(found, scale)
