"""How well does `diff` read page images? Plants errors, and counts those listed.

python benchmarks/images.py [FOLDER]

The pages are generated: the 108 tables in each typeface, typeset and spoilt. A FOLDER adds real
pages, each with its transcription under the same name as CSV. There the errors go into the
transcription.
"""

import csv
import random
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from printing import HELD_OUT, TUNING, Error, Style, entries, plant, scan, styles, typeset

from junker_tables import limits
from junker_tables.processes import usable_cores
from junker_tables.scan.compare import Survey, compare
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.inputs import ReadOptions

ERRORS = 150  # in a book
SHARE = 25  # cells of a real page for each error
Place = tuple[int | None, int, int]


def books(typefaces: tuple[str, ...]) -> Iterator[tuple[Style, int]]:
    """A typeface that is held out comes with both kinds of numerals, ruled and not. Others once."""
    for k, typeface in enumerate(typefaces):
        for rules in (True, False) if typeface in HELD_OUT else [k in (1, 3)]:
            own = [style for style in styles(typeface) if style.rules == rules]
            yield own[(k + rules) % len(own)], (200, 300, 250, 400)[(k + k // 2 + 2 * rules) % 4]


def printed(style: Style, dpi: int, folder: Path) -> list[Error]:
    rng = random.Random(f"{style} {dpi}")
    tables = {number: entries(number) for number in range(1, 109)}
    errors = plant(tables, rng, ERRORS)
    for page, jpeg in enumerate(scan(typeset(tables, style, rng), rng, dpi), start=1):
        (folder / f"p{page:03}.jpg").write_bytes(jpeg)
    return errors


def tally(found: Survey, planted: set[Place], cells: int) -> Counter[str]:
    """`cells` are the non-zero ones. Those of a table that is not found count as unread."""
    tables = [each.cells for each in found.tables]
    listed = {(t.key.number, *each[:2]) for t in tables for each in t.differences}
    unread = {(t.key.number, *cell) for t in tables for cell in t.unread}
    sizes = {table.key: table.non_zero for table in tables}
    return Counter(
        tables=len(sizes),
        cells=cells,
        planted=len(planted),
        listed=len(planted & listed),
        doubted=len(planted & unread),
        wrong=len(listed - planted) + sum(len(table.surplus) for table in tables),
        unread=len(unread - planted) + cells - sum(sizes.values()),
    )


def line(name: str, count: Counter[str]) -> str:
    passed = count["planted"] - count["listed"] - count["doubted"]
    listed, others = count["listed"] / count["planted"], count["wrong"] + count["unread"]
    planted = count["planted"], f"{listed:.1%}", count["doubted"], passed
    rest = count["wrong"], count["unread"], f"{others / count['cells']:.2%}"
    return f"| {' | '.join(map(str, [name, count['tables'], *planted, *rest]))} |"


def generated(typefaces: tuple[str, ...], name: str) -> None:
    total, pages, spent = Counter[str](), 0, 0.0
    cells = sum(bool(cell) for n in range(1, 109) for row in entries(n) for cell in row)
    for style, dpi in books(typefaces):
        with tempfile.TemporaryDirectory() as folder:
            planted = {error[:3] for error in printed(style, dpi, Path(folder))}
            start, jobs = time.perf_counter(), usable_cores()
            found = compare([Path(folder)], Hints(), limits.MAX_ROWS, ReadOptions(jobs=jobs))
            spent += (time.perf_counter() - start) * jobs
            pages += len([*Path(folder).iterdir()])
        total += (count := tally(found, planted, cells))
        looks = "old style" if style.old_style else "lining", "ruled" if style.rules else "unruled"
        print(line(", ".join([style.typeface, *looks, f"{dpi} dpi"]), count), flush=True)
    print(line(f"**{name}**: {pages} pages, {spent / pages:.1f} s each", total))


def real(image: Path) -> Counter[str]:
    """What is listed without errors, and then how many of the errors are."""
    source, rng = image.with_suffix(".csv"), random.Random(image.name)
    rows = list(csv.reader(source.read_text(encoding="utf-8").splitlines()))
    places = [(i, j) for i in range(1, len(rows)) for j in range(1, len(rows[i]))]
    chosen = rng.sample(
        [(i, j) for i, j in places if re.search("[0-9]", rows[i][j])], len(places) // SHARE
    )
    for i, j in chosen:
        digit = rng.choice([*re.finditer("[0-9]", rows[i][j])])
        other = rng.choice("0123456789".replace(digit[0], ""))
        rows[i][j] = rows[i][j][: digit.start()] + other + rows[i][j][digit.end() :]
    with tempfile.TemporaryDirectory() as folder:
        with (altered := Path(folder, source.name)).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        found = compare([image], Hints(), limits.MAX_ROWS, ReadOptions(), altered)
    cells = sum(table.cells.non_zero for table in found.tables)
    return tally(found, {(None, i - 1, j - 1) for i, j in chosen}, cells)


def main(folder: str | None = None) -> None:
    print(
        "| pages | tables found | errors planted | listed | unread | passed "
        "| other cells listed | unread | both, of the non-zero cells |\n| --- " + "| --: " * 8 + "|"
    )
    for table in sorted(Path(folder).glob("*.csv")) if folder else ():
        for image in sorted(set(table.parent.glob(f"{table.stem}.*")) - {table}):
            print(line(image.name, real(image)), flush=True)
    generated(TUNING, "used in tuning")
    generated(HELD_OUT, "held out")


if __name__ == "__main__":
    main(*sys.argv[1:])
