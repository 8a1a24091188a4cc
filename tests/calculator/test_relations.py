import json
from collections import Counter
from math import gcd

import pytest
from flint import fmpq_mat

from junker_tables import parse, relations
from junker_tables.combinatorics import partitions, weight_of
from reference import Points

# As in §6.1, with the corrections of docs/errata.md.
JUNKER = {
    "II22": "a1^2*a22 + a2^2*a11 + a12^2 - a1*a2*a12 - 4*a11*a22",
    "III32": "a1*II22 - 3a111(a2^2 - 3a22) + a112(2a1*a2 - 3a12) - a122(a1^2 - 3a11)",
    "III23": "a2*II22 - 3a222(a1^2 - 3a11) + a122(2a1*a2 - 3a12) - a112(a2^2 - 3a22)",
    "III42": "-a11*II22 - 3a1*a22*a111 + 3a2*a12*a111 + a1*a11*a122 - 2a2*a11*a112"
    " - 9a111*a122 + 3a112^2",
    "III33": "-a12*II22 + 3a1*a11*a222 + 3a2*a22*a111 + a1*a12*a122 + a2*a12*a112"
    " - 3a1*a22*a112 - 3a2*a11*a122 - 27a111*a222 + 3a112*a122",
    "IV42": "3a1*III32 - 2a11*II22 - 6a1*a22*a111 + 6a2*a12*a111 + 2a1*a11*a122 - 4a2*a11*a112"
    " - 18a111*a122 + 6a112^2 + 6a1111(3a2^2 - 8a22) - 3a1112(3a1*a2 - 4a12)"
    " + a1122(3a1^2 - 8a11)",
    "IV33": "3a1*III23 + 3a2*III32 - 2a12*II22 + 6a1*a11*a222 + 6a2*a22*a111 + 2a1*a12*a122"
    " + 2a2*a12*a112 - 6a1*a22*a112 - 6a2*a11*a122 - 54a111*a222 + 6a112*a122"
    " + 3a1112(3a2^2 - 8a22) - 4a1122(3a1*a2 - 4a12) + 3a1222(3a1^2 - 8a11)",
}
POINTS = {"II": 2, "III": 3, "IV": 4}


def weight(relation):
    return weight_of(next(iter(relation.terms())))


def rank(rows):
    """Of sparse rows, each a mapping."""
    columns = list({key for row in rows for key in row})
    return fmpq_mat([[str(row.get(key, 0)) for key in columns] for row in rows]).rank()


@pytest.mark.parametrize("name", JUNKER)
def test_named_relations_have_junkers_scaling(cli, name):
    count, expected = POINTS[name[:-2]], parse(JUNKER[name])
    assert Points(count, 2).function(expected) == 0
    first = cli("relations", "--points", count, "--weight", ",".join(name[-2:])).out.split("\n")[0]
    assert first == f"{name} = {expected}"
    assert parse(first) == expected


@pytest.mark.parametrize(
    ("name", "right", "read"),
    [
        ("III33", "27a111*a222", "27a111*a122"),
        ("IV42", "6a1111(", "6a111("),
        ("IV33", "- 6a1*a22*a112", "+ 6a1*a22*a112"),
    ],
)
def test_errata_in_the_named_relations(name, right, read):
    assert Points(POINTS[name[:-2]], 2).function(parse(JUNKER[name].replace(right, read))) != 0


@pytest.mark.parametrize(
    ("count", "degrees", "basis"),
    [
        (2, (3, 3), "elementary"),
        (3, (4, 3), "elementary"),
        (2, (2, 1, 1), "elementary"),
        (2, (3, 2), "power"),
        (3, (3, 3), "power"),
    ],
)
def test_a_basis_of_all_relations(count, degrees, basis):
    points, found = Points(count, len(degrees)), relations(count, degrees, basis=basis)
    members = [points.member(basis, partition) for partition in partitions(degrees)]
    members = [member.to_dict() for member in members if member]
    assert len(found) == len(members) - rank(members) == rank([f.terms() for f in found])
    for relation in found:
        assert points.function(relation) == 0
        assert gcd(*map(int, relation.terms().values())) == 1
        assert max(map(abs, relation.terms().values())) < 50


def test_three_points():
    assert [len(relations(3, w)) for w in [(3, 2), (4, 2), (3, 3)]] == [1, 2, 3]
    assert Counter(sum(weight(f)) for f in relations(3, 9, minimal=True)) == {5: 2, 6: 3}


def test_degree_four_for_three_points_and_the_errata_of_their_list():
    found = relations(3, degree=4)
    weights = {weight(relation) for relation in found}
    assert (len(found), len(weights)) == (35, 25)
    assert {(7, 2), (7, 3)} <= weights and not {(8, 2), (2, 8)} & weights
    assert all(Points(3, 2).function(relation) == 0 for relation in found[::6])
    assert relations(3, (8, 2), degree=4) == []


def test_minimal_relations_generate_the_others():
    multiples = [
        (relation * parse("*".join(f"e{list(part)}" for part in partition))).terms()
        for relation in relations(3)
        if min(rest := (4 - weight(relation)[0], 3 - weight(relation)[1])) >= 0
        for partition in partitions(rest)
    ]
    every = [relation.terms() for relation in relations(3, (4, 3))]
    assert rank(multiples) == rank(multiples + every) == len(every)


def test_output(cli):
    outcome = cli("relations", "--points", 2, "--minimal", "--format", "json")
    (relation,) = json.loads(outcome.out)["relations"]
    assert (relation["name"], relation["basis"], len(relation["terms"])) == (
        "II22",
        "elementary",
        5,
    )
    assert outcome.err == (
        "1 minimal relation for 2 points, up to total weight 6 in two series.\n"
        "More series were not searched. For them, give a weight such as --weight 2,1,1.\n"
    )
    assert cli("relations", "--points", 2, "--format", "latex").out.startswith(
        r"\mathrm{II}_{22} ="
    )
    assert json.loads(cli("relations", "--points", 1, "--format", "json").out) == {"relations": []}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--points 0", "--points"),
        ("--points 3 --weight 40,40", "products"),
        ("--points 9 --degree 10", "products"),
        ("--points 3 --weight 1000000", "limit"),
        ("--points 3 --basis p --degree 4", "--weight"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("relations", *arguments.split()).refused(words)
