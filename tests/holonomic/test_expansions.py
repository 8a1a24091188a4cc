"""Series at poles and branch points, against the values of the functions."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from junker_tables.holonomic import series

x = sympy.Symbol("x")


def check(text, at, near):
    found = series(text, 14, at=at)
    base = found.base.to_sympy().subs(x, near)
    powers = (sympy.Rational(found.start + n * found.step) for n in range(14))
    terms = [a.to_sympy() * base**k for a, k in zip(found.coefficients, powers, strict=True)]
    error = sympy.N(sum(terms) - sympy.S(text).subs(x, near), 20, maxn=300)
    assert 0 < base < 1 and abs(error) < base ** sympy.Rational(found.start + 13 * found.step)
    return found


@pytest.mark.parametrize(
    ("text", "at", "side", "start", "step"),
    [
        ("exp(sqrt(x))", 0, 1, 0, "1/2"),
        ("exp(x)/x^2", 0, 1, -2, 1),
        ("sin(sqrt(x))", 0, 1, "1/2", 1),
        ("besselj(1/3, x)", 0, 1, "1/3", 1),
        ("exp(x)*sqrt(x) + x^(1/3)", 0, 1, "1/3", "1/6"),
        ("sqrt(x^2 + x^3)", 0, 1, 1, 1),
        ("asin(x)", 1, -1, 0, "1/2"),
        ("1/(x*(1 - x))", 1, 1, -1, 1),
    ],
)
def test_start_and_step(text, at, side, start, step):
    found = check(text, at, at + side * sympy.Rational(1, 10**4))
    assert (found.start, found.step) == (Fraction(start), Fraction(step))


def test_at_infinity():
    assert check("sqrt(x^2 + x)", "inf", sympy.Integer(10**4)).start == -1
    assert check("sqrt(x^2 + x)", "-inf", sympy.Integer(-(10**4))).base == "-1/x"


@settings(max_examples=20)
@given(
    st.sampled_from(["exp", "sin", "cos", "atan"]),
    st.fractions(-2, 2, max_denominator=3),
    st.sampled_from(["1/2", "1/3", "3/2", "1"]),
)
def test_a_power_times_a_function_of_a_root(name, power, root):
    check(f"x^({power})*{name}(x^({root}))", 0, sympy.Rational(1, 10**6))


def test_a_late_fractional_power_is_seen():
    assert series("1 + x^(41/2)").step == Fraction(1, 2)


def test_the_output_states_both(cli):
    found = cli("holonomic", "series", "exp(sqrt(x))", "--format", "json").facts()
    assert (found["start"], found["step"]) == ("0", "1/2")
    assert [form["value"] for form in found["closed_form"]] == ["1/factorial(n)"]
    assert cli("holonomic", "series", "exp(x)*log(x)").refused("log(x)")
