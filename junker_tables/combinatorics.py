"""Weights and their partitions, for any number of series (Junker §1).

A weight gives the degree in each series. A partition of it is a multiset of non-zero vectors, the
parts, that add up to it. It is held as a tuple with the largest part first.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import comb, factorial, prod
from operator import add, sub

Weight = tuple[int, ...]
Part = tuple[int, ...]
Partition = tuple[Part, ...]

_CHEAP_COUNT = 300_000  # additions that `count_partitions` does in a small part of a second


def plus(left: Weight, right: Weight) -> Weight:
    """Add two weights, series by series."""
    return tuple(map(add, left, right))


@lru_cache(maxsize=4096)
def minus(left: Weight, right: Weight) -> Weight:
    """Subtract two weights, series by series."""
    return tuple(map(sub, left, right))


def unit(series: int, length: int, size: int = 1) -> Part:
    """Return the part that has all of its weight in one series."""
    return tuple(size if index == series else 0 for index in range(length))


def unit_parts(part: Part) -> Partition:
    """Return the partition whose monomial function is the elementary function of this part.

    >>> unit_parts((2, 1))    # a112 = Σx1x2y3
    ((1, 0), (1, 0), (0, 1))
    """
    return tuple(unit(series, len(part)) for series, n in enumerate(part) for _ in range(n))


def weight_of(partition: Partition) -> Weight:
    """Return the weight of a partition, which is the sum of its parts."""
    return tuple(map(sum, zip(*partition, strict=True)))


@lru_cache(maxsize=4096)
def squeezed(weight: Weight) -> Weight:
    """Drop the series of degree 0, which change neither the order of partitions nor a table."""
    return tuple(filter(None, weight))


def series_of(parts: Iterable[Part]) -> int:
    """Return the number of the last series that occurs in some parts, counting from 1."""
    return max((s + 1 for part in parts for s, degree in enumerate(part) if degree), default=0)


def part_rank(part: Part) -> tuple[int, Part]:
    """Return the key that sorts parts: by total weight, then lexicographically."""
    return sum(part), part


def as_partition(parts: Iterable[Part]) -> Partition:
    """Put parts in the standard order.

    >>> as_partition([(0, 1), (1, 1), (1, 0)])
    ((1, 1), (1, 0), (0, 1))
    """
    return tuple(sorted(parts, key=part_rank, reverse=True))


def parts_within(weight: Weight, largest: int | None = None) -> list[Part]:
    """List the parts that fit in a weight, the smallest first, up to the total weight `largest`.

    >>> parts_within((2, 1))
    [(0, 1), (1, 0), (1, 1), (2, 0), (2, 1)]
    """
    parts: list[Part] = [()]
    most = largest or sum(weight)
    for degree in weight:
        parts = [(*part, n) for part in parts for n in range(min(degree, most - sum(part)) + 1)]
    return sorted(parts, key=sum)[1:]


def vector_factorial(part: Part) -> int:
    """Return k!·l!·… for the part (k, l, …)."""
    return prod(map(factorial, part))


def multinomial(part: Part) -> int:
    """Return (k + l + …)!/(k!·l!·…) for the part (k, l, …).

    >>> multinomial((2, 1))
    3
    """
    return factorial(sum(part)) // vector_factorial(part)


def symmetries(partition: Iterable[object]) -> int:
    """Count the ways to permute the equal parts of a partition among themselves.

    >>> symmetries([(1, 0), (1, 0), (0, 1)])
    2
    """
    return prod(map(factorial, Counter(partition).values()))


def partitions(weight: Weight) -> list[Partition]:
    """List every partition of a weight, by falling number of parts.

    Ties go to the partition whose total weights of parts, read from the largest, are
    lexicographically smaller, and then to the one whose parts are.

    >>> partitions((2, 1))
    [((1, 0), (1, 0), (0, 1)), ((1, 1), (1, 0)), ((2, 0), (0, 1)), ((2, 1),)]
    """
    by_weight: dict[Weight, list[Partition]] = {(0,) * len(weight): [()]}
    for part in parts_within(weight):
        for rest in _box(minus(weight, part)):
            if rest in by_weight:
                with_part = [(part, *partition) for partition in by_weight[rest]]
                by_weight.setdefault(plus(rest, part), []).extend(with_part)
    return sorted(by_weight[weight], key=partition_rank)


def partition_rank(partition: Partition) -> tuple[int, tuple[int, ...], Partition]:
    """Return the sort key behind the order of `partitions`."""
    return -len(partition), tuple(map(sum, partition)), partition


@lru_cache(maxsize=1024)
def count_partitions(weight: Weight, largest: int | None = None) -> int:
    """Count the partitions of a weight, as a coefficient of Π 1/(1 - X^part).

    With `largest`, only parts up to that total weight count.

    >>> [count_partitions((n, n)) for n in range(1, 7)]
    [2, 9, 31, 109, 339, 1043]
    """
    strides = [prod(degree + 1 for degree in weight[i + 1 :]) for i in range(len(weight))]
    counts = [1] + [0] * (prod(degree + 1 for degree in weight) - 1)
    for shift, part in enumerate(_box(weight)):
        if shift and (largest is None or sum(part) <= largest):
            room = zip(minus(weight, part), strides, strict=True)
            for index in map(sum, product(*(range(0, n * step + 1, step) for n, step in room))):
                counts[index + shift] += counts[index]
    return counts[-1]


def count_above(weight: Weight, limit: int) -> str | None:
    """Say for a message how many partitions a weight has, if that is more than `limit`.

    It answers at once for any weight, because a smaller weight gives a lower bound.

    >>> count_above((9, 9), 5000), count_above((6, 6), 5000)
    ('22,652', None)
    >>> count_above((10**6, 10**6), 5000)
    'more than 5,000'
    """
    if _cheap(weight) != weight and count_at_least(weight, None) > limit:
        return f"more than {limit:,}"
    count = count_partitions(weight)
    return f"{count:,}" if count > limit else None


@lru_cache(maxsize=4096)
def count_at_least(weight: Weight, largest: int | None) -> int:
    """Count the partitions of a weight where that is quick, and otherwise give a lower bound."""
    return count_partitions(_cheap(weight, largest), largest)


def _cheap(weight: Weight, largest: int | None = None) -> Weight:
    """Halve the largest degree of a weight until its partitions are quick to count."""

    def additions(degrees: list[int]) -> int:
        with_all_parts = prod((n + 1) * (n + 2) // 2 for n in degrees)
        if largest is None:
            return with_all_parts
        series = len(degrees) - degrees.count(0)
        return min(with_all_parts, comb(largest + series, series) * prod(n + 1 for n in degrees))

    smaller = list(weight)
    while additions(smaller) > _CHEAP_COUNT:
        smaller[smaller.index(max(smaller))] //= 2
    return tuple(smaller)


def _box(weight: Weight) -> Iterator[Weight]:
    return product(*(range(degree + 1) for degree in weight))
