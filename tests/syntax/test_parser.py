import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from junker_tables import JunkerError, LimitError, ParseError, SymmetricFunction, parse

PIECES = [
    *["a1", "a12", "s2", "s11", "x1", "y2", "r", "e[", "p[1,1]", "m[1,0;0,1]", "sum(", "II22"],
    *["0", "1", "2", "9", "0.5", "1e9", "99999999999999999999", "^", "**", "²", "−", "\x00", "é"],
    *["x", "y", "t", "α", "e2", "p_3", "x_i", "x_j", "Σ", "₁", "product(", "{", "}", "<", "m[2,1]"],
    *[r"\sum", r"\sum_{i<j}", r"\frac", r"\left(", r"\right)", r"\mathfrak{a}_{12}", "\\", "$"],
    *"+-*/()[],;=!._ \n'",
]


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("a1 + e[-1,2]", 7, "negative index"),
        ("a1 + e[0,0]", 5, "zero indices"),
        ("2*a10", 2, "zero index"),
        ("sum(x0*y1)", 4, "no point 0"),
        ("a1*b2", 3, "unknown symbol 'b2'"),
        ("a1*(a2 + a11", 3, "never closed"),
        ("a1 + a2)", 7, "closes no bracket"),
        ("m[1,0;0,1", 1, "never closed"),
        ("a1/a2", 3, "division by a function"),
        ("a1/(2-2)", 4, "division by zero"),
        ("a1^-1", 2, "no polynomial"),
        ("a1 +", 4, "missing"),
        ("x1*y1", 0, "--points"),
        ("  ", 0, "empty"),
        ("__import__('os')", 0, "unexpected '_'"),
    ],
)
def test_errors_point_at_the_place(cli, text, position, words):
    with pytest.raises(ParseError) as caught:
        parse(text)
    assert caught.value.position == position
    outcome = cli("expand", text)
    assert outcome.refused(words)
    assert outcome.err.splitlines()[-1] == "  " + " " * position + "^"


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("2a1 a2", "2*a1*a2"),
        ("-a1^2", "-(a1*a1)"),
        ("2^3^2", "512"),
        ("1/2a1", "a1/2"),
        ("0.2", "1/5"),
        ("a₁²−𝔞₁₁", "2*a11"),
        ("a_12 + a[1,1] + e[1,1,0]", "3*a21"),
        ("sum(y1*x2^2)", "m[2,0;0,1]"),
    ],
)
def test_spellings(text, same):
    assert parse(text) == parse(same)


def test_deep_and_long_input():
    with pytest.raises(LimitError, match="nested"):
        parse("(" * 100_000 + "a1")
    assert parse("-" * 10_000 + "a1") == parse("a1")
    assert parse("+".join(["a1"] * 10_000)) == parse("10000*a1")


@settings(max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=20),
    st.sampled_from(
        [{}, {"points": 2}, {"variables": "x,y"}, {"roots": "x^2-3"}, {"notation": "classical"}]
    ),
)
def test_any_text_gives_a_result_or_an_error_of_ours(text, terms):
    try:
        function = parse(text, **terms)
        again = repr(function)
    except JunkerError as error:
        assert str(error)
    else:
        assert isinstance(function, SymmetricFunction)
        if "/" not in again:
            assert eval(again) == function
