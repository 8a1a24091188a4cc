"""`junker-tables show`."""

import click

from junker_tables.book.grid import compute_grids
from junker_tables.book.selection import select
from junker_tables.cli.options import (
    check_selection,
    confirmed,
    rendering_options,
    selection_options,
)
from junker_tables.cli.tables import print_tables, table_format_option
from junker_tables.errors import InputError
from junker_tables.render.options import Options


@click.command("show")
@click.argument("number", nargs=-1)
@selection_options
@table_format_option
@rendering_options
def command(
    number: tuple[str, ...],
    weights: tuple[str, ...],
    numbers: tuple[str, ...],
    kinds: tuple[str, ...],
    max_size: int,
    format_name: str,
    options: Options,
) -> None:
    """Print a table in the terminal, or in one format to standard output.

    \b
      junker-tables show 48
      junker-tables show --weight 4,3 --kind f --format latex
    """
    if not (number or numbers or weights):
        raise InputError("name a table, as in `show 48` or `show --weight 4,3 --kind f`.")
    keys = select(weights, number + numbers, kinds, max_size)
    check_selection(options, keys)
    options = confirmed(options, [format_name], lambda: compute_grids(keys))
    print_tables(compute_grids(keys), len(keys), format_name, options)
