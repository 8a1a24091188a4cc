"""Further whole letters, and harmonic and Fibonacci numbers, against sums added up here."""

from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import comb, factorial, prod

import pytest
from definitions import value
from hypothesis import given, settings
from hypothesis import strategies as st

from junker_tables import JunkerError
from junker_tables.holonomic import prove, recurrence, summation
from junker_tables.holonomic.expression_reader import Expression
from junker_tables.holonomic.proof_by_cases import ProofByCases, UnsettledCase

HOCKEY = "sum(binomial(k,m),k,0,n)", "binomial(n+1,m+1)"


def binomial(a, b):
    return prod(range(a, a - b, -1)) // factorial(b) if b >= 0 else 0


@pytest.mark.parametrize(
    ("left", "right", "whole"),
    [
        (*HOCKEY, "m"),
        ("sum(binomial(k,m),k,m,n)", "binomial(n+1,m+1)", "m"),
        ("sum(binomial(a,k)*binomial(n,m-k),k,0,m)", "binomial(a+n,m)", "m"),
        ("sum((-1)^k*binomial(n,k),k,0,m)", "(-1)^m*binomial(n-1,m)", "m"),
        ("sum(binomial(2n+2m+1,2k),k,0,n+m)", "4^(n+m)", "m"),
        ("sum(binomial(n+m+1,2k),k)", "2^(n+m)", "m"),
        ("sum(binomial(k,m)*harmonic(k),k,0,n-1)", "binomial(n,m+1)*(harmonic(n)-1/(m+1))", "m"),
        ("fibonacci(n)^2-fibonacci(n-m)*fibonacci(n+m)", "(-1)^(n-m)*fibonacci(m)^2", "m"),
        ("sum(fibonacci(k),k,0,n)", "fibonacci(n+2)-1", None),
        ("sum(binomial(n-k,k),k,0,n)", "fibonacci(n+1)", None),
        ("fibonacci(2n)", "fibonacci(n)*lucas(n)", None),
        ("sum(harmonic(k),k,1,n)", "(n+1)*harmonic(n)-n", None),
        ("sum(harmonic(k)/k,k,1,n)", "(harmonic(n)^2+harmonic(n,2))/2", None),
    ],
)
def test_textbook_identities(left, right, whole):
    assert prove(left, right, whole=whole).proved
    assert int(prove(left, f"{right} + binomial(n,9)", whole=whole).counterexample["n"]) >= 9


@pytest.mark.sweep
def test_vandermondes_convolution():
    assert prove("sum(binomial(m,k)*binomial(n,r-k),k,0,r)", "binomial(m+n,r)", whole="m,r").proved


@settings(max_examples=8)
@given(st.integers(0, 16), st.integers(0, 16))
def test_no_point_escapes_the_cases(n, m):
    needle = f"binomial(0,n-{n})*binomial(0,m-{m})"
    found = prove(HOCKEY[0], f"{HOCKEY[1]} + {needle}", whole="m").counterexample
    assert (found["n"], found["m"]) == (str(n), str(m))


forms = st.tuples(*[st.integers(-1, 1)] * 3, st.integers(-1, 2))
bounds = st.tuples(st.integers(0, 1), st.integers(-1, 1), st.just(0), st.integers(-1, 1))


@pytest.mark.sweep
@settings(max_examples=25)
@given(st.lists(st.tuples(forms, forms), min_size=1, max_size=2), bounds, bounds)
def test_the_recurrence_of_every_case_holds(pairs, low, high):
    def text(form):
        return "({})*n + ({})*m + ({})*k + ({})".format(*form)

    def total(n, m):
        def at(form, k=0):
            return form[0] * n + form[1] * m + form[2] * k + form[3]

        ks = range(at(low), at(high) + 1)
        return sum(prod(binomial(at(a, k), at(b, k)) for a, b in pairs) for k in ks)

    term = "*".join(f"binomial({text(a)}, {text(b)})" for a, b in pairs)
    limits = (text(form).replace("(0)*k", "0") for form in (low, high))
    cases, vanishes = (
        ProofByCases(Expression.of(f"sum({term}, k, {', '.join(limits)})"), "nm"),
        False,
    )
    with suppress(UnsettledCase, JunkerError):
        cases.prove(0)
        vanishes = True
    assert not vanishes or not any(total(n, m) for n, m in product(range(12), repeat=2))
    for case, offsets in product(cases.recurrences, product(range(4), repeat=2)):
        free = {
            name: case.valid_from.get(name, 0) + j for name, j in zip("nm", offsets, strict=True)
        }
        residue = 0
        for j, factor in enumerate(case.recurrence):
            moved = free | {case.variable: free[case.variable] + j}
            place = (int(value(case.letters[name], **moved)) for name in "nm")
            residue += value(factor, **free) * total(*place)
        assert residue == 0, case


def test_the_option_is_suggested(cli):
    status, out, _ = cli("holonomic", "prove", *HOCKEY)
    assert status == 1 and "Not decided" in out and "--whole m" in out
    assert cli("holonomic", "sum", "k", "--from", "m", "--to", "n").refused("--whole m")
    found = cli("holonomic", "prove", *HOCKEY, "--whole", "m", "--format", "json").facts()
    assert found["proved"] and found["cases"][0].keys() >= {"letters", "recurrence"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([*HOCKEY, "--whole", "k"], "index of a sum"),
        ([*HOCKEY, "--whole", "q"], "no letter"),
        (["1/(n-m-9)", "1/(n-m-9)", "--whole", "m"], "undefined"),
        (["harmonic(n-1)", "0"], "from 0 on"),
        (["fibonacci(n^2)", "fibonacci(n^2)"], "fibonacci(n^2)"),
    ],
)
def test_refusals(cli, arguments, words):
    status, out, err = cli("holonomic", "prove", *arguments)
    assert status and words in out + err


def test_a_sum_with_a_whole_letter_says_where_it_holds():
    found = summation("k^2", "m", "n", whole="m")
    assert found.valid_from == "m"
    for m, gap in product(range(5), repeat=2):
        assert value(found.rhs, n=m + gap, m=m) == sum(k * k for k in range(m, m + gap + 1))
    found = summation("binomial(n,k)*binomial(k,m)", whole="m")
    assert found.valid_from == 0
    for n, m in product(range(7), repeat=2):
        terms = [sum(comb(i, k) * comb(k, m) for k in range(i + 1)) for i in (n, n + 1)]
        assert not sum(value(c, n=n, m=m) * s for c, s in zip(found.recurrence, terms, strict=True))
    assert recurrence("(n-m)!", whole="m").valid_from == "m"


def test_a_sum_that_ends_gets_the_recurrence_of_its_first_values():
    assert recurrence("binomial(m,n)", whole="m").recurrence == ("n - m", "n + 1")
    found = summation("(-1)^k*binomial(m,k)", 0, "n", whole="m")
    assert "and m >= 1" in str(found) and value(found.rhs, n=3, m=7) == -comb(6, 3)
    assert summation("k", "a", "b", whole="a,b").valid_from == "a"
    with pytest.raises(JunkerError, match="--in m --whole n"):
        summation("k", "n", "m", whole="m")


def fibonacci(n):
    low, high = 0, 1
    for _ in range(n):
        low, high = high, low + high
    return low


def harmonic(n):
    return sum((Fraction(1, j) for j in range(1, n + 1)), Fraction())


@settings(max_examples=20)
@given(st.sampled_from([fibonacci, harmonic]), *[st.integers(0, 2)] * 2, st.integers(1, 2))
def test_sums_of_the_two_sequences(sequence, power, shift, step):
    found = summation(f"k^{power}*{sequence.__name__}({step}*k + {shift})", 1, "n")
    for n in range(found.valid_from, 9):
        sums = [
            sum(k**power * sequence(step * k + shift) for k in range(1, i + 1))
            for i in range(n, n + 9)
        ]
        left = sum(value(c, n=n) * s for c, s in zip(found.recurrence, sums, strict=False))
        assert str(found.rhs.to_sympy().subs("n", n)) == str(left)
