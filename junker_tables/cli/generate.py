"""The command `junker-tables generate`, which writes tables to a folder."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import click

from junker_tables.book.catalogue import TableKey
from junker_tables.book.selection import select
from junker_tables.book.transforms import compute_views
from junker_tables.cli.grouped_help import GroupedCommand
from junker_tables.cli.options import (
    choice,
    fitted_to_paper,
    job_count,
    jobs_option,
    rendering_options,
    selection_options,
)
from junker_tables.cli.output import tell, tell_notes
from junker_tables.cli.progress import progress
from junker_tables.export.option_checks import check_selection
from junker_tables.publish.output_folder import OutputFolder
from junker_tables.render.formats import DEFAULT_FORMATS, EXTENSIONS, VOLUME
from junker_tables.render.options import Options

_LONG_RUN = 500_000  # cells


@click.command("generate", cls=GroupedCommand)
@selection_options
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    default="output",
    show_default=True,
    metavar="DIR",
    help="Write the files into this folder.",
)
@click.option(
    "--format",
    "formats",
    type=choice(*EXTENSIONS, "pdf"),
    multiple=True,
    default=DEFAULT_FORMATS,
    show_default=True,
    help="Write the tables in this format. May be repeated. pdf makes one volume of all the "
    "selected tables.",
)
@jobs_option
@click.option(
    "--skip-existing",
    is_flag=True,
    help="Keep the files that already exist, so as to resume an interrupted run.",
)
@click.option(
    "--numeric",
    is_flag=True,
    help="With --format xlsx, store the cells as numbers to calculate with, instead of as text.",
)
@rendering_options
def command(
    weights: tuple[str, ...],
    numbers: tuple[str, ...],
    kinds: tuple[str, ...],
    max_size: int,
    out: Path,
    formats: tuple[str, ...],
    jobs: int | None,
    skip_existing: bool,
    options: Options,
) -> None:
    """Write tables to files, such as output/csv/nr-048.csv, with an index.

    Unless you select tables, you get Junker's Nr. 1-108.

    \b
      junker-tables generate --weight 6
      junker-tables generate --weight 4,3 --kind f --format latex
    """
    keys = select(weights, numbers, kinds, max_size)
    check_selection(options, keys, formats)
    options = fitted_to_paper(options, formats, lambda: compute_views(keys, options.view))
    folder = OutputFolder(
        out, [name for name in EXTENSIONS if name in formats], options, skip_existing
    )
    if "pdf" in formats:
        from junker_tables.publish import pdf_volume

        pdf_volume.check_length(keys)
    if folder.formats:
        _write(folder, keys, job_count(jobs))
    if "pdf" in formats and skip_existing and (out / VOLUME).is_file():
        tell(
            f"{out / VOLUME}: skipped, whatever its tables, notation and style. "
            "To rewrite it, leave out --skip-existing."
        )
    elif "pdf" in formats:
        written = pdf_volume.write(keys, options, out / VOLUME)
        tell(f"{out / VOLUME}: {'written' if written else 'unchanged'}.")


def _warn_of_kept_files(folder: OutputFolder, keys: Sequence[TableKey]) -> None:
    """Say where --skip-existing keeps files that this run would have written otherwise."""
    for option, paths in folder.files_with_other_options().items():
        others = f" and {len(paths) - 1} more were" if paths[1:] else " was"
        tell(
            f"Warning: {paths[0]}{others} written with {option}, unlike this run, so the folder "
            "is mixed. To rewrite them, select them and leave out --skip-existing."
        )
    keeps_files = (folder.formats_to_write(key) != folder.formats for key in keys)
    if folder.options.view.symbols and any(keeps_files):
        tell("Note: --skip-existing keeps the files that are there, whatever their symbols.")


def _write(folder: OutputFolder, keys: Sequence[TableKey], jobs: int) -> None:
    """Write the tables and their index, with a progress bar and a closing summary."""
    folder.prepare()
    if folder.skip_existing:
        _warn_of_kept_files(folder, keys)
    pending = [key for key in keys if folder.formats_to_write(key)]
    if jobs == 1 or len(pending) < 2:
        results = folder.write(pending, jobs)
    else:
        from junker_tables.publish.parallel_writing import write_in_parallel

        results = write_in_parallel(folder, pending, jobs)
    changed = unchanged = 0
    notes: list[str] = []
    cells = sum(key.cells for key in pending)
    with progress(len(pending), "tables", cells, _LONG_RUN) as advance, closing(results):
        for result in results:
            changed, unchanged = changed + result.changed, unchanged + result.unchanged
            notes += result.notes
            for key in result.keys:
                advance(key.cells)
    tell_notes(list(dict.fromkeys(notes)))
    for path in folder.write_index():
        tell(f"{path} is not an index of this program, and is kept. Move it away to get the index.")
    skipped = len(keys) * len(folder.formats) - changed - unchanged
    tables = "1 table" if len(keys) == 1 else f"{len(keys)} tables"
    files = "1 file" if changed == 1 else f"{changed} files"
    kept = f"{skipped} skipped" if folder.skip_existing else f"{unchanged} unchanged"
    tell(f"{tables} in {folder.out}: {files} written, {kept}.")
