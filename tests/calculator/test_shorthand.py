"""Named polynomials, dots, variances and pasted text, against values from their definitions."""

import json
import shlex
from fractions import Fraction
from itertools import product
from math import comb, factorial, prod
from random import Random

import pytest
import sympy

from junker_tables import InputError, LimitError, parse

x, c = sympy.symbols("x c")


def same(text, expected, **options):
    """Also when the reading is typed back."""
    function = parse(text, **options)
    again = parse(json.loads(function.render("json"))["read_as"], **options)
    return all(sympy.cancel(f.to_sympy() - expected) == 0 for f in (function, again))


@pytest.mark.parametrize("seed", range(16))
def test_named_polynomials_and_their_derivatives(seed):
    random = Random(seed)
    roots = random.sample(range(-6, 7), random.randint(2, 3))
    big_p = sympy.expand(random.choice([1, 2, sympy.Rational(1, 3)]) * prod(x - r for r in roots))
    big_q = x + sum(random.choice([0, 1, -2, c, 1 / c]) * x**k for k in (0, 2, 3))
    name, order = random.choice("QfgT"), random.randrange(5)
    primes = random.choice(["'" * order, "′" * order, "^{" + r"\prime" * order + "}"])
    options = {"roots": f"P(x) = {big_p}", "given": f"{name}(u) = {big_q.subs(x, 'u')}"}
    text = rf"\sum_i {name}{primes}(x_i+1) / P'(x_i) + P({name}(2))"
    due = sum(big_q.diff(x, order).subs(x, r + 1) / big_p.diff(x).subs(x, r) for r in roots)
    assert same(text, due + big_p.subs(x, big_q.subs(x, 2)), **options)


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        ("'Q(x1)+Q(x2)' --roots 'x^2-3x+1' --given 'Q(x)=x^2+1'", "9"),
        ("'Q(a)Q(b)' --roots 'x^2-3x+1' --given 'Q(x):=R(x)+1, R(t)=2t'", "11"),
        ("'Q(x)' --roots 'x^2-3x+1' --given 'Q(x)=x^2-3x'", "-1"),
        ("p2 --roots 'Q(x)=0' --given 'Q(x)=x^2-3x'", "9"),
        ("p2 --roots 'P(x)=x^2+ax+1' --given 'P(1)=5'", "7"),
        (r"p2 --roots 'P\left(x\right) = x^2-3x+1.'", "7"),
        ("'a*b' --roots 'x^2+ax+b' --given 'a(b)=2b'", "2*b"),
        ("'E(x+y)'", "2*kappa1"),
        ("'E(x+y)' --variables x,y", "e1*E"),
        ("'E+F'", "e1"),
        ("'x[y+1]^2+y[x+1]^2' --given 'x+y=3, xy=2'", "17"),
        (r"'\sum_i x_i[x_i+1]/2[3]' --roots 'x^2-3x+2'", "12"),
        (r"'3! + 2½ + ⅓p1 + \binom{r}{2}.' --points 3 --given p1=3", "25/2"),
        (r"'\sum_{i!=j} 3!x_ix_j,' --roots 'x^2-3x+2'", "24"),
        ("p2 --roots 'x^2+max+b'", "a^2*m^2 - 2*b"),
        ("abs+bcs+cas --variables a,b,c", "e2*s"),
    ],
)
def test_answers(cli, arguments, result):
    assert cli("expand", *shlex.split(arguments))[:2] == (0, result + "\n")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'Q(x1)Q(x2)' --points 2 --given 'Q(x)=1/x'", "no polynomial"),
        ("'Q(x1)Q(x2)' --points 2 --given 'Q(x)=x+e1'", "e1 stands in"),
        ("'Q(x1)Q(x2)' --points 2 --given 'Q(x)=x+Q(x)'", "circle"),
        ("'Q(x1)Q(x2)' --points 2 --given 'Q(x)=x, Q(x)=2x'", "twice"),
        ("'Q^2(x1)Q^2(x2)' --points 2 --given 'Q(x)=x'", "exponent after"),
        ("'Q(x1,x2)' --points 2 --given 'Q(x)=x'", "number of arguments"),
        ("\"Q''(foo_bar)\" --points 2 --given 'Q(x)=x'", "Error"),
        ("\"Q'(x1)\" --roots 'x^2-2'", "named"),
        ("'Cov(p1)'", "Cov(f, g)"),
        ("'r!'", "whole number"),
        (r"p2 --roots '\sum_{k=0}^n x^k'", "whole numbers as bounds"),
        ("p2 --roots '(x^11-1)/(x-2)'", "no polynomial"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("expand", *shlex.split(arguments)).refused(words)


def test_a_definition_that_is_not_used_gets_a_note(cli):
    assert "Q is not used" in cli("expand", "p2", "--given", "Q(x)=x+1").err


@pytest.mark.parametrize("word", ["max", "abs", "det", "min", "gcd", "lim", "tan", "cos", "log"])
def test_a_function_word_without_an_argument_is_its_letters(word):
    for form in ["x^2+{}+b", r"x^2+{}\cdot 2", r"\left(x^2+{}\right)", "x^2+b+{}."]:
        run, spelt = (parse("p2", roots=form.format(w)) for w in (word, "*".join(word)))
        assert str(run) == str(spelt), form
    with pytest.raises(InputError):
        parse("p2", roots=f"x^2+{word} b")


def has_roots_of(text, coefficients):
    """The coefficients are those of 1, x, x^2, …."""
    monic = sum(sympy.Rational(n) / coefficients[-1] * c**k for k, n in enumerate(coefficients))
    return sympy.expand(parse("product(c-x)", roots=text, letters="c").to_sympy() - monic) == 0


@pytest.mark.parametrize("seed", range(40))
def test_dots_among_powers(seed):
    random = Random(seed)
    count, step, ratio = random.randint(6, 8), random.choice([1, 2]), random.choice([1, -1])
    size, coefficients, terms = random.choice([1, 1, 3, -1]), [], []
    for k in range(count):
        number = size * ratio**k
        coefficients += [*[0] * (step - 1) * bool(k), number]
        terms.append(f"{number:+}x^{{{k * step}}}".replace("1x", "x") if k else f"{number:+}")
    terms = terms[:: random.choice([1, -1])]
    first, last = random.choice([(2, 1), (3, 1), (2, 2), (1, 2)])
    dots = terms[first][0] + random.choice([r"\cdots", "...", "…", r"\ldots"])
    text = "".join([*terms[:first], dots, *terms[-last:]]) + random.choice(["", " = 0"])
    try:
        assert has_roots_of(text, coefficients), text
    except InputError:  # so few signs are shown that they fit both patterns
        assert ratio == -1 and len({term[0] for term in [*terms[:first], *terms[-last:]]}) == 1


@pytest.mark.parametrize(
    ("text", "coefficients"),
    [
        (r"x^6+\cdots+1", [1] * 7),
        ("x^5-x^4-x^3-...-1", [-1] * 5 + [1]),
        (r"\sum_{k=0}^{4}x^k", [1] * 5),
        (r"\sum_{0 \le k \le 3}(-1)^k(k+1)x^k", [1, -2, 3, -4]),
        (r"\sum_{k=0}^4 \frac{x^k}{k!}", [Fraction(1, factorial(k)) for k in range(5)]),
        (r"\sum_{k=0}^5 \binom{5}{k}^2 x^{5-k}", [comb(5, k) ** 2 for k in range(6)]),
        (r"\sum_{k=0}^2 \sum_{j=0}^k x^{j+k}", [1, 1, 2, 1, 1]),
        (r"\prod_{k=1}^3 (x-k)", [-6, 11, -6, 1]),
        ("(x^11-1)/(x-1)", [1] * 11),
        (r"\frac{(x^6-1)(x-1)}{(x^2-1)(x^3-1)} = 0", [1, -1, 1]),
    ],
)
def test_polynomials_in_short(text, coefficients):
    assert has_roots_of(text, coefficients)


@pytest.mark.parametrize(
    "text",
    [
        *["x^n+x^{n-1}+…+1", "x^4+4x^3+…+4x+1", "1+x+x^2+x^4+…+x^16", "x^7+x^5+…+1"],
        *["1+x+x^2+…", "1-x+x^2+…+x^6", "x^5-x^4+…+1", "x^3+x^4+…+1", "1+2x+3x^2+…+7x^6"],
    ],
)
def test_dots_without_one_plain_pattern_are_refused(text):
    with pytest.raises(InputError, match="dots"):
        parse("p2", roots=text)


@pytest.mark.parametrize(
    "text",
    ["Var(" * 30 + "p1" + ")" * 30, r"\sum_{k=0}^{10^9} k", "100000!", "1+p1+…+p1^{10^9}"],
)
def test_shorthand_has_limits(text):
    with pytest.raises(LimitError):
        parse(text)


def test_variances_against_all_samples_from_a_small_population():
    population = [Fraction(n) for n in (0, 1, 5)]
    samples = [*product(population, repeat=3)]

    def mean(f):
        return sum(map(f, samples)) / len(samples)

    def squares(sample):
        return sum(value**2 for value in sample)

    moments = {f"nu{k}": sum(value**k for value in population) / 3 for k in range(1, 5)}
    covariance = mean(lambda s: sum(s) * squares(s)) - mean(sum) * mean(squares)
    variance = mean(lambda s: squares(s) ** 2) - mean(squares) ** 2
    for texts, due in [
        (["E(p2)", "E[p2]", r"\mathbb{E}\left[p_2\right]", r"\mathrm{E}(p2)"], mean(squares)),
        (["Var(p2)", r"\operatorname{Var}[p2]", "E[(p2-E[p2])^2]"], variance),
        (["Cov(p1, p2)", r"\text{Cov}(x1+x2+x3, p2)"], covariance),
    ]:
        for text in texts:
            answer = str(parse(text, points=3, moments="raw")).replace("^", "**")
            assert eval(answer, dict(moments)) == due, text


@pytest.mark.parametrize("seed", range(40))
def test_pasted_blocks_of_equations(seed):
    pick = Random(seed).choice
    ends = ["", ",", ".", r" \nonumber", r", \label{eq:a}", r" \tag{2}", r" \qquad (3.1)"]
    sign, block = pick(["=", "&=", "=&", "& = &"]), pick(["align", "align*", "eqnarray", ""])
    first = pick(["3", r"1 \\ &\quad + 2", r"1 + \\ & 2", r"e_1 \\ &= 3"])
    between = pick([r"\\", "\\\\\n", r"\\[2pt]"])
    text = f"p_1 {sign} {first}{pick(ends)} {between} p_2 {sign} 5{pick(ends)}"
    text = f"\\begin{{{block}}}\n{text}\n\\end{{{block}}}" if block else f"${text}$"
    assert str(parse("p3", points=2, given=text)) == "9", text


@pytest.mark.parametrize("between", [r",\;", r",\quad", r"\qquad", "&"])
def test_equations_side_by_side(between):
    assert str(parse("p3", points=2, given=f"p_1 &= 3 {between} p_2 &= 5")) == "9"


@pytest.mark.parametrize("number", [r"\qquad (2)", r"\quad(3.1).", r"= 0 \qquad (*)", r"\tag{2}"])
def test_the_number_of_an_equation_is_no_factor(number):
    assert str(parse("p2", roots=f"x^2-3x+1 {number}")) == "7"


@pytest.mark.parametrize(
    ("arguments", "typed", "other"),
    [
        (["expand", "{}", "--notation", "classical"], "2e2/r(r-1)", "2e2/(r(r-1))"),
        (["expand", "{}p1"], r"2\frac{1}{2}", "(2+1/2)"),
        (["holonomic", "sum", "{}", "--from", 1, "--to", "n"], "1/k(k+1)", "1/(k(k+1))"),
        (["series", "revert", "{}", "--terms", 3], "x/(1+x)(1-x)", "x/((1+x)(1-x))"),
        (["series", "revert", "x+{}x^2", "--terms", 3], r"2\frac12", "(2+1/2)"),
    ],
)
def test_a_product_with_another_reading_gets_the_note(cli, arguments, typed, other):
    first, second = (cli(*(str(a).replace("{}", t) for a in arguments)) for t in (typed, other))
    assert first.status == second.status == 0 and first.out != second.out
    assert f"write {other[other.index('/(') :] if '/(' in other else other}." in first.err
    assert "Note" not in second.err


def test_a_refusal_spells_out_the_other_reading(cli):
    assert cli("expand", "1/x(y)", "--variables", "x,y").refused("write /(x(y))")
