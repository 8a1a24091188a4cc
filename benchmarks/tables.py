"""Measure the tables side by side: tables.py PYTHON_WITH_PEERS [PYTHON_WITH_FIRST_RELEASE].

Every timing is of a new process. The status is 1 if a peer's numbers differ from ours.
"""

import filecmp
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import Run, compared, compute, heading, in_turn, process, program, report

from junker_tables.combinatorics import count_partitions

REWRITE = """
import csv, pathlib, sys
for path in pathlib.Path(sys.argv[1]).glob("*.csv"):
    with open(path, newline="") as source, open(sys.argv[2], "w", newline="") as target:
        csv.writer(target).writerows(csv.reader(source))
"""


def against_peers(peers: str, quick: bool) -> None:
    heading("weight", "kinds", "ours", "Sage", "Sage ÷ ours", "symfn", "symfn ÷ ours")
    six, further = "a,b,c,d,e,f", ["s:m", "m:s", "p:s", "s:e"]
    tasks = [("20,0", kinds) for kinds in [*"abcdef", six, *further]]
    tasks.append(("1,1,1,1,1,1", six))
    for weight, kinds in [("20,0", kinds) for kinds in "abe"] if quick else tasks:
        ours = compute(sys.executable, "ours", weight, kinds)
        assert ours is not None
        cells = compared(ours, compute(peers, "sage", weight, kinds, patience=None))
        cells += (
            ["", ""] if kinds == six else compared(ours, compute(peers, "symfn", weight, kinds))
        )
        report(weight, "a–f" if kinds == six else kinds, ours, *cells)


def whole_processes(folder: Path, release: str) -> None:
    def generate(python: str, options: str) -> Run:
        out = folder / ("ours" if python == sys.executable else "theirs")
        shutil.rmtree(out, ignore_errors=True)
        return process([program(python), "generate", "--out", str(out), *options.split()])

    def line(options: str, times: int, name: str, command: list[str] | None = None) -> None:
        peer = partial(process, command) if command else partial(generate, release, options)
        ours, other = in_turn(times, partial(generate, sys.executable, options), peer)
        ratio = f"{ours.seconds / other.seconds:.2f}"
        report(f"`{options}`", ours.with_memory, name, other.with_memory, ratio)
        for path in () if command else (folder / "theirs" / "csv").iterdir():
            if not filecmp.cmp(path, folder / "ours" / "csv" / path.name, shallow=False):
                sys.exit(f"{path.name} DIFFERS from that of the first release.")

    heading("`generate`", "ours", "against", "which takes", "ours ÷ that")
    for options in "--weight 6", "--number 1":  # the second shows what starting costs
        line(
            options, 21 if release else 7, "`import sympy`", [sys.executable, "-c", "import sympy"]
        )
    rewrite = [sys.executable, "-c", REWRITE, str(folder / "ours" / "csv"), str(folder / "copy")]
    line(
        "--weight 6,6 --format csv", 15 if release else 3, "rewriting the files with `csv`", rewrite
    )
    for options in ("--weight 6,6", "--weight 7,7 --format csv") if release else ():
        line(options, 1, "first release")


def starts(times: int) -> None:
    heading("command", "ours", "`import click`", "ours ÷ that")
    click = partial(process, [sys.executable, "-c", "import click"])
    for words in "show 48", "expand a12":
        ours, other = in_turn(
            times, partial(process, [program(sys.executable), *words.split()]), click
        )
        report(f"`{words}`", ours, other, f"{ours.seconds / other.seconds:.1f}")


def largest(folder: Path) -> None:
    """It needs about 20 GB of disk."""
    heading("kind f as CSV", "rows", "ours", "for each cell")
    for degree in 7, 9:
        options = f"--weight {degree},{degree} --kind f --format csv --max-size 30000".split()
        run = process([program(sys.executable), "generate", "--out", str(folder), *options])
        rows = count_partitions((degree, degree))
        cost = f"{run.seconds / rows**2 * 1e9:.0f} ns"
        report(f"{degree},{degree}", f"{rows:,}", run.with_memory, cost)


def main(peers: str, release: str = "") -> None:
    """Without a release, only what is quick."""
    against_peers(peers, not release)
    starts(21 if release else 9)
    with tempfile.TemporaryDirectory() as folder:
        whole_processes(Path(folder), release)
        if release:
            largest(Path(folder))
    print("\nThe peers' numbers equal ours.")


if __name__ == "__main__":
    main(*sys.argv[1:])
