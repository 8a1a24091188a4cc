"""`junker-tables generate`."""

from pathlib import Path

import click

from junker_tables.cli.options import choice, rendering_options, selection_options
from junker_tables.cli.output import tell
from junker_tables.publishing import Edition
from junker_tables.render.formats import DEFAULT_FORMATS, EXTENSIONS, VOLUME
from junker_tables.render.options import Options
from junker_tables.selection import select


@click.command("generate")
@selection_options
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    default="output",
    show_default=True,
    metavar="DIR",
    help="The folder to write to.",
)
@click.option(
    "--format",
    "formats",
    type=choice(*EXTENSIONS, "pdf"),
    multiple=True,
    default=DEFAULT_FORMATS,
    show_default=True,
    help="May repeat. pdf makes one volume of the selection.",
)
@rendering_options
def command(
    weights: tuple[str, ...],
    numbers: tuple[str, ...],
    kinds: tuple[str, ...],
    max_size: int,
    out: Path,
    formats: tuple[str, ...],
    options: Options,
) -> None:
    """Write tables to OUT/FORMAT/, with an index. By default, Junker's Nr. 1-108.

    \b
      junker-tables generate --weight 6
      junker-tables generate --weight 4,3 --kind f --format latex
    """
    keys = select(weights, numbers, kinds, max_size)
    edition = Edition(out, [name for name in EXTENSIONS if name in formats], options)
    if "pdf" in formats:
        from junker_tables.render import pdf

        pdf.check_length(keys)
    if edition.formats:
        edition.prepare()
        changed = sum(edition.write(keys))
        edition.write_index()
        unchanged = len(keys) * len(edition.formats) - changed
        tables = f"{len(keys)} table{'s' * (len(keys) > 1)}"
        files = f"{changed} file{'s' * (changed != 1)}"
        tell(f"{tables} in {out}: {files} written, {unchanged} unchanged.")
    if "pdf" in formats:
        written = pdf.write(keys, options, out / VOLUME)
        tell(f"{out / VOLUME}: {'written' if written else 'unchanged'}.")
