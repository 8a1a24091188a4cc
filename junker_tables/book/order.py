"""The order of rows and columns: Junker's where he printed one, and his rule elsewhere."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Partition, Weight, as_partition, partition_rank, partitions

# The weights of the book, six tables each, with their products from top to bottom. A factor is
# its subscript: 1*1*22 is a1^2*a22. Junker breaks ties by no one rule, so this is data. It is
# model-read from the row labels of the scan, which lost Nr. 49-54: the order of weight (5, 0)
# follows the pattern of (4, 0) and (6, 0).
_PRINTED: dict[Weight, str] = {
    (1, 0): "1",
    (2, 0): "1*1 11",
    (1, 1): "1*2 12",
    (3, 0): "1*1*1 1*11 111",
    (2, 1): "1*1*2 1*12 2*11 112",
    (4, 0): "1*1*1*1 1*1*11 11*11 1*111 1111",
    (3, 1): "1*1*1*2 1*1*12 1*2*11 11*12 1*112 2*111 1112",
    (2, 2): "1*1*2*2 1*1*22 1*2*12 2*2*11 12*12 11*22 1*122 2*112 1122",
    (5, 0): "1*1*1*1*1 1*1*1*11 1*11*11 1*1*111 11*111 1*1111 11111",
    (4, 1): (
        "1*1*1*1*2 1*1*1*12 1*1*2*11 1*1*112 1*2*111 1*11*12 2*11*11 11*112 12*111 1*1112 "
        "2*1111 11112"
    ),
    (3, 2): (
        "1*1*1*2*2 1*1*1*22 1*1*2*12 1*2*2*11 2*11*12 1*12*12 1*11*22 1*1*122 1*2*112 2*2*111 "
        "11*122 12*112 22*111 2*1112 1*1122 11122"
    ),
    (6, 0): (
        "1*1*1*1*1*1 1*1*1*1*11 1*1*11*11 1*1*1*111 11*11*11 1*11*111 1*1*1111 111*111 11*1111 "
        "1*11111 111111"
    ),
    (5, 1): (
        "1*1*1*1*1*2 1*1*1*1*12 1*1*1*2*11 1*1*11*12 1*2*11*11 1*1*1*112 1*1*2*111 11*11*12 "
        "1*11*112 1*12*111 2*11*111 1*1*1112 1*2*1111 111*112 11*1112 12*1111 1*11112 2*11111 "
        "111112"
    ),
    (4, 2): (
        "1*1*1*1*2*2 1*1*1*1*22 1*1*1*2*12 1*1*2*2*11 1*1*11*22 1*1*12*12 1*2*11*12 2*2*11*11 "
        "1*1*1*122 1*1*2*112 1*2*2*111 11*11*22 11*12*12 2*12*111 1*22*111 2*11*112 1*12*112 "
        "1*11*122 1*2*1112 1*1*1122 2*2*1111 112*112 111*122 22*1111 12*1112 11*1122 2*11112 "
        "1*11122 111122"
    ),
    (3, 3): (
        "1*1*1*2*2*2 1*2*2*2*11 1*1*1*2*22 1*1*2*2*12 2*2*11*12 1*1*22*12 1*2*12*12 1*2*11*22 "
        "2*2*2*111 1*1*1*222 1*2*2*112 1*1*2*122 12*12*12 11*22*12 2*22*111 1*11*222 2*12*112 "
        "1*12*122 2*11*122 1*22*112 2*2*1112 1*1*1222 1*2*1122 112*122 111*222 22*1112 11*1222 "
        "12*1122 2*11122 1*11222 111222"
    ),
    (1, 1, 1): "1*2*3 3*12 2*13 1*23 123",
    (1, 1, 1, 1): (
        "1*2*3*4 1*2*34 1*3*24 1*4*23 2*3*14 2*4*13 3*4*12 12*34 13*24 14*23 1*234 2*134 3*124 "
        "4*123 1234"
    ),
    (2, 1, 1): "1*1*2*3 2*3*11 1*3*12 1*2*13 1*1*23 12*13 11*23 3*112 2*113 1*123 1123",
}

BOOK_WEIGHTS = tuple(_PRINTED)


@lru_cache(maxsize=64)
def product_order(weight: Weight) -> tuple[Partition, ...]:
    """The partitions of a weight, in the order in which products are printed.

    A weight whose degrees do not fall, such as (2, 3), takes the order of its mirror image.

    >>> product_order((1, 2))
    (((1, 0), (0, 1), (0, 1)), ((1, 1), (0, 1)), ((0, 2), (1, 0)), ((1, 2),))
    """
    used = _series_by_degree(weight)
    standard = tuple(weight[series] for series in used)
    if standard != weight:
        source = {series: index for index, series in enumerate(used)}
        return tuple(
            as_partition(
                tuple(part[source[s]] if s in source else 0 for s in range(len(weight)))
                for part in partition
            )
            for partition in product_order(standard)
        )
    if weight not in _PRINTED:
        return tuple(partitions(weight))
    digits = "123456789"[: len(weight)]
    return tuple(
        as_partition(tuple(map(factor.count, digits)) for factor in product.split("*"))
        for product in _PRINTED[weight].split()
    )


def printed_order(basis: Basis, weight: Weight) -> tuple[Partition, ...]:
    """The partitions that index a basis at one weight, in the order in which they are printed.

    Bases that do not consist of products run in the reverse order of the products (§6.3).
    """
    order = product_order(weight)
    return order if basis.of_products else order[::-1]


def product_rank(weight: Weight) -> Callable[[Partition], Any]:
    """A sort key that gives `product_order`, without listing the partitions of a large weight."""
    used = _series_by_degree(weight)
    if tuple(weight[series] for series in used) in _PRINTED:
        return product_order(weight).index
    if used == list(range(len(weight))):
        return partition_rank
    return lambda parts: partition_rank(as_partition(tuple(p[s] for s in used) for p in parts))


def _series_by_degree(weight: Weight) -> list[int]:
    """The indices of the series that occur in a weight, at least two, by falling degree."""
    by_degree = sorted(range(len(weight)), key=lambda series: -weight[series])
    return by_degree[: max(2, len(weight) - weight.count(0))]
