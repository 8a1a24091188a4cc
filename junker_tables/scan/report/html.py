"""A survey as one page, with a folded section for each table."""

from collections.abc import Iterator

from junker_tables.book.catalogue import BOOK, TableKey, kinds_among
from junker_tables.render.templates import fill
from junker_tables.scan.compare import Survey
from junker_tables.scan.judge.cells import STATUSES
from junker_tables.scan.report import cases, grid, pictures, words
from junker_tables.scan.report.labels import TableLabels, is_pictured
from junker_tables.textio.escaping import visible


def report(survey: Survey) -> Iterator[str]:
    anchors = {id(t): f"{t.cells.key.stem}-{i}" for i, t in enumerate(survey.tables, start=1)}
    # Of several readings of one table, the overview shows the worst.
    by_status = sorted(survey.tables, key=lambda table: STATUSES.index(table.cells.status))
    worst = {table.cells.key: table for table in by_status if table.cells.key.kind}
    keys = sorted([*worst, *(BOOK[n - 1] for n in words.absent(survey))], key=lambda key: key.rank)
    rows = {weight: [TableKey(weight, kind) for kind in kinds_among(keys)] for weight, _ in keys}
    docket, pictured = cases.docket(survey), list(filter(is_pictured, survey.tables))
    labels = {id(table): TableLabels(table) for table in pictured}
    printed = (label for table in labels.values() for label in table.printed)
    return fill(
        "html/diff.html.j2",
        None,
        survey=survey,
        words=words,
        grid=grid,
        cases=cases,
        docket=docket,
        pictured=pictured,
        pictures=pictures.embedded(docket.pictures, printed),
        labels_of=lambda table: labels.get(id(table)),
        visible=visible,
        overview={weight: [(key, worst.get(key)) for key in row] for weight, row in rows.items()},
        anchor=lambda table: anchors[id(table)],
    )
