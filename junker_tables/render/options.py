"""The choices that shape the text of a table."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from junker_tables.notation.labels import Notation

Style = Literal["table", "equations"]
STYLES: tuple[Style, ...] = ("table", "equations")


@dataclass(frozen=True)
class Options:
    notation: Notation = "junker"
    style: Style = "table"
    bare: bool = False
    standalone: bool = False
    two_column: bool = False
    templates: Path | None = None
