"""HTML: each page holds its own style and script, so that it works alone and with no network."""

from collections.abc import Iterator

from junker_tables.book.grid import Axis, Grid
from junker_tables.notation.cells import blank_zero
from junker_tables.render.options import Options
from junker_tables.render.templates import fill


def render(table: Grid, options: Options) -> Iterator[str]:
    def labels(axis: Axis) -> list[tuple[str, str]]:
        shown, copied = (axis.labels(options.notation, script) for script in ("html", "latex"))
        return list(zip(shown, copied, strict=True))

    return fill(
        "html/table.html.j2",
        options.templates,
        table=table,
        columns=labels(table.columns),
        rows=zip(labels(table.rows), table.texts(_cell), strict=True),
    )


def _cell(numerator: int, denominator: int) -> str:
    return blank_zero(numerator, denominator).replace("-", "−")
