"""Other people's tables: their labels, orders and layouts, with errors planted in them."""

import json
import random
from itertools import dropwhile, permutations

import pytest
from foreign_tables import (
    BARE,
    LABELS,
    by_length,
    conjugate,
    diff,
    falling,
    found,
    labelled,
    letters,
    matrix,
    planted,
    powers,
    table,
)

from junker_tables.algebra.bases import Basis, kind_of


@pytest.mark.parametrize(
    "between", [",", *(pytest.param(x, marks=pytest.mark.sweep) for x in ("\t", " | "))]
)
@pytest.mark.parametrize("style", LABELS)
def test_labels_as_partitions(cli, style, between):
    entries, wrong = planted(5, "f", 2)
    rows, columns = (random.Random(seed).sample(falling(5), 7) for seed in (1, 2))
    down, across = (
        [LABELS[style](b, p) for p in side] for b, side in (("m", rows), ("e", columns))
    )
    kind, cells, reading = found(
        cli, labelled(matrix(entries, rows, columns), down, across, between)
    )
    assert (kind, cells) == ("f", wrong) and "read as partitions" in reading


def test_parts_of_two_digits(cli):
    entries, wrong = planted(10, "s:m", 3)
    order = falling(10)
    names = [
        "(" + (",".join(map(str, p)) if p[0] > 9 else powers(p, mark="^{{{}}}")) + ")"
        for p in order
    ]
    text = labelled(matrix(entries, order, order), names, names)
    assert found(cli, text, "--kind", "s:m")[:2] == ("s:m", wrong)


def test_notation_settles_what_a_label_means(cli):
    text = "\tm[2,1]\ne[2,1]\t1"
    for notation, weight in ("classical", [3, 0]), ("modern", [2, 1]):
        (one,) = json.loads(diff(cli, text, "--notation", notation).out)["tables"]
        assert one["weight"] == weight


@pytest.mark.parametrize("form", BARE)
def test_bare_matrices(cli, form):
    entries, wrong = planted(6, "c", 2, zeros=False)
    text = BARE[form](matrix(entries, falling(6), falling(6)))
    named = [["--weight", "6,0", "--kind", "c"], ["--number", 69]] if form == "csv" else []
    for options in [[], *named]:
        kind, cells, reading = found(cli, text, *options)
        assert (kind, cells) == ("c", wrong) and "as in Sage ([6], [5,1], …)" in reading
        assert ("entries chose" in reading) == (not options)


def test_several_matrices_in_a_file(cli):
    text = "\n".join(BARE["sage"](matrix(table(n, "d")[0], falling(n), falling(n))) for n in (4, 5))
    tables = diff(cli, text).facts()["tables"]
    assert [(t["weight"], t["kind"]) for t in tables] == [([4, 0], "d"), ([5, 0], "d")]


def check_kind(cli, n, kind, order, transposed):
    entries, wrong = planted(n, kind, 3)
    lines = matrix(entries, order, order)
    lines = [list(line) for line in zip(*lines, strict=True)] if transposed else lines
    read, cells, reading = found(cli, BARE["sage"](lines), "--weight", f"{n},0", "--kind", kind)
    truth, rows, columns = table(n, kind)
    if transposed and all(truth[p, q] == truth[q, p] for p, q in truth):
        # Without labels nothing shows that a symmetric table is transposed.
        wrong = sorted(
            (rows.index(columns[j - 1]) + 1, columns.index(rows[i - 1]) + 1) for i, j in wrong
        )
    else:
        assert ("has it transposed" in reading) == transposed
    assert (read, cells) == (kind, wrong)


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize("kind", [*"abcdef", "p:s", "s:m"])
@pytest.mark.sweep
def test_each_kind_either_way_round(cli, kind, transposed):
    check_kind(cli, 5, kind, falling(5)[::-1], transposed)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "kind",
    [
        kind_of(*two)
        for two in permutations(Basis, 2)
        if set(two) != {Basis.MONOMIAL, Basis.AUGMENTED}
    ],
)
def test_every_pair_of_bases_in_the_usual_orders(cli, kind):
    check_kind(cli, 6, kind, falling(6), False)
    check_kind(cli, 6, kind, by_length(6), True)


@pytest.mark.parametrize("number", [43, 44, 45, 46, 47, 48])
def test_our_own_labels_transposed(cli, number):
    rows = [line.split(",") for line in cli("show", number, "--format", "csv").out.splitlines()]
    rows[2][5] = "1009"
    kind, cells, reading = found(cli, "\n".join(map(",".join, zip(*rows, strict=True))))
    assert (kind, cells) == ("abcdef"[number - 43], [(2, 5)])
    assert "transposed" in reading and "Read by rows it would be" in reading


@pytest.mark.parametrize(("kind", "words"), [("e", "as a triangle"), ("f", "without its zeros")])
def test_triangles(cli, kind, words):
    entries, wrong = planted(6, kind, 2, zeros=False)
    _, rows, columns = table(6, kind)
    lines = matrix(entries, rows, columns)
    if kind == "e":
        lines = [list(dropwhile("0".__eq__, line)) for line in lines]
    else:
        lines = [[cell for cell in line if cell != "0"] for line in lines]
    down, across = "em" if kind == "e" else "me"
    text = labelled(
        lines, [f"{down}{list(p)}" for p in rows], [f"{across}{list(p)}" for p in columns]
    )
    read, cells, reading = found(cli, text)
    assert (read, cells) == (kind, wrong) and words in reading


def test_a_misprint_that_makes_another_kind_is_not_passed_in_silence(cli):
    text = "[0 1]\n[1 1]"  # e in m has a 2 at the end, but this is e in s
    assert found(cli, text, "--kind", "e")[:2] == ("e", [(1, 2)])
    assert diff(cli, text).refused("2 rows", "--kind")
    order = falling(3)
    lines = matrix(table(3, "s:m")[0], order, order)
    reading = found(cli, BARE["sage"](lines))[2]
    assert "entries chose" in reading and "could also be" in reading


def test_swapped_rows_are_errors_and_no_other_order(cli):
    order = falling(6)
    lines = matrix(table(6, "c")[0], order, order)
    lines[3], lines[4] = lines[4], lines[3]
    kind, cells, _ = found(cli, BARE["sage"](lines))
    assert kind == "c" and len(cells) >= 2


def cayley(n, kind, entries):
    """As OCR gives his tables: two headers, the second without its corner, and no blank cells."""
    rows = by_length(n)
    columns = [conjugate(p) for p in reversed(rows)]
    lines = [["", *(powers(p[::-1]) for p in columns)], ["---"] * 3, [*map(letters, columns)]]
    for p in rows:
        values = (entries[(q, p) if kind == "e" else (p, q)] * (-1) ** n for q in columns)
        lines.append([f"({powers(p, mark='$^{}$')})", *(f"{int(v):+}" for v in values if v)])
    return "### A table\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


@pytest.mark.parametrize("n", [4, 5, 6, pytest.param(7, marks=pytest.mark.sweep)])
@pytest.mark.parametrize("kind", "ef")
def test_cayleys_letters(cli, n, kind):
    assert found(cli, cayley(n, kind, table(n, kind)[0]))[:2] == (kind, [])
    entries, wrong = planted(n, kind, 2, zeros=False)
    read, cells, reading = found(cli, cayley(n, kind, entries))
    assert (read, cells) == (kind, wrong) and "Cayley's" in reading


def test_misread_partitions_are_placed_by_the_others(cli):
    text = cayley(6, "f", table(6, "f")[0]).replace("(41$^2$)", "(4$^1$)").replace("(321)", "(3)")
    (one,) = diff(cli, text.replace("(31$^3$)", "(3$^1$)"), "--number", 72).facts()["tables"]
    assert (one["status"], len(one["labels"])) == ("identical", 3)


def test_invented_numbers_under_right_labels_are_no_table(cli):
    text = cayley(7, "e", dict.fromkeys(table(7, "e")[0], 1))
    assert diff(cli, text).refused("15 rows", "weight (7,0)", "fit no table")


@pytest.mark.parametrize(
    "seed", [*range(12), *(pytest.param(n, marks=pytest.mark.sweep) for n in range(12, 40))]
)
def test_unrelated_numbers_are_no_table(cli, seed):
    generator = random.Random(seed)
    size, top = generator.choice([4, 5, 7, 9, 11]), generator.choice([3, 9, 500])
    lines = [
        [str(generator.randint(-top * (seed % 2), top)) for _ in range(size)] for _ in range(size)
    ]
    if seed % 3 == 0:
        lines = [[f"Town {'x' * i}", *line] for i, line in enumerate(lines)]
    heading = ["", "Nr. 35.\n", "Table 48\n", ""][seed % 4]
    options = ["--number", 35] if seed % 4 == 3 else []
    outcome = diff(cli, heading + BARE["csv"](lines), *options)
    assert outcome.refused("no table", f"{size} rows", "--weight and --kind")


def test_a_table_that_is_passed_over_is_described(cli):
    right, invented = table(4, "f")[0], dict.fromkeys(table(5, "f")[0], 77)
    facts = diff(cli, cayley(4, "f", right) + "\n\n" + cayley(5, "f", invented)).facts()
    assert [one["number"] for one in facts["tables"]] == [36]
    assert "labels of weight (5,0)" in facts["passed_over"][0]


def test_kind_settles_which_a_is_the_fraktur_one(cli):
    text = ",a1^2,a11\na1^2,1,0\na11,1,-2"
    assert found(cli, text)[:2] == ("a", [])
    assert found(cli, text, "--kind", "b")[:2] == ("b", [(2, 1), (2, 2)])


def test_a_table_of_another_kind_than_asked_for_is_refused(cli):
    text = BARE["sage"](matrix(table(5, "d")[0], falling(5), falling(5)))
    assert diff(cli, text, "--weight", "5,0", "--kind", "e").refused("Nr. 52", "--kind")
