"""The orders in which books and programs list partitions."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, islice
from math import isqrt, prod
from operator import eq
from typing import NamedTuple

from junker_tables.book.order import product_order
from junker_tables.combinatorics import Partition, Weight
from junker_tables.scan.labels.functions import trimmed

UNKNOWN_ORDER = "an order of their own"

_MOST_INEXACT = 12  # lines in no known order that equal no true line, and are still placed


class Order(NamedTuple):
    """An order of the partitions of a weight, with its name for the report."""

    name: str
    partitions: tuple[Partition, ...]


@lru_cache(maxsize=32)
def usual_orders(weight: Weight) -> tuple[Order, ...]:
    """The orders in which the partitions of a weight are usually listed, the commonest first.

    For small weights several coincide, and the first name counts.

    >>> [[len(p) for p in order.partitions] for order in usual_orders((3, 0))]
    [[1, 2, 3], [3, 2, 1]]
    """
    book = tuple(map(trimmed, product_order(weight)))
    orders = [Order("the book's order of products", book)]
    orders += [Order("the book's order of monomial functions", book[::-1])]
    if is_one_series(weight):
        rising = tuple(sorted(book))
        by_length = tuple(sorted(book, key=lambda p: (len(p), p[::-1])))
        falling_by_length = tuple(sorted(rising, key=lambda p: (-len(p), p), reverse=True))
        orders[:0] = [
            Order("reverse lexicographic order, as in Sage", rising[::-1]),
            Order("lexicographic order, as in GAP", rising),
            Order("the order of Abramowitz and Stegun", by_length),
            Order("the order of Abramowitz and Stegun, backwards", by_length[::-1]),
            Order("order of length, then reverse lexicographic", falling_by_length),
        ]
        orders += [_conjugates(order) for order in orders[:4]]
        orders += [Order("the order of Heinz numbers, as in the OEIS", _by_heinz(book))]
    first = {order.partitions: order for order in reversed(orders)}
    return tuple(order for order in orders if first[order.partitions] is order)


def related_orders(order: Order, weight: Weight) -> Iterator[Order]:
    """The orders that one side of a table may have, if the other side has this one."""
    related = [order, Order(f"{order.name}, backwards", order.partitions[::-1])]
    if is_one_series(weight):
        related += [_conjugates(other) for other in related]
    usual = {other.partitions: other for other in usual_orders(weight)}
    yield from dict.fromkeys(usual.get(other.partitions, other) for other in related)


def match_whole_lines(
    lines: Sequence[Sequence[str]],
    known: Sequence[Partition | None],
    members: Sequence[Partition],
    true_lines: Sequence[Sequence[str]],
) -> list[Partition | None]:
    """The partition of each line: the `known` one, or else that of the most similar true line.

    >>> members, true_lines = [((2,),), ((1,), (1,))], [["1", "1"], ["1", "-1"]]
    >>> match_whole_lines([["1", "9"], ["1", "1"]], [], members, true_lines)
    [((1,), (1,)), ((2,),)]
    """
    matched = [known[i] if i < len(known) else None for i in range(len(lines))]
    free = {m: tuple(true) for m, true in zip(members, true_lines, strict=True) if m not in matched}
    equal = {true: member for member, true in free.items()}
    for i, line in enumerate(lines):
        if not matched[i]:
            matched[i] = equal.pop(tuple(line), None)
    inexact = [i for i, member in enumerate(matched) if not member][:_MOST_INEXACT]
    pairs = [(i, member) for i in inexact for member in list(equal.values())[:_MOST_INEXACT]]
    pairs.sort(key=lambda pair: -sum(map(eq, lines[pair[0]], free[pair[1]])))
    for i, member in pairs:
        if not matched[i] and member not in matched:
            matched[i] = member
    return matched


def is_one_series(weight: Weight) -> bool:
    """Whether a weight is that of symmetric functions in x alone, such as (7,0)."""
    return not any(weight[1:])


def _by_heinz(partitions: tuple[Partition, ...]) -> tuple[Partition, ...]:
    """These partitions by their Heinz numbers, in which a part k gives the kth prime as a factor.

    So [2,1,1] has the number 3·2·2.
    """
    primes = (n for n in count(2) if all(n % d for d in range(2, isqrt(n) + 1)))
    first = [1, *islice(primes, max(map(len, partitions)))]
    return tuple(sorted(partitions, key=lambda p: prod(first[part] for (part,) in p)))


def _conjugates(order: Order) -> Order:
    """The order in which each partition of this one is replaced by its conjugate."""
    conjugates = (
        tuple((sum(part > i for (part,) in partition),) for i in range(partition[0][0]))
        for partition in order.partitions
    )
    return Order(f"the conjugates of {order.name}", tuple(conjugates))
