"""The labels of a table in an image, as printed and as they should be, for a person to compare."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from junker_tables.scan.align.placement import Placement, Places
from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.cells import Side
from junker_tables.scan.judge.row_and_column_faults import LineFault
from junker_tables.scan.model import Box, Cell, Picture
from junker_tables.scan.report.table_and_cell_names import axis_labels

# Height over width, above which the labels of a header are taken to be turned. It is not tuned: an
# upright label of one letter is about square, and the reader of the report can turn them back.
_TALL = 1.2


class PrintedLabel(NamedTuple):
    """The box of a label in a picture. It is `in_header` if it stands above the entries."""

    picture: Picture
    box: Box
    in_header: bool


@dataclass
class LabelledLine:
    """A row or column with its right label, and the printed label of each page that has it."""

    side: Side
    place: int | None  # None if the table has no such line
    right: str = ""  # as HTML
    on_page: bool = False
    printed: list[PrintedLabel] = field(default_factory=list)
    holds: int | None = None  # the place of the line whose entries it has, if they are not its own

    def printed_near(self, picture: Picture) -> list[PrintedLabel]:
        """The label of this line in this picture, or else that on another page of the table."""
        return [label for label in self.printed if label.picture == picture] or self.printed[:1]


class TableLabels:
    """The printed labels of a table, each with the line that its entries were taken for."""

    def __init__(self, finding: Finding) -> None:
        rows, columns = axis_labels(finding.cells, "html")
        self._placed: dict[Side, list[LabelledLine]] = {
            "row": [LabelledLine("row", i, label) for i, label in enumerate(rows)],
            "column": [LabelledLine("column", j, label) for j, label in enumerate(columns)],
        }
        self._added: dict[
            tuple[Side, int], list[LabelledLine]
        ] = {}  # by the place that they follow
        self._of_cell: dict[
            int, list[LabelledLine]
        ] = {}  # by `id`, since cells compare as their texts
        for placement in finding.cells.placements:
            self._add(placement)
        for fault in finding.lines:
            self._note(fault)

    def lines(self, side: Side) -> list[LabelledLine]:
        """The rows or the columns in the table's order, with added ones where the page has them."""
        lines = list(self._added.get((side, -1), []))
        for place, line in enumerate(self._placed[side]):
            lines += [line, *self._added.get((side, place), [])]
        return lines

    def of_cell(self, cell: Cell) -> list[LabelledLine]:
        """The row and the column in which a cell of the picture stands."""
        return self._of_cell[id(cell)]

    def of_fault(self, fault: LineFault) -> list[LabelledLine]:
        """The lines whose labels can explain a fault of whole lines."""
        if fault.finding == "missing":
            return []
        if fault.finding == "added":
            return self._added.get((fault.side, fault.places[0] if fault.places else -1), [])
        named = [self._placed[fault.side][place] for place in fault.places]
        if fault.finding == "doubled":
            return named + [line for line in self.lines(fault.side) if line.place is None]
        return named

    @property
    def printed(self) -> list[PrintedLabel]:
        """All the labels of rows and columns that were found on the pages."""
        lines = self.lines("row") + self.lines("column")
        return [label for line in lines for label in line.printed]

    @cached_property
    def header(self) -> list[Box]:
        """The boxes of the labels that stand above the entries."""
        return [label.box for label in self.printed if label.in_header]

    @cached_property
    def is_turned(self) -> bool:
        """Whether the header is printed sideways, as the shape of its longest labels suggests."""
        height = max((bottom - top for _, top, _, bottom in self.header), default=0)
        width = max((right - left for left, _, right, _ in self.header), default=0)
        return height > _TALL * width

    def _add(self, placement: Placement) -> None:
        rows = [row.cells for row in placement.rows]
        transposed = _is_transposed(rows)
        columns = list(zip(*rows, strict=True))
        self._add_side("row", placement, placement.row_places, rows, in_header=transposed)
        self._add_side("column", placement, placement.columns, columns, in_header=not transposed)

    def _add_side(
        self,
        side: Side,
        placement: Placement,
        places: Places,
        texts: Sequence[Sequence[str]],
        in_header: bool,
    ) -> None:
        lines: list[tuple[LabelledLine, list[Cell]]] = []
        previous = -1
        for place, line_texts in zip(places, texts, strict=False):
            cells = [text for text in line_texts if isinstance(text, Cell)]
            if place is not None:
                previous = place
                lines.append((self._placed[side][place], cells))
            elif any(cells):
                lines.append((LabelledLine(side, None), cells))
                self._added.setdefault((side, previous), []).append(lines[-1][0])
        lines = [(line, cells) for line, cells in lines if cells]
        boxes = _numbers_as_labels(placement, lines, in_header)
        boxes = boxes or [_label_box(cells, in_header) for _, cells in lines]
        picture = placement.sheet.picture
        for (line, cells), box in zip(lines, boxes, strict=True):
            line.on_page = True
            if picture and box and box[0] < box[2] and box[1] < box[3]:
                line.printed.append(PrintedLabel(picture, box, in_header))
            for cell in cells:
                self._of_cell.setdefault(id(cell), []).append(line)

    def _note(self, fault: LineFault) -> None:
        if fault.finding in ("exchanged", "misplaced") and not fault.with_labels:
            first, second = (self._placed[fault.side][place] for place in fault.places)
            first.holds = second.place
            if fault.finding == "exchanged":
                second.holds = first.place


def is_pictured(finding: Finding) -> bool:
    """Whether any part of a table was read from an image."""
    return any(placement.sheet.picture for placement in finding.cells.placements)


def _is_transposed(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the rows of the table run down the page."""
    for row in rows:
        boxes = [cell.box for cell in row if isinstance(cell, Cell)]
        if boxes[1:]:
            return abs(boxes[-1][1] - boxes[0][1]) > abs(boxes[-1][0] - boxes[0][0])
    return False


def _label_box(cells: Sequence[Cell], in_header: bool) -> Box | None:
    boxes = (cell.labels.column if in_header else cell.labels.row for cell in cells)
    return next(filter(None, boxes), None)


def _numbers_as_labels(
    placement: Placement, lines: Sequence[tuple[LabelledLine, list[Cell]]], in_header: bool
) -> list[Box | None]:
    """The boxes of labels that are numbers, such as days. Empty if the table has no such labels.

    The reader takes them for cells, so they are in a line of the sheet before those of the table.
    """
    if not any(line.right.strip().isdecimal() for line, _ in lines):
        return []
    for margin in _margins(placement, [cells[0] for _, cells in lines], in_header):
        pairs = zip(margin, lines, strict=True)
        if 2 * sum(cell.guess == line.right.strip() for cell, (line, _) in pairs) > len(lines):
            return [cell.box for cell in margin]
    return []


def _margins(placement: Placement, firsts: Sequence[Cell], in_header: bool) -> Iterator[list[Cell]]:
    """Each line of the sheet above these cells, or to their left."""
    sheet_rows = placement.sheet.cells
    before: dict[int, Sequence[str]] = {}
    for line in zip(*sheet_rows, strict=True) if in_header else sheet_rows:
        before |= {id(cell): line[:k] for k, cell in enumerate(line)}
    for margin in zip(*(before.get(id(cell), ()) for cell in firsts), strict=False):
        if all(isinstance(cell, Cell) for cell in margin):
            yield list(margin)
