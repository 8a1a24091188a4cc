"""Finding the command, and turning every failure into one message and a status."""

import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module
from typing import TYPE_CHECKING

import click

from junker_tables.cli import statuses
from junker_tables.cli.output import say, tell, writing_result
from junker_tables.errors import JunkerError
from junker_tables.textio.notes import collected_notes

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# The help lists the commands from here, so that it need not import them.
SECTIONS = {
    "The tables": {
        "generate": "Write tables as LaTeX, Markdown, CSV and more.",
        "diff": "Compare the scanned book, or your transcription, with the tables.",
        "show": "Print a table in the terminal, or in one format.",
        "list": "List the tables, with their numbers, weights and kinds.",
        "verify": "Check the computed tables by Junker's controls and at random points.",
    },
    "Single functions": {
        "expand": "Write one symmetric function in another basis.",
        "delta": "Apply one of Junker's differential operators.",
        "relations": "Print the identities that hold for a given number of points.",
    },
    "Companions": {
        "curves": "The points where plane curves meet (Junker's Parts II and III).",
        "series": "The reversion of power series, and the inverse error function.",
        "holonomic": "Recurrences, differential equations and proofs of identities.",
    },
}
_COMPLETE = "_JUNKER_TABLES_COMPLETE"  # a shell sets this to ask for completions


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for section in SECTIONS.values() for name in section]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        return command

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list["CompletionItem"]:
        from click.shell_completion import CompletionItem

        commands = (pair for section in SECTIONS.values() for pair in section.items())
        matches = [CompletionItem(n, help=text) for n, text in commands if n.startswith(incomplete)]
        return matches + click.Command.shell_complete(self, ctx, incomplete)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, commands in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(9), text) for name, text in commands.items()])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="junker-tables")
def cli() -> None:
    """Multisymmetric polynomials: Junker's 1896 tables, computed exactly.

    A polynomial in the coordinates of points (x1,y1), (x2,y2), ... is multisymmetric if swapping
    two points leaves it unchanged. These are also called MacMahon's symmetric functions.

    \b
      junker-tables generate --weight 6   write Nr. 1-108 to output/
      junker-tables diff                  compare them with the scanned book
      \\input{output/latex/nr-048.tex}     put one into a paper

    Add --help to a command to see its examples and options.
    """


def status_of(arguments: Sequence[str]) -> int:
    """Run a command line, print its notes or its one error, and return the exit status."""
    try:
        with collected_notes() as notes:
            status = _invoke(arguments)
        for text in notes:
            tell(f"Note: {text}")
        return status
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "junker-tables"
        tell(f"Error: {error.format_message()} See `{path} --help`.")
    except JunkerError as error:
        tell(f"Error: {error}")
    except MemoryError:
        tell("Error: the memory of this machine is used up. Ask for something smaller.")
    except BrokenPipeError:
        return statuses.PIPE_CLOSED
    except Exception as error:
        _report_fault(error)
        return statuses.FAULT
    return statuses.REFUSED


def _invoke(arguments: Sequence[str]) -> int:
    # Not `cli.main`: it gives a closed pipe the status of "differs", and on Windows it takes the
    # stars of a formula for wildcards.
    if instruction := os.environ.get(_COMPLETE):
        from junker_tables.cli.completion import complete

        complete(cli, _COMPLETE, instruction)
        return 0
    click_prints = {"-h", "--help", "--version"} & {*arguments}
    try:
        with (
            writing_result() if click_prints else nullcontext(),
            cli.make_context("junker-tables", list(arguments)) as context,
        ):
            cli.invoke(context)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        say(error.format_message())
    return 0


def _report_fault(error: Exception) -> None:
    import traceback

    if sys.flags.dev_mode:
        tell("".join(traceback.format_exception(error)))
    summary = "".join(traceback.format_exception_only(error)).split("\n")[0][:200]
    tell(
        f"Error: this is a fault of the program, and nothing is claimed ({summary}). Please report "
        "it with your command; PYTHONDEVMODE=1 shows where it arose."
    )
