"""Options that several commands share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from junker_tables import limits
from junker_tables.algebra.bases import KINDS
from junker_tables.book.catalogue import TableKey
from junker_tables.cli.output import tell, tell_notes
from junker_tables.errors import InputError
from junker_tables.notation.labels import NOTATIONS, check_notation
from junker_tables.render.captions import as_caption, as_label, as_latex, command_in
from junker_tables.render.options import FLAVORS, STYLES, Options
from junker_tables.render.page import SPARE, as_length, page_of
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
    help="Use N processes, or without N one for each core.",
)


def job_count(jobs: int | None) -> int:
    """The number of processes that `--jobs` asks for."""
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
        fit, width, height = map(arguments.pop, ("fit", "width", "height"))
        if fit and given["standalone"]:
            raise click.UsageError("--standalone has a page of its own. Leave out --fit.")
        if given["flavor"] == "pandoc" and (fit or width or height):
            raise click.UsageError(
                "pandoc lays tables out itself. Leave out --fit, --width and --height."
            )
        if given["uncut"] and (fit or width or height):
            raise click.UsageError("--uncut fits no page. Leave out --fit, --width and --height.")
        given |= _checked_texts(given) | {"bare": given["bare"] or given["uncut"]}
        if given["landscape"] and (given["bare"] or given["flavor"] == "pandoc"):
            raise click.UsageError(
                "--landscape turns a whole float. Leave out --bare, --uncut and --flavor pandoc."
            )
        given |= _page(fit, width, height)
        options = Options(**{name: value for name, value in given.items() if value is not None})
        if options.templates:
            from junker_tables.render.templates import check_overrides

            check_overrides(options.templates)
        function(options=options, **arguments)

    return with_options


def _checked_texts(given: dict[str, Any]) -> dict[str, str]:
    checks: dict[str, Callable[[str], str]] = {
        "caption": as_caption,
        "latex_caption": as_latex,
        "label": partial(as_label, option="--label"),
        "label_prefix": partial(as_label, option="--label-prefix"),
    }
    texts = {name: check(given[name]) for name, check in checks.items() if given[name] is not None}
    for pair in ("caption", "latex_caption"), ("label", "label_prefix"):
        if texts.keys() >= {*pair}:
            raise click.UsageError(f"give either {' or '.join(map(_flag, pair))}.")
    if command := command_in(texts.get("caption", "")):
        tell(f"Note: --caption prints {command} as text. For LaTeX, use --latex-caption.")
    return texts


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _page(fit: Path | None, width: str | None, height: str | None) -> dict[str, Any]:
    """With a paper, a width or a height takes the place of its own."""
    across = None if width is None else as_length(width, "--width")
    down = None if height is None else as_length(height, "--height")
    if fit is None:
        return {"page": page_of(across, down)} if across or down else {}
    from junker_tables.publish.fitting import measured

    paper, page = measured(fit)
    if across:
        page = replace(page, text=page.text.resized(across - SPARE), column=None)
    return {"paper": paper, "page": replace(page, height=down or page.height)}


def confirmed(
    options: Options, formats: Iterable[str], tables: Callable[[], Iterable["Grid"]]
) -> Options:
    """With `--fit`, once TeX has tried these tables in the paper."""
    if not (options.paper and "latex" in formats):
        return options
    with collected_notes() as notes:
        options = options.paper.confirmed(options, tables)
    tell_notes(list(notes))
    return options


def check_selection(options: Options, keys: Sequence[TableKey]) -> None:
    for key in keys:
        check_notation(options.notation, key.series, key.title)
    for name in ("caption", "latex_caption", "label") if keys[1:] else ():
        if getattr(options, name):
            raise InputError(
                f"{_flag(name)} is for one table, but {len(keys)} are selected. Choose one with "
                f"--number{', or give --label-prefix' * (name == 'label')}."
            )


rendering_options = stacked(notation_option, layout_options)
