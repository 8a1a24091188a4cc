"""A progress bar for long runs, on a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from junker_tables.cli import output


@contextmanager
def progress(count: int, things: str, work: int, least: int) -> Iterator[Callable[[int], object]]:
    """Show a progress bar for `count` things that together take `work`.

    The context gives a function to call with the work of each finished thing. If the whole work is
    below `least`, there is no bar.
    """
    if work < least or not sys.stderr.isatty():
        yield lambda done: None
        return
    output.clear_line()
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        task, finished = bar.add_task(f"0 of {count} {things}", total=work), []

        def advance(done: int) -> None:
            finished.append(done)
            bar.update(task, advance=done, description=f"{len(finished)} of {count} {things}")

        yield advance
