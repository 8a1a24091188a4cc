"""Helpers that several test files share."""

import csv
import io
import os
import shutil
import signal
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import product
from pathlib import Path

import click
import pytest
from hypothesis import assume
from hypothesis import strategies as st

from junker_tables.cli.commands import cli as root
from junker_tables.textio.numbers import exact

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = [sys.executable, "-m", "junker_tables"]
STATUS_AFTER = {signal.SIGINT: -signal.SIGINT, signal.SIGTERM: 130, signal.SIGHUP: 130}

small_weights = (
    st.lists(st.integers(0, 4), min_size=2, max_size=4)
    .filter(lambda degrees: 1 <= sum(degrees) <= 6)
    .map(tuple)
)

BASES = ("elementary", "power", "monomial")


@st.composite
def functions(draw, series=2, most=5):
    """The text of a function of mixed bases and weights, with its factors for the reference."""
    part = st.tuples(*[st.integers(0, 2)] * series).filter(any)
    factor = st.tuples(st.sampled_from(BASES), st.lists(part, min_size=1, max_size=2))
    factors = st.lists(factor, max_size=2).filter(
        lambda factors: sum(sum(p) for _, parts in factors for p in parts) <= most
    )
    terms = draw(st.lists(st.tuples(st.fractions(-9, 9, max_denominator=4), factors), max_size=3))
    texts = [
        "*".join([f"({value})", *(_modern(basis, parts) for basis, parts in factors)])
        for value, factors in terms
    ]
    return " + ".join(texts) or "0", terms


def _modern(basis, parts):
    vectors = [",".join(map(str, part)) for part in parts]
    if basis == "monomial":
        return f"m[{';'.join(vectors)}]"
    return "*".join(f"{basis[0]}[{vector}]" for vector in vectors)


def multiplied_out(points, terms):
    """The polynomial in real points of what `functions` drew."""
    total = points.ring.constant(0)
    for value, factors in terms:
        term = points.combination("power", [((), value)])
        for basis, parts in factors:
            term *= points.member(basis, tuple(parts))
        total += term
    return total


def entries(table):
    return [[Fraction(text) for text in row] for row in table.texts(exact)]


def rows_of(cli, number, *options):
    return list(csv.reader(cli("show", number, "--format", "csv", *options).out.splitlines()))


def as_text(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def process(*arguments, env=(), **options):
    """Run the command line as a process of its own."""
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)],
        capture_output=True,
        env={**os.environ, "COLUMNS": "80", **dict(env)},
        timeout=120,
        **options,
    )


def heed_ctrl_c():
    """For a child process: a test run in the background would pass its deafness on."""
    for name in STATUS_AFTER:
        signal.signal(name, signal.SIG_DFL)


def commands(group=root, path=()):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))
        else:
            yield " ".join([*path, name]), command


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not on the PATH: {', '.join(missing)}")


def lines(most=3):
    """Lists of (a, b, c), each for the line ax + by + c = 0."""
    line = st.tuples(*[st.integers(-3, 3)] * 3).filter(lambda line: any(line[:2]))
    return st.lists(line, min_size=1, max_size=most)


def product_of(factors):
    return "*".join(f"(({a})*x + ({b})*y + ({c}))" for a, b, c in factors)


def meetings(first, second):
    """How often two lists of lines meet in each finite point, and in each direction."""
    finite, far = Counter(), Counter()
    for (a, b, c), (d, e, f) in product(first, second):
        x, y, z = b * f - c * e, c * d - a * f, a * e - b * d
        assume(x or y or z)
        if z:
            finite[Fraction(x, z), Fraction(y, z)] += 1
        else:
            far[(Fraction(x, y), 1) if y else (1, 0)] += 1
    return finite, far
