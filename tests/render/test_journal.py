"""Source that a journal takes: documented LaTeX, one block to delete, and true captions."""

import re
import shutil
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from tex import compiled, paper, text_of, typeset

from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.book.catalogue import key_of_number
from junker_tables.book.grid import compute_grid
from junker_tables.errors import FileError
from junker_tables.publish.paper_measurement import measure_paper
from junker_tables.render.formats import render
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import page_of
from support import ROOT, needs

with_tex = needs("pdflatex", "pdftotext")

BLOCK = re.compile(r"^% --- For rare.*?^% --- End.*?\n", re.S | re.M)
# From LaTeX's reference manual, and those of amsmath, booktabs, graphicx, longtable and hyperref.
DOCUMENTED = """
    begin end centering caption label par smallskip medskip bigskip noindent clearpage nopagebreak
    normalsize small footnotesize fontsize selectfont baselinestretch arraystretch tabcolsep
    linewidth textheight belowcaptionskip setlength addtocounter addcontentsline renewcommand
    providecommand makebox quad Sigma mathfrak tfrac toprule midrule bottomrule addlinespace
    rotatebox LTcapwidth endfirsthead endhead theHtable junkercontinued"""
TITLE = r"\title{T}\author{A}\maketitle Text." + "\n"


def undocumented(fragment):
    return set(re.findall(r"\\([A-Za-z@]+)", re.sub("%.*", "", fragment))) - {*DOCUMENTED.split()}


def written(cli, numbers, *options):
    outcome = cli("generate", "--number", numbers, "--format", "latex", *options)
    assert outcome.status == 0, outcome.err
    return "".join(path.read_text() for path in sorted(Path("output/latex").iterdir()))


def inputs(*numbers):
    return "".join(f"\\input{{output/latex/nr-{number:03}.tex}}\n" for number in numbers)


def fitted(cli, source, numbers, *options):
    Path("mine.tex").write_text(source)
    return written(cli, numbers, "--fit", "mine.tex", *options)


@pytest.mark.parametrize(
    "options", ["", "--two-column", "--width 9cm --height 9cm", "--landscape", "--style equations"]
)
def test_plain_is_documented_latex_and_the_default_has_one_block_more(cli, options):
    assert undocumented(written(cli, "1,30,66,76,90", "--plain", *options.split())) == set()
    assert cli("diff", "output").status == 0
    written(cli, "1,30,66,76,90", *options.split())
    for path in Path("output/latex").iterdir():
        (block,) = BLOCK.findall(text := path.read_text())
        assert max(map(len, block.splitlines())) <= 80
        assert undocumented(text.replace(block, "")) <= {"begingroup", "endgroup", "junkerturn"}


@with_tex
@pytest.mark.parametrize("options", ["", pytest.param("--landscape", marks=pytest.mark.sweep)])
def test_the_block_may_be_deleted(cli, options):
    whole = written(cli, "30,76,90", *options.split())
    assert BLOCK.subn("", whole)[1] == 3
    words = []
    for text in whole, BLOCK.sub("", whole), written(cli, "30,76,90", "--plain", *options.split()):
        Path("tables.tex").write_text(text)
        words.append(sorted(re.findall(r"[^\d\s]", typeset(paper(r"\input{tables}"), passes=1))))
    assert set(words[0]) == set(words[1]) == set(words[2])
    assert cli("diff", "tables.tex").status == 0


@with_tex
@pytest.mark.parametrize(
    ("kind", "options", "caption"),
    [
        ("amsart", "", r"Table 2\. \(continued\) Rows"),
        *(
            pytest.param(*case, marks=pytest.mark.sweep)
            for case in [
                ("revtex4-2", "reprint", r"TABLE II\. \(continued\) Rows"),
                ("elsarticle", "", r"Table 2: \(continued\) Rows"),
                ("beamer", "", r"Table: \(continued\) Rows"),
            ]
        ),
    ],
    ids=["amsart", "revtex", "elsarticle", "beamer"],
)
def test_a_fitted_fragment_is_documented_latex_with_the_captions_of_its_class(
    cli, kind, options, caption
):
    lists = "" if kind == "beamer" else r"\listoftables"
    title = TITLE if kind == "revtex4-2" else ""  # with which it turns to two columns
    source = paper(title + inputs(30, 90) + lists, options, r"\usepackage{hyperref}", kind)
    assert undocumented(fitted(cli, source, "30,90")) == set()
    assert re.search(caption, " ".join(typeset(source).split()))
    assert not lists or Path("paper.lot").read_text().count("contentsline") == 2


@pytest.mark.sweep
@with_tex
@pytest.mark.parametrize(
    ("preamble", "around", "word"),
    [
        (r"\usepackage{multicol}", r"\begin{multicols}{2}Text.%s\end{multicols}", "multicols"),
        (r"\usepackage{endfloat}", "%s", "endfloat"),
        (r"\usepackage{hyperref}\usepackage[all]{hypcap}", "%s", "hypcap"),
    ],
    ids=["multicols", "endfloat", "hypcap"],
)
def test_a_paper_gets_what_it_needs_and_no_more(cli, preamble, around, word):
    source = paper(around % inputs(30, 90) + "\nText.", "", preamble)
    text = fitted(cli, source, "30,90")
    assert {name for name in ("multicols", "endfloat", "hypcap") if name in text} == {word}
    assert "Table 2: (continued)" in typeset(source)
    plain = cli("show", 90, "--format", "latex", "--fit", "mine.tex", "--plain")
    assert word in plain.err and undocumented(plain.out) == set()


@pytest.mark.sweep
@with_tex
@pytest.mark.parametrize(
    ("body", "is_watched"),
    [
        (inputs(*range(1, 31)), False),
        (inputs(*range(1, 71)), True),
        (
            r"\newcommand\nr[1]{\input{output/latex/nr-0#1}}"
            + "".join(rf"\nr{{{number}}}" for number in range(10, 71)),
            True,
        ),
    ],
    ids=["few", "many", "by a macro"],
)
@pytest.mark.parametrize("kind", ["article", "revtex4-2"])
def test_the_queue_of_floats_is_watched_only_in_a_paper_of_many(cli, body, is_watched, kind):
    source = paper(TITLE + body, kind=kind)
    assert ("deadcycles" in fitted(cli, source, "1-70")) == is_watched
    assert "\n! " not in compiled(source, passes=1)
    assert text_of("paper.pdf").count("Junker’s") == max(body.count("input"), body.count(r"\nr{"))


@pytest.mark.sweep
@with_tex
def test_a_plain_table_of_more_pieces_than_latex_has_floats(cli):
    options = "--weight", "4,4", "--kind", "f", "--format", "latex", "--plain", "--width", "12cm"
    text = cli("show", *options, "--height", "12cm").out
    assert text.count(r"\begin{table}") > 52 and undocumented(text) == set()
    assert typeset(paper(text), passes=1).count("(continued)") == text.count("(continued)")


@pytest.mark.sweep
@with_tex
def test_slides_stand_between_frames_or_in_one(cli):
    framed = r"\begin{frame}" + inputs(30) + r"\end{frame}"
    fitted(cli, paper("", kind="beamer"), "30")  # before the author has placed it
    for body in framed, inputs(30):
        assert typeset(paper(body, kind="beamer")).count("\f") == 1
    source = paper(framed + inputs(30).replace("030", "018"), kind="beamer")
    fitted(cli, source, "18,30")
    assert typeset(source).count("\f") == 2


@pytest.mark.sweep
@with_tex
@pytest.mark.parametrize("options", [[], ["--plain"]], ids=["default", "plain"])
def test_a_class_without_a_skip_below_its_captions(cli, options):
    written(cli, "30,76,102", *options)
    assert "\n! " not in compiled(paper(inputs(30, 76, 102), "onecolumn", kind="mnras"), passes=1)
    assert re.findall(r"Table (\d)", text_of("paper.pdf")) == list("1223")


def test_plain_is_noted_where_it_changes_nothing(cli):
    for more in (
        ["--bare"],
        ["--flavor", "pandoc"],
        ["--templates", ROOT / "tests/release/templates"],
    ):
        assert "--plain" in cli("show", 30, "--format", "latex", "--plain", *more).err
    assert cli("show", 30, "--format", "latex", "--plain").err == ""


@pytest.mark.parametrize("name", ["latex", "markdown"])
def test_a_caption_says_how_to_read_the_grid(cli, name):
    def shown(*more):
        return cli("show", *more, "--format", name).out

    assert "Rows in terms of columns; a blank is 0." in shown(30)
    assert "blank" not in shown(1) + shown(30, "--style", "equations") + shown(30, "--caption", "A")
    assert re.search("each column expands[^.]*. A blank is 0.", shown(30, "--transpose"))


@pytest.mark.parametrize("number", [66, 73, 76, 85, 88, 90])
def test_a_piece_names_exactly_the_rows_that_it_prints(number):
    table = compute_grid(key_of_number(number))
    labels = [f"${label}$" for label in table.rows.labels("junker", "latex")]
    for width, height in product((220, 330), (250, 500)):
        text = "".join(render(table, "latex", Options(page=page_of(width, height), plain=True)))
        for piece in text.split(r"\bottomrule")[:-1]:
            printed = [labels.index(cell) + 1 for cell in re.findall(r"^(\$.*?\$) &", piece, re.M)]
            said = re.search(r"(?i)(?:(\d+)~of the )?rows?~([\d-]+(?: and~[\d-]+)?)", piece)
            ends = (
                [part.split("--") for part in said[2].split(" and~")]
                if said
                else [[1, len(labels)]]
            )
            named = [row for pair in ends for row in range(int(pair[0]), int(pair[-1]) + 1)]
            if said and said[1]:
                assert (int(said[1]), named[0], named[-1]) == (
                    len(printed),
                    printed[0],
                    printed[-1],
                )
            else:
                assert named == printed


class Labels:
    def __init__(self, texts):
        self.keys = list(texts)

    def labels(self, notation, script):
        return self.keys


@pytest.mark.parametrize("shape", [(1, 1), (1, 60), (60, 1), (3, 60), (60, 60)])
@pytest.mark.parametrize("entries", [{}, {0: Fraction(1, 2)}], ids=["blank", "one entry"])
def test_any_grid_keeps_all_its_labels(shape, entries):
    rows, columns = (
        [f"{letter}_{{{i}}}" for i in range(n)] for letter, n in zip("xa", shape, strict=True)
    )
    cells = Matrix.of([entries] + [{}] * (len(rows) - 1), len(columns))
    table = replace(
        compute_grid(key_of_number(1)), rows=Labels(rows), columns=Labels(columns), cells=cells
    )
    for name, options in [
        ("latex", Options()),
        ("latex", Options(two_column=True)),
        ("markdown", Options(flavor="pandoc")),
    ]:
        text = "".join(render(table, name, options))
        assert all(f"${label}$" in text for label in rows + columns)


def with_macro(number, macro):
    table = compute_grid(key_of_number(number))
    labels = (label.replace("e", macro) for label in table.columns.labels("modern", "latex"))
    return replace(table, columns=Labels(labels))


@with_tex
@pytest.mark.parametrize(
    ("macro", "style"),
    [
        (r"\mysigma", "table"),
        pytest.param(r"\mysigma", "equations", marks=pytest.mark.sweep),
        pytest.param(r"\sym{e}", "table", marks=pytest.mark.sweep),
    ],
)
def test_fit_measures_the_authors_macros(cli, macro, style):
    """Turned labels are as tall as the macro is wide, which no check of widths would tell."""
    preamble = r"\newcommand\mysigma{\mathrm{element}}\newcommand\sym[1]{\mathbf{#1#1#1#1#1#1#1}}"
    Path("mine.tex").write_text(source := paper(r"\input{table}", "", preamble))
    author, page = measure_paper(Path("mine.tex"))
    table = with_macro(84, macro)
    options = author.fit_tables(Options("modern", style, page=page), lambda: [table])
    Path("table.tex").write_text("".join(render(table, "latex", options)))
    assert options.page.shares == {}
    assert re.search("element|eeeeeee", typeset(source, passes=1))


@with_tex
def test_an_undefined_macro_is_one_clear_error(cli):
    Path("mine.tex").write_text(paper(""))
    author, page = measure_paper(Path("mine.tex"))
    with pytest.raises(FileError, match=r"need \\mysigma, which mine.tex does not define. Define"):
        author.fit_tables(Options("modern", page=page), lambda: [with_macro(30, r"\mysigma")])


@pytest.mark.parametrize("name", ["float", "tabular"])
def test_an_edited_template_of_the_second_release_reaches_long_tables(cli, name):
    Path("mine/latex").mkdir(parents=True)
    text = (ROOT / f"tests/release/format-2/templates/latex/{name}.tex.j2").read_text()
    edited = text.replace(r"\toprule", r"\toprule[2pt]").replace("htbp", "!t")
    Path(f"mine/latex/{name}.tex.j2").write_text(edited)
    shown = cli("show", 90, "--format", "latex", "--templates", "mine")
    mark, of = ("[!t]", r"\begin{table}") if name == "float" else ("[2pt]", r"\toprule")
    assert shown.out.count(mark) == shown.out.count(of) > 1 and "longtable" not in shown.out
    assert f"your latex/{name}.tex.j2" in shown.err
    assert cli("show", 30, "--format", "latex", "--templates", "mine").err == ""
    shutil.copy(ROOT / "templates/latex/longtable.tex.j2", "mine/latex")
    assert r"\begin{longtable}" in cli("show", 90, "--format", "latex", "--templates", "mine").out
