"""Running a command of this checkout or of a release as a whole process, within caps."""

import hashlib
import os
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from timing import MAXRSS_PER_MIB, program

import junker_tables

OURS = "ours"
RELEASES = ("d7c7903", "f00fc48", "ea1372c")  # the newest first
CHECKOUT = Path(junker_tables.__file__).resolve().parent.parent
STDIN = "stdin.txt"  # if the folder of a run has this file, the command reads it
OUT = "output"  # the folder in which `generate` writes by default
_PREPARING = 120  # seconds


class Outcome(NamedTuple):
    """What one run of a command gave, and the time and memory that it took."""

    status: int | None  # None if it was stopped at the cap
    wall: float
    cpu: float  # user and system, with the children
    mebibytes: int
    text: str  # standard output
    message: str  # the last line of standard error
    written: int  # bytes of standard output and of new files
    digests: dict[str, str]  # of the new files, by name

    def __str__(self) -> str:
        if self.status is None:
            return f"over {self.wall:.0f} s"
        return f"{self.wall:.2f} s ({self.cpu:.2f})"


class Runner(NamedTuple):
    """Runs commands in this checkout or in a release, and reads their times by one clock."""

    releases: Path  # holds a virtual environment for each
    clock: str  # "wall" or "cpu"

    def seconds(self, outcome: Outcome) -> float:
        """The seconds of a run by the chosen clock.

        Of a run that was stopped, only the wall time is known.
        """
        return outcome.cpu if self.clock == "cpu" and outcome.status is not None else outcome.wall

    def command(self, version: str, arguments: Sequence[str]) -> list[str]:
        """The command line that runs junker-tables of a version with some arguments."""
        python = sys.executable if version == OURS else self.releases / version / "bin" / "python"
        path = program(str(python))
        if not Path(path).is_file():
            sys.exit(f"There is no {path}. Run `make bench-guard`, or give --releases.")
        return [path, *arguments]

    def prepare(self, arguments: Sequence[str], folder: Path) -> None:
        """Run a command of ours that writes the input of another, in a folder other than OUT."""
        outcome = self.run(OURS, arguments, folder, _PREPARING, None)
        if outcome.status != 0:
            sys.exit(f"`{' '.join(arguments)}` failed. {outcome.message}")

    def run(
        self, version: str, arguments: Sequence[str], folder: Path, cap: float, memory: int | None
    ) -> Outcome:
        """Run junker-tables of a version in a folder, within caps on time and memory."""
        return run(self.command(version, arguments), folder, cap, memory, is_ours=version == OURS)


def run(
    command: Sequence[str], folder: Path, cap: float, memory: int | None, is_ours: bool = False
) -> Outcome:
    """Run a command in a folder, measure it, and remove what it wrote.

    The caps are in seconds and in bytes of address space.
    """
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if is_ours:
        environment["PYTHONPATH"] = str(CHECKOUT)
    stdin = folder / STDIN if (folder / STDIN).exists() else Path(os.devnull)
    stdout, stderr = folder / "stdout", folder / "stderr"
    with stdin.open("rb") as source, stdout.open("wb") as result, stderr.open("wb") as messages:
        start = time.perf_counter()
        child = subprocess.Popen(
            command,
            stdin=source,
            stdout=result,
            stderr=messages,
            cwd=folder,
            env=environment,
            start_new_session=True,
            preexec_fn=memory and (lambda: resource.setrlimit(resource.RLIMIT_AS, (memory,) * 2)),
        )
        usage = _wait(child, cap)
        wall = time.perf_counter() - start
    files = files_in(folder / OUT)
    outcome = Outcome(
        status=None if wall >= cap else child.returncode,
        wall=wall,
        cpu=usage.ru_utime + usage.ru_stime,
        mebibytes=usage.ru_maxrss // MAXRSS_PER_MIB,
        text=stdout.read_text(encoding="utf-8", errors="replace"),
        message=stderr.read_text(encoding="utf-8", errors="replace").strip().split("\n")[-1],
        written=sum(path.stat().st_size for path in [stdout, *files]),
        digests=digests_in(folder / OUT),
    )
    shutil.rmtree(folder / OUT, ignore_errors=True)
    stdout.unlink()
    stderr.unlink()
    return outcome


def files_in(folder: Path) -> list[Path]:
    """All files in a folder and below it."""
    return [path for path in folder.rglob("*") if path.is_file()]


def digests_in(folder: Path) -> dict[str, str]:
    """The checksum of each file in a folder and below it, by the file's name."""
    return {path.name: _digest(path) for path in files_in(folder)}


def chosen(names: Sequence[str], beginnings: Sequence[str]) -> list[str]:
    """The names that have one of these beginnings, or all if there is none."""
    for beginning in beginnings:
        if not any(name.startswith(beginning) for name in names):
            sys.exit(f"No name begins with {beginning}. Choose among {' '.join(names)}.")
    return [name for name in names if not beginnings or name.startswith(tuple(beginnings))]


def _wait(child: subprocess.Popen[bytes], cap: float) -> resource.struct_rusage:
    """Wait for a child, and return its use of resources.

    At the cap, or on Ctrl-C, the child ends with all that it has started.
    """

    def stop() -> None:
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    timer = threading.Timer(cap, stop)
    timer.start()
    try:
        _, status, usage = os.wait4(child.pid, 0)
    except KeyboardInterrupt:
        stop()
        raise
    finally:
        timer.cancel()
        timer.join()
    child.returncode = os.waitstatus_to_exitcode(status)
    return usage


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
