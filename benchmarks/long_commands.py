"""Measure the commands for which a user waits, each as a ratio to another process in the same run.

The status is 1 if a result is wrong or differs. A target that is missed is only reported.
"""

import argparse
import shlex
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from running import CHECKOUT, OURS, STDIN, Outcome, Runner, chosen, digests_in, run
from timing import heading, report

MEMORY = 8 << 30  # bytes of address space
ENOUGH = 15  # seconds; a row is repeated until it has taken so long, and the median counts
MOST_ROUNDS = 21
IMPORTS = "import numpy, click, jinja2"
PYTHON = "python"

Check = Callable[[Outcome, Outcome], bool]
"""Whether our result is right, given that of the other side."""


class Side(NamedTuple):
    """One of the two commands that a row compares, with the version that runs it."""

    version: str  # ours, a release, or the bare Python
    arguments: str

    def __str__(self) -> str:
        return f"`{self.arguments}`" if self.version in (OURS, PYTHON) else self.version


def same_results(ours: Outcome, other: Outcome) -> bool:
    """Whether two runs printed the same text and wrote the same files."""
    return (ours.text, ours.digests) == (other.text, other.digests)


def same_tables(ours: Outcome, other: Outcome) -> bool:
    """Whether two runs wrote the same files, apart from the index, which may be reworded."""
    tables = [{**side.digests, "index.md": ""} for side in (ours, other)]
    return len(ours.digests) > 1 and tables[0] == tables[1]


def identical_tables(outcome: Outcome) -> list[str]:
    """The fields of the line in which `diff` counts the identical tables.

    The rest of its report is for people, or holds estimates.
    """
    lines = map(str.split, outcome.text.splitlines())
    return next((fields[1:] for fields in lines if fields[:1] == ["identical"]), [])


def no_difference(ours: Outcome, _: Outcome) -> bool:
    """Whether our `diff` found its one table identical."""
    return identical_tables(ours)[:1] == ["1"]


def same_identical_tables(ours: Outcome, other: Outcome) -> bool:
    """Whether two runs of `diff` found the same tables identical."""
    return bool(identical_tables(ours)) and identical_tables(ours) == identical_tables(other)


def is_the_book(ours: Outcome, _: Outcome) -> bool:
    """Whether our run wrote the files that the checkout holds in output/."""
    return ours.digests == digests_in(CHECKOUT / "output")


def answers(value: object) -> Check:
    """A check that our run printed a given value."""
    return lambda ours, _: ours.text.strip() == str(value)


class Row(NamedTuple):
    """One comparison: our command, the command that it is timed against, and the target."""

    ours: str
    other: Side
    target: float  # the most that our time may be, over the other's
    is_right: Check
    needs: str = ""  # a command of ours that writes its input
    stdin: str = ""
    status: int = 0
    is_huge: bool = False  # it takes minutes, and more address space than the cap


def kind_f(weight: str, more: str = "") -> str:
    """The arguments that write the table of kind f and a given weight as CSV."""
    return f"generate --weight {weight} --kind f --format csv {more}".strip()


def by_release(
    release: str, arguments: str, target: float, is_right: Check = same_results, **more: Any
) -> Row:
    """A row that times the same command in this checkout and in a release."""
    return Row(arguments, Side(release, arguments), target, is_right, **more)


def trinomial_discriminant(n: int) -> int:
    """The discriminant of x^n + x + 1, by its closed formula."""
    return (-1) ** (n * (n - 1) // 2) * (n**n + (1 - n) ** (n - 1))


START = Side(OURS, "expand a12")
ROWS = {
    "diff-6,6": Row(
        "diff in/csv/w6-6-f.csv",
        Side(OURS, kind_f("6,6")),
        4,
        no_difference,
        needs=kind_f("6,6", "--out in"),
    ),
    "diff-5,5": by_release(
        "ea1372c",
        "diff in/csv/w5-5-f.csv",
        1,
        same_identical_tables,
        needs=kind_f("5,5", "--out in"),
    ),
    "diff-book": by_release("d7c7903", "diff", 1 / 2, same_identical_tables, status=1),
    "csv-7,7": by_release("d7c7903", kind_f("7,7"), 1 / 1.6, same_tables),
    "csv-9,9": by_release(
        "d7c7903", kind_f("9,9", "--max-size 30000"), 1 / 1.6, same_tables, is_huge=True
    ),
    "jobs-7,7": Row(kind_f("7,7", "--jobs 2"), Side(OURS, kind_f("7,7")), 1 / 1.4, same_tables),
    "roots-sum": Row(
        "expand 'sum(1/(x1-x1^2))' --roots 'x^2000+x+3'", START, 3, answers("5998/15")
    ),
    "roots-product": Row(
        "expand 'product((x1-x2)^2)' --roots 'x^200+x+1'",
        START,
        3,
        answers(trinomial_discriminant(200)),
    ),
    "expand-cyclic": by_release("f00fc48", r"expand '\sum_{cyc} x_1^2' --points 400", 1),
    "expand-stdin": by_release("ea1372c", "expand -", 1, stdin="+".join(["a1"] * 330_000)),
    "expand-power-sum": by_release("ea1372c", "expand 'p[11,9]' --notation modern", 1 / 3),
    "book": Row("generate --weight 6", Side(PYTHON, f"-c '{IMPORTS}'"), 2.2, is_the_book),
}


def measure(row: Row, runner: Runner, folder: Path, cap: float) -> list[Outcome]:
    """The median run of each side. They take turns, so that a busy machine slows both alike."""
    if row.needs:
        runner.prepare(shlex.split(row.needs), folder)
    if row.stdin:
        (folder / STDIN).write_text(row.stdin)
    caps = (30 * cap, None) if row.is_huge else (cap, MEMORY)

    def once(side: Side) -> Outcome:
        if side.version == PYTHON:
            return run([sys.executable, *shlex.split(side.arguments)], folder, *caps)
        return runner.run(side.version, shlex.split(side.arguments), folder, *caps)

    rounds: list[tuple[Outcome, Outcome]] = []
    while len(rounds) < MOST_ROUNDS and sum(a.wall + b.wall for a, b in rounds) < ENOUGH:
        rounds.append((once(Side(OURS, row.ours)), once(row.other)))
        if any(side.status != row.status for side in rounds[-1]):
            return list(rounds[-1])
    return [sorted(runs, key=runner.seconds)[len(runs) // 2] for runs in zip(*rounds, strict=True)]


def judge(row: Row, ours: Outcome, other: Outcome, runner: Runner) -> tuple[str, str]:
    """The ratio of our time to the other side's, and the verdict on it, as cells of the report."""
    ratio = runner.seconds(ours) / runner.seconds(other)
    if ours.status is None:
        return "–", "missed: no answer"
    if ours.status != row.status:
        return "–", f"missed: status {ours.status}, {ours.message[:60]}"
    if other.status != row.status:
        return "–", "not measured: the other side has no answer"
    if not row.is_right(ours, other):
        return f"{ratio:.2f}", "WRONG"
    return f"{ratio:.2f}", "met" if ratio <= row.target else "missed"


def main() -> None:
    """Time the chosen rows, print the report, and exit with 1 if a result is wrong."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"only those that begin so: {' '.join(ROWS)}")
    parser.add_argument("--quick", action="store_true", help="without 9,9 and its 20 GB of disk")
    parser.add_argument("--cap", type=float, default=30, help="seconds a run; 9,9 gets 30 times it")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall", help="for the ratios")
    parser.add_argument("--releases", type=Path, default=CHECKOUT / ".venv-releases")
    options = parser.parse_args()
    runner, verdicts = Runner(options.releases, options.clock), []
    print(f"Times are wall time, with CPU time in brackets. The ratios are of {runner.clock} time.")
    heading("row", "ours", "peak", "against", "which takes", "ours ÷ that", "at most", "target")
    for name in chosen(list(ROWS), options.rows):
        row = ROWS[name]
        if row.is_huge and options.quick:
            continue
        with tempfile.TemporaryDirectory() as folder:
            ours, other = measure(row, runner, Path(folder), options.cap)
        ratio, verdict = judge(row, ours, other, runner)
        peak = f"{ours.mebibytes} MiB"
        report(name, ours, peak, row.other, other, ratio, f"{row.target:.2f}", verdict)
        verdicts.append(verdict)
    sys.exit("WRONG" in verdicts)


if __name__ == "__main__":
    main()
