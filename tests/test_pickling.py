"""A process pool pickles results and exceptions alike."""

import pickle
import pkgutil
from importlib import import_module

import pytest

import junker_tables
from junker_tables import JunkerError, ParseError, parse

for module in pkgutil.walk_packages(junker_tables.__path__, "junker_tables."):
    import_module(module.name)


def below(kind):
    return [kind, *(each for direct in kind.__subclasses__() for each in below(direct))]


@pytest.mark.parametrize("kind", below(JunkerError))
def test_every_exception_keeps_its_class_message_and_attributes(kind):
    error = kind.__new__(kind, "the message")
    error.detail = 7
    again = pickle.loads(pickle.dumps(error))
    assert (type(again), str(again), again.detail) == (kind, "the message", 7)


@pytest.mark.parametrize(
    "call",
    [
        lambda: parse("x1*y2", points=2),
        lambda: parse("a1 + ?"),
        lambda: parse("a1^1000"),
        lambda: junker_tables.series.revert("log(x)", 3),
        lambda: junker_tables.holonomic.ode("tan(x)+"),
        lambda: junker_tables.get_table(109),
    ],
)
def test_exceptions_as_they_are_raised(call):
    with pytest.raises(JunkerError) as raised:
        call()
    error, again = raised.value, pickle.loads(pickle.dumps(raised.value))
    assert (type(again), str(again), vars(again)) == (type(error), str(error), vars(error))
    assert not isinstance(error, ParseError) or again.position == error.position


@pytest.mark.parametrize(
    "terms",
    [
        {"basis": "p", "points": 2, "reduce": True},
        {"notation": "modern"},
        {"basis": "schur"},
        {"roots": "x^2+p*x+q"},
        {"variables": "x,y", "given": "x+y=t"},
    ],
)
def test_a_function_prints_as_before(terms):
    function = parse("p3/5", **terms)
    again = pickle.loads(pickle.dumps(function))
    assert (str(again), repr(again), again) == (str(function), repr(function), function)
