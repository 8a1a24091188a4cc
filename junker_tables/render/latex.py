r"""LaTeX: a fragment to \input, or a complete document."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from math import inf

from junker_tables.book.grid import Grid
from junker_tables.render.captions import latex_caption
from junker_tables.render.latex_layout import LOOKS, Layout, Typesetter
from junker_tables.render.options import Options
from junker_tables.render.page import ARTICLE, TWO_COLUMN_ARTICLE, Measure
from junker_tables.render.templates import LONGTABLE, fill

_ENDLESS = replace(ARTICLE, height=inf)  # a word processor breaks the lines and pages itself


def render(table: Grid, options: Options) -> Iterator[str]:
    return document([table], options) if options.standalone else fragment(table, options)


def document(tables: Iterable[Grid], options: Options) -> Iterator[str]:
    body = chain.from_iterable(fragment(table, options) for table in tables)
    return fill("latex/standalone.tex.j2", options.templates, body=body, options=options)


def fragment(table: Grid, options: Options) -> Iterator[str]:
    """Floats of at most a page each."""
    title = table.title.replace("Nr. ", "Junker's Nr.~")
    caption = latex_caption(options.caption) if options.caption else f"{title}: {table.description}"
    typesetter = Typesetter(table, options.notation, options.style == "equations")
    page = options.page or (TWO_COLUMN_ARTICLE if options.two_column else ARTICLE)
    environment = "bare" if options.bare else "slides" if page.slides else "float"
    if options.flavor == "pandoc":
        layout = Layout(typesetter.blocks(_ENDLESS, Measure(1e9), LOOKS[0]))
        environment = "pandoc"
    else:
        layout = typesetter.fitted(
            page.in_two_columns() if options.two_column else page, len(caption)
        )
        own = options.templates and (options.templates / LONGTABLE).is_file()
        if own and environment == "float" and page is ARTICLE:
            uncut = typesetter.fitted(page, 0, whole_rows=True)
            if any(block.height > page.height for block in uncut.blocks):
                layout, environment = uncut, "longtable"
    return filled(table, options, layout, environment, title, caption)


def filled(
    table: Grid,
    options: Options,
    layout: Layout,
    environment: str,
    title: str,
    caption: str,
    name: str = r"\tablename~\thetable",
) -> Iterator[str]:
    """Users' copies of the templates rely on these names."""
    return fill(
        "latex/table.tex.j2",
        options.templates,
        table=table,
        options=options,
        title=title,
        caption=caption.removesuffix("."),
        name=name,
        blocks=layout.blocks,
        environment=environment,
        wide=layout.wide,
    )
