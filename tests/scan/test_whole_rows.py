"""Rows are compared whole and by their spelling. No cell may escape that, and none cost a row."""

import csv
import random
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from junker_tables.scan.align.ocr_confusions import Cause
from junker_tables.scan.judge.error_causes import causes
from junker_tables.table_readers.cell_values import dates_among, is_date, read_entry, value_text
from support import as_text

PIECES = [*"000123469-/.,I+ e$−", r"\frac{1}{2}", "Mar", "2026"]


def random_cells(seed):
    generator = random.Random(seed)
    return ["".join(generator.choices(PIECES, k=generator.randrange(7))) for _ in range(4_000)]


def table(cli, weight, kind):
    shown = cli("show", "--weight", weight, "--kind", kind, "--format", "csv").out
    return list(csv.reader(shown.splitlines()))


def test_the_spelling_of_a_value_is_that_of_its_fraction():
    for text in random_cells(1):
        entry = read_entry(text)
        assert value_text(text) == ("?" if entry.value is None else str(entry.value or "")), text
        assert entry.is_zero == (entry.value == 0), text


def test_no_date_hides_in_a_row():
    cells = [*random_cells(2), "2/3/26", "2-3-2026", "2.3.26", "2026-03-02", "٢/٣/٢٦"]
    for text in cells:
        assert dates_among(["-1/2", text, ""]) == ([text] if is_date(text) else []), text


def test_a_cause_is_named_for_just_the_cells_whose_value_differs():
    generator = random.Random(3)
    for _ in range(500):
        right = generator.choices(["", "1", "-2", "1/2"], k=8)
        start = generator.randrange(4)
        read = generator.choices(["", "0", "1", "-2", "2/4", "3"], k=generator.randrange(1, 9))
        pairs = zip(read, right[start:] + [""] * 8, strict=False)
        wrong = [j for j, (a, b) in enumerate(pairs) if Fraction(a or 0) != Fraction(b or 0)]
        assert list(causes(read, right, start)) == wrong, (read, right, start)
    assert set(causes(["", "5", "7", "9"], ["5", "7", "9", ""]).values()) == {Cause.SHIFTED}


@pytest.mark.parametrize("zero", ["0", ""])
def test_a_fault_in_any_column_is_found(cli, zero):
    head, *rows = table(cli, "3,2", "f")
    rows = [[zero if text == "0" else text for text in row] for row in rows]
    places = [(i, 1 + (5 * i) % len(rows)) for i in range(len(rows))]
    for i, j in places:
        rows[i][j] = str(Fraction(rows[i][j] or 0) + 100)
    Path("mine.csv").write_text(as_text([head, *rows]))
    (facts,) = cli("diff", "mine.csv", "--format", "json").facts(1)["tables"]
    assert [(cell["row"] - 1, cell["column"]) for cell in facts["cells"]] == places
    assert {j for _, j in places} == set(range(1, len(rows) + 1))


@pytest.mark.sweep
def test_the_work_on_wrong_cells_grows_as_their_number(cli):
    def calls_a_cell(weight):
        head, *rows = table(cli, weight, "f")
        rows = [[name, *(str(Fraction(text) + 100) for text in row)] for name, *row in rows]
        Path("mine.csv").write_text(as_text([head, *rows]))
        arguments = "diff", "mine.csv", "--source", "typed", "--format", "json"
        assert cli(*arguments).facts(1)["totals"]["suspects"] == len(rows) ** 2
        calls = []
        sys.setprofile(lambda *_: calls.append(None))
        try:
            cli(*arguments)
        finally:
            sys.setprofile(None)
        return len(calls) / len(rows) ** 2

    assert calls_a_cell("4,3") < 1.2 * calls_a_cell("3,2")
