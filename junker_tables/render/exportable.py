"""What the public classes of tables share: labels, text and export."""

from collections.abc import Iterator
from typing import Any

from junker_tables.arguments import as_choice
from junker_tables.book.grid import Grid
from junker_tables.notation.labels import NOTATIONS
from junker_tables.notation.sums import latex_number
from junker_tables.render.formats import TEXT_FORMATS, render
from junker_tables.render.options import STYLES, Options

_MOST_SHOWN = 40  # rows or columns that a notebook typesets without a long wait


class Exportable:
    _grid: Grid
    _style = "table"

    @property
    def rows(self) -> tuple[str, ...]:
        """The labels of the rows in plain notation, from top to bottom.

        >>> from junker_tables import get_table
        >>> get_table(18).rows
        ('sum(x1*y1)', 'sum(x1*y2)')
        """
        return tuple(self._grid.rows.labels("junker", "plain"))

    @property
    def columns(self) -> tuple[str, ...]:
        """The labels of the columns in plain notation, from left to right.

        >>> from junker_tables import get_table
        >>> get_table(18).columns
        ('a1*a2', 'a12')
        """
        return tuple(self._grid.columns.labels("junker", "plain"))

    def render(self, format: str, *, notation: str = "junker", style: str | None = None) -> str:
        """The text of the file that `junker-tables generate` writes.

        Args:
            format: "latex", "typst", "markdown", "csv", "json" or "html".
            notation: "junker" for labels such as a112, "modern" for e[2,1], or "classical" for e3.
            style: "table" for a grid, or "equations" for one identity a row.

        >>> from junker_tables import get_table
        >>> print(get_table(18).render("csv"))
        ,a1*a2,a12
        sum(x1*y1),1,-1
        sum(x1*y2),0,1
        """
        options = Options(
            as_choice(notation, "notation", NOTATIONS),
            as_choice(style or self._style, "style", STYLES),
        )
        return "".join(render(self._grid, as_choice(format, "format", TEXT_FORMATS), options))

    def to_sympy(self) -> Any:
        """The entries as a SymPy `Matrix` of exact numbers.

        >>> from junker_tables import get_table
        >>> get_table(18).to_sympy().tolist()
        [[1, -1], [0, 1]]
        """
        from sympy import Matrix, Rational

        return Matrix([[Rational(n, below) for n in row] for below, row in self._grid.cells])

    def __len__(self) -> int:
        return len(self._grid.cells)

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def _repr_latex_(self) -> str | None:
        grid = self._grid
        if (width := len(grid.columns.keys)) > _MOST_SHOWN:
            return None
        head = " & ".join(["", *grid.columns.labels("junker", "latex")])
        cells = grid.texts(lambda n, d: latex_number(n, d) if n else "")
        labels = grid.rows.labels("junker", "latex")
        body = " \\\\\n".join(" & ".join([a, *b]) for a, b in zip(labels, cells, strict=True))
        return (
            f"$$\\begin{{array}}{{l|{'r' * width}}}\n{head} \\\\ \\hline\n{body}\n\\end{{array}}$$"
        )
