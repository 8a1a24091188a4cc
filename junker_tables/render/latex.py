r"""LaTeX: a fragment to \input, or a complete document."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from junker_tables.book.grid import Grid
from junker_tables.render import latex_workarounds, layout_choice
from junker_tables.render.captions import latex_caption, title_of, with_stop
from junker_tables.render.latex_layout import Layout, Typesetter, paginate
from junker_tables.render.latex_packages import packages_for, typeface_packages
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import ARTICLE, SPARE, TWO_COLUMN_ARTICLE, Page
from junker_tables.render.templates import fill, user_template
from junker_tables.textio.notes import note

_PROVIDING = "float", "sideways", "longtable"  # the templates that provide for rare surroundings


class Plan(NamedTuple):
    """What is decided about a table's LaTeX before a template is filled."""

    layout: Layout
    environment: str  # the name of its template
    caption: str
    packages: list[str]
    legend: str  # follows the caption
    vocabulary: str  # the labels, and the shapes of the cells


def render(table: Grid, options: Options) -> Iterator[str]:
    """The LaTeX of a table: a complete document with --standalone, and else a fragment."""
    return document([table], options) if options.standalone else fragment(table, options)


def document(tables: Iterable[Grid], options: Options) -> Iterator[str]:
    """A complete LaTeX document that holds the given tables."""
    body = chain.from_iterable(fragment(table, options) for table in tables)
    own_latex = " ".join([user_caption(options), *(name.latex for _, name in options.view.symbols)])
    return fill(
        "latex/standalone.tex.j2",
        options.templates,
        body=body,
        options=options,
        typefaces=typeface_packages(own_latex),
    )


def fragment(table: Grid, options: Options) -> Iterator[str]:
    r"""The LaTeX of one table, for a paper to \input."""
    plan = plan_table(table, options)
    layout, environment, caption, packages, legend, _ = plan
    if options.plain:
        _note_if_not_plain(environment, options)
    # Templates know only that the user has given a caption, and then they give no short title.
    if not _has_short_title(table, plan, options):
        options = replace(options, caption=caption)
    table = layout_choice.with_user_label(table, options)
    if environment == "bare":
        layout_choice.note_if_cut(table, layout, "tabulars")
    yield from fill_table_template(
        table, options, layout, environment, _title(table), caption, packages, legend
    )
    if environment != "pandoc":
        return
    for block in layout.blocks[1:]:  # pandoc's template has set only the first
        yield f"\n{block.subject.capitalize()}.\n\n"
        bare = replace(options, bare=True)
        yield from fill(
            "latex/pandoc.tex.j2", options.templates, table=table, options=bare, blocks=[block]
        )


def _note_if_not_plain(environment: str, options: Options) -> None:
    if environment in ("bare", "pandoc"):
        note("--plain changes nothing with --bare, --uncut or --flavor pandoc, which are plain.")
    elif (text := user_template(f"latex/{environment}.tex.j2", options.templates)) and (
        "needs" not in text
    ):
        note(f"--plain does not change your own latex/{environment}.tex.j2.")


def _has_short_title(table: Grid, plan: Plan, options: Options) -> bool:
    r"""Whether a table's \caption may have a short title, for the list of tables.

    Quarto knows only \caption{…}, which it wants in every longtable. It takes such a table apart if
    its label begins with tbl-, which only a single float survives.
    """
    if options.latex_caption or not (options.page or ARTICLE).short_titles:
        return False
    for_quarto = _is_for_quarto(table, options) and "}" not in plan.caption
    if plan.environment == "longtable":
        return not (for_quarto or options.plain)
    return not for_quarto or plan.layout.floats > 1 or plan.layout.sideways


def _is_for_quarto(table: Grid, options: Options) -> bool:
    return layout_choice.with_user_label(table, options).reference.startswith("tbl-")


def user_caption(options: Options) -> str:
    """The caption that the user has given, as LaTeX, or "" if there is none."""
    return options.latex_caption or latex_caption(options.caption or "")


def plan_table(table: Grid, options: Options) -> Plan:
    """Decide the layout, the environment, the caption and the packages of a table."""
    caption = user_caption(options) or f"{_title(table)}: {table.description}"
    typesetter = layout_choice.typesetter_of(table, options)
    length = len(caption + layout_choice.legend_of(table, options))
    layout, environment = _arranged(table, typesetter, options, length)
    vocabulary = typesetter.vocabulary()
    used = [r"\toprule", f"\\{environment}", vocabulary, "" if options.bare else caption]
    text = " ".join(used + [block.header[-1] for block in layout.blocks if block.header])
    legend = layout_choice.legend_of(table, options, layout.blocks)
    return Plan(layout, environment, caption, packages_for(text), legend, vocabulary)


def _title(table: Grid) -> str:
    return title_of(table).replace("Nr. ", "Nr.~")


def _arranged(
    table: Grid, typesetter: Typesetter, options: Options, caption_length: int
) -> tuple[Layout, str]:
    """The layout of a table, and the name of the template that sets it.

    Where the page is not known, TeX breaks a long table. `caption_length` is in characters.
    """
    if options.flavor == "pandoc":
        return Layout(layout_choice.for_pandoc(table, options)), "pandoc"
    if options.uncut:
        return Layout(layout_choice.uncut(typesetter)), "bare"

    def fitted(page: Page) -> Layout:
        return typesetter.fitted(page.of_table(table.stem), caption_length)

    page = options.page or (TWO_COLUMN_ARTICLE if options.two_column else ARTICLE)
    if options.page or options.two_column or options.bare:
        layout = fitted(page.in_two_columns() if options.two_column else page)
        environment = "slides" if page.slides else "float"
        if options.bare:
            environment = "bare"
    else:
        blocks = typesetter.across(page)
        is_long = any(block.full_height > page.height for block in blocks)
        if options.plain and _is_for_quarto(table, options):  # which refers to no run of floats
            is_long = is_long or Layout(paginate(blocks, page, caption_length)).floats > 1
        if is_long and not _wants_floats(options):
            layout, environment = Layout(blocks), "longtable"
        else:
            layout = fitted(page) if is_long else Layout(paginate(blocks, page, caption_length))
            environment = "float"
    layout = layout_choice.turned_if_better(table, layout, page, options, fitted)
    return layout, "sideways" if layout.sideways else environment


def _wants_floats(options: Options) -> bool:
    """Whether the user has edited templates that a longtable would pass by."""
    if user_template("latex/longtable.tex.j2", options.templates) is not None:
        return False
    for name in "latex/float.tex.j2", "latex/tabular.tex.j2":
        if user_template(name, options.templates) is not None:
            note(
                f"long tables are cut into floats, so that your {name} sets them. For a longtable, "
                "put a copy of latex/longtable.tex.j2 beside it."
            )
            return True
    return False


def fill_table_template(
    table: Grid,
    options: Options,
    layout: Layout,
    environment: str,
    title: str,
    caption: str,
    packages: Iterable[str] = ("amsmath", "amsfonts", "booktabs", "graphicx"),
    legend: str = "",
    name: str = "",
) -> Iterator[str]:
    """Fill latex/table.tex.j2. Users' copies of the templates rely on the names of its variables.

    A table with a `name` bears it in its captions, in place of a number.
    """
    needs = latex_workarounds.needs(layout, options) if environment in _PROVIDING else set()
    continued = "(continued)" if options.plain else r"(\junkercontinued)"
    turned = options.page and options.page.turned().text.width
    return fill(
        "latex/table.tex.j2",
        options.templates,
        table=table,
        options=options,
        title=title,
        **with_stop(caption),
        legend=legend,
        name=name or r"\tablename~\thetable",
        continued=f"{name}~{continued}:" if name else continued,
        blocks=layout.blocks,
        environment=environment,
        wide=layout.wide,
        packages=packages,
        needs=needs,
        clearings=[] if "queue" in needs else latex_workarounds.clearings(layout),
        frames=latex_workarounds.frames(table, layout, options),
        turned_width=f"{turned + SPARE:.1f}pt" if turned else r"0.97\textheight",
    )
