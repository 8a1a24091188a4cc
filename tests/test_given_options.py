"""An author's options are understood, refused or noted."""

import random
import re
import subprocess
from pathlib import Path

import pytest

from junker_tables import get_table
from junker_tables.errors import InputError
from junker_tables.export.unused_options import USED_BY, flag
from support import needs


def test_a_label_in_any_order_of_its_factors():
    table, generator, symbols = get_table(48), random.Random(0), "x=u,y=v,e=E"
    head, *lines = table.render("csv", symbols=symbols).splitlines()

    def shuffled(product):
        factors = product.split("*")
        return "*".join(generator.sample(factors, len(factors)))

    for i, line in enumerate(lines):
        product = line.partition(",")[0][4:-1]
        renumbered = re.sub("(?<=[uv])[1-4]", lambda point: str(5 - int(point[0])), product)
        column = shuffled(head.split(",")[i + 1])
        named = table.render(
            "csv", symbols=symbols, rows=f"sum({shuffled(renumbered)})", columns=column
        )
        assert named == table.render("csv", symbols=symbols, rows=[i], columns=[i])


@pytest.mark.parametrize("label", ["sum(x1^2*y1*y2)", "sum(y1*y2*x2^2)", r"\sum x_1^2 y_1 y_2"])
def test_an_ambiguous_label_is_refused(cli, label):
    assert cli("show", 48, "--symbols", "x=y,y=x", "--rows", label).refused("Give its number")
    with pytest.raises(InputError, match="Give its number"):
        get_table(48).render("csv", symbols="x=y,y=x", rows=[label])
    assert cli("show", 48, "--symbols", "x=y,y=x", "--rows", "m[2,1;0,1]").status == 0


@pytest.mark.parametrize("form", ["text", "csv", "json", "html", "markdown", "typst", "sympy"])
def test_an_option_changes_the_output_or_is_noted(cli, form):
    usual = cli("show", 18, "--format", form).out
    for name, *values in (
        *(["caption", "Hi"], ["label", "a"], ["style", "equations"], ["notation", "modern"]),
        *(["bare"], ["uncut"], ["plain"], ["standalone"], ["flavor", "pandoc"]),
    ):
        outcome = cli("show", 18, "--format", form, flag(name), *values)
        assert outcome.status == 0
        if outcome.out == usual:
            assert outcome.err.count("Note:") == 1, (name, outcome.err)
        else:
            assert "changes nothing" not in outcome.err, name
        assert (f"{flag(name)} is for" in outcome.err) == (form not in USED_BY[name])


def test_one_format_that_uses_an_option_is_enough(cli):
    options = "--number", 18, "--width", "90mm", "--landscape", "--format", "csv"
    assert cli("generate", *options).err.count("changes nothing") == 2
    assert "Note" not in cli("generate", *options, "--format", "latex").err


@needs("pdflatex")
def test_macros_and_typefaces_compile(cli):
    symbols = r"e=\ee,x=\bm{x},y=\mathscr{Y}"
    outcome = cli("show", 30, "--symbols", symbols, "--standalone", "--format", "latex")
    assert r"define \ee of --symbols" in outcome.err
    Path("a.tex").write_text(r"\newcommand{\ee}{e^{(n)}}" + outcome.out)
    run = subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], capture_output=True, input=b"")
    assert run.returncode == 0, run.stdout[-600:]
    assert cli("diff", "a.tex", "--symbols", symbols).status == 0


def test_a_repeated_row_is_noted_once(cli):
    for command in "show", "generate":
        assert cli(command, "--number", "47-48", "--rows", "1,1").err.count("twice") == 1


def test_variants_of_greek_letters():
    table = get_table(18)
    assert r"\vartheta_1 \varrho_1" in table.render("latex", symbols="x=ϑ,y=ϱ")
    assert "theta.alt" in table.render("typst", symbols="x=ϑ")


@pytest.mark.parametrize("name", ["transpose", "common_denominator", "bare", "standalone"])
def test_no_is_not_taken_for_yes(name):
    table = get_table(48)
    with pytest.raises(InputError, match=f"{name} is 'no'"):
        table.render("latex", **{name: "no"})
    assert table.render("latex", **{name: 1}) == table.render("latex", **{name: True})
