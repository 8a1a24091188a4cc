"""Measure the companions against their peers, side by side.

Every timing is of a new process, from after its imports. The status is 1 if a result differs.
"""

import hashlib
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from fractions import Fraction
from math import factorial
from random import Random
from statistics import median
from typing import Any

import flint
import sympy
from sympy.polys.ring_series import rs_series_reversion
from timing import PATIENCE, QUICK, report

from junker_tables import curves, holonomic, series

Program = tuple[Callable[[], Any], Callable[[Any], Iterable[Any]]]
"""The work that is timed, and what turns its result into values to compare."""

Timing = tuple[float, str]

SUMS = [*(f"binomial(n,k)^{p}" for p in range(2, 7)), "binomial(n,k)^2*binomial(n+k,k)^2"]


def sextics(peer: bool) -> Program:
    """The task of intersecting two dense curves of degree 6, for us or for SymPy.

    Both eliminate x and y from the curves and the general line ux + y + w = 0.
    """
    random, (x, y, u, w) = Random(6), sympy.symbols("x y u w")
    powers = [x**i * y**j for i in range(7) for j in range(7 - i)]
    f, g = (
        sum(random.choice([-1, 1]) * random.randint(1, 9) * power for power in powers) for _ in "fg"
    )
    weights = [(k - j, j) for k in range(1, 37) for j in range(k + 1)]
    if not peer:
        return lambda: curves.intersect(f, g), lambda result: map(result.elementary.get, weights)
    first, second = (sympy.Poly(curve.subs(y, -u * x - w), x, u, w) for curve in (f, g))
    return (
        lambda: sympy.resultant(first, second),
        lambda form: (form.nth(i, 36 - i - j) / form.nth(0, 36) for i, j in weights),
    )


def error_function(degree: int, program: str) -> Program:
    """The task of reverting the series of sqrt(pi)/2 erf(x), which is rational."""
    if program == "ours":
        return lambda: series.revert("sqrt(pi)/2*erf(x)", degree), lambda s: s.coefficients
    terms = {2 * j + 1: Fraction((-1) ** j, (2 * j + 1) * factorial(j)) for j in range(degree)}
    values = [terms.get(j, Fraction(0)).as_integer_ratio() for j in range(degree + 1)]
    if program == "flint":
        flint.ctx.cap = degree + 1
        given = flint.fmpq_series([flint.fmpq(*pair) for pair in values])
        return given.reversion, lambda inverse: inverse.coeffs()[1:]
    _, x, y = sympy.ring("x, y", sympy.QQ)
    polynomial = sum(sympy.QQ(*pair) * x**j for j, pair in enumerate(values))
    return (
        lambda: rs_series_reversion(polynomial, x, degree + 1, y),
        lambda inverse: (inverse.coeff(y**j) for j in range(1, degree + 1)),
    )


def sums() -> Program:
    """The task of finding the recurrences of six binomial sums, for our program."""
    return (
        lambda: [holonomic.summation(term).recurrence for term in SUMS],
        monic_recurrences,
    )


def monic_recurrences(recurrences: Iterable[Iterable[str]]) -> Iterable[Any]:
    """The coefficients of some recurrences, each divided by its last, so that they compare."""
    for recurrence in recurrences:
        values = [sympy.S(str(text)) for text in recurrence]
        yield from (sympy.cancel(value / values[-1]) for value in values)


PROGRAMS: dict[str, Callable[[], Program]] = {
    "sextics": lambda: sextics(False),
    "resultant": lambda: sextics(True),
    "erf 101": lambda: error_function(101, "ours"),
    "rs_series_reversion": lambda: error_function(101, "sympy"),
    "erf 1001": lambda: error_function(1001, "ours"),
    "reversion": lambda: error_function(1001, "flint"),
    "sums": sums,
}


def digest(values: Iterable[Any]) -> str:
    """A checksum of some values, by which the results of two programs are compared."""
    return hashlib.sha256(" ".join(map(str, values)).encode()).hexdigest()


def timed(name: str) -> None:
    """Run one of the `PROGRAMS` in this process, and print its seconds and its digest."""
    work, values = PROGRAMS[name]()
    start = time.perf_counter()
    result = work()
    print(time.perf_counter() - start, digest(values(result)))


def output(command: list[str], script: str = "") -> str:
    """Run a command with a script as its input, and return what it prints."""
    options: Any = {"stdout": subprocess.PIPE, "text": True, "timeout": PATIENCE}
    return str(subprocess.run(command, input=script, check=True, **options).stdout)


def once(name: str) -> Timing:
    """The seconds and the digest of one run of a program, in a new process."""
    if name != "Zeilberger":
        seconds, checksum = output([sys.executable, __file__, name]).split()
        return float(seconds), checksum
    script = (
        "display2d: false$ linel: 100000$ load(zeilberger)$ start: elapsed_real_time()$"
        f"found: makelist(Zeilberger(term, k, n)[1][2], term, [{', '.join(SUMS)}])$"
        'print("RESULT", elapsed_real_time() - start, found)$'
    )
    line = output(["maxima", "--very-quiet"], script).split("RESULT")[1]
    seconds, lists = line.strip().split(maxsplit=1)
    rows = (row.split(",") for row in lists.strip("[]").split("],["))
    return float(seconds), digest(monic_recurrences(rows))


def measured(name: str) -> Timing | None:
    """The median seconds of a program and its digest, or None if it runs out of time."""
    try:
        runs = [once(name)]
        runs += [once(name) for _ in range(4 if runs[0][0] < QUICK else 0)]
    except subprocess.TimeoutExpired:
        return None
    return median(seconds for seconds, _ in runs), runs[0][1]


def main() -> int:
    """Print the table of timings, and return 1 if a peer's result differs from ours."""
    agree = True
    report("task", "ours", "peer", "which takes", "peer ÷ ours")
    report(*["---"] * 5)
    for task, name, owner, other in [
        ("two dense curves of degree 6", "sextics", "SymPy", "resultant"),
        ("reverting erf to degree 101", "erf 101", "SymPy", "rs_series_reversion"),
        ("reverting erf to degree 1001", "erf 1001", "FLINT", "reversion"),
        ("six sums", "sums", "Maxima", "Zeilberger"),
    ]:
        ours = measured(name)
        assert ours is not None
        if owner == "Maxima" and not shutil.which("maxima"):
            cells = "not installed: apt install maxima maxima-share", "–"
        elif (peer := measured(other)) is None:
            cells = f"over {PATIENCE} s", f"over {PATIENCE / ours[0]:.0f}"
        elif peer[1] == ours[1]:
            cells = f"{peer[0]:.2f} s", f"{peer[0] / ours[0]:.1f}"
        else:
            cells, agree = (f"{peer[0]:.2f} s", "OTHER RESULT"), False
        report(task, f"{ours[0]:.3f} s", f"{owner}'s `{other}`", *cells)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(timed(sys.argv[1]) if sys.argv[1:] else main())
