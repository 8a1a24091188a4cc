import pytest
from hypothesis import given
from sympy.utilities.iterables import multiset_partitions

from junker_tables.book.order import product_order
from junker_tables.combinatorics import as_partition, count_partitions, partitions
from support import small_weights


@given(small_weights)
def test_partitions_are_those_of_a_multiset(weight):
    letters = [series for series, degree in enumerate(weight) for _ in range(degree)]
    expected = [
        as_partition(tuple(block.count(s) for s in range(len(weight))) for block in blocks)
        for blocks in multiset_partitions(letters)
    ]
    assert sorted(partitions(weight)) == sorted(expected)
    assert sorted(product_order(weight)) == sorted(expected)
    assert count_partitions(weight) == len(expected)


@pytest.mark.parametrize(
    ("weight", "count"),
    [
        *zip([(n, n) for n in range(1, 7)], [2, 9, 31, 109, 339, 1043], strict=True),
        ((20, 0), 627),
        ((1,) * 7, 877),
    ],
)
def test_published_counts(weight, count):
    assert len(partitions(weight)) == count_partitions(weight) == count
