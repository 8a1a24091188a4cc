"""The command `junker-tables delta`, which applies a differential operator to a function."""

from functools import partial

import click

from junker_tables.calculator.binding.operator import read_operator
from junker_tables.calculator.ring.operators import Operator
from junker_tables.cli.answer_formats import (
    DisplayLine,
    answer_options,
    question_latex,
    tell_reading,
)
from junker_tables.cli.expressions import (
    BASES,
    MathCommand,
    expression_text,
    letters_option,
    points_option,
    variables_option,
)
from junker_tables.cli.options import notation_option
from junker_tables.cli.output import say
from junker_tables.notation.labels import SERIES
from junker_tables.notation.symbols import Symbol, product_text
from junker_tables.symmetric import parse, reading_of, value_of, with_reading


@click.command("delta", cls=MathCommand)
@click.argument("operator")
@click.argument("expression", metavar="EXPR")
@click.option(
    "--to",
    "basis",
    type=BASES,
    help="Write the answer in this basis. By default it is the first basis that occurs in EXPR.",
)
@variables_option
@points_option
@letters_option
@answer_options
@notation_option
def command(
    operator: str,
    expression: str,
    basis: str | None,
    variables: str | None,
    points: int | None,
    letters: tuple[str, ...],
    format_name: str,
    line: DisplayLine | None,
    notation: str | None,
) -> None:
    """Apply one of Junker's differential operators to the symmetric function EXPR.

    \b
      junker-tables delta x:y 'a1^2 - 2*a11'

    OPERATOR has one of three forms. Each is a sum over the points i, and any two coordinates may
    stand in place of x and y.

    \b
      x:y     the sum of y_i d/dx_i, which is the polarization operator
      x       the sum of d/dx_i; the number of points is r, unless --points gives it
      x:y^2   the sum of y_i^2 d/dx_i, and likewise for any other power
    """
    rule = read_operator(operator)
    text = expression_text(expression)
    read = partial(parse, points=points, notation=notation, variables=variables, letters=letters)
    function = read(text)
    points = value_of(function).points if variables else points
    image = function.delta(operator, points=points)
    if basis:
        image = image.to(basis, points=points)
    answer = with_reading(image, reading_of(function)).render(format_name, notation=notation)
    if line:
        answer = line.display(f"{_latex(rule)}({question_latex(text, function, read)})", answer)
    say(answer)
    tell_reading(function)


def _latex(operator: Operator) -> str:
    gained = [Symbol(SERIES[s], "", degree) for s, degree in enumerate(operator.gain) if degree]
    above = f"^{{{product_text(gained, 'latex')}}}" if gained else ""
    return rf"\Delta_{SERIES[operator.series]}{above}"
