"""The tables that a sheet may be, each with the way in which the sheet would hold it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from heapq import nlargest

from junker_tables import limits
from junker_tables.algebra.bases import KINDS, kind_of
from junker_tables.book.catalogue import BOOK, TableKey, check_size
from junker_tables.book.order import BOOK_WEIGHTS
from junker_tables.combinatorics import count_partitions
from junker_tables.scan.align import place
from junker_tables.scan.align.by_position import without_margins
from junker_tables.scan.align.match_rows_and_columns import Pattern, best_shift
from junker_tables.scan.align.placement import Fit, Placement, Truths, fit_of
from junker_tables.scan.identify.arrangements import Arrangement, arrangements, rearranged
from junker_tables.scan.identify.label_notations import read_labels
from junker_tables.scan.identify.reference_tables import ReferenceTable
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.labels.sheet_labels import labels_of, standard_weight
from junker_tables.scan.model import Cell, Heading, Sheet

_MOST_LABELS = 0.75  # must agree on a weight outside the book before it is considered
_LIKELIEST = 6  # tables of the book, of which a sheet without labels may be a piece
_SMALLEST_PIECE = 10  # entries
# How surely these name a table, where a heading such as "Nr. 48" counts 1. A number on its own
# belongs to a right page, which has no labels for its rows.
_TITLE, _FILE_NAME, _FACING, _ALONE = 1.2, 0.8, 0.6, 0.3
_MISREAD_DIGIT, _LOST_DIGIT = 0.6, 0.2


@dataclass
class Context:
    """What is known of all the sheets of one file."""

    hints: Hints
    truths: Truths
    max_size: int
    given: Sequence[ReferenceTable] = ()  # the tables of --against, which are then the only ones
    file_name: TableKey | None = None  # the table that it suggests
    of_the_book: bool = False  # whether some labelled table stands under its own heading
    has_headings: bool = False

    def __post_init__(self) -> None:
        self.pattern = cache(lambda key: Pattern.of(self.truths(key)))

    def shape(self, key: TableKey) -> tuple[int, int]:
        """The number of rows and the number of columns of a table, which is not computed."""
        if isinstance(key, ReferenceTable):
            return len(key.entries), len(key.entries[0])
        return (_size(key.weight),) * 2


_size = cache(count_partitions)


class Candidate:
    """A table that a sheet may be. Without an `arrangement`, the sheet has it as the book does.

    No table is computed until the `fit` is asked for.
    """

    def __init__(
        self, sheet: Sheet, key: TableKey, context: Context, arrangement: Arrangement | None = None
    ) -> None:
        self.sheet, self.key, self.context, self.arrangement = sheet, key, context, arrangement

    @cached_property
    def placement(self) -> Placement:
        """The places that the rows and columns of the sheet have in this table."""
        if self.arrangement:
            return rearranged(self.sheet, self.arrangement, self.context.truths(self.key))
        return place(self.sheet, self.key, self.context.truths)

    @cached_property
    def fit(self) -> Fit:
        """The counts of the right and the wrong cells, if the sheet is this table."""
        placement = self.placement
        if is_unlabelled(self.sheet) and not self.arrangement:
            placement, _ = without_margins(
                placement, all_of_them=isinstance(self.key, ReferenceTable)
            )
        return fit_of(placement, self.context.truths(self.key))

    @property
    def is_whole(self) -> bool:
        """Whether the sheet has all the rows and columns of the table, but for one or two."""
        if self.arrangement:
            return True
        sides = self.placement.row_places, self.placement.columns
        counts = (len(set(places) - {None}) for places in sides)
        shape = self.context.shape(self.key)
        return all(n >= size - min(size // 4, 2) for n, size in zip(counts, shape, strict=True))


def is_unlabelled(sheet: Sheet) -> bool:
    """Whether a sheet has no label, on either side."""
    return not (any(sheet.row_texts) or any(sheet.column_texts))


def suggested_keys(sheet: Sheet, context: Context) -> list[TableKey]:
    """The tables that any clue suggests, for a sheet that holds one as the book would."""
    if context.given:
        return list(context.given)
    if _has_foreign_labels(sheet):
        return []
    keys = [*_by_labels(sheet), *announced_keys(sheet, context)]
    if len(context.hints.keys) == 1 or is_unlabelled(sheet):
        keys += (key for key in context.hints.keys if not key.number or not context.hints.keys[1:])
    if is_unlabelled(sheet):
        keys += _by_pattern(sheet, context)
    keys = [key for key in dict.fromkeys(keys) if key.series == 1 or not key.has_schur]
    for key in keys:
        check_size(key.weight, context.max_size)
    return keys


def other_arrangements(sheet: Sheet, context: Context) -> list[Candidate]:
    """The candidates for a sheet that may be in another order than the book's, or turned."""
    hints = context.hints
    if not hints.narrow:
        hints = hints._replace(keys=list(announced_keys(sheet, context)))
    sheet = _without_blank_edges(sheet) if sheet.picture else sheet
    options = arrangements(sheet, read_labels(sheet), hints, context.truths, context.max_size)
    candidates = []
    for arrangement, fit in options:
        candidates.append(Candidate(sheet, arrangement.key, context, arrangement))
        candidates[-1].fit = fit
    return candidates


def announced_keys(sheet: Sheet, context: Context) -> dict[TableKey, float]:
    """The tables that a sheet's heading or file name may mean, each with how surely it does."""
    heading = sheet.heading
    keys: defaultdict[TableKey, float] = defaultdict(float)
    number, trust = heading.number, 1.0
    if number and heading.alone and sheet.row_texts:
        trust = _ALONE
    elif not number and sheet.row_texts:
        number, trust = sheet.number_after, _FACING
    for key, share in keys_of_number(number or "0").items():
        keys[key] += share * trust
    if title := key_of_title(heading):
        keys[title] += _TITLE
    if context.file_name and not (heading.number or heading.weight or sheet.picture):
        keys[context.file_name] += _FILE_NAME
    return dict(keys)


def key_of_title(heading: Heading) -> TableKey | None:
    """The table that a heading of ours names by its weight and kind."""
    weight = heading.weight and standard_weight(heading.weight)
    return TableKey(weight, heading.kind) if weight and heading.kind else None


@cache
def keys_of_number(digits: str) -> dict[TableKey, float]:
    """The tables that a number may mean: as read, with 0 for 6, or with its first digit lost."""
    keys = {}
    for number, key in enumerate(BOOK if int(digits) else (), start=1):
        text = str(number)
        if number == int(digits):
            keys[key] = 1.0
        elif len(text) == len(digits) and all(
            right == read or right + read == "60" for right, read in zip(text, digits, strict=True)
        ):
            keys[key] = _MISREAD_DIGIT
        elif text[1:] == digits:
            keys[key] = _LOST_DIGIT
    return keys


def _by_labels(sheet: Sheet) -> Iterator[TableKey]:
    for weight, share in labels_of(sheet).weight_shares.items():
        if weight in BOOK_WEIGHTS or share >= _MOST_LABELS:
            yield from (TableKey(weight, kind) for kind in (*KINDS, *_further_kind(sheet)))


def _further_kind(sheet: Sheet) -> list[str]:
    """The kind that the labels of a sheet show, if it is not one of Junker's six."""
    counts = (Counter(label.basis for label in side if label) for side in labels_of(sheet)[:2])
    bases = [basis for count in counts for basis, _ in count.most_common(1)]
    # A basis in itself has the very same labels twice, and a diagonal. Misread ones only look so.
    identity = len(sheet.row_texts) > 1 and sheet.row_texts == sheet.column_texts
    identity = identity and all(row[i : i + 1] == ["1"] for i, row in enumerate(sheet.cells))
    identity = identity and sheet.cells[1][0] in ("", "0")
    further = identity or any(basis.definition.meaning for basis in bases)
    return [kind_of(*bases)] if bases[1:] and further else []


def _by_pattern(sheet: Sheet, context: Context) -> list[TableKey]:
    """The tables of the book that have a sheet's size, and those that hold most of its entries."""
    if len(sheet.cells) * sheet.width > limits.MAX_MATCHED_CELLS or not sheet.width:
        return []
    pattern = Pattern.of(sheet.cells)
    sides = list(zip(pattern.printed, pattern.codes.shape, strict=True))
    keys = [key for key in BOOK if all(low - 1 <= _size(key.weight) <= high for low, high in sides)]
    if pattern.entries >= _SMALLEST_PIECE:
        keys += nlargest(_LIKELIEST, BOOK, lambda key: best_shift(pattern, context.pattern(key))[1])
    return keys


def _has_foreign_labels(sheet: Sheet) -> bool:
    shares = labels_of(sheet).weight_shares
    if sheet.heading.weight or (1.0 in shares.values() and not sheet.notation):
        return False
    labelling = read_labels(sheet)
    return bool(labelling and labelling.is_foreign)


def _without_blank_edges(sheet: Sheet) -> Sheet:
    """A sheet of an image without its blank outer lines, which belong to the labels."""

    def printed(lines: Sequence[Sequence[str]]) -> slice:
        used = [k for k, line in enumerate(lines) if any(map(_shows_ink, line))] or [0]
        return slice(used[0], used[-1] + 1)

    rows, columns = printed(sheet.cells), printed(list(zip(*sheet.cells, strict=True)))
    return replace(sheet, cells=[row[columns] for row in sheet.cells[rows]])


def _shows_ink(cell: str) -> bool:
    return bool(cell.guess if isinstance(cell, Cell) else cell)
