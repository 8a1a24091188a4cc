import copy
import inspect
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from importlib.resources import files

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import junker_tables
from junker_tables import (
    InputError,
    LimitError,
    SymmetricFunction,
    Table,
    curves,
    get_table,
    holonomic,
    parse,
    series,
)
from reference import Points
from support import BASES, ROOT, functions, multiplied_out

THREE = Points(3, 2)
bases = st.sampled_from(BASES)


def test_every_public_name_is_documented_and_typed():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    members = [n for kind in (Table, SymmetricFunction) for n in dir(kind) if n[0] != "_"]
    for name in [*junker_tables.__all__, *members]:
        assert f"`{name}" in page or f".{name}" in page, name
    assert all(hasattr(junker_tables, name) for name in junker_tables.__all__)
    assert files("junker_tables").joinpath("py.typed").is_file()


def public_callables():
    for package in junker_tables, curves, holonomic, series:
        for value in (getattr(package, name) for name in package.__all__):
            if inspect.isfunction(value):
                yield value
    for kind in Table, SymmetricFunction:
        members = (getattr(kind, name) for name in dir(kind) if name[0] != "_")
        yield from (getattr(member, "fget", member) for member in members)


@pytest.mark.parametrize("function", [*public_callables()], ids=lambda f: f.__qualname__)
def test_help_names_every_argument_and_gives_an_example(function):
    explained = re.findall(r"^    ([\w, ]+): ", inspect.getdoc(function), re.M)
    assert {*inspect.signature(function).parameters} - {"self"} == {
        name for names in explained for name in names.split(", ")
    }
    assert ">>>" in function.__doc__


def test_sympy_loads_no_companion():
    code = (
        "import sys, junker_tables as j; "
        "j.SymmetricFunction.from_sympy(j.parse('a1').to_sympy()); print(*sys.modules); "
        "j.curves.intersect"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "junker_tables.calculator" in loaded and "junker_tables.analysis" not in loaded


def test_tables_by_label():
    table = get_table(66)
    assert (table.number, table.weight, table.kind, len(table)) == (66, (3, 2), "f", 16)
    assert table["sum(x1^3*y2^2)", 1] == table["m[0,2;3,0]", table.columns[1]] == Fraction(-3, 2)
    assert table[3] == parse("sum(x1^3*y2^2)")
    assert table.render("csv") == (ROOT / "output/csv/nr-066.csv").read_text(encoding="utf-8")
    assert get_table(weight=(2, 3), kind="f").number is None


@pytest.mark.parametrize(
    "call",
    [
        lambda: get_table(109),
        lambda: get_table("48"),
        lambda: get_table(48, kind="f"),
        lambda: get_table(weight=(2, -1), kind="a"),
        lambda: get_table(weight=(2, 1), kind="g"),
        lambda: get_table(48)["a1^2*a22"],
        lambda: get_table(48)[0, 9],
        lambda: parse(12),
        lambda: parse("a1", "zonal"),
        lambda: parse("a1", points=0),
        lambda: parse("a1") ** -1,
        lambda: parse("a1").render("html"),
        lambda: parse("a12").evaluate([(1,)]),
        lambda: parse("a1").evaluate([(0.1, 2)]),
        lambda: parse("r*a1").terms(),
        lambda: SymmetricFunction.from_sympy(sympy.Symbol("a1") * 0.5),
        lambda: SymmetricFunction.from_sympy(sympy.sin(sympy.Symbol("a1"))),
        lambda: Table.from_sympy(sympy.eye(9), 48),
    ],
)
def test_bad_values(call):
    with pytest.raises(InputError):
        call()


def test_the_size_limit():
    with pytest.raises(LimitError, match="22,652"):
        get_table(weight=(9, 9), kind="a")


@given(functions(most=3), bases, functions(most=3), bases)
def test_arithmetic_between_bases(first, one, second, other):
    f, g = parse(first[0], one), parse(second[0], other)
    p, q = multiplied_out(THREE, first[1]), multiplied_out(THREE, second[1])
    result = (f * g - g / 2 + 3) - (1 - f) ** 2
    assert result.basis == one
    assert THREE.function(result) == p * q - q / 2 + 3 - (1 - p) ** 2
    assert f == f.to(other) != f + 1
    assert hash(f) == hash(f.to(other))


@given(functions(), bases, st.lists(st.fractions(-5, 5, max_denominator=3), min_size=6, max_size=6))
def test_evaluation(drawn, basis, values):
    expected = multiplied_out(THREE, drawn[1])(*(fmpq(*v.as_integer_ratio()) for v in values))
    points = zip(values[::2], values[1::2], strict=True)
    assert parse(drawn[0], basis).evaluate(points) == Fraction(str(expected))


@given(functions(), bases)
def test_sympy_and_back(drawn, basis):
    function = parse(drawn[0], basis)
    assert SymmetricFunction.from_sympy(function.to_sympy(), basis).terms() == function.terms()
    back = SymmetricFunction.from_sympy(function.to_sympy(points=2), "monomial", points=2)
    assert back == function.to("monomial", points=2)


def test_sympy_values():
    x1, y1, x2, y2 = sympy.symbols("x1 y1 x2 y2")
    assert parse("a12").to_sympy(points=2) == x1 * y2 + x2 * y1
    assert Table.from_sympy(get_table(47).to_sympy().inv(), 48) == get_table(48)


def test_notebooks():
    assert parse("s12/2")._repr_latex_() == r"$\displaystyle \tfrac{1}{2} \mathfrak{a}_{12}$"
    assert r"\Sigma x_1 y_1 & 1 & -1" in get_table(18)._repr_latex_()


def test_copies_and_pickles():
    for value in parse("r*a1 - s12/3"), get_table(48):
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value
