"""`junker-tables delta`."""

import click

from junker_tables.calculator.binding.operator import read_operator
from junker_tables.cli.expressions import (
    BASES,
    MathCommand,
    expression_text,
    format_option,
    letters_option,
    points_option,
    variables_option,
)
from junker_tables.cli.options import notation_option
from junker_tables.cli.output import say
from junker_tables.symmetric import parse, value_of


@click.command("delta", cls=MathCommand)
@click.argument("operator")
@click.argument("expression", metavar="EXPR")
@click.option("--to", "basis", type=BASES, help="The basis; by default the first in EXPR.")
@variables_option
@points_option
@letters_option
@format_option
@notation_option
def command(
    operator: str,
    expression: str,
    basis: str | None,
    variables: str | None,
    points: int | None,
    letters: tuple[str, ...],
    format_name: str,
    notation: str | None,
) -> None:
    """Apply one of Junker's operators to a symmetric function. OPERATOR is one of

    \b
      x:y     the sum of y_i d/dx_i, for any two series
      x       the sum of d/dx_i; the number of points is r, unless --points gives it
      x:y^2   the sum of y_i^2 d/dx_i, for any power

    \b
      junker-tables delta x:y 'a1^2 - 2*a11'
    """
    read_operator(operator)
    text = expression_text(expression)
    function = parse(text, points=points, notation=notation, variables=variables, letters=letters)
    points = value_of(function).points if variables else points
    image = function.delta(operator, points=points)
    if basis:
        image = image.to(basis, points=points)
    say(image.render(format_name, notation=notation))
