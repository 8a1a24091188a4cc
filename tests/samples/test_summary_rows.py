"""Rows that sum up the others, and points that only have such a name."""

from fractions import Fraction
from pathlib import Path
from random import Random
from statistics import mean, median, stdev, variance

import pytest

STATISTICS = {
    **dict.fromkeys(["Grand Total", "All", "Total", "Subtotal", "North Total"], sum),
    **dict.fromkeys(["Gesamtergebnis", "Total général", "**Total**", "TOTAL (n=7):"], sum),
    **{"SD": stdev, "Std. Dev.": stdev, "Median": median, "Mean": mean, "Variance": variance},
}


def points(seed):
    random = Random(seed)
    names = "Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus"
    return [[name, *(round(random.uniform(10, 99), 2) for _ in "vw")] for name in names]


def summary(label, statistic, rows):
    return [label, *(round(statistic([row[i] for row in rows]), 2) for i in (1, 2))]


def total(cli, rows):
    lines = (",".join(map(str, row)) + "\n" for row in [["name", "v", "w"], *rows])
    Path("data.csv").write_text("".join(lines), encoding="utf-8")
    return cli("expand", "p1", "--data", "data.csv", "--columns", "v")


def answer(rows):
    return f"{sum(Fraction(str(row[1])) for row in rows)}\n"


@pytest.mark.parametrize("label", STATISTICS)
def test_a_summary_is_refused_wherever_it_stands(cli, label):
    rows = points(label)
    rows[2][0] = "SD"  # a state
    row = summary(label, STATISTICS[label], rows)
    assert total(cli, [row, *rows]).refused("row 2 ", "sums up")
    assert total(cli, [*rows, row]).refused("row 9 ", "sums up")
    assert total(cli, [*rows, row, summary("Max", max, rows)]).refused("row 9 ", "sums up")
    rows = points(label)
    row = summary(label, STATISTICS[label], rows[:3])
    assert total(cli, [*rows[:3], row, *rows[3:]]).refused("row 5 ", "sums up")


@pytest.mark.parametrize(
    ("name", "places"),
    [
        *((name, [0, 3, 6]) for name in ("Allen", "Summerville", "SD", "Max", "Median", "Somme")),
        *((name, [0, 3, 5]) for name in ("Total", "Total Energies", "Average")),
        ("All", [1, 3, 5]),
    ],
)
def test_a_point_may_have_the_name_of_a_summary(cli, name, places):
    for place in places:
        rows = points(f"{name}{place}")
        rows[place][0] = name
        assert total(cli, rows).out == answer(rows), rows


@pytest.mark.parametrize("seed", range(8))
def test_a_sum_under_another_label_is_noted(cli, seed):
    rows = points(seed)
    assert "sum of the others" not in total(cli, rows).err
    row = summary(["", "Europe"][seed % 2], sum, rows)
    rows = [row, *rows] if seed < 4 else [*rows, row]
    rounded = [[name, round(v, 1), round(w, 1)] for name, v, w in rows]
    for shown in rows, rounded:
        outcome = total(cli, shown)
        assert outcome.out == answer(shown)
        assert f"row {2 if seed < 4 else 9} is the sum of the others" in outcome.err
