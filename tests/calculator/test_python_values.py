"""A function among Python's other values: dicts of terms, SymPy's symbols, arrays and frames."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import InputError, SymmetricFunction, parse
from support import BASES, ROOT, functions

from_terms = SymmetricFunction.from_terms
t = sympy.Symbol("t")


@pytest.mark.parametrize("text", ["s112*a2", "m[2,0;0,1]", "k[2,1]", "7", "a12/a1^3", "s13"])
def test_the_weight_is_the_degree_of_homogeneity(text):
    function, points = parse(text, points=3), [(1, 2, 3), (4, -1, 2), (2, 5, 7)]
    scaled = [(2 * x, 3 * y, 5 * z) for x, y, z in points]
    x, y, z = (*function.weight, 0)[:3]
    factor = Fraction(2) ** x * Fraction(3) ** y * Fraction(5) ** z
    assert function.evaluate(scaled) == factor * function.evaluate(points) != 0


def test_without_one_weight():
    assert [parse(text).weight for text in ("0", "a1 + a2", "a1 + 1")] == [None] * 3
    assert parse("t*a1 + r*a1", letters="t").weight == (1, 0)


@given(functions(most=3), st.sampled_from([*BASES, "forgotten"]))
def test_terms_and_back(drawn, basis):
    function = parse(drawn[0], basis)
    back = from_terms(function.terms(), basis)
    assert (back.terms(), str(back.to(basis))) == (
        function.terms(),
        function.render(notation="junker"),
    )


def test_terms_as_people_write_them():
    assert from_terms({(1, 2): 1, ((2,), (1, 0)): "1/2", (): 3}) == parse("3/2*e1*e2 + 3")
    assert str(from_terms({(2, 1): 2, (3,): 0}, "s")) == "2*s[2,1]"
    for terms in [1], {1: 1}, {"a1": 1}, {(0,): 1}, {(-1,): 1}, {(1,): 0.5}, {((1,) * 10,): 1}:
        with pytest.raises(InputError):
            from_terms(terms)
    with pytest.raises(InputError, match="one series"):
        from_terms({((1, 1),): 1}, "schur")


@pytest.mark.parametrize(
    "factor",
    [
        t,
        t**2 / 3 + 1,
        1 / t,
        sympy.sqrt(2),
        sympy.I * sympy.Symbol("I"),
        *sympy.symbols("e x1 r a0 pi"),
    ],
    ids=str,
)
def test_arithmetic_with_sympy(factor):
    f = parse("a1^2 - a12")
    plain = f.to_sympy()
    pairs = [
        (f * factor, plain * factor),
        (factor * f, plain * factor),
        (f / factor, plain / factor),
    ]
    for ours, expected in [*pairs, (factor - f, factor - plain), (f + factor, plain + factor)]:
        assert sympy.cancel(ours.to_sympy() - expected) == 0


def test_the_symbols_of_to_sympy_stay_what_they_were():
    f = parse("a1")
    for other in parse("s12*r"), parse("sum(x1^2*y2)"), parse("e[2,1]", notation="modern"):
        assert f * other.to_sympy() == f * other
    assert parse("p3") * parse("e2").to_sympy() == parse("p3*e2")
    for function, name in [
        (f, "e2"),
        (f, "p1"),
        (f, "h3"),
        (parse("e1"), "a2"),
        (parse("p2"), "s1"),
    ]:
        with pytest.raises(InputError, match=f"{name} may be a letter, or a function"):
            function * sympy.Symbol(name)
    lettered = parse("e1*a2", letters="e1")
    assert lettered * sympy.Symbol("e1") == parse("e1^2*a2", letters="e1")
    mean = parse("mean(k2)")
    assert mean * mean.to_sympy() == mean**2
    for bad in sympy.pi, t * 0.5, sympy.sin(t), sympy.Symbol("A", commutative=False):
        with pytest.raises(InputError):
            f * bad


def test_symbols_typeset_and_keep_their_names():
    symbol = parse("sum(x1^2*y2)").to_sympy()
    assert symbol == sympy.Symbol("sum(x1^2*y2)") and type(symbol) is sympy.Symbol
    assert symbol._repr_latex_() == r"$\displaystyle \left(\Sigma x_1^2 y_2\right)$"
    assert sympy.latex(parse("sum(x1*y2)").to_sympy() ** 2) == r"\left(\Sigma x_1 y_2\right)^{2}"
    assert sympy.latex(parse("e[2,1]^2", notation="modern").to_sympy()) == "e_{2,1}^{2}"
    assert sympy.latex(parse("m[2,0;0,1]", notation="modern").to_sympy()) == "m_{(2,0)(0,1)}"
    assert sympy.latex(parse("mean(k[1,1])").to_sympy()) == r"\kappa_{1,1}"


def test_a_relation_vanishes_as_in_the_command_once_a_basis_is_given(cli):
    assert cli("expand", "II22", "--points", 2).out == "0\n"
    assert parse("II22", "elementary", points=2) == 0
    assert parse("II22", points=2) == parse("II22") != 0


def test_an_array_as_data():
    array = np.array([[0.1, 2], [0.25, -1], [1e-7, 4]])
    expected = Fraction("0.2") - Fraction("0.25") + Fraction("4e-7")
    for data in array, array.astype(np.float32), np.rec.fromarrays(array.T[::-1], names="y,x"):
        assert parse("s12", data=data) == expected
    assert parse("s1", data=array, columns=[2]) == parse("s1", data=array[:, 1]) == 5
    assert parse("p2", data=np.array([2**62, 1])) == 2**124 + 1


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (np.array([[1, 2], [np.nan, 3]]), "row 2 .* column 1"),
        (np.array([[1, np.inf]]), "row 1 .* column 2"),
        (np.ma.masked_equal([[1, 2], [3, 9]], 9), "row 2 .* column 2"),
        (np.array([[1j, 2]]), "no number"),
        (np.array([1, 2]), "series y"),
        (np.zeros((0, 2)), "empty"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
    ],
)
def test_a_faulty_array(data, words):
    with pytest.raises(InputError, match=words):
        parse("s12", data=data)


def test_a_data_frame_gives_what_its_file_gives():
    import pandas as pd

    path = ROOT / "docs" / "sample.csv"
    for columns in None, "weight,height", [2, 1]:
        expected = parse("k[2,1]", data=path, columns=columns)
        assert parse("k[2,1]", data=pd.read_csv(path), columns=columns) == expected
    frame = pd.DataFrame({"name": ["a", "b"], "y": [0.5, 1.5], "x": [2**60 + 1, 1]}, index=[7, 9])
    assert parse("s12", data=frame) == Fraction(2**60 + 4, 2)
    assert parse("s1", data=frame["y"]) == 2
    with pytest.raises(InputError, match=r"row 2 .* column 'x'"):
        parse("s1", data=pd.DataFrame({"x": pd.array([1, None], dtype="Int64")}))
    with pytest.raises(InputError, match="row 1 of the data has 'a'"):
        parse("s1", data=frame, columns="name")
