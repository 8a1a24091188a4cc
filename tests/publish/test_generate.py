import csv
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support import PROGRAM, ROOT, STATUS_AFTER, heed_ctrl_c


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_committed_output_is_current(cli):
    assert cli("generate", "--weight", "6").status == 0
    fresh = contents(Path("output"))
    assert len(fresh) == 3 * 108 + 1
    committed = contents(ROOT / "output")
    # A checkout may hold further tables of its user's, and then its index lists those too.
    if committed.keys() != fresh.keys():
        index = committed[Path("index.md")].decode()
        assert all(
            line.rstrip(" |") in index for line in Path("output/index.md").read_text().split("\n")
        )
        del fresh[Path("index.md")]
    assert [name for name in fresh if committed.get(name) != fresh[name]] == [], "run `make`"


def test_file_formats(cli):
    cli("generate", "--number", 18, "--format", "csv", "--format", "json", "--format", "markdown")
    assert Path("output/csv/nr-018.csv").read_bytes() == (
        b",a1*a2,a12\nsum(x1*y1),1,-1\nsum(x1*y2),0,1\n"
    )
    assert json.loads(Path("output/json/nr-018.json").read_text()) == {
        "number": 18,
        "kind": "f",
        "weight": [1, 1],
        "rows": [[[1, 1]], [[1, 0], [0, 1]]],
        "columns": [[[1, 0], [0, 1]], [[1, 1]]],
        "entries": [["1", "-1"], ["0", "1"]],
    }
    markdown = Path("output/markdown/nr-018.md").read_text()
    assert "Monomial functions in terms of products of elementary functions." in markdown
    assert r"| $`\Sigma x_1 y_2`$ |  | 1 |" in markdown


def test_a_table_outside_the_book(cli):
    cli("generate", "--weight", "4,3", "--kind", "a", "--format", "csv", "--format", "json")
    rows = list(csv.reader(Path("output/csv/w4-3-a.csv").read_text().splitlines()))
    assert {len(row) for row in rows} == {58}
    assert (rows[0][1], rows[0][-1], rows[-1][0]) == ("a1^4*a2^3", "a[4,3]", "s[4,3]")
    assert json.loads(Path("output/json/w4-3-a.json").read_text())["number"] is None


def test_the_index_lists_earlier_runs_and_nothing_is_deleted_or_touched(cli):
    cli("generate", "--weight", "4,3", "--kind", "f", "--format", "csv")
    Path("output/csv/notes.csv").write_text("mine")
    cli("generate", "--number", 7)
    before = {p: p.stat().st_mtime_ns for p in Path("output").rglob("*.*")}
    assert "0 files written, 3 unchanged" in cli("generate", "--number", 7).err
    assert before == {p: p.stat().st_mtime_ns for p in Path("output").rglob("*.*")}
    listed = Path("output/index.md").read_text().splitlines()[-2:]
    assert listed[0].startswith("| 7 | 2,0 | a | power | elementary | [latex](latex/nr-007.tex)")
    assert listed[1] == "|  | 4,3 | f | monomial | elementary | [csv](csv/w4-3-f.csv) |"
    assert Path("output/csv/notes.csv").read_text() == "mine"


@pytest.mark.parametrize(
    ("option", "value", "word"),
    [
        ("--weight", "0", "1 or more"),
        ("--weight", "0,0", "1 or more"),
        ("--weight", "-1", "not a weight"),
        ("--weight", "six", "not a weight"),
        ("--weight", "3,,2", "not a weight"),
        ("--weight", "1000000", "limit"),
        ("--weight", "1000000,1000000", "limit"),
        ("--weight", "150", "limit"),
        ("--weight", "9,9", "22,652"),
        ("--weight", "1,1,1,1,1,1,1,1,1,1", "at most 9"),
        ("--number", "109", "1 to 108"),
        ("--number", "0", "1 to 108"),
        ("--number", "9-3", "backwards"),
        ("--kind", "g", "a, b, c"),
        ("--format", "docx", "latex"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(cli, option, value, word):
    assert cli("generate", option, value).refused(value, word)
    assert list(Path().iterdir()) == []


def test_an_unwritable_folder(cli):
    Path("taken").write_text("mine")
    assert cli("generate", "--out", "taken").refused("taken", "folder")
    assert cli("generate", "--out", "taken/below").refused("taken", "folder")
    assert Path("taken").read_text() == "mine"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_only_whole_files(tmp_path, number):
    arguments = ["generate", "--weight", "7,7", "--format", "csv", "--out", tmp_path]
    with subprocess.Popen(
        [*PROGRAM, *arguments], stderr=subprocess.PIPE, preexec_fn=heed_ctrl_c
    ) as running:
        while running.poll() is None and not list(tmp_path.glob("csv/.w7*")):
            time.sleep(0.005)
        running.send_signal(number)
        assert running.communicate()[1] == b"Interrupted.\n"
    assert running.returncode == STATUS_AFTER[number]
    for name, data in contents(tmp_path).items():
        assert name.suffix == ".csv" and data.count(b"\n") == 2999


def test_the_tables_import_no_companion_and_nothing_slow(tmp_path):
    script = (
        "import sys; from junker_tables.cli.main import run; run(['generate']); print(*sys.modules)"
    )
    loaded = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, text=True
    ).split()
    companions = {f"junker_tables.{name}" for name in ("curves", "series", "holonomic", "scan")}
    assert "jinja2" in loaded
    assert not {"sympy", "flint", "rich", *companions} & set(loaded)


def test_an_index_of_the_users_own_is_kept(cli):
    notes = Path("index.md")
    notes.write_text("# My notes\n")
    done = cli("generate", "--number", 48, "--out", ".")
    assert (done.status, notes.read_text()) == (0, "# My notes\n") and "is kept" in done.err
    notes.unlink()
    for number in 47, 46:
        assert "is kept" not in cli("generate", "--number", number, "--out", ".").err
    assert all(f"nr-04{j}" in notes.read_text() for j in "678")
