"""Measure the tables side by side: tables.py PYTHON_WITH_PEERS [--quick].

Every timing is of a new process. The status is 1 if a peer's numbers differ from ours.
"""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import Run, compared, compute, heading, in_turn, process, program, report

REWRITE = """
import csv, pathlib, sys
for path in pathlib.Path(sys.argv[1]).glob("*.csv"):
    with open(path, newline="") as source, open(sys.argv[2], "w", newline="") as target:
        csv.writer(target).writerows(csv.reader(source))
"""


def against_peers(peers: str, quick: bool) -> None:
    """Print the times of our tables beside those of Sage and symfn."""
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


def whole_processes(folder: Path, quick: bool) -> None:
    """Print the time and memory of `generate`, each beside a yardstick."""
    out = folder / "ours"

    def generate(options: str) -> Run:
        shutil.rmtree(out, ignore_errors=True)
        return process([program(sys.executable), "generate", "--out", str(out), *options.split()])

    def line(options: str, times: int, name: str, command: list[str]) -> None:
        ours, other = in_turn(times, partial(generate, options), partial(process, command))
        ratio = f"{ours.seconds / other.seconds:.2f}"
        report(f"`{options}`", ours.with_memory, name, other.with_memory, ratio)

    heading("`generate`", "ours", "against", "which takes", "ours ÷ that")
    for options in "--weight 6", "--number 1":  # the second shows what starting costs
        line(options, 7 if quick else 21, "`import sympy`", [sys.executable, "-c", "import sympy"])
    rewrite = [sys.executable, "-c", REWRITE, str(out / "csv"), str(folder / "copy")]
    line("--weight 6,6 --format csv", 3 if quick else 15, "rewriting the files with `csv`", rewrite)


def starts(times: int) -> None:
    """Print the times of two small commands beside that of importing click."""
    heading("command", "ours", "`import click`", "ours ÷ that")
    click = partial(process, [sys.executable, "-c", "import click"])
    for arguments in "show 48", "expand a12":
        ours, other = in_turn(
            times, partial(process, [program(sys.executable), *arguments.split()]), click
        )
        report(f"`{arguments}`", ours, other, f"{ours.seconds / other.seconds:.1f}")


def main(peers: str, *options: str) -> None:
    """Print all the timings. `peers` is the Python in which the peers are installed."""
    quick = "--quick" in options
    against_peers(peers, quick)
    starts(9 if quick else 21)
    with tempfile.TemporaryDirectory() as folder:
        whole_processes(Path(folder), quick)
    print("\nThe peers' numbers equal ours.")


if __name__ == "__main__":
    main(*sys.argv[1:])
