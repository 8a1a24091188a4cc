from fractions import Fraction
from math import comb, factorial

import flint
import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import InputError
from junker_tables.series import kamber, revert, root
from junker_tables.series.reversion_methods import KAMBER, METHODS

fractions = st.fractions(-5, 5, max_denominator=4)
series = st.tuples(fractions.filter(bool), st.lists(fractions, max_size=8)).map(
    lambda pair: [pair[0], *pair[1]]
)


def composed(outer, inner):
    """Both from the first power on, by Horner's rule."""
    total = [0] * len(inner)
    for c in reversed(outer):
        total = [c, *total]
        total = [sum(total[i] * inner[k - i] for i in range(k + 1)) for k in range(len(inner))]
    return total


@pytest.mark.parametrize("method", METHODS)
@given(series)
def test_every_method_gives_the_inverse(method, a):
    found = list(map(Fraction, revert(coefficients=a, method=method).coefficients))
    assert composed(a, found) == composed(found, a) == [1] + [0] * (len(a) - 1)


@pytest.mark.parametrize("method", METHODS)
def test_the_methods_agree_on_letters_and_constants(method):
    assert revert(coefficients="a,b,c,d,e", method=method) == revert(coefficients="a,b,c,d,e")
    assert revert("erf(x)", 9, method=method) == revert("erf(x)", 9)


@pytest.mark.parametrize(
    ("function", "law"),
    [
        ("exp(x) - 1", lambda k: sympy.S(-1) ** (k - 1) / k),
        ("x*exp(x)", lambda k: sympy.S(-k) ** (k - 1) / factorial(k)),
        ("(1+x)^(7/2) - 1", lambda k: sympy.binomial(sympy.S(2) / 7, k)),
        ("a*x + x^2", lambda k: -sympy.catalan(k - 1) * (-sympy.S("1/a^2")) ** k * sympy.S("a")),
        ("-t/(1 - t)", lambda k: -1),
    ],
)
def test_known_inverses(cli, function, law):
    found = cli("series", "revert", function, "--terms", 25, "--format", "json").facts()
    assert list(map(sympy.S, found["coefficients"])) == [law(k) for k in range(1, 26)]


@pytest.mark.parametrize(
    "function",
    [
        "tan(x)",
        "asinh(x)",
        "acos(x)",
        "acosh(x+2)",
        "atanh(x)",
        "erf(x)",
        "erfi(x)",
        "erfc(x)",
        "Ei(x)",
        "Si(x)",
        "Ci(x)",
        "airyai(x)",
        "airybi(x)",
        "LambertW(x)",
        "elliptic_k(x)",
        "elliptic_e(x)",
        "besselj(1,x)",
        "bessely(0,x)",
        "besseli(1/2,x)",
        "besselk(2,x)",
        "x^x",
        "2^x*sec(x)",
        "legendre(5,x)",
        "jacobi(3,1,2,x)",
        "hermite(4,x)",
        "gegenbauer(3,2,x)",
        "laguerre(3,x)",
        "chebyshevt(4,x)",
        "chebyshevu(3,x)",
    ],
)
def test_taylor_series_against_numerical_derivatives(function):
    f = sympy.lambdify("x", sympy.S(function), "mpmath")
    found = revert(function, 4, at="1/3")
    with mpmath.workdps(30):
        value, *a = mpmath.taylor(f, mpmath.mpf(1) / 3, 4)
        b = [mpmath.mpmathify(c.to_sympy().evalf(30)) for c in found.coefficients]
        assert abs(value - found.value.to_sympy().evalf(30)) < 1e-20
        assert mpmath.norm(mpmath.matrix(composed(a, b)) - mpmath.matrix([1, 0, 0, 0])) < 1e-15


def test_the_error_function_and_its_kin():
    assert revert("erf(x)", 5).coefficients == (
        "sqrt(pi)/2",
        "0",
        "pi^(3/2)/24",
        "0",
        "7*pi^(5/2)/960",
    )
    for function in "erfi(x)", "erf(x/sqrt(2))", "erf(a*x)", "erf(x) + x^9/sqrt(pi)":
        assert revert(function, 12) == revert(function, 12, method="lagrange")


def test_flints_cap_is_left_alone():
    before = flint.ctx.cap
    assert revert("x - x^2", 60).coefficients[59] == str(comb(118, 59) // 60)
    assert flint.ctx.cap == before


@pytest.mark.parametrize("method", KAMBER)
@given(series, fractions.filter(bool), fractions)
def test_kambers_equation_holds(method, c, m, n):
    def power(a, exponent):
        """(1 + a)^exponent - 1"""
        law = [Fraction(sympy.binomial(sympy.S(exponent), k + 1)) for k in range(len(a))]
        return composed(law, a)

    def found(n):
        return list(map(Fraction, kamber(coefficients=c, m=m, n=n, method=method).coefficients))

    s = found(1)
    assert power(s, -m) == [m * t for t in composed(c, [1, *s[:-1]])]
    assert found(n) == power(s, n)


def test_kamber_with_letters_and_an_expression():
    general = kamber(terms=3).b[2].to_sympy()
    printed = "-(3+n+m)*(3+n+2*m)*c1^3/6 + (3+n+m)*c1*c2 - c3"
    assert sympy.expand(general - sympy.S(printed)) == 0
    assert kamber("exp(y) - 1", 3, m=2) == kamber(coefficients="1,1/2,1/6", m=2)


def test_roots():
    with mpmath.workdps(30):
        exact = mpmath.findroot(lambda x: x**3 - 2 * x - 5, 2)
    assert root("x^3 - 2x = 5", 40, at=2, digits=20).decimal == mpmath.nstr(exact, 20)
    assert root("sin(x)", 9, at=3, digits=9).decimal == "3.14159265"
    assert root("x^5 - x + a", 13).terms[12] == "35*a^13"
    assert root("x - 1", 2, at=1).terms == ("0", "0")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("revert --coefficients 1,2,3,4,5,6,7,8,9 --terms 10", "determine only"),
        ("revert exp(x)", "constant term 1"),
        ("revert log(x)", "singularity"),
        ("revert sqrt(x)", "singularity"),
        ("revert x+sqrt(x^2)", "singularity"),
        ("revert x*exp(-1/x^2)", "singularity"),
        ("revert asin(x) --at 1", "singularity"),
        ("revert x/(sin(x)^2+cos(x)^2-1)", "may be 0"),
        ("revert a*b", "no variable"),
        ("revert x --at x", "is the variable"),
        ("revert", "either"),
        ("revert x --coefficients 1", "either"),
        ("revert --coefficients 1,,2", "empty"),
        ("revert x --terms 1000000", "limit of 2,000"),
        ("revert x --terms 41 --method allara", "limit of 40"),
        ("revert x --terms 101 --method ward", "limit of 100"),
        ("revert x+a*x^2 --terms 101", "limit of 100"),
        ("revert 9^9^9^9*x", "bits"),
        ("kamber --m 0", "m = 0"),
        ("kamber 1+y", "constant term"),
        ("kamber --terms 999999999", "limit"),
        ("root x^2-2 --at 0", "linear term is zero"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("series", *arguments.split()).refused(words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["revert", "x - x^3/6 + O(x^5)"], ["order term", "--coefficients"]),
        (["revert", "J1(x)"], ["unknown function 'J1'"]),
        (["revert", "ax + bx^2"], ["unknown symbol ax", "product"]),
        (["kamber", "--terms", "21"], ["limit of 20"]),
        (["erfinv", "sqrt(2)/2"], ["rational numbers"]),
    ],
)
def test_nothing_is_taken_for_a_parameter_by_mistake(cli, arguments, words):
    assert cli("series", *arguments).refused(*words)


def test_sympy_input_that_would_be_misread():
    x, e = sympy.symbols("x e")
    for function in (
        x - e * sympy.sin(x),
        sympy.Function("g")(x),
        sympy.series(sympy.sin(x), x, 0, 5),
    ):
        with pytest.raises(InputError):
            revert(function, 3)


def test_the_two_variables_differ_from_the_letters():
    assert str(revert(coefficients="1,x,y")).startswith("w = u - x*u^2")
