"""The numeric evaluator, and the veto that it has on every result."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import mpmath
import pytest
from definitions import applied, summed, value
from flint import acb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from junker_tables import JunkerError, holonomic
from junker_tables.analysis.functions import ARITIES
from junker_tables.analysis.numeric.definitions import FUNCTIONS, Undefined
from junker_tables.analysis.numeric.evaluation import NumericFunction
from junker_tables.coefficients.formula_text import Formula
from junker_tables.holonomic import numeric_claims
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source

LETTERS = {"a": Fraction(2, 7), "x": Fraction(5, 3)}
IN_MPMATH = {
    "airyaiprime": lambda u: mpmath.airyai(u, derivative=1),
    "airybiprime": lambda u: mpmath.airybi(u, derivative=1),
    "assoc_laguerre": mpmath.laguerre,
    "laguerre": lambda n, *rest: mpmath.laguerre(n, *(0, *rest)[-2:]),
    "catalan": lambda n: mpmath.binomial(2 * n, n) / (n + 1),
    "chebyshevt": mpmath.chebyt,
    "chebyshevu": mpmath.chebyu,
    "elliptic_k": mpmath.ellipk,
    "elliptic_e": mpmath.ellipe,
    "pochhammer": mpmath.rf,
    "harmonic": lambda n, r=None: (
        mpmath.zeta(r) - mpmath.zeta(r, n + 1) if r else mpmath.harmonic(n)
    ),
    "lucas": lambda n: mpmath.phi**n + mpmath.cospi(n) / mpmath.phi**n,
    **{f"ar{f}h": getattr(mpmath, f"a{f}h") for f in ("sin", "cos", "tan", "csc", "sec", "cot")},
}


def plain(text, **letters):
    function = NumericFunction(parse_tree(Source(text), {*FUNCTIONS, "sum"}))
    return function({name: fmpq(n) for name, n in letters.items()})


@pytest.mark.parametrize("first", ["3", "4/7"])
@pytest.mark.parametrize(("name", "count"), sorted(ARITIES))
def test_every_function_agrees_with_mpmath(name, count, first):
    given = [first, *(f"{j + 2}/{3 * j + 7}" for j in range(1, count))] if count > 1 else ["2/7"]
    with ctx.workprec(80), mpmath.workprec(80):
        numbers = [mpmath.mpf(Fraction(t).numerator) / Fraction(t).denominator for t in given]
        if name.startswith("hyp"):
            expected = mpmath.hyper(
                numbers[: int(name[3])], numbers[int(name[3]) : -1], numbers[-1]
            )
        else:
            known = IN_MPMATH.get(name) or getattr(mpmath, name.lower().replace("arc", "a"))
            expected = known(*numbers)
        found = acb(plain(f"{name}({', '.join(given)})"))
    assert complex(found) == pytest.approx(complex(expected), rel=1e-12)


@pytest.mark.parametrize(
    "text", ["1/0", "(-1)!", "gamma(-2)/gamma(-1)", "0*(1/0)", "sum(1/2^k, k)"]
)
def test_what_has_no_value(text):
    with pytest.raises(Undefined):
        plain(text)


def test_a_zero_outside_a_special_function_does_not_hide_its_value(cli):
    outcome = cli("holonomic", "prove", "sum(binomial(n,k)*ff(k,4)*laguerre(k,-k,x),k)", 0)
    assert outcome.status == 1
    assert "at n = 4 the left side is x^4 and the right side 0" in outcome.out


def test_a_laguerre_polynomial_with_a_falling_parameter():
    found = holonomic.summation("binomial(n,k)*laguerre(k,-k,x)")
    terms = cache(lambda n: value("laguerre(n, 0, x)", n=n, **LETTERS))
    assert [value(v, **LETTERS) for v in found.initial_values.values()] == [terms(0), terms(1)]
    assert all(applied(found.recurrence, terms, n, **LETTERS) == 0 for n in range(9))
    assert holonomic.prove("sum(binomial(n,k)*laguerre(k,-k,x),k)", "laguerre(n,x)").proved


def test_a_letter_that_counts_factors_is_tried_at_whole_values():
    found = holonomic.prove("binomial(-m,n)", "binomial(-m,-m-n)")
    assert found.status == "false"
    assert found.counterexample == {"n": "0", "m": "1", "left": "1", "right": "0"}


def test_a_sum_of_poles_over_poles_is_refused(cli):
    assert cli("holonomic", "sum", "gamma(k-n)/(gamma(-n)*k!)*x^k").refused("undefined")


@pytest.mark.parametrize(
    "arguments",
    [
        ("ode", "exp(x)*sin(x)"),
        ("series", "asin(x)"),
        ("recurrence", "n!*2^n"),
        ("sum", "binomial(n,k)^2"),
        ("prove", "sum(binomial(n,k),k)", "2^n"),
        ("relation", "legendre(n,x)"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_values_that_disagree_veto_every_kind_of_result(cli, monkeypatch, arguments):
    assert cli("holonomic", *arguments).status == 0
    true_value = numeric_claims.of_input

    def spoilt(function, letters):
        return true_value(function, letters) + letters.get("n", 0) ** 2 + letters.get("x", 0) ** 2

    monkeypatch.setattr(numeric_claims, "of_input", spoilt)
    outcome = cli("holonomic", *arguments)
    assert outcome.status != 0 and "Proved" not in outcome.out and "= 0" not in outcome.out
    assert "contradict" in outcome.out + outcome.err


def test_a_closed_form_that_fails_only_far_out_is_vetoed(monkeypatch):
    closed_forms = numeric_claims.Claims.closed_forms

    def spoilt(self, terms, forms):
        wrong = [replace(f, value=Formula(f"{f.value} + binomial(n, 25)", "")) for f in forms]
        return closed_forms(self, terms, wrong)

    monkeypatch.setattr(numeric_claims.Claims, "closed_forms", spoilt)
    with pytest.raises(JunkerError, match=r"n = 30 .* nothing is claimed"):
        holonomic.summation("binomial(n,k)")


def test_agreeing_values_prove_nothing():
    assert holonomic.prove("sum(binomial(n,k), k)", "2^n + binomial(n, 60)").status == "false"


def test_a_result_says_what_it_rests_on(cli):
    assert holonomic.summation("binomial(n,k)*x^k").assumptions == ()
    assert "branch cut" in holonomic.ode("sqrt(x - 1)").assumptions[0]
    assert "not being whole" in holonomic.summation("binomial(n,k)/binomial(m,k)").assumptions[0]
    assert "whole number" in holonomic.summation("binomial(n,k)*binomial(k,m)").assumptions[0]
    assert cli("holonomic", "ode", "sqrt(x - 1)", "--format", "json").facts()["assumptions"]


_INDEX = st.sampled_from(["k", "n", "n - k", "k + 1"])
_PARAMETER = st.sampled_from(["k", "-k", "n", "-n", "n - k", "k - n", "-k - 1", "a - k", "1"])
_SPECIAL = st.one_of(
    st.builds("laguerre({}, {}, x)".format, _INDEX, _PARAMETER),
    st.builds("jacobi({}, {}, {}, x)".format, _INDEX, _PARAMETER, st.sampled_from(["0", "-k"])),
    st.builds("{}({}, x)".format, st.sampled_from(["hermite", "legendre"]), _INDEX),
    st.builds("rf({}, {})".format, _PARAMETER, _INDEX),
    st.builds("binomial({}, {})".format, _PARAMETER, _INDEX),
)


@pytest.mark.sweep
@settings(max_examples=60)
@given(_SPECIAL, st.sampled_from(["1", "k", "(-1)^k", "binomial(k, 3)", "2^k"]), st.booleans())
def test_random_sums_of_special_functions(special, weight, bounded):
    term = f"binomial(n, k)*{weight}*{special}"
    try:
        found = holonomic.summation(term, *["0", "n"] * bounded)
    except JunkerError as refusal:
        assert "contradict" not in str(refusal)  # the derivation itself has to be right
        return
    s = cache(lambda n: summed(term, "0", "n", n=n, **LETTERS))
    for n in range(found.valid_from, found.valid_from + 8):
        assert applied(found.recurrence, s, n, **LETTERS) == value(found.rhs, n=n, **LETTERS)
    assert all(value(first, **LETTERS) == s(n) for n, first in found.initial_values.items())
