"""The type of an error decides what is done, and never its words."""

import pytest

from junker_tables import InputError, holonomic
from junker_tables.analysis.functions import UndefinedFault
from junker_tables.syntax.evaluator import Fault


def test_another_wording_changes_nothing(monkeypatch):
    monkeypatch.setattr(
        UndefinedFault, "__init__", lambda self, cure: Fault.__init__(self, "{part} fails", cure)
    )
    with pytest.raises(InputError, match=r"at n = [0-9]+, m = [0-9]+, .*fails"):
        holonomic.prove("(n-m-9)/(n-m-9)", "1", variable="n", whole="m")
    with pytest.raises(InputError, match=r"--from 1.*fails"):
        holonomic.prove("sum(1/(k*(k+1)), k, 1, n)/n", "1/(n+1)")
