"""The true cells of the book's tables, and misprints planted in them."""

import random
from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from junker_tables.book.catalogue import key_of_number
from junker_tables.book.grid import compute_grid
from junker_tables.notation.cells import blank_zero

SORTS = ("digit", "sign", "denominator", "missing", "added")


class Error(NamedTuple):
    """One planted misprint, with its table and cell. Rows and columns count from 0."""

    number: int
    row: int
    column: int
    sort: str
    printed: str
    right: str


def entries(number: int) -> list[list[str]]:
    """The true cells of one of Junker's tables as text, with "" for a zero."""
    return [list(row) for row in compute_grid(key_of_number(number)).texts(blank_zero)]


def plant(tables: dict[int, list[list[str]]], rng: random.Random, count: int) -> list[Error]:
    """Change `count` cells in place, or as many as there is room for.

    A table takes one error for every 8 of its non-zero cells, and at least one unless it is 1 by 1.
    """
    room = {n: max(1, sum(bool(c) for row in t for c in row) // 8) for n, t in tables.items()}
    cells = [
        (number, i, j, cell)
        for number, table in sorted(tables.items())
        for i, row in enumerate(table)
        for j, cell in enumerate(row)
        if len(table) > 1
    ]
    pools = {
        sort: [candidate for candidate in cells if _admits(candidate[3], sort)] for sort in SORTS
    }
    for pool in pools.values():
        rng.shuffle(pool)
    errors: dict[tuple[int, int, int], Error] = {}
    planted: Counter[str] = Counter()
    order = rng.sample(SORTS, len(SORTS))
    while len(errors) < count and any(pools.values()):
        sort = min((sort for sort in order if pools[sort]), key=planted.__getitem__)
        number, i, j, right = pools[sort].pop()
        if room[number] and (number, i, j) not in errors:
            printed = tables[number][i][j] = _misprint(right, sort, tables[number], rng)
            errors[number, i, j] = Error(number, i, j, sort, printed, right)
            room[number] -= 1
            planted[sort] += 1
    return sorted(errors.values())


def _admits(cell: str, sort: str) -> bool:
    """Whether a cell can take a misprint of a given sort."""
    if sort == "denominator":
        return "/" in cell
    return not cell if sort == "added" else bool(cell)


def _misprint(cell: str, sort: str, table: list[list[str]], rng: random.Random) -> str:
    if sort == "missing":
        return ""
    if sort == "added":
        return rng.choice([other for row in table for other in row if other] or ["1"])
    if sort == "sign":
        return cell[1:] if cell.startswith("-") else f"-{cell}"
    bar = len(cell.partition("/")[0])
    first_digit = 1 if cell.startswith("-") else 0
    places = range(bar + 1, len(cell)) if sort == "denominator" else range(first_digit, bar)
    texts = [
        cell[:k] + digit + cell[k + 1 :]
        for k in places
        for digit in "0123456789"
        if digit != cell[k] and (digit != "0" or k != places[0])
    ]
    # A fraction that is not in lowest terms would give itself away.
    return rng.choice([text for text in texts if str(Fraction(text)) == text] or texts)
