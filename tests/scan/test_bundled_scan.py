"""The bundled scan, whole and damaged."""

import json
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from junker_tables.book.catalogue import key_of_number
from junker_tables.book.grid import compute_grid
from junker_tables.scan.compare import BUNDLED
from support import entries

SCAN = BUNDLED.read_text(encoding="utf-8")
ABSENT = [27, *range(47, 55), 59, 60, 71, 72, 80, 107, 108]
IDENTICAL = [*range(1, 8), 9, *range(11, 16), 17, 18, 21, 22, 24, 25, 28, 30, 36, 37, 93]
PAGES = SCAN.split("\n\n")  # each a table or half of one, with the headings above it


def report(cli, text=None):
    if text is not None:
        Path("scan.txt").write_text(text, encoding="utf-8")
    files = [] if text is None else ["scan.txt"]
    outcome = cli("diff", "--format", "json", *files)
    assert outcome.status == 1, outcome.err
    return json.loads(outcome.out)


def numbers(findings, status=None):
    return [t["number"] for t in findings["tables"] if status in (None, t["status"])]


def test_finds_92_tables_of_which_24_agree(cli):
    findings = report(cli)
    assert findings["absent"] == ABSENT
    headings = [item["heading"] for item in findings["unchecked"]]
    assert headings == [f"Nr. {number}." for number in (47, 48, 59, 60, 71, 107, 108)]
    assert numbers(findings) == [n for n in range(1, 109) if n not in ABSENT]
    assert numbers(findings, "identical") == IDENTICAL
    assert {82, 84} <= set(numbers(findings, "unreadable"))
    (cell,) = findings["tables"][22]["cells"]
    assert [*cell.values()][:5] == [1, 3, "0", "6", "digit confused"]


def test_each_cause_turns_the_right_value_into_the_one_read(cli):
    for table in report(cli)["tables"]:
        truth = entries(compute_grid(key_of_number(table["number"])))
        right_cells = sum(bool(value) for row in truth for value in row)
        assert table["agreeing"] + sum(c["computed"] != "0" for c in table["cells"]) <= right_cells
        for cell in table["cells"]:
            i, j, read, right = (
                cell["row"] - 1,
                cell["column"] - 1,
                cell["scanned"],
                cell["computed"],
            )
            assert Fraction(right) == truth[i][j] and read != right
            match cell["cause"]:
                case "sign lost":
                    assert right == "-" + read
                case "digit confused":
                    assert right.replace("6", "0") == read.replace("6", "0")
                case "part of a fraction lost":
                    assert "/" in right and read.lstrip("-") in right.lstrip("-").split("/")
                    assert "-" in right or "-" not in read
                case "missing":
                    assert read == "" and right != "0"
                case "shifted":
                    near = truth[i][max(j - 3, 0) : j + 4]
                    near += [row[j] for row in truth[max(i - 2, 0) : i + 3]]
                    assert read == "" or Fraction(read) in [*near, 0]
                case other:
                    assert other == "unexplained" and read


def test_causes_beat_chance(cli):
    totals = report(cli)["totals"]
    real, chance = (
        1 - t["causes"]["unexplained"] / t["differing"] for t in (totals, totals["by_chance"])
    )
    assert real >= 0.8 and chance < 0.5


def test_random_entries_get_hardly_a_cause(cli):
    generator = random.Random(1)
    noise = re.sub(
        r"(?<=\t)-?[0-9I]+(?=\t|$)", lambda _: str(generator.randint(50, 99)), SCAN, flags=re.M
    )
    findings = report(cli, noise)
    assert numbers(findings, "identical") == []
    read = [
        c
        for t in findings["tables"]
        for c in t["cells"]
        if re.fullmatch("[5-9][0-9]", c["scanned"])
    ]
    assert len(read) > 100
    assert sum(c["cause"] != "unexplained" for c in read) < len(read) / 50


@pytest.mark.sweep
def test_prose_and_watermarks_change_nothing(cli):
    prose = (
        'In Tabelle Nr. 40, "Gewicht 4, 5, 6; § 3:\n\n$$\\Sigma x_1^2 = a_1^2 - 2a_{11}$$\n\n'
        "$$\\begin{array}{cc} 1 & 2 \\\\ 3 & 4 \\end{array}$$\n\n"
    )
    mark = "\n\nDigitized by a library, Cambridge, MA; 1896\n\n479\n\n"
    assert report(cli, prose * 50 + mark.join(PAGES)) == report(cli, SCAN)


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(4))
def test_pages_out_of_order(cli, seed):
    pages = random.Random(seed).sample(PAGES, len(PAGES))
    findings, whole = report(cli, "\n\n".join(pages)), report(cli)
    assert numbers(findings) == numbers(whole)
    assert [t["status"] for t in findings["tables"]] == [t["status"] for t in whole["tables"]]


@pytest.mark.sweep
def test_pages_missing(cli):
    whole = report(cli)["tables"]
    for start in range(3):
        findings = report(cli, "\n\n".join(PAGES[1 + start :: 3]))["tables"]
        # The wide tables have two pages, and Nr. 42 is known for a repeat only beside Nr. 40.
        small = [t for t in findings if t["number"] not in (42, *range(79, 91))]
        assert len(small) >= 25 and all(table in whole for table in small)


@pytest.mark.sweep
def test_every_heading_lost(cli):
    bodies = "\n".join(line for line in SCAN.split("\n") if "\t" in line or not line)
    findings = report(cli, bodies)
    # Nr. 1-4 are the single entry 1 under labels that do not tell them apart.
    assert set(numbers(findings, "identical")) == set(IDENTICAL[4:])
    assert len(set(numbers(findings)) - set(ABSENT)) >= 85


@pytest.mark.sweep
def test_a_repeated_scan_repeats_its_findings(cli):
    assert sorted(numbers(report(cli, SCAN * 3))) == sorted(numbers(report(cli)) * 3)


def test_summary_fits_a_screen(cli):
    lines = cli("diff").out.splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 80


def test_number_limits_the_report(cli):
    assert cli("diff", "--number", "1-7").status == 0
    findings = json.loads(cli("diff", "--number", "26-28", "--format", "json").out)
    assert (numbers(findings), findings["absent"]) == ([26, 28], [27])
    assert "0→6 d" in cli("diff", "--number", 23).out
    shown = cli("diff", "--number", 84).out
    assert "kind f: unreadable" in shown and " 1 incomplete " in shown and "-4/5 >" in shown
