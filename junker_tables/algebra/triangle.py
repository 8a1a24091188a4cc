"""Solving for rows that each depend on rows of a lower level."""

from itertools import pairwise
from math import lcm

import numpy as np

from junker_tables.algebra.integers import Array, IntegerRows


class Triangle:
    """For each row i, with the sum over the k that have rows[k] = i, the equation

        diagonal[i]·X[i] + Σ factors[k]·X[sources[k]] = B[i].

    A row without a sum has the diagonal 1. The rows of one level are solved together.
    """

    def __init__(
        self, levels: Array, diagonal: Array, rows: Array, sources: Array, factors: Array
    ) -> None:
        # A line for each row: B[i] itself, the terms of its sum, and zeros to fill it up.
        counts, order = np.bincount(rows, minlength=len(levels)), rows.argsort()
        places = rows[order], 1 + np.arange(len(rows)) - (counts.cumsum() - counts)[rows[order]]
        lines = np.zeros((2, len(levels), 1 + counts.max()), int)
        lines[0], lines[1, :, 0] = np.arange(len(levels))[:, None], 1
        lines[0][places], lines[1][places] = sources[order], -factors[order]
        order = np.lexsort((counts, levels))
        self._rows = order = order[counts[order] > 0]
        self._sources, self._factors = lines[:, order]
        self._diagonal = diagonal[order]
        self._cuts = sorted({0, *np.bincount(levels[order]).cumsum().tolist()})

    def solve(self, found: IntegerRows) -> int:
        """Turns B into X, and returns 1. If X is not whole, it returns a factor that B lacks."""
        for level in (slice(*ends) for ends in pairwise(self._cuts)):
            rows, diagonal = self._rows[level], self._diagonal[level]
            if not found.combine(rows, self._sources[level], self._factors[level], diagonal):
                return lcm(*diagonal.tolist())
        return 1
