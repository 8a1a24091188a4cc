"""Tables in and out of spreadsheets."""

import datetime
import hashlib
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from junker_tables import limits
from support import rows_of


def workbook(sheets, number_format="General"):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row if isinstance(cell.value, float)):
            cell.number_format = number_format
    book.save("mine.xlsx")
    return "mine.xlsx"


def in_numbers(rows):
    body = ([row[0], *(float(Fraction(text)) or None for text in row[1:])] for row in rows[1:])
    return [rows[0], *body]


def test_a_written_workbook_has_text_cells_and_frozen_labels(cli):
    cli("generate", "--number", 48, "--format", "xlsx")
    sheet = openpyxl.load_workbook("output/xlsx/nr-048.xlsx").active
    assert [[cell.value or "" for cell in row] for row in sheet] == rows_of(cli, 48)
    assert (sheet.freeze_panes, sheet["C2"].number_format) == ("B2", "@")
    assert "1 unchanged" in cli("generate", "--number", 48, "--format", "xlsx").err


@pytest.mark.parametrize("number_format", ["General", "# ?/?", "# ??/??"])
def test_every_sheet_is_read_with_numbers_fractions_and_text(cli, number_format):
    typo = in_numbers(rows_of(cli, 90))
    typo[1][2] = 7
    bare = [row[1:] for row in rows_of(cli, 47)[1:]]
    sheets = {"notes": [["typed in May"]], "one": in_numbers(rows_of(cli, 68)), "Nr. 47": bare}
    name = workbook(sheets | {"two": [[], *([None, *row] for row in typo)]}, number_format)
    tables = cli("diff", name, "--format", "json").facts(1)["tables"]
    assert [(t["number"], len(t["cells"])) for t in tables] == [(47, 0), (68, 0), (90, 1)]


def test_a_rounded_fraction_is_not_repaired(cli):
    rows = in_numbers(rows_of(cli, 48))
    rows[1][2] = -0.667
    (table,) = json.loads(cli("diff", workbook({"a": rows}), "--format", "json").out)["tables"]
    assert [cell["scanned"] for cell in table["cells"]] == ["-0.667"]


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (datetime.datetime(2026, 2, 3), ["2026-02-03", "turned a fraction into a date"]),
        ("=-2/3", ["C2", "formula"]),
    ],
)
def test_a_spoilt_cell(cli, value, words):
    rows = rows_of(cli, 48)
    rows[1][2] = value
    assert cli("diff", workbook({"a": rows})).refused(*words)


def test_damaged_and_swollen_workbooks(cli):
    name = workbook({"a": rows_of(cli, 48)})
    Path("cut.xlsx").write_bytes(Path(name).read_bytes()[:2000] + b"xl/")
    assert cli("diff", "cut.xlsx").refused("damaged")
    with zipfile.ZipFile(name, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/large.bin", bytes(limits.MAX_FILE_BYTES))
    assert cli("diff", name).refused("unpacked", "32 MiB")


def test_a_workbook_has_the_same_bytes_everywhere(cli):
    """No library has a say in them: not openpyxl, not lxml, not zlib."""
    cli("generate", "--number", 48, "--format", "xlsx")
    digest = hashlib.sha256(Path("output/xlsx/nr-048.xlsx").read_bytes()).hexdigest()
    assert digest[:16] == "d1b73a588649cadf"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"<t>-2/3</t>", b"<t>-2/5</t>"),
        (b"<t>-2/3</t>", b"<t>&#45;2/5</t>"),
        (b't="inlineStr"><is><t>-2/3</t></is>', b"><v>7</v>"),
        (b'<c r="C2" s="3" t="inlineStr"><is><t>-2/3</t></is></c>', b""),
    ],
)
def test_a_workbook_of_ours_that_was_changed_in_place(cli, old, new):
    cli("generate", "--number", 48, "--format", "xlsx")
    with zipfile.ZipFile("output/xlsx/nr-048.xlsx") as ours, zipfile.ZipFile("b.xlsx", "w") as copy:
        for name in ours.namelist():
            copy.writestr(name, ours.read(name).replace(old, new, 1))
    (table,) = cli("diff", "b.xlsx", "--format", "json").facts(1)["tables"]
    assert [(cell["row"], cell["column"]) for cell in table["cells"]] == [(1, 2)]


def test_a_workbook_of_ours_that_is_damaged(cli):
    cli("generate", "--number", 48, "--format", "xlsx")
    data = Path("output/xlsx/nr-048.xlsx").read_bytes()
    for damaged in data[:-200], data.replace(b"-2/3", b"-2/5"):
        Path("damaged.xlsx").write_bytes(damaged)
        assert cli("diff", "damaged.xlsx").refused("damaged workbook")
