"""Parts and other forms of a table, against the functions multiplied out in real points."""

import json
import random
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from tex import paper, typeset

from junker_tables import get_table, parse
from junker_tables.algebra.bases import Basis
from junker_tables.book.axes import least_points
from junker_tables.book.order import printed_order
from reference import Points
from support import needs

LETTERS = [basis.letter for basis in Basis]


def as_partition(key):
    return tuple(map(tuple, key))


def expansions(facts):
    """The factor, the function, whether it is said to vanish, and its terms, from the JSON."""
    side, other, lines = "row", "column", facts["entries"]
    if facts["transposed"]:
        side, other, lines = other, side, zip(*lines, strict=True)
    heads = facts[f"{side}_factors"], facts[f"{side}s"], facts[f"{side}_vanishes"]
    for factor, key, vanishes, line in zip(*heads, lines, strict=True):
        terms = list(zip(map(as_partition, facts[f"{other}s"]), map(Fraction, line), strict=True))
        yield int(factor), (facts[f"{side}_basis"], key), vanishes, (facts[f"{other}_basis"], terms)


@pytest.mark.parametrize("basis", Basis)
def test_what_vanishes(basis):
    weight = (4, 0) if basis is Basis.SCHUR else (2, 2)
    for count in 1, 2, 3, 4:
        points = Points(count, 2)
        for partition in printed_order(basis, weight):
            is_zero = points.member(basis.value, partition) == 0
            assert is_zero == (least_points(basis, partition) > count), (partition, count)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_every_line_is_true_for_its_points(count):
    points, generator = Points(count, 2), random.Random(count)
    for pair in product(LETTERS, repeat=2):
        table = get_table(weight=(4, 0) if "s" in pair else (2, 2), kind=":".join(pair))
        integral, transpose = generator.random() < 0.5, generator.random() < 0.5
        text = table.render("json", points=count, common_denominator=integral, transpose=transpose)
        shown = []
        for factor, (basis, key), vanishes, right in expansions(json.loads(text)):
            function = points.member(basis, as_partition(key))
            assert factor * function == points.combination(*right), (pair, key)
            assert vanishes == (function == 0)
            assert any(value for _, value in right[1])
            assert all(points.member(right[0], term) != 0 for term, _ in right[1])
            assert not integral or all(value.denominator == 1 for _, value in right[1])
            shown.append(key)
        whole = json.loads(table.render("json"))
        bases = table._key.row_basis.value, table._key.column_basis.value
        for key, line in zip(whole["rows"], whole["entries"], strict=True):
            terms = zip(whole["columns"], map(Fraction, line), strict=True)
            left = [t for t, value in terms if value and points.member(bases[1], as_partition(t))]
            assert (key in shown) == bool(left)


@pytest.mark.parametrize("name", [((3, 3), "f"), ((3, 2), "am:p"), ((22, 0), "p:m")])
def test_entries_keep_their_labels(name):
    """The last table has rows beyond a machine word."""
    table, generator = get_table(weight=name[0], kind=name[1]), random.Random(1)
    rows, columns = ([0, len(table) - 1, *generator.sample(range(1, 15), 4)] for _ in "rc")
    for integral, transpose in product([False, True], repeat=2):
        options = {"common_denominator": integral, "transpose": transpose}
        facts = json.loads(table.render("json", rows=rows, columns=columns, **options))
        for i, (factor, _, _, (_, terms)) in zip(rows, expansions(facts), strict=True):
            right = [table[i, j] for j in columns]
            assert [value / factor for _, value in terms] == right
            least = next(n for n in range(1, 10**5) if all((n * x).denominator == 1 for x in right))
            assert factor == (least if integral else 1)


def test_printed_equations_hold(cli):
    options = "--points", 2, "--common-denominator", "--style", "equations", "--format", "markdown"
    lines = cli("show", 48, *options).out.splitlines()[4:]
    points = Points(2, 2)
    assert sum(" = 0 = " in line for line in lines) == 3
    for line in lines:
        sides = [points.function(parse(side)) for side in line.strip("- $`").split("=")]
        assert all(side == sides[0] for side in sides), line


def test_rows_by_numbers_ranges_and_labels(cli):
    def labels(*options):
        out = cli("show", *options, "--format", "csv").out
        return [line.partition(",")[0] for line in out.splitlines()[1:]]

    every = get_table(48).rows
    chosen = labels(48, "--rows", "8-, m[2,0;0,2]", "--rows", "sum(y1*x2^2*y2),1")
    assert chosen == [every[i] for i in (7, 8, 3, 1, 0)]
    assert labels("--weight", "3,0", "--kind", "s:m", "--rows", "s[1,1,1]") == ['"s[1']
    assert labels(48, "--rows", "sum(u1^2*y1^2)", "--symbols", "x=u") == ["sum(u1^2*y1^2)"]
    twice = cli("show", 18, "--columns", "2,1,2", "--format", "csv")
    assert twice.out.startswith(",a12,a1*a2\n") and "twice" in twice.err
    assert "leaves out 9" in cli("show", 48, "--rows", "1,9", "--points", 2).err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--rows 10", "no row 10"),
        ("--rows 0", "from 1"),
        ("--rows 1,,2", "cannot be"),
        ("--rows 3-1", "backwards"),
        ("--columns a1", "no column 'a1'"),
        ("--columns sum(x1^2*y1^2)", "no column"),
        ("--columns ((", "no column"),
        ("--columns 9 --points 2", "vanishes"),
        ("--transpose --style equations", "transposed"),
        ("--columns 1-8 --style equations", "no true equation"),
        ("--symbols q=u", "'q'"),
        ("--symbols e", "'e'"),
        ("--symbols e=a_1", "'a_1'"),
        ("--symbols e=<b>", "'<b>'"),
        ("--symbols e=E,a=F", "two names"),
        ("--symbols x=y", "both x and y"),
        ("--symbols e=x", "both"),
        (r"--symbols e=\mine --format typst", r"\mine"),
        ("--symbols x=y,y=x --rows sum(x1^2*y2^2),sum(y1^2*x2*x3)", "Give its number"),
    ],
)
def test_refusals(cli, options, words):
    assert cli("show", 48, *options.split()).refused(words)


def test_a_refusal_comes_before_any_file(cli):
    assert cli("generate", "--number", "1,48", "--rows", 2).refused("Nr. 1", "no row 2")
    assert not Path("output").exists()


def test_captions(cli):
    assert "not whole identities" in cli("show", 66, "--columns", "2,5", "--format", "latex").out
    assert "not whole" not in cli("show", 48, "--columns", "1-6", "--points", 2).out
    assert "columns are not whole" in cli("show", 48, "--columns", 1, "--transpose").out
    assert "number of points" in cli("show", 48, "--points", 2, "--caption", "Mine").err


@pytest.mark.parametrize(
    ("number", "options", "label"),
    [
        (48, r"--symbols e=\sigma,x=u --format latex", r"\sigma_1^2 \sigma_{22}"),
        (48, "--symbols e=σ,x=u --format csv", "sum(u1^2*y1^2),1"),
        (48, "--symbols e=σ --format latex", r"\sigma_{1122}"),
        (43, "--symbols s=S --format csv", "S1122"),
        (43, "--symbols p=Pow --notation modern --format latex", r"\mathrm{Pow}_{2,2}"),
        (48, r"--symbols m=\tilde{M} --notation modern --format csv", "Mtilde[2,2]"),
        (48, "--symbols x=y,y=x --format csv", "sum(y1^2*x1*x2)"),
        (48, r"--symbols e=\sigma --format html", "σ for a"),
    ],
)
def test_symbols(cli, number, options, label):
    outcome = cli("show", number, *options.split())
    assert label in outcome.out and not outcome.err


def test_a_symbol_that_is_not_used_is_noted(cli):
    assert "renames m, z" in cli("show", 48, "--symbols", "m=M,z=w").err
    assert "JSON has no labels" in cli("show", 48, "--symbols", "e=E", "--format", "json").err


def test_a_part_never_takes_the_place_of_the_table(cli):
    both = "--number", "47-48", "--format", "csv", "--format", "html", "--format", "latex"
    cli("generate", *both)
    whole = Path("output/csv/nr-048.csv").read_bytes()
    assert cli("generate", *both, "--rows", "1-3,5", "--transpose").status == 0
    stem = "nr-048-rows-1-3_5-transposed"
    assert Path("output/csv/nr-048.csv").read_bytes() == whole
    assert f"(csv/{stem}.csv)" in Path("output/index.md").read_text()
    assert f'"{stem}.html"' in Path("output/html/index.html").read_text()
    assert (
        r"\label{junker:48-rows-1-3_5-transposed}" in Path(f"output/latex/{stem}.tex").read_text()
    )
    again = cli("generate", *both, "--rows", "1-3,5", "--transpose", "--skip-existing")
    assert "0 files written, 6 skipped" in again.err


@pytest.mark.sweep
def test_jobs_write_the_same(cli):
    options = "--weight", 3, "--points", 2, "--common-denominator", "--symbols", "x=u", "--rows", 1
    cli("generate", *options, "--out", "one")
    cli("generate", *options, "--out", "two", "--jobs", 2)
    one, two = ({p.name: p.read_bytes() for p in Path(f).rglob("*.*")} for f in ("one", "two"))
    assert one == two and len(one) > 100


@pytest.mark.sweep
def test_a_page_copies_no_false_identity(cli, visit):
    cli("generate", "--number", 18, "--format", "html", "--transpose")
    cli("generate", "--number", 18, "--format", "html", "--columns", 1)
    for stem, identity in [
        ("transposed", r"\Sigma x_1 y_1 = a_1 a_2 - a_{12}"),
        ("columns-1", r"\Sigma x_1 y_1 = a_1 a_2 + \cdots"),
    ]:
        page = visit(f"output/html/nr-018-{stem}.html")
        page.locator("tbody td").first.click()
        assert page.text_content("#latex") == identity


def test_the_help_has_every_option_under_a_heading(cli):
    for command in "generate", "show":
        text = cli(command, "--help").out
        assert text.index("--number N") < text.index("--rows LIST") < text.index("--templates")
        assert text.partition("Other options:")[2].count("--") == 1


@pytest.mark.sweep
@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize(
    "options", ["", "--points 3 --common-denominator", "--transpose", "--style equations"]
)
def test_fit_measures_a_macro_of_the_authors(cli, options):
    macro = r"\newcommand{\el}{\mathrm{Elem}}"
    Path("mine.tex").write_text(paper("Text.", preamble=macro))
    chosen = "--number", "48,66", "--symbols", r"e=\el", "--format", "latex", *options.split()
    outcome = cli("generate", *chosen, "--fit", "mine.tex")
    assert outcome.status == 0 and "Note" not in outcome.err
    body = "".join(rf"\input{{{path}}}" for path in Path("output/latex").iterdir())
    assert "Elem" in typeset(paper(body, preamble=macro))  # an overfull box is a fault there


@pytest.mark.sweep
@needs("pdflatex")
def test_the_volume_refuses_a_macro_of_the_authors(cli):
    options = "--number", 18, "--format", "pdf", "--symbols", r"e=\el"
    assert cli("generate", *options).refused(r"\el of --symbols")


def test_typst_sets_every_option(cli):
    import typst

    view = "--rows 2-7,1 --points 2 --common-denominator --transpose"
    symbols = r"e=\sigma,x=\tilde{u},y=Yy"
    text = cli("show", 48, *view.split(), "--symbols", symbols, "--format", "typst").out
    assert typst.compile(text.encode()).startswith(b"%PDF")
