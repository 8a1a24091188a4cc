"""Multiplying by a power sum, as a sparse matrix. The engine asks no more of the columns."""

from math import gcd

import numpy as np

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Codes
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.integers import Array, Operator, integers
from junker_tables.algebra.layout import Layout, Layouts, Places, holds, packed, scrambled
from junker_tables.combinatorics import Part, Weight, minus, multinomial

_WORD = (1 << 64) - 1


class Multiplication:
    """Each operator leads from the weight without the part to the whole weight."""

    def __init__(self, layouts: Layouts) -> None:
        self.layouts, self.generators = layouts, Generators(Codes())
        self._operators: dict[tuple[Basis, Weight, Part], Operator] = {}
        self._expansions: dict[Part, tuple[Array, Array, int]] = {}
        self._keys = {1: 0}

    def by_power_sum(self, basis: Basis, weight: Weight, part: Part) -> Operator:
        if (key := (basis, weight, part)) not in self._operators:
            rule = {
                Basis.POWER: self._in_power_sums,
                Basis.ELEMENTARY: self._in_elementary,
                Basis.MONOMIAL: self._in_monomials,
                Basis.SCHUR: self._in_schur,
            }[basis]
            self._operators[key] = rule(
                self.layouts[minus(weight, part)], self.layouts[weight], part
            )
        return self._operators[key]

    def _in_power_sums(self, lower: Layout, upper: Layout, part: Part) -> Operator:
        return _times(lower, upper, _scrambled(part), np.ones(1, np.int64))

    def _in_elementary(self, lower: Layout, upper: Layout, part: Part) -> Operator:
        """The power sum is the generator that Δ_x^y gives (§2)."""
        if part not in self._expansions:
            terms = self.generators.power_sum(part)
            common = gcd(multinomial(part), *terms.values())
            self._expansions[part] = (
                np.array([self._key(code) for code in terms], np.uint64),
                integers([value // common for value in terms.values()]),
                multinomial(part) // common,
            )
        return _times(lower, upper, *self._expansions[part])

    def _in_monomials(self, lower: Layout, upper: Layout, part: Part) -> Operator:
        """The product rule (§4), backwards: the power sum is taken off any point that has it."""
        rows, parts, counts, keys = upper.factors
        has = holds(parts, part)
        sources = lower.places(keys[has] + scrambled(parts[has] - np.uint64(packed(part))))
        return Operator(sources, rows[has], counts[has])

    def _in_schur(self, lower: Layout, upper: Layout, part: Part) -> Operator:
        """Murnaghan and Nakayama: one bead moves on, with a sign for each bead that it passes."""
        step, beads = part[0], upper.parts.shape[1]
        occupied = np.zeros((lower.size, 2 * beads + step), bool)
        occupied[np.arange(lower.size)[:, None], (before := _beads(lower, beads))] = True
        sources, places = (occupied[:, :-step] & ~occupied[:, step:]).nonzero()
        passed = occupied.cumsum(axis=1)
        signs = 1 - 2 * ((passed[sources, places + step] - passed[sources, places]) & 1)
        marks = scrambled(np.arange(1, occupied.shape[1] + 1, dtype=np.uint64))
        keys = marks[before].sum(axis=1)[sources] - marks[places] + marks[places + step]
        return Operator(sources, Places(marks[_beads(upper, beads)].sum(axis=1))(keys), signs)

    def _key(self, code: int) -> int:
        if code not in self._keys:
            codes = self.generators.codes
            prime = codes.factors(code)[0][0]
            own = self._key(prime) if code > prime else int(_scrambled(codes.part[prime])[0])
            self._keys[code] = own + self._key(code // prime) & _WORD
        return self._keys[code]


def _times(
    lower: Layout, upper: Layout, keys: Array, weights: Array, denominator: int = 1
) -> Operator:
    """By a polynomial in the generators of a basis of products."""
    targets = upper.places((lower.keys + keys[:, None]).ravel())
    return Operator(
        np.arange(len(targets)) % lower.size, targets, weights.repeat(lower.size), denominator
    )


def _scrambled(part: Part) -> Array:
    return scrambled(np.array([packed(part)], np.uint64))


def _beads(layout: Layout, count: int) -> Array:
    """The parts of one series, filled up with zeros and moved apart so that all are distinct."""
    parts = np.zeros((layout.size, count), int)
    parts[:, : layout.parts.shape[1]] = layout.parts
    beads: Array = np.sort(parts, axis=1) + np.arange(count)
    return beads
