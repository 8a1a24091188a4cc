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
    seconds: float
    peak: int
    digests: dict[str, str] | None = None

    def __str__(self) -> str:
        return f"{self.seconds:.{2 + (self.seconds < 0.1) + (self.seconds < 0.01)}f} s"

    @property
    def with_memory(self) -> str:
        return f"{self}, {self.peak // MAXRSS_PER_MIB} MiB"


def program(python: str) -> str:
    return str(Path(python).absolute().with_name("junker-tables"))


def compute(
    python: str, *arguments: str, patience: int | None = PATIENCE, script: str = COMPUTE
) -> Run | None:
    """Runs timed_tables.py, or a script like it. None if the program runs out of time."""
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
    """The peer's time, and its ratio to ours. Other numbers end the benchmark."""
    if peer is None:
        return [f"over {PATIENCE} s", "–"]
    if peer.digests != ours.digests:
        sys.exit("A peer's numbers DIFFER from ours.")
    return [peer, f"{peer.seconds / ours.seconds:.{1 + (peer.seconds < ours.seconds)}f}"]


def process(command: Sequence[str]) -> Run:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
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
    print()
    report(*cells)
    report(*["---"] * len(cells))


def report(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
