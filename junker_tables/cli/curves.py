"""`junker-tables curves`."""

from pathlib import Path
from typing import Any

import click

from junker_tables import curves
from junker_tables.cli.expressions import MathGroup, digits_option, format_option, letters_option
from junker_tables.cli.output import say
from junker_tables.textio.files import prepare_folder, write_text

variables_option = click.option(
    "--variables",
    metavar="NAMES",
    help="Use these letters as coordinates: two, such as u,v, or three for a homogeneous equation.",
)
known_option = click.option(
    "--known",
    multiple=True,
    metavar="X,Y",
    help="Set aside a point that you already know, and look for further ones. May be repeated.",
)


@click.group("curves", cls=MathGroup)
def command() -> None:
    """Find where plane curves meet, and their singular points (Junker, sections 8-18).

    Type a curve as an equation or a polynomial in x and y, or as a homogeneous
    polynomial in x, y and z.
    It may hold quotients, and other letters as coefficients.

    \b
      junker-tables curves intersect 'x^2 + y^2 = 25' 'x*y = 12'
    """


@command.command()
@click.argument("f")
@click.argument("g")
@click.option(
    "--evaluate",
    metavar="EXPR",
    help="Give the value of this symmetric function at the finite points, such as 's11 + s22'.",
)
@digits_option
@click.option(
    "--plot",
    type=click.Path(path_type=Path),
    metavar="FILE.svg",
    help="Draw the curves and their real common points in this SVG file.",
)
@click.option(
    "--window",
    metavar="X0,X1,Y0,Y1",
    help="Let the plot show x from X0 to X1, and y from Y0 to Y1.",
)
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
    """Find the common points of two curves.

    Their elementary symmetric functions are given too, and are always exact.
    """
    if plot is not None and plot.suffix.lower() != ".svg":
        raise click.BadParameter(f"{plot} does not end in .svg.", param_hint="--plot")
    if window is not None and plot is None:
        raise click.UsageError("--window needs --plot.")
    intersection = curves.intersect(f, g, evaluate=evaluate, digits=digits, **names)
    if plot:
        drawing = intersection.svg(window)
        prepare_folder(plot.parent)
        write_text(plot, [drawing])
    say(intersection.render(format_name))


@command.command()
@click.argument("m", type=int)
@click.argument("n", type=int)
@format_option
def formulas(m: int, n: int, format_name: str) -> None:
    """Give general formulas for two curves of degrees M and N.

    All the coefficients of the curves are letters. The elementary symmetric functions of their
    common points are A1/A0, A2/A0, A11/A0, and so on.
    """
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
    """Find the points that three curves share.

    If the coefficients hold letters, give the conditions on these for the curves to share points.
    """
    say(curves.common(f, g, h, known=known, digits=digits, **names).render(format_name))


@command.command()
@click.argument("f")
@known_option
@digits_option
@letters_option
@variables_option
@format_option
def singular(f: str, known: tuple[str, ...], digits: int, format_name: str, **names: Any) -> None:
    """Find the singular points of a curve.

    If the coefficients hold letters, give the conditions on these for the curve to be singular.
    """
    say(curves.singular(f, known=known, digits=digits, **names).render(format_name))


@command.command()
@click.argument("f")
@variables_option
@format_option
def splits(f: str, variables: str | None, format_name: str) -> None:
    """Say whether a curve consists of straight lines.

    The lines may be real or complex.
    """
    say(curves.splits(f, variables=variables).render(format_name))


@command.command("doubly-symmetric")
@click.argument("m", type=int)
@click.argument("n", type=int)
@click.option(
    "--series",
    type=click.IntRange(1, 2),
    default=2,
    show_default=True,
    help="The number of coordinates of a point. With 1, the points are the roots of two "
    "equations, and their differences take the place of the lines.",
)
@format_option
def doubly_symmetric(m: int, n: int, series: int, format_name: str) -> None:
    """Give formulas for the lines that join two sets of points.

    The sets have M and N points. The elementary functions A of the joining lines are written in
    terms of the elementary functions a and b of the two sets.
    """
    say(curves.doubly_symmetric(m, n, series=series).render(format_name))
