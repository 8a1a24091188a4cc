"""Integer vectors: short bases of kernels, and which vectors are new to a span."""

from collections.abc import Sequence
from math import gcd
from typing import Any

from flint import fmpz, fmpz_mat, nmod_mat

from junker_tables.algebra.sparse.polynomials import Polynomial

Vector = list[int]


def dependencies(rows: Sequence[Polynomial]) -> list[Vector]:
    """Return a basis of the linear relations between sparse rows, with small coprime entries."""
    position = {code: i for i, code in enumerate({code for row in rows for code in row})}
    matrix = fmpz_mat(len(position), len(rows))
    for column, row in enumerate(rows):
        for code, value in row.items():
            matrix[position[code], column] = value
    solutions, count = matrix.nullspace()
    if not count:
        return []
    kernel = [_coprime(row) for row in solutions.transpose().tolist()[:count]]
    # Each vector ends in a column where the others have 0. Only primes of these entries can
    # divide a combination of the vectors.
    ends = {next(filter(None, reversed(vector))) for vector in kernel}
    for prime in sorted({int(p) for end in ends for p, _ in fmpz(end).factor() if p < 1 << 62}):
        while _divide_out(kernel, prime):
            pass
    return [_coprime(row) for row in fmpz_mat(kernel).lll().tolist()]


def _divide_out(vectors: list[Vector], prime: int) -> bool:
    """Replace vectors by integer combinations over the prime, if there are any."""
    matrix = fmpz_mat(vectors)
    solutions, count = nmod_mat(matrix, prime).transpose().nullspace()
    combinations = [list(map(int, row)) for row in solutions.transpose().tolist()[:count]]
    if not combinations:
        return False
    for factors, row in zip(combinations, (fmpz_mat(combinations) * matrix).tolist(), strict=True):
        last = max(index for index, factor in enumerate(factors) if factor)
        vectors[last] = [int(value) // prime for value in row]
    return True


def independent(given: Sequence[Vector], candidates: Sequence[Vector]) -> list[int]:
    """Return the places of the candidates that lie outside the span of all vectors before them."""
    echelon, _, rank = fmpz_mat([*given, *candidates]).transpose().rref()
    pivots, column = [], 0
    for row in range(rank):
        while not echelon[row, column]:
            column += 1
        pivots.append(column)
    return [pivot - len(given) for pivot in pivots if pivot >= len(given)]


def rank(vectors: Sequence[Vector]) -> int:
    """Return the dimension of the span of some vectors."""
    return int(fmpz_mat(list(vectors)).rank()) if vectors else 0


def _coprime(row: Sequence[Any]) -> Vector:
    """Divide out the common factor, and make the first non-zero entry positive."""
    vector = list(map(int, row))
    common = gcd(*vector) * (1 if next(filter(None, vector)) > 0 else -1)
    return [value // common for value in vector]
