"""`junker-tables curves`."""

from pathlib import Path
from typing import Any

import click

from junker_tables import curves
from junker_tables.cli.expressions import MathGroup, digits_option, format_option, letters_option
from junker_tables.cli.output import say
from junker_tables.textio.files import prepare_folder, write_text

variables_option = click.option(
    "--variables", metavar="NAMES", help="Your own coordinates: u,v, or three for a form."
)
known_option = click.option(
    "--known", multiple=True, metavar="X,Y", help="Set aside this known point. May repeat."
)


@click.group("curves", cls=MathGroup)
def command() -> None:
    """Exact facts about the points where plane curves meet (Junker, sections 8-18).

    A curve is a polynomial or an equation in x and y, or a form in x, y and z.
    It may hold quotients, and other letters as coefficients.

    \b
      junker-tables curves intersect 'x^2 + y^2 = 25' 'x*y = 12'
    """


@command.command()
@click.argument("f")
@click.argument("g")
@click.option("--evaluate", metavar="EXPR", help="A symmetric function, such as 's11 + s22'.")
@digits_option
@click.option("--plot", type=click.Path(path_type=Path), metavar="FILE.svg", help="Draw them.")
@click.option("--window", metavar="X0,X1,Y0,Y1", help="What the plot shows.")
@letters_option
@variables_option
@format_option
def intersect(
    f: str,
    g: str,
    evaluate: str | None,
    digits: int,
    plot: Path | None,
    window: str | None,
    format_name: str,
    **names: Any,
) -> None:
    """The common points of two curves, and their symmetric functions."""
    if plot is not None and plot.suffix.lower() != ".svg":
        raise click.BadParameter(f"{plot} does not end in .svg.", param_hint="--plot")
    if window is not None and plot is None:
        raise click.UsageError("--window needs --plot.")
    found = curves.intersect(f, g, evaluate=evaluate, digits=digits, **names)
    if plot:
        drawing = found.svg(window)
        prepare_folder(plot.parent)
        write_text(plot, [drawing])
    say(found.render(format_name))


@command.command()
@click.argument("m", type=int)
@click.argument("n", type=int)
@format_option
def formulas(m: int, n: int, format_name: str) -> None:
    """A0, A1, A2, A11, ... for general curves of degrees M and N."""
    say(curves.formulas(m, n).render(format_name))


@command.command()
@click.argument("f")
@click.argument("g")
@click.argument("h")
@known_option
@digits_option
@letters_option
@variables_option
@format_option
def common(
    f: str,
    g: str,
    h: str,
    known: tuple[str, ...],
    digits: int,
    format_name: str,
    **names: Any,
) -> None:
    """The points that three curves share, or with letters the conditions for some."""
    say(curves.common(f, g, h, known=known, digits=digits, **names).render(format_name))


@command.command()
@click.argument("f")
@known_option
@digits_option
@letters_option
@variables_option
@format_option
def singular(f: str, known: tuple[str, ...], digits: int, format_name: str, **names: Any) -> None:
    """The singular points of a curve, or with letters the conditions for some."""
    say(curves.singular(f, known=known, digits=digits, **names).render(format_name))


@command.command()
@click.argument("f")
@variables_option
@format_option
def splits(f: str, variables: str | None, format_name: str) -> None:
    """Whether a curve consists of straight lines, real or complex."""
    say(curves.splits(f, variables=variables).render(format_name))


@command.command("doubly-symmetric")
@click.argument("m", type=int)
@click.argument("n", type=int)
@click.option(
    "--series",
    type=click.IntRange(1, 2),
    default=2,
    show_default=True,
    help="1 is for the differences of the roots of two equations.",
)
@format_option
def doubly_symmetric(m: int, n: int, series: int, format_name: str) -> None:
    """The functions of the lines that join M points to N points."""
    say(curves.doubly_symmetric(m, n, series=series).render(format_name))
