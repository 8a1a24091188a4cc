r"""LaTeX: a fragment to \input, or a complete document."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from junker_tables.book.grid import Grid
from junker_tables.render import arranging
from junker_tables.render.captions import latex_caption, with_stop
from junker_tables.render.latex_layout import Layout, Typesetter, paged
from junker_tables.render.latex_packages import packages_for
from junker_tables.render.options import Options
from junker_tables.render.page import ARTICLE, TWO_COLUMN_ARTICLE, Page
from junker_tables.render.templates import fill


class Plan(NamedTuple):
    layout: Layout
    environment: str  # the name of its template
    caption: str
    packages: list[str]


def render(table: Grid, options: Options) -> Iterator[str]:
    return document([table], options) if options.standalone else fragment(table, options)


def document(tables: Iterable[Grid], options: Options) -> Iterator[str]:
    body = chain.from_iterable(fragment(table, options) for table in tables)
    return fill("latex/standalone.tex.j2", options.templates, body=body, options=options)


def fragment(table: Grid, options: Options) -> Iterator[str]:
    layout, environment, caption, packages = planned(table, options)
    table = arranging.with_own_label(table, options)
    # Templates know only that the user has given a caption, and then they give no short title.
    if options.latex_caption or not (options.page or ARTICLE).short_titles:
        options = replace(options, caption=caption)
    if environment == "bare":
        arranging.note_if_cut(table, layout, "tabulars")
    yield from filled(table, options, layout, environment, _title(table), caption, packages)
    for block in layout.blocks[1:] if environment == "pandoc" else ():  # it sets only one
        yield f"\n{block.subject.capitalize()}.\n\n"
        bare = replace(options, bare=True)
        yield from fill(
            "latex/pandoc.tex.j2", options.templates, table=table, options=bare, blocks=[block]
        )


def own_caption(options: Options) -> str:
    return options.latex_caption or latex_caption(options.caption or "")


def planned(table: Grid, options: Options) -> Plan:
    caption = own_caption(options) or f"{_title(table)}: {table.description}"
    typesetter = arranging.typesetter_of(table, options)
    layout, environment = _arranged(table, typesetter, options, len(caption))
    used = [r"\toprule", f"\\{environment}", typesetter.vocabulary(), caption * (not options.bare)]
    text = " ".join(used + [block.header[-1] for block in layout.blocks if block.header])
    return Plan(layout, environment, caption, packages_for(text))


def _title(table: Grid) -> str:
    return table.title.replace("Nr. ", "Junker's Nr.~")


def _arranged(
    table: Grid, typesetter: Typesetter, options: Options, caption: int
) -> tuple[Layout, str]:
    """With the name of its template. Where the page is not known, TeX breaks a long table."""
    if options.flavor == "pandoc":
        return Layout(arranging.for_pandoc(table, options)), "pandoc"
    if options.uncut:
        return Layout(arranging.uncut(typesetter)), "bare"

    def fitted(page: Page) -> Layout:
        return typesetter.fitted(page.of_table(table.stem), caption)

    page = options.page or (TWO_COLUMN_ARTICLE if options.two_column else ARTICLE)
    if options.page or options.two_column or options.bare:
        layout = fitted(page.in_two_columns() if options.two_column else page)
        environment = "bare" if options.bare else "slides" if page.slides else "float"
    else:
        blocks = typesetter.across(page)
        long = any(block.full_height > page.height for block in blocks)
        layout = Layout(blocks if long else paged(blocks, page, caption))
        environment = "longtable" if long else "float"
    layout = arranging.turned_if_better(table, layout, page, options, fitted)
    return layout, "sideways" if layout.sideways else environment


def filled(
    table: Grid,
    options: Options,
    layout: Layout,
    environment: str,
    title: str,
    caption: str,
    packages: Iterable[str] = ("amsmath", "amsfonts", "booktabs", "graphicx"),
    name: str = r"\tablename~\thetable",
) -> Iterator[str]:
    """Users' copies of the templates rely on these names."""
    return fill(
        "latex/table.tex.j2",
        options.templates,
        table=table,
        options=options,
        title=title,
        **with_stop(caption),
        name=name,
        blocks=layout.blocks,
        environment=environment,
        wide=layout.wide,
        packages=packages,
    )
