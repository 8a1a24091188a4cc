"""The text between the tables that one reader found, in passages that other readers may take."""

from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from junker_tables.scan.labels.cell_types import sort_of
from junker_tables.scan.labels.headings import joined_headings, read_heading
from junker_tables.scan.model import Heading
from junker_tables.scan.read.unparsed_tables import words_of
from junker_tables.table_readers.cell_values import END_OF_TABLE, Cells

_BREAK: list[Cells] = [[], ["(end of the table)"]]
"""An empty row and a line of prose, which keep two tables apart."""


class Passage(NamedTuple):
    """The text from one heading or table to the next."""

    heading: Heading
    title: str  # the lines of the heading
    body: str
    precedes_table: bool  # so that the heading may be meant for that table


def offer_passages(
    rows: Iterable[Cells], separator: str, offer: Callable[[Passage], Passage]
) -> Iterator[Cells]:
    """The rows of a file, less the passages between its tables that another reader takes.

    `offer` is called with each passage, and gives back what is left of it.

    `separator` is what stood between the cells of a row.
    """
    between: list[Cells] = []
    after_table = False
    for row in rows:
        if not _is_in_a_table(row):
            between.append(row)
            continue
        if between:
            yield from _between_tables(between, separator, offer, after_table, before_table=True)
        yield row
        between, after_table = [], True
    yield from _between_tables(between, separator, offer, after_table, before_table=False)


def _between_tables(
    rows: list[Cells],
    separator: str,
    offer: Callable[[Passage], Passage],
    after_table: bool,
    before_table: bool,
) -> Iterator[Cells]:
    """What is left of the rows between two tables, once their passages have been offered.

    A table keeps the rows of labels that touch it.
    """
    start = len(list(takewhile(_may_border_a_table, rows))) if after_table else 0
    stop = len(rows)
    if before_table:
        if rows[-1] == [] and rows[-1] is not END_OF_TABLE:  # Markdown's rule under a header
            stop -= 1
        stop -= len(list(takewhile(_may_border_a_table, reversed(rows[start:stop]))))
    stop = max(start, stop)
    yield from rows[:start]
    sections = list(_sections(rows[start:stop], separator))
    for number, (heading, title, body) in enumerate(sections, start=1):
        title_text, body_text = ("\n".join(map(separator.join, part)) for part in (title, body))
        passage = Passage(heading, title_text, body_text, before_table and number == len(sections))
        remainder = offer(passage)
        if remainder.title:
            yield from title
        if remainder.body != passage.body:
            yield from _BREAK
            continue
        for row in body:
            yield from _BREAK if row is END_OF_TABLE else [row]
    yield from rows[stop:]


def _sections(
    rows: list[Cells], separator: str
) -> Iterator[tuple[Heading, list[Cells], list[Cells]]]:
    """Each heading with its own rows, and those under it. The first may be empty."""
    heading = Heading()
    title: list[Cells] = []
    body: list[Cells] = []
    for row in rows:
        later = read_heading(separator.join(filter(str.strip, row)))
        if not later:
            body.append(row)
        elif not any(map(any, body)) and (joined := joined_headings(heading, later)):
            heading, title = joined, [*title, row]
        else:
            yield heading, title, body
            heading, title, body = later, [row], []
    yield heading, title, body


def _is_in_a_table(row: Cells) -> bool:
    cells = filter(None, reversed(row[1:]))
    return any(sort_of(cell.strip()) == "number" for cell in cells) and not _is_miscut(row)


def _is_miscut(row: Cells) -> bool:
    """Whether the last cell is a row by itself, as when (2,1,1);0;1;3 is cut at its commas."""
    if sort_of(row[-1].strip()) == "number":
        return False
    return sum(sort_of(word) == "number" for word in words_of(row[-1])) >= max(len(row), 2)


def _may_border_a_table(row: Cells) -> bool:
    """Whether a row may be the header of a table, or a row of it with one entry or none."""
    if len(row) == 1:
        return sort_of(row[0].strip()) in ("number", "label") and not _is_miscut(row)
    return bool(row) and not _is_miscut(row)
