"""Would `diff` see a misprint? Plants errors in a text, one at a time, and counts those listed.

python benchmarks/misprints.py [TRIALS [SEED [FILE]]]

An error goes into the cells of a table that has been found, and that table is then judged again.
The rules were tuned on errors in the tables at even places in the bundled text.
"""

import random
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import gcd
from pathlib import Path
from statistics import median

from junker_tables import limits
from junker_tables.book.grid import compute_grid
from junker_tables.notation.cells import blank_zero
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.judge.cells import compare
from junker_tables.scan.judge.sources import kind_of_file
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.judge.verdicts import judge, original_of
from junker_tables.scan.locate import Transcript
from junker_tables.scan.old_identify import tables_in
from junker_tables.scan.readers import read_file
from junker_tables.scan.survey import BUNDLED, signed
from junker_tables.tabular.entries import is_plain, read_entry

Place = tuple[int, int, int]  # a page of a table, a line and a cell
truth = cache(lambda key: list(compute_grid(key).texts(blank_zero)))


def changes(cell: str, sort: str) -> list[str]:
    """By 1, 2 or 3. A fraction stays in lowest terms."""
    entry = read_entry(cell)
    top, _, bottom = entry.text.partition("/")
    steps = (-3, -2, -1, 1, 2, 3) if entry.value is not None and top.lstrip("-").isdigit() else ()
    if sort != "denominators":
        fit = not bottom and (sort == "whole numbers" or is_plain(cell))
        return [str(int(top) + n) for n in steps if fit]
    others = (int(bottom) + n for n in steps if bottom)
    return [f"{top}/{n}" for n in others if n > 1 and gcd(int(top), n) == 1]


def places(transcript: Transcript) -> Iterator[tuple[Place, str]]:
    for page, placement in enumerate(transcript.placements):
        for line, row in enumerate(placement.rows):
            yield from (((page, line, j), cell) for j, cell in enumerate(row.cells))


def planted(transcript: Transcript, place: Place, text: str) -> Transcript:
    page, line, j = place
    pages = [*transcript.placements]
    rows = [*pages[page].rows]
    rows[line] = rows[line]._replace(
        cells=[*rows[line].cells[:j], text, *rows[line].cells[j + 1 :]]
    )
    pages[page] = pages[page]._replace(rows=rows)
    return replace(transcript, placements=pages)


def main(count: str = "400", seed: str = "1896", name: str = str(BUNDLED)) -> None:
    tables, _ = tables_in(read_file(Path(name)), Path(name), truth, limits.MAX_ROWS, Hints())
    source, generator = kind_of_file(tables), random.Random(int(seed))
    repeats = [original_of(table, tables, truth) for table in tables]

    def suspects(t: int, table: Transcript) -> list[Suspect]:
        cells = compare(table, signed(truth(table.key), table.sign), None)
        return judge(table, cells, repeats[t], source).suspects

    before = [suspects(t, table) for t, table in enumerate(tables)]
    print(f"{sum(map(len, before))} cells are listed on the unaltered text.\n")
    print(
        "| changed | tables | planted | listed | median place in the list | among the first five |"
    )
    print("| --- | --- | --: | --: | --: | --: |")
    for sort in ("whole numbers", "denominators", "whole numbers in plain digits"):
        for half, words in enumerate(("even", "odd")):
            cells = [
                (t, place, texts)
                for t in range(half, len(tables), 2)
                for place, cell in places(tables[t])
                if (texts := changes(cell, sort))
            ]
            trials, ranks = generator.sample(cells, min(len(cells), int(count) // 2)), []
            for t, place, texts in trials:
                text, old = generator.choice(texts), {each[:3] for each in before[t]}
                found = suspects(t, planted(tables[t], place, text))
                others = [s for u, some in enumerate(before) for s in (found if u == t else some)]
                new = (each for each in found if each.scanned == text and each[:3] not in old)
                ranks += [1 + sum(s.rank < each.rank for s in others) for each in new][:1]
            if ranks:
                shares = len(ranks) / len(trials), sum(n <= 5 for n in ranks) / len(ranks)
                figures = f"{len(trials)} | {shares[0]:.0%} | {median(ranks):.0f} | {shares[1]:.0%}"
                print(f"| {sort} | {words} | {figures} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
