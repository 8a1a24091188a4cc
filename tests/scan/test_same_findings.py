"""An altered table gives the same findings from every kind of source, and the right ones."""

import json
import random
import re
import subprocess
import zipfile
from html import escape
from pathlib import Path

import pytest
from drawn_pages import drawn, labelled
from openpyxl import Workbook

from support import as_text, needs, rows_of

STRANGERS = {"a": "a1*a1111111", "s": "s1*s1111111", "x": "sum(x1^9*x2)"}


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def two_lines(rows, rng):
    """Neighbours as often as not, since their exchange is the easiest to match away."""
    first = rng.randrange(1, len(rows) - 1)
    return first, rng.choice([first + 1, rng.randrange(first + 1, len(rows))])


def differing(one, other):
    return sum(a != b for a, b in zip(one[1:], other[1:], strict=True))


def change_cell(rows, rng):
    row = rows[rng.randrange(1, len(rows))]
    row[rng.randrange(1, len(row))] = rng.choice(["17", "-5/7", "-9"])


def exchange_cells(rows, rng):
    row = rng.choice([row for row in rows[1:] if len(set(row[1:])) > 1])
    j = rng.choice([j for j in range(1, len(row) - 1) if row[j] != row[j + 1]])
    row[j], row[j + 1] = row[j + 1], row[j]


def drop_cell(rows, rng):
    row = rng.choice([row for row in rows[1:] if sum(map(bool, row)) > 2])
    row[rng.choice([j for j in range(1, len(row)) if row[j]])] = ""


def double_cell(rows, rng):
    """Into the blank cell beside it."""
    spots = [
        (row, j)
        for row in rows[1:]
        for j in range(1, len(row) - 1)
        if (row[j] == "") != (row[j + 1] == "")
    ]
    row, j = rng.choice(spots)
    row[j] = row[j + 1] = row[j] or row[j + 1]


def add_cell(rows, rng):
    """Right of the last column."""
    chosen = rng.randrange(1, len(rows))
    for i, row in enumerate(rows):
        row.append("9" if i == chosen else "")


def change_line(rows, rng):
    row = rng.choice([row for row in rows[1:] if sum(map(bool, row[1:])) > 1][:3])
    row[1:] = [str(rng.randint(31, 59)) if text else "" for text in row[1:]]


def exchange_lines(rows, rng):
    i, k = two_lines(rows, rng)
    rows[i][1:], rows[k][1:] = rows[k][1:], rows[i][1:]
    return ("exchanged", [i, k]) if differing(rows[i], rows[k]) > 1 else None


def drop_line(rows, rng):
    del rows[(i := rng.randrange(1, len(rows)))]
    return "missing", [i]


def double_line(rows, rng):
    rows.insert(i := rng.randrange(1, len(rows)), list(rows[i]))
    return "doubled", [i]


def add_line(rows, rng):
    i = rng.randrange(1, len(rows) + 1)
    label = STRANGERS["x" if rows[1][0].startswith("sum") else rows[1][0][0]]
    rows.insert(i, [label, *(str(rng.randint(31, 59)) for _ in rows[0][1:])])
    return "added", [i - 1] if i > 1 else []


def add_cell_on_the_left(rows, rng):
    chosen = rng.randrange(1, len(rows))
    for i, row in enumerate(rows):
        row.insert(0, "9" if i == chosen else "")


def add_cell_below(rows, rng):
    rows.append([""] * len(rows[0]))
    rows[-1][rng.randrange(1, len(rows[0]))] = "19"


def add_unlabelled_row(rows, rng):
    """Its numbers could be the denominators of the row above."""
    rows.insert(i := rng.randrange(2, len(rows) + 1), ["", *["17"] * len(rows[0][1:])])
    return "added", [i - 1]


def add_line_of_zeros(rows, rng):
    """Under a strange label, or under that of another line."""
    _, places = add_line(rows, rng)
    line = rows[sum(places) + 1]
    line[0] = rng.choice([line[0], rng.choice(rows[1:])[0]])
    line[1:] = [rng.choice(["0", ""])] * len(line[1:])
    return "added", places


LINES = change_line, exchange_lines, drop_line, double_line, add_line
ALTERATIONS = [
    *((alter, None) for alter in (change_cell, exchange_cells, drop_cell, double_cell, add_cell)),
    *((alter, side) for alter in LINES for side in ("row", "column")),
]
BY_LABELS = [  # which are not read in an image
    (add_cell_on_the_left, None),
    (add_cell_below, None),
    (add_unlabelled_row, "row"),
    (add_line_of_zeros, "row"),
    (add_line_of_zeros, "column"),
]


def write_csv(heading, rows, rng):
    Path("table").write_text(as_text([[heading], *rows]))


def write_xlsx(heading, rows, rng):
    book = Workbook()
    for row in [heading], *rows:
        book.active.append([text or None for text in row])
    book.save("table")


def write_docx(heading, rows, rng):
    paragraph = "<w:p><w:r><w:t>{}</w:t></w:r></w:p>".format
    lines = ("".join(f"<w:tc>{paragraph(text)}</w:tc>" for text in row) for row in rows)
    table = "".join(f"<w:tr>{line}</w:tr>" for line in lines)
    with zipfile.ZipFile("table", "w") as package:
        document = f"<w:document>{paragraph(heading)}<w:tbl>{table}</w:tbl></w:document>"
        package.writestr("word/document.xml", document)


def write_alto(heading, rows, rng):
    widths = [max(map(len, column)) * 11 + 40 for column in turned(rows)]
    share, words = rng.choice([0, 0.5, 1]), [(heading, 200, 0)]
    for i, row in enumerate(rows, start=2):
        for j, text in enumerate(row):
            slack = share * (widths[j] - 40 - 11 * len(text)) if j else 0
            words.append((text, sum(widths[:j]) + slack + rng.uniform(-2, 2), 50 * i))
    form = "<String HPOS='{}' VPOS='{}' WIDTH='{}' HEIGHT='20' CONTENT='{}'/>"
    page = "".join(form.format(x, y, 11 * len(t), escape(t)) for t, x, y in words if t)
    Path("table").write_text(f"<alto><Page>{page}</Page></alto>")


def in_tex(text):
    if re.match("[as]", text):
        text = re.sub(r"sum\((.*)\)", r"\\Sigma \1", text.replace("*", " "))
        text = re.sub(r"([asxyz])([0-9]+)", r"\1_{\2}", text).replace("s_", r"\mathfrak{a}_")
    return "$" + re.sub(r"([0-9]+)/([0-9]+)", r"\\frac{\1}{\2}", text) + "$" if text else ""


def write_pdf(heading, rows, rng):
    body = r"\\[1.5ex]".join("&".join(map(in_tex, row)) for row in rows)
    Path("table.tex").write_text(
        r"\documentclass{article}\usepackage{amsfonts}\pdfpagewidth=50cm\pagestyle{empty}"
        rf"\begin{{document}}{heading}\par\medskip\begin{{tabular}}{{l*{{30}}{rng.choice('cr')}}}"
        rf"{body}\end{{tabular}}\end{{document}}"
    )
    subprocess.run(["pdflatex", "-interaction=batchmode", "table"], check=True, capture_output=True)
    Path("table.pdf").replace("table")


def write_image(heading, rows, rng):
    page = labelled([row[1:] for row in rows[1:]])
    page[0] = [word if label else "" for word, label in zip(page[0], rows[0], strict=True)]
    drawn([(heading, page)], rng).save("table", "PNG")


TEXTS = write_xlsx, write_docx, write_alto
WRITERS = *TEXTS, write_pdf, write_image


def findings(cli):
    outcome = cli("diff", "table", "--format", "json")
    assert outcome.status == 1, outcome
    report = json.loads(outcome.out)
    (table,) = report["tables"]
    assert report["unchecked"] == []
    return table


def without(unread, table):
    """All that is said of a table, but for these cells and what depends on them."""
    rows = {i for i, _ in unread}

    def kept(cells, keys):
        cells = [c for c in cells if (c["row"], c["column"]) not in unread]
        return sorted([c[key] for key in ("row", "column", *keys)] for c in cells)

    return {
        "number": table["number"],
        "cells": kept(table["cells"], ["scanned", "computed", *([] if unread else ["cause"])]),
        "suspects": kept(table["suspects"], ["scanned"]),
        "surplus": table["surplus"],
        "lines": table["lines"],
        "rows": [row for row in table["rows"] if row["row"] not in rows],
    }


def exchanged(rows, fault):
    """In a table with a symmetry, two rows that are exchanged are also two such columns."""
    side, finding, (i, k) = fault
    lines = turned(rows) if side == "column" else [list(row) for row in rows]
    lines[i][1:], lines[k][1:] = lines[k][1:], lines[i][1:]
    return finding == "exchanged" and (turned(lines) if side == "column" else lines)


def check(cli, alter, side, seed, writers):
    rng = random.Random(f"{alter.__name__} {side} {seed}")
    number = rng.choice([*range(31, 61), *range(91, 97)])
    true = [["" if text == "0" else text for text in row] for row in rows_of(cli, number)]
    rows = turned(true) if side == "column" else [list(row) for row in true]
    fault = alter(rows, rng)
    rows = turned(rows) if side == "column" else rows

    write_csv(heading := f"Nr. {number}.", rows, rng)
    typed = findings(cli)
    assert (typed["number"], typed["source"], typed["labels"]) == (number, "typed", [])
    lines = [(line["side"], line["finding"], line["places"]) for line in typed["lines"]]
    if fault:
        assert typed["suspects"] == [], number
        assert lines == [(side, *fault)] or exchanged(true, *lines) == rows, number
    if (alter, side) in BY_LABELS:
        assert typed["cells"] == [], number
    if len(rows) == len(rows[0]) == len(true):
        places = ((i, j) for i in range(1, len(rows)) for j in range(1, len(rows)))
        wrong = [(i, j, rows[i][j]) for i, j in places if rows[i][j] != true[i][j]]
        assert [(c["row"], c["column"], c["scanned"]) for c in typed["cells"]] == wrong

    for write in writers:
        write(heading, rows, rng)
        table = findings(cli)
        unread = {(cell["row"], cell["column"]) for cell in table["unread"]}
        assert len(unread) <= 2
        assert without(unread, table) == without(unread, typed), (write.__name__, number)


def name(value):
    return getattr(value, "__name__", value)


@pytest.mark.parametrize(("alter", "side"), ALTERATIONS + BY_LABELS, ids=name)
def test_sources_of_text(cli, alter, side):
    for seed in range(2):
        check(cli, alter, side, seed, TEXTS)


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize("seed", range(2, 6))
@pytest.mark.parametrize(("alter", "side"), ALTERATIONS, ids=name)
def test_every_source(cli, alter, side, seed):
    check(cli, alter, side, seed, WRITERS)


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize("seed", range(2, 6))
@pytest.mark.parametrize(("alter", "side"), BY_LABELS, ids=name)
def test_every_source_with_labels(cli, alter, side, seed):
    check(cli, alter, side, seed, (*TEXTS, write_pdf))


def test_exchanged_columns_and_a_number_beside_a_row_in_an_image(cli):
    rows = rows_of(cli, 41)
    for i, row in enumerate(rows[1:], start=1):
        row[2:4] = row[3], row[2]
        row.append("9" if i == 4 else "")
    write_image("Nr. 41.", [[*rows[0], ""], *rows[1:]], random.Random(0))
    table = findings(cli)
    assert (len(table["cells"]), table["surplus"], table["suspects"]) == (4, ["9"], [])
    said = " ".join(cli("diff", "table").out.split())
    assert "columns 2 and 3 are exchanged " + f"({rows[0][2]} and {rows[0][3]})" in said


@pytest.mark.parametrize("name", ["text", "markdown", "html"])
def test_lines_that_are_exchanged_with_their_labels_are_no_error(cli, name):
    rows = rows_of(cli, 48)
    rows[5:7] = rows[6], rows[5]
    write_csv("", rows, None)
    outcome = cli("diff", "table", "--format", name)
    assert outcome.status == 0 and "rows 5 and 6 are exchanged" in outcome.out
