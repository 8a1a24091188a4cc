"""Markdown as GitHub renders it, or as pandoc reads it."""

import re
from collections.abc import Iterator
from itertools import accumulate

from junker_tables.book.grid import Grid
from junker_tables.errors import InputError
from junker_tables.notation.cells import blank_zero
from junker_tables.notation.symbols import Script
from junker_tables.render import layout_choice
from junker_tables.render.captions import markdown_caption, title_of
from junker_tables.render.options import Options
from junker_tables.render.templates import fill
from junker_tables.textio.notes import note

# GitHub is reported to give up on a page after about 2,000 formulas. So cells are plain text, and
# the labels of a very large table are too.
_MOST_FORMULAS = 1_500
_TERMS_IN_A_FLOAT = 120  # of identities; about two thirds of a page of Quarto's PDF


def render(table: Grid, options: Options) -> Iterator[str]:
    """The text of a table as Markdown, piece by piece."""
    pandoc = options.flavor == "pandoc"
    typeset = pandoc or len(table.rows.keys) + len(table.columns.keys) <= _MOST_FORMULAS
    script: Script = "latex" if typeset else "plain"
    # Between bare dollars GitHub would eat backslashes and underscores.
    formula = "${}$" if pandoc else "$`{}`$"
    enclose = (formula if typeset else "`{}`").format
    caption = options.caption and markdown_caption(options.caption, formula)
    label = _label(table, options)
    text = caption or _description(table, has_heading=not label)
    context = {"table": table, "caption": caption, "text": text, "label": label}
    if options.style == "equations":
        identities = table.identities(options.notation, script)
        return fill(
            "markdown/equations.md.j2",
            options.templates,
            **context,
            identities=(
                _by_terms(left, terms) if pandoc else enclose(" ".join([left, "=", *terms]))
                for left, terms in identities
            ),
            floating=_identities_in_a_float(table) if label else 0,
        )
    rows = list(map(enclose, table.rows.labels(options.notation, script)))
    blocks = layout_choice.for_pandoc(table, options) if pandoc else []
    return fill(
        "markdown/table.md.j2",
        options.templates,
        **context,
        legend=layout_choice.legend_of(table, options, blocks),
        columns=list(map(enclose, table.columns.labels(options.notation, script))),
        rows=zip(rows, table.texts(blank_zero), strict=True),
        joined=lambda separator: zip(rows, table.lines(separator, ""), strict=True),
        blocks=blocks,
    )


def _description(table: Grid, has_heading: bool) -> str:
    sentence = f"{table.description[0].upper()}{table.description[1:]}."
    return sentence if has_heading else f"{sentence} {title_of(table)}."


def _label(table: Grid, options: Options) -> str:
    """The identifier of the table, if the user has asked for one and it can have one."""
    if options.latex_caption:
        note("Markdown leaves out --latex-caption. It takes --caption.")
    if not options.label and options.label_prefix is None:
        return ""
    if options.flavor != "pandoc":
        note("GitHub's Markdown has no labels. With --flavor pandoc it gets yours.")
        return ""
    label = layout_choice.with_user_label(table, options).reference
    if not re.fullmatch(r"[A-Za-z][\w:.-]*", label):
        raise InputError(
            f"pandoc's Markdown cannot take the label {label!r}. Begin it with a letter, as in "
            "tbl-a, and leave out / and +."
        )
    if not label.startswith(("tbl-", "tbl:")):  # the latter is for pandoc-crossref
        note("Quarto numbers a table only if its label begins with tbl-.")
    return label


def _identities_in_a_float(table: Grid) -> int:
    """The number of identities that go into the float which Quarto makes of a labelled table.

    A float cannot break, so the other identities follow it.
    """
    totals = accumulate(len(list(row.terms())) + 5 for row in table.cells)  # 5 for a short line
    return max(1, sum(total <= _TERMS_IN_A_FLOAT for total in totals))


def _by_terms(left: str, terms: list[str]) -> str:
    """Write an identity for pandoc so that TeX can break it before each term.

    TeX breaks a formula after a sign, so an empty sign stands before the whole term.
    """
    text = " ".join([left, "=", terms[0], *(rf"\mathbin{{}}{{{term}}}" for term in terms[1:])])
    return f"${text}$".replace(r"\tfrac", r"\frac")  # for the former, Word has 1/2 a
