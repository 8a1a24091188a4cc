"""Letters, indices and tags that could be merged, dropped or multiplied in, against the points."""

import json
import re
from fractions import Fraction
from itertools import combinations, permutations, product
from math import prod
from random import Random

import pytest

from junker_tables import InputError, curves, holonomic, parse, series
from junker_tables.symmetric import reading_of
from junker_tables.textio.notes import collected_notes

X = [Fraction(2), Fraction(3), Fraction(7)]
ROOTS = "(x-2)(x-3)(x-7)"
SHAPES = [
    *((rf"\{word}", rf"\var{word}") for word in ("phi", "epsilon", "theta", "rho", "kappa", "Phi")),
    *zip("φεθρκ𝜑", "ϕϵϑϱϰϕ", strict=True),
    *[("θ", r"\vartheta"), (r"\rho", "ϱ"), (r"\varphi", "ϕ"), (r"\varepsilon", "ϵ")],
]


def value(text, **options):
    return Fraction(str(parse(text, **{"roots": ROOTS} | options)))


def noted(text, **options):
    with collected_notes() as notes:
        return parse(text, **options), " ".join(notes)


def assert_reads_back(text, **options):
    function = parse(text, "e", **options)
    again = parse(json.loads(function.render("json"))["read_as"], "e", **options)
    assert str(again) == str(function), text
    return function


@pytest.mark.parametrize("pair", SHAPES)
def test_two_shapes_of_a_letter_are_never_merged(pair):
    for one, other in permutations(pair):
        for ask, text, options in [
            (parse, "p2", {"roots": f"x^2 - {one} x + {other}"}),
            (parse, f"{one} p2", {"roots": f"x^2 - {other}"}),
            (parse, f"{one} (a+b)", {"variables": "a,b", "given": f"a+b = {other}"}),
            (series.revert, f"{one} x + {other} x^2", {"terms": 2}),
            (holonomic.summation, f"{one} k", {"low": "0", "high": f"n + {other}"}),
        ]:
            with pytest.raises(InputError, match="would both be read as"):
                ask(text, **options)
        function = assert_reads_back(f"{one} p2", roots=f"(x - {one})(x - 2)")
        (letter,) = function.to_sympy().free_symbols
        assert function.to_sympy().subs(letter, 5) == 5 * (5**2 + 2**2)


def test_a_declared_variable_has_its_shape():
    with pytest.raises(InputError, match="would both be read as"):
        parse(r"\varphi + b", variables=r"\phi,b")
    assert assert_reads_back(r"\vartheta + b", variables="θ,b") == parse("e1")
    assert assert_reads_back(r"\phi + b", variables="ϕ,b") == parse("e1")


def test_a_tag_after_a_wide_space_is_no_factor():
    random = Random(36)
    labels = ["2", "3.1", "4b", "a", "B", "A.2", "iv", "II", "*", r"\star", "2'", "Eq. 3"]
    for label, (left, right) in product(labels, ["()", "[]"]):
        tag, gap = left + label + right, random.choice([r"\quad ", r"\qquad", r"\;\;", "\u2003"])
        a, b = random.sample(range(1, 9), 2)
        equation = f"x^2 - {a + b}x + {a * b}"
        for text in f"{equation} {gap}{tag}", f"{tag}{gap} {equation}":
            answer, notes = noted("p2", roots=text)
            assert answer == a**2 + b**2 and "as a factor" not in notes, text
            assert f"{tag} was read as the number of an equation" in notes
        block = rf"p_1 &= {a + b} {gap}{tag} \\ e_2 &= {a * b} & {tag}"
        assert parse("p2", given=block) == a**2 + b**2, block


@pytest.mark.parametrize("end", [r"\quad (a+b)", r"\quad a", "   (a)", r"\, (a)", " [2]"])
def test_what_stays_a_factor_after_a_space_has_a_note(end):
    assert "read as a factor" in noted("p2", roots=f"x^2-3x+1{end}")[1]


@pytest.mark.parametrize("gap", [" ", r" \quad "])
@pytest.mark.parametrize(
    "modulus", ["(mod p)", "mod 7", "(mod7)", "(modulo p)", r"\pmod{p}", r"\bmod 5", r"\mod p"]
)
def test_a_modulus_is_refused(gap, modulus):
    with pytest.raises(InputError, match=r"congruence|remark"):
        parse("p2", roots=f"x^2+x+1{gap}{modulus}")


@pytest.mark.parametrize("remark", ["(by Vieta)", "(n odd)", "for all x", "where a"])
def test_a_remark_is_refused(remark):
    with pytest.raises(InputError, match="looks like a remark"):
        parse("p2", roots=rf"x^2+x+1 \quad {remark}")


def test_a_given_value_of_the_unknown_must_be_a_root():
    random = Random(3)
    for _ in range(25):
        roots, number, name = (
            random.sample(range(-3, 4), 2),
            random.randint(-3, 3),
            random.choice("xt"),
        )
        equation, due = random.choice(
            [
                (f"{name} = {number}", number in roots),
                (f"{name}^2 = {number**2}", abs(number) in map(abs, roots)),
            ]
        )
        options = {"roots": "".join(f"({name} - ({root}))" for root in roots), "given": equation}
        if due:
            assert value("p2", **options) == sum(root**2 for root in roots)
        else:
            with pytest.raises(InputError, match="contradict"):
                parse("p2", **options)
    with pytest.raises(InputError, match="contradict"):
        parse("x^2+1/x^2", roots="x^2-3x+1", given="x=2")
    assert value("p2", roots="x^2-7x+k", given="x=2") == 2**2 + 5**2


def test_beside_the_roots_the_unknown_is_a_letter():
    answer, notes = noted("(x-x1)(x-x2)(x-x3)", roots=ROOTS, given="x=1")
    assert answer == prod(1 - x for x in X) and "as a letter, and not as a root" in notes


@pytest.mark.parametrize(
    "text", [r"\sum_{k=1}^3 a_k^2", r"\sum_{1 \le k \le n} a_k^2", "a_1^2+…+a_3^2"]
)
def test_bounds_must_fit_the_numbers_of_the_variables(text):
    for numbers in combinations(range(5), 3):
        options = {"variables": [f"a_{n}" for n in numbers]}
        if numbers == (1, 2, 3):
            assert value(text, **options) == sum(x**2 for x in X)
        else:
            with pytest.raises(InputError):
                value(text, **options)
        assert value(r"\sum_k a_k^2", **options) == sum(x**2 for x in X)


@pytest.mark.parametrize("options", [{"roots": ROOTS}, {"variables": "x,y,z"}])
@pytest.mark.parametrize("name", ["y_i", "a_k", "α_j"])
def test_the_line_names_what_was_taken_for_the_points(name, options):
    reading = reading_of(parse(rf"\sum_{name[-1]} 1/{name}", **options))
    assert f"; {name} runs over the" in reading.line and not reading.is_as_typed


@pytest.mark.parametrize("names", ["yx", "yz", "zx", "xy"])
def test_the_line_keeps_variables_that_cross_ours(names):
    top, bottom = names
    options = {"variables": f"{top},{bottom};v,u"}
    function = assert_reads_back(rf"\sum {top}/{bottom}", **options)
    assert function.evaluate([(2, 3), (5, 7)]) == Fraction(2, 3) + Fraction(5, 7)
    assert re.search(f"{top}(_i)?/{bottom}", reading_of(function).expression)


@pytest.mark.parametrize("under", ["i,i", "ii", "i,j,i", "i<i", r"i \ne i", r"i \le i"])
def test_a_repeated_index_is_refused(under):
    with pytest.raises(InputError, match="Rename one of the two"):
        parse(rf"\sum_{{{under}}} x_i")


@pytest.mark.parametrize(("first", "second"), [*product("nmr", "nm")])
def test_two_ends_get_a_note(first, second):
    for head in f"x_1+…+x_{first}", rf"\sum_{{i=1}}^{first} x_i", f"e_1(x_1,…,x_{first})":
        answer, notes = noted(f"{head} + x_1^2+…+x_{second}^2")
        assert answer.evaluate(X) == sum(x + x**2 for x in X)
        assert ("were each read as the number of points" in notes) == (first != second), head
    with pytest.raises(InputError, match="end both at"):
        parse("x_1y_1+…+x_ny_m")


@pytest.mark.parametrize("sign", [r"\ne", r"\not=", r"\not =", "≠"])
@pytest.mark.parametrize(("name", "combine"), [("sum", sum), ("prod", prod)])
def test_a_free_index_gets_a_note(sign, name, combine):
    answer, notes = noted(rf"\{name}_{{j {sign} i}} x_j", roots=ROOTS)
    assert answer == combine(b for _, b in permutations(X, 2)) and "no outer sum fixes i" in notes
    assert "no outer sum" not in noted(rf"\sum_i \{name}_{{j {sign} i}} x_j", roots=ROOTS)[1]


@pytest.mark.parametrize(("i", "j"), ["ij", "ji", "kj"])
@pytest.mark.parametrize(
    "term",
    [
        r"\frac{x_I^N}{\prod_{I \ne J}(x_I-x_J)}",
        r"x_I^N / \prod_{I \ne J}(x_I-x_J)",
        r"x_I^N \prod_{I \ne J} \frac{1}{x_I-x_J}",
        r"x_I^N \cdot \prod_{I \ne J} (x_J-x_I)^{-1}",
        r"\frac{x_I^N}{\prod_{J \ne I}(x_I-x_J)}",
    ],
)
def test_lagranges_sums(i, j, term):
    for n in 2, 4:
        text = rf"\sum_I {term}".translate(str.maketrans("IJN", f"{i}{j}{n}"))
        assert value(text) == sum(a**n / prod(a - b for b in X if b != a) for a in X), text


@pytest.mark.parametrize(
    ("term", "outer"),
    [
        (r"\frac{PRODUCT}{x_i}", lambda a, inner: inner / a),
        (r"\frac{x_i}{PRODUCT}", lambda a, inner: a / inner),
        (r"(x_i PRODUCT)", lambda a, inner: a * inner),
    ],
)
def test_a_product_in_one_bracket_with_the_index_keeps_it(term, outer):
    text = r"\sum_i " + term.replace("PRODUCT", r"\prod_{i \ne j}(x_i+x_j)")
    assert value(text) == sum(outer(a, prod(a + b for b in X if b != a)) for a in X)


@pytest.mark.parametrize(
    ("term", "at"), [("(x_i+1)", lambda a: a + 1), ("(1-x_i)^2", lambda a: (1 - a) ** 2)]
)
@pytest.mark.parametrize(("inner", "power"), [("/ SUM", -1), (r"\left(SUM\right)^2", 2)])
def test_within_a_sum_of_no_monomial_the_index_is_kept(term, at, inner, power):
    text = rf"\sum_i {term} " + inner.replace("SUM", r"\sum_{i \neq j} x_i x_j")
    answer, notes = noted(text, roots=ROOTS)
    assert answer == sum(at(a) * (a * (sum(X) - a)) ** power for a in X)
    assert "i was read as the outer index" in notes


@pytest.mark.parametrize("head", [r"\sum_{i<j} x_i x_j", r"\sum_j x_j^2", r"\sum_{i,j} x_i"])
@pytest.mark.parametrize(
    "pairs",
    [
        r"\sum_i \sum_{j>i} x_i x_j",
        r"\sum_i x_i \sum_{j>i} x_j",
        r"\sum_j \sum_{i<j} x_i x_j",
        r"\sum_j x_j \sum_{i<j} x_i",
    ],
)
def test_the_letters_of_an_earlier_sum_do_not_change_a_double_one(head, pairs):
    assert value(f"{head} / {pairs}") == value(head) / sum(map(prod, combinations(X, 2)))


@pytest.mark.parametrize("divisor", ["{}", "({})", r"\left({}\right)"])
def test_a_slash_parts_a_sum_over_j_from_a_sum_over_pairs(divisor):
    pairs = r"\sum_{i \ne j} x_i x_j"
    answer, notes = noted(r"\sum_j x_j^2 / " + divisor.format(pairs), roots=ROOTS)
    assert answer == sum(x**2 for x in X) / sum(map(prod, permutations(X, 2))) and "frac" in notes
    assert value(rf"\sum_j \frac{{x_j^2}}{{{pairs}}}") == sum(x / (sum(X) - x) for x in X)


def test_signs_after_a_product_that_has_ended():
    squares = sum(x**2 for x in X)
    assert value(r"1 / \prod_i x_i / \sum_j x_j^2") == 1 / prod(X) / squares
    assert value(r"1 / (\prod_i x_i / \sum_j x_j^2)") == squares / prod(X)
    pairs = sum(a**2 * b for a, b in permutations(X, 2))
    assert value(r"\prod_i x_i \sum_{i \ne j}\sum x_i^2 x_j") == prod(X) * pairs


@pytest.mark.parametrize(
    ("ask", "arguments", "cure"),
    [
        (curves.intersect, ["y = 1/x(x+1)", "xy = x+1"], "/(x(x+1))"),
        (series.revert, ["y = x/(1+x)(1+x) - x", 3], "/((1+x)(1+x))"),
        (holonomic.recurrence, ["1/(n/2(n+1) - n*(n+1)/2)"], "/(2(n+1))"),
    ],
)
def test_a_companion_spells_out_the_other_reading(ask, arguments, cure):
    with pytest.raises(Exception, match=re.escape(f"write {cure}")):
        ask(*arguments)


def test_no_hint_if_the_other_reading_is_refused_too():
    with pytest.raises(InputError) as refusal:
        holonomic.summation("1/k(k+1)")
    assert "divide by both" not in str(refusal.value)


@pytest.mark.parametrize("text", ["h1", "h2", "h4", "h3 - h1*h2", "h2*h[1]*h[3]", "h2 + r"])
def test_complete_functions_read_back_in_their_names(text):
    assert "a1" not in str(assert_reads_back(text, points=3))


@pytest.mark.parametrize("text", ["P(2)", "P'(x1) + P'(x2)", "p2"])
def test_a_lost_exponent_is_refused_in_a_named_polynomial(text):
    with pytest.raises(InputError, match="x2 is no coefficient"):
        parse(text, roots="P(x) = 2x^2 - 6x2")


@pytest.mark.parametrize("names", ["ab", "xy", "αβ"])
def test_cyclic_sums_that_leave_the_third_variable_unsaid(names):
    text = r"\sum_{cyc} A^2 B + \sum_{cyc} A B^2".translate(str.maketrans("AB", names))
    assert assert_reads_back(text).evaluate(X) == sum(a**2 * b for a, b in permutations(X, 2))
    assert "the cycle was taken to be" in noted(text)[1]


@pytest.mark.parametrize("last", [1, 2, 3, 4])
def test_a_sum_over_the_degree_of_a_function(last):
    degrees = range(1, last + 1)
    assert value(rf"\sum_{{k=1}}^{last} p_k") == sum(x**k for x in X for k in degrees)
    products = (prod(some) for k in degrees for some in combinations(X, k))
    assert value(rf"\sum_{{k=1}}^{last} e_k") == sum(products)
    quotient = rf"\sum_{{k=0}}^{last} t^k / \sum_{{k=0}}^1 t^k"
    assert value(quotient, letters="t", given="t=2") == Fraction(2 ** (last + 1) - 1, 3)


@pytest.mark.parametrize("sign", [r"\pm3", r"\mp 3", "±3"])
def test_a_double_sign_is_named(sign):
    with pytest.raises(InputError, match="stands for two values"):
        parse("a^2+b^2", given=f"a+b={sign}, ab=1")
