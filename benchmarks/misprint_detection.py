"""Would `diff` see a misprint? Plants errors in a text, one at a time, and counts those listed.

python benchmarks/misprint_detection.py [TRIALS [SEED [FILE]]]

An error goes into the cells of a table that has been found, and that table is then judged again.
The rules were tuned on errors in the tables at even places in the bundled text.
"""

import random
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from math import gcd
from pathlib import Path
from statistics import median

from junker_tables import limits
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.choose_reader import read_file
from junker_tables.scan.compare import BUNDLED
from junker_tables.scan.computed_tables import computed_truths, with_sign
from junker_tables.scan.identify import identify
from junker_tables.scan.identify.candidates import Context
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.judge import judge
from junker_tables.scan.judge.duplicate_tables import original_of
from junker_tables.scan.judge.suspects import Suspect
from junker_tables.scan.judge.typed_or_ocr import source_of_file
from junker_tables.table_readers.cell_values import is_plain, read_entry

Place = tuple[int, int, int]  # a page of a table, a line and a cell
truth = computed_truths()


def changes(cell: str, sort: str) -> list[str]:
    """The misprints of one sort that can be made of a cell, by changing a number by 1, 2 or 3.

    A fraction stays in lowest terms.
    """
    entry = read_entry(cell)
    top, _, bottom = entry.text.partition("/")
    steps = (-3, -2, -1, 1, 2, 3) if entry.value is not None and top.lstrip("-").isdigit() else ()
    if sort != "denominators":
        fit = not bottom and (sort == "whole numbers" or is_plain(cell))
        return [str(int(top) + n) for n in steps if fit]
    others = (int(bottom) + n for n in steps if bottom)
    return [f"{top}/{n}" for n in others if n > 1 and gcd(int(top), n) == 1]


def places(transcript: Transcript) -> Iterator[tuple[Place, str]]:
    """The place and the text of each cell in a transcript."""
    for page, placement in enumerate(transcript.placements):
        for line, row in enumerate(placement.rows):
            yield from (((page, line, j), cell) for j, cell in enumerate(row.cells))


def planted(transcript: Transcript, place: Place, text: str) -> Transcript:
    """A copy of a transcript in which the cell at one place has another text."""
    page, line, j = place
    pages = [*transcript.placements]
    rows = [*pages[page].rows]
    rows[line] = rows[line]._replace(
        cells=[*rows[line].cells[:j], text, *rows[line].cells[j + 1 :]]
    )
    pages[page] = pages[page]._replace(rows=rows)
    return replace(transcript, placements=pages)


def rank_in_list(
    text: str, table: int, before: list[list[Suspect]], after: list[Suspect]
) -> int | None:
    """The place, from 1, of a planted text among the suspects of all tables, if it is listed.

    `before` has each table's suspects without the error, and `after` those of `table` with it.
    """
    old_cells = {suspect[:3] for suspect in before[table]}
    listed = [*after, *chain(*before[:table], *before[table + 1 :])]
    for suspect in after:
        if suspect.scanned == text and suspect[:3] not in old_cells:
            return 1 + sum(other.rank < suspect.rank for other in listed)
    return None


def main(count: str = "400", seed: str = "1896", name: str = str(BUNDLED)) -> None:
    """Plant errors in a text, and print the share that `diff` lists for each sort."""
    tables, _ = identify(
        read_file(Path(name)).sheets, Path(name), Context(Hints(), truth, limits.MAX_ROWS)
    )
    source, generator = source_of_file(tables), random.Random(int(seed))
    repeats = [original_of(table, tables, truth) for table in tables]

    def suspects(t: int, table: Transcript) -> list[Suspect]:
        return judge(table, with_sign(truth(table.key), table.sign), source, repeats[t]).suspects

    before = [suspects(t, table) for t, table in enumerate(tables)]
    print(f"{sum(map(len, before))} cells are listed on the unaltered text.\n")
    print(
        "| changed | tables | planted | listed | median place in the list | among the first five |"
    )
    print("| --- | --- | --: | --: | --: | --: |")
    for sort in ("whole numbers", "denominators", "whole numbers in plain digits"):
        for half, parity in enumerate(("even", "odd")):
            cells = [
                (t, place, texts)
                for t in range(half, len(tables), 2)
                for place, cell in places(tables[t])
                if (texts := changes(cell, sort))
            ]
            trials, ranks = generator.sample(cells, min(len(cells), int(count) // 2)), []
            for t, place, texts in trials:
                text = generator.choice(texts)
                after = suspects(t, planted(tables[t], place, text))
                if rank := rank_in_list(text, t, before, after):
                    ranks.append(rank)
            if ranks:
                shares = len(ranks) / len(trials), sum(n <= 5 for n in ranks) / len(ranks)
                figures = f"{len(trials)} | {shares[0]:.0%} | {median(ranks):.0f} | {shares[1]:.0%}"
                print(f"| {sort} | {parity} | {figures} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
