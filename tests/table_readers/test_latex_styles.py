"""Markup for the look of a cell leaves its number. Markup that changes its meaning does not."""

from fractions import Fraction
from random import Random

import pytest

from junker_tables.table_readers import delimited, latex
from junker_tables.table_readers.cell_values import read_entry

PREAMBLE = r"\definecolor{paper}{RGB}{255,255,254}\definecolor{ink}{HTML}{AA0000}"
PREAMBLE += r"\colorlet{ghost}{paper!50}"
LOOKS = r"""
\textcolor{red}{@} {\color{blue!60!black}@} \textcolor[rgb]{0,.5,0}{@} \textcolor{ink}{@}
\textcolor{ForestGreen}{@} \colorbox{yellow}{@} \emph{@} \textbf{@} {\bfseries{}@} \num{@}
\oldstylenums{@} \boxed{@} \fbox{@} {\small{}@} \bm{@} \textsf{@} \underline{@} @\footnotemark
@\footnotemark[3] @\footnote{Was~\emph{7}.} @\tnote{a}
"""
MEANINGS = r"""
\overline{@} \bar{@} \sout{@} \cancel{@} ^{@} \textsuperscript{@} \raisebox{1ex}{@} \phantom{@}
\textcolor{white}{@} {\color{White}@} \textcolor[gray]{1}{@} \textcolor[HTML]{FFFFFF}{@}
\textcolor[cmyk]{0,0,0,0}{@} \textcolor{red!1}{@} \textcolor{paper}{@} \textcolor{ghost}{@}
\textcolor{-black}{@} \colorbox{red}{\color{red}@} \emphatic{@} \sqrt{@}
"""
LATEX_LOOKS, LATEX_MEANINGS = LOOKS.split(), MEANINGS.split()
MARKDOWN_LOOKS = ["*@*", "_@_", "**@**", "***@***", "__@__", "<b>@</b>", "<em>@</em>", "@[^1]"]
MARKDOWN_LOOKS += ["<span style='color:red'>@</span>", "<mark>*@*</mark>", "*@*[^note]"]
MARKDOWN_MEANINGS = ["~~@~~", "<s>@</s>", "<del>@</del>", "<sup>@</sup>", "^@^", "*~~@~~*"]
MARKDOWN_MEANINGS += ["<span style='color:white'>@</span>", "<b hidden>@</b>"]


def in_latex(cell, before=""):
    text = rf"{PREAMBLE}\begin{{tabular}}{{ll}}1 & 1\\ {before} 8 & {cell}\end{{tabular}}"
    return [read_entry(cell).value for cell in [row for row in latex.rows(text) if row[1:]][-1]]


def number(random):
    return Fraction(random.choice([-1, 1]) * random.randint(1, 99), random.choice([1, 1, 7]))


def dressed(value, forms):
    text = str(value)
    for form in forms:
        text = form.replace("@", text)
    return text


@pytest.mark.parametrize("look", LATEX_LOOKS)
def test_a_look_in_latex(look):
    random = Random(look)
    for _ in range(10):
        value, forms = number(random), [look, random.choice(LATEX_LOOKS)]
        assert in_latex(dressed(value, forms)) == [8, value], forms


@pytest.mark.parametrize("meaning", LATEX_MEANINGS)
def test_a_meaning_in_latex(meaning):
    random = Random(meaning)
    for look in LATEX_LOOKS:
        value, forms = number(random), random.sample([look, meaning], 2)
        if "color" not in meaning or "color" not in look:  # a ground may reveal white text
            assert in_latex(dressed(value, forms))[1] != value, forms


def test_the_colour_of_a_row():
    assert in_latex("2", r"\rowcolor[gray]{.9}") == [8, 2]
    assert in_latex(r"\color{white}2", r"\rowcolor{black}") == [None, 2]
    assert in_latex(r"\color{red}2", r"\rowcolor{red}") == [8, None]


@pytest.mark.parametrize("command", [r"\pagebreak", r"\pagebreak[3]", r"\newpage", r"\hhline{==}"])
def test_a_command_between_rows(command):
    assert in_latex("2", command) == [8, 2]


@pytest.mark.parametrize("form", MARKDOWN_LOOKS + MARKDOWN_MEANINGS)
def test_markdown(form):
    value = number(Random(form))
    (row,) = delimited.rows("|", [f"| a | {dressed(value, [form])} |"])
    assert (read_entry(row[1].strip()).value == value) == (form in MARKDOWN_LOOKS)
