"""Character tables, R's matrices, whole records of the OEIS, and grouped digits."""

import json
import random
from itertools import permutations
from math import prod
from pathlib import Path

import pytest
from foreign_tables import diff, falling, found, matrix, planted, table

from support import as_text

CLASSES = ["e", "(12)", "(12)(34)", "(123)", "(1234)"]


def characters_of_s4():
    """From the action on four points, by the textbook's way."""
    classes = [(0, 1, 2, 3), (1, 0, 2, 3), (1, 0, 3, 2), (1, 2, 0, 3), (1, 2, 3, 0)]
    sign = [
        (-1) ** sum(g[i] > g[j] for i, j in permutations(range(4), 2) if i < j) for g in classes
    ]
    std = [sum(g[i] == i for i in range(4)) - 1 for g in classes]
    twisted = [a * b for a, b in zip(std, sign, strict=True)]
    regular = [24, 0, 0, 0, 0]
    rest = zip(regular, sign, std, twisted, strict=True)
    plane = [(r - 1 - s - 3 * a - 3 * b) // 2 for r, s, a, b in rest]
    return {"triv": [1] * 5, "sgn": sign, "W": plane, "std": std, "std⊗sgn": twisted}


def character_table(rng, spell=str):
    rows = [[name, *map(str, values)] for name, values in characters_of_s4().items()]
    order = [0, *rng.sample(range(1, 6), 5)]
    rng.shuffle(rows)
    return [[row[j] for j in order] for row in [["", *map(spell, CLASSES)], *rows]]


@pytest.mark.parametrize("seed", range(8))
def test_a_character_table_in_any_order(cli, seed):
    rng = random.Random(seed)
    spell = rng.choice(
        [str, lambda text: text.replace("12", "1 2").replace("23", "2 3").replace("34", "3 4")]
    )
    rows = character_table(rng, spell)
    for options in [], ["--weight", "4,0", "--kind", "p:s"]:
        assert found(cli, as_text(rows), *options)[:2] == ("p:s", [])
    assert "labels were not read" in cli("diff", "theirs.txt").out.splitlines()[0]
    rows[rng.randint(1, 5)][rng.randint(1, 5)] = "7"
    (one,) = json.loads(diff(cli, as_text(rows)).out)["tables"]
    assert [cell["scanned"] for cell in one["cells"]] == ["7"]


def test_a_known_name_fixes_its_row_and_class_sizes_are_set_aside(cli):
    rows = [["", *CLASSES], ["size", *"16386"]]
    rows += ([name, *map(str, values)] for name, values in characters_of_s4().items())
    facts = diff(cli, as_text(rows)).facts()
    assert "sizes of the classes" in facts["notes"][0]
    rows[2][0], rows[3][0] = "sgn", "triv"
    assert diff(cli, as_text(rows)).status == 1


@pytest.mark.parametrize("per_block", [3, 7])
@pytest.mark.parametrize("named", [False, True])
def test_a_matrix_as_r_prints_it(cli, per_block, named):
    entries, wrong = planted(5, "b", 2)
    rows = matrix(entries, falling(5), falling(5))
    down = [
        f"e{list(p)}".replace(" ", "") if named else f"[{i},]" for i, p in enumerate(falling(5), 1)
    ]
    across = [
        f"p{list(p)}".replace(" ", "") if named else f"[,{j}]" for j, p in enumerate(falling(5), 1)
    ]
    lines = [
        ["", *across],
        *([name, *(f'"{c}"' for c in row)] for name, row in zip(down, rows, strict=True)),
    ]
    blocks = [
        "".join(cell.ljust(15) for cell in [line[0], *line[start : start + per_block]])
        for start in range(1, 8, per_block)
        for line in lines
    ]
    assert found(cli, "\n".join(["> M", *blocks]))[:2] == ("b", wrong)


@pytest.mark.parametrize("internal", [True, False])
def test_a_whole_record_of_the_oeis(cli, internal):
    terms, example = [], ["The tables begin (zeros are not shown):"]
    for n in range(1, 6):
        order = sorted(falling(n), key=lambda p: prod([0, 2, 3, 5, 7, 11][k] for k in p))
        terms += (cell for row in matrix(table(n, "e")[0], order, order) for cell in row)
        entries, wrong = planted(n, "e", int(n == 5), zeros=False)
        for p, row in zip(order, matrix(entries, order, order), strict=True):
            cells = "".join(f"{'' if cell == '0' else cell:>6}" for cell in row)
            example.append(f"  ({''.join(map(str, p))}):".ljust(10) + cells)
        example.append(".")
    example[-1] = "For example, e(32) = m(221) + 3m(2111) + 10m(11111)."
    if internal:
        fields = [
            (x, ",".join(terms[i : i + 30]) + ",") for x, i in zip("STU", (0, 30, 60), strict=True)
        ]
        fields[-1] = "U", fields[-1][1].rstrip(",")
        fields += [
            ("N", "Coefficients, 1 <= k <= n."),
            *(("e", line) for line in example),
            ("O", "1,5"),
        ]
        text = "\n".join(f"%{letter} A000000 {line}" for letter, line in fields)
    else:
        head = ["A000000 Coefficients.", ", ".join(terms) + " (list; graph; refs)", "OFFSET", "1,5"]
        text = "\n".join([*head, "EXAMPLE", *example, "CROSSREFS", "Cf. A000001, A000002."])
    tables = diff(cli, text).facts(1)["tables"]
    cells = [[(c["row"], c["column"]) for c in t["cells"]] for t in tables if t["number"] == 53]
    assert cells == [[], wrong] and all(t["kind"] == "e" for t in tables)


@pytest.mark.parametrize(("group", "point"), [(",", "."), (".", ","), (" ", ","), ("'", ".")])
def test_a_transcription_may_group_its_digits(cli, group, point):
    rng = random.Random(group)
    values = [[rng.randrange(9_000, 30_000_000) / 10 for _ in range(3)] for _ in range(5)]
    Path("page.csv").write_text(as_text([[str(value) for value in row] for row in values]))
    values[2][1] += 1
    marks = str.maketrans(",.", group + point)
    typed = [[f"{value:,.1f}".translate(marks) for value in row] for row in values]
    Path("typed.csv").write_text(as_text(typed))
    outcome = cli("diff", "page.csv", "--against", "typed.csv", "--format", "json")
    assert [(c["row"], c["column"]) for c in outcome.facts(1)["tables"][0]["cells"]] == [(3, 2)]
