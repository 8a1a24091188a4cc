"""Giving each public function of the companions FLINT's global settings to itself."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields, is_dataclass, replace
from functools import wraps
from threading import RLock
from typing import Any, ParamSpec, TypeVar

from flint import ctx

from junker_tables.analysis.ambiguity_hints import answered
from junker_tables.coefficients.formula_text import Formula
from junker_tables.syntax.parser import as_letters

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")

_LOCK = RLock()


def calculation(function: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
    """Decorate a public function so that it runs within `_isolated_settings`.

    The formulas in its result are also told which names the user declared as `letters`.
    """

    @wraps(function)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> Outcome:
        letters = as_letters(options.get("letters"))
        if letters:
            options["letters"] = letters  # an iterator would be used up
        with _isolated_settings():
            result = answered(function, arguments, options)
        return _declaring(result, letters) if letters else result

    return guarded


@contextmanager
def _isolated_settings() -> Iterator[None]:
    """Within a `with` block, reset FLINT's precision and series length, and lock out other threads.

    FLINT has only one of each for all threads, so these take turns.

    Python's limit on the digits of an integer is lifted, as SymPy writes and sorts numbers by their
    text. Our own limits bound their size.
    """
    with _LOCK:
        before = ctx.prec, ctx.cap, sys.get_int_max_str_digits()
        ctx.prec, ctx.cap = 53, 10
        sys.set_int_max_str_digits(0)
        try:
            yield
        finally:
            ctx.prec, ctx.cap = before[:2]
            sys.set_int_max_str_digits(before[2])


def _declaring(value: Any, letters: frozenset[str]) -> Any:
    """A copy of a result in whose formulas `to_sympy` takes a declared pi or I for a symbol."""
    if isinstance(value, Formula):
        value = Formula(value, value.latex)
        value._letters = letters
    elif is_dataclass(value) and not isinstance(value, type):
        parts = {
            part.name: _declaring(getattr(value, part.name), letters) for part in fields(value)
        }
        value = replace(value, **parts)
    elif isinstance(value, Mapping):
        value = {key: _declaring(item, letters) for key, item in value.items()}
    elif isinstance(value, tuple):
        value = tuple(_declaring(item, letters) for item in value)
    return value
