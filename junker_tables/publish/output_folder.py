"""Writing a selection of tables and their index to an output folder."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.book.grid import Grid
from junker_tables.book.transforms import compute_views
from junker_tables.book.view import stem_of
from junker_tables.errors import JunkerError
from junker_tables.publish import index
from junker_tables.publish.option_detection import other_options
from junker_tables.render.formats import EXTENSIONS, VOLUME, file_bytes, file_path
from junker_tables.render.options import Options
from junker_tables.textio.decoding import read_text
from junker_tables.textio.files import clear_leftovers, prepare_folder, write_bytes, write_text
from junker_tables.textio.notes import collected_notes
from junker_tables.threads import threads

_CELLS_IN_A_BATCH = 30_000  # of small tables; the book has 20,000


class Written(NamedTuple):
    """The report on a batch of tables: how many files were new or changed, and how many not."""

    keys: Sequence[TableKey]
    changed: int
    unchanged: int
    notes: list[str]


@dataclass(frozen=True)
class OutputFolder:
    """The folder to which `generate` writes, with the formats and options of this run."""

    out: Path
    formats: Sequence[str]
    options: Options
    skip_existing: bool = False

    def prepare(self) -> None:
        """Make the folders, and remove the unfinished files of runs that were killed."""
        for folder in self.out, *(self.out / name for name in self.formats):
            prepare_folder(folder)
        for name in *EXTENSIONS, VOLUME.parent.name:
            clear_leftovers(self.out / name)

    def files_with_other_options(self) -> dict[str, list[Path]]:
        """The tables in the folder that were written with other options, by that option."""
        paths_by_option: dict[str, list[Path]] = {}
        for files in index.tables_in(self.out).values():
            for name, path in files.items():
                if name in self.formats:
                    for option in other_options(self.out / path, name, self.options):
                        paths_by_option.setdefault(option, []).append(self.out / path)
        return paths_by_option

    def formats_to_write(self, key: TableKey) -> list[str]:
        """The formats in which a table is to be written, without those that are skipped."""
        stem = stem_of(key, self.options.view)
        return [
            name
            for name in self.formats
            if not (self.skip_existing and file_path(self.out, name, stem).is_file())
        ]

    def write(self, keys: Sequence[TableKey], jobs: int = 1) -> Generator[Written, None, None]:
        """Write tables in turn, and report on each batch.

        The work on a large table is shared among `jobs` threads.
        """
        tables = compute_views(keys, self.options.view)
        for batch in _batches(keys):
            with threads(jobs):
                written = self._write(batch, tables)  # no name keeps a table while the next is made
            yield written

    def _write(self, keys: Sequence[TableKey], tables: Iterator[Grid]) -> Written:
        """Compute and write one batch of tables.

        Small tables go through each step together, which keeps its code in the processor's cache.
        """
        with collected_notes() as notes:
            batch = [(key, next(tables)) for key in keys]
            files: Iterable[tuple[Path, Iterable[bytes]]] = (
                (file_path(self.out, name, table.stem), file_bytes(table, name, self.options))
                for key, table in batch
                for name in self.formats_to_write(key)
            )
            if len(keys) > 1:
                files = [(path, list(pieces)) for path, pieces in files]
            changed = [write_bytes(path, pieces) for path, pieces in files]
        return Written(keys, sum(changed), changed.count(False), list(notes))

    def write_index(self) -> list[Path]:
        """Write the index pages, and return the paths at which a user's own page was kept."""
        pages = {self.out / "index.md": index.render}
        if "html" in self.formats:
            pages[self.out / "html" / "index.html"] = index.render_html
            pages[self.out / "html" / "index.js"] = index.render_script
        kept = []
        for path, page in pages.items():
            text = "".join(page(self.out, self.options))
            there = _title_at(path)
            is_free_or_ours = there in ("", index.title_of(text))
            if not is_free_or_ours:  # an earlier run may have used the built-in templates
                is_free_or_ours = there == index.title_of("".join(page(self.out, Options())))
            if is_free_or_ours:
                write_text(path, [text])
            else:
                kept.append(path)
        return kept


def _batches(keys: Sequence[TableKey]) -> list[list[TableKey]]:
    """Group tables into batches: small tables that follow each other, or a large one alone."""
    batches: list[list[TableKey]] = []
    room = 0
    for key in keys:
        if key.cells > room:
            batches.append([])
            room = _CELLS_IN_A_BATCH
        batches[-1].append(key)
        room -= key.cells
    return batches


def _title_at(path: Path) -> str | None:
    """The title of the page in a file: "" if there is no file, and None if it is unreadable."""
    try:
        return index.title_of(read_text(path)) if path.is_file() else ""
    except JunkerError:
        return None
