"""Plethysm, skew and Kronecker products, against their definitions."""

from itertools import combinations, permutations, product
from math import factorial
from random import Random

import pytest
from flint import fmpz_mat
from sympy.utilities.iterables import partitions

from junker_tables import InputError, parse


def shapes(n):
    return [
        sorted((k for k, m in p.items() for _ in range(m)), reverse=True) for p in partitions(n)
    ]


def classical(text, basis="s", **options):
    return parse(text, basis, notation="classical", **options)


def random_function(random, most):
    members = [f"{b}{shape}" for b in "ephmsf" for n in range(1, most + 1) for shape in shapes(n)]
    return "+".join(f"({random.randint(-3, 3)})*{random.choice(members)}" for _ in range(2)) + "+1"


@pytest.mark.parametrize(
    ("words", "answer"),
    [
        (["s[2][s[1,1]]"], "s[2,2] + s[1,1,1,1]"),
        (["h_2[e_2]"], "s[2,2] + s[1,1,1,1]"),
        (["s[4,2,1/3,1]"], "s[3] + 2*s[2,1] + s[1,1,1]"),
        (["s_{(4,2,1)/(3,1)}"], "s[3] + 2*s[2,1] + s[1,1,1]"),
        (["kronecker(s[2,1], s[2,1])"], "s[3] + s[2,1] + s[1,1,1]"),
        (["scalar(p1^3, s[2,1])"], "2"),
        (["omega(s[3,1])"], "s[2,1,1]"),
        (["plethysm(a*p1, a*p1)", "--letters", "a"], "s[1]*a^2"),
        (["plethysm(p2, sqrt(2)*a)", "--letters", "a"], "sqrt(2)*a^2"),
        (["omega(e1)", "--letters", "omega"], "s[1]*omega"),
        (["ω(e1)", "--variables", "x,y"], "s[1]*ω"),
    ],
)
def test_as_they_are_typed(cli, words, answer):
    assert cli("expand", *words, "--to", "s").out == answer + "\n"


def test_a_product_that_sage_takes_for_a_plethysm_gets_a_note(cli):
    _, out, err = cli("expand", "(a*p[2])(s[2])", "--letters", "a", "--to", "s")
    assert out == cli("expand", "a*p2*h2", "--letters", "a", "--to", "s").out
    assert "plethysm(f, g)" in err


def test_brackets_that_may_have_meant_a_product_get_a_note(cli):
    assert "For a product" in cli("expand", "e1[e1^2-3e2]").err
    assert "For a product" not in cli("expand", "s[2][s[1,1]]").err


@pytest.mark.parametrize("seed", range(40))
def test_a_product_of_schur_functions_against_quotients_of_alternants(seed):
    random = Random(seed)
    longest, rows = random.choice([(9, 2), (4, 4), (2, 6), (6, 3)])
    shapes = [
        sorted(random.choices(range(1, longest + 1), k=random.randint(1, rows)))[::-1] for _ in "fg"
    ]
    points = random.choice([None, rows, rows + 1])
    xs = random.sample(range(-999, 999), points or 2 * rows)

    def alternant(shape):
        padded = [*shape, *[0] * len(xs)][: len(xs)]
        return fmpz_mat([[x ** (n + i) for x in xs] for i, n in enumerate(padded[::-1])]).det()

    found = parse("s{}*s{}".format(*shapes), "s", points=points, notation="classical")
    total = sum(int(n) * alternant([k for k, _ in parts]) for parts, n in found.terms().items())
    assert total * alternant([]) == alternant(shapes[0]) * alternant(shapes[1])


@pytest.mark.parametrize("seed", range(12))
def test_plethysm_is_the_outer_function_at_the_monomials_of_the_inner(seed):
    random = Random(seed)
    outer, points = random_function(random, 3), [(2, 3), (5, -1), (-4, 7)]
    pairs = list(permutations(points, 2))
    inner, monomials = random.choice(
        [
            ("e2", [a[0] * b[0] for a, b in combinations(points, 2)]),
            ("sum(x1^2*y2) + 1", [a[0] ** 2 * b[1] for a, b in pairs] + [1]),
            ("2*sum(x1*y1)", [x * y for x, y in points] * 2),
        ]
    )
    expected = classical(outer, "p").evaluate(monomials)
    assert classical(outer, "p").plethysm(parse(inner)).evaluate(points) == expected
    typed = f"plethysm({classical(outer, 'p')}, {inner})"
    for count in None, 3:
        assert parse(typed, "e", points=count).evaluate(points) == expected


@pytest.mark.parametrize("seed", range(8))
def test_skewing_is_the_adjoint_of_multiplying(seed):
    random = Random(seed)
    f, g = random_function(random, 5), random_function(random, 3)
    found = classical(f"skew({f}, {g})")
    assert classical(f).skew(classical(g)) == found
    for shape in (shape for n in range(1, 5) for shape in shapes(n)):
        whole, times = classical(f).terms(), classical(f"({g})*s{shape}").terms()
        expected = sum(n * times.get(key, 0) for key, n in whole.items())
        assert found.terms().get(tuple((n, 0) for n in shape), 0) == expected
        assert classical(f"scalar({f}, ({g})*s{shape})") == expected


@pytest.mark.parametrize("n", [3, 4, 5])
def test_kronecker_coefficients_split_a_schur_function_of_products(n):
    """s_ν(x_i y_j) = Σ g(λ, μ, ν) s_λ(x) s_μ(y)."""
    xs, ys = [2, 3, 5, 7, 11][:n], [1, -4, 6, 9, -2][:n]
    schur = [classical(f"s{shape}") for shape in shapes(n)]
    for nu in schur:
        total = sum(one.evaluate(xs) * nu.kronecker(one).evaluate(ys) for one in schur)
        assert total == nu.to("p").evaluate([x * y for x, y in product(xs, ys)])


def test_coefficients_may_hold_letters_and_r():
    assert str(parse("scalar(r*p1^3/(1-t), t*e3)", letters="t")) == "-r*t/(t - 1)"
    assert parse("skew(p[2,1]*p1, p[2,1])", notation="modern") == parse("p1")
    assert parse("scalar(p1^4, p1^4)") == factorial(4)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("omega(x+y)", {"variables": "x,y"}, "any number of points"),
        ("plethysm(a12, e2)", {}, "one series"),
        ("kronecker(a12, a12)", {}, "one series"),
        ("skew(e2)", {}, r"skew\(f, g\)"),
        ("k2[e1+e2]", {"variables": "x,y"}, "round brackets"),
        ("scalar(exp(p1), p1)", {"weight": 3}, "series"),
        ("plethysm(exp(p1), 1+p1)", {"weight": 3}, "without end"),
        ("(omega(exp(p1))-1)/p1", {"weight": 3, "points": 3}, "beyond the weight"),
    ],
)
def test_refusals(text, options, words):
    with pytest.raises(InputError, match=words):
        parse(text, **options)


def test_beside_a_schur_function_all_brackets_hold_partitions():
    """Kostka's number, and the degree of a character."""
    assert parse("scalar(s[2,1], h[2,1])") == 1 and parse("scalar(s[2,1], p[1,1,1])") == 2
    assert parse("scalar(s[2,2], h[1,2,1])") == 1 and parse("scalar(s[3,1], p[1,1,2])") == 1
    assert parse("s[1][e[1,1]]") == parse("e1^2")
    assert parse("s[1][p[1,0] + s12]", "e") == parse("a1 + s12")
