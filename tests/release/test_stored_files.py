import json
import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from compat.comparison import lost_from_json
from tex import paper, text_of, typeset

from junker_tables import InputError, get_table, parse, relations, series
from junker_tables.book.catalogue import key_of_stem, weight_text
from support import needs

HERE = Path(__file__).parent
SECOND, THIRD = HERE / "format-2", HERE / "format-3"
FILES = sorted(HERE.glob("**/files/*"))
TEMPLATES = [sorted(folder.glob("templates/*/*.j2")) for folder in (HERE, SECOND, THIRD)]
FORMATS = [w for name in ("latex", "markdown", "csv", "json", "html") for w in ("--format", name)]
LAYOUTS = [[], ["--style", "equations"], ["--bare"], ["--two-column", "--standalone"]]


def short(path):
    return str(path.relative_to(HERE))


def stored(name, folder=HERE):
    return pickle.loads((folder / "pickles" / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("path", FILES, ids=short)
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


@pytest.mark.parametrize("name", ["table", "function", "results", "series-table"])
@pytest.mark.parametrize("folder", [SECOND, THIRD], ids=short)
def test_the_pickles_of_later_formats(folder, name):
    contents = json.loads((folder / "pickles" / "contents.json").read_text())[name]
    values = stored(name, folder)
    assert lost_from_json(contents, [json.loads(each.render("json")) for each in values]) is None
    assert all(each.render("latex") for each in values)


def test_a_function_of_format_2_keeps_its_notation_letters_and_sample():
    schur, _, quotient, lettered, _, variance, *_ = stored("function", SECOND)
    assert (str(schur), str(quotient)) == ("s[3] + 2*s[2,1] + s[1,1,1]", "e2/e3")
    assert lettered == parse("t*a1 + h[1,1]", letters="t")
    assert variance.evaluate([1, 2, 6]) == 7
    with pytest.raises(InputError, match="3 points"):
        variance.evaluate([1, 2, 6, 7])


def test_stored_marks_name_the_cells_that_a_new_report_lists(cli):
    shutil.copy(THIRD / "marks" / "page.jpg", ".")
    header, *marked = (THIRD / "marks" / "cases.csv").read_text().splitlines()
    report = cli("diff", "page.jpg", "--format", "html").out
    assert f'data-header="{header}' in report and len(marked) == 2
    assert all(f'data-line="{line.rpartition(",")[0]},' in report for line in marked)
    outcome = cli("diff", "page.jpg", "--marks", THIRD / "marks" / "cases.csv", "--format", "json")
    marks = [(m["row"], m["column"], m["mark"], m["printed"]) for m in outcome.facts(1)["marks"]]
    assert sorted(marks) == [(1, 4, "misprint", "-72"), (2, 3, "misreading", None)]


@pytest.mark.parametrize("path", sorted(SECOND.glob("files/*.csv")), ids=short)
def test_further_kinds_and_the_classical_notation_keep_their_bytes(cli, path):
    stem, classical, _ = path.stem.partition("-classical")
    weight, kind = key_of_stem(stem)
    options = ["--weight", weight_text(weight), "--kind", kind, "--format", "csv"]
    notation = ["--notation", "classical"] * bool(classical)
    assert cli("show", *options, *notation).out.encode() == path.read_bytes()


@pytest.mark.parametrize(
    "kept",
    [
        *TEMPLATES,
        *(pytest.param([path], marks=pytest.mark.sweep) for paths in TEMPLATES for path in paths),
    ],
    ids=lambda paths: short(paths[0]) + "…" * bool(paths[1:]),
)
def test_a_copy_of_the_templates_gives_the_right_tables(cli, kept):
    for path in kept:
        Path("mine", path.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copy(path, Path("mine", path.parent.name))
    for i, layout in enumerate(LAYOUTS):
        options = ["--templates", "mine", "--out", i, *layout]
        assert cli("generate", "--number", "18,90", *FORMATS, *options).status == 0
        tables = cli("diff", i, "--format", "json").facts()["tables"]
        assert [table["status"] for table in tables] == ["identical"] * 10


@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize(
    "options",
    [[], *(["--templates", f / "templates"] for f in (HERE, SECOND, THIRD))],
    ids=["ours", "first", "second", "third"],
)
def test_a_paper_keeps_compiling_with_its_packages_and_labels(cli, options):
    selection = ["--number", "48,90", "--weight", "4,3", "--kind", "f"]
    assert cli("generate", *selection, "--format", "latex", "--format", "pdf", *options).status == 0
    assert "Nr. 90" in text_of("output/pdf/junker-tables.pdf")
    inputs = "".join(rf"\input{{output/latex/{s}.tex}}" for s in ("nr-048", "nr-090", "w4-3-f"))
    references = r"See \ref{junker:48}, \ref{junker:90}, \ref{junker:w4-3-f}. "
    assert "See 1, 2, 3." in typeset(paper(references + inputs))
