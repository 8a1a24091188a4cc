"""The options and the parsing of arguments for commands that take typed mathematics."""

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
    help="Write the result as plain text, as LaTeX or as JSON.",
)

points_option = click.option(
    "--points", type=click.IntRange(min=1), metavar="R", help="Work with exactly R points."
)

variables_option = click.option(
    "--variables",
    metavar="NAMES",
    help="Name the variables in which EXPR is symmetric: x,y,z for three numbers, or 'a,p; b,q' "
    "for the two points (a,p) and (b,q).",
)

letters_option = click.option(
    "--letters",
    multiple=True,
    metavar="NAMES",
    help="Treat these names, such as t,n or e,E, as plain letters with no special meaning.",
)
digits_option = click.option(
    "--digits",
    type=click.IntRange(min=1),
    default=15,
    show_default=True,
    metavar="D",
    help="Give decimals to D significant digits, all of which are right.",
)

BASES = choice(*(basis.value for basis in Basis), *(basis.letter for basis in Basis))


class MathCommand(click.Command):
    """A command whose arguments may start with a minus sign."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Put the options before a `--`, so that an argument such as -x^2 is no option."""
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
    """A group of `MathCommand`s, which its help lists in the order of their definition."""

    command_class = MathCommand

    def list_commands(self, ctx: click.Context) -> list[str]:
        """The names of the commands, in the order of their definition."""
        return list(self.commands)


def expression_text(argument: str) -> str:
    """The text of an expression: the argument itself, or standard input if it is "-"."""
    if argument != "-":
        return argument
    try:
        if sys.stdin.isatty():
            output.clear_line()
        data = sys.stdin.buffer.read(limits.MAX_FILE_BYTES + 1)
    except (AttributeError, OSError):
        raise FileError("cannot read standard input. Give the expression itself.") from None
    return decode(data, "standard input")
