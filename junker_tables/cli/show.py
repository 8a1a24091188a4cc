"""The command `junker-tables show`, which prints tables to standard output."""

import click

from junker_tables.book.selection import select
from junker_tables.book.transforms import compute_views
from junker_tables.cli.grouped_help import GroupedCommand
from junker_tables.cli.options import (
    fitted_to_paper,
    rendering_options,
    selection_options,
)
from junker_tables.cli.table_printing import print_tables, table_format_option
from junker_tables.errors import InputError
from junker_tables.export.option_checks import check_selection
from junker_tables.render.options import Options


@click.command("show", cls=GroupedCommand)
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

    NUMBER is Junker's number of the table, from 1 to 108. Select any other table by its weight
    and kind.

    \b
      junker-tables show 48
      junker-tables show 66 --rows 1-3 --columns 2,5
      junker-tables show --weight 4,3 --kind f --format latex
    """
    if not (number or numbers or weights):
        raise InputError("name a table, as in `show 48` or `show --weight 4,3 --kind f`.")
    keys = select(weights, number + numbers, kinds, max_size)
    check_selection(options, keys, [format_name])
    options = fitted_to_paper(options, [format_name], lambda: compute_views(keys, options.view))
    print_tables(compute_views(keys, options.view), len(keys), format_name, options)
