"""Generated questions against brute force. QUESTIONS=100000 makes the sweep that long."""

import json
import os
import re
from collections import Counter

import pytest
from questions import Question, value_of_json

from junker_tables import InputError, LimitError, parse

CHUNKS = 20


def answered(question):
    """An ordered sum that refers to an outer index may ask for the number of points."""
    try:
        return parse(question.text, **question.options)
    except InputError as error:
        if "needs a number of points" not in str(error) or not re.search(
            "[<>]|leq|=", question.text
        ):
            raise
    question.mode, question.options["points"] = "points", question.count
    return parse(question.text, **question.options)


def outcome(seed):
    """Raises if the answer is wrong, does not read back, or is refused without cause."""
    question = Question(seed)
    text, options, points = question.text, question.options, question.points
    try:
        expected = question.expected()
    except ZeroDivisionError:
        expected = None
    try:
        found = answered(question)
    except LimitError:
        return "too large"
    except InputError as error:
        # A divisor that is zero may stand in an empty sum, which brute force never enters.
        empty = "by zero" in str(error) and len(points) < 4 and expected is not None
        assert expected is None or empty, (seed, text, options, error)
        return "divides by zero"
    if expected is None:
        return "cancels"
    facts = json.loads(found.render("json"))
    assert value_of_json(facts, points) == expected, (seed, text, options)
    count = None if question.mode == "any" else len(points)
    terms = {"notation": options["notation"], "letters": "t,c", "points": count}
    again = parse(found.render("latex" if seed % 2 else "text"), options["basis"], **terms)
    assert value_of_json(json.loads(again.render("json")), points) == expected, (seed, text)
    return facts["check"]


def hold(seeds):
    outcomes = Counter(map(outcome, seeds))
    print(dict(outcomes))
    assert outcomes["full"] > 0.85 * len(seeds), outcomes


@pytest.mark.parametrize("start", [0, 150])
def test_a_quick_share(start):
    hold(range(start, start + 150))


@pytest.mark.sweep
@pytest.mark.parametrize("chunk", range(CHUNKS))
def test_many(chunk):
    hold(range(300 + chunk, 300 + int(os.environ.get("QUESTIONS", 4000)), CHUNKS))
