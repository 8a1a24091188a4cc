from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import SymmetricFunction, get_table, parse
from reference import Points
from support import BASES, functions

OPERATORS = {
    "x:y": (0, (0, 1, 0)),
    "y:x": (1, (1, 0, 0)),
    "x:z": (0, (0, 0, 1)),
    "x:x": (0, (1, 0, 0)),
    "x": (0, (0, 0, 0)),
    "y": (1, (0, 0, 0)),
    "x:y^2": (0, (0, 2, 0)),
    "x:x^3": (0, (3, 0, 0)),
    "y:x*z": (1, (1, 0, 1)),
}


@pytest.mark.parametrize("operator", OPERATORS)
@given(functions(most=4), st.sampled_from(BASES), st.integers(1, 4))
def test_against_differentiation_in_real_points(operator, drawn, basis, count):
    points, function = Points(count, 3), parse(drawn[0], basis)
    expected = points.delta(points.function(function), *OPERATORS[operator])
    assert points.function(function.delta(operator, points=count)) == expected
    with_r = function.delta(operator)
    assert with_r.basis == basis
    assert points.function(parse(str(with_r), basis, points=count)) == expected


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        ("x:y a1^2-2*a11", "2*a1*a2 - 2*a12"),
        ("x a112", "(r - 2)*a12"),
        ("x a112 --points 5", "3*a12"),
        ("x -s1", "-r"),
        ("x:y^2 s11 --notation modern", "2*p[1,2]"),
        ("x:y s11 --to e", "2*a1*a2 - 2*a12"),
    ],
)
def test_command(cli, arguments, result):
    assert cli("delta", *arguments.split()) == (0, result + "\n", "")


@pytest.mark.parametrize("operator", ["q", "x:", "x:2*y", "x:y+z", "x:y^-1", "xy", "x:a1", ""])
def test_unknown_operators(cli, operator):
    assert cli("delta", operator, "a1").refused("not an operator")


@pytest.mark.parametrize("number", [64, 66])
def test_the_weight_equations(number):
    """§5.1: p1 J = a1 ∂J/∂a1 + a12 ∂J/∂a12 + … + 2 a11 ∂J/∂a11 + …, also in power sums."""
    table = get_table(number)
    for label in table:
        function = table[label].to_sympy()
        for digit, operator, degree in zip("12", ["x:x", "y:y"], table.weight, strict=True):
            euler = sum(a.name.count(digit) * a * function.diff(a) for a in function.free_symbols)
            assert SymmetricFunction.from_sympy(euler) == degree * parse(label)
            assert table[label].delta(operator) == degree * parse(label)


def undetermined(letter, wanted, basis):
    """§7.1: the coefficients for which Δ_x of Junker's ansatz is `wanted`, whatever r is."""
    products = ["a1^3*a2", "a1^2*a12", "a1*a2*a11", "a1*a112", "a2*a111", "a11*a12", "a1112"]
    unknowns = sympy.symbols("c:7")
    images = [parse(product.replace("a", letter)).delta("x").to_sympy() for product in products]
    gap = sympy.Matrix(unknowns).dot(images) - parse(wanted, basis).to_sympy()
    (solution,) = sympy.linsolve(
        sympy.Poly(gap, *gap.free_symbols - {*unknowns}).coeffs(), unknowns
    )
    return list(solution)


def test_undetermined_coefficients_in_elementary_functions():
    assert undetermined("a", "3*sum(x1^2*y1)", "elementary") == [1, -1, -2, 1, 1, 1, -1]


def test_undetermined_coefficients_in_power_sums():
    """The text has -1/3 for the coefficient of s2*s111: see docs/errata.md."""
    expected = map(Fraction, ["1/6", "-1/2", "-1/2", "1", "1/3", "1/2", "-1"])
    assert undetermined("s", "(r - 3)*sum(x1*x2*y3)", "power") == list(expected)
