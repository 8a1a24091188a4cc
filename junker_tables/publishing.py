"""Writing a selection of tables and their index to an output folder."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from junker_tables.catalogue import TableKey
from junker_tables.files import prepare_folder, write_text
from junker_tables.grid import compute_grids
from junker_tables.render import index
from junker_tables.render.formats import file_path, render
from junker_tables.render.options import Options


@dataclass(frozen=True)
class Edition:
    """Where the tables go, and in what form."""

    out: Path
    formats: Sequence[str]
    options: Options

    def prepare(self) -> None:
        for folder in self.out, *(self.out / name for name in self.formats):
            prepare_folder(folder)

    def write(self, keys: Sequence[TableKey]) -> Iterator[int]:
        """Write each table in turn, and yield how many of its files changed."""
        for table in compute_grids(keys):
            yield sum(
                write_text(file_path(self.out, name, table.stem), render(table, name, self.options))
                for name in self.formats
            )

    def write_index(self) -> None:
        write_text(self.out / "index.md", index.render(self.out, self.options))
        if "html" in self.formats:
            write_text(self.out / "html" / "index.html", index.render_html(self.out, self.options))
