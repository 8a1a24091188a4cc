"""How each system declares the names that some formulas use."""

import json
from collections.abc import Mapping, Set
from typing import NamedTuple


class Ring(NamedTuple):
    """The variables and square roots that a script must declare before its formulas."""

    variables: Mapping[str, str]  # our name of each, by its name in the system
    divisors: Set[str]  # those that stand in a denominator
    roots: Mapping[str, int]  # the square of each root of a prime, or of -1, by its name


def sympy(ring: Ring) -> list[str]:
    """The lines that declare the variables in SymPy.

    The symbols print under our names, as those of `to_sympy` do.
    """
    symbols = [f"{name} = Symbol({json.dumps(ours)})" for name, ours in ring.variables.items()]
    return ["from sympy import Add, Matrix, Rational, Symbol, sqrt", "", *symbols]


def sage(ring: Ring) -> list[str]:
    """The lines that declare the polynomial ring R and its variables in Sage."""
    field = "QQbar" if ring.roots else "QQ"
    if not ring.variables:
        return [f"R = {field}"]
    names = ", ".join(map(json.dumps, ring.variables))
    return [
        f"R = PolynomialRing({field}, {len(ring.variables)}, [{names}])",
        "R.inject_variables(verbose=False)",
    ]


def mathematica(ring: Ring) -> list[str]:
    """The line that clears any earlier values of the variables in Mathematica."""
    heads = dict.fromkeys(name.partition("[")[0] for name in ring.variables)
    return [f"Clear[{', '.join(heads)}];"] if heads else []


def singular(ring: Ring) -> list[str]:
    """The lines that declare the ring R in Singular.

    Singular drops the remainder when it divides by a variable, so divisors are parameters.
    """
    parameters = [name for name in ring.variables if name in ring.divisors]
    variables = [*ring.roots, *(name for name in ring.variables if name not in ring.divisors)]
    field = f"(0, {', '.join(parameters)})" if parameters else "0"
    definition = f"{field}, ({', '.join(variables or ['unused'])}), dp;"
    if not ring.roots:
        return [f"ring R = {definition}"]
    return [f"ring R0 = {definition}", f"qring R = std(ideal({_squares(ring)}));"]


def macaulay2(ring: Ring) -> list[str]:
    """The lines that declare the ring R in Macaulay2.

    A letter takes indices only if it has no value, so one from an earlier ring is cleared.
    """
    heads = dict.fromkeys(name.partition("_")[0] for name in ring.variables if "_" in name)
    freed = [f"{head} = symbol {head};" for head in heads]
    quotient = f"/ideal({_squares(ring)})" if ring.roots else ""
    return [*freed, f"R = QQ[{', '.join([*ring.roots, *ring.variables])}]{quotient};"]


def _squares(ring: Ring) -> str:
    return ", ".join(f"{name}^2 - ({square})" for name, square in ring.roots.items())
