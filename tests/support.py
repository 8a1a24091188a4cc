"""Helpers that several test files share."""

import os
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import strategies as st

from junker_tables.cells import exact

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = [sys.executable, "-m", "junker_tables"]

small_weights = (
    st.lists(st.integers(0, 4), min_size=2, max_size=4)
    .filter(lambda degrees: 1 <= sum(degrees) <= 6)
    .map(tuple)
)


def entries(table):
    return [[Fraction(text) for text in row] for row in table.texts(exact)]


def process(*arguments, env=(), **options):
    """Run the command line as a process of its own."""
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)],
        capture_output=True,
        env={**os.environ, "COLUMNS": "80", **dict(env)},
        timeout=120,
        **options,
    )


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not on the PATH: {', '.join(missing)}")
