"""Would `diff` see a misprint? Plants errors in the scan, one at a time, and counts those listed.

python benchmarks/misprints.py [TRIALS [SEED [FILE]]]
"""

import random
import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from junker_tables import limits
from junker_tables.scan.survey import BUNDLED, survey

INTEGER_CELL = re.compile(r"(?<=\t)-?[0-9]+(?=\t|$)|^-?[0-9]+(?=\t)", re.MULTILINE)


def suspects(text: str) -> set[tuple[str, int, int, str]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scan.txt")
        path.write_text(text, encoding="utf-8")
        found = survey([path], [], limits.MAX_ROWS)
    return {(t.cells.key.stem, *s[:3]) for t in found.tables for s in t.suspects}


def is_listed(text: str, before: set, trial: tuple[int, int, int]) -> bool:
    """Whether a cell with the planted number is listed that was not before."""
    start, stop, change = trial
    planted = str(int(text[start:stop]) + change)
    new = suspects(text[:start] + planted + text[stop:]) - before
    return any(scanned == planted for *_, scanned in new)


def main(count: str = "400", seed: str = "1896", name: str = str(BUNDLED)) -> None:
    text, generator = Path(name).read_text(encoding="utf-8"), random.Random(int(seed))
    cells = generator.sample([cell.span() for cell in INTEGER_CELL.finditer(text)], int(count))
    trials = [(*cell, generator.choice([-3, -2, -1, 1, 2, 3])) for cell in cells]
    before = suspects(text)
    with ProcessPoolExecutor() as pool:
        seen = sum(pool.map(partial(is_listed, text, before), trials, chunksize=10))
    print(f"{len(before)} cells are listed on the unaltered scan.")
    print(f"{seen} of {len(trials)} planted errors are listed: {seen / len(trials):.0%}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
