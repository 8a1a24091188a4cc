"""Timing new processes, and reporting the results as Markdown tables."""

import compileall
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

import junker_tables

COMPUTE = str(Path(__file__).with_name("timed_tables.py"))
PATIENCE = 60  # seconds that a peer gets for one run
QUICK = 2  # a run shorter than so many seconds is repeated, and the median counts
MAXRSS_PER_MIB = 1 << (20 if sys.platform == "darwin" else 10)

# pip does this for the peers, but not for a checkout.
compileall.compile_dir(Path(junker_tables.__file__).parent, quiet=1)


class Run(NamedTuple):
    """The seconds and the peak memory of one run, and the checksums of its results."""

    seconds: float
    peak: int
    digests: dict[str, str] | None = None

    def __str__(self) -> str:
        if self.seconds < 0.01:
            return f"{self.seconds:.4f} s"
        if self.seconds < 0.1:
            return f"{self.seconds:.3f} s"
        return f"{self.seconds:.2f} s"

    @property
    def with_memory(self) -> str:
        """The time and the peak memory as text, such as "0.44 s, 38 MiB"."""
        return f"{self}, {self.peak // MAXRSS_PER_MIB} MiB"


def program(python: str) -> str:
    """The path of the junker-tables that is installed beside a Python."""
    return str(Path(python).absolute().with_name("junker-tables"))


def compute(
    python: str, *arguments: str, patience: int | None = PATIENCE, script: str = COMPUTE
) -> Run | None:
    """The median run of timed_tables.py, or of a script like it; None if it runs out of time."""
    runs: list[Run] = []
    while not runs or (len(runs) < 11 and sum(run.seconds for run in runs) < QUICK):
        command = [python, script, *arguments]
        try:
            done = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=patience)
        except subprocess.TimeoutExpired:
            return None
        runs.append(Run(**json.loads(done.stdout)))
    return runs[0]._replace(seconds=median(run.seconds for run in runs))


def compared(ours: Run, peer: Run | None) -> list[object]:
    """The cells for a peer's time and its ratio to ours.

    If its numbers differ from ours, the benchmark ends.
    """
    if peer is None:
        return [f"over {PATIENCE} s", "–"]
    if peer.digests != ours.digests:
        sys.exit("A peer's numbers DIFFER from ours.")
    decimals = 2 if peer.seconds < ours.seconds else 1
    return [peer, f"{peer.seconds / ours.seconds:.{decimals}f}"]


def process(command: Sequence[str], output: Path = Path(os.devnull)) -> Run:
    """Run a command once, writing what it prints to `output`, and measure its time and memory."""
    start = time.perf_counter()
    with output.open("wb") as stream:
        child = subprocess.Popen(command, stdout=stream, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"{' '.join(command)} failed.")
    return Run(time.perf_counter() - start, usage.ru_maxrss)


def in_turn(times: int, *tasks: Callable[[], Run]) -> list[Run]:
    """The median run of each task. They take turns, so that a busy machine slows all alike."""
    rounds = [[task() for task in tasks] for _ in range(times)]
    return [sorted(runs)[times // 2] for runs in zip(*rounds, strict=True)]


def heading(*cells: str) -> None:
    """Print the head of a Markdown table."""
    print()
    report(*cells)
    report(*["---"] * len(cells))


def report(*cells: object) -> None:
    """Print one row of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)
