"""Typst files: they compile, stay on their page, and hold every number."""

import re
import subprocess
from pathlib import Path

import pytest
import typst
from tex import text_of

from junker_tables.series.tables import TABLES
from junker_tables.table_readers.typst import rows
from support import needs

pytestmark = needs("pdftotext")


def compiled(source):
    Path("paper.typ").write_text(source, encoding="utf-8")
    _, warnings = typst.compile_with_warnings("paper.typ", output="paper.pdf")
    assert [warning.message for warning in warnings] == []
    return text_of("paper.pdf")


def included(folder="output/typst"):
    return "".join(f'#include "{path.as_posix()}"\n' for path in sorted(Path(folder).iterdir()))


def beyond_margins(margin=70.8):
    boxes = subprocess.check_output(["pdftotext", "-bbox", "paper.pdf", "-"], text=True)
    found = []
    for page in boxes.split("<page ")[1:]:
        width, height = map(float, re.findall(r'"([\d.]+)"', page)[:2])
        for word in re.findall("<word .*", page):
            left, _, right, bottom = map(float, re.findall(r'"(-?[\d.]+)"', word)[:4])
            if left < margin - 8 or right > width - margin + 8 or bottom > height - margin + 25:
                found.append(word)
    return found[:3]


def test_a_figure_with_a_label_and_a_head_on_every_page(cli):
    cli("generate", "--number", "48,90", "--format", "typst")
    text = compiled(f"#set page(height: 14cm)\nSee @junker:90.\n{included()}")
    assert "See Table 2." in text and "Table 1: Junker’s Nr. 48" in text
    pages = text.split("\f")[:-1]
    assert len(pages) > 3 and all("𝑎" in page for page in pages)
    assert cli("diff", "output").status == 0


@pytest.mark.parametrize("options", ["--number 90", "--number 76 --landscape"])
def test_a_paper_whose_figures_float(cli, options):
    cli("generate", "--format", "typst", *options.split())
    compiled(f"#set figure(placement: auto)\n{included()}")
    assert beyond_margins() == []
    assert cli("diff", "output").status == 0


def test_bare_says_when_it_cuts(cli):
    assert "--uncut" in cli("show", 90, "--format", "typst", "--bare").err
    assert cli("show", 1, "--format", "typst", "--bare").err == ""


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("options", "page"),
    [
        ("--weight 6", ""),
        ("--weight 6 --notation modern --label-prefix a/", ""),
        ("--weight 5 --weight 3,3 --kind a,f --style equations", ""),
        ("--weight 6 --kind b,f --two-column", "columns: 2"),
        ("--weight 6 --kind a,f --width 80mm", "width: 130mm, margin: 25mm"),
        ("--weight 8,0 --weight 3,3 --weight 4,2 --kind a,f --landscape", ""),
        ("--weight 7,0 --kind s:h,am:f,p:s --notation classical --bare", ""),
        ("--weight 1,1,1,1 --weight 14,0 --kind f --width 90mm", "width: 140mm, margin: 25mm"),
    ],
)
def test_tables_stay_on_their_page_and_read_back(cli, options, page):
    assert cli("generate", "--format", "typst", *options.split()).status == 0
    compiled(f"#set page({page})\n{included()}")
    assert beyond_margins() == []
    assert "Every cell agrees" in cli("diff", "output").out


def test_the_printed_page_holds_the_true_numbers(cli):
    compiled(cli("show", 48, "--format", "typst").out)
    assert "Every cell agrees, in 1 table" in cli("diff", "paper.pdf").out


def test_the_formulas_of_the_companions(cli):
    names = list(TABLES)
    shown = [cli("series", "table", name, "--order", 6, "--format", "typst").out for name in names]
    assert compiled("".join(shown)).count("Table ") == len(names) > 3


@pytest.mark.parametrize(
    ("caption", "printed"),
    [
        ("= 1. #x [y] *z* _w_ <a> @b // c /* `d` ~ a--b ... \\ $5", None),
        (r"On $\alpha\le xy/2$", "On𝛼≤𝑥𝑦/2"),
        (r"$\lambda\vdash n\mid m$", "𝜆⊢𝑛∣𝑚"),
        (r"$\left.|\lambda|\right.=6$", "|𝜆|=6"),
        (r"$\mathbb{Q}[x]\cdot\mathrm{a,b}$", "ℚ[𝑥]⋅a,b"),
    ],
)
def test_a_caption_stays_text(cli, caption, printed):
    text = compiled(cli("show", 1, "--format", "typst", "--caption", caption).out)
    assert "".join((printed or caption).split()) in "".join(text.split())


def test_what_typst_cannot_set_is_refused(cli):
    shown = "show", 1, "--format", "typst"
    assert cli(*shown, "--caption", r"$\unheard$").refused(r"\unheard")
    assert cli(*shown, "--latex-caption", r"\cite{a}").refused("--caption")


def test_a_table_as_people_type_it(cli):
    typed = """= Nr. 24
    // #table(columns: 2, [1], [2])
    #figure(table(
      columns: (auto,) * 4, // the labels, and three more
      align: (x, y) => if x > 0 { right } else { left },
      table.header[][$a_1^3$][$a_1 a_11$][*a111*],
      table.hline(stroke: .5pt),
      [$sum x_1^3$], [1], [\\-3], "3",
      $sum x_1^2 x_2$, [], table.cell(fill: red)[1], $- 3$,
      [$Sigma x_1 x_2 x_3$], table.cell(colspan: 2, []), [%s]
    ))"""
    Path("mine.typ").write_text(typed % 1)
    assert "Every cell agrees, in 1 table" in cli("diff", "mine.typ").out
    Path("mine.typ").write_text(typed % "$frac(1, 2)$")
    assert cli("diff", "mine.typ").status == 1


def test_further_floats_are_named_in_the_language_of_the_paper(cli):
    cli("generate", "--number", 90, "--format", "typst", "--two-column")
    text = compiled(f'#set text(lang: "de")\n#set page(columns: 2)\n{included()}')
    assert "Tabelle 1 (continued)" in text and "Table" not in text


def test_a_large_file_may_come_in_pieces_that_end_on_any_line(cli):
    lines = cli("show", 76, "--format", "typst").out.splitlines(keepends=True)
    whole = [row for row in rows(["".join(lines)]) if row[1:]]
    for cut in range(len(lines)):
        pieces = ["".join(lines[:cut]), "".join(lines[cut:])]
        assert [row for row in rows(pieces) if row[1:]] == whole
