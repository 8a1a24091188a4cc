"""Resolvents, values at every root, square roots and --reduce, on questions with known points."""

import json
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest
import sympy

from junker_tables import InputError, parse
from junker_tables.combinatorics import partitions

T, X = sympy.symbols("t x")


def polynomial(roots):
    return str(sympy.expand(sympy.prod(X - root for root in roots)))


@pytest.mark.parametrize(
    ("words", "answer", "note"),
    [
        (
            "x1*x2+x3*x4 --roots x^4+p*x^2+q*x+s --resolvent t",
            "t^3 - p*t^2 - 4*s*t + 4*p*s - q^2",
            "",
        ),
        (
            "a^2*b+b^2*c+c^2*a --variables a,b,c --roots x^3+3x^2-1 --resolvent t",
            "t^2 + 3*t - 18",
            "3 and -6",
        ),
        (r"\prod_{i<j}(x_i-x_j) --roots x^3+p*x+q --resolvent t", "t^2 + 4*p^3 + 27*q^2", ""),
        ("x1*x2*(e1-x1-x2) --points 3 --resolvent t", "t - a111", ""),
        ("x^2 --roots x^3-x-1 --resolvent y", "y^3 - 2*y^2 + y - 1", "none"),
        ("x^5+1/x^5 --roots x^2-3x+1", "123", ""),
        ("x^2+a*x --roots x^2+a*x+b", "-b", ""),
        ("x^5+1/x^5 --roots x+1/x=3", "123", ""),
        ("α+β --roots x^3+p*x+q --resolvent t", "t^3 + p*t - q", ""),
        ("1/(e1-sqrt(2)) --points 2 --given e1^2=2", "1/(e1 - sqrt(2))", ""),
        ("sum(x1+x2-x2) --points 3", "a1", ""),
        ("x+k --roots x^2-3x+1 --resolvent t", "t^2 - 2*k*t - 3*t + k^2 + 3*k + 1", "k was read"),
        ("a*x+b --roots x^2-2 --resolvent t", "t^2 - 2*b*t - 2*a^2 + b^2", "a was read"),
        ("e1-x --roots (x-1)(x-2)(x-3) --resolvent t", "t^3 - 12*t^2 + 47*t - 60", "5, 4 and 3"),
        ("sum(x^2)-x --roots (x-1)(x-2) --resolvent t", "t^2 - 7*t + 12", "4 and 3"),
        ("a0+a2*x --roots x^2-2 --resolvent t", "t^2 - 2*a0*t + a0^2 - 2*a2^2", ""),
        ("a0+a1*x --roots x^2-2 --resolvent t", "t^2 - 2*a0*t + a0^2 - 2*a1^2", ""),
        ("k1*x --roots x^2-2 --resolvent t", "t^2 - 2*k1^2", ""),
        ("x*x1 --roots x^2-2 --resolvent t", "t^2 - 2*x^2", "x was read as a letter"),
        ("p1/r --roots x^2-3x+1", "3/r", "write p0"),
        ("x^2026+x^{-2026} --roots x+1/x=1", "-1", ""),
        ("ω^2019 --roots ω^2+ω+1", "1", ""),
        ("p1 --roots x^2-1/√2x+1", "1/2*sqrt(2)", ""),
        ("x1*x2*y1*y2 --points 2 --reduce --given a11=2", "2*a22", ""),
        ("(x1*y2-x2*y1)^2 --points 2 --reduce --given a11=2,a22=3,a12=5", "1", ""),
        ("x^7 --roots (x-2)^3", "128", ""),
        ("x*p1 --roots x^2-3x+1", "3*x", ""),
        ("α^4+β^4 --roots x^2+2*sqrt(2)*x-1", "98", ""),
        (r"1/(α+β-2√2) --roots x^2+2\sqrt2x-1", "-1/8*sqrt(2)", ""),
        ("sqrt(-2)*sqrt(-3)*8^(1/2)", "-4*sqrt(3)", ""),
        ("p2 --points 2 --given p1=sqrt(2),e2^2=2,p2=2-2*sqrt(2)", "2 - 2*sqrt(2)", ""),
        ("sqrt(2) --digits 20", "1.4142135623730950488", ""),
        ("x1*x2*y1*y2 --points 2 --reduce", "a11*a22", ""),
        ("sum((x1-p1/r)^2) --to p --notation classical", "p2 - p1^2/r", ""),
    ],
)
def test_as_they_are_typed(cli, words, answer, note):
    _, out, err = cli("expand", *words.split())
    assert out == answer + "\n" and note in err


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("x1*x2+x3*x4 --points 4", "--resolvent t"),
        ("a^2*b+b^2*c+c^2*a", "--resolvent t"),
        ("x^5 --roots x^2-3x+1", "--resolvent t"),
        ("(x^2-1)/(x-1)-x --roots x^2-1", "division by zero"),
        ("1/(p1-sqrt(2)) --roots x^2-sqrt(2)*x-1", "division by zero"),
        ("x1+t --points 2 --letters t --resolvent t", "another letter"),
        ("p1 --roots (x^2+1)/(x-1)", "no polynomial"),
        ("p1 --resolvent t", "--points"),
        ("k*α --roots x^2-3x+1 --resolvent t", "--variables"),
        ("x^3001 --roots x^2+1", "3,000"),
        ("x1+2x2+3x3+4x4+5x5 --points 6 --resolvent t", "more than 120"),
        ("p1 --points 2 --given p1=sqrt(2),p1=1", "contradict"),
        ("e1 --digits 5", "--digits"),
    ],
)
def test_refusals(cli, words, cure):
    assert cli("expand", *words.split()).refused(cure)


@pytest.mark.parametrize("seed", range(16))
def test_a_resolvent_has_each_distinct_image_for_a_root(seed):
    random = Random(seed)
    names = sympy.symbols("a b c d")[: random.randint(2, 4)]
    terms = [sympy.prod(random.choices(names, k=random.randint(1, 2))) for _ in range(2)]
    a, b, *rest = names
    f = random.choice([terms[0] - terms[1] + a, (a - b) ** 2, a / b, a * b + sympy.prod(rest)])
    images = {
        sympy.cancel(f.xreplace(dict(zip(names, p, strict=True)))) for p in permutations(names)
    }
    roots = dict(zip(names, random.choices([1, 2, -3, sympy.Rational(1, 2)], k=4), strict=False))
    expected = sympy.prod(T - image.subs(roots) for image in images)
    variables = ",".join(map(str, names))
    found = parse(str(f), variables=variables, roots=polynomial(roots.values()), resolvent="t")
    assert sympy.expand(found.to_sympy() - expected) == 0
    assert json.loads(found.render("json"))["check"] == "full"


@pytest.mark.parametrize("seed", range(16))
def test_an_expression_in_the_unknown_has_its_one_value_or_none(seed):
    random = Random(seed)
    roots = random.choices(range(1, 6), k=random.randint(2, 4))
    vanishing = sympy.prod(X - root for root in {*roots})
    f = random.randint(-5, 5) + vanishing * X ** random.randint(-3, 3) + (seed % 2) * X**2
    values = {f.subs(X, root) for root in roots}
    if len(values) == 1:
        assert parse(str(sympy.expand(f)), roots=polynomial(roots)).to_sympy() == values.pop()
    else:
        with pytest.raises(InputError, match="different values"):
            parse(str(sympy.expand(f)), roots=polynomial(roots))


@pytest.mark.parametrize("seed", range(12))
def test_square_roots_among_the_roots(seed):
    random = Random(seed)
    surds = [random.randint(1, 3) + sympy.sqrt(random.choice([2, 3, 6, 8, -1, -3])) for _ in "abc"]
    text, term = random.choice(
        [("p4", lambda x: x**4), ("sum(1/(x+√5))", lambda x: 1 / (x + sympy.sqrt(5)))]
    )
    found = parse(text, roots=polynomial(surds).replace("I", "sqrt(-1)"))
    assert abs((found.to_sympy() - sum(map(term, surds))).evalf(60)) < 1e-40
    assert parse(found.render("latex")) == parse(str(found)) == eval(repr(found)) == found


@pytest.mark.parametrize(
    ("points", "weight"), [(2, (2, 2)), (2, (3, 2)), (3, (3, 3)), (2, (1, 1, 2))]
)
def test_reducing_finds_each_single_product_and_lengthens_nothing(points, weight):
    sample = [(2, 3, 5), (7, -1, 4), (Fraction(1, 2), 6, -8)][:points]
    for parts in partitions(weight):
        text = "*".join(f"e{list(part)}" for part in parts)
        written_out = str(parse(text, "m", points=points, notation="modern"))
        assert len(parse(written_out, "e", points=points, reduce=True).terms()) <= 1
        monomial = "m" + str([list(part) for part in parts])[1:-1].replace("], [", ";")
        long, short = (
            parse(monomial, "e", points=points, notation="modern", reduce=way)
            for way in (False, True)
        )
        assert len(short.terms()) <= len(long.terms())
        assert short.evaluate(sample) == long.evaluate(sample)


@pytest.mark.parametrize("mean", ["(x1+x2)/2", r"\frac{x1+x2}{1+1}", "2^-1*x1+x2/2"])
def test_a_large_resolvent_may_divide_by_numbers(mean):
    roots = [1, 2, 4, 9, 15, 31, -40, 77]
    found = parse(mean, roots="".join(f"(x-({n}))" for n in roots), resolvent="t")
    means = "".join(f"(t-({a}+({b}))/2)" for a, b in combinations(roots, 2))
    assert found == parse(means, letters="t")
