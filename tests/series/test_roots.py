"""`series root`: what it says of the distance to a root is true."""

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from junker_tables import JunkerError, series


def test_a_start_is_found_and_named(cli):
    outcome = cli("series", "root", "x^3-2*x-5")
    assert "starts from x = 2" in outcome.out and "2.09455148" in outcome.out


def test_a_diverging_sum_is_said_to_be_near_no_root(cli):
    assert "not near any root" in cli("series", "root", "x^3-2*x-5", "--at", 0).out
    assert series.root("x^3-2*x-5", at=0).bound is None


@pytest.mark.parametrize(
    ("equation", "root"), [("cos(x) = x", 0.7390851332151607), ("x*log(x) = 1", 1.7632228343518967)]
)
def test_published_roots(equation, root):
    found = series.root(equation)
    assert abs(float(found.sum.to_sympy()) - root) <= float(found.bound) + 1e-15 < 0.1


@given(st.lists(st.integers(-9, 9), min_size=2, max_size=4), st.sampled_from([None, 0, 1, -2]))
def test_the_bound_holds_for_random_polynomials(lower, at):
    text = " + ".join(f"({c})*x^{n}" for n, c in enumerate([*lower, 1]))
    try:
        found = series.root(text, 6, at=at)
    except JunkerError as refusal:
        assert "derivative" in str(refusal) or "linear" in str(refusal)
        return
    if found.bound is not None:
        roots = mpmath.polyroots([1, *lower[::-1]], maxsteps=2000, extraprec=400)
        nearest = min(abs(complex(found.sum.to_sympy()) - root) for root in roots)
        assert nearest <= float(found.bound) + 1e-14


HOLES = [
    "sin({t})/{t}",
    "{t}/tan({t})",
    "(exp({t}) - 1)/{t}",
    "log(1 + {t})/{t}",
    "({t}^2 + {t})/{t}",
]
HOLES += ["{t}*cot({t})", "1/(1/{t}) + 1", "{t}/(2*sqrt(1 + {t}) - 2)"]


@pytest.mark.parametrize("hole", HOLES)
@pytest.mark.parametrize(("at", "slope"), [("0", "2"), ("3/2", "-3"), ("pi", "2"), ("1", "a")])
def test_a_hole_is_no_root(hole, at, slope):
    t = f"(x - {at})"
    with pytest.raises(JunkerError, match="undefined"):
        series.root(f"{hole.format(t=t)} = 1 + {slope}*{t}", 3, at=at)


@pytest.mark.parametrize(
    ("equation", "function"),
    [
        ("sin(x)/x = 1 + x", lambda z: mpmath.sin(z) / z - 1 - z),
        ("(x^3 - 2x^2)/x = 0", lambda z: z - 2),
        ("(exp(x) - 1)/x = 1 + x", lambda z: mpmath.expm1(z) / z - 1 - z),
    ],
)
def test_a_true_root_is_sought_instead(equation, function):
    found = series.root(equation, 3)
    near = complex(found.sum.to_sympy())
    assert (
        abs(near) > 1 and abs(mpmath.findroot(function, near) - near) <= float(found.bound) + 1e-14
    )


def test_a_sum_that_ends_in_a_hole():
    assert series.root("(x^2 - 1)/(x - 1) = 2").bound is None
    with pytest.raises(JunkerError, match="x = a, where the equation is undefined"):
        series.root("(x^2 - a^2)/(x - a) = 2a")
    assert series.root("cot(x) = x - pi/2", at="pi/2").bound == "0"


@pytest.mark.parametrize(
    "equation", ["x/(1+x) = 9/10", "x/(1+x) = -19/20", "log(1+x) = 8", "x*exp(x) = 9/25"]
)
def test_a_series_that_converges_from_0_starts_there(equation):
    """Their radii of convergence are 1, 1, infinite and 1/e."""
    assert series.root(equation, 2) == series.root(equation, 2, at=0)


@pytest.mark.parametrize("equation", ["x/(1+x) = 11/10", "x*exp(x) = 2", "exp(x) = 10"])
def test_a_series_that_diverges_from_0_starts_elsewhere(equation):
    assert series.root(equation, 3).at != "0"


def test_a_better_start_is_named(cli):
    assert "--at '9'" in cli("series", "root", "x/(1+x) = 9/10").err
