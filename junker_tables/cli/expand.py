"""`junker-tables expand`."""

import click

from junker_tables.cli.expressions import (
    BASES,
    MathCommand,
    expression_text,
    format_option,
    points_option,
)
from junker_tables.cli.options import notation_option
from junker_tables.cli.output import say
from junker_tables.symmetric import parse


@click.command("expand", cls=MathCommand)
@click.argument("expression", metavar="EXPR")
@click.option(
    "--to", "basis", type=BASES, default="elementary", show_default=True, help="The basis."
)
@points_option
@format_option
@notation_option
def command(
    expression: str, basis: str, points: int | None, format_name: str, notation: str
) -> None:
    """Write one symmetric function in a basis. For EXPR, - reads standard input.

    \b
      junker-tables expand 'sum(x1^3*y1)' --to e
      junker-tables expand 'a1*s12 - 2*e[2,1]' --to m
      junker-tables expand 'x1*y1 + x2*y2' --points 2 --to e
    """
    function = parse(expression_text(expression), basis, points=points)
    say(function.render(format_name, notation=notation))
