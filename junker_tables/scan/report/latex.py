"""A survey as a list of errata, which a paper can input."""

import re
from collections.abc import Iterator

from junker_tables.render.templates import fill
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.identify.transformed_tables import whole_of
from junker_tables.scan.judge.cells import Side
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.report import errata, fault_wording
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.textio.escaping import latex_text

_MOST_IN_A_FLOAT = 25  # lines, which fit on a page of 12 point type with the caption
_LONGEST_TEXT = 30  # characters of an entry that is no number


def report(survey: Survey) -> Iterator[str]:
    """The text of the list of errata in LaTeX, piece by piece."""
    listed = errata.errata(survey)
    header = ["table", "page", "row", "column", listed.printed, listed.right]
    lines = [header, *map(_cells, listed.cases)]
    if not listed.has_pages:
        lines = [[line[0], *line[2:]] for line in lines]
    return fill(
        "latex/errata.tex.j2",
        None,
        caption=_text(listed.caption),
        header=lines[0],
        pieces=[lines[k : k + _MOST_IN_A_FLOAT] for k in range(1, len(lines), _MOST_IN_A_FLOAT)],
        alignment="lrllrr" if listed.has_pages else "lllrr",
    )


def _cells(case: Case) -> list[str]:
    table = case.table.cells
    start = [_text(names.name(table.key)).replace("Nr. ", "Nr.~"), errata.page(case)]
    row, column = _label(case, "row", case.lines[0]), _label(case, "column", case.lines[1])
    if fault := case.fault:
        named = fault.places if len(fault.places) <= 2 else (fault.places[0], fault.places[-1])
        glue = " and " if named == fault.places else r", \dots, "
        labels = glue.join(_label(case, fault.side, place) for place in named)
        return [
            *start,
            _sentence(fault_wording.line_fault(fault) + (f": {labels}" if labels else "")),
        ]
    if case.finding == "label":
        side, printed = "row" if row else "column", _text(_short(errata.printed(case)))
        return [*start, _sentence(f"the label of the {side} {row or column} reads {printed}")]
    right = _entry(case.computed) if case.cell else "no cell"
    return [*start, row, column, _entry(errata.printed(case)), right]


def _sentence(text: str) -> str:
    """A cell that spans the last four columns, and is broken so that it does not widen them."""
    return rf"\multicolumn{{4}}{{p{{.62\linewidth}}@{{}}}}{{\raggedright {text}}}"


def _label(case: Case, side: Side, place: int | None) -> str:
    """The label of a row or column in LaTeX, or its number if it has no label."""
    if place is None:
        return ""
    table = case.table.cells
    if whole_of(table.key).kind:
        return f"${names.label(table, side, place, 'latex')}$"
    return _text(_short(names.label(table, side, place))) or str(place + 1)


def _entry(text: str) -> str:
    r"""An entry in LaTeX: a number in math mode, and anything else as text.

    >>> print(_entry("-2/3"), _entry("29.5"), _entry("1_O"))
    $-\tfrac{2}{3}$ $29.5$ 1\_O
    """
    if fraction := re.fullmatch(r"(-?)([0-9]+)/([0-9]+)", text):
        return r"${}\tfrac{{{}}}{{{}}}$".format(*fraction.groups())
    return f"${text}$" if re.fullmatch(r"-?[0-9]*\.?[0-9]+", text) else _text(_short(text))


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _text(text: str) -> str:
    r"""A text escaped for LaTeX.

    A sign that pdfLaTeX may lack is given by its code, so that the paper always compiles.

    >>> print(_text("[ж] é"))
    {[}U+0436] \'{e}
    """
    written = re.sub(r"[^\0-\x7f]", lambda sign: f"U+{ord(sign[0]):04X}", latex_text(text))
    return re.sub(r"^[\[*]", r"{\g<0>}", written)  # which a \\ before it would take for its own
