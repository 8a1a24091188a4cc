"""The other ways in which a sheet may hold a table: in another order, turned, or without zeros.

The labels say as much as they can. The entries choose only among readings of the whole sheet.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import permutations, zip_longest
from typing import NamedTuple

from junker_tables.algebra.bases import KINDS, Basis, bases_of, kind_of
from junker_tables.book.catalogue import TableKey, check_size
from junker_tables.combinatorics import Partition, Weight, count_above, count_partitions
from junker_tables.scan.align.by_labels import printed_places
from junker_tables.scan.align.placement import (
    SAMPLED_ROWS,
    Fit,
    PlacedRow,
    Placement,
    Places,
    Truths,
    count_fit,
    share_in_table,
    similarity,
    values_of,
)
from junker_tables.scan.identify.label_notations import Labelling, SideLabels
from junker_tables.scan.identify.omitted_zeros import (
    Packing,
    possible_packings,
    with_zeros_restored,
)
from junker_tables.scan.identify.partition_orders import (
    UNKNOWN_ORDER,
    Order,
    is_one_series,
    match_whole_lines,
    related_orders,
    usual_orders,
)
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.labels.functions import Label, without_trailing_zeros
from junker_tables.scan.model import Heading, Sheet, Truth
from junker_tables.table_readers.cell_values import Cells

_ALL_KINDS = tuple(dict.fromkeys([*KINDS, *(kind_of(*two) for two in permutations(Basis, 2))]))
_LARGEST_GUESS = 231  # rows; to compute every kind of a larger weight takes too long
# No order is tried for a table that has too few of the entries, or far fewer than another has.
_SHARED, _SPREAD, _FEW_CELLS = 0.4, 0.25, 3
_NARROWEST = 0.75  # of the table's width, for the longest line of a sheet with no header


class Lines(NamedTuple):
    """The partitions for which the rows, or the columns, of a sheet stand.

    `order` names their order for the report. It is empty if labels give the partitions.
    """

    members: Sequence[Partition | None]
    order: str = ""


class Arrangement(NamedTuple):
    """One way in which a sheet may hold a table. `rows` and `columns` are those of the sheet."""

    key: TableKey
    labelling: Labelling
    transposed: bool
    rows: Lines
    columns: Lines
    packing: Packing = Packing.AS_IT_STANDS

    def places(self) -> tuple[Places, Places]:
        """The places of the sheet's rows and of its columns, each on its side of the table."""
        bases = [self.key.row_basis, self.key.column_basis]
        if self.transposed:
            bases.reverse()
        down, across = (printed_places(basis, self.key.weight) for basis in bases)
        return (
            [down[member] if member else None for member in self.rows.members],
            [across[member] if member else None for member in self.columns.members],
        )

    def expected(self, truth: Truth, step: int = 1) -> list[Cells]:
        """The entries that the sheet should hold, in every `step`th row."""

        def entry(i: int | None, j: int | None) -> str:
            if i is None or j is None:
                return ""
            return truth[j][i] if self.transposed else truth[i][j]

        rows, columns = self.places()
        return [[entry(i, j) for j in columns] for i in rows[::step]]


def arrangements(
    sheet: Sheet, labelling: Labelling | None, hints: Hints, truths: Truths, max_size: int
) -> Iterator[tuple[Arrangement, Fit]]:
    """The arrangements that a sheet's labels and size allow, each with how well it fits.

    The likeliest comes first.
    """
    if labelling and count_above(labelling.weight, max_size):
        if labelling.rows.sound > max_size:
            check_size(labelling.weight, max_size)
        return
    labellings = [labelling] if labelling else _by_size(sheet, hints, max_size)
    options = [option for possible in labellings for option in _options(sheet, possible, hints)]
    if not options:
        return
    values = values_of(sheet.cells, labelling.sign if labelling else 1)
    if not (labelling and labelling.names_the_kind):
        options = _with_such_entries(options, values, hints, truths)
    step = 1 + len(values) // SAMPLED_ROWS
    sample = values[::step]
    for option in options:
        truth = truths(option.key)
        option = _with_unknown_order_found(option, values, truth)
        expected = option.expected(truth, step)
        alike = cache(partial(similarity, sample, expected))
        for packing in possible_packings(sheet.cells, values, len(option.columns.members)):
            fit = count_fit(with_zeros_restored(sample, packing, expected), expected, alike)
            yield option._replace(packing=packing), fit


def _with_such_entries(
    options: list[Arrangement], values: list[Cells], hints: Hints, truths: Truths
) -> list[Arrangement]:
    """The arrangements of those tables in which enough of the sheet's entries occur anywhere."""
    shares = {
        key: share_in_table(values, truths(key))
        for key in dict.fromkeys(option.key for option in options)
    }
    least = max(_SHARED, max(shares.values()) - _SPREAD - _FEW_CELLS / len(values) ** 2)
    return [
        option
        for option in options
        if shares[option.key] >= (_SHARED if hints.name(option.key) else least)
    ]


def _by_size(sheet: Sheet, hints: Hints, max_size: int) -> list[Labelling]:
    """The weights that have a partition for each row of a sheet without labels.

    Only those that the user named are tried, and those of one series.
    """
    size = len(sheet.cells)
    if size > max_size or any(sheet.row_texts) or any(sheet.column_texts):
        return []
    total = 1
    while count_partitions((total, 0)) < size:
        total += 1
    weights = dict.fromkeys([*(key.weight for key in hints.keys), *hints.weights, (total, 0)])
    return [
        Labelling(w, SideLabels(), SideLabels()) for w in weights if count_partitions(w) == size
    ]


def _options(sheet: Sheet, labelling: Labelling, hints: Hints) -> Iterator[Arrangement]:
    weight, rows, columns = labelling
    orders = list(_orders(sheet, labelling))
    kinds = [*hints.kinds, *(key.kind for key in hints.keys if key.weight == weight)]
    if rows.basis and columns.basis:
        kinds = [kind_of(rows.basis, columns.basis), kind_of(columns.basis, rows.basis)]
    elif count_partitions(weight) <= _LARGEST_GUESS:
        kinds += _ALL_KINDS if is_one_series(weight) or rows.texts else KINDS
    for transposed in False, True:
        for key in (TableKey(weight, kind) for kind in dict.fromkeys(kinds)):
            down, across = bases_of(key.kind)
            if transposed:
                down, across = across, down
            labelled = rows.basis in (None, down) and columns.basis in (None, across)
            if labelled and (key.series == 1 or not key.has_schur):
                yield from (Arrangement(key, labelling, transposed, *sides) for sides in orders)


def _orders(sheet: Sheet, labelling: Labelling) -> Iterator[tuple[Lines, Lines]]:
    """The orders that the rows and the columns of a sheet may have together.

    A side without labels must be complete, and in an order that goes with the other side's.

    A side whose labels are mere names may be in any order, which is found later.
    """
    weight, rows, columns = labelling
    size = count_partitions(weight)
    wide = _NARROWEST * size <= sheet.width <= size + 1 and len(sheet.cells) <= size + 1
    tall = len(sheet.cells) == size or len(rows.names) == size + 1
    if not (rows.texts or tall) or not (columns.texts or wide):
        return
    if rows.texts and columns.texts:
        yield Lines(rows.members(weight)), Lines(columns.members(weight))
    elif rows.texts or columns.texts:
        labelled, other = (rows, columns) if rows.texts else (columns, rows)
        known = Lines(labelled.members(weight))
        unknown = [Lines(order.partitions, order.name) for order in _orders_beside(known, weight)]
        if other.names:
            unknown = [lines for lines in unknown if other.allows(lines.members)]
            unknown.append(Lines(other.partitions, UNKNOWN_ORDER))
        yield from ((known, lines) if rows.texts else (lines, known) for lines in unknown)
    else:
        for down in usual_orders(weight):
            for across in related_orders(down, weight):
                yield Lines(down.partitions, down.name), Lines(across.partitions, across.name)


def _orders_beside(known: Lines, weight: Weight) -> list[Order]:
    labelled = Order("the order of the labels", tuple(filter(None, known.members)))
    complete = len(labelled.partitions) == count_partitions(weight)
    related = related_orders(labelled, weight) if complete else ()
    return list(dict.fromkeys([*related, *usual_orders(weight)]))


def _with_unknown_order_found(
    option: Arrangement, values: list[Cells], truth: Truth
) -> Arrangement:
    """The arrangement, with each line that has only a name taken for the most similar true line."""
    if UNKNOWN_ORDER not in (option.rows.order, option.columns.order):
        return option
    members = usual_orders(option.key.weight)[0].partitions
    if option.rows.order == UNKNOWN_ORDER:
        true_lines = option._replace(rows=Lines(members)).expected(truth)
        matched = match_whole_lines(values, option.rows.members, members, true_lines)
        return option._replace(rows=Lines(matched, UNKNOWN_ORDER))
    true_lines = _transposed(option._replace(columns=Lines(members)).expected(truth))
    matched = match_whole_lines(_transposed(values), option.columns.members, members, true_lines)
    return option._replace(columns=Lines(matched, UNKNOWN_ORDER))


def _transposed(rows: Sequence[Cells]) -> list[Cells]:
    return [list(column) for column in zip_longest(*rows, fillvalue="")]


def is_mirrored(arrangement: Arrangement, truth: Truth) -> bool:
    """Whether a transposed, symmetric table is better compared as it stands.

    OCR spoils a text line by line, so its faults are best seen along the lines of the sheet.
    """
    rows = arrangement.labelling.rows
    return (
        arrangement.transposed
        and rows.sound < len(rows.texts)
        and arrangement.packing is not Packing.AS_IT_STANDS
        and arrangement.expected(truth) == arrangement._replace(transposed=False).expected(truth)
    )


def rearranged(sheet: Sheet, arrangement: Arrangement, truth: Truth) -> Placement:
    """Place a sheet as the book would print it. No entry is changed or dropped."""
    if is_mirrored(arrangement, truth):
        arrangement = arrangement._replace(transposed=False)
    key, (weight, down, across) = arrangement.key, arrangement.labelling
    by_column = _transposed(
        with_zeros_restored(sheet.cells, arrangement.packing, arrangement.expected(truth))
    )
    rows, columns = arrangement.places()
    columns += [None] * (len(by_column) - len(columns))
    if arrangement.transposed:
        rows, columns, down, across = columns, rows, across, down
    table = by_column if arrangement.transposed else _transposed(by_column)
    order = sorted(range(len(columns)), key=lambda j: (columns[j] is None, columns[j]))
    cells = [[row[j] for j in order] for row in table]

    def label(side: SideLabels, basis: Basis, line: int) -> tuple[str, Label | None]:
        if line >= len(side.texts):
            return "", None
        partition = side.partitions[line]
        read = Label(partition, basis, without_trailing_zeros(weight)) if partition else None
        return side.texts[line], read

    placed = [PlacedRow(at, *label(down, key.row_basis, i), cells[i]) for i, at in enumerate(rows)]
    header = [label(across, key.column_basis, j) for j in order] if across.texts else []
    turned = replace(
        sheet,
        heading=Heading(),
        row_texts=[row.text or "" for row in placed] if down.texts else [],
        column_texts=[text for text, _ in header],
        cells=cells,
    )
    return Placement(turned, placed, [columns[j] for j in order], [read for _, read in header])
