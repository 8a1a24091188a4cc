"""The numbers in the tables, against the definitions and published values."""

from fractions import Fraction
from math import factorial, prod

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

from junker_tables.algebra import generators
from junker_tables.algebra.codes import Codes
from junker_tables.algebra.generators import Generators
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import compute_grid, compute_grids
from junker_tables.combinatorics import multinomial, partitions, symmetries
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
    source = Generators(Codes())
    found = {source.codes.decode(code): n for code, n in source.power_sum(part).items()}
    size = sum(part)
    assert found == {
        p: Fraction((-1) ** (size - len(p)) * size * factorial(len(p) - 1), symmetries(p))
        for p in partitions(part)
    }
    found = {source.codes.decode(code): n for code, n in source.elementary(part).items()}
    assert found == {
        p: Fraction((-1) ** (size - len(p)) * prod(map(factorial, part)), symmetries(p))
        * prod(Fraction(multinomial(piece), sum(piece)) for piece in p)
        for p in partitions(part)
    }


@pytest.mark.parametrize("kind", "abef")
def test_the_mixed_tables_rest_on_delta(kind, monkeypatch):
    key = TableKey((2, 2), kind)
    right = entries(compute_grid(key))
    polarize = generators.polarize

    def doubled(*arguments):
        return {code: 2 * value for code, value in polarize(*arguments).items()}

    monkeypatch.setattr(generators, "polarize", doubled)
    assert entries(compute_grid(key)) != right
