"""`expand` in the user's variables, letters, roots and notation, against plain numbers."""

import json
import pickle
import shlex
from fractions import Fraction
from itertools import combinations, permutations
from math import prod

import pytest
import sympy
from definitions import value
from hypothesis import assume, given
from hypothesis import strategies as st

from junker_tables import InputError, get_table, parse
from support import BASES, functions

numbers = st.lists(st.integers(-9, 9).filter(bool), min_size=3, max_size=3, unique=True)
terms = st.tuples(st.integers(-3, 3), st.integers(0, 2), *[st.integers(-2, 3)] * 3)


def classical(points):
    """The values of e1, p1, e2, … at the points."""
    found = {}
    for k in range(1, 30):
        found[f"e{k}"] = sum(map(prod, combinations(points, k)))
        found[f"p{k}"] = sum(Fraction(x) ** k for x in points)
    return found


def symmetrised(drawn):
    return " + ".join(
        f"({c})*t^{n}*{a}^({i})*{b}^({j})*{d}^({k})"
        for c, n, i, j, k in drawn
        for a, b, d in permutations("xyz")
    )


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        ("'m[2,1]' --notation classical", "e1*e2 - 3*e3"),
        ("'e[3,2] + e[0]' --notation classical", "e2*e3 + 1"),
        ("'p[2,1]' --notation classical --to m", "m[3] + m[2,1]"),
        ("'e1^2 - 2e2' --to p", "p2"),
        ("'σ2 + p_1' --notation junker", "a11 + a1"),
        ("'(t-x*y)(t-y*z)(t-z*x)' --variables x,y,z", "t^3 - e2*t^2 + e1*e3*t - e3^2"),
        ("'(t-xy)(t-yz)(t-zx)' --variables 'x y z'", "t^3 - e2*t^2 + e1*e3*t - e3^2"),
        ("'a*q + b*p' --variables 'a,p; b,q'", "a12"),
        ("'a1*a2' --variables a1,a2", "e2"),
        (r"'α^2 + \beta^2' --variables alpha,β --to p", "p2"),
        ("'x[1]*x0' --variables 'x0,x[1]'", "e2"),
        ("'1/x+1/y+1/z' --variables x,y,z", "e2/e3"),
        ("'(x1-x2)/(y1-y2)' --points 2", "(a1*a2 - 2*a12)/(a2^2 - 4*a22)"),
        ("'n*a1/(r*t)' --letters t,n", "a1*n/(r*t)"),
        ("p3 --roots 'x^4-3x^3+x^2-2x+1'", "24"),
        ("'sum(1/x1^2)' --roots 'x^3+p*x+q'", "p^2/q^2"),
        ("'α*β*γ' --variables α,β,γ --roots 't^3+pt^2+qt+r=0'", "-r"),
        ("'product((x1-x2)^2)' --roots 'x^3+px+q'", "-4*p^3 - 27*q^2"),
        ("p90 --roots 'x^2-x-1'", "6440026026380244498"),  # a Lucas number
        ("p5 --points 3 --given 'p1=3, p2=5, p3=7'", "29/3"),
        ("'e1^3 - 15*e1' --points 2 --given 'p2=5, p3=9'", "-18"),
        ("'x^2+y^2' --variables x,y --given 'x+y=s' --given 'xy=q'", "s^2 - 2*q"),
        ("s12 --given 'a1=2; a12=a2=5'", "5"),
        ("p5 --to power --points 3 --reduce", "(p1^5 - 5*p1^3*p2 + 5*p1^2*p3 + 5*p2*p3)/6"),
        ("'sum(x_i^2*x_j) - sum(x^2)*a1' --to m", "-sum(x1^3)"),
        (r"'\sum_{i \neq j} x_i x_j + \sum_{i=1}^n x_i^2 - \sum_{i,j} x_i x_j'", "0"),
        (r"'\sum_{1 \le i<j \le n} x_i x_j'", "a11"),
        (r"'\sum_{cyc} a^2 b + \sum_{cyc} a b^2' --variables a,b,c --to m", "m[2,1]"),
        (
            r"'$\frac12 \mathfrak{a}_{12} \cdot \left(a_1 + 1\right)$' --to p",
            "1/2*s1*s12 + 1/2*s12",
        ),
        (r"'\sum_{i>j} x_i x_j'", "a11"),
        (r"'\sum_i \sum_{j \neq i} x_i^2 x_j' --to m", "sum(x1^2*x2)"),
        (r"'\sum_{i \le j} x_i x_j' --points 3 --to h --notation classical", "h2"),
        ("p2 --roots 'P(u) = u^2 - 3u + 1'", "7"),
        ("p2 --roots 'a2*x^2 + a1*x + a0'", "(-2*a0*a2 + a1^2)/a2^2"),
        ("'m([2,1])' --notation classical", "e1*e2 - 3*e3"),
        ("'e_2(x,y,z)^2' --to m", "m[2,2] + 2*m[2,1,1]"),
        ("'𝑥^2+𝑦^2' --variables x,y --given 'x+y=3 and xy=1'", "7"),
        ("'Σx₁²y₂ = a₁a₁₂ − a₂a₁₁ − a₁₁₂'", "0"),
    ],
)
def test_questions(cli, arguments, result):
    assert cli("expand", *shlex.split(arguments)) == (0, result + "\n", "")


@pytest.mark.parametrize(
    ("text", "result", "words"),
    [
        ("e[3,2,2,1]", "a[3,2,2,1]", "--notation classical"),
        ("s1^2 - s2", "a1^2 - a2", "write p2"),
        ("sum(x_i*x_j)", "a11", "multiply it by 2"),
    ],
)
def test_a_second_reading_gets_one_line(cli, text, result, words):
    status, out, err = cli("expand", text)
    assert (status, out, err.count("\n")) == (0, result + "\n", 1) and words in err


@pytest.mark.parametrize(("text", "names"), [("a^2+b^2", "a,b"), ("r1^2+r2^2", "r1,r2")])
def test_the_users_names_for_the_roots_are_found(cli, text, names):
    outcome = cli("expand", text, "--roots", "x^2-5x+6")
    assert outcome == (0, "13\n", "") and f"; variables {names};" in outcome.reading


def test_letters_that_run_together_below_the_line(cli):
    outcome = cli("expand", "1/ab + 1/bc + 1/ca", "--variables", "a,b,c")
    assert outcome == (0, "e1/e3\n", "") and "1/(a*b)" in outcome.reading


def test_a_power_of_ten_is_not_taken_for_a_function(cli):
    assert cli("expand", "1e3*a1").refused("power of ten")


def test_delta_takes_variables(cli):
    assert cli("delta", "x:y", "a^2+b^2", "--variables", "a,p; b,q").out == "2*a1*a2 - 2*a12\n"


@pytest.mark.parametrize("text", ["m[2,1] + a12", "p[1,2]", "e[2,0]", "m[2,1;1,1]", "s2*s11"])
def test_what_the_rest_settles_gets_no_note(cli, text):
    assert cli("expand", text).err == cli("expand", "m[2,1]", "--notation", "junker").err == ""


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("x^2+y", ["swapping x and y", "--variables"]),
        ("x^2*y+z --variables x,y,z", ["not symmetric", "swapping x and y"]),
        ("x/y --variables x,y", ["not symmetric"]),
        ("t*a1", ["unknown symbol 't'", "--letters t"]),
        ("erf(x)+erf(y) --variables x,y", ["unknown function"]),
        ("x+y --variables x,x", ["twice"]),
        ("x+y --variables 'x,y;z'", ["one size"]),
        ("x+y --variables x,y --points 3", ["2 points"]),
        ("a12 --notation classical", ["one series"]),
        ("1/e3 --points 2", ["division by zero"]),
        ("1/(1/(p2-e1^2+2*e2)) --points 2", ["division by zero"]),
        ("1/II22 --points 2", ["division by zero"]),
        ("sum(1/x) --roots x^3+x", ["division by zero", "roots"]),
        ("p2 --roots 5", ["no unknown"]),
        ("p2 --roots x+1/(x-1)", ["no polynomial"]),
        ("p4 --points 2 --given p1=3,p2=5,p3=7", ["p3 = 7 contradicts"]),
        ("p4 --given e1*e2=1,e1^2*e2^2=2", ["contradict"]),
        ("s22 --points 2 --given a1=0,a11=0,a12=1", ["contradict"]),
        ("p4 --given p1", ["no value"]),
        ("p5 --reduce", ["--to power", "--points"]),
        (r"'\sum_{i<j} x_i^2 x_j' --points 3", ["not symmetric"]),
        (r"'\sum_{i=1}^{3} x_i'", ["all the points"]),
        (r"'\sum_i x_i x_j'", ["does not fit"]),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("expand", *shlex.split(arguments)).refused(*words)


@given(st.lists(terms, min_size=1, max_size=2), numbers, st.sampled_from(["e", "p"]))
def test_variables_letters_and_quotients(drawn, points, basis):
    text = symmetrised(drawn)
    expected = value(text, t=7, **dict(zip("xyz", points, strict=True)))
    assert value(parse(text, basis, variables="x,y,z"), t=7, **classical(points)) == expected
    at_roots = parse(text, variables="x,y,z", roots="*".join(f"(2u - ({2 * n}))" for n in points))
    assert value(at_roots, t=7) == expected


@given(st.lists(st.integers(-3, 3).filter(bool), min_size=1, max_size=3), numbers)
def test_sums_with_negative_powers(degrees, points):
    text = "*".join(f"x{i}^({n})" for i, n in enumerate(degrees, start=1))
    shapes = set(permutations([*degrees, 0, 0][:3]))
    expected = sum(prod(map(pow, map(Fraction, points), shape)) for shape in shapes)
    assert parse(f"sum({text})", "e", points=3).evaluate(points) == expected


@given(
    st.lists(st.sampled_from(["p1", "p2", "p3", "p4", "e1", "e2", "e3"]), max_size=3),
    numbers,
    st.sampled_from("ep"),
)
def test_given_values(names, points, basis):
    values = classical(points)
    found = parse("p5 + e2*p2", basis, points=3, given={name: values[name] for name in names})
    assert value(found, **values) == values["p5"] + values["e2"] * values["p2"]
    if {name[1] for name in names} == {"1", "2", "3"}:
        assert set(found.terms()) <= {()}


@given(functions(most=6), st.integers(1, 3), numbers, numbers)
def test_reduced_power_sums(drawn, count, xs, ys):
    points = list(zip(xs, ys, strict=True))[:count]
    found = parse(drawn[0], "p", points=count, reduce=True)
    assert all(sum(part) <= count for partition in found.terms() for part in partition)
    assert found.evaluate(points) == parse(drawn[0]).evaluate(points)


@given(functions(most=8), st.sampled_from(BASES), st.sampled_from(["junker", "modern"]))
def test_latex_reads_back(drawn, basis, notation):
    function = parse(drawn[0], basis)
    assert parse(function.render("latex", notation=notation), basis).terms() == function.terms()


@given(
    st.lists(terms, min_size=1, max_size=2),
    st.sampled_from(BASES),
    st.sampled_from(["text", "latex"]),
)
def test_quotients_read_back(drawn, basis, form):
    function = parse(symmetrised(drawn), basis, variables="x,y,z")
    assume(function)
    again = parse(function.render(form), basis, notation="classical", points=3, letters="t")
    assert str(again) == str(function)


@pytest.mark.parametrize(
    ("weight", "notation"),
    [("2,2", "junker"), ("7,1", "junker"), ("2,1", "modern"), ("4,0", "classical")],
)
def test_the_terminals_identities_read_back(cli, monkeypatch, weight, notation):
    monkeypatch.setenv("COLUMNS", "9999")
    shown = cli("show", "--weight", weight, "--style", "equations", "--notation", notation).out
    identities = [line for line in shown.splitlines() if " = " in line]
    assert len(identities) > 20 and not any(parse(line, notation=notation) for line in identities)


def test_what_the_other_commands_print_in_latex_reads_back(cli):
    line = cli("relations", "--points", 2, "--format", "latex").out
    assert parse(line) == parse("II22")
    typed = cli("holonomic", "sum", r"\binom{n}{k}^{2} \cdot \frac{(a)_k}{\Gamma(k+1)}")
    assert typed == cli("holonomic", "sum", "binomial(n,k)^2*rf(a,k)/k!")
    assert cli("series", "revert", r"\frac{x}{\sqrt[3]{1+x}} + \sin^2(x)") == cli(
        "series", "revert", "x/(1+x)^(1/3) + sin(x)^2"
    )


def test_quotients_are_values_like_any_other():
    function, t = parse("t/x + t/y", variables="x,y"), sympy.Symbol("t")
    assert function * parse("e2") == parse("t*p1", letters="t") != function
    assert hash(function) == hash(function.to("power"))
    assert function.to_sympy() == t * sympy.Symbol("e1") / sympy.Symbol("e2")
    assert str(pickle.loads(pickle.dumps(function))) == "e1*t/e2"
    assert parse("1/x + 1/y").delta("x", points=2) == parse("-1/x^2 - 1/y^2")
    assert json.loads(parse("a1/(r - 1)").render("json"))["terms"][0]["coefficient"] == "1/(r - 1)"
    with pytest.raises(InputError, match="not numbers"):
        function.terms()


@pytest.mark.parametrize("style", ["table", "equations"])
@pytest.mark.sweep
def test_classical_tables(cli, style):
    formats = [f"--format={name}" for name in ("latex", "markdown", "csv", "html", "xlsx")]
    weights = [f"--weight={n},0" for n in (1, 3, 6, 11)]
    assert (
        cli("generate", *weights, *formats, "--notation", "classical", "--style", style).status == 0
    )
    tables = cli("diff", "output", "--format", "json").facts()["tables"]
    assert len(tables) == 4 * 6 * 5 and not any(table["labels"] for table in tables)
    assert get_table(24)["m[2,1]", "e3"] == get_table(24)["m[2,0;1,0]", "a111"] == -3
    assert cli("generate", "--notation", "classical").refused("one series", "Nr. 13")
