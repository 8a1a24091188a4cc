import json
from fractions import Fraction
from itertools import combinations
from math import prod
from random import Random

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from sympy.polys.matrices import DomainMatrix

from junker_tables import parse
from junker_tables.curves import common, doubly_symmetric, formulas, intersect, singular, splits
from support import lines, meetings, product_of

CIRCLE, HYPERBOLA = "x^2 + y^2 = 25", "x*y = 12"
x, y, t, u, v = sympy.symbols("x y t u v")


def values(found, **letters):
    return [condition.to_sympy().subs(letters) for condition in found.conditions]


def vanishing(conditions):
    return next((i for i, value in enumerate(conditions) if value), len(conditions))


@given(lines(), lines(), lines())
def test_three_products_of_random_lines(first, second, third):
    finite, far = meetings(first, second)
    found = common(*map(product_of, (first, second, third)))
    psi = [prod(a * x + b * y + c for a, b, c in third) for x, y in finite.elements()]
    shared = {p for p, value in zip(finite.elements(), psi, strict=True) if not value}
    assert (found.count, found.distinct) == (psi.count(0), len(shared))
    conditions = list(map(Fraction, found.conditions))
    assert vanishing(conditions) == found.count and len(conditions) == len(psi)
    if not far:
        leading = prod(a * e - b * d for a, b, _ in first for d, e, _ in second)
        sums = [sum(map(prod, combinations(psi, k))) for k in range(len(psi), 0, -1)]
        assert conditions == [leading ** len(third) * value for value in sums]


def test_irrational_points_a_tangency_and_points_at_infinity(cli):
    assert common("x^2 - 2", "y^2 - 2", "x - y").count == 2
    arguments = "curves", "common", "y = x^2", "y", "x"
    found = json.loads(cli(*arguments, "--format", "json").out)
    assert (found["count"], found["distinct"], found["conditions"]) == (2, 1, ["0", "0"])
    assert "with multiplicity" in cli(*arguments).out.splitlines()[0]
    circles = common(CIRCLE, "(x-6)^2 + y^2 = 25", "x^2 + (y-4)^2 = 9")
    assert (circles.count, circles.at_infinity) == (1, 2)


@given(st.lists(st.integers(-3, 3), min_size=9, max_size=9), st.integers(-4, 4), st.integers(1, 3))
@pytest.mark.sweep
def test_letters_agree_with_numbers(c, a, p):
    curves = [
        f"a*x^2 + ({c[0]})*x*y + y^2 + ({c[1]})*x + ({c[2]})",
        f"x^{p} + ({c[3]})*y^{p} + ({c[4]})*y + a + ({c[5]})",
        f"x^2 + (a + ({c[6]}))*y^2/2 + ({c[7]})*x + ({c[8]})",
    ]
    assume(common(*curves).leading.to_sympy().subs("a", a))
    numbers = common(*(curve.replace("a", f"({a})") for curve in curves))
    assert values(common(*curves), a=a) == values(numbers)


def test_three_general_lines_give_their_determinant():
    (condition,) = common(*(f"a{i} x + b{i} y + c{i}" for i in range(3))).conditions
    matrix = sympy.Matrix(3, 3, lambda i, j: sympy.Symbol(f"{'abc'[j]}{i}"))
    assert sympy.expand(condition.to_sympy() - matrix.det()) == 0


def test_letters_and_points_at_infinity():
    found = common(CIRCLE, "(x-6)^2 + y^2 = 25", "x^2 + (y-a)^2 = 9")
    assert found.count is None
    assert found.conditions == ("(a + 4)^2*(a - 4)^2", "2*(a^2 + 16)")


def test_known_points_are_set_aside(cli):
    pencil = CIRCLE, HYPERBOLA, "y - 4 = k*(x - 3)"
    assert common(*pencil).conditions[0] == "0"
    assert common(*pencil, known=[(3, 4)]).conditions[0] == "(k + 1)*(k - 1)*(3*k - 4)"
    arguments = "curves", "common", CIRCLE, HYPERBOLA, "x + y = -7", "--format", "json"
    assert json.loads(cli(*arguments, "--known", "-3,-4").out)["count"] == 1
    assert json.loads(cli(*arguments, "--known", "-3,-4", "--known", "(-4, -3)").out)["count"] == 0
    assert cli(*arguments, "--known", "3,4").refused("(3, 4)", "not on all three")
    assert cli(*arguments, "--known", "3").refused("two coordinates")


def test_a_known_point_of_contact_counts_in_full():
    found = common("y = x^2", "y = 2x^2 - y^2", "y = k*x", known=[(0, 0)])
    assert len(found.conditions) == 2
    assert sympy.solve(values(found)[0]) == [-1, 1]


def test_brills_divisor_is_taken_from_the_first_condition_alone():
    """§17 divides them all: see docs/errata.md."""
    found = common("y = x^2", "y = a*x", "x + y", known=[(0, 0)])
    assert found.conditions[0].to_sympy().subs("a", 0) != 0
    second = common("y = x^2 - x*y", "y = a*x + y^2", "x + 2y", known=[(0, 0)])
    assert values(second, a=0)[1] != 0  # so it is no multiple of ρ = a


@pytest.mark.parametrize(
    ("curve", "count", "points"),
    [
        ("x^2 + y^2 - 1", 0, []),
        ("x + 1", 0, []),
        ("y^2 = x^3 + x^2", 1, ["0 0 1"]),
        ("y^2 = x^3", 2, ["0 0 1"]),
        ("y = x^3", 2, ["0 1 0"]),
        ("x^2 - 1", 1, ["0 1 0"]),
        ("xyz", 3, ["0 0 1", "0 1 0", "1 0 0"]),
        ("x^3 - y^3", 4, ["0 0 1"]),
        ("x^2*y^2 = 1", 6, ["0 1 0", "1 0 0"]),
        ("(x^2 + y^2)^2 = x^2 - y^2", 3, ["0 0 1", "-1.0*I 1 0", "1.0*I 1 0"]),
    ],
)
def test_singular_points(curve, count, points):
    found = singular(curve, digits=2)
    assert [f"{p.x} {p.y} {p.z}" for p in found.points] == points
    assert (found.count, found.distinct) == (count, len(points))
    assert vanishing(values(found)) == count
    assert ("Milnor" in str(found)) == (count > len(points))


@given(lines(5))
def test_the_singular_points_of_lines_are_where_they_meet(factors):
    through = {}
    for (i, one), (j, two) in combinations(enumerate(factors), 2):
        finite, far = meetings([one], [two])
        through.setdefault((*finite, None, *far), set()).update({i, j})
    found = singular(product_of(factors))
    assert found.distinct == len(through)
    assert found.count == sum((len(meeting) - 1) ** 2 for meeting in through.values())


def test_discriminants():
    assert singular("y^2 = x^3 + ax + b").conditions[0] == "432*(4*a^3 + 27*b^2)"
    (conic,) = values(singular("a x^2 + 2b xy + c y^2 + 2d x + 2e y + f"))
    a, b, c, d, e, f = sympy.symbols("a:f")
    assert sympy.expand(conic - 8 * sympy.Matrix([[a, b, d], [b, c, e], [d, e, f]]).det()) == 0
    node = singular("y^2 = x^2*(x + 1) + a*y^3", known=[(0, 0)])
    assert sympy.solve(values(node)[0]) == sympy.solve(27 - 27 * a**2)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["singular", "(x - y)^2*x"], "multiple component x - y = 0"),
        (["singular", "x*y", "--known", "1,0"], "not a singular point"),
        (["singular", "x^51 + y^14 + 1"], "limit of 50"),
        (["common", "x*y", "x*(y - 1)", "y"], "common component x = 0"),
        (["common", "x^5 + a", "y^5", "x^5 + y"], "add up to 12"),
        (["formulas", "0", "2"], "from 1 on"),
        (["formulas", "9", "9"], "limit"),
        (["doubly-symmetric", "4", "4"], "limit"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("curves", *arguments).refused(words)


def general(name, degree):
    return sum(
        sympy.Symbol(name + ("1" * i + "2" * j or "0")) * x**i * y**j
        for i in range(degree + 1)
        for j in range(degree + 1 - i)
    )


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 2), (2, 1), (1, 3), (2, 2), (2, 3)])
def test_formulas_against_elimination(m, n):
    """§12a: eliminate x and y from f, g and t = x + vy."""
    found, r = formulas(m, n).functions, m * n
    f, g = (general(name, degree).subs(x, t - v * y) for name, degree in (("a", m), ("b", n)))
    lower = sympy.ZZ[tuple(sorted((f + g).free_symbols - {y}, key=str))]
    rows = [
        [0] * shift + sympy.Poly(form, y).all_coeffs() + [0] * (count - 1 - shift)
        for form, count in ((f, n), (g, m))
        for shift in range(count)
    ]
    sylvester = DomainMatrix([list(map(lower, row)) for row in rows], (m + n, m + n), lower)
    eliminated = sylvester.charpoly()[-1]
    ours = sum(
        lower(value.to_sympy()) * lower((-1) ** (i + j) * v**j * t ** (r - i - j))
        for (i, j), value in found.items()
    )
    assert len(found) == (r + 1) * (r + 2) // 2
    assert ours in (eliminated, -eliminated)


def test_formulas_agree_with_intersect():
    random, f, g = Random(3), general("a", 3), general("b", 3)
    numbers = {a: random.randint(-9, 9) for a in sorted((f + g).free_symbols - {x, y}, key=str)}
    found, general_ones = intersect(f.subs(numbers), g.subs(numbers)), formulas(3, 3).functions
    for weight in (0, 0), (1, 0), (1, 1), (0, 9):
        expected = found.leading * found.elementary.get(weight, 1)
        assert general_ones[weight].to_sympy().xreplace(numbers) == expected


def at(formula, first, second):
    expression = formula.to_sympy()
    return expression.xreplace(
        {
            a: sympy.S(parse("a" + a.name[1:]).evaluate(first if a.name[0] == "a" else second))
            for a in expression.free_symbols
        }
    )


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 3), (2, 2), (3, 2)])
def test_doubly_symmetric_functions_at_points(m, n):
    random = Random(m + n)
    first, second = (
        [(random.randint(-99, 99), random.randint(-99, 99)) for _ in range(k)] for k in (m, n)
    )
    joins = [(b - d, c - a, a * d - b * c) for a, b in first for c, d in second]
    found = doubly_symmetric(m, n).functions
    assert len(found) == sympy.binomial(m * n + 3, 3) - 1
    for weight, formula in found.items():
        assert at(formula, first, second) == parse(f"e{list(weight)}").evaluate(joins)
    differences = [(a - c,) for a, _ in first for c, _ in second]
    for (k,), formula in doubly_symmetric(m, n, series=1).functions.items():
        assert at(formula, first, second) == parse(f"e[{k}]").evaluate(differences)


def test_two_pairs_of_points_as_in_the_paper():
    """The scan has a plus in the first: see docs/errata.md."""
    found = doubly_symmetric(2, 2).functions
    assert found[0, 0, 1] == "a1*b2 - a2*b1"
    assert found[0, 0, 4].to_sympy() == sympy.S(
        "a11^2*b22^2 - a11*a12*b12*b22 + a12^2*b11*b22 - 2*a11*a22*b11*b22 + a11*a22*b12^2"
        " - a12*a22*b11*b12 + a22^2*b11^2"
    )
    shared = [sum(w) for w, f in found.items() if at(f, [(1, 2), (3, 5)], [(1, 2), (7, -4)])]
    assert max(shared) == 3


def test_a_warning_where_a_point_may_move_to_infinity():
    assert "moves to infinity" in str(common("x*y = 1", "y = k", "y = 0"))


def test_a_splitting_is_true_if_the_form_splits():
    assert splits("1 - x^2") and not splits("1 + x^2 + y^2")
