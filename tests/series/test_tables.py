"""The tables against their definitions, and the entries of docs/errata.md."""

import json
from math import factorial
from pathlib import Path

import pytest
import sympy
from sympy import Matrix, S, expand
from tex import paper, text_of, typeset

from junker_tables import InputError
from junker_tables.coefficients.formula_text import Formula
from junker_tables.series import kamber, revert, table
from junker_tables.series.tables import TABLES
from support import needs

x, z, m, n = sympy.symbols("x z m n")
a = sympy.symbols("a0:9")


def formulas(name, order):
    found = table(name, order)
    return list(found.to_sympy() * Matrix([Formula(c).to_sympy() for c in found.columns]))


def inverse(coefficients):
    return [expand(c.to_sympy()) for c in revert(coefficients=coefficients).coefficients]


def test_reversion_and_kamber():
    assert formulas("reversion", 7) == inverse(a[1:8])
    for ours, b in zip(formulas("kamber", 6), kamber(terms=6).b, strict=True):
        assert expand(ours - b.to_sympy()) == 0


def test_derivatives_and_phi_by_differentiation():
    f = sympy.Function("f")(z)
    slope, phi = 1 / f.diff(z), f
    for ours, theirs in zip(formulas("derivatives", 6), formulas("phi", 5), strict=True):
        assert ours.subs({f"y{k}": f.diff(z, k) for k in range(1, 7)}) == expand(slope)
        assert theirs.subs({f"alpha{k or ''}": f.diff(z, k) for k in range(6)}) == expand(phi)
        slope, phi = expand(slope.diff(z) / f.diff(z)), f * phi.diff(z)


def test_phi4_and_phi5():
    found = table("phi", 5)
    assert found["phi4", "alpha^3*alpha1*alpha3"] == 7
    assert [c for c in found.to_sympy()[5, :] if c] == [1, 11, 15, 32, 34, 26, 1]


def test_r_and_q():
    r, q, operator = formulas("R", 20), formulas("q", 20), sympy.exp(z**2)
    for k in range(6):
        assert expand(operator / sympy.exp((k + 1) * z**2)) == r[k]
        operator = sympy.exp(z**2) * operator.diff(z)
    assert q == [value.subs(z, 0) for value in r[::2]]
    assert q[8:] == [87844207042816, 33775227494400512, 16152024497964817408]


def test_h_and_the_bernoulli_numbers():
    generating = sympy.exp(x * sum(a[k] * z**k for k in range(1, 6)))
    for k, h in enumerate(formulas("H", 5)):
        assert h == expand(generating.diff(z, k).subs(z, 0) / factorial(k))
    assert formulas("bernoulli", 20) == [abs(sympy.bernoulli(2 * k)) for k in range(1, 21)]


def test_the_signs_in_lehmanns_sections_4_and_7():
    b1, b2, b3 = inverse(a[1:4])
    assert b3 == expand((-2 * a[2] * b1 * b2 - a[3] * b1**3) / a[1])
    assert inverse([1, a[1]])[1] == -a[1]


def test_wards_determinant():
    def matrix(n, shift):
        return Matrix(
            n - 1,
            n - 1,
            lambda i, k: ((i - k + 1) * n + k + shift) * a[i - k + 1] if k <= i + 1 else 0,
        )

    b = inverse(a[:6])
    assert b[5] == expand(-matrix(6, 0).det("laplace") / (720 * a[0] ** 11))
    assert b[5] != expand(-matrix(6, 1).det("laplace") / (720 * a[0] ** 11))
    assert matrix(6, 0)[2, 1] == 13 * a[2]


def test_kambers_lost_determinant():
    def entry(row, k):
        row, k = row + 1, k + 1
        if k >= row:
            return ((k - row + 1) * (4 + n) + (row - 1) * m) * S(f"c{k - row + 1}")
        return (row - 1) * (k == row - 1)

    assert expand(Matrix(4, 4, entry).det("laplace") - 24 * (4 + n) * formulas("kamber", 4)[3]) == 0


def test_kambers_denominators():
    a2 = Matrix([[3 * a[2], 6 * a[3]], [a[1], 4 * a[2]]]).det()
    assert inverse(a[1:4])[2] == expand(a2 / (6 * a[1] ** 5))
    third = Matrix(S("[[3*y2/2, y3], [y1, 2*y2]]")).det()
    fourth = Matrix(S("[[2*y2, 4*y3/3, y4/2], [y1, 5*y2/2, 3*y3/2], [0, 2*y1, 3*y2]]")).det()
    assert formulas("derivatives", 4)[3] == expand(-fourth / S("y1^7"))
    assert formulas("derivatives", 3)[2] == expand(third / S("y1^5"))


@pytest.mark.parametrize("name", TABLES)
def test_every_format(cli, name):
    found = table(name)
    for format_name in "latex", "markdown", "csv", "json", "html":
        assert cli("series", "table", name, "--format", format_name).out == found.render(
            format_name
        )
    assert json.loads(found.render("json"))["rows"] == list(found.rows)
    assert "index.html" not in found.render("html")
    assert " = " in cli("series", "table", name).out
    assert " = " not in cli("series", "table", name, "--style", "table").out


@needs("pdflatex", "pdftotext")
def test_typeset(cli):
    styles = {"equations": 9, "table": 4}
    body = [table(name, k).render("latex", style=s) for name in TABLES for s, k in styles.items()]
    assert "Bernoulli numbers" in typeset(paper("\n".join(body)), passes=3)
    assert cli("series", "table", "q", "--format", "pdf", "--out", "new/q.pdf").status == 0
    assert "1016" in text_of("new/q.pdf")


def test_files_and_refusals(cli):
    assert cli("series", "table", "R", "--format", "csv", "--out", "r.csv").out == ""
    assert Path("r.csv").read_text() == table("R").render("csv")
    assert cli("series", "table", "q", "--format", "pdf").refused("--out")
    assert cli("series", "table", "q", "--order", 1000000).refused("limit of 100")
    assert cli("series", "table", "reversion", "--order", 99).refused("23 at most")
    with pytest.raises(InputError, match="no cell"):
        table("q")["q1", 0]
