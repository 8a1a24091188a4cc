"""`junker-tables verify`."""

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
    """Compute tables and check them, in exact arithmetic. By default, Junker's Nr. 1-108.

    The status is 0 if every check holds, and 1 if not. To check files, use `diff`.
    """
    outcomes = list(verify(select(weights, numbers, kinds, max_size)))
    for check in CHECKS:
        if mine := [outcome for outcome in outcomes if outcome.check == check]:
            faults = [f"  {key.title}: row {row + 1}" for _, key, row in mine if row is not None]
            count = f"{len(mine)} table{'s' * (len(mine) > 1)}"
            say(f"{'FAILED' if faults else 'ok':<6}  {check} ({count})", *faults)
    if any(outcome.row is not None for outcome in outcomes):
        raise click.exceptions.Exit(statuses.NEGATIVE)
