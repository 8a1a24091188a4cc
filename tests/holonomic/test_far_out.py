"""Claims that fail only where an argument changes sign, however far out, against brute force."""

import re
from fractions import Fraction
from itertools import product
from math import comb, factorial, prod
from random import Random

import pytest
from definitions import value
from flint import fmpq_mpoly_ctx

from junker_tables import JunkerError
from junker_tables.coefficients.factoring import factorization
from junker_tables.holonomic import prove, recurrence, summation
from junker_tables.holonomic.cell_decomposition import cells, offsets
from junker_tables.holonomic.expression_reader import Expression
from junker_tables.holonomic.numeric_check import NumericCheck


def seeds(quick, count):
    return [pytest.param(s, marks=[pytest.mark.sweep] * (s >= quick)) for s in range(count)]


def binomial(a, b):
    return 0 if b < 0 else comb(a, b) if a >= 0 else (-1) ** b * comb(b - a - 1, b)


def inverse_factorial(u):
    return Fraction(1, factorial(u)) if u >= 0 else 0


def rising(a, length):
    return prod(range(a, a + length))


# Each pair is equal for general u and m. For whole ones it is only while u >= 0.
SWITCHES = [
    ("binomial({u},{u})", "1", lambda u, m: (binomial(u, u), 1)),
    ("binomial({u}+1,{u})", "({u}+1)", lambda u, m: (binomial(u + 1, u), u + 1)),
    (
        "binomial({u}+2,{u})",
        "pochhammer({u}+1,2)/2",
        lambda u, m: (binomial(u + 2, u), rising(u + 1, 2) // 2),
    ),
    (
        "binomial({u},{u})/gamma(m+1)",
        "1/factorial(m)",
        lambda u, m: (binomial(u, u) * inverse_factorial(m), inverse_factorial(m)),
    ),
]
CARRIERS = [
    ("1", "1", lambda n, m: 1),
    ("binomial(-1,m)", "(-1)^m", lambda n, m: (-1) ** m),
    ("pochhammer(-2-m,m)", "(-1)^m*(m+2)!/2", lambda n, m: rising(-2 - m, m)),
    ("sum(binomial(n,k),k,0,n)", "2^n", lambda n, m: 2**n),
]


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("seed", seeds(8, 70))
def test_what_fails_far_out_is_refuted(seed, whole):
    random = Random(seed)
    offset = random.choice([random.randint(40, 70), random.randint(70, 300)])
    slopes = {"m": -random.randint(1, 3), "n": random.choice([0, 0, 1, -1])}
    slopes["r"] = random.choice([0, 0, 0, 2, -1])
    u = f"({offset}" + "".join(f" + ({c})*{name}" for name, c in slopes.items() if c) + ")"
    (left, right, switch), (one, two, carrier) = random.choice(SWITCHES), random.choice(CARRIERS)
    named = ("m,r" if slopes["r"] else "m") if whole else None
    found = prove(
        f"{one}*{left.format(u=u)}", f"{two}*{right.format(u=u)}", variable="n", whole=named
    )
    assert found.status == "false", (u, left, one, str(found))
    at = {name: int(found.counterexample.get(name, 0)) for name in slopes}
    sides = switch(offset + sum(c * at[name] for name, c in slopes.items()), at["m"])
    sides = [side * carrier(at["n"], at["m"]) for side in sides]
    assert sides[0] != sides[1]
    assert sides == [Fraction(found.counterexample[side]) for side in ("left", "right")]


@pytest.mark.parametrize(
    ("u", "fails"),
    [
        ("54-m", lambda m, r: m > 54),
        ("10^30-m", lambda m, r: m > 10**30),
        ("200-m^2+50m", lambda m, r: m > 53),
        ("m^3-140m^2+4899m", lambda m, r: m == 70),
        ("60-m*r", lambda m, r: m * r > 60),
    ],
)
def test_arguments_of_any_degree(u, fails):
    found = prove(f"binomial(-1,m)*binomial({u},{u})", "(-1)^m", variable="n")
    assert fails(int(found.counterexample["m"]), int(found.counterexample.get("r", 0)))


def test_a_letter_taken_for_whole_is_covered_by_the_cases(monkeypatch):
    monkeypatch.setattr(NumericCheck, "at_whole_counts", lambda *_: None)
    found = prove("binomial(-1,m)*binomial(54-m,54-m)", "(-1)^m", variable="n")
    assert int(found.counterexample["m"]) > 54
    assert prove("binomial(-1,m)", "(-1)^m", variable="n").assumptions == (
        "This takes m to be a whole number from 0 on.",
    )


def test_what_the_cases_leave_open_is_not_proved():
    found = prove("binomial(-1,m)*gamma(60-m)", "(-1)^m*(59-m)!", variable="n")
    assert found.status == "not decided"


CURVED = ["binomial(m,2)", "2^m", "m^9", "binomial(m,3)", "binomial(m+1,4)"]


@pytest.mark.parametrize("seed", seeds(1, 24))
def test_no_result_rests_on_a_sign_change_that_is_not_located(seed):
    random, grows = Random(seed), CURVED[seed % len(CURVED)]
    last = random.randint(64, 200)
    u = re.sub(r"(?<![a-z])m(?![a-z])", f"({last})", grows) + f" - {grows}"
    term = f"binomial(-1,m)*binomial({u},{u})"  # which is 0 for m > last
    assert not prove(term, "(-1)^m", variable="n").proved
    for false in (
        lambda: summation(f"binomial(n,k)*{term}"),
        lambda: recurrence(f"2^n*({term} - (-1)^m) + 1"),
    ):
        with pytest.raises(JunkerError):
            false()


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sin(m)", "sin(m)"),
        ("x^binomial(m,2)", "x^binomial(m,2)"),
        ("binomial(2000-2^m,m)", "binomial(2000-2^m,m)"),
        ("(m^2+1)!", "(m^2+1)*(m^2)!"),
        ("(m+1)/(m-3)", "(1+4/(m-3))"),
    ],
)
def test_what_holds_whatever_a_part_is_stays_proved(left, right):
    found = prove(f"binomial(-1,m)*{left}", f"(-1)^m*{right}", variable="n")
    assert found.proved
    assert ("divisor 0" in found.assumptions[-1]) == ("/" in left)


@pytest.mark.sweep
def test_a_sum_is_proved_wherever_its_formula_has_a_value():
    found = summation("binomial(n,k)*binomial(k,m)*(-1)^k")
    assert "divisor 0" in found.assumptions[-1] and "large" not in str(found)
    assert summation("binomial(n,k)*binomial(-1,m)*2^(m^2)").closed_form


@pytest.mark.parametrize("seed", seeds(2, 20))
def test_a_counterexample_names_the_letters_that_it_needs(seed):
    random = Random(seed)
    at, gap = random.randint(30, 200), random.randint(0, 9)
    only = "*".join(f"binomial({u},{u})*binomial(-({u}),-({u}))" for u in (f"r-m-{gap}", f"m-{at}"))
    found = prove(only, "0", variable="n").counterexample
    assert found == {"n": "0", "m": str(at), "r": str(at + gap), "left": "1", "right": "0"}
    never = f"binomial(m-{at},m-{at})*binomial({at}-1-m,{at}-1-m)"
    assert prove(never, "0", variable="n").status == "not decided"


@pytest.mark.parametrize("seed", seeds(3, 20))
def test_a_recurrence_names_where_it_fails(seed):
    random = Random(seed)
    offset, slope = random.randint(45, 400), random.randint(1, 3)
    u = f"{offset}+m-{slope}*n"
    found = recurrence(f"binomial({u},{u})*2^n")
    (remark,) = found.assumptions
    at = dict(part.split(" = ") for part in remark.split("fails at ")[1][:-1].split(", "))
    n, m = int(at["n"]), int(at["m"])
    terms = (binomial(*[offset + m - slope * i] * 2) * 2**i for i in (n, n + 1))
    assert sum(value(c, n=n, m=m) * s for c, s in zip(found.recurrence, terms, strict=True))


@pytest.mark.parametrize("offset", [4, 54, 300])
def test_no_sum_is_given_that_fails_for_all_large_whole_letters(offset):
    with pytest.raises(JunkerError, match="contradict"):
        summation(f"binomial(n,k)*binomial(-1,m)*binomial({offset}-m,{offset}-m)")


@pytest.mark.parametrize("seed", seeds(5, 40))
def test_every_cell_has_a_place(seed):
    random = Random(seed)
    forms = [[random.randint(-1, 1), random.randint(-1, 1), random.randint(-60, 60)] for _ in "abc"]
    text = "*".join("gamma(({})*n + ({})*m + ({}))".format(*form) for form in forms)

    def signs(n, m):
        return tuple(a * n + b * m + c > 0 for a, b, c in forms)

    found = {signs(**place) for place in cells([Expression.of(text).tree], {"n": 0, "m": 0})}
    assert found == {signs(n, m) for n, m in product(range(190), repeat=2)}


def test_an_offset_costs_no_cases():
    left, right = "sum(binomial(k,m+{0}),k,0,n+{0})", "binomial(n+{0}+1,m+{0}+1)"
    assert offsets(Expression.of("binomial(n+450,m)").tree, "nm") == {"n": 450, "m": 0}
    near, far = (prove(left.format(k), right.format(k), whole="m") for k in (0, 450))
    assert far.proved and len(far.cases) <= 2 * len(near.cases)


def test_an_offset_that_the_claim_needs_is_kept():
    assert prove(
        "binomial(n+45,n+45)*binomial(n+45,m)*(n+44)!", "binomial(n+45,m)*gamma(n+45)", whole="m"
    )
    assert prove("binomial(m+45,m+45)*binomial(0,m+45)", "0", variable="n", whole="m")


@pytest.mark.parametrize("seed", seeds(3, 20))
def test_long_products_are_factored_as_by_flint(seed):
    random, letters = Random(seed), fmpq_mpoly_ctx.get(("x", 3)).gens()
    forms = [sum(random.randint(-2, 2) * x for x in letters) + letters[0] * 5 for _ in range(3)]
    given = prod(random.choice(forms) + random.randint(-4, 4) for _ in range(17))
    given *= letters[0] * letters[1] + random.randint(1, 9)
    assert {(str(f), k) for f, k in factorization(given)} == {
        (str(f), k) for f, k in given.factor()[1]
    }
