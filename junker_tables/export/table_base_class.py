"""What the public classes of tables share: labels, text and export."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from importlib.util import find_spec
from os import PathLike
from typing import Any

import numpy as np

from junker_tables.arguments import as_choice
from junker_tables.book.grid import Grid
from junker_tables.errors import InputError, JunkerError
from junker_tables.export.option_checks import as_options
from junker_tables.export.view_arguments import as_view
from junker_tables.notation.sums import latex_number
from junker_tables.render.formats import TEXT_FORMATS, render
from junker_tables.render.options import Options

LineSelection = str | int | slice | Iterable[Any] | None
"""Some rows or columns. None stands for all."""

_MOST_SHOWN = 40  # rows or columns that a notebook typesets without a long wait


class Exportable:
    """The base of the public classes of tables: their labels, `render` and the conversions."""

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

    def render(
        self,
        format: str,
        *,
        notation: str = "junker",
        style: str | None = None,
        rows: LineSelection = None,
        columns: LineSelection = None,
        points: int | None = None,
        transpose: bool = False,
        common_denominator: bool = False,
        symbols: str | Mapping[str, str] | None = None,
        fit: str | PathLike[str] | None = None,
        width: str | None = None,
        height: str | None = None,
        two_column: bool = False,
        landscape: bool = False,
        caption: str | None = None,
        latex_caption: str | None = None,
        label: str | None = None,
        label_prefix: str | None = None,
        plain: bool = False,
        bare: bool = False,
        uncut: bool = False,
        standalone: bool = False,
        flavor: str = "github",
        templates: str | PathLike[str] | None = None,
    ) -> str:
        """The text of the file that `junker-tables generate` writes with the same options.

        Args:
            format: "latex", "typst", "markdown", "csv", "json", "html", or another text format.
            notation: "junker" for labels such as a112, "modern" for e[2,1], or "classical" for e3.
            style: "table" for a grid, or "equations" for one identity a row.
            rows, columns: only these, as for `Table.select`.
            points: the table for so many points, without what vanishes there.
            transpose: each function is expanded in a column.
            common_denominator: whole numbers, with each row's denominator in its label.
            symbols: your own letters, as "e=E, x=u" or as a dictionary.
            fit: the main file of a paper, whose page TeX measures.
            width, height: or the size of the text, such as "170mm".
            two_column: for a class with two columns.
            landscape: turn a table that then needs fewer pieces.
            caption, latex_caption: your own caption, as text or as LaTeX.
            label, label_prefix: the name for references to the table, or its beginning.
            plain: LaTeX as a float or a longtable, and nothing else.
            bare, uncut: without float or caption; and so, as one tabular of any size.
            standalone: LaTeX as a complete document.
            flavor: "github", or "pandoc" for LaTeX and Markdown that pandoc is to read.
            templates: a folder with templates that take the place of the built-in ones.

        >>> from junker_tables import get_table
        >>> print(get_table(18).render("csv", symbols="e=E"))
        ,E1*E2,E12
        sum(x1*y1),1,-1
        sum(x1*y2),0,1
        """
        format = as_choice(format, "format", TEXT_FORMATS)
        options = as_options(
            {
                "notation": notation,
                "style": style or self._style,
                "view": as_view((), (), points, common_denominator, transpose, symbols),
                "fit": fit,
                "width": width,
                "height": height,
                "two_column": two_column,
                "landscape": landscape,
                "caption": caption,
                "latex_caption": latex_caption,
                "label": label,
                "label_prefix": label_prefix,
                "plain": plain,
                "bare": bare,
                "uncut": uncut,
                "standalone": standalone,
                "flavor": flavor,
                "templates": templates,
            }
        )
        grid = self._to_render(rows, columns, options, format)
        if options.paper and format == "latex":
            options = options.paper.fit_tables(options, lambda: [grid])
        return "".join(render(grid, format, options))

    def _to_render(
        self, rows: LineSelection, columns: LineSelection, options: Options, format: str
    ) -> Grid:
        if rows is not None or columns is not None or options.view:
            raise InputError(
                "rows, columns, points, transpose, common_denominator and symbols are for the "
                "tables of get_table. Leave them out."
            )
        return self._grid

    def to_numpy(self, dtype: Any = object) -> Any:
        """The entries as a NumPy array, which `np.array(table)` gives too.

        Args:
            dtype: `object` for exact `Fraction`s, or `float`. An integer type is refused unless
                it holds every entry exactly.

        >>> from junker_tables import get_table
        >>> get_table(18).to_numpy(float).tolist()
        [[1.0, -1.0], [0.0, 1.0]]
        """
        exact = np.empty((len(self), len(self._grid.columns.keys)), object)
        for i, (denominator, numerators) in enumerate(self._grid.cells):
            exact[i] = [Fraction(numerator, denominator) for numerator in numerators]
        try:
            entries = exact.astype(dtype, copy=False)
            if entries.dtype.kind in "Ofc" or (entries.astype(object) == exact).all():
                return entries
        except (OverflowError, TypeError):
            pass
        raise InputError(
            f"the dtype {dtype!r} cannot hold the entries of {self._grid.title}. Give object for "
            "exact numbers, or float."
        )

    def to_pandas(self, dtype: Any = object) -> Any:
        """The table as a pandas `DataFrame`, with its labels. It needs pandas to be installed.

        Args:
            dtype: as for `to_numpy`.

        >>> from junker_tables import get_table
        >>> float(get_table(18).to_pandas(float).loc["sum(x1*y1)", "a12"])
        -1.0
        """
        if not find_spec("pandas"):
            raise JunkerError("to_pandas needs pandas. Run `pip install pandas`, or use to_numpy.")
        from pandas import DataFrame

        return DataFrame(self.to_numpy(dtype), index=list(self.rows), columns=list(self.columns))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy(object if dtype is None else dtype)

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
