"""`holonomic groebner`, against the action of the operators on functions."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import holonomic

n, k, x, N, K, D = sympy.symbols("n k x N K D")
PASCAL = ["KN - 1 - K", "(n + 1 - k)N - (n + 1)"]
LEGENDRE = ["(x^2 - 1)D^2 + 2xD - n(1 + n)", "(n + 2)N^2 - (3 + 2n)xN + (n + 1)"]
SUMMAND = ["(n - k + 1)N - (1 + n)", "(2 + k)^2K^2 - (3 + 2k)(n - k - 1)xK + (n - k)(n - k - 1)"]


def read(text):
    return sympy.expand(sympy.S(str(text), locals={"N": N}))


def annihilates(operator, function):
    def image(at_n, at_k):
        terms = sympy.Poly(operator.subs({n: at_n, k: at_k}), N, K, D).terms()
        return sum(c * sympy.diff(function(at_n + i, at_k + j), x, d) for (i, j, d), c in terms)

    return all(sympy.expand(image(*at)) == 0 for at in [(0, 0), (3, 1), (4, 4), (5, 2)])


def up_to_sign(operators):
    return {frozenset({value, -value}) for value in map(read, operators)}


def test_pascals_triangle(cli):
    arguments = *PASCAL, "--order", "k,n,K,N", "--format", "json"
    outcome = cli("holonomic", "groebner", *arguments)
    assert outcome.err == "Note: KN was read as K*N.\n"
    facts = outcome._replace(err="").facts()
    koepf = ["(k + 1)*K + k - n", "(n + 1 - k)*N - (n + 1)", "K*N - 1 - K"]
    assert up_to_sign(facts["basis"]) == up_to_sign(koepf)
    assert all(annihilates(read(text), sympy.binomial) for text in facts["basis"])
    assert holonomic.groebner(PASCAL, sum_over="k").recurrence == ("-2", "1")


def test_the_legendre_polynomials():
    basis = holonomic.groebner(LEGENDRE, order="D,N,n,x").basis
    koepf = [
        "(x^2 - 1)*D^2 + 2*x*D - n*(1 + n)",
        "(1 + n)*N*D - (1 + n)*x*D - (1 + n)^2",
        "(x^2 - 1)*N*D - (1 + n)*x*N + (1 + n)",
        "(1 + n)*(x^2 - 1)*D - (1 + n)^2*N + x*(1 + n)^2",
        "(n + 2)*N^2 - (3 + 2*n)*x*N + (n + 1)",
    ]
    assert up_to_sign(basis) == up_to_sign(koepf)
    printed = koepf[1].replace("x*D", "x*N")
    verdicts = [annihilates(read(t), lambda n, _: sympy.legendre(n, x)) for t in (*basis, printed)]
    assert verdicts == [True] * 5 + [False]


def test_the_elimination_for_a_sum():
    found = holonomic.groebner(SUMMAND, order="k,n,K,N", sum_over="k")
    free = "(2+n)^2*K^2*N^2 - K*(2+n)*(3+2*n)*(K+x)*N + (1+n)*(2+n)*(1+K^2+2*K*x)"
    assert up_to_sign([free]) <= up_to_sign(found.basis)
    for text in found.basis:
        assert annihilates(read(text), lambda n, k: sympy.binomial(n, k) * sympy.legendre(k, x))
    assert found.recurrence == holonomic.summation("binomial(n,k)*legendre(k,x)").recurrence


@pytest.mark.parametrize(
    ("operators", "basis"),
    [
        (["D*x - x*D"], ("1",)),
        (["x", "D"], ("1",)),
        (["N*n"], ("(n + 1)*N",)),
        (["Dt^2*t"], ("t*Dt^2 + 2*Dt",)),
        (["Sn*n - n*Sn = Sn"], ()),
        (["a^2 - b", "a*b - 1"], ("-b^2 + a", "(b - 1)*(b^2 + b + 1)")),
    ],
)
def test_the_rules_of_the_algebra(operators, basis):
    assert holonomic.groebner(operators).basis == basis


multipliers = st.sampled_from(["1", "n", "N", "D", "x", "N*x - 2", "D*x + n"])


@given(multipliers, multipliers, st.sampled_from(["lex", "deglex", "degrevlex"]))
def test_the_basis_depends_on_the_ideal_alone(p, q, term_order):
    f, g = LEGENDRE
    first = f"{f} + ({p})*({g})"
    others = [first, f"{g} + ({q})*({first})"]
    options = {"order": "D,N,n,x", "term_order": term_order}
    assert holonomic.groebner(others, **options) == holonomic.groebner(LEGENDRE, **options)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["N/n"], ["no polynomial"]),
        (["N^-1"], ["no polynomial"]),
        (["N^99999"], ["limit"]),
        (["N - Dn"], ["one variable"]),
        (["N - 1", "--order", "q"], ["order", "N, n"]),
        (["N - 1", "--sum", "k"], ["shift"]),
        ([*PASCAL, "--sum", "k", "--order", "n,k"], ["start with k"]),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("holonomic", "groebner", *arguments).refused(*words)
