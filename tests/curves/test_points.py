import re
from collections import Counter
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import mpmath
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from junker_tables import parse
from junker_tables.curves import intersect, splits
from support import functions, lines, meetings, product_of

CIRCLE = "x^2 + y^2 = 25"


def facts(cli, *arguments):
    return cli("curves", *arguments, "--format", "json").facts()


def places(found):
    return [(point["x"], point["y"], point["multiplicity"]) for point in found["points"]]


def test_circle_and_hyperbola(cli):
    found = facts(cli, "intersect", CIRCLE, "x*y = 12", "--evaluate", "s11 + s22")
    assert (found["count"], found["at_infinity"], found["value"]) == (4, 0, "100")
    assert [found["elementary"][key] for key in ("1,0", "2,0", "1,1")] == ["0", "-25", "-48"]
    assert places(found) == [("-4", "-3", 1), ("-3", "-4", 1), ("3", "4", 1), ("4", "3", 1)]


def test_two_circles_meet_at_infinity_and_share_an_x(cli):
    found = facts(cli, "intersect", CIRCLE, "(x-6)^2 + y^2 = 25")
    assert (found["count"], found["at_infinity"], found["leading"]) == (2, 2, "0")
    assert places(found) == [("3", "-4", 1), ("3", "4", 1)]


def test_a_tangent(cli):
    assert places(facts(cli, "intersect", "y = (x-1)^2", "y = 0")) == [("1", "0", 2)]
    assert "with multiplicity" in cli("curves", "intersect", "y = (x-1)^2", "y").out


def test_thirty_five_points_with_every_digit_right():
    curves = "3x^3*y + 5x*y^6 + 2 = 0", "x^5 + y^5 = 1"
    found = intersect(*curves, evaluate="s11111", digits=30)
    assert (found.count, len(set(found.points)), found.value) == (35, 35, 30)
    assert intersect(*curves, evaluate="p[0,5]").value == 5
    equations = [lambda x, y: 3 * x**3 * y + 5 * x * y**6 + 2, lambda x, y: x**5 + y**5 - 1]
    for point in found.points:
        with mpmath.workdps(60):
            start = [mpmath.mpmathify(text.replace("*I", "j")) for text in (point.x, point.y)]
            for text, exact in zip(
                (point.x, point.y), mpmath.findroot(equations, start), strict=True
            ):
                parts = [abs(part) for part in (exact.real, exact.imag) if abs(part) > 1e-50]
                wanted = [mpmath.nstr(part, 30, strip_zeros=False) for part in parts]
                assert re.findall(r"[0-9.]+", text) == wanted


@pytest.mark.parametrize(
    ("f", "g", "first"),
    [
        ("x^2 - 2", "y^2 + 3", ("-1.414", "-1.732*I")),
        ("2x = 1", "y^2 = 2", ("1/2", "-1.414")),
        ("16x^2 - 8x + 2", "y", ("0.2500 - 0.2500*I", "0")),
        ("x^2 = 2e-60", "y = x + 1", ("-1.414e-30", "1.000")),
        ("x^4 + 3x^2 + 1", "y = x^2", ("-1.618*I", "-2.618")),
    ],
)
def test_coordinates_are_exact_where_rational(f, g, first):
    point = intersect(f, g, digits=4).points[0]
    assert (point.x, point.y) == first and not point.exact


def test_a_tie_in_rounding_ends():
    assert intersect("16x^2 - 8x + 2", "y", digits=1).points[0].x[:3] in ("0.2", "0.3")


@given(lines(), lines(), functions(most=6))
def test_products_of_random_lines(first, second, function):
    finite, far = meetings(first, second)
    found = intersect(product_of(first), product_of(second), evaluate=function[0])
    assert (found.count, found.at_infinity) == (finite.total(), far.total())
    assert {(Fraction(p.x), Fraction(p.y)): p.multiplicity for p in found.points} == finite
    assert sorted(p.multiplicity for p in found.points_at_infinity) == sorted(far.values())
    assert found.value == parse(function[0]).evaluate(finite.elements())
    for (i, j), value in found.elementary.items():
        assert i + j > 4 or value == parse(f"e[{i},{j}]").evaluate(finite.elements())


def test_the_leading_resultant_is_sylvesters():
    x, y = sympy.symbols("x y")
    f, g = x**3 / 2 + 2 * x * y**2 - y**3 + x, 3 * x**3 - x**2 * y + 5 * y**3 / 7 + 1
    leading = sympy.resultant((f - x).subs(y, 1), (g - 1).subs(y, 1))
    assert intersect(f, sympy.Eq(g, 0)).leading == leading


def test_forms_and_curves_that_meet_only_at_infinity():
    assert intersect("x^2 + y^2 - 25z^2", "xy = 12z^2").count == 4
    found = intersect("x", "x - 1", evaluate="r + a1 + 3")
    assert (found.count, found.at_infinity, found.value, found.elementary) == (0, 1, 3, {})
    assert intersect("z", "xy^2 - 1").at_infinity == 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["x^2 - y^2", "(x - y)*(x + 3)"], "common component x - y = 0"),
        (["5", "x"], "constant"),
        (["x - x", "x"], "constant"),
        (["1/x", "y"], "not a curve"),
        (["x^(1/2)", "y"], "no polynomial"),
        (["sin(x)", "y"], "unknown function"),
        (["x + z^2", "y"], "not homogeneous"),
        (["a*x^12", "y"], "with letters"),
        (["x2 + y", "y"], "x^2"),
        (["x^1000000", "y"], "limit of 50"),
        (["9^9^9^9*x", "y"], "digits"),
        (["x^13 - y", "y^13 - x"], "limit of 150"),
        (["x^12 - 1e999*y", "y^12 - x"], "shorter numbers"),
        (["x", "y", "--evaluate", "a3"], "third series"),
        (["x", "y", "--digits", "99999999"], "limit"),
        (["x", "y", "--plot", "a.png"], ".svg"),
        (["x", "y", "--plot", "a.svg", "--window", "1,0,0,1"], "empty"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("curves", "intersect", *arguments).refused(words)


def test_the_plot_follows_the_curves(cli):
    options = ["--plot", "new/a.svg", "--window", "-6,6,-6,6"]
    assert cli("curves", "intersect", CIRCLE, "-(x - 3)^2", *options).status == 0
    root = ElementTree.fromstring(Path("new/a.svg").read_text())
    dots = [(dot.get("cx"), dot.get("cy")) for dot in root.findall("{*}circle")]
    assert dots == [("450.0", "500.0"), ("450.0", "100.0")]
    circle, line = (
        [(float(x), float(y)) for x, y in re.findall(r"([0-9.]+) ([0-9.]+)", path.get("d"))]
        for path in root.findall("{*}path")
    )
    assert len(circle) > 500 and all(
        abs(abs(x - 300 + 1j * (y - 300)) - 250) < 0.2 for x, y in circle
    )
    assert {x for x, _ in line} == {450.0}


@pytest.mark.parametrize("other", ["y = 5", "y = 9", "x*y = 12", "z"])
def test_the_plot_finds_a_window(other):
    root = ElementTree.fromstring(intersect(CIRCLE, other).svg())
    assert len(root.find("{*}path").get("d")) > 1000


@pytest.mark.parametrize(
    "form", ["1 - x^2", "x^2 + y^2", "x^3 + y^3 + z^3 - 3xyz", "x^2*(y - 1)^3", "x", "xyz"]
)
def test_forms_that_split(cli, form):
    outcome = cli("curves", "splits", form, "--format", "json")
    assert outcome.err == "Note: xyz was read as x*y*z.\n" * ("xyz" in form)
    assert outcome._replace(err="").facts() == {"splits": True}


def test_junkers_relation_is_named(cli):
    found = facts(cli, "splits", "1 + x^2 + y^2")
    assert (found["splits"], found["relation"], found["value"]) == (False, "II22", "-4")


@pytest.mark.parametrize("form", ["y - x^2", "x^5 + y^5 + 1", "(1 + xy)^2*(x + 1)", "y^2 - x^5"])
def test_the_failing_relation_is_one_and_fails(form):
    found, (x, y) = splits(form), sympy.symbols("x y")
    relation = parse(found.relation, "elementary")
    assert not found.splits and not relation.to("monomial", points=found.degree)
    moved = sympy.S(form.replace("xy", "x*y")).subs(
        {x: x + found.origin[0], y: y + found.origin[1]}
    )
    a = Counter(sympy.Poly(moved / moved.subs({x: 0, y: 0}), x, y).as_dict())
    value = sum(n * sympy.prod(a[part] for part in parts) for parts, n in relation.terms().items())
    assert value == found.value != 0


@given(lines(), st.integers(-3, 3))
def test_lines_split_and_a_conic_among_them_does_not(factors, c):
    assume(c)
    assert splits(product_of(factors)).splits
    assert not splits(f"{product_of(factors)}*(x*y + ({c}))").splits
