"""The letters that the program names itself: square roots of numbers, and moments."""

import re
from collections.abc import Iterable

from junker_tables.calculator.bound_tree import Apply, Letter, Node, as_node
from junker_tables.calculator.result import Lettered, Value
from junker_tables.combinatorics import Part, series_of
from junker_tables.errors import InputError

FAMILIES = {"cumulants": "kappa", "central": "mu", "raw": "nu"}
"""A central moment of weight 1 would be 0, so that name stands for the mean."""

_FAMILY_OF = {name: family for family, name in FAMILIES.items()}
_FAMILY_OF |= {"κ": "cumulants", "μ": "central", "ν": "raw"}
_MOMENT = re.compile(r"(kappa|mu|nu|κ|μ|ν)(?:([0-9]{0,3})|\[([0-9]{1,3}(?:,[0-9]{1,3}){0,8})\])")


def surd(prime: int) -> str:
    """Name the letter for the square root of a prime or of -1. No user can type it as a name."""
    return f"sqrt({prime})"


def radicand(letter: str) -> int | None:
    """Return the number whose square root a letter is, or None for any other letter."""
    return int(letter[5:-1]) if letter.startswith("sqrt(") else None


def moment_letter(family: str, part: Part, series: int = 1) -> str:
    """Name the letter for the moment of one family that has these degrees.

    >>> moment_letter("central", (1, 0)), moment_letter("raw", (2, 0), 2)
    ('mu', 'nu[2,0]')
    """
    degrees = [*part, *[0] * series][: max(series, series_of([part]))]
    if degrees[1:]:
        return f"{FAMILIES[family]}[{','.join(map(str, degrees))}]"
    return "mu" if (family, degrees) == ("central", [1]) else f"{FAMILIES[family]}{degrees[0]}"


def as_moment(name: str) -> tuple[str, Part] | None:
    """Read a name such as kappa2 as the family and degrees of a moment, or return None."""
    if not (match := _MOMENT.fullmatch(name)):
        return None
    symbol, index = match[1], match[2] or match[3]
    family = _FAMILY_OF[symbol]
    if not index:
        index = "1" if family == "central" else "0"  # a bare mu is the mean
    degrees = tuple(map(int, index.split(",")))
    return (family, degrees) if any(degrees) else None


def check_letters(letters: Iterable[str], family: str) -> None:
    """Refuse a user's letter that is also the name of a moment of this family."""
    for name in sorted(letters):
        if (moment := as_moment(name)) and moment[0] == family:
            raise InputError(f"{name} is both your letter and a moment. Rename it.")


def in_family(value: Value, family: str) -> Node:
    """Return a value as a node, with its moments written in those of this family."""

    def letter(name: str) -> Node:
        moment = value.moments and name not in value.declared and as_moment(name)
        return Apply("moment", (*moment, family)) if moment else Letter(name)

    check_letters(value.letters & value.declared if value.moments else value.letters, family)
    return as_node(value) if value.moments in ("", family) else as_node(value, letter=letter)


def with_moments_alike(value: Value) -> Value:
    """Give all moments equally many degrees: beside kappa[1,1], kappa2 is printed as kappa[2,0]."""
    names = value.letters - value.declared if value.moments else ()
    moments = {name: moment for name in names if (moment := as_moment(name))}
    series = max((len(part) for _, part in moments.values()), default=1)
    new = {name: moment_letter(*moment, series) for name, moment in moments.items()}

    def renamed(lettered: Lettered) -> Lettered:
        return {tuple(sorted((new.get(a, a), n) for a, n in p)): t for p, t in lettered.items()}

    return value.mapped(renamed) if series > 1 else value
