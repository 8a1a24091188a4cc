"""Notes, loose signs, spans, tables side by side, and the output of other programs.

Errors are planted in each table, and exactly these must be found.
"""

import json
import random
from itertools import product, zip_longest
from math import prod

import pytest
from foreign_tables import BARE, LABELS, diff, falling, found, matrix, planted, table


def grid(n, kind, style, errors=2):
    """The rows, with labels if there is a `style`, and the cells that are wrong."""
    entries, wrong = planted(n, kind, errors, zeros=False)
    rows = matrix(entries, falling(n), falling(n))
    if style:
        bases = {"e": "em", "f": "me"}.get(kind) or kind.split(":")
        down, across = ([LABELS[style](b, p) for p in falling(n)] for b in bases)
        rows = [["", *across], *([name, *row] for name, row in zip(down, rows, strict=True))]
    return rows, wrong


def tabs(rows):
    return "\n".join(map("\t".join, rows))


def spaces(rows, pad=str.rjust):
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    return "\n".join("   ".join(map(pad, row, widths)) for row in rows)


def flush_left(rows):
    return spaces(rows, str.ljust)


def tables(cli, text):
    outcome = diff(cli, text)
    assert outcome.status in (0, 1), outcome.err
    return [
        (one["weight"][0], one["kind"], [(c["row"], c["column"]) for c in one["cells"]])
        for one in json.loads(outcome.out)["tables"]
        if not one["surplus"]
    ]


@pytest.mark.parametrize("write", [tabs, spaces, flush_left])
@pytest.mark.parametrize("style", [None, "sage", "raised", "digits"])
def test_notes_beside_rows(cli, write, style):
    rows, wrong = grid(5, "f", style)
    notes = ["sic", "check this", "see p. 12 of the book", "?", "(sic!)"]
    for row, note in zip(random.Random(f"{style}").sample(rows[1:], 5), notes, strict=True):
        row.append(note)
    assert found(cli, write(rows))[:2] == ("f", wrong)


def test_a_note_beside_a_line_from_sage(cli):
    rows, wrong = grid(5, "f", None)
    assert found(cli, BARE["sage"](rows).replace("]", "]  sic", 2))[:2] == ("f", wrong)


@pytest.mark.parametrize("write", [tabs, spaces])
def test_a_word_for_a_zero_or_a_number_beside_a_row_is_no_note(cli, write):
    rows, _ = grid(5, "f", "subscript", 0)
    rows[-1][-1] = "illegible"
    rows[2].append("17")
    (one,) = json.loads(diff(cli, write(rows)).out)["tables"]
    assert (len(one["cells"]), one["surplus"]) == (1, ["17"])


@pytest.mark.parametrize("zero", ["0", "", "-", "—"])
@pytest.mark.parametrize("style", [None, "subscript"])
@pytest.mark.parametrize("write", [spaces, flush_left])
def test_a_minus_set_apart(cli, write, style, zero):
    rows, wrong = grid(5, "s:e", style)

    def spelt(entry):
        if entry == "0":
            return zero
        return "-" + entry[1:].rjust(6) if entry.startswith("-") else entry

    rows = [list(map(spelt, row)) for row in rows]
    assert found(cli, write(rows), "--kind", "s:e")[:2] == ("s:e", wrong)


def test_a_minus_set_apart_in_rows_that_are_not_lined_up(cli):
    rows, wrong = grid(5, "f", "subscript")
    for text in "\n".join(map(" ".join, rows)), BARE["sage"](grid(5, "f", None)[0]):
        assert found(cli, text.replace("-", "-  "))[:2] == ("f", wrong)


@pytest.mark.parametrize(
    "kind", ["s:m", *(pytest.param(k, marks=pytest.mark.sweep) for k in [*"abcdef", "p:s", "s:e"])]
)
def test_a_misprint_that_makes_another_table_gets_a_caution(cli, kind):
    passed = 0
    for i, j, step in product(range(3), range(3), (-1, 1)):
        entries = dict(table(3, kind)[0])
        entries[falling(3)[i], falling(3)[j]] += step
        text = BARE["sage"](matrix(entries, falling(3), falling(3)))
        if (outcome := diff(cli, text)).status == 0:
            passed += 1
            reading = " ".join(json.loads(outcome.out)["tables"][0]["reading"])
            assert kind in reading.split("Caution: if kind ")[1].replace(",", "").split()
    assert passed or kind != "s:m"


def test_a_large_matrix_needs_no_caution(cli):
    assert "Caution" not in found(cli, BARE["sage"](grid(5, "f", None, 0)[0]))[2]


def test_a_table_that_is_passed_over_can_be_found_again(cli):
    right, invented = grid(4, "f", "subscript", 0)[0], grid(5, "f", "subscript", 0)[0]
    invented[1:] = ([row[0], *["77"] * 7] for row in invented[1:])
    (sentence,) = json.loads(diff(cli, tabs(right + invented)).out)["passed_over"]
    assert "m_{5}" in sentence and "not checked" in sentence


def tabular(rows):
    lines = " \\\\\n".join(map(" & ".join, rows))
    return f"\\begin{{tabular}}{{l|rrrrrrr}}\n{lines}\n\\end{{tabular}}"


def test_latex_spans_in_every_spelling(cli):
    spans = [
        r"\multicolumn{1}{c|}{%s}",
        r"\multicolumn1c{%s}",
        r"\multicolumn {1} {|c|} {%s}",
        r"\multirow{1}*{%s}",
        r"\multirow[t]{-1}{2cm}[2pt]{%s}",
        r"\multicolumn{1}{c}{\multirow{1}{*}{%s}}",
    ]
    (rows, wrong), generator = grid(5, "f", "subscript"), random.Random(1)
    rows = [[generator.choice(spans) % cell for cell in row] for row in rows]
    assert found(cli, tabular(rows))[:2] == ("f", wrong)


@pytest.mark.parametrize("style", ["subscript", "raised"])
def test_latex_spans_over_zeros_and_margins(cli, style):
    (header, *rows), wrong = grid(5, "s:m", style)
    lines = [["", "", r"\multicolumn{7}{c}{content}"], [r"\multicolumn{2}{c}{}", *header[1:]]]
    for i, (name, *row) in enumerate(rows):
        margin = "" if i else r"\multirow{7}{*}{\rotatebox{90}{shape}}"
        zeros = [rf"\multicolumn{{{i}}}{{c}}{{0}}"] if i else []
        lines.append([margin, name, *zeros, *row[i:]])
    assert found(cli, tabular(lines), "--kind", "s:m")[:2] == ("s:m", wrong)


@pytest.mark.parametrize("write", [tabs, spaces])
@pytest.mark.parametrize("style", [None, "sage", "raised"])
@pytest.mark.parametrize("weights", [(5, 5), (4, 5), (5, 4)])
def test_tables_side_by_side(cli, write, style, weights):
    (left, first), (right, second) = grid(weights[0], "e", style), grid(weights[1], "f", style)
    gutter = [""] * (weights[0] % 2)
    rows = [(a or [""] * len(left[0])) + gutter + (b or []) for a, b in zip_longest(left, right)]
    expected = [(weights[0], "e", first), (weights[1], "f", second)]
    assert tables(cli, write(rows)) == sorted(expected)


def listed(row, brackets="[]"):
    return brackets[0] + ", ".join(row) + brackets[1]


def displayed(rows):
    """In two blocks of columns, below the centralisers and the power maps."""
    blocks = []
    for start, stop in (0, 4), (4, 7):
        names = ["1a", "2a", "2b", "3a", "6a", "4a", "5a"][start:stop]
        lines = [["2", *"3231121"[start:stop]], [], ["", *names], ["2P", *names], []]
        for i, row in enumerate(rows, start=1):
            lines.append([f"X.{i}", *("." if c == "0" else c for c in row[start:stop])])
        blocks.append(spaces(lines))
    return "gap> Display(t);\nSym(5)\n\n" + "\n\n".join(blocks)


def folded(text):
    return f"\n     {'-' * 60}\n     ".join(text[i : i + 60] for i in range(0, len(text), 60))


def digits(p):
    return "".join(map(str, p))


def expansions(form, name, times):
    def write(rows):
        lines = []
        for p, row in zip(falling(5), rows, strict=True):
            terms = (
                f"{c}{times}e{name(q)}" for c, q in zip(row, falling(5), strict=True) if c != "0"
            )
            right = " + ".join([*terms][::-1]).replace("+ -", "- ").replace(f" 1{times}e", " e")
            lines.append(form.format(f"m{name(p)}", right))
        return "\n".join(lines)

    return write


PRINTED = {
    "gap display": displayed,
    "gap irr": lambda m: listed(
        [f'Character( CharacterTable( "Sym(5)" ),\n  {listed(row)} )' for row in m]
    ),
    "macaulay2 degrees": lambda m: (
        "o3 = " + "\n     ".join(f"{{5}} | {' '.join(row)} |" for row in m)
    ),
    "macaulay2 folded": lambda m: folded("o4 = " + listed([listed(r, "{}") for r in m], "{}")),
    "sage rows": lambda m: listed([listed(row, "()") for row in m]),
    "sage session": expansions("sage: e({})\n{}", list, "*"),
    "sage identities": expansions("{} = {}", list, "*"),
    "oeis identities": expansions("  {} = {}", lambda p: f"({digits(p)})", ""),
    "oeis rows": lambda m: "\n".join(", ".join(row) + ";" for row in m),
    "oeis internal": lambda m: flush_left(
        [[f"%e A000000 ({digits(p)}):", *row] for p, row in zip(falling(5), m, strict=True)]
    ),
}


@pytest.mark.parametrize("form", PRINTED)
def test_as_other_programs_print(cli, form):
    rows, wrong = grid(5, "f", None)
    assert found(cli, PRINTED[form](rows))[:2] == ("f", wrong)


@pytest.mark.parametrize("term", ["e[4, 2]", "h[4, 1]", "e[5]"])
def test_a_stray_term_in_an_expansion(cli, term):
    text = PRINTED["sage identities"](grid(5, "f", None, 0)[0]) + f" + 3*{term}"
    (one,) = json.loads(diff(cli, text).out)["tables"]
    assert len(one["cells"] + one["surplus"]) == 1


def test_the_order_of_heinz_numbers(cli):
    primes = {1: 2, 2: 3, 3: 5, 4: 7, 5: 11, 6: 13}
    order = sorted(falling(6), key=lambda p: prod(map(primes.get, p)))
    entries, wrong = planted(6, "f", 2)
    kind, cells, reading = found(cli, tabs(matrix(entries, order, order)))
    assert (kind, cells) == ("f", wrong) and "Heinz" in reading


def terms(squares):
    return [cell for square in squares for row in square for cell in row]


SERIES = {
    "stacked": lambda squares: "\n\n".join(map(spaces, squares)),
    "labelled": lambda squares: "\n.\n".join(
        spaces([[f"({digits(p)}):", *row] for p, row in zip(falling(n), square, strict=True)])
        for n, square in enumerate(squares, start=1)
    ),
    "sequence": lambda squares: ", ".join([*terms(squares), "6", "-6"]),
    "b-file": lambda squares: "\n".join(f"{n} {c}" for n, c in enumerate(["1", *terms(squares)])),
}


@pytest.mark.parametrize("form", SERIES)
def test_a_series_of_tables_as_in_the_oeis(cli, form):
    squares, wrong = zip(*(grid(n, "f", None, int(n > 2)) for n in range(1, 6)), strict=True)
    expected = [(n, "f", wrong[n - 1]) for n in range(2, 6)]
    assert tables(cli, SERIES[form](squares))[-4:] == expected
