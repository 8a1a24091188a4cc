import csv
import os
import pty
import signal
import subprocess
import threading
import time
from math import factorial
from pathlib import Path

import pytest

from junker_tables.algebra.bases import kind_of
from junker_tables.algebra.transitions import Transitions
from junker_tables.notation.dense_rows import DenseWriter
from support import PROGRAM, STATUS_AFTER, heed_ctrl_c, process

LONG = ["--weight", "7,6", "--weight", "8,5", "--format", "csv"]


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.fixture
def computed(monkeypatch):
    """The kinds that are computed in this process."""
    kinds, matrix = [], Transitions.matrix

    def recorded(self, rows, columns, products):
        kinds.append(kind_of(rows, columns))
        return matrix(self, rows, columns, products)

    monkeypatch.setattr(Transitions, "matrix", recorded)
    return kinds


@pytest.mark.parametrize("jobs", [["--jobs", 3], ["--jobs"]])
def test_jobs_write_the_same_bytes(cli, jobs):
    selection = ["--weight", 3, "--weight", "5,4", "--format", "csv", "--format", "markdown"]
    one = cli("generate", *selection, "--out", "one")
    many = cli("generate", *jobs, *selection, "--out", "many")
    assert many == (0, "", one.err.replace("one", "many"))
    assert contents("many") == contents("one")


def test_jobs_share_one_table_and_write_the_same_bytes(cli, monkeypatch):
    workers, lines = set(), DenseWriter.lines

    def recorded(self, numerators):
        workers.add(threading.current_thread())
        return lines(self, numerators)

    monkeypatch.setattr(DenseWriter, "lines", recorded)
    selection = ["--weight", "6,5", "--kind", "f", "--format", "csv", "--format", "json"]
    cli("generate", *selection, "--out", "one")
    assert workers == {threading.current_thread()}
    assert cli("generate", *selection, "--out", "two", "--jobs", 2).status == 0
    assert workers - {threading.current_thread()}
    assert contents("two") == contents("one")


def test_a_large_table_goes_through_the_template_of_the_user(cli):
    Path("mine/csv").mkdir(parents=True)
    Path("mine/csv/table.csv.j2").write_text(
        '{% for label, cells in joined(" ¦ ") %}{{ cells }}\n{% endfor %}=\n'
        '{% for label, cells in rows %}{{ cells | join(" ¦ ") }}\n{% endfor %}',
        encoding="utf-8",
    )
    selection = ["--weight", "6,5", "--kind", "f", "--format", "csv"]
    assert cli("generate", *selection, "--templates", "mine", "--jobs", 2).status == 0
    joined, rows = Path("output/csv/w6-5-f.csv").read_text(encoding="utf-8").split("=\n")
    assert joined == rows and " ¦ -" in rows


def test_the_error_of_a_job_is_one_message(cli):
    Path("output/csv/nr-007.csv").mkdir(parents=True)
    assert cli("generate", "--weight", 3, "--jobs", 2).refused("nr-007.csv")
    assert not list(Path().rglob("*.part"))


def test_skip_existing_computes_only_what_is_missing(cli, computed):
    cli("generate", "--weight", "4,3")
    whole = contents("output")
    Path("output/csv/w4-3-d.csv").unlink()
    Path("output/index.md").unlink()
    Path("output/latex/w4-3-d.tex").write_text("mine")
    computed.clear()
    outcome = cli("generate", "--weight", "4,3", "--skip-existing")
    assert outcome.err == "6 tables in output: 1 file written, 17 skipped.\n"
    assert computed == ["d"]
    assert contents("output") == whole | {Path("latex/w4-3-d.tex"): b"mine"}


def test_one_kind_computes_no_other(cli, computed):
    assert cli("generate", "--weight", "4,3", "--kind", "f").status == 0
    assert computed == ["f"]


def test_entries_beyond_64_bits(cli):
    rows = cli("show", "--weight", "21,0", "--kind", "c", "--format", "csv").out.splitlines()
    assert next(csv.reader(rows[1:2]))[-1] == str(factorial(21))


def test_nine_series_are_refused_from_their_count_before_any_file(cli):
    assert cli("generate", "--weight", 3, "--weight", ",".join("1" * 9)).refused("21,147")
    assert not Path("output").exists()


@pytest.mark.parametrize(
    ("how", "jobs"),
    [(signal.SIGTERM, 1), (signal.SIGTERM, 2), (signal.SIGINT, 2), (signal.SIGKILL, 2)],
)
def test_a_stopped_run_leaves_no_partial_file_and_no_process(tmp_path, how, jobs):
    command = [*PROGRAM, "generate", *LONG, "--jobs", str(jobs), "--out", tmp_path]
    run = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=heed_ctrl_c,
    )
    wait_for(lambda: list(tmp_path.glob("csv/.w*.part")))
    (os.killpg if how == signal.SIGINT else os.kill)(run.pid, how)
    _, message = run.communicate(timeout=60)  # the pipe closes when the last worker has gone
    if how != signal.SIGKILL:
        assert (run.returncode, message) == (STATUS_AFTER[how], b"Interrupted.\n")
    assert not list(tmp_path.rglob("*.part"))


def test_a_stopped_run_of_one_table_in_threads_leaves_no_partial_file(tmp_path):
    selection = ["--weight", "7,7", "--kind", "f", "--format", "csv", "--format", "json"]
    command = [*PROGRAM, "generate", *selection, "--jobs", "2", "--out", tmp_path]
    run = subprocess.Popen(command, stderr=subprocess.PIPE)
    wait_for(lambda: list(tmp_path.glob("csv/.w*.part")))
    run.terminate()
    _, message = run.communicate(timeout=60)
    assert (run.returncode, message) == (STATUS_AFTER[signal.SIGTERM], b"Interrupted.\n")
    assert not list(tmp_path.rglob("*.part"))


def test_progress_shows_on_a_terminal_only(tmp_path):
    arguments = ["generate", "--weight", "5,5", "--format", "csv", "--out", str(tmp_path)]
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    run = subprocess.Popen([*PROGRAM, *arguments], stderr=theirs, env=environment)
    shown = b""
    while b"unchanged" not in shown:
        shown += os.read(ours, 4096)
    assert run.wait() == 0
    os.close(ours), os.close(theirs)
    assert b"6 of 6 tables" in shown
    piped = process(*arguments, env={"FORCE_COLOR": "1"})
    assert piped.stderr.count(b"\n") == 1 and b"\x1b" not in piped.stderr
