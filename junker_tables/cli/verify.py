"""The command `junker-tables verify`, which checks the computed tables."""

import click

from junker_tables.book.checks import CHECKS, verify
from junker_tables.book.selection import select
from junker_tables.cli import statuses
from junker_tables.cli.options import selection_options
from junker_tables.cli.output import say


@click.command("verify")
@selection_options
def command(
    weights: tuple[str, ...], numbers: tuple[str, ...], kinds: tuple[str, ...], max_size: int
) -> None:
    """Compute tables and check them in exact arithmetic.

    \b
      junker-tables verify --weight 4,3

    The checks are Junker's own controls, and a comparison of both sides of every row at random
    points. Unless you select tables, Junker's Nr. 1-108 are checked. The exit status is 0 if every
    check holds, and 1 if not. To check files, use `diff`.
    """
    outcomes = list(verify(select(weights, numbers, kinds, max_size)))
    for check in CHECKS:
        results = [outcome for outcome in outcomes if outcome.check == check]
        if results:
            faults = [f"  {key.title}: row {row + 1}" for _, key, row in results if row is not None]
            count = "1 table" if len(results) == 1 else f"{len(results)} tables"
            say(f"{'FAILED' if faults else 'ok':<6}  {check} ({count})", *faults)
    if any(outcome.row is not None for outcome in outcomes):
        raise click.exceptions.Exit(statuses.NEGATIVE)
