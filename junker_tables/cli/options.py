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
    """Join several decorators into one, as if they stood above each other in this order."""

    def decorate(function: Callback) -> Callback:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def choice(*values: str) -> click.Choice[str]:
    """The type of an option that takes one of the given texts, in upper or lower case."""
    return click.Choice(values, case_sensitive=False)


notation_option = click.option(
    "--notation",
    type=choice(*NOTATIONS),
    help="Name the functions as Junker does (a112, the default), in the modern way (e[2,1]), or, "
    "for one series, in the classical way (e3).",
)

jobs_option = click.option(
    "--jobs",
    type=click.IntRange(min=0),
    is_flag=False,  # and no default, with which click 8.3.0 and 8.3.1 would insist on N
    flag_value=0,
    metavar="[N]",
    help="Use N processor cores. Without N, use all of them.",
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
        help="Select tables by weight: 6 is all tables up to total weight 6, and 4,3 is those of "
        "degree 4 in x and 3 in y. May be repeated.",
    ),
    click.option(
        "--number",
        "numbers",
        multiple=True,
        metavar="N",
        help="Select tables by Junker's numbers, such as 48 or 67-90. May be repeated.",
    ),
    click.option(
        "--kind",
        "kinds",
        multiple=True,
        metavar="K",
        shell_complete=lambda _context, _option, begun: [k for k in KINDS if k.startswith(begun)],
        help="Select only tables of this kind: one of Junker's letters a to f, or the bases of the "
        "rows and the columns, such as h:m. May be repeated.",
    ),
    max_size_option,
)


_layout_flags = stacked(
    click.option(
        "--style",
        type=choice(*STYLES),
        help="Write a table as a grid (the default), or as one equation for each row. CSV, JSON, "
        "HTML and xlsx are always grids.",
    ),
    click.option(
        "--fit",
        type=click.Path(path_type=Path),
        metavar="PAPER.tex",
        help="Fit the tables to the page of this LaTeX paper. TeX is run to measure it.",
    ),
    click.option(
        "--width", metavar="LENGTH", help="Fit the tables to a text of this width, such as 170mm."
    ),
    click.option(
        "--height", metavar="LENGTH", help="Fit the tables to a text of this height, such as 240mm."
    ),
    click.option(
        "--landscape",
        is_flag=True,
        help="Turn a table sideways if it then has to be cut into fewer pieces.",
    ),
    click.option(
        "--caption",
        metavar="TEXT",
        help="Give a single table this caption. It is plain text, with mathematics in $...$.",
    ),
    click.option(
        "--latex-caption",
        metavar="LATEX",
        help="Give a single table this caption in LaTeX, which may use \\cite or \\ref.",
    ),
    click.option(
        "--label",
        metavar="NAME",
        help="Give a single table this label for \\ref, in place of one such as junker:48.",
    ),
    click.option(
        "--label-prefix",
        metavar="TEXT",
        help="Begin each table's label for \\ref with this text: tab- gives tab-48.",
    ),
    click.option(
        "--flavor",
        type=choice(*FLAVORS),
        help="Write Markdown for GitHub (the default), or Markdown and LaTeX for pandoc to read.",
    ),
    click.option(
        "--plain",
        is_flag=True,
        help="Write LaTeX as a simple float or longtable, without our code for unusual classes "
        "and packages.",
    ),
    click.option(
        "--bare",
        is_flag=True,
        help="Write only the tabulars, without float or caption. A large table is still cut.",
    ),
    click.option(
        "--uncut", is_flag=True, help="Write one tabular of any size, without float or caption."
    ),
    click.option(
        "--standalone",
        is_flag=True,
        help="Write LaTeX as a complete document, instead of a fragment to \\input.",
    ),
    click.option(
        "--two-column", is_flag=True, help="Fit the tables to a paper that is set in two columns."
    ),
    click.option(
        "--templates",
        type=click.Path(path_type=Path),
        metavar="DIR",
        help="Use the templates in DIR in place of the built-in ones.",
    ),
)


def layout_options(function: Callback) -> Callback:
    """Add the options that shape a table's text. The command gets them as `options`."""

    @_layout_flags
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
    """Add the options that choose a part of a table. The command gets them as `view`."""

    @click.option(
        "--rows",
        multiple=True,
        metavar="LIST",
        help="Keep only these rows, in this order. Give numbers, ranges or labels, as in 1-3,7. "
        "May be repeated.",
    )
    @click.option(
        "--columns",
        multiple=True,
        metavar="LIST",
        help="Keep only these columns, in this order. Give numbers, ranges or labels, as in "
        "1-3,7. May be repeated.",
    )
    @click.option(
        "--points",
        type=click.IntRange(min=1),
        metavar="R",
        help="Give the table for exactly R points, leaving out the terms that are then 0.",
    )
    @click.option(
        "--transpose",
        is_flag=True,
        help="Exchange rows and columns, so that each column expands one function.",
    )
    @click.option(
        "--common-denominator",
        is_flag=True,
        help="Multiply each row by its common denominator, and show that factor in its label.",
    )
    @click.option(
        "--symbols",
        multiple=True,
        metavar="NAMES",
        help="Use your own letters in the labels, as in 'e=\\sigma, p=S, x=u, y=v'.",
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
    """Let TeX try the tables in the paper of `--fit`, and give options with which they fit.

    Without `--fit` or LaTeX, the options stay as they are.
    """
    if not (options.paper and "latex" in formats):
        return options
    with collected_notes() as notes:
        options = options.paper.fit_tables(options, tables)
    tell_notes(list(notes))
    return options


rendering_options = stacked(notation_option, view_options, layout_options)
