"""The verdicts on rows, and the cells that are listed to be looked up."""

import csv
import json
import random
import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from junker_tables import get_table
from junker_tables.scan.compare import BUNDLED
from support import as_text, rows_of

SCAN = BUNDLED.read_text(encoding="utf-8")


def report(cli, content=None, source=("--source", "ocr")):
    if content:
        Path("mine.txt").write_text(content if isinstance(content, str) else as_text(content))
    files = ["mine.txt"] if content else []
    return json.loads(cli("diff", *files, *source, "--format", "json").out)


def verdicts(table):
    return [row["verdict"] for row in table["rows"]]


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("1,-5,6,3,,-6", "exact"),
        ("1,,-5,6,3,,-6", "displaced"),
        ("1,5,0,3,,-6", "misread"),
        ("1,-5,,3,,-6", "incomplete"),
        ("1,-5,8,3,,-6", "contradicts"),
        ("1,,-5,8,3,,-6", "contradicts"),
        ("7,7,7,7,7,7,7,7,7", "garbled"),
        ("", "lost"),
    ],
)
def test_each_verdict(cli, line, verdict):
    rows = rows_of(cli, 67)
    rows[6][1:] = line.split(",")
    (table,) = report(cli, rows)["tables"]
    assert verdicts(table) == ["exact"] * 5 + [verdict] + ["exact"] * 5
    assert (table["status"] == "identical") == (verdict == "exact")
    listed = [[*suspect.values()][:4] for suspect in table["suspects"]]
    assert listed == ([[6, 3, "8", "6"]] if verdict == "contradicts" else [])


def test_lines_that_slipped_are_displaced_and_never_agree(cli):
    rows = rows_of(cli, 66)
    for i in range(4, 16):
        rows[i][1:] = rows[i + 1][1:]
    rows[16][1:] = [""]
    (table,) = report(cli, rows)["tables"]
    assert verdicts(table) == ["exact"] * 3 + ["lost"] + ["displaced"] * 12
    assert table["agreeing"] < table["non_zero"] / 2 and not table["suspects"]


@pytest.mark.parametrize(
    ("twin", "reading"), [("7", "as this cell"), ("1", "as computed"), ("", "not at all")]
)
def test_the_twin_of_a_cell(cli, twin, reading):
    rows = rows_of(cli, 65)
    assert rows[2][3] == rows[14][15] == "1"
    rows[2][3], rows[14][15], rows[1][16] = "7", twin, "13"
    (table,) = report(cli, rows)["tables"]
    ranks = [(suspect["row"], suspect["column"]) for suspect in table["suspects"]]
    assert table["suspects"][ranks.index((2, 3))]["twin"] == {
        "row": 14,
        "column": 15,
        "scanned": twin,
        "reading": reading,
        "row_label": rows[14][0],
        "column_label": rows[0][15],
    }
    if twin:  # the cell on the anti-diagonal has no evidence for or against it
        assert (ranks.index((2, 3)) < ranks.index((1, 16))) == (twin == "7")


def test_the_sum_of_a_row(cli):
    rows = rows_of(cli, 46)
    rows[7][7:9], rows[9][3] = ("-3", "1"), "2"
    listed = report(cli, rows)["tables"][0]["suspects"]
    assert [(suspect["row"], suspect["row_sum"]) for suspect in listed] == [(7, "0"), (9, "3")]
    assert "still sums to 0" in listed[0]["evidence"]


def test_the_rows_of_the_scan(cli):
    findings = report(cli)
    totals, tables = findings["totals"], {table["number"]: table for table in findings["tables"]}
    assert totals["verdicts"] == Counter(v for t in tables.values() for v in verdicts(t))
    for verdict in "exact", "displaced", "misread", "incomplete":
        assert totals["verdicts"][verdict] > 2 * totals["by_chance"]["verdicts"][verdict]
    assert totals["suspects"] <= 25
    first = re.findall(r"Nr\. ([0-9]+), row", cli("diff").out)[:3]
    assert {"67", "55"} <= {*first}
    assert set(verdicts(tables[57])) == {"exact", "displaced", "incomplete"}
    assert (tables[42]["repeats"], set(verdicts(tables[42]))) == (40, {"lost"})
    assert "incomplete" in verdicts(tables[84])
    assert [*tables[67]["suspects"][0].values()][:4] == [5, 3, "8", "12"]
    for number, table in tables.items():
        marked = [cell["scanned"] for cell in table["cells"] if cell["worth_checking"]]
        listed = [suspect["scanned"] for suspect in table["suspects"]]
        assert sorted(marked) == sorted(listed) * (table["status"] != "unreadable")  # has no cells
        wrong = {cell["row"] for cell in table["cells"]}
        assert not wrong & {row["row"] for row in table["rows"] if row["verdict"] == "exact"}
        for suspect in table["suspects"]:
            right = get_table(number)[suspect["row"] - 1, suspect["column"] - 1]
            assert suspect["computed"] == str(right) != suspect["scanned"]


def test_most_errors_planted_in_the_scan_are_listed(cli):
    def listed(text):
        tables = report(cli, text)["tables"]
        return Counter((t["number"], s["scanned"]) for t in tables for s in t["suspects"])

    generator, pages = random.Random(0), SCAN.split("\n\n")
    spots = [[*re.finditer(r"(?<=\t)-?[0-9]+(?=\t|$)", page, re.M)] for page in pages]
    large = [i for i, cells in enumerate(spots) if len(cells) > 30]
    for i in large:
        cell = generator.choice(spots[i])
        planted = str(int(cell[0]) + generator.choice([-3, -2, -1, 1, 2, 3]))
        pages[i] = pages[i][: cell.start()] + planted + pages[i][cell.end() :]
    assert (listed("\n\n".join(pages)) - listed(SCAN)).total() >= 0.55 * len(large) > 10


@pytest.mark.parametrize("name", ["text", "markdown", "html"])
def test_reports_name_their_source_and_lead_with_the_answer(cli, name):
    Path("mine.csv").write_text(cli("show", 48, "--format", "csv").out.replace("-4/3", "5", 1))
    mine = " ".join(cli("diff", "mine.csv", "--format", name).out.split())
    assert "against mine.csv" in mine and "Of 66 non-zero cells, 65 agree" in mine
    assert "107" not in mine and "absent tables" not in mine
    assert "against the OCR text of the scanned book" in cli("diff", "--format", name).out


def slips(right):
    """What a printer or a typist may make of an entry."""
    top, _, bottom = right.partition("/")
    mistakes = [str(Fraction(right) + 1), str(-Fraction(right)), top, "", top.replace("6", "0")]
    return [
        text for text in [*mistakes, f"{top}/1{bottom}"] if Fraction(text or 0) != Fraction(right)
    ]


@pytest.mark.parametrize("seed", range(30))
def test_in_a_typed_table_every_differing_cell_is_listed(cli, seed):
    generator = random.Random(seed)
    rows = rows_of(cli, number := generator.randint(31, 90))
    cells = [(i, j) for i in range(1, len(rows)) for j in range(1, len(rows))]
    planted = generator.sample(cells, generator.randint(1, 4))
    for i, j in planted:
        rows[i][j] = generator.choice(slips(rows[i][j]))
    (table,) = report(cli, rows, source=())["tables"]
    assert (table["number"], table["source"]) == (number, "typed")
    assert sorted((suspect["row"], suspect["column"]) for suspect in table["suspects"]) == sorted(
        planted
    )
    wrong = {i for i, _ in planted}
    assert verdicts(table) == [
        "contradicts" if i in wrong else "exact" for i in range(1, len(rows))
    ]


def test_the_report_says_which_source_it_assumed_and_the_user_may_overrule_it(cli):
    Path("mine.csv").write_text(cli("show", 48, "--format", "csv").out.replace("-4/3", "4/3", 1))

    def said(*words):
        return " ".join(cli("diff", *words).out.split())

    assert "careful copy" in said("mine.csv") and "1 cell differs" in said("mine.csv")
    assert "bears out 9 of 9 rows" in said("mine.csv", "--source", "ocr")
    assert "taken for OCR" in said("--number", 23)
    assert "read 0, computed 6" in said("--number", 23, "--source", "typed")


@pytest.mark.parametrize("digits", [9, 15, 17])
@pytest.mark.parametrize("weight", ["3,1", "10,0"])
def test_a_spreadsheets_decimals_agree_with_a_note(cli, weight, digits):
    rows = list(
        csv.reader(
            cli("show", "--weight", weight, "--kind", "b", "--format", "csv").out.splitlines()
        )
    )
    for row in rows[1:]:
        row[1:] = [
            f"{float(Fraction(text)):#.{digits}g}" if "/" in text else text for text in row[1:]
        ]
    (table,) = report(cli, rows, source=())["tables"]
    assert table["status"] == "identical" and "Rounded" in table["reading"][-1]
    rows[-1][1] = f"{float(rows[-1][1]) * (1 + 2e-8):#.{digits}g}"
    assert len(report(cli, rows, source=())["tables"][0]["suspects"]) == 1


def test_a_typed_table_without_any_minus_is_still_typed(cli):
    rows = rows_of(cli, 72)
    (table,) = report(cli, [[text.lstrip("-") for text in row] for row in rows], ())["tables"]
    assert len(table["suspects"]) == sum(text[:1] == "-" for row in rows for text in row) > 20


@pytest.mark.parametrize("junk", ["7*", "1O", "7?", "l", "?", "x"])
@pytest.mark.parametrize("column", [1, 2, 5])
@pytest.mark.parametrize("zero", ["0", ""])
def test_an_entry_that_is_no_number_never_passes_in_spaced_text(cli, junk, column, zero):
    rows = [[zero if text == "0" else text for text in row] for row in rows_of(cli, 35)]
    rows[4][column] = junk
    text = "\n".join("".join(f"{cell:>18}" for cell in row) for row in rows)
    (table,) = report(cli, text, ())["tables"]
    assert table["status"] == "differs" and verdicts(table)[3] not in ("exact", "misread")


def test_an_entry_that_is_no_number_is_listed_in_a_bare_matrix(cli):
    rows = [row[1:] for row in rows_of(cli, 54)[1:]]
    rows[2][4] = "x"
    (table,) = report(cli, "\n".join(f"[{' '.join(row)}]" for row in rows), ())["tables"]
    assert [(suspect["row"], suspect["column"]) for suspect in table["suspects"]] == [(3, 5)]


@pytest.mark.parametrize(("cell", "right"), [("<s>1</s>2", False), ("<del>13</del> 12", True)])
def test_text_that_is_struck_out_does_not_count(cli, cell, right):
    rows = ["".join(f"<td>{text}</td>" for text in row) for row in rows_of(cli, 35)]
    page = "<table><tr>" + "</tr><tr>".join(rows).replace(">12<", f">{cell}<", 1) + "</tr></table>"
    assert (report(cli, page, ())["tables"][0]["status"] == "identical") == right
