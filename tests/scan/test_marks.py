"""From the marks of a report to the list of errata."""

import csv
import html
import io
import json
import random
import re
from datetime import date
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from tex import paper, typeset

from junker_tables.scan.marks.fractions_saved_as_dates import may_be_saved_as
from support import as_text, needs, rows_of

PLANTED = {(1, 3): "-5/3", (2, 2): "1/3", (4, 6): "7", (9, 1): "2", (5, 5): ""}


def spoilt(cli, number=48, planted=PLANTED, name="mine.csv"):
    rows = rows_of(cli, number)
    for (i, j), text in planted.items():
        rows[i][j] = text
    Path(name).write_text(as_text(rows), encoding="utf-8")
    return rows


def downloaded(cli, marks, *arguments):
    """The lines that the report would download, with a mark for each (row, column) given."""
    page = cli("diff", *arguments, "--format", "html").out
    header = re.search('data-header="(.*?)"', page)[1]
    pieces = re.findall('data-line="(.*?)" data-labels="(.*?)"', page)
    texts = [html.unescape(f"{start},{end}") for start, end in pieces]
    lines = list(csv.DictReader([header, *texts]))
    for line in lines:
        line["mark"] = marks.get((int(line["row"] or 0), int(line["column"] or 0)), "")
    return lines


def save(lines, delimiter=",", encoding="utf-8", ending="\n"):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, [*lines[0]], delimiter=delimiter, lineterminator=ending)
    writer.writeheader()
    writer.writerows(lines)
    Path("cases.csv").write_bytes(stream.getvalue().encode(encoding))


def marked(cli, *arguments):
    facts = json.loads(cli("diff", *arguments, "--marks", "cases.csv", "--format", "json").out)
    return {(m["row"], m["column"]): (m["mark"], m["printed"]) for m in facts["marks"]}


def listed(cli, *arguments):
    """The caption and the lines of the list in Markdown."""
    top = cli("diff", *arguments, "--format", "markdown").out.split("\n## ")[0]
    lines = [[cell.strip() for cell in line.split("|")[1:-1]] for line in top.splitlines()]
    return top, [line for line in lines if line][2:]


@pytest.mark.parametrize("seed", range(8))
def test_the_list_has_the_cells_that_were_marked_as_misprints(cli, seed):
    rng = random.Random(seed)
    right = rows_of(cli, number := rng.randint(43, 90))
    places = [(i, j) for i in range(1, len(right)) for j in range(1, len(right))]
    planted = {(i, j): str(Fraction(right[i][j]) + 17) for i, j in rng.sample(places, 5)}
    spoilt(cli, number, planted)
    marks = {
        cell: rng.choice(["misprint", "misreading", "transcription", "unsure", ""])
        for cell in planted
    }
    save(downloaded(cli, marks, "mine.csv"))

    def values(cells):
        return [[planted[i, j], right[i][j]] for i, j in sorted(cells)]

    caption, lines = listed(cli, "mine.csv")
    assert [line[3:] for line in lines] == values(planted) and "not confirmed by eye" in caption
    caption, lines = listed(cli, "mine.csv", "--marks", "cases.csv")
    misprints = [cell for cell, mark in marks.items() if mark == "misprint"]
    assert [line[3:] for line in lines] == values(misprints)
    assert ("Each was confirmed by eye" in caption) == bool(misprints)


def test_every_cell_in_the_json_has_its_labels(cli):
    rows = spoilt(cli)
    (table,) = json.loads(cli("diff", "mine.csv", "--format", "json").out)["tables"]
    twins = [suspect["twin"] for suspect in table["suspects"] if suspect["twin"]]
    assert len(table["cells"]) == len(table["suspects"]) == len(PLANTED) and twins
    for cell in table["cells"] + table["suspects"] + twins:
        labels = rows[cell["row"]][0], rows[0][cell["column"]]
        assert (cell["row_label"], cell["column_label"]) == labels
    said = " ".join(cli("diff", "mine.csv").out.split())
    assert f"row 1 ({rows[1][0]}), column 3 ({rows[0][3]}): read -5/3" in said
    assert "print most values twice" in said


@pytest.mark.parametrize(
    ("last", "status", "word"),
    [
        ("misreading", 0, "settled"),
        ("misprint", 1, "differs"),
        ("transcription", 1, "differs"),
        ("unsure", 1, "differs"),
        ("", 1, "differs"),
    ],
)
def test_only_misreadings_settle_a_table(cli, last, status, word):
    spoilt(cli)
    save(downloaded(cli, dict.fromkeys(PLANTED, "misreading") | {(9, 1): last}, "mine.csv"))
    facts = cli("diff", "mine.csv", "--marks", "cases.csv", "--format", "json").facts(status)
    assert facts["tables"][0]["status"] == word


def test_marks_do_not_settle_what_ocr_text_is_excused(cli):
    save(downloaded(cli, {(5, 3): "misreading"}, "--number", 67))
    outcome = cli("diff", "--number", 67, "--marks", "cases.csv")
    assert outcome.status == 1 and "not every cell could be checked" in outcome.out


def as_excel_has_it(text, decimal):
    """A fraction becomes a date, and with a minus it is a formula."""
    if not (parts := re.fullmatch(r"(-?)(\d+)/(\d+)", text)):
        return text
    if parts[1]:
        return f"{float(Fraction(text)):.9f}".replace(".", decimal)
    months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
    return f"{int(parts[3]):02}-{months[int(parts[2]) - 1]}"


@pytest.mark.parametrize(
    ("delimiter", "encoding", "decimal"),
    [(",", "utf-8-sig", "."), (";", "cp1252", ","), ("\t", "utf-16", ".")],
)
def test_marks_that_a_spreadsheet_has_saved_again(cli, delimiter, encoding, decimal):
    spoilt(cli)
    lines = downloaded(cli, dict.fromkeys(PLANTED, " Misprint"), "mine.csv")
    spoiled = [
        {"Note": "see\nbelow; ü"}
        | {key.title(): as_excel_has_it(text, decimal) for key, text in reversed(line.items())}
        for line in reversed(lines)
    ]
    save([*spoiled, dict.fromkeys(spoiled[0], "")], delimiter, encoding, "\r\n")
    expected = {cell: ("misprint", text or "blank") for cell, text in PLANTED.items()}
    assert marked(cli, "mine.csv") == expected


def test_marks_in_a_workbook(cli):
    spoilt(cli)
    lines, book = downloaded(cli, {(4, 6): "cannot tell"}, "mine.csv"), openpyxl.Workbook()
    for texts in [lines[0].keys(), *(line.values() for line in lines)]:
        book.active.append([int(text) if text.isdecimal() else text for text in texts])
    book.save("cases.csv")
    assert marked(cli, "mine.csv") == {(4, 6): ("unsure", None)}


def test_a_mark_holds_only_for_the_reading_that_was_seen(cli):
    spoilt(cli)
    marks = {(1, 3): "misprint", (2, 2): "transcription", (4, 6): "misprint", (9, 1): "misprint"}
    save(downloaded(cli, marks, "mine.csv"))
    spoilt(cli, planted={(1, 3): "-5/3", (4, 6): "8"})
    assert marked(cli, "mine.csv") == {(1, 3): ("misprint", "-5/3")}
    outcome = cli("diff", "mine.csv", "--marks", "cases.csv", "--format", "latex")
    assert "2 marks that fitted no case" in outcome.out
    for words in "set on 7, where there is now 8", "nothing differs there", "no longer needed":
        assert words in outcome.err


def test_the_value_on_the_page_and_a_misprint_that_was_not_listed(cli):
    spoilt(cli)
    lines = downloaded(cli, {(4, 6): "misprint"}, "mine.csv")
    for line in lines:
        line.update({"printed": "'17/3", "printed_page": "480"} if line["mark"] else {})
    added = {"table": "48", "row": "3", "column": "2", "mark": "misprint", "printed": "blank"}
    save([*lines, dict.fromkeys(lines[0], "") | added])
    assert listed(cli, "mine.csv", "--marks", "cases.csv")[1] == [
        ["Nr. 48", "", "Σx₁y₁²x₂", "a₁²a₂₂", "blank", "-1/3"],
        ["Nr. 48", "480", "Σx₁²y₂²", "a₁₁a₂₂", "17/3", "10/3"],
    ]


def test_whole_lines_labels_and_surplus_entries_are_listed_and_marked(cli):
    rows = rows_of(cli, 48)
    for row in rows[1:]:
        row[2], row[3] = row[3], row[2]
    rows[4][0] = "sum(x1^2*y2^3)"
    rows[7].append("5")
    Path("mine.csv").write_text(as_text(rows))
    lines = listed(cli, "mine.csv")[1]
    assert [line[3] for line in lines] == [
        "columns 2 and 3 are exchanged",
        "label sum(x1^2\\*y2^3)",
        "5",
    ]
    assert lines[-1][1:3] == ["Σx₁y₁x₂y₃", ""]
    lines = downloaded(cli, {}, "mine.csv")
    save([line | {"mark": "misreading"} for line in lines])
    assert cli("diff", "mine.csv", "--marks", "cases.csv").status == 0
    save([line | {"mark": "misreading"} for line in lines[1:]])
    assert cli("diff", "mine.csv", "--marks", "cases.csv").status == 1


def test_two_readings_of_a_table_keep_their_own_marks(cli):
    spoilt(cli, planted={(4, 6): "7"}, name="a.csv")
    spoilt(cli, planted={(4, 6): "7"}, name="b.csv")
    assert len(listed(cli, "a.csv", "b.csv")[1]) == 1
    first, second = downloaded(cli, {}, "a.csv", "b.csv")
    save([first, second | {"mark": "misreading"}])
    facts = cli("diff", ".", "--marks", "cases.csv", "--format", "json").facts(1)
    assert [table["status"] for table in facts["tables"]] == ["differs", "settled"]
    assert facts["unchecked"] == []
    alone = cli("diff", "a.csv", "--marks", "cases.csv")
    assert alone.status == 1 and "its file was not read" in " ".join(alone.out.split())
    Path("b.csv").rename("c.csv")
    renamed = cli("diff", "c.csv", "--marks", "cases.csv")
    assert renamed.status == 0 and "for b.csv were taken to be for c.csv" in renamed.out


@pytest.mark.parametrize("spelling", ["%d-%b", "%m/%d/%y", "%d.%m.%Y", "%Y-%m-%d"])
def test_a_date_stands_only_for_the_fraction_that_gives_it(spelling):
    pairs = [(top, bottom) for top in range(1, 13) for bottom in range(top + 1, 13)]
    for top, bottom in pairs:
        saved = date(2027, top, bottom).strftime(spelling)
        assert [pair for pair in pairs if may_be_saved_as(saved, "{}/{}".format(*pair))] == [
            (top, bottom)
        ]
        assert not may_be_saved_as(saved, f"-{top}/{bottom}")


def test_reports_in_a_folder_are_not_read_as_tables(cli):
    spoilt(cli)
    before = listed(cli, ".")[1]
    for extension in "html", "md", "csv", "json", "tex", "txt":
        cli("diff", ".", "--out", f"report.{extension}")
    save(downloaded(cli, {}, "."))
    facts = cli("diff", ".", "--format", "json").facts(1)
    assert [item["reason"] for item in facts["unchecked"]] == ["it comes from diff"] * 7
    assert listed(cli, ".")[1] == before
    assert cli("diff", ".", "--out", "cases.csv").refused("would be lost")


def test_a_headed_page_against_a_transcription(cli):
    Path("right.csv").write_text(as_text(rows_of(cli, 48)))
    Path("page.csv").write_text("Nr. 48.\n" + as_text(spoilt(cli)))
    assert len(listed(cli, "page.csv", "--against", "right.csv")[1]) == len(PLANTED)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"mark": "typo"}, "'typo'"),
        ({"mark": "", "printed": "3"}, "no mark"),
        ({"mark": "misreading", "printed": "3"}, "not the right one"),
        ({"finding": "", "row_label": "sum(x1^2*y1^2)"}, "does not have the label"),
        ({"finding": "odd"}, "'odd'"),
        ({"row": "x"}, "'x'"),
        ({"row": "10"}, "9 rows"),
        ({"printed": "02-Jan"}, "apostrophe"),
        ({"printed": "-0.5"}, "'-1/2"),
        ({"printed": "10/3"}, "the right one"),
    ],
)
def test_bad_marks(cli, change, words):
    spoilt(cli, planted={(4, 6): "7"})
    save([downloaded(cli, {(4, 6): "misprint"}, "mine.csv")[0] | change])
    assert cli("diff", "mine.csv", "--marks", "cases.csv").refused("line 2 of cases.csv", words)


def test_marks_that_contradict_each_other_or_are_none(cli):
    spoilt(cli, planted={(4, 6): "7"})
    (line,) = downloaded(cli, {(4, 6): "misprint"}, "mine.csv")
    save([line, line | {"mark": "misreading"}])
    assert cli("diff", "mine.csv", "--marks", "cases.csv").refused("line 2", "line 3")
    assert cli("diff", "mine.csv", "--marks", "mine.csv").refused("HTML report")


@pytest.mark.parametrize("name", ["markdown", "csv", "json", "html", "latex", "text"])
def test_out_writes_what_would_be_printed(cli, name):
    spoilt(cli)
    path = Path("r." + {"markdown": "md", "latex": "tex", "text": "txt"}.get(name, name))
    printed = cli("diff", ".", "--format", name).out
    for _ in range(2):  # the second run does not read the first one's report
        outcome = cli("diff", ".", "--out", path)
        assert (outcome.status, outcome.out) == (1, "") and "1 table differs" in outcome.err
        assert path.read_bytes() == printed.encode()


def test_out_loses_nothing(cli):
    spoilt(cli)
    before = Path("mine.csv").read_bytes()
    assert cli("diff", "mine.csv", "--out", "./mine.csv").refused("would be lost")
    assert cli("diff", ".", "--out", "mine.csv").refused("mine.csv")
    assert cli("diff", "mine.csv", "--out", "r.pdf").refused(".html")
    assert cli("diff", "--number", 23, "--out", "mine.csv").refused("mine.csv")
    assert Path("mine.csv").read_bytes() == before


@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("count", [0, 3, 25, 70])
def test_the_list_compiles_with_the_packages_that_it_names(cli, count):
    right, rng = rows_of(cli, 90), random.Random(count)
    places = rng.sample([(i, j) for i in range(1, 32) for j in range(1, 32)], count)
    spoilt(cli, 90, {place: str(9000 + k) for k, place in enumerate(places)}, "[ж] 50%_&.csv")
    cli("diff", "[ж] 50%_&.csv", "--source", "typed", "--out", "errata.tex")
    packages = Path("errata.tex").read_text("ascii").splitlines()[0].removeprefix("% Needs ")
    body = r"\begin{document}See \ref{junker:errata}.\input{errata}\end{document}"
    text = typeset(r"\documentclass[12pt]{article}" + packages + body)
    order = sorted(range(count), key=places.__getitem__)
    assert re.findall(r"9\d\d\d", text) == [str(9000 + k) for k in order]
    assert "See 1." in text and len(right) == 32


@needs("pdflatex", "pdftotext")
@pytest.mark.sweep
@pytest.mark.parametrize(
    ("kind", "options"),
    [("article", ""), ("amsart", "12pt"), ("elsarticle", "5p"), ("revtex4-2", "reprint")],
)
def test_a_long_list_with_whole_lines_and_labels_fits(cli, kind, options):
    rows = spoilt(cli, 90, {(i, i - 2): "-1001/12" for i in range(8, 32)})
    for row in rows[1:]:
        row[2], row[3] = row[3], row[2]
    rows[4][0] = "sum(x1^2*y1^3*x2*y3*y4)"
    Path("mine.csv").write_text(as_text(rows))
    cli("diff", "mine.csv", "--source", "typed", "--out", "errata.tex")
    text = typeset(paper(r"Text. \input{errata}", options, kind=kind))
    assert "are exchanged" in text and "continued" in text


@needs("pdflatex", "pdftotext")
def test_the_labels_of_a_transcription_stay_text_and_lose_their_quotes(cli):
    labels = ["'day'", r"\end & co", "[*] b"]
    rows = [["", "'a_1'", "'$b'", "'c'"], *([t, 11 + k, 21 + k, 31] for k, t in enumerate(labels))]
    Path("right.csv").write_text(as_text([list(map(str, row)) for row in rows]))
    rows[1][1], rows[2][2] = 77, 78
    Path("page.csv").write_text(as_text([list(map(str, row)) for row in rows]))
    arguments = Path("page.csv").resolve(), "--against", Path("right.csv").resolve()
    said = cli("diff", *arguments).out
    assert "right.csv against page.csv" in said and "row 1 (day), column 1 (a_1)" in said
    cli("diff", *arguments, "--out", "errata.tex")
    assert "end & co" in typeset(paper(r"\input{errata}"))
