"""Single functions in all seven bases, and the estimators that rest on them."""

import json
import pickle
import shlex
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import prod
from pathlib import Path

import pytest
import sympy
from definitions import value
from flint import fmpq
from hypothesis import assume, given
from hypothesis import strategies as st

from junker_tables import InputError, get_table, parse
from junker_tables.algebra.bases import Basis
from junker_tables.combinatorics import partitions
from junker_tables.notation.labels import label
from reference import Points

bases = st.sampled_from(list(Basis))
POINTS = {count: Points(count, 2) for count in range(1, 6)}


@st.composite
def members(draw, one_series, most=3):
    basis = draw(bases.filter(lambda basis: one_series or basis is not Basis.SCHUR))
    weight = draw(st.integers(1, most))
    y = 0 if one_series else draw(st.integers(0, weight))
    partition = draw(st.sampled_from(list(partitions((weight - y, y)))))
    return label(basis, partition, "modern"), basis, partition


@st.composite
def products(draw):
    """The text of a sum with a product in it, its polynomial in any points, and a basis for it."""
    target = draw(bases)
    one_series = target is Basis.SCHUR or draw(st.booleans())
    drawn = [draw(members(one_series, most)) for most in (3, 2, 4)]

    def polynomial(points):
        a, b, c = (points.member(basis, partition) for _, basis, partition in drawn)
        return a * b - c * fmpq(2, 3)

    return "{}*{} - 2/3*{}".format(*(text for text, _, _ in drawn)), polynomial, target


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        ("'h[1,1]'", "2*a1*a2 - a12"),
        ("'f[2,1]' --notation classical --to m", "-2*m[3] - m[2,1]"),
        ("'am[1,0;1,0]'", "2*a11"),
        ("'s[2,1]' --notation classical", "e1*e2 - e3"),
        ("'p1^3' --to schur", "s[3] + 2*s[2,1] + s[1,1,1]"),
        ("h3 --points 2", "e1^3 - 2*e1*e2"),
        ("p2 --points 3 --given 'h1=1, h2=2'", "3"),
        ("'s[2,1] - h2*h1 + h3'", "0"),
        ("'sum(x1*h2)*s[2,1]' --to p", "s1*s9*s112 - s19*s112"),
        ("'s[[2,1]]' --notation classical", "e1*e2 - e3"),
        ("k2 --to p", "(r*p2 - p1^2)/(r*(r - 1))"),
        ("'1/(x*y*z)' --to am", "6/am[1,1,1]"),
        ("h3 --to e", "e1^3 - 2*e1*e2 + e3"),
        ("'k[1,1]' --to p", "(r*s12 - s1*s2)/(r*(r - 1))"),
        ("'k[1,1]' --to p --points 3", "-1/6*s1*s2 + 1/2*s12"),
    ],
)
def test_examples(cli, arguments, result):
    assert cli("expand", *shlex.split(arguments))[:2] == (0, result + "\n")


@given(products(), st.none() | st.integers(1, 4))
def test_a_conversion_keeps_the_polynomial(drawn, count):
    text, polynomial, target = drawn
    points, function = POINTS[count or 5], parse(text, target, points=count)
    assert function.basis == target and points.function(function) == polynomial(points)
    assert parse(str(function), notation="classical" if target == "schur" else None) == function
    assert pickle.loads(pickle.dumps(function)) == function


@given(products(), st.lists(st.tuples(*[st.integers(-9, 9)] * 2), min_size=1, max_size=4))
def test_values_at_points(drawn, sample):
    text, polynomial, target = drawn
    value = polynomial(POINTS[len(sample)])(*(fmpq(c) for point in sample for c in point))
    assert parse(text, target).evaluate(sample) == Fraction(str(value))


@given(products(), st.sampled_from([("x", (0, 0)), ("x:y", (0, 1)), ("x:x^2", (2, 0))]))
def test_operators(drawn, operator):
    text, polynomial, target = drawn
    image = parse(text, target).delta(operator[0], points=3)
    assert POINTS[3].function(image) == POINTS[3].delta(polynomial(POINTS[3]), 0, operator[1])


@pytest.mark.parametrize("weight", [(6, 0), (3, 2)])
def test_single_functions_agree_with_the_tables(weight):
    names = [basis.letter for basis in Basis if basis is not Basis.SCHUR or not weight[1]]
    for rows, columns in product(names, repeat=2):
        table = get_table(weight=weight, kind=f"{rows}:{columns}")
        notation = "classical" if "s" in (rows, columns) else None
        for row in table.rows:
            assert parse(row, columns, notation=notation).terms() == table[row].terms()


@given(products())
def test_omega_swaps_e_and_h(drawn):
    function = parse(drawn[0], drawn[2])
    swapped = str(function.to("e").render(notation="modern")).replace("e[", "h[")
    assert function.omega() == parse(swapped) and function.omega().basis == function.basis
    assert function.omega().omega() == function


@given(st.sampled_from([(4, 0), (2, 2), (2, 1)]), bases, bases, st.data())
def test_h_and_m_are_dual_in_whatever_basis_they_are_written(weight, left, right, data):
    assume(not weight[1] or Basis.SCHUR not in (left, right))
    one, other = (data.draw(st.sampled_from(list(partitions(weight)))) for _ in range(2))
    h = parse(label(Basis.COMPLETE, one, "modern"), left)
    for partition in one, other:
        m = parse(label(Basis.MONOMIAL, partition, "modern"), right)
        assert h.scalar(m) == m.scalar(h) == (partition == one)


DISTRIBUTION = {(1, 2): Fraction(1, 2), (3, -1): Fraction(1, 3), (-2, 5): Fraction(1, 6)}


@cache
def cumulant(part):
    s, t = sympy.symbols("s t")
    moments = sum(chance * sympy.exp(s * x + t * y) for (x, y), chance in DISTRIBUTION.items())
    return Fraction(str(sympy.log(moments).diff(s, part[0], t, part[1]).subs({s: 0, t: 0})))


@pytest.mark.parametrize("weight", [(1, 0), (1, 1), (2, 1), (2, 2), (5, 0), (3, 2)])
def test_polykays_are_unbiased(weight):
    for parts, spare in product(partitions(weight), (0, 1)):
        estimator = parse("k[{}]".format(";".join(f"{a},{b}" for a, b in parts)), "p")
        samples = Counter(
            tuple(sorted(s)) for s in product(DISTRIBUTION, repeat=sum(weight) + spare)
        )
        chances = {s: n * prod(map(DISTRIBUTION.get, s)) for s, n in samples.items()}
        mean = sum(chance * estimator.evaluate(s) for s, chance in chances.items())
        assert mean == prod(map(cumulant, parts))


def test_a_statistic_on_a_sample(cli):
    sample = [(1, 2), (3, -1), (0, 4), (5, 5), (-2, 1)]
    assert parse("k[2,1]").evaluate(sample) == Fraction(443, 60)
    assert parse("k[2,1]", "p", points=5).evaluate(sample) == Fraction(443, 60)
    assert cli("expand", "k[2,1]", "--points", 2).refused("3 points")
    for ask in lambda k: k.evaluate(sample[:2]), lambda k: k.to("p", points=2):
        with pytest.raises(InputError, match="at least 3 points"):
            ask(parse("k[2,1]"))


@pytest.mark.parametrize(
    "text", ["1/x^2+1/y^2+1/z^2", "1/(x^2+y^2+z^2)^2", "1/((x+y)(y+z)(z+x))^2"]
)
@pytest.mark.parametrize("basis", Basis)
def test_a_printed_quotient_has_its_value(text, basis):
    printed = parse(str(parse(text, basis)), notation="classical", points=3)
    assert printed.evaluate([1, 2, 3]) == value(text.replace(")(", ")*("), x=1, y=2, z=3)


def test_a_statistic_for_one_size_of_sample_refuses_another():
    for statistic in parse("k[3]", points=3), parse("k[3]").to("p", points=3):
        with pytest.raises(InputError, match="made for 3 points"):
            pickle.loads(pickle.dumps(2 * statistic)).evaluate([1, 2, 4, 8])


def test_a_schur_function_meets_several_series():
    assert parse("p2", "s") != parse("a2") and parse("p2", "s").scalar(parse("s11 + a2")) == 2


def test_schur_functions_need_one_series(cli):
    assert cli("expand", "a12", "--to", "schur").refused("one series")
    assert cli("show", "--weight", "2,1", "--kind", "s:m").refused("one series")


@pytest.mark.parametrize(("count", "terms"), [(4, 16), (5, 59), (6, 246)])
def test_the_discriminant(count, terms):
    """The numbers of terms are those of OEIS A007878."""
    text = "*".join(f"(x{i}-x{j})^2" for i, j in combinations(range(1, count + 1), 2))
    found, roots = parse(text, "e", points=count), [3, -1, 8, 20, -7, 2][:count]
    assert len(found.terms()) == terms
    assert found.evaluate(roots) == prod((a - b) ** 2 for a, b in combinations(roots, 2))


@pytest.mark.parametrize("format", ["csv", "json", "latex", "markdown", "html", "xlsx"])
def test_diff_reads_the_further_kinds_back(cli, format):
    kinds = ["--kind", "h:m,f:am,am:p,p:h"]
    cli("generate", "--weight", "2,1", *kinds, "--format", format)
    cli("generate", "--weight", "4,0", "--kind", "s:m,p:s", "--format", format)
    paths = sorted(Path("output", format).glob("w*"))
    assert len(paths) == 6
    for path in paths:
        moved = path.rename(f"mine{path.suffix}")
        (table,) = json.loads(cli("diff", moved, "--format", "json").out)["tables"]
        assert table["kind"] == ":".join(path.stem.split("-")[2:])
        assert cli("diff", moved).status == 0
