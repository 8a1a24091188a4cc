"""CSV: a header row, a label column in plain notation, and exact cells."""

from collections.abc import Iterator

from junker_tables.book.grid import Grid
from junker_tables.render.options import Options
from junker_tables.render.templates import fill
from junker_tables.textio.numbers import exact


def render(table: Grid, options: Options) -> Iterator[str]:
    """The text of a table as CSV, piece by piece."""
    labels = table.rows.labels(options.notation, "plain")
    return fill(
        "csv/table.csv.j2",
        options.templates,
        table=table,
        columns=table.columns.labels(options.notation, "plain"),
        rows=zip(labels, table.texts(exact), strict=True),
        joined=lambda separator: zip(labels, table.lines(separator), strict=True),
    )
