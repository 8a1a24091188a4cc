"""Tables laid out for an author's own page."""

import re
import subprocess
from pathlib import Path

import pytest
from tex import compiled, paper, typeset

from junker_tables import limits
from junker_tables.render.latex_packages import packages_for
from support import needs

pytestmark = needs("pdflatex", "pdftotext")

SAMPLE = [1, 30, 48, 57, 66, 72, 78, 84, 86, 89, 90, 102]
BODY = "".join(f"\\input{{output/latex/nr-{number:03}.tex}}\n" for number in SAMPLE)
TITLE = r"\title{T}\author{A}\maketitle Text." + "\n"


def fitted(cli, source, *options):
    Path("mine.tex").write_text(source)
    selection = ["--number", ",".join(map(str, SAMPLE)), "--format", "latex"]
    outcome = cli("generate", *selection, *(options or ["--fit", "mine.tex"]))
    if outcome.status and source:
        compiled(source, passes=1)  # skips the test if the cause is that TeX lacks something
    assert outcome.status == 0, outcome.err
    return lambda number: Path(f"output/latex/nr-{number:03}.tex").read_text()


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("kind", "options", "title"),
    [
        ("IEEEtran", "", TITLE),
        ("amsart", "12pt", ""),
        ("llncs", "", ""),
        ("elsarticle", "review", ""),
        ("revtex4-2", "preprint", TITLE),
        ("revtex4-2", "reprint", TITLE),
        ("beamer", "", ""),
        ("scrartcl", "", ""),
        ("memoir", "", ""),
        ("acmart", "sigconf", TITLE),
        ("aastex631", "twocolumn", r"\title{T}\author{A}\section{S}Text."),
    ],
    ids=lambda value: value if "\\" not in value else "title",
)
def test_a_sample_fits_each_class(cli, kind, options, title):
    source = paper(title + BODY, options, kind=kind).replace("amssymb,", "amsfonts,")
    fitted(cli, source)
    printed = "".join(typeset(source).upper().split())
    assert all(f"NR.{number}," in printed for number in SAMPLE)
    assert cli("diff", "output").status == 0


def test_two_columns(cli):
    text = fitted(cli, paper("", kind="IEEEtran"))
    assert "table*" not in text(30) and text(66).count(r"\begin{tabular}") == 1
    assert float(re.search(r"tabcolsep\}\{([0-9.]+)pt", text(66))[1]) >= 3
    assert typeset(paper(r"\input{output/latex/nr-090.tex}", kind="IEEEtran")).count("\f") == 2


@pytest.mark.parametrize(
    ("preamble", "marker"),
    [
        (r"\usepackage{hyperref}\usepackage[all]{hypcap}", ""),
        (r"\usepackage{endfloat}", "[Table 3 about here.]"),
    ],
    ids=["hypcap", "endfloat"],
)
@pytest.mark.sweep
def test_the_pieces_of_a_long_table_count_as_one(cli, preamble, marker):
    body = "".join(f"\\input{{output/latex/nr-{number:03}.tex}}\n" for number in (48, 90, 102))
    source = paper(body, preamble=preamble)
    pieces = fitted(cli, source)(90).count(r"\begin{table}")
    text = typeset(source)
    assert re.findall(r"Table (\d): Junker’s Nr\. (\d+)", text) == [
        ("1", "48"),
        ("2", "90"),
        ("3", "102"),
    ]
    assert text.count("Table 2: (continued) Rows") == pieces - 1 > 0
    assert marker in text and "Table 4" not in text


def test_a_width_and_a_height_need_no_tex(cli, monkeypatch):
    page = r"\usepackage[textwidth=110mm,textheight=120mm]{geometry}"
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        fitted(cli, "", "--width", "110 mm", "--height", "12cm")
        assert cli("show", 1, "--fit", "mine.tex").refused("documentclass")
    assert "Table 12" in typeset(paper(BODY, "12pt", page))
    assert "90" in typeset(
        cli("show", 90, "--format", "latex", "--standalone", "--width", "27cm").out
    )


@pytest.mark.parametrize("length", ["170", "wide", "3mm", "-170mm", "9e9mm", "17 furlongs"])
def test_bad_lengths(cli, length):
    assert cli("show", 1, "--width", length).refused("--width", "mm")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16"])
def test_a_paper_as_people_keep_it(cli, encoding):
    Path("my paper").mkdir()
    Path("macros.tex").write_text(r"\setlength{\textwidth}{740pt}\setlength{\textheight}{700pt}")
    Path("my paper/a b.tex").write_text(
        "% Größe; \\begin{document} comes later\r\n\\documentclass{article}\\input{../macros}\r\n"
        "\\begin{filecontents}{made.txt}\r\nx\r\n\\end{filecontents}\r\n"
        "\\ifnum\\pdfshellescape>0 \\escaped\\fi\\begin{document}\\unfinished",
        encoding=encoding,
    )
    shown = cli("show", 89, "--format", "latex", "--fit", "my paper/a b.tex")
    assert shown.out.count(r"\begin{tabular}") == 1, shown.err
    assert [path.name for path in Path("my paper").iterdir()] == ["a b.tex"]


def test_a_preamble_that_fails_or_loops(cli, monkeypatch):
    Path("mine.tex").write_text("\\documentclass{article}\n\\usepackage{amsmath}\n\\nonsense\n")
    assert cli("generate", "--fit", "mine.tex").refused("Undefined control", "line 3", r"\nonsense")
    monkeypatch.setattr(limits, "MAX_FIT_SECONDS", 1)
    Path("mine.tex").write_text(r"\documentclass{article}\def\a{\a}\a")
    assert cli("generate", "--fit", "mine.tex").refused("stopped after 1 s")
    assert not Path("output").exists()


WIDE = r"\documentclass{article}\setlength{\textwidth}{740pt}\setlength{\textheight}{700pt}"
BEGUN = r"\begin{document}\unfinished"
PAPERS = {
    "a main file that only inputs": {
        "mine.tex": r"\def\anon{1}\input{main}",
        "main.tex": WIDE + r"\ifnum\anon=1 \fi" + BEGUN,
    },
    "a beginning in another file": {"mine.tex": WIDE + r"\input{body}", "body.tex": BEGUN},
    "a file named after the job": {
        "mine.tex": r"\input{\jobname.cfg}" + BEGUN,
        "mine.cfg": WIDE,
        "mine.aux": r"\broken",
    },
    "a preamble that is included": {"mine.tex": r"\include{head}" + BEGUN, "head.tex": WIDE},
    "an end that needs the body": {"mine.tex": WIDE + r"\AtEndDocument{\biography}" + BEGUN},
    "a file written into a folder": {
        "mine.tex": WIDE + r"\newwrite\out\immediate\openout\out=build/x.txt " + BEGUN,
        "build/kept": "",
    },
    "code for another engine": {"mine.tex": WIDE + r"\usepackage{iftex}\RequireLuaTeX" + BEGUN},
    "a relative search path": {"mine.tex": r"\input{page}" + BEGUN, "../styles/page.tex": WIDE},
    **{
        package: {"mine.tex": WIDE + rf"\usepackage{{{package}}}" + BEGUN}
        for package in ("floatrow", "cleveref", "pgfplotstable", "minted")
    },
}


@pytest.mark.sweep
@pytest.mark.parametrize("name", PAPERS)
def test_preambles_as_authors_write_them(cli, monkeypatch, name):
    """Only on so wide a page is Nr. 89 one tabular."""
    monkeypatch.setenv("TEXINPUTS", "styles:")
    for folder in "paper", "paper/build", "styles":
        Path(folder).mkdir()
    for file, text in PAPERS[name].items():
        Path("paper", file).write_text(text)
    before = sorted(Path().rglob("*"))
    shown = cli("show", 89, "--format", "latex", "--fit", "paper/mine.tex")
    assert shown.out.count(r"\begin{tabular}") == 1, shown.err
    assert sorted(Path().rglob("*")) == before


@pytest.mark.sweep
@needs("lualatex")
def test_a_fault_is_the_authors_and_from_the_engine_that_the_paper_needs(cli):
    Path("mine.tex").write_text("\\documentclass{article}\n\\usepackage{fontspec}\\input{macros}")
    Path("macros.tex").write_text("\n\n\n\\nonsense\n")
    assert cli("show", 1, "--fit", "mine.tex").refused("lualatex failed", "macros.tex, line 4")
    Path("mine.tex").write_text("\\documentclass{article}\n\\nonsense\n")
    assert cli("show", 1, "--fit", "mine.tex").refused("pdflatex failed", "in mine.tex, line 2")
    Path("mine.tex").write_text(r"\documentclass{article}\usepackage{fontspec}\setmainfont{None}a")
    assert cli("show", 1, "--fit", "mine.tex").refused("lualatex failed", "cannot be found")
    Path("mine.tex").write_text("\\documentclass{article}\n\\usepackage{nosuch}\n\n" + BEGUN)
    assert cli("show", 1, "--fit", "mine.tex").refused("nosuch.sty", "in mine.tex, line 2")


@pytest.mark.sweep
@needs("lualatex")
def test_only_the_packages_that_a_paper_lacks_are_named(cli):
    for number, preamble, lacking in (
        (13, "graphicx,amsmath", "amsfonts,booktabs"),
        (30, "amsmath", "booktabs"),
        (85, "unicode-math,booktabs", "graphicx"),
    ):
        Path("mine.tex").write_text(rf"\documentclass{{article}}\usepackage{{{preamble}}}")
        shown = cli("show", number, "--format", "latex", "--fit", "mine.tex")
        assert rf"\usepackage{{{lacking}}}," in shown.err


def overflows(source):
    return re.findall(r"^! .*|Overfull.*|Float too large.*", compiled(source, passes=1), re.M)


# Each makes tables wider than the widths of single glyphs foretell.
UNFORESEEN = {
    "space around formulas": r"\everymath{\mskip4mu}",
    "wide columns": r"\usepackage{array}\newcolumntype{r}{>{\hspace{2pt}}c}",
    "a wide 1": r"\begingroup\catcode`1=13 \gdef1{\mathchar49 \,}\endgroup\mathcode`1=32768 ",
    "mathsurround": r"\mathsurround=2pt",
}


@pytest.mark.sweep
@pytest.mark.parametrize("options", ["", "twocolumn"])
@pytest.mark.parametrize("name", UNFORESEEN)
def test_tex_confirms_the_widths(cli, name, options):
    source = paper(BODY, options, UNFORESEEN[name])
    fitted(cli, source)
    assert overflows(source) == []
    assert cli("diff", "output").status == 0


@pytest.mark.sweep
def test_a_class_without_belowcaptionskip(cli):
    source = paper(TITLE + BODY, kind="mnras")
    fitted(cli, source)
    assert overflows(source) == []


def test_a_table_that_cannot_fit_is_named(cli):
    Path("mine.tex").write_text(paper("", "", r"\usepackage{array}\newcolumntype{r}{p{30cm}}"))
    shown = cli("show", 18, "--format", "latex", "--fit", "mine.tex")
    assert re.search(r"Nr. 18.* stays [\d.]+ pt too wide for mine.tex", shown.err)


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("kind", "options", "preamble"),
    [
        ("article", "", ""),
        ("article", "12pt", r"\usepackage{hyperref}\usepackage[all]{hypcap}"),
        ("article", "", r"\usepackage{floatrow}"),
        ("article", "", r"\usepackage{endfloat}"),
        ("article", "", r"\usepackage{float}\floatstyle{plaintop}\restylefloat{table}"),
        ("article", "twocolumn", r"\setlength{\textwidth}{330pt}"),
        ("amsart", "", ""),
        ("llncs", "", ""),
        ("revtex4-2", "reprint", r"\AtBeginDocument{\setlength{\textwidth}{330pt}}"),
    ],
)
def test_landscape_turns_what_then_has_fewer_pieces(cli, kind, options, preamble):
    numbers = [48, 64, 66, 70, 76, 78, 82, 90]
    body = "".join(f"\\input{{turned/latex/nr-{number:03}.tex}}\n" for number in numbers)
    Path("mine.tex").write_text(source := paper(TITLE + body, options, preamble, kind))
    selection = "--number", ",".join(map(str, numbers)), "--format", "latex", "--fit", "mine.tex"
    cli("generate", *selection, "--out", "upright")
    cli("generate", *selection, "--out", "turned", "--landscape")
    turned = 0
    for path in Path("turned/latex").iterdir():
        ours, upright = path.read_text(), Path("upright/latex", path.name).read_text()
        assert ours == upright or ours.count(r"\toprule") < upright.count(r"\toprule")
        turned += ours != upright
    assert turned and overflows(source) == []
    assert cli("diff", "turned").status == 0


def test_landscape_without_a_paper(cli):
    shown = cli("show", 76, 90, "--format", "latex", "--landscape")
    assert "Nr. 90" in shown.err and "stays upright" in shown.err and "Nr. 76" not in shown.err
    assert shown.out.count(r"\begin{minipage}") == 1
    assert overflows(paper(shown.out, "12pt")) == []
    assert cli("show", 76, "--landscape", "--bare").refused("--landscape", "--bare")


@pytest.mark.sweep
@pytest.mark.parametrize("options", ["", "--style equations", "--notation modern", "--bare"])
def test_the_first_line_names_the_packages_that_are_needed_and_no_others(cli, options):
    first_lines = {}
    cli("generate", "--weight", 6, "--format", "latex", *options.split())
    for path in sorted(Path("output/latex").iterdir()):
        first_lines.setdefault(path.read_text().split("\n")[0], []).append(path.as_posix())
    for line, paths in first_lines.items():
        named = re.search(r"\{(.*)\}", line)[1].split(",")

        def faults(packages, paths):
            body = "".join(rf"\input{{{path}}}\clearpage" for path in paths)
            head = "".join(rf"\usepackage{{{name}}}" for name in packages)
            source = rf"\documentclass{{article}}{head}\begin{{document}}{body}\end{{document}}"
            return "\n! " in compiled(source, passes=1)

        assert not faults(named, paths)
        for name in {*named} - {"graphicx"}:  # without which labels are merely not turned
            assert faults([other for other in named if other != name], paths[-1:]), (name, line)
        turns = (r"\rotatebox{90}" in Path(path).read_text() for path in paths)
        assert {*turns} == {"graphicx" in named}


@pytest.mark.sweep
def test_what_the_body_changes_is_followed_or_noted(cli):
    def shown(body, *more):
        Path("mine.tex").write_text(paper(body).replace("amssymb,", "amsfonts,"))
        return cli("show", 66, "--format", "latex", "--fit", "mine.tex", *more)

    assert "table*" in shown(r"\twocolumn Text.").out
    assert "table*" not in shown("%\\twocolumn\nText.").out
    assert "--width" in shown(r"\newgeometry{margin=1cm}").err
    Path("title.tex").write_text(r"\twocolumn\input title")
    assert "table*" in shown(r"\input{title}").out
    assert r"Undefined control sequence \unheard" in shown("", "--latex-caption", r"\unheard").err
    assert "amssymb" in shown("", "--latex-caption", r"$\varnothing$").err
    assert shown("", "--latex-caption", r"After \cite{a}").err == ""


@pytest.mark.sweep
def test_each_symbol_of_the_ams_gets_its_package(cli):
    """The names come from the packages themselves."""
    paths = subprocess.check_output(["kpsewhich", "amssymb.sty", "amsfonts.sty"], text=True).split()
    declared = r"(?m)^ *\\(?:ams@)?DeclareMath(?:Symbol|Delimiter)\{\\([a-zA-Z]+)\}"
    names = {name for path in paths for name in re.findall(declared, Path(path).read_text())}
    alike = {}
    for name in sorted(names | {"lvert", "implies", "dotsc"}):
        alike.setdefault(",".join(packages_for(rf"\{name} \toprule")), []).append(rf"$\{name}{{}}$")
    assert len(names) > 200
    for packages, symbols in alike.items():
        head = rf"\documentclass{{article}}\usepackage{{{packages}}}\begin{{document}}"
        assert "\n! " not in compiled(head + " ".join(symbols) + r"\end{document}", passes=1)


@pytest.mark.parametrize("height", ["240mm", "140mm", "60mm"])
def test_an_identity_is_cut_only_if_no_page_holds_it_and_then_says_so(cli, height):
    options = "--format", "latex", "--style", "equations", "--width", "90mm", "--height", height
    Path("cut.tex").write_text(shown := cli("show", 90, *options).out)
    pieces = shown.split(r"\bottomrule")[:-1]
    goes_on = ["goes on" in piece for piece in pieces]
    continues = [bool(re.search(r"toprule\n( & )?\$\\quad", piece)) for piece in pieces]
    assert pieces[1:] and [False, *goes_on] == [*continues, False]
    assert any(goes_on) == (height == "60mm")
    assert cli("diff", "cut.tex").status == 0


def test_a_question_gets_no_full_stop(cli):
    for name, end in ("latex", "}"), ("typst", "]"):
        assert f"right?{end}" in cli("show", 6, "--format", name, "--caption", "Is it right?").out
