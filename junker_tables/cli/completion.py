"""Completing a command line for bash, zsh and fish."""

import click
from click.shell_completion import get_completion_class

from junker_tables.cli.output import emit
from junker_tables.errors import InputError


def complete(program: click.Command, variable: str, instruction: str) -> None:
    """Print a shell's completion script, or the completions that this script asks for."""
    shell, _, task = instruction.partition("_")
    dialect = get_completion_class(shell)
    if dialect is None or task not in ("source", "complete"):
        raise InputError(
            f"{variable} is {instruction!r}. Set it to bash_source, zsh_source or fish_source."
        )
    completion = dialect(program, {}, "junker-tables", variable)
    emit([completion.source() if task == "source" else completion.complete() + "\n"], as_file=True)
