"""Series up to a weight, against published classes and against SymPy at points on a line."""

import json
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
import sympy

from junker_tables import InputError, parse

T = sympy.Symbol("t")


@pytest.mark.parametrize(
    ("text", "weight", "answer"),
    [  # Hirzebruch, Topological Methods in Algebraic Geometry, §1
        ("product(x/(1-exp(-x)))", "4,0", "(-e1^4 + 4*e1^2*e2 + 3*e2^2 + e1*e3 - e4)/720"),
        (r"\prod_i \frac{x_i}{1-e^{-x_i}}", "3,0", "e1*e2/24"),
        (r"\prod_i \frac{\sqrt{x_i}}{\tanh\sqrt{x_i}}", "3,0", "(2*e1^3 - 13*e1*e2 + 62*e3)/945"),
        ("product(sqrt(x)/2/sinh(sqrt(x)/2))", "2,0", "(7*e1^2 - 4*e2)/5760"),
        (r"\prod_i \frac{x_i}{2\sinh\frac{x_i}{2}}", "2,0", "(-e1^2 + 2*e2)/24"),
        ("omega(exp(p2/r))", "2,0", "(-e1^2 + 2*e2)/r"),
        ("sum(exp(x))", "2", "1/2*e1^2 - e2 + e1 + r"),
        ("product(1/(1-x))", "0", "1"),
        ("plethysm(product(1/(1-x)), p2)", "2", "e1^2 - 2*e2 + 1"),
    ],
)
def test_published_classes(cli, text, weight, answer):
    words = "expand", text, "--weight", weight, "--notation", "classical"
    assert cli(*words).out == answer + "\n"
    assert cli(*words, "--format", "json").facts()["check"] == "full"


def starting_with_1(random, u, depth=2):
    small = starting_with_0(random, u, depth - 1)
    return random.choice(
        [
            f"exp({small})",
            f"cos({small})",
            f"cosh({small})",
            f"sqrt(1+{small})",
            f"1/(1-{small})",
            f"(1+{small})^3",
            f"(1+{small})^(-2/3)",
        ]
    )


def starting_with_0(random, u, depth):
    if depth <= 0:
        return f"({random.choice([-2, 1, 3])}*{u})"
    small, unit = starting_with_0(random, u, depth - 1), starting_with_1(random, u, depth - 1)
    names = ["sin", "tan", "sinh", "tanh", "atan", "asin"]
    return random.choice([f"{random.choice(names)}({small})", f"log({unit})", f"({small}*{unit})"])


def generated(random, xs, ys):
    """A text, and the same at the points t·(x, y)."""
    unit = starting_with_1(random, "U")

    def at(value):
        return sympy.sympify(unit.replace("^", "**")).subs("U", value)

    pairs = [T * (a + b) for a, b in combinations(xs, 2)]
    e2 = sum(a * b for a, b in combinations(xs, 2))
    text, u, whole, values = random.choice(
        [
            ("product({})", "x", sympy.prod, [T * x for x in xs]),
            ("sum({})", "x", sum, [T * x for x in xs]),
            (r"\prod_{{i<j}}({})", "(x_i+x_j)", sympy.prod, pairs),
            (r"\sum_{{i<j}}({})", "(x_i+x_j)", sum, pairs),
            (
                "product({})",
                "(x+x*y)",
                sympy.prod,
                [T * x + T**2 * x * y for x, y in zip(xs, ys, strict=True)],
            ),
            ("{}", "(p1+e2)", sum, [T * sum(xs) + T**2 * e2]),
        ]
    )
    return text.format(unit.replace("U", u)), whole, map(at, values)


def hold(seed):
    random = Random(seed)
    count, weight = random.randint(2, 4), random.randint(1, 4)
    xs, ys = (random.sample(range(1, 9), count) for _ in "xy")
    text, whole, pieces = generated(random, xs, ys)
    series = [sympy.series(piece, T, 0, weight + 1).removeO() for piece in pieces]
    terms = [sympy.expand(whole(series)).coeff(T, k) for k in range(weight + 1)]
    options = {"points": random.choice([None, count]), "notation": "modern"}
    found = parse(text, random.choice("epm"), weight=weight, **options)
    points = list(zip(xs, ys, strict=True))
    assert found.evaluate(points) == Fraction(str(sum(terms))), text
    assert json.loads(found.render("json"))["check"] == "full", text
    alone = (parse(text, "p", weight=(weight - k, k), **options) for k in range(weight + 1))
    assert sum(part.evaluate(points) for part in alone) == Fraction(str(terms[-1])), text


@pytest.mark.parametrize("seed", range(4))
def test_a_few_generated_series(seed):
    hold(seed)


@pytest.mark.sweep
@pytest.mark.parametrize("start", range(4, 64, 10))
def test_generated_series(start):
    for seed in range(start, start + 10):
        hold(seed)


def test_what_needs_the_points():
    assert str(parse("product(2+sin(x))", "e", weight=2, variables="x,y")) == "e2 + 2*e1 + 4"
    assert parse("sum(cot(x))", weight=1, points=2).evaluate([1, 2]) == Fraction(3, 2) - 1
    assert str(parse("product(exp(x))", weight=2, roots="x^2-3x+1")) == "17/2"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("product(2+x)", "does not start with 1"),
        ("exp(1+e1)", "irrational"),
        ("log(e1)", "singularity"),
        ("1/(p1-e1)", "division by zero"),
        ("1/e1", "--points"),
        ("product(1+sqrt(x))", "root of a coordinate"),
        (r"\prod_{i<j}(1+x_i-x_j)", "not symmetric"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        parse(text, weight=3)


def test_a_series_needs_a_weight(cli):
    assert cli("expand", "exp(p1)").refused("--weight")
    assert cli("expand", "product(1+x)").refused("--weight")
    assert cli("expand", "exp(p1)", "--weight", "many").refused("weight")


def test_coefficients_in_r_lose_their_common_factor(cli):
    words = "expand", r"\sum_{i<j}e^{x_i+x_j}", "--weight", "4,0", "--to", "p"
    assert cli(*words, "--notation", "classical").out == "(3*p2^2 + 4*p1*p3 + (r - 8)*p4)/24\n"


def test_products_side_by_side_give_schurs_identity():
    """Macdonald I.5, example 4: they are the sum of all Schur functions."""
    found = parse(r"\prod_i (1-x_i)^{-1} \prod_{i<j} (1-x_ix_j)^{-1}", "s", weight=(6, 0))
    assert [*found.terms().values()] == [1] * 11


@pytest.mark.parametrize("joint", ["", r"\cdot", "/"])
@pytest.mark.parametrize("second", [r"\prod_i (2+x_i)", r"\prod_{j<k}(x_j+x_k)", r"\sum_j x_j^2"])
@pytest.mark.parametrize("first", [r"\prod_i (1+x_i)", r"\prod_{i \ne l} (x_i+2x_l)", r"\prod x_1"])
def test_a_product_ends_before_one_that_does_not_use_its_indices(first, second, joint):
    typed, bracketed = f"{first} {joint} {second}", f"({first}) {joint} ({second})"
    assert parse(typed, points=3) == parse(bracketed, points=3)


@pytest.mark.parametrize("last", [r"\sum_k x_k", r"\prod_{k=1}^n (3+x_k)", r"/\prod_i x_i"])
@pytest.mark.parametrize(
    "nested",
    [
        r"\prod_i x_i \prod_{j>i} (x_i+x_j)",
        r"\prod_i \prod_{j \ne i} (x_i+2x_j)",
        r"\prod_{i=1}^{n-1} \prod_{j=i+1}^n (x_i-x_j)^2",
        r"\prod_i x_i \sum_{j \ne i} x_j",
        r"\prod_i x_i \sum_j x_j^2 \prod_j (1+x_j)",
    ],
)
def test_nested_products_end_together(nested, last):
    roots = "(x-2)(x-5)(x-11)"
    assert parse(f"{nested} {last}", roots=roots) == parse(f"({nested}) {last}", roots=roots)


def test_brackets_keep_a_product_within_another():
    assert parse(r"\prod_i \left(x_i \prod_j x_j\right)", points=2) == parse("(x1*x2)^3", points=2)
