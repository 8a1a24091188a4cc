"""Options that several commands share."""

from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from junker_tables import limits
from junker_tables.algebra.bases import KINDS
from junker_tables.book.view import View
from junker_tables.cli.output import tell_notes
from junker_tables.export.option_checks import as_options
from junker_tables.export.unused_options import note_unused
from junker_tables.export.view_arguments import as_view
from junker_tables.notation.labels import NOTATIONS
from junker_tables.render.options import FLAVORS, STYLES, Options
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from junker_tables.book.grid import Grid

Callback = Callable[..., None]


def stacked(*decorators: Callable[[Callback], Callback]) -> Callable[[Callback], Callback]:
    def decorate(function: Callback) -> Callback:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def choice(*values: str) -> click.Choice[str]:
    return click.Choice(values, case_sensitive=False)


notation_option = click.option(
    "--notation",
    type=choice(*NOTATIONS),
    help="Junker's a112 (the default), the modern e[2,1], or for one series the classical e3.",
)

jobs_option = click.option(
    "--jobs",
    type=click.IntRange(min=0),
    is_flag=False,  # and no default, with which click 8.3.0 and 8.3.1 would insist on N
    flag_value=0,
    metavar="[N]",
    help="Use N cores, or without N all of them.",
)


def job_count(jobs: int | None) -> int:
    """The number of cores that `--jobs` asks for."""
    if jobs != 0:
        return jobs or 1
    from junker_tables.processes import usable_cores

    return usable_cores()


max_size_option = click.option(
    "--max-size",
    type=click.IntRange(min=1),
    default=limits.MAX_ROWS,
    show_default=True,
    metavar="ROWS",
    help="Refuse a table with more rows than this.",
)

selection_options = stacked(
    click.option(
        "--weight",
        "weights",
        multiple=True,
        metavar="W",
        help="6 is everything up to total weight 6; 4,3 is that one weight. May repeat.",
    ),
    click.option(
        "--number",
        "numbers",
        multiple=True,
        metavar="N",
        help="Tables of the book: 48, or 67-90. May repeat.",
    ),
    click.option(
        "--kind",
        "kinds",
        multiple=True,
        metavar="K",
        shell_complete=lambda _context, _option, begun: [k for k in KINDS if k.startswith(begun)],
        help="Only this kind, a to f; or two bases, such as h:m. May repeat.",
    ),
    max_size_option,
)


def layout_options(function: Callback) -> Callback:
    """The options that shape a table's text, passed on as one argument, `options`."""

    @click.option(
        "--style",
        type=choice(*STYLES),
        help="A grid, or one identity for each row (not in CSV, JSON, HTML or xlsx).",
    )
    @click.option(
        "--fit",
        type=click.Path(path_type=Path),
        metavar="PAPER.tex",
        help="Lay the LaTeX out for the page of this paper, which TeX measures.",
    )
    @click.option("--width", metavar="LENGTH", help="Or for a text of this width, such as 170mm.")
    @click.option("--height", metavar="LENGTH", help="And of this height.")
    @click.option("--landscape", is_flag=True, help="Turn a table that then needs fewer pieces.")
    @click.option("--caption", metavar="TEXT", help="For one table. $...$ is mathematics.")
    @click.option("--latex-caption", metavar="LATEX", help="Or in LaTeX, with \\cite or \\ref.")
    @click.option("--label", metavar="NAME", help="For \\ref to one table, in place of junker:48.")
    @click.option("--label-prefix", metavar="TEXT", help="Or for many: tab- gives tab-48.")
    @click.option(
        "--flavor",
        type=choice(*FLAVORS),
        help="pandoc gives LaTeX and Markdown for pandoc to read.",
    )
    @click.option(
        "--plain", is_flag=True, help="LaTeX as a float or a longtable, and nothing else."
    )
    @click.option("--bare", is_flag=True, help="LaTeX without float or caption.")
    @click.option("--uncut", is_flag=True, help="The same, as one tabular of any size.")
    @click.option("--standalone", is_flag=True, help="LaTeX as a complete document.")
    @click.option("--two-column", is_flag=True, help="LaTeX for a two-column class.")
    @click.option(
        "--templates",
        type=click.Path(path_type=Path),
        metavar="DIR",
        help="Use the templates in DIR in place of the built-in ones.",
    )
    @wraps(function)
    def with_options(**arguments: Any) -> None:
        given = {name: arguments.pop(name, None) for name in Options.__dataclass_fields__}
        given |= {name: arguments.pop(name) for name in ("fit", "width", "height")}
        with collected_notes() as notes:
            options = as_options(given)
        tell_notes(list(notes))
        note_unused(given, _formats_written(arguments))
        function(options=options, **arguments)

    return with_options


def _formats_written(arguments: dict[str, Any]) -> list[str]:
    if "formats" in arguments:
        return [*arguments["formats"], "index"]
    # The PDF of a single table is its LaTeX as a document, and no volume.
    return ["latex" if arguments["format_name"] == "pdf" else arguments["format_name"]]


def view_options(function: Callback) -> Callback:
    """The options that choose a part of a table, passed on as one argument, `view`."""

    @click.option(
        "--rows",
        multiple=True,
        metavar="LIST",
        help="Only these, in this order: numbers, ranges or labels, as in 1-3,7. May repeat.",
    )
    @click.option("--columns", multiple=True, metavar="LIST", help="The same for the columns.")
    @click.option(
        "--points",
        type=click.IntRange(min=1),
        metavar="R",
        help="The table for R points, without what vanishes there.",
    )
    @click.option("--transpose", is_flag=True, help="Each function is expanded in a column.")
    @click.option(
        "--common-denominator",
        is_flag=True,
        help="Whole numbers, with each row's denominator in its label.",
    )
    @click.option(
        "--symbols",
        multiple=True,
        metavar="NAMES",
        help="Your own letters, as in 'e=\\sigma, p=S, x=u, y=v'.",
    )
    @wraps(function)
    def with_view(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in View.__dataclass_fields__}
        given["symbols"] = ",".join(given["symbols"]) if given["symbols"] else None
        function(view=as_view(**given), **arguments)

    return with_view


def fitted_to_paper(
    options: Options, formats: Iterable[str], tables: Callable[[], Iterable["Grid"]]
) -> Options:
    """With `--fit`, once TeX has tried these tables in the paper."""
    if not (options.paper and "latex" in formats):
        return options
    with collected_notes() as notes:
        options = options.paper.fit_tables(options, tables)
    tell_notes(list(notes))
    return options


rendering_options = stacked(notation_option, view_options, layout_options)
