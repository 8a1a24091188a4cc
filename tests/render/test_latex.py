"""The LaTeX is compiled by a real TeX, and the PDF read back."""

import re
import shutil
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest
from tex import FAULTS, paper, text_of, typeset

from support import ROOT, needs, process

pytestmark = needs("pdflatex", "pdftotext")


def inputs(cli, options="", between="\n"):
    assert cli("generate", "--format", "latex", *options.split()).status == 0
    return between.join(
        rf"\input{{{path.as_posix()}}}" for path in sorted(Path("output/latex").iterdir())
    )


@pytest.mark.parametrize("engine", ["pdflatex", pytest.param("lualatex", marks=needs("lualatex"))])
def test_the_book_in_a_plain_article(cli, engine):
    """No text stands between the tables, so that a long run of floats has to wait."""
    references = " ".join(rf"[\ref{{junker:{n}}}]" for n in range(1, 109))
    text = typeset(paper(inputs(cli) + "\n\n\\raggedright " + references), engine)
    assert re.findall(r"Table (\d+): Junker’s Nr\. (\d+)", text) == [
        (str(n), str(n)) for n in range(1, 109)
    ]
    assert re.findall(r"\[(\d+)\]", text) == [str(n) for n in range(1, 109)]


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("options", "class_options"),
    [
        ("", "11pt"),
        ("", "12pt"),
        ("--notation modern", ""),
        ("--style equations", ""),
        ("--style equations --notation modern", "12pt"),
        ("--bare", ""),
        ("--two-column", "twocolumn"),
        ("--two-column --style equations", "twocolumn"),
        ("--weight 12,0 --weight 1,1,1,1,1 --kind d,e", ""),
        ("--weight 16,0 --kind d", ""),
        ("--weight 16,0 --kind c --notation modern", ""),
        ("--weight 16,0 --kind f --style equations", ""),
    ],
)
def test_among_text(cli, options, class_options):
    body = inputs(cli, options, between="\n\n" + "Some words of a paper go here. " * 9 + "\n\n")
    text = typeset(paper(body, class_options, r"\raggedright" * ("two" in options)))
    assert len(text) > 10_000 and ("Table 1" in text) != ("--bare" in options)


def test_tables_that_follow_text_within_a_paragraph(cli):
    inputs(cli)
    body = "".join(f"See this.\n\\input{{output/latex/nr-{n:03}.tex}}\n" for n in range(1, 109))
    found = re.findall(r"Junker’s Nr\. (\d+)", typeset(paper(body)))
    assert found == [str(n) for n in range(1, 109)]


def test_eighty_floats_in_a_row(cli):
    inputs(cli, "--number 66")
    text = typeset(
        paper(r"\renewcommand\label[1]{}" + "\\input{output/latex/nr-066.tex}\n" * 80), passes=1
    )
    assert "Table 80:" in text


@pytest.mark.sweep
def test_a_table_too_large_for_one_tabular(cli):
    """339 rows by 339 columns."""
    text = typeset(
        cli("show", "--weight", "5,5", "--kind", "f", "--format", "latex", "--standalone").out,
        passes=1,
    )
    assert "–339 of 339" in text


@pytest.mark.parametrize("preamble", [r"\usepackage{hyperref}", r"\usepackage{caption}"])
def test_with_common_packages(cli, preamble):
    text = typeset(
        paper(r"\listoftables " + inputs(cli, "--number 76,84,90,91"), preamble=preamble)
    )
    assert re.findall(r"Table (\d+): Junker", text) == ["1", "2", "3", "4"]
    assert set(re.findall(r"Table (\d+): \(continued", text)) == {"1", "2", "3"}
    assert Path("paper.lot").read_text().count("contentsline") == 4


def test_a_paper_that_leaves_two_columns_for_a_table(cli):
    inputs(cli, "--number 90")
    body = r"Text \onecolumn\input{output/latex/nr-090.tex}\twocolumn more"
    assert "Columns 22–31" in typeset(paper(body, "twocolumn"))


@pytest.mark.parametrize("options", ["", "--width 340pt"], ids=["longtable", "floats"])
@pytest.mark.parametrize(
    ("preamble", "name", "word"),
    [
        ("", "Table", "continued"),
        (r"\usepackage[ngerman]{babel}\newcommand{\junkercontinued}{Forts.}", "Tabelle", "Forts."),
    ],
    ids=["default", "own"],
)
def test_further_pieces_bear_the_name_of_the_first(cli, options, preamble, name, word):
    text = typeset(paper(inputs(cli, f"--number 48,90,91 {options}"), preamble=preamble))
    assert re.search(rf"{name} 2: Junker’s Nr\. 90", text) and f"{name} 3: Junker" in text
    further = re.findall(r"(\w+ \d): \((.*)\) .*olumns \d+–\d+ of 31", text)
    assert further[1:] and set(further) == {(f"{name} 2", word)}


@pytest.mark.parametrize("options", ["", "--two-column"])
def test_internals_stand_only_at_the_head_of_a_fragment(cli, options):
    inputs(cli, f"--number 30,66,76,90 {options}")
    for path in Path("output/latex").iterdir():
        text = path.read_text()
        assert not re.search("makecaption|languagename", text)
        assert text.count("deadcycles") <= 1
        assert not re.search(r"@\w|\\if|\\csname|\\expandafter", text[text.index("% --- End") :])


def test_a_fragment_may_be_pasted_into_a_frame(cli):
    """There it is read whole before any of it runs, so \\makeatletter comes too late."""
    shown = (cli("show", number, "--format", "latex").out for number in (30, 66, 90))
    frames = "".join(f"\\begin{{frame}}\n{text}\\end{{frame}}\n" for text in shown)
    tall = r"\geometry{paperwidth=20cm,paperheight=70cm}"
    pages = typeset(paper(frames, preamble=tall, kind="beamer")).split("\f")[:-1]
    assert [page.split()[:2] for page in pages] == [["Table:", "Junker’s"]] * 3


def test_a_block_leaves_out_its_blank_rows(cli):
    text = cli("show", 85, "--format", "latex").out
    rows = re.findall(r"^\$[^&]*\$ &(.*)\\\\$", text, re.M)
    assert len(rows) < 2 * 31 and all("$" in row for row in rows)


def test_a_users_own_longtable_is_still_used(cli):
    Path("mine/latex").mkdir(parents=True)
    shutil.copy(ROOT / "tests/release/templates/latex/longtable.tex.j2", "mine/latex")
    assert "Table 1, continued" in typeset(paper(inputs(cli, "--number 90 --templates mine")))
    assert r"\begin{longtable}" in Path("output/latex/nr-090.tex").read_text()


def test_a_caption_stays_text(cli):
    caption = r"100% of Müller's #1 [a_b] & {c} \input ~ $\alpha_{12}$ for $5 -- or $6"
    cli("generate", "--number", 18, "--caption", caption)
    text = typeset(
        paper(
            r"\input{output/latex/nr-018.tex}",
            preamble=r"\usepackage[T1]{fontenc}\usepackage{lmodern}",
        )
    )
    assert caption.replace("'", "’").replace(r"$\alpha_{12}$", "α12") in " ".join(text.split())
    assert r"\[a\_b\]" in Path("output/markdown/nr-018.md").read_text(encoding="utf-8")
    assert cli("diff", "output").status == 0
    assert cli("show", "1-2", "--caption", "x").refused("one table")
    assert cli("show", 1, "--caption", "$a}$").refused("brace")


def test_bare_fits_a_float_of_ones_own(cli):
    body = inputs(cli, "--number 48 --bare")
    assert "Table 1: Mine" in typeset(
        paper(rf"\begin{{table}}\centering\caption{{Mine}}{body}\end{{table}}")
    )


def test_the_example_paper(cli):
    shutil.copytree(ROOT / "output" / "latex", "output/latex")
    assert "Table 2, comes" in " ".join(
        typeset((ROOT / "docs" / "example-paper.tex").read_text()).split()
    )


def test_what_the_fragments_contain(cli):
    inputs(cli, "--weight 6 --weight 11,0 --weight 11,1 --notation junker")
    for path in Path("output/latex").iterdir():
        text = path.read_text(encoding="ascii")
        named = re.match(r"% Needs \\usepackage\{(.+)\}\n", text)[1].split(",")
        assert {*named} <= {"amsmath", "amsfonts", "booktabs", "longtable", "graphicx"}
        assert text.index(r"\caption") < text.index(r"\label") < text.index(r"\toprule")
        assert not re.search(r"\\tiny|\\(scale|resize)box|matrix\}|\\hline", text)
        assert not re.search(r"[_^][0-9]{2}", text), "a two-digit index needs braces"
        assert not re.search(r"\\\\\*?\s+\[", text), "a row must not start with ["
    assert "x_{10}" in Path("output/latex/w11-0-f.tex").read_text()
    assert r"\label{junker:w11-1-f}" in Path("output/latex/w11-1-f.tex").read_text()
    for number in range(1, 45):
        small = Path(f"output/latex/nr-{number:03}.tex").read_text()
        assert "rotatebox" not in small and small.count(r"\begin{tabular}") == 1


def test_the_volume(cli):
    arguments = ["generate", "--weight", 6, "--weight", "7,0", "--format", "pdf"]
    assert cli(*arguments).status == 0
    text = text_of("output/pdf/junker-tables.pdf")
    assert text.index("Key to the notation") < text.index("Contents")
    pages = text.split("\f")
    listed = dict(re.findall(r"Nr\. (\d+): [a-z ]+[ .]+(\d+)", "".join(pages[1:3])))
    first = next(i for i, page in enumerate(pages) if "Nr. 1, weight" in page)
    assert sorted(map(int, listed)) == list(range(1, 109)) and "continued" not in text
    for number, page in listed.items():
        assert f"Nr. {number}, weight" in pages[first + int(page) - 1]
    assert int(listed["108"]) + first <= 45
    assert re.search(r"Nr\. 1 to Nr\. \d+ +1\n", text) and re.search(r"Nr\. 1, .*Nr\. 2, ", text)
    assert "Weight (7,0), kind f" in text
    assert "unchanged" in cli(*arguments).err


@pytest.mark.sweep
@pytest.mark.parametrize(
    "options", ["", "--style equations --notation modern", "--weight 4,3 --kind f"]
)
def test_the_volume_has_no_fault(cli, options, monkeypatch):
    from junker_tables.publish import tex_runner

    logs, run = [], tex_runner.run
    monkeypatch.setattr(tex_runner, "run", lambda *given: logs.append(run(*given)) or logs[-1])
    assert cli("generate", "--format", "pdf", *options.split()).status == 0
    assert re.findall(FAULTS, logs[-1], re.M) == []


def test_without_tex_the_other_formats_are_written(cli, tmp_path):
    result = process(
        "generate", "--number", 7, "--format", "pdf", "--format", "csv", env={"PATH": str(tmp_path)}
    )
    assert result.returncode == 2 and b"texlive-latex-base" in result.stderr
    assert Path("output/csv/nr-007.csv").exists()


def test_shell_escape_is_off_and_a_fault_is_named(cli):
    Path("mine/latex").mkdir(parents=True)
    template = Path("mine/latex/table.tex.j2")
    arguments = ["generate", "--number", 7, "--format", "pdf", "--templates", "mine"]
    template.write_text(r"escape=\the\pdfshellescape")
    assert cli(*arguments).status == 0
    assert "escape=0" in text_of("output/pdf/junker-tables.pdf")
    template.write_text(r"\nonsense")
    assert cli(*arguments).refused("Undefined control sequence", r"\nonsense")
    assert "escape=0" in text_of("output/pdf/junker-tables.pdf")


def test_too_long_a_volume_is_refused_before_any_file(cli):
    assert cli("generate", "--weight", "6,6", "--format", "pdf", "--format", "csv").refused(
        "one PDF"
    )
    assert not Path("output").exists()


@pytest.mark.sweep
@needs("pdflatex", "pdftotext", "pdfinfo")
def test_the_volume_heads_every_weight_turns_its_pages_and_says_what_made_it(cli):
    cli("generate", "--number", "83-86", "--format", "pdf")
    pages = text_of("output/pdf/junker-tables.pdf", "-raw").split("\f")[:-1]
    assert f"junker-tables, version {version('junker-tables')}" in " ".join(pages[0].split())
    assert "Weight (4,2): Nr. 83" in pages[2] and "Weight (3,3): Nr. 85" in pages[4]
    facts = subprocess.check_output(
        ["pdfinfo", "-l", "9", "output/pdf/junker-tables.pdf"], text=True
    )
    assert re.findall(r"rot: +(\d+)", facts) == ["0", "0", "0", "90", "90", "90"]
