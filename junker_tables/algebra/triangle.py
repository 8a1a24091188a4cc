"""Solving for rows that each depend on rows of a lower level."""

from math import lcm

import numpy as np

from junker_tables.algebra.integers import Array, IntegerRows, Step


class Triangle:
    """For each row i, with the sum over the k that have rows[k] = i, the equation

        diagonal[i]·X[i] + Σ factors[k]·X[sources[k]] = B[i].

    A row without a sum has the diagonal 1. The rows of one level are solved together.
    """

    def __init__(
        self, levels: Array, diagonal: Array, rows: Array, sources: Array, factors: Array
    ) -> None:
        self._levels, self._diagonal = levels, diagonal
        # A step may have each row only once. So the first term of every row makes one step, the
        # second term the next, and so on.
        order = rows.argsort()
        turns = np.empty_like(order)
        turns[order] = np.arange(len(rows)) - rows[order].searchsorted(rows[order])
        order = np.lexsort((turns, levels[rows]))
        changes = (np.diff(turns[order]) != 0) | (np.diff(levels[rows[order]]) != 0)
        self._steps: dict[int, list[tuple[Array, Array, Array]]] = {}
        for some in np.split(order, np.flatnonzero(changes) + 1) if len(rows) else ():
            step = rows[some], sources[some], -factors[some]
            self._steps.setdefault(int(levels[rows[some[0]]]), []).append(step)

    def solve(self, found: IntegerRows) -> int:
        """Turns B into X, and returns 1. If X is not whole, it returns a factor that B lacks."""
        for level, steps in self._steps.items():
            rows = np.flatnonzero(self._levels == level)
            terms = [Step(some, found, sources, factors) for some, sources, factors in steps]
            if not found.add(terms, rows, self._diagonal[rows]):
                return lcm(*self._diagonal[rows].tolist())
        return 1
