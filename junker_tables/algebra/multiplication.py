"""Multiplying by a power sum, as a sparse matrix. The engine asks no more of the columns."""

from itertools import compress
from math import gcd

import numpy as np

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Codes
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.integers import Array, Operator, integers
from junker_tables.algebra.layout import Layout, Layouts
from junker_tables.combinatorics import Part, Weight, minus, multinomial, squeezed


class Multiplication:
    """Each operator leads from the weight without the part to the whole weight."""

    def __init__(self, layouts: Layouts) -> None:
        self.layouts, self.generators = layouts, Generators(Codes())
        self._operators: dict[tuple[Basis, Weight, Part], Operator] = {}
        self._expansions: dict[Part, tuple[Array, int]] = {}
        self._unions: dict[tuple[Weight, Part], Array] = {}
        self._codes: dict[Weight, list[int]] = {}

    def by_power_sum(self, basis: Basis, weight: Weight, part: Part) -> Operator:
        if (key := (basis, weight, part)) not in self._operators:
            rule = {
                Basis.POWER: self._in_power_sums,
                Basis.ELEMENTARY: self._in_elementary,
                Basis.MONOMIAL: self._in_monomials,
                Basis.SCHUR: self._in_schur,
            }[basis]
            self._operators[key] = rule(self.layouts[squeezed(minus(weight, part))], weight, part)
        return self._operators[key]

    def joinings(self, weight: Weight, part: Part) -> tuple[Array, Array]:
        """Where the part leads if it joins each of the `factors` of the rest, and how often."""
        rule = self.by_power_sum(Basis.MONOMIAL, weight, part)
        alone = self.layouts[squeezed(minus(weight, part))].size
        return rule.targets[alone:], rule.weights[alone:]

    def _in_power_sums(self, lower: Layout, weight: Weight, part: Part) -> Operator:
        targets = self.layouts[weight].having(part)
        return Operator(np.arange(lower.size), targets, np.ones(lower.size, np.int64))

    def _in_elementary(self, lower: Layout, weight: Weight, part: Part) -> Operator:
        """The power sum is the generator that Δ_x^y gives (§2)."""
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
        return Operator(sources, targets, weights.repeat(lower.size), denominator)

    def _in_monomials(self, lower: Layout, weight: Weight, part: Part) -> Operator:
        """The product rule (§4): the power sum takes a point of its own, or joins any part.

        The terms come in this order, and those that join a part as in `lower.factors`.
        """
        targets, _, counts = self.layouts[weight].factors.holding(part)
        sources = np.concatenate([np.arange(lower.size), lower.factors.rows])
        return Operator(sources, targets, counts)

    def _in_schur(self, lower: Layout, weight: Weight, part: Part) -> Operator:
        """Murnaghan and Nakayama: one bead moves on, with a sign for each bead that it passes.

        The same move keeps two abacuses in their lexicographic order. So those that can make it
        and those that can undo it match one by one.
        """
        step, beads = part[0], weight[0]
        sources, before = _abacuses(lower, beads)
        targets, after = _abacuses(self.layouts[weight], beads)
        places, movers = (before[:-step] & ~before[step:]).nonzero()
        _, moved = (after[step:] & ~after[:-step]).nonzero()
        passed = before.cumsum(axis=0)
        signs = 1 - 2 * ((passed[places + step, movers] - passed[places, movers]) & 1)
        return Operator(sources[movers], targets[moved], signs)

    def _unions_of(self, weight: Weight, part: Part) -> Array:
        """At j, i stands the place of partition j of `part` with partition i of what remains."""
        weight, part = key = squeezed(weight), tuple(compress(part, weight))
        if weight == part:
            return np.arange(self.layouts[weight].size)[:, None]
        if key not in self._unions:
            upper = self.layouts[weight]
            self._unions[key] = np.concatenate(
                [
                    upper.having(smallest)[
                        self._unions_of(minus(weight, smallest), rest)[-len(rows) :]
                    ]
                    for smallest, rows, rest in self.layouts[part].blocks
                ]
                or [np.arange(upper.size)[None]]
            )
        return self._unions[key]

    def _codes_of(self, weight: Weight) -> list[int]:
        """The partitions of a weight, as the generators name them."""
        if weight not in self._codes:
            self._codes[weight] = [
                prime * code
                for smallest, rows, rest in self.layouts[weight].blocks
                for prime in [self.generators.codes.prime(smallest)]
                for code in self._codes_of(rest)[-len(rows) :]
            ] or [1]
        return self._codes[weight]


def _abacuses(layout: Layout, beads: int) -> tuple[Array, Array]:
    """The partitions of one series in a new order, and a column of occupied places for each.

    The beads are the parts, filled up with zeros and moved apart so that all are distinct.
    """
    parts = np.zeros((layout.size, beads), int)
    parts[:, : layout.parts.shape[1]] = layout.parts
    places = np.sort(parts, axis=1).T + np.arange(beads)[:, None]
    order = np.lexsort(places)
    occupied = np.zeros((2 * beads, layout.size), bool)
    occupied[places[:, order], np.arange(layout.size)] = True
    return order, occupied
