"""The numbers that are printed on pages."""

from collections.abc import Sequence

_NEAR = 4  # pages, within which another number must bear one out


def printed_numbers(pages: Sequence[set[int]]) -> list[int | None]:
    """A number counts if a page nearby continues it. A page between two such gets its own.

    >>> printed_numbers([{7}, {478}, set(), {480, 1}, set()]), printed_numbers([{479}])
    ([None, 478, 479, 480, None], [479])
    """
    if len(pages) == 1 and len(pages[0]) == 1 and min(pages[0]) > 9:  # a digit may be anything
        return [*pages[0]]
    found: list[int | None] = [None] * len(pages)
    for first, numbers in enumerate(pages):
        for last in range(first + 1, min(first + _NEAR + 1, len(pages))):
            for number in numbers & {other - (last - first) for other in pages[last]}:
                found[first : last + 1] = range(number, number + last - first + 1)
    return found
