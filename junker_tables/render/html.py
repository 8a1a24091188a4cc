"""HTML: each page holds its own style and script, so that it works alone and with no network."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import quote

from junker_tables.book.axes import renamings
from junker_tables.book.catalogue import BOOK, TableKey, further_bases, key_of_stem, kinds_among
from junker_tables.book.grid import Axis, Grid
from junker_tables.notation.cells import blank_zero
from junker_tables.notation.labels import Notation, examples
from junker_tables.render import csv, latex
from junker_tables.render.options import Options
from junker_tables.render.templates import fill

_MOST_EMBEDDED = 40_000  # cells; a page of more would be swollen by its downloads


def render(table: Grid, options: Options) -> Iterator[str]:
    """The web page of a table, piece by piece."""

    def labels(axis: Axis) -> list[tuple[str, str]]:
        shown, copied = (axis.labels(options.notation, script) for script in ("html", "latex"))
        return list(zip(shown, copied, strict=True))

    key = key_of_stem(table.stem)
    return fill(
        "html/table.html.j2",
        options.templates,
        table=table,
        key=key,
        caption=options.caption,
        renamings=renamings([table.rows, table.columns], options.notation, "unicode"),
        columns=labels(table.columns),
        rows=zip(labels(table.rows), table.texts(_cell), strict=True),
        plain=[axis.labels(options.notation, "plain") for axis in (table.rows, table.columns)],
        neighbours=_neighbours(key) if key else {},
        siblings=_siblings(key) if key else [],
        downloads=_downloads(table, options),
        **key_to_symbols([key] if key else [], options.notation),
    )


def key_to_symbols(keys: Sequence[TableKey], notation: Notation) -> dict[str, Any]:
    """The variables for the template that explains the symbols in the given tables."""
    further = further_bases(keys)
    if keys and all(key.has_schur for key in keys):
        notation = "classical"
    return {
        "example": examples(notation, "html") | {"notation": notation},
        "typed": examples(notation, "plain"),
        "further": further,
    }


def _siblings(key: TableKey) -> list[TableKey]:
    return [TableKey(key.weight, kind) for kind in kinds_among([key])]


def _neighbours(key: TableKey) -> dict[str, TableKey | None]:
    tables = BOOK if key.number else _siblings(key)
    place = tables.index(key)
    around = [None, *tables, None]
    return {"prev": around[place], "next": around[place + 2]}


def _downloads(table: Grid, options: Options) -> Iterator[tuple[str, str, str]]:
    """The downloads on a table's page: each format's name, a file name, and a data URL."""
    if len(table.cells) * len(table.columns.keys) <= _MOST_EMBEDDED:
        plain = replace(options, bare=False, uncut=False, standalone=False)
        for name, extension, renderer in ("LaTeX", "tex", latex), ("CSV", "csv", csv):
            text = _quoted("".join(renderer.render(table, plain)))
            yield name, f"{table.stem}.{extension}", f"data:application/octet-stream,{text}"


def _quoted(text: str) -> str:
    """Percent-encode a text for a URL.

    `quote` alone would go through a long text one byte at a time.

    >>> _quoted("5% of $½$")
    '5%25%20of%20$%C2%BD$'
    """
    for character in "%", *set(text) - {"%"}:
        text = text.replace(character, quote(character, safe="$/*=()"))
    return text


def _cell(numerator: int, denominator: int) -> str:
    return blank_zero(numerator, denominator).replace("-", "−")
