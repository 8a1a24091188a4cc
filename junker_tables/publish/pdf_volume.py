"""Writing a selection of tables as one PDF volume, each whole on a page if it can be."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby
from pathlib import Path

from junker_tables import limits
from junker_tables.algebra.bases import KINDS
from junker_tables.book.axes import renamings
from junker_tables.book.catalogue import TableKey, further_bases, weight_text
from junker_tables.book.grid import Grid
from junker_tables.book.transforms import compute_views
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import FileError, InputError, LimitError
from junker_tables.notation.labels import examples
from junker_tables.publish import pagination
from junker_tables.publish.pagination import Band
from junker_tables.publish.tex_runner import typeset
from junker_tables.render.captions import latex_caption
from junker_tables.render.latex import fill_table_template
from junker_tables.render.latex_layout import Layout, Typesetter
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import ARTICLE
from junker_tables.render.templates import fill

_Tables = list[tuple[TableKey, Iterator[str]]]

_MAX_ROWS_ON_SHARED_PAGE = 5  # in the first release's template, larger tables start a page


def check_length(keys: Sequence[TableKey]) -> None:
    """Refuse a selection of tables that has too many cells for one PDF."""
    cells = sum(count_partitions(key.weight) ** 2 for key in keys)
    if cells > limits.MAX_PDF_CELLS:
        raise LimitError(
            f"the selection has {cells:,} cells, above the limit of {limits.MAX_PDF_CELLS:,} for "
            "one PDF. Select fewer tables, or another format."
        )


def write(keys: Sequence[TableKey], options: Options, target: Path) -> bool:
    """Typeset the tables as the PDF `target`, and say whether that file has changed."""
    try:
        return typeset(_latex_source(keys, options), target)
    except FileError as error:
        undefined = re.search(r"Undefined control sequence (\\[A-Za-z]+)", str(error))
        if undefined and any(undefined[1] in name.latex for _, name in options.view.symbols):
            raise InputError(
                f"the PDF volume does not know {undefined[1]} of --symbols. Give a letter, or a "
                "macro of LaTeX itself."
            ) from None
        raise


def _latex_source(keys: Sequence[TableKey], options: Options) -> Iterator[str]:
    """The LaTeX document of the volume, piece by piece."""
    volume_options = Options(
        options.notation,
        options.style,
        templates=options.templates,
        caption=options.caption,
        view=options.view,
    )
    by_weight = [list(group) for _, group in groupby(keys, lambda key: key.weight)]
    return fill(
        "latex/volume.tex.j2",
        options.templates,
        width=pagination.WIDTH,
        height=pagination.HEIGHT,
        pages=_pages(keys, volume_options),
        headings={same_weight[0]: _heading(same_weight) for same_weight in by_weight},
        sections=(_section(same_weight, volume_options) for same_weight in by_weight),
        kinds=KINDS,
        modern=options.notation != "junker",
        classical=options.notation == "classical",
        examples=examples(options.notation, "latex"),
        further=further_bases(keys),
    )


def _pages(keys: Sequence[TableKey], options: Options) -> Iterator[list[tuple[Band, _Tables]]]:
    """For each page of the volume, its bands, each with the LaTeX of its tables."""
    tables = list(compute_views(keys, options.view))
    typesetters = [Typesetter(t, options.notation, options.style == "equations") for t in tables]

    def contents(band: Band) -> _Tables:
        placed = enumerate(band.layouts, start=band.first)
        return [(keys[i], _fragment(tables[i], options, layout)) for i, layout in placed]

    captions = [_caption(table, options) for table in tables] if options.view else []
    for page in pagination.paginate(keys, typesetters, captions):
        yield [(band, contents(band)) for band in page]


def _section(keys: Sequence[TableKey], options: Options) -> tuple[str, bool, Iterator[str]]:
    """The tables of one weight, in the form that the first release's template expects.

    Users may still have copies of that template. It takes the heading, whether the tables may share
    a page with the previous weight, and their LaTeX for its narrower page.
    """

    def body(table: Grid) -> Iterator[str]:
        typesetter = Typesetter(table, options.notation, options.style == "equations")
        return _fragment(table, options, typesetter.fitted(replace(ARTICLE, height=580.0), 0))

    small = count_partitions(keys[0].weight) <= _MAX_ROWS_ON_SHARED_PAGE
    return _heading(keys), small, chain.from_iterable(map(body, compute_views(keys, options.view)))


def _fragment(table: Grid, options: Options, layout: Layout) -> Iterator[str]:
    """The LaTeX of one table in the volume, with its title and caption."""
    title = table.title.replace("Nr. ", "Nr.~")
    text = _caption(table, options)
    name = rf"\textbf{{{title}}}"
    return fill_table_template(
        table, options, layout, "float", title, rf"{name}\endgraf {text}", name=name
    )


def _caption(table: Grid, options: Options) -> str:
    text = latex_caption(options.caption) if options.caption else table.description.capitalize()
    # The volume's key explains the standard letters, so the caption must explain the user's.
    if renamed := renamings([table.rows, table.columns], options.notation, "latex"):
        pairs = ", ".join(f"${name}$ for ${usual}$" for name, usual in renamed)
        return f"{text.removesuffix('.')}, with {pairs}"
    return text


def _heading(keys: Sequence[TableKey]) -> str:
    """The heading above the tables of one weight, such as "Weight (2,1): Nr.~25--30"."""
    numbers = [str(key.number) for key in keys if key.number]
    weight = f"Weight ({weight_text(keys[0].weight)})"
    if not numbers:
        return weight
    if len(numbers) == len(KINDS):
        return f"{weight}: Nr.~{numbers[0]}--{numbers[-1]}"
    return f"{weight}: Nr.~{', '.join(numbers)}"
