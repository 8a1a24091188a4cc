"""What shows that a release was wrong. No other change of a value is excused.

`excuse` tries each test in turn. A test works something out for the case at hand; the look of a
question or of an answer excuses nothing.
"""

import ast
import json
import re
from fractions import Fraction
from functools import reduce
from math import prod

import chains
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
    r"(sum|prod)_([ijk])\^": r"\1_{\2=1}^",  # a range starts at 1
    r"(\\(sum|prod)_\{[^{}]*i[^{}]*j[^{}]*\}(?:\^n)?)\\\2(?= )": r"\1",  # two signs for one range
    r"(\\(sum|prod)_\{\\substack\{[^{}]*\}\})\\\2(?= )": r"\1",
}
"""Changes of spelling that are none of meaning."""

POINTS = (Fraction(3, 7), Fraction(-11, 5), Fraction(13, 2), Fraction(17, 3), 19, 23, 29)
ROOTS = {"x^3-6x^2+11x-6": (1, 2, 3)}
"""Where a chain is worked out. Without a number of points, it takes all of the first."""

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
    if words[:2] == ["series", "revert"] and not new["status"]:
        return _false_branch(words, old, new)
    if words[0] in ("expand", "delta") and (reason := _empty_cycle(words, old, ask_release)):
        return reason
    if words[0] != "expand":
        return None
    if reason := _against_respelling(words, new, ask_release):
        return reason
    if old["status"]:
        return None
    if new["status"]:
        return _given_divides_by_zero(words, ask_release) or _not_symmetric(words, old)
    return (
        _against_definition(words, old, new)
        or _against_brute_force(words, old, new, ask_release)
        or _against_itself(words, new, ask_release)
        or _argument_lost(words, old, new, ask_release)
        or _label_of_power_sum(words, old, new, ask_release)
    )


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


def _false_branch(words, old, new):
    """At infinity, with s = sqrt(y), the other branch is that of a large negative s."""
    from sympy import Symbol, sympify

    series = old["out"].splitlines()[0]
    match = re.fullmatch(r"x = (.*) \+ O\(.*\)", series)
    claims = "s = sqrt(y). There are 2 branches" in old["out"]
    if not (match and claims and new["out"].startswith(f"{series}\nwith s = sqrt(y).")):
        return None

    def solves(s):
        x = sympify(match[1]).subs(Symbol("s"), s)
        error = abs(sympify(words[2]).subs(Symbol("x"), x).evalf() / s**2 - 1)
        return error.is_number and error < 0.01

    if solves(1000) and not solves(-1000):
        return "the second branch that the release offered does not solve the equation"
    return None


def _empty_cycle(words, old, ask_release):
    """There is always a rotation, so a factor in the term of a cyclic product must show."""
    scaled = [re.sub(r"(\\prod_\{cyc\}) (\([^()]*\))", r"\1 (7*\2)", word) for word in words]
    if scaled != words and ask_release(scaled).get("out") == old["out"] != "0\n":
        return "the release gives the same answer for seven times the term of a cyclic product"
    return None


def _argument_lost(words, old, new, ask_release):
    """Neither as a product nor as a plethysm is f(g) the same for functions g of two weights."""
    if not (match := re.fullmatch(r"(\w+)\((\w+\[)([0-9,]+\])\)", words[1])):
        return None
    outer, inner, heavier = match[1], match[2] + match[3], f"{match[2]}1{match[3]}"

    def answer(question):
        return ask_release(["expand", question, *words[2:]])

    may_vanish = old["out"] == "0\n" and reduce(without, ["--to", "--format"], words)[2:]
    is_lost = answer(f"{outer}({heavier})").get("out") == old["out"] and not may_vanish
    if is_lost and not difference({"command": words}, answer(f"{outer}*{inner}"), new):
        return "the release gives the same answer whatever function stands in the brackets"
    return None


def _label_of_power_sum(words, old, new, ask_release):
    """The release takes s[2,0] for a power sum, but for another function once roots are given."""
    if not ((match := re.fullmatch(r"s\[([0-9]+),0\]", words[1])) and "--roots" in words):
        return None
    is_power_sum = ask_release(["expand", f"{words[1]} - p[{match[1]},0]"]).get("out") == "0\n"
    at_roots = ask_release(["expand", f"p{match[1]}", *words[2:]])
    if is_power_sum and not difference({"command": words}, at_roots, new):
        return "the release calls a power sum so, and has our value for that at the roots"
    return None


def _given_divides_by_zero(words, ask_release):
    """An equation cannot hold at roots where one of its sides has no value."""
    if not {"--given", "--roots"} <= {*words}:
        return None
    options = without(words, "--given")[2:]
    for side in re.split("[,=]", words[words.index("--given") + 1]):
        refusal = ask_release(["expand", side, *options])
        if refusal["status"] and "division by zero" in refusal["err"]:
            return "the release itself finds that a given value divides by zero at these roots"
    return None


def _points_of(words):
    """The points at which the chain of a command is worked out, if its options allow that."""
    options = dict(zip(words[2::2], words[3::2], strict=False))
    if "--roots" in options:
        points = ROOTS.get(options.pop("--roots"))
    elif "--variables" in options:
        points = POINTS[:3] if options.pop("--variables") == "x_1,x_2,x_3" else None
    else:
        points = POINTS[: int(options.pop("--points", len(POINTS)))]
    return None if {*options} - {"--notation"} else points


def _not_symmetric(words, old):
    """A chain is rightly refused if each of its readings changes with the order of the points."""
    if not (points := _points_of(words)):
        return None
    try:
        was = chains.value_of_answer(old["out"], points)
        forward, backward = (chains.values(words[1], order) for order in (points, points[::-1]))
    except chains.NoChain:
        return None
    if forward and was not in forward and not forward & backward:
        return "by brute force, no reading of the chain is symmetric, and none has the old value"
    return None


def _against_brute_force(words, old, new, ask_release):
    if not (points := _points_of(words)):
        return None
    try:
        was, now = (chains.value_of_answer(answer["out"], points) for answer in (old, new))
        possible = chains.values(words[1], points)
    except chains.NoChain:
        return None
    if now in possible and was not in possible:
        return "by brute force, a reading of the chain has the new value, and none has the old"
    plainer = ["expand", _respelt(words[1]), *words[2:]]
    if plainer == words or now not in chains.values(words[1], points, allows_empty=True):
        return None
    answer = ask_release(plainer)
    if not answer["status"] and answer["out"] != old["out"]:
        return "a reading has the new value, and the release has two values for two spellings"
    return None


def _against_definition(words, old, new):
    due = WORKED_OUT.get(tuple(words))
    if due is not None and old["out"].strip() != str(due) == new["out"].strip():
        return "the definition gives the new number, and not the old one"
    return None


def _respelt(question):
    for spelling, plainer in RESPELLINGS.items():
        question = re.sub(spelling, plainer, question)
    return question


def _against_respelling(words, new, ask_release):
    question = _respelt(words[1])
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
        question = ["expand", f"({words[1]}) - ({text.strip()})", *plain[2:]]
        rest = ask_release(question)
        if rest["status"]:  # in the basis asked for, a function may have the name of a letter
            rest = ask_release([*reduce(without, ["--to", "--reduce"], question), "--to", "m"])
        return None if rest["status"] else rest["out"].strip() == "0"

    ours = new if format_of(words) == "text" else command({"command": plain})
    if is_answer(ours["out"]) and is_answer(ask_release(plain)["out"]) is False:
        return "the release itself finds the new answer equal to the question, and its own not"
    return None
