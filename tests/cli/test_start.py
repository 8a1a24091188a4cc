"""A short command spends most of its time on imports."""

import pytest

from support import process


@pytest.mark.parametrize(
    "words", ["list", "expand a12", "delta x a112", "relations --points 2", "curves formulas 1 1"]
)
def test_a_command_without_a_table_loads_no_heavy_library(words):
    done = process(*words.split(), env={"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0 and "click" in loaded
    assert not loaded & {"numpy", "jinja2", "sympy", "rich"}
