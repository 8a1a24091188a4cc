"""What SymPy knows of a name or a shape is kept, and a function is used only where it holds."""

import pickle
from random import Random

import pytest
import sympy

from junker_tables import InputError, SymmetricFunction, curves, parse

from_sympy = SymmetricFunction.from_sympy
t, x, y, kx = sympy.symbols("t x y kx")


@pytest.mark.parametrize("generator", ["lambda", "x", "k", "P", "u1", "my_root", "kx"])
@pytest.mark.parametrize("letter", ["t", "x", "z", "ky"])
def test_power_sums_of_eigenvalues_are_traces(generator, letter):
    random, symbol = Random(generator + letter), sympy.Symbol(letter)
    matrix = sympy.Matrix(3, 3, lambda *_: random.randint(-2, 2)) + symbol * sympy.eye(3)
    function = parse("p3", roots=matrix.charpoly(generator))
    assert function.to_sympy() == (matrix**3).trace().expand()


def test_generators_that_are_no_plain_symbols():
    for generator in sympy.Dummy("t"), sympy.sin(x):
        assert parse("e2", roots=sympy.Poly([1, 3, t], generator)).to_sympy() == t
    with pytest.raises(InputError, match="modulus"):
        parse("p2", roots=sympy.Poly(x**2 + 1, x, modulus=5))


def test_a_word_is_one_letter():
    assert str(from_sympy(kx * x * y)) == "e2*kx"
    assert str(parse("p1", roots=x**2 - kx * x)) == str(parse("p1", given={"e1": kx})) == "kx"
    assert kx in curves.singular(y**2 - x**3 - kx).conditions[0].to_sympy().free_symbols


def test_constants_are_no_variables():
    assert from_sympy(sympy.I * x * y) ** 2 == -parse("e2^2")
    assert parse("p2", roots=x**2 - sympy.I * x) == -1
    assert str(parse("p2", roots=x**2 - sympy.pi)) == "2*pi"
    for factor in sympy.pi, sympy.E, sympy.Catalan, sympy.zoo, sympy.Function("f")(x + y):
        with pytest.raises(InputError):
            from_sympy(factor * x * y)


@pytest.mark.parametrize("basis", ["e", "p", "m", "h", "f", "am", "s"])
def test_there_and_back_in_one_series(basis):
    for text in "s[2,1]", "m[2,1]", "s[2]", "r*f[2,2] + t*e3":
        function = parse(text, basis, notation="classical", letters="t")
        assert from_sympy(function.to_sympy()) == function
        beside = parse("p1" if basis in "eph" else "a1")  # e2 beside a1 might be a letter
        assert not beside * function.to_sympy() - beside * function


@pytest.mark.parametrize("notation", ["junker", "modern"])
@pytest.mark.parametrize("text", ["m[2,1]", "f[1,1]", "am[2,1]+am[1,1]", "m[2,1]+m[1,2]", "s[2,1]"])
def test_there_and_back_in_two_series(notation, text):
    function = parse(text, notation=notation)
    assert from_sympy(function.to_sympy()) == function


def test_the_notation_of_symbols_can_be_given():
    assert from_sympy(sympy.Symbol("s[2,1]"), notation="modern") == parse("s112")


def test_a_matrix_has_a_point_in_each_row():
    matrix = sympy.Matrix([[1, 2], [3, 4]])
    assert [parse(text).evaluate(matrix) for text in ("s1", "s12")] == [4, 14]
    column = sympy.Matrix([1, 2, 3])
    assert parse("p2").evaluate(column) == parse("p2").evaluate(column.T) == 14


@pytest.mark.parametrize("text", ["p3", "e3+e1", "e1*e2", "r*p1", "m[2,1]*e1", "p2"])
@pytest.mark.parametrize("basis", [None, "e", "p", "m"])
def test_other_numbers_of_points_get_the_true_value_or_a_refusal(text, basis):
    general, made = (parse(text, basis, notation="classical", points=n) for n in (None, 2))
    stored = pickle.loads(pickle.dumps(made))
    for function in made, stored, (made + 1).to("p") - 1, general.to(basis or "e", points=2):
        assert function.evaluate([2, 5]) == general.evaluate([2, 5])
        for points in [7], [1, 2, 3], [1, 2, 3, 5]:
            try:
                assert function.evaluate(points) == general.evaluate(points)
            except InputError as refusal:
                assert "made for 2 points" in str(refusal) and text != "p2"


def test_a_relation_can_be_tried_at_more_points():
    points = [(1, 2), (3, 5), (0, 7)]
    assert parse("II22", points=2).evaluate(points) == parse("II22").evaluate(points) != 0


@pytest.mark.parametrize("text", ["p2", "k2^2", "e3", "s12*s1"])
def test_equal_means_hash_alike(text):
    assert len({parse(text).mean(family) for family in ("cumulants", "central", "raw")}) == 1
