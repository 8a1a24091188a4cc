"""Which table a sheet is that is not laid out as the book's are, and which way round.

The labels say as much as they can. The entries choose only among a few readings of the whole sheet:
a kind, a usual order, a transposition, a layout. Every such choice is put into words.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations, zip_longest
from typing import NamedTuple

from junker_tables.algebra.bases import KINDS, Basis, bases_of, kind_of
from junker_tables.book.catalogue import TableKey, check_size
from junker_tables.combinatorics import Weight, count_above, count_partitions
from junker_tables.scan.align.by_labels import PlacedRow, Placement
from junker_tables.scan.fitting import Fit, Lines, Reading, Truths, fits, shared, values_of
from junker_tables.scan.identify import explanations as evidence
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.identify.labelling import Labelling, Side
from junker_tables.scan.identify.omitted_zeros import Layout, laid_out
from junker_tables.scan.identify.orders import Order, companions, is_one_series, usual_orders
from junker_tables.scan.labels.functions import Label, without_trailing_zeros
from junker_tables.scan.model import Heading, Sheet

_ALL_KINDS = tuple(dict.fromkeys([*KINDS, *(kind_of(*two) for two in permutations(Basis, 2))]))
_LARGEST_GUESS = 231  # rows; to compute every kind of a larger weight takes too long
_LEAD = 3  # right entries above the wrong ones, where the numbers alone name the table
_ALIKE = 0.5
_CLEAN = 4  # right cells for each wrong one, before our own labels are read in another layout
# No order is tried for a table that has too few of the entries, or far fewer than another has.
_SHARED, _SPREAD = 0.4, 0.25
_NARROWEST = 0.75  # of the table's width, for the longest line of a sheet with no header


class Identified(NamedTuple):
    """`sign` is -1 if the sheet should hold the negatives of the table's entries."""

    key: TableKey
    placement: Placement
    sign: int
    sentences: list[str]
    as_labelled: bool  # whether the entries had no say


def identify(
    sheet: Sheet, labelling: Labelling | None, hints: Hints, truths: Truths, max_size: int
) -> Identified | None:
    """None if the entries fit no table. The tables that the user has named are tried first."""
    if labelling and count_above(labelling.weight, max_size):
        if labelling.rows.sound > max_size:
            check_size(labelling.weight, max_size)
        return None
    labellings = [labelling] if labelling else list(_by_size(sheet, hints, max_size))
    values = values_of(sheet.cells, labelling.sign if labelling else 1) if labellings else []
    told = bool(hints.keys or hints.kinds)
    named = bool(labelling and labelling.rows.basis and labelling.columns.basis)
    keys = dict.fromkeys(
        reading.key for each in labellings for reading in _readings(sheet, each, hints)
    )
    shares = {} if named else {key: shared(values, truths(key)) for key in keys}
    least = max(
        _SHARED, max(shares.values(), default=0.0) - _SPREAD - _LEAD / len(sheet.cells) ** 2
    )

    def possible(key: TableKey) -> bool:
        return named or shares[key] >= (_SHARED if told and hints.admit(key) else least)

    readings = (r for each in labellings for r in _readings(sheet, each, hints) if possible(r.key))
    found = sorted(fits(sheet.cells, values, readings, truths), key=lambda fit: _cost(fit, named))
    good = [
        fit
        for fit in found
        if _convinces(fit, named or (told and hints.admit(fit.reading.key)), bool(labelling))
    ]
    if labelling and named and not labelling.is_foreign:
        good = [fit for fit in good if fit.right >= _CLEAN * fit.wrong]
    if not good:
        return None
    best = next((fit for fit in good if hints.admit(fit.reading.key)), good[0])
    labelling = labelling or Labelling(best.reading.key.weight, Side(), Side())
    truth = truths(best.reading.key)
    mirrored = _keeps_its_lines(best, labelling, truth)
    sentences = [
        *evidence.on_labels(labelling),
        *evidence.on_choice(best, found, labelling, hints, mirrored),
    ]
    reading = best.reading._replace(transposed=False) if mirrored else best.reading
    plain = named and not best.reading.transposed and best.layout is Layout.AS_IT_STANDS
    placement = _placement(sheet, labelling, reading, best.layout, truth)
    return Identified(reading.key, placement, labelling.sign, sentences, plain)


def _by_size(sheet: Sheet, hints: Hints, max_size: int) -> Iterator[Labelling]:
    """The weights with a partition for each row of a bare sheet: the user's, or of one series."""
    size = len(sheet.cells)
    if size > max_size or any(sheet.row_texts) or any(sheet.column_texts):
        return
    total = 1
    while count_partitions((total, 0)) < size:
        total += 1
    weights = [*(key.weight for key in hints.keys), *hints.weights, (total, 0)]
    for weight in dict.fromkeys(weights):
        if count_partitions(weight) == size:
            yield Labelling(weight, Side(), Side())


def _readings(sheet: Sheet, labelling: Labelling, hints: Hints) -> Iterator[Reading]:
    weight, rows, columns = labelling
    arrangements = list(_arrangements(sheet, labelling))
    kinds = [*hints.kinds, *(key.kind for key in hints.keys if key.weight == weight)]
    if rows.basis and columns.basis:
        kinds = [kind_of(rows.basis, columns.basis), kind_of(columns.basis, rows.basis)]
    elif count_partitions(weight) <= _LARGEST_GUESS:
        kinds += _ALL_KINDS if is_one_series(weight) or labelling.rows.texts else KINDS
    for transposed in False, True:
        for key in (TableKey(weight, kind) for kind in dict.fromkeys(kinds)):
            down, across = bases_of(key.kind)[:: -1 if transposed else 1]
            labelled = rows.basis in (None, down) and columns.basis in (None, across)
            if labelled and (key.series == 1 or not key.has_schur):
                yield from (Reading(key, transposed, *two) for two in arrangements)


def _arrangements(sheet: Sheet, labelling: Labelling) -> Iterator[tuple[Lines, Lines]]:
    """A side without labels must be complete, and in an order that goes with the other side's."""
    weight, rows, columns = labelling
    size = count_partitions(weight)
    wide = _NARROWEST * size <= sheet.width <= size + 1 and len(sheet.cells) <= size + 1
    if not (rows.texts or len(sheet.cells) == size) or not (columns.texts or wide):
        return
    if rows.texts and columns.texts:
        yield Lines(rows.members(weight)), Lines(columns.members(weight))
    elif rows.texts or columns.texts:
        known = Lines((rows if rows.texts else columns).members(weight))
        for order in _orders_beside(known, weight):
            other = Lines(order.partitions, order.name)
            yield (known, other) if rows.texts else (other, known)
    else:
        for down in usual_orders(weight):
            for across in companions(down, weight):
                yield Lines(down.partitions, down.name), Lines(across.partitions, across.name)


def _orders_beside(known: Lines, weight: Weight) -> list[Order]:
    own = Order("the order of the labels", tuple(filter(None, known.members)))
    complete = len(own.partitions) == count_partitions(weight)
    return list(
        dict.fromkeys([*(companions(own, weight) if complete else ()), *usual_orders(weight)])
    )


def _cost(fit: Fit, named: bool) -> float:
    """One wrong cell never overrules the labels, or the places in which the entries stand."""
    overruled = (named and fit.reading.transposed) + (fit.layout is not Layout.AS_IT_STANDS)
    return fit.wrong + 1.5 * overruled


def _convinces(fit: Fit, named: bool, labelled: bool) -> bool:
    """A table that is `named` by its labels or by the user needs less evidence."""
    if named:
        return fit.right >= fit.wrong or (labelled and fit.likeness >= _ALIKE)
    lead = fit.right - fit.ones / 2 - fit.wrong
    return lead >= _LEAD or (labelled and not fit.wrong and fit.right > 1)


def _keeps_its_lines(fit: Fit, labelling: Labelling, truth: Sequence[Sequence[str]]) -> bool:
    """Whether a symmetric table is better not transposed: OCR spoils a text line by line."""
    reading, rows = fit.reading, labelling.rows
    return (
        reading.transposed
        and rows.sound < len(rows.texts)
        and fit.layout is not Layout.AS_IT_STANDS
        and reading.expected(truth) == reading._replace(transposed=False).expected(truth)
    )


def _placement(
    sheet: Sheet,
    labelling: Labelling,
    reading: Reading,
    layout: Layout,
    truth: Sequence[Sequence[str]],
) -> Placement:
    """The sheet turned as the book would print it. No entry is changed or dropped."""
    lines = laid_out(sheet.cells, layout, reading.expected(truth))
    by_column = [list(column) for column in zip_longest(*lines, fillvalue="")]
    rows, columns = reading.places()
    columns += [None] * (len(by_column) - len(columns))
    weight, down, across = labelling
    if reading.transposed:
        rows, columns, down, across = columns, rows, across, down
    table = by_column if reading.transposed else list(zip(*by_column, strict=True))
    turn = sorted(range(len(columns)), key=lambda j: (columns[j] is None, columns[j]))
    cells = [[row[j] for j in turn] for row in table]

    def labels(
        side: Side, basis: Basis, lines: Sequence[int]
    ) -> tuple[list[str], list[Label | None]]:
        texts, partitions = dict(enumerate(side.texts)), dict(enumerate(side.partitions))
        read = (partitions.get(i) for i in lines if texts)
        return [texts.get(i, "") for i in lines if texts], [
            Label(each, basis, without_trailing_zeros(weight)) if each else None for each in read
        ]

    row_texts, row_labels = labels(down, reading.key.row_basis, range(len(rows)))
    column_texts, column_labels = labels(across, reading.key.column_basis, turn)
    turned = replace(
        sheet,
        heading=Heading(),
        row_texts=row_texts,
        column_texts=column_texts,
        cells=cells,
        labels=(row_labels, column_labels),
    )
    placed = [
        PlacedRow(
            at, row_texts[i] if row_texts else None, row_labels[i] if row_texts else None, row
        )
        for i, (at, row) in enumerate(zip(rows, cells, strict=True))
    ]
    return Placement(turned, placed, [columns[j] for j in turn])
