"""Would `diff` see a misprint? Plants errors in a text, one at a time, and counts those listed.

python benchmarks/misprints.py [TRIALS [SEED [FILE]]]

An error goes into the cells of a table that has been found, and that table is then judged again.
The rules were tuned on errors in the tables at even places in the bundled text.
"""

import random
import sys
from collections.abc import Iterator
from dataclasses import replace
from math import gcd
from pathlib import Path
from statistics import median

from junker_tables import limits
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.compare import BUNDLED, signed, truths
from junker_tables.scan.formats import read_file
from junker_tables.scan.identify import identify
from junker_tables.scan.identify.candidates import Context
from junker_tables.scan.identify.hints import Hints
from junker_tables.scan.judge import judge
from junker_tables.scan.judge.repeats import original_of
from junker_tables.scan.judge.sources import source_of_file
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.tabular.cell_values import is_plain, read_entry

Place = tuple[int, int, int]  # a page of a table, a line and a cell
truth = truths()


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
    tables, _ = identify(
        read_file(Path(name)).sheets, Path(name), Context(Hints(), truth, limits.MAX_ROWS)
    )
    source, generator = source_of_file(tables), random.Random(int(seed))
    repeats = [original_of(table, tables, truth) for table in tables]

    def suspects(t: int, table: Transcript) -> list[Suspect]:
        return judge(table, signed(truth(table.key), table.sign), source, repeats[t]).suspects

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
