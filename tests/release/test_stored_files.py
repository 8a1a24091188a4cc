import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from tex import paper, text_of, typeset

from junker_tables import get_table, parse, relations, series
from support import needs

HERE = Path(__file__).parent
FILES = sorted((HERE / "files").iterdir())
TEMPLATES = sorted(p.relative_to(HERE / "templates") for p in HERE.glob("templates/*/*.j2"))
FORMATS = [w for name in ("latex", "markdown", "csv", "json", "html") for w in ("--format", name)]
LAYOUTS = [[], ["--style", "equations"], ["--bare"], ["--two-column", "--standalone"]]


def stored(name):
    return pickle.loads((HERE / "pickles" / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_diff_reads_a_stored_table(cli, path):
    shutil.copy(path, "mine")  # so that the name gives no help
    (table,) = cli("diff", "mine", "--format", "json").facts()["tables"]
    assert table["status"] == "identical" and table["agreeing"] == table["non_zero"] > 0
    assert table["number"] == (int(path.name[3:6]) if path.name.startswith("nr") else None)


@pytest.mark.parametrize("name", ["csv", "json"])
def test_formats_for_programs_keep_their_bytes(name):
    modern = get_table(weight=(1, 3), kind="b").render(name, notation="modern")
    assert modern.encode() == (HERE / "files" / f"w1-3-b-modern.{name}").read_bytes()
    assert get_table(48).render(name).encode() == (HERE / "files" / f"nr-048.{name}").read_bytes()


def test_pickled_tables_and_functions():
    book, beyond = stored("table")
    assert book["sum(x1^2*y1^2)", "a1^2*a22"] == Fraction(-2, 3)
    assert beyond.render("csv") == get_table(weight=(4, 3), kind="b").render("csv")
    assert stored("function") == [parse("r*a1 - s12/3"), parse("m[2,1;0,1]"), relations(2)[0]]
    assert stored("function")[2].name == "II22"
    assert stored("series-table")[0].render("latex") == series.table("phi", 3).render("latex")


def test_pickled_results():
    inverse, root, value, total, ode, proof, singular = results = stored("results")
    assert inverse.coefficients[2].to_sympy() == sympy.Rational(3, 2)
    assert (root.sum, value.value, total.closed_form[0].value) == ("11/8", "0.47694", "2^n")
    assert (ode.ode, proof.proved, singular.count) == (("-1", "1"), True, 2)
    assert all(result.render(name) for result in results for name in ("text", "latex", "json"))


@pytest.mark.parametrize("kept", [TEMPLATES, *([name] for name in TEMPLATES)], ids=lambda k: k[0])
def test_a_copy_of_the_templates_gives_the_right_tables(cli, kept):
    for name in kept:
        Path("mine", name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(HERE / "templates" / name, Path("mine", name))
    for i, layout in enumerate(LAYOUTS):
        options = ["--templates", "mine", "--out", i, *layout]
        assert cli("generate", "--number", "18,90", *FORMATS, *options).status == 0
        tables = cli("diff", i, "--format", "json").facts()["tables"]
        assert [table["status"] for table in tables] == ["identical"] * 10


@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("options", [[], ["--templates", HERE / "templates"]], ids=["ours", "copy"])
def test_a_paper_keeps_compiling_with_its_packages_and_labels(cli, options):
    selection = ["--number", "48,90", "--weight", "4,3", "--kind", "f"]
    assert cli("generate", *selection, "--format", "latex", "--format", "pdf", *options).status == 0
    assert "Nr. 90" in text_of("output/pdf/junker-tables.pdf")
    inputs = "".join(rf"\input{{output/latex/{s}.tex}}" for s in ("nr-048", "nr-090", "w4-3-f"))
    references = r"See \ref{junker:48}, \ref{junker:90}, \ref{junker:w4-3-f}. "
    assert "See 1, 2, 3." in typeset(paper(references + inputs))
