"""The check by values: that it runs, and that it catches faults planted in the fast path."""

import inspect
import json
import textwrap
from collections import Counter
from contextlib import suppress
from importlib import import_module

import pytest
from questions import Question, value_of_json

from junker_tables import JunkerError, parse
from junker_tables.calculator.verification import check
from junker_tables.calculator.verification.check import Mismatch

# A function, a piece of its text, and what that is changed to.
FAULTS = [
    ("ring.waring_formulas.generator", "(-1) ** (size - 1)", "(-1) ** size"),
    ("ring.waring_formulas.generator", "lambda u, _: multinomial(u)", "lambda u, _: 1"),
    ("ring.waring_formulas.generator", "(-1) ** k if", "1 if"),
    ("ring.waring_formulas._logarithm", "factorial(count - 1)", "factorial(min(count - 1, 1))"),
    ("ring.waring_formulas._once", "Fraction(1, times)", "Fraction(1)"),
    ("ring.arithmetic.Ring.count", "number(self.points)", "number(self.points + 1)"),
    ("ring.arithmetic.Ring.augmented", "if power < 0 else scales[code]", "if power < 0 else 1"),
    ("ring.arithmetic.Ring.combine", "factor.numerator * scale", "factor.numerator"),
    ("ring.arithmetic.Ring._by_rule", "value * times", "value"),
    ("ring.change_of_basis.Converter._monomial", "others[partition[0]] + 1", "1"),
    ("ring.change_of_basis.Converter._schur", "(sign, ring", "(1, ring"),
    ("evaluation.coordinate_polynomials.Coordinates.spread", " / element.denominator", " * 2"),
    (
        "evaluation.coordinate_polynomials.Coordinates.collected",
        "parts == sorted(parts, reverse=True)",
        "1",
    ),
    ("evaluation.sums_over_points.assignments", '"≤": le', '"≤": lt'),
    ("evaluation.sums_over_points.PowerSumEvaluator._sum", "factorial(count)", "1"),
    (
        "evaluation.sums_over_points.PowerSumEvaluator._sum",
        "[*old, *slots[: i - 1]]",
        "slots[: i - 1]",
    ),
    ("evaluation.sums_over_points.PowerSumEvaluator._over_a_point", "total -= ", "total += "),
    (
        "evaluation.sums_over_points.CoordinateEvaluator.over",
        "values or [ONE]",
        "values[:4] or [ONE] * 2",
    ),
    (
        "evaluation.rational_evaluator.RationalEvaluator.inverse",
        "return ONE / value",
        "return -ONE / value",
    ),
    ("finishing.generator_field.GeneratorField.quotient", "int(times))", "1 + int(times))"),
]


def plant(monkeypatch, path, old, new):
    package, module, *inner = path.split(".")
    function = owner = import_module(f"junker_tables.calculator.{package}.{module}")
    for name in inner:
        function = getattr(function, name)
    text, made = textwrap.dedent(inspect.getsource(function)), {}
    assert old in text
    exec(text.replace(old, new), vars(owner), made)
    monkeypatch.setattr(function, "__code__", made[inner[-1]].__code__)


def outcome(seed, monkeypatch):
    """Whether the answer is wrong is found by brute force, with the check switched off."""
    question = Question(seed)
    if question.mode in ("roots", "given"):
        return "right"
    with monkeypatch.context() as unchecked, suppress(JunkerError, ZeroDivisionError):
        unchecked.setattr(check.Check, "hold", lambda *_: None)
        facts = json.loads(parse(question.text, **question.options).render("json"))
        if value_of_json(facts, question.points) != question.expected():
            unchecked.undo()
            try:
                parse(question.text, **question.options)
            except Mismatch:
                return "caught"
            return "missed"
    return "right"


@pytest.mark.sweep
@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[0])
def test_every_wrong_answer_of_a_planted_fault_is_caught(monkeypatch, fault):
    plant(monkeypatch, *fault)
    found = Counter(outcome(seed, monkeypatch) for seed in range(400))
    print(dict(found))
    assert found["caught"] and not found["missed"], found


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (FAULTS[0], ["expand", "p2"]),
        (FAULTS[3], ["expand", "p9"]),
        (FAULTS[0], ["expand", "p2", "--roots", "x^2-x-1"]),
        (FAULTS[0], ["expand", "e1", "--points", "2", "--given", "p2=5"]),
        (FAULTS[14], ["expand", r"\sum_{i<j}(x_i+x_j)^2"]),
        (
            ("ring.differential_operators._on_monomials", "1 - sum(", "0 - sum("),
            ["delta", "x", "a11"],
        ),
        (
            ("ring.differential_operators.apply", "value * times", "value"),
            ["delta", "x:y", "a1^2", "--points", 2],
        ),
        # Only with as many points as the weight does e7 show.
        (
            ("ring.waring_formulas._over_partitions", "else size\n", "else size - 1\n"),
            ["expand", "e7", "--to", "p"],
        ),
    ],
)
def test_a_mismatch_is_status_3_and_no_answer(cli, monkeypatch, fault, words):
    plant(monkeypatch, *fault)
    status, out, err = cli(*words)
    assert (status, out) == (3, "") and "fault of the program" in err and "random points" in err


def test_the_json_says_how_far_the_check_ran(cli, monkeypatch):
    def checked(*words):
        return cli(*words, "--format", "json").facts()["check"]

    assert checked("expand", "p[3,4]") == checked("delta", "x", "k[2,0]") == "full"
    assert checked("expand", "p1^20", "--to", "s") == "full"
    assert checked("expand", "p1^24", "--to", "m") == "partial"
    monkeypatch.setattr(check, "_STEPS", -(10**6))
    assert checked("expand", "p[3,4]") == "skipped"
