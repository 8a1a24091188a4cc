"""Input that looks like one thing and could be taken for another gets it, a note or a refusal."""

import pickle

import pytest

from junker_tables import InputError, parse
from junker_tables.textio.notes import collected_notes


@pytest.mark.parametrize(
    "given",
    ["$a+b=3$ $ab=1$", r"\(a+b=3\) \(ab=1\)", r"a+b=3\ \ ab=1", r"a+b=3 & (1) \\ ab=1 & (2)"],
)
def test_pasted_equations_stay_apart(given):
    assert parse("a^2+b^2", given=given) == 3**2 - 2 * 1


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("a^2+b^2", {"given": "a+b=3 ab=1"}, "one chain"),
        ("a^2+b^2", {"given": "a+b=3 (1), ab=1 (2)"}, "(1) was read as a factor"),
        ("a^2+b^2", {"given": "(1) a+b=3, (2) ab=1"}, "(1) was read as a factor"),
        ("p2", {"roots": "x^2-3x+1 (2)"}, "(2) was read as a factor"),
        (r"\sum_{i=1}^n \sum_{j=1}^m x_i x_j", {}, "m and n were each read"),
        ("p1", {"roots": r"\prod_{k=1}^3 (x-k) \cdot (x-7)"}, "takes in all the factors"),
    ],
)
def test_a_doubt_has_its_note(text, options, words):
    with collected_notes() as notes:
        parse(text, **options)
    assert any(words in note for note in notes)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("P(2)", {"roots": "P(x)=x^2-1=3"}, "chain of equations"),
        ("p2", {"roots": "f(x)=x", "given": "f(x)=x^2-1"}, "defined twice"),
        ("p1", {"roots": "P(x)=Q(x)", "given": "P(x)=x^2-3, Q(x)=5x"}, "defined twice"),
    ],
)
def test_a_polynomial_is_not_named_anew_in_silence(text, options, words):
    with pytest.raises(InputError, match=words):
        parse(text, **options)


def test_the_hints_for_an_equation_in_a_named_polynomial_work():
    assert parse("p2", roots="f(x) - x", given="f(x)=x^2-1") == 3
    assert parse("P(2)", roots="P(x) - 3", given="P(x)=x^2-1") == 3


@pytest.mark.parametrize("text", ["s111", "a1^3", "a1111", "r*s1", "a1*s11", "sum(x1^2*x2)"])
@pytest.mark.parametrize("basis", "epm")
def test_evaluate_refuses_just_the_forms_that_do_not_hold(text, basis):
    made, general = parse(text, basis, points=2), parse(text)
    for function in made, (2 * made + 1 - made).to("p") - 1, general.to(basis, points=2):
        for points in [7], [2, 3, 7], [2, 3, 7, 19]:
            if parse(str(function)).evaluate(points) == general.evaluate(points):
                assert function.evaluate(points) == general.evaluate(points)
            else:
                with pytest.raises(InputError, match="made for 2 points"):
                    function.evaluate(points)


def test_a_stored_form_stays_refused_beside_one_that_holds():
    stored = pickle.loads(pickle.dumps(parse("s111", "e", points=2)))
    with pytest.raises(InputError, match="made for 2 points"):
        (parse("s111", "p", points=2) + stored).evaluate([1, 2, 3])
