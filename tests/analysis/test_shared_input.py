"""What all three companions take: any letter, long numbers, and calls from threads."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from flint import ctx

from junker_tables import curves, holonomic, limits, series
from junker_tables.coefficients.polynomials import Work
from support import commands

WITH_A_LETTER = [
    ("series", "revert", "x - Z*sin(x)", "--terms", "3"),
    ("series", "kamber", "Z*y", "--terms", "2"),
    ("series", "root", "x^2 + x - Z", "--terms", "2"),
    ("curves", "singular", "y^2 = x^3 + Z"),
    ("curves", "common", "x - 1", "y - 2", "x + Z*y"),
    ("holonomic", "ode", "exp(Z*x)"),
    ("holonomic", "series", "exp(Z*x)"),
    ("holonomic", "recurrence", "Z^n"),
    ("holonomic", "sum", "binomial(n, k)*Z^k"),
    ("holonomic", "prove", "sum(binomial(n, k)*Z^k, k)", "(1 + Z)^n"),
    ("holonomic", "relation", "laguerre(n, Z, x)"),
    ("holonomic", "groebner", "N - Z*n"),
]


def typed(arguments, letter):
    return [argument.replace("Z", letter) for argument in arguments]


@pytest.mark.parametrize("arguments", WITH_A_LETTER, ids=lambda a: " ".join(a[:2]))
@pytest.mark.parametrize(("letter", "options"), [("λ", []), ("E", ["--letters", "e,E"])])
def test_any_letter_is_as_good_as_another(cli, arguments, letter, options):
    plain, other = cli(*typed(arguments, "w")), cli(*typed(arguments, letter), *options)
    assert (other.status, other.err) == (0, "")
    assert sorted(other.out.replace(letter, "w")) == sorted(plain.out.replace(letter, "w"))


def test_all_commands_that_read_letters_are_tried():
    have = {name for name, c in commands() if any("--letters" in p.opts for p in c.params)}
    assert have >= {" ".join(arguments[:2]) for arguments in WITH_A_LETTER}


def test_pi_is_pi():
    assert series.revert("π*x + x^2", 2).coefficients[0].to_sympy() == 1 / sympy.pi


@pytest.mark.parametrize("name", ["e", "E"])
def test_eulers_number_gets_a_note(cli, name):
    outcome = cli("series", "revert", f"x - {name}*sin(x)", "--terms", 1)
    assert "exp(1)" in outcome.out
    assert outcome.err.count("\n") == 1 and f"--letters {name}" in outcome.err
    found = series.revert(f"x - {name}*sin(x)", 1, letters=name).coefficients[0].to_sympy()
    assert sympy.cancel(found * (1 - sympy.Symbol(name))) == 1


@pytest.mark.parametrize("form", ["text", "latex", "json"])
@pytest.mark.parametrize(
    "arguments",
    [
        ("series", "revert", "log(x)", "--at", "Z", "--terms", "1"),
        ("series", "revert", "x/Z + sqrt(2)*x^2", "--terms", "1"),
        ("curves", "intersect", "x = Z", "y = 1"),
        ("holonomic", "ode", "exp(Z*x)"),
        ("holonomic", "sum", "Z*binomial(n, k)"),
        ("expand", "Z*a1"),
    ],
    ids=lambda a: " ".join(a[:3]),
)
def test_numbers_longer_than_python_prints(cli, arguments, form):
    outcome = cli(*typed(arguments, "10^5000"), "--format", form)
    assert outcome.status == 0 and "1" + "0" * 5000 in outcome.out


def test_threads_change_neither_the_results_nor_the_settings_of_flint():
    tasks = [
        lambda: series.erfinv("0.3", 300),
        lambda: series.revert("x*exp(x)", 60),
        lambda: series.revert("tan(x)", 7),
        lambda: curves.intersect("x^3 + y^2 = 2", "x*y = 3", digits=40),
        lambda: holonomic.series("asin(x)^2"),
    ] * 4
    before, alone = (ctx.prec, ctx.cap), [task().render("json") for task in tasks]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda task: task().render("json"), tasks)) == alone
    assert (ctx.prec, ctx.cap) == before


def test_common_points_can_be_pickled():
    found = curves.intersect("x^2 + y^2 = 3", "y = x^2")
    copy = pickle.loads(pickle.dumps(found))
    assert (copy.render("json"), copy.svg()) == (found.render("json"), found.svg())


@pytest.mark.parametrize(
    ("command", "text"), [("ode", "besselj(a,x)^4*airyai(x)^4"), ("sum", "binomial(n,k)^16")]
)
def test_a_system_that_is_too_large_is_refused_from_an_estimate(cli, monkeypatch, command, text):
    spent, expect = [], Work.expect
    monkeypatch.setattr(Work, "expect", lambda s, *a: spent.append(s.steps) or expect(s, *a))
    assert cli("holonomic", command, text).refused("steps")
    assert spent[-1] < limits.MAX_POLYNOMIAL_STEPS // 4
