"""Measure the tables against their peers, side by side: tables.py PYTHON_WITH_PEERS.

Every timing is of a new process. The status is 1 if a peer's numbers differ from ours.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from junker_tables.combinatorics import count_partitions

COMPUTE = str(Path(__file__).with_name("compute.py"))
PROGRAM = str(Path(sys.executable).with_name("junker-tables"))
PATIENCE = 90  # seconds that a peer gets for one run
QUICK = 3  # a run shorter than so many seconds is repeated, and the median counts
MAXRSS_PER_MIB = 1 << (20 if sys.platform == "darwin" else 10)

REWRITE = """
import csv, pathlib, sys
for path in pathlib.Path(sys.argv[1]).glob("*.csv"):
    with open(path, newline="") as source, open(sys.argv[2], "w", newline="") as target:
        csv.writer(target).writerows(csv.reader(source))
"""


class Run(NamedTuple):
    seconds: float
    peak: int
    digests: dict[str, str] | None = None

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.peak // MAXRSS_PER_MIB} MiB"


def compute(python: str, program: str, weight: str, kinds: str) -> Run | None:
    """None if the program runs out of time."""
    runs: list[Run] = []
    while not runs or (len(runs) < 3 and runs[0].seconds < QUICK):
        command = [python, COMPUTE, program, weight, kinds]
        try:
            done = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            return None
        runs.append(Run(**json.loads(done.stdout)))
    return runs[0]._replace(seconds=median(run.seconds for run in runs))


def process(command: Sequence[str]) -> Run:
    start = time.perf_counter()
    child = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"{' '.join(command)} failed.")
    return Run(time.perf_counter() - start, usage.ru_maxrss)


def generate(out: Path, *arguments: str) -> Run:
    shutil.rmtree(out, ignore_errors=True)
    return process([PROGRAM, "generate", "--out", str(out), *arguments])


def middle(runs: Sequence[Run]) -> Run:
    return sorted(runs)[len(runs) // 2]


def report(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def against_peers(peers: str) -> bool:
    agree = True
    report("weight", "kinds", "ours", "Sage", "Sage ÷ ours", "symfn", "symfn ÷ ours")
    report(*["---"] * 7)
    tasks = [*(("20,0", kind) for kind in [*"abcdef", "abcdef"]), ("1,1,1,1,1,1", "abcdef")]
    for weight, kinds in tasks:
        ours = compute(sys.executable, "ours", weight, kinds)
        assert ours is not None
        cells: list[object] = []
        for program in ("sage", "symfn") if len(kinds) == 1 else ("sage",):
            peer = compute(peers, program, weight, kinds)
            if peer is None:
                cells += [f"over {PATIENCE} s", "–"]
            elif peer.digests == ours.digests:
                cells += [peer, f"{peer.seconds / ours.seconds:.1f}"]
            else:
                cells, agree = [*cells, peer, "OTHER NUMBERS"], False
        report(weight, kinds, ours, *[*cells, "", ""][:4])
    return agree


def whole_processes(folder: Path) -> None:
    out = folder / "out"
    report("`generate`", "ours", "against", "which takes", "ours ÷ that")
    report(*["---"] * 5)

    def line(options: str, ours: Run, name: str, other: Run, scale: float = 1) -> None:
        report(f"`{options}`", ours, name, other, f"{ours.seconds / other.seconds / scale:.2f}")

    options, sympy = "--weight 6", [sys.executable, "-c", "import sympy"]
    pairs = [(generate(out, *options.split()), process(sympy)) for _ in range(9)]
    ours, other = map(middle, zip(*pairs, strict=True))
    line(options, ours, "`import sympy`", other)

    options = "--weight 6,6 --format csv"
    rewrite = [sys.executable, "-c", REWRITE, str(out / "csv"), str(folder / "copy.csv")]
    pairs = [(generate(out, *options.split()), process(rewrite)) for _ in range(5)]
    small, other = map(middle, zip(*pairs, strict=True))
    line(options, small, "rewriting the files with `csv`", other)

    options = "--weight 7,7 --format csv"
    large = generate(out, *options.split())
    scale = (count_partitions((7, 7)) / count_partitions((6, 6))) ** 2
    line(options, large, "6,6, for each cell", small, scale)
    options += " --jobs 2"
    line(options, generate(out, *options.split()), "one job", large)


def main(peers: str) -> int:
    agree = against_peers(peers)
    print()
    with tempfile.TemporaryDirectory() as folder:
        whole_processes(Path(folder))
    print("\nThe peers' numbers", "equal ours." if agree else "DIFFER from ours.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
