"""Fitting a table to a page without scaling it, in as few pieces as the page allows.

Larger type is preferred, and upright column labels to turned ones. A table that is too wide is cut
into blocks of columns that repeat the row labels. Labels too long for that become numbers, and a
key follows the table.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from junker_tables.algebra.arrays.integer_rows import Array
from junker_tables.book.grid import Grid
from junker_tables.notation.cells import format_table
from junker_tables.notation.labels import Notation
from junker_tables.notation.sums import latex_number
from junker_tables.render.latex_blocks import Block, Line, Lines, group_ends
from junker_tables.render.latex_metrics import ALL_ZEROS, Font, width
from junker_tables.render.line_breaking import break_evenly, break_runs
from junker_tables.render.page_geometry import Measure, Page
from junker_tables.textio.numbers import exact

_LONGEST_LABEL, _LONGEST_LEFT_SIDE = 0.405, 0.27  # as shares of the page
_WIDEST_GAP = 6.0
_NOTE = 70  # characters in the caption of a further piece
_BETWEEN_BLOCKS = 2.6  # lines, with the note
_FACTORS = re.compile(r"(?<![-+=]) ")  # a sign stays with its number


class Appearance(NamedTuple):
    """A way to set a table: the size of type, upright or turned column labels, and the gaps."""

    size: int  # among the fonts of the page
    turned: bool
    gap: float  # the least on either side of a column, above that of the page


APPEARANCES = (
    Appearance(0, False, 2.5),
    Appearance(1, False, 1.5),
    Appearance(2, False, 0.5),
    Appearance(1, True, 1.5),
    Appearance(2, True, 0.0),
)


class Layout(NamedTuple):
    """The arrangement of one table on the page: its blocks, and how their floats are placed."""

    blocks: list[Block]
    wide: bool = False  # whether it spans both columns of the page
    sideways: bool = False

    @property
    def floats(self) -> int:
        """The number of floats that the blocks take, since short ones may share a float."""
        return sum(not block.joins for block in self.blocks)


class Typesetter:
    """Lays out one table. Its texts are made once, however many pages and appearances are tried."""

    def __init__(
        self, table: Grid, notation: Notation, equations: bool = False, slanted: bool = False
    ) -> None:
        """Prepare to lay out a table.

        With `slanted`, a fraction in a cell is written 1/2, for rows that cannot be set apart.
        """
        self._table, self._notation, self._equations = table, notation, equations
        self._number = exact if slanted else latex_number

    def fitted(self, page: Page, caption_length: int) -> Layout:
        """Lay the table out in pieces of at most a page, for a caption of a given length."""
        if page.column:
            narrow = self._in_one_piece(page, page.column, caption_length)
            if narrow:
                return Layout(narrow)
        blocks = self._in_one_piece(page, page.text, caption_length)
        if not blocks:
            # Of many blocks of columns, those in the smallest type are always the fewest.
            tried = (
                APPEARANCES
                if len(self._table.cells) < 40 and not self._equations
                else APPEARANCES[-1:]
            )
            cut = (
                paginate(self._in_blocks(page, appearance), page, caption_length)
                for appearance in tried
            )
            blocks = min(cut, key=lambda pieces: (Layout(pieces).floats, len(pieces)))
        return Layout(blocks, bool(page.column))

    def across(self, page: Page) -> list[Block]:
        """The blocks of the table for the page's width, for a format that breaks pages itself."""
        whole = next(self._single_blocks(page, page.text), None)
        return [whole] if whole else self._in_blocks(page, APPEARANCES[-1])

    def blocks(self, page: Page, measure: Measure, appearance: Appearance) -> list[Block]:
        """Cut the table into blocks of columns that fit a width, in one appearance."""
        if self._equations:
            return self._equation_blocks(page.fonts[1], measure.width)
        return list(self._table_blocks(page, measure.width, appearance))

    def vocabulary(self) -> str:
        """A text that holds every LaTeX command that the labels and the cells use."""
        axes = self._table.rows, self._table.columns
        labels = " ".join(label for axis in axes for label in axis.labels(self._notation, "latex"))
        return " ".join([labels, *self._shapes[0]])

    def _in_one_piece(
        self, page: Page, measure: Measure, caption_length: int
    ) -> list[Block] | None:
        room = page.height - page.rules - measure.caption_height(caption_length)
        if len(self._table.cells) * page.fonts[-1].step > room:
            return None
        return next(([b] for b in self._single_blocks(page, measure) if b.height <= room), None)

    def _single_blocks(self, page: Page, measure: Measure) -> Iterator[Block]:
        """The table as one block, in each appearance that is narrow enough."""
        if self._equations:
            candidates: Iterable[Block] = self.blocks(page, measure, APPEARANCES[0])
        else:
            candidates = (
                b
                for appearance in APPEARANCES
                for b in self._table_blocks(page, measure.width, appearance, True)
            )
        return (block for block in candidates if block.width <= measure.width + 0.01)

    def _in_blocks(self, page: Page, appearance: Appearance) -> list[Block]:
        return self.blocks(
            page, page.text, appearance._replace(gap=max(appearance.gap, 2.5 - page.least_gap))
        )

    @cached_property
    def _cells(self) -> tuple[Array, Array]:
        """The distinct texts of the cells, and each cell's index among them. The first is blank."""
        number = self._number
        texts, places = format_table(
            self._table.cells, lambda n, d: f"${number(n, d)}$" if n else ""
        )
        return np.array(texts, object), places

    @cached_property
    def _shapes(self) -> tuple[tuple[str, ...], Array]:
        """The shapes of the cells, and for each shape and column whether it occurs there.

        A shape is a text with 0 for every digit. Digits are equally wide, so few shapes need
        measuring.
        """
        texts, places = self._cells
        shapes = "|".join(texts.tolist()).translate(ALL_ZEROS).replace("$", "").split("|")
        numbers = {shape: i for i, shape in enumerate(dict.fromkeys(shapes))}
        occurs = np.zeros((len(numbers), places.shape[1]), bool)
        occurs[np.array([numbers[s] for s in shapes])[places], np.arange(places.shape[1])] = True
        return tuple(numbers), occurs

    def _table_blocks(
        self, page: Page, room: float, appearance: Appearance, whole: bool = False
    ) -> Iterator[Block]:
        """The blocks of the table as a grid, and then the keys to any long labels.

        If the table is to be `whole`, there is one block or none.
        """
        font, smallest, table = page.fonts[appearance.size], page.fonts[-1], self._table
        labels = [
            tuple(axis.labels(self._notation, "latex")) for axis in (table.rows, table.columns)
        ]
        rows, row_key = _labels_or_numbers(labels[0], "Row", smallest, room, room)
        columns, column_key = _labels_or_numbers(
            labels[1], "Column", smallest, min(room, page.height), room
        )
        turned, margin = appearance.turned and not column_key, max(_widths(rows, font))
        label_widths, least_gaps = _widths(columns, font), 2 * (page.least_gap + appearance.gap)
        header_widths = [font.turned] * len(label_widths) if turned else label_widths
        if (
            whole
            and label_widths[1:]
            and margin + sum(header_widths) + least_gaps * len(label_widths) > room + 0.01
        ):
            return
        shapes, present = self._shapes
        cell_widths = (np.array(_widths(shapes, font))[:, None] * present).max(axis=0)
        widths = np.maximum(cell_widths, header_widths).tolist()
        sizes = [size + least_gaps for size in widths]
        if whole and (row_key or column_key or break_runs(sizes, room - margin)[1:]):
            return
        runs = break_evenly(sizes, room - margin)
        header = [rf"\rotatebox{{90}}{{${c}$}}" if turned else f"${c}$" for c in columns]
        names, (texts, places) = np.array([f"${label}$" for label in rows], object), self._cells
        for run in runs:
            printed_width = margin + sum(widths[run.start : run.stop])
            gap = int(10 * max(0, min(_WIDEST_GAP, (room - printed_width) / (2 * len(run))))) / 10
            chosen = places[:, run.start : run.stop]
            kept = _kept_rows(chosen, places, run)
            body = np.column_stack([names[kept], texts.take(chosen[kept])])
            label_height = (
                max(label_widths[run.start : run.stop]) + 0.3 * font.step if turned else 0
            )
            yield Block(
                font=font,
                alignment=f"@{{}}l{'r' * len(run)}@{{}}",
                gap=gap,
                width=printed_width + 2 * gap * len(run),
                header=["", *header[run.start : run.stop]],
                header_height=max(label_height, font.step),
                lines=Lines(body, group_ends(len(kept)), (kept + 1).tolist()),
                subject=_columns_text(run, len(columns)) if len(runs) > 1 else "",
                size=len(rows) if len(runs) > 1 else 0,
                widths=[margin, *widths[run.start : run.stop]],
            )
        yield from row_key + column_key

    def _equation_blocks(self, font: Font, page_width: float) -> list[Block]:
        """One identity for each row, aligned at the equals sign unless the left sides are long."""
        identities = self._identities
        margin = max(width(left, font) for left, _ in identities)
        aligned = margin <= _LONGEST_LEFT_SIDE * page_width
        room = page_width - (margin if aligned else 0) - 5 * font.digit
        lines, widest = [], 0.0
        for i, (left, terms) in enumerate(identities, start=1):
            pieces = [*([] if aligned else [left]), f"= {terms[0]}", *terms[1:]]
            # A single term that is wider than the page breaks between its factors.
            pieces = [
                piece
                for term in pieces
                for piece in ([term] if width(term, font) < room else _FACTORS.split(term))
            ]
            sizes = [width(term, font) for term in pieces]
            runs = break_runs(sizes, room)
            for run in runs:
                text = " ".join(pieces[run.start : run.stop])
                text = rf"$\quad {{}}{text}$" if run.start else f"${{}}{text}$"
                cells = ["" if run.start else f"${left}$", text] if aligned else [text]
                lines.append(Line(cells, run is runs[-1], i))
                widest = max(widest, sum(sizes[run.start : run.stop]))
        alignment = "@{}r@{}l@{}" if aligned else "@{}l@{}"
        block = Block(font, alignment, 0.0, page_width - room + widest, [], 0.0, Lines.of(lines))
        right_width = widest + 5 * font.digit
        return [block._replace(widths=[margin, right_width] if aligned else [right_width])]

    @cached_property
    def _identities(self) -> list[tuple[str, list[str]]]:
        return list(self._table.identities(self._notation, "latex"))


def paginate(blocks: Sequence[Block], page: Page, caption_length: int) -> list[Block]:
    """Cut each block to the height of the page, and let short pieces share a float."""
    room = page.height - page.rules - page.text.caption_height(_NOTE)
    caption_height = page.text.caption_growth * caption_length
    between = _BETWEEN_BLOCKS * page.fonts[0].baseline
    row_count, used = blocks[0].size or blocks[0].lines.rows[-1], 0.0
    pieces: list[Block] = []
    for block in blocks:
        # Only the first piece stands under the full caption.
        for piece in block.cut(room, 0.0 if pieces else caption_height):
            height = piece.height
            joined = used + between + page.rules + height
            joins = bool(pieces) and joined <= room
            used = joined if joins else height
            if not pieces:
                used += caption_height
            if piece.header and not piece.subject:
                piece = piece._replace(subject=_columns_text(range(len(piece.header) - 1), 0))
            is_key = not piece.lines.rows[0]
            pieces.append(piece._replace(joins=joins, size=0 if is_key else row_count))
    return pieces if pieces[1:] else list(blocks)


def _kept_rows(chosen: Array, places: Array, run: range) -> Array:
    """The rows that a block prints: those with an entry in its columns.

    The first block also prints the rows that have no entry at all.

    A block without any entry keeps all its rows.
    """
    kept = chosen.any(axis=1)
    if not kept.any():
        return np.arange(len(chosen))
    return np.flatnonzero(kept if run.start else kept | ~places.any(axis=1))


def _columns_text(run: range, count: int) -> str:
    named = f"columns~{run[0] + 1}--{run[-1] + 1}" if run[1:] else f"column~{run[0] + 1}"
    return f"{named} of~{count or len(run)}"


@lru_cache(maxsize=128)
def _widths(labels: tuple[str, ...], font: Font) -> list[float]:
    return [width(label, font) for label in labels]


def _labels_or_numbers(
    labels: tuple[str, ...], side: str, font: Font, extent: float, room: float
) -> tuple[tuple[str, ...], list[Block]]:
    """The labels to print on one side of a table, and the block of their key, if they need one.

    Labels that are long for the `extent` give way to numbers, which the key explains.
    """
    if max(_widths(labels, font)) <= _LONGEST_LABEL * extent:
        return labels, []
    numbers = tuple(f"({number})" for number in range(1, len(labels) + 1))
    margin = max(width(numbers[-1], font), 8 * font.digit) + 2 * _WIDEST_GAP
    lines, ends = [], group_ends(len(labels))
    for i, (number, label) in enumerate(zip(numbers, labels, strict=True)):
        factors = label.split()
        runs = break_runs([width(factor, font) for factor in factors], room - margin)
        for run in runs:
            cells = (
                "" if run.start else f"${number}$",
                f"${' '.join(factors[run.start : run.stop])}$",
            )
            lines.append(Line(cells, run is runs[-1] and ends[i]))
    subject = f"key to the {side.lower()}s"
    key = Block(
        font, "@{}rl@{}", _WIDEST_GAP, room, [side, "Label"], font.step, Lines.of(lines), subject
    )
    return numbers, [key._replace(widths=[margin - 2 * _WIDEST_GAP, room - margin])]
