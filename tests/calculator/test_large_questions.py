"""Long sums and many points take short cuts. Each must give what the usual way gives."""

from fractions import Fraction
from itertools import permutations
from math import factorial
from random import Random

import pytest

from junker_tables import InputError, JunkerError, LimitError, parse
from junker_tables.algebra.bases import Basis
from junker_tables.book.order import printed_order
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.writing.term_order import sorted_places
from junker_tables.symmetric import reading_of

PADDING = " " * 20_000  # only a long text is read term by term
NUMBERS = ["2", "7/3", r"\tfrac{1}{2}", "0"]
FACTORS = ["a1", "a12^2", "s11", "e[1,1]", "p2**2", "e_{2}", "m[1,0;0,1]", "t", "r", "h[2,0]"]
ENDINGS = ["sum(x1^2*y2)", "sum(x2*y2*x5)", r"\Sigma x_1 x_2^{2}", "sum(x1*x1)"]


def outcome(text, **options):
    try:
        return str(parse(text, **options))
    except JunkerError as error:
        return type(error)


@pytest.mark.parametrize("seed", range(40))
def test_a_long_sum_means_what_a_short_one_does(seed):
    random, text = Random(seed), ""
    factors = random.sample(FACTORS, random.randint(1, 3))
    for _ in range(random.randint(1, 4)):
        pieces = random.sample(NUMBERS, random.randint(0, 1))
        pieces += random.choices(factors, k=random.randint(0, 2))
        pieces += random.sample(ENDINGS, seed % 2)
        text += random.choice(["+", " - "]) + (random.choice(["*", " * "]).join(pieces) or "1")
    options = random.choice([{}, {"points": 3, "basis": "e"}]) | {"letters": "t"}
    assert Dialect().parsed(text + PADDING).terms
    assert outcome(text + PADDING, **options) == outcome(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        "a1 a2 3",
        "a1 + + a2",
        "a1^-2",
        "2e1 + a1",
        "1e+5",
        "1/0",
        "*sum(x1)",
        "2**sum(x1)",
        "a1*",
        "sum(x1^0*x2)",
        "sum(x{1})",
        "xsum(x1)",
        "sum(x1)^2",
        "sum(x1^300)",
        "-",
        "a1 a2*a1",
    ],
)
def test_what_only_looks_like_a_simple_sum_is_left_to_the_parser(text):
    assert outcome(text + PADDING) == outcome(text)


@pytest.mark.parametrize("basis", ["e", "p", "m", "h", "f", "am", "s"])
@pytest.mark.parametrize("notation", ["junker", "modern", "classical"])
@pytest.mark.parametrize("format", ["text", "latex"])
def test_each_answer_reads_back_term_by_term(basis, notation, format):
    question = "p2*e3/7 - 2*p1" if notation == "classical" or basis == "s" else "a12*s11/7 - a2"
    text = parse(question, basis).render(format, notation=notation)
    long = parse(text + PADDING, notation=notation)
    assert long == parse(text, notation=notation)
    assert parse(reading_of(long).expression, notation=notation) == long


def test_a_long_polynomial_in_coordinates_must_have_all_images_of_each_term():
    terms = [f"3*x{i}^2*y{j}" for i, j in permutations(range(1, 25), 2)]
    assert parse("+".join(terms), "m", points=24) == parse("3*sum(x1^2*y2)")
    for wrong in (terms[1:], [*terms, terms[0]], [*terms[1:], terms[1]]):
        with pytest.raises(InputError, match="not symmetric"):
            parse("+".join(wrong), "m", points=24)


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("x_1^2 x_2", lambda a, b: a**2 * b),
        ("x_3 x_5", lambda a, b: a * b),
        ("(x_1 - x_2)^2", lambda a, b: (a - b) ** 2),
        ("(x_i + 2 x_j^2)", lambda a, b: a + 2 * b**2),
    ],
)
@pytest.mark.parametrize("count", [5, 13, 40])
def test_a_symmetric_sum_counts_each_permutation(text, term, count):
    points = [Random(i).randint(-9, 9) for i in range(count)]
    total = factorial(count - 2) * sum(term(*pair) for pair in permutations(points, 2))
    function = parse(rf"\sum_{{sym}} {text}", "e", points=count)
    assert function.evaluate(points) == total
    assert parse(reading_of(function).expression, "e", points=count) == function


def test_cyclic_sums_and_products_at_many_points():
    points = [*range(2, 15)]
    assert str(parse(r"\sum_{cyc} x_3^2", "p", points=400)) == "s11"
    telescoping = parse(r"\sum_{cyc} (x_2^2 - x_5^2 + x_3)", "e", points=13)
    assert telescoping.evaluate(points) == sum(points)
    assert parse(reading_of(telescoping).expression, "e", points=13) == telescoping
    assert parse(r"\prod_{cyc} x_1 x_3", "e", points=13).evaluate(points) == factorial(14) ** 2
    assert parse(r"\prod_{sym} (x_1/x_2)", "e", points=13) == 1
    with pytest.raises(InputError, match="not symmetric in 300 points"):
        parse(r"\sum_{cyc} x_1 x_2", points=300)


def test_given_roots_have_no_limit_on_the_weight():
    for text in ("sum(x1^1000)", "p1000"):
        assert parse(text, roots="x^2-3x+2") == 1 + 2**1000
    assert parse("sum(x1^300*x2)", roots="x^2-3x+2") == 2 + 2**300
    assert parse("sum(1/x1)", roots="(x+1)^300+x") == Fraction(-301)
    for text in ("sum(x1^1000)", "sum(x1^150*x2^150)", "p1000"):
        with pytest.raises(LimitError, match="weight"):
            parse(text, points=3)


@pytest.mark.parametrize("weight", [(12, 0), (5, 4), (3, 5), (2, 2), (3, 2, 2)])
@pytest.mark.parametrize("basis", [Basis.ELEMENTARY, Basis.MONOMIAL])
def test_terms_stand_in_the_order_of_the_tables(basis, weight):
    due = [*printed_order(basis, weight)]
    mixed = Random(0).sample(due, len(due))
    assert [mixed[place] for place in sorted_places(basis, mixed)] == due
