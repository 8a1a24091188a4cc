"""Stored pickles name the module of each class. These stand in for the ones that have moved."""

import sys
from importlib import import_module
from types import ModuleType

_NEW_HOMES = {"cells": "algebra.rows", "grid": "book.grid", "notation.formulas": "letters.formulas"}


class _Moved(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):  # a tool that looks through all modules must load nothing
            raise AttributeError(name)
        home = _NEW_HOMES[self.__name__.removeprefix("junker_tables.")]
        return getattr(import_module(f"junker_tables.{home}"), name)


for _old in _NEW_HOMES:
    sys.modules[f"junker_tables.{_old}"] = _Moved(f"junker_tables.{_old}")
