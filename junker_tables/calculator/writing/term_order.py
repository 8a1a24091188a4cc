"""The order in which the terms of an answer are written, which is that of the tables."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from junker_tables.algebra.bases import Basis
from junker_tables.book.order import product_rank
from junker_tables.calculator.result import Coefficients
from junker_tables.combinatorics import Part, Partition, partition_rank, weight_of

_MOST_PARTS = 255  # of one partition; the limit on the weight is lower


def in_order(basis: Basis, terms: Coefficients) -> Iterator[tuple[Partition, dict[int, Fraction]]]:
    """Give each partition with its polynomial in r, in the order of the tables."""
    keys = [*terms]
    places = sorted_places(basis, [partition for partition, _ in keys])
    for partition, same in groupby((keys[place] for place in places), lambda key: key[0]):
        yield partition, {key[1]: terms[key] for key in same}


def sorted_places(basis: Basis, partitions: Sequence[Partition]) -> list[int]:
    """List the places of the partitions in the order of the tables, the highest weight first.

    >>> sorted_places(Basis.ELEMENTARY, [((1, 0),), ((2, 0),), ((1, 0), (1, 0))])
    [2, 1, 0]
    """
    parts = set[Part]().union(*partitions)
    packed = {part: sum(n << 16 * series for series, n in enumerate(part)) for part in parts}
    by_packed_weight = defaultdict[int, list[int]](list)
    for place, partition in enumerate(partitions):
        by_packed_weight[sum(map(packed.__getitem__, partition))].append(place)
    by_weight = {weight_of(partitions[same[0]]): same for same in by_packed_weight.values()}
    text_rank, places = _rank_as_text(parts), list[int]()
    for weight in sorted(by_weight, key=lambda degrees: (sum(degrees), degrees), reverse=True):
        rank = product_rank(weight) if weight else len
        key = text_rank if rank is partition_rank else rank
        same = by_weight[weight]
        places += sorted(same, key=lambda i: key(partitions[i]), reverse=not basis.of_products)
    return places


def _rank_as_text(parts: Collection[Part]) -> Callable[[Partition], str]:
    """A key that sorts as `partition_rank` does. Texts compare much faster than nested tuples."""
    character = {part: chr(place) for place, part in enumerate(sorted(parts))}.__getitem__
    sizes = [sum(part) for part in sorted(parts)]

    def rank(partition: Partition) -> str:
        text = "".join(map(character, partition))
        return chr(_MOST_PARTS - len(text)) + text.translate(sizes) + text

    return rank
