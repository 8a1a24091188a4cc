"""A progress bar for long runs, on a terminal only."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from junker_tables.book.catalogue import TableKey
from junker_tables.cli import output

_LONG_RUN = 500_000  # cells


@contextmanager
def progress(keys: Sequence[TableKey]) -> Iterator[Callable[[TableKey], object]]:
    """Gives a function to call with each finished table. The bar measures cells."""
    total = sum(key.cells for key in keys) if sys.stderr.isatty() else 0
    if total < _LONG_RUN:
        yield lambda key: None
        return
    output.clear_line()
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        task, finished = bar.add_task(f"0 of {len(keys)} tables", total=total), []

        def advance(key: TableKey) -> None:
            finished.append(key)
            bar.update(
                task, advance=key.cells, description=f"{len(finished)} of {len(keys)} tables"
            )

        yield advance
