"""A selection as one typeset volume. Each table is whole on its page, if a page can hold it."""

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
from junker_tables.publish.pagination import Shelf
from junker_tables.publish.tex_runner import typeset
from junker_tables.render.captions import latex_caption
from junker_tables.render.latex import filled
from junker_tables.render.latex_layout import Layout, Typesetter
from junker_tables.render.options import Options
from junker_tables.render.page import ARTICLE
from junker_tables.render.templates import fill

_Tables = list[tuple[TableKey, Iterator[str]]]

_SHARES_A_PAGE = 5  # rows; in the first release's template, a larger weight starts a page


def check_length(keys: Sequence[TableKey]) -> None:
    cells = sum(count_partitions(key.weight) ** 2 for key in keys)
    if cells > limits.MAX_PDF_CELLS:
        raise LimitError(
            f"the selection has {cells:,} cells, above the limit of {limits.MAX_PDF_CELLS:,} for "
            "one PDF. Select fewer tables, or another format."
        )


def write(keys: Sequence[TableKey], options: Options, target: Path) -> bool:
    """Returns whether the file is new or changed."""
    try:
        return typeset(source(keys, options), target)
    except FileError as error:
        undefined = re.search(r"Undefined control sequence (\\[A-Za-z]+)", str(error))
        if undefined and any(undefined[1] in name.latex for _, name in options.view.symbols):
            raise InputError(
                f"the PDF volume does not know {undefined[1]} of --symbols. Give a letter, or a "
                "macro of LaTeX itself."
            ) from None
        raise


def source(keys: Sequence[TableKey], options: Options) -> Iterator[str]:
    plain = Options(
        options.notation,
        options.style,
        templates=options.templates,
        caption=options.caption,
        view=options.view,
    )
    weights = [list(group) for _, group in groupby(keys, lambda key: key.weight)]
    return fill(
        "latex/volume.tex.j2",
        options.templates,
        width=pagination.WIDTH,
        height=pagination.HEIGHT,
        pages=_pages(keys, plain),
        headings={same[0]: _heading(same) for same in weights},
        sections=(_section(same, plain) for same in weights),
        kinds=KINDS,
        modern=options.notation != "junker",
        classical=options.notation == "classical",
        examples=examples(options.notation, "latex"),
        further=further_bases(keys),
    )


def _pages(keys: Sequence[TableKey], options: Options) -> Iterator[list[tuple[Shelf, _Tables]]]:
    tables = list(compute_views(keys, options.view))
    typesetters = [Typesetter(t, options.notation, options.style == "equations") for t in tables]

    def contents(shelf: Shelf) -> _Tables:
        placed = enumerate(shelf.layouts, start=shelf.first)
        return [(keys[i], _fragment(tables[i], options, layout)) for i, layout in placed]

    captions = [_caption(table, options) for table in tables] if options.view else []
    for page in pagination.pages(keys, typesetters, captions):
        yield [(shelf, contents(shelf)) for shelf in page]


def _section(keys: Sequence[TableKey], options: Options) -> tuple[str, bool, Iterator[str]]:
    """What a user's copy of the first release's template takes, for its narrower page."""

    def body(table: Grid) -> Iterator[str]:
        typesetter = Typesetter(table, options.notation, options.style == "equations")
        return _fragment(table, options, typesetter.fitted(replace(ARTICLE, height=580.0), 0))

    small = count_partitions(keys[0].weight) <= _SHARES_A_PAGE
    return _heading(keys), small, chain.from_iterable(map(body, compute_views(keys, options.view)))


def _fragment(table: Grid, options: Options, layout: Layout) -> Iterator[str]:
    title = table.title.replace("Nr. ", "Nr.~")
    text = _caption(table, options)
    name = rf"\textbf{{{title}}}"
    return filled(table, options, layout, "float", title, rf"{name}\endgraf {text}", name=name)


def _caption(table: Grid, options: Options) -> str:
    text = latex_caption(options.caption) if options.caption else table.description.capitalize()
    # The volume's key has our letters.
    if renamed := renamings([table.rows, table.columns], options.notation, "latex"):
        pairs = ", ".join(f"${name}$ for ${usual}$" for name, usual in renamed)
        return f"{text.removesuffix('.')}, with {pairs}"
    return text


def _heading(keys: Sequence[TableKey]) -> str:
    numbers = [str(key.number) for key in keys if key.number]
    named = f"{numbers[0]}--{numbers[-1]}" if len(numbers) == len(KINDS) else ", ".join(numbers)
    return f"Weight ({weight_text(keys[0].weight)})" + f": Nr.~{named}" * bool(numbers)
