r"""LaTeX: a fragment to \input, or a complete document."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from math import inf

from junker_tables.book.grid import Grid
from junker_tables.render.captions import latex_caption
from junker_tables.render.latex_layout import LOOKS, Layout, Typesetter, paged
from junker_tables.render.notes import note
from junker_tables.render.options import Options
from junker_tables.render.page import ARTICLE, TWO_COLUMN_ARTICLE, Measure
from junker_tables.render.templates import fill

_ENDLESS = replace(ARTICLE, height=inf)  # a word processor breaks the lines and pages itself


def render(table: Grid, options: Options) -> Iterator[str]:
    return document([table], options) if options.standalone else fragment(table, options)


def document(tables: Iterable[Grid], options: Options) -> Iterator[str]:
    body = chain.from_iterable(fragment(table, options) for table in tables)
    return fill("latex/standalone.tex.j2", options.templates, body=body, options=options)


def fragment(table: Grid, options: Options) -> Iterator[str]:
    title = table.title.replace("Nr. ", "Junker's Nr.~")
    caption = latex_caption(options.caption) if options.caption else f"{title}: {table.description}"
    if options.latex_caption:  # templates know only that the user has given one
        caption, options = options.latex_caption, replace(options, caption=options.latex_caption)
    if options.label or options.label_prefix is not None:
        own = f"{options.label_prefix}{table.reference.partition(':')[2]}"
        table = replace(table, reference=options.label or own)
    typesetter = Typesetter(table, options.notation, options.style == "equations")
    layout, environment = _arranged(typesetter, options, len(caption))
    if environment == "bare" and layout.blocks[1:]:
        note(
            f"--bare has cut {table.title} into {len(layout.blocks)} tabulars, which one float may "
            "not hold. --uncut gives one of any size."
        )
    return filled(table, options, layout, environment, title, caption)


def _arranged(typesetter: Typesetter, options: Options, caption: int) -> tuple[Layout, str]:
    """With the name of its template. Where the page is not known, TeX breaks a long table."""
    if options.flavor == "pandoc" or options.uncut:
        whole = Layout(typesetter.blocks(_ENDLESS, Measure(1e9), LOOKS[0]))
        return whole, "pandoc" if options.flavor == "pandoc" else "bare"
    if not (options.page or options.two_column or options.bare):
        blocks = typesetter.across(ARTICLE)
        if any(block.full_height > ARTICLE.height for block in blocks):
            return Layout(blocks), "longtable"
        return Layout(paged(blocks, ARTICLE, caption)), "float"
    page = options.page or (TWO_COLUMN_ARTICLE if options.two_column else ARTICLE)
    layout = typesetter.fitted(page.in_two_columns() if options.two_column else page, caption)
    return layout, "bare" if options.bare else "slides" if page.slides else "float"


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
