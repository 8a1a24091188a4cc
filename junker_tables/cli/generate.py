"""`junker-tables generate`."""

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
@jobs_option
@click.option("--skip-existing", is_flag=True, help="Keep the files that are there: resume a run.")
@click.option("--numeric", is_flag=True, help="In xlsx, numbers to calculate with, and not text.")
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
    """Write tables to OUT/FORMAT/, with an index. By default, Junker's Nr. 1-108.

    \b
      junker-tables generate --weight 6
      junker-tables generate --weight 4,3 --kind f --format latex
    """
    keys = select(weights, numbers, kinds, max_size)
    check_selection(options, keys, formats)
    options = fitted_to_paper(options, formats, lambda: compute_views(keys, options.view))
    edition = OutputFolder(
        out, [name for name in EXTENSIONS if name in formats], options, skip_existing
    )
    if "pdf" in formats:
        from junker_tables.publish import pdf_volume

        pdf_volume.check_length(keys)
    if edition.formats:
        _write(edition, keys, job_count(jobs))
    if "pdf" in formats and skip_existing and (out / VOLUME).is_file():
        tell(
            f"{out / VOLUME}: skipped, whatever its tables, notation and style. "
            "To rewrite it, leave out --skip-existing."
        )
    elif "pdf" in formats:
        written = pdf_volume.write(keys, options, out / VOLUME)
        tell(f"{out / VOLUME}: {'written' if written else 'unchanged'}.")


def _write(edition: OutputFolder, keys: Sequence[TableKey], jobs: int) -> None:
    edition.prepare()
    for option, paths in edition.unlike().items() if edition.skip_existing else ():
        others = f" and {len(paths) - 1} more were" if paths[1:] else " was"
        tell(
            f"Warning: {paths[0]}{others} written with {option}, unlike this run, so the folder "
            "is mixed. To rewrite them, select them and leave out --skip-existing."
        )
    pending = [key for key in keys if edition.wanted(key)]
    if edition.options.view.symbols and any(edition.wanted(key) != edition.formats for key in keys):
        tell("Note: --skip-existing keeps the files that are there, whatever their symbols.")
    if jobs == 1 or len(pending) < 2:
        results = edition.write(pending, jobs)
    else:
        from junker_tables.publish.parallel_writing import write_in_parallel

        results = write_in_parallel(edition, pending, jobs)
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
    for path in edition.write_index():
        tell(f"{path} is not an index of this program, and is kept. Move it away to get the index.")
    skipped = len(keys) * len(edition.formats) - changed - unchanged
    tables = f"{len(keys)} table{'s' * (len(keys) > 1)}"
    files = f"{changed} file{'s' * (changed != 1)}"
    kept = f"{skipped} skipped" if edition.skip_existing else f"{unchanged} unchanged"
    tell(f"{tables} in {edition.out}: {files} written, {kept}.")
