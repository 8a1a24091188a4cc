"""Labels, captions in LaTeX, uncut tabulars, and workbooks to calculate with."""

import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from openpyxl import load_workbook
from tex import paper, typeset

from support import needs


@needs("pdflatex", "pdftotext")
def test_own_labels_and_a_caption_with_references(cli):
    cli("generate", "--number", "30,90", "--format", "latex", "--label-prefix", "tab-")
    caption = r"Again Table~\ref{tab-30}, 100\% after \cite{junker}"
    options = "--style", "equations", "--label", "eq.30", "--latex-caption", caption
    Path("again.tex").write_text(cli("show", 30, "--format", "latex", *options).out)
    text = typeset(
        paper(
            r"See \ref{tab-30}, \ref{eq.30} and \ref{tab-90}. \input{output/latex/nr-030}"
            r"\input{again}\input{output/latex/nr-090}"
            r"\begin{thebibliography}{9}\bibitem{junker} Junker\end{thebibliography}"
        )
    )
    assert "See 1, 2 and 3." in text and "Again Table 1, 100% after [1]." in text


@pytest.mark.parametrize(
    "options",
    [
        *(["--label", name] for name in ("", "a b", "a}", "ä", "a%")),
        *(["--latex-caption", text] for text in ("", "{", "}{", "5%", "#1", "$x", "a\\")),
        ["--label-prefix", "\\x"],
        ["--label", "a", "--number", 31],
        ["--latex-caption", "a", "--number", 31],
    ],
)
def test_what_would_break_the_paper_is_refused(cli, options):
    assert cli("show", 30, "--format", "latex", *options).refused(options[0])


def test_a_command_in_a_plain_caption_gets_a_note(cli):
    outcome = cli("show", 30, "--format", "latex", "--caption", r"After \cite{junker}")
    assert r"\cite as text" in outcome.err and r"\cite" not in outcome.out
    assert cli("show", 30, "--format", "latex", "--caption", r"Of $\alpha$").err == ""


@needs("pdflatex", "pdftotext")
def test_bare_says_when_it_cuts_and_uncut_does_not_cut(cli):
    assert cli("show", 30, "--format", "latex", "--bare").err == ""
    bare, uncut = (cli("show", 90, "--format", "latex", flag) for flag in ("--bare", "--uncut"))
    count = bare.out.count(r"\begin{tabular}")
    assert f"into {count} tabulars" in bare.err and bare.out.count("\n% Rows") == count > 1
    assert "--uncut" in cli("generate", "--number", 90, "--bare").err
    assert (uncut.out.count(r"\begin{tabular}"), uncut.err) == (1, "")
    Path("whole.tex").write_text(uncut.out)
    assert cli("diff", "whole.tex").status == 0
    body = r"\begin{table}\caption{Mine}\resizebox{\textwidth}{!}{\input{whole}}\end{table}"
    assert typeset(paper(body), passes=1).count("\f") == 1


@pytest.mark.parametrize(
    ("weight", "kind"),
    [("3,2", "f"), ("10,0", "b"), pytest.param("18,0", "c", marks=pytest.mark.sweep)],
)
def test_a_numeric_workbook_holds_every_entry_exactly(cli, weight, kind):
    selection = "--weight", weight, "--kind", kind
    outcome = cli("generate", *selection, "--format", "xlsx", "--numeric")
    (path,) = Path("output/xlsx").iterdir()
    rows = [line.split(",") for line in cli("show", *selection, "--format", "csv").out.splitlines()]
    sorts = Counter()
    book = load_workbook(path, read_only=True)
    for row, texts in zip(book.active.iter_rows(min_row=2), rows[1:], strict=True):
        for cell, text in zip(row[1:], texts[1 - len(row) :], strict=True):
            assert Fraction(str(cell.value).removeprefix("=")) == Fraction(text)
            sorts[cell.data_type] += 1
            assert cell.data_type == "s" or len(re.sub(r"\D", "", text)) <= 15
    assert sorts["n"] and (sorts["s"] > 0) == (weight != "3,2") == ("stay text" in outcome.err)
    assert not sorts["s"] or f"{sorts['s']:,} cells" in outcome.err
    assert cli("diff", path).status == 0
