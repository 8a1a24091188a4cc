"""The command as a process: its streams, signals and statuses."""

import fcntl
import os
import pty
import re
import signal
import subprocess
import sys
import termios
from pathlib import Path

import pytest

from junker_tables.cli import generate
from junker_tables.publish import jobs
from support import PROGRAM, heed_ctrl_c, process

SLOW = ["series", "revert", "x*exp(x)", "--terms", "2000"]


def in_shell(arguments, folder):
    command = f'exec "$@" {arguments}'
    return subprocess.run(["sh", "-c", command, "sh", *PROGRAM], cwd=folder, capture_output=True)


@pytest.mark.parametrize("target", [">/dev/full", ">&-"])
@pytest.mark.parametrize("arguments", ["--help", "--version", "show 48", "diff", "expand a1"])
def test_a_result_that_cannot_be_written_is_one_message(tmp_path, arguments, target):
    run = in_shell(f"{arguments} {target}", tmp_path)
    assert run.returncode == 2
    assert run.stderr.startswith(b"Error: cannot write") and run.stderr.count(b"\n") == 1


@pytest.mark.parametrize("target", [">&-", "2>&-", "2>/dev/full", "<&- >&- 2>&-"])
def test_files_are_written_whatever_the_streams(tmp_path, target):
    assert in_shell(f"generate --weight 2 {target}", tmp_path).returncode == 0
    assert len(list(tmp_path.glob("output/csv/*"))) == 18
    assert in_shell(f"show 999 {target}", tmp_path).returncode == 2


def test_an_unforeseen_exception_has_a_status_of_its_own(cli, monkeypatch):
    monkeypatch.setattr(generate, "select", lambda *_: 1 / 0)
    outcome = cli("generate")
    assert (outcome.status, outcome.err.count("\n")) == (3, 1)
    assert "fault of the program" in outcome.err and "ZeroDivisionError" in outcome.err


@pytest.mark.parametrize("name", ["html", "markdown", "latex", "csv", "json"])
def test_a_format_has_the_bytes_of_its_file_in_any_console(cli, name):
    cli("generate", "--number", 48, "--format", name)
    shown = process("show", 48, "--format", name, env={"PYTHONIOENCODING": "cp1252"}).stdout
    assert not re.search(rb"\\u[0-9a-f]{4}", shown)
    assert shown.decode() == cli("show", 48, "--format", name).out
    if name != "html":  # whose file also links to the index
        assert shown == next(Path("output", name).glob("nr-048.*")).read_bytes()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_a_long_call_shows_a_spinner_and_is_cut_short(how):
    def prepare():
        heed_ctrl_c()
        fcntl.ioctl(2, termios.TIOCSCTTY, 0)

    ours, theirs = pty.openpty()
    run = subprocess.Popen(
        [*PROGRAM, *SLOW],
        stdout=subprocess.PIPE,
        stderr=theirs,
        env={**os.environ, "TERM": "xterm"},
        start_new_session=True,
        preexec_fn=prepare,
    )
    shown = b""
    while b"Working, 2 s" not in shown:
        shown += os.read(ours, 4096)
    run.send_signal(how)
    assert (run.communicate(timeout=60)[0], run.returncode) == (b"", 130)
    os.close(ours), os.close(theirs)


def test_an_abort_in_flint_is_a_refusal():
    code = (
        "import os; from junker_tables.cli import main; "
        "main.run = lambda _: os.abort(); main.main()"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert run.returncode == 2 and b"memory" in run.stderr


def test_unfinished_files_of_dead_runs_are_cleared_and_those_of_live_ones_kept(cli):
    code = (
        "import sys, pathlib; from junker_tables.textio.files import write_text\n"
        "def pieces(): print(flush=True); yield sys.stdin.readline()\n"
        "write_text(pathlib.Path(sys.argv[1]), pieces())"
    )
    Path("output/csv").mkdir(parents=True)
    Path("output/csv/.notes.part").write_text("mine")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    dead, live = (
        subprocess.Popen([sys.executable, "-c", code, f"output/csv/{name}.csv"], **pipes)
        for name in ("dead", "live")
    )
    dead.stdout.readline(), live.stdout.readline()
    dead.kill(), dead.communicate()
    assert cli("generate", "--number", 1, "--format", "latex").status == 0
    left = sorted(path.name.split(".")[1] for path in Path("output/csv").iterdir())
    assert left == ["live", "notes"]
    live.communicate(b"whole")
    assert Path("output/csv/live.csv").read_text() == "whole"


@pytest.mark.parametrize(
    "option", [("--notation", "modern"), ("--style", "equations"), ("--bare",)]
)
def test_resuming_with_other_options_warns(cli, option):
    cli("generate", "--weight", 2, *option)
    assert "Warning" not in cli("generate", "--weight", 3, "--skip-existing", *option).err
    outcome = cli("generate", "--weight", 4, "--skip-existing")
    assert " ".join(option) in outcome.err and "leave out --skip-existing" in outcome.err


def test_diff_expands_wildcards_as_no_windows_shell_does(cli):
    cli("generate", "--number", "7-9", "--format", "csv")
    assert len(cli("diff", "output/csv/*.csv", "--format", "json").facts()["tables"]) == 3
    assert cli("diff", "output/*.tsv").refused("*.tsv")


def test_windows_gets_at_most_61_workers(cli, monkeypatch):
    def pool(workers, *_):
        raise jobs.JunkerError(f"{workers} workers")

    monkeypatch.setattr(jobs, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(jobs, "_WORTH_A_JOB", 0)
    monkeypatch.setattr(jobs, "sys", type("sys", (), {"platform": "win32"}))
    assert cli("generate", "--jobs", 100).refused("61 workers")
