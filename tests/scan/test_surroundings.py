"""What stands around a table, or within it: other tables, prose, headings and second labels."""

import json
import random
from itertools import zip_longest
from pathlib import Path

import pytest

from junker_tables.scan.choose_reader import read_text
from support import as_text, rows_of


def as_markdown(rows):
    head, *body = ("| " + " | ".join(row) + " |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body, ""])


def as_latex(rows):
    body = " \\\\\n".join(map(" & ".join, rows))
    return f"\\begin{{tabular}}{{*{{20}}r}}\n{body}\n\\end{{tabular}}\n"


def as_columns(rows):
    widths = [max(map(len, column)) + 3 for column in zip_longest(*rows, fillvalue="")]
    return "".join("".join(map(str.rjust, row, widths)) + "\n" for row in rows)


FORMS = as_text, as_markdown, as_latex, as_columns
every_form = pytest.mark.parametrize("form", FORMS, ids=lambda form: form.__name__)


def report(cli, form, parts, *options):
    """The status and the JSON for a text of these paragraphs and tables."""
    texts = (f"{part}\n" if isinstance(part, str) else form(part) for part in parts)
    Path("t.txt").write_text("\n".join(texts), encoding="utf-8")
    outcome = cli("diff", "t.txt", "--format", "json", *options)
    return outcome.status, json.loads(outcome.out)


def some_table(cli, rng):
    number = rng.choice([*range(31, 49)])
    return number, rows_of(cli, number)


def unrelated(rng, width):
    """A table with a header of words or without, and with names for its rows or without."""
    names = rng.choice([["1896", "1897", "1898"], ["spring", "summer", "autumn"]])
    rows = [[name, *(str(rng.randint(21, 99)) for _ in range(width))] for name in names]
    header = ["Year", *["Pages", "Price", "Sold", "Lost"] * 3][: width + 1]
    return rng.choice([[header, *rows], rows])


def said(cli, *options):
    return " ".join(cli("diff", "t.txt", *options).out.split())


@every_form
@pytest.mark.parametrize("seed", range(6))
def test_an_unrelated_table_is_listed_and_not_joined(cli, form, seed):
    rng = random.Random(seed)
    number, rows = some_table(cli, rng)
    other = unrelated(rng, rng.choice([2, len(rows) - 1]))
    prose = [["Sources", "The volumes that we consulted."], []][seed % 2]
    status, facts = report(cli, form, [f"Nr. {number}", rows, *prose, other])
    assert [(t["number"], t["status"]) for t in facts["tables"]] == [(number, "identical")]
    assert (status, len(facts["unchecked"])) == (0, 1)


@every_form
def test_an_unrelated_table_after_one_without_labels(cli, form):
    bare = [row[1:] for row in rows_of(cli, 41)[1:]]
    status, facts = report(cli, form, ["Nr. 41", bare, "Sources", unrelated(random.Random(0), 2)])
    assert (status, len(facts["tables"]), len(facts["unchecked"])) == (0, 1, 1)


@every_form
def test_an_unrelated_table_supplies_no_missing_row(cli, form):
    *rows, last = rows_of(cli, 41)
    other = [["Year", *"ABCDEFG"], ["total", *last[1:]]]
    status, facts = report(cli, form, [rows, "Other matters.", other])
    (line,) = facts["tables"][0]["lines"]
    assert (status, line["finding"], line["places"]) == (1, "missing", [7])


@pytest.mark.parametrize("form", [as_text, as_columns])
@pytest.mark.parametrize("seed", range(4))
def test_a_table_goes_on_after_a_watermark(cli, form, seed):
    rng = random.Random(seed)
    lines = form(some_table(cli, rng)[1]).splitlines()
    for between in "", "Digitised by the library":
        lines.insert(rng.randrange(2, len(lines)), between)
    status, facts = report(cli, form, ["\n".join(lines)])
    assert (status, len(facts["tables"]), facts["unchecked"]) == (0, 1, [])


@pytest.mark.parametrize("between", [[], ["Max", "Min", "Mean"]])
def test_any_table_may_be_set_in_groups_of_rows(between):
    rng = random.Random(0)
    rows = [[str(rng.randint(1000, 9999)) for _ in range(3)] for _ in range(7)]
    text = as_text([["Table 1"], ["Max", "Min", "Mean"], *rows[:3], between, *rows[3:]])
    assert [sheet.cells for sheet in read_text(text, "t.csv").sheets] == [rows]


@every_form
@pytest.mark.parametrize("heading", ["Nr. 42", "Nr. 1", "Nr. 411", "Weight (3,1), kind f"])
def test_a_heading_over_another_table(cli, form, heading):
    rows = rows_of(cli, 41)
    parts = ["Nr. 41", rows, heading, rows]
    status, facts = report(cli, form, parts)
    assert (status, [item["heading"] for item in facts["unchecked"]]) == (1, [heading])
    assert said(cli).startswith("Every cell agrees, in 2 tables, but 1 heading was not checked")
    assert report(cli, form, parts, "--source", "ocr")[0] == 0


def test_headings_that_are_exchanged_count_only_if_nothing_is_excused(cli):
    parts = ["Nr. 41", rows_of(cli, 42), "Nr. 42", rows_of(cli, 41)]
    assert report(cli, as_text, parts)[0] == 0
    status, facts = report(cli, as_text, parts, "--source", "typed")
    assert (status, len(facts["unchecked"])) == (1, 2)


def test_a_heading_over_the_bare_entries_of_another_table(cli):
    assert report(cli, as_text, ["Nr. 41", [row[1:] for row in rows_of(cli, 42)[1:]]])[0] == 1
    assert "the entries overrule" in said(cli) and "does not fit its heading" in said(cli)


@pytest.mark.parametrize("section", ["", "## 3. ", "2.1 ", "§ 4 ", "IV. "])
@pytest.mark.parametrize("name", ["Nr. 42", "No. 42", "Nro. 42", "№ 42"])
def test_a_heading_without_a_table(cli, section, name):
    status, facts = report(cli, as_markdown, [rows_of(cli, 30), section + name])
    assert status == 1 and facts["unchecked"][0]["heading"].endswith(name)


@pytest.mark.parametrize("line", ["No.", "3. No", "No 2 are alike", "Table No. 2", "3. Table 2"])
def test_a_line_that_promises_no_table(cli, line):
    assert report(cli, as_markdown, [rows_of(cli, 30), line])[0] == 0


@every_form
def test_a_table_with_labels_and_no_entries(cli, form):
    header, *rows = rows_of(cli, 41)
    blank = [header, *([row[0], *[""] * len(rows)] for row in rows)]
    status, facts = report(cli, form, [rows_of(cli, 48), blank])
    assert (status, [t["status"] for t in facts["tables"]]) == (1, ["differs", "identical"])


@every_form
@pytest.mark.parametrize("side", ["row", "column"])
@pytest.mark.parametrize("copy", [0, -1])
def test_a_wrong_label_among_labels_that_stand_twice(cli, form, side, copy):
    rng = random.Random(f"{form.__name__} {side} {copy}")
    number, rows = some_table(cli, rng)
    rows = [[*row, row[0]] for row in rows] if side == "row" else [*rows, list(rows[0])]
    assert report(cli, form, [f"Nr. {number}", rows], "--source", "typed")[0] == 0
    k, other = rng.sample(range(1, 5), 2)
    if side == "row":
        rows[k][copy] = rows[other][copy]
    else:
        rows[copy][k] = rows[copy][other]
    status, facts = report(cli, form, [f"Nr. {number}", rows], "--source", "typed")
    (table,) = facts["tables"]
    assert (status, table["cells"]) == (1, [])
    assert [(label["side"], label["place"]) for label in table["labels"]] == [(side, k)]


@every_form
def test_numbers_that_count_the_lines_are_no_entries(cli, form):
    header, *rows = rows_of(cli, 41)
    above = [["", *map(str, range(1, 8))], header, *rows]
    left = [["", *header], *([str(i), *row] for i, row in enumerate(rows, start=1))]
    for table in above, left:
        status, facts = report(cli, form, ["Nr. 41", table])
        assert (status, facts["unchecked"]) == (0, [])


@pytest.mark.parametrize("number", [5, 8, 23, 41])
def test_the_index_of_a_data_frame_is_no_column(cli, number):
    header, *rows = rows_of(cli, number)
    rows = [[str(i), *row] for i, row in enumerate(rows)]
    random.Random(number).shuffle(rows)
    assert report(cli, as_text, [[["", *header], *rows]])[0] == 0


@every_form
def test_a_number_above_the_header_is_listed(cli, form):
    status, facts = report(cli, form, ["Nr. 41", [["", "", "9", *[""] * 5], *rows_of(cli, 41)]])
    assert (status, len(facts["unchecked"])) == (1, 1)


def test_labels_that_alone_are_exchanged(cli):
    rows = rows_of(cli, 41)
    rows[1][0], rows[2][0] = rows[2][0], rows[1][0]
    assert len(report(cli, as_text, [rows])[1]["tables"][0]["lines"]) == 1
    assert "the labels of rows 1 and 2 are exchanged" in said(cli) and "no error" not in said(cli)


@pytest.mark.parametrize("text", ["5", "0"])
@pytest.mark.parametrize("wrong", [0, 1])
@pytest.mark.parametrize("side", ["row", "column"])
def test_a_wrong_cell_where_two_pieces_overlap(cli, text, wrong, side):
    first, second = copies = rows_of(cli, 48), rows_of(cli, 48)
    copies[wrong][4][4] = text
    parts = [first[:5], second[:1] + second[4:]]
    if side == "column":
        parts = [[row[:5] for row in first], [row[:1] + row[4:] for row in second]]
    (table,) = report(cli, as_text, parts)[1]["tables"]
    for cells in table["cells"], table["suspects"]:
        assert [(c["row"], c["column"], c["scanned"]) for c in cells] == [(4, 4, text)]
    assert [row["row"] for row in table["rows"] if row["verdict"] != "exact"] == [4]


def test_a_typed_table_is_never_unreadable(cli):
    header, *rows = rows_of(cli, 41)
    negated = [[row[0], *(str(-int(text)) for text in row[1:])] for row in rows]
    (table,) = report(cli, as_text, [[header, *negated]], "--source", "typed")[1]["tables"]
    assert (table["status"], len(table["cells"])) == ("differs", table["non_zero"])
