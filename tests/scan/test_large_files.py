"""Whatever `generate` writes, `diff` reads: also above the usual limit on a file."""

import csv
import zipfile
from pathlib import Path

import pytest

from junker_tables import limits
from junker_tables.render.formats import EXTENSIONS
from junker_tables.scan import choose_reader, judge
from junker_tables.textio import decoding
from support import as_text

FORMS = [
    *(f"--format {name}" for name in EXTENSIONS),
    "--format latex --style equations",
    "--format markdown --style equations",
]


@pytest.fixture
def small_limits(monkeypatch):
    """Under which a table of 77 rows is a large one."""

    def shrink(size=12_000):
        monkeypatch.setattr(limits, "MAX_FILE_BYTES", size)
        monkeypatch.setattr(choose_reader, "_SAMPLE", size)
        monkeypatch.setattr(limits, "MAX_WORKBOOK_CELLS", 100)
        monkeypatch.setattr(limits, "MAX_MISSING_CELLS", 100)
        monkeypatch.setattr(decoding, "_CHUNK", 997)

    return shrink


def written(cli, options):
    assert cli("generate", *options.split()).status == 0
    (path,) = Path("output").glob("*/w*")
    return path


def assert_identical(cli, path):
    (table,) = cli("diff", path, "--format", "json").facts()["tables"]
    assert (table["status"], table["labels"]) == ("identical", [])
    assert table["agreeing"] == table["non_zero"] > 0


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.sweep
def test_a_file_above_the_limit_is_read_in_pieces(cli, small_limits, form):
    path = written(cli, f"--weight 12,0 --kind d {form}")
    small_limits(path.stat().st_size - 1 if "html" in form else 12_000)  # which has long lines
    assert path.stat().st_size > limits.MAX_FILE_BYTES
    assert_identical(cli, path)


@pytest.mark.parametrize("name", ["csv", "latex"])
def test_a_wrong_cell_in_a_large_file_is_found(cli, small_limits, monkeypatch, name):
    path = written(cli, f"--weight 12,0 --kind c --format {name}")
    path.write_bytes(path.read_bytes().replace(b"479001600", b"479001607").replace(b"\n", b"\r\n"))
    small_limits()
    monkeypatch.setattr(judge, "_SAMPLED_CELLS", 1_000)
    (table,) = cli("diff", path, "--format", "json").facts(1)["tables"]
    assert [(c["row"], c["column"], c["scanned"]) for c in table["cells"]] == [(1, 77, "479001607")]


def test_a_large_file_must_start_with_a_table_and_suit_the_largest(cli, small_limits):
    path = written(cli, "--weight 12,0 --kind d --format csv")
    small_limits()
    for junk in b"a line of a log\n", b"1,2,3\n", b"\0", b"<html><p>", b'{"a": 1}':
        Path("junk").write_bytes(junk * 12_001)
        assert cli("diff", "junk").refused("larger than the limit")
    assert cli("diff", path, "--max-size", 5).refused("bytes", "--max-size")
    path.write_bytes(path.read_bytes() + b"," * 20_000)
    assert cli("diff", path).refused("a line of", "larger than the limit")


def test_lost_entries_count_as_lacking_and_blank_rows_do_not(cli, small_limits):
    path = written(cli, "--weight 12,0 --kind c --format csv")
    head, *rows = csv.reader(path.read_text().splitlines())
    blocks = [
        [[row[0], *row[columns]] for row in [head, *rows] if set(row[columns]) != {"0"}]
        for columns in (slice(1, 30), slice(30, None))
    ]
    small_limits()
    path.write_text(as_text(blocks[0] + blocks[1]))
    assert_identical(cli, path)
    path.write_text(as_text(blocks[0][:2] + blocks[1]))
    assert cli("diff", path).refused("lacks more than 100 cells")


@pytest.mark.parametrize("compression", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_a_swollen_workbook_gains_nothing_by_looking_like_ours(cli, small_limits, compression):
    path = written(cli, "--weight 7,0 --kind d --format xlsx")
    with zipfile.ZipFile(path) as ours, zipfile.ZipFile("theirs.xlsx", "w") as theirs:
        theirs.writestr("xl/bait.xml", b'<sheetData><row r="1"><c r="B1" s="1" t="inlineStr">')
        for name in ours.namelist():
            far = ours.read(name).replace(b'r="P2"', b'r="XFD2"') + b" " * 5_000
            theirs.writestr(name, far, compression)
    small_limits()
    assert cli("diff", "theirs.xlsx").refused("larger than the limit")


def test_the_start_of_a_long_text_chooses_its_reader(cli, monkeypatch):
    text = cli("show", "1-48", "--format", "latex").out
    whole = choose_reader.read_text(text, "all").sheets
    monkeypatch.setattr(choose_reader, "_SAMPLE", 3_000)
    assert len(whole) >= 48 and choose_reader.read_text(text, "all").sheets == whole
    assert choose_reader.read_text("Prose.\n" * 500 + text, "all").sheets == whole


@pytest.mark.parametrize("weight", ["0,0,0,1,1", "1,0,1,0,0,0,0,0,2"])
def test_the_commas_of_a_long_weight_make_no_table(cli, weight):
    assert_identical(cli, written(cli, f"--weight {weight} --kind f {FORMS[-2]}"))


@pytest.mark.sweep
@pytest.mark.parametrize("form", FORMS)
def test_tables_of_hundreds_of_rows(cli, form):
    assert_identical(cli, written(cli, f"--weight 19,0 --kind e {form}"))


@pytest.mark.sweep
@pytest.mark.parametrize(
    "options", ["--weight 6,6 --kind f --format xlsx", "--weight 8,7 --kind a --format markdown"]
)
def test_files_above_the_real_limit(cli, options):
    path = written(cli, options)
    assert path.stat().st_size > limits.MAX_FILE_BYTES
    assert_identical(cli, path)
