"""`holonomic ode`, `series` and `relation`, against SymPy's derivatives and the definitions."""

from fractions import Fraction
from functools import cache

import mpmath
import pytest
import sympy
from definitions import applied, factorial, value
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import holonomic

x = sympy.Symbol("x")
LETTERS = {"a": Fraction(2, 7), "b": Fraction(3, 5), "c": Fraction(9, 4), "t": Fraction(1, 3)}
SYMPY = {
    "hyp2f1": lambda a, b, c, z: sympy.hyper([a, b], [c], z),
    "hyp1f1": lambda a, b, z: sympy.hyper([a], [b], z),
    "n": sympy.Integer(3),
    **{name: sympy.Rational(n) for name, n in LETTERS.items()},
}


def read(text):
    return sympy.S(str(text), locals=SYMPY)


def vanishes(expression):
    return expression == 0 or abs(sympy.N(expression, 50, maxn=80)) < 1e-40


def check_ode(text, **options):
    found, derivatives = holonomic.ode(text, **options), [read(text)]
    while len(derivatives) < max(len(found.ode), len(found.initial_values)):
        derivatives.append(derivatives[-1].diff(x))
    rest = sum(read(c) * d for c, d in zip(found.ode, derivatives, strict=False))
    assert read(found.ode[-1]) != 0
    assert vanishes(rest.subs(x, sympy.Rational(2, 11)))
    assert len(found.initial_values) >= len(found.ode) - 1
    for ours, derivative in zip(found.initial_values, derivatives, strict=False):
        assert vanishes(read(ours) - derivative.subs(x, read(found.at)))
    return found


def test_the_square_of_the_arcsine(cli):
    facts = cli("holonomic", "ode", "asin(x)^2", "--format", "json").facts()
    assert [sympy.expand(read(c)) for c in facts["ode"]] == [0, 1, 3 * x, x**2 - 1]
    assert (facts["at"], facts["initial_values"]) == ("0", ["0", "0", "2"])

    facts = cli("holonomic", "series", "asin(x)^2", "--terms", 30, "--format", "json").facts()
    assert facts["recurrence"] == ["-n^3", "0", "n*(n + 1)*(n + 2)"]
    koepf = [4**n * factorial(n) ** 2 / ((1 + n) * factorial(1 + 2 * n)) for n in range(14)]
    assert list(map(Fraction, facts["coefficients"][2::2])) == koepf
    assert {*facts["coefficients"][1::2]} == {"0"}
    even, odd = facts["closed_form"]
    assert (even["index"], even["valid_from"], odd["value"]) == ("2*n", 1, "0")
    assert [value(even["value"], n=n + 1) for n in range(14)] == koepf


@pytest.mark.parametrize(
    ("text", "ode"),
    [
        ("exp(x) + x/10^1000", ("1", "-x", "x - 1")),
        ("cos(x)", ("1", "0", "1")),
        ("atan(x)", ("0", "2*x", "x^2 + 1")),
        ("asin(x)", ("0", "x", "(x + 1)*(x - 1)")),
        ("legendre(n, x)", ("-n*(n + 1)", "2*x", "(x + 1)*(x - 1)")),
    ],
)
def test_the_other_equations_of_the_report(text, ode):
    assert check_ode(text).ode == ode


@pytest.mark.parametrize(
    "text",
    [
        "0",
        "5",
        "x^3",
        "sqrt(x)",
        "log(x)",
        "2^x",
        "x^a*exp(x)",
        "exp(1/x)",
        "sin(x)^2 + cos(x)^2",
        "exp(x)*sin(x + 1)",
        "exp(sqrt(1 + x))",
        "sqrt(1 + sqrt(1 + x))",
        "1/(1 + sqrt(1 - x))",
        "log(1 + x)^2*exp(x)",
        "atan(x) + acos(x)",
        "sin(a*asin(x))",
        "asinh(x/(1 - x))*cosh(x)",
        "erf(x)*exp(x^2)",
        "Ei(1 + x) + Si(1 + x)",
        "airyai(x)^2",
        "besselj(a, 1 + x)*besselk(b, 1 + x)",
        "hyp2f1(a, b, c, x^2)",
        "hyp1f1(a, b, x)*exp(-x)",
        "hermite(n, x)*exp(-x^2/2)",
        "chebyshevt(n, x)^2",
        "laguerre(n, x)",
        "legendre(n, 1 - 2*x)",
        "chebyshevu(n, 1 + x)",
        "gegenbauer(n, a, 1 + x)",
        "jacobi(n, a, b, 1 - x)",
    ],
)
def test_an_equation_holds_with_its_initial_values(text):
    check_ode(text)


@pytest.mark.parametrize(
    ("name", "reference", "parameters"),
    [
        ("legendre", mpmath.legendre, []),
        ("hermite", mpmath.hermite, []),
        ("chebyshevt", mpmath.chebyt, []),
        ("chebyshevu", mpmath.chebyu, []),
        ("laguerre", mpmath.laguerre, ["1/5"]),
        ("gegenbauer", mpmath.gegenbauer, ["1/5"]),
        ("jacobi", mpmath.jacobi, ["1/2", "1/5"]),
    ],
)
def test_a_fractional_degree(name, reference, parameters):
    texts = ["1/3", *parameters]
    ours = holonomic.series(f"{name}({', '.join(texts)}, x)", 3, at="1/4").coefficients
    with mpmath.workdps(30):
        known = mpmath.taylor(lambda t: reference(*map(mpmath.mpf, texts), t), 0.25, 2)
        names = [{"assoc_laguerre": mpmath.laguerre, name: reference}, "mpmath"]
        values = [sympy.lambdify([], text.to_sympy(), names)() for text in ours]
        assert all(abs(a - b) < 1e-20 for a, b in zip(values, known, strict=True))


def test_the_point_of_the_initial_values():
    assert check_ode("exp(x)*log(x)", at=2).at == "2"
    assert holonomic.ode("sin(x)/x").initial_values == ("1", "0")
    assert holonomic.ode("x^3").initial_values == ("0", "0", "0", "6")  # f(0) alone leaves c*x^3
    assert holonomic.ode("legendre(a, x)", at="-1/2").initial_values[0] == "legendre(a, -1/2)"
    assert holonomic.ode("exp(a*t)", variable="t").ode == ("-a", "1")


parts = st.tuples(
    st.sampled_from(["exp({})", "sin({})", "atan({})", "log(1 + {})", "sqrt(1 + {})", "({})"]),
    st.sampled_from(["x", "-2*x", "x^2", "x/(1 - x)"]),
).map(lambda pair: pair[0].format(pair[1]))


@given(parts, st.sampled_from("+*"), parts)
def test_sums_and_products(left, sign, right):
    check_ode(f"{left} {sign} {right}")


@pytest.mark.parametrize(
    ("text", "closed"),
    [
        ("exp(2*x)", 1),
        ("sin(x)", 2),
        ("log(1 + x)", 1),
        ("x^3 + 1", 3),
        ("x^4*exp(x)", 1),
        ("(1 + x)^a", 1),
        ("(1 + x)^5", 1),
        ("cos(sqrt(x))", 1),
        ("(1 - sqrt(1 - 4*x))/(2*x)", 1),
        ("(exp(x) - 1 - x)/x^2", 1),
        ("hyp2f1(a, b, c, x)", 1),
        ("besselj(2, x)", 2),
        ("1/(1 - x - x^2)", 0),
        ("exp(x)*sin(x)", 0),
        ("1/sqrt(1 - 2*t*x + x^2)", 0),
    ],
)
def test_taylor_coefficients(text, closed):
    found, known = holonomic.series(text, 10), sympy.series(read(text), x, 0, 10).removeO()
    exact = [Fraction(str(sympy.expand(known).coeff(x, j))) for j in range(10)]
    assert [value(c, **LETTERS) for c in found.coefficients] == exact
    for n in range(11 - len(found.recurrence)):
        assert applied(found.recurrence, exact.__getitem__, n, **LETTERS) == 0
    assert len(found.closed_form) >= closed and (closed or not found.closed_form)
    for part in found.closed_form:
        for n in range(part.valid_from, 10):
            if (index := int(value(part.index, n=n))) < 10:
                assert value(part.value, n=n, **LETTERS) == exact[index]


def test_a_series_about_another_point():
    assert holonomic.series("1/x", 3, at=2).coefficients == ("1/2", "-1/4", "1/8")


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("ode", "x + tan(x)", ["do not cover tan(x)", "character 5"]),
        ("ode", "exp(exp(x))", ["do not cover exp(exp(x))"]),
        ("ode", "1 + x^x", ["do not cover x^x"]),
        ("ode", "1/log(1 + x)", ["do not cover", "log("]),
        ("ode", "sqrt(sin(x))", ["do not cover sqrt(sin(x))"]),
        ("ode", "gamma(x)", ["do not cover gamma(x)"]),
        ("ode", "LambertW(x)", ["do not cover LambertW(x)"]),
        ("ode", "1/(x - x)", ["undefined"]),
        ("ode", "a*b", ["--in"]),
        ("ode", "+".join(f"exp({j}*x)" for j in range(32)), ["limit of order 30"]),
        ("series", "tan(x)", ["do not cover tan(x)"]),
        ("series", "log(x)", ["singularity", "--at"]),
        ("series", "exp(1/x)", ["exp(1/x)", "singularity", "--at"]),
    ],
)
def test_refusals(cli, command, text, words):
    assert cli("holonomic", command, text).refused(*words)


@cache
def derivative(family, n, order):
    """At x = 3/7, from the polynomial through its values."""
    points = [(j, sympy.Rational(value(family, n=n, x=j, **LETTERS))) for j in range(2 * n + 1)]
    polynomial = sympy.Poly(sympy.interpolate(points, x), x)
    return Fraction(str(polynomial.diff((x, order)).eval(sympy.Rational(3, 7))))


def check_relations(family, places, **options):
    terms = ["F" + "'" * order + f"(n{shift:+})" for shift, order in places]
    found = holonomic.relation(family, terms, **options)
    for row in found.relations:
        for n in range(found.valid_from, found.valid_from + 3):
            factors = [value(c, n=n, x=Fraction(3, 7), **LETTERS) for c in row]
            values = [derivative(family, n + shift, order) for shift, order in places]
            assert sum(a * b for a, b in zip(factors, values, strict=True)) == 0
    return found


def test_the_jacobi_relation():
    found = check_relations("jacobi(n, a, b, x)", [(0, 0), (-1, 1), (0, 1), (1, 1)], free_of="x")
    ((first, *others),) = (map(sympy.S, row) for row in found.relations)
    n, a, b = sympy.symbols("n a b")
    s = a + b + 2 * n
    koepf = [
        -2 * (a + n) * (b + n) / ((a + b + n) * s * (s + 1)),
        2 * (a - b) / (s * (s + 2)),
        2 * (a + b + n + 1) / ((s + 1) * (s + 2)),
    ]
    assert [sympy.cancel(c / first + k) for c, k in zip(others, koepf, strict=True)] == [0] * 3
    assert found.valid_from == 1


@pytest.mark.parametrize(
    "family",
    [
        "legendre(n, x)",
        "chebyshevt(n, x)",
        "chebyshevu(n, 2*x - 1)",
        "hermite(n, x)",
        "laguerre(n, a, x)",
        "gegenbauer(n, a, x)",
        "jacobi(n, a, b, x)",
        "x^n*legendre(n, x)/factorial(n)",
    ],
)
def test_the_relations_of_a_family(family):
    places = [(-1, 0), (0, 0), (1, 0), (0, 1), (0, 2)]
    assert len(check_relations(family, places).relations) == 3


def test_relation_on_the_command_line(cli):
    facts = cli("holonomic", "relation", "legendre(n,x)", "--format", "json").facts()
    assert facts == {
        "terms": ["F(n)", "F(n + 1)", "F'(n)"],
        "relations": [["x*(n + 1)", "-(n + 1)", "(x + 1)*(x - 1)"]],
        "valid_from": 0,
    }
    assert "No relation" in cli("holonomic", "relation", "legendre(n,x)", "--free-of", "x").out
    assert cli("holonomic", "relation", "legendre(n,x)", "G(n)").refused("G(n)", "F(n-1)")
    assert cli("holonomic", "relation", "legendre(n,x)", "F(n+99)").refused("limited to 30")
    assert cli("holonomic", "relation", "legendre(n,x)", "--free-of", "q").refused("'q'")
    assert cli("holonomic", "relation", "exp(a*n)", "--in", "x", "--free-of", "a").refused("inside")
    assert holonomic.relation("legendre(n, t)").relations[0][0] == "t*(n + 1)"
    assert cli("holonomic", "relation", "tan(n*x)").refused("tan(n*x)")
