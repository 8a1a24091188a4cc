r"""LaTeX: an ASCII fragment to \input, or a complete document."""

from collections.abc import Iterable, Iterator
from itertools import chain

from junker_tables.book.grid import Grid
from junker_tables.render.latex_layout import (
    COLUMN_WIDTH,
    PAGE_HEIGHT,
    VOLUME_HEIGHT,
    equation_blocks,
    table_blocks,
)
from junker_tables.render.options import Options
from junker_tables.render.templates import fill


def render(table: Grid, options: Options) -> Iterator[str]:
    return document([table], options) if options.standalone else fragment(table, options)


def document(tables: Iterable[Grid], options: Options) -> Iterator[str]:
    body = chain.from_iterable(fragment(table, options) for table in tables)
    return fill("latex/standalone.tex.j2", options.templates, body=body, options=options)


def fragment(table: Grid, options: Options, in_volume: bool = False) -> Iterator[str]:
    """Each block of columns is a float if it fits a page, and otherwise a longtable.

    longtable works neither in two columns nor inside a user's own float, so for those uses a
    large table is cut into tabulars of one page each.
    """
    arrange = equation_blocks if options.style == "equations" else table_blocks
    blocks = arrange(table, options.notation)
    if options.bare or options.two_column:
        blocks = [page for block in blocks for page in block.pages()]
        environment = "bare" if options.bare else "float"
    else:
        height = VOLUME_HEIGHT if in_volume else PAGE_HEIGHT
        environment = "float" if all(len(b.pages(height)) == 1 for b in blocks) else "longtable"
    title = table.title.replace("Nr. ", "Nr.~" if in_volume else "Junker's Nr.~")
    return fill(
        "latex/table.tex.j2",
        options.templates,
        table=table,
        title=title,
        caption=(
            rf"\textbf{{{title}}}\endgraf {table.description.capitalize()}"
            if in_volume
            else f"{title}: {table.description}"
        ),
        name=title if in_volume else r"\tablename~\thetable",
        blocks=blocks,
        environment=environment,
        wide=options.two_column and max(block.width for block in blocks) > COLUMN_WIDTH,
    )
