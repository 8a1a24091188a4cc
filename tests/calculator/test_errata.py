"""The formulas of Junker's §2 to §7, and what docs/errata.md says of them."""

import re
from collections import Counter
from itertools import groupby

import pytest
from claims import Combination, Identity, Weights
from junker_formulas import FORMULAS

from support import ROOT

PAGE = (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")
VERDICTS = ["right", "false", "not legible", "no claim"]


def places():
    """Each formula with its place, which counts the formulas that share a number or a name."""
    for (section, group), run in groupby(FORMULAS, lambda f: (f.section, f.group)):
        formulas = list(run)
        name = f"{section} {group}" if group.startswith("(") else f"{section}, {group}"
        for i, formula in enumerate(formulas, 1):
            yield name if len(formulas) == 1 else f"{name}: {i} of {len(formulas)}", formula


def those(verdict):
    return [pytest.param(f, id=place) for place, f in places() if f.verdict == verdict]


def holds(claim):
    """The calculator and the definitions must agree."""
    verdict = claim.by_calculator()
    assert claim.by_values() == verdict, claim
    return verdict


@pytest.mark.parametrize("formula", those("right"))
def test_a_right_formula_holds(formula):
    assert formula.given
    assert [claim for claim in formula.given if not holds(claim)] == []


@pytest.mark.parametrize("formula", those("false"))
def test_a_false_formula_fails_as_given_and_holds_as_corrected(formula):
    assert not all(map(holds, formula.given))
    assert formula.corrected
    assert [claim for claim in formula.corrected if not holds(claim)] == []
    for claims in formula.half_corrected:
        assert not all(claim.by_values() for claim in claims), "one of the fixes is not needed"


@pytest.mark.parametrize(
    "claim",
    [
        Identity("a11 = 0"),
        Identity("a111 = 0", points=3),
        Identity("Δ<x> = 5 a1", "a11"),
        Identity("a1 = a1 = a2"),
        Combination("a12 = λ a1 a2"),
        Combination("a111 = λ a1 a11", (3, 0), 3),
        Weights("III32", 5),
    ],
)
def test_a_false_claim_is_found_false(claim):
    assert not holds(claim)


@pytest.mark.parametrize(
    ("text", "factor", "function"),
    [
        ("𝔞1 𝔞1 = 𝔞11 + {} Σx1x2", "2", None),
        ("Δ<x> = {} 2 Σx1y1x2y2 + Σx1^2y1y2", "2", "Σx1^2y1x2y2"),
        ("Δ<x> = {} Σy1", "(r - 1)", "Σx1y2"),
        ("{} Σx1x2 = ∂𝔞1 𝔞1 + 2 ∂𝔞11 𝔞11", "2", "(𝔞1^2 - 𝔞11)/2"),
    ],
)
def test_general_formulas_need_a_factor_where_parts_are_alike_or_vanish(text, factor, function):
    assert holds(Identity(text.format(factor), function))
    assert not holds(Identity(text.format(""), function))


def table(*header):
    """The rows under this header."""
    lines = PAGE.split(f"| {' | '.join(header)} |\n")[1].split("\n\n")[0].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[1:]]


def shown(text):
    raised = re.sub(r"\^(\d)", lambda power: "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(power[1])], text)
    return raised.replace("-", "−")


def names(formulas, *verdicts):
    return "; ".join(dict.fromkeys(f.group for f in formulas if f.verdict in verdicts))


def sections():
    return [(section, list(run)) for section, run in groupby(FORMULAS, lambda f: f.section)]


def counts(formulas):
    counted = Counter(formula.verdict for formula in formulas)
    return [str(counted[verdict]) for verdict in VERDICTS]


def rows_of_counts():
    rows = [
        [name, names(run, "right", "false") or "none", *counts(run)] for name, run in sections()
    ]
    return [*rows, ["all", "", *counts(FORMULAS)]]


def rows_of_false():
    return [[place, *map(shown, fix)] for place, formula in places() for fix in formula.fixes]


def rows_of_illegible():
    counted = Counter((f.section, f.group, f.reason) for f in FORMULAS if f.reason)
    return [[section, group, str(n), reason] for (section, group, reason), n in counted.items()]


def rows_of_no_claim():
    return [[name, names(run, "no claim")] for name, run in sections() if names(run, "no claim")]


def test_the_page_counts_as_the_data_does():
    assert table("section", "formulas checked", *VERDICTS) == rows_of_counts()
    right, false, illegible, _ = map(int, counts(FORMULAS))
    summary = f"Of the {right + false} formulas that can be checked, {right} are right and {false} "
    assert summary in " ".join(PAGE.split())
    assert f"Another {illegible} are not legible" in " ".join(PAGE.split())


def test_the_page_lists_every_false_formula():
    assert table("formula", "the text has", "right is") == rows_of_false()


def test_the_page_names_what_was_not_checked():
    assert table("section", "not legible", "count", "why") == rows_of_illegible()
    assert table("section", "no claim") == rows_of_no_claim()
