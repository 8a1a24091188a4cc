"""Time the everyday commands beside the fastest release, to guard against getting slower.

It lists each that takes over 1.5 times as long as that release, each whose time grows faster than
its input and output, and each that has no answer. The status is 1 if it lists any.
"""

import argparse
import shlex
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from everyday_commands import CASES, Case, Size
from running import CHECKOUT, OURS, RELEASES, Outcome, Runner, chosen, files_in
from timing import heading, report

TOLERANCE = 1.5
MEMORY = 4 << 30  # bytes of address space
RETRIES = 2  # of a command that seems slow; the quickest run counts
WORTH_RETRYING = 5  # seconds; a longer run is not slow by chance
NOTICED = 0.1  # seconds of work; less is lost in the noise of starting


class Timing(NamedTuple):
    """The runs of one command at one size: ours, and that of the fastest release."""

    ours: Outcome
    size: int  # bytes of the input and the output
    release: str | None  # the fastest that answers
    theirs: Outcome | None


class Guard(NamedTuple):
    """Times commands in this checkout and in the releases, with `cap` seconds for each run."""

    runner: Runner
    cap: float

    def time(self, case: Case, size: Size) -> Timing:
        """Time a case at one size, and try again if ours seems slow."""
        arguments = shlex.split(case.arguments.replace("SIZE", str(size)))
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            self._prepare(case, size, folder)
            given = len(" ".join(arguments)) + sum(path.stat().st_size for path in files_in(folder))

            def run(version: str, cap: float = self.cap) -> Outcome:
                return self.runner.run(version, arguments, folder, cap, MEMORY)

            ours = run(OURS)
            release, theirs = self._fastest(run, case.status)
            for _ in range(RETRIES):
                if release and theirs and self.is_slow(ours, theirs) and ours.wall < WORTH_RETRYING:
                    ours = min(ours, run(OURS), key=self.runner.seconds)
                    theirs = min(theirs, run(release), key=self.runner.seconds)
        return Timing(ours, given + ours.written, release, theirs)

    def is_slow(self, ours: Outcome, theirs: Outcome) -> bool:
        """Whether our run took longer than the tolerance allows beside the release's."""
        return self.runner.seconds(ours) > TOLERANCE * self.runner.seconds(theirs)

    def start(self) -> float:
        """The seconds of a command that has next to nothing to do."""
        with tempfile.TemporaryDirectory() as folder:
            arguments = ["expand", "a12"]
            runs = [
                self.runner.run(OURS, arguments, Path(folder), self.cap, MEMORY) for _ in range(5)
            ]
        return min(map(self.runner.seconds, runs))

    def _prepare(self, case: Case, size: Size, folder: Path) -> None:
        if case.needs:
            self.runner.prepare(shlex.split(case.needs.replace("SIZE", str(size))), folder)
        if case.file:
            name, text = case.file
            (folder / name).write_text(text(int(size)))

    def _fastest(
        self, run: Callable[[str, float], Outcome], status: int
    ) -> tuple[str | None, Outcome | None]:
        """The fastest release that answers, and its run.

        One is stopped once it is well behind another.
        """
        answers: dict[str, Outcome] = {}
        for release in RELEASES:
            cap = min([self.cap, *(TOLERANCE * outcome.wall for outcome in answers.values())])
            if (outcome := run(release, cap)).status == status:
                answers[release] = outcome
        if not answers:
            return None, None
        return min(answers.items(), key=lambda answer: self.runner.seconds(answer[1]))


def growths(usual: Timing, tenfold: Timing, runner: Runner, start: float) -> tuple[float, float]:
    """The factors by which a command's time, without the start, and its size grow.

    An input such as `--points 100` is ten times `--points 10`, though hardly longer as text.
    """
    before, after = (max(runner.seconds(t.ours) - start, NOTICED) for t in (usual, tenfold))
    return after / before, max(10, tenfold.size / usual.size)


def complaint(case: Case, timing: Timing, guard: Guard) -> str | None:
    """A phrase that says what is wrong with our run, or None if it is right and quick."""
    ours, _, release, theirs = timing
    beside = f"; {release} takes {theirs}" if theirs else ""
    if ours.status is None:
        return f"no answer in {guard.cap:g} s{beside}"
    if ours.status != case.status:
        return f"status {ours.status}, {ours.message[:100]}{beside}"
    if theirs and guard.is_slow(ours, theirs):
        return f"takes {ours}{beside}"
    return None


def cells(timing: Timing, status: int, runner: Runner) -> list[object]:
    """The cells of the report for one timing: our time, the release's, and their ratio."""
    ours, _, release, theirs = timing
    if ours.status not in (status, None):
        return [f"status {ours.status}", f"{release} {theirs}" if theirs else "none", "–"]
    if theirs is None:
        return [ours, "none", "–"]
    return [ours, f"{release} {theirs}", f"{runner.seconds(ours) / runner.seconds(theirs):.2f}"]


def main() -> None:
    """Time the chosen commands, print the report, and exit with 1 if any is listed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"only those that begin so: {', '.join(CASES)}")
    parser.add_argument("--cap", type=float, default=15, help="seconds for one run")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall", help="for the ratios")
    parser.add_argument("--releases", type=Path, default=CHECKOUT / ".venv-releases")
    options = parser.parse_args()
    names = chosen(list(CASES), options.names)
    runner = Runner(options.releases, options.clock)
    guard, listed = Guard(runner, options.cap), []
    start = guard.start()
    print(f"Times are wall time, with CPU time in brackets. The ratios are of {runner.clock} time.")
    beside = "fastest release", "ours ÷ that"
    heading("command", "usual", *beside, "tenfold", *beside, "time grows", "size grows")
    for name in names:
        case = CASES[name]
        usual, tenfold = (guard.time(case, size) for size in case.sizes)
        time, size = growths(usual, tenfold, runner, start)
        both = [*cells(usual, case.status, runner), *cells(tenfold, case.status, runner)]
        report(name, *both, f"{time:.1f}", f"{size:.0f}")
        for which, timing in ("usual", usual), ("tenfold", tenfold):
            if text := complaint(case, timing, guard):
                listed.append(f"{name}, {which}: {text}")
        if time > TOLERANCE * size:
            listed.append(f"{name}: its time grows {time:.0f} times, and its size {size:.0f} times")
    print("\nTo mend, or to explain:" if listed else "\nNothing is slower, or grows too fast.")
    for line in listed:
        print(f"- {line}")
    sys.exit(bool(listed))


if __name__ == "__main__":
    main()
