"""Stored pickles name the module of each class. These stand in for the ones that have moved."""

import sys
from importlib import import_module
from types import ModuleType

_NEW_HOMES = {
    "algebra.integers": "algebra.arrays.integer_rows",
    "algebra.rows": "algebra.arrays.rational_matrix",
    "cells": "_moved",
    "curves.general": "curves.generic_formulas",
    "grid": "book.grid",
    "holonomic.boundaries": "holonomic.boundary_terms",
    "holonomic.families": "holonomic.contiguous_relations",
    "holonomic.ideals": "holonomic.groebner_bases",
    "holonomic.terms": "holonomic.hypergeometric_terms",
    "holonomic.trials": "holonomic.numeric_check",
    "letters": "coefficients",
    "letters.formulas": "coefficients.formula_text",
    "notation.formulas": "coefficients.formula_text",
}


class Row(tuple[object, ...]):
    """Of format 1: a denominator, numerators and their columns. A `Grid` converts it."""

    def __new__(cls, *fields: object) -> "Row":
        return super().__new__(cls, fields)


class _Moved(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):  # a tool that looks through all modules must load nothing
            raise AttributeError(name)
        home = _NEW_HOMES[self.__name__.removeprefix("junker_tables.")]
        return getattr(import_module(f"junker_tables.{home}"), name)


for _old in _NEW_HOMES:
    sys.modules[f"junker_tables.{_old}"] = _Moved(f"junker_tables.{_old}")
