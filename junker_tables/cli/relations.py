"""The command `junker-tables relations`, which prints the identities for a number of points."""

import re

import click

from junker_tables.book.catalogue import parse_degrees
from junker_tables.book.view import points_text
from junker_tables.calculator.relations.request import find_relations
from junker_tables.cli.answer_formats import DisplayLine, answer_options
from junker_tables.cli.options import choice, notation_option
from junker_tables.cli.output import say, tell
from junker_tables.render.systems.syntax import SYSTEMS
from junker_tables.symmetric import SymmetricFunction, from_relation


@click.command("relations")
@click.option(
    "--points",
    type=click.IntRange(min=1),
    required=True,
    metavar="R",
    help="Find the relations that hold for R points.",
)
@click.option(
    "--weight",
    metavar="W",
    help="Give the relations of this weight: 4,2 is that one weight, and 6 is all weights up to "
    "total weight 6.",
)
@click.option(
    "--minimal",
    is_flag=True,
    help="Give only relations that do not follow from those of lower weight.",
)
@click.option(
    "--degree",
    type=click.IntRange(min=1),
    metavar="D",
    help="Give only relations with at most D factors in each term.",
)
@click.option(
    "--basis",
    type=choice("elementary", "power", "e", "p"),
    default="elementary",
    show_default=True,
    help="Write the relations in elementary functions or in power sums.",
)
@answer_options
@notation_option
def command(
    points: int,
    weight: str | None,
    minimal: bool,
    degree: int | None,
    basis: str,
    format_name: str,
    line: DisplayLine | None,
    notation: str | None,
) -> None:
    """Print the relations between the elementary functions of R points.

    A relation is a polynomial in these functions that is 0 for any R points. Each line of the
    answer holds one. By default you get the minimal relations, which do not follow from others.

    \b
      junker-tables relations --points 2
      junker-tables relations --points 3 --weight 4,2
    """
    degrees = None if weight is None else parse_degrees(weight)
    wanted = degrees[0] if degrees and len(degrees) == 1 else degrees
    generators, relations, minimal, scope = find_relations(points, wanted, basis, minimal, degree)
    functions = [from_relation(generators, relation) for relation in relations]
    noun = "relation" if len(functions) == 1 else "relations"
    count = f"{len(functions)} minimal {noun}" if minimal else f"{len(functions)} {noun}"
    bound = f", of degree at most {degree}" if degree else ""
    summary = f"{count} for {points_text(points)}, {scope}{bound}."
    if format_name == "json":
        lines = ",".join(f"\n {function.render('json')}" for function in functions)
        say(f'{{"relations": [{lines}]}}')
    elif format_name in SYSTEMS:
        from junker_tables.render.systems.scripts import relations_script

        texts = [(function.name, function.render(notation=notation)) for function in functions]
        say(relations_script(texts, summary, SYSTEMS[format_name]))
    elif format_name == "latex":
        say(*(_latex(function, notation, line) for function in functions))
    else:
        say(*(_text(function, notation) for function in functions))
    tell(summary)
    if not isinstance(wanted, list):
        tell("More series were not searched. For them, give a weight such as --weight 2,1,1.")


def _text(function: SymmetricFunction, notation: str | None) -> str:
    text = function.render(notation=notation)
    return f"{function.name} = {text}" if function.name else text


def _latex(function: SymmetricFunction, notation: str | None, line: DisplayLine | None) -> str:
    text = function.render("latex", notation=notation)
    if not function.name:
        return line.display("0", text) if line else f"{text} = 0"
    name = re.sub(r"(\D+)(\d+)", r"\\mathrm{\1}_{\2}", function.name)
    return line.display(name, f"{text} = 0") if line else f"{name} = {text} = 0"
