"""Inverses at multiple points, poles and infinity, against the values of the functions."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import JunkerError
from junker_tables.series import erfcinv, inversion, revert

x = sympy.Symbol("x")


def check(text, at, terms=5):
    """At a small or large s, the function of the series is value + scale·s^order."""
    found, far = revert(text, terms, at=at), "inf" in str(at)
    small = sympy.Rational(1, 10**12)
    s = (-1 if at == "-inf" else 1) / small if far else small
    s /= found.coefficients[0].to_sympy()
    pairs = zip(found.coefficients, found.powers, strict=True)
    place = sum(c.to_sympy() * s**k for c, k in pairs) + (0 if far else found.at.to_sympy())
    rest = sympy.S(text).subs(x, place) - (0 if found.value == "inf" else found.value.to_sympy())
    error = sympy.N(rest / (found.scale.to_sympy() * s**found.order), 300, maxn=600) - 1
    assert abs(error) < small ** (terms - sympy.Rational(1, 2))
    return found


@pytest.mark.parametrize(
    ("arguments", "lines"),
    [
        (
            ["x - sin(x)", "--terms", 5],
            ["x = s + s^3/60 + s^5/1400 + O(s^6)", "(6*y)^(1/3)", "3 br"],
        ),
        (["x + 1/x", "--at", "inf", "--terms", 5], ["x = y - 1/y - 1/y^3 + O(1/y^4)"]),
        (["cot(x)", "--terms", 3], ["x = 1/y - 1/(3*y^3) + O(1/y^4)"]),
        (["y = x + sin(x)", "--terms", 3], ["x = y/2 + y^3/96 + O(y^4)"]),
        (["f(x) = x + x^2", "--terms", 2], ["x = y - y^2"]),
        (["w*exp(w) = z", "--terms", 2], ["w = z - z^2"]),
        (["M = E - e*sin(E)", "--letters", "e,E", "--terms", 1], ["E = -M/(e - 1)"]),
        (["x^2 + x*(sin(1)^2 + cos(1)^2 - 1)", "--terms", 2], ["x = s + O(s^3)", "sqrt(y)"]),
        (["tan(x)", "--at", "pi/2", "--terms", 3], ["x = pi/2 - 1/y + 1/(3*y^3)"]),
        (["--coefficients", "0,1,1,0"], ["x = s - s^2/2 + 5*s^3/8 + O(s^4)"]),
    ],
)
def test_examples(cli, arguments, lines):
    status, out, _ = cli("series", "revert", *arguments)
    assert status == 0 and all(line in out for line in lines), out


def test_json(cli):
    found = cli("series", "revert", "x - sin(x)", "--terms", 3, "--format", "json").facts()
    assert (found["order"], found["scale"], found["coefficients"]) == (3, "1/6", ["1", "0", "1/60"])


@given(
    st.dictionaries(st.integers(-3, 4), st.integers(-4, 4).filter(bool), min_size=2, max_size=4),
    st.sampled_from([0, "inf", "-inf"]),
)
def test_laurent_polynomials(terms, at):
    found = check(" + ".join(f"({c})*x^({k})" for k, c in terms.items()), at)
    powers = [k for k in terms if k]
    assert found.order == (min(powers) if at == 0 else max(powers))


@pytest.mark.parametrize(
    ("text", "at"),
    [
        ("x*exp(x)", -1),
        ("sech(x)", 0),
        ("csch(x)", 0),
        ("sqrt(x^2 + 1)", "-inf"),
        ("acot(x)", "inf"),
        ("x + atan(x)", "-inf"),
        ("acsch(x)", "inf"),
        ("asec(x)", 2),
        ("acsc(x)", 2),
        ("acoth(x)", 2),
        ("asech(x)", "1/2"),
        ("polylog(2, x)", 0),
        ("polylog(3/2, x)", 0),
        ("polylog(-2, x)", 0),
        ("polylog(3, x)", "1/3"),
    ],
)
def test_functions(text, at):
    check(text, at, 3)


def test_the_values_veto_a_wrong_series(monkeypatch):
    right = inversion.inverse
    monkeypatch.setattr(inversion, "inverse", lambda *a: [*right(*a)[:-1], right(*a)[-1] + 1])
    with pytest.raises(JunkerError, match="contradict"):
        revert("x - sin(x)", 5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["x + log(x)", "--at", "inf"], "log(x)"),
        (["x + sqrt(x)"], "sqrt(x)"),
        (["y^2 = x + x^2"], "one letter"),
        (["y = x + x*y"], "both sides"),
        (["--coefficients", "0,0"], "constant"),
        (["--coefficients", "0,1,1", "--terms", 3], "only 2"),
        (["polylog(1/2, x)", "--at", "1/2"], "whole"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("series", "revert", *arguments).refused(words)


@given(st.integers(1, 9), st.integers(1, 3000))
def test_erfcinv_of_tiny_numbers(digit, exponent):
    z = sympy.Rational(erfcinv(f"{digit}e-{exponent}", 30).value)
    assert abs(sympy.erfc(z).evalf(40) * 10**exponent / digit - 1) < 1e-24


def test_erfcinv(cli):
    assert cli("series", "erfcinv", "0.4").out == "0.595116081449995\n"
    assert cli("series", "erfcinv", "1.6").out == "-0.595116081449995\n"
    assert cli("series", "erfcinv", "0").refused("(0, 2)")
