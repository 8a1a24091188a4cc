"""Markdown as GitHub renders it, or as pandoc reads it."""

from collections.abc import Iterable, Iterator

from junker_tables.book.grid import Grid
from junker_tables.notation.cells import blank_zero
from junker_tables.notation.symbols import Script
from junker_tables.render.captions import markdown_caption
from junker_tables.render.options import Options
from junker_tables.render.templates import fill

# GitHub is reported to give up on a page after about 2,000 formulas. So cells are plain text, and
# the labels of a very large table are too.
_MOST_FORMULAS = 1_500


def render(table: Grid, options: Options) -> Iterator[str]:
    pandoc = options.flavor == "pandoc"
    typeset = pandoc or len(table.rows.keys) + len(table.columns.keys) <= _MOST_FORMULAS
    script: Script = "latex" if typeset else "plain"
    # Between bare dollars GitHub would eat backslashes and underscores.
    formula = "${}$" if pandoc else "$`{}`$"
    enclose = (formula if typeset else "`{}`").format
    caption = options.caption and markdown_caption(options.caption, formula)
    if options.style == "equations":
        identities = table.identities(options.notation, script)
        return fill(
            "markdown/equations.md.j2",
            options.templates,
            table=table,
            caption=caption,
            identities=(
                _by_terms(left, terms) if pandoc else enclose(" ".join([left, "=", *terms]))
                for left, terms in identities
            ),
        )
    rows = list(map(enclose, table.rows.labels(options.notation, script)))
    return fill(
        "markdown/table.md.j2",
        options.templates,
        table=table,
        caption=caption,
        columns=list(map(enclose, table.columns.labels(options.notation, script))),
        rows=zip(rows, table.texts(blank_zero), strict=True),
        joined=lambda separator: zip(rows, table.lines(separator, ""), strict=True),
        blocks=_blocks(table, options) if pandoc else (),
    )


def _by_terms(left: str, terms: list[str]) -> str:
    """TeX breaks a formula after a sign. Here that is an empty one, before the whole term."""
    text = " ".join([left, "=", terms[0], *(rf"\mathbin{{}}{{{term}}}" for term in terms[1:])])
    return f"${text}$".replace(r"\tfrac", r"\frac")  # for the former, Word has 1/2 a


def _blocks(table: Grid, options: Options) -> Iterable[object]:
    from junker_tables.render import arranging

    return arranging.for_pandoc(table, options)
