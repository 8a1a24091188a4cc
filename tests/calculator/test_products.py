"""Products of many factors, which are not written out, against their values at known points."""

import json
from fractions import Fraction
from itertools import combinations, permutations
from math import prod
from random import Random

import pytest
import sympy

from junker_tables import InputError, LimitError, parse
from junker_tables.calculator.evaluation import orbit_products
from junker_tables.calculator.verification.check import Mismatch

FACTORS = [
    "{0}-{1}",
    "{0}+{1}",
    "2*{0}-3*{1}",
    "1+{0}*{1}",
    "{0}^2-{1}",
    "-{0}-{1}+e1",
    "{0}*{1}-{2}",
]


@pytest.mark.parametrize("seed", range(30))
def test_whole_orbits_in_any_order_and_with_any_signs(seed, monkeypatch):
    random, taken = Random(seed), []
    count, orbit = random.randint(3, 4), orbit_products._Elementary._orbit
    monkeypatch.setattr(
        orbit_products._Elementary, "_orbit", lambda *a: taken.append(1) or orbit(*a)
    )
    names = [f"x{i + 1}" for i in range(count)]
    forms = random.sample(FACTORS[: 7 if count == 3 else 4], 2 if count == 3 else 1)
    factors = [
        f"({random.choice([1, -1, 2])}*({form.format(*chosen)}))"
        for form in forms
        for chosen in permutations(names, form.count("{"))
    ]
    random.shuffle(factors)
    xs = random.sample(range(-9, 10), count)
    values = dict(zip(names, xs, strict=True)) | {"e1": sum(xs)}
    expected = prod(eval(factor.replace("^", "**"), values) for factor in factors)
    assert parse("*".join(factors), "e", points=count).evaluate(xs) == expected
    assert taken or len({*forms} & {"{0}-{1}", "{0}+{1}", "1+{0}*{1}", "-{0}-{1}+e1"}) == len(forms)


@pytest.mark.parametrize("points", [4, 5, 7, pytest.param(8, marks=pytest.mark.sweep)])
def test_discriminants(points):
    """The numbers of their terms are OEIS A007878."""
    found = parse(r"(\prod_{i<j}(x_i-x_j))^2", "e", points=points)
    xs = [Fraction(n * n, 3) - n for n in range(2, points + 2)]
    assert len(found.terms()) == {4: 16, 5: 59, 7: 1103, 8: 5247}[points]
    assert found.evaluate(xs) == prod((a - b) ** 2 for a, b in combinations(xs, 2))


def test_a_resolvent_of_high_degree():
    roots, (t, x) = [1, 2, -3, 5, 8, -1, 0], sympy.symbols("t x")
    polynomial = str(sympy.expand(prod(x - root for root in roots)))
    found = parse("x1+x2", roots=polynomial, resolvent="t").to_sympy()
    assert found == sympy.expand(prod(t - a - b for a, b in combinations(roots, 2)))


@pytest.mark.parametrize("seed", range(24))
def test_resolvents_at_roots_that_are_known(seed):
    """They may be equal, fractions, surds or letters."""
    random, (t, x, a) = Random(seed), sympy.symbols("t x a")
    xs = sympy.symbols(f"x1:{random.choice([4, 4, 5]) + 1}")
    pool = [0, 1, -2, 3, sympy.Rational(1, 2), [5, a, sympy.sqrt(2)][seed % 3]]
    roots = random.choices(pool, k=len(xs))
    u, v, w = random.sample(xs, 3)
    term = random.choice([u - v, u * v**2 + 2, u**3 + v - sum(xs), u * v + w])
    images = {term.xreplace(dict(zip(xs, order, strict=True))) for order in permutations(xs)}
    at_roots = dict(zip(xs, map(sympy.sympify, roots), strict=True))
    polynomial = sympy.expand(random.choice([1, -3]) * prod(x - root for root in roots))
    found = parse(str(term), roots=str(polynomial), resolvent="t")
    difference = found.to_sympy() - prod(t - image.xreplace(at_roots) for image in images)
    assert difference.xreplace({t: 17, a: 7}).expand() == 0
    assert json.loads(found.render("json"))["check"] == "full"


def test_the_sextic_resolvent_of_a_quintic():
    """Dummit, Solving solvable quintics (1991), formula (2')."""
    pairs = ["25 34", "13 45", "15 24", "12 35", "14 23"]
    theta = "+".join(f"x{i}^2*x{j}*x{k}" for i, p in enumerate(pairs, 1) for j, k in p.split())
    published = "t^6+8*a*t^5+40*a^2*t^4+160*a^3*t^3+400*a^4*t^2+(512*a^5-3125*b^4)*t"
    found = parse(theta, roots="x^5+a*x+b", resolvent="t").to_sympy()
    assert found == sympy.expand(published + "+256*a^6-9375*a*b^4")


@pytest.mark.parametrize("polynomial", ["x^5-x-1", "2*x^9+x^4-3", "x^12+a*x+b", "a*x^5+x^2+1"])
def test_discriminants_at_roots(polynomial):
    known = sympy.Poly(polynomial, sympy.Symbol("x"))
    found = parse(r"\prod_{i<j}(x_i-x_j)^2", roots=polynomial).to_sympy()
    assert sympy.cancel(found * known.LC() ** (2 * known.degree() - 2) - known.discriminant()) == 0


def test_a_wrong_reduction_is_caught_at_the_roots(monkeypatch):
    reduced = orbit_products._Elementary._reduced
    monkeypatch.setattr(orbit_products._Elementary, "_reduced", lambda *a: reduced(*a) + 1)
    with pytest.raises(Mismatch):
        parse("x1+2*x2+3*x3", roots="x^4-x-1", resolvent="t")


def test_what_is_no_whole_orbit_or_too_large():
    with pytest.raises(InputError, match="not symmetric"):
        parse(r"\prod_{i<j}(x_i-x_j)", "e", points=4)
    with pytest.raises(InputError, match="not symmetric"):
        parse(r"(x1+x2)\prod_{i<j}(x_i+x_j)", "e", points=4)
    with pytest.raises(LimitError):
        parse(r"\prod_{i<j}(x_i-x_j)^2", "e", points=9)
