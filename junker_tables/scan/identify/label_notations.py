"""What the labels of a sheet say, in the notation that makes most sense of each side."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import factorial, prod
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import Partition, Weight
from junker_tables.scan.align.by_labels import members_in_order
from junker_tables.scan.align.placement import values_of
from junker_tables.scan.identify.partition_orders import Order, usual_orders
from junker_tables.scan.labels.cell_types import MOST, lists_partitions
from junker_tables.scan.labels.functions import Label
from junker_tables.scan.labels.partitions import (
    STYLES,
    Style,
    as_character_name,
    as_coefficients,
    as_cycle_type,
    common_weight,
    of_weight,
)
from junker_tables.scan.labels.sheet_labels import labels_of, standard_weight
from junker_tables.scan.model import Sheet
from junker_tables.textio.notes import note

_FEWEST = 0.3  # of the labels of a side must have the weight, or they are mere names


class SideLabels(NamedTuple):
    """The labels of the rows, or of the columns, of a sheet, as read in one notation.

    A side with no labels has no `texts`. `style` is None for one of our own notations. A side whose
    labels are in no known notation has `names` instead, of which a few may be known.
    """

    texts: Sequence[str] = ()
    partitions: Sequence[Partition | None] = ()
    basis: Basis | None = None
    style: Style | None = None
    names: Sequence[str] = ()

    def allows(self, members: Sequence[Partition | None]) -> bool:
        """Whether the lines may stand for these partitions, as far as their names are known."""
        if len(members) != len(self.partitions):
            return False
        return all(
            known in (None, member) for known, member in zip(self.partitions, members, strict=True)
        )

    @property
    def sound(self) -> int:
        """The number of different partitions that the labels name."""
        return len(set(self.partitions) - {None}) if self.texts else 0

    def members(self, weight: Weight) -> list[Partition | None]:
        """The partition of each line. Misread labels are placed by the order of the others."""
        if self.sound == len(self.partitions):
            return list(self.partitions)

        def agreeing(members: Sequence[Partition | None]) -> int:
            return sum(a == b for a, b in zip(members, self.partitions, strict=False) if a)

        orders: Sequence[Order] = usual_orders(weight)
        return max(
            (members_in_order(self.partitions, order.partitions) for order in orders), key=agreeing
        )


class Labelling(NamedTuple):
    """The labels of both sides of a sheet, and the weight on which they agree."""

    weight: Weight
    rows: SideLabels
    columns: SideLabels

    @property
    def names_the_kind(self) -> bool:
        """Whether the labels show the basis of both sides, and so the kind of the table."""
        return bool(self.rows.basis and self.columns.basis)

    @property
    def is_foreign(self) -> bool:
        """Whether the labels of some side are in a notation that we do not write."""
        return bool(self.rows.style or self.columns.style)

    @property
    def sign(self) -> int:
        """The factor, 1 or -1, between the entries under these labels and those of our table.

        Cayley's letters stand for -e1, e2, -e3, …, so a product of odd weight has a minus.
        """
        lettered = sum(side.style is as_coefficients for side in (self.rows, self.columns))
        return -1 if lettered * sum(self.weight) % 2 else 1


def with_row_labels(sheet: Sheet) -> Sheet:
    """Take a first column such as 3, 21, 111, which looks like entries, for labels."""
    first = [row[0] if row else "" for row in sheet.cells]
    if sheet.row_texts or not lists_partitions(first):
        return sheet
    header = sheet.column_texts
    if len(header) > len(first) or header[:1] == [""]:  # it has a corner
        header = header[1:]
    cells = [row[1:] for row in sheet.cells]
    return replace(sheet, row_texts=first, column_texts=header, cells=cells)


def without_class_sizes(sheet: Sheet) -> Sheet:
    """A table of characters without its row of the sizes of the classes or centralisers."""
    degree, count = common_weight(sheet.column_texts, as_cycle_type)
    if not (count == sheet.width > 2 and len(sheet.cells) > count):
        return sheet
    meanings = (of_weight(text, as_cycle_type, degree) for text in sheet.column_texts)
    orders = [
        prod(part**n * factorial(n) for part, n in Counter(meaning.parts).items())
        for meaning in filter(None, meanings)
    ]
    counts = [*map(str, orders)], [str(factorial(degree) // order) for order in orders]
    kept = [i for i, row in enumerate(values_of(sheet.cells)) if row not in counts]
    texts = [sheet.row_texts[i] for i in kept] if sheet.row_texts else []
    if not count <= len(kept) < len(sheet.cells):
        return sheet
    note("a row has the right sizes of the classes or their centralisers, and is no character.")
    return replace(sheet, row_texts=texts, cells=[sheet.cells[i] for i in kept])


def read_labels(sheet: Sheet) -> Labelling | None:
    """Read the labels of a sheet in the notation that makes most sense of them.

    The result is None if they agree on no weight. In a doubt our own notations come first.
    """
    row_labels, column_labels, shares = labels_of(sheet)
    sides = (sheet.row_texts, row_labels), (sheet.column_texts, column_labels)
    styles = STYLES if sheet.notation in (None, "classical") else ()
    weights = sorted(shares, key=shares.__getitem__)[-1:]
    totals = [common_weight(texts, style)[0] for texts, _ in sides for style in styles]
    others: list[Weight] = [(total, 0) for total in totals if total]
    labellings = []
    for weight in dict.fromkeys(others if sheet.notation and others else weights + others):
        rows, columns = (_side(texts, labels, weight, styles) for texts, labels in sides)
        rows, columns = _beside(rows, columns), _beside(columns, rows)
        if any(side.sound >= MOST * len(side.texts) > 0 for side in (rows, columns)):
            labellings.append(Labelling(weight, rows, columns))
    return max(
        labellings,
        key=lambda labelling: labelling.rows.sound + labelling.columns.sound,
        default=None,
    )


def _side(
    texts: Sequence[str], labels: Sequence[Label | None], weight: Weight, styles: Sequence[Style]
) -> SideLabels:
    """The labels of one side, in the notation in which most of them have this weight."""
    if not any(texts):
        return SideLabels()
    fitting = [
        label if label and standard_weight(label.weight) == weight else None for label in labels
    ]
    options = [
        SideLabels(
            texts,
            [label and label.partition for label in fitting],
            _commonest([label and label.basis for label in fitting]),
        )
    ]
    for style in styles if not any(weight[1:]) else ():
        if style is as_cycle_type and weight[0] != common_weight(texts, style)[0]:
            continue  # permutations belong to the smallest group that has them all
        meanings = [of_weight(text, style, weight[0]) for text in texts]
        partitions = [meaning and tuple((part,) for part in meaning.parts) for meaning in meanings]
        options.append(
            SideLabels(
                texts,
                partitions,
                _commonest([meaning and meaning.basis for meaning in meanings]),
                style,
            )
        )
    best = max(options, key=lambda side: side.sound)
    return best if best.sound >= _FEWEST * len(texts) else _named_side(texts, weight)


def _named_side(texts: Sequence[str], weight: Weight) -> SideLabels:
    """A side whose labels are mere names.

    Some, such as triv and sgn, say which character they are.
    """
    if not all(texts) or len(set(texts)) < len(texts):
        return SideLabels()
    meanings = [of_weight(text, as_character_name, weight[0]) for text in texts]
    partitions = [meaning and tuple((part,) for part in meaning.parts) for meaning in meanings]
    if any(weight[1:]):
        partitions = [None] * len(texts)
    return SideLabels(partitions=partitions, names=texts)


def _beside(side: SideLabels, other: SideLabels) -> SideLabels:
    """One side, with the basis that the other side implies for it.

    Beside Cayley's letters for the coefficients, (21) is a monomial function of the roots.
    """
    plain = side.texts and not side.basis and other.style is as_coefficients
    return side._replace(basis=Basis.MONOMIAL) if plain else side


def _commonest(bases: Sequence[Basis | None]) -> Basis | None:
    return next((basis for basis, _ in Counter(filter(None, bases)).most_common(1)), None)
