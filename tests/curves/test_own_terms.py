"""Curves with letters, quotients, the user's variables, and high degrees."""

import pickle
import re
from collections import Counter
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import pytest
from definitions import value
from hypothesis import assume, given
from hypothesis import strategies as st

from junker_tables import InputError, limits
from junker_tables.curves import common, intersect, singular
from support import lines, meetings, product_of

small = st.integers(-3, 3)


def polynomials(degree, letters=()):
    powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    factor = small.filter(bool) | st.sampled_from(letters or [1])
    terms = st.dictionaries(st.sampled_from(powers), factor, min_size=2, max_size=4)
    return terms.map(lambda found: " + ".join(f"({c})*x^{i}*y^{j}" for (i, j), c in found.items()))


def test_a_line_through_the_unit_circle(cli):
    arguments = "curves", "intersect", "a*x + b*y = 0", "x^2 + y^2 = 1", "--evaluate", "s11"
    found = cli(*arguments, "--format", "json").facts()
    assert (found["value"], found["condition"]) == ("2*b^2/(a^2 + b^2)", "a^2 + b^2")
    assert "if a^2 + b^2 != 0" in cli(*arguments).out
    assert cli(*arguments, "--plot", "a.svg").refused("letters")
    assert "e[1,0] =" in str(intersect("a1*x + b1*y = 1", "x = y"))


@given(polynomials(2, "ab"), polynomials(2, "ab"), small, small, st.sampled_from(["", "/x", "/b"]))
def test_letters_agree_with_numbers_wherever_the_condition_holds(f, g, a, b, divisor):
    f = f"({f}){divisor}"
    try:
        general = intersect(f, g, evaluate="s112 + a1")
        assume(general.condition and value(general.condition, a=a, b=b))
        numbers = [text.replace("a", f"({a})").replace("b", f"({b})") for text in (f, g)]
        special = intersect(*numbers, evaluate="s112 + a1")
    except InputError:  # a constant, or a common component
        assume(False)
    assert special.count == general.count and special.value == value(general.value, a=a, b=b)
    assert special.elementary == {k: value(n, a=a, b=b) for k, n in general.elementary.items()}


def test_the_condition_keeps_the_points_off_the_divisors():
    assert intersect("y = (x^2-1)/(x-1)", "y = a").condition == "a - 2"
    assert intersect("y = a/x", "y = x").condition == "a"


def test_what_is_evaluated_may_hold_letters_quotients_and_the_users_names():
    assert intersect("x^2 + y^2 = 25", "xy = 12", evaluate="sum(1/x1^2)").value == Fraction(25, 72)
    found = intersect("u^2 + v^2 = 1", "v = x_0", evaluate="sum(u^2)", variables="u,v")
    assert value(found.value, x0=3) == -16
    assert value(intersect("x^2 + y^2 = 1", "y = a", evaluate="a/s11").value, a=3) == Fraction(
        -3, 16
    )
    assert intersect("y - y1 = m*(x - x1)", "x = x1").elementary[0, 1] == "y1"


@pytest.mark.parametrize("names", ["uv", "XY", "wz", "αβ", ("x1", "x2")])
def test_other_variables(cli, names):
    u, v = names
    curves = "curves", "intersect", f"{u}^2 + {v}^2 = 25", f"{u}*{v} = 12"
    usual = cli("curves", "intersect", "x^2 + y^2 = 25", "xy = 12").out
    assert cli(*curves, "--variables", f"{u},{v}") == (0, usual, "")
    status, out, err = cli(*curves)
    assert (status, out) == (0, usual) and f"{u},{v} were taken" in err


def test_a_form_in_other_variables(cli):
    assert singular("X^3*Y + Y^3*Z + Z^3*X").count == 0
    assert singular("Y^2Z = X^3 + aXZ^2", variables="X,Y,Z").conditions[0].endswith("a^3")
    assert cli("curves", "splits", "uv", "--variables", "u,v").out.startswith("The form splits")
    assert cli("curves", "singular", "p^2 + q = k").refused("--variables")
    assert cli("curves", "singular", "u", "--variables", "u").refused("two variables")


def test_the_witch_of_agnesi():
    found = intersect("y = 8/(x^2+4)", "y = x/2")
    assert [(p.x, p.y) for p in found.points if p.real] == [("2", "1")] and found.count == 3


@given(lines(), lines(), lines(1))
def test_no_point_is_given_where_a_divisor_vanishes(first, second, divisors):
    finite, _ = meetings(first, second)
    meetings(first, divisors)
    ((a, b, c),) = divisors
    found = intersect(f"{product_of(first)}/({product_of(divisors)})", product_of(second))
    kept = {(x, y): n for (x, y), n in finite.items() if a * x + b * y + c}
    assert {(Fraction(p.x), Fraction(p.y)): p.multiplicity for p in found.points} == kept
    assert found.left_out == sum(finite.values()) - sum(kept.values())


def test_divisors_count_in_the_other_commands_and_the_plot():
    assert (singular("y^2/x = x^2").count, singular("y^2 = x^3/(2 - x)").count) == (0, 2)
    assert common("y/x = x", "y = x", "y = x^3").count == 1
    found = pickle.loads(pickle.dumps(intersect("v/u = u", "v = u")))
    assert found.svg().count("<circle") == 1


@pytest.mark.parametrize(
    ("curve", "numbers"),
    [
        ("x^14 + y^14 = 1", []),
        ("x^50 + y^50 = 1", []),
        ("y^2 = x^49", [48, 46 * 48]),  # x^p + y^q has (p - 1)(q - 1)
        ("x^20*y^20 = 1", [19 * 39] * 2),
        ("(x^7 + y^7 - 1)*(x^7 - 2y^7 - 3)", [1] * 49),
    ],
)
def test_the_limit_on_the_degree_is_true(curve, numbers):
    assert [point.multiplicity for point in singular(curve).points] == numbers


@given(polynomials(3), polynomials(2))
def test_both_ways_to_the_singular_points_agree(f, g):
    try:
        usual = singular(f"({f})*({g})")
    except InputError:  # a multiple component
        assume(False)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, "MAX_CURVE_POINTS", 0)
        assert singular(f"({f})*({g})").points == usual.points


def test_fourteen_lines():
    factors = [(1, k, k * k * k % 11) for k in range(14)]
    pairs = Counter(
        (Fraction(b * f - c * e, e - b), Fraction(c - f, e - b))
        for (_, b, c), (_, e, f) in combinations(factors, 2)
    )
    found = {
        (Fraction(p.x), Fraction(p.y)): p.multiplicity for p in singular(product_of(factors)).points
    }
    through = {n * (n - 1) // 2: n for n in range(2, 15)}
    assert found == {place: (through[n] - 1) ** 2 for place, n in pairs.items()}


def test_long_conditions_are_left_to_json(cli):
    arguments = "curves", "singular", "x^9 + y^9 = 1"
    assert len(cli(*arguments).out) < 200
    assert len(cli(*arguments, "--format", "json").facts()["conditions"]) == 64


@pytest.mark.parametrize("other", ["x + y = 1", "y = 1", "x = y", "(x + 2y)^7 = (1 + x - y)^6"])
def test_the_plot_holds_the_loop_and_the_whole_legend(other):
    root = ElementTree.fromstring(intersect("x^3 + y^3 = 3xy", other).svg())
    ticks = root.find("{*}g[@class='ticks']").findall("{*}text")[:-2]
    for anchor, axis in ("middle", "x"), ("end", "y"):
        (a, p), *_, (b, q) = [
            (float(t.text), float(t.get(axis))) for t in ticks if t.get("text-anchor") == anchor
        ]
        assert all(0 < p + (edge - a) * (q - p) / (b - a) < 600 for edge in (0, 2 ** (2 / 3)))
    legend = " ".join(text.text for text in root.findall("{*}text"))
    assert len(re.findall("= 0", legend)) == 2 and "..." not in legend
