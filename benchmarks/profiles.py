"""Where the time of one command goes, by package: profiles.py ARGUMENT ...

It samples a new process every 2 ms, from its first import on, and adds up several runs.
"""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from types import FrameType

RUNS = 15
PLACES = {
    "compiling templates": r"jinja2/(compiler|parser|lexer|visitor|nodes|idtracking)",
    "the engine's arithmetic": r"junker_tables/algebra/arrays/(integer|storage|triangular)",
    "the engine's partitions and operators": r"junker_tables/(algebra|book|combinatorics)",
    "laying out LaTeX": r"junker_tables/render/(latex|line_breaking|layout_choice)",
    "numbers and labels as text": r"junker_tables/(notation|textio/numbers)",
    "filling templates": r"\.j2$|jinja2/",
    "writing files": r"junker_tables/textio/files",
}
STEPS = {  # of `expand`; they take in all that they call
    "the check by values": r"calculator/verification",
    "writing the answer": r"calculator/writing",
    "the calculation": r"calculator/pipeline",
    "reading the question": r"calculator/question",
}


def place_of(frame: FrameType | None) -> str:
    """The part of the program to which a stack of calls belongs.

    The outermost import of a library counts, or else the innermost known place.
    """
    stack = []
    while frame:
        stack.append(frame.f_code)
        frame = frame.f_back
    imports = [code.co_filename for code in stack[::-1] if code.co_name == "<module>"][1:]
    for name in imports:
        if library := re.search(r"site-packages/(numpy|jinja2|click|rich|flint)", name):
            return f"importing {library[1]}"
    if imports or any("importlib" in code.co_filename for code in stack):
        return "other imports"
    for step, pattern in STEPS.items():
        if any(re.search(pattern, code.co_filename) for code in stack):
            return step
    pairs = ((place, code) for code in stack for place in PLACES)
    return next((p for p, code in pairs if re.search(PLACES[p], code.co_filename)), "the rest")


def sample(arguments: list[str]) -> None:
    """Run a command in this process, and print the microseconds of each part as JSON."""
    microseconds = Counter[str]()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    last = time.perf_counter()

    def tick(_: int, frame: FrameType | None) -> None:
        nonlocal last
        microseconds[place_of(frame)] += round((time.perf_counter() - last) * 1e6)
        last = time.perf_counter()

    signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
    from junker_tables.cli.main import run
    from junker_tables.cli.output import prepare_streams

    prepare_streams()
    run(arguments)
    signal.setitimer(signal.ITIMER_REAL, 0)
    print(json.dumps(microseconds))


def main(arguments: list[str]) -> None:
    """Sample a command in several new processes, and print each part's share of the time."""
    total = Counter[str]()
    for _ in range(RUNS):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, Path(__file__).absolute(), "--sample", *arguments]
            done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
        total.update(json.loads(done.stdout.splitlines()[-1]))
    shares = (f"{place} {n / total.total():.0%}" for place, n in total.most_common())
    print(f"\n`{' '.join(arguments)}`: {', '.join(shares)}.")


if __name__ == "__main__":
    sample(sys.argv[2:]) if sys.argv[1] == "--sample" else main(sys.argv[1:])
