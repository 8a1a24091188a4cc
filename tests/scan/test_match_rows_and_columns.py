"""Sheets without labels are placed by whole rows and columns, and no error is matched away."""

import random
from pathlib import Path

import pytest

from junker_tables.scan.align.match_rows_and_columns import Pattern, matched_lines
from support import as_text, rows_of


@pytest.mark.parametrize("seed", range(25))
def test_a_block_is_found_where_it_was_cut_out(seed):
    rng = random.Random(seed)
    table = [[str(rng.randint(-9, 30) or "") for _ in range(14)] for _ in range(17)]
    rows, columns = (range(a := rng.randrange(n - 5), rng.randint(a + 5, n)) for n in (17, 14))
    block = [[table[i][j] for j in columns] for i in rows]
    for row in rng.sample(block, 2):
        row[rng.randrange(len(row))] = "77"
    places = list(rows)
    block.insert(gap := rng.randint(1, len(block) - 1), [""] * len(columns))
    places.insert(gap, None)
    assert matched_lines(Pattern.of(block), Pattern.of(table)) == (places, list(columns))


@pytest.mark.parametrize("seed", range(25))
def test_stray_entries_among_the_blank_rows_of_a_half_stay_in_their_rows(seed):
    rng, size = random.Random(seed), 24
    table = [[str(rng.randint(1, 30)) if j >= i else "" for j in range(size)] for i in range(size)]
    width = rng.randint(8, 14)
    half = [row[:width] for row in table]
    for row in rng.sample(half[width:], 3):
        row[rng.randrange(width)] = str(rng.randint(1, 30))
    places = list(range(size)), list(range(width))
    assert matched_lines(Pattern.of(half), Pattern.of(table)) == places


def differences(cli, page, typed):
    Path("page.csv").write_text(as_text(page))
    Path("typed.csv").write_text(as_text(typed))
    outcome = cli("diff", "page.csv", "--against", "typed.csv", "--format", "json")
    (table,) = outcome.facts(outcome.status)["tables"]
    return outcome.status, [(c["row"], c["column"]) for c in table["cells"]], table["surplus"]


@pytest.mark.parametrize("seed", range(12))
def test_every_changed_cell_of_a_transcription_is_listed(cli, seed):
    rng = random.Random(seed)
    height, width = rng.randint(5, 12), rng.randint(3, 9)
    page = [[f"{rng.uniform(1, 9):.3f}" for _ in range(width)] for _ in range(height)]
    typed = [[*row] for row in page]
    assert differences(cli, page, typed) == (0, [], [])
    places = sorted(rng.sample([(i, j) for i in range(height) for j in range(1, width)], 3))
    for i, j in places:
        text = typed[i][j]
        typed[i][j] = rng.choice([text.replace(".", ""), f"-{text}", f"{text}1", "", f"{text}O"])
    assert differences(cli, page, typed) == (1, [(i + 1, j + 1) for i, j in places], [])


def test_a_row_that_the_transcription_skips_is_reported(cli):
    page = [[str(10 * i + j) for j in range(1, 5)] for i in range(1, 9)]
    assert differences(cli, page, page[:3] + page[4:]) == (1, [], page[3])
    assert differences(cli, page[:3] + page[4:], page) == (1, [(4, j) for j in range(1, 5)], [])


@pytest.mark.parametrize("name", ["text", "markdown", "html"])
def test_the_text_of_a_transcription_stays_text(cli, name):
    rows = rows_of(cli, 36)
    Path("page.csv").write_text(as_text(rows))
    rows[2][0], rows[2][3] = "<i>|`a", "<b>\x1b[1m"
    Path("<u>.csv").write_text(as_text(rows))
    outcome = cli("diff", "page.csv", "--against", "<u>.csv", "--format", name)
    assert outcome.status == 1 and "x1b[1m" in outcome.out.replace("\\", "")
    assert "\x1b" not in outcome.out
    assert name == "text" or not any(tag in outcome.out for tag in ("<i>|", "<b>\\", "<u>"))
