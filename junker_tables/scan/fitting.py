"""How well the numbers of a sheet fit a table, in each way in which the sheet may be read."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.combinatorics import Partition
from junker_tables.scan.align.by_labels import printed_places
from junker_tables.scan.identify.omitted_zeros import Layout, laid_out, possible_layouts
from junker_tables.tabular.entries import Cells, read_entry

Truths = Callable[[TableKey], Sequence[Sequence[str]]]
"""The right entries of a table as text, with zeros blank."""

SAMPLED_ROWS = 40


class Lines(NamedTuple):
    """What the rows, or the columns, of a sheet stand for. `order` is empty if labels say it."""

    members: Sequence[Partition | None]
    order: str = ""


class Reading(NamedTuple):
    """`rows` and `columns` are those of the sheet."""

    key: TableKey
    transposed: bool
    rows: Lines
    columns: Lines

    def places(self) -> tuple[list[int | None], list[int | None]]:
        """Those of the sheet's rows and of its columns, on their sides of the table."""
        bases = [self.key.row_basis, self.key.column_basis][:: -1 if self.transposed else 1]
        down, across = (printed_places(basis, self.key.weight) for basis in bases)
        return (
            [down[member] if member else None for member in self.rows.members],
            [across[member] if member else None for member in self.columns.members],
        )

    def expected(self, truth: Sequence[Sequence[str]], step: int = 1) -> list[Cells]:
        """What the sheet should hold, in every `step`th row."""
        rows, columns = self.places()
        return [
            [
                "" if i is None or j is None else truth[j][i] if self.transposed else truth[i][j]
                for j in columns
            ]
            for i in rows[::step]
        ]


class Fit(NamedTuple):
    """Cells that are zero both in the sheet and in the table do not count."""

    reading: Reading
    layout: Layout
    right: int
    wrong: int
    ones: int  # of the right ones; they say least
    likeness: float


def values_of(lines: Iterable[Cells], sign: int = 1) -> list[Cells]:
    """The entries spelt as those of a computed table are."""

    def spelt(text: str) -> str:
        value = read_entry(text).value
        return "?" if value is None else str(sign * value or "")

    return [list(map(spelt, line)) for line in lines]


def fits(
    lines: Sequence[Cells], values: Sequence[Cells], readings: Iterable[Reading], truths: Truths
) -> Iterator[Fit]:
    """Each reading in each layout, given the `lines` as text and their `values`.

    Of a long sheet some rows are counted.
    """
    step = 1 + len(values) // SAMPLED_ROWS
    sample = values[::step]
    for reading in readings:
        expected = reading.expected(truths(reading.key), step)
        alike = likeness(sample, expected)
        for layout in possible_layouts(lines, values, len(reading.columns.members)):
            rows = zip(laid_out(sample, layout, expected), expected, strict=True)
            pairs = [p for two in rows for p in zip_longest(*two, fillvalue="") if any(p)]
            right = [read for read, true in pairs if read == true]
            ones = right.count("1") + right.count("-1")
            yield Fit(reading, layout, len(right), len(pairs) - len(right), ones, alike)


def shared(values: Sequence[Cells], truth: Sequence[Sequence[str]]) -> float:
    """The share of the entries that occur in the table, wherever that is."""
    read = Counter(filter(None, chain.from_iterable(values)))
    return (read & Counter(chain.from_iterable(truth))).total() / max(read.total(), 1)


def likeness(left: Iterable[Sequence[str]], right: Iterable[Sequence[str]]) -> float:
    """The share of the pairs of neighbouring non-zero entries that two tables have in common.

    It survives lost blanks and slipped lines, and unrelated numbers have next to none.

    >>> likeness([["1", "2", "6"]], [["", "", ""], ["1", "", "2", "6"]])
    1.0
    """
    ours, theirs = (
        Counter(pair for row in rows for pair in pairwise(filter(None, row)))
        for rows in (left, right)
    )
    return 2 * (ours & theirs).total() / max(ours.total() + theirs.total(), 1)
