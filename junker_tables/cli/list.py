"""The command `junker-tables list`, which prints the catalogue of tables."""

from functools import cache

import click

from junker_tables.book.catalogue import weight_text
from junker_tables.book.selection import select
from junker_tables.cli.options import selection_options
from junker_tables.cli.output import say
from junker_tables.combinatorics import count_partitions


@click.command("list")
@selection_options
def command(
    weights: tuple[str, ...], numbers: tuple[str, ...], kinds: tuple[str, ...], max_size: int
) -> None:
    """List tables with their numbers, weights, kinds and sizes, without computing them.

    Unless you select tables, you get Junker's Nr. 1-108.

    \b
      junker-tables list --number 47-49
    """
    size = cache(count_partitions)
    lines = [("Nr.", "weight", "kind", "size", "rows", "columns", "file")]
    lines += [
        (
            str(key.number or "-"),
            weight_text(key.weight),
            key.kind,
            str(size(key.weight)),
            key.row_basis,
            key.column_basis,
            key.stem,
        )
        for key in select(weights, numbers, kinds, max_size, computed=False)
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    row_format = "  ".join(f"{{:{side}{n}}}" for side, n in zip("><<><<<", widths, strict=True))
    say(*(row_format.format(*line).rstrip() for line in lines))
