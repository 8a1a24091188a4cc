"""Tables as printers and office programs set them. Just the planted errors must be found."""

import random
import re
import subprocess
from html import escape
from itertools import pairwise
from pathlib import Path

import pytest
import xlwt
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from junker_tables.scan import choose_reader
from junker_tables.table_readers.cell_values import read_entry
from junker_tables.table_readers.office import docx
from support import as_text, needs, rows_of

PROSE = "These tables were printed long ago and have seldom been checked since then. "


def spoilt(cli, number, rng, *options):
    """The rows with blanks for zeros and one minus lost, and the place of that."""
    rows = [["" if text == "0" else text for text in row] for row in rows_of(cli, number, *options)]
    i, j = rng.choice(
        [(i, j) for i, row in enumerate(rows) for j, text in enumerate(row) if text[:1] == "-"]
    )
    rows[i][j] = rows[i][j][1:]
    return rows, (number, [(i, j)])


def found(cli, name):
    """For each table, the cells to look up. Nothing else may differ."""
    tables = cli("diff", name, "--format", "json").facts(1)["tables"]
    assert all(len(table["cells"]) == len(table["suspects"]) for table in tables)
    return sorted((t["number"], [(s["row"], s["column"]) for s in t["suspects"]]) for t in tables)


def words_of(rows, left=0, top=0, share=0):
    widths = [max(map(len, column)) * 11 + 40 for column in zip(*rows, strict=True)]
    return [
        (text, left + sum(widths[:j]) + share * (widths[j] - 40 - 11 * len(text)), top + 50 * i)
        for i, row in enumerate(rows)
        for j, text in enumerate(row)
        if text
    ]


def scan(*pages):
    form = "<String HPOS='{}' VPOS='{}' WIDTH='{}' HEIGHT='20' CONTENT='{}'/>"
    texts = ("".join(form.format(x, y, 11 * len(t), escape(t)) for t, x, y in p) for p in pages)
    Path("scan.xml").write_text(f"<alto><Page>{'</Page><Page>'.join(texts)}</Page></alto>")
    return "scan.xml"


@pytest.mark.parametrize("seed", range(12))
def test_a_table_goes_on_over_pages_without_its_header(cli, seed):
    rng = random.Random(seed)
    rows, error = spoilt(cli, rng.choice([38, 48, 54, 72]), rng)
    words = words_of(rows, share=rng.choice([0, 0.5, 1]))
    breaks = [0, *sorted(rng.sample(range(3, len(rows)), rng.randint(1, 2))), len(rows)]
    pages = []
    for start, stop in pairwise(breaks):
        margin = rng.randint(0, 200)
        page = [(t, x + margin, y - 50 * start) for t, x, y in words if start <= y / 50 < stop]
        head = [("Junker", 0, -150), ("1897", 400, -150), (str(len(pages) + 1), 900, -150)]
        pages.append(page + head * (seed % 2))
    assert found(cli, scan(*pages)) == [error]


def test_a_further_page_with_other_columns_is_warned_of(cli):
    rows, _ = spoilt(cli, 72, random.Random(0))
    narrow = [[row[0], *row[7:]] for row in rows[8:]]
    report = cli("diff", scan(words_of(rows[:8]), words_of(narrow, share=1))).out
    assert "counted from the left" in " ".join(report.split())


@pytest.mark.parametrize("seed", range(6))
def test_a_table_beside_prose(cli, seed):
    rng = random.Random(seed)
    rows, error = spoilt(cli, rng.choice([36, 38, 48, 54]), rng)
    table = words_of(rows, 2000, 40)
    right = max(x + 11 * len(text) for text, x, _ in table)
    left = right + 45 if seed % 2 else 2000 - 45 - 11 * len(PROSE)
    prose = [(PROSE, left, 32 * i) for i in range(20)]
    assert found(cli, scan(table + prose)) == [error]


def test_a_page_number_close_below_the_table(cli):
    rows, error = spoilt(cli, 36, random.Random(0))
    assert found(cli, scan([*words_of(rows), ("7", 400, 50 * len(rows) + 15)])) == [error]


def in_tex(label):
    label = re.sub(r"([_^])([0-9]+)", r"\1{\2}", re.sub(r"([a-z])([0-9])", r"\1_\2", label))
    return "$" + re.sub(r"sum\((.*)\)|^(x.*)", r"\\sum \1\2", label.replace("*", " ")) + "$"


@needs("pdflatex")
def test_what_tex_sets(cli):
    """Sum signs, slanted fractions, the dash of a text font, and matrices of odd and even size."""
    rng, errors, pages = random.Random(0), [], []
    slanted = r"\\raisebox{.5ex}{\\scriptsize \1}/{\\scriptsize \2}"
    for number, style in (36, ""), (48, r"\displaystyle"):
        rows, error = spoilt(cli, number, rng)
        lines = [["", *map(in_tex, rows[0][1:])]]
        for label, *cells in rows[1:]:
            cells = [re.sub(r"([0-9]+)/([0-9]+)", slanted, c.replace("-", "--")) for c in cells]
            lines.append([in_tex(label).replace("$", "$" + style, 1), *cells])
        body = r"\\[2ex]".join("&".join(line) for line in lines)
        pages.append(rf"Nr. {number}.\par\begin{{tabular}}{{l*9r}}{body}\end{{tabular}}")
        errors.append(error)
    Path("t.tex").write_text(document(pages))
    subprocess.run(["pdflatex", "-interaction=batchmode", "t.tex"], check=True, capture_output=True)
    assert found(cli, "t.pdf") == errors

    matrices = [[[str(rng.randint(-9, 9)) for _ in range(n)] for _ in range(n)] for n in (3, 4, 7)]
    bodies = (r"\\".join(map("&".join, matrix)) for matrix in matrices)
    pages = [
        rf"\begin{{equation}}M=\begin{{{kind}matrix}}{body}\end{{{kind}matrix}}.\end{{equation}}"
        for kind, body in zip("pbp", bodies, strict=True)
    ]
    Path("t.tex").write_text(document(pages))
    subprocess.run(["pdflatex", "-interaction=batchmode", "t.tex"], check=True, capture_output=True)
    sheets = choose_reader.read_file(Path("t.pdf")).sheets
    assert [[[read_entry(c).text for c in row] for row in s.cells] for s in sheets] == matrices


def document(pages):
    start = r"\documentclass{article}\usepackage{amsmath}\pdfpagewidth=40cm\begin{document}"
    return start + r"\newpage ".join(pages) + r"\end{document}"


def runs_of(label):
    """Each character with its level: 0 on the line, 1 raised, 2 lowered."""
    for letter, index, power in re.findall(r"([a-z])([0-9]+)(?:\^([0-9]+))?", label):
        yield from [(letter, 0), *((c, 2) for c in index), *((c, 1) for c in power)]


def rich_xlsx(rows):
    fonts = [InlineFont(vertAlign=level) for level in (None, "superscript", "subscript")]
    book = Workbook()
    for row in rows:
        book.active.append(
            CellRichText([TextBlock(fonts[level], c) for c, level in runs_of(text)] or [text])
            for text in row
        )
    book.active["B2"] = CellRichText([TextBlock(InlineFont(strike=True), "7"), rows[1][1]])
    book.save("book")


def rich_xls(rows):
    fonts = [xlwt.easyfont(f"escapement {level}") for level in ("none", "superscript", "subscript")]
    book = xlwt.Workbook()
    sheet = book.add_sheet("mine")
    for i, row in enumerate(rows):
        for j, text in enumerate(row):
            if runs := [(c, fonts[level]) for c, level in runs_of(text)]:
                sheet.write_rich_text(i, j, runs)
            else:
                sheet.write(i, j, text)
    book.save("book")


@pytest.mark.parametrize("write", [rich_xlsx, rich_xls])
def test_indices_and_exponents_in_a_workbook(cli, write):
    rows, error = spoilt(cli, 72, random.Random(1))
    write(rows)
    assert found(cli, "book") == [error]
    assert "^{6}" in choose_reader.read_file(Path("book")).sheets[0].row_texts[0]


@pytest.mark.parametrize("number", [48, 54, 72])
def test_labels_in_an_unknown_form_excuse_no_misprint(cli, number):
    rows, error = spoilt(cli, number, random.Random(number))
    flat = [[re.sub(r"[*^]", "", text) for text in row] for row in rows]
    Path("flat.csv").write_text(f"Nr. {number}.\n" + as_text(flat))
    assert found(cli, "flat.csv") == [error]


def test_struck_out_text_is_nothing():
    cell = "<tc><p><r><rPr><strike/></rPr><t>7</t></r><r><t>1</t></r></p></tc>"
    ((_, rows),) = docx.worksheets(f"<d><tbl>{f'<tr>{cell * 3}</tr>' * 3}</tbl></d>".encode(), "d")
    assert rows == [["1"] * 3] * 3 + [[]]


def test_a_footnote_mark_is_no_part_of_a_number_but_a_power_is():
    for mark in "^{∗}", "^*", "^{1)}", "†", "¹⁾", r"^{\dagger}":
        assert read_entry("-2" + mark).value == -2
    assert [read_entry("2" + mark).value for mark in ("^{1}", "²", "^{a}")] == [None] * 3
