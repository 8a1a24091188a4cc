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
from junker_tables.notation.cells import spell_table
from junker_tables.notation.labels import Notation
from junker_tables.notation.sums import latex_number
from junker_tables.render.breaking import break_evenly, break_runs
from junker_tables.render.latex_blocks import Block, Line, Lines, group_ends
from junker_tables.render.latex_metrics import ALL_ZEROS, Font, width
from junker_tables.render.page import Measure, Page
from junker_tables.textio.numbers import exact

_LONGEST_LABEL, _LONGEST_LEFT_SIDE = 0.405, 0.27  # as shares of the page
_WIDEST_GAP = 6.0
_NOTE = 70  # characters in the caption of a further piece
_BETWEEN_BLOCKS = 2.6  # lines, with the note
_FACTORS = re.compile(r"(?<![-+=]) ")  # a sign stays with its number


class Look(NamedTuple):
    size: int  # among the fonts of the page
    turned: bool
    gap: float  # the least on either side of a column, above that of the page


LOOKS = (
    Look(0, False, 2.5),
    Look(1, False, 1.5),
    Look(2, False, 0.5),
    Look(1, True, 1.5),
    Look(2, True, 0.0),
)


class Layout(NamedTuple):
    blocks: list[Block]
    wide: bool = False  # whether it spans both columns of the page
    sideways: bool = False

    @property
    def floats(self) -> int:
        return sum(not block.joins for block in self.blocks)


class Typesetter:
    """Lays out one table. Its texts are made once, however many pages and looks are tried."""

    def __init__(
        self, table: Grid, notation: Notation, equations: bool = False, slanted: bool = False
    ) -> None:
        """With `slanted`, a fraction in a cell is 1/2, for rows that cannot be set apart."""
        self._table, self._notation, self._equations = table, notation, equations
        self._number = exact if slanted else latex_number

    def fitted(self, page: Page, caption: int) -> Layout:
        """In pieces of at most a page. `caption` is its length."""
        if page.column:
            narrow = self._in_one_piece(page, page.column, caption)
            if narrow:
                return Layout(narrow)
        blocks = self._in_one_piece(page, page.text, caption)
        if not blocks:
            # Of many blocks of columns, those in the smallest type are always the fewest.
            tried = LOOKS if len(self._table.cells) < 40 and not self._equations else LOOKS[-1:]
            cut = (paged(self._in_blocks(page, look), page, caption) for look in tried)
            blocks = min(cut, key=lambda c: (Layout(c).floats, len(c)))
        return Layout(blocks, bool(page.column))

    def across(self, page: Page) -> list[Block]:
        """Fitted to the width alone, for a format that breaks the pages itself."""
        whole = next(self._wholes(page, page.text), None)
        return [whole] if whole else self._in_blocks(page, LOOKS[-1])

    def blocks(self, page: Page, measure: Measure, look: Look) -> list[Block]:
        if self._equations:
            return self._equation_blocks(page.fonts[1], measure.width)
        return list(self._table_blocks(page, measure.width, look))

    def vocabulary(self) -> str:
        """Every command that the labels and the cells use."""
        axes = self._table.rows, self._table.columns
        labels = " ".join(label for axis in axes for label in axis.labels(self._notation, "latex"))
        return " ".join([labels, *self._shapes[0]])

    def _in_one_piece(self, page: Page, measure: Measure, caption: int) -> list[Block] | None:
        room = page.height - page.rules - measure.caption_height(caption)
        if len(self._table.cells) * page.fonts[-1].step > room:
            return None
        return next(([b] for b in self._wholes(page, measure) if b.height <= room), None)

    def _wholes(self, page: Page, measure: Measure) -> Iterator[Block]:
        """The table as one block, in each look that is narrow enough."""
        if self._equations:
            found: Iterable[Block] = self.blocks(page, measure, LOOKS[0])
        else:
            found = (
                b for look in LOOKS for b in self._table_blocks(page, measure.width, look, True)
            )
        return (block for block in found if block.width <= measure.width + 0.01)

    def _in_blocks(self, page: Page, look: Look) -> list[Block]:
        return self.blocks(page, page.text, look._replace(gap=max(look.gap, 2.5 - page.least_gap)))

    @cached_property
    def _cells(self) -> tuple[Array, Array]:
        """The distinct texts, and which of them each cell has. The first is blank."""
        number = self._number
        texts, places = spell_table(self._table.cells, lambda n, d: f"${number(n, d)}$" * bool(n))
        return np.array(texts, object), places

    @cached_property
    def _shapes(self) -> tuple[tuple[str, ...], Array]:
        """Far fewer texts, as digits are all equally wide, and whether each column has each."""
        texts, places = self._cells
        shapes = "|".join(texts.tolist()).translate(ALL_ZEROS).replace("$", "").split("|")
        numbers = {shape: i for i, shape in enumerate(dict.fromkeys(shapes))}
        found = np.zeros((len(numbers), places.shape[1]), bool)
        found[np.array([numbers[s] for s in shapes])[places], np.arange(places.shape[1])] = True
        return tuple(numbers), found

    def _table_blocks(
        self, page: Page, room: float, look: Look, whole: bool = False
    ) -> Iterator[Block]:
        """If it is to be `whole`, there is one block or none."""
        font, smallest, table = page.fonts[look.size], page.fonts[-1], self._table
        labels = [
            tuple(axis.labels(self._notation, "latex")) for axis in (table.rows, table.columns)
        ]
        rows, row_key = _fitting(labels[0], "Row", smallest, room, room)
        columns, column_key = _fitting(labels[1], "Column", smallest, min(room, page.height), room)
        turned, margin = look.turned and not column_key, max(_widths(rows, font))
        heads, least = _widths(columns, font), 2 * (page.least_gap + look.gap)
        across = [font.turned] * len(heads) if turned else heads
        if whole and heads[1:] and margin + sum(across) + least * len(heads) > room + 0.01:
            return
        shapes, present = self._shapes
        cells = (np.array(_widths(shapes, font))[:, None] * present).max(axis=0)
        widths = np.maximum(cells, across).tolist()
        sizes = [size + least for size in widths]
        if whole and (row_key or column_key or break_runs(sizes, room - margin)[1:]):
            return
        runs = break_evenly(sizes, room - margin)
        header = [rf"\rotatebox{{90}}{{${c}$}}" if turned else f"${c}$" for c in columns]
        names, (texts, places) = np.array([f"${label}$" for label in rows], object), self._cells
        for run in runs:
            ink = margin + sum(widths[run.start : run.stop])
            gap = int(10 * max(0, min(_WIDEST_GAP, (room - ink) / (2 * len(run))))) / 10
            chosen = places[:, run.start : run.stop]
            kept = _kept_rows(chosen, places, run)
            body = np.column_stack([names[kept], texts.take(chosen[kept])])
            tallest = max(heads[run.start : run.stop]) + 0.3 * font.step if turned else 0
            yield Block(
                font=font,
                alignment=f"@{{}}l{'r' * len(run)}@{{}}",
                gap=gap,
                width=ink + 2 * gap * len(run),
                header=["", *header[run.start : run.stop]],
                header_height=max(tallest, font.step),
                lines=Lines(body, group_ends(len(kept)), (kept + 1).tolist()),
                subject=_columns(run, len(columns)) * (len(runs) > 1),
                size=len(rows) * (len(runs) > 1),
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
            words = [*([] if aligned else [left]), f"= {terms[0]}", *terms[1:]]
            # A single term that is wider than the page breaks between its factors.
            words = [
                piece
                for word in words
                for piece in ([word] if width(word, font) < room else _FACTORS.split(word))
            ]
            sizes = [width(word, font) for word in words]
            runs = break_runs(sizes, room)
            for run in runs:
                text = " ".join(words[run.start : run.stop])
                text = rf"$\quad {{}}{text}$" if run.start else f"${{}}{text}$"
                cells = ["" if run.start else f"${left}$", text] if aligned else [text]
                lines.append(Line(cells, run is runs[-1], i))
                widest = max(widest, sum(sizes[run.start : run.stop]))
        alignment = "@{}r@{}l@{}" if aligned else "@{}l@{}"
        block = Block(font, alignment, 0.0, page_width - room + widest, [], 0.0, Lines.of(lines))
        return [block._replace(widths=[margin] * aligned + [widest + 5 * font.digit])]

    @cached_property
    def _identities(self) -> list[tuple[str, list[str]]]:
        return list(self._table.identities(self._notation, "latex"))


def paged(blocks: Sequence[Block], page: Page, caption: int) -> list[Block]:
    """Each block is cut to the height of the page, and short ones share a float."""
    room = page.height - page.rules - page.text.caption_height(_NOTE)
    longer, between = page.text.caption_growth * caption, _BETWEEN_BLOCKS * page.fonts[0].baseline
    size, used = blocks[0].size or blocks[0].lines.rows[-1], 0.0
    pieces: list[Block] = []
    for block in blocks:
        for piece in block.cut(room, longer * (not pieces)):
            height = piece.height
            joined = used + between + page.rules + height
            joins = bool(pieces) and joined <= room
            used = joined if joins else height + longer * (not pieces)
            if piece.header and not piece.subject:
                piece = piece._replace(subject=_columns(range(len(piece.header) - 1), 0))
            pieces.append(piece._replace(joins=joins, size=size * bool(piece.lines.rows[0])))
    return pieces if pieces[1:] else list(blocks)


def _kept_rows(chosen: Array, places: Array, run: range) -> Array:
    """Those with an entry in the chosen columns. The first block also has those with none at all.

    A block without any entry keeps all its rows.
    """
    kept = chosen.any(axis=1)
    if not kept.any():
        return np.arange(len(chosen))
    return np.flatnonzero(kept if run.start else kept | ~places.any(axis=1))


def _columns(run: range, count: int) -> str:
    named = f"columns~{run[0] + 1}--{run[-1] + 1}" if run[1:] else f"column~{run[0] + 1}"
    return f"{named} of~{count or len(run)}"


@lru_cache(maxsize=128)
def _widths(labels: tuple[str, ...], font: Font) -> list[float]:
    return [width(label, font) for label in labels]


def _fitting(
    labels: tuple[str, ...], side: str, font: Font, extent: float, room: float
) -> tuple[tuple[str, ...], list[Block]]:
    """The labels as they are, or if they are long for that extent, numbers and a key to these."""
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
