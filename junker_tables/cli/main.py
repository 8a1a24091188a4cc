"""The entry point: finds the command, and turns every failure into one message and a status."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from types import FrameType

import click

from junker_tables.cli.output import tell
from junker_tables.errors import JunkerError

# The help lists the commands from here, so that it need not import them.
SECTIONS = {
    "The tables": {
        "generate": "Write tables as LaTeX, Markdown, CSV and more.",
        "diff": "Compare the scanned book, or your transcription, with the tables.",
        "show": "Print a table in the terminal, or in one format.",
        "list": "Print the catalogue of tables.",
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
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for section in SECTIONS.values() for name in section]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, commands in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(9), text) for name, text in commands.items()])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="junker-tables")
def cli() -> None:
    """Junker's 1896 tables of the symmetric functions of points (x,y), computed exactly.

    \b
      junker-tables generate --weight 6   write Nr. 1-108 to output/
      junker-tables diff                  compare them with the scanned book
      \\input{output/latex/nr-048.tex}     put one into a paper
    """


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    try:
        # Not `cli.main`, which would give a closed pipe the status of "differs".
        with cli.make_context("junker-tables", list(arguments)) as context:
            cli.invoke(context)
        return 0
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
        return 0
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "junker-tables"
        tell(f"Error: {error.format_message()} See `{path} --help`.")
    except JunkerError as error:
        tell(f"Error: {error}")
    except MemoryError:
        tell("Error: the memory of this machine is used up. Ask for something smaller.")
    except KeyboardInterrupt:
        tell("Interrupted.")
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    return 2


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", newline="\n")
    signal.signal(signal.SIGTERM, _interrupt)
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Already reported; Python would try again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def _interrupt(number: int, frame: FrameType | None) -> None:
    """A scheduler's SIGTERM cleans up as Ctrl-C does."""
    raise KeyboardInterrupt
