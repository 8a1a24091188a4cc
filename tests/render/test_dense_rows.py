from fractions import Fraction
from random import Random

import numpy as np
import pytest

from junker_tables.algebra.arrays.integer_rows import IntegerRows
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.notation import dense_rows
from junker_tables.notation.cells import format_lines
from junker_tables.threads import threads

WIDTH = 30
SMOOTH = [1, 2, 12, 32_432_400, 2**16 * 3**10 * 61, 2**4 * 3**3 * 5 * 7 * 11 * 13 * 17 * 19 * 23]
OTHERS = [67, 2**17, 6**30]


@pytest.fixture(autouse=True)
def at_any_size(monkeypatch):
    monkeypatch.setattr(dense_rows, "_WORTH_IT", 0)


def matrix_of(rows, denominator):
    integers = IntegerRows.of(np.array(rows, object))
    return Matrix(integers, [denominator] * len(rows), *map(np.arange, integers.int64.shape))


def by_python(rows, denominator, separator, zero):
    texts = ([str(Fraction(n, denominator)) if n else zero for n in row] for row in rows)
    return list(map(separator.join, texts))


@pytest.mark.parametrize("denominator", SMOOTH + OTHERS)
@pytest.mark.parametrize(("separator", "zero"), [(",", "0"), (" | ", ""), ("", ""), ("\0ÿ→", "–")])
def test_the_lines_are_those_that_python_writes(denominator, separator, zero):
    random = Random(denominator)

    def numerator():
        size = random.randrange(10 ** random.randint(0, 9))
        factor = random.choice([1, 2, 9, 35, 61, 1001, 2**16, min(denominator, 10**9)])
        return random.choice([1, -1]) * size * factor

    rows = [[numerator() for _ in range(WIDTH)] for _ in range(20)]
    matrix = matrix_of(rows, denominator)
    assert bool(dense_rows.dense_writer(matrix, separator, zero)) == (denominator in SMOOTH)
    lines = format_lines(matrix, separator, zero)
    assert list(lines) == by_python(rows, denominator, separator, zero)


@pytest.mark.parametrize("digits", range(19))
def test_the_sign_has_room_at_every_length(digits):
    for size in 10**digits - 1, 10**digits, 8 * 10**digits + 1:
        lines = dense_rows.DenseWriter([1], ",", "0").lines(np.array([[-size, size, -1, 0]]))
        assert lines == [f"{-size},{size},-1,0"]


def test_every_group_of_digits_is_right_at_the_head_and_within():
    rows = [[*range(-20_000, 20_000)]]
    assert dense_rows.DenseWriter([1], ",", "0").lines(np.array(rows)) == by_python(
        rows, 1, ",", "0"
    )


@pytest.mark.parametrize("jobs", [1, 3])
def test_rows_beyond_64_bits_keep_their_places(jobs):
    rows = [[(n - 7) * (10**30 if i % 4 == 1 else i + 1) for n in range(WIDTH)] for i in range(40)]
    matrix = matrix_of(rows, 12)
    assert dense_rows.dense_writer(matrix, ",", "0")
    with threads(jobs):
        assert list(format_lines(matrix, ",")) == by_python(rows, 12, ",", "0")
