"""Sums and products at given roots, against their definition at roots that are known."""

import json
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations, product
from math import prod
from random import Random

import pytest
import sympy
from definitions import value

from junker_tables import InputError, LimitError, parse
from junker_tables.calculator import pipeline
from junker_tables.calculator.evaluation import pair_products, root_evaluator
from junker_tables.calculator.evaluation.substitution import Substitution
from junker_tables.calculator.verification.check import Mismatch

LETTER = Fraction(1009, 7)
OF_ONE = ["1/(X-X^2)", "(X^3+2)/(2*X^2+1)^2", "X^7-1/X", "(X+a)/(X-2*a)", "X-p2/(1+X^2)", "e2*X+3"]
SYMMETRIC = ["(X-Y)^2", "X+Y", "1/(X+Y)", "1/(X-Y)^2", "(1+X*Y)^3/(X*Y)", "a+X^2+Y^2", "-(X-Y)^4/2"]
OF_TWO = [*SYMMETRIC, "X/(X-Y)", "X-2*Y+1", "(X^2+Y)/(X*Y-5)", "X-Y"]
RANGES = {
    "_i": (OF_ONE, lambda roots: zip(roots, roots, strict=True)),
    "_{i<j}": (SYMMETRIC, lambda roots: combinations(roots, 2)),
    r"_{i \le j}": (SYMMETRIC, lambda roots: combinations_with_replacement(roots, 2)),
    r"_{i \ne j}": (OF_TWO, lambda roots: permutations(roots, 2)),
    "_{i,j}": (OF_TWO, lambda roots: product(roots, repeat=2)),
}
SIGNS = {r"\sum": sum, r"\prod": prod}


def typed(term):
    return term.replace("X", "x_i").replace("Y", "x_j")


def number(function):
    """With the letter put in."""
    facts = json.loads(function.render("json"))

    def polynomial(terms):
        return sum(value(term["coefficient"], a=LETTER) for term in terms)

    below = prod(polynomial(d["terms"]) ** d["power"] for d in facts.get("denominator", ()))
    return Fraction(polynomial(facts["terms"])) / below


def checked(function):
    facts = json.loads(function.render("json"))
    return facts["check"], facts["unchecked"]


def drawn(seed, counts):
    """A question, a polynomial that is not monic, and the value, or None if it divides by 0."""
    random = Random(seed)
    count = random.choice(counts)
    pool = [Fraction(n, d) for n in range(-2 * count, 3 * count) for d in (1, 1, 1, 2)]
    roots = random.choices(pool, k=count)
    factors = [f"(x-({root}))" for root in roots]
    if count < 5 and seed % 3 == 0:
        factors[0], roots[0] = "(a*x-1)", 1 / LETTER
    known = {"a": LETTER, "p2": sum(x * x for x in roots)}
    known["e2"] = sum(x * y for x, y in combinations(roots, 2))
    sign, under = random.choice([*SIGNS]), random.choice([*RANGES])
    terms, choices = RANGES[under]
    term = random.choice([t for t in terms if count < 9 or under == "_i" or "a" not in t])
    code = compile(term.replace("^", "**"), "", "eval")
    text = f"{sign}{under} ({typed(term)})"

    def at(x, y):
        return eval(code, known | {"X": x, "Y": y})

    try:
        if under == r"_{i \ne j}" and seed % 2:
            outer = random.choice([*SIGNS])
            text = rf"{outer}_i (x_i + {sign}_{{j \ne i}} ({typed(term)}))"
            others = ((x, roots[:i] + roots[i + 1 :]) for i, x in enumerate(roots))
            total = SIGNS[outer](x + SIGNS[sign](at(x, y) for y in ys) for x, ys in others)
        else:
            total = SIGNS[sign](at(x, y) for x, y in choices(roots))
        expected = 2 * total - known["p2"]
    except ZeroDivisionError:
        expected = None
    return f"2*({text}) - p2", "-3" + "".join(factors), expected


def outcome(text, polynomial):
    try:
        function = parse(text, roots=polynomial, letters="a", notation="classical")
    except InputError as error:
        assert "by zero" in str(error)
        return None
    assert checked(function)[0] == "full", (text, polynomial)
    return number(function)


def hold(seeds, counts):
    cases = [case for case in (drawn(seed, counts) for seed in seeds) if case[2] is not None]
    assert len(cases) > len(seeds) / 2
    for text, polynomial, expected in cases:
        assert outcome(text, polynomial) == expected, (text, polynomial)


def test_against_the_definition():
    hold(range(70), [1, 2, 3, 4, 6, 9])


@pytest.mark.sweep
def test_against_the_definition_at_many_roots():
    hold(range(120, 900), [2, 3, 4, 5, 8, 13, 20])


@pytest.mark.parametrize(
    "seeds", [range(30), pytest.param(range(60, 600), marks=pytest.mark.sweep)]
)
def test_poles_are_those_of_the_function_for_general_points(seeds, monkeypatch):
    cases = [drawn(seed, [2, 3])[:2] for seed in seeds]
    outcomes = [outcome(*case) for case in cases]
    monkeypatch.setattr(pipeline, "_at_roots", lambda question, *_: Substitution(question))
    assert None in outcomes and outcomes == [outcome(*case) for case in cases]


@pytest.mark.parametrize("seed", range(24))
def test_at_irrational_roots_the_check_agrees(seed):
    """Here it meets fields of higher degree, and a sign comes from complex roots."""
    random = Random(seed)
    terms = (f"({random.randint(-9, 9)})*x^{k}" for k in range(1, random.randint(3, 14)))
    polynomial = f"(x^2+x+7)^{seed % 3}*(2*x^15+11+{'+'.join(terms)})"
    under = random.choice(["_{i<j}", "_{i<j}", r"_{i \le j}", r"_{i \ne j}"])
    term = random.choice(["X+Y", "(1-X*Y)^3/(X+Y+9)", "X^2+Y^2-3"])
    function = parse(f"{random.choice([*SIGNS])}{under} ({typed(term)})", roots=polynomial)
    assert checked(function) == ("full", [])


@pytest.mark.parametrize(
    ("text", "polynomial", "expected"),
    [
        ("sum(1/(x1-x1^2))", "x^2000+x+3", Fraction(5998, 15)),
        ("product((x1-x2)^2)", "x^200+x+1", 200**200 - 199**199),
        (r"(\prod_{i<j}(x_i-x_j))^2", "x^200+x+1", 200**200 - 199**199),
        ("product((x1-x2)^2)", "x^100+a", 100**100 * LETTER**99),
        ("sum(1/(a-x1))", "x^300-2", 300 * LETTER**299 / (LETTER**300 - 2)),
        ("sum((1+x1^500)^2)", "2*x^500-3", 500 * Fraction(25, 4)),
        # Sums over the roots of unity, from the sums of cosecants.
        ("sum(1/(1-x1)^2)", "(x^101-1)/(x-1)", Fraction(-100 * 96, 12)),
        (r"\sum_{i<j} x_i*x_j/(x_i-x_j)^2", "x^100-1", Fraction(-100 * (100**2 - 1), 24)),
        (r"\prod_{i<j}(x_i+x_j)", "x^101-1", -1),
        # Lagrange's interpolation.
        (r"\sum_i x_i^99/\prod_{j \ne i}(x_i-x_j)", "x^100+3*x+1", 1),
        # Poles that cancel: within a term, between sums, and between the terms for two roots.
        ("sum((x1^2-1)/(x1-1))", "x^500-1", 500),
        ("3*sum(1/(x1-1)) - sum(3*x1/(x1-1)) + 1", "x^500-1", -1499),
        (r"\sum_{i<j} (x_i^2-x_j^2)/(x_i-x_j)", "(x-1)^60", 60 * 59),
        (r"\sum_{i \ne j} x_i/(x_i-x_j)", "(x-1)^40", 20 * 39),
    ],
)
def test_high_degrees(text, polynomial, expected):
    function = parse(text, roots=polynomial, letters="a")
    assert number(function) == expected
    assert checked(function)[0] == "full"


@pytest.mark.parametrize(
    ("text", "polynomial", "message"),
    [
        ("sum(1/(x1-1))", "x^500-1", "division by zero"),
        ("1+sum(1/(x1-1))-sum(1/(x1^2-1))", "x^500-1", "division by zero"),
        ("product(x1/(x1^2+1))", "x^500-1", "division by zero"),
        (r"\sum_{i<j} 1/(x_i-x_j)^2", "(x^50-2)^2", "division by zero"),
        ("1/sum(1/x1)", "x^500-1", "division by zero"),
        ("sum((x1-p1/3)/(x1-1))", "x(x-1)(x-2)", "division by zero"),
        ("p1*sum(1/(x1-1))", "x^500-1", "too large to find out"),
        (r"\prod_{i<j}(x_i+x_j+7)", "x^1000+x+1", "more than"),
    ],
)
def test_refusals(cli, text, polynomial, message):
    assert cli("expand", text, "--roots", polynomial).refused(message)


def test_a_pole_of_an_inner_sum_may_cancel():
    text = r"\sum_k (x_k*(\sum_i 1/(x_i-1))*\prod_j (x_j-1))"
    assert number(parse(text, roots="(x-1)(x-3)")) == 8


def test_a_given_letter_may_make_a_pole():
    text = "sum((x1-p1/2)/(x1-a))"
    with pytest.raises(InputError, match="division by zero"):
        parse(text, roots="(x-1)^2", letters="a", given="a=1")
    with pytest.raises(InputError, match="division by zero"):
        parse(text.replace("/2", "/30"), roots="(x-1)^30", letters="a", given="a=1")
    assert number(parse("sum(1/(x1-a))", roots="x^90-1", letters="a", given="a=2")) == Fraction(
        -90 * 2**89, 2**90 - 1
    )


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("under", [r"_{i \ne j}", "_{i<j}"])
def test_surds_whose_conjugates_are_poles(sign, under):
    roots = [sympy.sqrt(2), -sympy.sqrt(2), sympy.Integer(4), 1 - sympy.sqrt(2)]
    function = parse(f"{sign}{under} 1/(x_i+x_j+√2-3)^3", roots="(x^2-2)(x-4)(x-1+√2)")
    pairs = RANGES[under][1](roots)
    expected = SIGNS[sign](1 / (x + y + sympy.sqrt(2) - 3) ** 3 for x, y in pairs)
    assert abs((function.to_sympy() / expected - 1).evalf(60)) < 1e-40


@pytest.mark.parametrize(
    ("module", "name", "text"),
    [
        (root_evaluator, "trace", "sum(1/(x1-x1^2))"),
        (root_evaluator, "trace", r"\sum_{i<j} 1/(x_i+x_j)"),
        (root_evaluator, "norm", "product(x1+2)"),
        (pair_products, "_sign", r"\prod_{i<j} (x_i+x_j)"),
    ],
)
def test_a_wrong_sign_is_caught(monkeypatch, module, name, text):
    right, calls = getattr(module, name), iter([-1])
    wrong = (lambda *a: right(*a) * 2) if name == "trace" else (lambda *a: right(*a) * next(calls))
    monkeypatch.setattr(module, name, wrong)
    with pytest.raises(Mismatch):
        parse(text, roots="x^70+x^3+x+3")


def test_the_json_says_what_was_not_checked():
    discriminant = parse("product((x1-x2)^2)", roots="x^1000+x+1")
    assert number(discriminant) == 1000**1000 - 999**999
    assert checked(discriminant) == ("partial", ["expansion", "roots"])
    assert checked(parse("sum(1/x1)", roots="x^50+x+1")) == ("full", [])
    assert checked(parse("sum(1/(x1-1))-sum(x1/(x1-1))", roots="x^50-1")) == ("full", ["roots"])
    assert checked(parse("p3*sum(1/x1)", roots="x^50+x+1")) == ("full", ["roots"])


def test_too_much_work_is_refused_by_the_estimate(monkeypatch):
    monkeypatch.setattr("junker_tables.coefficients.traces_and_norms._residues", None)
    with pytest.raises(LimitError):
        parse("sum(1/(x1^2999+10^200*x1+1))", roots="x^3000+10^200*x^7+1")


@pytest.mark.parametrize("seed", range(12))
def test_a_product_that_vanishes_at_the_roots_hides_no_pole(seed):
    rng = Random(seed)
    roots = rng.sample(range(-6, 7), 6)
    zero, pole = roots[0], rng.choice(roots[:2])
    order, power, shift = rng.randint(1, 2), rng.randint(1, 2), rng.choice([0, 3])
    # With the shift, the factor that vanishes is a difference, and not the product itself.
    factor = f"(product(x1-({zero}))+{shift}-{shift})^{power}"
    question = f"{factor}*sum(1/(x1-({pole}))^{order})"
    polynomial = "*".join(f"(x-({root}))" for root in roots)
    if pole != zero or order > power:
        with pytest.raises(InputError, match="division by zero"):
            parse(question, roots=polynomial)
    else:
        limit = prod(root - zero for root in roots[1:]) ** power if order == power else 0
        assert number(parse(question, roots=polynomial)) == limit
