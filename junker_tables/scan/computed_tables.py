"""The right entries of the tables, computed when a comparison first needs them."""

from functools import lru_cache, partial

from junker_tables.algebra.transitions import Transitions
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import compute_cells
from junker_tables.combinatorics import count_partitions
from junker_tables.notation.cells import blank_zero, format_rows
from junker_tables.scan.align.placement import Truths, values_of
from junker_tables.scan.identify.reference_tables import ReferenceTable
from junker_tables.scan.model import Truth

_SMALL = 50  # rows of a table that is kept, as all those of the book are


def computed_truths() -> Truths:
    """Make a function that gives the right entries of any table, and remembers them.

    Of the large tables, only the latest two are kept.
    """

    def entries(transitions: Transitions, key: TableKey) -> Truth:
        return list(format_rows(compute_cells(transitions, key), blank_zero))

    # Small tables are made from one another, so they share their `Transitions`.
    small = lru_cache(maxsize=4 * len(BOOK))(partial(entries, Transitions()))
    large = lru_cache(maxsize=2)(lambda key: entries(Transitions(), key))

    def truth(key: TableKey) -> Truth:
        if isinstance(key, ReferenceTable):
            return key.entries
        return small(key) if count_partitions(key.weight) <= _SMALL else large(key)

    return truth


def with_sign(truth: Truth, sign: int) -> Truth:
    """The entries of a table, negated if `sign` is -1."""
    return truth if sign > 0 else values_of(truth, sign)
