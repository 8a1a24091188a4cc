"""Solving a sparse triangular system of equations whose unknowns are whole rows of integers."""

from itertools import pairwise
from math import lcm

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array, IntegerRows


class TriangularSystem:
    """Equations for the rows X[i], each of which depends only on rows of a lower level.

    With the sum over the k that have rows[k] = i, the equation for row i is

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

    def solve(self, matrix: IntegerRows) -> int:
        """Turn the matrix B into X, and return 1. If X is not whole, return a factor B lacks."""
        for level in (slice(*ends) for ends in pairwise(self._cuts)):
            rows, diagonal = self._rows[level], self._diagonal[level]
            if not matrix.combine(rows, self._sources[level], self._factors[level], diagonal):
                return lcm(*diagonal.tolist())
        return 1
