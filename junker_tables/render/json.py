"""JSON: partitions as lists of vectors, and exact cells as strings."""

from collections.abc import Iterator

from junker_tables.book.grid import Grid
from junker_tables.render.options import Options
from junker_tables.render.templates import fill
from junker_tables.textio.numbers import exact


def render(table: Grid, options: Options) -> Iterator[str]:
    """The text of a table as JSON, piece by piece."""
    return fill(
        "json/table.json.j2",
        options.templates,
        table=table,
        row_labels=table.rows.labels(options.notation, "plain"),
        column_labels=table.columns.labels(options.notation, "plain"),
        entries=table.texts(exact),
        joined=table.lines,
    )
