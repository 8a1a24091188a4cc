"""`junker-tables series`."""

from dataclasses import replace
from pathlib import Path

import click

from junker_tables import series
from junker_tables.cli.expressions import MathGroup, digits_option, format_option, letters_option
from junker_tables.cli.options import choice, fitted_to_paper, layout_options
from junker_tables.cli.output import say
from junker_tables.render.formats import EXTENSIONS, file_bytes
from junker_tables.render.options import Options
from junker_tables.series.reversion_methods import KAMBER, METHODS
from junker_tables.series.tables import TABLES, grid
from junker_tables.textio.files import prepare_folder, write_bytes

terms_option = click.option(
    "--terms",
    type=click.IntRange(min=1),
    metavar="N",
    help="Compute this many terms of the series.",
)
coefficients_option = click.option(
    "--coefficients",
    metavar="LIST",
    help="Give the series by its coefficients from the first power on, such as 1,1/2,1/6.",
)
method_option = click.option(
    "--method",
    type=choice(*METHODS),
    default="flint",
    metavar="NAME",
    help=f"The formula that reverts the series: {', '.join(METHODS)}. They give the same result, "
    "and the first, which is the default, is the fastest.",
)


@click.group("series", cls=MathGroup)
def command() -> None:
    """Revert power series, and compute the inverse error function (Lehmann, Kamber).

    To revert a series y = f(x) is to write x as a series in y.

    \b
      junker-tables series revert 'x*exp(x)' --terms 6
    """


@command.command()
@click.argument("function", metavar="[INPUT]", required=False)
@terms_option
@coefficients_option
@click.option(
    "--at",
    metavar="X0",
    help="Expand the function about this x instead of 0. It may be inf, +inf or -inf.",
)
@method_option
@letters_option
@format_option
def revert(
    function: str | None,
    terms: int | None,
    coefficients: str | None,
    at: str | None,
    method: str,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Give the exact series of the inverse of a function.

    INPUT is a function of x, such as 'x*exp(x)', or an equation y = f(x).
    """
    inverse = series.revert(
        function, terms, coefficients=coefficients, at=at, method=method, letters=letters
    )
    say(inverse.render(format_name))


@command.command()
@click.argument("function", metavar="[T]", required=False)
@terms_option
@coefficients_option
@click.option(
    "--m",
    default="m",
    metavar="M",
    help="The exponent m in x^m = y^m (1 + m T): a number, or an expression in letters.",
)
@click.option(
    "--n",
    default="n",
    metavar="N",
    help="The exponent n of the power y^n to expand: a number, or an expression in letters.",
)
@click.option(
    "--method",
    type=choice(*KAMBER),
    default="kamber-determinant",
    show_default=True,
    help="Use Kamber's determinant (14) or his sum (12). They give the same result.",
)
@letters_option
@format_option
def kamber(
    function: str | None,
    terms: int | None,
    coefficients: str | None,
    m: str,
    n: str,
    method: str,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Give the series of y^n in x, where x^m = y^m (1 + m T).

    T is a function of y with no constant term. By default it is c1 y + c2 y^2 + ...
    """
    expansion = series.kamber(
        function, terms, coefficients=coefficients, m=m, n=n, method=method, letters=letters
    )
    say(expansion.render(format_name))


@command.command()
@click.argument("equation")
@terms_option
@click.option(
    "--at",
    metavar="X0",
    help="Start the series from this point near the root. By default it starts from 0, "
    "or from a point that is found if the series from 0 diverges.",
)
@digits_option
@method_option
@letters_option
@format_option
def root(
    equation: str,
    terms: int | None,
    at: str | None,
    digits: int,
    method: str,
    letters: tuple[str, ...],
    format_name: str,
) -> None:
    """Give Kamber's series for a root of an equation in x."""
    say(
        series.root(equation, terms, at=at, digits=digits, method=method, letters=letters).render(
            format_name
        )
    )


@command.command(epilog=f"NAME is one of {', '.join(TABLES)}.")
@click.argument("name", type=choice(*TABLES), metavar="NAME")
@click.option(
    "--order",
    type=click.IntRange(min=1),
    default=6,
    show_default=True,
    metavar="N",
    help="Print the formulas up to this index.",
)
@click.option(
    "--format",
    "format_name",
    type=choice("text", *EXTENSIONS, "pdf"),
    default="text",
    show_default=True,
    help="The format of the table. text is for reading in the terminal.",
)
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Write the table to this file, as pdf and xlsx require.",
)
@layout_options
@click.pass_context
def table(
    context: click.Context,
    /,
    name: str,
    order: int,
    format_name: str,
    out: Path | None,
    options: Options,
) -> None:
    """Print a table of the general formulas of Lehmann and Kamber."""
    if format_name in ("pdf", "xlsx") and out is None:
        raise click.UsageError(f"--format {format_name} needs --out FILE.")
    if format_name == "text" and out:
        raise click.UsageError("--out needs a --format other than text.")
    formulas = grid(name, order)
    options = replace(options, style=context.params["style"] or "equations")
    options = fitted_to_paper(options, [format_name], lambda: [formulas])
    if out is None:
        from junker_tables.cli.table_printing import print_tables

        print_tables([formulas], 1, format_name, options)
    elif format_name == "pdf":
        from junker_tables.publish import tex_runner
        from junker_tables.render import latex

        tex_runner.typeset(latex.document([formulas], options), out)
    else:
        prepare_folder(out.parent)
        write_bytes(out, file_bytes(formulas, format_name, options))


@command.command()
@click.argument("value")
@digits_option
@click.option(
    "--method",
    type=choice("flint", "series"),
    default="flint",
    show_default=True,
    help="Use the FLINT library, or add up Lehmann's series with a proved bound on its error.",
)
@format_option
def erfinv(value: str, digits: int, method: str, format_name: str) -> None:
    """Compute the inverse error function of a VALUE between -1 and 1."""
    say(series.erfinv(value, digits, method=method).render(format_name))


@command.command()
@click.argument("value")
@digits_option
@format_option
def erfcinv(value: str, digits: int, format_name: str) -> None:
    """Compute the inverse of 1 - erf, for a VALUE between 0 and 2."""
    say(series.erfcinv(value, digits).render(format_name))


@command.command()
@click.argument("value")
@digits_option
@click.option(
    "--method",
    type=choice("taylor", "exponential", "asymptotic"),
    help="The series to add up: Lehmann's (1), (2) or (3). By default, one that suits the value.",
)
@terms_option
@format_option
def erf(value: str, digits: int, method: str | None, terms: int | None, format_name: str) -> None:
    """Compute the error function by a series, with an error bound."""
    say(series.erf(value, digits, method=method, terms=terms).render(format_name))
