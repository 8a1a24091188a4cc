"""The findings of a survey in words, and as Markdown, HTML, CSV and JSON."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from junker_tables.algebra.bases import KINDS
from junker_tables.book.catalogue import BOOK, TableKey
from junker_tables.book.grid import BasisAxis
from junker_tables.notation.symbols import Script
from junker_tables.render.templates import fill
from junker_tables.scan.classify import Cause
from junker_tables.scan.compare import Comparison
from junker_tables.scan.survey import Survey, Tally
from junker_tables.textio.escaping import markdown_text, spreadsheet_text, visible

STATUSES = ("identical", "differs", "unreadable")
MARKS = {
    Cause.SIGN: "s",
    Cause.DIGIT: "d",
    Cause.FRACTION: "f",
    Cause.SHIFTED: ">",
    Cause.MISSING: "m",
    Cause.UNEXPLAINED: "?",
}
"""Tells the causes apart where there is no colour."""

CAVEAT = "Without the page image, a misreading cannot be told from a misprint."

_ENOUGH_FOR_CHANCE = 50  # differences; of fewer, a share says nothing


def ranges(numbers: Iterable[int]) -> str:
    """
    >>> ranges([1, 2, 3, 5, 6, 9])
    '1-3, 5, 6, 9'
    """
    pieces = []
    for _, group in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        pieces += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(pieces)


def short_name(table: Comparison) -> str:
    name = f"Nr. {table.key.number}" if table.key.number else table.key.stem
    return f"{name} in {table.source}" if table.source else name


def axis_labels(table: Comparison, script: Script) -> tuple[list[str], list[str]]:
    key = table.key
    rows, columns = (BasisAxis(basis, key.weight) for basis in (key.row_basis, key.column_basis))
    return list(rows.labels("junker", script)), list(columns.labels("junker", script))


def status_lines(survey: Survey) -> Iterator[tuple[str, int, str]]:
    """Each status that occurs, with the count and the names of its tables."""
    for status in STATUSES:
        if keys := [table.key for table in survey.tables if table.status == status]:
            numbers = ranges(key.number for key in keys if key.number)
            stems = dict.fromkeys(key.stem for key in keys if not key.number)
            yield status, len(keys), ", ".join(filter(None, [numbers, *stems]))
    if survey.absent:
        yield "absent", len(survey.absent), ranges(survey.absent)


def totals(survey: Survey) -> dict[str, int]:
    legible = [table for table in survey.tables if table.status != "unreadable"]
    return {
        "non_zero": sum(table.non_zero for table in legible),
        "agreeing": sum(table.agreeing for table in legible),
        "agreeing_zeros": sum(table.agreeing_zeros for table in legible),
        "surplus": sum(len(table.surplus) for table in legible),
        "misread_labels": sum(len(table.labels) for table in survey.tables),
    }


def findings(survey: Survey) -> Iterator[str]:
    """The figures, a sentence each."""
    count, found, chance = totals(survey), survey.found, survey.chance
    if count["non_zero"]:
        yield (
            f"In the legible tables {count['agreeing']:,} of {count['non_zero']:,} non-zero cells "
            f"agree, and apart from them {count['agreeing_zeros']:,} zeros."
        )
    if found.total:
        causes = ", ".join(
            f"{cause} {found.causes[cause]:,}" for cause in Cause if found.causes[cause]
        )
        yield f"Cells that differ: {found.total:,} ({causes})."
    if min(found.read, chance.read) >= _ENOUGH_FOR_CHANCE:
        yield (
            f"{found.explained / found.total:.1%} of them have a cause; with random entries, "
            f"{chance.explained / chance.total:.1%} would. Leaving out the cells read as blank: "
            f"{found.read_explained / found.read:.1%}, against "
            f"{chance.read_explained / chance.read:.1%}."
        )
    if count["surplus"]:
        yield f"Entries for which their table has no cell: {count['surplus']:,}."
    if count["misread_labels"]:
        yield f"Misread labels, which change no status: {count['misread_labels']:,}."
    if count["misread_labels"] and found.total and len(survey.tables) == 1:
        yield (
            "With misread labels, the cells are as a rule placed in the printed order. If yours "
            "have another order, correct the labels first."
        )
    if renamed := [_renamed(table) for table in survey.tables if table.heading]:
        yield f"Headings that the labels overrule: {'; '.join(renamed)}."
    yield from survey.passed_over


def _renamed(table: Comparison) -> str:
    key, number = table.key, int(table.heading or 0)
    transposed = table.status != "identical" and any(
        (other.weight, other.row_basis, other.column_basis)
        == (key.weight, key.column_basis, key.row_basis)
        for other in BOOK[number - 1 : number]
    )
    hint = " (are rows and columns exchanged?)" * transposed
    return f"Nr. {table.heading} over {short_name(table)}{hint}"


def remarks(table: Comparison) -> Iterator[str]:
    """What a list of cells does not say of one table."""
    if table.status == "unreadable":
        yield (
            f"A ruin: only {table.agreeing} of {table.non_zero} non-zero cells agree, so no cell "
            "is given a cause."
        )
        return
    yield f"{table.agreeing:,} of {table.non_zero:,} non-zero cells agree."
    if table.unreadable_columns:
        yield f"The page with columns {ranges(j + 1 for j in table.unreadable_columns)} is a ruin."
    if table.surplus:
        shown = ", ".join(table.surplus[:12]) + ", ..." * (len(table.surplus) > 12)
        yield f"Entries for which the table has no cell: {shown}."


def as_json(survey: Survey) -> Iterator[str]:
    report = {
        "absent": survey.absent,
        "passed_over": survey.passed_over,
        "totals": {**totals(survey), **_tally(survey.found), "by_chance": _tally(survey.chance)},
        "tables": list(map(_table, survey.tables)),
    }
    yield json.dumps(report, indent=1) + "\n"


def _tally(tally: Tally) -> dict[str, Any]:
    return {"differing": tally.total, "causes": {cause: tally.causes[cause] for cause in Cause}}


def _table(table: Comparison) -> dict[str, Any]:
    return {
        "number": table.key.number,
        "weight": table.key.weight,
        "kind": table.key.kind,
        "file": table.source,
        "heading": table.heading,
        "status": table.status,
        "non_zero": table.non_zero,
        "agreeing": table.agreeing,
        "agreeing_zeros": table.agreeing_zeros,
        "cells": [
            {
                "row": each.row + 1,
                "column": each.column + 1,
                "scanned": each.scanned,
                "computed": each.computed,
                "cause": each.cause,
                "worth_checking": each.worth_checking,
            }
            for each in table.differences
        ],
        "surplus": table.surplus,
        "unreadable_columns": [j + 1 for j in table.unreadable_columns],
        "labels": [{**each._asdict(), "place": each.place + 1} for each in table.labels],
    }


def as_csv(survey: Survey) -> Iterator[str]:
    """A line for each cell that differs, and one for each table that has none."""
    stream = io.StringIO()
    header = "number status row column scanned computed cause worth_checking weight kind file"
    writer = csv.DictWriter(stream, header.split(), extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    for table in map(_table, survey.tables):
        table["weight"] = f"({','.join(map(str, table['weight']))})"
        table["file"] = spreadsheet_text(table["file"] or "")
        surplus = [{"scanned": text, "cause": Cause.UNEXPLAINED} for text in table["surplus"]]
        for cell in table["cells"] + surplus or [{}]:
            scanned = cell.get("scanned", "")
            scanned = scanned if re.fullmatch(r"-?[0-9./]+", scanned) else spreadsheet_text(scanned)
            check = "yes" if cell.get("worth_checking") else ""
            writer.writerow({**table, **cell, "scanned": scanned, "worth_checking": check})
    for number in survey.absent:
        weight, kind = BOOK[number - 1]
        text = f"({','.join(map(str, weight))})"
        writer.writerow({"number": number, "status": "absent", "weight": text, "kind": kind})
    yield stream.getvalue()


def as_markdown(survey: Survey) -> Iterator[str]:
    return fill("markdown/diff.md.j2", None, text=markdown_text, **context(survey))


def as_html(survey: Survey) -> Iterator[str]:
    sections = [(table, f"{table.key.stem}-{i}") for i, table in enumerate(survey.tables, start=1)]
    # Of several readings of one table, the overview shows the worst.
    worst = {
        table.key: (table, anchor)
        for table, anchor in sorted(sections, key=lambda pair: STATUSES.index(pair[0].status))
    }
    keys = sorted([*worst, *(BOOK[number - 1] for number in survey.absent)], key=lambda k: k.rank)
    overview = {
        weight: [
            (key, *worst.get(key, (None, None))) for key in (TableKey(weight, k) for k in KINDS)
        ]
        for weight, _ in keys
    }
    return fill(
        "html/diff.html.j2",
        None,
        overview=overview,
        sections=sections,
        kinds=KINDS,
        marks=MARKS,
        visible=visible,
        by_place=lambda table: {(d.row, d.column): d for d in table.differences + table.remains},
        **context(survey),
    )


def context(survey: Survey) -> dict[str, Any]:
    """What the templates of a report are given."""
    return {
        "survey": survey,
        "statuses": list(status_lines(survey)),
        "findings": list(findings(survey)),
        "worth_checking": [
            (t, d) for t in survey.tables for d in t.differences if d.worth_checking
        ],
        "caveat": CAVEAT,
        "name": short_name,
        "remarks": remarks,
        "axis_labels": axis_labels,
    }
