"""The formats that give one file for each table."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from junker_tables.render.options import Options
from junker_tables.render.systems.syntax import SYSTEMS

if TYPE_CHECKING:  # every command needs the names of the formats, and few need NumPy
    from junker_tables.book.grid import Grid

EXTENSIONS = {
    "latex": "tex",
    "typst": "typ",
    "markdown": "md",
    "csv": "csv",
    "json": "json",
    "html": "html",
    "xlsx": "xlsx",
    **{name: system.extension for name, system in SYSTEMS.items()},
}
TEXT_FORMATS = tuple(name for name in EXTENSIONS if name != "xlsx")
VOLUME = Path("pdf", "junker-tables.pdf")
DEFAULT_FORMATS = ("latex", "markdown", "csv")


def render(table: "Grid", format_name: str, options: Options) -> Iterator[str]:
    """The text of a table in the named format, piece by piece."""
    if format_name in SYSTEMS:
        from junker_tables.render.systems.scripts import table_script

        return table_script(table, options.notation, SYSTEMS[format_name])
    pieces: Iterator[str] = import_module(f"{__package__}.{format_name}").render(table, options)
    return pieces


def file_bytes(table: "Grid", format_name: str, options: Options) -> Iterator[bytes]:
    """The bytes of a table's file in the named format, piece by piece.

    Text is encoded as UTF-8. The renderer of xlsx gives bytes itself.
    """
    pieces: Iterator[str | bytes] = render(table, format_name, options)
    return (piece.encode() if isinstance(piece, str) else piece for piece in pieces)


def file_path(out: Path, format_name: str, stem: str) -> Path:
    """The path of a table's file in the output folder `out`."""
    return out / file_name(format_name, stem)


def file_name(format_name: str, stem: str) -> str:
    """The path of a table's file relative to the output folder, such as csv/nr-048.csv."""
    return f"{format_name}/{stem}.{EXTENSIONS[format_name]}"
