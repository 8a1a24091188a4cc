"""The command `junker-tables expand`, which writes one symmetric function in a basis."""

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
    "--to",
    "basis",
    type=BASES,
    default="elementary",
    show_default=True,
    help="Write the answer in this basis, given by its name or its letter.",
)
@variables_option
@click.option(
    "--roots",
    metavar="POLY",
    help="Evaluate EXPR at the roots of this polynomial, such as 'x^3-2x+1'.",
)
@click.option(
    "--given",
    multiple=True,
    metavar="VALUES",
    help="Use these known values of symmetric functions, such as 'p1=3, p2=5'. May be repeated.",
)
@letters_option
@points_option
@click.option(
    "--reduce",
    is_flag=True,
    help="Shorten the answer by the relations that hold for the given number of points.",
)
@click.option(
    "--resolvent",
    metavar="LETTER",
    help="Give the polynomial in LETTER whose roots are the different forms that EXPR takes when "
    "its variables are permuted.",
)
@click.option(
    "--weight",
    metavar="W",
    help="Expand EXPR as a power series. 4 keeps all terms up to total weight 4, and 4,0 keeps "
    "only those of weight (4,0).",
)
@click.option(
    "--data",
    metavar="FILE",
    help="Evaluate EXPR at the points in this table of data, which has one point in each row.",
)
@click.option(
    "--columns",
    metavar="NAMES",
    help="Take these columns of the --data file, such as height,weight, for x, y, ...",
)
@click.option(
    "--digits",
    type=click.IntRange(min=1),
    metavar="D",
    help="Write an answer that is a real number as a decimal with D significant digits.",
)
@click.option(
    "--moments",
    type=choice(*FAMILIES),
    help="Write an expected value, mean(...), in these moments of the population. By default it "
    "is written in cumulants.",
)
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
    """Write one symmetric function in a basis, by default in elementary functions.

    EXPR is the function. To read it from standard input, give - in its place.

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
    """The left side of the display of an answer, in LaTeX.

    Neither a resolvent nor a part of a series is equal to the expression itself.
    """
    if unknown := style_of(function).unknown:
        return rf"\operatorname{{resolvent}}({letter_latex(unknown)})"
    question = question_latex(text, function, read)
    if weight is None:
        return question
    degrees = as_degrees(weight)
    bound = weight_text(degrees) if degrees[1:] else rf"\le {degrees[0]}"
    return f"[{question}]_{{{bound}}}"
