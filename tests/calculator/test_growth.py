"""Questions of ten times the usual size are answered or refused, and the refusal comes early."""

import json
import re
from collections import Counter
from fractions import Fraction
from math import comb, factorial, prod

import pytest
from flint import fmpq, fmpq_poly
from questions import Question

from junker_tables import InputError, LimitError, limits, parse
from junker_tables.algebra.schur_abacus import beads_of, characters
from junker_tables.calculator.ring import cost_estimates
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.coefficients.polynomials import Work

TODD = "product(x/(1-exp(-x)))"


@pytest.fixture
def share_spent(monkeypatch):
    """Tells the largest share of a limit on steps that was used up."""
    rings, works = [], []
    for kind, made in (Ring, rings), (Work, works):

        def recorded(self, *arguments, start=kind.__init__, made=made):
            start(self, *arguments)
            made.append(self)

        monkeypatch.setattr(kind, "__init__", recorded)
    return lambda: max(
        sum(ring.steps for ring in rings) / limits.MAX_STEPS,
        sum(work.steps for work in works) / limits.MAX_POLYNOMIAL_STEPS,
    )


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (TODD, {"weight": 40}),
        (TODD, {"weight": 60}),
        (TODD, {"weight": "200,0"}),
        ("product(1+x)", {"weight": 60}),
        ("exp(p1+p2+p3+p4)", {"weight": 200}),
        ("product((x1-x2)^2)", {"points": 300}),
        ("product((x1-x2)^2)", {"roots": r"\sum_{k=0}^{12} a_k x^k"}),
        ("sum(1/(x1^3+a*x1+b))", {"roots": "x^2000+x+3"}),
        (r"\sum_{i<j<k} 1/(x_i+x_j+x_k)", {"roots": "x^40+x+3"}),
        (r"\sum_{i<j} 1/(x_i+x_j)", {"points": 30}),
        (TODD, {"weight": 70, "basis": "p"}),
        (TODD, {"weight": 45, "points": 15}),
        ("plethysm(h[10],h[10])", {}),
        ("mean(p2^24)", {}),
        ("kronecker(s[30,30],s[30,30])", {}),
        ("skew(s[30,20,10],s[5,5])", {}),
    ],
)
def test_the_refusal_comes_from_an_estimate(share_spent, text, options):
    with pytest.raises(LimitError):
        parse(text, **options)
    assert share_spent() < 0.05


@pytest.mark.parametrize("text", ["exp(p1)", "1/(1-e1-e2)", "(1+p1+p2)^20", "exp(e1)/(1-e[30,0])"])
def test_a_long_series_of_few_terms_is_not_refused(text):
    assert parse(text, "p" if "p2" in text else "e", weight=70).terms()


def test_a_long_polynomial_is_not_taken_for_a_series(monkeypatch):
    monkeypatch.setattr(limits, "MAX_TERMS", comb(28, 3))
    assert len(parse("(1+p1+p2+p3)^25", "p", weight=75).terms()) == comb(28, 3)


def test_the_estimate_of_characters_is_near_their_cost(monkeypatch):
    monkeypatch.setattr(cost_estimates, "_MANY_CHARACTERS", 0)
    # Most characters of a staircase are 0, so the trials see less of its cost.
    for shape, factor in ((12, 12), 2), ((10, 8, 4, 2), 2), ((7, 6, 5, 4, 3, 2, 1), 4):
        beads, weight, ring = {beads_of(shape, len(shape)): 1}, sum(shape), Ring()
        monkeypatch.setattr(limits, "MAX_STEPS", 10**8)
        list(characters(beads, weight, weight, ring.spend))
        monkeypatch.setattr(limits, "MAX_STEPS", ring.steps)
        cost_estimates.check_characters(Ring(), beads, weight)
        monkeypatch.setattr(limits, "MAX_STEPS", ring.steps // factor)
        with pytest.raises(LimitError):
            cost_estimates.check_characters(Ring(), beads, weight)


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("sum(1/(1+x1))", lambda x, total: 1 / (1 + x)),
        ("sum(x1^3/(2*x1-3)^2)", lambda x, total: x**3 / (2 * x - 3) ** 2),
        ("sum(x1/(e1-x1))", lambda x, total: x / (total - x)),
    ],
)
@pytest.mark.parametrize("count", [13, pytest.param(45, marks=pytest.mark.sweep)])
def test_a_sum_of_quotients_over_many_points(text, term, count):
    points = [Fraction(k * k + 1, 7) for k in range(count)]
    value = parse(text, points=count).evaluate([[x] for x in points])
    assert value == sum(term(x, sum(points)) for x in points)


def test_todds_class_of_three_points_at_a_high_weight():
    points, weight = (2, 3, 5), 50
    factors = [
        fmpq_poly([fmpq.bernoulli(k) * (-x) ** k / factorial(k) for k in range(weight + 1)])
        for x in points
    ]
    value = parse(TODD, "e", weight=weight, points=3).evaluate([[x] for x in points])
    assert str(value) == str(sum(prod(factors).coeffs()[: weight + 1]))


@pytest.mark.parametrize("links", [60, 190, 200, 500, 5000])
def test_a_chain_of_plethysms(cli, links):
    outcome = cli("expand", "p1" + "[p1]" * links, "--format", "json")
    if links < 150 or outcome.status == 0:
        assert json.loads(outcome.out)["terms"] == [{"partition": [[1, 0]], "coefficient": "1"}]
    else:
        assert outcome.status == 2 and "too deep" in outcome.err


def grown(question):
    """With one size made tenfold: exponents, degrees, points, the weight of a series, the depth."""
    text, options = question.text, question.options
    yield re.sub(r"(\^|\*\*)2|²|\^\{2\}", "^20", text), options
    yield re.sub(r"(?<=[\[,;])([1-9])(?=[\],;])", r"\g<1>0", text), options
    yield "(1+" * 30 + text + ")" * 30, options
    if "points" in options:
        yield text, options | {"points": 10 * question.count}
    if "roots" in options:
        yield text, options | {"roots": options["roots"].replace("(x ", "(x^10 ")}
        yield text, options | {"roots": options["roots"].replace("(x ", "(x^100 ")}
    if question.mode == "any":
        yield f"exp(p[1,0]*{text})", options | {"weight": 40}


@pytest.mark.parametrize(
    "seeds", [range(4), pytest.param(range(4, 200), marks=pytest.mark.sweep)], ids=["few", "many"]
)
def test_grown_questions_end_within_the_counted_work(monkeypatch, seeds):
    """With limits a hundred times lower, the whole sweep is short unless work goes uncounted."""
    for name in "MAX_STEPS", "MAX_POLYNOMIAL_STEPS", "MAX_TERMS":
        monkeypatch.setattr(limits, name, getattr(limits, name) // 100)
    outcomes = Counter()
    for seed in seeds:
        for text, options in grown(Question(seed)):
            try:
                parse(text, **options).render("json")
                outcomes["answered"] += 1
            except (LimitError, InputError) as error:
                outcomes[type(error).__name__] += 1
    assert outcomes["answered"] > outcomes.total() / 2, outcomes
