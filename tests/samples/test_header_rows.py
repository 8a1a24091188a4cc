"""Empty lines, rows of units, and headers of several lines."""

from pathlib import Path
from random import Random

import pytest


def total(cli, mark, rows, *options):
    Path("data").write_text("".join(mark.join(map(str, row)) + "\n" for row in rows))
    return cli("expand", "p1", "--data", "data", *options)


def points(seed, width):
    random = Random(seed)
    return [[random.randint(100, 999) for _ in range(width)] for _ in range(4)]


@pytest.mark.parametrize("mark", ",;\t| ")
@pytest.mark.parametrize("width", [1, 3])
def test_empty_lines_change_nothing(cli, mark, width):
    rows = points(mark, width)
    for before, after, cell in (0, 120, ""), (70, 0, ""), (60, 60, '""'):
        empty = [cell if mark != " " else ""] * 3
        table = [*[empty] * before, "abc"[:width], *rows, *[empty] * after]
        outcome = total(cli, mark, table, "--columns", "a")
        assert outcome.out == f"{sum(row[0] for row in rows)}\n"
        assert f"rows {before + 2} to {before + 5}" in outcome.err


@pytest.mark.parametrize("mark", [",", ";", "\t", "   "])
@pytest.mark.parametrize(
    "units",
    ["cm kg", "(cm) (kg)", "[m/s2] 1/s", "% °C", " kg", "cm ", "- kg", "1 m", "cm", "(µg/l)", "%"],
)
def test_titles_work_above_units(cli, mark, units):
    cells = units.split(" ")
    rows, titles = points(units, len(cells)), ["height", "weight"][: len(cells)]
    table = [titles, cells, *rows]
    outcome = total(cli, mark, table, "--columns", titles[-1])
    assert outcome.out == f"{sum(row[-1] for row in rows)}\n"
    assert "row 2 was taken for units" in outcome.err
    assert total(cli, mark, table).out == f"{sum(row[0] for row in rows)}\n"


@pytest.mark.parametrize("mark", ",;\t")
def test_a_header_of_two_lines(cli, mark):
    rows = points(mark, 5)
    table = [["Age", "Before", "", "After", ""], ["", "h", "w", "h", "w"], *rows]
    for title, place in ("Age", 0), ("Before w", 2), ("after h", 3), ("After w", 4):
        outcome = total(cli, mark, table, "--columns", title)
        assert outcome.out == f"{sum(row[place] for row in rows)}\n"
        assert "rows 1 and 2 were taken for the header" in outcome.err
    for title in "w", "After":
        assert total(cli, mark, table, "--columns", title).refused("no single column", "After w")


def test_titles_that_look_like_units_stay_titles(cli):
    outcome = total(cli, ",", [["Run A", ""], ["m", "s"], [1, 20], [3, 40]], "--columns", "s")
    assert outcome.out == "60\n" and "row 1 was taken for titles" in outcome.err


@pytest.mark.parametrize("head", ["My data\n  s\n", "id  t\n    s\n", "id  t\n s\n"])
def test_row_names_have_no_unit(cli, head):
    Path("data").write_text(head + "Ann  20\nBob  40\n")
    for options in [], ["--columns", "s"]:
        assert cli("expand", "p1", "--data", "data", *options).out == "60\n"


def test_empty_lines_may_outweigh_the_table(cli):
    assert total(cli, ",", [[1, 2], [3, 4], *[["", ""]] * 15_000], "--columns", 2).out == "6\n"
