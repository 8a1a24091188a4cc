"""A survey as Markdown: the list of errata, and then every cell that differs."""

import re
from collections.abc import Iterator

from junker_tables.render.templates import fill
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.judge.cells import Side
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.report import counts, errata, fault_wording, summary
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.textio.escaping import markdown_text


def report(survey: Survey) -> Iterator[str]:
    """The text of the report in Markdown, piece by piece."""
    listed = errata.errata(survey)
    return fill(
        "markdown/diff.md.j2",
        None,
        survey=survey,
        errata=listed,
        lines=[_cells(case, listed.has_pages) for case in listed.cases],
        counts=counts,
        faults=fault_wording,
        names=names,
        summary=summary,
        text=markdown_text,
        code=_code,
    )


def _cells(case: Case, has_pages: bool) -> list[str]:
    page = [errata.page(case)] if has_pages else []
    row, column = _labels(case, "row", case.lines[0]), _labels(case, "column", case.lines[1])
    if case.fault:
        values = fault_wording.line_fault(case.fault), ""
    elif case.finding == "label":
        values = f"label {errata.printed(case)}", row or column
    else:
        values = errata.printed(case), case.computed or "no cell"
    return list(
        map(
            markdown_text,
            [names.name(case.table.cells.key), *page, row, column, *values],
        )
    )


def _labels(case: Case, side: Side, place: int | None) -> str:
    """The labels of the one or two lines of a case. A line without a label goes by its number."""
    if place is None:
        return ""
    places = case.fault.places if case.fault else (place,)
    labels = (names.label(case.table.cells, side, k, "unicode") or str(k + 1) for k in places)
    return " and ".join(labels) if len(places) <= 2 else ""


def _code(label: str) -> str:
    """A label as code, in a form that may stand in a cell of a Markdown table."""
    return f"`{re.sub('[`|]', ' ', label)}`" if label else ""
