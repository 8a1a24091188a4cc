"""The verdicts of the benchmarks of waits, on given times. Nothing here is timed."""

import sys
from importlib import import_module
from pathlib import Path

import pytest
from flint import fmpz_poly

from support import ROOT


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    monkeypatch.setattr("compileall.compile_dir", lambda *_, **__: None)
    return import_module


@pytest.fixture
def outcome(load):
    def taking(seconds, status=0, text=""):
        return load("running").Outcome(status, seconds, seconds, 0, text, "", 0, {})

    return taking


@pytest.fixture
def runner(load):
    return load("running").Runner(Path(), "wall")


def test_a_run_gives_its_text_and_files_and_ends_at_the_cap(load, tmp_path):
    run = load("running").run
    (tmp_path / "stdin.txt").write_text("abc")
    code = "import os; os.mkdir('output'); open('output/f', 'w').write('12'); print(input())"
    done = run([sys.executable, "-c", code], tmp_path, 60, None)
    assert (done.status, done.text, done.written, list(done.digests)) == (0, "abc\n", 6, ["f"])
    assert not (tmp_path / "output").exists()
    assert run([sys.executable, "-c", "while True: pass"], tmp_path, 0.05, None).status is None


def test_a_wait_is_met_only_with_the_right_result(load, outcome, runner):
    waits = load("long_commands")

    def verdict(*ours):
        return waits.judge(waits.ROWS["roots-sum"], outcome(*ours), outcome(1), runner)[1]

    assert verdict(2, 0, "5998/15\n") == "met"
    assert verdict(4, 0, "5998/15\n") == "missed"
    assert verdict(2, 0, "5998/5\n") == "WRONG"
    assert verdict(2, 2).startswith("missed") and verdict(2, None).startswith("missed")


@pytest.mark.parametrize("degree", [3, 4, 5, 6, 200])
def test_the_expected_discriminant_is_that_of_flint(load, degree):
    polynomial = fmpz_poly([1, 1, *[0] * (degree - 2), 1])
    sign = (-1) ** (degree * (degree - 1) // 2)
    expected = sign * polynomial.resultant(polynomial.derivative())
    assert load("long_commands").trinomial_discriminant(degree) == expected


def test_the_guard_lists_what_is_slower_or_has_no_answer(load, outcome, runner):
    guard = load("speed_guard")

    def is_listed(ours, theirs):
        timing = guard.Timing(ours, 1, "release", theirs)
        return bool(guard.complaint(guard.CASES["list"], timing, guard.Guard(runner, 15)))

    assert is_listed(outcome(1.6), outcome(1)) and not is_listed(outcome(1.4), outcome(1))
    assert is_listed(outcome(15, None), None) and is_listed(outcome(0.1, 2), outcome(1))
    assert not is_listed(outcome(9), None)


def test_growth_is_that_of_the_work_after_the_start(load, outcome, runner):
    guard = load("speed_guard")
    usual = guard.Timing(outcome(1.25), 100, None, None)
    tenfold = guard.Timing(outcome(26), 3000, None, None)
    assert guard.growths(usual, tenfold, runner, start=1) == (100, 30)


def test_the_guard_has_every_command(load):
    from junker_tables.cli.commands import SECTIONS

    timed = {case.arguments.split()[0] for case in load("everyday_commands").CASES.values()}
    assert timed == {name for section in SECTIONS.values() for name in section}
