"""`junker-tables diff`."""

import glob
import os
from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path

import click

from junker_tables.book.selection import select
from junker_tables.cli import statuses
from junker_tables.cli.options import choice, max_size_option
from junker_tables.cli.output import emit
from junker_tables.notation.labels import NOTATIONS
from junker_tables.scan.hints import Hints
from junker_tables.scan.survey import Survey, survey


@click.command("diff")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path), metavar="[FILE or FOLDER]...")
@click.option(
    "--number",
    "numbers",
    multiple=True,
    metavar="N",
    help="Show only these tables, cell by cell; or name one that cannot be identified.",
)
@click.option(
    "--weight",
    "weights",
    multiple=True,
    metavar="W",
    help="Only tables of this weight, such as 7,0; with --kind it names any table. May repeat.",
)
@click.option(
    "--kind",
    "kinds",
    multiple=True,
    metavar="K",
    help="Only this kind, a to f; or two bases, such as s:m. It settles a doubt. May repeat.",
)
@click.option(
    "--notation",
    type=choice(*NOTATIONS),
    help="In classical labels e[2,1] is e2*e1, in modern ones a112. By default the labels decide.",
)
@click.option(
    "--format",
    "format_name",
    type=choice("text", "markdown", "csv", "json", "html"),
    default="text",
    show_default=True,
)
@click.option(
    "--source",
    type=choice("typed", "ocr"),
    help="In a typed text no fault is excused. By default the evidence decides.",
)
@max_size_option
def command(
    paths: tuple[Path, ...],
    numbers: tuple[str, ...],
    weights: tuple[str, ...],
    kinds: tuple[str, ...],
    notation: str | None,
    format_name: str,
    source: str | None,
    max_size: int,
) -> None:
    """Was Junker right? Compare OCR text or a transcription with the computed tables.

    Without a file, it takes the bundled OCR text of the Biodiversity Heritage Library's scan.
    The status is 0 if all that was found agrees, and 1 if not.

    \b
      junker-tables diff
      junker-tables diff --number 23
      junker-tables diff my-tables.csv --format json
      junker-tables diff kostka.txt --weight 7,0 --kind s:m
    """
    wanted = select(weights, numbers, kinds, max_size) if numbers or weights else []
    hints = Hints(
        weights={key.weight for key in select(weights, (), kinds, max_size)} if weights else (),
        kinds=[key.kind for key in select(["1,0"], (), kinds)] if kinds else (),
        notation=notation,
    )
    found = survey(_expanded(paths), wanted, max_size, source, hints)
    if format_name == "text":
        emit(_text(found, bool(numbers)))
    else:
        emit(import_module(f"junker_tables.scan.reports.{format_name}").report(found), as_file=True)
    if not found.agrees:
        raise click.exceptions.Exit(statuses.NEGATIVE)


def _expanded(paths: Sequence[Path]) -> list[Path]:
    """Windows leaves ~ and wildcards to the program. A name that exists is taken as it is."""
    found = []
    for path in paths:
        pattern = os.path.expanduser(os.path.expandvars(path))  # noqa: PTH111
        matches = [] if os.path.lexists(path) else glob.glob(pattern, recursive=True)  # noqa: PTH207
        found += sorted(map(Path, matches)) or [path]
    return found


def _text(found: Survey, in_detail: bool) -> Iterator[str]:
    from rich.console import Console

    from junker_tables.scan.reports import terminal

    return (terminal.grids if in_detail else terminal.summary)(found, Console())
