"""A survey as one page: the cases to settle by eye, and a folded section for each table."""

from collections.abc import Iterator

from junker_tables.book.catalogue import BOOK, TableKey, kinds_among
from junker_tables.render.templates import fill
from junker_tables.scan.comparison_result import Survey
from junker_tables.scan.judge.cells import STATUSES
from junker_tables.scan.judge.review_cases import Case, Mark
from junker_tables.scan.marks.read_marks import MEANINGS
from junker_tables.scan.model import IMAGE
from junker_tables.scan.report import (
    comparison_grid,
    counts,
    fault_wording,
    marks_csv,
    pictures,
    summary,
)
from junker_tables.scan.report import table_and_cell_names as names
from junker_tables.scan.report.label_cutouts import TableLabels, is_pictured
from junker_tables.textio.escaping import visible


def report(survey: Survey) -> Iterator[str]:
    """The text of the report in HTML, piece by piece."""
    anchors = {
        id(table): f"{table.cells.key.stem}-{i}" for i, table in enumerate(survey.tables, start=1)
    }
    # Of several readings of one table, the overview shows the worst.
    by_status = sorted(survey.tables, key=lambda table: STATUSES.index(table.cells.status))
    worst = {table.cells.key: table for table in by_status if table.cells.key.kind}
    keys = sorted([*worst, *(BOOK[n - 1] for n in counts.absent(survey))], key=lambda key: key.rank)
    rows = {weight: [TableKey(weight, kind) for kind in kinds_among(keys)] for weight, _ in keys}
    pictured = list(filter(is_pictured, survey.tables))
    labels = {id(table): TableLabels(table) for table in pictured}
    printed = (label for table in labels.values() for label in table.printed)
    whole = [case.sheet.picture for case in survey.cases if case.cutout is not None and case.sheet]
    return fill(
        "html/diff.html.j2",
        None,
        survey=survey,
        counts=counts,
        download=marks_csv,
        faults=fault_wording,
        grid=comparison_grid,
        names=names,
        summary=summary,
        csv_lines=marks_csv.lines(survey),
        offered=lambda case: _offered(survey, case),
        linked={(id(case.table), case.row, case.column) for case in survey.cases},
        id=id,
        pictured=pictured,
        pictures=pictures.embedded(dict.fromkeys(filter(None, whole)), printed),
        labels_of=lambda table: labels.get(id(table)),
        visible=visible,
        overview={weight: [(key, worst.get(key)) for key in row] for weight, row in rows.items()},
        anchor=lambda table: anchors[id(table)],
    )


def _offered(survey: Survey, case: Case) -> dict[Mark, str]:
    """The marks that a case offers. "My transcription is wrong" needs a transcription."""
    is_typed = bool(survey.paths) and case.table.source.name != IMAGE.name
    if is_typed or survey.against or case.mark is Mark.TRANSCRIPTION:
        return MEANINGS
    return {mark: meaning for mark, meaning in MEANINGS.items() if mark is not Mark.TRANSCRIPTION}
