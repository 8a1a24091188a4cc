"""Finding whole rows and columns that are exchanged, missing or added, each as one fault."""

from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import Literal, NamedTuple

from junker_tables.scan.align.placement import Places, Transcript, values_of
from junker_tables.scan.judge.cells import Comparison, Side
from junker_tables.scan.labels.functions import Label
from junker_tables.scan.model import Cell

FaultKind = Literal["exchanged", "misplaced", "missing", "doubled", "added"]

_FEWEST = 3  # cells that a line in the wrong place must explain; two may be exchanged themselves
_EXPLAINED = 4  # such cells for each one that is still wrong
_MOST_LINES = 60  # that differ, among which exchanges are sought
_MOST_EXCHANGES = 3  # of labelled lines; more make an order of the file's own


class LineFault(NamedTuple):
    """A fault of whole rows or columns. Its places count from 0.

    A `misplaced` line stands at the first place and belongs at the second. An `added` one follows
    its place, or comes first if it has none. `cells` are the differences that the fault explains.
    Lines that are exchanged `with_labels` are no error, and explain none. Where `only_labels` are
    exchanged, the entries stand in the order of the book.
    """

    side: Side
    finding: FaultKind
    places: tuple[int, ...]
    cells: frozenset[tuple[int, int]] = frozenset()
    with_labels: bool = False
    surplus: tuple[str, ...] = ()  # the entries of a line that is added or doubled
    only_labels: bool = False


def line_faults(transcript: Transcript, cells: Comparison) -> list[LineFault]:
    """The faults of whole rows and columns in a table, each with the cells that it explains."""
    reordered = [] if transcript.rearranged else list(_exchanged_with_labels(transcript))
    faults: list[LineFault] = []
    differences = cells.differences + cells.remains
    read = {
        (difference.row, difference.column): values_of([[difference.scanned]])[0][0]
        for difference in differences
    }
    sides: tuple[Side, Side] = "row", "column"
    for side in sides:
        missing = list(_missing(side, transcript, read))
        faults += missing
        read = {cell: text for cell, text in read.items() if not _is_in(cell, missing)}
        faults += _surplus(side, transcript)
    # Of two ways to explain the same cells, the one that explains more goes first.
    moved = [fault for side in sides for fault in _moved(side, read, cells)]
    for fault in sorted(moved, key=lambda fault: (fault.finding != "exchanged", -len(fault.cells))):
        if fault.cells <= read.keys():
            only_labels = fault.finding == "exchanged" and any(
                other[:3] == fault[:3] for other in reordered
            )
            faults.append(fault._replace(only_labels=only_labels))
            read = {cell: text for cell, text in read.items() if cell not in fault.cells}
    # If both lines differ, their entries may not have gone along with the labels.
    wrong = {
        "row": {difference.row for difference in differences},
        "column": {difference.column for difference in differences},
    }
    faults += (fault for fault in reordered if not wrong[fault.side].issuperset(fault.places))
    return sorted(faults, key=lambda fault: (fault.side != "row", fault.places))


def _is_in(cell: tuple[int, int], faults: Sequence[LineFault]) -> bool:
    return any(cell in fault.cells for fault in faults)


def _lines_of(side: Side, transcript: Transcript) -> Iterator[Places]:
    for placement in transcript.placements:
        yield placement.row_places if side == "row" else placement.columns


def _exchanged_with_labels(transcript: Transcript) -> Iterator[LineFault]:
    if not all(placement.sheet.ordered for placement in transcript.placements):
        return
    sides: tuple[Side, Side] = "row", "column"
    for side in sides:
        pairs: set[tuple[int, int]] = set()
        for places in _lines_of(side, transcript):
            placed = [at for at in places if at is not None]
            pairs |= {pair for pair in zip(sorted(placed), placed, strict=True) if len({*pair}) > 1}
        if len(pairs) <= 2 * _MOST_EXCHANGES and all(pair[::-1] in pairs for pair in pairs):
            for pair in sorted(pair for pair in pairs if pair[0] < pair[1]):
                yield LineFault(side, "exchanged", pair, with_labels=True)


def _missing(
    side: Side, transcript: Transcript, read: dict[tuple[int, int], str]
) -> Iterator[LineFault]:
    """One fault for all the rows, or all the columns, that no sheet has."""
    present = {at for places in _lines_of(side, transcript) for at in places}
    axis = 0 if side == "row" else 1
    if lost := frozenset(cell for cell in read if cell[axis] not in present):
        yield LineFault(side, "missing", tuple(sorted({cell[axis] for cell in lost})), lost)


def _surplus(side: Side, transcript: Transcript) -> Iterator[LineFault]:
    """A fault for each row or column that is doubled or added.

    A lone entry beside the table is no line, unless it is a copy of one or has a label.
    """
    for placement, places in zip(transcript.placements, _lines_of(side, transcript), strict=True):
        if None not in places:
            continue
        lines = values_of(row.cells for row in placement.rows)
        labels: Sequence[Label | None] = [row.label for row in placement.rows]
        if side == "column":
            lines = [list(column) for column in zip_longest(*lines, fillvalue="")]
            labels = placement.column_labels
        placed = [(at, line) for at, line in zip(places, lines, strict=False) if at is not None]
        before: tuple[int, ...] = ()
        for k, at in enumerate(places):
            if at is not None:
                before = (at,)
                continue
            line = lines[k] if k < len(lines) else []
            entries = tuple(filter(None, line))
            if copies := [place for place, other in placed if _are_alike(line, other)]:
                yield LineFault(side, "doubled", (copies[0],), surplus=entries)
            elif len(entries) > 1 or any(labels[k : k + 1]):
                yield LineFault(side, "added", before, surplus=entries)


def _are_alike(one: Sequence[str], other: Sequence[str]) -> bool:
    pairs = list(zip_longest(one, other, fillvalue=""))
    both_read = [pair for pair in pairs if not any(isinstance(text, Cell) for text in pair)]
    return any(map(any, both_read)) and all(left == right for left, right in both_read)


def _moved(side: Side, read: dict[tuple[int, int], str], cells: Comparison) -> Iterator[LineFault]:
    """Lines that hold the entries of other lines. Two that hold each other's are exchanged."""

    def cell(line: int, k: int) -> tuple[int, int]:
        return (line, k) if side == "row" else (k, line)

    differing: dict[int, dict[int, str]] = {}  # what was read, by line and place in it
    for (i, j), text in read.items():
        line, k = cell(i, j)
        differing.setdefault(line, {})[k] = text
    if not 0 < len(differing) <= _MOST_LINES:
        return
    truth, unread = cells.truth if cells.key.kind else values_of(cells.truth), set(cells.unread)
    true_lines = truth if side == "row" else list(zip(*truth, strict=True))

    def explained(line: int, other: int) -> frozenset[tuple[int, int]]:
        """The differences that vanish if the line is taken for the other, unless too many arise."""
        texts, of_other = differing[line], true_lines[other]
        mended = [k for k, text in texts.items() if text == of_other[k]]
        if len(mended) < _EXPLAINED * (len(texts) - len(mended)):
            return frozenset()
        wrong = (
            k
            for k, true in enumerate(true_lines[line])
            if texts.get(k, true) != of_other[k] and cell(line, k) not in unread
        )
        allowed = len(mended) // _EXPLAINED
        too_many = len(list(islice(wrong, allowed + 1))) > allowed
        return frozenset(() if too_many else (cell(line, k) for k in mended))

    holds = {}
    for line in differing:
        others = (other for other in range(len(true_lines)) if other != line)
        options = ((explained(line, other), other) for other in others)
        holds[line] = max(options, key=lambda option: len(option[0]), default=(frozenset(), line))
    for line, (mended, other) in holds.items():
        of_other, back = holds.get(other, (frozenset(), other))
        if mended and of_other and back == line:
            if line < other and len(mended | of_other) >= _FEWEST:
                yield LineFault(side, "exchanged", (line, other), mended | of_other)
        elif len(mended) >= _FEWEST and any(read[cell] for cell in mended):
            yield LineFault(side, "misplaced", (line, other), mended)
