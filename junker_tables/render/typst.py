"""Typst: a figure to #include, in the layout that LaTeX gets."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from junker_tables.book.grid import Grid
from junker_tables.errors import InputError
from junker_tables.notation.typst import to_typst
from junker_tables.render import layout_choice
from junker_tables.render.captions import typst_caption, with_stop
from junker_tables.render.latex_layout import Layout
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import POINTS, SPARE, Page, page_of
from junker_tables.render.templates import fill

_A4 = 453.0, 700.0  # within Typst's own margins


def render(table: Grid, options: Options) -> Iterator[str]:
    """The text of a table as a Typst figure, piece by piece."""
    if options.latex_caption:
        raise InputError("Typst cannot set --latex-caption. Give --caption.")
    known = options.page and (options.page.text.width + SPARE, options.page.height)
    page = page_of(*(known or _A4))
    in_columns = options.two_column or bool(options.page and options.page.column)
    title = table.title.replace("Nr. ", "Junker's Nr. ")
    caption = options.caption or f"{title}: {table.description}"
    typesetter = layout_choice.typesetter_of(table, options)

    def across(page: Page) -> Layout:
        return Layout(typesetter.across(page))

    if options.uncut:
        layout = Layout([b._replace(font=page.fonts[0]) for b in layout_choice.uncut(typesetter)])
    elif in_columns and not options.bare:  # only a float spans them, and no float breaks
        # A row is somewhat higher in Typst.
        lower = replace(page.in_two_columns(), height=0.85 * page.height)
        layout = typesetter.fitted(lower, len(caption + layout_choice.legend_of(table, options)))
    else:
        layout = across(page)
    layout = layout_choice.turned_if_better(table, layout, page, options, across)
    if options.bare:
        layout_choice.note_if_cut(table, layout, "tables")
    return fill(
        "typst/table.typ.j2",
        options.templates,
        table=layout_choice.with_user_label(table, options),
        options=options,
        **with_stop(caption, typst_caption),
        legend=layout_choice.legend_of(table, options, layout.blocks),
        blocks=layout.blocks,
        floats=layout.wide and not layout.sideways,
        sideways=layout.sideways,
        short=0 if in_columns else page.height / 2,  # floats may leave a column no room
        size=lambda block: POINTS[page.fonts.index(block.font)],
        row=lambda cells: ", ".join(map(_cell, cells)),
    )


@lru_cache(maxsize=1 << 14)
def _cell(latex: str) -> str:
    """Translate one cell of a block from LaTeX to Typst."""
    if turned := re.fullmatch(r"\\rotatebox\{90\}\{(.*)\}", latex):
        return f"turn({_cell(turned[1])})"
    if not latex.startswith("$"):
        return f"[{latex}]"
    formula = to_typst(latex[1:-1])
    # After nothing, a sign would be set as that of a negative number.
    return f"${formula}$" if "{}" not in latex else re.sub(r"^(quad )?(.*)", r'$\1"" \2$', formula)
