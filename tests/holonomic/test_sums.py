"""`holonomic recurrence`, `sum` and `prove`, against values from the definitions."""

from fractions import Fraction
from functools import cache
from math import prod

import pytest
from definitions import UNDEFINED, applied, factorial, rf, summed, value
from hypothesis import assume, given
from hypothesis import strategies as st

from junker_tables import holonomic, limits

LETTERS = {"a": Fraction(2, 7), "b": Fraction(3, 5), "c": Fraction(9, 4), "x": Fraction(5, 3)}
CUBES, OTHER = "binomial(n, k)^3", "binomial(n, k)^2*binomial(2*k, n)"


def check_recurrence(text, variable="n", **letters):
    found, letters = holonomic.recurrence(text, variable=variable), LETTERS | letters
    terms = cache(lambda n: value(text, **{variable: n}, **letters))
    for n in range(found.valid_from, found.valid_from + 8):
        assert applied(found.recurrence, terms, n, variable, **letters) == 0
    assert found.recurrence[-1] != "0"
    return found


def check_sum(term, low=None, high=None):
    found = holonomic.summation(term, low, high, variable="n")
    s = cache(lambda n: summed(term, low or "0", high or "2*n + 5", n=n, **LETTERS))
    for n in range(found.valid_from, found.valid_from + 7):
        assert applied(found.recurrence, s, n, **LETTERS) == value(found.rhs, n=n, **LETTERS)
    for n, first in found.initial_values.items():
        assert value(first, **LETTERS) == s(n)
    for part in found.closed_form:
        for n in range(part.valid_from, part.valid_from + 4):
            assert value(part.value, n=n, **LETTERS) == s(value(part.index, n=n))
    return found


def test_the_recurrences_of_the_report():
    square, mixed = "binomial(n, k)^2", "(factorial(n) + factorial(k)^2)/k"
    assert check_recurrence(square, k=3).recurrence == ("-(n + 1)^2", "(n - k + 1)^2")
    assert check_recurrence(square, "k", n=5).recurrence == ("-(k - n)^2", "(k + 1)^2")
    assert check_recurrence(mixed, k=3).recurrence == ("(n + 1)^2", "-(n^2 + 3*n + 1)", "n")
    found = check_recurrence(mixed, "k", n=4)
    assert found.valid_from == 1
    assert found.recurrence == (
        "k*(k + 1)^3*(k + 3)",
        "-(k + 1)*(k^2 + 3*k + 1)*(k^2 + 3*k + 3)",
        "k*(k + 2)^2",
    )
    printed = "k*(k + 1)^3", *found.recurrence[1:]
    assert applied(printed, lambda k: value(mixed, n=4, k=k), 1, "k") != 0
    assert len(check_recurrence("binomial(n, k)*legendre(k, x)", "k", n=6).recurrence) == 3


def test_the_contiguous_relation_for_v():
    found = holonomic.recurrence(
        "(-1)^(a+b+c)*gamma(a+b+c-d/2)*gamma(d/2-c)*gamma(a+c-d/2)*gamma(b+c-d/2)"
        "/(gamma(a)*gamma(b)*gamma(d/2)*gamma(a+b+2c-d)*(m^2)^(a+b+c-d))"
        "*hyp2f1(a+b+c-d, a+c-d/2, a+b+2c-d, z)",
        variable="a",
    )
    koepf = [
        "(2*a-d+2*c)*(2*a+2*b-d+2*c)*(2+2*a+2*b-d+2*c)",
        "-2*a*(2+2*a+2*b-d+2*c)*m^2*(-2*a-2*b+2*d-4*c+2*z+4*a*z+2*b*z-3*d*z+4*c*z)",
        "8*a*(1+a)*(1+a+b-d+c)*m^4*(z-1)*z",
    ]
    b, c, d, m = 2, 3, Fraction(7, 5), Fraction(3, 2)
    at = {"b": b, "c": c, "d": d, "m": m}

    def v(a, j):
        """The coefficient of z^j, without the factors that are free of a."""
        above = (b + c - d / 2, a), (c - d / 2, a), (a + b + c - d, j), (a + c - d / 2, j)
        below = factorial(a - 1) * factorial(j) * rf(b + 2 * c - d, a + j) * (-(m**2)) ** a
        return prod(rf(*pair) for pair in above) / below if j >= 0 else 0

    for a in range(1, 5):
        rows = [[value(t, a=a, z=z, **at) for z in (-1, 0, 1)] for t in found.recurrence]
        assert rows == [[value(t, a=a, z=z, **at) for z in (-1, 0, 1)] for t in koepf]
        by_powers = [(q, (r - p) / 2, (r + p) / 2 - q) for p, q, r in rows]
        for j in range(6):
            assert sum(by_powers[i][e] * v(a + i, j - e) for i in range(3) for e in range(3)) == 0


@pytest.mark.parametrize(
    ("text", "order", "start"),
    [
        ("0", 0, 0),
        ("2^n + 3^n", 2, 0),
        ("(n - 3)*a^n", 1, 0),
        ("1/(n - 5)", 1, 6),
        ("binomial(5, n)", 1, 0),
        ("binomial(-n, n)", 1, 1),
        ("binomial(a, n)*factorial(2*n) + n", 2, 0),
        ("1/factorial(3*n - 4)", 1, 0),
        ("legendre(n, x)^2", 3, 0),
        ("hermite(2*n, x)", 2, 0),
        ("jacobi(n, a, b, x)", 2, 0),
        ("laguerre(n, n + a, x)", 2, 0),
        ("chebyshevt(n, x) + gegenbauer(n, a, x)", 4, 0),
    ],
)
def test_a_recurrence_holds(text, order, start):
    found = check_recurrence(text)
    assert (len(found.recurrence) - 1, found.valid_from) == (order, start)


@pytest.mark.parametrize("text", ["rf(-n, k)", "binomial(-n - 1, k)", "binomial(k - n - 1, k)"])
def test_a_letter_that_counts_factors_is_whole(text):
    assert len(check_recurrence(text, k=2).recurrence) == 2
    assert holonomic.prove(text, 0).status == "false"


def test_irrational_constants():
    binet = "((1 + sqrt(5))^n - (1 - sqrt(5))^n)/(2^n*sqrt(5))"
    assert holonomic.recurrence(binet).recurrence == ("-1", "-1", "1")
    assert holonomic.recurrence("sin(n*t)").recurrence == ("1", "-2*cos(t)", "1")


def test_the_sum_of_squares(cli):
    facts = cli("holonomic", "sum", "binomial(n,k)^2", "--format", "json").facts()
    assert facts == {
        "recurrence": ["-2*(2*n + 1)", "n + 1"],
        "rhs": "0",
        "valid_from": 0,
        "variable": "n",
        "certificate": "-k^2*(3*n - 2*k + 3)/(n - k + 1)^2",
        "further_certificates": [],
        "initial_values": {"0": "1"},
        "closed_form": [{"index": "n", "value": "factorial(2*n)/factorial(n)^2", "valid_from": 0}],
    }


def test_the_sums_of_the_report():
    cubes = ("-8*(n + 1)^2", "-(7*n^2 + 21*n + 16)", "(n + 2)^2")
    assert check_sum(CUBES).recurrence == check_sum(OTHER).recurrence == cubes
    assert applied(("-(n + 1)^2", *cubes[1:]), [1, 2, 10].__getitem__, 0) != 0  # as printed
    legendre = ("2*(n + 1)*(x + 1)", "-(x + 1)*(2*n + 3)", "n + 2")
    assert check_sum("binomial(n, k)*legendre(k, x)").recurrence == legendre
    assert check_sum("binomial(n, k)*legendre(n, x)").recurrence != legendre  # as printed


@pytest.mark.parametrize(
    ("term", "order", "closed"),
    [
        ("binomial(n, k)^2", 1, True),
        ("binomial(n, k)^4", 2, False),
        ("binomial(n, k)^5", 3, False),
        ("binomial(n, k)^6", 3, False),
        ("binomial(n, k)^2*binomial(n + k, k)^2", 2, False),
        ("(-1)^k*binomial(n, k)", 0, True),
        ("(-1)^k*binomial(n, k)^2", 2, True),
        ("(-1)^k*binomial(2*n, k)^3", 1, True),
        ("binomial(n, 2*k)", 1, True),
        ("binomial(n, 3*k)", 3, False),
        ("binomial(n, k)/(k + 1)", 1, True),
        ("(-1)^k*binomial(n, k)/(x + k)", 1, True),
        ("binomial(a, k)*binomial(b, n - k)", 1, True),
        ("rf(-n, k)*rf(a, k)*rf(b, k)/(factorial(k)*rf(c, k)*rf(1 + a + b - c - n, k))", 1, True),
    ],
)
def test_a_sum_over_all_k_and_its_certificate(term, order, closed):
    found = check_sum(term)
    assert (len(found.recurrence) - 1, bool(found.closed_form)) == (order, closed)
    for n, k in (9, 1), (13, 3):
        g = [value(f"({found.certificate})*{term}", n=n, k=j, **LETTERS) for j in (k, k + 1)]
        terms = {m: value(term, n=m, k=k, **LETTERS) for m in range(n, n + order + 1)}
        assert applied(found.recurrence, terms.get, n, **LETTERS) == g[1] - g[0]


@pytest.mark.parametrize(
    ("term", "low", "high", "start"),
    [
        ("k^3", "1", "n", 0),
        ("k*factorial(k)", "0", "n", 0),
        ("1/k", "1", "n", 0),
        ("1/(k*(k + 1))", "1", "n", 0),
        ("1/(n + k)", "1", "n", 0),
        ("x^k", "-n", "2*n", 0),
        ("binomial(2*n, k)", "0", "n", 0),
        ("binomial(n, k)", "0", "floor(n/2)", 0),
        ("binomial(n, k)", "3", "n - 2", 4),
        ("binomial(n - k, k)", "0", "n", 0),
        ("binomial(n - 2*k, k)", "0", "n", 0),
        ("binomial(n + k, k)/2^k", "0", "n", 0),
        ("1/binomial(n, k)", "0", "n", 0),
        ("(-1)^k*binomial(n, k)*k^3", "0", "n", 4),
        ("binomial(n, k)*(2^k + k)", "0", "n", 0),
        ("(2*k + 1)*legendre(k, x)*legendre(k, a)", "0", "n", 0),
        ("k", "n", "5", 6),
    ],
)
def test_boundary_terms(term, low, high, start):
    assert check_sum(term, low, high).valid_from == start


def test_the_sum_that_sympy_gets_wrong():
    found = check_sum("binomial(2, k)*k^2", "0", "n")
    assert (found.recurrence, found.rhs, found.valid_from) == (("1",), "6", 2)
    assert (found.initial_values, found.certificate) == ({0: "0", 1: "2"}, None)


def test_other_letters_as_index_and_variable():
    assert holonomic.summation("binomial(m, j)", index="j").closed_form[0].value == "2^m"
    assert holonomic.summation("binomial(3, k)*x^k").rhs == "(x + 1)^3"
    assert holonomic.summation("k", 1, 10).rhs == "55"


forms = st.builds("({}*n + {}*k + {})".format, st.integers(0, 1), *[st.integers(-1, 2)] * 2)
binomials = st.builds("binomial({}, {})".format, forms, forms)
factors = st.one_of(forms, forms.map("1/{}".format), st.sampled_from(["1", "(-1)^k", "x^k"]))
lows, highs = st.sampled_from(["0", "2", "-n"]), st.sampled_from(["n", "n - 1", "floor(n/2)", "4"])


@given(binomials, factors, lows, highs)
def test_random_sums(first, second, low, high):
    try:
        for n in range(12):
            summed(f"{first}*{second}", low, high, n=n, **LETTERS)
    except UNDEFINED:
        assume(False)
    check_sum(f"{first}*{second}", low, high)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["recurrence", "1 + n^n"], ["do not cover n^n"]),
        (["recurrence", "2^(n^2)"], ["do not cover 2^(n^2)"]),
        (["recurrence", "log(n)"], ["do not cover log(n)"]),
        (["recurrence", "1/(n! + 1)"], ["do not cover"]),
        (["recurrence", "hyp3f2(1,1,n+1,2,n+2,1)"], ["has to terminate"]),
        (["recurrence", "hyp1f1(n+1,n+1,x)"], ["do not cover hyp1f1"]),
        (["prove", "0^n", "besselj(n,0)"], ["do not cover besselj(n, 0)"]),
        (["prove", "sum(binomial(n,k)*binomial(n,k+1)/n, k)", "catalan(n)"], ["--from 1"]),
        (["sum", "cos(pi*k*log(4)/log(2))", "--from", "0", "--to", "n"], ["hidden relation"]),
        (["sum", "sin(k*x)*sin(-k*x)", "--from", "0", "--to", "n"], ["hidden relation"]),
        (["sum", "binomial(n,k)*binomial(-1,m-k)"], ["size of a letter"]),
        (["recurrence", "gamma(log(1024)/log(2) - n)"], ["may be a whole number"]),
        (["recurrence", "(-n)!"], ["undefined"]),
        (["recurrence", "n", "--in", "2"], ["'2'", "--in"]),
        (["sum", "binomial(n,k)*k^k"], ["do not cover k^k"]),
        (["sum", "binomial(n,k^2)"], ["binomial(n, k^2)", "linear"]),
        (["sum", "x^k/k!"], ["infinite series", "--to"]),
        (["sum", "binomial(n-k,k)"], ["infinite series", "--to"]),
        (["sum", "1/k", "--from", "0", "--to", "n"], ["k = 0", "divides by zero"]),
        (["sum", "1/(n-2k)", "--from", "0", "--to", "n"], ["divides by zero"]),
        (["sum", "k", "--from", "0", "--to", "n^2"], ["n^2", "linear"]),
        (["sum", "k", "--from", "0", "--to", "k"], ["index k"]),
        (["sum", "k", "--from", "0", "--to", "10^9"], ["limit of 2,000"]),
        (["sum", "1/(n^2+k^2)", "--from", "1", "--to", "n"], ["limit of order 8"]),
        (["prove", "sum(k^k,k,1,n)", "sum(k^k,k,1,n)"], ["do not cover k^k"]),
        (["prove", "sum(k,k,1)", "n"], ["sum(TERM, k, 0, n)"]),
        (["prove", "n/n", "1"], ["--from 1"]),
        (["prove", "sin(x)^2", "1 - cos(x)^2"], ["whole numbers"]),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("holonomic", *arguments).refused(*words)


def test_the_identity_of_the_report(cli):
    sides = [f"sum({term}, k, 0, n)" for term in (CUBES, OTHER)]
    facts = cli("holonomic", "prove", *sides, "--format", "json").facts()
    assert (facts["status"], facts["counterexample"]) == ("proved", None)
    assert facts["compared"] == list(range(facts["valid_from"] + 2))
    for term in CUBES, OTHER:
        values = {n: summed(term, "0", "n", n=n) for n in range(25)}
        assert not any(applied(facts["recurrence"], values.get, n) for n in range(22))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sum(k*binomial(n,k), k, 0, n)", "n*2^(n-1)"),
        ("sum((-1)^k*binomial(n,k), k, 0, n)", "0^n"),
        ("sum(binomial(a,k)*binomial(b,n-k), k, 0, n)", "binomial(a+b, n)"),
        ("sum((-1)^(k+1)*binomial(n,k)/k, k, 1, n)", "sum(1/j, j, 1, n)"),
        ("sum(k, k, 1, n)^2", "sum(k^3, k, 1, n)"),
        ("sum(binomial(n,k)^2*(x-1)^(n-k)*(x+1)^k, k)/2^n", "legendre(n, x)"),
        (
            "sum(binomial(n-k,k), k, 0, n)",
            "((1+sqrt(5))^(n+1) - (1-sqrt(5))^(n+1))/2^(n+1)/sqrt(5)",
        ),
        ("chebyshevt(n, cos(t))", "cos(n*t)"),
        ("sum(cos(k*x), k, 1, n)", "sin((n + 1/2)*x)/(2*sin(x/2)) - 1/2"),
        ("binomial(-n - 1, k)", "(-1)^k*binomial(n + k, k)"),
        ("hyp2f1(-n, b, c, 1)", "rf(c - b, n)/rf(c, n)"),
    ],
)
def test_known_identities_are_proved(left, right):
    assert holonomic.prove(left, right).proved


@pytest.mark.parametrize(
    ("extra", "first"),
    [
        ("1", 0),
        ("n*(n - 1)*(n - 2)*(n - 3)*(n - 4)*(n - 5)*(n - 6)", 7),
        ("binomial(n, 100)", 100),
        ("binomial(0, n - 60)", 60),
        ("sum(binomial(0, k - 40)*binomial(1, n - k), k, 0, n)", 40),
        ("1/factorial(n - 50)", 50),
    ],
)
def test_a_late_counterexample_is_found(cli, extra, first):
    arguments = "sum(binomial(n,k), k, 0, n)", f"2^n + {extra}", "--format", "json"
    facts = cli("holonomic", "prove", *arguments).facts(status=1)
    assert (facts["status"], facts["proved"]) == ("false", False)
    assert (facts["counterexample"]["n"], facts["counterexample"]["left"]) == (
        str(first),
        str(2**first),
    )


def test_a_root_of_the_leading_coefficient_asks_for_more_values():
    proof = holonomic.prove("(n - 20)*sum(binomial(n,k), k)", "(n - 20)*2^n")
    assert proof.proved and value(proof.recurrence[-1], n=20) == 0 and 21 in proof.compared


@pytest.mark.parametrize(
    ("left", "right", "first"),
    [
        ("hyp2f1(-1, n - 10, n - 10, x)", "1 - x", "10"),
        ("n*legendre(sqrt(2), -1/2)", "n*(-1)^sqrt(2)*legendre(sqrt(2), 1/2)", "1"),
        ("laguerre(1/2, -2, 1)", "0", "0"),
    ],
)
def test_special_functions_at_exceptional_parameters(left, right, first):
    assert holonomic.prove(left, right).counterexample["n"] == first


def test_an_identity_that_starts_later(cli):
    sides = "sum((-1)^k*binomial(n,k), k, 0, n)", "0"
    assert cli("holonomic", "prove", *sides).status == 1
    assert cli("holonomic", "prove", *sides, "--from", 1).status == 0


def test_equal_values_are_no_proof(cli, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TELESCOPER_ORDER", 1)
    done = cli("holonomic", "prove", f"sum({CUBES}, k, 0, n)", f"sum({OTHER}, k, 0, n)")
    assert done.status == 1 and done.out.startswith("Not decided") and "order 1" in done.out
    assert holonomic.prove(f"sum({CUBES}, k, 0, n)", "2^n + n*(n-1)*(2n-1)").status == "false"
    assert holonomic.prove("binomial(0, n - 10^6)", "0").status == "not decided"
