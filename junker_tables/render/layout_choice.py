"""Choosing a table's layout from the options, for LaTeX, for Typst and for pandoc."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

from junker_tables.book.grid import Grid
from junker_tables.render.captions import legend
from junker_tables.render.latex_blocks import Block, Lines
from junker_tables.render.latex_layout import APPEARANCES, Layout, Typesetter
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import ARTICLE, Measure, Page
from junker_tables.textio.notes import note

_ENDLESS = replace(ARTICLE, height=inf)  # a word processor breaks the pages itself
# Pandoc's PDF has 345 pt, with 6 pt beside each column. Word has more, but its type is larger too.
_PANDOC, _PANDOC_GAP = 345.0, 6.0


def typesetter_of(table: Grid, options: Options, slanted: bool = False) -> Typesetter:
    """The `Typesetter` of a table, in the notation and style that the options ask for."""
    return Typesetter(table, options.notation, options.style == "equations", slanted)


def legend_of(table: Grid, options: Options, blocks: Sequence[Block] = ()) -> str:
    """The sentence after a caption that says how to read the table, with a space before it.

    It is empty for equations, and where the user has given a caption.
    """
    if options.style == "equations" or options.caption or options.latex_caption:
        return ""
    size = len(table.cells)
    printed = Counter[tuple[str, ...]]()
    for block in blocks:
        if block.lines.rows[0]:  # the lines of a key to long labels have the row 0
            printed[tuple(block.header)] += len(block.lines)
    is_cut = any(count < size for count in printed.values())
    has_blanks = not all(numerators.all() for numerators, _ in table.cells.bands())
    return f" {legend(table.transposed, has_blanks, is_cut)}".rstrip()


def with_user_label(table: Grid, options: Options) -> Grid:
    """The table with the label for references that --label or --label-prefix gives it."""
    if options.label or options.label_prefix is not None:
        prefixed = f"{options.label_prefix}{table.reference.partition(':')[2]}"
        return replace(table, reference=options.label or prefixed)
    return table


def turned_if_better(
    table: Grid, upright: Layout, page: Page, options: Options, lay_out: Callable[[Page], Layout]
) -> Layout:
    """The sideways layout if --landscape is given and it has fewer pieces, else `upright`."""
    if options.landscape and upright.blocks[1:] and not page.slides:
        turned = lay_out(page.turned())
        if len(turned.blocks) < len(upright.blocks):
            return turned._replace(wide=upright.wide, sideways=True)
        note(f"{table.title} stays upright, as it would have no fewer pieces when turned.")
    return upright


def note_if_cut(table: Grid, layout: Layout, pieces: str) -> None:
    """Give a note if --bare writes a table in several pieces, which one float may not hold."""
    if layout.blocks[1:]:
        note(
            f"--bare has cut {table.title} into {len(layout.blocks)} {pieces}, which one float may "
            "not hold. --uncut gives one of any size."
        )


def uncut(typesetter: Typesetter) -> list[Block]:
    """A table as one block of any size, in the largest type."""
    return typesetter.blocks(_ENDLESS, Measure(1e9), APPEARANCES[0])


def for_pandoc(table: Grid, options: Options) -> list[Block]:
    """The blocks of a table for pandoc, whose `widths` are shares of the width of the text.

    Pandoc can neither turn labels nor change the type.
    """
    typesetter = typesetter_of(table, options, slanted=True)
    blocks = uncut(typesetter)
    # A table that nearly fits may reach into the gaps.
    if not options.uncut and sum(blocks[0].widths) + _PANDOC_GAP * len(blocks[0].widths) > _PANDOC:
        appearance = APPEARANCES[0]._replace(gap=_PANDOC_GAP - _ENDLESS.least_gap)
        blocks = typesetter.blocks(_ENDLESS, Measure(_PANDOC), appearance)
    blocks = list(map(_in_shares, blocks))
    return list(map(_for_word, blocks)) if options.style == "equations" else blocks


def _for_word(block: Block) -> Block:
    r"""Respell the equations of a block for word processors.

    Word writes \tfrac12 a as 1/2a, and LibreOffice wants something before a sign.
    """

    def cell(text: str) -> str:
        return text.replace(r"\tfrac", r"\frac").replace("${}=", r"$\text{}=")

    lines = [line._replace(cells=[*map(cell, line.cells)]) for line in block.lines]
    return block._replace(lines=Lines.of(lines))


def _in_shares(block: Block) -> Block:
    """Turn the widths of a block's columns into shares of the text.

    Word takes the gaps out of a column's share, and TeX does not. Half of them suits both.
    """
    weights = [width + _PANDOC_GAP for width in block.widths]
    whole = max(_PANDOC, sum(weights) + _PANDOC_GAP * len(weights))
    filled = (sum(weights) + _PANDOC_GAP * len(weights)) / whole
    return block._replace(widths=[filled * weight / sum(weights) for weight in weights])
