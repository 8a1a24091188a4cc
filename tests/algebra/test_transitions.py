"""The numbers in the tables, against the definitions and published values."""

from fractions import Fraction
from itertools import product
from math import factorial
from random import Random

import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

from junker_tables.algebra import generators
from junker_tables.algebra.arrays import integer_rows
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.algebra.bases import KINDS, Basis, kind_of
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.sparse.prime_encoding import PrimeEncoding
from junker_tables.algebra.transitions import Transitions
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import compute_grid, compute_grids
from junker_tables.book.order import printed_order, product_order
from junker_tables.combinatorics import multinomial, partitions, symmetries
from junker_tables.notation.cells import format_lines
from reference import Points
from support import entries, small_weights


def check_in_real_points(key):
    """With as many points as the total weight the columns are independent, so this is a proof."""
    table = compute_grid(key)
    points = Points(sum(key.weight), len(key.weight))
    for partition, row in zip(table.rows.keys, entries(table), strict=True):
        right = points.combination(key.column_basis, zip(table.columns.keys, row, strict=True))
        assert points.member(key.row_basis, partition) == right, (key, partition)


@pytest.mark.parametrize("key", BOOK, ids=lambda key: key.stem)
def test_the_book_agrees_with_polynomials_in_real_points(key):
    check_in_real_points(key)


@given(small_weights, st.sampled_from("abcdef"))
def test_any_weight_agrees_with_polynomials_in_real_points(weight, kind):
    check_in_real_points(TableKey(weight, kind))


def test_published_values():
    tables = [entries(table) for table in compute_grids(BOOK)]
    cells = [cell for table in tables for row in table for cell in row]
    assert (len(cells), sum(map(bool, cells))) == (19_758, 8_312)
    assert " ".join(map(str, tables[47][0])) == "1 -2/3 -4/3 -2/3 1/3 2/3 2/3 2/3 -2/3"
    assert " ".join(map(str, tables[65][3])) == (
        "0 -3/2 3/2 -3/2 -1 -1/2 5 -1/2 -1 5/2 1/2 1/2 -11/2 1/2 1/2 -1/2"
    )


@pytest.mark.parametrize("weight", [(4, 4), (12, 0), (2, 2, 2), (1, 1, 1, 1, 1), (1, 3, 2)])
def test_e_and_f_are_the_products_of_the_other_four(weight):
    a, b, c, d, e, f = (
        fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in entries(table)])
        for table in compute_grids(TableKey(weight, kind) for kind in "abcdef")
    )
    assert b * c == e
    assert d * a == f
    assert (a.inv(), c.inv()) == (b, d)


@pytest.mark.parametrize("part", [(5, 4), (9, 0), (2, 3, 2), (0, 2, 1, 3)])
def test_generators_agree_with_macmahons_formula(part):
    """§2, formula 3, which the engine does not use."""
    source = Generators(PrimeEncoding())
    found = {source.encoding.decode(code): n for code, n in source.power_sum(part).items()}
    size = sum(part)
    assert found == {
        p: Fraction((-1) ** (size - len(p)) * size * factorial(len(p) - 1), symmetries(p))
        for p in partitions(part)
    }
    assert source.newton_coefficient(part) == (-1) ** (size - 1) * multinomial(part)


@pytest.mark.parametrize("kind", "abef")
def test_the_mixed_tables_rest_on_delta(kind, monkeypatch):
    key = TableKey((2, 2), kind)
    right = entries(compute_grid(key))
    polarize = generators.polarize

    def doubled(*arguments):
        return {code: 2 * value for code, value in polarize(*arguments).items()}

    monkeypatch.setattr(generators, "polarize", doubled)
    assert entries(compute_grid(key)) != right


def kinds_at(weight):
    bases = [basis for basis in Basis if basis is not Basis.SCHUR or not any(weight[1:])]
    return [kind_of(rows, columns) for rows, columns in product(bases, repeat=2)]


@pytest.mark.parametrize("weight", [(1, 0), (4, 0), (5, 0), (2, 2), (1, 3), (2, 1, 1)])
def test_every_pair_of_bases_agrees_with_polynomials_in_real_points(weight):
    for kind in kinds_at(weight):
        check_in_real_points(TableKey(weight, kind))


@pytest.mark.parametrize("weight", [*dict.fromkeys(key.weight for key in BOOK), (8, 0), (4, 3)])
def test_every_pair_of_bases_goes_there_and_back(weight):
    keys = [TableKey(weight, kind) for kind in kinds_at(weight)]
    tables = {
        (key.row_basis, key.column_basis): fmpq_mat(
            [[fmpq(n, row.denominator) for n in row.numerators] for row in table.cells]
        )
        for key, table in zip(keys, compute_grids(keys), strict=True)
    }
    for (rows, columns), table in tables.items():
        assert table * tables[columns, rows] == table**0, (rows, columns)


def test_kostka_numbers_and_characters_as_in_macdonald():
    """The matrix K of weight 4 (I.6), and the characters of the symmetric group on four letters."""
    kostka, characters = (entries(compute_grid(TableKey((4, 0), kind))) for kind in ("s:m", "p:s"))
    assert kostka == [[1] * 5, [0, 1, 1, 2, 3], [0, 0, 1, 1, 2], [0, 0, 0, 1, 3], [0, 0, 0, 0, 1]]
    assert characters == [
        [1, 3, 2, 3, 1],
        [1, 1, 0, -1, -1],
        [1, -1, 2, -1, 1],
        [1, 0, -1, 0, 1],
        [1, -1, 0, 1, -1],
    ]


@pytest.mark.parametrize("degree", [20, 21, 24])
def test_both_sides_of_the_switch_to_unbounded_integers(degree):
    """20! fits in a machine word, and 21! does not. The values come from the definitions."""
    weight, random, transitions, sides = (degree, 0), Random(degree), Transitions(), set()
    values = ValuesAtPoints([(random.getrandbits(24), 0) for _ in range(degree)])
    for rows, columns in KINDS.values():
        matrix = transitions.matrix(rows, columns, product_order(weight))
        left, right = (
            [values.member(basis, partition) for partition in printed_order(basis, weight)]
            for basis in (rows, columns)
        )
        for value, row in zip(left, matrix, strict=True):
            total = sum(n * member for n, member in zip(row.numerators, right, strict=True) if n)
            assert total == value * row.denominator
        sides.add(max(map(abs, matrix[0].numerators + matrix[-1].numerators)) >= 2**63)
    assert (True in sides) == (degree > 20)


@pytest.mark.parametrize("limit", [1, 30, 5000])
@pytest.mark.parametrize("weight", [(7, 0), (3, 3)])
def test_the_switch_may_come_at_any_step(limit, weight, monkeypatch):
    keys = [TableKey(weight, kind) for kind in kinds_at(weight)[::3]]
    right = list(map(entries, compute_grids(keys)))
    monkeypatch.setattr(integer_rows, "_FITS", limit)
    assert list(map(entries, compute_grids(keys))) == right


@given(st.lists(st.integers(-(2**64), 2**64) | st.sampled_from([2**62, -(2**62)]), min_size=5))
def test_no_step_overflows(numbers):
    a, b, c, d, factor = numbers[:5]
    source, row = integer_rows.IntegerRows.of(np.array([[a, b]], object)), np.zeros(1, int)
    both = integer_rows.SparseMatrix(np.arange(2), np.zeros(2, int), integer_rows.integers([c, d]))
    step = integer_rows.Step(row, source, row, factor or 1, both)
    found = integer_rows.IntegerRows.sum_of([step] * 2, 1, 2)
    assert found.row(0).tolist() == [2 * (factor or 1) * (a * c + b * d), 0]


@given(
    st.lists(st.integers(-(2**64), 2**64) | st.integers(-(2**59), 2**59), min_size=4, max_size=4),
    st.integers(-9, 9).filter(bool),
    st.integers(1, 4),
)
def test_a_combination_of_rows_is_exact_or_says_that_it_is_not(numbers, factor, divisor):
    found = integer_rows.IntegerRows.of(np.array(numbers, object).reshape(2, 2))
    sums = [numbers[j] + factor * numbers[2 + j] for j in range(2)]
    exact = found.combine(*map(np.array, ([0], [[0, 1]], [[1, factor]], [divisor])))
    assert exact == all(n % divisor == 0 for n in sums)
    assert not exact or found.row(0).tolist() == [n // divisor for n in sums]


@pytest.mark.parametrize(
    "key", [((21, 0), "s:p"), ((21, 0), "h:am"), ((21, 0), "b"), ((5, 4), "am:am"), ((6, 5), "f")]
)
def test_the_texts_are_the_entries(key):
    table = compute_grid(TableKey(*key))
    for row, line in list(zip(table.cells, table.lines(","), strict=True))[::13]:
        assert line == ",".join(str(Fraction(n, row.denominator)) for n in row.numerators)


@pytest.mark.parametrize("largest", [3, 10**4, 2**62])
@pytest.mark.parametrize("denominators", [[1], [1, 6, 35]])
def test_cells_are_spelt_as_python_spells_them(largest, denominators):
    random = Random(largest)
    rows = [
        [Fraction(random.randint(-largest, largest), below) for _ in range(90)]
        for below in random.choices(denominators, k=40)
    ]
    matrix = Matrix.of([dict(enumerate(row)) for row in rows], 90)
    assert list(format_lines(matrix, ",")) == [",".join(map(str, row)) for row in rows]
