from decimal import Context, Decimal

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from junker_tables.series import erf, erfinv


def true(function, value, digits):
    with mpmath.workdps(digits + 150):
        return Context(prec=digits).create_decimal(str(function(mpmath.mpmathify(value))))


@pytest.mark.parametrize("method", ["flint", "series"])
@pytest.mark.parametrize(
    ("value", "digits", "published"),
    [
        ("0.2", 30, "0.179143454621291676492749016626"),
        ("1e-20", 25, "8.862269254527580136490837e-21"),
        ("-1/2", 10, "-0.4769362762"),
        ("1/100", 7, "0.008862501"),
        ("0", 5, "0"),
    ],
)
def test_published_values(cli, method, value, digits, published):
    out = cli("series", "erfinv", value, "--digits", digits, "--method", method).out
    assert out.splitlines()[0] == published


@given(st.fractions("-9/10", "9/10", max_denominator=999).filter(bool), st.integers(1, 30))
def test_the_inverse_against_mpmath(x, digits):
    summed = erfinv(x, digits, method="series")
    assert Decimal(summed.value) == true(mpmath.erfinv, x, digits)
    assert summed.value == erfinv(x, digits).value


@pytest.mark.parametrize("x", ["0.1", "0.5", "0.9"])
def test_the_bound_on_the_tail(x):
    found = erfinv(x, 3, method="series")
    with mpmath.workdps(40):
        c, u = [mpmath.mpf(1)], mpmath.sqrt(mpmath.pi) / 2 * mpmath.mpf(x)
        for k in range(1, found.terms):
            c.append(sum(c[m] * c[k - 1 - m] / ((m + 1) * (2 * m + 1)) for m in range(k)))
        partial = sum(value * u ** (2 * k + 1) / (2 * k + 1) for k, value in enumerate(c))
        assert 0 < mpmath.erfinv(mpmath.mpf(x)) - partial < mpmath.mpf(found.bound)


@pytest.mark.parametrize("nines", [5, 100, 5000])
def test_near_one(nines):
    found = erfinv("-0." + "9" * nines, 40).value
    with mpmath.workdps(60):
        assert abs(mpmath.erfc(-mpmath.mpf(found)) * 10**nines - 1) < 1e-34


@pytest.mark.parametrize("method", ["taylor", "exponential", "asymptotic", None])
@given(st.fractions(-9, 9, max_denominator=9).filter(bool), st.none() | st.integers(1, 40))
def test_the_series_of_erf_keep_their_bounds(method, x, terms):
    found = erf(x, 20, method=method, terms=terms)
    assert found.digits == 20 or terms or method == "asymptotic"
    assert found.value is None or Decimal(found.value) == true(mpmath.erf, x, found.digits)
    error = abs(Decimal(found.sum) - true(mpmath.erf, x, 60))
    assert error <= Decimal(found.bound) + abs(Decimal(found.sum)).scaleb(-19)
    assert terms in (None, found.terms)


def test_extreme_arguments():
    assert erf("1e9999", 3).value == "1.00"
    assert erf("-1e-9999", 3).value == "-1.13e-9999"
    assert erf(30, 5, method="taylor").value == "1.0000"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("erfinv 1", "outside (-1, 1)"),
        ("erfinv -1.5", "outside (-1, 1)"),
        ("erfinv abc", "abc"),
        ("erfinv 0.9999 --method series", "limit of 2,000"),
        ("erfinv 0.5 --digits 1000000", "limit"),
        ("erf 0 --method asymptotic", "no value at 0"),
        ("erf 1000 --method taylor", "asymptotic"),
        ("erf 1 --terms 9999999", "limit"),
    ],
)
def test_refusals(cli, arguments, words):
    assert cli("series", *arguments.split()).refused(words)
