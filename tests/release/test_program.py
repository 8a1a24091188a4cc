"""A program that uses every name of the release's Python API."""

import json
from fractions import Fraction

import pytest
import sympy

from junker_tables import (
    InputError,
    JunkerError,
    LimitError,
    ParseError,
    SymmetricFunction,
    Table,
    curves,
    get_table,
    holonomic,
    parse,
    relations,
    series,
)

x, y, n = sympy.symbols("x y n")


def test_tables():
    table = get_table(number=18)
    assert table == get_table(weight=(1, 1), kind="f", max_size=2) and isinstance(table, Table)
    assert (table.number, table.weight, table.kind, len(table)) == (18, (1, 1), "f", 2)
    assert (table.rows, table.columns) == (("sum(x1*y1)", "sum(x1*y2)"), ("a1*a2", "a12"))
    assert list(table) == list(table.rows)
    assert table["m[1,1]", "e[1,1]"] == table[0, 1] == Fraction(-1)
    assert str(table["sum(x1*y1)"]) == "a1*a2 - a12"
    assert "e_{1,1}" in table.render(format="latex", notation="modern", style="equations")
    assert all(table.render(name) for name in ("markdown", "csv", "json", "html"))
    assert table.to_sympy() == sympy.Matrix([[1, -1], [0, 1]])
    assert Table.from_sympy(matrix=table.to_sympy(), number=18) == table
    assert Table.from_sympy(table.to_sympy(), weight=(1, 1), kind="f") == table


def test_functions():
    f = parse(text="x1*y1 + x2*y2", basis="elementary", points=2)
    assert isinstance(f, SymmetricFunction) and (f.basis, f.name) == ("elementary", None)
    assert f.terms() == {((1, 0), (0, 1)): 1, ((1, 1),): -1}
    assert [str(f.to(basis=b, points=2)) for b in ("power", "m")] == ["s12", "sum(x1*y1)"]
    assert f.delta(operator="x:y", points=3) == parse("s22")
    assert f.evaluate(points=[(1, Fraction(2)), (3, "1/2")]) == Fraction(7, 2)
    assert f.render(format="text", notation="modern") == "e[1,0]*e[0,1] - e[1,1]"
    assert f.render("latex") == "a_1 a_2 - a_{12}"
    assert json.loads(f.render("json"))["basis"] == "elementary"
    assert f.to_sympy() == sympy.Symbol("a1") * sympy.Symbol("a2") - sympy.Symbol("a12")
    assert SymmetricFunction.from_sympy(expression=f.to_sympy(points=2), basis="p", points=2) == f
    assert (
        (2 * f - f / 2 + 1) ** 2 == parse("(3/2*s12 + 1)^2") and -f != f and {f, f.to("m")} == {f}
    )


def test_relations():
    assert [r.name for r in relations(points=2)] == ["II22"]
    assert len(relations(2, weight=(2, 1), basis="power", minimal=True, degree=3)) == 1


def test_curves():
    found = curves.intersect(f="x^2 + y^2 = 25", g=sympy.Eq(x * y, 12), evaluate="s11", digits=5)
    assert (found.count, found.distinct, found.at_infinity, found.leading) == (4, 4, 0, 1)
    assert (found.elementary[1, 1], found.value, found.points_at_infinity) == (-48, 50, ())
    p = found.points[0]
    assert (p.x, p.y, p.z, p.multiplicity, p.real, p.exact) == ("-4", "-3", "1", 1, True, True)
    assert "<svg" in found.svg(window=(-6, 6, -6, 6))
    assert curves.formulas(m=1, n=1).functions[1, 0] == "-a0*b2 + a2*b0"
    assert curves.doubly_symmetric(m=1, n=1, series=1).functions[1,] == "a1 - b1"
    found = curves.common(f="x^2 + y^2 = 25", g="xy = 12", h="x + y = 7", known=[(3, 4)], digits=5)
    assert (found.count, found.distinct, found.at_infinity, len(found.points)) == (1, 1, 0, 1)
    assert (found.leading, found.conditions[0]) == ("1", "0")
    condition = curves.singular(f="y^2 = x^3 + a*x + b", known=(), digits=5).conditions[0]
    assert str(condition.to_sympy()) == "1728*a**3 + 11664*b**2" and "a^{3}" in condition.latex
    found = curves.splits(f="1 + x^2 + y^2")
    assert (found.splits, found.relation, found.value, found.origin) == (False, "II22", -4, (0, 0))


def test_series():
    found = series.revert(function=sympy.log(x), terms=2, at=1, method="lagrange")
    assert (found.coefficients, found.at, found.value) == (("1", "1/2"), "1", "0")
    assert all(found.render(format=name) for name in ("text", "latex", "json"))
    assert series.revert(coefficients=[1, "a"]).coefficients == ("1", "-a")
    found = series.kamber(function="y/2", terms=2, m=2, n=1, method="kamber-sum")
    assert found.b == found.coefficients == ("-1/2", "5/8")
    assert series.kamber(coefficients="c").b == ("-c",)
    found = series.root(equation="x^2 = 2", terms=2, at=1, digits=4, method="ward")
    assert (found.at, found.terms, found.sum) == ("1", ("1/2", "-1/8"), "11/8")
    assert found.decimal == "1.375"
    found = series.erfinv(value="0.5", digits=5, method="series")
    assert (found.value, found.digits, found.method) == ("0.47694", 5, "series")
    found = series.erf(value=1, digits=5, method="taylor", terms=3)
    assert (found.terms, found.sum) == (3, "0.86509") and float(found.bound) < 0.03
    table = series.table(name="bernoulli", order=2)
    assert (table.rows, table.columns, table["B2", 0]) == (("B1", "B2"), ("1",), Fraction(1, 30))
    assert table.render("csv").endswith("1/30\n") and table.to_sympy().shape == (2, 1)


def test_holonomic():
    found = holonomic.ode(expression="exp(2t)", variable="t", at=0)
    assert (found.ode, found.at, found.initial_values) == (("-2", "1"), "0", ("1",))
    found = holonomic.series(expression=sympy.exp(x), terms=2, variable=x, at=0)
    assert (found.recurrence, found.variable, found.coefficients) == (
        ("-1", "n + 1"),
        "n",
        ("1",) * 2,
    )
    (form,) = found.closed_form
    assert (form.index, form.value.to_sympy(), form.valid_from) == ("n", 1 / sympy.factorial(n), 0)
    found = holonomic.recurrence(expression="2^m", variable="m")
    assert (found.recurrence, found.rhs, found.valid_from) == (("-2", "1"), "0", 0)
    found = holonomic.summation(term="binomial(m, j)", low=0, high="m", index="j", variable="m")
    assert (found.initial_values, found.further_certificates) == ({0: "1"}, ())
    assert (found.certificate, found.closed_form[0].value) == ("-j/(m - j + 1)", "2^m")
    found = holonomic.prove(left="m/m", right=1, variable="m", start=1)
    assert (found.proved, found.status, found.counterexample) == (True, "proved", None)
    assert (found.recurrence, found.valid_from, found.compared) == (("-1", "1"), 1, (1,))
    operators = ["KN - 1 - K", "(n+1-k)N - (n+1)"]
    found = holonomic.groebner(operators=operators, order="k,n,K,N", term_order="lex", sum_over="k")
    assert (len(found.basis), found.order, found.recurrence) == (3, tuple("knKN"), ("-2", "1"))
    found = holonomic.relation(
        family="hermite(m, t)", terms=["F(m-1)", "F'(m)"], free_of="t", index="m", variable="t"
    )
    assert (found.relations, found.valid_from, len(found.terms)) == ((("-2*m", "1"),), 1, 2)


def test_errors():
    with pytest.raises(ParseError) as caught:
        parse("a1 + ?")
    assert caught.value.position == 5
    with pytest.raises(LimitError):
        get_table(weight=(9, 9), kind="a")
    assert issubclass(ParseError, InputError) and issubclass(InputError, ValueError)
    assert issubclass(InputError, JunkerError) and issubclass(LimitError, JunkerError)
