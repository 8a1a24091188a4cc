"""Means against all samples from a small distribution, and values at tables of data."""

import json
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path
from random import Random
from statistics import harmonic_mean, variance

import pytest
import sympy

from junker_tables import InputError, parse

VALUES = {(1, 2): Fraction(1, 2), (3, -1): Fraction(1, 3), (-2, 5): Fraction(1, 6)}
S, T = sympy.symbols("s t")


def moment(name):
    """From its definition."""
    family, degrees = name.rstrip("0123456789,[]"), name.lstrip("kapmun").strip("[]")
    i, j, *_ = (*map(int, (degrees or "1").split(",")), 0)
    if family == "kappa":
        function = sympy.log(sum(p * sympy.exp(x * S + y * T) for (x, y), p in VALUES.items()))
        return function.diff(S, i, T, j).subs({S: 0, T: 0})
    a, b = (moment("nu[1,0]"), moment("nu[0,1]")) if family == "mu" and i + j > 1 else (0, 0)
    return sum(p * (x - a) ** i * (y - b) ** j for (x, y), p in VALUES.items())


@pytest.mark.parametrize("family", ["cumulants", "central", "raw"])
@pytest.mark.parametrize("text", ["k2^2", "k3*p1/r + e2", "k[1,1]^2", "h[2,1] - s[1,1]*a1", "p1"])
def test_a_mean_is_that_over_all_samples(text, family):
    function = parse(text, notation="modern")
    found = parse(f"mean({text})", moments=family, notation="modern")
    assert found == function.mean(family)
    for form in str(found), found.render("latex"):
        assert parse(form, moments=family) == found == eval(repr(found))
    for count in 3, 4:
        samples = product(VALUES, repeat=count)
        expected = sum(prod(map(VALUES.get, each)) * function.evaluate(each) for each in samples)
        fixed = parse(f"mean({text})", moments=family, notation="modern", points=count)
        for expression in found.to_sympy().subs("r", count), fixed.to_sympy():
            assert expression.subs({s: moment(s.name) for s in expression.free_symbols}) == expected


@pytest.mark.parametrize(
    ("words", "answer"),
    [
        (["mean(k2^2) - mean(k2)^2"], "kappa4/r + 2*kappa2^2/(r - 1)"),
        (["kappa4/r + 2*kappa2^2/(r - 1)"], "kappa4/r + 2*kappa2^2/(r - 1)"),
        (["r*kappa1"], "r*kappa1"),
        (["mean(k[2,1] + k[2,0])"], "kappa[2,0] + kappa[2,1]"),
        (["mean(k4) - mu4"], "-3*kappa2^2"),
        (["kappa2 + mu^2", "--moments", "raw"], "nu2"),
        (["mu1*mu2"], "e2"),
        (["mean(e1)", "--variables", "m,e,a,n"], None),
    ],
)
def test_as_they_are_typed(cli, words, answer):
    outcome = cli("expand", *words)
    assert outcome.out == (f"{answer}\n" if answer else cli("expand", "e4*e1", *words[1:]).out)


@pytest.mark.parametrize("seed", range(5))
def test_values_at_a_sample(seed):
    random = Random(seed)
    xs = [
        Fraction(random.randint(1, 99), random.choice([1, 4, 7]))
        for _ in range(random.randint(4, 30))
    ]
    for text, expected in {
        "k4/k2^2": parse("k4").evaluate(xs) / variance(xs) ** 2,
        r"\sum_{i<j}(x_i-x_j)^2/(r*(r-1))": variance(xs),
        "r/sum(1/x)": harmonic_mean(xs),
        "product(1+x) - e40": prod(1 + x for x in xs),
        "h3 + s[2,1]": parse("h3 + s[2,1]").evaluate(xs),
    }.items():
        assert parse(text, data=xs) == expected, text


def test_digits(cli):
    Path("data.csv").write_text("x\n0,5\n1\n3,25\n")
    words = "expand", "p1/r", "--data", "data.csv", "--digits", 4
    assert cli(*words).out == "1.583\n"
    assert json.loads(cli(*words, "--format", "json").out)["decimal"] == "1.583"


def test_python_changes_between_families_and_keeps_letters_apart():
    found = parse("(p1/r-mu)^2", moments="central").mean("raw")
    assert str(found) == "nu2/r - nu1^2/r"
    assert parse("k2").mean("central") == parse("k2").mean()
    with pytest.raises(InputError, match="Rename"):
        parse("mu*p1", letters="mu").mean("central")


@pytest.mark.parametrize(
    ("text", "answer"),
    [("mean(k3)/mean(k2)^2", "kappa3/kappa2^2"), ("mean(p1)/mean(k2)", "r*kappa1/kappa2")],
)
def test_one_may_divide_by_a_mean(cli, text, answer):
    assert cli("expand", text).out == answer + "\n"


def test_the_symbols_of_statisticians_get_ours(cli):
    assert cli("expand", r"\frac1n\sum_{i=1}^n x_i^2").refused("The number of points is r")
    assert cli("expand", r"\sum_i (x_i-\bar{x})^2").refused("p1/r")


def test_single_coordinates_of_a_sample_must_be_symmetric(cli):
    Path("data.csv").write_text("1\n2\n4\n")
    assert cli("expand", "x1^2", "--data", "data.csv").refused("not symmetric")
    assert cli("expand", "1/x1+1/x2+1/x3", "--data", "data.csv").out == "7/4\n"
