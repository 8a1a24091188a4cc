"""Where the rows and columns of a sheet belong in a table, by their labels.

Only labels and positions decide. Were the entries consulted, agreement could be fished for. They
say only whether a line without a label holds denominators.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, pairwise

from junker_tables.algebra.bases import Basis
from junker_tables.book.catalogue import TableKey
from junker_tables.book.order import printed_order
from junker_tables.combinatorics import Partition, Weight
from junker_tables.scan.align.placement import PlacedRow, Placement, Places, Truths
from junker_tables.scan.labels.functions import Label, position_of, trimmed
from junker_tables.scan.labels.sheet_labels import labels_of
from junker_tables.scan.model import Sheet, Truth
from junker_tables.table_readers.cell_values import Cells, read_entry

_FEW_TYPOS = 2
_KNOWN_FRACTIONS = 1 / 3  # of those that lines of denominators make; OCR spoils many
_LARGEST_SEARCH = 1_000_000  # pairs of labels that are compared to place surplus or lost rows


def place_by_labels(sheet: Sheet, key: TableKey, truths: Truths) -> Placement:
    """Place the rows and columns of a sheet in a table, by what their labels name."""
    index = printed_places(key.row_basis, key.weight)
    if sheet.row_texts:
        named = zip(sheet.row_texts, labels_of(sheet).rows, sheet.cells, strict=True)
        rows = [PlacedRow(None, *row) for row in named]
        if len(rows) != len(index) and not all(sheet.row_texts):
            joined = _with_denominators(rows)
            rows = joined if _has_its_fractions(joined, rows, truths(key)) else rows
        places = _row_places(rows, key.row_basis, index)
    else:
        rows = [PlacedRow(None, None, None, cells) for cells in sheet.cells]
        # The right page of a or b starts with rows that are blank, and so are not in the text.
        right_page = sheet.column_texts and sheet.width < len(index) and key.kind in ("a", "b")
        places = _in_turn(
            max(len(index) - len(rows), 0) if right_page else 0, len(rows), len(index)
        )
    placed = [PlacedRow(at, *row[1:]) for row, at in zip(rows, places, strict=True)]
    return Placement(sheet, placed, _column_places(sheet, key), labels_of(sheet).columns)


@lru_cache(maxsize=64)
def printed_places(basis: Basis, weight: Weight) -> dict[Partition, int]:
    """The place of each partition in the order in which the book prints this basis."""
    return {trimmed(partition): i for i, partition in enumerate(printed_order(basis, weight))}


def has_right_labels(placement: Placement, key: TableKey) -> bool:
    """Whether every row and column of a sheet has just the label that it has in the table."""
    sheet, labels = placement.sheet, labels_of(placement.sheet)
    sides = (
        (sheet.row_texts, labels.rows, key.row_basis, placement.row_places),
        (sheet.column_texts, labels.columns, key.column_basis, placement.columns),
    )
    return all(
        None not in places
        and _named_places(texts, side, basis, printed_places(basis, key.weight)) == places
        and all(label.fits(basis) for label in side if label)
        for texts, side, basis, places in sides
    )


def _with_denominators(rows: list[PlacedRow]) -> list[PlacedRow]:
    """Join a line of denominators, which has no label, to the numerators above it."""
    joined: list[PlacedRow] = []
    for row in rows:
        above = joined[-1].cells if joined and joined[-1].text else []
        pairs = list(zip(above, row.cells + [""] * len(above), strict=False))
        if (
            row.text
            or len(row.cells) > len(above)
            or not all(_is_whole(top) and _is_whole(bottom) for top, bottom in pairs if bottom)
        ):
            joined.append(row)
        else:
            joined[-1] = joined[-1]._replace(cells=[" ".join(pair).strip() for pair in pairs])
    return joined


def _has_its_fractions(joined: list[PlacedRow], rows: list[PlacedRow], truth: Truth) -> bool:
    """Whether the joining has made fractions of this table. If not, those lines are added rows."""
    before, after = (Counter(text for row in side for text in row.cells) for side in (rows, joined))
    made = [read_entry(text).text for text in (after - before).elements() if text]
    fractions = {text for text in chain.from_iterable(truth) if "/" in text}
    return sum(text in fractions for text in made) >= _KNOWN_FRACTIONS * len(made)


def _is_whole(text: str) -> bool:
    return read_entry(text).text.lstrip("-").isdigit()


def _named_places(
    texts: Sequence[str | None],
    labels: Sequence[Label | None],
    basis: Basis,
    index: dict[Partition, int],
) -> Places:
    """The place that each label names."""
    places: Places = []
    for text, label in zip(texts, labels, strict=True):
        if label and (label.basis is basis or label.basis.of_products == basis.of_products):
            places.append(index.get(label.partition))
        else:
            number = position_of(text or "")
            places.append(number if number is not None and number < len(index) else None)
    return places


def _trusted_places(named: Places, size: int) -> Places | None:
    """The places that the labels name, or None if the labels cannot be trusted.

    They are trusted if all name different places, or nearly all do and the order is not the book's.
    """
    counts = Counter(named)
    sound = [at for at in named if at is not None and counts[at] == 1]
    if len(sound) == len(named):
        return named
    descents = sum(left > right for left, right in pairwise(sound))
    if len(named) == size and len(sound) >= size - _FEW_TYPOS and descents > 1:
        left_over = iter(sorted(set(range(size)) - set(sound)))
        return [at if at is not None and counts[at] == 1 else next(left_over) for at in named]
    return None


def _without_extras(named: Places, lines: Iterable[Cells], size: int) -> Places | None:
    """The places, if every place is named and the other lines name none or hold only zeros."""
    if len(named) <= size:
        return None
    places, counts = list(named), Counter(named)
    for k, line in reversed(list(enumerate(lines))):
        if counts[named[k]] > 1 and all(read_entry(text).value == 0 for text in line):
            counts[named[k]] -= 1
            places[k] = None
    kept = [at for at in places if at is not None]
    return places if len(kept) == len(set(kept)) == size else None


def _are_reliable(named: Places, rows: Sequence[Cells], size: int) -> bool:
    """Whether the labels name nearly every column in order, and so show one added or dropped.

    OCR often repeats a label over the next column. A column that is doubled repeats its entries.
    """
    for j, (left, right) in enumerate(pairwise(named)):
        if (
            left is not None
            and left == right
            and any(_cell_at(row, j) != _cell_at(row, j + 1) for row in rows)
        ):
            return False
    known = [at for at in named if at is not None]
    descents = sum(left > right for left, right in pairwise(known))
    return len(set(known)) >= max(size - 1, 2) and descents <= len(known) - len(set(known))


def _cell_at(row: Cells, column: int) -> str:
    return row[column] if column < len(row) else ""


def _in_turn(start: int, count: int, size: int) -> Places:
    """The places from `start` on, for `count` lines. Those beyond the table get None."""
    return [at if at < size else None for at in range(start, start + count)]


def _column_places(sheet: Sheet, key: TableKey) -> Places:
    index = printed_places(key.column_basis, key.weight)
    labels = labels_of(sheet).columns
    named = _named_places(sheet.column_texts, labels, key.column_basis, index)
    if not sheet.ordered:
        return named
    columns = ([_cell_at(row, j) for row in sheet.cells] for j in range(len(named)))
    places = _trusted_places(named, len(index)) if named else None
    places = places or _without_extras(named, columns, len(index))
    if not places and len(named) != len(index) and _are_reliable(named, sheet.cells, len(index)):
        places = _in_order([label.partition if label else () for label in labels], list(index))
    overlong = sum(len(row) > len(named) for row in sheet.cells)
    nearly_all = len(named) >= len(index) - 1 and overlong <= len(sheet.cells) // 5
    if places and (nearly_all or len(places) in (sheet.width, len(index))):
        return places + [None] * (sheet.width - len(places))
    room = max(len(index) - sheet.width, 0)
    start = room if named and not sheet.row_texts else 0  # a right page ends where the table does
    shifts = Counter(at - j for j, at in enumerate(named) if at is not None)
    for shift, votes in shifts.most_common(1):
        if votes * 2 > len(named) and 0 <= shift <= room:
            start = shift
    return _in_turn(start, sheet.width, len(index))


def _row_places(rows: list[PlacedRow], basis: Basis, index: dict[Partition, int]) -> Places:
    labels = [row.label for row in rows]
    named, size = _named_places([row.text for row in rows], labels, basis, index), len(index)
    lines = (row.cells for row in rows)
    if places := _trusted_places(named, size) or _without_extras(named, lines, size):
        return places
    return _in_order([label.partition if label else () for label in labels], list(index))


def members_in_order(
    read: Sequence[Partition | None], order: Sequence[Partition]
) -> list[Partition | None]:
    """The partition of each line, if the lines follow this order and some labels are misread."""
    index = {partition: at for at, partition in enumerate(order)}
    named = [index.get(partition or ()) for partition in read]
    places = _trusted_places(named, len(order)) or _in_order(
        [partition or () for partition in read], order
    )
    return [None if at is None else order[at] for at in places]


def _in_order(read: Sequence[Partition], order: Sequence[Partition]) -> Places:
    """The places of lines that follow this order, of which some may be missing or added."""
    spare = abs(len(read) - len(order))
    if not spare or min(len(read), len(order)) * spare > _LARGEST_SEARCH:
        return _in_turn(0, len(read), len(order))
    if len(read) < len(order):
        return list(_embedding(read, order))
    chosen = {row: at for at, row in enumerate(_embedding(order, read))}
    return [chosen.get(row) for row in range(len(read))]


def _embedding(fewer: Sequence[Partition], more: Sequence[Partition]) -> list[int]:
    """The rising places in `more` that are most like `fewer`. In a tie, the earliest."""
    spare = len(more) - len(fewer)
    best = [[0.0] * (spare + 1)]  # for the last i of `fewer`, with so many places skipped before
    for i in reversed(range(len(fewer))):
        scores = [best[-1][s] + _label_similarity(fewer[i], more[i + s]) for s in range(spare + 1)]
        for skipped in reversed(range(spare)):
            scores[skipped] = max(scores[skipped], scores[skipped + 1])
        best.append(scores)
    places, skipped = [], 0
    for i, (scores, rest) in enumerate(pairwise(reversed(best))):
        while rest[skipped] + _label_similarity(fewer[i], more[i + skipped]) < scores[skipped]:
            skipped += 1
        places.append(i + skipped)
    return places


@lru_cache(maxsize=1 << 14)
def _label_similarity(left: Partition, right: Partition) -> float:
    """How alike two partitions are, from 0 to 1, by their common parts and their lengths."""
    if left == right:
        return 1.0
    common = (Counter(left) & Counter(right)).total()
    return 0.4 * common / max(len(left), len(right)) + (0.3 if len(left) == len(right) else 0.0)
