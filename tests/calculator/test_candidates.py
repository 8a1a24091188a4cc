"""The choice of a reading, the names with two meanings, and what the check says it left out."""

import json
import re
import shlex
from math import prod
from random import Random

import pytest

from junker_tables import InputError, parse
from junker_tables.calculator import question
from junker_tables.calculator.bound_tree import Place

QUADRATIC = "--roots 'x^2-3x+2'"


def test_no_reading_depends_on_the_words_of_an_error(monkeypatch):
    error = Place.error
    monkeypatch.setattr(Place, "error", lambda place, *_: error(place, "no", "No."))
    with pytest.raises(InputError, match=r"^no at character 1\. No\."):
        parse("product(x)")
    assert parse("product(x)", data=[2, 3, 7]) == 42


def test_an_error_that_is_no_misfit_ends_the_search(monkeypatch):
    calls, calculated = [], question.calculated
    monkeypatch.setattr(question, "calculated", lambda *a: calls.append(a) or calculated(*a))
    with pytest.raises(InputError, match="contradict"):
        parse("h2", given="e1=1, e1=2")
    assert len(calls) == 1


@pytest.mark.parametrize("seed", range(20))
def test_beside_a_leading_zero_the_digits_are_degrees(seed):
    random = Random(seed)
    series = random.choice([2, 2, 3])
    points = [[random.randint(-9, 9) for _ in range(series)] for _ in range(4)]
    degrees = [[random.randint(first, 2) for first in [1, 0, 0][:series]] for _ in range(2)]
    degrees.insert(random.randrange(3), [0, *[1] * (series - 1)])
    spelling = random.choice(["p_{{{}}}", "p{}", "m_{{{}}}"])
    text = "*".join(spelling.format("".join(map(str, part))) for part in degrees)
    function = parse(text, notation=random.choice([None, "modern", "junker"]))
    due = prod(sum(prod(map(pow, point, part)) for point in points) for part in degrees)
    assert function.evaluate(points) == due


@pytest.mark.parametrize("degree", range(2, 9))
def test_our_label_of_a_power_sum_stays_one_unless_partitions_are_evident(degree):
    label, roots = f"s[{degree},0]", {"roots": "x^2-3x+2"}
    power_sum, schur = 1 + 2**degree, 2 ** (degree + 1) - 1
    assert parse(label, **roots) == parse(f"s[{degree},0,0]", "schur", **roots) == power_sum
    assert parse(label, variables="a,b").evaluate([1, 2]) == power_sum
    assert parse(f"{label}(a,b)", **roots) == parse(label, notation="classical", **roots) == schur
    assert parse(f"{label} + s[1,1]", **roots) == schur + 2


@pytest.mark.parametrize("word", ["max", "min", "abs", "det", "exp", "lim", "sin", "ln", "gcd"])
def test_the_name_of_a_function_without_an_argument_is_a_product(word):
    spelt = "*".join(word)
    assert parse("p2", roots=f"x^3+{word}+b") == parse("p2", roots=f"x^3+{spelt}+b")
    assert parse("p3", roots=f"x^3+{word}^2") == parse("p3", roots=f"x^3+{spelt}^2")
    for call in (f"{word}(u)", f"{word} u", f"{word}^2(u)", f"\\{word}"):
        with pytest.raises(InputError):
            parse(f"{call} + 0*v", variables="u,v")


@pytest.mark.parametrize(
    ("arguments", "result", "words"),
    [
        (f"'s[7,0]' {QUADRATIC}", "129", "For the Schur function, write s[7]."),
        ("p2 --roots 'x^2+max+b'", "a^2*m^2 - 2*b", "max was read as m*a*x"),
        ("abs+bcs+cas --variables a,b,c", "e2*s", "abs was read as a*b*s"),
        ("p2 --roots 'y=x^2-5x+6'", "2*y + 13", "give --roots 'x^2-5x+6'."),
        ("p1 --roots 'k^3-t*k+1'", "(k^3 + 1)/k", "give --roots 'P(k) = k^3-t*k+1'."),
        ("p2 --roots 'x^2+2ix+1'", "4*i^2 - 2", "write sqrt(-1)."),
        (f"'i*p1' {QUADRATIC}", "3*i", "write sqrt(-1)."),
        (f"'p[0]*p1' {QUADRATIC}", "3", "write p0."),
        (f"'Q(x1)+Q(x2)' {QUADRATIC}", "3*Q", "--given 'Q(x) = x^2 + 1'."),
    ],
)
def test_a_note_leads_to_the_other_reading(cli, arguments, result, words):
    status, out, err = cli("expand", *shlex.split(arguments))
    assert (status, out, err.count("\n")) == (0, result + "\n", 1) and words in err


@pytest.mark.parametrize(
    "arguments",
    [
        "p2 --roots 'x^2+2ix+1' --letters i",
        "p2 --roots 'y=x^2-5x+6' --letters y",
        "p2 --roots 'x=x^2-5'",
        "p2 --roots 'x^2+a^3'",
        "p2 --roots 'P(t) = k^3-t*k+1'",
        "i+j+k",
        rf"'\sum_i x_i^2 + \sum_{{i<j}} x_i x_j' {QUADRATIC}",
        f"'Q(x1)+Q(x2)' {QUADRATIC} --letters Q",
        "'p[0]+p[1]' --variables 'p[0],p[1]'",
    ],
)
def test_no_note_where_nothing_is_left_open(cli, arguments):
    status, _, err = cli("expand", *shlex.split(arguments))
    assert (status, err) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        ("'(1+i)*p2'", "For the imaginary unit, write sqrt(-1)."),
        ("'p[0]*p1'", "For the number of points, write p0."),
        ("x1+x2+x3 --roots 'k^3-t*k+1=0'", "give --roots 'P(k) = k^3-t*k+1'."),
        ("'(1+i)*p2*w'", None),
        ("x1+x2 --roots 'k^3-t*k+1'", None),
    ],
)
def test_a_refusal_spells_out_the_other_reading_only_if_it_has_an_answer(cli, arguments, hint):
    outcome = cli("expand", *shlex.split(arguments))
    first_line = outcome.err.split("\n")[0]
    assert outcome.refused()
    if hint:
        assert first_line.endswith(hint)
    else:
        assert not re.search("For the (imaginary|unknown|zeros)", first_line)


@pytest.mark.parametrize(
    ("text", "options", "unchecked"),
    [
        ("p3*e2", {}, []),
        ("plethysm(h2, omega(e2))", {}, ["omega", "plethysm"]),
        ("mean(k2^2)", {}, ["k-statistic", "mean"]),
        ("p3", {"roots": "x^2-3x+1"}, ["roots"]),
        ("p3", {"given": "e1=0"}, ["given"]),
        ("k2", {"data": [1, 2, 4]}, ["data", "k-statistic"]),
        ("product(x)", {"data": [1, 2, 4]}, ["data", "expansion"]),
        ("x1", {"points": 2, "resolvent": "t"}, ["resolvent"]),
        ("exp(p1)", {"weight": (2, 0)}, ["weight"]),
        ("exp(p1)", {"weight": 2}, []),
    ],
)
def test_the_json_lists_what_the_check_left_out(text, options, unchecked):
    function = parse(text, **options)
    assert json.loads(function.render("json"))["unchecked"] == unchecked
    assert json.loads(function.to("p").render("json"))["unchecked"] == unchecked


def test_a_lone_root_of_a_coordinate_is_refused():
    with pytest.raises(InputError, match="root of a coordinate is left over"):
        parse("sum(sqrt(x))", weight=2)
