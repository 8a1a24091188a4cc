"""The choices that shape the text of a table."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Protocol

from junker_tables.book.view import View
from junker_tables.notation.labels import Notation
from junker_tables.render.page_geometry import Page

if TYPE_CHECKING:
    from junker_tables.book.grid import Grid

Style = Literal["table", "equations"]
STYLES: tuple[Style, ...] = ("table", "equations")
Flavor = Literal["github", "pandoc"]
FLAVORS: tuple[Flavor, ...] = ("github", "pandoc")


class Paper(Protocol):
    """An author's document, in which TeX can try a layout."""

    def fit_tables(self, options: "Options", tables: Callable[[], Iterable["Grid"]]) -> "Options":
        """Try the tables in the paper, and give the options with which they fit its page."""


@dataclass(frozen=True)
class Options:
    """The checked options that shape the text of a table. Templates get them as `options`."""

    notation: Notation = "junker"
    style: Style = "table"
    bare: bool = False
    standalone: bool = False
    two_column: bool = False
    templates: Path | None = None
    page: Page | None = None  # by default, that of a plain article
    caption: str | None = None
    flavor: Flavor = "github"
    latex_caption: str | None = None
    label: str | None = None
    label_prefix: str | None = None
    uncut: bool = False  # one tabular of any size; it implies `bare`
    numeric: bool = False  # whether a workbook has numbers instead of text
    landscape: bool = False
    paper: Paper | None = None  # the document in which `page` was measured
    plain: bool = False  # LaTeX with a float or a longtable, and nothing else
    view: View = field(default_factory=View)  # already applied to the grid
