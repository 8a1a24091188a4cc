import io
import json
import sys
from fractions import Fraction
from math import factorial, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import get_table, limits, parse
from junker_tables.algebra.transitions import Transitions
from reference import Points
from support import BASES, functions, multiplied_out

FIVE = Points(5, 2)


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        (
            "sum(x1^3*y1) --to e",
            "a1^3*a2 - a1^2*a12 - 2*a1*a2*a11 + a11*a12 + a1*a112 + a2*a111 - a1112",
        ),
        ("x1*y1+x2*y2 --points 2 --to e", "a1*a2 - a12"),
        ("(x1-x2)^2 --points 2", "a1^2 - 4*a11"),
        ("x1*x2*a1 --points 2 --to m", "sum(x1^2*x2)"),
        ("a12 --to power --notation modern", "p[1,0]*p[0,1] - p[1,1]"),
        ("a12/2 --to p --format latex",
         r"\tfrac{1}{2} \mathfrak{a}_1 \mathfrak{a}_2 - \tfrac{1}{2} \mathfrak{a}_{12}"),
        ("-a1+0.2 --to m", "-sum(x1) + 1/5"),
        ("--to m a111 --points 2", "0"),
        ("a111 --to p --points 2", "0"),
        ("II22 --points 2", "0"),
        ("m[1,0;1,0;0,1] --points 2 --to m", "0"),
        ("2a1**2−s11·1", "a1^2 + 2*a11"),
        ("r*a1 --points 7", "7*a1"),
    ],
)  # fmt: skip
def test_examples(cli, arguments, result):
    assert cli("expand", *arguments.split()) == (0, result + "\n", "")


def test_json(cli):
    assert json.loads(cli("expand", "10/3*a11*a22", "--format", "json").out) == {
        "basis": "elementary",
        "terms": [{"partition": [[2, 0], [0, 2]], "coefficient": "10/3"}],
        "check": "full",
        "unchecked": [],
        "read_as": "(10/3)*a11*a22",
    }


@given(functions(), st.sampled_from(BASES))
def test_any_function_in_any_basis_is_the_same_polynomial(drawn, basis):
    text, terms = drawn
    result = parse(text, basis)
    assert result.basis == basis
    assert FIVE.function(result) == multiplied_out(FIVE, terms)


@given(functions(series=3, most=6), st.sampled_from(BASES), st.integers(1, 3))
def test_few_points(drawn, basis, count):
    text, terms = drawn
    points, result = Points(count, 3), parse(text, basis, points=count)
    assert points.function(result) == multiplied_out(points, terms)
    for partition in result.terms():
        assert basis != "monomial" or len(partition) <= count
        assert basis != "elementary" or all(sum(part) <= count for part in partition)


@given(functions(), st.sampled_from(BASES), st.integers(1, 3))
def test_explicit_polynomials(drawn, basis, count):
    points = Points(count, 2)
    polynomial = multiplied_out(points, drawn[1])
    names = [f"{letter}{n + 1}" for n in range(count) for letter in "xy"]
    text = " + ".join(
        f"({value})" + "".join(f"*{name}^{n}" for name, n in zip(names, powers, strict=True))
        for powers, value in polynomial.terms()
    )
    assert points.function(parse(text or "0", basis, points=count)) == polynomial


@given(functions(series=3, most=8), st.sampled_from(BASES), st.sampled_from(["junker", "modern"]))
def test_what_is_printed_reads_back(drawn, basis, notation):
    function = parse(drawn[0], basis)
    assert parse(function.render(notation=notation), basis).terms() == function.terms()


@pytest.mark.parametrize("number", [*range(43, 49), *range(85, 91), *range(103, 109)])
def test_rows_of_the_tables(number):
    table = get_table(number)
    for label in table:
        assert parse(label, table[label].basis).terms() == table[label].terms()


def test_a_large_power_sum_builds_no_table_and_has_macmahons_coefficients(monkeypatch):
    monkeypatch.setattr(Transitions, "__init__", None)
    terms = parse("p[10,10]", "elementary").terms()
    assert len(terms) == 59_521
    for partition in list(terms)[::97]:
        ways = factorial(len(partition) - 1) * (-1) ** len(partition) * factorial(10) ** 2
        repeats = prod(factorial(partition.count(part)) for part in set(partition))
        assert terms[partition] == Fraction(ways, factorial(19) * repeats)


@pytest.mark.parametrize(
    ("text", "count", "swap"),
    [("x1*y1 + x2*y2", 3, "2 and 3"), ("x1*y2", 2, "1 and 2"), ("x1 + x2 + 2*x3", 3, "2 and 3")],
)
def test_a_polynomial_that_is_not_symmetric(cli, text, count, swap):
    assert cli("expand", text, "--points", count).refused("not symmetric", swap)


@pytest.mark.parametrize(
    "text",
    ["9^9^9^9", "p[50,50]", "a1^1000000", "(a1+a2+a11+a12+a22+a111+a112)^60", "1e999999999"],
)
def test_what_is_too_large_is_refused(cli, text):
    assert cli("expand", text).refused()


def test_work_is_estimated_before_it_starts(cli, monkeypatch):
    text = str(parse("p[5,5]", "elementary"))
    monkeypatch.setattr(limits, "MAX_STEPS", 20_000)
    assert cli("expand", text, "--to", "p").refused("20,000 steps")
    assert cli("expand", "p[100,100]", "--points", 2).refused("20,000 steps")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_standard_input(cli, monkeypatch, encoding):
    data = "a1^2\r\n − 2*a11\r\n".encode(encoding)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert cli("expand", "-", "--to", "p").out == "s11\n"


def test_e_after_a_number_is_not_guessed(cli):
    assert cli("expand", "2e1 + a1").refused("2*e[1,0]")
    assert cli("expand", "2e[1,0] + 1e-1").out == "2*a1 + 1/10\n"


def test_a_long_result_reads_back_as_it_does_through_the_parser():
    text = str(parse("p[7,6]/6").to("elementary"))
    assert len(text) > 20_000
    assert parse(text) == parse(f"({text})") == parse("p[7,6]/6")
