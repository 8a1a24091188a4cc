"""Rows that could be read in two ways give the right sum, a note or a refusal."""

from pathlib import Path
from random import Random

import pytest

NAMES = ["Ann", "Bertram", "Cleo", "Dietrich", "Eve"]


def total(cli, rows, mark=","):
    Path("data").write_text("".join(mark.join(map(str, row)) + "\n" for row in rows))
    return cli("expand", "p1", "--data", "data", "--columns", "v")


def points(seed):
    random = Random(seed)
    return [[name, random.randint(11, 99)] for name in NAMES]


@pytest.mark.parametrize("mark", ",;\t ")
@pytest.mark.parametrize("fault", ["NA", "n/a", "<1", "1O", "O.5", "12kg", "?", "#N/A", "-"])
def test_a_faulty_value_is_refused_wherever_it_stands(cli, mark, fault):
    for above in [["n", "v"]], [["n", "v"], ["-", "kg"]]:
        for faulty in [0], [0, 1], [2]:
            rows = points(fault)
            for index in faulty:
                rows[index][1] = fault
            assert total(cli, above + rows, mark).refused(f"row {len(above) + faulty[0] + 1} ")


def test_a_word_is_a_value_only_beside_a_name_like_the_others(cli):
    rows = [["P2", 3], ["P3", 4]]
    assert total(cli, [["n", "v"], ["P1", "lost"], *rows]).refused("row 2", "'lost'")
    assert total(cli, [["n", "v"], ["name", "value"], *rows]).out == "7\n"


@pytest.mark.parametrize("seed", range(6))
def test_a_number_that_holds_the_separator_is_not_cut_in_silence(cli, seed):
    random = Random(seed)
    for mark, digits in (",", 1), (",", 3), (" ", 3):
        rows = [[*row, f"{random.randrange(10**digits):0{digits}}"] for row in points(seed)]
        assert total(cli, [["n", "v"], *rows], mark).refused("row 2", "one number or two")
    assert total(cli, [["n", "v"], *rows], "   ").out == f"{sum(int(row[2]) for row in rows)}\n"
    outcome = total(cli, [["n", "v"], *([*row, 31 + seed] for row in points(seed))])
    assert "read as two numbers" in outcome.err


@pytest.mark.parametrize("scale", ["(1000)", "(1.000)", "[1000]", "('000)", "x1000", "(000s)"])
def test_a_scale_is_a_unit(cli, scale):
    rows = points(scale)
    outcome = total(cli, [["n", "v"], ["", scale], *rows])
    assert outcome.out == f"{sum(value for _, value in rows)}\n"
    assert "row 2 was taken for units" in outcome.err


def test_a_scale_that_may_be_a_debt(cli):
    assert total(cli, [["v"], ["(1000)"], [1], [2]]).refused("row 2", "unit or a negative")
    assert total(cli, [["v"], ["(1000)"], ["(1)"], [2]]).out == "-999\n"
    assert total(cli, [["n", "v"], ["a", "(1000)"], ["b", 2]]).out == "-998\n"


@pytest.mark.parametrize("label", ["Σ", "∑", "Sum", "S", ""])
@pytest.mark.parametrize("seed", range(3))
def test_subtotals(cli, label, seed):
    rows = [["n", "v"]]
    for group in range(2 + seed):
        members = points(f"{seed} {group}")[: 2 + group]
        rows += [*members, [label, sum(value for _, value in members)]]
    outcome = total(cli, rows)
    if label in ("S", ""):
        assert "row 4 and others are sums" in outcome.err
    else:
        assert outcome.refused(f"({label}) sums up")
