"""What shows that a release was wrong. No other change of a value is excused.

`excuse` tries each test in turn. A test works something out for the case at hand; the look of a
question or of an answer excuses nothing.
"""

import ast
import json
import re
from functools import reduce
from math import prod

from cases import without
from comparison import difference, format_of, lost_from_json
from worker import call as called
from worker import command

WORKED_OUT = {
    # A function inside a product made distinct factors look the same.
    ("expand", "product(e1-2*x1)", "--roots", "x^2-3x+2"): prod(1 + 2 - 2 * x for x in (1, 2)),
}
"""Commands with the number that the definition gives."""

RESPELLINGS = {
    r"\^\{\}": "",  # an empty bound
    r"_([ijk])\^": r"_{\1=1}^",  # a range starts at 1
    r"(\\(sum|prod)_\{[^{}]*i[^{}]*j[^{}]*\}(?:\^n)?)\\\2(?= )": r"\1",  # two signs for one range
}
"""Changes of spelling that are none of meaning."""

ESTIMATES = {
    r"the JSON differs at \S*\.by_chance\.\S*": "the counts by chance",
    r"the report differs in worth_checking|the JSON differs at \S*\.worth_checking": (
        "which cells are worth a look"
    ),
}
"""The fields of `diff` that hold advice, and no value of a table. They may get better."""


def excuse(case, fault, old, new, ask_release):
    """The reason why the difference is no fault, or None. `ask_release` runs one more case."""
    words = case.get("command", [None])
    if words[0] == "diff" and "of" not in case:
        return _estimate(fault) or _passed_unchecked(old, new)
    if "pickle" in case:
        return _only_layout(old, new)
    if call := case.get("call"):
        return _no_round_trip(call, ask_release) or _other_points(call, old, new, ask_release)
    if words[:2] == ["series", "root"] and "--at" not in words and not new["status"]:
        return _diverges(words, ask_release)
    if words[0] != "expand":
        return None
    if reason := _against_respelling(words, new, ask_release):
        return reason
    if old["status"] or new["status"]:
        return None
    return _against_definition(words, old, new) or _against_itself(words, new, ask_release)


def _estimate(fault):
    names = (name for place, name in ESTIMATES.items() if re.fullmatch(place, fault))
    return next((f"an estimate changed: {name}" for name in names), None)


def _passed_unchecked(old, new):
    if (old["status"], new["status"]) == (0, 1) and "absent" in old["out"].lower():
        return "the release passed a table of which its own report says that it was absent"
    return None


def _only_layout(old, new):
    was, now = old.get("value"), new.get("value")
    if not (isinstance(was, dict) and isinstance(now, dict) and "json" in was):
        return None
    if not lost_from_json(was | {"text": ""}, now | {"text": ""}):
        return "a pickle loads with the same terms, but did not store their layout"
    return None


def _no_round_trip(call, ask_release):
    if not (match := re.fullmatch(r"SymmetricFunction.from_sympy\((.*)\.to_sympy\(\)\)", call)):
        return None
    same = f"{call} == {match[1]}"
    if ask_release(same).get("value") is False and called({"call": same}).get("value") is True:
        return "the release itself finds that the function came back from SymPy as another"
    return None


def _other_points(call, old, new, ask_release):
    match = re.fullmatch(r"(parse\(.*)\)\.evaluate\((.*)\)", call)
    if not (match and new["status"]):
        return None
    start, count = re.sub(", points=[0-9]+", "", match[1]), len(ast.literal_eval(match[2]))
    if ask_release(f"{start}, points={count}).evaluate({match[2]})").get("value") != old["value"]:
        return "read for the points at which it was evaluated, it has not that value in the release"
    return None


def _diverges(words, ask_release):
    plain = reduce(without, ["--terms", "--format", "--digits"], words)
    answers = [ask_release([*plain, "--format", "json", "--terms", n]) for n in ("10", "25", "40")]
    sums = [
        None if answer["status"] else json.loads(answer["out"])["decimal"] for answer in answers
    ]
    if None in sums:
        return None
    first, second, third = map(float, sums)
    if abs(third - second) > abs(second - first):
        return "the sums of the release's own series move ever further apart"
    return None


def _against_definition(words, old, new):
    due = WORKED_OUT.get(tuple(words))
    if due is not None and old["out"].strip() != str(due) == new["out"].strip():
        return "the definition gives the new number, and not the old one"
    return None


def _against_respelling(words, new, ask_release):
    question = words[1]
    for spelling, plainer in RESPELLINGS.items():
        question = re.sub(spelling, plainer, question)
    if question == words[1]:
        return None
    same = ["expand", question, *words[2:]]
    if difference({"command": same}, ask_release(same), new):
        return None
    return "the release itself answers as we do, once the question is spelt more plainly"


def _against_itself(words, new, ask_release):
    """By the release, the question less our answer is 0, and less its own answer is not."""
    plain = without(words, "--format")

    def is_answer(text):
        rest = ask_release(["expand", f"({words[1]}) - ({text.strip()})", *plain[2:]])
        return None if rest["status"] else rest["out"].strip() == "0"

    ours = new if format_of(words) == "text" else command({"command": plain})
    if is_answer(ours["out"]) and is_answer(ask_release(plain)["out"]) is False:
        return "the release itself finds the new answer equal to the question, and its own not"
    return None
