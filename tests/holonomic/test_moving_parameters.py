"""Orthogonal polynomials whose parameters depend on n, against their generating functions."""

from fractions import Fraction
from math import factorial, prod
from random import Random

import pytest
from definitions import value

from junker_tables.holonomic import prove, recurrence
from junker_tables.series import revert

X, B = Fraction(3, 7), Fraction(2, 11)


def binomial(a, b):
    return Fraction(prod(a - j for j in range(b))) / factorial(b)


def laguerre(n, a):
    """The coefficient of t^n in (1 - t)^(-a - 1) exp(-xt/(1 - t))."""
    return sum(
        (-X) ** k / factorial(k) * binomial(-a - 1 - k, n - k) * (-1) ** (n - k)
        for k in range(n + 1)
    )


def gegenbauer(n, a):
    before, now = 0, Fraction(1)
    for j in range(n):
        before, now = now, (2 * (j + a) * X * now - (j + 2 * a - 1) * before) / (j + 1)
    return now


def jacobi(n, a, b):
    """In powers of (1 + x)/2."""
    return sum(
        binomial(n + b, n - k) * binomial(n + a + b + k, k) * (-1) ** (n - k) * ((1 + X) / 2) ** k
        for k in range(n + 1)
    )


@pytest.mark.parametrize(
    "seed", [pytest.param(s, marks=[pytest.mark.sweep] * (s >= 12)) for s in range(120)]
)
def test_every_parameter_has_a_recurrence(seed):
    random, family = Random(seed), (laguerre, gegenbauer, jacobi)[seed % 3]
    constants = [*range(-3, 4), Fraction(1, 2), Fraction(-3, 2), "b"]
    lines = [(random.choice([-3, -2, -1, -1, 1]), random.choice(constants))]
    lines += [(random.randint(-2, 1), random.choice(constants))] * (family is jacobi)
    random.shuffle(lines)
    text = ", ".join(f"({slope})*n + ({rest})" for slope, rest in lines)
    found = recurrence(f"{family.__name__}(n, {text}, x)")
    assert found.valid_from < 10 and len(found.recurrence) <= 3, (text, str(found))

    def term(n):
        return family(n, *(slope * n + (B if rest == "b" else rest) for slope, rest in lines))

    for n in range(found.valid_from, found.valid_from + 8):
        factors = [value(c, n=n, x=X, b=B) for c in found.recurrence]
        assert sum(c * term(n + j) for j, c in enumerate(factors)) == 0, (text, n)


def test_the_command(cli):
    status, out, _ = cli("holonomic", "recurrence", "laguerre(n,1-2n,x)")
    assert status == 0 and out.endswith("= 0 for n >= 0\n")
    assert prove("laguerre(n,-n-1,x)", "(-1)^n*sum(x^k/k!,k,0,n)").proved


@pytest.mark.parametrize(("a", "b"), [(-2, -2), (-1, -1), (0, -4), (-3, 1)])
def test_jacobi_polynomials_at_which_their_recurrence_divides_by_zero(a, b):
    found = revert(f"x*jacobi(4, {a}, {b}, 3/7) + 5x", 1).coefficients[0]
    assert Fraction(found) == 1 / (jacobi(4, a, b) + 5)


@pytest.mark.parametrize(
    "arguments",
    [
        ["recurrence", "laguerre(m,1-2n,x)"],
        ["recurrence", "gegenbauer(n,-n/2,x)"],
        ["relation", "laguerre(n,1-2n,x)"],
        ["sum", "jacobi(k,1-2k,b,x)", "--from", "0", "--to", "n"],
    ],
)
def test_what_is_beyond_the_methods_is_not_called_undefined(cli, arguments):
    outcome = cli("holonomic", *arguments)
    assert outcome.refused("do not cover") and "undefined" not in outcome.err
