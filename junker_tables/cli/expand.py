"""`junker-tables expand`."""

from collections.abc import Callable
from typing import Any

import click

from junker_tables.book.catalogue import weight_text
from junker_tables.calculator.binding.options import as_degrees
from junker_tables.calculator.constants import FAMILIES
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
from junker_tables.cli.options import choice, notation_option
from junker_tables.cli.output import say
from junker_tables.symmetric import SymmetricFunction, parse, style_of
from junker_tables.syntax.letters import letter_latex


@click.command("expand", cls=MathCommand)
@click.argument("expression", metavar="EXPR")
@click.option(
    "--to", "basis", type=BASES, default="elementary", show_default=True, help="The basis."
)
@variables_option
@click.option("--roots", metavar="POLY", help="Take the function at the roots of a polynomial.")
@click.option("--given", multiple=True, metavar="VALUES", help="Known values: 'p1=3, p2=5'.")
@letters_option
@points_option
@click.option("--reduce", is_flag=True, help="Shorten the answer by the relations of R points.")
@click.option("--resolvent", metavar="LETTER", help="The polynomial whose roots are EXPR's images.")
@click.option("--weight", metavar="W", help="Of a series: 4 is up to weight 4; 4,0 is that alone.")
@click.option("--data", metavar="FILE", help="The value at the points in a table, one a row.")
@click.option("--columns", metavar="NAMES", help="Those of the table that are x, y, ...")
@click.option("--digits", type=click.IntRange(min=1), metavar="D", help="A number as a decimal.")
@click.option("--moments", type=choice(*FAMILIES), help="For mean(...). By default, cumulants.")
@answer_options
@notation_option
def command(
    expression: str,
    basis: str,
    format_name: str,
    line: DisplayLine | None,
    digits: int | None,
    **terms: Any,
) -> None:
    """Write one symmetric function in a basis. For EXPR, - reads standard input.

    \b
      junker-tables expand 'x^3+y^3+z^3'
      junker-tables expand p3 --roots 'x^4-3x^3+x^2-2x+1'
      junker-tables expand p5 --points 3 --given 'p1=3, p2=5, p3=7'
      junker-tables expand 'm[2,1]' --notation classical
      junker-tables expand 'sum(x1^3*y1)' --to p
      junker-tables expand 'plethysm(s[2], s[1,1])' --to schur
      junker-tables expand 'product(x/(1-exp(-x)))' --weight 4,0
    """
    text = expression_text(expression)

    def read(question: str) -> SymmetricFunction:
        return parse(question, basis, **terms)

    function = read(text)
    answer = function.render(format_name, digits=digits)
    if line:
        left = _left_side(text, function, read, terms["weight"])
        answer = line.display(left, answer, r"\approx" if digits else "=")
    say(answer)
    tell_reading(function)


def _left_side(
    text: str,
    function: SymmetricFunction,
    read: Callable[[str], SymmetricFunction],
    weight: str | None,
) -> str:
    """Neither a resolvent nor a part of a series is equal to the expression itself."""
    if unknown := style_of(function).unknown:
        return rf"\operatorname{{resolvent}}({letter_latex(unknown)})"
    question = question_latex(text, function, read)
    if weight is None:
        return question
    degrees = as_degrees(weight)
    bound = weight_text(degrees) if degrees[1:] else rf"\le {degrees[0]}"
    return f"[{question}]_{{{bound}}}"
