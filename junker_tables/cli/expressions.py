"""What the commands that take typed mathematics have in common."""

import sys

import click

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.cli import output
from junker_tables.cli.options import choice
from junker_tables.errors import FileError
from junker_tables.textio.decoding import decode

format_option = click.option(
    "--format",
    "format_name",
    type=choice("text", "latex", "json"),
    default="text",
    show_default=True,
    help="The form of the result.",
)

points_option = click.option(
    "--points", type=click.IntRange(min=1), metavar="R", help="Work with exactly R points."
)

variables_option = click.option(
    "--variables", metavar="NAMES", help="Your own: x,y,z, or the points 'a,p; b,q'."
)

letters_option = click.option(
    "--letters",
    multiple=True,
    metavar="NAMES",
    help="Take these names, such as t,n or e,E, for plain letters.",
)
digits_option = click.option(
    "--digits",
    type=click.IntRange(min=1),
    default=15,
    show_default=True,
    metavar="D",
    help="Significant digits, all of them right.",
)

BASES = choice(*(basis.value for basis in Basis), *(basis.letter for basis in Basis))


class MathCommand(click.Command):
    """A command whose arguments may start with a minus sign."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if ctx.resilient_parsing:  # for the shell's completion, where a value may still be missing
            return super().parse_args(ctx, args)
        valued = {
            name
            for option in self.params
            if isinstance(option, click.Option) and not option.is_flag
            for name in option.opts
        }
        options: list[str] = []
        values: list[str] = []
        rest = iter(args)
        for argument in rest:
            if argument == "--":
                values += rest
            elif argument in valued:
                value = next(rest, None)
                if value is None:
                    raise click.UsageError(f"Option '{argument}' requires an argument.", ctx)
                options += [argument, value]
            elif argument.startswith("--") or argument == "-h":
                options.append(argument)
            else:
                values.append(argument)
        return super().parse_args(ctx, [*options, "--", *values])


class MathGroup(click.Group):
    """Lists its commands in the order in which they are defined."""

    command_class = MathCommand

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


def expression_text(argument: str) -> str:
    """The argument itself, or standard input for a lone minus sign."""
    if argument != "-":
        return argument
    try:
        if sys.stdin.isatty():
            output.clear_line()
        data = sys.stdin.buffer.read(limits.MAX_FILE_BYTES + 1)
    except (AttributeError, OSError):
        raise FileError("cannot read standard input. Give the expression itself.") from None
    return decode(data, "standard input")
