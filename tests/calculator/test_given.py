"""`--given` against real points, and against SymPy's Gröbner bases in the coordinates."""

import re
from fractions import Fraction
from random import Random

import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

from junker_tables import InputError, limits, parse
from junker_tables.calculator.finishing.groebner import Budget, Ideal
from junker_tables.coefficients.polynomials import ring_of
from junker_tables.textio.notes import collected_notes

X1, X2, Y1, Y2, T = sympy.symbols("x1 x2 y1 y2 t")
COORDINATES = X1, X2, Y1, Y2
POWER_SUMS = {
    "s" + "1" * i + "2" * j: X1**i * Y1**j + X2**i * Y2**j
    for i in range(3)
    for j in range(3 - i)
    if i + j
}


def seeds(quick, long):
    return [*range(quick), *(pytest.param(n, marks=pytest.mark.sweep) for n in range(quick, long))]


def polynomial_of_values(answer, basis):
    ring = sympy.ring(COORDINATES, sympy.QQ, "grevlex")[0]
    powers = [ring.one]
    while True:
        powers.append((powers[-1] * ring(answer)).rem([*map(ring, basis)]))
        monomials = {monomial for power in powers for monomial in power}
        rows = [[power.get(monomial, 0) for power in powers] for monomial in monomials]
        for row in DomainMatrix.from_list(rows, sympy.QQ).nullspace().to_list():
            return sympy.Poly(row[::-1], T).sqf_part()


def asked(text, **options):
    with collected_notes() as notes:
        return parse(text, **options), " ".join(notes)


@pytest.mark.parametrize(
    ("text", "given", "points", "answer", "words"),
    [
        ("e1", "a*e1=a, e2=a, e2=0", None, "e1", "a must be 0"),
        ("e1", "(a^2-2)*e1=a^2-2, e2=a^2, e2=2", None, "e1", "a^2 must be 2"),
        ("e1", "a*e1=a", None, "1", "a was taken not to be 0"),
        ("e1", "e1^2=2", None, "e1", "a root of t^2 - 2"),
        ("e1", "e1^2=a", None, "e1", "at most 2 values"),
        ("e1", "(e1-a)^2=0", None, "a", ""),
        ("e1", "p2=5, e2=2", 2, "e1", "it is 3 or -3"),
        ("s12", "s1=0, s11=0", 2, "0", ""),
        ("a12", "s1=0, s2=0, s11=2, s22=2", 2, "a12", "it is 2 or -2"),
        ("s12^2", "s1=0, s2=0, s11=2, s22=2, s12^2=a", 2, "a", "only for some values of a"),
        ("a122", "a1=0", 3, "a122", "open"),
        ("a12", "a1=0", 1000, "a12", "open"),
        ("a122", "a1=0", 6, "a122", "too hard"),
    ],
)
def test_answers_and_what_is_said_of_them(text, given, points, answer, words):
    function, notes = asked(text, given=given, points=points, letters="a")
    assert str(function) == answer and words in notes


def test_an_open_answer_is_called_so(cli):
    status, out, err = cli("expand", "p5", "--points", 3, "--given", "p1=0", "--to", "p")
    assert (status, out) == (0, "5/6*p2*p3\n") and "leave the answer open" in err


def test_a_search_that_is_given_up_claims_nothing(monkeypatch):
    monkeypatch.setattr(limits, "MAX_GIVEN_STEPS", 0)
    _, notes = asked("s12", points=2, given="s1=0, s2=0, s11=2, s22=2, s12^2=9")
    assert "too hard to find out" in notes and "too hard to check" in notes


@pytest.mark.parametrize("points", [2, 3, 4, 5])
def test_the_sums_of_first_degree_in_y_determine_the_others(points):
    random = Random(points)
    xs = random.sample(range(-5, 6), points)
    ys = [random.randint(-5, 5) for _ in xs]
    given = {f"p[{k + 1},0]": sum(x ** (k + 1) for x in xs) for k in range(points)}
    given |= {
        f"p[{k},1]": sum(x**k * y for x, y in zip(xs, ys, strict=True)) for k in range(points)
    }
    assert parse("s22", points=points, given=given) == sum(y * y for y in ys)


@pytest.mark.parametrize("seed", seeds(10, 80))
def test_two_points_against_their_coordinates(seed):
    random = Random(seed)
    point = {name: random.randint(-1, 2) for name in COORDINATES}
    given, equations = [], []
    for name in random.sample([*POWER_SUMS], random.choice([3, 4, 4, 5, 5])):
        power = random.choice([1, 1, 2]) if len(given) < 2 else 1
        value = POWER_SUMS[name].subs(point) ** power + random.choice([0, 0, 0, 1])
        given.append(f"{name}^{power}={value}")
        equations.append(POWER_SUMS[name] ** power - value)
    first, second = random.sample([*POWER_SUMS], 2)
    basis = sympy.groebner(equations, *COORDINATES, order="grevlex").exprs
    answer = POWER_SUMS[first] + 2 * POWER_SUMS[second]
    if basis == [1]:
        with pytest.raises(InputError, match="contradict"):
            parse(first, points=2, given=given)
        return
    function, notes = asked(f"{first} + 2*{second}", points=2, given=given)
    if sympy.groebner([*basis, answer - 101], *COORDINATES, order="grevlex").exprs != [1]:
        assert "open" in notes
        return
    values = polynomial_of_values(answer, basis)
    if values.degree() == 1:
        assert function == Fraction(str(*values.ground_roots()))
    else:
        assert f"allow {values.degree()} values" in notes
        listed = re.split(", | or ", notes.partition("it is ")[2].rstrip("."))
        assert {v for v in listed if "root" not in v} == {*map(str, values.ground_roots())}


@pytest.mark.parametrize("seed", seeds(20, 300))
def test_no_step_divides_by_a_letter_that_must_vanish(seed):
    """The equations are true at a point. If they force the letters, so must the answer be."""
    random = Random(seed)
    a, b, e1, e2, e3, e4 = symbols = sympy.symbols("a b e1 e2 e3 e4")
    point = {symbol: random.randint(-2, 2) for symbol in symbols}
    zero = random.choice([a - point[a], (a - point[a]) * (b + 3), a + b - point[a] - point[b]])
    equations = [zero * (e1 - 7) + random.choice([0, b - point[b]])]
    equations += [e3 - a, e3 - point[a], (a * a + 1) * (e4 - b), e4 - point[b]]
    equations += random.choice([[], [zero * e2], [e1 + e2 - point[e1] - point[e2]]])
    random.shuffle(equations)
    given = [sympy.Eq(sympy.expand(equation), 0) for equation in equations]
    function = parse("e1 + 2*e2 + a", letters="a,b", given=given)
    assert (function.to_sympy() - (e1 + 2 * e2 + a)).subs(point) == 0


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_remainders_are_those_of_sympy(seed):
    random, ring, names = Random(seed), ring_of("xyz", "degrevlex"), sympy.symbols("x y z")

    def drawn():
        powers = (tuple(random.choices([0, 0, 1, 2], k=3)) for _ in range(3))
        return ring.from_dict({monomial: random.randint(1, 3) for monomial in powers})

    def converted(polynomial):
        terms = polynomial.terms()
        return sum(
            sympy.Rational(str(n)) * sympy.prod(map(pow, names, map(int, k))) for k, n in terms
        )

    generators, other = [drawn() for _ in range(random.choice([2, 3]))], drawn() * drawn()
    ideal = Ideal(Budget()).extended(generators[:1]).extended(generators[1:])
    basis = sympy.groebner([*map(converted, generators)], *names, order="grevlex", domain="QQ")
    assert converted(ideal.remainder(other)) == basis.reduce(converted(other))[1]
