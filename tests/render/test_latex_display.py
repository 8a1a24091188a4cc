"""One identity as a display that fits a line. TeX is the judge."""

import re
import shlex
from pathlib import Path

import pytest
from tex import FAULTS, compiled, paper

from junker_tables import parse
from support import needs

COMMANDS = [
    "expand 'sum(x1^3*y1^3)'",
    "expand 'p[5,4]' --notation modern",
    "expand 'p[3,2]*s1/7' --to m",
    "expand 'k[3,2]' --to p",
    "expand 'product(x/(1-exp(-x)))' --weight 8,0",
    "expand 'sum(1/(x1+x2))' --points 5 --notation classical",
    "expand 'mean(k3^3)'",
    "expand '(M + W*sqrt(2) + Ω*a1 + ω)^5' --letters M,W,Ω,ω",
    "expand 'plethysm(s[3], s[2,1])' --to s",
    "expand 'x1*x2+x3*x4' --points 4 --resolvent t",
    "expand '(7^150*a1 + a2)/3^140'",
    "expand 'sqrt(2)' --digits 150",
    r"expand '\sum_{i<j}\left(x_i-x_j\right)^6' --notation classical",
    "expand '(x-y)^2*(y-z)^2*(z-x)^2 + x^3 + y^3 + z^3 + x*y*z + x^4*y^4*z^4 + (x+y+z)^10'",
    "delta x 'sum(x1^3*y1*y2^2)' --to e",
    "relations --points 3",
    "relations --points 2 --weight 3,2 --basis p",
]


def displays(cli, *options):
    outcomes = [cli(*shlex.split(command), "--format", "latex", *options) for command in COMMANDS]
    assert [
        outcome.err for outcome in outcomes if outcome.status or "left side" in outcome.err
    ] == []
    return "Text.\n" + "\nText.\n".join(outcome.out for outcome in outcomes)


def sides(display):
    formula = re.sub(r"\\(begin|end)\{align\*\}|\\\\|&|\\quad", " ", display)
    return [" ".join(side.split()) for side in formula.split("=")]


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize(("size", "width"), [("10pt", "60mm"), ("12pt", "70mm"), ("12pt", "150mm")])
def test_nothing_runs_over_a_width(cli, size, width):
    source = paper(displays(cli, "--width", width), size, rf"\setlength{{\textwidth}}{{{width}}}")
    assert re.findall(FAULTS, compiled(source, passes=1), re.M) == []


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize(
    ("kind", "options"), [("amsart", "12pt"), ("article", "twocolumn"), ("revtex4-2", "reprint")]
)
def test_nothing_runs_over_the_margin_of_a_paper(cli, monkeypatch, kind, options):
    from junker_tables.publish import paper_measurement

    title = r"\title{T}\author{A}\maketitle "
    Path("mine.tex").write_text(paper(title + "Text.", options, kind=kind))
    measures = paper_measurement.measure_paper(Path("mine.tex"))
    # The paper is measured once for all the commands.
    monkeypatch.setattr(paper_measurement, "measure_paper", lambda path: measures)
    source = paper(title + displays(cli, "--fit", "mine.tex"), options, kind=kind)
    assert re.findall(FAULTS, compiled(source), re.M) == []


@pytest.mark.sweep
@needs("pdflatex")
def test_a_display_of_many_pages(cli):
    text = cli("expand", "p[7,6]", "--format", "latex", "--width", "120mm").out
    assert text.count(r"\begin{align*}") > 1
    assert re.findall(FAULTS, compiled(paper("Text.\n" + text), passes=1), re.M) == []


@pytest.mark.parametrize(
    "text", ["sum(x1^3*y1^2)", "s112*s12/3", "k[2,1]", "sum(x1*y2)^2", "a1*(s11 + 2*3*s22)^2"]
)
@pytest.mark.parametrize("basis", "epm")
def test_both_sides_read_back_as_the_question(cli, text, basis):
    display = cli("expand", text, "--to", basis, "--format", "latex", "--width", "60mm")
    assert display.err == ""
    body = re.sub(r"\\(begingroup|allowdisplaybreaks|endgroup)", "", display.out)
    assert [*map(parse, sides(body))] == [parse(text)] * 2


@pytest.mark.parametrize(
    ("command", "left"),
    [
        ("expand 'sum(x1^2*y2)'", r"\Sigma x_1^2 y_2"),
        ("expand s112 --notation modern", "p_{2,1}"),
        ("expand 'x^2+y^2+z^2'", "x^2 + y^2 + z^2"),
        ("expand 'product(1+x)' --weight 2", r"[\prod(1 + x)]_{\le 2}"),
        ("expand x1 --points 2 --resolvent t", r"\operatorname{resolvent}(t)"),
        ("expand 'a1^2 = s11'", "f"),
        (r"expand '\frac12 s11'", "f"),
        (r"expand '\frac{\frac{a_{1}}{2}}{3}'", r"\frac{\frac{a_{1}}{2}}{3}"),
        ("delta x:y^2 s11", r"\Delta_x^{y^2}(\mathfrak{a}_{11})"),
        ("relations --points 2", r"\mathrm{II}_{22}"),
        ("relations --points 1 --weight 2,0 --basis p", "0"),
    ],
)
def test_the_left_side(cli, command, left):
    outcome = cli(*shlex.split(command), "--format", "latex", "--width", "150mm")
    assert sides(outcome.out)[0] == left
    assert ("left side" in outcome.err) == (left == "f")


def test_a_width_is_only_for_latex(cli):
    assert cli("expand", "a1", "--width", "90mm").refused("--width", "--format latex")
    assert cli("relations", "--points", 2, "--fit", "p.tex", "--format", "sage").refused("--fit")
    assert cli("delta", "x", "a1", "--format", "latex", "--width", "90").refused("no length")
