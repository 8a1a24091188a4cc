"""`junker-tables relations`."""

import re

import click

from junker_tables.book.catalogue import parse_degrees
from junker_tables.calculator.relations.request import find_relations
from junker_tables.cli.expressions import format_option
from junker_tables.cli.options import choice, notation_option
from junker_tables.cli.output import say, tell
from junker_tables.symmetric import SymmetricFunction, from_relation


@click.command("relations")
@click.option(
    "--points", type=click.IntRange(min=1), required=True, metavar="R", help="How many points."
)
@click.option(
    "--weight", metavar="W", help="4,2 is that one weight; 6 is all up to total weight 6."
)
@click.option("--minimal", is_flag=True, help="Only those that do not follow from lower ones.")
@click.option("--degree", type=click.IntRange(min=1), metavar="D", help="At most D factors a term.")
@click.option(
    "--basis",
    type=choice("elementary", "power", "e", "p"),
    default="elementary",
    show_default=True,
    help="The generators.",
)
@format_option
@notation_option
def command(
    points: int,
    weight: str | None,
    minimal: bool,
    degree: int | None,
    basis: str,
    format_name: str,
    notation: str | None,
) -> None:
    """Print the functions that vanish for R points, one a line. By default, the minimal ones.

    \b
      junker-tables relations --points 2
      junker-tables relations --points 3 --weight 4,2
    """
    degrees = None if weight is None else parse_degrees(weight)
    wanted = degrees[0] if degrees and len(degrees) == 1 else degrees
    generators, found, minimal, scope = find_relations(points, wanted, basis, minimal, degree)
    functions = [from_relation(generators, relation) for relation in found]
    if format_name == "json":
        lines = ",".join(f"\n {function.render('json')}" for function in functions)
        say(f'{{"relations": [{lines}]}}')
    else:
        say(*(_line(function, format_name, notation) for function in functions))
    count = f"{len(functions)}{' minimal' * minimal} relation{'s' * (len(functions) != 1)}"
    bound = f", of degree at most {degree}" if degree else ""
    tell(f"{count} for {points} point{'s' * (points > 1)}, {scope}{bound}.")


def _line(function: SymmetricFunction, format_name: str, notation: str | None) -> str:
    text, name = function.render(format_name, notation=notation), function.name
    if format_name == "text":
        return f"{name} = {text}" if name else text
    start = re.sub(r"(\D+)(\d+)", r"\\mathrm{\1}_{\2} = ", name or "")
    return f"{start}{text} = 0"
