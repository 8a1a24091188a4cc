"""The line "Read as", and the expression in it, which must give the same answer again."""

import json
import pickle
import shlex
from collections import Counter
from random import Random

import pytest
from compat.expressions import Writer
from questions import Question, value_of_json

from junker_tables import JunkerError, parse

CLASSICAL, QUADRATIC = "--notation classical", "--roots 'x^2 - 3*x + 2'"
AT_ROOTS = "at the roots of x^2 - 3*x + 2; unknown x"


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ("'x^3+y^3+z^3'", "x^3 + y^3 + z^3; variables x,y,z"),
        ("'pq + qr + rp'", "p*q + q*r + r*p; variables p,q,r"),
        ("'t(aq + bp)' --variables 'a,p; b,q'", "t*(a*q + b*p); variables (a,p),(b,q); letters t"),
        ("'1/2p2'", "(1/2)*p2"),
        ("'2*e2/r(r-1)'", "(2*e2/r)*(r - 1)"),
        ("'e2/r/(r-1)'", "e2/(r*(r - 1))"),
        ("'-p1^2^3 - -p2'", "-p1^8 - (-p2)"),
        ("'a1a2 = a12'", "a1*a2 - a12"),
        ("'m[2,1]'", "sum(x1^2*y1)"),
        ("'s[2,1]+p3'", "schur[2,1] + p3"),
        ("'h_2' --points 3", "h2"),
        ("'1/2II22'", "(1/2)*II22"),
        ("'√12 p2'", "2*sqrt(3)*p2"),
        ("'e_2(x,y,z)'", "e2(x,y,z); variables x,y,z"),
        ("'s[2][s[1,1]]' --to s", "plethysm(s[2], s[1,1])"),
        ("'kappa2*r'", "kappa2*r; moments kappa2"),
        (rf"'\sum x_ix_j' {CLASSICAL}", "m[1,1]"),
        (r"'p1\sum x_i^2x_j'", r"p1*(\sum_{i!=j} (x_i^2*x_j))"),
        ("'sum((x1-x2)^2)'", r"\sum_{i<j} (x_i - x_j)^2"),
        (r"'\sum_{i=1}^m (x_i+1) - \sum_{i=1}^n 1'", r"(\sum_i (x_i + 1)) - (\sum_i 1)"),
        (r"'\sum_i \sum_{j \ne i} x_j'", r"\sum_{i,j; j!=i} x_j"),
        ("'product(x1+x2+x3)' --points 3", r"\prod_{i<j<k} (x_i + x_j + x_k)"),
        (r"'\prod_i (1+x_i)/e_1' --points 2", r"\prod_i ((1 + x_i)/e1)"),
        (r"'\sum_{cyc} ab' --variables a,b,c", r"\sum_{cyc} (a*b); variables a,b,c"),
        (f"'α²+β²' {QUADRATIC}", f"α^2 + β^2; variables α,β; {AT_ROOTS}"),
        (f"'k*p2' {QUADRATIC}", f"k*p2; {AT_ROOTS}; letters k"),
        ("'x^5+1/x^5' --roots x+1/x=3", "x^5 + 1/x^5; at each root of x^2 - 3*x + 1; unknown x"),
        ("p2 --roots 't^2 + b'", "p2; at the roots of t^2 + b; unknown t; letters b"),
        ("p2 --given 'e1=2*e2=0.5'", "p2; given e1 = 1/2, 2*e2 = 1/2"),
    ],
)
def test_the_line(cli, arguments, line):
    words = shlex.split(arguments)
    outcome = cli("expand", *words)
    assert outcome.reading == f"Read as: {line}\n"
    facts = json.loads(cli("expand", *words, "--format", "json").out)
    assert line.startswith(facts["read_as"])
    again = json.loads(cli("expand", facts["read_as"], *words[1:], "--format", "json").out)
    assert again | {"read_as": facts["read_as"]} == facts


@pytest.mark.parametrize(
    "arguments",
    [
        "'a1*a2-a12'",
        "'sum(x1^2*y2)'",
        "'x^2 + y^2' --variables x,y",
        rf"'\sum_{{i<j}} (x_i-x_j)^2' {CLASSICAL}",
        "p3 --roots 'x^3 + p*x + q = 0'",
        "p5 --points 3 --given 'p1=3, p2=5, p3=7'",
        "t*p2 --letters t",
    ],
)
def test_no_line_for_what_was_typed_just_so(cli, arguments):
    outcome = cli("expand", *shlex.split(arguments))
    assert (outcome.status, outcome.reading, outcome.err) == (0, "", "")


def test_delta_shows_its_reading_too(cli):
    outcome = cli("delta", "x:y", "2a1a11", "--format", "json")
    assert (outcome.reading, outcome.facts()["read_as"]) == ("Read as: 2*a1*a11\n", "2*a1*a11")


def test_a_long_question_gets_a_short_line(cli):
    terms = [f"{n}*a1^{n % 7 + 2}*a2^{n // 7 % 11 + 2}*a3^{n // 77 + 2}" for n in range(2, 1500)]
    outcome = cli("expand", " + ".join([*terms, "a1^1"]), "--format", "json")
    assert outcome.facts()["read_as"] == " + ".join([*terms, "a1"])
    assert len(outcome.reading) < 320 and " more characters] " in outcome.reading
    assert outcome.reading.startswith(f"Read as: {terms[0]} + ")


def test_only_what_was_read_has_a_reading():
    function = parse("2p2")
    assert json.loads(function.render("json"))["read_as"] == "2*p2"
    assert pickle.loads(pickle.dumps(function)).render("json") == function.render("json")
    for derived in (function * 2, function.to("m"), function.delta("x")):
        assert "read_as" not in json.loads(derived.render("json"))


def typed_back(text, options):
    """The JSON of the answer to `read_as`, which must have the terms of the first answer."""
    try:
        first = json.loads(parse(text, **options).render("json"))
    except JunkerError:
        return None
    again = json.loads(parse(first["read_as"], **options).render("json"))
    for key in ("basis", "terms", "denominator"):
        assert again.get(key) == first.get(key), (text, options, first["read_as"])
    return again


def hold(seeds):
    """For the questions with a value by brute force, and for those that leave much to guess."""
    counts = Counter()
    for seed in seeds:
        question = Question(seed)
        if again := typed_back(question.text, question.options):
            counts["with a value"] += 1
            try:
                assert value_of_json(again, question.points) == question.expected(), seed
            except ZeroDivisionError:
                counts["with a value"] -= 1
        writer = Writer(Random(seed), first=False)
        options = {"basis": writer.options.get("to", "elementary"), **writer.options}
        options.pop("to", None)
        counts["guessed"] += bool(typed_back(writer.question(), options))
    assert counts["with a value"] > 0.85 * len(seeds) and counts["guessed"] > 0.4 * len(seeds)


def test_a_quick_share_reads_back():
    hold(range(120))


@pytest.mark.sweep
@pytest.mark.parametrize("chunk", range(4))
def test_many_read_back(chunk):
    hold(range(120 + chunk, 2000, 4))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("(x_0^2+x_1^2)*sum(x_2*x_1)", {}),
        ("(p+q+r)/sum(x1*x2)", {}),
        (r"\sum_{sym} a^2 b + abc", {}),
        ("sum(a/b) + a + b", {"roots": "x^2-3x+1"}),
        (r"\sum_{sym} a b k[1]", {"variables": "a,b,c"}),
        (r"\sum_i (x_i + \sum_{j=i+1}^n x_i x_j)", {"points": 3}),
        (r"\sum_i (x_i + \sum_{j=1}^i x_i x_j)", {"points": 3}),
        (r"\sum_{i<k} (x_i x_k + \sum_{j=i+1}^{k-1} x_i x_j x_k)", {"points": 4}),
        (r"\sum_i (x_i + \sum_{j \ne i} x_i x_j)", {}),
        ("k0*p1", {}),
        ("k[0]*p1", {"roots": "x^2-3x+2"}),
        ("x + y - m[0]", {"roots": "x^3+x+1"}),
        ("h[1]+h2", {"points": 2}),
        ("e[2]*e2*r*p0", {"letters": "e2,r"}),
        (r"\sum_j (i+x_j)^2", {"letters": "i"}),
        (r"\sum_i x_i^2 y_i", {"variables": "y_1,x_1;y_2,x_2"}),
        (r"\sum_i (a_i+1)^2", {"variables": "x_1,x_2,y_1,y_2"}),
        ("p3*p[7,3]*omega(schur[2,1])*p[1,1,0]", {"basis": "power"}),
        ("p[10]*p01", {}),
    ],
)
def test_names_that_could_mean_something_else_read_back(text, options):
    assert typed_back(text, {"basis": "elementary", **options})
