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
    return tuple(map(add, left, right))


@lru_cache(maxsize=4096)
def minus(left: Weight, right: Weight) -> Weight:
    return tuple(map(sub, left, right))


def unit(series: int, length: int, size: int = 1) -> Part:
    """The part that has all of its weight in one series."""
    return tuple(size if index == series else 0 for index in range(length))


def unit_parts(part: Part) -> Partition:
    """The partition whose monomial function is the elementary function of this part."""
    return tuple(unit(series, len(part)) for series, n in enumerate(part) for _ in range(n))


def weight_of(partition: Partition) -> Weight:
    return tuple(map(sum, zip(*partition, strict=True)))


@lru_cache(maxsize=4096)
def squeezed(weight: Weight) -> Weight:
    """Series of degree 0 change neither the order of the partitions nor a table."""
    return tuple(filter(None, weight))


def series_of(parts: Iterable[Part]) -> int:
    """The last series that occurs."""
    return max((s + 1 for part in parts for s, degree in enumerate(part) if degree), default=0)


def part_rank(part: Part) -> tuple[int, Part]:
    """Parts are compared by total weight, then lexicographically."""
    return sum(part), part


def as_partition(parts: Iterable[Part]) -> Partition:
    """Put parts in the standard order.

    >>> as_partition([(0, 1), (1, 1), (1, 0)])
    ((1, 1), (1, 0), (0, 1))
    """
    return tuple(sorted(parts, key=part_rank, reverse=True))


def parts_within(weight: Weight, largest: int | None = None) -> list[Part]:
    """Every part that fits in the weight, the smallest first, up to the total weight `largest`."""
    found: list[Part] = [()]
    most = largest or sum(weight)
    for degree in weight:
        found = [(*part, n) for part in found for n in range(min(degree, most - sum(part)) + 1)]
    return sorted(found, key=sum)[1:]


def vector_factorial(part: Part) -> int:
    return prod(map(factorial, part))


def multinomial(part: Part) -> int:
    return factorial(sum(part)) // vector_factorial(part)


def symmetries(partition: Iterable[object]) -> int:
    """The number of ways to permute equal parts among themselves."""
    return prod(map(factorial, Counter(partition).values()))


def partitions(weight: Weight) -> list[Partition]:
    """Every partition of the weight, by falling number of parts.

    Ties go to the partition whose total weights of parts, read from the largest, are
    lexicographically smaller, and then to the one whose parts are.

    >>> partitions((2, 1))
    [((1, 0), (1, 0), (0, 1)), ((1, 1), (1, 0)), ((2, 0), (0, 1)), ((2, 1),)]
    """
    found: dict[Weight, list[Partition]] = {(0,) * len(weight): [()]}
    for part in parts_within(weight):
        for rest in _box(minus(weight, part)):
            if rest in found:
                found.setdefault(plus(rest, part), []).extend(map((part,).__add__, found[rest]))
    return sorted(found[weight], key=partition_rank)


def partition_rank(partition: Partition) -> tuple[int, tuple[int, ...], Partition]:
    """The sort key behind the order of `partitions`."""
    return -len(partition), tuple(map(sum, partition)), partition


@lru_cache(maxsize=1024)
def count_partitions(weight: Weight, largest: int | None = None) -> int:
    """The number of partitions: a coefficient of Π 1/(1 - X^part).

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
    """How many partitions the weight has, in words, if that is more than `limit`.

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
    """`count_partitions` where that is quick, and otherwise a lower bound of it."""
    return count_partitions(_cheap(weight, largest), largest)


def _cheap(weight: Weight, largest: int | None = None) -> Weight:
    def additions(degrees: list[int]) -> int:
        every = prod((n + 1) * (n + 2) // 2 for n in degrees)
        if largest is None:
            return every
        series = len(degrees) - degrees.count(0)
        return min(every, comb(largest + series, series) * prod(n + 1 for n in degrees))

    smaller = list(weight)
    while additions(smaller) > _CHEAP_COUNT:
        smaller[smaller.index(max(smaller))] //= 2
    return tuple(smaller)


def _box(weight: Weight) -> Iterator[Weight]:
    return product(*(range(degree + 1) for degree in weight))
