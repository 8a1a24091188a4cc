"""Options that several commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from junker_tables import limits
from junker_tables.notation.labels import NOTATIONS
from junker_tables.render.options import STYLES, Options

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
    default="junker",
    show_default=True,
    help="Junker's a112, or the modern e[2,1].",
)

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
        "--kind", "kinds", multiple=True, metavar="K", help="Only this kind, a to f. May repeat."
    ),
    max_size_option,
)


def layout_options(function: Callback) -> Callback:
    """The options that shape a table's text, passed on as one argument, `options`."""

    @click.option(
        "--style",
        type=choice(*STYLES),
        help="A grid, or one identity for each row (LaTeX, PDF, Markdown, terminal).",
    )
    @click.option("--bare", is_flag=True, help="LaTeX without float or caption.")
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
        options = Options(**{name: value for name, value in given.items() if value is not None})
        if options.templates:
            from junker_tables.render.templates import check_overrides

            check_overrides(options.templates)
        function(options=options, **arguments)

    return with_options


rendering_options = stacked(notation_option, layout_options)
