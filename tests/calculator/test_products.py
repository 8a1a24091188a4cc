"""Products of many factors, which are not written out, against their values at known points."""

from fractions import Fraction
from itertools import combinations, permutations
from math import prod
from random import Random

import pytest
import sympy

from junker_tables import InputError, LimitError, parse
from junker_tables.calculator.evaluation import products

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
    count, orbit = random.randint(3, 4), products._Elementary._orbit
    monkeypatch.setattr(products._Elementary, "_orbit", lambda *a: taken.append(1) or orbit(*a))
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


def test_what_is_no_whole_orbit_or_too_large():
    with pytest.raises(InputError, match="not symmetric"):
        parse(r"\prod_{i<j}(x_i-x_j)", "e", points=4)
    with pytest.raises(InputError, match="not symmetric"):
        parse(r"(x1+x2)\prod_{i<j}(x_i+x_j)", "e", points=4)
    with pytest.raises(LimitError):
        parse(r"\prod_{i<j}(x_i-x_j)^2", "e", points=9)
