import json
import re
import subprocess
from pathlib import Path

import pytest
from rich.cells import cell_len

from junker_tables.book.catalogue import key_of_number
from junker_tables.book.grid import compute_grid
from support import PROGRAM, entries, process


def cells_on_screen(text):
    """Read the blocks back: a cell belongs to the label that ends in the same column."""
    cells = {}
    for line in text.splitlines():
        name, bar, rest = line.partition("│")
        words = {match.end(): match[0] for match in re.finditer(r"\S+", rest)}
        if bar and not name.strip():
            header = words
        elif bar:
            cells.update({(name.strip(), header[end]): word for end, word in words.items()})
    return cells


@pytest.mark.parametrize("width", [10, 40, 80, 500])
def test_no_cell_is_cut_at_any_width(cli, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    text = cli("show", 90).out
    table = compute_grid(key_of_number(90))
    assert cells_on_screen(text) == {
        (row, column): str(value)
        for row, values in zip(table.rows.labels("junker", "unicode"), entries(table), strict=True)
        for column, value in zip(table.columns.labels("junker", "unicode"), values, strict=True)
        if value
    }
    assert max(map(cell_len, text.splitlines())) <= max(width, 30)
    assert ("columns 1" in text) == (width < 500)


@pytest.mark.parametrize("name", ["latex", "markdown", "csv", "json"])
def test_a_format_is_the_text_of_the_file(cli, name):
    cli("generate", "--number", 48, "--format", name)
    (path,) = Path("output", name).iterdir()
    assert cli("show", "--weight", "2,2", "--kind", "f", "--format", name).out == path.read_text()


def test_several_tables_make_one_json_list(cli):
    tables = json.loads(cli("show", "7-9", "--format", "json").out)
    assert [table["number"] for table in tables] == [7, 8, 9]


def test_list(cli):
    lines = cli("list").out.splitlines()
    assert len(lines) == 109
    assert lines[48].split() == ["48", "2,2", "f", "9", "monomial", "elementary", "nr-048"]


def test_refusals(cli):
    assert cli("show").refused("show 48")
    assert cli("show", 109).refused("109")
    assert cli("show", 48, "--kind", "a").refused("48", "kind a")
    assert cli("shew").refused("shew")
    assert "\x1b" not in cli("show", "--\x1b[31m").err


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_is_not_utf8_gets_plain_labels(encoding):
    done = process("show", 46, env={"PYTHONIOENCODING": encoding})
    assert (done.returncode, done.stderr) == (0, b"")
    assert "s1^2*s22" in done.stdout.decode("ascii")


def test_colour_follows_the_environment():
    terminal = {"FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": ""}
    assert b"\x1b[36m" in process("show", 7, env=terminal).stdout
    assert b"\x1b[36m" not in process("show", 7, env={**terminal, "NO_COLOR": "1"}).stdout


@pytest.mark.parametrize("name", ["text", "csv"])
def test_a_closed_pipe_is_quiet(name):
    command = [*PROGRAM, "show", "--weight", "5,5", "--format", name]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        assert running.stdout.readline()
        running.stdout.close()
        assert running.stderr.read() == b""
    assert running.returncode == 141
