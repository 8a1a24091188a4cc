"""What `diff` found in a book, counted against what was printed there."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.model import Unchecked

Place = tuple[int | None, int, int]  # the number of a table, if it has one, a row and a column
Tables = Mapping[int | None, Sequence[Sequence[str]]]
Position = tuple[str, int]  # a file's name, and a page in it


def score(survey: Survey, tables: Tables, planted: set[Place]) -> Counter[str]:
    """Count the findings of `diff` against the planted errors and the right cells.

    `tables` has the right cells, with "" for a zero.

    The right cells of a table that was not checked count as unread. So do the errors in it if it is
    listed as unchecked; if not, they have passed. A surplus entry counts as a right cell listed.
    """
    cells = {
        (number, i, j): cell
        for number, table in tables.items()
        for i, row in enumerate(table)
        for j, cell in enumerate(row)
    }
    right = cells.keys() - planted
    compared = [table.cells for table in survey.tables]
    checked = {table.key.number for table in compared} & tables.keys()
    only_listed = listed_tables(survey, sorted(n for n in tables.keys() - checked if n))
    listed = {(t.key.number, d.row, d.column) for t in compared for d in t.differences}
    unread = {(t.key.number, *cell) for t in compared for cell in t.unread} - listed
    unread |= {place for place in right if place[0] not in checked}
    unread |= {place for place in planted if place[0] in only_listed}
    return Counter(
        tables_checked=len(checked),
        tables_listed=len(only_listed),
        tables_missed=len(tables) - len(checked) - len(only_listed),
        errors=len(planted),
        errors_listed=len(planted & listed),
        errors_unread=len(planted & unread),
        errors_passed=len(planted - listed - unread),
        right=len(right),
        right_non_zero=sum(bool(cells[place]) for place in right),
        right_listed=len(listed - planted) + sum(len(table.surplus) for table in compared),
        right_unread=len(unread - planted),
    )


def listed_tables(survey: Survey, missing: Sequence[int]) -> set[int]:
    """The numbers of the missing tables that `diff` lists as unchecked.

    A table is listed by an item with its number. Failing that, it is listed by another table or
    heading on the pages between the tables that were checked before and after it. No item counts
    for two tables.
    """
    items = [item for item in survey.unchecked if item.what in ("table", "heading")]
    listed = {n for n in missing if any(item.heading.number == str(n) for item in items)}
    spare = [item for item in items if item.heading.number not in {str(n) for n in listed}]
    for number in missing:
        nearby = [item for item in spare if _is_in_place_of(item, number, survey)]
        if nearby and number not in listed:
            listed.add(number)
            spare.remove(nearby[0])
    return listed


def _is_in_place_of(item: Unchecked, number: int, survey: Survey) -> bool:
    here = _position(item.file, item.page)
    for table in survey.tables:
        other = table.cells.key.number or 0
        for placement in table.cells.placements:
            there = _position(placement.sheet.file, placement.sheet.page)
            if (other < number and there > here) or (other > number and there < here):
                return False
    return True


def _position(file: str | None, page: int | None) -> Position:
    return Path(file or "").name, page or 0
