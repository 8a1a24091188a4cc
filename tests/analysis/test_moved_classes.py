"""A stored pickle names the module that a result or an exception of a companion had then."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("old_module", "name", "new_module"),
    [
        ("curves.general", "Functions", "curves.generic_formulas"),
        ("holonomic.boundaries", "Fractional", "holonomic.boundary_terms"),
        ("holonomic.families", "Relations", "holonomic.contiguous_relations"),
        ("holonomic.ideals", "Basis", "holonomic.groebner_bases"),
        ("holonomic.terms", "UndefinedPart", "holonomic.hypergeometric_terms"),
        ("holonomic.trials", "Veto", "holonomic.numeric_check"),
        ("series.reversion", "Root", "series.root_series"),
    ],
)
def test_a_fresh_process_finds_the_class_under_its_old_module(old_module, name, new_module):
    stored = f"cjunker_tables.{old_module}\n{name}\n.".encode()
    program = f"import pickle; print(pickle.loads({stored!r}).__module__)"
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.strip() == f"junker_tables.{new_module}"
