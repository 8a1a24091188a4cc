"""Printing tables to standard output, for every command that has some."""

from collections.abc import Iterable, Iterator

import click

from junker_tables.book.grid import Grid
from junker_tables.cli.options import choice
from junker_tables.cli.output import emit, tell_notes
from junker_tables.errors import InputError
from junker_tables.render.formats import TEXT_FORMATS, render
from junker_tables.render.options import Options
from junker_tables.render.systems.syntax import SYSTEMS
from junker_tables.textio.notes import collected_notes

table_format_option = click.option(
    "--format",
    "format_name",
    type=choice("text", *TEXT_FORMATS),
    default="text",
    show_default=True,
    help="Print the table in this format. text is for reading in the terminal.",
)


def print_tables(tables: Iterable[Grid], count: int, format_name: str, options: Options) -> None:
    """Print tables to standard output in one format.

    Several make one JSON list, one LaTeX document, or texts a blank line apart.
    """
    with collected_notes() as notes:
        _print(tables, count, format_name, options)
    tell_notes(list(notes))


def _print(tables: Iterable[Grid], count: int, format_name: str, options: Options) -> None:
    if format_name in ("html", *SYSTEMS) and count > 1:
        raise InputError(
            f"a {'page' if format_name == 'html' else 'script'} holds one table, but {count} are "
            f"selected. Use `junker-tables generate --format {format_name}`."
        )
    if format_name == "latex" and options.standalone:
        from junker_tables.render.latex import document

        emit(document(tables, options), as_file=True)
        return
    as_list = format_name == "json" and count > 1
    for index, table in enumerate(tables):
        if as_list:
            emit([",\n" if index else "[\n"])
        else:
            emit(["\n" if index else ""])
        emit(_text(table, format_name, options), as_file=format_name != "text")
    emit(["]\n" if as_list else ""])


def _text(table: Grid, format_name: str, options: Options) -> Iterator[str]:
    if format_name != "text":
        return render(table, format_name, options)
    from rich.console import Console

    from junker_tables.render import terminal

    return terminal.render(table, options, Console())
