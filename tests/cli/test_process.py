"""The command as a process: its streams, signals and statuses."""

import fcntl
import os
import pty
import re
import runpy
import select
import signal
import subprocess
import sys
import termios
from pathlib import Path

import click
import pytest

from junker_tables import processes
from junker_tables.cli import generate
from junker_tables.publish import parallel_writing
from support import PROGRAM, STATUS_AFTER, commands, heed_ctrl_c, needs, process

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


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", ["expand p[20,0]", "show 90 --format csv"])
def test_a_result_that_is_cut_short_is_an_error(tmp_path, arguments, unbuffered):
    run = subprocess.run(
        ["sh", "-c", f'ulimit -f 2; exec "$@" {arguments} >out', "sh", *PROGRAM],
        cwd=tmp_path,
        capture_output=True,
        env={**os.environ, "PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert run.returncode == 2 and run.stderr.startswith(b"Error: cannot write the result")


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
    assert (run.communicate(timeout=60)[0], run.returncode) == (b"", STATUS_AFTER[how])
    while b"Interrupted" not in shown:
        shown += os.read(ours, 4096)
    assert re.search(rb"stops\.\r\r +\rInterrupted", shown)
    os.close(ours), os.close(theirs)


def doing(work):
    """The program, with this expression in the place of its command."""
    code = (
        f"import os; from junker_tables.cli import main; main.run = lambda _: {work}; main.main()"
    )
    return [sys.executable, "-c", code]


# One call that lets no handler run, as FLINT's do, and that does not end.
DEAF = "print(flush=True) or sum(range(10**18))"


@pytest.mark.parametrize("how", [*STATUS_AFTER, signal.SIGKILL])
def test_a_signal_ends_a_call_that_is_deaf(how):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    run = subprocess.Popen(doing(DEAF), **pipes, preexec_fn=heed_ctrl_c)
    run.stdout.readline()
    run.send_signal(how)
    _, message = run.communicate(timeout=60)  # the pipes close when the work has ended too
    expected = (STATUS_AFTER[how], b"Interrupted.\n") if how in STATUS_AFTER else (-how, b"")
    assert (run.returncode, message) == expected


@needs("bash")
@pytest.mark.parametrize("work", [DEAF, "print(flush=True) or os.read(0, 1)"])
def test_ctrl_c_ends_a_loop_of_the_shell(work):
    run = subprocess.Popen(
        ["bash", "-c", 'for i in 1; do "$@"; echo went on; done', "bash", *doing(work)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=heed_ctrl_c,
    )
    run.stdout.readline()
    os.killpg(run.pid, signal.SIGINT)
    assert run.wait(timeout=60) == -signal.SIGINT
    assert run.communicate()[0] == b""


@pytest.mark.parametrize(
    ("work", "status", "words"),
    [
        ("os.abort()", 2, b"memory"),
        ("os.kill(os.getpid(), 9)", 2, b"memory"),
        ("os.kill(os.getpid(), 11)", 3, b"SIGSEGV"),
    ],
)
def test_a_death_of_the_work_is_one_message(work, status, words):
    run = subprocess.run(doing(work), capture_output=True)
    assert (run.returncode, run.stderr.count(b"\n")) == (status, 1) and words in run.stderr


def test_an_abort_in_flint_is_a_refusal():
    run = subprocess.run(doing("__import__('flint').fmpz_mat(2**28, 2**28)"), capture_output=True)
    assert run.returncode == 2 and b"for lack of memory" in run.stderr


def test_a_profiler_sees_the_work_once():
    command = [sys.executable, "-m", "cProfile", "-m", "junker_tables", "list", "--number", "18"]
    shown = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    assert (shown.count("nr-018"), shown.count("function calls")) == (1, 1)
    assert "(select)" in shown


@pytest.mark.parametrize(
    "call", ["main()", "runpy.run_module('junker_tables', run_name='__main__')"]
)
def test_a_caller_goes_on_once_and_ends_in_its_own_way(call):
    code = (
        "import atexit, runpy, sys; from junker_tables.cli.main import main\n"
        "atexit.register(print, 'left'); sys.argv[1:] = ['show']\n"
        f"try: {call}\n"
        "except SystemExit as end: print(end.code)\n"
        "sys.exit(7)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=120)
    assert (run.returncode, run.stdout.split()) == (7, [b"2", b"left"])


def test_as_a_guest_it_leaves_the_process_alone(capsys, monkeypatch):
    """As under IPython's %run, whose streams are objects of its own."""
    monkeypatch.setattr(sys, "argv", ["junker-tables", "list", "--number", "18"])
    handlers = list(map(signal.getsignal, signal.valid_signals()))
    with pytest.raises(SystemExit) as end:
        runpy.run_module("junker_tables", run_name="__main__")
    assert end.value.code == 0 and "nr-018" in capsys.readouterr().out
    assert list(map(signal.getsignal, signal.valid_signals())) == handlers


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("arguments", ["generate 18 --format pdf", "show 18 --fit paper.tex"])
def test_tex_and_its_children_end_with_the_run(tmp_path, arguments, how):
    (tmp_path / "paper.tex").write_text(r"\documentclass{article}")
    (tmp_path / "pdflatex").write_text('#!/bin/sh\nexec >"$ALIVE"\n(echo; exec sleep 99) & wait')
    (tmp_path / "pdflatex").chmod(0o755)
    os.mkfifo(alive := tmp_path / "alive")
    settings = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "ALIVE": alive, "TMPDIR": tmp_path}
    run = subprocess.Popen(
        [*PROGRAM, *arguments.replace("18", "--number 18").split()],
        cwd=tmp_path,
        env=os.environ | settings,
        preexec_fn=heed_ctrl_c,
    )
    with alive.open("rb", buffering=0) as stream:
        assert stream.read(1) == b"\n"
        run.send_signal(how)
        assert select.select([stream], [], [], 60)[0] and stream.read(1) == b""  # no writer is left
    assert run.wait(timeout=60) == STATUS_AFTER.get(how, -how)


def test_an_optional_value_may_be_left_out_on_every_click():
    """click 8.3.0 and 8.3.1 insist on the value of an option that has a default."""
    options = [option for _, command in commands() for option in command.params]
    optional = [option for option in options if (option.metavar or "").endswith("]")]
    assert "jobs" in [option.name for option in optional]
    for option in optional:
        if isinstance(option, click.Option):
            assert option.default is click.Option(["--plain"]).default, option.name
            bare = click.Command("bare", params=[option]).make_context("bare", option.opts[:1])
            assert bare.params == {option.name: option.flag_value}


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
        raise processes.JunkerError(f"{workers} workers")

    monkeypatch.setattr(processes, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(parallel_writing, "_WORTH_A_JOB", 0)
    monkeypatch.setattr(processes, "sys", type("sys", (), {"platform": "win32"}))
    assert cli("generate", "--jobs", 100).refused("61 workers")
