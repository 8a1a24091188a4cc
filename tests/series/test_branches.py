"""Inverses and expansions on a branch cut, against the principal values of mpmath."""

import pickle
from random import Random

import mpmath
import pytest
import sympy

from junker_tables import JunkerError, holonomic
from junker_tables.series import revert

x = sympy.Symbol("x")


def seeds(quick, count):
    return [pytest.param(s, marks=[pytest.mark.sweep] * (s >= quick)) for s in range(count)]


def numeric(text):
    return sympy.lambdify(x, sympy.S(text), "mpmath")


def number(formula):
    return mpmath.mpmathify(sympy.N(formula.to_sympy(), mpmath.mp.dps))


def inverts(text, found, direction):
    """Whether the series takes f(x) back to x, for an x in this direction."""
    far, small = "inf" in found.at, mpmath.mpf(10) ** -12
    step = direction / small if far else direction * small
    y = numeric(text)(step + (0 if far else number(found.at)))
    y -= 0 if found.value == "inf" else number(found.value)
    coefficients = [*map(number, found.coefficients)]
    s = step / coefficients[0]
    s *= (y / number(found.scale) / s**found.order) ** (mpmath.mpf(1) / found.order)
    total = sum(c * s**k for c, k in zip(coefficients, found.powers, strict=True))
    return abs(total / step - 1) < small ** (len(coefficients) - 0.5)


def check(text, at, terms):
    found = revert(text, terms, at=at)
    with mpmath.workdps(14 * (terms + abs(found.order)) + 100):
        side = -1 if at == "-inf" or found.directions == ("-1",) else 1
        roots = [
            side * mpmath.expjpi(mpmath.mpf(2 * j) / found.order) for j in range(abs(found.order))
        ]
        offered = [*map(number, found.directions)] or roots
        assert all(inverts(text, found, direction) for direction in offered), (text, str(found))
        if at in ("-inf", "+inf"):
            assert found.branches == 1 and offered == [side], text
        elif at == "inf":
            assert found.branches == sum(inverts(text, found, root) for root in roots), text
        elif not found.directions:
            assert inverts(text, found, -1), text
    assert bool(found.directions) == bool(found.assumptions)
    return found


@pytest.mark.parametrize("seed", seeds(8, 80))
def test_at_both_infinities(seed):
    random = Random(seed)
    c, power = random.randint(1, 5), random.choice([1, 2, 2, 4, 5])
    cut = random.choice(
        [f"sqrt(x^2 + {c})", f"sqrt(x^4 + {c}*x)", f"(x^6 + {c})^(1/3)", f"atan({c}*x)"]
    )
    text = random.choice([f"x^{power}*{cut}", f"x^{power + 2} + {cut}", f"x^2 + {cut}/x^15"])
    check(text, random.choice(["inf", "-inf"]), 22 if "x^15" in text else 8)


@pytest.mark.parametrize("seed", seeds(8, 80))
def test_at_a_point_on_a_cut(seed):
    random = Random(seed)
    at = random.choice([0, 2])
    t = f"(x - {at})"
    lean = f"{random.choice(['+', '-'])} I*{t}^{random.choice([1, 1, 3, 45])}"
    cut = random.choice(["sqrt(-1 {})", "log(-1 {})", "(-4 + {t} {})^(3/2)"]).format(lean, t=t)
    found = check(f"{t}^({random.choice([-2, -1, 1, 2, 3])})*{cut}", at, 3)
    assert found.directions


def test_the_one_branch_is_named(cli):
    arguments = "series", "revert", "x*sqrt(x^2+1)", "--at", "-inf", "--terms", 3
    assert cli(*arguments).out.splitlines()[1:] == [
        "with s = -sqrt(-y).",
        "This holds for large negative x.",
    ]
    facts = cli(*arguments, "--format", "json").facts()
    assert (facts["branches"], facts["directions"]) == (1, ["-1"])
    assert facts["assumptions"] == ["This holds for large negative x."]
    assert revert("sqrt(x^4+1)", at="inf").branches == 2


@pytest.mark.parametrize("seed", seeds(4, 40))
def test_a_signed_infinity_has_the_branch_that_tends_to_it(seed):
    random = Random(seed)
    power, c = random.choice([2, 3, 4, -2, -3]), random.choice([1, -1, 2, -3])
    text = f"({c})*x^({power}) + x^({power - random.randint(1, 3)})"
    assert check(text, "inf", 4).branches == abs(power)
    for at, side in ("-inf", -1), ("+inf", 1):
        root = str(check(text, at, 4)).splitlines()[1].removeprefix("with s = ")[:-1]
        y = sympy.S(text).subs(x, side * 10**6)
        assert abs(sympy.N(sympy.S(root).subs("y", y)) / (side * 10**6) - 1) < 1e-3


@pytest.mark.parametrize("text", ["sqrt(x^4+x^2)", "x^2+1/x"])
def test_only_the_negative_root_tends_to_minus_infinity(text):
    assert "with s = -sqrt(y)." in str(check(text, "-inf", 4))


def test_a_late_coefficient_decides():
    assert check("x^2 + sqrt(x^2+1)/x^50", "inf", 55).branches == 1
    assert revert("x + x^50*sqrt(-1-I*x)", 55).directions == ("-1",)
    with pytest.raises(JunkerError, match="contradict"):
        revert("x + x^50*sqrt(-1-I*x^2)", 55)


def test_a_letter_may_decide():
    assert "fails at a = -" in revert("x*sqrt(-1+I*a*x)", 3).assumptions[-1]
    assert revert("x*sqrt(x^2+a)", 3, at="inf").assumptions == ("This holds for large positive x.",)


def test_an_inverse_from_before_there_were_directions():
    found = revert("x - sin(x)", 3)
    text = str(found)
    for name in "directions", "_lost", "_remarks":
        del vars(found)[name]
    assert str(pickle.loads(pickle.dumps(found))) == text


@pytest.mark.parametrize("seed", seeds(4, 30))
def test_the_side_of_an_expansion(seed):
    random = Random(seed)
    power, sign = random.choice([2, 13, 41, 60, 120]), random.choice([1, -1])
    first = random.choice(["1", "exp(x)", "1/x"])
    text = f"{first} + x^{power}*{random.choice(['sqrt', 'log'])}(-1 + ({sign})*I*x)"
    if first == "1/x" and sign < 0:
        with pytest.raises(JunkerError, match="branch cut"):
            holonomic.series(text, 2)
        return
    found, all_of_it = holonomic.series(text, 2), holonomic.series(text, power + 3)
    with mpmath.workdps(10 * power + 100):
        t = sign * mpmath.mpf(10) ** -8
        pairs = [*enumerate(map(number, all_of_it.coefficients), int(found.start))]
        errors = [abs(numeric(text)(u) - sum(c * u**k for k, c in pairs)) for u in (t, -t)]
        assert errors[0] < abs(t) ** (power + 1) < errors[1]
    results = [found] if first == "1/x" else [found, holonomic.ode(text)]
    for said in (" ".join(result.assumptions) for result in results):
        assert ("small positive x" if first == "1/x" else "branch cut") in said
        assert ("fail for x > 0" in said) == (sign < 0)


@pytest.mark.parametrize(
    ("arguments", "condition"),
    [
        (["series", "exp(sqrt(x))"], "small positive x"),
        (["series", "sqrt(1-x)", "--at", 1], "small positive 1 - x"),
        (["series", "sqrt(x^2+1)", "--at", "-inf"], "small positive -1/x"),
        (["groebner", "K*N - K - 1", "(n+1-k)*N - (n+1)", "--sum", "k"], "0 for almost all k"),
    ],
)
def test_conditions_are_in_the_json(cli, arguments, condition):
    assert condition in cli("holonomic", *arguments).out
    assert condition in cli("holonomic", *arguments, "--format", "json").facts()["assumptions"][0]
