"""`diff` reads back what --rows, --symbols and the like have written."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.book.transforms import compute_views
from support import needs

FORMS = [
    "csv",
    "json",
    "xlsx",
    "html",
    "latex",
    "typst",
    "markdown",
    "latex --width 70mm --height 70mm",
    "latex --flavor pandoc",
    "latex --standalone --two-column",
    "latex --plain",
    "latex --bare",
    "markdown --flavor pandoc",
    "xlsx --numeric",
    *("sympy", "sage", "mathematica", "singular", "macaulay2"),
]
EQUATIONS = [
    f"{form} --style equations"
    for form in (
        *("latex", "typst", "markdown", "markdown --flavor pandoc", "latex --flavor pandoc"),
        "latex --width 70mm",
    )
]
SYMBOLS = [
    r"e=\sigma,p=S,x=u,y=v,m=M",
    "x=y,y=x,e=p,p=e",
    r"e=\mathbf{c},p=\tilde{q},x=\xi,y=Y,m=Mon,h=H",
]
VIEWS = [
    "--rows 3,1,7 --columns 2,5",
    "--rows 1 --columns 1",
    "--points 2",
    "--transpose",
    "--common-denominator",
    f"--symbols {SYMBOLS[0]}",
    f"--rows 2- --points 2 --transpose --common-denominator --symbols {SYMBOLS[1]}",
]


def write(cli, table, form, view, out="out"):
    outcome = cli("generate", *table, "--out", out, "--format", *form.split(), *view)
    assert outcome.status == 0, outcome
    return next(p for p in Path(out, form.split()[0]).iterdir() if p.stem != "index")


def plant(monkeypatch, generator):
    """Makes `generate` write one wrong entry, and gives a list that then has its place."""
    planted = []

    def spoilt(keys, view):
        for grid in compute_views(keys, view):
            rows = [dict(row.terms()) for row in grid.cells]
            i, j = generator.randrange(len(rows)), generator.randrange(len(grid.columns.keys))
            rows[i][j] = rows[i].get(j, Fraction(0)) + 7
            planted.append((i + 1, j + 1))
            yield replace(grid, cells=Matrix.of(rows, len(grid.columns.keys)))

    monkeypatch.setattr("junker_tables.publish.output_folder.compute_views", spoilt)
    return planted


def check_both_ways(cli, monkeypatch, table, form, view, seed=0):
    path = write(cli, table, form, view, f"right{seed}")
    outcome = cli("diff", path, *view, "--format", "json")
    assert outcome.status == 0, (table, form, view, outcome.err, outcome.out[:900])
    assert [x["status"] for x in json.loads(outcome.out)["tables"]] == ["identical"]
    with monkeypatch.context() as patch:
        planted = plant(patch, random.Random(seed))
        path = write(cli, table, form, view, f"wrong{seed}")
    (report,) = cli("diff", path, *view, "--format", "json").facts(1)["tables"]
    cells = [(cell["row"], cell["column"]) for cell in report["cells"]]
    assert cells == planted, (table, form, view)


@pytest.mark.parametrize("form", FORMS)
def test_each_format(cli, monkeypatch, form):
    check_both_ways(cli, monkeypatch, ["--number", 48], form, VIEWS[-1].split())


@pytest.mark.parametrize("form", EQUATIONS)
def test_equations(cli, monkeypatch, form):
    view = f"--rows 2- --points 2 --common-denominator --symbols {SYMBOLS[2]}"
    check_both_ways(cli, monkeypatch, ["--number", 48], form, view.split())


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(200))
def test_random_views(cli, monkeypatch, seed):
    generator = random.Random(seed)
    weight = generator.choice(["2,2", "3,2", "3,3", "5,0", "2,1,1", "7,0", "4,3"])
    kind = generator.choice([*"abcdef", "h:am", "f:e", *["s:m", "p:s"] * weight.endswith(",0")])
    notation = generator.choice(["junker", "modern", *["classical"] * weight.endswith(",0")])
    form = generator.choice(FORMS + EQUATIONS)

    def some():
        return ",".join(map(str, [*generator.sample(range(2, 8), generator.randrange(5)), 1]))

    options = [
        ["--rows", some()],
        ["--points", generator.choice([2, 3])],
        ["--common-denominator"],
        ["--symbols", generator.choice(SYMBOLS)],
        *([] if form in EQUATIONS else [["--columns", some()], ["--transpose"]]),
    ]
    view = sum(generator.sample(options, generator.randint(1, 4)), [])
    if cli("show", "--weight", weight, "--kind", kind, "--notation", notation, *view).status:
        view = ["--common-denominator"]  # the symbols clash, or all that is chosen vanishes
    table = "--weight", weight, "--kind", kind, "--notation", notation
    check_both_ways(cli, monkeypatch, table, form, view, seed)


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("form", ["csv", "json", "latex"])
def test_without_its_options_a_file_is_not_taken_for_another(cli, form, view):
    path = write(cli, ["--number", 48], form, view.split())
    if path.stem != "nr-048":
        assert cli("diff", path).refused("same options")
        path = path.rename(f"mine{path.suffix}")
    outcome = cli("diff", path, "--format", "json")
    if outcome.status == 0:
        (table,) = json.loads(outcome.out)["tables"]
        assert table["number"] == 48
        assert table["reading"] or table["labels"] or (form, view) == ("json", VIEWS[5])


def test_other_options_do_not_pass(cli):
    path = write(cli, ["--number", 48], "csv", ["--points", 2, "--common-denominator"])
    for view in "--points 2", "--points 3 --common-denominator", "--transpose", "--rows 1":
        assert cli("diff", path, *view.split()).status in (1, 2)
    assert cli("diff", "--transpose").refused("FILE")


@pytest.mark.parametrize("edit", [(r"^3\*", "6*"), (" = 0", ""), (r"^3\*", "")])
def test_a_wrong_factor_or_relation_in_a_label_differs(cli, edit):
    view = "--points", 2, "--common-denominator"
    text = cli("show", 48, *view, "--format", "csv").out
    Path("a.csv").write_text(re.sub(*edit, text, count=1, flags=re.M))
    (table,) = cli("diff", "a.csv", *view, "--format", "json").facts(1)["tables"]
    assert (table["number"], len(table["labels"]), table["cells"]) == (48, 1, [])


@pytest.mark.parametrize("name", ["text", "markdown", "csv", "html", "latex"])
def test_every_report(cli, name):
    view = "--transpose", "--symbols", "e=E", "--common-denominator"
    text = cli("show", 48, *view, "--format", "csv").out
    Path("a.csv").write_text(text.replace("3*", "6*", 1).replace(",10,", ",17,"))
    outcome = cli("diff", "a.csv", *view, "--format", name)
    assert outcome.status == 1 and (name == "latex" or "17" in outcome.out)
    assert "transcribed" not in outcome.out


def test_a_folder_and_a_paper_with_both(cli):
    for view in [], ["--points", 2]:
        cli("generate", "--number", "47-48", *view)
    parts = cli("diff", "output", "--points", 2, "--format", "json").facts()
    assert [table["number"] for table in parts["tables"]] == [47] * 3 + [48] * 3
    wholes = cli("diff", "output", "--format", "json").facts(1)
    assert [table["status"] for table in wholes["tables"]] == ["identical"] * 6
    assert sum("--points" in item["reason"] for item in wholes["unchecked"]) == 6
    texts = (Path(f"output/latex/nr-{x}.tex").read_text() for x in ("048-points-2", "047"))
    Path("paper.tex").write_text("".join(texts))
    paper = cli("diff", "paper.tex", "--format", "json").facts(1)
    assert [table["number"] for table in paper["tables"]] == [47]
    assert "--points" in paper["unchecked"][0]["reason"]


@pytest.mark.parametrize("name", ["csv", "json", "markdown", "latex"])
def test_several_tables_in_one_file(cli, name):
    view = "--points", 2, "--symbols", SYMBOLS[0]
    Path("all.txt").write_text(cli("show", "1-12,43-48", *view, "--format", name).out)
    tables = cli("diff", "all.txt", *view, "--format", "json").facts()["tables"]
    assert [table["number"] for table in tables] == [*range(1, 13), *range(43, 49)]


@pytest.mark.sweep
@needs("pdflatex")
@pytest.mark.parametrize("view", VIEWS)
def test_the_volume(cli, view):
    assert cli("generate", "--number", "47-48,66", "--format", "pdf", *view.split()).status == 0
    report = cli("diff", "output/pdf/junker-tables.pdf", *view.split(), "--format", "json").facts()
    assert [table["number"] for table in report["tables"]] == [47, 48, 66]
