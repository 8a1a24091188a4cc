"""Means against all samples from a small distribution, and values at tables of data."""

import json
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path
from random import Random
from statistics import covariance, harmonic_mean, variance

import openpyxl
import pytest
import sympy

from junker_tables import InputError, parse

VALUES = {(1, 2): Fraction(1, 2), (3, -1): Fraction(1, 3), (-2, 5): Fraction(1, 6)}
S, T = sympy.symbols("s t")


def moment(name):
    """From its definition."""
    family, degrees = name.rstrip("0123456789,[]"), name.lstrip("kapmun").strip("[]")
    i, j, *_ = (*map(int, (degrees or "1").split(",")), 0)
    if family == "kappa":
        function = sympy.log(sum(p * sympy.exp(x * S + y * T) for (x, y), p in VALUES.items()))
        return function.diff(S, i, T, j).subs({S: 0, T: 0})
    a, b = (moment("nu[1,0]"), moment("nu[0,1]")) if family == "mu" and i + j > 1 else (0, 0)
    return sum(p * (x - a) ** i * (y - b) ** j for (x, y), p in VALUES.items())


@pytest.mark.parametrize("family", ["cumulants", "central", "raw"])
@pytest.mark.parametrize("text", ["k2^2", "k3*p1/r + e2", "k[1,1]^2", "h[2,1] - s[1,1]*a1", "p1"])
def test_a_mean_is_that_over_all_samples(text, family):
    function = parse(text, notation="modern")
    found = parse(f"mean({text})", moments=family, notation="modern")
    assert found == function.mean(family)
    for form in str(found), found.render("latex"):
        assert parse(form, moments=family) == found == eval(repr(found))
    for count in 3, 4:
        samples = product(VALUES, repeat=count)
        expected = sum(prod(map(VALUES.get, each)) * function.evaluate(each) for each in samples)
        fixed = parse(f"mean({text})", moments=family, notation="modern", points=count)
        for expression in found.to_sympy().subs("r", count), fixed.to_sympy():
            assert expression.subs({s: moment(s.name) for s in expression.free_symbols}) == expected


@pytest.mark.parametrize(
    ("words", "answer"),
    [
        (["mean(k2^2) - mean(k2)^2"], "kappa4/r + 2*kappa2^2/(r - 1)"),
        (["kappa4/r + 2*kappa2^2/(r - 1)"], "kappa4/r + 2*kappa2^2/(r - 1)"),
        (["r*kappa1"], "r*kappa1"),
        (["mean(k[2,1] + k[2,0])"], "kappa[2,0] + kappa[2,1]"),
        (["mean(k4) - mu4"], "-3*kappa2^2"),
        (["kappa2 + mu^2", "--moments", "raw"], "nu2"),
        (["mu1*mu2"], "e2"),
        (["mean(e1)", "--variables", "m,e,a,n"], None),
    ],
)
def test_as_they_are_typed(cli, words, answer):
    outcome = cli("expand", *words)
    assert outcome.out == (f"{answer}\n" if answer else cli("expand", "e4*e1", *words[1:]).out)


ROWS = [("1.5", "2"), ("-2", "0.25"), ("4", "-1"), ("1000.75", "7")]
XS, YS = ([Fraction(text) for text in column] for column in zip(*ROWS, strict=True))


def lines(form, head=""):
    return head + "".join(form.format(*row, n=n) + "\n" for n, row in enumerate(ROWS, start=1))


FILES = {
    "bare": lines("{},{}"),
    "header": lines("{}, {}", "a, b\n"),
    "titles": lines("{},{}", "Survey of 2024\n\n# by us\na,b\n") + "\nSource: us\n",
    "decimal commas": lines("{};{}", "sep=;\na;b\n").replace(".", ","),
    "grouped": lines("{};{}").replace(".", ",").replace("1000", "1.000"),
    "tabs and minus signs": lines("{}\t{}\r", "a\tb\r\n").replace("-", "−"),
    "spaces": lines("  {}   {}", "Run 7 of ours\n  a   b\n"),
    "pandas": lines("{n},{},{}", ",0,1\n"),
    "printed by pandas": "     a    b\n"
    + "".join(f"{n}  {x}  {y}\n" for n, (x, y) in enumerate(ROWS)),
    "titles out of line": lines("{n}0  {}  {}", "     a (m)  b in kg\n"),
    "titles that name the series": lines("{n},{1},{0}", "id,Y,X\n"),
    "R": lines('"{n}" {} {}', '"a" "b"\n'),
    "R with commas": lines('"{n}0",{},{}', '"a","b"\n'),
    "R with names": lines("Ann{n} {} {}", "a b\n"),
    "quoted": lines('"{}","{}"', '"a, in cm","b"\n'),
    "markdown": lines("| {} | {} |", "| a | b |\n| --- | --- |\n"),
    "latex": lines(r"${}$ & {} \\", "\\begin{tabular}{rr} a & b \\\\\n") + r"\end{tabular}",
    "html": lines("<tr><td>{}</td><td>{}</td></tr>", "<table>") + "</table>",
    "fractions and powers": lines("{},{}").replace("1.5", "3/2").replace("0.25", "2.5E-1"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_table_as_people_save_it(cli, name):
    Path("data").write_text(FILES[name], encoding="utf-16" if name == "header" else "utf-8")
    expected = (sum(x * y for x, y in zip(XS, YS, strict=True)) - sum(XS) * sum(YS) / 4) / 3
    assert cli("expand", "k[1,1]", "--data", "data").out == f"{expected}\n"
    assert float(expected) == pytest.approx(covariance(XS, YS))


@pytest.mark.parametrize("names", [(0, 1, 2, 3), (3, 10, 0, 7), (2021, 2022, 2023, 2024)])
@pytest.mark.parametrize(
    "titles", [("a", "b"), ("height", "body weight"), ("a (m)", "b (kg)"), ("x", "y"), ("0", "1")]
)
def test_a_printed_data_frame_has_no_title_over_its_row_names(cli, names, titles):
    rows = [("", *titles), *((str(name), *row) for name, row in zip(names, ROWS, strict=True))]
    a, b, c = (max(map(len, column)) for column in zip(*rows, strict=True))
    Path("data").write_text("".join(f"{n:<{a}}  {x:>{b}}  {y:>{c}}\n" for n, x, y in rows))
    expected = sum(x * y**2 for x, y in zip(XS, YS, strict=True))
    assert cli("expand", "p[1,2]", "--data", "data").out == f"{expected}\n"
    assert cli("expand", "p1", "--data", "data", "--columns", titles[1]).out == f"{sum(YS)}\n"


def test_a_column_that_counts_the_rows_is_noted(cli):
    Path("data").write_text("0    1.6\n1    1.7\n2    1.8\n")
    assert "counts the rows" in cli("expand", "p1", "--data", "data").err


def test_a_workbook_and_its_columns(cli):
    book = openpyxl.Workbook()
    for row in ["Name", "A", "B"], *(["n", float(x), float(y)] for x, y in ROWS):
        book.active.append(row)
    book.save("data.xlsx")
    for columns in "B", "b", "3", "B,A":
        _, out, err = cli("expand", "k2", "--data", "data.xlsx", "--columns", columns)
        assert out == f"{variance(YS)}\n" and "column 3 (B), rows 2 to 5" in err
    assert cli("expand", "k2", "--data", "data.xlsx").refused("row 2", "'n'", "--columns")
    assert cli("expand", "k2", "--data", "data.xlsx", "--columns", "C").refused("Name, A, B")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a,b\n1,2\n,3\n4,5\n", ["row 3", "no value"]),
        ("a\nNA\n2\n3\n", ["row 2", "'NA'"]),
        ("a\n1\n2\n\n3\n4\n", ["row 4", "no value"]),
        ("a,b\n1,2\n3,4,5\n6,7\n", ["row 3", "3 cells"]),
        ("1,5\n2\n3,25\n", ["row 2", "1 cells"]),
        ('a,b\n"1,234",2\n5,6\n', ["row 2", "two meanings"]),
        ("a;b\n1;2\n1 2;3\n", ["row 3", "'1 2'"]),
        ("1,a\n2,b\n3,Total\n", ["row 3", "sums up"]),
        ("x\n1 000\n2 500\n3 250\n", ["row 2", "thousands"]),
        ("x\n1,250,000\n2,500,000\n", ["row 2", "thousands"]),
        ("x\n1,250\n2,500\n750\n", ["row 2", "thousands"]),
        ("x\n1 1/2\n2 1/4\n3 3/4\n", ["row 2", "fraction"]),
        ("Our data\n71,5\n82,25\n", ["row 2", "a comma may part columns"]),
        ("a,b\n7,5,2\n3,5,4\n", ["row 2", "2 titles"]),
        ("x\n<0.1\n2\n3\n", ["row 2", "'<0.1'"]),
        ("x\nlost\n2\n3\n", ["row 2", "'lost'"]),
        ("a,b\n#DIV/0!,2\n3,4\n5,6\n", ["row 2", "#DIV/0!"]),
        ("a b\n1 2\n#N/A 4\n5 6\n", ["row 3", "#N/A"]),
        ("a\n1\n2\n#####\n", ["row 4", "####"]),
        ("1.5 kg\n2.5\n3\n", ["row 1", "'1.5 kg'"]),
        ("1O\n2\n3\n", ["row 1", "'1O'"]),
        ("a,b\n", ["no row of numbers"]),
        ("5\n", ["division by zero", "1 points"]),
    ],
)
def test_a_fault_names_its_row(cli, text, words):
    Path("data.csv").write_text(text)
    assert cli("expand", "k2", "--data", "data.csv").refused(*words)


@pytest.mark.parametrize("seed", range(5))
def test_values_at_a_sample(seed):
    random = Random(seed)
    xs = [
        Fraction(random.randint(1, 99), random.choice([1, 4, 7]))
        for _ in range(random.randint(4, 30))
    ]
    for text, expected in {
        "k4/k2^2": parse("k4").evaluate(xs) / variance(xs) ** 2,
        r"\sum_{i<j}(x_i-x_j)^2/(r*(r-1))": variance(xs),
        "r/sum(1/x)": harmonic_mean(xs),
        "product(1+x) - e40": prod(1 + x for x in xs),
        "h3 + s[2,1]": parse("h3 + s[2,1]").evaluate(xs),
    }.items():
        assert parse(text, data=xs) == expected, text


def test_digits(cli):
    Path("data.csv").write_text("x\n0,5\n1\n3,25\n")
    words = "expand", "p1/r", "--data", "data.csv", "--digits", 4
    assert cli(*words).out == "1.583\n"
    assert json.loads(cli(*words, "--format", "json").out)["decimal"] == "1.583"


@pytest.mark.parametrize("mark", [",", ";", "\t", " ", "   "])
@pytest.mark.parametrize("names", [None, ["1", "2", "3"], ['"7"', '"2"', '"9"'], ["A", "B", "C"]])
@pytest.mark.parametrize("titles", [("h", "w"), ("Body h", "Body w"), ("h (cm)", "w")])
def test_a_title_gives_its_own_column_or_an_error(cli, mark, names, titles):
    rows = [["180", "71"], ["170", "82"], ["160", "63"]]
    rows = [[name, *row] for name, row in zip(names, rows, strict=True)] if names else rows
    Path("data").write_text("".join(mark.join(row) + "\n" for row in [titles, *rows]))
    outcome = cli("expand", "p1", "--data", "data", "--columns", titles[1])
    unclear = " " in titles[0] and (mark == " " or (mark == "   " and names))
    assert outcome.out == "216\n" or (unclear and outcome.refused("no single column"))


@pytest.mark.parametrize("title", ["Gewicht", "Gewicht (kg)", "Gewicht in kg"])
def test_one_column_with_decimal_commas(cli, title):
    Path("data.csv").write_text(f"{title}\n71,5\n82\n1.063,75\n")
    assert cli("expand", "p1", "--data", "data.csv").out == "4869/4\n"


def test_a_point_parts_thousands_where_a_comma_is_the_decimal_sign(cli):
    Path("data.csv").write_text("a;b\n1.234;2,5\n2.000;3,5\n987;4,5\n")
    assert cli("expand", "p1", "--data", "data.csv").out == "4221\n"


def test_python_changes_between_families_and_keeps_letters_apart():
    found = parse("(p1/r-mu)^2", moments="central").mean("raw")
    assert str(found) == "nu2/r - nu1^2/r"
    assert parse("k2").mean("central") == parse("k2").mean()
    with pytest.raises(InputError, match="Rename"):
        parse("mu*p1", letters="mu").mean("central")


@pytest.mark.parametrize(
    ("text", "answer"),
    [("mean(k3)/mean(k2)^2", "kappa3/kappa2^2"), ("mean(p1)/mean(k2)", "r*kappa1/kappa2")],
)
def test_one_may_divide_by_a_mean(cli, text, answer):
    assert cli("expand", text).out == answer + "\n"


def test_the_symbols_of_statisticians_get_ours(cli):
    assert cli("expand", r"\frac1n\sum_{i=1}^n x_i^2").refused("The number of points is r")
    assert cli("expand", r"\sum_i (x_i-\bar{x})^2").refused("p1/r")


def test_a_comma_that_may_be_a_decimal_sign_is_noted(cli):
    for head, noted in ("", True), ("Gewicht, kg\n", True), ("a,b\n", False):
        Path("data.csv").write_text(head + "1,5\n2,5\n4,25\n")
        assert ("the comma" in cli("expand", "p1", "--data", "data.csv").err) == noted


def test_single_coordinates_of_a_sample_must_be_symmetric(cli):
    Path("data.csv").write_text("1\n2\n4\n")
    assert cli("expand", "x1^2", "--data", "data.csv").refused("not symmetric")
    assert cli("expand", "1/x1+1/x2+1/x3", "--data", "data.csv").out == "7/4\n"
