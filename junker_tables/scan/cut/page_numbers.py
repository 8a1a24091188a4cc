"""The numbers that are printed on pages."""

from collections.abc import Sequence
from itertools import pairwise

_NEAR = 4  # pages, within which another number must bear one out


def printed_numbers(pages: Sequence[set[int]]) -> list[int | None]:
    """The number printed on each page, chosen from the candidates that were seen on it.

    A number counts if a page nearby continues it, and the pages between the two get theirs too.

    Selected pages need no such neighbour, if each has one number and the numbers rise.

    >>> printed_numbers([{7}, {478}, set(), {480, 1}, set()]), printed_numbers([{46}, {49}])
    ([None, 478, 479, 480, None], [46, 49])
    """
    single = [min(numbers) for numbers in pages if len(numbers) == 1]
    rises = all(a < b for a, b in pairwise([9, *single]))  # a digit may be anything
    if len(single) == len(pages) and rises:
        return [*single]
    printed: list[int | None] = [None] * len(pages)
    for first, numbers in enumerate(pages):
        for last in range(first + 1, min(first + _NEAR + 1, len(pages))):
            for number in numbers & {other - (last - first) for other in pages[last]}:
                printed[first : last + 1] = range(number, number + last - first + 1)
    return printed
