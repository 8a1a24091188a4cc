"""Tables of data as people and programs save them."""

from fractions import Fraction
from pathlib import Path
from statistics import covariance, variance

import openpyxl
import pytest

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


def test_a_comma_that_may_be_a_decimal_sign_is_noted(cli):
    for head, noted in ("", True), ("Gewicht, kg\n", True), ("a,b\n", False):
        Path("data.csv").write_text(head + "1,5\n2,5\n4,25\n")
        assert ("the comma" in cli("expand", "p1", "--data", "data.csv").err) == noted
