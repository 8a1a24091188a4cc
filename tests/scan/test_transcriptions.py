"""Users' own transcriptions."""

import csv
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from junker_tables.errors import JunkerError
from junker_tables.render.formats import EXTENSIONS
from junker_tables.scan.choose_reader import read_text
from junker_tables.scan.labels.functions import read_label
from junker_tables.table_readers.cell_values import read_entry
from support import as_text, process, rows_of


def diff(cli, content, *options, name="mine.txt"):
    content = as_text(content) if isinstance(content, list) else content
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return cli("diff", name, *options)


def tables(cli, content, *options, **name):
    outcome = diff(cli, content, "--format", "json", *options, **name)
    assert outcome.status in (0, 1), outcome.err
    reported = json.loads(outcome.out)["tables"]
    assert outcome.status == any(table["status"] != "identical" for table in reported)
    return reported


def cells(table):
    return [(c["row"], c["column"], c["scanned"], c["cause"]) for c in table["cells"]]


@pytest.mark.sweep
@pytest.mark.parametrize(
    "options",
    [
        "",
        "--notation modern --bare",
        "--style equations",
        "--style equations --notation modern --standalone --two-column",
        "--weight 4,3 --weight 2,3 --weight 9,0 --weight 0,0,1 --two-column",
        "--weight 1,0,0,1,0,1 --weight 0,0,0,0,0,2,0,1,1",
        "--weight 14,0 --kind e",
        "--weight 14,0 --kind f --style equations",
    ],
)
def test_all_that_generate_writes_reads_back(cli, options):
    cli("generate", *options.split(), *(f"--format={name}" for name in EXTENSIONS))
    outcome = cli("diff", "output", "--format", "json")
    reported = json.loads(outcome.out)
    assert (outcome.status, reported["passed_over"]) == (0, [])
    files = [path for path in Path("output").glob("*/*") if path.stem != "index"]
    assert sorted(Path(table["file"]) for table in reported["tables"]) == sorted(files)
    for table in reported["tables"]:
        name = f"w{'-'.join(map(str, table['weight']))}-{table['kind']}"
        assert Path(table["file"]).stem == (f"nr-{table['number']:03}" if table["number"] else name)
        assert table["labels"] == [] and table["agreeing"] == table["non_zero"]


@pytest.mark.parametrize("name", ["csv", "json", "latex", "markdown"])
def test_the_whole_book_in_one_file(cli, name):
    reported = tables(cli, cli("show", "1-108", "--format", name).out)
    assert [(t["number"], t["status"]) for t in reported] == [
        (n, "identical") for n in range(1, 109)
    ]


@pytest.mark.parametrize("number", [8, 23, 48, 57, 66, 70, 81, 90, 101, 104])
def test_planted_errors_are_found_in_any_order(cli, number):
    generator, rows = random.Random(number), rows_of(cli, number)
    size = len(rows) - 1
    places = [(i, j) for i in range(1, size + 1) for j in range(1, size + 1)]
    planted = sorted(generator.sample(places, min(size, 6)))
    for i, j in planted:
        rows[i][j] = str(Fraction(rows[i][j]) + generator.choice([-1, 1, 7]))
    shuffled = [0, *generator.sample(range(1, size + 1), size)]
    for content in rows, [[rows[i][j] for j in shuffled] for i in [0, *shuffled[:0:-1]]]:
        (table,) = tables(cli, content)
        assert (table["number"], table["labels"]) == (number, [])
        assert [cell[:2] for cell in cells(table)] == planted
        listed = sorted((suspect["row"], suspect["column"]) for suspect in table["suspects"])
        assert listed == [cell[:2] for cell in cells(table) if cell[3] == "unexplained"]


@pytest.mark.parametrize(
    ("row", "column", "text", "cause"),
    [
        (1, 2, "2/3", "sign lost"),
        (1, 2, "-3", "part of a fraction lost"),
        (1, 2, "", "missing"),
        (1, 2, "-2/5", "unexplained"),
        (1, 1, "-1", "unexplained"),
        (1, 1, "l", "digit confused"),
        (1, 5, "-1", "unexplained"),
        (1, 5, "0.333", "unexplained"),
        (9, 1, "1", "unexplained"),
    ],
)
def test_causes(cli, row, column, text, cause):
    rows = rows_of(cli, 48)
    rows[row][column] = text
    (table,) = tables(cli, rows)
    assert cells(table) == [(row, column, text, cause)]
    assert table["cells"][0]["worth_checking"]
    (table,) = tables(cli, rows, "--source", "ocr")
    assert table["cells"][0]["worth_checking"] == (cause == "unexplained")


def test_shifted_and_slipped_rows_never_agree(cli):
    rows = rows_of(cli, 69)
    rows[1][1:] = ["", *rows[1][1:]]
    rows[3][1:] = rows[2][1:]
    (table,) = tables(cli, rows)
    assert {cause for *_, cause in cells(table)} == {"shifted"}
    assert table["surplus"] == ["720"]
    assert table["agreeing"] == table["non_zero"] - 11 - 7


def test_a_misread_label_changes_no_status(cli):
    rows = rows_of(cli, 48)
    rows[2][0], rows[0][3] = rows[3][0], "d1*d2*d12"
    (table,) = tables(cli, rows)
    assert table["status"] == "identical"
    assert [(x["side"], x["place"]) for x in table["labels"]] == [("row", 2), ("column", 3)]


def test_rows_lost_or_repeated(cli):
    rows = rows_of(cli, 48)
    (table,) = tables(cli, rows[:4] + rows[5:])
    assert {(row, cause) for row, _, _, cause in cells(table)} == {(4, "missing")}
    (table,) = tables(cli, rows[:5] + rows[4:])
    assert (table["status"], table["cells"]) == ("differs", []) and table["surplus"]
    (table,) = tables(cli, rows_of(cli, 90)[:2])
    assert table["status"] == "differs" and table["agreeing"] == 31


def spelt(rows, spell):
    return [rows[0], *([row[0], *(spell(Fraction(text)) for text in row[1:])] for row in rows[1:])]


def over_two_lines(rows):
    tops = spelt(rows, lambda v: str(v.numerator))
    bottoms = spelt(rows, lambda v: str(v.denominator) if v.denominator > 1 else "")
    return [
        rows[0],
        *sum(([a, ["", *b[1:]]] for a, b in zip(tops[1:], bottoms[1:], strict=True)), []),
    ]


SAVED = {
    "bom": lambda r: as_text(r).encode("utf-8-sig"),
    "utf-16": lambda r: as_text(r, "\t").encode("utf-16"),
    "cp1252": lambda r: (
        "Tafel für Müller\n" + as_text(r).replace("1/2", "½").replace("-", "–")
    ).encode("cp1252"),
    "crlf": lambda r: as_text(r).replace("\n", "\r\n"),
    "semicolons": lambda r: as_text(spelt(r, lambda v: str(float(v)).replace(".", ",")), ";"),
    "decimals": lambda r: spelt(r, lambda v: str(float(v))),
    "quoted commas": lambda r: spelt(r, lambda v: str(float(v)).replace(".", ",")),
    "title": lambda r: [["My table, typed 2026", "", ""], [], *r],
    "empty rows": lambda r: sum(([[*row, "", ""], [""] * 5, []] for row in r), []),
    "indented": lambda r: [["", *row] for row in r],
    "notes": lambda r: [[*r[0], "Notes"], [*r[1], "check this"], *r[2:]],
    "labels on the right": lambda r: [[*row[1:], row[0]] for row in r],
    "labels on both sides": lambda r: [[*row, row[0]] for row in spelt(r, lambda v: str(v or ""))],
    "no row labels": lambda r: [r[0], *(["", *row[1:]] for row in r[1:])],
    "stray byte": lambda r: b"\xa7\n" + as_text(r).replace("-", "−").encode(),
    "no corner": lambda r: [r[0][1:], *r[1:]],
    "spaces": lambda r: [[f" {cell}\xa0" for cell in row] for row in r],
    "upper case": lambda r: as_text(r).upper(),
    "minus": lambda r: as_text(r).replace("-", "−"),
    "frac": lambda r: spelt(r, lambda v: rf"$\frac{{{v.numerator}}}{{{v.denominator}}}$"),
    "blank zeros": lambda r: spelt(r, lambda v: str(v or "")),
    "old-style one": lambda r: spelt(r, lambda v: str(v).replace("1", "I")),
    "stacked": lambda r: spelt(r, lambda v: str(v).replace("/", " ")),
    "two lines": over_two_lines,
    "kept as text": lambda r: spelt(r, lambda v: f'="{v}"'),
    "no fraktur": lambda r: [[cell.replace("s", "a") for cell in r[0]], *r[1:]],
}


@pytest.mark.parametrize("how", SAVED)
def test_files_as_people_save_them(cli, how):
    rows = rows_of(cli, 46)
    rows[9][3] = "5"
    clean = tables(cli, rows)
    assert cells(clean[0]) == [(9, 3, "5", "unexplained")]
    saved = tables(cli, SAVED[how](rows))
    assert read_entry(saved[0]["cells"][0]["scanned"]).value == 5
    saved[0]["cells"][0]["scanned"] = "5"
    assert saved == clean


def test_latex_as_people_type_it(cli):
    text = r"""\section{Results} % \begin{tabular}{ll} a_1 & 7 \\ \end{tabular}
    \[ \begin{array}{l|*{2}{r}} & \mathfrak a_1^2 & \mathfrak{a}_{11} \\ \hline
    a^2_1 & 1 & \\[2pt] a_{11} & \frac12 & -\dfrac{1}{2} % done
    \end{array} \]"""
    assert [(t["number"], t["status"]) for t in tables(cli, text)] == [(8, "identical")]


def test_number_names_a_table_without_labels(cli):
    bare = [row[1:] for row in rows_of(cli, 48)[1:]]
    (table,) = tables(cli, bare)
    assert (table["number"], table["status"]) == (48, "identical")
    assert "the entries chose it" in table["reading"][0]
    assert diff(cli, [["1", "0"], ["1", "-1"]]).refused("identified", "--number")
    assert tables(cli, bare, "--number", 48)[0]["status"] == "identical"
    assert tables(cli, bare, name="Nr 48.csv")[0]["number"] == 48
    assert diff(cli, rows_of(cli, 47), "--number", 48).refused("Nr. 47", "not Nr. 48")
    assert tables(cli, rows_of(cli, 47), name="nr-048.csv")[0]["number"] == 47


@pytest.mark.parametrize(
    "date", ["02-Mar", "2. Mär", "Feb-03", "03.02.2026", "2026-02-03", "2/3/26"]
)
def test_dates_are_refused(cli, date):
    rows = rows_of(cli, 48)
    rows[1][6] = date
    assert diff(cli, rows).refused(date, "spreadsheet", "row 1")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.7\n", ["PDF", "OCR"]),
        (b"\x89PNG\r\n", ["image"]),
        (b"", ["no table", "CSV"]),
        (b"Dear reader, $a_1 = 2$.\n", ["no table"]),
        (b'{"entries": [["1"]', ["line 1", "JSON"]),
        (b'{"entries": 3}', ["entries"]),
        (b"Weight (9,9), kind f\n1,2\n", ["22,652", "--max-size"]),
        (b"Weight (7,7), kind f\n1,2\n", ["lacks"]),
    ],
)
def test_bad_files(cli, content, words):
    assert diff(cli, content).refused(*words)


def test_bad_paths(cli):
    assert cli("diff", "nowhere.csv").refused("nowhere.csv")
    assert cli("diff", ".").refused("no table")


def test_text_from_a_file_stays_text(cli):
    rows = rows_of(cli, 48)
    rows[1][1:5] = "=cmd|' /C calc'!A0", "[red]x[/]", "\x1b[2J", "<img src=x>"
    rows[2][0] = "[link=a]\x07*b*"
    assert "[red]x[/]" in diff(cli, rows).out
    shown = process("diff", "mine.txt", "--number", 48, env={"FORCE_COLOR": "1"}).stdout.decode()
    assert (
        "[red]x[/]" in shown
        and r"\x1b[2J" in shown
        and "\x1b[2J" not in shown
        and "\x07" not in shown
    )
    markdown = diff(cli, rows, "--format", "markdown").out
    assert (
        "<img" not in markdown
        and "cmd|" not in markdown
        and "[link" not in markdown.replace(r"\[", "")
    )
    lines = list(csv.DictReader(diff(cli, rows, "--format", "csv").out.splitlines()))
    assert [line["scanned"] for line in lines[:3]] == [
        "'=cmd|' /C calc'!A0",
        "[red]x[/]",
        r"\x1b[2J",
    ]


@given(st.text('a1x_^{}$\\/-, ;&|\t\n"[]()Nr.I0½=', max_size=200) | st.text(max_size=50))
def test_any_text_is_read_or_refused(text):
    assert isinstance(read_entry(text).text, str)
    label = read_label(text)
    assert label is None or all(map(any, label.partition))
    try:
        assert all(sheet.cells for sheet in read_text(text, "fuzz").sheets)
    except JunkerError as error:
        assert "fuzz" in str(error)


def test_the_report_says_when_position_overrules_the_labels(cli):
    head, first, second, third, fourth = rows_of(cli, 30)
    done = diff(cli, [head, first, ["sum(x1^3*y2)", *second[1:]], fourth, third])
    assert done.status == 1 and "placed in the printed order" in " ".join(done.out.split())


def test_a_heading_that_the_labels_overrule_is_reported(cli):
    facts = diff(cli, [["Nr. 29"], *rows_of(cli, 30)], "--format", "json").facts(1)
    (table,) = facts["tables"]
    assert [item["heading"] for item in facts["unchecked"]] == ["Nr. 29"]
    assert (table["number"], table["heading"]) == (30, "29")
    shown = diff(cli, [["f) Nr. 48."], *zip(*rows_of(cli, 48), strict=True)]).out
    assert "Nr. 48 over Nr. 47 (are rows and columns exchanged?)" in " ".join(shown.split())


def test_a_page_of_zeros_is_counted(cli):
    rows = rows_of(cli, 85)
    halves = slice(1, 17), slice(17, None)
    pages = [[row[0], *row[c]] for c in halves for r in halves for row in [rows[0], *rows[r]]]
    (table,) = tables(cli, pages)
    assert table["agreeing_zeros"] == sum(row.count("0") for row in rows_of(cli, 85))


@pytest.mark.parametrize("number", [8, 17, 18, 23, 48, 85, 88])
@pytest.mark.parametrize("left", [0, 1])
def test_a_column_of_labels_on_the_right(cli, number, left):
    rows = spelt(rows_of(cli, number), lambda value: str(value or ""))
    (table,) = tables(cli, [[*row[left:], row[0]] for row in rows])
    assert (table["number"], table["status"], table["labels"]) == (number, "identical", [])
